// From convolve_nd into the tiled convolver, for inputs of any number types.
#pragma once

#include "../../core/faint_taps.hpp"
#include "../convolve_into.hpp"
#include "../exact/exact.hpp"
#include "../repair/repair_edges.hpp"
#include "circular_convolver.hpp"
#include "nd_repair.hpp"
#include "tiled_convolver.hpp"

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Convolves circularly if the options allow that, and it is predicted to beat `rival`. False if not, or if there are
/// values that only the other methods take care of: faint taps, NaN, infinity or overflow.
template <class Sample>
bool try_circular(std::span<const Sample> x, std::span<const Sample> h, const NdProblem& problem,
                  const ConvolveOptions& options, const Strategy& rival, Sample* y) {
    return may_use_period(problem.boundary(), options) && CircularConvolver<Sample>::cost(problem) < rival.cost &&
           !FaintTaps<Sample>(Method::fft, h).faint() &&
           CircularConvolver<Sample>(problem).run(x.data(), h, y, options.threads);
}

template <class Sample>
void convolve_arrays(const char* function, std::span<const Sample> x, std::span<const Sample> h, NdProblem problem,
                     const ConvolveOptions& options, std::span<Sample> y) {
    if (problem.axes.size() == 1) { // only where it may be circular
        const Strategy rival = choose<Sample>(function, one_period(problem.axes[0]), options, Use::once, active_isa());
        if (!try_circular(x, h, problem, options, rival, y.data()))
            convolve_into(function, x, h, problem.axes[0], options, y.data());
        return;
    }
    if (problem.simplify(options.fft_size)) std::swap(x, h);
    const TiledConvolver<Sample> convolver(function, problem, options);
    if (try_circular(x, h, problem, options, convolver.strategy(), y.data())) return;
    const FaintTaps<Sample> gain(convolver.strategy().method, h);
    std::vector<Sample> amplified;
    h = gain.amplified(h, amplified);
    // The direct sum multiplies the taps with the zeros past the ends, which only finite taps leave zero.
    const bool safe = !convolver.is_direct() || problem.boundary() != Boundary::zero ||
                      std::all_of(h.begin(), h.end(), finite_sample<Sample>);
    if (!safe || !convolver.run(x.data(), h, y.data())) NdRepair<Sample>(convolver, x, h, y).run();
    gain.attenuate(y.data(), y.size());
}

/// Exact, by the limbs and the error bound of exact/exact.hpp. Fails if an output does not fit.
template <class Real>
void convolve_integer_arrays(const char* function, Integers x, Integers h, NdProblem problem,
                             const ConvolveOptions& options, std::span<std::int64_t> y) {
    if (problem.simplify(options.fft_size)) std::swap(x, h);
    const TiledConvolver<Real> convolver(function, problem, options);
    const Strategy& strategy = convolver.strategy();
    const double error = convolver.is_direct()
                             ? error_bound(Problem{x.size(), h.size(), 0, y.size()}, strategy)
                             : error_bound(strategy.block, strategy.block, h.size(), convolver.layers());
    const Splitting limbs = cheapest_splitting(x.bits(), h.bits(), product_budget(error));
    ExactSums sums(y, x.bits() + h.bits() + static_cast<unsigned>(std::bit_width(h.size() - 1)) >= 63);

    Scratch<Real> scratch(x.size() + h.size() + y.size());
    Real* x_limb = scratch.data();
    Real* h_limb = x_limb + x.size();
    Real* terms = h_limb + h.size();
    for (unsigned i = 0; i < limbs.x.count; ++i) {
        x.limb(limbs.x, i, x_limb);
        for (unsigned j = 0; j < limbs.h.count; ++j) {
            h.limb(limbs.h, j, h_limb);
            convolver.run(x_limb, {h_limb, h.size()}, terms);
            sums.add(terms, y.size(), i * limbs.x.width + j * limbs.h.width);
        }
    }
    sums.require_fit(function, 0, "");
}

/// Shrinks the problem to the taps that reach its outputs, and returns those; or nothing, if all do. In each mode every
/// sample of x reaches an output, and with a boundary so does every tap.
template <class Tap>
Buffer<Tap> crop_filter(std::span<const Tap> h, NdProblem& problem) {
    const auto is_whole = [](const Problem& axis) { return trim(axis).problem.taps == axis.taps; };
    if (problem.boundary() != Boundary::zero || std::all_of(problem.axes.begin(), problem.axes.end(), is_whole))
        return {};
    const std::vector<Problem> whole = problem.axes;
    for (Problem& axis : problem.axes) axis = trim(axis).problem;

    Buffer<Tap> taps(problem.taps());
    const std::size_t row = problem.axes.back().taps;
    for (std::size_t at = 0; at < taps.size(); at += row) {
        std::size_t from = 0;
        for (std::size_t axis = whole.size(), rest = at, stride = 1; axis-- > 0; stride *= whole[axis].taps) {
            from += (trim(whole[axis]).first_tap + rest % problem.axes[axis].taps) * stride;
            rest /= problem.axes[axis].taps;
        }
        std::copy_n(h.data() + from, row, taps.data() + at);
    }
    return taps;
}

/// Writes the problem's outputs to `y`. The options have passed `check_options`.
template <class A, class B, class Result>
void convolve_nd_into(const char* function, std::span<const A> x, std::span<const B> h, NdProblem problem,
                      const ConvolveOptions& options, std::span<Result> y) {
    const bool may_be_circular = !std::integral<Result> && may_use_period(problem.boundary(), options);
    if (problem.axes.size() == 1 && !may_be_circular)
        return convolve_into(function, x, h, problem.axes[0], options, y.data());
    const Buffer<B> cropped = crop_filter(h, problem);
    if (cropped.size() > 0) h = {cropped.data(), cropped.size()};
    if constexpr (std::integral<Result>) {
        convolve_integer_arrays<DoubleFor<Result>>(function, Integers(x), Integers(h), std::move(problem), options, y);
    } else {
        Operand<Result, A>{x}.with_values([&](std::span<const Result> signal) {
            Operand<Result, B>{h}.with_values([&](std::span<const Result> filter) {
                convolve_arrays(function, signal, filter, std::move(problem), options, y);
            });
        });
    }
}

FALTUNG_END_NAMESPACE
