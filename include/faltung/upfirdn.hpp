// Changes the rate by a ratio of whole numbers, with a filter of the caller's.
#pragma once

#include "detail/base/push_macros.hpp"

#include "convolution_plan.hpp"
#include "convolve.hpp"
#include "correlate.hpp"
#include "detail/base/array_ref.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/shape.hpp"
#include "detail/multirate/upfirdn_engine.hpp"
#include "detail/multirate/whole_upfirdn.hpp"
#include "detail/stream/stream_checks.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Fails if `size` samples and `taps` taps give more outputs than an array can hold.
inline void require_outputs(const char* function, std::size_t size, std::size_t taps, RateChange change) {
    const double stuffed = static_cast<double>(size) * static_cast<double>(change.up) + static_cast<double>(taps);
    if (stuffed >= 0x1p63 || stuffed / static_cast<double>(change.down) > static_cast<double>(max_elements))
        fail<std::length_error>(function, {size, " samples, up by ", change.up, " and down by ", change.down,
                                           ", are past the limit of ", max_elements, " elements"});
}

inline RateChange checked_change(const char* function, std::size_t up, std::size_t down) {
    const auto require_factor = [function](const char* name, std::size_t factor) {
        require_nonzero(function, name, factor);
        if (factor > max_fft_size)
            fail<std::length_error>(function,
                                    {"the ", name, " is ", factor, ", which is past the limit of ", max_fft_size});
    };
    require_factor("up factor", up);
    require_factor("down factor", down);
    return {up, down};
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// Puts up − 1 zeros between the samples of `x`, convolves with `h`, and keeps every `down`th output from the first
/// on: scipy.signal.upfirdn, with the signal first. Only those outputs are computed, and no stuffed zero is multiplied.
/// O(outputs·taps/up) at worst. Throws std::invalid_argument if a factor is 0, std::length_error past `max_fft_size`.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] std::vector<detail::CommonSample<X, H>> upfirdn(const X& x, const H& h, std::size_t up = 1,
                                                              std::size_t down = 1) {
    using Real = detail::CommonReal<X, H>;
    using Input = detail::WithParts<detail::ElementOf<X>, Real>;
    using Tap = detail::WithParts<detail::ElementOf<H>, Real>;
    const detail::RateChange change = detail::checked_change("upfirdn", up, down);
    const auto signal = detail::promoted<Input>(x);
    const auto taps = detail::promoted<Tap>(h);
    if (signal.empty() || taps.empty()) return {};
    detail::require_outputs("upfirdn", signal.size(), taps.size(), change);
    return detail::whole_upfirdn<detail::CommonSample<X, H>, Input, Tap>(signal, taps, change);
}

/// `upfirdn` for a signal that arrives in pieces. It has no latency: after n inputs it has written every output j with
/// j·down < n·up. Each output costs taps/up products. Use it from one thread at a time.
template <detail::SampleType Sample>
class UpfirdnStream {
public:
    /// Complex samples take real or complex taps. Throws std::invalid_argument if `h` is empty or a factor is 0, and
    /// std::length_error for a size past the limits.
    template <detail::NumberRange H>
        requires(detail::is_complex<Sample> || detail::RealRange<H>)
    explicit UpfirdnStream(const H& h, std::size_t up = 1, std::size_t down = 1) {
        using Tap = detail::WithParts<detail::ElementOf<H>, detail::RealOf<Sample>>;
        const detail::RateChange change = detail::checked_change("UpfirdnStream", up, down);
        detail::require_taps("UpfirdnStream", detail::size_of(h));
        change_ = change.in_lowest_terms();
        engine_ = detail::make_upfirdn_engine<Sample, Tap>(detail::promoted<Tap>(h), change);
    }
    explicit UpfirdnStream(detail::ArrayRef<const Sample> h, std::size_t up = 1, std::size_t down = 1)
        : UpfirdnStream(std::span<const Sample>(h), up, down) {}

    /// The most that `process` ever writes for `count` inputs: ⌈count·up/down⌉.
    [[nodiscard]] std::size_t max_output(std::size_t count) const {
        guard_.check("UpfirdnStream::max_output");
        detail::require_outputs("UpfirdnStream::max_output", count, 0, change_);
        return change_.outputs_before(std::uint64_t{count} * change_.up);
    }

    /// Takes all of `in`, and returns the number of samples written to `out`. Never allocates, locks or calls the
    /// system. Throws std::invalid_argument if `out` is shorter than max_output(in.size()) or overlaps `in`.
    std::size_t process(detail::ArrayRef<const Sample> in, detail::ArrayRef<Sample> out) {
        constexpr const char* function = "UpfirdnStream::process";
        Engine& engine = checked(function);
        if (in.empty()) return 0;
        detail::require_room<Sample>(function, in, out, max_output(in.size()));
        return engine.process(in, out);
    }

    /// Returns the outputs of `upfirdn` that have not been written, and resets. This allocates.
    std::vector<Sample> flush() {
        Engine& engine = checked("UpfirdnStream::flush");
        std::vector<Sample> rest(engine.owed());
        engine.finish(rest);
        return rest;
    }

    /// Forgets all input. Never allocates or locks.
    void reset() { checked("UpfirdnStream::reset").reset(); }

    [[nodiscard]] std::size_t latency() const { return 0; }

private:
    using Engine = detail::RateEngine<Sample>;

    [[nodiscard]] Engine& checked(const char* function) const {
        guard_.check(function);
        return *engine_;
    }

    detail::RateChange change_{}; // in lowest terms
    std::unique_ptr<Engine> engine_;
    detail::MoveGuard guard_;
};

template <detail::SampleRange H>
UpfirdnStream(const H&, std::size_t = 1, std::size_t = 1) -> UpfirdnStream<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
