// Transforms and convolutions of images, beside FFTW. One thread each.
#include "support/signals.hpp"
#include "support/table.hpp"
#ifdef FALTUNG_HAVE_FFTW
#include "support/fftw.hpp"
#endif

#include <faltung/faltung.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace {

using bench::Buffer;
using bench::Contender;
using Shape = std::vector<std::size_t>;

/// One row: a planned forward transform, out of place.
template <class Plan, class In, class Out>
void measure_transform(bench::Table& table, const std::string& kind, const Shape& shape, std::size_t bins) {
    const Plan plan(shape);
    auto workspace = plan.workspace();
    Buffer<In> x(plan.size());
    Buffer<Out> spectrum(bins);
    std::vector<Contender> contenders{{"faltung", [&] { plan.forward(x, spectrum, workspace); }}};
#ifdef FALTUNG_HAVE_FFTW
    const bench::fftw::Plan<In, Out> peer(shape, x.data(), spectrum.data(), false);
    contenders.emplace_back("FFTW", [&] { peer(x.data(), spectrum.data()); });
#endif
    x = bench::noise<In>(x.size());
#ifdef FALTUNG_HAVE_FFTW
    Buffer<Out> ours(bins);
    plan.forward(x, ours);
    peer(x.data(), spectrum.data());
    bench::require_agreement("transform", ours, spectrum);
#endif
    table.measure(std::to_string(shape[0]) + " x " + std::to_string(shape[1]) + " " + kind, 1000, contenders);
}

template <class Real>
void transforms() {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    bench::Table table("fft2-" + precision, "2-D transforms, " + precision, "shape", "us", {{"faltung", "FFTW"}});
    for (const Shape& shape : {Shape{256, 256}, {1024, 1024}, {1080, 1920}}) {
        measure_transform<faltung::FftnPlan<Real>, Complex, Complex>(table, "complex", shape, shape[0] * shape[1]);
        measure_transform<faltung::RealFftnPlan<Real>, Real, Complex>(table, "real", shape,
                                                                      shape[0] * (shape[1] / 2 + 1));
    }
    table.report();
}

#ifdef FALTUNG_HAVE_FFTW
/// Convolution in `same` mode by one real 2-D transform of each padded array. Plans and buffers are made beforehand.
template <class Real>
class FftwImageConvolver {
public:
    FftwImageConvolver(const Shape& image, std::size_t side, const Shape& padded)
        : rows_(image[0]), columns_(image[1]), side_(side), pitch_(padded[1]), block_(padded[0] * pitch_),
          spectrum_(padded[0] * (pitch_ / 2 + 1)), filter_(spectrum_.size()),
          forward_(padded, block_.data(), spectrum_.data()), inverse_(padded, spectrum_.data(), block_.data()) {}

    void set_filter(const Buffer<Real>& h) {
        std::fill(block_.begin(), block_.end(), Real{0});
        for (std::size_t k = 0; k < h.size(); ++k)
            block_[k / side_ * pitch_ + k % side_] = h[k] / static_cast<Real>(block_.size());
        forward_(block_.data(), filter_.data());
    }

