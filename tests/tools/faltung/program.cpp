#include "program.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numbers>
#include <sstream>
#include <stdexcept>

namespace cli_test {

bool Result::refused(const std::string& words) const {
    if (status != 0 && has(err, words) && err.find('\n') + 1 == err.size()) return true;
    fmt::print("status {}: {}\n", status, err);
    return false;
}

Folder::Folder() : path_(std::filesystem::temp_directory_path() / "faltung-test-XXXXXX") {
    if (::mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot create " + path_);
    std::filesystem::create_directory(path_ + "/.run");
    std::filesystem::create_symlink(FALTUNG_PROGRAM, path_ + "/.run/faltung");
    std::filesystem::create_directory_symlink(FALTUNG_FIXTURES, path_ + "/files");
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Result Folder::run(const std::string& command) const {
    const std::string script =
        fmt::format("cd '{}' && PATH=\"$PWD/.run:$PATH\" && ({}) </dev/null >.run/out 2>.run/err", path_, command);
    const pid_t shell = ::fork();
    if (shell == 0) {
        ::execl("/bin/sh", "sh", "-c", script.c_str(), static_cast<char*>(nullptr));
        ::_exit(127);
    }
    int status = 0;
    rusage usage{};
    if (shell < 0 || ::wait4(shell, &status, 0, &usage) < 0) throw std::runtime_error("cannot run " + command);
#ifdef __APPLE__
    usage.ru_maxrss /= 1024; // It counts bytes there, and kilobytes elsewhere.
#endif
    return {WEXITSTATUS(status), bytes(".run/out"), bytes(".run/err"), usage.ru_maxrss / 1024};
}

Result Folder::must(const std::string& command) const {
    Result result = run(command);
    if (result.status != 0) throw std::runtime_error(command + " failed: " + result.err);
    return result;
}

void Folder::write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ + '/' + name, std::ios::binary) << bytes;
}

std::string Folder::bytes(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path_ + '/' + name, std::ios::binary).rdbuf();
    return text.str();
}

void Folder::write(const std::string& name, const Sound& sound) const {
    SF_INFO info{0, sound.rate, static_cast<int>(sound.channels.size()), sound.format, 0, 0};
    SNDFILE* const file = sf_open((path_ + '/' + name).c_str(), SFM_WRITE, &info);
    if (file == nullptr) throw std::runtime_error(sf_strerror(nullptr));
    sf_command(file, SFC_SET_CLIPPING, nullptr, SF_TRUE); // Also scales by 2^15 rather than 2^15 - 1.
    std::vector<double> samples;
    for (std::size_t i = 0; i < sound.channels[0].size(); ++i)
        for (const auto& channel : sound.channels) samples.push_back(channel[i]);
    sf_write_double(file, samples.data(), static_cast<sf_count_t>(samples.size()));
    sf_close(file);
}

Sound Folder::sound(const std::string& name) const { return read_sound(path_ + '/' + name); }

Sound read_sound(const std::string& path) {
    SF_INFO info{};
    SNDFILE* const file = sf_open(path.c_str(), SFM_READ, &info);
    if (file == nullptr) throw std::runtime_error(path + ": " + sf_strerror(nullptr));
    std::vector<double> samples(static_cast<std::size_t>(info.frames * info.channels));
    samples.resize(static_cast<std::size_t>(sf_readf_double(file, samples.data(), info.frames) * info.channels));
    sf_close(file);
    Sound sound{Channels(static_cast<std::size_t>(info.channels)), info.samplerate, info.format};
    for (std::size_t i = 0; i < samples.size(); ++i) sound.channels[i % sound.channels.size()].push_back(samples[i]);
    return sound;
}

Channels columns_of(const std::string& csv) {
    Channels columns;
    std::istringstream lines(csv);
    for (std::string line; std::getline(lines, line);) {
        std::vector<double> row;
        std::istringstream cells(line);
        for (std::string cell; std::getline(cells, cell, ',');) {
            char* end = nullptr;
            const double value = std::strtod(cell.c_str(), &end);
            row.push_back(*end == 0 && !cell.empty() ? value : std::nan(""));
        }
        if (row.empty() || std::isnan(row.back())) continue;
        columns.resize(row.size());
        for (std::size_t c = 0; c < row.size(); ++c) columns[c].push_back(row[c]);
    }
    return columns;
}

std::string lines_of(const std::vector<double>& values) {
    std::string text;
    for (const double value : values) text += fmt::format("{}\n", value);
    return text;
}

std::vector<double> sine(std::size_t count, double frequency) {
    std::vector<double> x(count);
    for (std::size_t i = 0; i < count; ++i) x[i] = std::sin(2 * std::numbers::pi * frequency * static_cast<double>(i));
    return x;
}

} // namespace cli_test
