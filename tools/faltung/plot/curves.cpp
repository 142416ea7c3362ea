#include "curves.hpp"

#include "../base/report.hpp"
#include "gnuplot.hpp"

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

/// A line for each point of curve `c`: the frequency, and the value in each panel.
std::string data_of(const Plot& plot, std::size_t c) {
    const std::vector<double>& levels = plot.panels[0].curves[c].values;
    std::string data;
    for (std::size_t k = plot.logarithmic ? 1 : 0; k < levels.size();) { // Zero has no logarithm.
        const std::size_t end = std::min(levels.size(), k + 1 + (plot.logarithmic ? k / 500 : levels.size() / 4000));
        const auto highest =
            static_cast<std::size_t>(std::max_element(levels.data() + k, levels.data() + end) - levels.data());
        data += fmt::format("{}", plot.frequencies[highest]);
        for (const Panel& panel : plot.panels) data += fmt::format(" {:.8g}", panel.curves[c].values[highest]);
        data += '\n';
        k = end;
    }
    return data;
}

} // namespace

Panel level_panel(std::string label, std::vector<Curve> curves, double depth) {
    double top = -HUGE_VAL;
    double bottom = HUGE_VAL;
    for (const Curve& curve : curves)
        for (const double level : curve.values) {
            top = std::max(top, level);
            bottom = std::min(bottom, level);
        }
    return {std::move(label), std::move(curves), 10 * std::floor(std::max(bottom, top - depth) / 10 - 0.01),
            10 * std::ceil(top / 10 + 0.2)};
}

void draw(const Plot& plot, const std::string& path) {
    if (plot.frequencies.size() < (plot.logarithmic ? 3U : 2U))
        fail("--plot: there are too few samples to draw a curve");
    const std::size_t panels = plot.panels.size();
    const std::vector<Curve>& curves = plot.panels[0].curves;
    const Picture picture(path, panels == 1 ? 600 : 300 * static_cast<int>(panels));
    std::string script = fmt::format("set xrange [{:e}:{:e}]\n{}set format x '%g'\nset grid\nset rmargin 5\n",
                                     plot.frequencies[plot.logarithmic ? 1 : 0], plot.frequencies.back(),
                                     plot.logarithmic ? "set logscale x\n" : "");
    if (plot.logarithmic && plot.frequencies.size() < 3000) // Few decades would have too few marks.
        script += "set xtics " + logarithmic_tics(plot.frequencies[1], plot.frequencies.back(), false);
    for (std::size_t c = 0; c < curves.size(); ++c)
        script += fmt::format("$curve{} << END\n{}END\n", c, data_of(plot, c));
    script += panels == 1 ? fmt::format("set title {}\n", picture.label(plot.title))
                          : fmt::format("set lmargin 12\nset multiplot layout {},1 title {}\n", panels,
                                        picture.label(plot.title));
    for (std::size_t p = 0; p < panels; ++p) {
        const Panel& panel = plot.panels[p];
        const bool last = p + 1 == panels;
        script += fmt::format("set xlabel {}\nset ylabel {}\nset yrange [{:e}:{:e}]\nset key {}\nplot ",
                              picture.label(last ? plot.x_label : ""), picture.label(panel.label), panel.low,
                              panel.high, last && curves.size() <= 16 ? "below height 1" : "off");
        for (std::size_t c = 0; c < curves.size(); ++c)
            script += fmt::format("{}$curve{} using 1:{} with lines linewidth 1.5 title {}", c == 0 ? "" : ", ", c,
                                  p + 2, picture.label(curves.size() <= 16 ? curves[c].name : "", curves[c].place));
        script += '\n';
    }
    picture.draw(script + (panels == 1 ? "" : "unset multiplot\n"));
}

} // namespace cli
