#include "heat_map.hpp"

#include "../base/report.hpp"
#include "gnuplot.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

constexpr std::size_t rows = 480;
constexpr std::size_t most_columns = 800;
constexpr double colour_depth = 100; // Decibels below the peak.

} // namespace

HeatMap::HeatMap(std::size_t bins, double spacing, double interval, bool logarithmic)
    : bins_(bins), spacing_(spacing), interval_(interval), logarithmic_(logarithmic && bins > 2) {
    const auto top = static_cast<double>(bins - 1);
    for (std::size_t row = 0; row <= rows; ++row) {
        const double height = static_cast<double>(row) / rows;
        edges_.push_back(static_cast<std::size_t>(std::lround(logarithmic_ ? std::pow(top, height) : top * height)));
    }
}

void HeatMap::add(std::span<const double> power) {
    if (frames_ == most_columns * frames_a_column_) {
        for (std::size_t c = 0; c < most_columns / 2; ++c)
            for (std::size_t row = 0; row < rows; ++row)
                columns_[c][row] = std::max(columns_[2 * c][row], columns_[2 * c + 1][row]);
        columns_.resize(most_columns / 2);
        frames_a_column_ *= 2;
    }
    if (frames_++ % frames_a_column_ == 0) columns_.emplace_back(rows);
    for (std::size_t row = 0; row < rows; ++row)
        for (std::size_t bin = edges_[row]; bin < std::max(edges_[row + 1], edges_[row] + 1); ++bin)
            columns_.back()[row] = std::max(columns_.back()[row], power[bin]);
}

void HeatMap::draw(const std::string& path, const std::string& title, const std::string& x_label,
                   const std::string& y_label) const {
    if (columns_.size() < 2) fail("--plot: there are too few samples for two frames; shorten --segment");
    double peak = 1e-30;
    for (const auto& column : columns_) peak = std::max(peak, *std::max_element(column.begin(), column.end()));
    const double top = 10 * std::ceil(std::log10(peak) - 0.01);
    std::string data;
    for (std::size_t row = 0; row < rows; ++row, data += '\n')
        for (const auto& column : columns_)
            data += fmt::format("{:.1f} ", std::max(10 * std::log10(column[row]), top - colour_depth));

    const double highest = spacing_ * static_cast<double>(bins_ - 1);
    const double low = logarithmic_ ? std::log10(spacing_) : 0;
    const double high = logarithmic_ ? std::log10(highest) : highest;
    const double width = interval_ * static_cast<double>(frames_a_column_);
    const Picture picture(path, 600);
    picture.draw(fmt::format(
        "set title {}\nset xlabel {}\nset ylabel {}\nset cblabel 'amplitude (dB)' offset 1\nunset key\n"
        "set xrange [0:{:e}]\nset yrange [{:e}:{:e}]\nset cbrange [{}:{}]\nset tics out nomirror\n{}"
        "set palette defined (0 '#000004', 1 '#420a68', 2 '#932667', 3 '#dd513a', 4 '#fca50a', 5 '#fcffa4')\n"
        "$levels << END\n{}END\nplot $levels matrix using ({:e} + {:e} * $1):({:e} + {:e} * ($2 + 0.5)):3 with image\n",
        picture.label(title), picture.label(x_label), picture.label(y_label),
        interval_ * static_cast<double>(frames_ - 1), low, high, top - colour_depth, top,
        logarithmic_ ? "set ytics " + logarithmic_tics(spacing_, highest, true) : "", data, (width - interval_) / 2,
        width, low, (high - low) / rows));
}

} // namespace cli
