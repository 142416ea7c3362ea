// Circular deconvolution: the DFT makes a circulant matrix diagonal, so solving is one division a bin.
#pragma once

#include "../base/checks.hpp"
#include "../base/error.hpp"
#include "../base/rescale.hpp"
#include "../base/samples.hpp"
#include "sample_fft.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Fails if an eigenvalue is no larger than the FFT's rounding error, which is below ε·log₂n of the largest one.
/// The eigenvalues have been divided by 2^exponent.
template <RealType Real>
void require_invertible(const char* function, const std::vector<std::complex<Real>>& eigenvalues, Real epsilon,
                        int exponent) {
    Real largest = 0;
    for (const auto eigenvalue : eigenvalues) largest = std::fmax(largest, std::abs(eigenvalue));
    const Real noise = epsilon * (2 + std::log2(static_cast<Real>(eigenvalues.size()))) * largest;
    for (std::size_t k = 0; k < eigenvalues.size(); ++k)
        if (std::abs(eigenvalues[k]) <= noise)
            fail(function,
                 {"the matrix is singular: eigenvalue ", k, " has magnitude ",
                  std::ldexp(std::abs(eigenvalues[k]), exponent), ", and the largest ", std::ldexp(largest, exponent)});
}

template <SampleType Result, SampleType Sample>
std::vector<Result> circulant_solve(const char* function, std::span<const Sample> column, std::span<const Result> b) {
    require_fft_size(function, b.size());
    const SampleFft<Result> fft(b.size());
    require_finite(function, "entry", column);
    const int column_excess = excess_exponent<RealOf<Result>>(column);
    const int b_excess = excess_exponent<RealOf<Result>>(b);
    const auto eigenvalues = fft.spectrum_of(rescaled<Result>(column, -column_excess));
    require_invertible<RealOf<Result>>(function, eigenvalues, std::numeric_limits<RealOf<Sample>>::epsilon(),
                                       column_excess);

    auto spectrum = fft.spectrum_of(rescaled<Result>(b, -b_excess));
    for (std::size_t k = 0; k < spectrum.size(); ++k) spectrum[k] /= eigenvalues[k];
    std::vector<Result> x = fft.signal_of(spectrum);
    rescale<Result>(x, b_excess - column_excess);
    return x;
}

FALTUNG_END_NAMESPACE
