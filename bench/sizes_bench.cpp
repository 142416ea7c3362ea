// Each class of sizes by itself, beside FFTW and MKL: out of place on aligned arrays, unscaled, on one thread.
#include "support/transform_race.hpp"

#include <faltung/fftn_plan.hpp>

#include <complex>
#include <cstddef>
#include <string>
#include <vector>

namespace {

struct Lengths {
    std::string name, title;
    std::vector<std::size_t> points;
};

template <class In, class Out>
void one_way(const Lengths& lengths, bool inverse) {
    using faltung::detail::is_complex;
    const std::string precision = bench::precision<faltung::detail::RealOf<In>>();
    const std::string kind = is_complex<In> && is_complex<Out> ? "complex" : "real";
    const std::string way = inverse ? "inverse" : "forward";
    auto table = bench::race_table(lengths.name + "-" + kind + "-" + way + "-" + precision,
                                   lengths.title + ", " + kind + " " + way + ", " + precision, "points");
    for (const std::size_t n : lengths.points) bench::race<In, Out>(table, std::to_string(n), {{n, 1, inverse}});
    table.report();
}

template <class Real>
void both_ways(const Lengths& lengths) {
    using Complex = std::complex<Real>;
    one_way<Complex, Complex>(lengths, false);
    one_way<Complex, Complex>(lengths, true);
    one_way<Real, Complex>(lengths, false);
    one_way<Complex, Real>(lengths, true);
}

void powers() {
    Lengths lengths{"powers", "Powers of two", {}};
    for (std::size_t n = 64; n <= 262144; n *= 2) lengths.points.push_back(n);
    both_ways<float>(lengths);
    both_ways<double>(lengths);
}

/// One table of forward transforms, complex and real.
template <class Real>
void forward(const Lengths& lengths) {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    auto table = bench::race_table(lengths.name + "-" + precision, lengths.title + ", " + precision, "points");
    for (const std::size_t n : lengths.points) {
        bench::race<Complex, Complex>(table, std::to_string(n) + " complex", {{n}});
        bench::race<Real, Complex>(table, std::to_string(n) + " real", {{n}});
    }
    table.report();
}

bench::Part forward_part(const Lengths& lengths) {
    return {lengths.name, [lengths] {
                forward<float>(lengths);
                forward<double>(lengths);
            }};
}

template <class Real>
void cubes_of() {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    auto table = bench::race_table("cubes-" + precision, "Cubes, " + precision, "side");
    for (const std::size_t side : {32U, 64U, 100U, 128U, 256U}) {
        const std::vector<std::size_t> shape(3, side);
        const bench::Call call{{.size = side, .rank = shape.size()}};
        bench::race<Complex, Complex>(table, std::to_string(side) + " complex", call, faltung::FftnPlan<Real>(shape));
        bench::race<Real, Complex>(table, std::to_string(side) + " real", call, faltung::RealFftnPlan<Real>(shape));
    }
    table.report();
}

void cubes() {
    cubes_of<float>();
    cubes_of<double>();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv,
                      {{"powers", powers},
                       forward_part({"smooth", "Other smooth lengths", {100, 480, 1000, 1920, 6000, 44100, 48000}}),
                       forward_part({"primes", "Primes", {101, 1009, 10007, 65537}}),
                       forward_part({"large", "Large transforms", {1 << 22, 1 << 23, 1 << 24}}),
                       {"cubes", cubes}});
}
