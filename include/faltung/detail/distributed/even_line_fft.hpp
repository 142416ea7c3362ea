// The distributed DFT in one dimension, between parts of ceil(n / ranks) elements. The four-step FFT wants whole rows
// of its matrix on each rank, so elements may have to move to a neighbour before and after it.
#pragma once

#include "line_fft.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Adds a stage that gives each rank the reals wanted(rank), as far as the distribution `held` has them.
template <class Real, class Wanted>
void add_fetch(FftSchedule<Real>& schedule, BlockDistribution held, Wanted wanted, Place from, Place to) {
    const auto stage = [context = &schedule.context(), held, wanted](const Real* in, Real* out) {
        const Ranks& ranks = context->ranks;
        context->all_to_all.run(ranks, in, out, [&](std::size_t peer) {
            return Messages{held.of(ranks.own).shared_with(wanted(peer)), wanted(ranks.own).shared_with(held.of(peer))};
        });
    };
    schedule.add(stage, from, to, wanted(schedule.ranks().own).count);
}

/// Both distributions count reals.
template <class Real>
void add_redistribution(FftSchedule<Real>& schedule, BlockDistribution before, BlockDistribution after, Place from,
                        Place to) {
    add_fetch(schedule, before, [after](std::size_t rank) { return after.of(rank); }, from, to);
}

/// The complex transform between any two distributions of its reals. `after` may leave out the last bins.
template <class Real>
void plan_line_between(FftSchedule<Real>& schedule, const LineProblem& problem, LocalPlanner<Real> planner,
                       BlockDistribution before, BlockDistribution after, Place from, Place to) {
    const BlockDistribution input = problem.input().times(2 * problem.tuple);
    const BlockDistribution output = problem.output().times(2 * problem.tuple);
    const bool moves_input = before != input || from == Place::spare;
    const bool moves_output = after != output || to == Place::spare;
    if (moves_input) add_redistribution(schedule, before, input, from, Place::second_spare);
    plan_line_fft(schedule, problem, planner, moves_input ? Place::second_spare : from,
                  moves_output ? Place::second_spare : to);
    if (moves_output) add_redistribution(schedule, output, after, Place::second_spare, to);
}

template <class Real>
void plan_even_line_fft(FftSchedule<Real>& schedule, const LineProblem& problem, LocalPlanner<Real> planner, Place from,
                        Place to) {
    const auto parts = BlockDistribution::even(problem.length(), schedule.ranks().count).times(2 * problem.tuple);
    plan_line_between(schedule, problem, planner, parts, parts, from, to);
}

FALTUNG_END_NAMESPACE
