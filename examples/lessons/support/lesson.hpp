// What the lessons share: printing a question, small tables and what to notice in them, and drawing a figure.
#pragma once

#include "figure.hpp"

#include <complex>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

namespace lessons {

using Complex = std::complex<double>;
using Complexes = std::vector<Complex>;

inline constexpr double pi = std::numbers::pi;

Reals real_parts(const Complexes& z);
Reals imaginary_parts(const Complexes& z);
Reals magnitudes(const Complexes& z);

/// 20·log₁₀ of each magnitude, and no less than −120 dB.
Reals decibels(Reals magnitudes);

/// a[k]·b[k] for each k.
Complexes product(const Complexes& a, const Complexes& b);

/// One line of a table.
struct Row {
    Row(std::string name, Complexes numbers) : label(std::move(name)), values(std::move(numbers)) {}
    Row(std::string name, const Reals& numbers) : Row(std::move(name), Complexes(numbers.begin(), numbers.end())) {}

    std::string label;
    Complexes values;
};

/// Prints a paragraph: the question that the next tables answer, a description, or what to notice in them.
void ask(const std::string& question);
void say(const std::string& words);
void notice(const std::string& words);

/// Prints the rows with their columns aligned, to two decimals.
void show(const std::vector<Row>& rows);

class Lesson {
public:
    /// The one optional argument is the folder for the figures, which becomes the working directory.
    Lesson(int argc, char** argv);

    /// Whether figures were asked for.
    [[nodiscard]] bool draws() const { return draws_; }
    void draw(const Figure& figure);

    /// The exit status: 0 unless a figure could not be drawn.
    [[nodiscard]] int status() const { return failed_ ? 1 : 0; }

private:
    bool draws_ = false;
    bool failed_ = false;
};

} // namespace lessons
