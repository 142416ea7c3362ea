// `faltung convolve` on sound files and pipes.
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/reference.hpp>

namespace audio_test {
namespace {

using namespace cli_test;

constexpr int pcm16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16;

std::vector<double> part(const std::vector<double>& x, std::size_t first, std::size_t count) {
    return {x.data() + first, x.data() + first + count};
}

TEST_CASE("every method and mode equals the direct sum, whether the input is shorter or longer than a chunk", "[cli]") {
    const Folder folder;
    const auto h = support::noise<double>(50, 2);
    folder.write("h.txt", lines_of(h));
    for (const std::size_t n : {7U, 65487U, 140001U}) { // A chunk has 65536 - 49 frames.
        folder.write("x.wav", Sound{{support::noise<double>(n)}});
        const auto full = faltung::reference::convolve(folder.sound("x.wav").channels[0], h);
        const auto error = [&](const std::string& flags, const std::vector<double>& expected) {
            folder.must("faltung convolve x.wav h.txt -o y.wav " + flags);
            return support::relative_error(folder.sound("y.wav").channels[0], expected);
        };
        for (const std::string method : {"automatic", "direct", "fft", "overlap-add", "overlap-save"}) {
            INFO(n << " frames by " << method);
            CHECK(error("--method " + method, full) < support::tolerance<float>(n + 50));
        }
        const std::size_t shorter = std::min<std::size_t>(n, 50);
        CHECK(error("--mode same", part(full, 24, n)) < support::tolerance<float>(n + 50));
        CHECK(error("--mode valid", part(full, shorter - 1, full.size() - 2 * (shorter - 1))) <
              support::tolerance<float>(n + 50));
        CHECK(error("--format float64", full) < support::tolerance<double>(n + 50));
    }
}

TEST_CASE("a response of 1 returns every sample and the format", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    auto x = support::noise<double>(40001);
    x[0] = -1;
    x[1] = 1;
    const std::vector<std::pair<std::string, int>> formats{{"wav", pcm16},
                                                           {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_U8},
                                                           {"wav", SF_FORMAT_WAVEX | SF_FORMAT_PCM_24},
                                                           {"wav", SF_FORMAT_RF64 | SF_FORMAT_PCM_32},
                                                           {"wav", SF_FORMAT_WAV | SF_FORMAT_DOUBLE},
                                                           {"wav", SF_FORMAT_WAV | SF_FORMAT_ULAW},
                                                           {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_24},
                                                           {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
                                                           {"caf", SF_FORMAT_CAF | SF_FORMAT_FLOAT}};
    for (const auto& [extension, format] : formats) {
        INFO(format);
        folder.write("x", Sound{{x, sine(x.size(), 0.01), x}, 44100, format});
        CHECK(folder.must("faltung convolve x one.txt -o y." + extension).err.empty());
        const Sound y = folder.sound("y." + extension);
        CHECK((y.format == format && y.rate == 44100 && y.channels == folder.sound("x").channels));
        folder.must("cat x | faltung convolve - one.txt -o - | faltung convolve - one.txt -o z.wav");
        CHECK((folder.sound("z.wav").channels == y.channels));
    }
}

TEST_CASE("the level changes only as the response and the flags say", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{{30000 / 32768.0, -30000 / 32768.0}}, 48000, pcm16});
    const auto codes = [&](const std::string& tap, const std::string& flags, const std::string& remark = "") {
        folder.write("h.txt", tap);
        const std::string err = folder.must("faltung convolve x.wav h.txt -o y.wav " + flags).err;
        CHECK((remark.empty() ? err.empty() : has(err, remark)));
        const auto y = folder.sound("y.wav").channels[0];
        return std::vector{32768 * y[0], 32768 * y[1]};
    };
    CHECK(codes("0.25", "") == std::vector<double>{7500, -7500});
    CHECK(codes("2", "", "2 samples clipped") == std::vector<double>{32767, -32768});
    CHECK(codes("2", "", "--gain -5.26") == std::vector<double>{32767, -32768});
    CHECK(codes("2", "--gain -5.26")[0] == 32745);
    CHECK(codes("2", "--format float32") == std::vector<double>{60000, -60000});
    CHECK(codes("2", "--normalize") == std::vector<double>{32767, -32767});
    CHECK(codes("0.01", "--normalize --gain -20dB") == std::vector<double>{3277, -3277});
}

TEST_CASE("mono, per-channel and true-stereo responses go to the right channels", "[cli]") {
    const Folder folder;
    const auto check = [&](const Channels& x, const Channels& h, const std::vector<double>& frame) {
        folder.write("x.wav", Sound{x});
        folder.write("h.wav", Sound{h});
        folder.must("faltung convolve x.wav h.wav -o y.wav");
        std::vector<double> y;
        for (const auto& channel : folder.sound("y.wav").channels) y.push_back(channel.at(0));
        CHECK(support::relative_error(y, frame) < 2e-7);
    };
    check({{1}, {0.5}}, {{0.5}}, {0.5, 0.25});
    check({{0.5}}, {{0.5}, {0.25}}, {0.25, 0.125});
    check({{1}, {0.5}}, {{0.5}, {0.25}}, {0.5, 0.125});
    check({{1}, {0.5}}, {{0.1}, {0.2}, {0.3}, {0.4}}, {0.25, 0.4});
    folder.write("x.wav", Sound{{{1}, {2}, {3}}});
    CHECK(folder.run("faltung convolve x.wav h.wav -o y.wav").refused("has 4 channels"));
    CHECK(folder.must("faltung convolve x.wav x.wav --column 2 -o y.csv && cat y.csv").out == "2,4,6\n");
}

TEST_CASE("a response at another rate keeps its gain and its delay", "[cli]") {
    const Folder folder;
    for (const int rate : {96000, 44100, 8000}) {
        INFO(rate);
        folder.write("x.wav", Sound{{std::vector(40000, 0.25), sine(40000, 1000.0 / rate)}, rate});
        folder.write("h.wav", Sound{{{0, 0, 0, 0, 0, 0, 1}}, 48000});
        const std::string err = folder.must("faltung convolve x.wav h.wav -o y.wav").err;
        CHECK(has(err, "48000 Hz to " + std::to_string(rate) + " Hz"));
        const Channels y = folder.sound("y.wav").channels;
        CHECK(y[0].size() == 39999 + static_cast<std::size_t>(std::ceil(7.0 * rate / 48000)));
        CHECK(y[0][20000] == Approx(0.25).margin(1e-6));
        CHECK(y[1][20001] == Approx(std::sin(2 * M_PI * (20001 * 1000.0 / rate - 6.0 / 48))).margin(2e-6));
    }
}

TEST_CASE("a stream ends where its header says, or at its end if the header cannot know", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{{0.5, 0.25}}, 8000, pcm16});
    const std::string bytes = folder.bytes("x.wav");
    folder.write("tagged.wav", bytes + "LIST....");
    folder.write("open.wav", std::string(bytes).replace(40, 4, 4, '\xFF'));
    CHECK(has(folder.must("faltung info - < tagged.wav").out, "frames: 2 "));
    CHECK(has(folder.must("faltung info - < open.wav").out, "frames: 2 "));
    CHECK(has(folder.must("head -c 46 x.wav | faltung info -").err, "ends after 1 frame"));
}

TEST_CASE("output that will pass 4 GB starts as RF64", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    folder.write("x.wav", Sound{{{0.5}}, 8000, pcm16});
    folder.write("x.wav", folder.bytes("x.wav").replace(40, 4, std::string("\0\0\0\x90", 4)));
    CHECK(folder.must("faltung convolve - one.txt -o - <x.wav").out.starts_with("RIFF"));
    CHECK(folder.must("faltung convolve - one.txt -o - --format float32 <x.wav").out.starts_with("RF64"));
}

} // namespace
} // namespace audio_test
