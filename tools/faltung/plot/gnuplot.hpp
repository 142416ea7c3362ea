// Pictures, drawn by gnuplot.
#pragma once

#include <string>

namespace cli {

/// Throws Error unless `path` ends in .svg or .png.
void check_plot_path(const std::string& path);

/// A line of marks at 1, 2 and 5 times the powers of ten, for an axis of values or `of_logarithms`.
std::string logarithmic_tics(double low, double high, bool of_logarithms);

/// A picture that is about to be drawn to `path`.
class Picture {
public:
    Picture(std::string path, int height);

    /// A gnuplot string that shows `text` as it is. If no font has its letters, it shows `fallback`, with a note.
    [[nodiscard]] std::string label(const std::string& text, const std::string& fallback = {}) const;

    /// Runs the commands, and writes the file.
    void draw(const std::string& commands) const;

private:
    std::string path_;
    bool png_;
    int height_;
};

} // namespace cli
