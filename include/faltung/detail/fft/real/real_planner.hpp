// Chooses the algorithm for a real length, as planner.hpp does for a complex one.
#pragma once

#include "../planner.hpp"
#include "as_complex.hpp"
#include "half_length.hpp"
#include "real_bluestein.hpp"
#include "real_matrix_dft.hpp"
#include "real_mixed_radix.hpp"
#include "real_rader.hpp"
#include "real_short_fft.hpp"

#include <cstddef>
#include <memory>

FALTUNG_BEGIN_DETAIL

enum class RealKind : unsigned char { power_of_two, short_fft, matrix, half_length, mixed_radix, rader, bluestein };

template <class Real>
Choice<RealKind> choose_real(std::size_t n, Isa widest) {
    // In instructions:
    constexpr double call = 50;
    constexpr double untangle = 8; // each vector of reals
    constexpr double unfold = 5;   // the same, for the last pass of a mixed-radix transform
    constexpr double stall = 30;   // the first loads of the untangling, which straddle fresh stores
    constexpr double chirp = 6;    // each sample, in Bluestein's algorithm
    constexpr std::size_t least_convolved = 32;

    if (const auto shape = power_of_two_shape<RealPowerOfTwoKernels, Real>(n, widest); shape.table != nullptr)
        return {RealKind::power_of_two, {.isa = shape.isa, .radices = {}, .cost = shape.cost()}};
    Choice<RealKind> best;
    const auto has_kernel = [n](Isa isa) { return RealShortFft<Real>::exists(n, isa); };
    if (const Isa isa = widest_where(widest, has_kernel); has_kernel(isa))
        return {RealKind::short_fft, {.isa = isa, .radices = {}, .cost = call}};
    const auto samples = static_cast<double>(n);
    const std::size_t lanes = lanes_of<Real>(widest_after_transform(n, widest));
    const auto vectors = static_cast<double>(divide_up(n, lanes));
    best.try_sets(n, widest, [&](Isa isa) {
        best.consider(RealKind::matrix, isa, real_matrix_shape<Real>(n, isa).cost);
        if (n % 2 == 0) return;
        Factoring shape = choose_real_factoring<Real>(n, isa);
        shape.cost += call + unfold * vectors;
        best.consider(RealKind::mixed_radix, shape);
    });
    if (n % 2 == 0) {
        best.consider(RealKind::half_length, widest,
                      choose_complex<Real>(n / 2, widest).shape.cost + call + stall + untangle * vectors);
        return best;
    }
    if (n < least_convolved) return best;
    if (is_odd_prime(n))
        best.consider(RealKind::rader, widest, 2 * choose_real<Real>(n - 1, widest).shape.cost + rader_point * samples);
    const std::size_t least = ChirpConvolution<Real>::least_points(n, n / 2 + 1);
    if (may_gain_by_padding<Real>(least, widest, best.shape.cost)) {
        Factoring shape = choose_padding<Real>(least, widest);
        shape.cost += chirp * samples;
        best.consider(RealKind::bluestein, shape);
    }
    return best;
}

template <class Real>
std::unique_ptr<const Transform<Real>> make_real_power_of_two(std::size_t n, Isa widest) {
    using Pointer = std::unique_ptr<const Transform<Real>>;
    return Pointer(new PowerOfTwo<Real>(power_of_two_shape<RealPowerOfTwoKernels, Real>(n, isa_for<Real>(widest))));
}

#if FALTUNG_MICROCONTROLLER

/// Every length goes through a complex transform, to save flash.
template <class Real>
FALTUNG_PLANNING std::unique_ptr<const Transform<Real>> make_real(std::size_t n, Isa widest) {
    using Pointer = std::unique_ptr<const Transform<Real>>;
    if (n % 2 != 0 || n < 4) return Pointer(new AsComplex<Real>(n, make_complex<Real>(n, widest)));
    return Pointer(new HalfLength<Real>(n, make_complex<Real>(n / 2, widest), widest));
}

#else

template <class Real>
std::unique_ptr<const Transform<Real>> make_real(std::size_t n, Isa widest) {
    using Pointer = std::unique_ptr<const Transform<Real>>;
    widest = isa_for<Real>(widest);
    const auto [kind, shape] = choose_real<Real>(n, widest);
    switch (kind) {
    case RealKind::power_of_two: return make_real_power_of_two<Real>(n, widest);
    case RealKind::matrix: return Pointer(new RealMatrixDft<Real>(n, shape.isa));
    case RealKind::half_length: return Pointer(new HalfLength<Real>(n, make_complex<Real>(n / 2, widest), widest));
    case RealKind::mixed_radix: return Pointer(new RealMixedRadix<Real>(shape));
    case RealKind::rader: return Pointer(new RealRader<Real>(n, make_real<Real>(n - 1, widest), widest));
    case RealKind::bluestein: return Pointer(new RealBluestein<Real>(n, make_padded<Real>(shape), widest));
    case RealKind::short_fft: break;
    }
    return Pointer(new RealShortFft<Real>(n, shape.isa));
}

#endif

template <class Real>
std::shared_ptr<const Transform<Real>> plan_real_power_of_two(std::size_t n, Algorithm /*algorithm*/, Isa isa) {
    return Planned<Real, make_real_power_of_two<Real>>::shared(n, isa);
}

template <class Real>
std::shared_ptr<const Transform<Real>> plan_real_fft(std::size_t n, Algorithm algorithm, Isa isa) {
    if (algorithm != Algorithm::automatic) return share<AsComplex<Real>>(n, plan_transform<Real>(n, algorithm, isa));
    if constexpr (has_real_powers_of_two<Real>)
        if (suits_power_of_two<Real>(n)) return plan_real_power_of_two<Real>(n, algorithm, isa); // one cache entry
    return Planned<Real, make_real<Real>>::shared(n, isa);
}

FALTUNG_PRECOMPILED_REALS(plan_real_fft)

template <class Real>
using RealPlanner = std::shared_ptr<const Transform<Real>> (*)(std::size_t n, Algorithm algorithm, Isa isa);

/// The planner for these arguments. Where the optimiser knows that the length is a power of two, as in most plug-ins,
/// the program needs no other algorithm, and is 200 KiB smaller. The plan is the same either way.
template <class Real>
FALTUNG_INLINE RealPlanner<Real> real_planner([[maybe_unused]] std::size_t n, [[maybe_unused]] Algorithm algorithm) {
    if constexpr (has_real_powers_of_two<Real> && !FALTUNG_HAS_LIBRARY) {
        const bool is_enough = suits_power_of_two<Real>(n) && algorithm == Algorithm::automatic;
        if (FALTUNG_IS_CONSTANT(is_enough) && is_enough) return plan_real_power_of_two<Real>;
    }
    return plan_real_fft<Real>;
}

FALTUNG_END_NAMESPACE
