// The results that examples/lessons shows and docs/lessons.md states, in the order of the lessons.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/convolve.hpp>
#include <faltung/cost_model.hpp>
#include <faltung/detail/fft/radix2.hpp>
#include <faltung/dtft.hpp>
#include <faltung/fft.hpp>
#include <faltung/fir_design.hpp>
#include <faltung/matrix.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>
#include <faltung/spectrum.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <functional>
#include <numbers>
#include <vector>

namespace textbook_test {
namespace {

using namespace faltung;
using Complex = std::complex<double>;
using Reals = std::vector<double>;
using Complexes = std::vector<Complex>;

constexpr double pi = std::numbers::pi;
constexpr Complex i(0, 1);

/// A few short transforms, each good to about 1e-16.
template <class Got, class Want>
bool agree(const Got& got, const Want& want) {
    return support::relative_error(got, want) < 1e-14;
}

/// value(j) for j < count.
template <class Value>
auto sequence(std::size_t count, const Value& value) {
    std::vector<decltype(value(0.0))> values(count);
    for (std::size_t j = 0; j < count; ++j) values[j] = value(static_cast<double>(j));
    return values;
}

Reals bins_of(std::size_t n) {
    return sequence(n, [n](double k) { return k / static_cast<double>(n); });
}

Complexes times(Complexes a, const Complexes& b) {
    for (std::size_t k = 0; k < a.size(); ++k) a[k] *= b[k];
    return a;
}

TEST_CASE("the DFT samples the DTFT, and too few samples fold the signal", "[textbook]") {
    const Reals ones(5, 1);
    CHECK(agree(fft(ones, 10), sequence(10, [](double k) {
                    return k == 0 ? 5
                                  : std::polar(1.0, -4 * pi * k / 10) * std::sin(pi * k / 2) / std::sin(pi * k / 10);
                })));
    CHECK(agree(fft(ones), Reals{5, 0, 0, 0, 0}));
    CHECK(agree(dtft_from_dft(fft(ones), bins_of(400)), dtft(ones, bins_of(400))));
    const Reals x{3, 4, 5, 6, 5, 4, 3, 2, 1};
    CHECK(agree(ifft(dtft(x, bins_of(12))), Reals{3, 4, 5, 6, 5, 4, 3, 2, 1, 0, 0, 0}));
    CHECK(agree(ifft(dtft(x, bins_of(7))), Reals{5, 5, 5, 6, 5, 4, 3}));
    CHECK(time_alias(x, 7) == Reals{5, 5, 5, 6, 5, 4, 3});
}

TEST_CASE("both sides of each property of the DFT agree", "[textbook]") {
    constexpr std::size_t n = 8;
    const Complexes x{4, 3, 2, 1, 0, 0, 0, 0};
    const Complexes y{{1, 2}, {0, -1}, {3, 0}, {-2, 1}, {0, 0}, {1, 1}, {-1, 3}, {2, -2}};
    const auto tone = [](double turns) {
        return sequence(n, [turns](double j) { return std::polar(1.0, 2 * pi * turns * j / n); });
    };
    const auto combined = [](Complexes a, const Complexes& b) {
        for (std::size_t k = 0; k < n; ++k) a[k] = 2.0 * a[k] + i * b[k];
        return a;
    };
    CHECK(agree(fft(combined(x, y)), combined(fft(x), fft(y))));
    CHECK(agree(fft(circular_shift(x, 2)), times(fft(x), tone(-2))));
    CHECK(agree(fft(times(x, tone(3))), circular_shift(fft(x), 3)));
    CHECK(agree(fft(fft(y)), times(circular_reverse(y), Complexes(n, n))));
    CHECK(agree(fft(x), conjugate_symmetric_part(fft(x))));
    CHECK(agree(fft(reference::circular_convolve(x, y, n)), times(fft(x), fft(y))));
    CHECK(agree(times(fft(times(x, y)), Complexes(n, n)), reference::circular_convolve(fft(x), fft(y), n)));

    Complexes real, imaginary;
    double energy = 0;
    for (const Complex bin : fft(y)) {
        real.emplace_back(bin.real());
        imaginary.push_back(i * bin.imag());
        energy += std::norm(bin) / n;
    }
    CHECK(agree(fft(conjugate_symmetric_part(y)), real));
    CHECK(agree(fft(conjugate_antisymmetric_part(y)), imaginary));
    CHECK(agree(Reals{energy}, Reals{40}));
}

TEST_CASE("circular convolution is the linear one folded", "[textbook]") {
    const Reals ones(7, 1);
    CHECK(agree(circular_convolve(ones, ones, 7), Reals(7, 7)));
    CHECK(agree(circular_convolve(ones, ones, 10), Reals{4, 4, 4, 4, 5, 6, 7, 6, 5, 4}));
    CHECK(agree(circular_convolve(ones, ones, 13), Reals{1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2, 1}));
    const Reals ramp{1, 2, 3, 4, 5, 6, 7, 8};
    const Reals linear = convolve(ramp, Reals(4, 0.25));
    const Reals circular = circular_convolve(ramp, Reals(4, 0.25));
    CHECK(agree(circular, time_alias(linear, 8)));
    for (std::size_t j = 0; j < 8; ++j) CHECK((std::abs(circular[j] - linear[j]) > 1e-9) == (j < 3));
    CHECK(agree(circular_convolve(ramp, Reals{0, 0, 0, 1}), Reals{6, 7, 8, 1, 2, 3, 4, 5}));
}

TEST_CASE("short circular convolutions, added or saved, make a long linear one", "[textbook]") {
    constexpr std::ptrdiff_t period = 16, overlap = 4, step = 12;
    const Reals h(5, 0.2);
    Reals x = support::noise<double>(32);
    const Reals linear = reference::convolve(x, h);
    CHECK(agree(convolve(x, h, {.method = Method::overlap_add}), linear));
    CHECK(agree(convolve(x, h, {.method = Method::overlap_save}), linear));
    x.resize(3 * step);
    x.insert(x.begin(), overlap, 0);
    Reals added(x.size());
    Reals saved;
    for (std::ptrdiff_t first = 0; first < 3 * step; first += step) {
        const auto end = x.begin() + first + period;
        const Reals padded = circular_convolve(Reals(end - step, end), h, period);
        std::transform(padded.begin(), padded.end(), added.begin() + first, added.begin() + first, std::plus<>());
        const Reals wrapped = circular_convolve(Reals(end - period, end), h, period);
        saved.insert(saved.end(), wrapped.begin() + overlap, wrapped.end());
    }
    added.resize(linear.size());
    CHECK(agree(added, linear));
    CHECK(agree(saved, linear));
}

TEST_CASE("the rows of the DFT matrix are tones, which a circulant only scales", "[textbook]") {
    CHECK(agree(dft_matrix(2).values, Reals{1, 1, 1, -1}));
    CHECK(agree(dft_matrix(4).values, Complexes{1, 1, 1, 1, 1, -i, -1, i, 1, -1, 1, -1, 1, i, -1, -i}));
    const Reals h{4, 2, 1};
    const Circulant<double> circulant({4, 2, 1, 0, 0, 0, 0, 0});
    CHECK(agree(circulant.eigenvalues(), fft(h, 8)));
    const auto w = dft_matrix(8, Norm::ortho);
    const auto c = circulant.dense();
    Complexes transformed(64), diagonal(64);
    for (std::size_t at = 0; at < 64; ++at)
        for (std::size_t k = 0; k < 64; ++k)
            transformed[at] += w(at / 8, k / 8) * c(k / 8, k % 8) * std::conj(w(at % 8, k % 8));
    for (std::size_t k = 0; k < 8; ++k) diagonal[9 * k] = circulant.eigenvalues()[k];
    CHECK(agree(transformed, diagonal));
    const Reals x{1, 2, 3, 4, 5, 6, 7, 8};
    CHECK(agree(circulant.solve(reference::circular_convolve(x, h, 8)), x));
    CHECK(agree(convolution_matrix(h, 8).apply(x), reference::convolve(x, h)));
}

TEST_CASE("frequency sampling meets its gains, and one transition gain lowers the stop band by 26 dB", "[textbook]") {
    const auto stop_band_db = [](const Reals& h, double first) {
        double top = 0;
        for (const Complex gain :
             dtft(h, sequence(1001, [first](double j) { return (first + (16.5 - first) * j / 1000) / 33; })))
            top = std::max(top, std::abs(gain));
        return 20 * std::log10(top);
    };
    Reals gains = sequence(17, [](double k) { return k <= 8 ? 1.0 : 0.0; });
    const Reals abrupt = design_frequency_sampling(gains, 33);
    for (std::size_t k = 0; k < gains.size(); ++k) CHECK(std::abs(std::abs(fft(abrupt)[k]) - gains[k]) < 1e-12);
    CHECK(stop_band_db(abrupt, 9) == Approx(-16.1).margin(0.05));
    gains[9] = 0.3904;
    CHECK(stop_band_db(design_frequency_sampling(gains, 33), 10) == Approx(-42.3).margin(0.05));
}

/// A complex number that counts its multiplications.
struct Counted {
    Complex value;
    static inline std::size_t multiplications = 0;

