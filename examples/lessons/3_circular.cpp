// Circular convolution is linear convolution with its tail wrapped round.
#include "support/lesson.hpp"

#include <faltung/convolve.hpp>

using namespace lessons;

namespace {

void seven_ones(Lesson& lesson) {
    const Reals ones(7, 1);
    const Reals triangle = faltung::convolve(ones, ones);
    std::vector<Row> table{{"sample", displacement(triangle.size())}, {"linear", triangle}};
    Figure figure("seven_ones", 1, 3, 290);
    for (const std::size_t n : {7U, 10U, 13U}) {
        const std::string period = std::to_string(n);
        const Reals y = faltung::circular_convolve(ones, ones, n);
        table.emplace_back("period " + period, y);
        figure
            .panel({"Period " + period, "sample", "value", "set xrange [-0.7:12.7]; set yrange [0:10.5]; set ytics 2"})
            .line(displacement(triangle.size()), triangle, "linear", Colour::grey)
            .stems(y, "circular");
    }
    ask("Seven ones convolved with themselves make a triangle of 13 points. What if the period is shorter than that?");
    show(table);
    notice("What does not fit wraps round and adds to the start. A period of 10 puts 3, 2, 1 onto 1, 2, 3, and a "
           "period of 7 folds the triangle flat. From 7 + 7 - 1 = 13 on, circular equals linear.");
    lesson.draw(figure);
}

void circular_against_linear(Lesson& lesson) {
    const Reals x = {1, 2, 3, 4, 5, 6, 7, 8}; // L = 8
    const Reals h = {0.25, 0.25, 0.25, 0.25}; // P = 4
    const Reals linear = faltung::convolve(x, h);
    const Reals circular = faltung::circular_convolve(x, h);
    const Reals rotated = faltung::circular_convolve(x, {0, 0, 0, 1});

    ask("A ramp of 8 points is averaged over 4 taps, with a period of 8. Which outputs can be trusted?");
    show({{"sample", displacement(linear.size())}, {"linear", linear}, {"circular", circular}});
    notice("The tail of 4 - 1 = 3 points spoils the first 3, and the other 5 are right. Overlap-save, in the next "
           "lesson, keeps just those.");

    ask("What does a delay of 3 do, when it is circular?");
    show({{"ramp", x}, {"delayed", rotated}});
    notice("What leaves at the end comes back at the start: the delay is a rotation.");

    Figure figure("circular_against_linear", 1, 2, 300);
    figure.panel({"A ramp of 8 with 4 taps, period 8", "sample", "value", "set xrange [-0.5:10.5]; set yrange [0:10]"})
        .stems(circular, "circular")
        .rings(displacement(linear.size()), linear, "linear");
    figure
        .panel({"With an impulse delayed by 3", "sample", "value",
                "set xrange [-0.5:7.5]; set yrange [0:10]; set key at 5.8,10"})
        .stems(rotated, "circular")
        .rings(displacement(x.size()), x, "ramp");
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    seven_ones(lesson);
    circular_against_linear(lesson);
    return lesson.status();
}
