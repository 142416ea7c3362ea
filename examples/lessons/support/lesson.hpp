// What the lessons share: printing a result beside its check, and drawing a figure.
#pragma once

#include "figure.hpp"

#include <complex>
#include <numbers>
#include <string>
#include <vector>

namespace lessons {

using Complex = std::complex<double>;
using Complexes = std::vector<Complex>;

inline constexpr double pi = std::numbers::pi;

Reals real_parts(const Complexes& z);
Reals imaginary_parts(const Complexes& z);
Reals magnitudes(const Complexes& z);

/// a[k]·b[k] for each k.
Complexes product(const Complexes& a, const Complexes& b);

class Lesson {
public:
    /// The one optional argument is the folder for the figures, which becomes the working directory.
    Lesson(int argc, char** argv);

    /// Prints the claim and what was computed, and records a failure unless that is what the textbook gives.
    void expect(const std::string& claim, const Complexes& got, const Complexes& want);
    void expect(const std::string& claim, const Reals& got, const Reals& want);
    void expect(const std::string& claim, double got, double want, double tolerance = 0);

    /// Whether figures were asked for.
    [[nodiscard]] bool draws() const { return draws_; }
    void draw(const Figure& figure);

    /// The exit status: 0 if every result was right and every figure was drawn.
    [[nodiscard]] int status() const { return failed_ ? 1 : 0; }

private:
    void report(bool right, const std::string& claim, const std::string& got, const std::string& want);

    bool draws_ = false;
    bool failed_ = false;
};

} // namespace lessons
