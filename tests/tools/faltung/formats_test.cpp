// Arrays and raw samples, speakers, tags, dither, and the output's name.
#include "io/bytes.hpp"
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/dtft.hpp>

#include <bit>

namespace formats_test {
namespace {

using namespace cli_test;
using namespace std::string_literals;

std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                const std::string& by_columns = "False") {
    const std::string header =
        "{'descr': '" + type + "', 'fortran_order': " + by_columns + ", 'shape': (" + shape + "), }\n";
    return "\x93NUMPY\1\0"s + cli::bytes_of(header.size(), 2) + header + data;
}

/// A variable of a version 5 .mat file: a row of doubles whose header claims `count` of them.
[[maybe_unused]] std::string variable(const std::string& name, const std::vector<double>& values,
                                      std::size_t count = 0) {
    const auto words = [](std::initializer_list<std::size_t> numbers) {
        std::string bytes;
        for (const std::size_t number : numbers) bytes += cli::bytes_of(number, 4);
        return bytes;
    };
    std::string body = words({6, 8, 6, 0, 5, 8, 1, count > 0 ? count : values.size(), 1 + (name.size() << 16)}) + name +
                       std::string(4 - name.size(), 0) + words({9, 8 * values.size()});
    for (const double value : values) body += cli::bytes_of(std::bit_cast<std::uint64_t>(value), 8);
    return words({14, body.size()}) + body;
}

/// The tone of each channel, in hundreds of hertz.
std::string tones(const Sound& sound) {
    std::vector<double> frequencies;
    for (int tone = 1; tone <= 8; ++tone) frequencies.push_back(100.0 * tone / sound.rate);
    std::string digits;
    for (const auto& channel : sound.channels) {
        const auto bins = faltung::dtft(channel, frequencies);
        digits += std::to_string(
            1 + (std::max_element(bins.begin(), bins.end(), [](auto a, auto b) { return std::abs(a) < std::abs(b); }) -
                 bins.begin()));
    }
    return digits;
}

TEST_CASE("NumPy arrays are read in every type and order, and written", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    const auto read = [&](const std::string& bytes, const std::string& flags = "") {
        folder.write("x.npy", bytes);
        return folder.run("faltung convolve x.npy one.txt " + flags);
    };
    CHECK(read(npy(">i2", "2,", "\xFF\xFE\1\0"s)).out == "-2\n256\n");
    CHECK(read(npy("<f2", "1, 2", "\0\x38\0\xC0"s)).out == "0.5\n-2\n");
    CHECK(read(npy("<f4", "", "\0\0\x80\x3E"s)).out == "0.25\n");
    CHECK(read(npy("|u1", "3, 2", "\5\1\2\7\4\3")).out == "5,1\n2,7\n4,3\n");
    CHECK(read(npy("|u1", "3, 2", "\5\2\4\1\7\3", "True")).out == "5,1\n2,7\n4,3\n");
    CHECK(read(npy("|u1", "2, 3", "\5\2\4\1\7\3")).out == "5,1\n2,7\n4,3\n");
    CHECK(read(npy("|u1", "2, 3", "\5\2\4\1\7\3"), "--layout columns").out == "5,2,4\n1,7,3\n");
    CHECK(read(npy("<f8", "100000000000, 100000000000", "12345678")).refused("claims"));
    CHECK(folder.run("cat x.npy | faltung info -").refused("claims"));
    CHECK(read(npy("<c8", "1,", "12345678")).refused("only real numbers"));
    CHECK(read(npy("|u1", "2, 2, 2", "12345678")).refused("3 dimensions"));
    CHECK(read(npy("<f4", "1,", "\0\0\xC0\x7F"s)).refused("not a finite number"));

    folder.must("faltung convolve files/taps.npy one.txt -o y.npy");
    CHECK(folder.bytes("y.npy") == folder.bytes("files/taps.npy"));
    CHECK(folder.must("faltung convolve files/taps.npy one.txt --type npy").out == folder.bytes("y.npy"));
    folder.write("x.wav", Sound{{support::noise<double>(70000), sine(70000, 0.1)}, 8000});
    folder.must("faltung convolve x.wav one.txt -o y.npy --format float32 && faltung convolve y.npy one.txt --rate 8k "
                "-o y.wav");
    CHECK((folder.sound("y.wav").channels == folder.sound("x.wav").channels));
}

#ifdef FALTUNG_MATIO_LIBRARY
TEST_CASE("MATLAB's variables are read by their names, and checked against their headers", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    CHECK(folder.must("faltung convolve one.txt files/taps.mat").out == "0.25\n0.5\n0.25\n");
    CHECK(has(folder.must("faltung info - < files/taps.mat").out, "rate: unknown"));
    const auto read = [&](const std::string& variables, const std::string& command = "convolve one.txt") {
        folder.write("h.mat", folder.bytes("files/taps.mat").substr(0, 128) + variables);
        return folder.run("faltung " + command + " h.mat");
    };
    const std::string b = variable("b", {0.5, 0.25});
    CHECK(read(b + variable("a", {1})).out == "0.5\n0.25\n");
    CHECK(has(read(b + variable("Fs", {8000}), "info").out, "rate: 8000 Hz"));
    CHECK(has(read(variable("t", {0, 0.5}) + b, "info").out, "rate: 2 Hz"));
    CHECK(read(b + variable("a", {1, 0.5})).refused("no FIR filter"));
    CHECK(read(b + variable("g", {1, 2, 1})).refused("--kernel-column"));
    CHECK(read(variable("h", {1, 2}, 3) + b).refused("claims 3 values"));
    CHECK(read(variable("h", {1, 2}, 2000000000)).refused("claims"));
    // Compressed, with a header that claims 50 values for 3.
    CHECK(folder.run("faltung info files/false_size.mat").refused("claims 50 values"));
    CHECK(read(b.substr(0, b.size() - 4)).refused("cut short"));
    CHECK(has(folder.must("faltung convolve files/taps.mat one.txt --rate 8k -o y.mat && faltung info y.mat").out,
              "8000 Hz"));
}
#endif

TEST_CASE("raw samples go in and out, with no rate but the one that is given", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    folder.write("x.pcm", "\0\x40\0\xE0\xFF\xFF\0\0"s);
    CHECK(folder.must("faltung convolve x.pcm one.txt --raw s16le --channels 2 --type csv").out ==
          "0.5,-0.25\n-3.0517578125e-05,0\n");
    CHECK(folder.must("faltung convolve - one.txt --raw S16_LE -o - <x.pcm").out == folder.bytes("x.pcm"));
    CHECK(folder.must("faltung convolve x.pcm one.txt --raw s16le -o y.s16be && cat y.s16be").out ==
          "\x40\0\xE0\0\xFF\xFF\0\0"s);
    for (const std::string format : {"pcm24", "pcm32", "float32", "float64"})
        CHECK(folder
                  .must("f=" + format +
                        "; faltung convolve y.s16be one.txt --format $f -o y.bin && faltung convolve y.bin one.txt "
                        "--raw $f --format pcm16 --type raw -o -")
                  .out == folder.bytes("x.pcm"));
    CHECK(folder.must("faltung convolve files/taps.npy one.txt -o y.pcm && cat y.pcm").out ==
          folder.bytes("files/taps_float32.pcm"));
    CHECK(folder.run("faltung convolve x.pcm one.txt --raw s16le -o y.wav").refused("--rate"));
    CHECK(folder.run("faltung info x.pcm --raw s24le").refused("no whole number of frames"));
    CHECK(has(folder.must("faltung info - --raw s24le <x.pcm").err, "within a frame"));
    CHECK(folder.run("faltung info x.pcm").refused("--raw"));
}

TEST_CASE("an extension that cannot be honoured is refused before the input is opened", "[cli]") {
    const Folder folder;
    for (const std::string name : {"x.xlsx", "x.npz", "x.parquet", "x.h5", "x.mp2", "x.m1a", "x.coe"})
        CHECK(folder.run("faltung convolve absent absent -o " + name).refused("cannot be written"));
    CHECK(folder.must("echo 2 | faltung convolve - files/taps.npy -o x.tmp && cat x.tmp").out == "0.5\n1\n0.5\n");
    CHECK(folder.must("echo 2 | faltung convolve - files/taps.npy -o x.h5 --type csv && cat x.h5").out ==
          "0.5\n1\n0.5\n");
}

TEST_CASE("each speaker keeps its tone from format to format", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    for (const auto& [name, in_ogg, mask] : std::initializer_list<std::tuple<std::string, std::string, unsigned>>{
             {"files/tones_5.1.wav", "132564", 0x3F}, {"files/tones_7.1.wav", "13278564", 0x63F}}) {
        const std::string in_wav = tones(folder.sound(name));
        for (const std::string type : {"wav", "ogg", "opus", "flac", "caf", "aiff"}) {
            INFO(name << " as " << type);
            folder.must("faltung convolve " + name + " one.txt -o y." + type + " && faltung convolve y." + type +
                        " one.txt --format pcm16 -o z.wav");
            CHECK(tones(folder.sound("y." + type)) == (type[0] == 'o' ? in_ogg : in_wav));
            CHECK(tones(folder.sound("z.wav")) == in_wav);
            CHECK(cli::integer_at(folder.bytes("z.wav"), 40, 4) == mask);
        }
        folder.must("faltung convolve " + name + " one.txt -o - | faltung convolve - one.txt -o z.wav");
        CHECK(cli::integer_at(folder.bytes("z.wav"), 40, 4) == mask);
    }
    folder.must("faltung convolve files/tones_5.1.wav one.txt --column 1 --column 2 --column 4 -o y.flac");
    CHECK(has(folder.must("faltung info y.flac").out, "speakers: FL FR LFE"));
    CHECK(has(folder.must("faltung convolve y.flac one.txt -o y.ogg").err, "cannot state the speakers FL FR LFE"));
}

TEST_CASE("tags survive, also through a pipe", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    folder.write("x.wav", Sound{{sine(4800, 0.01)}, 48000, SF_FORMAT_WAV | SF_FORMAT_PCM_16});
    folder.write("x.wav", folder.bytes("x.wav")
                              .insert(36, "LIST\x12\0\0\0INFOINAM\6\0\0\0Caf\xE9s\0"s)
                              .replace(4, 4, cli::bytes_of(9662, 4)));
    folder.must("faltung convolve x.wav one.txt -o y.flac && faltung filter y.flac --lowpass 9k -o - | faltung "
                "resample - --to 24k -o y.ogg");
    CHECK(has(folder.bytes("y.ogg"), "=Caf\u00E9s"));
    if (folder.run("faltung convolve x.wav one.txt -o y.mp3").status == 0) // libsndfile writes it from version 1.1.
        CHECK(has(folder.bytes("y.mp3"), "Caf\xE9s"));
}

TEST_CASE("FLAC and Vorbis keep tags of any name, but not those that describe the samples", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    folder.write("x.flac", Sound{{sine(4800, 0.01)}, 48000, SF_FORMAT_FLAC | SF_FORMAT_PCM_16});
    std::string flac = folder.bytes("x.flac");
    std::string block = cli::bytes_of(0, 4) + cli::bytes_of(3, 4);
    for (const std::string comment : {"COMPOSER=Ada", "DESCRIPTION=Take 2", "REPLAYGAIN_TRACK_GAIN=-3 dB"})
        block += cli::bytes_of(comment.size(), 4) + comment;
    folder.write("x.flac", flac.replace(43, 3 + cli::integer_at(flac, 43, 3, true),
                                        cli::bytes_of(block.size(), 3, true) + block));
    folder.must("faltung convolve x.flac one.txt -o y.ogg && faltung convolve y.ogg one.txt -o z.flac");
    const std::string result = folder.bytes("z.flac");
    CHECK((has(result, "COMPOSER=Ada") && has(result, "=Take 2") && !has(result, "REPLAYGAIN")));
    CHECK(has(folder.must("faltung convolve z.flac one.txt -o z.wav").err, "COMPOSER=Ada"));
    CHECK(has(folder.bytes("z.wav"), "Take 2"));
}

TEST_CASE("lossy output that passes full scale gets the clipping warning", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{sine(4800, 0.01)}});
    CHECK(has(folder.must("echo 2 | faltung convolve x.wav - -o y.ogg").err, "clipped"));
    CHECK(!has(folder.must("echo 2 | faltung convolve x.wav - -o y.ogg --normalize").err, "clipped"));
}

