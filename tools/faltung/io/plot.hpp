// Levels over frequency, drawn by gnuplot.
#pragma once

#include <string>
#include <vector>

namespace cli {

struct Curve {
    std::string name;
    std::vector<double> decibels; ///< One for each frequency.
};

struct Plot {
    std::string title;
    std::string x_label;
    std::string y_label;
    bool logarithmic = false; ///< The frequency axis.
    double depth = 160;       ///< The most decibels to show below the peak.
    std::vector<double> frequencies;
    std::vector<Curve> curves;
};

/// Throws Error unless `path` ends in .svg or .png.
void check_plot_path(const std::string& path);

void draw(const Plot& plot, const std::string& path);

} // namespace cli
