#include "lost_response.hpp"

#include <faltung/fft_plan.hpp>
#include <faltung/frequencies.hpp>

#include <algorithm>
#include <cmath>
#include <complex>

namespace cli {
namespace {

constexpr double weak_power = 1e-2; // As a part of the sweep's mean power.

/// The spectrum of `signal` over its peak, so that no square overflows.
std::vector<std::complex<double>> scaled_spectrum(const faltung::RealFftPlan<double>& plan,
                                                  const std::vector<double>& signal, std::vector<double>& work) {
    double peak = 0;
    for (const double sample : signal) peak = std::max(peak, std::abs(sample));
    std::fill(work.begin(), work.end(), 0.0);
    for (std::size_t i = 0; i < signal.size() && peak > 0; ++i) work[i] = signal[i] / peak;
    std::vector<std::complex<double>> bins(work.size() / 2 + 1);
    plan.forward(work, bins);
    return bins;
}

} // namespace

LostResponse lost_response(const std::vector<double>& recording, const std::vector<double>& sweep, std::size_t taps) {
    std::vector<double> response(2 * faltung::next_fast_size((recording.size() + sweep.size() + 1) / 2));
    const faltung::RealFftPlan<double> plan(response.size());
    auto quotient = scaled_spectrum(plan, recording, response);
    const auto divisor = scaled_spectrum(plan, sweep, response);
    double mean_power = 0;
    for (const auto bin : divisor) mean_power += std::norm(bin) / static_cast<double>(divisor.size());
    for (std::size_t k = 0; k < quotient.size(); ++k)
        quotient[k] *= std::conj(divisor[k]) / std::max(std::norm(divisor[k]), weak_power * mean_power);
    plan.inverse(quotient, response);

    const std::size_t kept = std::min(taps, recording.size()); // The negative lags follow the positive ones.
    double inside = 0;
    double outside = 0;
    std::size_t peak = kept;
    for (std::size_t i = 0; i < response.size(); ++i) {
        (i < kept ? inside : outside) += response[i] * response[i];
        if (i >= kept && std::abs(response[i]) > std::abs(response[peak])) peak = i;
    }
    return {outside > 0 ? outside / (inside + outside) : 0,
            static_cast<std::ptrdiff_t>(peak) - (peak < recording.size() ? 0 : std::ssize(response))};
}

} // namespace cli
