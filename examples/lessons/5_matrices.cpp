// The DFT and both convolutions as matrices.
#include "support/lesson.hpp"

#include <faltung/matrix.hpp>
#include <faltung/reference.hpp>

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

Reals times(const faltung::DenseMatrix<double>& matrix, const Reals& x) {
    Reals y(matrix.rows);
    for (std::size_t i = 0; i < matrix.rows; ++i)
        for (std::size_t j = 0; j < matrix.columns; ++j) y[i] += matrix(i, j) * x[j];
    return y;
}

} // namespace

int main(int argc, char** argv) {
    Lesson lesson(argc, argv);
    const Complex i(0, 1);
    lesson.expect("W2, row by row", faltung::dft_matrix(2).values, {1, 1, 1, -1});
    lesson.expect("W4, row by row", faltung::dft_matrix(4).values,
                  {1, 1, 1, 1, 1, -i, -1, i, 1, -1, 1, -1, 1, i, -1, -i});

    constexpr std::size_t n = 8;
    const faltung::Circulant<double> circulant({4, 2, 1, 0, 0, 0, 0, 0});
    const Complexes eigenvalues = circulant.eigenvalues();
    const Complexes transformed = change_basis(faltung::dft_matrix(n, faltung::Norm::ortho), circulant.dense());
    Complexes diagonal(n * n);
    for (std::size_t k = 0; k < n; ++k) diagonal[k * n + k] = eigenvalues[k];
    lesson.expect("The unitary DFT diagonalises a circulant; the diagonal is its first column's DFT", transformed,
                  diagonal);

    const Reals x = {1, 2, 3, 4, 5, 6, 7, 8};
    lesson.expect("So a division in each bin undoes the product", circulant.solve(times(circulant.dense(), x)), x);

    const Reals h = {4, 2, 1};
    const auto toeplitz = faltung::convolution_matrix(h, n);
    const Reals linear = faltung::reference::convolve(x, h);
    lesson.expect("A Toeplitz product is the linear convolution", times(toeplitz.dense(), x), linear);
    lesson.expect("The same product, without forming the matrix", toeplitz.apply(x), linear);

    Figure figure("matrices", 1, 3, 300);
    const std::string settings = "set cbrange [0:7]; set lmargin 6; set xtics 2; set ytics 2";
    figure.panel({"Circulant C", "column", "row", settings}).cells(circulant.dense().values, n);
    figure.panel({"|W·C·Wᴴ|", "column", "row", settings}).cells(magnitudes(transformed), n);
    figure.panel({"Toeplitz", "column", "row", settings}).cells(toeplitz.dense().values, n);
    lesson.draw(figure);
    return lesson.status();
}
