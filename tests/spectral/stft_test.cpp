// Short-time transforms against their definitions.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/reference.hpp>
#include <faltung/stft.hpp>

#include <algorithm>
#include <array>
#include <complex>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace stft_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;
using support::tolerance;

using Floats = std::vector<float>;

const std::array<StftOptions, 6> all_options{{
    {.segment = 64},
    {.segment = 75, .hop = 20, .window = Window::hamming(), .fft_size = 81},
    {.segment = 16, .hop = 7, .window = Window::kaiser(3), .fft_size = 32},
    {.segment = 9, .hop = 5, .window = Window::rectangular()},
    {.segment = 3, .window = Window::from_values({1, -2, 3})},
    {.segment = 1},
}};

std::size_t hop_of(const StftOptions& options) {
    return options.hop != 0 ? options.hop : std::max<std::size_t>(options.segment / 4, 1);
}

// The sample under place j of a frame; it wraps around to a huge index before the signal's start.
std::size_t sample_at(const StftOptions& options, std::size_t frame, std::size_t j) {
    return frame * hop_of(options) + j - options.segment / 2;
}

TEMPLATE_TEST_CASE("each frame is the DFT of a windowed segment, and istft undoes them", "[stft]", float, long double,
                   std::complex<double>) {
    for (const StftOptions& options : all_options)
        for (const std::size_t size : {1U, 20U, 321U}) {
            CAPTURE(options.segment, size);
            const auto x = noise<TestType>(size);
            const support::GuardedBuffer guarded(x, size == 20 ? support::Guard::before : support::Guard::after);
            const auto spectra = stft(guarded.read_only(), options);
            const std::size_t points = std::max(options.segment, options.fft_size);
            REQUIRE(spectra.frames == 1 + size / hop_of(options));
            REQUIRE(spectra.bins == (detail::is_complex<TestType> ? points : points / 2 + 1));

            const auto window = options.window.periodic<long double>(options.segment);
            std::vector<std::complex<long double>> want;
            for (std::size_t f = 0; f < spectra.frames; ++f) {
                std::vector<support::Wide<TestType>> frame(points);
                for (std::size_t j = 0; j < options.segment; ++j)
                    if (const std::size_t i = sample_at(options, f, j); i < size)
                        frame[j] = window[j] * support::Wide<TestType>(x[i]);
                std::copy_n(reference::dft(frame).begin(), spectra.bins, std::back_inserter(want));
            }
            CHECK(relative_error(spectra.values, want) < tolerance<TestType>(points));
            CHECK(relative_error(istft(spectra, size, options), x) < tolerance<TestType>(points));
        }
}

TEST_CASE("with pad_end a signal of any length comes back, and without it the error names the option", "[stft]") {
    const std::array<std::pair<StftOptions, std::size_t>, 4> cases{{
        {{.segment = 400, .hop = 320}, 119},
        {{.segment = 256, .hop = 256, .window = Window::rectangular()}, 127},
        {{.segment = 9, .hop = 9, .window = Window::rectangular()}, 3},
        {{.segment = 64, .hop = 16}, 0},
    }};
    for (auto [options, refusals] : cases) {
        std::size_t refused = 0;
        for (std::size_t size = 1; size <= options.hop; ++size) {
            CAPTURE(options.segment, size);
            const Floats x = noise<float>(options.hop + size);
            options.pad_end = false;
            const auto plain = stft(x, options);
            try {
                const Floats y = istft(plain, x.size(), options);
                CHECK(relative_error(y, x) < 1e-3);
            } catch (const std::invalid_argument& error) {
                refused += std::string(error.what()).ends_with("StftOptions::pad_end") ? 1 : 0;
            }
            options.pad_end = true;
            const auto padded = stft(x, options);
            CHECK(relative_error(istft(padded, x.size(), options), x) < 2 * tolerance<float>(options.segment));
            REQUIRE(padded.frames >= plain.frames);
            CHECK(relative_error(std::span(padded.values).first(plain.values.size()), plain.values) <
                  tolerance<float>(options.segment));
        }
        CHECK(refused >= refusals);
        CHECK(refused <= refusals + (options.segment == 400 ? 1 : 0)); // the window's last sample is nearly 0
    }
}

TEST_CASE("an end that rounding would spoil is refused without pad_end", "[stft]") {
    StftOptions options{.segment = 4096, .hop = 2048};
    const Floats x = noise<float>(20479);
    CHECK(error_of([&] { return istft(stft(x, options), x.size(), options); }).ends_with("StftOptions::pad_end"));
    const auto wide = noise<double>(x.size());
    CHECK(relative_error(istft(stft(wide, options), x.size(), options), wide) < 1e-10);
    options.pad_end = true;
    CHECK(relative_error(istft(stft(x, options), x.size(), options), x) < tolerance<float>(4096));
}

TEST_CASE("frames that are further apart than their length leave out the samples between them", "[stft]") {
    const auto spectra =
        stft(Floats{1, 2, 4, 8, 16, 32, 64, 128, 256, 512}, {.segment = 2, .hop = 5, .window = Window::rectangular()});
    CHECK(spectra.values == std::vector<std::complex<float>>{1, -1, 48, -16, 512, 512});
}