    std::vector<Real> convolve(const Buffer<Real>& x) {
        for (std::size_t row = 0; row < rows_; ++row)
            std::fill_n(std::copy_n(&x[row * columns_], columns_, &block_[row * pitch_]), pitch_ - columns_, Real{0});
        std::fill_n(&block_[rows_ * pitch_], block_.size() - rows_ * pitch_, Real{0});
        forward_(block_.data(), spectrum_.data());
        multiply(faltung::detail::reals(spectrum_.data()), faltung::detail::reals(filter_.data()), spectrum_.size());
        inverse_(spectrum_.data(), block_.data());
        std::vector<Real> y(x.size());
        for (std::size_t row = 0; row < rows_; ++row)
            std::copy_n(&block_[(row + side_ / 2) * pitch_ + side_ / 2], columns_, &y[row * columns_]);
        return y;
    }

private:
    /// The inner loop has a constant length, so that -O2 vectorises it. `bins` is a multiple of 8.
    static void multiply(Real* __restrict a, const Real* __restrict b, std::size_t bins) {
        for (const Real* end = a + 2 * bins; a < end; a += 16, b += 16)
            for (std::size_t k = 0; k < 16; k += 2) {
                const Real re = a[k] * b[k] - a[k + 1] * b[k + 1];
                a[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
                a[k] = re;
            }
    }

    std::size_t rows_, columns_, side_, pitch_;
    Buffer<Real> block_;
    Buffer<std::complex<Real>> spectrum_, filter_;
    bench::fftw::Plan<Real, std::complex<Real>> forward_;
    bench::fftw::Plan<std::complex<Real>, Real> inverse_;
};
#endif

/// One call of convolve_nd, which plans and transforms the kernel each time. "FFTW" transforms it each time too, and
/// "FFTW, kernel kept" does not. Each takes the better of two padded widths.
template <class Real>
void images() {
    const Shape shape{1080, 1920};
    const std::string precision = bench::precision<Real>();
    bench::Table table("image-" + precision, "Filtering a 1080 x 1920 image, " + precision, "kernel", "us",
                       {{"faltung", "FFTW"}, {"faltung", "FFTW, kernel kept"}});
    const auto x = bench::noise<Real>(shape[0] * shape[1]);
    for (const std::size_t side : {5U, 31U, 127U}) {
        const auto h = bench::noise<Real>(side * side, 2);
        const auto ours = [&] {
            return faltung::convolve_nd(x, shape, h, {side, side}, {.mode = faltung::Mode::same});
        };
        std::vector<Contender> contenders{{"faltung", [&] { benchmark::DoNotOptimize(ours()); }}};
#ifdef FALTUNG_HAVE_FFTW
        const std::size_t rows = bench::fftw::smooth_size(shape[0] + side / 2);
        for (const std::size_t columns : {bench::fftw::smooth_size(shape[1] + side / 2), std::size_t{2048}}) {
            const auto peer = std::make_shared<FftwImageConvolver<Real>>(shape, side, Shape{rows, columns});
            peer->set_filter(h);
            bench::require_agreement("image", ours().values, peer->convolve(x));
            contenders.emplace_back("FFTW", [peer, &x, &h] {
                peer->set_filter(h);
                benchmark::DoNotOptimize(peer->convolve(x));
            });
            contenders.emplace_back("FFTW, kernel kept", [peer, &x] { benchmark::DoNotOptimize(peer->convolve(x)); });
        }
#endif
        table.measure(std::to_string(side) + " x " + std::to_string(side), 1000, contenders);
    }
    table.report();
}

/// Whether the automatic choice is the fastest method.
void methods() {
    using faltung::Method;
    const Shape shape{1080, 1920};
    bench::Table table("image-methods", "The methods on a 1080 x 1920 image, float", "kernel", "us", {});
    const auto x = bench::noise<float>(shape[0] * shape[1]);
    for (const std::size_t side : {3U, 5U, 7U, 9U, 15U, 31U}) {
        const auto h = bench::noise<float>(side * side, 2);
        const auto by = [&](const std::string& name, Method method) -> Contender {
            return {name, [&, method] {
                        benchmark::DoNotOptimize(faltung::convolve_nd(x, shape, h, {side, side}, {.method = method}));
                    }};
        };
        table.measure(std::to_string(side) + " x " + std::to_string(side), 1000,
                      {by("direct", Method::direct), by("one FFT", Method::fft), by("overlap-add", Method::overlap_add),
                       by("overlap-save", Method::overlap_save), by("automatic", Method::automatic)});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"fft2-float", transforms<float>},
                       {"fft2-double", transforms<double>},
                       {"image-float", images<float>},
                       {"image-double", images<double>},
                       {"image-methods", methods}});
}
