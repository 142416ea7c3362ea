// Circular deconvolution: the DFT makes a circulant matrix diagonal, so solving is one division a bin.
#pragma once

#include "../../fft.hpp"
#include "../base/error.hpp"
#include "../base/samples.hpp"
#include "specification.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Fails if an eigenvalue is no larger than the FFT's rounding error, which is below ε·log₂n of the largest one.
template <RealType Real>
void require_invertible(const char* function, const std::vector<std::complex<Real>>& eigenvalues, Real epsilon) {
    Real largest = 0;
    for (const auto eigenvalue : eigenvalues) largest = std::fmax(largest, std::abs(eigenvalue));
    const Real noise = epsilon * (2 + std::log2(static_cast<Real>(eigenvalues.size()))) * largest;
    for (std::size_t k = 0; k < eigenvalues.size(); ++k)
        if (std::abs(eigenvalues[k]) <= noise)
            fail(function, {"the matrix is singular: eigenvalue ", k, " has magnitude ", std::abs(eigenvalues[k]),
                            ", and the largest ", largest});
}

template <SampleType Result, SampleType Sample>
std::vector<Result> circulant_solve(const char* function, std::span<const Sample> column, std::span<const Result> b) {
    const auto transform = [](std::span<const Result> x) {
        if constexpr (is_complex<Result>)
            return faltung::fft(x);
        else
            return faltung::rfft(x);
    };
    require_finite(function, "entry", column);
    const auto eigenvalues = transform(promoted<Result>(column));
    require_invertible<RealOf<Result>>(function, eigenvalues, std::numeric_limits<RealOf<Sample>>::epsilon());

    auto spectrum = transform(b);
    for (std::size_t k = 0; k < spectrum.size(); ++k) spectrum[k] /= eigenvalues[k];
    if constexpr (is_complex<Result>)
        return faltung::ifft(spectrum);
    else
        return faltung::irfft(spectrum, b.size());
}

FALTUNG_END_NAMESPACE
