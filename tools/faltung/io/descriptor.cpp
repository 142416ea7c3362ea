#include "descriptor.hpp"

#include "../base/report.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <utility>

namespace cli {

Descriptor::Descriptor(Descriptor&& other) noexcept
    : fd_(std::exchange(other.fd_, -1)), name_(std::move(other.name_)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    std::swap(name_, other.name_);
    return *this;
}

Descriptor::~Descriptor() {
    if (fd_ >= 0) ::close(fd_);
}

Descriptor Descriptor::scratch() {
    const char* const variable = std::getenv("TMPDIR");
    const std::string folder = variable != nullptr && *variable != 0 ? variable : "/tmp";
    std::string path = folder + "/faltung-XXXXXX";
    const int fd = ::mkstemp(path.data());
    if (fd < 0) fail_system("cannot create a scratch file in", folder);
    ::unlink(path.c_str());
    return {fd, "a scratch file in " + folder};
}

std::optional<std::uint64_t> Descriptor::size() const {
    struct stat status{};
    if (::fstat(fd_, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return status.st_size;
}

std::size_t Descriptor::read(void* data, std::size_t count) const {
    std::size_t done = 0;
    while (done < count) {
        const ssize_t got = ::read(fd_, static_cast<char*>(data) + done, count - done);
        if (got == 0) break;
        if (got < 0 && errno != EINTR) fail_system("cannot read", name_);
        if (got > 0) done += static_cast<std::size_t>(got);
    }
    return done;
}

std::string Descriptor::bytes_at(std::uint64_t offset, std::size_t count) const {
    if (offset >= size().value_or(0)) return {};
    std::string bytes(count, 0);
    const ssize_t got = ::pread(fd_, bytes.data(), count, static_cast<off_t>(offset));
    if (got < 0) fail_system("cannot read", name_);
    bytes.resize(static_cast<std::size_t>(got));
    return bytes;
}

void Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t put = ::write(fd_, bytes.data(), bytes.size());
        if (put < 0 && errno != EINTR) fail_system("cannot write", name_);
        if (put > 0) bytes.remove_prefix(static_cast<std::size_t>(put));
    }
}

void Descriptor::seek(std::uint64_t offset) const {
    if (::lseek(fd_, static_cast<off_t>(offset), SEEK_SET) < 0) fail_system("cannot seek in", name_);
}

void Descriptor::close() {
    if (::close(std::exchange(fd_, -1)) != 0) fail_system("cannot write", name_);
}

} // namespace cli
