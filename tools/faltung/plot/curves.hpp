// Curves over frequency, in panels one above another.
#pragma once

#include <string>
#include <vector>

namespace cli {

struct Curve {
    std::string name;
    std::string place;          ///< "column 2", for a name that cannot be drawn.
    std::vector<double> values; ///< One for each frequency.
};

struct Panel {
    std::string label;
    std::vector<Curve> curves; ///< Each panel has the same ones.
    double low = 0;
    double high = 0;
};

/// A panel of decibels, which shows at most `depth` of them below the peak.
Panel level_panel(std::string label, std::vector<Curve> curves, double depth);

struct Plot {
    std::string title;
    std::string x_label;
    bool logarithmic = false;        ///< The frequency axis.
    std::vector<double> frequencies; ///< Evenly spaced, from 0.
    std::vector<Panel> panels;
};

/// Where points are denser than pixels, the highest of the first panel stands for its neighbours.
void draw(const Plot& plot, const std::string& path);

} // namespace cli
