// A partitioned convolver of one channel, whose response another thread may replace.
#pragma once

#include "../base/threads/mutex.hpp"
#include "../core/engine.hpp"
#include "../dispatch/flush_denormals.hpp"
#include "live/crossfade.hpp"
#include "live/rehearsal.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class LiveEngine : public Engine {
public:
    [[nodiscard]] virtual std::size_t max_taps() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;

    // The audio thread:

    virtual void process(const Real* in, Real* out, std::size_t size) = 0;
    /// The longest response that may yet sound.
    [[nodiscard]] virtual std::size_t sounding_taps() = 0;
    virtual void reset() = 0;

    // Other threads:

    virtual void set_response(std::span<const Real> h, std::size_t fade) = 0;
};

template <class Real>
class LiveConvolver final : public LiveEngine<Real> {
public:
    LiveConvolver(std::span<const Real> h, std::size_t max_taps, std::size_t call, Isa isa = active_isa())
        : plan_({1, 1, {&max_taps, 1}, call}, isa), history_(plan_), rehearsal_(plan_), output_(prepared(h)) {
        output_.playing().start_silent(history_);
        rehearsal_.start(history_);
    }

    [[nodiscard]] std::size_t max_taps() const override { return plan_.max_taps; }
    [[nodiscard]] std::string describe() const override { return plan_.describe(); }

    void process(const Real* in, Real* out, std::size_t size) override {
        const FlushDenormals<Real> flushing;
        output_.take_posted();
        output_.catch_up(history_);
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            count = output_.begin_stretch(std::min(size - done, plan_.room(history_.now())));
            std::copy_n(in + done, count, history_.samples(0, history_.now()));
            history_.advance(count);
            rehearsal_.record(history_);
            output_.render(history_, count, out + done);
        }
        output_.playing().look_ahead(history_, size);
    }

    [[nodiscard]] std::size_t sounding_taps() override {
        process(nullptr, nullptr, 0);
        return output_.sounding_taps();
    }

    void reset() override {
        history_.reset();
        rehearsal_.start(history_);
        output_.take_posted();
        output_.reset(history_);
    }

    void set_response(std::span<const Real> h, std::size_t fade) override {
        const FlushDenormals<Real> flushing;
        const Lock lock(mutex_);
        output_.voices().free_retired();
        auto voice = std::make_unique<Voice<Real>>(plan_, std::array{Route<Real>{0, 0, h}}, fade);
        rehearsal_.rehearse(std::array{&voice->response}, std::array{std::size_t{0}});
        output_.voices().post(std::move(voice));
    }

private:
    [[nodiscard]] Crossfade<Real> prepared(std::span<const Real> h) const {
        const FlushDenormals<Real> flushing;
        return {plan_, std::array{Route<Real>{0, 0, h}}};
    }

    StreamPlan<Real> plan_;
    History<Real> history_;
    Rehearsal<Real> rehearsal_;
    Crossfade<Real> output_;
    Mutex mutex_; // among the other threads
};

template <class Real>
std::unique_ptr<LiveEngine<Real>> make_live_engine(std::span<const Real> h, std::size_t max_taps, std::size_t call) {
    return std::unique_ptr<LiveEngine<Real>>(new LiveConvolver<Real>(h, max_taps, call));
}

FALTUNG_PRECOMPILED_REALS(make_live_engine)

FALTUNG_END_NAMESPACE
