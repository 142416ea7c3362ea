// Chooses the algorithm for a complex length, by counting instructions. It measures nothing.
#pragma once

#include "../../options.hpp"
#include "../base/ownership.hpp"
#include "bluestein.hpp"
#include "factoring.hpp"
#include "four_step.hpp"
#include "matrix_dft.hpp"
#include "mixed_radix.hpp"
#include "power_of_two/power_of_two.hpp"
#include "rader.hpp"
#include "short_fft.hpp"
#include "textbook.hpp"

#include <bit>
#include <cstddef>
#include <memory>

FALTUNG_BEGIN_DETAIL

/// A microcontroller does without the algorithms that only save time, since each costs flash whatever the length.
inline constexpr bool has_all_algorithms = !FALTUNG_MICROCONTROLLER;

/// An algorithm, with its instruction set and its cost in `shape`.
template <class Kind>
struct Choice {
    Kind kind{};
    Factoring shape;

    void consider(Kind other, Isa isa, double cost) { consider(other, {.isa = isa, .radices = {}, .cost = cost}); }
    void consider(Kind other, const Factoring& factoring) {
        if (factoring.cost < shape.cost) *this = {other, factoring};
    }

    /// Calls visit(isa) for the widest set, and then for narrower ones down to the first with kernels for short
    /// lengths. Still narrower sets lack FMA, so they are tried only for a length too short for any other.
    template <class Visit>
    void try_sets(std::size_t n, Isa widest, const Visit& visit) {
        constexpr std::size_t fills_any = 32;
        widest_where(widest, [&](Isa isa) {
            visit(isa);
            shape.cost *= instruction_cost(isa);
            return has_short_kernels(isa) && (shape.cost < impossible || n >= fills_any);
        });
    }
};

enum class ComplexKind : unsigned char { power_of_two, short_fft, four_step, matrix, mixed_radix, rader, bluestein };

/// Instructions for each point in the two permutations of Rader's algorithm and its product.
inline constexpr double rader_point = 10;

/// The mixed-radix transform of at least `least` points that makes the cheapest convolution.
template <class Real>
Factoring choose_padding(std::size_t least, Isa isa) {
    constexpr double point = 24; // instructions for each vector in the products and the padding
    const auto lanes = static_cast<double>(lanes_of<Real>(isa));
    Factoring best;
    for (const std::size_t odd : {1U, 3U, 5U, 7U, 9U, 15U, 21U, 25U}) {
        const std::size_t points = odd * std::bit_ceil(divide_up(least, odd));
        Factoring shape = choose_factoring<Real>(points, isa);
        shape.cost = instruction_cost(isa) * (2 * shape.cost + point * static_cast<double>(points) / lanes);
        if (shape.cost < best.cost) best = shape;
    }
    return best;
}

/// Whether Bluestein's algorithm might cost less than `cost`. Asking for its true cost would slow all planning down.
template <class Real>
bool may_gain_by_padding(std::size_t least, Isa isa, double cost) {
    constexpr double stage = 13; // instructions for each vector, there and back
    const std::size_t vectors = least / lanes_of<Real>(isa);
    return cost > stage * static_cast<double>(vectors) * static_cast<double>(std::bit_width(least));
}

