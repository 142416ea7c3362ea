#include "frequency_response.hpp"

#include <faltung/fft_plan.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <numbers>

namespace cli {
namespace {

constexpr double least_gain = 1e-20; // Stands for zero, which has no logarithm.
constexpr double rounding = 1e-9;    // Below this part of the largest tap, rounding spoils the group delay.

} // namespace

std::size_t points_for(std::size_t taps) {
    return std::bit_ceil(std::max(taps, std::clamp<std::size_t>(8 * taps, 2048, 1 << 18))) + 1;
}

// With G the transform of n·h[n], the group delay is Re(G/H).
FrequencyResponse frequency_response(const std::vector<double>& taps, std::size_t points) {
    if (points == 0) points = points_for(taps.size());
    const std::size_t size = 2 * (points - 1);
    const double peak = std::abs(
        *std::max_element(taps.begin(), taps.end(), [](double a, double b) { return std::abs(a) < std::abs(b); }));
    std::vector<double> h(size), weighted(size);
    for (std::size_t n = 0; n < taps.size() && peak > 0; ++n) {
        h[n % size] += taps[n] / peak;
        weighted[n % size] += static_cast<double>(n) * (taps[n] / peak);
    }
    const faltung::RealFftPlan<double> plan(size);
    std::vector<std::complex<double>> spectrum(points), slope(points);
    plan.forward(h, spectrum);
    plan.forward(weighted, slope);

    const auto has_phase = [](std::complex<double> bin) { return std::abs(bin) > rounding; };
    const auto first =
        static_cast<std::size_t>(std::find_if(spectrum.begin(), spectrum.end(), has_phase) - spectrum.begin());
    const double turn = 360 / static_cast<double>(size); // The degrees by which a sample's delay turns the next bin.
    double delay = first < points ? (slope[first] / spectrum[first]).real() : 0;
    double phase = 0;
    FrequencyResponse response;
    for (std::size_t k = 0; k < points; ++k) {
        const double before = delay;
        if (has_phase(spectrum[k])) delay = (slope[k] / spectrum[k]).real();
        // Of the angles that the bin may have, the nearest to what the delay predicts. Beside a zero it may be wild.
        if (k > 0)
            phase -= turn * std::clamp(std::abs(before) < std::abs(delay) ? before : delay, 0.0,
                                       static_cast<double>(taps.size()));
        if (has_phase(spectrum[k])) {
            const double angle = std::arg(spectrum[k]) * 180 / std::numbers::pi;
            phase = angle + 360 * std::floor((phase - angle) / 360 + 0.501); // A change of sign always leads.
        }
        response.gain.push_back(
            20 * (std::log10(std::max(std::abs(spectrum[k]), least_gain)) + (peak > 0 ? std::log10(peak) : 0)));
        response.phase.push_back(phase);
        response.delay.push_back(delay);
    }
    return response;
}

std::vector<double> frequency_axis(std::size_t points, double rate) {
    std::vector<double> frequencies(points);
    for (std::size_t k = 0; k < points; ++k)
        frequencies[k] = rate / 2 * static_cast<double>(k) / static_cast<double>(points - 1);
    return frequencies;
}

} // namespace cli
