// Transforms along chosen axes of a row-major array, beside FFTW_MEASURE's for the same strides: forward, out of
// place, on one thread.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/fftn_plan.hpp>

#ifdef FALTUNG_HAVE_FFTW
#include <fftw3.h>
#endif

#include <algorithm>
#include <complex>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using bench::Buffer;
using faltung::ArrayLayout;
using faltung::detail::is_complex;

#ifdef FALTUNG_HAVE_FFTW
/// A matrix is transformed along both axes, or along the first alone.
template <class In, class Real>
bench::Contender peer(const ArrayLayout& layout, Buffer<In>& x, Buffer<std::complex<Real>>& bins) {
    const int shape[]{static_cast<int>(layout.shape[0]), static_cast<int>(layout.shape[1])};
    const int rank = layout.axes.empty() ? 2 : 1;
    const int count = layout.axes.empty() ? 1 : shape[1];
    auto* const in = reinterpret_cast<std::conditional_t<is_complex<In>, Real[2], Real>*>(x.data());
    auto* const out = reinterpret_cast<Real(*)[2]>(bins.data());
    const auto planned = [&](auto complex, auto real, auto execute, auto destroy) -> bench::Contender {
        auto* const raw = [&] {
            if constexpr (is_complex<In>)
                return complex(rank, shape, count, in, nullptr, count, 1, out, nullptr, count, 1, FFTW_FORWARD,
                               FFTW_MEASURE);
            else
                return real(rank, shape, count, in, nullptr, count, 1, out, nullptr, count, 1, FFTW_MEASURE);
        }();
        const std::shared_ptr<std::remove_pointer_t<decltype(raw)>> plan(raw, destroy);
        const auto signal = bench::noise<In>(x.size());
        std::copy(signal.begin(), signal.end(), x.begin());
        execute(raw);
        return {"FFTW", [plan, execute] { execute(plan.get()); }};
    };
    if constexpr (std::is_same_v<Real, float>)
        return planned(fftwf_plan_many_dft, fftwf_plan_many_dft_r2c, fftwf_execute, fftwf_destroy_plan);
    else
        return planned(fftw_plan_many_dft, fftw_plan_many_dft_r2c, fftw_execute, fftw_destroy_plan);
}
#endif

template <class In>
void measure(bench::Table& table, const std::string& kind, const ArrayLayout& layout) {
    using Real = faltung::detail::RealOf<In>;
    const std::conditional_t<is_complex<In>, faltung::FftnPlan<Real>, faltung::RealFftnPlan<Real>> plan(layout);
    auto workspace = plan.workspace();
    auto x = bench::noise<In>(plan.size());
    Buffer<std::complex<Real>> bins(plan.size());
    if constexpr (!is_complex<In>) bins.resize(plan.bins());
    std::vector<bench::Contender> contenders{{"faltung", [&] { plan.forward(x, bins, workspace); }}};
#ifdef FALTUNG_HAVE_FFTW
    contenders.push_back(peer(layout, x, bins));
    Buffer<std::complex<Real>> ours(bins.size());
    plan.forward(x, ours);
    bench::require_agreement(kind, ours, bins);
#endif
    table.measure(kind + " " + faltung::detail::name_of(layout.shape), plan.size(), contenders);
}

template <class Real>
void axes() {
    using Complex = std::complex<Real>;
    const std::string precision = bench::precision<Real>();
    bench::Table table("axes-" + precision, "Transforms along axes, " + precision, "array", "ns an element",
                       {{"faltung", "FFTW"}});
    for (const std::size_t n : {16U, 64U, 100U, 256U, 480U, 1024U}) {
        measure<Complex>(table, "columns", {{n, n}, {0}});
        measure<Real>(table, "real columns", {{n, n}, {0}});
        measure<Real>(table, "stereo", {{n, 2}, {0}});
        measure<Complex>(table, "plane", {{n, n}});
        measure<Real>(table, "real plane", {{n, n}});
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) { return bench::run(argc, argv, {{"float", axes<float>}, {"double", axes<double>}}); }