template <class Real>
FALTUNG_PLANNING Choice<ComplexKind> choose_complex(std::size_t n, Isa widest) {
    constexpr std::size_t least_convolved = 32;
    constexpr double short_call = 30;
    constexpr double short_vector = 16;
    if constexpr (has_all_algorithms)
        if (const auto shape = power_of_two_shape<PowerOfTwoKernels, Real>(n, widest); shape.table != nullptr)
            return {ComplexKind::power_of_two, {.isa = shape.isa, .radices = {}, .cost = shape.cost()}};
    Choice<ComplexKind> best;
    best.try_sets(n, widest, [&](Isa isa) {
        if (const auto kernel = ShortFft<Real>::kernel_for(n, isa); kernel.run != nullptr) {
            const std::size_t vectors = divide_up(2 * n, kernel.rows == 1 ? 4 : lanes_of<Real>(isa));
            best.consider(ComplexKind::short_fft, isa, short_call + short_vector * static_cast<double>(vectors));
            return; // there is a kernel only where it is the fastest way
        }
        if constexpr (has_all_algorithms)
            best.consider(ComplexKind::four_step, isa, FourStep<Real>::shape_for(n, isa).cost);
        best.consider(ComplexKind::matrix, isa, MatrixDft<Real>::shape_for(n, isa).cost);
        best.consider(ComplexKind::mixed_radix, choose_factoring<Real>(n, isa));
    });
    if (n < least_convolved) return best;
    if (has_all_algorithms && is_odd_prime(n))
        best.consider(ComplexKind::rader, widest,
                      2 * choose_complex<Real>(n - 1, widest).shape.cost + rader_point * static_cast<double>(n));
    const std::size_t least = ChirpConvolution<Real>::least_points(n, n);
    if (may_gain_by_padding<Real>(least, widest, best.shape.cost))
        best.consider(ComplexKind::bluestein, choose_padding<Real>(least, widest));
    return best;
}

/// The transform that `choose_padding` chose, by the faster algorithm if its length is a power of two.
template <class Real>
std::unique_ptr<const Transform<Real>> make_padded(const Factoring& factoring) {
    using Pointer = std::unique_ptr<const Transform<Real>>;
    if constexpr (has_all_algorithms) {
        const auto shape = power_of_two_shape<PowerOfTwoKernels, Real>(factoring.radix * factoring.rows, factoring.isa);
        if (shape.table != nullptr) return Pointer(new PowerOfTwo<Real>(shape));
    }
    return Pointer(new MixedRadix<Real>(factoring));
}

template <class Real>
FALTUNG_PLANNING std::unique_ptr<const Transform<Real>> make_complex(std::size_t n, Isa widest) {
    using Pointer = std::unique_ptr<const Transform<Real>>;
    widest = isa_for<Real>(widest);
    const auto [kind, shape] = choose_complex<Real>(n, widest);
    if constexpr (has_all_algorithms) {
        if (kind == ComplexKind::power_of_two)
            return Pointer(new PowerOfTwo<Real>(power_of_two_shape<PowerOfTwoKernels, Real>(n, widest)));
        if (kind == ComplexKind::four_step) return Pointer(new FourStep<Real>(n, shape.isa));
        if (kind == ComplexKind::rader) return Pointer(new Rader<Real>(n, make_complex<Real>(n - 1, widest), widest));
    }
    if (kind == ComplexKind::short_fft) return Pointer(new ShortFft<Real>(n, shape.isa));
    if (kind == ComplexKind::matrix) return Pointer(new MatrixDft<Real>(n, shape.isa));
    if (kind == ComplexKind::mixed_radix) return Pointer(new MixedRadix<Real>(shape));
    return Pointer(new Bluestein<Real>(n, make_padded<Real>(shape), widest));
}

/// A transform as the cache keeps it.
template <class Real, std::unique_ptr<const Transform<Real>> Make(std::size_t, Isa)>
struct Planned {
    Planned(std::size_t n, Isa isa) : transform(Make(n, isa)) {}
    [[nodiscard]] std::size_t bytes() const { return transform->bytes(); }

    static std::shared_ptr<const Transform<Real>> shared(std::size_t n, Isa isa) {
        const auto planned = cached<Planned>(n, isa);
        return {planned, planned->transform.get()};
    }

    std::unique_ptr<const Transform<Real>> transform;
};

template <class Real>
std::shared_ptr<const Transform<Real>> plan_transform(std::size_t n, Algorithm algorithm, Isa isa) {
    if (algorithm != Algorithm::automatic) return share<Textbook<Real>>(n, algorithm);
    return Planned<Real, make_complex<Real>>::shared(n, isa);
}

FALTUNG_PRECOMPILED_REALS(plan_transform)

FALTUNG_END_NAMESPACE
