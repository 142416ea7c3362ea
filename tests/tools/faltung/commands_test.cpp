// Each command on tables, and the command line itself.
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/dtft.hpp>
#include <fmt/core.h>

namespace commands_test {
namespace {

using namespace cli_test;

/// Ten seconds at 200 Hz of 1000 + a sine at 5 Hz + a sine at 50 Hz.
std::string two_tones() {
    const auto slow = sine(2000, 5.0 / 200);
    const auto fast = sine(2000, 50.0 / 200);
    std::string text = "Time (ms),level\n";
    for (std::size_t i = 0; i < slow.size(); ++i) text += fmt::format("{},{}\n", 5 * i, 1000 + slow[i] + fast[i]);
    return text;
}

TEST_CASE("convolve writes the signal columns alone, with digits that read back exactly", "[cli]") {
    const Folder folder;
    folder.write("x.csv", "time;a;b\ns;V;V\n0;1;0,5\n0,1;2;-1\n");
    folder.write("h.txt", "1 10");
    CHECK(folder.must("faltung convolve x.csv h.txt").out == "a (V),b (V)\n1,0.5\n12,4\n20,-10\n");
    CHECK(folder.must("faltung convolve - h.txt --column b --mode valid < x.csv").out == "b (V)\n4\n");
    CHECK(folder.must("faltung convolve x.csv h.txt --normalize -o y.tsv && tail -n 1 y.tsv").out == "1\t-0.5\n");
    folder.must("faltung convolve x.csv h.txt -o y.wav");
    CHECK(folder.sound("y.wav").rate == 10);

    auto x = support::noise<double>(300);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::ldexp(x[i], static_cast<int>(6 * i) - 900);
    folder.write("x.txt", lines_of(x));
    CHECK(columns_of(folder.must("echo 1 | faltung convolve x.txt -").out) == Channels{x});
}

TEST_CASE("filter keeps the length, the timing and the time column", "[cli]") {
    const Folder folder;
    folder.write("x.csv", two_tones());
    const auto slow = sine(2000, 5.0 / 200);
    const auto fast = sine(2000, 50.0 / 200);
    const auto check = [&](const std::string& flags, double offset, const std::vector<double>& tone) {
        INFO(flags);
        const std::string out = folder.must("faltung filter x.csv --attenuation 140 " + flags).out;
        const Channels y = columns_of(out);
        CHECK((out.starts_with("Time (ms),level\n") && y.at(0) == columns_of(two_tones())[0]));
        double worst = 0; // The ripple, 1e-7, times the offset and a margin for Kaiser's estimate.
        for (std::size_t i = 500; i < 1500; ++i) worst = std::max(worst, std::abs(y[1][i] - offset - tone[i]));
        CHECK(worst < 3e-4);
        CHECK(std::abs(y[1][0] - offset) < 2); // The offset makes no jump at the ends.
    };
    check("--lowpass 20", 1000, slow);
    check("--highpass 20Hz", 0, fast);
    check("--bandpass 30 70", 0, fast);
    check("--bandstop 30,70", 1000, slow);
    check("--lowpass 0.2k --rate 2000", 1000, slow);

    folder.write("x.wav", Sound{{slow}, 200});
    folder.must("faltung filter --lowpass 20 x.wav -o y.wav");
    const auto y = folder.sound("y.wav").channels[0];
    CHECK((y.size() == 2000 && std::abs(y[1001] - slow[1001]) < 2e-4));

    folder.write("x.csv", "when,a,note\n2024-01-01,2,\"p, q\"\n2024-01-02,2,=A1\n");
    CHECK(folder.must("faltung filter x.csv --lowpass 1e-6 --taps 1").out ==
          "when,a,note\n2024-01-01,2,\"p, q\"\n2024-01-02,2,'=A1\n");
}

TEST_CASE("design meets its specification", "[cli]") {
    const Folder folder;
    const auto taps = columns_of(folder.must("faltung design --rate 1000 --lowpass 100 --transition 20").out).at(0);
    const auto gain = faltung::dtft(taps, std::vector{0.089, 0.1, 0.111, 0.3});
    CHECK(std::abs(gain[0]) == Approx(1).margin(1e-4));
    CHECK(std::abs(gain[1]) == Approx(0.5).margin(1e-4));
    CHECK(std::max(std::abs(gain[2]), std::abs(gain[3])) < 1e-4);
    folder.must("faltung design --rate 8000 --highpass 1000 --taps 63 -o h.wav --plot h.png");
    CHECK(folder.sound("h.wav").channels[0].size() == 63);
    CHECK(folder.bytes("h.png").starts_with("\x89PNG"));
}

TEST_CASE("spectrum finds the tones, and its density sums to their power", "[cli]") {
    const Folder folder;
    folder.write("x.csv", two_tones());
    const Channels table = columns_of(folder.must("faltung spectrum x.csv --segment 200").out);
    REQUIRE(table.at(0).size() == 101);
    CHECK(table[0][50] == 50);
    CHECK(table[1][50] == Approx(10 * std::log10(0.5 / 1.5))); // The Hann window is 1.5 bins wide.
    double power = 0;
    for (const double level : table[1]) power += std::pow(10, level / 10);
    CHECK(power == Approx(1));
}

TEST_CASE("correlate finds how much later the second recording is", "[cli]") {
    const Folder folder;
    const auto a = support::noise<double>(3000);
    std::vector<double> b(120, 5);
    for (const double sample : a) b.push_back(5 - sample);
    folder.write("a.wav", Sound{{a}, 8000});
    folder.write("b.txt", lines_of(b));
    CHECK(folder.must("faltung correlate a.wav b.txt").out == "delay: 120 samples (0.015 s)\ncorrelation: -1.0000\n");
    CHECK(has(folder.must("faltung correlate b.txt a.wav --max-lag 20ms").out, "delay: -120 samples"));
    CHECK(!has(folder.must("faltung correlate a.wav b.txt --max-lag 100").out, "120"));
    CHECK(has(folder.must("faltung correlate a.wav b.txt --max-lag 120").err, "edge of --max-lag"));
}

TEST_CASE("each command has help with an example, and info names the instruction set", "[cli]") {
    const Folder folder;
    for (const std::string command : {"convolve", "filter", "design", "spectrum", "correlate", "info", "response",
                                      "resample", "spectrogram", "deconvolve"})
        CHECK(has(folder.must("faltung " + command + " --help").out, "Example:\n  faltung " + command));
    CHECK(has(folder.must("FALTUNG_ISA=portable faltung info").out, "instruction set: portable"));
}

TEST_CASE("wrong arguments get one line that names the cause", "[cli]") {
    const Folder folder;
    folder.write("x.txt", "1\n2\n");
    folder.write("gap.csv", "time,a\n0,1\n1,2\n2,1\n4,2\n");
    folder.write("x.wav", Sound{{{0.5}}});
    for (const auto& [arguments, words] : std::initializer_list<std::array<std::string, 2>>{
             {"", "give a command"},
             {"convolve x.txt", "KERNEL"},
             {"convolve x.txt nothing.txt", "nothing.txt: No such file"},
             {"convolve - -", "only one"},
             {"convolve x.wav x.txt", "-o"},
             {"convolve x.txt x.txt --method quick", "overlap-save"},
             {"convolve x.txt x.txt --gain nan", "--gain"},
             {"convolve x.txt x.txt --format pcm16", "is for audio"},
             {"convolve x.wav x.txt -o y.flac --format float32", "cannot hold"},
             {"filter x.txt --lowpass 1", "--rate"},
             {"filter gap.csv --lowpass 0.1", "line 5"},
             {"filter x.wav --lowpass 24000", "half the sample rate"},
             {"filter x.wav --lowpass 1 --highpass 2", "only one"},
             {"filter x.wav --bandpass 9 3", "low edge"},
             {"filter x.wav --lowpass 9 --taps 4", "half a sample"},
             {"design --rate 48000 --lowpass 0.0001", "limit"},
             {"design --rate 48000 --lowpass 9 --taps 1e12", "16777216"},
             {"spectrum x.txt --plot y.gif", ".svg or .png"},
             {"convolve x.txt x.txt --mix 30", "100%"},
             {"convolve x.txt x.txt --keep-time", "--mode same"},
             {"convolve x.txt x.txt --dither", "is for audio"},
             {"convolve x.txt x.txt --channels 2", "--raw"},
             {"convolve x.txt x.txt --kernel-raw S24LE", "4 bytes"},
             {"convolve x.txt x.txt --raw s17le", "f32le"},
             {"filter x.wav --lowpass 50m", "mHz"},
             {"resample x.txt --to 10", "--rate"},
             {"resample x.wav --to 1 -o y.wav", "factor of 1024"},
             {"response x.txt -o y.wav", "is a table"},
             {"spectrogram x.txt --hop 99", "--hop"},
             {"deconvolve x.txt x.txt --length 0", "--length"},
             {"correlate x.txt x.txt --max-lag 1s", "--rate"}}) {
        INFO(arguments);
        CHECK(folder.run("faltung " + arguments).refused(words));
    }
}

} // namespace
} // namespace commands_test
