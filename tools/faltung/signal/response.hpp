// An impulse response, and which of its channels joins which input to which output.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace cli {

struct Response {
    std::vector<std::vector<double>> channels; ///< Of equal length.
    std::size_t taps = 0;                      ///< The length that counts for the length of the result.
    std::size_t lead = 0; ///< Samples before tap 0. Resampling rings before the first tap and after the last.
};

/// Throws Error if so many filters of so many taps are over the limit.
void check_total_taps(std::size_t filters, std::size_t taps);

/// Throws Error if the change of rate is over its limit.
void check_rate_ratio(double from, double to);

/// The length of `count` samples at the new rate. Throws Error if that or the change of rate is over its limit.
std::size_t resampled_size(std::size_t count, double from, double to, std::size_t limit);

/// The same filter at another rate: the same gain at each frequency that both rates hold, and no added delay.
Response resampled(const Response& response, double from, double to);

/// The same signal at another rate. Throws Error if it would have more than `limit` samples.
std::vector<double> resampled(const std::vector<double>& signal, double from, double to, std::size_t limit);

struct Route {
    std::size_t input;
    std::size_t output;
    std::size_t channel; ///< Of the response.
};

/// The routes in the order of their outputs. Throws Error if the numbers of channels do not go together.
std::vector<Route> choose_routes(std::size_t inputs, std::size_t channels, const std::string& response_name);

} // namespace cli
