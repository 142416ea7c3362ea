// Every public call that takes an array gives the same result for Eigen's arrays and views as for a std::vector.
#include <faltung/faltung.hpp>

#include <Eigen/Core>

#include <complex>
#include <cstddef>
#include <cstdio>
#include <stdexcept>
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

template <class Array>
auto as_vector(const Array& array) {
    return std::vector(array.data(), array.data() + array.size());
}

template <class Call>
bool is_refused(const Call& call) {
    try {
        call();
    } catch (const std::invalid_argument&) {
        return true;
    }
    return false;
}

/// call(in, out) on Eigen's vectors and on the columns of matrices; on their rows it must fail, and write nothing.
template <class In = double, class Out = In, class Call>
void takes_arrays(const char* name, Eigen::Index outputs, const Call& call) {
    const std::vector<In> input(samples.begin(), samples.end());
    std::vector<Out> expected(static_cast<std::size_t>(outputs));
    call(input, expected);

    const Eigen::VectorX<In> in = Eigen::Map<const Eigen::VectorX<In>>(input.data(), 8);
    Eigen::VectorX<Out> out = Eigen::VectorX<Out>::Zero(outputs);
    call(in, out);
    check(as_vector(out) == expected, name);

    const Eigen::MatrixX<In> ins = in.replicate(1, 8);
    Eigen::MatrixX<Out> outs = Eigen::MatrixX<Out>::Zero(outputs, outputs);
    check(is_refused([&] { call(ins.row(1), outs.col(1)); }) && is_refused([&] { call(ins.col(1), outs.row(1)); }) &&
              outs.isZero(0),
          name);
    call(ins.col(1), outs.col(1));
    check(as_vector(outs.col(1)) == expected, name);
}

void plans_take_arrays() {
    using Complex = std::complex<double>;
    takes_arrays<Complex>("FftPlan", 8, [](auto&& x, auto&& y) { FftPlan<double>(8).inverse(x, y); });
    takes_arrays<Complex>("a batch", 8, [](auto&& x, auto&& y) { FftPlan<double>(4).forward_batch(x, y); });
    takes_arrays<Complex>("FftnPlan", 8, [](auto&& x, auto&& y) { FftnPlan<double>({2, 4}).forward(x, y); });
    takes_arrays("split parts", 8, [](auto&& x, auto&& y) {
        Eigen::VectorXd im(8);
        FftPlan<double>(8).forward(x, x, y, im);
        FftnPlan<double>({2, 4}).forward(x, samples, y, {im.data(), 8});
    });
    takes_arrays<double, Complex>("RealFftPlan", 5, [](auto&& x, auto&& y) { RealFftPlan<double>(8).forward(x, y); });
    takes_arrays<Complex, double>("RealFftnPlan", 12,
                                  [](auto&& x, auto&& y) { RealFftnPlan<double>({2, 6}).inverse(x, y); });
    takes_arrays("DctPlan", 8, [](auto&& x, auto&& y) { DctPlan<double>(8).forward(x, y); });
    takes_arrays("ConvolutionPlan", 15, [](auto&& x, auto&& y) { ConvolutionPlan(x, 8).execute(x, y); });
}

void streams_take_arrays() {
    takes_arrays("OverlapAdd", 8, [](auto&& x, auto&& y) { OverlapAdd(x, {.block = 2}).process(x, y); });
    takes_arrays("OverlapSave", 8, [](auto&& x, auto&& y) { OverlapSave(x, {.block = 2}).process(x, y); });
    takes_arrays("RealtimeConvolver", 8, [](auto&& x, auto&& y) {
        RealtimeConvolver stream(x);
        stream.set_response(x, 0);
        stream.process(x, y);
    });
    takes_arrays("MatrixConvolver", 8, [](auto&& x, auto&& y) {
        MatrixConvolver<double> stream(1, 1, {{0, 0, x}});
        stream.set_response(0, 0, x, 0);
        stream.process({x}, {y});
    });
    takes_arrays("Resampler", 8, [](auto&& x, auto&& y) { static_cast<void>(Resampler<double>(1, 1).process(x, y)); });
    takes_arrays("StftStream", 8,
                 [](auto&& x, auto&& y) { StftStream<double>({.segment = 4}).process(x, y, [](auto /*bins*/) {}); });

    WelchEstimator<double> estimator({.segment = 4});
    estimator.add(Eigen::Map<const Eigen::VectorXd>(samples.data(), 8));
    check(estimator.density().values == welch(samples, {.segment = 4}).values, "WelchEstimator");
}

} // namespace

int main() {
    free_functions_read_rows();
    plans_take_arrays();
    streams_take_arrays();
    return failures == 0 ? 0 : 1;
}
