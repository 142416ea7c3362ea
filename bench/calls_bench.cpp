// Everyday transforms beside FFTW and MKL: short lengths, inverses, in place and batches, on arrays that start 16 bytes
// past a cache line, as a std::vector's may.
#include "support/transform_race.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <string>

namespace {

constexpr std::size_t offset = 16;

template <class Real>
void short_lengths() {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    auto table = bench::race_table("short-" + precision, "Every length from 8 to 64, " + precision, "points");
    for (std::size_t n = 8; n <= 64; ++n) {
        bench::race<Complex, Complex>(table, std::to_string(n) + " complex", {.batch = {n}, .offset = offset});
        bench::race<Real, Complex>(table, std::to_string(n) + " real", {.batch = {n}, .offset = offset});
    }
    table.report();
}

/// A table of one kind of call. A batch has 16,384 points, or four transforms.
template <class In, class Out>
void calls(const std::string& name, const std::string& title, bool inverse, bool in_place, bool batch) {
    const std::string precision = bench::precision<faltung::detail::RealOf<In>>();
    auto table = bench::race_table(name + "-" + precision, title + ", " + precision, "points");
    for (const std::size_t n : {8U, 16U, 30U, 64U, 100U, 256U, 441U, 1024U, 4096U, 11025U}) {
        const std::size_t count = batch ? std::max<std::size_t>(4, 16384 / n) : 1;
        bench::race<In, Out>(table, std::to_string(n), {{n, count, inverse}, in_place, offset});
    }
    table.report();
}

template <class Real>
void inverses() {
    using Complex = std::complex<Real>;
    calls<Complex, Complex>("inverse", "Complex inverse", true, false, false);
    calls<Complex, Real>("real-inverse", "Real inverse", true, false, false);
}

template <class Real>
void in_place() {
    calls<std::complex<Real>, std::complex<Real>>("in-place", "Complex, in place", false, true, false);
}

template <class Real>
void batches() {
    using Complex = std::complex<Real>;
    calls<Complex, Complex>("batch", "Complex batch", false, false, true);
    calls<Real, Complex>("real-batch", "Real batch", false, false, true);
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"short-float", short_lengths<float>},
                       {"short-double", short_lengths<double>},
                       {"inverse-float", inverses<float>},
                       {"inverse-double", inverses<double>},
                       {"in-place-float", in_place<float>},
                       {"in-place-double", in_place<double>},
                       {"batch-float", batches<float>},
                       {"batch-double", batches<double>}});
}
