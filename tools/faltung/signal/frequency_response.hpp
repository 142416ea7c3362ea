// What a filter does at each frequency.
#pragma once

#include <cstddef>
#include <vector>

namespace cli {

/// At evenly spaced frequencies from 0 to half the rate, both included.
struct FrequencyResponse {
    std::vector<double> gain;  ///< In decibels.
    std::vector<double> phase; ///< In degrees, unwrapped.
    std::vector<double> delay; ///< The group delay, in samples.
};

/// Enough frequencies to show each lobe.
std::size_t points_for(std::size_t taps);

/// `points` is the number of frequencies; 0 takes `points_for` the taps. Where the gain is zero, the phase and the
/// delay go on as they were.
FrequencyResponse frequency_response(const std::vector<double>& taps, std::size_t points);

/// The frequencies of `points` points.
std::vector<double> frequency_axis(std::size_t points, double rate);

} // namespace cli
