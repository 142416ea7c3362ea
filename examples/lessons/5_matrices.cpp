// The DFT and both convolutions as matrices.
#include "support/lesson.hpp"

#include <faltung/matrix.hpp>

using namespace lessons;

namespace {

// W·C·Wᴴ, row by row.
Complexes change_basis(const faltung::DenseMatrix<Complex>& w, const faltung::DenseMatrix<double>& c) {
    const std::size_t n = w.rows;
    Complexes result(n * n);
    for (std::size_t row = 0; row < n; ++row)
        for (std::size_t column = 0; column < n; ++column)
            for (std::size_t i = 0; i < n; ++i)
                for (std::size_t j = 0; j < n; ++j)
                    result[row * n + column] += w(row, i) * c(i, j) * std::conj(w(column, j));
    return result;
}

template <class Element>
void show_matrix(const std::string& name, const std::vector<Element>& values, std::size_t columns) {
    std::vector<Row> rows;
    for (std::size_t at = 0; at < values.size(); at += columns)
        rows.emplace_back(at == 0 ? name : "", Complexes(values.data() + at, values.data() + at + columns));
    show(rows);
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    ask("The DFT is linear, so it is a matrix. What is in it?");
    show_matrix("W", faltung::dft_matrix(4).values, 4);
    notice("Row k is a tone that turns k times backward in 4 samples. Bin k measures how much of the opposite tone the "
           "signal holds.");

    constexpr std::size_t n = 8;
    const Reals h = {4, 2, 1};
    const auto toeplitz = faltung::convolution_matrix(h, n);
    const faltung::Circulant<double> circulant({4, 2, 1, 0, 0, 0, 0, 0});
    ask("Convolution with the taps 4, 2, 1 is linear too. How do its linear and its circular matrix differ?");
    show_matrix("Toeplitz", toeplitz.dense().values, n);
    show_matrix("circulant C", circulant.dense().values, n);
    notice("Each column holds the taps, one place further down. The two extra rows of the linear matrix have wrapped "
           "into the top right corner of the circular one.");

    const Complexes transformed = change_basis(faltung::dft_matrix(n, faltung::Norm::ortho), circulant.dense());
    ask("What does C look like when signals are written as sums of tones?");
    show_matrix("|W·C·Wᴴ|", magnitudes(transformed), n);
    show({{"|DFT| of the taps", magnitudes(circulant.eigenvalues())}});
    notice("It is diagonal, and the diagonal is the DFT of the taps. A filter only scales each tone, so one division "
           "in each bin undoes it, as Circulant::solve() does.");

    Figure figure("matrices", 1, 3, 300);
    const std::string settings = "set cbrange [0:7]; set lmargin 6; set xtics 2; set ytics 2";
    figure.panel({"Circulant C", "column", "row", settings}).cells(circulant.dense().values, n);
    figure.panel({"|W·C·Wᴴ|", "column", "row", settings}).cells(magnitudes(transformed), n);
    figure.panel({"Toeplitz", "column", "row", settings}).cells(toeplitz.dense().values, n);
    lesson.draw(figure);
    return lesson.status();
}
