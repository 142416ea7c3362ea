// A progress bar on standard error.
#pragma once

#include <cstdint>
#include <optional>

namespace cli {

/// Shows only on a terminal and only after half a second, and erases itself at the end.
class Progress {
public:
    /// Without a `total` it counts frames.
    explicit Progress(std::optional<std::uint64_t> total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance(std::uint64_t frames);

private:
    std::optional<std::uint64_t> total_;
    std::uint64_t done_ = 0;
    double next_draw_; ///< In seconds.
    bool shown_ = false;
};

} // namespace cli
