// A grid of plots, written as a gnuplot script.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace lessons {

using Reals = std::vector<double>;

enum class Colour { blue, orange, green, grey };

struct Axes {
    std::string title;
    std::string x_label;
    std::string y_label;
    std::string settings; ///< Further gnuplot commands, such as "set yrange [0:8]".
};

/// `count` values from `first`, `step` apart.
Reals displacement(std::size_t count, double step = 1, double first = 0);

class Figure {
public:
    /// The figure will be drawn as `name`.png. Panels fill it row by row.
    Figure(std::string name, int rows, int columns, int row_height = 230);

    /// Starts the next panel, to which the calls that follow add.
    Figure& panel(const Axes& axes);

    Figure& stems(const Reals& x, const Reals& y, const std::string& label = "", Colour colour = Colour::blue);
    Figure& stems(const Reals& y, const std::string& label = "", Colour colour = Colour::blue);
    Figure& line(const Reals& x, const Reals& y, const std::string& label = "", Colour colour = Colour::blue);
    Figure& rings(const Reals& x, const Reals& y, const std::string& label = "", Colour colour = Colour::orange);

    /// A matrix, given row by row, as coloured cells.
    Figure& cells(const Reals& values, std::size_t columns);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::string script() const;

private:
    struct Panel {
        Axes axes;
        std::string plots;
        std::string data;
        bool labelled = false;
    };

    Figure& add(const Reals& x, const Reals& y, const std::string& style, const std::string& label, Colour colour);

    std::string name_;
    int rows_;
    int columns_;
    int row_height_;
    std::vector<Panel> panels_;
};

} // namespace lessons
