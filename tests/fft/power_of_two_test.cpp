#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/fft.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace power_of_two_test {
namespace {

using faltung::FftPlan;
using faltung::Norm;
using faltung::RealFftPlan;
using support::noise;
using support::relative_error;
using support::tolerance;
using Wide = std::complex<long double>;

/// Every bin, in long double. The whole direct sum would take hours, so the textbook FFT stands in for it, and is
/// itself checked against a few direct sums.
std::vector<Wide> wide_spectrum(const std::vector<std::complex<float>>& x) {
    const std::size_t n = x.size();
    const std::vector<Wide> bins = faltung::fft(support::widened(x), {.algorithm = faltung::Algorithm::radix2});
    std::vector<Wide> roots(n);
    for (std::size_t j = 0; j < n; ++j) roots[j] = std::polar(1.0L, -2 * faltung::detail::pi<long double> * j / n);
    for (const std::size_t k : {std::size_t{1}, n / 3, n - 5}) {
        Wide sum = 0;
        for (std::size_t j = 0; j < n; ++j) sum += Wide(x[j]) * roots[j * k % n];
        REQUIRE(std::abs(sum - bins[k]) <= 4 * tolerance<long double>(n) * std::sqrt(static_cast<double>(n)));
    }
    return bins;
}

template <class Real>
void check_all_four(const std::vector<std::complex<float>>& signal, std::vector<Wide> spectrum, Norm norm) {
    using Complex = std::complex<Real>;
    const std::size_t n = signal.size();
    if (norm == Norm::ortho)
        for (Wide& bin : spectrum) bin /= std::sqrt(static_cast<long double>(n));
    const FftPlan<Real> plan(n, {.norm = norm});
    const RealFftPlan<Real> real_plan(n, {.norm = norm});
    CAPTURE(plan.describe(), real_plan.describe(), sizeof(Real));

    std::vector<Complex> out(n);
    plan.forward(std::vector<Complex>(signal.begin(), signal.end()), out);
    CHECK(relative_error(out, spectrum) <= tolerance<Real>(n));
    plan.inverse(std::vector<Complex>(spectrum.begin(), spectrum.end()), out);
    CHECK(relative_error(out, signal) <= tolerance<Real>(n));

    std::vector<Real> reals(n);
    for (std::size_t j = 0; j < n; ++j) reals[j] = signal[j].real();
    std::vector<Wide> half(n / 2 + 1);
    for (std::size_t k = 0; k < half.size(); ++k) half[k] = (spectrum[k] + std::conj(spectrum[(n - k) % n])) / 2.0L;
    std::vector<Complex> bins(half.size());
    real_plan.forward(reals, bins);
    CHECK(relative_error(bins, half) <= tolerance<Real>(n));
    CHECK((bins.front().imag() == 0 && bins.back().imag() == 0));
    bins.assign(half.begin(), half.end());
    bins.front().imag(1000); // which the inverse ignores
    bins.back().imag(-1000);
    std::vector<Real> restored(n);
    real_plan.inverse(bins, restored);
    CHECK(relative_error(restored, reals) <= tolerance<Real>(n));
}

TEST_CASE("every power of two equals a transform in higher precision, each way, scaled or not", "[fft]") {
    for (std::size_t n = 32; n <= 1 << 18; n *= 2) {
        const auto x = noise<std::complex<float>>(n, n);
        const auto spectrum = wide_spectrum(x);
        for (const Norm norm : {Norm::backward, Norm::ortho}) {
            check_all_four<float>(x, spectrum, norm);
            check_all_four<double>(x, spectrum, norm);
        }
    }
}

TEMPLATE_TEST_CASE("a power of two gives the same bits at any alignment, and from split parts", "[fft]", float,
                   double) {
    using Complex = std::complex<TestType>;
    const std::size_t n = GENERATE(256U, 1024U, 4096U, 16384U, 262144U);
    const FftPlan<TestType> plan(n);
    faltung::Workspace workspace = plan.workspace();
    const auto x = noise<Complex>(n);
    const auto want = faltung::ifft(x);
    for (std::size_t skew = 0; skew < 8; ++skew) {
        std::vector<Complex> memory(n + 8, 7);
        const auto out = std::span(memory).subspan(skew, n);
        plan.inverse(x, out);
        CHECK(std::ranges::equal(out, want));
        CHECK(std::ranges::count(memory, Complex(7)) == 8);
    }
    std::vector<TestType> re(n), im(n);
    for (std::size_t j = 0; j < n; ++j) re[j] = x[j].real(), im[j] = x[j].imag();
    plan.inverse(re, im, re, im, workspace);
    std::vector<Complex> joined(n);
    for (std::size_t j = 0; j < n; ++j) joined[j] = {re[j], im[j]};
    CHECK(joined == want);
}

TEMPLATE_TEST_CASE("a power of two gives the same bits on any number of threads", "[fft]", float, double) {
    using Complex = std::complex<TestType>;
    const std::size_t n = GENERATE(2048U, 32768U, 262144U);
    const auto x = noise<Complex>(n);
    const auto reals = noise<TestType>(n);
    const auto bins = faltung::rfft(reals);
    const double usual = std::exchange(faltung::detail::work_per_thread, 10);
    for (const unsigned threads : {3U, 11U}) {
        CHECK(faltung::fft(x, {.threads = threads}) == faltung::fft(x));
        CHECK(faltung::ifft(x, {.threads = threads}) == faltung::ifft(x));
        CHECK(faltung::rfft(reals, {.threads = threads}) == bins);
        CHECK(faltung::irfft(bins, n, {.threads = threads}) == faltung::irfft(bins, n));
    }
    faltung::detail::work_per_thread = usual;
}

} // namespace
} // namespace power_of_two_test
