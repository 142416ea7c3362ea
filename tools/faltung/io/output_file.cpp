#include "output_file.hpp"

#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>

namespace cli {
namespace {

constexpr std::array fatal_signals{SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};

/// The temporary files of the moment: at most a table and a plot.
std::array<std::atomic<const char*>, 2> unfinished;

void remove_unfinished(int signal) {
    for (const auto& slot : unfinished)
        if (const char* const path = slot.load()) ::unlink(path);
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

void replace_unfinished(const char* before, const char* after) {
    for (auto& slot : unfinished)
        if (slot.load() == before) return slot.store(after);
}

/// Creates the file and registers it for removal, with no moment between at which a signal could strike.
int create_unfinished(std::string& path) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    ::sigprocmask(SIG_BLOCK, &all, &before);
    for (const int signal : fatal_signals)
        if (std::signal(signal, remove_unfinished) == SIG_IGN) std::signal(signal, SIG_IGN); // As under nohup.
    const int fd = ::mkstemp(path.data());
    if (fd >= 0) replace_unfinished(nullptr, path.c_str());
    ::sigprocmask(SIG_SETMASK, &before, nullptr);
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
    replace_unfinished(temporary_.c_str(), nullptr);
}

void OutputFile::commit() {
    // An input cannot be made again, so its replacement must be on the disk before it goes.
    if (!is_stream() && was_read(target_) && ::fsync(file_.fd()) != 0) fail_system("cannot write", file_.name());
    file_.close();
    if (is_stream()) return;
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) fail_system("cannot write", file_.name());
    replace_unfinished(temporary_.c_str(), nullptr);
    temporary_.clear();
}

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot == std::string_view::npos || path[dot] == '/' ? "" : lower(path.substr(dot + 1));
}

} // namespace cli
