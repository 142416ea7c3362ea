// A partitioned convolver of several inputs and outputs, whose routes another thread may replace.
//
// The first routes play in groups (route_group.hpp). A route that is replaced leaves its group for good, and becomes a
// live route: a crossfade of its own on the same history. So routes fade independently of each other, unless their
// voices are joint. Those wait until all have been posted and none of their routes is fading, and then begin together.
#pragma once

#include "../base/ownership.hpp"
#include "../base/threads/atomics.hpp"
#include "../base/threads/mutex.hpp"
#include "../dispatch/flush_denormals.hpp"
#include "live/crossfade.hpp"
#include "live/rehearsal.hpp"
#include "matrix_engine.hpp"
#include "route_group.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RoutedConvolver final : public MatrixEngine<Real> {
public:
    RoutedConvolver(std::size_t input_count, std::size_t output_count, std::span<const Route<Real>> routes,
                    std::size_t most_taps, std::size_t call, Isa isa = active_isa())
        : plan_({input_count, output_count, lengths(routes, most_taps), call}, isa,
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
        this->inputs = plan_.inputs;
        this->outputs = plan_.outputs;
        this->max_taps = plan_.max_taps;
    }

    [[nodiscard]] std::string describe() const override { return plan_.describe(); }

    void process(FunctionRef<const Real*(std::size_t)> in, FunctionRef<Real*(std::size_t)> out,
                 std::size_t size) override {
        const FlushDenormals<Real> flushing;
        const bool complete = take_and_catch_up();
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            count = std::min(size - done, plan_.room(history_.now()));
            const bool joint_may_begin = complete && !is_held_up();
            for (LiveRoute* route : patch_->live) count = route->crossfade.begin_stretch(count, joint_may_begin);
            for (std::size_t input = 0; input < plan_.inputs; ++input)
                std::copy_n(in(input) + done, count, history_.samples(input, history_.now()));
            history_.advance(count);
            rehearsal_.record(history_);
            render(count, [&](std::size_t output) { return out(output) + done; });
        }
        for (const auto& group : patch_->groups) group->response.look_ahead(history_, size);
        for (LiveRoute* route : patch_->live) route->crossfade.playing().look_ahead(history_, size);
        has_played_.store(true, std::memory_order_release);
    }

    [[nodiscard]] std::size_t sounding_taps() override {
        const FlushDenormals<Real> flushing;
        take_and_catch_up();
        std::size_t taps = 1;
        for (const auto& group : patch_->groups) taps = std::max(taps, group->response.taps());
        for (const LiveRoute* route : patch_->live) taps = std::max(taps, route->crossfade.sounding_taps());
        return taps;
    }

    void reset() override {
        history_.reset();
        rehearsal_.start(history_);
        const bool complete = take_posted();
        for (const auto& group : patch_->groups) group->response.start_silent(history_);
        for (LiveRoute* route : patch_->live) route->crossfade.reset(history_, complete);
        has_played_.store(true, std::memory_order_release);
    }

    void set_responses(std::span<const Route<Real>> given, std::size_t fade, bool joint) override {
        const FlushDenormals<Real> flushing;
        const std::vector<StoredRoute<Real>> routes = sorted_routes(given);
        const Lock lock(mutex_);
        if (exchange_atomically(has_played_, false, std::memory_order_acquire)) free_retired();

        Change change;
        for (const StoredRoute<Real>& route : routes) add_voice(change, route, fade, joint);
        auto patch = next_patch(change);
        std::sort(change.inputs.begin(), change.inputs.end());
        change.inputs.erase(std::unique(change.inputs.begin(), change.inputs.end()), change.inputs.end());
        rehearsal_.rehearse(change.fresh, change.inputs);
        post(change, std::move(patch), joint);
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

    /// What one call of `set_responses` has prepared, and not yet posted.
    struct Change {
        struct Entry {
            LiveRoute* live;
            std::unique_ptr<LiveRoute> added; // if the route was not live
            std::unique_ptr<Voice<Real>> voice;
        };
        std::vector<Entry> entries;
        std::vector<std::size_t> leaving; // places in `stored_`, in order
        std::vector<Response<Real>*> fresh;
        std::vector<std::size_t> inputs; // that the fresh responses listen to
    };

    /// The longest route is planned with room for `most_taps`, and no route at all like one of a single tap.
    static std::vector<std::size_t> lengths(std::span<const Route<Real>> routes, std::size_t most_taps) {
        std::vector<std::size_t> taps(std::max<std::size_t>(routes.size(), 1), 1);
        for (std::size_t i = 0; i < routes.size(); ++i) taps[i] = routes[i].h.size();
        std::size_t& longest = *std::max_element(taps.begin(), taps.end());
        longest = std::max(longest, most_taps);
        return taps;
    }

    /// Returns false if another thread was posting joint voices meanwhile, so that some of them may be missing.
    bool take_posted() {
        const unsigned before = joint_posts_.load(std::memory_order_acquire);
        patches_.take(patch_);
        for (LiveRoute* route : patch_->live) route->crossfade.take_posted();
        return before % 2 == 0 && before == joint_posts_.load(std::memory_order_acquire);
    }

    bool take_and_catch_up() {
        const Patch* former = patch_;
        const bool complete = take_posted();
        if (patch_ != former) {
            for (const auto& group : patch_->groups) group->response.catch_up(history_);
            for (LiveRoute* route : patch_->live) route->crossfade.playing().catch_up(history_);
        }
        for (LiveRoute* route : patch_->live) route->crossfade.catch_up(history_);
        return complete;
    }

    [[nodiscard]] bool is_held_up() const {
        return std::any_of(patch_->live.begin(), patch_->live.end(),
                           [](const LiveRoute* route) { return route->crossfade.holds_up_others(); });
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

    /// Where the route with this route_order is in `live_`, or belongs.
    auto place_in_live(std::pair<std::size_t, std::size_t> order) {
        return std::partition_point(live_.begin(), live_.end(),
                                    [&](const auto& other) { return route_order(*other) < order; });
    }

    /// Prepares the route's new response. A route that is not live becomes so, with its former response if it had one.
    void add_voice(Change& change, const StoredRoute<Real>& route, std::size_t fade, bool joint) {
        auto voice = std::make_unique<Voice<Real>>(plan_, std::array{Route<Real>{route.input, 0, route.h}}, fade);
        voice->joint = joint;
        change.fresh.push_back(&voice->response);
        change.inputs.push_back(route.input);

        const auto found = place_in_live(route_order(route));
        LiveRoute* live = found != live_.end() && route_order(**found) == route_order(route) ? found->get() : nullptr;
        std::unique_ptr<LiveRoute> added;
        if (live == nullptr) {
            const auto place =
                std::partition_point(stored_.begin(), stored_.end(), [&](const StoredRoute<Real>& other) {
                    return route_order(other) < route_order(route);
                });
            std::vector<Route<Real>> former;
            if (place != stored_.end() && route_order(*place) == route_order(route)) {
                former.push_back({route.input, 0, place->h});
                change.leaving.push_back(static_cast<std::size_t>(place - stored_.begin()));
            }
            added = std::make_unique<LiveRoute>(plan_, route.input, route.output, former);
            change.fresh.push_back(&added->crossfade.playing());
            live = added.get();
        }
        live->crossfade.voices().reserve();
        change.entries.push_back({live, std::move(added), std::move(voice)});
    }

    [[nodiscard]] bool any_leaving(std::span<const StoredRoute<Real>> routes, const Change& change) const {
        const auto first = static_cast<std::size_t>(routes.data() - stored_.data());
        const auto next = std::lower_bound(change.leaving.begin(), change.leaving.end(), first);
        return next != change.leaving.end() && *next < first + routes.size();
    }

    /// Appends groups for the routes that stay: a half that loses none, half of the rest, and so on. So a route is
    /// prepared again only a few times, however many of its neighbours are replaced.
    void regroup(std::span<StoredRoute<Real>> routes, Change& change, Patch& patch) const {
        if (!any_leaving(routes, change)) {
            change.fresh.push_back(&patch.groups.emplace_back(share<Group>(plan_, routes))->response);
            for (const StoredRoute<Real>& route : routes) change.inputs.push_back(route.input);
        } else if (routes.size() > 1) {
            regroup(routes.first(routes.size() / 2), change, patch);
            regroup(routes.subspan(routes.size() / 2), change, patch);
        }
    }

    /// The patch in which the added routes have left their groups, or null if there are none.
    std::unique_ptr<Patch> next_patch(Change& change) {
        const auto is_added = [](const auto& entry) { return entry.added != nullptr; };
        if (std::none_of(change.entries.begin(), change.entries.end(), is_added)) return nullptr;
        auto patch = std::make_unique<Patch>();
        for (const auto& group : latest_->groups)
            if (any_leaving(group->routes, change))
                regroup(group->routes, change, *patch);
            else
                patch->groups.push_back(group);
        patch->live.reserve(latest_->live.size() + change.entries.size());
        patch->live = latest_->live;
        for (const auto& entry : change.entries)
            if (is_added(entry)) patch->live.push_back(entry.added.get());
        patches_.reserve();
        live_.reserve(patch->live.size());
        return patch;
    }

    /// Nothing here can fail.
    void post(Change& change, std::unique_ptr<Patch> patch, bool joint) {
        if (joint) joint_posts_ = joint_posts_ + 1;
        for (auto& [live, added, voice] : change.entries) {
            if (added != nullptr) live_.insert(place_in_live(route_order(*live)), std::move(added));
            live->crossfade.voices().post(std::move(voice));
        }
        if (patch != nullptr) {
            latest_ = patch.get();
            patches_.post(std::move(patch));
        }
        if (joint) joint_posts_ = joint_posts_ + 1;
        for (const std::size_t index : change.leaving) stored_[index].h = std::vector<Real>();
    }

    StreamPlan<Real> plan_;
    // The audio thread's own:
    History<Real> history_;
    Patch* patch_ = nullptr;
    Buffer<Real> addend_; // the output of a live route or a group, on its way into a sum
    // Shared:
    Rehearsal<Real> rehearsal_;
    Mailbox<Patch> patches_;
    std::atomic<bool> has_played_{false};  // since the last search for retired parcels; if not, there are none
    std::atomic<unsigned> joint_posts_{0}; // odd while joint voices are being posted
    // The other threads' own:
    Mutex mutex_;
    std::vector<StoredRoute<Real>> stored_;
    const Patch* latest_ = nullptr;                // the last one posted
    std::vector<std::unique_ptr<LiveRoute>> live_; // sorted by route_order
};

template <class Real>
std::unique_ptr<MatrixEngine<Real>> make_matrix_engine(std::size_t inputs, std::size_t outputs,
                                                       std::span<const Route<Real>> routes, std::size_t max_taps,
                                                       std::size_t call) {
    return std::unique_ptr<MatrixEngine<Real>>(new RoutedConvolver<Real>(inputs, outputs, routes, max_taps, call));
}

FALTUNG_PRECOMPILED_REALS(make_matrix_engine)

FALTUNG_END_NAMESPACE
