// The shaping of responses, and the commands response, resample, spectrogram, deconvolve and correlate.
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <fmt/core.h>

#include <numeric>

namespace measuring_test {
namespace {

using namespace cli_test;
using namespace std::string_literals;

TEST_CASE("a response can be mixed with the input, normalised, trimmed, and given by channel", "[cli]") {
    const Folder folder;
    folder.write("x.txt", "8\n0\n");
    folder.write("h.txt", "0 0 3 -4");
    const auto result = [&](const std::string& arguments, const Channels& expected) {
        const Channels y = columns_of(folder.must("faltung convolve " + arguments).out);
        INFO(arguments);
        REQUIRE(y.size() == expected.size());
        for (std::size_t c = 0; c < y.size(); ++c) CHECK(support::relative_error(y[c], expected[c]) < 1e-14);
    };
    result("x.txt h.txt --mix 25%", {{6, 0, 6, -8, 0}});
    result("x.txt h.txt --mix 0 --mode same", {{8, 0}});
    result("x.txt h.txt --trim-kernel", {{24, -32, 0}});
    result("x.txt h.txt --trim-kernel --trim-level -1", {{-32, 0}});
    for (const auto& [measure, size] : {std::pair("energy", 5.0), {"gain", 7.0}, {"sum", 1.0}, {"peak", 4.0}})
        result("x.txt h.txt --trim-kernel --normalize-kernel "s + measure, {{24 / size, -32 / size, 0}});
    folder.write("x.csv", "time,a,b\n0.0,8,4\n0.5,0,2\n");
    folder.write("g.txt", "2");
    result("x.csv h.txt g.txt", {{0, 0, 24, -32, 0}, {8, 4, 0, 0, 0}});
    result("x.csv g.txt g.txt g.txt g.txt --mix 0.5", {{16, 2}, {14, 3}}); // True stereo.
    CHECK(folder.must("faltung convolve x.csv g.txt --mode same --keep-time").out == "time,a,b\n0.0,16,8\n0.5,0,4\n");
}

TEST_CASE("response gives the gain, the phase and the group delay", "[cli]") {
    const Folder folder;
    const Channels table =
        columns_of(folder.must("echo 0 0 0.25 0.5 0.25 | faltung response - --rate 8k --points 5").out);
    REQUIRE(table.size() == 4);
    CHECK(table[0] == std::vector<double>{0, 1000, 2000, 3000, 4000});
    for (std::size_t k = 0; k < 4; ++k) {
        CHECK(table[1][k] == Approx(40 * std::log10(std::cos(M_PI * static_cast<double>(k) / 8))).margin(1e-12));
        CHECK(table[2][k] == Approx(-135.0 * static_cast<double>(k)).margin(1e-9));
    }
    for (const double delay : table[3]) CHECK(delay == Approx(3));
    folder.must("faltung response files/taps_gnuradio.csv --plot h.svg");
    for (const std::string label : {"gain (dB)", "phase (degrees)", "group delay (samples)", "frequency (Hz)"})
        CHECK(has(folder.bytes("h.svg"), label));
}

TEST_CASE("resample keeps the tones and their timing", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{sine(48001, 1000.0 / 48000), sine(48001, 23000.0 / 48000)}});
    folder.must("faltung resample x.wav --to 44.1k -o y.wav");
    const Sound y = folder.sound("y.wav");
    REQUIRE((y.rate == 44100 && y.channels[0].size() == 44101));
    const auto expected = sine(44101, 1000.0 / 44100);
    double worst = 0;
    for (std::size_t i = 1000; i < 43000; ++i)
        worst = std::max({worst, std::abs(y.channels[0][i] - expected[i]), std::abs(y.channels[1][i])});
    CHECK(worst < 2e-6); // 125 dB, and the rounding of floats.

    folder.must("faltung resample files/sweep.wav --to 4k --passband 99.9% -o y.wav");

    folder.write("x.csv", "Time (ms),a\n10,1000\n20,1002\n30,1004\n");
    CHECK(folder.must("faltung resample x.csv --to 200").out ==
          "Time (ms),a\n10,1000\n15,1001\n20,1002\n25,1003\n30,1004\n35,1005\n");
}

