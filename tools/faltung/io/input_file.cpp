#include "input_file.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

namespace cli {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16;

std::vector<std::pair<dev_t, ino_t>>& files_read() {
    static std::vector<std::pair<dev_t, ino_t>> files;
    return files;
}

} // namespace

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "standard input" : path),
      file_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC), name_) {
    struct stat status{};
    if (file_.fd() < 0 || ::fstat(file_.fd(), &status) != 0) fail_system("cannot open", name_);
    files_read().emplace_back(status.st_dev, status.st_ino);
    if (path != "-") size_ = file_.size();
}

std::string_view InputFile::peek(std::size_t count) {
    // The count may come from a false header, so memory grows only as the bytes arrive.
    for (std::size_t have = peeked_.size(); have < count; have = peeked_.size()) {
        const std::size_t wanted = std::min(count - have, std::max(have, piece_bytes));
        peeked_.resize(have + wanted);
        peeked_.resize(have + file_.read(peeked_.data() + have, wanted));
        if (peeked_.size() < have + wanted) break;
    }
    return std::string_view(peeked_).substr(0, count);
}

std::size_t InputFile::read(void* data, std::size_t count) {
    const std::size_t early = peeked_.copy(static_cast<char*>(data), count);
    peeked_.erase(0, early);
    return early + file_.read(static_cast<char*>(data) + early, count - early);
}

std::string InputFile::read_text() {
    std::string text;
    std::string piece(piece_bytes, 0);
    for (std::size_t line_start = 0;;) {
        if (std::max<std::uint64_t>(text.size(), size_.value_or(0)) > limits::text_bytes)
            fail("{}: a text file may have at most {} bytes", name_, limits::text_bytes);
        if (text.size() - line_start > limits::line_bytes)
            fail("{}: a line is longer than the limit of {} bytes", name_, limits::line_bytes);
        piece.resize(read(piece.data(), piece.size()));
        if (piece.empty()) return text;
        if (const auto end = piece.find_last_of("\r\n"); end != std::string::npos) line_start = text.size() + end + 1;
        text += piece;
    }
}

const Descriptor& InputFile::seekable() {
    if (!size_) {
        Descriptor copy = Descriptor::scratch();
        std::string piece(piece_bytes, 0);
        while (const std::size_t count = read(piece.data(), piece.size())) copy.write({piece.data(), count});
        file_ = std::move(copy);
    }
    peeked_.clear();
    file_.seek(0);
    return file_;
}

bool was_read(const std::string& path) {
    struct stat status{};
    return ::stat(path.c_str(), &status) == 0 &&
           std::count(files_read().begin(), files_read().end(), std::pair(status.st_dev, status.st_ino)) > 0;
}

} // namespace cli
