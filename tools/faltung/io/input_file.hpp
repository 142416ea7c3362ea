// A file or pipe whose first bytes can be looked at before it is read.
#pragma once

#include "descriptor.hpp"

namespace cli {

class InputFile {
public:
    /// "-" is standard input.
    explicit InputFile(const std::string& path);

    [[nodiscard]] const std::string& name() const { return name_; }

    /// The size of a regular file. Standard input never has one: it is a stream, even when it comes from a file.
    [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }

    /// Up to `count` of the next bytes, which stay unread.
    std::string_view peek(std::size_t count);

    std::size_t read(void* data, std::size_t count);

    /// All that is left. Throws Error as soon as a line or the whole is over its limit.
    std::string read_text();

    /// The whole of an unread file, open at its start. A stream is copied to a scratch file first.
    const Descriptor& seekable();

private:
    std::string name_;
    Descriptor file_;
    std::optional<std::uint64_t> size_;
    std::string peeked_;
};

/// Whether this run has read the file at `path`.
bool was_read(const std::string& path);

} // namespace cli
