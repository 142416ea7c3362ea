// One output whose response another thread may replace: the response that plays, one that fades in, and one that waits.
#pragma once

#include "../response.hpp"
#include "mailbox.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct Voice : Parcel {
    Voice(const StreamPlan<Real>& plan, std::span<const Route<Real>> routes, std::size_t fade_samples)
        : response(plan, 1, routes), fade(fade_samples) {}
    Response<Real> response;
    std::size_t fade;
    bool joint = false; // it begins together with the joint voices of other crossfades
};

template <class Real>
class Crossfade {
public:
    /// The routes lead to output 0. Call `playing().start_silent` or `playing().catch_up` before the first `render`.
    Crossfade(const StreamPlan<Real>& plan, std::span<const Route<Real>> routes)
        : playing_(voices_.keep(std::make_unique<Voice<Real>>(plan, routes, 0))),
          faded_in_(zeros<Real>(plan.head_block())) {}

    /// For other threads.
    [[nodiscard]] Mailbox<Voice<Real>>& voices() { return voices_; }

    // The audio thread:

    [[nodiscard]] Response<Real>& playing() { return playing_->response; }

    /// Each call begins with these two, in this order.
    void take_posted() { voices_.take(waiting_); }
    void catch_up(const History<Real>& history) {
        if (waiting_ != nullptr) waiting_->response.catch_up(history);
    }

    /// Whether a joint voice waits for a fade to end.
    [[nodiscard]] bool holds_up_others() const {
        return waiting_ != nullptr && waiting_->joint && incoming_ != nullptr;
    }

    /// Precedes each `render`. Returns how many of `count` samples that may cover, since a fade must end with one.
    [[nodiscard]] std::size_t begin_stretch(std::size_t count, bool joint_may_begin = true) {
        if (may_begin(joint_may_begin) && incoming_ == nullptr) {
            Parcel::replace(waiting_->fade == 0 ? playing_ : incoming_, waiting_);
            faded_ = 0;
        }
        return incoming_ != nullptr ? std::min(count, incoming_->fade - faded_) : count;
    }

    /// Writes what belongs to the `count` samples that the history has just taken in.
    void render(const History<Real>& history, std::size_t count, Real* out) {
        playing_->response.render(history, count, [&](std::size_t) { return out; });
        if (incoming_ != nullptr) fade(history, count, out);
        catch_up(history);
    }

    /// The longest response that may yet sound.
    [[nodiscard]] std::size_t sounding_taps() const {
        std::size_t taps = 0;
        for (const Voice<Real>* voice : {playing_, incoming_, waiting_})
            if (voice != nullptr) taps = std::max(taps, voice->response.taps());
        return taps;
    }

    /// Follows the history's reset and `take_posted`. With no sound to fade, the newest response takes over at once.
    void reset(const History<Real>& history, bool joint_may_begin = true) {
        if (incoming_ != nullptr) Parcel::replace(playing_, incoming_);
        if (may_begin(joint_may_begin)) Parcel::replace(playing_, waiting_);
        playing_->response.start_silent(history);
    }

private:
    [[nodiscard]] bool may_begin(bool joint_may_begin) const {
        return waiting_ != nullptr && (joint_may_begin || !waiting_->joint);
    }

    /// Moves `out` towards the incoming response's output, along a straight line.
    void fade(const History<Real>& history, std::size_t count, Real* out) {
        Real* target = faded_in_.data();
        incoming_->response.render(history, count, [&](std::size_t) { return target; });
        const Real slope = 1 / static_cast<Real>(incoming_->fade);
        for (std::size_t i = 0; i < count; ++i) out[i] += static_cast<Real>(++faded_) * slope * (target[i] - out[i]);
        if (faded_ < incoming_->fade) return;
        out[count - 1] = target[count - 1];
        Parcel::replace(playing_, incoming_);
    }

    Mailbox<Voice<Real>> voices_;
    Voice<Real>* playing_;
    Voice<Real>* incoming_ = nullptr; // fading in
    Voice<Real>* waiting_ = nullptr;  // for that fade to end
    std::size_t faded_ = 0;           // samples of the fade that are done
    Buffer<Real> faded_in_;
};

FALTUNG_END_NAMESPACE
