// From inputs of any number types into the tiled convolver. Nothing here needs the FFT in natural order.
#pragma once

#include "../convolve_into.hpp"
#include "../exact/exact.hpp"
#include "prepared_kernel.hpp"

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A faster way than tiles for some problems: shortcut(x, h, problem, options, rival, y, growth) returns false if it
/// leaves the problem to `rival`.
template <class Sample>
using Shortcut = bool (*)(std::span<const Sample> x, std::span<const Sample> h, const NdProblem& problem,
                          const ConvolveOptions& options, const Strategy& rival, Sample* y, Growth growth);

template <class Sample>
void convolve_arrays(const char* function, std::span<const Sample> x, std::span<const Sample> h, NdProblem problem,
                     const ConvolveOptions& options, Sample* y, Growth growth, Shortcut<Sample> shortcut) {
    if (problem.simplify(options.fft_size)) std::swap(x, h);
    Tiling tiling = Tiler<Sample>(problem, active_isa()).choose(function, options);
    if (shortcut != nullptr && shortcut(x, h, problem, options, tiling.strategy, y, growth)) return;
    const ArrayConvolver<Sample> convolver(function, std::move(problem), std::move(tiling), options.threads);
    Scratch<RealOf<Sample>> filter(convolver.tiles().filter_reals());
    Scratch<RealOf<Sample>> work(convolver.copy_reals() + convolver.tiles().work_reals());
    PreparedKernel<Sample>(convolver, h, filter.data(), work.data()).convolve(x.data(), y, work.data(), false, growth);
}

/// Exact, by the limbs and the error bound of exact/exact.hpp. Fails if an output does not fit.
template <class Real>
void convolve_integer_arrays(const char* function, Integers x, Integers h, NdProblem problem,
                             const ConvolveOptions& options, std::span<std::int64_t> y) {
    if (problem.simplify(options.fft_size)) std::swap(x, h);
    const ArrayConvolver<Real> convolver(function, problem,
                                         Tiler<Real>(problem, active_isa()).choose(function, options), options.threads);
    const TiledConvolver<Real>& tiles = convolver.tiles();
    const Strategy& strategy = tiles.strategy();
    double gain = 1;
    for (const Problem& axis : problem.axes) gain *= axis.boundary_gain();
    const double error = tiles.is_direct() ? error_bound(Problem{x.size(), h.size(), 0, y.size()}, strategy)
                                           : error_bound(strategy.block, strategy.block, h.size(), tiles.layers());
    const Splitting limbs = cheapest_splitting(x.bits(), h.bits(), product_budget(gain * error));
    const auto sum_bits = static_cast<unsigned>(std::bit_width(h.size() - 1)) + bits_of_gain(gain);
    ExactSums sums(y, x.bits() + h.bits() + sum_bits >= 63);

    Scratch<Real> work(tiles.work_reals() + tiles.filter_reals());
    Scratch<Real> scratch(convolver.copy_reals() + x.size() + h.size() + y.size());
    Real* x_limb = scratch.data() + convolver.copy_reals();
    Real* h_limb = x_limb + x.size();
    Real* terms = h_limb + h.size();
    for (unsigned i = 0; i < limbs.x.count; ++i) {
        x.limb(limbs.x, i, x_limb);
        const Real* input = convolver.input(x_limb, scratch.data()).data();
        for (unsigned j = 0; j < limbs.h.count; ++j) {
            h.limb(limbs.h, j, h_limb);
            tiles.convolve(input, {h_limb, h.size()}, terms, work.data());
            sums.add(terms, y.size(), i * limbs.x.width + j * limbs.h.width);
        }
    }
    sums.require_fit(function, 0, "");
}

FALTUNG_PRECOMPILED_REALS(convolve_arrays)
FALTUNG_PRECOMPILED(convolve_integer_arrays<double>)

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
void convolve_in_tiles(const char* function, std::span<const A> x, std::span<const B> h, NdProblem problem,
                       const ConvolveOptions& options, Result* y, Growth growth = {},
                       [[maybe_unused]] Shortcut<Result> shortcut = nullptr) {
    if (problem.axes.size() == 1) return convolve_into(function, x, h, problem.axes[0], options, y, growth);
    const Buffer<B> cropped = crop_filter(h, problem);
    if (cropped.size() > 0) h = {cropped.data(), cropped.size()};
    if constexpr (std::integral<Result>) {
        const std::size_t outputs = problem.outputs();
        growth.reach(outputs);
        convolve_integer_arrays<DoubleFor<Result>>(function, Integers(x), Integers(h), std::move(problem), options,
                                                   {y, outputs});
    } else {
        Operand<Result, A>{x}.with_values([&](std::span<const Result> signal) {
            Operand<Result, B>{h}.with_values([&](std::span<const Result> filter) {
                convolve_arrays(function, signal, filter, std::move(problem), options, y, growth, shortcut);
            });
        });
    }
}

FALTUNG_END_NAMESPACE
