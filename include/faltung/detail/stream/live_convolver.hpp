// A partitioned convolver of one channel, whose response another thread may replace.
//
// That thread owns every response. It posts a new one through one atomic pointer, and the audio thread marks those
// that it has done with. So the audio thread never waits, allocates or frees.
#pragma once

#include "archive.hpp"
#include "flush_denormals.hpp"
#include "response.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class LiveConvolver {
public:
    LiveConvolver(std::span<const Real> h, std::size_t max_taps, std::size_t call, Isa isa = active_isa())
        : layout_({1, 1, {&max_taps, 1}, call}, isa), history_(layout_), faded_in_(zeros<Real>(layout_.head_block())),
          archive_(archived_blocks(), layout_.head_block()) {
        const FlushDenormals<Real> flushing;
        playing_ = voices_.emplace_back(std::make_unique<Voice>(layout_, Route<Real>{0, 0, h}, 0)).get();
        playing_->response.start_silent(history_);
        archive_.start(history_.now());
    }

    [[nodiscard]] const Layout<Real>& layout() const { return layout_; }

    // The audio thread:

    void process(const Real* in, Real* out, std::size_t size) {
        const FlushDenormals<Real> flushing;
        if (take_posted()) waiting_->response.catch_up(history_);
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            if (waiting_ != nullptr && incoming_ == nullptr) begin_fade();
            count = std::min(size - done, layout_.room(history_.now()));
            if (incoming_ != nullptr) count = std::min(count, incoming_->fade - faded_);
            take_in(in + done, count);
            playing_->response.render(history_, count, [&](std::size_t) { return out + done; });
            if (incoming_ != nullptr) fade(out + done, count);
            if (waiting_ != nullptr) waiting_->response.catch_up(history_);
        }
        playing_->response.look_ahead(history_, size);
    }

    /// The longest response that may yet sound.
    [[nodiscard]] std::size_t sounding_taps() {
        process(nullptr, nullptr, 0);
        std::size_t taps = 0;
        for (const Voice* voice : {playing_, incoming_, waiting_})
            if (voice != nullptr) taps = std::max(taps, voice->response.taps());
        return taps;
    }

    /// With no sound to fade, the newest response takes over at once.
    void reset() {
        take_posted();
        if (incoming_ != nullptr) replace(playing_, incoming_);
        if (waiting_ != nullptr) replace(playing_, waiting_);
        history_.reset();
        archive_.start(history_.now());
        playing_->response.start_silent(history_);
    }

    // Other threads:

    void set_response(std::span<const Real> h, std::size_t fade) {
        const FlushDenormals<Real> flushing;
        const std::lock_guard lock(mutex_);
        std::erase_if(voices_, [](const auto& voice) { return voice->retired.load(std::memory_order_acquire); });
        auto voice = std::make_unique<Voice>(layout_, Route<Real>{0, 0, h}, fade);
        if (h.size() > layout_.head.level().end_tap) rehearse(voice->response);
        Voice* newest = voices_.emplace_back(std::move(voice)).get();
        const Voice* unheard = posted_.exchange(newest, std::memory_order_acq_rel);
        std::erase_if(voices_, [&](const auto& other) { return other.get() == unheard; });
    }

private:
    struct Voice {
        Voice(const Layout<Real>& layout, const Route<Real>& route, std::size_t fade_samples)
            : response(layout, {&route, 1}), fade(fade_samples) {}
        Response<Real> response;
        std::size_t fade;
        std::atomic<bool> retired{false};
    };

    /// Retires the voice in `place`, if there is one, and moves `next` there.
    static void replace(Voice*& place, Voice*& next) {
        if (place != nullptr) place->retired.store(true, std::memory_order_release);
        place = std::exchange(next, nullptr);
    }

    bool take_posted() {
        if (posted_.load(std::memory_order_relaxed) == nullptr) return false;
        Voice* posted = posted_.exchange(nullptr, std::memory_order_acquire);
        replace(waiting_, posted);
        return true;
    }

    void take_in(const Real* in, std::size_t count) {
        std::copy_n(in, count, history_.samples(0, history_.now()));
        history_.advance(count);
        const Time block_start = history_.now() - layout_.head_block();
        if (!archive_.empty() && phase(block_start, layout_.head_block()) == 0)
            archive_.write(block_start, history_.samples(0, block_start));
    }

    void begin_fade() {
        replace(waiting_->fade == 0 ? playing_ : incoming_, waiting_);
        faded_ = 0;
    }

    /// Moves `out` towards the incoming response's output, along a straight line.
    void fade(Real* out, std::size_t count) {
        Real* target = faded_in_.data();
        incoming_->response.render(history_, count, [&](std::size_t) { return target; });
        const Real slope = 1 / static_cast<Real>(incoming_->fade);
        for (std::size_t i = 0; i < count; ++i) out[i] += static_cast<Real>(++faded_) * slope * (target[i] - out[i]);
        if (faded_ < incoming_->fade) return;
        out[count - 1] = target[count - 1];
        replace(playing_, incoming_);
    }

    /// How far the block that is playing can hear back from its start.
    [[nodiscard]] std::size_t memory() const { return round_up(layout_.max_taps, layout_.largest_block); }

    /// The memory, the block that is playing, and one more so that a reader is seldom overtaken.
    [[nodiscard]] std::size_t archived_blocks() const {
        return layout_.tail.empty() ? 0 : (memory() + 2 * layout_.largest_block) / layout_.head_block();
    }

    /// Joining a running history would cost the audio thread up to three periods of every level in one call. So the new
    /// response first joins a replay of the input, here, and has only the last few samples to make up there. If the
    /// audio thread outruns the replay, the result is the same and only that saving is lost.
    void rehearse(Response<Real>& response) const {
        History<Real> replay(layout_);
        const Time end = archive_.end();
        const Time aligned = end - phase(end, layout_.largest_block);
        replay.start(std::max(archive_.begin(), aligned - memory()));
        for (int round = 0; round < 2; ++round) { // the second covers the time that the first took
            for (const Time until = archive_.end(); replay.now() < until; replay.advance(layout_.head_block()))
                if (!archive_.read(replay.now(), replay.samples(0, replay.now()))) return;
            response.catch_up(replay);
        }
    }

    Layout<Real> layout_;
    // The audio thread's own:
    History<Real> history_;
    Voice* playing_ = nullptr;
    Voice* incoming_ = nullptr; // fading in
    Voice* waiting_ = nullptr;  // for that fade to end
    std::size_t faded_ = 0;     // samples of the fade that are done
    Buffer<Real> faded_in_;
    // Shared:
    Archive<Real> archive_;
    std::atomic<Voice*> posted_{nullptr};
    // The other threads' own:
    std::mutex mutex_;
    std::vector<std::unique_ptr<Voice>> voices_;
};

FALTUNG_END_NAMESPACE
