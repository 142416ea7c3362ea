// An output that appears whole or not at all.
#pragma once

#include "descriptor.hpp"

namespace cli {

/// Writes to a temporary file beside `path`, which `commit` renames. An error or a signal removes it, and leaves an
/// older file as it was. "-", pipes and devices are written directly.
class OutputFile {
public:
    explicit OutputFile(const std::string& path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    [[nodiscard]] const Descriptor& file() const { return file_; }

    /// Whether it is written directly, so that what has been written cannot be changed.
    [[nodiscard]] bool is_stream() const { return temporary_.empty(); }

    void commit();

private:
    std::string target_;
    std::string temporary_;
    Descriptor file_;
};

/// Whether two paths lead to one file, which need not exist yet. "-" is standard output.
bool is_same_file(const std::string& a, const std::string& b);

/// "wav" for "a/b.WAV"; empty if there is none.
std::string extension_of(std::string_view path);

} // namespace cli
