// Circular convolution is linear convolution with its tail wrapped round.
#include "support/lesson.hpp"

#include <faltung/convolve.hpp>
#include <faltung/sequence.hpp>

using namespace lessons;

namespace {

void seven_ones(Lesson& lesson) {
    const Reals ones(7, 1);
    const Reals triangle = {1, 2, 3, 4, 5, 6, 7, 6, 5, 4, 3, 2, 1};
    Figure figure("seven_ones", 1, 3, 290);
    for (const Reals& want : {Reals(7, 7), Reals{4, 4, 4, 4, 5, 6, 7, 6, 5, 4}, triangle}) {
        const std::string period = std::to_string(want.size());
        const Reals y = faltung::circular_convolve(ones, ones, want.size());
        lesson.expect("Seven ones with themselves, period " + period, y, want);
        figure
            .panel({"Period " + period, "sample", "value", "set xrange [-0.7:12.7]; set yrange [0:10.5]; set ytics 2"})
            .line(steps(triangle.size()), triangle, "linear", Colour::grey)
            .stems(y, "circular");
    }
    lesson.draw(figure);
}

void circular_against_linear(Lesson& lesson) {
    const Reals x = {1, 2, 3, 4, 5, 6, 7, 8}; // L = 8
    const Reals h = {0.25, 0.25, 0.25, 0.25}; // P = 4
    const Reals linear = faltung::convolve(x, h);
    const Reals circular = faltung::circular_convolve(x, h, x.size());

    Reals differing;
    for (std::size_t j = 0; j < x.size(); ++j)
        if (std::abs(circular[j] - linear[j]) > 1e-9) differing.push_back(static_cast<double>(j));
    lesson.expect("Lengths L = 8 and P = 4, period L: exactly the first P - 1 points differ", differing, {0, 1, 2});
    lesson.expect("The circular result is the linear one folded", circular, faltung::time_alias(linear, x.size()));

    const Reals rotated = faltung::circular_convolve(x, Reals{0, 0, 0, 1}, x.size());
    lesson.expect("An impulse delayed by 3 rotates the signal", rotated, {6, 7, 8, 1, 2, 3, 4, 5});

    Figure figure("circular_against_linear", 1, 2, 300);
    figure.panel({"A ramp of 8 with 4 taps, period 8", "sample", "value", "set xrange [-0.5:10.5]; set yrange [0:10]"})
        .stems(circular, "circular")
        .rings(steps(linear.size()), linear, "linear");
    figure
        .panel({"With an impulse delayed by 3", "sample", "value",
                "set xrange [-0.5:7.5]; set yrange [0:10]; set key at 5.8,10"})
        .stems(rotated, "circular")
        .rings(steps(x.size()), x, "ramp");
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    seven_ones(lesson);
    circular_against_linear(lesson);
    return lesson.status();
}
