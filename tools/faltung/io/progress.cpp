#include "progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

namespace cli {
namespace {

constexpr std::size_t bar_width = 40;

double now() { return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count(); }

} // namespace

Progress::Progress(std::optional<std::uint64_t> total) : total_(total), next_draw_(now() + 0.5) {}

Progress::~Progress() {
    if (shown_) std::fputs("\r\x1B[K", stderr);
}

void Progress::advance(std::uint64_t frames) {
    done_ += frames;
    if (now() < next_draw_ || ::isatty(STDERR_FILENO) == 0) return;
    next_draw_ = now() + 0.1;
    shown_ = true;
    std::string line = fmt::format("\r{} frames", done_);
    if (total_ && *total_ > 0) {
        const std::uint64_t percent = std::min<std::uint64_t>(100 * done_ / *total_, 100);
        line = fmt::format("\r[{:<{}}] {:3}%", std::string(percent * bar_width / 100, '#'), bar_width, percent);
    }
    std::fputs(line.c_str(), stderr);
}

} // namespace cli
