// A header is believed only where it proves itself, and a file is held to what its header states.
#include "io/bytes.hpp"
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <bit>

namespace headers_test {
namespace {

using namespace cli_test;
using namespace std::string_literals;

bool writes_mp3(const Folder& folder) { // libsndfile does from version 1.1.
    return folder.run("echo 0.5 | faltung convolve - files/taps.npy --rate 48k -o probe.mp3").status == 0;
}

TEST_CASE("raw samples that begin like another format are refused with the flag that reads them", "[cli]") {
    const Folder folder;
    const std::string samples = folder.bytes("files/quiet_start.sigmf-data");
    CHECK(folder.run("faltung info files/quiet_start.sigmf-data").refused("--raw"));
    CHECK(folder.run("echo 1 | faltung convolve - files/quiet_start.sigmf-data").refused("--kernel-raw"));
    // MPEG's layers, Akai, a MIDI sample dump, IRCAM, gzip, UTF-16 and version 4 of MATLAB.
    for (const std::string& start : {"\xFF\xFF\x10\0"s, "\xFF\xFB\x90\0"s, "\xFF\xF5\x40\0"s, "\1\4"s, "\xF0\x7E\0\1"s,
                                     "\x64\xA3\2\0"s, "\x1F\x8B"s, "\xFF\xFE"s, "\0\0\0\0\1\0\0\0\1\0\0\0"s}) {
        INFO(cli::integer_at(start, 0, 2, true));
        folder.write("x.iq", start + samples.substr(start.size()));
        CHECK(folder.run("faltung info x.iq").refused("--raw"));
        CHECK(folder.run("faltung info - <x.iq").refused("--raw"));
        CHECK(has(folder.must("faltung info x.iq --raw s16le").out, "frames: 8000"));
    }
}

TEST_CASE("a run of MPEG frames is MPEG audio under any name", "[cli]") {
    const Folder folder;
    if (!writes_mp3(folder)) return;
    folder.write("x.txt", lines_of(sine(20000, 0.01)));
    for (const std::string rate : {"8000", "22050", "44100", "48000"}) {
        folder.must("echo 0.5 | faltung convolve x.txt - -o x.mp3 --rate " + rate);
        std::string bytes = folder.bytes("x.mp3");
        folder.write("x.bin", bytes.replace(bytes.find("Xing"), 4, 4, 0));
        CHECK(has(folder.must("faltung info x.bin").out, "rate: " + rate));
    }
}

TEST_CASE("a file that is cut short is refused wherever it states its length", "[cli]") {
    const Folder folder;
    const auto x = support::noise<double>(30001);
    folder.write("x.wav", Sound{{x}, 8000, SF_FORMAT_WAV | SF_FORMAT_PCM_16});
    const auto check = [&](const std::string& name) {
        INFO(name);
        CHECK(folder.must("faltung info " + name).err.empty());
        const std::string bytes = folder.bytes(name);
        for (const std::size_t size : {bytes.size() / 2, bytes.size() - 8}) {
            folder.write("cut", bytes.substr(0, size));
            CHECK(folder.run("faltung info cut").refused("cut short"));
        }
    };
    for (const std::string type :
         {"wav", "aiff", "au", "avr", "caf", "iff", "mat", "mp3", "mpc", "rf64", "sds", "voc", "w64"}) {
        if (type == "mp3" && !writes_mp3(folder)) continue;
        folder.must("echo 0.5 | faltung convolve x.wav - -o y." + type);
        check("y." + type);
    }
    for (const int format :
         {SF_FORMAT_NIST | SF_FORMAT_PCM_16, SF_FORMAT_MAT5 | SF_FORMAT_PCM_16, SF_FORMAT_WVE | SF_FORMAT_ALAW,
          SF_FORMAT_VOC | SF_FORMAT_PCM_U8, SF_FORMAT_VOC | SF_FORMAT_ULAW,
          SF_FORMAT_MAT4 | SF_FORMAT_FLOAT | SF_ENDIAN_BIG, SF_FORMAT_AU | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE}) {
        INFO(format);
        folder.write("z", Sound{{x}, 8000, format});
        check("z");
    }
    // A writer to a pipe cannot know the length, and Ogg only marks its end.
    folder.write("piped.au", folder.bytes("y.au").replace(8, 4, 4, '\xFF'));
    CHECK(has(folder.must("faltung info piped.au").out, "frames: 30001"));
    folder.must("echo 0.5 | faltung convolve x.wav - -o y.ogg");
    const std::string ogg = folder.bytes("y.ogg");
    for (const std::size_t size : {ogg.rfind("OggS"), ogg.size() - 8}) {
        folder.write("cut", ogg.substr(0, size));
        CHECK(has(folder.run("faltung info cut").err, "cut short"));
    }
}

TEST_CASE("a rate that the format cannot hold is refused, or gets a warning if it is only rounded", "[cli]") {
    const Folder folder;
    const std::string command = "echo 0.5 | faltung convolve - files/taps.npy --rate ";
    for (const std::string flags : {"96k -o y.iff", "65536 -o y.iff", "96k -o y.mpc", "10 -o y.sds", "3M -o y.htk"})
        CHECK(folder.run(command + flags).refused("cannot hold a rate"));
    CHECK(folder.run("ls y.*").status != 0);
    CHECK(has(folder.must(command + "44.1k -o y.htk").err, "written as 44247 Hz"));
    CHECK(has(folder.must(command + "44.1k -o y.sds").err, "written as 44101 Hz"));
    CHECK(has(folder.must(command + "2.5 -o y.wav").err, "warning"));
    for (const std::string flags : {"16k -o y.htk", "48k -o y.iff", "96k -o y.aiff", "96k -o y.flac", "96k -o y.voc"})
        CHECK(!has(folder.must(command + flags).err, "rate"));
}

TEST_CASE("an Ambisonic response for more than one input gets a warning", "[cli]") {
    const Folder folder;
    folder.write("stereo.wav", Sound{{{0.5}, {0.25}}});
    folder.write("h.wav", folder.bytes("files/bformat.amb"));
    folder.must("echo 1 | faltung convolve h.wav - -o - >piped.wav");
    const auto warns = [&](const std::string& arguments) {
        return has(folder.must("faltung convolve stereo.wav -o y.wav " + arguments).err, "is Ambisonic");
    };
    for (const std::string response : {"files/bformat.amb", "h.wav", "- <h.wav", "piped.wav"}) CHECK(warns(response));
    CHECK(!warns("h.wav --column 1"));
    CHECK(!warns("h.wav --kernel-column 1"));
    CHECK(!warns("stereo.wav stereo.wav"));
}

#ifdef FALTUNG_MATIO_LIBRARY
/// A variable of a version 4 .mat file. A complex one has twice the values.
std::string variable(const std::string& name, std::size_t rows, std::size_t columns,
                     const std::vector<double>& values) {
    std::string bytes;
    for (const std::size_t field :
         {std::size_t{0}, rows, columns, values.size() / (rows * columns) - 1, name.size() + 1})
        bytes += cli::bytes_of(field, 4);
    bytes += name + '\0';
    for (const double value : values) bytes += cli::bytes_of(std::bit_cast<std::uint64_t>(value), 8);
    return bytes;
}

TEST_CASE("a .mat file is known by its binary fields, and its longer side is the time", "[cli]") {
    const Folder folder;
    CHECK(has(folder.must("faltung info files/column_version_4.mat").out, "8000 Hz\nsignals: 1\nrows: 1000"));
    CHECK(has(folder.must("faltung info - <files/column_version_4.mat").out, "rows: 1000"));
    CHECK(has(folder.must("faltung info files/column_version_4.mat --layout rows").out, "channels: 1000"));
    CHECK(has(folder.must("faltung info - <files/other_header_text.mat").out, "rows: 200"));
    for (const std::string name : {"column_version_4.mat", "other_header_text.mat"})
        CHECK(folder.run("head -c 900 files/" + name + " | faltung info -").refused("cut short"));

    const auto info = [&](std::size_t rows, std::size_t columns, const std::string& flags = "") {
        folder.write("x.mat", variable("samplerate", 1, 1, {8000}) +
                                  variable("wavedata", rows, columns, sine(rows * columns, 0.3)));
        return folder.must("faltung info x.mat " + flags).out;
    };
    CHECK(has(info(500, 2), "signals: 2\nrows: 500"));
    CHECK(has(info(2, 500), "channels: 2\nframes: 500"));
    CHECK(has(info(4, 3), "channels: 4\nframes: 3")); // As the tool writes a short true-stereo response.
    CHECK(has(info(4, 3, "--layout columns"), "signals: 3\nrows: 4"));
}

TEST_CASE("a rate or an axis does not stand in for a signal that cannot be read", "[cli]") {
    const Folder folder;
    CHECK(folder.run("faltung info files/complex_with_rate.mat").refused("\"x\" is complex"));
    CHECK(has(folder.must("faltung info files/complex_with_rate.mat --column fs").out, "rows: 1"));
    const auto info = [&](const std::string& variables) {
        folder.write("x.mat", variables);
        return folder.run("faltung info x.mat");
    };
    const std::string complex = variable("z", 1, 3, {1, 2, 3, 4, 5, 6});
    CHECK(info(variable("t", 1, 3, {0, 0.5, 1}) + complex + variable("fs", 1, 1, {2})).refused("is complex"));
    CHECK(info(variable("samplerate", 1, 1, {8000}) + variable("wavedata", 1, 2, {1, 2, 3, 4})).refused("is complex"));
    CHECK(info(variable("range", 1, 2, {3, 1}) + variable("z", 1, 100, sine(200, 0.1))).refused("is complex"));
    CHECK(info(variable("fs", 1, 1, {8000})).refused("no samples"));
    const Result beside = info(variable("y", 1, 3, {3, 1, 2}) + complex);
    CHECK((has(beside.out, "begins 3 1 2") && has(beside.err, "\"z\" is complex")));
}
#endif

} // namespace
} // namespace headers_test
