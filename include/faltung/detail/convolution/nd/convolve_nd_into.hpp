// The way from convolve_nd into the core: tiles, or for a periodic array the DFT of its own shape.
#pragma once

#include "../../core/faint_taps.hpp"
#include "../convolve_into.hpp"
#include "circular_convolver.hpp"
#include "convolve_in_tiles.hpp"

#include <concepts>
#include <span>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Convolves circularly if the options allow that, and it is predicted to beat `rival`. False if not, or if there are
/// values that only the other methods take care of: faint taps, NaN, infinity or overflow.
template <class Sample>
bool try_circular(std::span<const Sample> x, std::span<const Sample> h, const NdProblem& problem,
                  const ConvolveOptions& options, const Strategy& rival, Sample* y, Growth growth) {
    if (!may_use_period(problem.boundary(), options) || CircularConvolver<Sample>::cost(problem) >= rival.cost ||
        FaintTaps<Sample>(Method::fft, h).faint())
        return false;
    growth.reach(problem.outputs());
    return CircularConvolver<Sample>(problem).run(x.data(), h, y, options.threads);
}

FALTUNG_PRECOMPILED_REALS(try_circular)

/// Writes the problem's outputs to `y`. The options have passed `check_options`.
template <class A, class B, class Result>
void convolve_nd_into(const char* function, std::span<const A> x, std::span<const B> h, NdProblem problem,
                      const ConvolveOptions& options, Result* y, Growth growth = {}) {
    if constexpr (std::integral<Result>) {
        convolve_in_tiles(function, x, h, std::move(problem), options, y, growth);
    } else if (problem.axes.size() > 1 || !may_use_period(problem.boundary(), options)) {
        convolve_in_tiles(function, x, h, std::move(problem), options, y, growth, try_circular<Result>);
    } else {
        const Strategy rival = choose<Result>(function, one_period(problem.axes[0]), options, Use::once, active_isa());
        Operand<Result, A>{x}.with_values([&](std::span<const Result> signal) {
            Operand<Result, B>{h}.with_values([&](std::span<const Result> filter) {
                if (!try_circular(signal, filter, problem, options, rival, y, growth))
                    convolve_into(function, signal, filter, problem.axes[0], options, y, growth);
            });
        });
    }
}

FALTUNG_END_NAMESPACE
