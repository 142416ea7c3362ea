// Cosine and sine transforms beside FFTW_MEASURE's: out of place, unscaled, on one thread.
#include "support/signals.hpp"
#include "support/table.hpp"

#include <faltung/dct.hpp>
#include <faltung/dctn.hpp>

#ifdef FALTUNG_HAVE_FFTW
#include <fftw3.h>
#endif

#include <algorithm>
#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace {

using bench::Buffer;
using bench::Contender;

/// Adds FFTW's transform of `count` arrays in a row, after checking that it gives `want`.
template <class Real, class Want>
void add_peer([[maybe_unused]] std::vector<Contender>& contenders, [[maybe_unused]] const std::vector<int>& shape,
              [[maybe_unused]] bool sine, [[maybe_unused]] int type, [[maybe_unused]] const Buffer<Real>& x,
              [[maybe_unused]] const Want& want) {
#ifdef FALTUNG_HAVE_FFTW
    constexpr std::array all{FFTW_REDFT00, FFTW_REDFT10, FFTW_REDFT01, FFTW_REDFT11,
                             FFTW_RODFT00, FFTW_RODFT10, FFTW_RODFT01, FFTW_RODFT11};
    const std::vector kinds(shape.size(), all[static_cast<std::size_t>(type) - 1 + (sine ? 4 : 0)]);
    int size = 1;
    for (const int length : shape) size *= length;
    const auto in = std::make_shared<Buffer<Real>>(x.size());
    const auto out = std::make_shared<Buffer<Real>>(x.size());
    const auto add = [&](auto make, auto execute, auto destroy) {
        auto* const raw = make(static_cast<int>(shape.size()), shape.data(), static_cast<int>(x.size()) / size,
                               in->data(), nullptr, 1, size, out->data(), nullptr, 1, size, kinds.data(), FFTW_MEASURE);
        const std::shared_ptr<std::remove_pointer_t<decltype(raw)>> plan(raw, destroy);
        std::copy(x.begin(), x.end(), in->begin());
        execute(raw);
        bench::require_agreement("type " + std::to_string(type) + " of " + std::to_string(size), want, *out);
        contenders.emplace_back("FFTW", [plan, execute, in, out] { execute(plan.get()); });
    };
    if constexpr (std::is_same_v<Real, float>)
        add(fftwf_plan_many_r2r, fftwf_execute, fftwf_destroy_plan);
    else
        add(fftw_plan_many_r2r, fftw_execute, fftw_destroy_plan);
#endif
}

template <class Real, bool Sine>
void line(bench::Table& table, int type, std::size_t n, std::size_t count = 1) {
    const auto x = bench::noise<Real>(n * count);
    Buffer<Real> y(x.size());
    const std::conditional_t<Sine, faltung::DstPlan<Real>, faltung::DctPlan<Real>> plan(n, type);
    auto workspace = plan.workspace();
    plan.forward_batch(x, y, workspace);
    std::vector<Contender> contenders{count == 1 ? Contender("faltung", [&] { plan.forward(x, y, workspace); })
                                                 : Contender("faltung", [&] { plan.forward_batch(x, y, workspace); })};
    add_peer(contenders, {static_cast<int>(n)}, Sine, type, x, y);
    table.measure((Sine ? "DST-" : "DCT-") + std::to_string(type) + " of " + std::to_string(n) +
                      (count == 1 ? "" : ", " + std::to_string(count) + " times"),
                  1, contenders);
}

template <class Real>
void lines() {
    const std::string precision = bench::precision<Real>();
    bench::Table table("cosine-" + precision, "Cosine and sine transforms, " + precision, "transform", "ns",
                       {{"faltung", "FFTW"}});
    for (const std::size_t n : {8U, 32U, 256U, 960U, 4096U, 65536U}) {
        for (int type = 1; type <= 4; ++type) line<Real, false>(table, type, type == 1 ? n + 1 : n);
        line<Real, true>(table, 2, n);
    }
    for (int type = 2; type <= 4; ++type) line<Real, false>(table, type, 1125);
    line<Real, false>(table, 2, 8, 1000);
    table.report();
}

/// dctn allocates its result and looks its plans up in each call; FFTW does neither.
template <class Real>
void array(bench::Table& table, const std::string& label, int type, std::size_t count, const std::vector<int>& shape) {
    faltung::ArrayLayout layout{{count}};
    for (const int length : shape) {
        layout.axes.push_back(layout.shape.size());
        layout.shape.push_back(static_cast<std::size_t>(length));
    }
    const auto x = bench::noise<Real>(faltung::detail::checked_elements("", layout.shape));
    const auto run = [&] { return type == 1 ? faltung::dstn(x, layout, type) : faltung::dctn(x, layout, type); };
    std::vector<Contender> contenders{{"faltung", [&] { benchmark::DoNotOptimize(run()); }}};
    add_peer(contenders, shape, type == 1, type, x, run());
    table.measure(label + ", " + bench::precision<Real>(), x.size(), contenders);
}

void arrays() {
    bench::Table table("cosine-arrays", "dctn and dstn", "array", "ns an element", {{"faltung", "FFTW"}});
    array<float>(table, "DCT-2 of 1000 blocks of 8 x 8", 2, 1000, {8, 8});
    array<float>(table, "DCT-2 of 64 x 64", 2, 1, {64, 64});
    array<float>(table, "DCT-2 of 512 x 512", 2, 1, {512, 512});
    array<double>(table, "DST-1 of 511 x 511", 1, 1, {511, 511});
    array<double>(table, "DCT-2 of 64 x 64 x 64", 2, 1, {64, 64, 64});
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, {{"float", lines<float>}, {"double", lines<double>}, {"arrays", arrays}});
}
