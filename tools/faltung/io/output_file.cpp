#include "output_file.hpp"

#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "input_file.hpp"
#include "interruption.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <tuple>

namespace cli {
namespace {

int create_unfinished(std::string& path) {
    const BlockedSignals blocked;
    const int fd = ::mkstemp(path.data());
    if (fd >= 0) remove_on_signal(path.c_str());
    return fd;
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

/// Follows symbolic links, so that the file is replaced and the link stays.
std::string resolved(std::string path) {
    std::array<char, PATH_MAX> link{};
    for (int hops = 0; hops < 40; ++hops) {
        const ssize_t length = ::readlink(path.c_str(), link.data(), link.size());
        if (length <= 0) break;
        path = link[0] == '/' ? std::string() : folder_of(path);
        path.append(link.data(), static_cast<std::size_t>(length));
    }
    return path;
}

/// The device and inode of the file; if there is none yet, those of its folder, and its name in that.
std::optional<std::tuple<dev_t, ino_t, std::string>> identity_of(const std::string& path) {
    struct stat status{};
    if ((path == "-" ? ::fstat(STDOUT_FILENO, &status) : ::stat(path.c_str(), &status)) == 0)
        return std::tuple(status.st_dev, status.st_ino, std::string());
    const std::string target = resolved(path);
    const std::string folder = folder_of(target);
    if (::stat((folder + '.').c_str(), &status) != 0) return std::nullopt;
    return std::tuple(status.st_dev, status.st_ino, target.substr(folder.size()));
}

mode_t new_file_mode() {
    const mode_t mask = ::umask(0);
    ::umask(mask);
    return 0666 & ~mask;
}

} // namespace

OutputFile::OutputFile(const std::string& path) {
    if (path == "-" || path == "/dev/stdout") {
        file_ = {::dup(STDOUT_FILENO), "standard output"};
        return;
    }
    struct stat old{};
    const bool exists = ::stat(path.c_str(), &old) == 0;
    if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_system("cannot write", path);
    if (exists && !S_ISREG(old.st_mode)) {
        file_ = {::open(path.c_str(), O_WRONLY), path};
    } else {
        target_ = resolved(path);
        temporary_ = folder_of(target_) + ".faltung-XXXXXX";
        file_ = {create_unfinished(temporary_), path};
    }
    if (file_.fd() < 0) fail_system("cannot write", path);
    if (is_stream()) return;
    // Both may fail, on a file of another user or a file system without owners. The data matter more.
    [[maybe_unused]] const bool same_owner = exists && ::fchown(file_.fd(), old.st_uid, old.st_gid) == 0;
    ::fchmod(file_.fd(), exists ? old.st_mode & 0777 : new_file_mode());
}

OutputFile::~OutputFile() {
    if (is_stream()) return;
    ::unlink(temporary_.c_str());
    keep_on_signal(temporary_.c_str());
}

void OutputFile::commit() {
    // An input cannot be made again, so its replacement must be on the disk before it goes.
    if (!is_stream() && was_read(target_) && ::fsync(file_.fd()) != 0) fail_system("cannot write", file_.name());
    file_.close();
    if (is_stream()) return;
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_system("cannot write", file_.name());
    keep_on_signal(temporary_.c_str());
    temporary_.clear();
}

bool is_same_file(const std::string& a, const std::string& b) {
    const auto identity = identity_of(a);
    return identity && identity == identity_of(b);
}

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot == std::string_view::npos || path[dot] == '/' ? "" : lower(path.substr(dot + 1));
}

} // namespace cli
