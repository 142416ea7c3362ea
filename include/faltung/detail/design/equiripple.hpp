// Equiripple design: the checks of its bands, and of the taps that the Remez exchange gives.
#pragma once

#include "../base/checks.hpp"
#include "../base/error.hpp"
#include "remez.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The time grows as the square of the taps, and is about a minute here.
inline constexpr std::size_t max_equiripple_taps = 32768;

inline std::vector<WeightedBand> checked_bands(std::size_t taps, std::span<const double> edges,
                                               std::span<const double> gains, std::span<const double> weights,
                                               double rate) {
    const char* const function = "design_equiripple";
    require_nonzero(function, "number of taps", taps);
    if (taps > max_equiripple_taps)
        fail<std::length_error>(function, {taps, " taps are past the limit of ", max_equiripple_taps});
    require_positive(function, "rate", rate);
    require_nonzero(function, "number of gains", gains.size());
    if (edges.size() != 2 * gains.size())
        fail(function, {"there are ", edges.size(), " edges, but ", gains.size(), " gains need ", 2 * gains.size()});
    if (!weights.empty() && weights.size() != gains.size())
        fail(function, {"there are ", weights.size(), " weights, but ", gains.size(), " bands"});
    require_finite(function, "gain", gains);
    for (const double edge : edges) require_within(function, "edge", edge, 0, rate / 2);
    for (const double weight : weights) require_positive(function, "weight", weight);

    std::vector<WeightedBand> bands;
    for (std::size_t i = 0; i < gains.size(); ++i) {
        const double low = edges[2 * i], high = edges[2 * i + 1];
        if (high < low)
            fail(function, {"band ", i, " runs from ", low, " down to ", high, ", but its edges must rise"});
        if (i > 0 && low < edges[2 * i - 1])
            fail(function, {"band ", i, " begins at ", low, " and the one before ends at ", edges[2 * i - 1],
                            ", but the bands must rise and must not overlap"});
        if (i > 0 && low == edges[2 * i - 1] && gains[i] != gains[i - 1])
            fail(function,
                 {"bands ", i - 1, " and ", i, " overlap at ", low, ", but different gains need a gap between them"});
        if (taps % 2 == 0 && high == rate / 2 && gains[i] != 0)
            fail(function, {"the gain at half the rate is ", gains[i], ", but a symmetric filter of ", taps,
                            " taps has 0 there; use an odd number of taps"});
        bands.push_back({low / rate, high / rate, gains[i], weights.empty() ? 1 : weights[i]});
    }
    return bands;
}

template <class Real>
std::vector<Real> equiripple(std::size_t taps, const std::vector<WeightedBand>& bands) {
    const char* const function = "design_equiripple";
    const double gain = bands[0].gain;
    const auto has_that_gain = [gain](const WeightedBand& band) { return band.gain == gain; };
    if ((taps % 2 == 1 || gain == 0) && std::all_of(bands.begin(), bands.end(), has_that_gain)) {
        std::vector<Real> delay(taps); // which has no error at all
        delay[taps / 2] = static_cast<Real>(gain);
        return delay;
    }

    Remez remez(taps, bands);
    if (!remez.has_reference())
        fail(function, {"the bands hold too few frequencies to determine ", taps, " taps; widen them"});
    remez.exchange();
    constexpr int most_refinements = 8;
    std::vector<double> h(taps);
    remez.refine(h);
    for (int round = 0; round == 0 || !remez.is_equiripple(h); ++round) {
        if (round == most_refinements)
            fail(function, {"the design of ", taps,
                            " taps did not converge: rounding hides its ripple, or its gain outside the bands is "
                            "huge; use fewer taps, or narrow the widest gap between the bands"});
        remez.refine(h);
    }

    std::vector<Real> rounded(h.begin(), h.end());
    if constexpr (sizeof(Real) < sizeof(double))
        if (!remez.is_equiripple({rounded.begin(), rounded.end()}))
            fail(function,
                 {"rounding the taps to float would spoil their ripple of ", remez.level(), "; design them in double"});
    return rounded;
}

FALTUNG_END_NAMESPACE
