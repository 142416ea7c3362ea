// Real recordings, which are found through the environment variable FALTUNG_DATA_DIR.
//
//     TEST_CASE("...", "[data]") {
//         if (!support::have_data()) return;
//         const support::Audio speech = support::read_audio(support::data_path("speech/xmas_male_48k.wav"));
#pragma once

#include <string>
#include <vector>

namespace support {

/// Whether FALTUNG_DATA_DIR is set. If not, prints the line by which ctest reports the test as skipped.
bool have_data();

/// The path of a file in the data folder.
std::string data_path(const std::string& name);

struct Audio {
    int rate = 0;
    std::vector<std::vector<float>> channels;
};

/// Any sound file that libsndfile reads. Throws std::runtime_error if it cannot.
Audio read_audio(const std::string& path);

} // namespace support
