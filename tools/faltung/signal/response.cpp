#include "response.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"

#include <faltung/resample.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace cli {
namespace {

constexpr faltung::ResampleOptions response_quality{.attenuation = 150, .passband = 0.92};

} // namespace

void check_total_taps(std::size_t filters, std::size_t taps) {
    if (filters * taps > limits::total_taps)
        fail("{} channels of {} taps are over the limit of {} taps in all", filters, taps, limits::total_taps);
}

void check_rate_ratio(double from, double to) {
    if (to / from > limits::rate_ratio || from / to > limits::rate_ratio)
        fail("the rates {} Hz and {} Hz differ by more than the limit, a factor of {}", from, to, limits::rate_ratio);
}

std::size_t resampled_size(std::size_t count, double from, double to, std::size_t limit) {
    check_rate_ratio(from, to);
    const auto size = static_cast<std::size_t>(std::ceil(static_cast<double>(count) * to / from));
    if (size > limit) fail("resampling to {} Hz would give {} samples a channel, and the limit is {}", to, size, limit);
    return size;
}

Response resampled(const Response& response, double from, double to) {
    Response result;
    result.taps =
        resampled_size(response.taps, from, to, std::min(limits::taps, limits::total_taps / response.channels.size()));
    for (const auto& channel : response.channels) {
        auto [taps, lead] = faltung::resample_response(channel, from, to, response_quality);
        taps.resize(result.taps + 2 * lead); // our count of the taps may differ by its rounding
        result.lead = lead;
        result.channels.push_back(std::move(taps));
    }
    return result;
}

std::vector<double> resampled(const std::vector<double>& signal, double from, double to, std::size_t limit) {
    resampled_size(signal.size(), from, to, limit);
    return faltung::resample(signal, from, to, response_quality);
}

std::vector<Route> choose_routes(std::size_t inputs, std::size_t channels, const std::string& response_name) {
    if (inputs == 2 && channels == 4) {
        note("the 4 channels of {} are taken as true stereo: LL, LR, RL, RR", response_name);
        return {{0, 0, 0}, {1, 0, 2}, {0, 1, 1}, {1, 1, 3}};
    }
    if (inputs != channels && inputs != 1 && channels != 1)
        fail("{} has {} channels, but an input of {} needs 1, {}{}; --column chooses among the input's", response_name,
             channels, inputs, inputs == 2 ? "2 or " : "or ", inputs == 2 ? 4 : inputs);
    std::vector<Route> routes(std::max(inputs, channels));
    for (std::size_t c = 0; c < routes.size(); ++c) routes[c] = {c % inputs, c, c % channels};
    return routes;
}

} // namespace cli
