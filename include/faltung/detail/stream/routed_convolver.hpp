// A partitioned convolver of several inputs and outputs, whose routes another thread may replace.
//
// The fixed routes are one response, which transforms each output once. A route that is replaced leaves it for good,
// and becomes a crossfade of its own on the same history. So routes fade independently of each other.
#pragma once

#include "../dispatch/flush_denormals.hpp"
#include "live/crossfade.hpp"
#include "live/rehearsal.hpp"
#include "response.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RoutedConvolver {
public:
    RoutedConvolver(std::size_t inputs, std::size_t outputs, std::span<const Route<Real>> routes, std::size_t max_taps,
                    std::size_t call, Isa isa = active_isa())
        : RoutedConvolver({inputs, outputs, lengths(routes, max_taps), call}, routes, isa) {}

    [[nodiscard]] const StreamPlan<Real>& plan() const { return plan_; }

    // The audio thread:

    /// in(i) and out(o) are spans of one length. All inputs of a stretch are read before any output is written.
    template <class In, class Out>
    void process(const In& in, const Out& out) {
        const FlushDenormals<Real> flushing;
        take_posted();
        const std::size_t size = in(0).size();
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            count = std::min(size - done, plan_.room(history_.now()));
            for (LiveRoute* route : patch_->live) count = route->crossfade.begin_stretch(count);
            for (std::size_t input = 0; input < plan_.inputs; ++input)
                std::copy_n(in(input).data() + done, count, history_.samples(input, history_.now()));
            history_.advance(count);
            rehearsal_.record(history_);
            patch_->fixed.render(history_, count, [&](std::size_t output) { return out(output).data() + done; });
            for (LiveRoute* route : patch_->live) add(*route, count, out(route->output).data() + done);
        }
        patch_->fixed.look_ahead(history_, size);
        for (LiveRoute* route : patch_->live) route->crossfade.playing().look_ahead(history_, size);
    }

    /// The longest response that may yet sound, or 1.
    [[nodiscard]] std::size_t sounding_taps() {
        const FlushDenormals<Real> flushing;
        take_posted();
        std::size_t taps = std::max<std::size_t>(patch_->fixed.taps(), 1);
        for (const LiveRoute* route : patch_->live) taps = std::max(taps, route->crossfade.sounding_taps());
        return taps;
    }

    void reset() {
        history_.reset();
        rehearsal_.start(history_);
        patches_.take(patch_);
        patch_->fixed.start_silent(history_);
        for (LiveRoute* route : patch_->live) route->crossfade.reset(history_);
    }

    // Other threads:

    void set_response(const Route<Real>& route, std::size_t fade) {
        const FlushDenormals<Real> flushing;
        const std::lock_guard lock(mutex_);
        patches_.free_retired();
        LiveRoute* found = nullptr;
        for (const auto& live : live_) {
            live->crossfade.voices().free_retired();
            if (live->input == route.input && live->output == route.output) found = live.get();
        }
        auto voice = std::make_unique<Voice<Real>>(one_output_, std::array{Route<Real>{route.input, 0, route.h}}, fade);
        if (found == nullptr) return make_live(route.input, route.output, std::move(voice));
        rehearsal_.rehearse({&voice->response});
        found->crossfade.voices().post(std::move(voice));
    }

private:
    struct FixedRoute {
        std::size_t input, output;
        std::vector<Real> h;
    };

    struct LiveRoute {
        LiveRoute(const StreamPlan<Real>& plan, std::size_t from, std::size_t to, std::span<const Route<Real>> routes)
            : input(from), output(to), crossfade(plan, routes) {}
        std::size_t input, output;
        Crossfade<Real> crossfade;
    };

    /// All that the audio thread plays.
    struct Patch : Parcel {
        Patch(const StreamPlan<Real>& plan, std::span<const Route<Real>> routes) : fixed(plan, routes) {}
        Response<Real> fixed;
        std::vector<LiveRoute*> live;
    };

    RoutedConvolver(const Load& load, std::span<const Route<Real>> routes, Isa isa)
        : partitioning_(PartitionPlanner<Real>(load, isa).cheapest()), plan_(load, isa, partitioning_),
          one_output_({load.inputs, 1, load.route_taps, load.call}, isa, partitioning_), history_(plan_),
          share_(zeros<Real>(plan_.head_block())), rehearsal_(plan_) {
        const FlushDenormals<Real> flushing;
        for (const auto& [input, output, h] : routes) fixed_.push_back({input, output, {h.begin(), h.end()}});
        patch_ = patches_.keep(std::make_unique<Patch>(plan_, routes));
        patch_->fixed.start_silent(history_);
        rehearsal_.start(history_);
    }

    /// The longest route is planned with room for `max_taps`, and no route at all like one of a single tap.
    static std::vector<std::size_t> lengths(std::span<const Route<Real>> routes, std::size_t max_taps) {
        std::vector<std::size_t> taps(std::max<std::size_t>(routes.size(), 1), 1);
        for (std::size_t i = 0; i < routes.size(); ++i) taps[i] = routes[i].h.size();
        std::size_t& longest = *std::max_element(taps.begin(), taps.end());
        longest = std::max(longest, max_taps);
        return taps;
    }

    void take_posted() {
        if (patches_.take(patch_)) {
            patch_->fixed.catch_up(history_);
            for (LiveRoute* route : patch_->live) route->crossfade.playing().catch_up(history_);
        }
        for (LiveRoute* route : patch_->live) route->crossfade.take_posted(history_);
    }

    void add(LiveRoute& route, std::size_t count, Real* out) {
        route.crossfade.render(history_, count, share_.data());
        const std::array<const Real*, 2> rows{out, share_.data()};
        plan_.stream->mix(rows.data(), rows.size(), out, count);
    }

    /// Moves the routes between two channels out of the fixed response, and has them fade to `voice`.
    void make_live(std::size_t input, std::size_t output, std::unique_ptr<Voice<Real>> voice) {
        const auto leaves = [&](const FixedRoute& route) { return route.input == input && route.output == output; };
        std::vector<Route<Real>> leaving, staying;
        for (const FixedRoute& route : fixed_)
            (leaves(route) ? leaving : staying).push_back({route.input, leaves(route) ? 0 : route.output, route.h});
        auto added = std::make_unique<LiveRoute>(one_output_, input, output, leaving);
        auto patch = std::make_unique<Patch>(plan_, staying);
        for (const auto& live : live_) patch->live.push_back(live.get());
        patch->live.push_back(added.get());
        live_.reserve(live_.size() + 1); // nothing may fail once the patch is posted

        rehearsal_.rehearse({&patch->fixed, &added->crossfade.playing(), &voice->response});
        added->crossfade.voices().post(std::move(voice));
        patches_.post(std::move(patch));
        live_.push_back(std::move(added));
        std::erase_if(fixed_, leaves);
    }

    Partitioning partitioning_;
    StreamPlan<Real> plan_;
    StreamPlan<Real> one_output_; // the same partitions, for a live route
    // The audio thread's own:
    History<Real> history_;
    Patch* patch_ = nullptr;
    Buffer<Real> share_; // one live route's output
    // Shared:
    Rehearsal<Real> rehearsal_;
    Mailbox<Patch> patches_;
    // The other threads' own:
    std::mutex mutex_;
    std::vector<FixedRoute> fixed_;
    std::vector<std::unique_ptr<LiveRoute>> live_;
};

FALTUNG_END_NAMESPACE
