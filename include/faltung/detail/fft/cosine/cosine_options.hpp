// What the type and the options of a cosine or sine transform come to.
#pragma once

#include "../fft_options.hpp"
#include "r2r_kind.hpp"

#include <bit>
#include <cmath>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

enum class Wave : unsigned char { cosine, sine };

/// Fails if the type or the options are impossible for `n` points.
inline R2rProblem checked_r2r(const char* function, Wave wave, long long type, std::size_t n,
                              const FftOptions& options) {
    if (type < 1 || type > 4) fail(function, {"the type is ", type, ", but must be from 1 to 4"});
    check_fft(function, n, {options.norm, type == 1 ? Algorithm::automatic : options.algorithm});
    const R2rProblem problem{static_cast<R2rKind>(type - 1 + (wave == Wave::sine ? 4 : 0)), n,
                             options.norm == Norm::ortho, options.algorithm};
    if (type != 1) return problem;
    if (problem.half_period() == 0) fail(function, {"the length is 1, but a DCT of type 1 needs at least 2"});
    if (options.algorithm == Algorithm::radix2 && !std::has_single_bit(problem.half_period()))
        fail(function, {"the length is ", n, ", but radix2 needs a power of two ", wave == Wave::sine ? "less" : "plus",
                        " 1 for type 1"});
    check_fft(function, problem.half_period(), options);
    return problem;
}

/// The factor of a transform whose periods have this product.
template <class Real>
Real norm_factor(Norm norm, bool inverse, long double period) {
    if (norm == Norm::ortho) return static_cast<Real>(1 / std::sqrt(period));
    return static_cast<Real>(norm == (inverse ? Norm::backward : Norm::forward) ? 1 / period : 1);
}

FALTUNG_END_NAMESPACE