TEST_CASE("spectrogram shows each tone at its time and its amplitude", "[cli]") {
    const Folder folder;
    auto x = sine(70000, 1.0 / 8);
    for (const double sample : sine(70000, 1.0 / 4)) x.push_back(0.1 * sample);
    folder.write("x.wav", Sound{{x}, 8000});
    const Channels table =
        columns_of(folder.must("faltung spectrogram x.wav --segment 16 --hop 8 --plot x.png -o -").out);
    REQUIRE((table.size() == 10 && table[0].size() == 17501));
    CHECK(table[0][1000] == 1);
    double worst = 0;
    for (std::size_t f = 1; f < 8750; ++f)
        worst = std::max({worst, std::abs(table[3][f]), std::abs(table[5][8750 + f] + 20)});
    CHECK(worst < 1e-5);
    CHECK(folder.bytes("x.png").starts_with("\x89PNG"));
}

TEST_CASE("deconvolve finds the response that made a recording", "[cli]") {
    const Folder folder;
    const Channels h{support::noise<double>(40, 2), support::noise<double>(40, 3)};
    folder.write("sweep.wav", Sound{{support::noise<double>(2000)}, 8000});
    folder.write("h.wav", Sound{h, 8000});
    folder.must("faltung convolve sweep.wav h.wav -o y.wav && faltung deconvolve y.wav sweep.wav -o g.wav");
    const Sound g = folder.sound("g.wav");
    for (std::size_t c = 0; c < 2; ++c) CHECK(support::relative_error(g.channels.at(c), h[c]) < 1e-5);
    CHECK(columns_of(folder.must("faltung deconvolve y.wav sweep.wav --length 2ms --type csv").out).at(1).size() == 16);
}

TEST_CASE("deconvolve says where the response is when most of it is not kept", "[cli]") {
    const Folder folder;
    const auto remarks = [&](const std::string& arguments) {
        return folder.must("faltung deconvolve -o h.wav " + arguments).err;
    };
    CHECK(has(remarks("files/recording_1ms_early.wav files/sweep.wav"), "8 samples (1 ms) before time 0"));
    std::vector<double> late(400);
    late[300] = 0.5;
    folder.write("late.wav", Sound{{late}, 8000});
    folder.must("faltung convolve files/sweep.wav late.wav -o y.wav");
    CHECK(remarks("y.wav files/sweep.wav").empty());
    CHECK(has(remarks("y.wav files/sweep.wav --length 100"), "300 samples (37.5 ms) after time 0"));
}

TEST_CASE("correlate gives the same result in blocks as at once", "[cli]") {
    const Folder folder;
    auto a = support::noise<double>(400000);
    auto b = support::noise<double>(300000, 2);
    for (std::size_t i = 0; i < a.size(); ++i) a[i] += i < 100000 ? 0.0 : 0.25; // The first block's mean misleads.
    for (std::size_t i = 0; i < b.size(); ++i) b[i] += a[i + 77] + 3;
    folder.write("a.wav", Sound{{a}});
    folder.write("b.wav", Sound{{b}});
    for (auto* x : {&a, &b}) {
        const double mean = std::accumulate(x->begin(), x->end(), 0.0) / static_cast<double>(x->size());
        for (double& sample : *x) sample -= mean;
    }
    const auto dot = [](const auto& x, const double* y) { return std::inner_product(x.begin(), x.end(), y, 0.0); };
    const std::string coefficient =
        fmt::format("correlation: {:.4f}\n", dot(b, &a[77]) / std::sqrt(dot(a, a.data()) * dot(b, b.data())));
    for (const std::string flags : {"", "--max-lag 100", "--max-lag 1s"}) {
        const std::string early = folder.must("faltung correlate a.wav b.wav " + flags).out;
        const std::string late = folder.must("faltung correlate - a.wav <b.wav " + flags).out;
        INFO(early << late);
        CHECK((has(early, "delay: -77 ") && has(early, coefficient) && has(late, "delay: 77 ") &&
               has(late, coefficient)));
    }
}

TEST_CASE("a name that no font can draw gets a fallback and a note, and a table's axis may be logarithmic", "[cli]") {
    const Folder folder;
    folder.write("x.csv", "\U0010FFFD\n1\n2\n0\n1\n");
    CHECK(has(folder.must("faltung spectrum x.csv --plot x.png").err, "calls it column 1"));
    folder.must("faltung spectrum files/cjk_name.csv --plot linear.svg && faltung spectrum files/cjk_name.csv --plot "
                "log.svg --log");
    CHECK(has(folder.bytes("log.svg"), "\u6E29\u5EA6"));
    CHECK((!has(folder.bytes("linear.svg"), ">2<") && has(folder.bytes("log.svg"), ">2<")));
}

} // namespace
} // namespace measuring_test
