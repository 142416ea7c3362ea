// Every public call that takes an array gives the same result for Eigen's arrays and views as for a std::vector.
#include <faltung/faltung.hpp>

#include <Eigen/Core>

#include <complex>
#include <cstddef>
#include <cstdio>
#include <vector>

namespace {

using namespace faltung;
using Doubles = std::vector<double>;

int failures = 0;

void check(bool holds, const char* what) {
    if (holds) return;
    std::printf("FAILED: %s\n", what);
    ++failures;
}

const Doubles samples{0.5, 0.25, 0.125, 0.375, 0.0625, 0.3125, 0.1875, 0.4375};

void free_functions_read_rows() {
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Constant(2, 8, 100);
    matrix.row(0) = Eigen::Map<const Eigen::RowVectorXd>(samples.data(), 8);
    const auto same = [&](const char* name, const auto& call) { check(call(matrix.row(0)) == call(samples), name); };
    const ArrayLayout columns{{2, 4}, {0}};

    same("fft", [](const auto& x) { return fft(x); });
    same("ifft", [](const auto& x) { return ifft(x, 10); });
    same("rfft", [](const auto& x) { return rfft(x); });
    same("irfft", [](const auto& x) { return irfft(x, 14); });
    same("fftn", [](const auto& x) { return fftn(x, {2, 4}); });
    same("rfftn", [&](const auto& x) { return rfftn(x, columns); });
    same("fftshift", [](const auto& x) { return ifftshift(x); });
    same("dct", [](const auto& x) { return dct(x); });
    same("dstn", [](const auto& x) { return dstn(x, {2, 4}); });
    same("convolve", [](const auto& x) { return convolve(x, x); });
    same("convolve_range", [](const auto& x) { return convolve_range(x, x, 2, 5); });
    same("circular_convolve", [](const auto& x) { return circular_convolve(x, x, 5); });
    same("correlate", [](const auto& x) { return correlate(x, x, Scaling::coefficient); });
    same("correlate_lags", [](const auto& x) { return correlate_lags(x, x, -2, 3); });
    same("convolve_nd", [](const auto& x) { return convolve_nd(x, {2, 4}, x, {4, 2}).values; });
    same("correlate_nd", [](const auto& x) { return correlate_nd(x, {2, 4}, x, {4, 2}).values; });
    same("deconvolve", [](const auto& x) { return deconvolve(x, x, 3); });
    same("upfirdn", [](const auto& x) { return upfirdn(x, x, 2, 3); });
    same("resample", [](const auto& x) { return resample(x, 2, 3); });
    same("analytic_signal", [](const auto& x) { return analytic_signal(x); });
    same("minimum_phase", [](const auto& x) { return minimum_phase(x); });
    same("czt", [](const auto& x) { return czt(x, 4, std::polar(1.0, -0.5)); });
    same("dtft", [](const auto& x) { return dtft(x, x); });
    same("dtft_from_dft", [](const auto& x) { return dtft_from_dft(x, x); });
    same("time_alias", [](const auto& x) { return time_alias(x, 3); });
    same("circular_shift", [](const auto& x) { return circular_shift(x, 3); });
    same("circular_reverse", [](const auto& x) { return circular_reverse(x); });
    same("stft", [](const auto& x) { return istft(stft(x, {.segment = 4}), 8, {.segment = 4}); });
    same("welch", [](const auto& x) { return welch(x, {.segment = 4}).values; });
    same("Circulant", [](const auto& x) { return Circulant(x).solve(x); });
    same("Toeplitz", [](const auto& x) { return Toeplitz(x, x).apply(x); });
    same("reference::dft", [](const auto& x) { return reference::idft(x); });
    same("reference::convolve", [](const auto& x) { return reference::convolve(x, x); });
}

} // namespace

int main() {
    free_functions_read_rows();
    return failures == 0 ? 0 : 1;
}
