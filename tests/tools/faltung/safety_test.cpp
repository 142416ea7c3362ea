// Failures lose nothing, limits hold, and names stay text.
#include "program.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <csignal>

namespace safety_test {
namespace {

using namespace cli_test;

constexpr int pcm16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16;

bool left_no_temporary(const Folder& folder) { return !has(folder.must("ls -A").out, ".faltung"); }

TEST_CASE("bad files are refused, and the old output stays whole", "[cli]") {
    const Folder folder;
    folder.write("x.wav", Sound{{std::vector(500, 0.5)}, 8000, pcm16});
    folder.write("y.wav", "old");
    folder.write("empty.txt", "");
    folder.write("silent.wav", Sound{{{}}});
    folder.write("claims.wav", folder.bytes("x.wav").replace(40, 4, "\xF0\xFF\xFF\xFF"));
    folder.write("wide.wav", folder.bytes("x.wav").replace(22, 2, "\xFF\xFF"));
    const auto noise = support::noise<double>(100000);
    folder.write("binary.txt", std::string(reinterpret_cast<const char*>(noise.data()), 4000));
    folder.write("sync.txt", "\xFF\xFB\x90" + folder.bytes("binary.txt")); // Begins like MP3.
    auto contaminated = noise;
    contaminated[90000] = std::nan("");
    folder.write("nan.wav", Sound{{contaminated}, 8000});
    folder.write("cut.flac", Sound{{noise}, 8000, SF_FORMAT_FLAC | SF_FORMAT_PCM_16});
    folder.write("cut.flac", folder.bytes("cut.flac").substr(0, 100000));
    std::string row = "0.5";
    for (int c = 0; c < 1024; ++c) row += ",0.5";
    folder.write("wide.csv", row + '\n' + row);

    for (const auto& [name, words] :
         std::initializer_list<std::array<std::string, 2>>{{"empty.txt", "empty"},
                                                           {"silent.wav", "no samples"},
                                                           {"claims.wav", "claims 4294967280 bytes"},
                                                           {"wide.wav", "limit is 1024"},
                                                           {"wide.csv", "limit is 1024"},
                                                           {"binary.txt", "not text"},
                                                           {"sync.txt", "not text"},
                                                           {"nan.wav", "frame 90001, channel 1"},
                                                           {"cut.flac", "frames"},
                                                           {".", "directory"}}) {
        INFO(name);
        CHECK(folder.run("faltung convolve x.wav " + name + " -o y.wav").refused(words));
        CHECK(folder.run("faltung convolve " + name + " x.wav -o y.wav").refused(words));
    }
    CHECK(folder.run("head -c 70000000 /dev/zero 2>&- | tr '\\0' 1 2>&- | faltung info -").refused("line is longer"));
    CHECK(folder.run("ulimit -f 1000; faltung info - </dev/zero").refused("not text"));
    CHECK(folder.bytes("y.wav") == "old");
    CHECK(left_no_temporary(folder));
}

TEST_CASE("a write that fails leaves the old file whole, also when it is the input", "[cli]") {
    const Folder folder;
    folder.write("h.txt", "0.5");
    const auto x = support::noise<double>(2000);
    folder.write("x.wav", Sound{{x}, 8000, pcm16});
    folder.write("x.flac", Sound{{x}, 8000, SF_FORMAT_FLAC | SF_FORMAT_PCM_16}); // One block, written on closing.
    folder.write("x.csv", lines_of(x));
    for (const std::string name : {"x.wav", "x.flac", "x.csv"}) {
        const std::string before = folder.bytes(name);
        CHECK(
            folder.run("ulimit -f 2; f=" + name + "; faltung convolve $f h.txt -o $f").refused("cannot write " + name));
        CHECK((folder.bytes(name) == before));
    }
    CHECK(left_no_temporary(folder));
}

TEST_CASE("the output may be the input, and keeps its links and permissions", "[cli]") {
    const Folder folder;
    folder.write("h.txt", "0.5");
    folder.write("x.wav", Sound{{std::vector(100000, 0.5)}});
    folder.must("chmod 640 x.wav; ln -s x.wav link.wav; faltung convolve x.wav h.txt -o link.wav; test -L link.wav");
    CHECK((folder.sound("x.wav").channels[0] == std::vector(100000, 0.25)));
    CHECK(folder.must("ls -l x.wav").out.starts_with("-rw-r-----"));
}

TEST_CASE("a signal in the middle of the work leaves the old file whole", "[cli]") {
    const Folder folder;
    folder.write("h.txt", "0.5");
    folder.write("x.wav", Sound{{std::vector(200000, 0.5)}});
    folder.write("y.wav", "old");
    for (const std::string signal : {"INT", "TERM"}) {
        // The pipe holds less than is written to it, so the tool is at work when the signal comes.
        const Result result = folder.run("{ head -c 700000 x.wav; ls -A >seen; kill -" + signal +
                                         " $(cat pid); } | "
                                         "sh -c 'echo $$ >pid; exec faltung convolve - h.txt -o y.wav'");
        CHECK(result.status > 128);
        CHECK(has(folder.bytes("seen"), ".faltung"));
        CHECK(folder.bytes("y.wav") == "old");
        CHECK(left_no_temporary(folder));
    }
}

TEST_CASE("a job over a limit is refused before its samples are read", "[cli]") {
    const Folder folder;
    const long idle = folder.must("faltung info").peak_megabytes;
    folder.write("wide.wav", Sound{Channels(64, sine(100, 0.1))});
    folder.must("dd if=/dev/null of=long.s8 bs=1000000 seek=300; dd if=/dev/null of=less.s8 bs=1000000 seek=200");
    for (const std::string arguments :
         {"deconvolve wide.wav files/sweep.wav --length 16000000 -o y.wav",
          "deconvolve less.s8 long.s8 --rate 1k -o y.wav", "correlate long.s8 less.s8", "correlate less.s8 long.s8",
          "correlate long.s8 long.s8 --max-lag 100000000", "response wide.wav --points 16000000"}) {
        INFO(arguments);
        const Result result = folder.run("faltung " + arguments);
        CHECK(result.refused("limit"));
        CHECK(result.peak_megabytes < idle + 100);
    }
}

TEST_CASE("many short channels take memory in proportion to their length", "[cli]") {
    const Folder folder;
    const long idle = folder.must("faltung info").peak_megabytes;
    folder.write("x.wav", Sound{Channels(1024, sine(100, 0.1))});
    folder.write("h.txt", "0.25 0.5 0.25");
    folder.must("faltung convolve x.wav h.txt -o x.f32");
    for (const std::string arguments :
         {"convolve x.wav h.txt", "convolve - h.txt --raw f32le --channels 1024 --rate 8k <x.f32",
          "convolve h.txt x.wav --rate 48k", "filter x.wav --lowpass 9k"}) {
        INFO(arguments);
        CHECK(folder.must("faltung " + arguments + " -o y.wav").peak_megabytes < idle + 100);
        CHECK(folder.sound("y.wav").channels.size() == 1024);
    }
}

TEST_CASE("a plot replaces neither the table nor the input", "[cli]") {
    const Folder folder;
    folder.must("mkdir sub; ln -s y.svg link.csv; cp files/cjk_name.csv x.svg");
    for (const std::string flags : {"-o y.svg --type csv", "-o sub/../y.svg --type csv", "-o link.csv", "-o - >y.svg"})
        CHECK(folder.run("faltung spectrum x.svg --plot y.svg " + flags).refused("the same file"));
    CHECK(folder.run("faltung spectrum x.svg --plot ./x.svg").refused("is the input"));
}

TEST_CASE("gnuplot ends with the tool, whatever signal ends that", "[cli]") {
    const Folder folder;
    // This gnuplot signals the tool, and would then write to the pipe that `cat` reads until all have closed it.
    folder.write("gnuplot", "#!/bin/sh\nkill -$SIGNAL $PPID\nsleep $NAP\necho survived >&3\n");
    folder.must("chmod +x gnuplot");
    const auto plot = [&](const std::string& variables) {
        return folder
            .run("{ PATH=$PWD:$PATH " + variables +
                 " faltung spectrum files/sweep.wav --plot y.svg -o y.csv; echo $?; } 3>&1 | cat")
            .out;
    };
    for (const auto& [name, number] :
         {std::pair("TERM", SIGTERM), {"INT", SIGINT}, {"ALRM", SIGALRM}, {"USR1", SIGUSR1}}) {
        CHECK(plot(std::string("NAP=20 SIGNAL=") + name) == std::to_string(128 + number) + '\n');
        CHECK(left_no_temporary(folder));
    }
#ifdef __linux__
    CHECK(plot("NAP=1 SIGNAL=KILL") == "137\n");
#endif
}

TEST_CASE("names stay text in plots, tables and messages", "[cli]") {
    const Folder folder;
    std::string table = "`touch ran`,\"\"\";system('touch ran')#\",=1+1,a_b^2 @c <&#x41;\\\n";
    for (const double x : support::noise<double>(16)) table += std::to_string(x) + ",1.5,2.5,0.5\n";
    folder.write("it's `touch ran`.csv", table);
    const std::string csv = folder.must("faltung spectrum it*.csv --plot '|touch ran.svg' -o -").out;
    CHECK(has(csv, ",\"\"\";system('touch ran')# (dB)\",'=1+1 (dB),"));
    const std::string svg = folder.bytes("|touch ran.svg");
    for (const std::string text : {"it's `touch ran`.csv", "\";system('touch ran')#", "a_b^2 @c &lt;&amp;"})
        CHECK(has(svg, text));
    CHECK(folder.run("test -e ran || test -e ran.svg").status != 0);
    CHECK(folder.run("faltung info 'two\nlines\x1B[2J'").refused("two lines [2J"));
}

} // namespace
} // namespace safety_test
