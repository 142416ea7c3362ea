#include "data.hpp"

#include <sndfile.hh>

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace support {
namespace {

std::string data_folder() {
    const char* folder = std::getenv("FALTUNG_DATA_DIR");
    return folder != nullptr ? folder : "";
}

} // namespace

bool have_data() {
    if (!data_folder().empty()) return true;
    std::puts("skipped: FALTUNG_DATA_DIR is not set");
    return false;
}

std::string data_path(const std::string& name) { return data_folder() + "/" + name; }

Audio read_audio(const std::string& path) {
    SndfileHandle file(path);
    if (file.error() != 0) throw std::runtime_error(path + ": " + file.strError());
    const auto channels = static_cast<std::size_t>(file.channels());
    std::vector<float> frames(static_cast<std::size_t>(file.frames()) * channels);
    frames.resize(static_cast<std::size_t>(file.readf(frames.data(), file.frames())) * channels);

    Audio audio{file.samplerate(), std::vector<std::vector<float>>(channels)};
    for (std::size_t i = 0; i < frames.size(); ++i) audio.channels[i % channels].push_back(frames[i]);
    return audio;
}

} // namespace support
