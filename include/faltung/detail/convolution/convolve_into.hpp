// The one way from the free functions into the core: any range of outputs, for inputs of any number types.
#pragma once

#include "../base/samples.hpp"
#include "brief.hpp"
#include "exact/exact.hpp"
#include "few_outputs.hpp"
#include "operand.hpp"
#include "periodic.hpp"
#include "prepared_filter.hpp"
#include "problem.hpp"
#include "repair/probe.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// What the convolution of two ranges holds.
template <class X, class H>
using ResultOf = std::conditional_t<IntegerRange<X> && IntegerRange<H>, std::int64_t, CommonSample<X, H>>;

/// The checks for a call that names its own range of outputs.
inline void check_range_options(const char* function, const ConvolveOptions& options) {
    check_options(function, options);
    if (options.mode != Mode::full) fail(function, {"the range selects the outputs, so the mode must stay full"});
}

/// A problem shrunk to the samples and taps that reach its outputs, and where those start in the inputs.
struct Trimmed {
    Problem problem;
    std::size_t first_sample, first_tap;
};

inline Trimmed trim(const Problem& whole) {
    const auto& [length, taps, first, count, boundary] = whole;
    const std::size_t end = first + count;
    if (boundary != Boundary::zero && (first + 1 < taps || end > length)) return {whole, 0, 0};
    const std::size_t first_sample = first - std::min(first, taps - 1);
    const std::size_t first_tap = first - std::min(first, length - 1);
    return {{std::min(length, end) - first_sample, std::min(taps, end) - first_tap, first - first_sample - first_tap,
             count},
            first_sample,
            first_tap};
}

/// Convolves by `FewOutputs` if that is predicted to beat `rival`. False if it is not, or if the result needs a repair,
/// which only the convolver can do.
template <class Sample, class Taps>
FALTUNG_NOINLINE bool try_few_outputs(std::span<const Sample> x, const Taps& taps, Problem problem,
                                      const ConvolveOptions& options, const Strategy& rival, Sample* y, Growth growth) {
    problem.length = x.size(); // the inputs keep their roles, so that the taps are never copied whole
    problem.taps = taps.elements.size();
    const FewOutputs<Sample> few(problem, options, rival);
    if (!few.pays()) return false;
    growth.reach(problem.count);
    few.run(x, taps, y);
    return !any_suspect(y, problem.count, problem.count);
}

/// Out of line, so that no other call stands on top of its large stack.
template <class Sample>
FALTUNG_NOINLINE void convolve_on_scratch(const Convolver<Sample>& convolver, std::span<const Sample> x,
                                          std::span<const Sample> h, Sample* y, const Growth& growth) {
    const std::size_t work = convolver.work_reals();
    Scratch<RealOf<Sample>, large_stack> scratch(work + convolver.filter_reals());
    PreparedFilter<Sample>(convolver, h, scratch.data() + work, scratch.data()).convolve(x, y, scratch.data(), growth);
}

/// Whether folding the filter or repeating the outputs would save a periodic signal much work.
inline bool exceeds_period(const Problem& problem) {
    const std::size_t most = problem.length + problem.length / 8;
    return (problem.taps > most || problem.count > most) && !has_few_outputs(one_period(problem));
}

/// Convolves for one period, and repeats that. False if it met NaN or infinity, whose signs a folded filter confuses.
template <class Sample>
FALTUNG_NOINLINE bool try_one_period(const char* function, std::span<const Sample> x, std::span<const Sample> h,
                                     const Problem& whole, const ConvolveOptions& options, Sample* y) {
    const Problem period = one_period(whole);
    Scratch<Sample> taps(h.size());
    std::copy(h.begin(), h.end(), taps.data());
    fold_in_place(taps.data(), h.size(), whole.length);
    convolve_on_scratch<Sample>({function, period, options, Use::once, kind_of_taps<Sample>(h)}, x,
                                {taps.data(), period.taps}, y, {});
    repeat_period(y, whole.count, whole.length);
    return whole.taps == period.taps || !any_suspect(y, period.count, period.count);
}

