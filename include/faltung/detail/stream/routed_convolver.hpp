// A partitioned convolver of several inputs and outputs, whose routes another thread may replace.
//
// The first routes play in groups (route_group.hpp). A route that is replaced leaves its group for good, and becomes a
// live route: a crossfade of its own on the same history. So routes fade independently of each other.
#pragma once

#include "../base/ownership.hpp"
#include "../dispatch/flush_denormals.hpp"
#include "live/crossfade.hpp"
#include "live/rehearsal.hpp"
#include "route_group.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <map>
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
        : plan_({inputs, outputs, lengths(routes, max_taps), call}, isa,
                std::max<std::size_t>(divide_up(routes.size(), most_routes_in_group), 1)),
          history_(plan_), addend_(zeros<Real>(plan_.head_block())), rehearsal_(plan_), stored_(sorted_routes(routes)) {
        const FlushDenormals<Real> flushing;
        auto patch = std::make_unique<Patch>();
        for (std::span<StoredRoute<Real>> rest = stored_; !rest.empty();
             rest = rest.subspan(first_group(rest).size())) {
            patch->groups.push_back(share<Group>(plan_, first_group(rest)));
            patch->groups.back()->response.start_silent(history_);
        }
        latest_ = patch_ = patches_.keep(std::move(patch));
        rehearsal_.start(history_);
    }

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
            render(count, [&](std::size_t output) { return out(output).data() + done; });
        }
        for (const auto& group : patch_->groups) group->response.look_ahead(history_, size);
        for (LiveRoute* route : patch_->live) route->crossfade.playing().look_ahead(history_, size);
        has_played_.store(true, std::memory_order_release);
    }

    /// The longest response that may yet sound, or 1.
    [[nodiscard]] std::size_t sounding_taps() {
        const FlushDenormals<Real> flushing;
        take_posted();
        std::size_t taps = 1;
        for (const auto& group : patch_->groups) taps = std::max(taps, group->response.taps());
        for (const LiveRoute* route : patch_->live) taps = std::max(taps, route->crossfade.sounding_taps());
        return taps;
    }

    void reset() {
        history_.reset();
        rehearsal_.start(history_);
        patches_.take(patch_);
        for (const auto& group : patch_->groups) group->response.start_silent(history_);
        for (LiveRoute* route : patch_->live) route->crossfade.reset(history_);
        has_played_.store(true, std::memory_order_release);
    }

    // Other threads:

    void set_response(const Route<Real>& route, std::size_t fade) {
        const FlushDenormals<Real> flushing;
        const std::lock_guard lock(mutex_);
        if (has_played_.exchange(false, std::memory_order_acquire)) free_retired();
        auto voice = std::make_unique<Voice<Real>>(plan_, std::array{Route<Real>{route.input, 0, route.h}}, fade);
        std::unique_ptr<LiveRoute>& live = live_[route_order(route)];
        if (live == nullptr) {
            live = make_live(route, std::move(voice));
        } else {
            rehearsal_.rehearse(std::array{&voice->response}, std::array{route.input});
            live->crossfade.voices().post(std::move(voice));
        }
    }

