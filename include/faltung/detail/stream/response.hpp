// The output side of a partitioned convolver: prepared responses, and the output that they are making of a history.
#pragma once

#include "../core/faint_taps.hpp"
#include "head.hpp"
#include "tail_level.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Response {
public:
    /// The routes lead to outputs below `outputs`. Call `start_silent` or `catch_up` before the first `render`.
    Response(const StreamPlan<Real>& plan, std::size_t outputs, std::span<const Route<Real>> routes)
        : Response(plan, Amplified(outputs, routes)) {}

    /// Of the longest route.
    [[nodiscard]] std::size_t taps() const { return taps_; }

    /// Joins a history that has just been made or reset.
    void start_silent(const History<Real>& history) {
        for (TailLevel<Real>& level : levels_) level.start_silent(history.now());
    }

    /// Joins a history that has gone on without it. The further it has gone, the more this costs.
    void catch_up(const History<Real>& history) {
        for (TailLevel<Real>& level : levels_) level.catch_up(history);
    }

    /// Writes to out(output) what belongs to the `count` samples that the history has just taken in. It calls
    /// `out` once for each output, in order.
    template <class Out>
    void render(const History<Real>& history, std::size_t count, const Out& out) {
        const Time start = history.now() - count;
        head_.render(history, count);
        for (std::size_t output = 0; output < gains_.size(); ++output) {
            std::array<const Real*, Partitioning::max_levels> rows; // NOLINT(*-member-init): only those in use are read
            std::size_t used = 0;
            rows[used++] = head_.samples(output, start);
            for (const TailLevel<Real>& level : levels_) rows[used++] = level.samples(output, start);
            Real* samples = out(output);
            plan_->stream->mix(rows.data(), used, samples, count);
            gains_[output].attenuate(samples, count);
        }
        for (TailLevel<Real>& level : levels_) level.advance(history);
    }

    /// May follow the last `render` of a call, to even out the work.
    void look_ahead(const History<Real>& history, std::size_t call) { head_.look_ahead(history, call); }

private:
    /// The routes, with copies in place of the taps of faint outputs.
    struct Amplified {
        Amplified(std::size_t outputs, std::span<const Route<Real>> given)
            : gains(outputs), routes(given.begin(), given.end()), copies(given.size()) {
            for (const Route<Real>& route : given) gains[route.output].add(route.h);
            for (std::size_t i = 0; i < given.size(); ++i)
                routes[i].h = gains[given[i].output].amplified(given[i].h, copies[i]);
        }
        std::vector<FaintTaps<Real>> gains;
        std::vector<Route<Real>> routes;
        std::vector<std::vector<Real>> copies;
    };

    Response(const StreamPlan<Real>& plan, const Amplified& amplified)
        : plan_(&plan), gains_(amplified.gains), head_(plan, gains_.size(), amplified.routes) {
        for (const Route<Real>& route : amplified.routes) taps_ = std::max(taps_, route.h.size());
        for (std::size_t i = 0; i < plan.tail.size() && plan.tail[i].level().first_tap < taps_; ++i)
            levels_.emplace_back(plan, i, gains_.size(), amplified.routes);
    }

    const StreamPlan<Real>* plan_;
    std::vector<FaintTaps<Real>> gains_; // by output
    std::size_t taps_ = 0;
    Head<Real> head_;
    std::vector<TailLevel<Real>> levels_;
};

FALTUNG_END_NAMESPACE
