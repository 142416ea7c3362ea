#include "figure.hpp"

#include <faltung/detail/base/text.hpp>

#include <array>
#include <utility>

namespace lessons {
namespace {

using faltung::detail::text;

constexpr int figure_width = 880;
constexpr std::array<const char*, 4> colours = {"#0072b2", "#d55e00", "#009e73", "#999999"};

// `reset` would also forget the grid of panels, so each setting that a panel may change is put back by name.
constexpr const char* panel_style = "unset logscale; unset label; unset arrow; set autoscale; set size noratio\n"
                                    "set xtics autofreq; set ytics autofreq; set key default\n"
                                    "set border 3 linecolor '#555555'\n"
                                    "set tics nomirror out scale 0.5\n"
                                    "set xzeroaxis linetype 1 linecolor '#cccccc'\n"
                                    "set key top right samplen 1.5 spacing 1.2 width 1 box linecolor '#cccccc'\n"
                                    "set lmargin 9; set tmargin 2\n"
                                    "set palette defined (0 'white', 1 '#56b4e9', 2 '#003050')\n";

// Within single quotes, gnuplot gives no character a meaning but the quote itself.
std::string quoted(const std::string& words) {
    std::string out = "'";
    for (const char letter : words) out.append(letter == '\'' ? 2 : 1, letter);
    return out + "'";
}

} // namespace

Reals displacement(std::size_t count, double step, double first) {
    Reals values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = first + step * static_cast<double>(i);
    return values;
}

Figure::Figure(std::string name, int rows, int columns, int row_height)
    : name_(std::move(name)), rows_(rows), columns_(columns), row_height_(row_height) {}

Figure& Figure::panel(const Axes& axes) {
    panels_.push_back({axes, "", ""});
    return *this;
}

Figure& Figure::stems(const Reals& x, const Reals& y, const std::string& label, Colour colour) {
    add(x, y, "impulses linewidth 1.5", "", colour);
    return add(x, y, "points pointtype 7 pointsize 0.9", label, colour);
}

Figure& Figure::stems(const Reals& y, const std::string& label, Colour colour) {
    return stems(displacement(y.size()), y, label, colour);
}

Figure& Figure::line(const Reals& x, const Reals& y, const std::string& label, Colour colour) {
    return add(x, y, "lines linewidth 2", label, colour);
}

Figure& Figure::rings(const Reals& x, const Reals& y, const std::string& label, Colour colour) {
    return add(x, y, "points pointtype 6 pointsize 1.7 linewidth 1.5", label, colour);
}

Figure& Figure::cells(const Reals& values, std::size_t columns) {
    Panel& current = panels_.back();
    current.axes.settings += text({"\nset xrange [-0.5:", columns, "-0.5]; set yrange [", values.size() / columns,
                                   "-0.5:-0.5]; set size ratio -1; set border 15 front; unset xzeroaxis"});
    current.plots += "'-' using 1:2:3 with image notitle, ";
    for (std::size_t i = 0; i < values.size(); ++i)
        current.data += text({i % columns, " ", i / columns, " ", values[i], "\n"});
    current.data += "e\n";
    return *this;
}

Figure& Figure::add(const Reals& x, const Reals& y, const std::string& style, const std::string& label, Colour colour) {
    Panel& current = panels_.back();
    if (!label.empty()) current.labelled = true;
    current.plots += text({"'-' with ", style, " linecolor '", colours.at(static_cast<std::size_t>(colour)), "' title ",
                           quoted(label), ", "});
    for (std::size_t i = 0; i < y.size(); ++i) current.data += text({x.at(i), " ", y[i], "\n"});
    current.data += "e\n";
    return *this;
}

std::string Figure::script() const {
    std::string out = text({"set encoding utf8\nset terminal pngcairo noenhanced font 'sans,11' size ", figure_width,
                            ",", rows_ * row_height_, "\nset output ", quoted(name_ + ".png"),
                            "\nset multiplot layout ", rows_, ",", columns_, "\n"});
    for (const auto& [axes, plots, data, labelled] : panels_)
        out += text({"set title ", quoted(axes.title), " offset 0,-0.6\nset xlabel ", quoted(axes.x_label),
                     " offset 0,0.5\nset ylabel ", quoted(axes.y_label), "\n", panel_style, axes.settings,
                     labelled ? "" : "\nunset key", "\nplot ", plots, "\n", data});
    return out + "unset multiplot\n";
}

} // namespace lessons
