// Exact convolution of integers: each pair of limbs goes through the double core, and its outputs are rounded.
//
// With u = 2^−53, a convolution by transforms of n points errs in no output by more than 13·(log₂n + 2)·u·‖x‖·‖h‖.
// Each stage of each of the three transforms gives u for its sum, √5·u for its product and u for its twiddle; two more
// stages cover the lane twiddles, the scale and the product of the spectra. With FMAs a twiddle is three shears, which
// give about 6·u in a pass of two stages and 8·u in one of three. Limbs are sized to keep all this below 1/4, half of
// what rounding allows.
#pragma once

#include "../convolver.hpp"
#include "../few_outputs.hpp"
#include "exact_sums.hpp"
#include "limbs.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// That bound in units of u, for inputs of magnitude 1, where an output is the sum of `blocks` convolutions of
/// `inputs` samples with `taps` taps.
inline double error_bound(std::size_t block, std::size_t inputs, std::size_t taps, std::size_t blocks) {
    const double norms = std::sqrt(static_cast<double>(inputs) * static_cast<double>(taps));
    const double stages = static_cast<double>(std::bit_width(block - 1)) + 2;
    const auto count = static_cast<double>(blocks);
    return count * norms * (13 * stages + (count - 1)); // each block that is added rounds once more
}

inline double error_bound(const Problem& problem, const Strategy& strategy) {
    // The direct sum makes no error, but its outputs must stay within the range of `nearest_integer`.
    if (strategy.method == Method::direct) return 16 * static_cast<double>(problem.taps);
    if (strategy.method != Method::overlap_add)
        return error_bound(strategy.block, std::min(strategy.block, problem.input_count()), problem.taps, 1);
    const std::size_t step = block_step(strategy.block, problem.taps);
    return error_bound(strategy.block, step, problem.taps, divide_up(strategy.block, step));
}

/// The most bits that the product of two limbs may have: error·2^bits·u ≤ 1/4.
inline unsigned product_budget(double error) {
    return 51 -
           std::min(51U, static_cast<unsigned>(std::bit_width(static_cast<std::uint64_t>(std::min(error, 0x1p62)))));
}

/// The bits that a factor of at least 1 adds to an integer.
inline unsigned bits_of_gain(double gain) { return gain == 1 ? 0 : static_cast<unsigned>(std::ilogb(gain)) + 1; }

/// Double, named through a template parameter so that only programs that convolve integers compile its kernels.
template <class Result>
using DoubleFor = std::common_type_t<Result, double>;

/// Writes the problem's outputs to `y`. If there are more of them than it has elements, they fold modulo its size.
/// Fails if a value of `y` does not fit, and then calls y[0] output `origin`.
template <class Real>
void convolve_integers(const char* function, Integers x, Integers h, Problem problem, const ConvolveOptions& options,
                       std::span<std::int64_t> y, std::size_t origin) {
    if (make_filter_shorter(problem)) std::swap(x, h);
    const Strategy strategy = choose<Real>(function, problem, options, Use::once, active_isa());
    const FewOutputs<Real> few(problem, options, strategy);
    const double error = few.pays() ? error_bound(few.block(), few.block(), few.partition(), few.partitions())
                                    : error_bound(problem, strategy);
    // The limbs are extended, and so grow as the signal would. A block may hold more of them than the filter meets.
    const double gain = problem.boundary_gain(strategy.block);
    const Splitting limbs = cheapest_splitting(x.bits(), h.bits(), product_budget(gain * error));
    const auto sum_bits = std::bit_width(problem.taps - 1) + std::bit_width((problem.count - 1) / y.size());
    ExactSums sums(y, x.bits() + h.bits() + static_cast<unsigned>(sum_bits) + bits_of_gain(gain) >= 63);

    // Where it is not used, the convolver is the direct sum, which builds no tables.
    const Convolver<Real> convolver(
        problem, few.pays() ? Strategy{.method = Method::direct, .cost = 0, .isa = strategy.isa} : strategy,
        options.threads);
    const std::size_t own = few.pays() ? 0 : convolver.work_reals() + convolver.filter_reals();
    Scratch<Real> scratch(own + whole_lines<Real>(x.size()) + whole_lines<Real>(h.size()) + problem.count);
    Real* work = scratch.data();
    Real* x_limb = work + own;
    Real* h_limb = x_limb + whole_lines<Real>(x.size());
    Real* terms = h_limb + whole_lines<Real>(h.size());

    for (unsigned j = 0; j < limbs.h.count; ++j) {
        h.limb(limbs.h, j, h_limb);
        const Real* filter =
            few.pays() ? nullptr : convolver.prepare({h_limb, h.size()}, work + convolver.work_reals(), work);
        for (unsigned i = 0; i < limbs.x.count; ++i) {
            if (j == 0 || limbs.x.count > 1) x.limb(limbs.x, i, x_limb);
            if (few.pays())
                few.run({x_limb, x.size()}, Operand<Real>{{h_limb, h.size()}}, terms);
            else
                convolver.run({x_limb, x.size()}, filter, terms, work);
            for (std::size_t at = 0; at < problem.count; at += y.size())
                sums.add(terms + at, std::min(y.size(), problem.count - at), i * limbs.x.width + j * limbs.h.width);
        }
    }
    sums.require_fit(function, origin);
}

FALTUNG_PRECOMPILED(convolve_integers<double>)

FALTUNG_END_NAMESPACE