TEST_CASE("for spectra that no signal has, istft gives the nearest signal", "[stft]") {
    // At the least squares, what remains of each frame is orthogonal to every sample.
    using Complex = std::complex<double>;
    for (const StftOptions& options : all_options) {
        auto spectra = stft(std::vector<Complex>(100), options);
        spectra.values = noise<Complex>(spectra.values.size());
        const auto x = istft(spectra, 100, options);
        const auto window = options.window.periodic(options.segment);
        std::vector<Complex> given(100), fitted(100);
        for (std::size_t f = 0; f < spectra.frames; ++f) {
            const auto frame = reference::idft(std::span(spectra.values).subspan(f * spectra.bins, spectra.bins));
            for (std::size_t j = 0; j < options.segment; ++j)
                if (const std::size_t i = sample_at(options, f, j); i < 100) {
                    given[i] += window[j] * frame[j];
                    fitted[i] += window[j] * window[j] * x[i];
                }
        }
        CHECK(relative_error(fitted, given) < tolerance<double>(spectra.bins));
        CHECK(relative_error(istft(spectra, 10, options), std::span(x).first(10)) < tolerance<double>(1));
    }
}

TEMPLATE_TEST_CASE("the stream edits the frames of stft however its input is cut, and never allocates", "[stft]", float,
                   std::complex<double>) {
    for (const StftOptions& options : all_options) {
        CAPTURE(options.segment);
        std::size_t frame = 0;
        const auto edit = [&frame](auto bins) { bins[frame++ % bins.size()] *= -2; };
        auto padded = noise<TestType>(300);
        padded.resize(300 + options.segment);
        auto spectra = stft(padded, options);
        while (frame < spectra.frames) edit(std::span(spectra.values).subspan(frame * spectra.bins, spectra.bins));
        auto want = istft(spectra, 300, options);

        StftStream<TestType> stream(options);
        CHECK(stream.bins() == spectra.bins);
        want.insert(want.begin(), stream.latency(), TestType{});
        for (const std::size_t call : {1U, 37U, 300U}) {
            frame = 0;
            auto y = noise<TestType>(300);
            const std::size_t allocations = support::allocations_in([&] {
                for (std::size_t done = 0; done < 300; done += call) {
                    const auto piece = std::span(y).subspan(done, std::min(call, 300 - done));
                    stream.process(piece, piece, edit);
                }
            });
            CHECK(allocations == 0);
            for (const TestType value : stream.flush(edit)) y.push_back(value);
            CHECK(relative_error(y, want) < tolerance<TestType>(spectra.bins));
        }
    }
}

TEST_CASE("a window and hop that cannot be inverted are an error that says so", "[stft]") {
    const Floats x = noise<float>(100);
    for (const std::size_t hop : {16U, 17U, 1000U}) {
        const StftOptions options{.segment = 16, .hop = hop};
        const auto spectra = stft(x, options);
        CHECK(spectra.frames == 1 + 100 / hop);
        CHECK(error_of([&] { return istft(spectra, 100, options); }) ==
              "faltung::istft: a hop of " + std::to_string(hop) +
                  " with this window of 16 samples cannot be inverted: some samples lie under no frame's window; use a "
                  "shorter hop");
        CHECK_THROWS_AS(StftStream<float>(options), std::invalid_argument);
    }
    const StftOptions abutting{.segment = 8, .hop = 8, .window = Window::rectangular()};
    CHECK(relative_error(istft(stft(x, abutting), 100, abutting), x) < tolerance<float>(8));
    CHECK(error_of([&] { return istft(stft(Floats(101), abutting), 101, abutting); }) ==
          "faltung::istft: the transform cannot be inverted: its 13 frames reach 100 samples, but 101 are wanted; make "
          "the frames with StftOptions::pad_end");
    const StftOptions early{.segment = 4, .hop = 2, .window = Window::from_values({1, 1, 0, 0})};
    CHECK(error_of([&] { return istft(stft(x, early), 101, early); }).find("covers sample 100") != std::string::npos);
}

TEST_CASE("wrong sizes of a short-time transform are errors that name the cause", "[stft]") {
    Floats x(100);
    CHECK(istft(stft(Floats()), 0).empty());
    CHECK(error_of([&] { return stft(x, {.segment = 0}); }) ==
          "faltung::stft: the segment is 0, but must be at least 1");
    CHECK(error_of([&] { return stft(x, {.fft_size = 255}); }) ==
          "faltung::stft: fft_size is 255, but must be at least the 256 samples it transforms");
    CHECK_THROWS_AS(stft(x, {.segment = max_fft_size + 1}), std::length_error);
    auto spectra = stft(x);
    CHECK(error_of([&] { return istft(spectra, 100, {.segment = 64}); }) ==
          "faltung::istft: a frame has 129 bins, but these options give 33");
    spectra.values.pop_back();
    CHECK(error_of([&] { return istft(spectra, 100); }) ==
          "faltung::istft: the spectrum has 257 elements, but the shape 2 x 129 needs 258");

    const auto keep = [](auto) {};
    StftStream<float> stream;
    CHECK_THROWS_AS(stream.process(x, std::span(x).first(99), keep), std::invalid_argument);
    const StftStream<float> other = std::move(stream);
    // NOLINTNEXTLINE(bugprone-use-after-move)
    CHECK(error_of([&] { stream.process(x, x, keep); }).find("moved from") != std::string::npos);
    CHECK(other.latency() == 256);
}

} // namespace
} // namespace stft_test