    friend Counted operator+(Counted a, Counted b) { return {a.value + b.value}; }
    friend Counted operator-(Counted a, Counted b) { return {a.value - b.value}; }
    friend Counted operator*(Counted a, Counted b) {
        ++multiplications;
        return {a.value * b.value};
    }
};

TEST_CASE("radix 2 takes (n/2)·log2(n) multiplications, and overlap-save wins from 8 or 44 taps", "[textbook]") {
    for (std::size_t stages = 1, n = 2; stages <= 12; ++stages, n *= 2) {
        auto data = sequence(n, [](double j) { return Counted{j}; });
        const auto twiddles =
            sequence(n / 2, [n](double k) { return Counted{std::polar(1.0, -2 * pi * k / static_cast<double>(n))}; });
        Counted::multiplications = 0;
        detail::radix2_transform<Counted>(data, twiddles);
        CHECK(Counted::multiplications == n / 2 * stages);
        CHECK(agree(sequence(n, [&](double k) { return data[static_cast<std::size_t>(k)].value; }),
                    fft(sequence(n, [](double j) { return j; }))));
    }
    CHECK(std::vector{cheapest_fft_size(10), cheapest_fft_size(40), cheapest_fft_size(100), cheapest_fft_size(1000)} ==
          std::vector<std::size_t>{64, 256, 1024, 8192});
    std::size_t complex_from = 1, real_from = 1;
    for (std::size_t taps = 1; taps <= 1024; ++taps) {
        const double cost = overlap_save_cost(taps, cheapest_fft_size(taps));
        if (cost >= static_cast<double>(taps)) complex_from = taps + 1;
        if (4 * cost >= static_cast<double>(taps)) real_from = taps + 1;
    }
    CHECK(complex_from == 8);
    CHECK(real_from == 44);
}

TEST_CASE("a tone between bins leaks, a window uncovers a faint one, and padding resolves nothing", "[textbook]") {
    const auto amplitudes = [](std::size_t length, double first, double gain, double second, const Window& window,
                               std::size_t size) {
        const Reals x = sequence(length, [&](double j) {
            return std::cos(2 * pi * first * j / 64) + gain * std::cos(2 * pi * second * j / 64);
        });
        return amplitude_spectrum(x, {.window = window, .fft_size = size}).values;
    };
    CHECK(agree(amplitudes(64, 8, 0, 0, Window::rectangular(), 64),
                sequence(33, [](double k) { return k == 8 ? 1.0 : 0.0; })));
    const Reals leaked = amplitudes(64, 8.5, 0, 0, Window::rectangular(), 64);
    CHECK(*std::max_element(leaked.begin(), leaked.end()) == Approx(2 / pi).margin(0.02));
    CHECK(*std::min_element(leaked.begin(), leaked.end()) > 0.01);
    CHECK(amplitudes(64, 8.5, 0.003, 20, Window::rectangular(), 64)[20] > 0.03);
    for (const Window& window : {Window::hann(), Window::blackman()})
        CHECK(amplitudes(64, 8.5, 0.003, 20, window, 64)[20] == Approx(0.003).epsilon(0.05));
    const Reals padded = amplitudes(64, 8, 1, 8.5, Window::hann(), 512);
    CHECK(padded[66] > std::max(padded[64], padded[68]));
    const Reals longer = amplitudes(512, 8, 1, 8.5, Window::hann(), 512);
    CHECK(agree(Reals{longer[64], longer[66], longer[68]}, Reals{1, 0, 1}));
}

} // namespace
} // namespace textbook_test
