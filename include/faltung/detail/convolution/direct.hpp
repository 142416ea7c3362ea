// The direct sum over any range of outputs. The kernel does whole tiles; this feeds it the edges.
#pragma once

#include "../base/non_finite.hpp"
#include "../core/real_taps.hpp"
#include "../core/signal.hpp"
#include "../dispatch/tables/convolution_table.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class DirectSum {
public:
    using Real = RealOf<Sample>;

    DirectSum(std::size_t taps, TapKind kind, Isa isa)
        : kernels_(&kernels<ConvolutionKernels, Real>(isa)), fir_(filter_kernels<Sample>(kind, isa).fir), taps_(taps),
          kind_(kind) {}

    /// Outputs in a tile. A range may be cut at any multiple of it without changing a bit of the result.
    [[nodiscard]] std::size_t tile() const { return fir_vectors * kernels_->lanes / (in_rows() ? parts : 1); }
    [[nodiscard]] std::size_t work_reals() const {
        return in_rows() ? parts * (window() + batch()) : 2 * window() + 4 * batch();
    }

    /// Writes outputs [first, first + count). `h` holds the taps' real parts, then any imaginary parts.
    void run(const Signal<Sample>& x, const Real* h, std::size_t first, std::size_t count, Sample* y,
             Real* work) const {
        const std::size_t length = x.samples.size();
        Staged staged{as_index(first + count + tile())};
        for (std::size_t at = first, end = first + count, n = 0; at < end; at += n, y += n) {
            // Taps that meet only zeros are skipped, so a tile at an edge has its own range of them.
            const bool zeros = x.boundary == Boundary::zero;
            const std::size_t low = zeros && at >= length ? at - length + 1 : 0;
            const std::size_t high = zeros ? std::min(taps_, at + tile()) : taps_;
            const std::size_t inside =
                at + 1 >= taps_ && at < length ? (std::min(end, length) - at) & ~(tile() - 1) : 0;
            if (inside > 0 && in_rows()) {
                sum_row(x.samples.data() + at, h, taps_, y, n = inside);
                continue;
            }
            n = inside > 0 ? std::min(inside, batch()) : std::min(tile(), end - at);
            const Index start = as_index(at) - as_index(high - 1);
            if (in_rows())
                stage_row(x, start, h + low, high - low, y, n, staged, work);
            else
                stage_planes(x, start, h + low, high - low, y, n, work);
        }
    }

private:
    static constexpr std::size_t parts = reals_per_sample<Sample>;
    static constexpr std::size_t staged_tiles = 4; // a short signal is thus copied once, and a long one's edge cheaply

    /// The inputs that the working memory holds.
    struct Staged {
        Index limit; // no tile needs more
        Index start = 0, end = 0;
    };

    /// Whether the kernel can work on the samples as they lie in memory.
    [[nodiscard]] bool in_rows() const { return !is_complex<Sample> || kind_ == TapKind::real_on_complex; }
    /// Outputs that are staged at once, and their inputs.
    [[nodiscard]] std::size_t batch() const { return in_rows() ? tile() : 512; }
    [[nodiscard]] std::size_t window() const {
        return whole_lines<Real>(taps_ - 1 + (in_rows() ? staged_tiles : 1) * batch());
    }

    void sum_row(const Sample* x, const Real* h, std::size_t taps, Sample* y, std::size_t count) const {
        [[maybe_unused]] const Real total = fir_(reals(x), h, taps, reals(y), parts * count);
        if constexpr (is_complex<Sample>)
            if (!is_finite(total)) add_imaginary_taps(reals(x - (taps - 1)), taps, reals(y), count);
    }

    /// The taps' imaginary parts are 0, so they matter only where they meet NaN or infinity, and make NaN.
    FALTUNG_NOINLINE static void add_imaginary_taps(const Real* window, std::size_t taps, Real* y, std::size_t count) {
        const Real nan = NonFinite<Real>().nan;
        std::array<std::size_t, 2> reach{};
        for (std::size_t i = 0; i < taps - 1 + count; ++i)
            for (std::size_t part = 0; part < 2; ++part) {
                if (!is_finite(window[2 * i + part])) reach[part] = i + taps;
                if (i < reach[part] && i >= taps - 1) y[2 * (i - (taps - 1)) + 1 - part] = nan;
            }
    }

    // In the two below, the inputs are those from `start` on.

    void stage_row(const Signal<Sample>& x, Index start, const Real* h, std::size_t taps, Sample* y, std::size_t count,
                   Staged& staged, Real* work) const {
        const bool held = x.holds(start, taps - 1 + tile());
        if (!held && (start < staged.start || start + as_index(taps - 1 + tile()) > staged.end)) {
            staged.start = start;
            staged.end = std::min(start + as_index(window()), staged.limit);
            x.read(start, as_size(staged.end - start), {work, nullptr}, *kernels_);
        }
        auto* copies = reinterpret_cast<Sample*>(work);
        Sample* sums = count == tile() ? y : copies + window();
        sum_row((held ? x.samples.data() + start : copies + (start - staged.start)) + (taps - 1), h, taps, sums,
                tile());
        if (sums != y) kernels_->copy(reals(sums), parts * count, reals(y), parts * count);
    }

    /// Complex taps make four real sums.
    void stage_planes(const Signal<Sample>& x, Index start, const Real* h, std::size_t taps, Sample* y,
                      std::size_t count, Real* work) const {
        const std::size_t padded = (count + tile() - 1) & ~(tile() - 1);
        const Planes<Sample> inputs{work, work + window()};
        x.read(start, taps - 1 + padded, inputs, *kernels_);
        Real* sums = work + 2 * window();
        for (std::size_t part = 0; part < 4; ++part)
            fir_((part / 2 == 0 ? inputs.re : inputs.im) + (taps - 1), h + part % 2 * taps_, taps,
                 sums + part * batch(), padded);
        kernels_->subtract(sums + 3 * batch(), sums, padded);
        kernels_->add(sums + 2 * batch(), sums + batch(), padded);
        Planes<Sample>{sums, sums + batch()}.copy_to(y, count, false, *kernels_);
    }

    const ConvolutionKernels<Real>* kernels_;
    decltype(FilterKernels<Real>::fir) fir_;
    std::size_t taps_;
    TapKind kind_;
};

FALTUNG_END_NAMESPACE
