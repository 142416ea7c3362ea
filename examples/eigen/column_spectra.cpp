// The spectra of the columns of an Eigen matrix, or of a block of one, read where they lie.
#include <faltung/fftn_plan.hpp>

#include <Eigen/Core>

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <numbers>
#include <span>

/// From a view's first element to its last, with the gaps between.
template <class View>
auto span_of(View& view) {
    return std::span(view.data(), &view.coeffRef(view.rows() - 1, view.cols() - 1) + 1);
}

int main() {
    // A row for each instant and a column for each sensor. Sensor s hears 10·(s + 1) Hz.
    constexpr int rate = 500;
    Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> recording(4 * rate, 8);
    for (int t = 0; t < recording.rows(); ++t)
        for (int s = 0; s < recording.cols(); ++s)
            recording(t, s) = std::sin(20 * std::numbers::pi * (s + 1) * t / rate);

    // The third second of sensors 2 to 6, into a column-major matrix.
    auto part = recording.block(Eigen::Index{2} * rate, 2, rate, 5);
    Eigen::MatrixXcd spectra(part.rows() / 2 + 1, part.cols());
    const faltung::RealFftnPlan<double> plan(
        {.shape = {static_cast<std::size_t>(part.rows()), static_cast<std::size_t>(part.cols())},
         .axes = {0},
         .signal_strides = {part.rowStride(), part.colStride()},
         .spectrum_strides = {spectra.rowStride(), spectra.colStride()}});
    plan.forward(span_of(part), span_of(spectra));

    for (Eigen::Index s = 0; s < spectra.cols(); ++s) {
        Eigen::Index peak = 0;
        spectra.col(s).cwiseAbs2().maxCoeff(&peak);
        std::printf("sensor %td: %td Hz\n", s + 2, peak);
        if (peak != 10 * (s + 3)) return 1;
    }
}
