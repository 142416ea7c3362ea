// The built program on real recordings, exports and coefficient files.
#include "program.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/signals.hpp"

#include <filesystem>

namespace data_test {
namespace {

using namespace cli_test;

std::string argument(const std::string& name) { return " '" + support::data_path(name) + "' "; }

Channels read_back(const Folder& folder, const std::string& name) {
    return columns_of(folder.must("echo 1 | faltung convolve" + argument(name) + "-").out);
}

TEST_CASE("real coefficient files give their taps", "[cli][data]") {
    if (!support::have_data()) return;
    const Folder folder;
    const auto coe = read_back(folder, "fir/matlab_xilinx_radix16.coe").at(0);
    CHECK((coe.size() == 67 && coe[0] == 197 && coe[1] == -469 && coe[2] == 50));
    CHECK(read_back(folder, "fir/hls_int_taps.dat").at(0).size() == 59);
    CHECK(read_back(folder, "fir/numpy_savetxt_one_line.txt").at(0).size() == 31);
    folder.must("echo 1 | faltung convolve" + argument("fir/rew_ir_export_96k.txt") + "- -o rew.wav");
    const Sound rew = folder.sound("rew.wav");
    CHECK(rew.rate == 96000);
    CHECK(support::relative_error(rew.channels[0],
                                  read_sound(support::data_path("fir/rew_ir_export_96k.wav")).channels[0]) < 1e-7);
}

TEST_CASE("real tables give their rows, signals and rate", "[cli][data]") {
    if (!support::have_data()) return;
    const Folder folder;
    const auto check = [&](const std::string& name, std::size_t rows, const std::string& rate, double a, double b) {
        INFO(name);
        const Channels signals = read_back(folder, "tables/" + name);
        REQUIRE(signals.size() == 2);
        CHECK((signals[0].size() == rows && signals[0][0] == a && signals[1][0] == b));
        CHECK(has(folder.must("faltung info" + argument("tables/" + name)).out, "rate: " + rate + " Hz\n"));
        const Channels filtered =
            columns_of(folder.must("faltung filter --taps 31 --lowpass 40" + argument("tables/" + name)).out);
        CHECK((filtered.size() == 3 && filtered[0].size() == rows));
    };
    check("mitbih_100_physionet_layout_360hz.csv", 21600, "360", -0.145, -0.065);
    check("scope_rigol_ds1052e_metadata_rows.csv", 8192, "500000000", 1.72, 9.92);
    check("scope_rigol_ds1102e_two_headers.csv", 600, "500000", -1.28, 5.4);
    CHECK(read_back(folder, "tables/mitbih_208_mlii_360hz.txt").at(0).size() == 108000);
}

TEST_CASE("every real sound file gives its samples, from a file and from a pipe", "[cli][data]") {
    if (!support::have_data()) return;
    const Folder folder;
    folder.write("one.txt", "1");
    for (const auto& entry : std::filesystem::recursive_directory_iterator(support::data_path(""))) {
        if (entry.path().extension() != ".wav" && entry.path().extension() != ".WAV") continue;
        const std::string path = entry.path();
        INFO(path);
        const Result result = folder.run("faltung convolve '" + path + "' one.txt -o y.wav");
        if (path.ends_with("be-1ch-4bytes.wav") && result.status != 0) { // Big-endian and extensible at once.
            CHECK(result.refused("libsndfile cannot read"));
            continue;
        }
        REQUIRE(result.status == 0);
        const Sound original = read_sound(path);
        CHECK((folder.sound("y.wav").channels == original.channels));
        folder.must("faltung convolve - one.txt -o - <'" + path + "' >y.wav");
        CHECK((folder.sound("y.wav").channels == original.channels));
    }
}

TEST_CASE("speech through a measured room is within 2e-6 of the direct sum by every method", "[cli][data]") {
    if (!support::have_data()) return;
    const Folder folder;
    const std::string speech = "speech/xmas_male_48k.wav";
    const std::string room = "ir/unterlinden_basement_stereo_48k.wav";
    const auto x = read_sound(support::data_path(speech)).channels[0];
    const auto h = read_sound(support::data_path(room)).channels[1];
    constexpr std::size_t stride = 499; // The direct sum of every output would take a minute.
    std::vector<long double> expected;
    for (std::size_t n = 0; n < x.size() + h.size() - 1; n += stride) {
        long double& sum = expected.emplace_back();
        for (std::size_t j = n - std::min(n, h.size() - 1); j <= std::min(n, x.size() - 1); ++j) sum += x[j] * h[n - j];
    }
    const std::string command =
        "faltung convolve" + argument(speech) + argument(room) + "-o y.wav --format float32 --method ";
    for (const std::string method : {"automatic", "direct", "fft", "overlap-add", "overlap-save"}) {
        INFO(method);
        folder.must(command + method);
        const auto y = folder.sound("y.wav").channels.at(1);
        std::vector<double> sampled;
        for (std::size_t n = 0; n < y.size(); n += stride) sampled.push_back(y[n]);
        CHECK(support::relative_error(sampled, expected) < 2e-6);
    }
}

} // namespace
} // namespace data_test
