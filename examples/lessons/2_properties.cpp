// The properties of the DFT, each computed on both of its sides.
#include "support/lesson.hpp"

#include <faltung/fft.hpp>
#include <faltung/reference.hpp>
#include <faltung/sequence.hpp>

using namespace lessons;
using faltung::fft;

namespace {

constexpr std::size_t n = 8;

Complexes scaled(Complex factor, const Complexes& x) { return product(Complexes(n, factor), x); }

Complexes sum(Complexes x, const Complexes& y) {
    for (std::size_t j = 0; j < n; ++j) x[j] += y[j];
    return x;
}

// e^(2πi·turns·j/n)
Complexes tone(double turns) {
    Complexes x;
    for (const double j : steps(n)) x.push_back(std::polar(1.0, 2 * pi * turns * j / n));
    return x;
}

double energy(const Complexes& x) {
    double total = 0;
    for (const Complex value : x) total += std::norm(value);
    return total;
}

void check_properties(Lesson& lesson, const Complexes& x, const Complexes& y) {
    using faltung::reference::circular_convolve; // The direct sum: the fast one would assume the theorem.
    const Complex i(0, 1);
    lesson.expect("Linearity: 2x + iy <-> 2X + iY", fft(sum(scaled(2, x), scaled(i, y))),
                  sum(scaled(2, fft(x)), scaled(i, fft(y))));
    lesson.expect("Circular shift: x[j - 2] <-> X[k]·e^(-2πi·2k/n)", fft(faltung::circular_shift(x, 2)),
                  product(fft(x), tone(-2)));
    lesson.expect("Modulation: x[j]·e^(2πi·3j/n) <-> X[k - 3]", fft(product(x, tone(3))),
                  faltung::circular_shift(fft(x), 3));
    lesson.expect("Duality: X[j] <-> n·x[-k]", fft(fft(y)), scaled(n, faltung::circular_reverse(y)));
    lesson.expect("Conjugate symmetry: a real x has X[k] = conj(X[-k])", fft(x),
                  faltung::conjugate_symmetric_part(fft(x)));

    const Reals real = real_parts(fft(y));
    const Reals imaginary = imaginary_parts(fft(y));
    lesson.expect("The conjugate-symmetric part of y <-> Re Y", fft(faltung::conjugate_symmetric_part(y)),
                  Complexes(real.begin(), real.end()));
    lesson.expect("The conjugate-antisymmetric part of y <-> i·Im Y", fft(faltung::conjugate_antisymmetric_part(y)),
                  scaled(i, Complexes(imaginary.begin(), imaginary.end())));

    lesson.expect("Parseval: Σ|Y[k]|²/n = Σ|y[j]|²", energy(fft(y)) / n, energy(y));
    lesson.expect("Convolution theorem: x circularly convolved with y <-> X·Y", fft(circular_convolve(x, y, n)),
                  product(fft(x), fft(y)));
    lesson.expect("Product theorem: x·y <-> (X circularly convolved with Y)/n", fft(product(x, y)),
                  scaled(1.0 / n, circular_convolve(fft(x), fft(y), n)));
}

void add_row(Figure& figure, const std::string& title, const Complexes& x, const std::string& effect) {
    figure.panel({title, "sample j", "value", "set xrange [-0.5:7.5]; set yrange [-3:6]; set ytics 2"})
        .stems(steps(n, 1, -0.08), real_parts(x), "real")
        .stems(steps(n, 1, 0.08), imaginary_parts(x), "imaginary", Colour::orange);
    figure.panel({effect, "bin k", "magnitude", "set xrange [-0.5:7.5]; set yrange [0:11]; set ytics 5"})
        .stems(magnitudes(fft(x)), "", Colour::green);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Complexes x = {4, 3, 2, 1, 0, 0, 0, 0};
    const Complexes y = {{1, 2}, {0, -1}, {3, 0}, {-2, 1}, {0, 0}, {1, 1}, {-1, 3}, {2, -2}};
    check_properties(lesson, x, y);

    Figure figure("properties", 3, 2, 220);
    add_row(figure, "A real signal", x, "Its DFT is symmetric about bin 4");
    add_row(figure, "Shifted by 2 samples", faltung::circular_shift(x, 2), "The magnitudes stay");
    add_row(figure, "Modulated by 3 cycles a period", product(x, tone(3)), "The DFT shifts by 3 bins");
    lesson.draw(figure);
    return lesson.status();
}
