// An open file, by its POSIX descriptor.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cli {

/// Every failure throws Error with the file's name.
class Descriptor {
public:
    Descriptor() = default;
    Descriptor(int fd, std::string name) : fd_(fd), name_(std::move(name)) {}
    Descriptor(Descriptor&& other) noexcept;
    Descriptor& operator=(Descriptor&& other) noexcept;
    ~Descriptor();

    /// A file in TMPDIR that has no name, and so vanishes however the program ends.
    static Descriptor scratch();

    [[nodiscard]] int fd() const { return fd_; }
    [[nodiscard]] const std::string& name() const { return name_; }

    /// The size of a regular file; nothing for a pipe or device.
    [[nodiscard]] std::optional<std::uint64_t> size() const;

    /// Reads `count` bytes, or fewer if the file ends.
    std::size_t read(void* data, std::size_t count) const;

    /// Up to `count` bytes of a regular file from `offset` on. The position stays.
    [[nodiscard]] std::string bytes_at(std::uint64_t offset, std::size_t count) const;

    void write(std::string_view bytes) const;
    void seek(std::uint64_t offset) const;

    /// Some file systems report a full disk only here.
    void close();

private:
    int fd_ = -1;
    std::string name_;
};

} // namespace cli