template <class Sample, class Taps>
void convolve_samples(const char* function, std::span<const Sample> x, const Taps& taps, Problem& problem,
                      const ConvolveOptions& options, Sample* y, const Growth& growth) {
    if (may_use_period(problem.boundary, options) && exceeds_period(problem)) {
        growth.reach(problem.count);
        bool done = false;
        taps.with_values(
            [&](std::span<const Sample> h) { done = try_one_period(function, x, h, problem, options, y); });
        if (done) return;
    }
    const bool swapped = make_filter_shorter(problem);
    const TapKind kind = swapped ? kind_of_taps<Sample>(x) : kind_of_taps<Sample>(taps.elements);
    const Strategy strategy = choose<Sample>(function, problem, options, Use::once, isa_of(problem), kind);
    if (has_few_outputs(problem) && try_few_outputs(x, taps, problem, options, strategy, y, growth)) return;
    taps.with_values([&](std::span<const Sample> h) {
        const std::span<const Sample> signal = swapped ? h : x;
        const std::span<const Sample> filter = swapped ? x : h;
        if constexpr (!is_complex<Sample>)
            if (is_brief(problem, strategy) && !growth.is_needed() &&
                try_brief(signal.data(), filter.data(), problem, strategy, y))
                return;
        convolve_on_scratch<Sample>({problem, strategy, options.threads}, signal, filter, y, growth);
    });
}

FALTUNG_PRECOMPILED_SAMPLES(convolve_on_scratch)
FALTUNG_PRECOMPILED_SAMPLES(try_one_period)
FALTUNG_PRECOMPILED(convolve_samples<float, Operand<float>>)
FALTUNG_PRECOMPILED(convolve_samples<float, Operand<float, float, FilterOrder::matched>>)
FALTUNG_PRECOMPILED(convolve_samples<double, Operand<double>>)
FALTUNG_PRECOMPILED(convolve_samples<double, Operand<double, double, FilterOrder::matched>>)
FALTUNG_PRECOMPILED(convolve_samples<std::complex<float>, Operand<std::complex<float>>>)
FALTUNG_PRECOMPILED(
    convolve_samples<std::complex<float>, Operand<std::complex<float>, std::complex<float>, FilterOrder::matched>>)
FALTUNG_PRECOMPILED(convolve_samples<std::complex<double>, Operand<std::complex<double>>>)
FALTUNG_PRECOMPILED(
    convolve_samples<std::complex<double>, Operand<std::complex<double>, std::complex<double>, FilterOrder::matched>>)
FALTUNG_PRECOMPILED(convolve_samples<std::complex<float>, Operand<std::complex<float>, float>>)
FALTUNG_PRECOMPILED(convolve_samples<std::complex<double>, Operand<std::complex<double>, double>>)

/// Writes the problem's outputs to `y`, which must overlap neither input. The problem gives the sizes of `x` and `h`
/// and wants at least one output; it stands in for the mode and boundary of `options`, which have passed
/// `check_options`. A result of std::int64_t is exact or fails; any other keeps NaN and infinity local.
template <FilterOrder Order = FilterOrder::as_given, class A, class B, class Result>
void convolve_into(const char* function, std::span<const A> x, std::span<const B> h, const Problem& whole,
                   const ConvolveOptions& options, Result* y, const Growth& growth = {}) {
    Trimmed trimmed = trim(whole);
    Problem& problem = trimmed.problem;
    x = x.subspan(trimmed.first_sample, problem.length);
    using Tap = std::conditional_t<std::integral<Result>, B, Result>;
    const auto taps = Operand<Tap, B, Order>{h}.part(trimmed.first_tap, problem.taps);
    if constexpr (std::integral<Result>) {
        growth.reach(problem.count);
        taps.with_values([&](std::span<const B> filter) {
            convolve_integers<DoubleFor<Result>>(function, Integers(x), Integers(filter), problem, options,
                                                 {y, problem.count}, whole.first);
        });
    } else {
        Operand<Result, A, FilterOrder::as_given>{x}.with_values([&](std::span<const Result> signal) {
            convolve_samples(function, signal, taps, problem, options, y, growth);
        });
    }
}

FALTUNG_END_NAMESPACE
