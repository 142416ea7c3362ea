#include "shaping.hpp"

#include "../base/report.hpp"
#include "frequency_response.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cli {
namespace {

double largest_tap(const Response& response) {
    double peak = 0;
    for (const auto& taps : response.channels)
        for (const double tap : taps) peak = std::max(peak, std::abs(tap));
    return peak;
}

void scale(Response& response, double factor) {
    for (auto& taps : response.channels)
        for (double& tap : taps) tap *= factor;
}

/// What one route adds to the measure of its output.
double share_of(const std::vector<double>& taps, Measure measure) {
    if (measure == Measure::energy) return std::inner_product(taps.begin(), taps.end(), taps.begin(), 0.0);
    if (measure == Measure::sum) return std::accumulate(taps.begin(), taps.end(), 0.0);
    const std::vector<double> decibels = frequency_response(taps, 0).gain;
    return std::pow(10, *std::max_element(decibels.begin(), decibels.end()) / 20);
}

} // namespace

Response joined(const std::vector<Response>& responses, bool centred) {
    Response all;
    for (const Response& response : responses) {
        all.taps = std::max(all.taps, response.taps);
        all.lead = std::max(all.lead, response.lead);
    }
    for (const Response& response : responses) {
        const std::size_t start =
            all.lead - response.lead + (centred ? (all.taps - 1) / 2 - (response.taps - 1) / 2 : 0);
        for (const auto& taps : response.channels)
            std::copy(taps.begin(), taps.end(), all.channels.emplace_back(all.taps + 2 * all.lead).data() + start);
    }
    return all;
}

std::size_t trim_delay(Response& response, double decibels) {
    const double level = largest_tap(response) * std::pow(10, -std::abs(decibels) / 20);
    std::size_t delay = response.taps - 1;
    for (const auto& taps : response.channels)
        for (std::size_t i = 0; i < delay; ++i)
            if (std::abs(taps[response.lead + i]) >= level) delay = i;
    for (auto& taps : response.channels) taps.erase(taps.begin(), taps.begin() + static_cast<std::ptrdiff_t>(delay));
    response.taps -= delay;
    return delay;
}

void normalize(Response& response, const std::vector<Route>& routes, Measure measure) {
    const double peak = largest_tap(response);
    if (!std::isnormal(peak)) fail("--normalize-kernel: the response is silent");
    scale(response, 1 / peak); // First, so that no square overflows.
    if (measure == Measure::peak) return;
    std::vector<double> shares;
    shares.reserve(response.channels.size());
    for (const auto& taps : response.channels) shares.push_back(share_of(taps, measure));
    std::vector<double> outputs(routes.back().output + 1);
    for (const Route& route : routes) outputs[route.output] += shares[route.channel];
    double size = 0;
    for (const double output : outputs) size = std::max(size, std::abs(output));
    if (size < 1e-3)
        fail("--normalize-kernel: the taps sum to nearly zero, as a highpass filter's do; take gain or energy");
    scale(response, 1 / (measure == Measure::energy ? std::sqrt(size) : size));
}

void mix(Response& response, const std::vector<Route>& routes, double wet, std::size_t delay) {
    scale(response, wet);
    const bool one_input =
        std::all_of(routes.begin(), routes.end(), [](const Route& route) { return route.input == 0; });
    std::vector<bool> direct(response.channels.size());
    for (const Route& route : routes)
        if (one_input || route.input == route.output) direct[route.channel] = true;
    for (std::size_t c = 0; c < direct.size(); ++c)
        if (direct[c]) response.channels[c][response.lead + delay] += 1 - wet;
}

} // namespace cli
