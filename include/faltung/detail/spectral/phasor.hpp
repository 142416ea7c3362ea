// Points of the unit circle, for angles given in turns.
#pragma once

#include "../base/pi.hpp"

#include "../base/samples.hpp"

#include <cmath>
#include <complex>

FALTUNG_BEGIN_DETAIL

/// e^(−2πi·frequency·time). Whole quarter turns are taken out of the exact product, so the error does not grow with
/// the angle, and ±1 and ±i are exact.
template <RealType Real>
std::complex<Real> delay_phasor(Real frequency, Real time) {
    const Real turns = std::fmod(frequency, Real{1});
    const Real quarters = std::round(4 * turns * time);
    const Real angle = 2 * pi<Real> * std::fma(turns, time, -quarters / 4);
    const Real cosine = std::cos(angle);
    const Real sine = std::sin(angle);
    const Real quadrant = quarters - 4 * std::floor(quarters / 4);
    // 0 − sine, unlike −sine, never gives a negative zero.
    if (quadrant == 1) return {0 - sine, -cosine};
    if (quadrant == 2) return {-cosine, sine};
    if (quadrant == 3) return {sine, cosine};
    return {cosine, 0 - sine};
}

FALTUNG_END_NAMESPACE
