// The one way from the free functions into the core: any range of outputs, for inputs of any number types.
#pragma once

#include "../samples.hpp"
#include "cache.hpp"
#include "convolver.hpp"
#include "exact.hpp"
#include "few_outputs.hpp"
#include "probe.hpp"
#include "problem.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace faltung::detail {

/// What the convolution of two ranges holds.
template <class X, class H>
using ResultOf = std::conditional_t<IntegerRange<X> && IntegerRange<H>, std::int64_t, CommonSample<X, H>>;

/// A correlation is a convolution whose filter is reversed and conjugated.
enum class FilterOrder : unsigned char { as_given, matched };

/// The checks for a call that names its own range of outputs.
inline void check_range_options(const char* function, const ConvolveOptions& options) {
    check_options(function, options);
    if (options.mode != Mode::full) fail(function, {"the range selects the outputs, so the mode must stay full"});
}

/// Samples at the start of each input that reach no wanted output.
struct Unused {
    std::size_t samples = 0, taps = 0;
};

/// Shrinks a problem to the samples and taps that reach its outputs.
inline Unused trim(Problem& problem) {
    const std::size_t end = problem.first + problem.count;
    if (problem.first + 1 >= problem.taps && end <= problem.length) problem.boundary = Boundary::zero; // never met
    if (problem.boundary != Boundary::zero) return {};
    const Unused unused{problem.first - std::min(problem.first, problem.taps - 1),
                        problem.first - std::min(problem.first, problem.length - 1)};
    problem.length = std::min(problem.length, end) - unused.samples;
    problem.taps = std::min(problem.taps, end) - unused.taps;
    problem.first -= unused.samples + unused.taps;
    return unused;
}

/// An input as the core wants it: a converted copy on scratch memory.
template <class To, class From, FilterOrder Order>
class Operand {
public:
    explicit Operand(std::span<const From> from) : copy_(from.size()), size_(from.size()) {
        To* to = copy_.data();
        for (std::size_t i = 0; i < from.size(); ++i)
            to[i] = Order == FilterOrder::matched ? conjugate(convert<To>(from[from.size() - 1 - i]))
                                                  : convert<To>(from[i]);
    }
    [[nodiscard]] std::span<const To> get() { return {copy_.data(), size_}; }

private:
    Scratch<To> copy_;
    std::size_t size_;
};

/// Or the caller's own memory, if that will do.
template <class Same>
class Operand<Same, Same, FilterOrder::as_given> {
public:
    explicit Operand(std::span<const Same> from) : view_(from) {}
    [[nodiscard]] std::span<const Same> get() const { return view_; }

private:
    std::span<const Same> view_;
};

template <class Sample>
void convolve_samples(const char* function, std::span<const Sample> x, std::span<const Sample> h, Problem problem,
                      const ConvolveOptions& options, Sample* y) {
    if (problem.boundary == Boundary::zero && h.size() > x.size()) { // the shorter one makes the cheaper filter
        std::swap(x, h);
        std::swap(problem.length, problem.taps);
    }
    const Strategy strategy = choose<Sample>(function, problem, options, Use::once, active_isa());
    if (const FewOutputs<Sample> few(problem, options, strategy); few.pays()) {
        few.run(x, h, y);
        if (!any_suspect(y, problem.count, problem.count)) return; // only the convolver can repair
    }
    Convolver<Sample>(problem, strategy, options.threads).run_once(x, h, y);
}

/// Writes the problem's outputs to `y`, which must overlap neither input. The problem gives the sizes of `x` and `h`
/// and wants at least one output; it stands in for the mode and boundary of `options`, which have passed
/// `check_options`. A result of std::int64_t is exact or fails; any other keeps NaN and infinity local.
template <FilterOrder Order = FilterOrder::as_given, class A, class B, class Result>
void convolve_into(const char* function, std::span<const A> x, std::span<const B> h, Problem problem,
                   const ConvolveOptions& options, Result* y) {
    [[maybe_unused]] const std::size_t origin = problem.first;
    const Unused unused = trim(problem);
    x = x.subspan(unused.samples, problem.length);
    h = h.subspan(Order == FilterOrder::matched ? h.size() - unused.taps - problem.taps : unused.taps, problem.taps);
    if constexpr (std::integral<Result>) {
        Operand<B, B, Order> filter(h);
        convolve_integers<DoubleFor<Result>>(function, Integers(x), Integers(filter.get()), problem, options,
                                             {y, problem.count}, origin);
    } else {
        Operand<Result, A, FilterOrder::as_given> signal(x);
        Operand<Result, B, Order> filter(h);
        convolve_samples(function, signal.get(), filter.get(), problem, options, y);
    }
}

} // namespace faltung::detail
