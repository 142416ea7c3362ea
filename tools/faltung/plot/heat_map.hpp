// Power over time and frequency, in memory that does not grow with the time.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace cli {

class HeatMap {
public:
    /// Frames of `bins` bins, `spacing` apart in frequency, come at each `interval` of time.
    HeatMap(std::size_t bins, double spacing, double interval, bool logarithmic);

    void add(std::span<const double> power);

    void draw(const std::string& path, const std::string& title, const std::string& x_label,
              const std::string& y_label) const;

private:
    std::size_t bins_;
    double spacing_;
    double interval_;
    bool logarithmic_;
    std::vector<std::size_t> edges_; ///< The bin at the foot of each row of pixels, and at the top of the last.
    std::vector<std::vector<double>> columns_; ///< The most power in each pixel.
    std::size_t frames_ = 0;
    std::size_t frames_a_column_ = 1; ///< It doubles when the columns are full.
};

} // namespace cli
