// The ECG example, on a made-up signal and on a real one.
#include "../../examples/ecg/clean_ecg.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"

#include <faltung/spectrum.hpp>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <numbers>
#include <vector>

namespace ecg_test {
namespace {

TEST_CASE("the ECG filter takes out wander and hum, and leaves the rest in its place", "[ecg]") {
    constexpr double rate = 250;
    const auto tone = [](double hertz, std::size_t j) {
        return std::sin(2 * std::numbers::pi * hertz * static_cast<double>(j) / rate);
    };
    const auto heart = [&](std::size_t j) { return 0.5 * tone(1.2, j) + 0.5 * tone(17, j); };
    std::vector<double> x(8000);
    for (std::size_t j = 0; j < x.size(); ++j)
        x[j] = heart(j) + 1 + tone(0.15, j) + 0.5 * tone(50.2, j) + 0.1 * tone(100.4, j);

    const std::vector<double> y = clean_ecg(x, rate, 50);
    REQUIRE(y.size() == x.size());
    double worst = 0;
    for (std::size_t j = 2500; j < 5500; ++j) worst = std::max(worst, std::abs(y[j] - heart(j)));
    CHECK(worst < 3.6e-3); // The amplitudes add up to 3.6, and the ripple is 60 dB down.
}

// MIT-BIH Arrhythmia Database, record 208 (Moody and Mark, 2001; PhysioNet, Goldberger et al., 2000; ODC-By 1.0).
TEST_CASE("the ECG filter cleans five minutes of a real recording", "[ecg][data]") {
    if (!support::have_data()) return;
    std::ifstream file(support::data_path("tables/mitbih_208_mlii_360hz.txt"));
    std::vector<double> x;
    for (double sample = 0; file >> sample;) x.push_back(sample);
    REQUIRE(x.size() == 108000);

    const std::vector<double> y = clean_ecg(x, 360, 60);
    REQUIRE(y.size() == x.size());
    const faltung::WelchOptions options{.rate = 360, .segment = 3600}; // Bin k is at k/10 Hz.
    const std::vector<double> before = faltung::welch(x, options).values;
    const std::vector<double> after = faltung::welch(y, options).values;

    // From scipy.signal.welch, in mV²/Hz.
    CHECK(before[2] == Approx(0.37574356851821883).epsilon(1e-12));
    CHECK(before[600] == Approx(0.0006198198375033669).epsilon(1e-12));

    const auto change_db = [&](std::size_t k) { return 10 * std::log10(after[k] / before[k]); };
    // The measuring window lets 0.4 Hz leak into these bins, which hides the filter's full depth.
    for (const std::size_t wander : {1U, 2U}) CHECK(change_db(wander) < -35);
    for (const std::size_t hum : {599U, 600U, 601U, 1200U}) CHECK(change_db(hum) < -50);
    double worst = 0;
    for (std::size_t k = 10; k <= 580; ++k) worst = std::max(worst, std::abs(change_db(k)));
    CHECK(worst < 0.05);
}

} // namespace
} // namespace ecg_test
