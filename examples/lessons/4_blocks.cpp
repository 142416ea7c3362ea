// Two ways to make one long linear convolution out of short circular ones.
#include "support/lesson.hpp"

#include <faltung/convolve.hpp>
#include <faltung/reference.hpp>

using namespace lessons;

namespace {

constexpr std::size_t period = 16;
constexpr std::size_t taps = 5;
constexpr std::size_t overlap = taps - 1;
constexpr std::size_t hop = period - overlap; // new samples a block
constexpr std::size_t blocks = 3;

Axes axes(const std::string& title) {
    return {
        title, "sample", "value",
        "set xrange [-5:40]; set yrange [-2.2:2.2]; set ytics 2; set xtics 4; set key outside right; set rmargin 18"};
}

Reals part(const Reals& x, std::size_t first, std::size_t count) {
    return {x.data() + first, x.data() + first + count};
}

// The outputs around the seam between the first two blocks.
constexpr std::size_t seam = hop - 2;
constexpr std::size_t shown = overlap + 4;

// What a block that starts at output `start` holds there.
Reals at_seam(const Reals& block, std::size_t start) {
    Reals values(shown);
    for (std::size_t j = 0; j < block.size(); ++j)
        if (start + j >= seam && start + j < seam + shown) values[start + j - seam] = block[j];
    return values;
}

// Blocks of input that do not overlap give blocks of output that do, and those are added.
void overlap_add(Lesson& lesson, const Reals& x, const Reals& h, const Reals& linear) {
    Figure figure("overlap_add", blocks + 1, 1, 170);
    Reals y(blocks * hop + overlap);
    std::vector<Row> table{{"sample", displacement(shown, 1, seam)}};
    for (std::size_t first = 0; first < blocks * hop; first += hop) {
        const Reals block = faltung::circular_convolve(part(x, first, hop), h, period);
        for (std::size_t j = 0; j < period; ++j) y[first + j] += block[j];
        if (first <= hop) table.emplace_back(first == 0 ? "first block" : "second block", at_seam(block, first));

        const auto at = static_cast<double>(first);
        figure.panel(axes("Input " + std::to_string(first) + " to " + std::to_string(first + hop - 1) + ", filtered"))
            .stems(displacement(hop, 1, at), part(block, 0, hop), "block")
            .stems(displacement(overlap, 1, at + hop), part(block, hop, overlap), "its tail", Colour::green);
    }
    y.resize(linear.size());
    table.emplace_back("their sum", at_seam(y, 0));
    table.emplace_back("linear convolution", at_seam(linear, 0));

    ask("How can circular convolutions of 16 points filter a signal of any length with 5 taps?");
    say("Overlap-add cuts the input into blocks of 12, and pads each with zeros so that nothing wraps. Here is the "
        "first seam:");
    show(table);
    notice("Each block rings on for 4 samples, 12 to 15, into the time of the next. There neither is right, but their "
           "sum is.");
    figure.panel(axes("Overlap-add: the sum")).stems(y, "sum").rings(displacement(linear.size()), linear, "linear");
    lesson.draw(figure);
}

// Blocks of input that overlap give blocks whose first taps − 1 points have wrapped round, and those are dropped.
void overlap_save(Lesson& lesson, Reals x, const Reals& h, const Reals& linear) {
    Figure figure("overlap_save", blocks + 1, 1, 170);
    x.insert(x.begin(), overlap, 0);
    Reals y;
    Reals second_block;
    for (std::size_t first = 0; first < blocks * hop; first += hop) {
        const Reals block = faltung::circular_convolve(part(x, first, period), h, period);
        y.insert(y.end(), block.begin() + overlap, block.end());
        if (first == hop) second_block = block;

        const auto at = static_cast<double>(first);
        const std::string from = std::to_string(static_cast<int>(at - overlap));
        figure.panel(axes("Input " + from + " to " + std::to_string(first + hop - 1) + ", filtered circularly"))
            .stems(displacement(hop, 1, at), part(block, overlap, hop), "kept")
            .stems(displacement(overlap, 1, at - overlap), part(block, 0, overlap), "dropped", Colour::grey);
    }

    ask("Can we do without the zeros and the additions?");
    say("Overlap-save fills each block with 16 inputs, of which 4 were in the block before, and lets it wrap. Here is "
        "the start of the second block:");
    show({{"sample", displacement(shown, 1, hop - overlap)},
          {"circular", part(second_block, 0, shown)},
          {"linear convolution", part(linear, hop - overlap, shown)}});
    notice("The first 4 outputs are wrong, and are dropped: the block before has already given them. From sample 12 "
           "on, all are right as they stand.");
    figure.panel(axes("Overlap-save: the kept parts, joined"))
        .stems(y, "joined")
        .rings(displacement(linear.size()), linear, "linear");
    lesson.draw(figure);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Reals h(taps, 1.0 / taps);
    Reals x;
    for (const double j : displacement(blocks * hop - overlap))
        x.push_back(1.8 * std::sin(0.36 * j + 0.6) + 0.4 * std::cos(2 * j));
    const Reals linear = faltung::reference::convolve(x, h);

    x.resize(blocks * hop); // Zeros fill the last block.
    overlap_add(lesson, x, h, linear);
    overlap_save(lesson, x, h, linear);
    return lesson.status();
}
