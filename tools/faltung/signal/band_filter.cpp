#include "band_filter.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"

#include <faltung/fir_design.hpp>

#include <algorithm>
#include <array>

namespace cli {
namespace {

const char* name_of(Band band) {
    constexpr std::array names{"lowpass", "highpass", "bandpass", "bandstop"};
    return names[static_cast<std::size_t>(band)];
}

/// The narrowest of the bands between 0, the cutoffs and half the rate.
double narrowest_band(const FilterSpec& spec, double rate) {
    const auto& cutoffs = spec.cutoffs;
    for (const double cutoff : cutoffs)
        if (!(cutoff > 0 && cutoff < rate / 2))
            fail("--{}: {} Hz must be above 0 and below {} Hz, half the sample rate", name_of(spec.band), cutoff,
                 rate / 2);
    const double outer = std::min(cutoffs.front(), rate / 2 - cutoffs.back());
    if (cutoffs.size() == 1) return outer;
    if (cutoffs[0] >= cutoffs[1])
        fail("--{}: the low edge, {} Hz, must be below the high edge, {} Hz", name_of(spec.band), cutoffs[0],
             cutoffs[1]);
    return std::min(outer, cutoffs[1] - cutoffs[0]);
}

} // namespace

std::vector<double> design_filter(const FilterSpec& spec, double rate) {
    const double room = narrowest_band(spec, rate);
    if (spec.transition > room)
        fail("--transition: {} Hz is wider than the narrowest band, which has {:g} Hz", spec.transition, room);
    const double transition = spec.transition > 0 ? spec.transition : room / 4;
    const double taps_times_width = (spec.attenuation - 7.95) / 14.357 * rate; // Kaiser's formula.
    if (spec.taps == 0 && taps_times_width / transition > limits::taps)
        fail("a transition of {:g} Hz at a rate of {} Hz needs more than the limit of {} taps; give --taps", transition,
             rate, limits::taps);
    const auto estimate = faltung::kaiser_estimate(spec.attenuation, spec.taps == 0 ? transition : rate / 4, rate);
    const std::size_t taps = spec.taps == 0 ? estimate.taps : spec.taps;
    if (taps % 2 == 0 && (spec.band == Band::highpass || spec.band == Band::bandstop))
        fail("--taps: a {} filter needs an odd number, such as {}", name_of(spec.band), taps + 1);
    const double reached = taps_times_width / static_cast<double>(taps);
    if (spec.taps != 0 && reached > 2 * room)
        warn("with {} the transition is about {:.3g} Hz wide, too wide for a band of {:g} Hz", counted(taps, "tap"),
             reached, room);

    const faltung::DesignOptions options{.rate = rate, .window = faltung::Window::kaiser(estimate.beta)};
    switch (spec.band) {
    case Band::lowpass: return faltung::design_lowpass(taps, spec.cutoffs[0], options);
    case Band::highpass: return faltung::design_highpass(taps, spec.cutoffs[0], options);
    case Band::bandpass: return faltung::design_bandpass(taps, spec.cutoffs[0], spec.cutoffs[1], options);
    case Band::bandstop: break;
    }
    return faltung::design_bandstop(taps, spec.cutoffs[0], spec.cutoffs[1], options);
}

std::string describe(const FilterSpec& spec) {
    if (spec.cutoffs.size() == 1) return fmt::format("{} at {} Hz", name_of(spec.band), spec.cutoffs[0]);
    return fmt::format("{} from {} to {} Hz", name_of(spec.band), spec.cutoffs[0], spec.cutoffs[1]);
}

} // namespace cli
