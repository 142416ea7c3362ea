#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/fft.hpp>
#include <faltung/reference.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <numbers>
#include <span>
#include <vector>

namespace fft_test {
namespace {

using faltung::Algorithm;
using faltung::Norm;
using support::noise;
using support::relative_error;
using support::tolerance;
using Doubles = std::vector<double>;
using Complexes = std::vector<std::complex<double>>;
using Wide = std::complex<long double>;

/// The DFT as a plain sum in long double. reference::dft is the same, but too slow for a thousand lengths.
std::vector<Wide> direct_dft(const std::vector<std::complex<float>>& x) {
    const std::size_t n = x.size();
    std::vector<Wide> root(n);
    for (std::size_t j = 0; j < n; ++j) root[j] = std::polar(1.0L, -2 * faltung::detail::pi<long double> * j / n);
    std::vector<Wide> out(n);
    for (std::size_t k = 0; k <= n / 2; ++k) { // bins k and n − k share their four products
        long double re_cos = 0, re_sin = 0, im_cos = 0, im_sin = 0;
        for (std::size_t j = 0, jk = 0; j < n; ++j, jk += k, jk -= jk >= n ? n : 0) {
            re_cos += x[j].real() * root[jk].real();
            im_cos += x[j].imag() * root[jk].real();
            re_sin += x[j].real() * root[jk].imag();
            im_sin += x[j].imag() * root[jk].imag();
        }
        out[(n - k) % n] = {re_cos + im_sin, im_cos - re_sin};
        out[k] = {re_cos - im_sin, im_cos + re_sin};
    }
    return out;
}

/// Checks all four transforms of one length against the DFT of `signal`, which every type holds exactly.
template <class Real>
void check_length(const std::vector<std::complex<float>>& signal, const std::vector<Wide>& spectrum,
                  Algorithm algorithm) {
    using Complex = std::complex<Real>;
    const std::size_t n = signal.size();
    const faltung::FftPlan<Real> plan(n, {.algorithm = algorithm});
    const faltung::RealFftPlan<Real> real_plan(n, {.algorithm = algorithm});
    CAPTURE(plan.describe(), real_plan.describe(), sizeof(Real));

    std::vector<Complex> x(signal.begin(), signal.end());
    std::vector<Complex> out(n);
    plan.forward(x, out);
    const double forward = relative_error(out, spectrum);
    plan.forward(x, x);
    bool same_in_place = x == out;
    plan.inverse(x, out);
    const double back = relative_error(out, signal);

    std::vector<Real> reals(n);
    for (std::size_t j = 0; j < n; ++j) reals[j] = signal[j].real();
    std::vector<Wide> half(n / 2 + 1);
    for (std::size_t k = 0; k < half.size(); ++k) half[k] = (spectrum[k] + std::conj(spectrum[(n - k) % n])) / 2.0L;
    std::vector<Complex> bins(half.size());
    real_plan.forward(reals, bins);
    std::vector<Real> restored(n);
    real_plan.inverse(bins, restored);

    std::vector<Complex> memory(bins.size());
    const std::span<Real> padded(reinterpret_cast<Real*>(memory.data()), n);
    std::ranges::copy(reals, padded.begin());
    real_plan.forward(padded, memory);
    same_in_place = same_in_place && memory == bins;
    real_plan.inverse(memory, padded);
    same_in_place = same_in_place && std::ranges::equal(padded, restored);

    CHECK(same_in_place);
    CHECK(std::max(forward, back) <= tolerance<Real>(n));
    CHECK(std::max(relative_error(bins, half), relative_error(restored, reals)) <= tolerance<Real>(n));
}

TEST_CASE("every length to 1024 equals the direct sum", "[fft]") {
    for (std::size_t n = 1; n <= 1024; ++n) {
        const auto x = noise<std::complex<float>>(n, n);
        const auto spectrum = direct_dft(x);
        check_length<float>(x, spectrum, Algorithm::automatic);
        check_length<double>(x, spectrum, Algorithm::automatic);
        if (n < 130 || n % 100 == 0) check_length<long double>(x, spectrum, Algorithm::automatic);
    }
}

TEMPLATE_TEST_CASE("odd lengths with large first radices equal the direct sum, and reals are predicted to cost less",
                   "[fft]", float, double) {
    using namespace faltung::detail;
    const std::size_t n = GENERATE(1029U, 1225U, 1715U, 1819U, 2021U, 2401U);
    const auto x = noise<std::complex<float>>(n, n);
    check_length<TestType>(x, direct_dft(x), Algorithm::automatic);
    CAPTURE(n);
    CHECK(choose_real<TestType>(n, active_isa()).shape.cost <
          0.9 * choose_complex<TestType>(n, active_isa()).shape.cost);
}

TEMPLATE_TEST_CASE("the textbook algorithms equal the direct sum", "[fft]", float, double, long double) {
    for (const std::size_t n : {1U, 2U, 3U, 8U, 30U, 256U}) {
        const auto x = noise<std::complex<float>>(n);
        const auto spectrum = faltung::reference::dft(support::widened(x));
        check_length<TestType>(x, spectrum, Algorithm::direct);
        if ((n & (n - 1)) == 0) check_length<TestType>(x, spectrum, Algorithm::radix2);
    }
}

TEMPLATE_TEST_CASE("large lengths keep impulses, linearity, shifts and energy", "[fft]", float, double) {
    using Complex = std::complex<TestType>;
    const std::size_t n = GENERATE(2048U, 2401U, 4097U, 6561U, 7429U, 15625U, 16384U, 44100U, 46500U, 48000U, 51187U,
                                   65537U, 262144U, 393216U);
    CAPTURE(faltung::FftPlan<TestType>(n).describe());
    std::vector<Complex> impulse(n);
    impulse[1] = 1;
    const auto roots = faltung::fft(impulse);
    const auto x = noise<Complex>(n);
    const auto y = noise<Complex>(n, 2);
    const auto x_bins = faltung::fft(x);
    const auto y_bins = faltung::fft(y);

    // One signal tests both linearity and the shift: z[j] = x[j] + 2·y[j − 1].
    std::vector<Complex> z(n);
    std::vector<std::complex<double>> z_bins(n);
    double worst_root = 0;
    long double energy = 0;
    long double bin_energy = 0;
    for (std::size_t k = 0; k < n; ++k) {
        const auto root = std::polar(1.0, 2 * std::numbers::pi * (2 * k < n ? -double(k) : double(n - k)) / double(n));
        worst_root = std::max(worst_root, std::abs(std::complex<double>(roots[k]) - root));
        z[k] = x[k] + TestType{2} * y[(k + n - 1) % n];
        z_bins[k] = std::complex<double>(x_bins[k]) + 2.0 * root * std::complex<double>(y_bins[k]);
        energy += std::norm(Wide(x[k]));
        bin_energy += std::norm(Wide(x_bins[k]));
    }
    CHECK(worst_root <= (sizeof(TestType) == 4 ? 5e-6 : 1e-14));
    CHECK(relative_error(faltung::fft(z), z_bins) <= tolerance<TestType>(n));
    CHECK(std::abs(bin_energy / n / energy - 1) <= tolerance<TestType>(n));
    CHECK(relative_error(faltung::ifft(x_bins), x) <= tolerance<TestType>(n));

    const auto reals = noise<TestType>(n, 3);
    auto whole = faltung::fft(reals);
    whole.resize(n / 2 + 1);
    CHECK(relative_error(faltung::rfft(reals), whole) <= tolerance<TestType>(n));
    CHECK(relative_error(faltung::irfft(whole, n), reals) <= tolerance<TestType>(n));
}

TEMPLATE_TEST_CASE("each transform of a batch equals the direct sum", "[fft]", float, double) {
    using Complex = std::complex<TestType>;
    constexpr std::size_t count = 21; // whole vectors of transforms, and some over
    for (std::size_t n = 1; n <= 66; ++n) {
        CAPTURE(n);
        const std::size_t bins = n / 2 + 1;
        const auto signal = noise<std::complex<float>>(n * count, n);
        std::vector<Wide> want;
        std::vector<Wide> want_bins;
        std::vector<TestType> reals;
        for (auto first = signal.begin(); first != signal.end(); first += static_cast<std::ptrdiff_t>(n)) {
            std::vector<std::complex<float>> one(first, first + static_cast<std::ptrdiff_t>(n));
            for (const Wide bin : direct_dft(one)) want.push_back(bin / static_cast<long double>(n));
            for (auto& value : one) reals.push_back((value = value.real()).real());
            const auto half = direct_dft(one);
            for (std::size_t k = 0; k < bins; ++k) want_bins.push_back(half[k] / static_cast<long double>(n));
        }
        const faltung::FftPlan<TestType> plan(n, {.norm = Norm::forward});
        std::vector<Complex> x(signal.begin(), signal.end());
        plan.forward_batch(x, x);
        CHECK(relative_error(x, want) <= tolerance<TestType>(n));
        std::vector<Complex> back(x.size());
        plan.inverse_batch(x, back);
        CHECK(relative_error(back, signal) <= tolerance<TestType>(n));

        const faltung::RealFftPlan<TestType> real_plan(n, {.norm = Norm::forward});
        x.resize(bins * count);
        real_plan.forward_batch(reals, x);
        CHECK(relative_error(x, want_bins) <= tolerance<TestType>(n));
        for (std::size_t i = 0; i < count; ++i) x[i * bins].imag(100);
        std::vector<TestType> restored(reals.size());
        real_plan.inverse_batch(x, restored);
        CHECK(relative_error(restored, reals) <= tolerance<TestType>(n));
    }
}

TEST_CASE("an impulse at the top of the range stays finite, and one of infinity real", "[fft]") {
    for (const std::size_t n : {8U, 60U, 1000U, 4096U}) {
        std::vector<std::complex<float>> impulse(n);
        impulse[0] = 2e38F;
        CHECK(faltung::fft(impulse) == std::vector(n, impulse[0]));
        CHECK(faltung::rfft(std::vector{2e38F}, n) == std::vector(n / 2 + 1, impulse[0]));
    }
    const Complexes infinite{std::numeric_limits<double>::infinity()};
    CHECK(faltung::fft(infinite) == infinite);
}

TEST_CASE("real transforms of even, odd and single lengths", "[fft]") {
    CHECK(relative_error(faltung::rfft(Doubles{1, 2, 3, 4, 5, 6}),
                         Complexes{21, {-3, 5.1961524}, {-3, 1.7320508}, -3}) < 1e-8);
    CHECK(relative_error(faltung::rfft(std::vector{1, 2, 3, 4, 5}),
                         Complexes{15, {-2.5, 3.4409548}, {-2.5, 0.8122992}}) < 1e-8);
    CHECK(faltung::rfft(Doubles{7}) == Complexes{7});
}

TEST_CASE("the inverse real transform ignores imaginary DC and Nyquist parts, and keeps its input", "[fft]") {
    CHECK(relative_error(faltung::irfft(Complexes{{1, 100}, 0, 0, {0, 100}}, 6), Doubles(6, 1.0 / 6)) < 1e-15);
    for (const std::size_t n : {5U, 64U, 1009U, 2018U}) {
        auto bins = noise<std::complex<double>>(n / 2 + 1);
        const auto x = faltung::irfft(bins, n);
        CHECK(bins == noise<std::complex<double>>(n / 2 + 1));
        bins.front().imag(std::numeric_limits<double>::quiet_NaN());
        if (n % 2 == 0) bins.back().imag(1e300);
        CHECK(faltung::irfft(bins, n) == x);
    }
}

TEST_CASE("each norm puts its factor where NumPy does", "[fft]") {
    const std::size_t n = GENERATE(7U, 64U, 1009U, 2401U);
    const auto size = static_cast<double>(n);
    const auto [norm, forward, inverse] =
        GENERATE_COPY(table<Norm, double, double>({{Norm::backward, 1, 1 / size},
                                                   {Norm::ortho, 1 / std::sqrt(size), 1 / std::sqrt(size)},
                                                   {Norm::forward, 1 / size, 1},
                                                   {Norm::none, 1, 1}}));
    const Doubles one{1};
    CHECK(relative_error(faltung::fft(one, n, {.norm = norm}), Doubles(n, forward)) < 1e-14);
    CHECK(relative_error(faltung::ifft(one, n, {.norm = norm}), Doubles(n, inverse)) < 1e-14);
    CHECK(relative_error(faltung::rfft(one, n, {.norm = norm}), Doubles(n / 2 + 1, forward)) < 1e-14);
    CHECK(relative_error(faltung::irfft(one, n, {.norm = norm}), Doubles(n, inverse)) < 1e-14);
}

TEST_CASE("a length cuts the input, and an empty input gives an empty result", "[fft]") {
    CHECK(faltung::fft(Complexes{1, 2, 3}, 2) == Complexes{3, -1});
    CHECK(faltung::rfft(Doubles{1, 2, 3}, 2) == Complexes{3, -1});
    CHECK(faltung::fft(Doubles{1, 2}, {.norm = Norm::forward}) == Complexes{1.5, -0.5});
    CHECK(faltung::fft(Doubles{1, 2}, {}) == Complexes{3, -1});
    CHECK(faltung::fft(Doubles{}).empty());
    CHECK(faltung::rfft(Doubles{}).empty());
    CHECK(faltung::irfft(Complexes{}, 0).empty());
}

TEST_CASE("fast sizes, frequencies and shifts", "[fft]") {
    CHECK(faltung::next_fast_size(0) == 1);
    CHECK(faltung::next_fast_size(1000) == 1000);
    CHECK(faltung::next_fast_size(1009) == 1024);
    CHECK(faltung::next_fast_size(44100) == 45000);
    CHECK(faltung::next_fast_size(faltung::max_fft_size - 1) == faltung::max_fft_size);
    CHECK_THROWS_AS(faltung::next_fast_size(std::numeric_limits<std::size_t>::max()), std::length_error);
    CHECK(faltung::fft_frequencies(4, 8) == Doubles{0, 2, -4, -2});
    CHECK(faltung::fftshift(faltung::fft_frequencies(5, 5)) == Doubles{-2, -1, 0, 1, 2});
    CHECK(faltung::ifftshift(Doubles{-2, -1, 0, 1, 2}) == Doubles{0, 1, 2, -2, -1});
    CHECK(faltung::fftshift(Doubles{}).empty());
}

} // namespace
} // namespace fft_test
