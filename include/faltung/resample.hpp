// Changes the sample rate by any ratio, in one call or as a stream.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/shape.hpp"
#include "detail/multirate/rate_converter.hpp"
#include "detail/stream/stream_checks.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

FALTUNG_BEGIN_PUBLIC

struct ResampleOptions {
    double attenuation = 110; ///< Decibels by which aliases and images lie down, at least: from 20 to 180.
    double passband = 0.9;    ///< The flat band, as a part of the lower Nyquist frequency: from 0.1 to 0.999.
    bool low_latency = false; ///< No blocks, so that a stream's latency is about half the filter. It takes more time.
};

/// An impulse response at a new rate. Tap j stands at the time (j − lead)/to_rate.
template <detail::SampleType Sample>
struct ResampledResponse {
    std::vector<Sample> taps;
    std::size_t lead = 0; ///< The taps that ring before the first of the original.
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_DETAIL

inline RateRatio checked_ratio(const char* function, double from, double to, const ResampleOptions& options) {
    constexpr double largest_ratio = 1024;
    require_positive(function, "input rate", from);
    require_positive(function, "output rate", to);
    if (from > largest_ratio * to || to > largest_ratio * from)
        fail(function,
             {"the rates are ", from, " and ", to, ", but may differ by a factor of at most ", largest_ratio});
    require_within(function, "attenuation", options.attenuation, 20, 180);
    require_within(function, "passband", options.passband, 0.1, 0.999);
    return RateRatio::of(from, to);
}

inline ChainSpec chain_spec(const ResampleOptions& options, std::size_t early = 0) {
    return {options.attenuation, options.passband, options.low_latency, early};
}

/// How far the filters ring to each side, in samples of the new rate.
inline std::size_t ringing(RateRatio ratio, const ResampleOptions& options) {
    if (ratio.inputs == ratio.outputs) return 0;
    const std::size_t lower = KaiserSinc(options.passband / 2, 0.5, options.attenuation).taps() / 2 + KaiserSinc::unit;
    return std::max(lower, static_cast<std::size_t>(ratio.outputs_for(lower)));
}

inline std::size_t checked_outputs(const char* function, RateRatio ratio, std::size_t inputs, std::size_t held = 0) {
    if (inputs > max_elements ||
        static_cast<double>(inputs + held) / ratio.increment() > static_cast<double>(max_elements))
        fail<std::length_error>(function, {inputs, " inputs give more than the limit of ", max_elements, " outputs"});
    return static_cast<std::size_t>(ratio.outputs_for(inputs + held));
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The ⌈size·to_rate/from_rate⌉ samples of `x` at the new rate. Output j stands at time j/to_rate, and `x` is zero
/// past its ends. O(n). Throws std::invalid_argument unless the rates are positive and within a factor of 1024, and
/// the options within their limits.
template <detail::NumberRange X>
[[nodiscard]] std::vector<detail::CommonSample<X>> resample(const X& x, double from_rate, double to_rate,
                                                            const ResampleOptions& options = {}) {
    using Sample = detail::CommonSample<X>;
    const detail::RateRatio ratio = detail::checked_ratio("resample", from_rate, to_rate, options);
    const auto signal = detail::promoted<Sample>(x);
    std::vector<Sample> y;
    y.reserve(detail::checked_outputs("resample", ratio, signal.size()));
    if (signal.empty()) return y;

    // The result grows piece by piece, so that its zeros are still in the cache when they are replaced.
    const auto piece = static_cast<std::size_t>(4096 * ratio.increment());
    const auto converter = detail::make_resampler_engine<Sample>(ratio, detail::chain_spec(options));
    std::size_t written = 0;
    for (std::size_t done = 0, count = 0; done < signal.size(); done += count) {
        count = std::min(piece, signal.size() - done);
        y.resize(static_cast<std::size_t>(ratio.outputs_for(done + count)));
        written += converter->process({signal.data() + done, count}, std::span(y).subspan(written));
    }
    converter->finish(std::span(y).subspan(written));
    return y;
}

/// The filter `h` at another rate: it has the same gain at every frequency of the pass band, and the same phase but
/// for a delay of `lead` new samples. Equal rates give a copy. O(n). Throws as `resample` does.
template <detail::NumberRange H>
[[nodiscard]] ResampledResponse<detail::CommonSample<H>> resample_response(const H& h, double from_rate, double to_rate,
                                                                           const ResampleOptions& options = {}) {
    using Sample = detail::CommonSample<H>;
    const detail::RateRatio ratio = detail::checked_ratio("resample_response", from_rate, to_rate, options);
    const auto given = detail::promoted<Sample>(h);
    if (given.empty()) return {};
    const std::size_t lead = detail::ringing(ratio, options);
    std::vector<Sample> taps(detail::checked_outputs("resample_response", ratio, given.size()) + 2 * lead);
    const auto converter = detail::make_resampler_engine<Sample>(ratio, detail::chain_spec(options, lead));
    converter->finish(std::span(taps).subspan(converter->process(given, taps)));

    // Taps that are twice as dense would add up to twice as much.
    const auto scale = static_cast<detail::RealOf<Sample>>(ratio.increment());
    for (Sample& tap : taps) tap *= scale;
    return {std::move(taps), lead};
}

/// `resample` for a signal that arrives in pieces: all the outputs together are its result, to the bit, however the
/// input is cut. Use it from one thread at a time.
template <detail::SampleType Sample>
class Resampler {
public:
    /// Throws as `resample` does.
    Resampler(double from_rate, double to_rate, const ResampleOptions& options = {})
        : ratio_(detail::checked_ratio("Resampler", from_rate, to_rate, options)),
          converter_(detail::make_resampler_engine<Sample>(ratio_, detail::chain_spec(options))) {}

    /// The most that `process` ever writes for `count` inputs. Outputs come in bursts, so this includes `latency()`.
    [[nodiscard]] std::size_t max_output(std::size_t count) const {
        const Converter& converter = checked("Resampler::max_output");
        return detail::checked_outputs("Resampler::max_output", ratio_, count, converter.latency());
    }

    /// Takes all of `in`, and returns the number of samples written to `out`. Never allocates, locks or calls the
    /// system. Throws std::invalid_argument if `out` is shorter than max_output(in.size()) or overlaps `in`.
    std::size_t process(detail::ArrayRef<const Sample> in, detail::ArrayRef<Sample> out) {
        constexpr const char* function = "Resampler::process";
        Converter& converter = checked(function);
        if (in.empty()) return 0;
        detail::require_room<Sample>(function, in, out, max_output(in.size()));
        return converter.process(in, out);
    }

    /// Returns the outputs that are still owed, and resets. This allocates.
    std::vector<Sample> flush() {
        Converter& converter = checked("Resampler::flush");
        std::vector<Sample> rest(converter.owed());
        converter.finish(rest);
        return rest;
    }

    /// Forgets all input. Never allocates or locks.
    void reset() { checked("Resampler::reset").reset(); }

    /// An output is written at the latest when this many inputs past its time have come. It is not shifted.
    [[nodiscard]] std::size_t latency() const { return checked("Resampler::latency").latency(); }

    [[nodiscard]] std::string describe() const { return checked("Resampler::describe").describe(); }

private:
    using Converter = detail::ResamplerEngine<Sample>;

    [[nodiscard]] Converter& checked(const char* function) const {
        guard_.check(function);
        return *converter_;
    }

    detail::RateRatio ratio_;
    std::unique_ptr<Converter> converter_;
    detail::MoveGuard guard_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