TEST_CASE("WAV that was saved from a pipe is read to its end", "[cli]") {
    const Folder folder;
    folder.write("one.txt", "1");
    folder.must("faltung convolve - one.txt --raw f32le --rate 8k --type wav -o - <files/taps_float32.pcm >y.wav");
    CHECK(folder.bytes("y.wav").substr(40, 4) == "\xFF\xFF\xFF\xFF");
    CHECK(folder.must("faltung convolve y.wav one.txt --type csv").out == "0.25\n0.5\n0.25\n");
}

TEST_CASE("a short AIFF file of floats has no frames but its own", "[cli]") {
    const Folder folder;
    folder.must("echo 1 | faltung convolve files/taps.npy - --rate 10 -o y.aiff");
    CHECK(folder.sound("y.aiff").channels == Channels{{0.25, 0.5, 0.25}});
}

TEST_CASE("dither keeps a level of less than one bit, under noise of half a bit", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{std::vector(40000, 0.3 / 32768)}});
    folder.must("echo 1 | faltung convolve x.wav - --format pcm16 --dither -o y.wav");
    double mean = 0;
    double power = 0;
    const Sound y = folder.sound("y.wav");
    for (const double sample : y.channels[0]) {
        mean += 32768 * sample / 40000;
        power += std::pow(32768 * sample - 0.3, 2) / 40000;
    }
    CHECK(mean == Approx(0.3).margin(0.01)); // Four standard errors.
    CHECK(power == Approx(1.0 / 12 + 1.0 / 6).margin(0.01));
}

} // namespace
} // namespace formats_test