private:
    using Group = RouteGroup<Real>;

    struct LiveRoute {
        LiveRoute(const StreamPlan<Real>& plan, std::size_t from, std::size_t to, std::span<const Route<Real>> routes)
            : input(from), output(to), crossfade(plan, routes) {}
        std::size_t input, output;
        Crossfade<Real> crossfade;
    };

    /// All that the audio thread plays. Patches share the groups that a change leaves alone.
    struct Patch : Parcel {
        std::vector<std::shared_ptr<Group>> groups; // in the order of their routes
        std::vector<LiveRoute*> live;
    };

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
            for (const auto& group : patch_->groups) group->response.catch_up(history_);
            for (LiveRoute* route : patch_->live) route->crossfade.playing().catch_up(history_);
        }
        for (LiveRoute* route : patch_->live) route->crossfade.take_posted(history_);
    }

    /// Writes `count` samples to out(output), for every output.
    template <class Out>
    void render(std::size_t count, const Out& out) {
        std::size_t written = 0; // outputs
        const auto silence_up_to = [&](std::size_t end) {
            for (; written < end; ++written) std::fill_n(out(written), count, Real{0});
        };
        const auto add_to = [&](std::size_t output) {
            const std::array<const Real*, 2> rows{out(output), addend_.data()};
            plan_.stream->mix(rows.data(), rows.size(), out(output), count);
        };
        for (const auto& group : patch_->groups) {
            const bool shares_first_output = group->outputs.front() < written;
            group->response.render(history_, count, [&](std::size_t i) {
                if (i == 0 && shares_first_output) return addend_.data();
                silence_up_to(group->outputs[i]);
                return out(written++);
            });
            if (shares_first_output) add_to(group->outputs.front());
        }
        silence_up_to(plan_.outputs);
        for (LiveRoute* route : patch_->live) {
            route->crossfade.render(history_, count, addend_.data());
            add_to(route->output);
        }
    }

    void free_retired() {
        patches_.free_retired();
        for (LiveRoute* route : latest_->live) route->crossfade.voices().free_retired();
    }

    /// Appends groups for the routes other than `leaving`: the half that does not hold it, half of the rest, and so on.
    /// So a route is prepared again only a few times, however many of its neighbours are replaced.
    void regroup(std::span<StoredRoute<Real>> routes, const StoredRoute<Real>* leaving, Patch& patch,
                 std::vector<Response<Real>*>& fresh) const {
        if (routes.size() == 1) return;
        for (const auto half : {routes.first(routes.size() / 2), routes.subspan(routes.size() / 2)})
            if (leaving >= half.data() && leaving < half.data() + half.size())
                regroup(half, leaving, patch, fresh);
            else
                fresh.push_back(&patch.groups.emplace_back(share<Group>(plan_, half))->response);
    }

    /// Takes the route between these channels, if there is one, out of its group, and has it fade to `voice`.
    std::unique_ptr<LiveRoute> make_live(const Route<Real>& route, std::unique_ptr<Voice<Real>> voice) {
        const auto place = std::partition_point(stored_.begin(), stored_.end(), [&](const StoredRoute<Real>& other) {
            return route_order(other) < route_order(route);
        });
        StoredRoute<Real>* leaving =
            place != stored_.end() && route_order(*place) == route_order(route) ? &*place : nullptr;
        std::vector<Route<Real>> former;
        if (leaving != nullptr) former.push_back({route.input, 0, leaving->h});
        auto live = std::make_unique<LiveRoute>(plan_, route.input, route.output, former);

        std::vector<Response<Real>*> fresh{&live->crossfade.playing(), &voice->response};
        std::vector<std::size_t> inputs{route.input};
        auto patch = std::make_unique<Patch>();
        for (const auto& group : latest_->groups) {
            if (leaving == nullptr || leaving < &group->routes.front() || leaving > &group->routes.back()) {
                patch->groups.push_back(group);
                continue;
            }
            regroup(group->routes, leaving, *patch, fresh);
            for (const StoredRoute<Real>& other : group->routes)
                if (std::find(inputs.begin(), inputs.end(), other.input) == inputs.end()) inputs.push_back(other.input);
        }
        patch->live.reserve(latest_->live.size() + 1);
        patch->live = latest_->live;
        patch->live.push_back(live.get());

        rehearsal_.rehearse(fresh, inputs);
        live->crossfade.voices().post(std::move(voice));
        const Patch* posted = patch.get();
        patches_.post(std::move(patch)); // nothing may fail after this
        latest_ = posted;
        if (leaving != nullptr) leaving->h = std::vector<Real>();
        return live;
    }

    StreamPlan<Real> plan_;
    // The audio thread's own:
    History<Real> history_;
    Patch* patch_ = nullptr;
    Buffer<Real> addend_; // the output of a live route or a group, on its way into a sum
    // Shared:
    Rehearsal<Real> rehearsal_;
    Mailbox<Patch> patches_;
    std::atomic<bool> has_played_{false}; // since the last search for retired parcels; if not, there are none
    // The other threads' own:
    std::mutex mutex_;
    std::vector<StoredRoute<Real>> stored_;
    const Patch* latest_ = nullptr;                                                  // the last one posted
    std::map<std::pair<std::size_t, std::size_t>, std::unique_ptr<LiveRoute>> live_; // by route_order; null if not live
};

FALTUNG_END_NAMESPACE
