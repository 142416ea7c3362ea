// Runs the built tool in a folder of its own.
#pragma once

#include <sndfile.h>

#include <string>
#include <vector>

namespace cli_test {

using Channels = std::vector<std::vector<double>>;

struct Result {
    int status = 0;
    std::string out;
    std::string err;
    long peak_megabytes = 0; ///< Of the largest process. It is at least what the test itself holds.

    /// Whether it failed with one line that has these words.
    [[nodiscard]] bool refused(const std::string& words) const;
};

struct Sound {
    Channels channels;
    int rate = 48000;
    int format = SF_FORMAT_WAV | SF_FORMAT_FLOAT;
};

/// It has a link to the folder `files` beside the tests.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    /// Runs a shell command here, with the tool on the PATH.
    [[nodiscard]] Result run(const std::string& command) const;

    /// The same, but throws unless the command succeeds.
    Result must(const std::string& command) const;

    void write(const std::string& name, const std::string& bytes) const;
    void write(const std::string& name, const Sound& sound) const;
    [[nodiscard]] std::string bytes(const std::string& name) const;
    [[nodiscard]] Sound sound(const std::string& name) const;

private:
    std::string path_;
};

Sound read_sound(const std::string& path);

/// The columns of the CSV rows that end in a number. Other cells are NaN.
Channels columns_of(const std::string& csv);

/// One number a line.
std::string lines_of(const std::vector<double>& values);

/// `count` samples of a sine of amplitude 1 with this many cycles per sample.
std::vector<double> sine(std::size_t count, double frequency);

inline bool has(const std::string& text, const std::string& words) { return text.find(words) != std::string::npos; }

} // namespace cli_test
