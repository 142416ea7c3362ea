// Convolution inside an audio callback: no latency, calls of any size, and about the same work in every call.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/ownership.hpp"
#include "detail/stream/live_convolver.hpp"
#include "detail/stream/stream_checks.hpp"
#include "matrix_convolver.hpp"
#include "options.hpp"

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// One channel. `set_response`, `latency` and `describe` may be called from any thread at any time, and the others
/// from one thread at a time. It keeps what it needs of each response.
template <detail::RealType Real>
class RealtimeConvolver {
public:
    /// Throws std::invalid_argument if `h` is empty or longer than `max_taps`, and std::length_error for a size past
    /// max_fft_size / 2.
    explicit RealtimeConvolver(detail::ArrayRef<const Real> h, const RealtimeOptions& options = {}) {
        constexpr const char* function = "RealtimeConvolver";
        const std::size_t max_taps = options.max_taps != 0 ? options.max_taps : h.size();
        detail::require_response(function, h.size(), max_taps);
        live_ = detail::make_live_engine<Real>(h, max_taps, detail::usual_call(function, options.block));
    }

    /// Convolves the next samples. `in` may be `out`. Never allocates, locks or calls the system. Throws
    /// std::invalid_argument if the lengths differ or the buffers overlap in part.
    void process(detail::ArrayRef<const Real> in, detail::ArrayRef<Real> out) {
        constexpr const char* function = "RealtimeConvolver::process";
        detail::require_matching(function, in, out);
        live(function).process(in.data(), out.data(), in.size());
    }

    /// The same for a host's pointers, each to `count` samples. It also throws if one is null and `count` is not 0.
    void process(const Real* in, Real* out, std::size_t count) {
        if (count != 0 && (in == nullptr || out == nullptr))
            detail::fail("RealtimeConvolver::process",
                         {in == nullptr ? "the input" : "the output", " is a null pointer"});
        process({in, count}, {out, count});
    }

    /// Prepares `h` on the calling thread. With the next `process`, or once a running fade has ended, the output fades
    /// linearly to that of `h` on all the input so far. Of several that wait, the newest wins. Frees the responses
    /// that have faded out. Throws std::invalid_argument, and changes nothing, if `h` is empty or past `max_taps`.
    void set_response(detail::ArrayRef<const Real> h, std::size_t fade_samples) {
        constexpr const char* function = "RealtimeConvolver::set_response";
        detail::require_response(function, h.size(), live(function).max_taps());
        live_->set_response(h, fade_samples);
    }

    [[nodiscard]] std::size_t latency() const { return 0; }

    /// Returns the taps − 1 samples that are still owed, and resets. This allocates.
    std::vector<Real> flush() {
        std::vector<Real> rest(live("RealtimeConvolver::flush").sounding_taps() - 1);
        process(rest, rest);
        reset();
        return rest;
    }

    /// Forgets all input, and ends any fade in favour of the newest response. Never allocates or locks.
    void reset() { live("RealtimeConvolver::reset").reset(); }

    [[nodiscard]] std::string describe() const { return live("RealtimeConvolver::describe").describe(); }

private:
    [[nodiscard]] detail::LiveEngine<Real>& live(const char* function) const {
        guard_.check(function);
        return *live_;
    }

    detail::MoveGuard guard_;
    std::unique_ptr<detail::LiveEngine<Real>> live_;
};

template <detail::SampleRange H>
RealtimeConvolver(const H&, const RealtimeOptions& = {}) -> RealtimeConvolver<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
