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

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, {{"fft2-float", transforms<float>}, {"fft2-double", transforms<double>}});
}
