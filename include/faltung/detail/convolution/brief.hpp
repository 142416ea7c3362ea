// One-shot convolutions of real samples that are over so soon that setting up a convolver would take a good part of
// their time. They give the same bits as the convolver, and leave all that is unusual to it.
#pragma once

#include "../core/cache.hpp"
#include "../core/faint_taps.hpp"
#include "../core/scrambled_fft.hpp"
#include "direct.hpp"
#include "problem.hpp"
#include "repair/probe.hpp"
#include "strategy.hpp"

#include <array>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Nanoseconds, as the cost model predicts them.
inline constexpr double longest_brief_sum = 1000;

inline bool is_brief(const Problem& problem, const Strategy& strategy) {
    if (strategy.method == Method::direct) return strategy.cost < longest_brief_sum;
    return strategy.method == Method::fft && strategy.block < 2 * least_sliced_points &&
           problem.boundary == Boundary::zero;
}

/// One fast convolution of everything, with `work` for three blocks. Both inputs are copied first, so that the stores
/// have landed when the transforms load them.
template <class Real>
void convolve_briefly(const ScrambledFft<Real>& fft, const Real* x, const Real* h, const Problem& problem, Real* y,
                      Real* work) {
    const std::size_t n = fft.size();
    const Planar<Real> signal{work, work + n};
    const Planar<Real> filter{work + 2 * n, work + 3 * n};
    Real* spectrum = work + 4 * n;
    const bool has_passes = !fft.passes().empty();
    const auto pack = [&](const Real* from, std::size_t count, Planar<Real> to) {
        const bool padded = has_passes && count <= n;
        fft.kernels().copy(from, count, to.re, padded ? n : 2 * n);
        return Planar<const Real>{to.re, padded ? zero_plane<Real>.zeros : to.im};
    };
    const Planar<const Real> taps = pack(h, problem.taps, filter);
    const Planar<const Real> samples = pack(x + problem.input_start(), problem.input_count(), signal);
    const std::size_t written = has_passes && problem.skipped() == 0 && problem.count >= n ? n : 0;
    fft.forward(taps, filter, spectrum, 1 / static_cast<Real>(n));
    fft.convolve(samples, signal, {written > 0 ? y : signal.re, signal.im}, spectrum);
    fft.kernels().copy(work + problem.skipped() + written, problem.count - written, y + written,
                       problem.count - written);
}

/// Writes the problem's outputs to `y`. False if they need a repair, the taps an amplification, or the work more
/// memory.
template <class Real>
FALTUNG_NOINLINE bool try_brief(const Real* x, const Real* h, const Problem& problem, const Strategy& strategy,
                                Real* y) {
    constexpr std::size_t room = large_stack / sizeof(Real);
    alignas(cache_line) std::array<Real, room> work; // NOLINT(*-member-init): written first
    const std::size_t block = strategy.block;
    if (strategy.method == Method::direct) {
        if constexpr (FALTUNG_NEON32)
            if (FaintTaps<Real>(Method::direct, {h, problem.taps}).faint()) return false;
        const DirectSum<Real> sum(problem.taps, TapKind::like_samples, strategy.isa);
        if (sum.work_reals() > room) return false;
        sum.run({{x, problem.length}, problem.boundary}, h, problem.first, problem.count, y, work.data());
        return !any_suspect(y, problem.count, problem.length);
    }
    if (3 * block > room || FaintTaps<Real>(Method::fft, {h, problem.taps}).faint()) return false;
    convolve_briefly(*cached<ScrambledFft<Real>>(block / 2, strategy.isa), x, h, problem, y, work.data());
    return !any_suspect(y, problem.count, problem.count);
}

FALTUNG_END_NAMESPACE
