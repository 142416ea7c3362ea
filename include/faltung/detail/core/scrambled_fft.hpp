// The transform under every convolution, and the one step built on it: transform, multiply, transform back.
#pragma once

#include "../base/buffer.hpp"
#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "parallel.hpp"
#include "scrambled_passes.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// Reals from one plane of `n` points to the next. They are set an odd number of half pages apart, so
/// that their legs do not all meet in one set of the cache.
template <class Real>
constexpr std::size_t plane_pitch(std::size_t n) {
    constexpr std::size_t page = 4096 / sizeof(Real);
    return n < page ? whole_lines<Real>(n) : round_up(n, page) + whole_lines<Real>(page / 2 + page / 16);
}

/// Evaluates a polynomial of n complex coefficients at the n roots of z^n = i, in an order that only the kernels
/// know. A product of such spectra is a product modulo z^n − i: a convolution whose overflow wraps around, times i.
/// Taking z^n as i also makes a polynomial of 2n real coefficients into a complex one of n, its first half being
/// the real parts and its second the imaginary. So real signals need no untangling.
///
/// n is a leaf's size times any product of 2, 3 and 5. No direction is scaled: there and back multiplies by n.
template <class Real>
class ScrambledFft {
public:
    using Pass = typename ScrambledPasses<Real>::Pass;

    ScrambledFft(std::size_t n, Isa isa)
        : kernels_(&detail::kernels<ConvolutionKernels, Real>(isa)), isa_(isa), size_(n), passes_(n, *kernels_),
          depth_(passes_.depth()), leaf_groups_(kernels_->lanes / kernels_->lane_radix),
          resident_points_(caches().first / 2 / (2 * sizeof(Real))) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bytes() const { return sizeof(*this) + passes_.bytes(); }
    [[nodiscard]] std::size_t leaf_size() const { return kernels_->radix * kernels_->lanes; }
    [[nodiscard]] Isa isa() const { return isa_; }
    [[nodiscard]] const ConvolutionKernels<Real>& kernels() const { return *kernels_; }
    [[nodiscard]] std::span<const Pass> passes() const { return {&passes_[0], depth_}; }

    /// The working memory of one transform, and its two planes.
    [[nodiscard]] std::size_t work_reals() const { return plane_pitch<Real>(size_) + whole_lines<Real>(size_); }
    [[nodiscard]] Planar<Real> planes(Real* work) const { return {work, work + plane_pitch<Real>(size_)}; }

    /// Leaves [first, first + count) of the transform whose points are `work`.
    [[nodiscard]] Leaves<Real> leaves(Planar<Real> work, std::size_t first, std::size_t count) const {
        const std::size_t at = first * leaf_size();
        const std::size_t vector_twiddles = 2 * (kernels_->radix - 1) * (leaf_groups_ > 1 ? kernels_->lanes : 1);
        const std::size_t untwiddled = at >> std::countr_zero(kernels_->lane_radix);
        return {{work.re + at, work.im + at},
                count,
                passes_[depth_].twiddles + vector_twiddles * first,
                passes_[depth_ + 1].twiddles + 2 * (at - untwiddled)};
    }

    // In the three calls below, `in` and `out` may be `work` or the caller's own planes; they must be `work` if there
    // are no passes. A spectrum has 2n reals.

    void forward(Planar<const Real> in, Planar<Real> work, Real* spectrum, Real scale, unsigned threads = 1) const {
        run<true, false>(in, work, work, threads, [&](const Leaves<Real>& some, std::size_t at) {
            kernels_->leaves_forward(some, spectrum + at, 2 * leaf_size(), scale);
        });
    }

    void inverse(const Real* spectrum, Planar<Real> work, Planar<Real> out) const {
        const auto leaves_inverse = detail::kernels<SpectrumKernels, Real>(isa_).leaves_inverse;
        run<false, true>({work.re, work.im}, work, out, 1,
                         [&](const Leaves<Real>& some, std::size_t at) { leaves_inverse(some, spectrum + at); });
    }

    /// `filter` may name other kernels than the usual ones.
    void convolve(Planar<const Real> in, Planar<Real> work, Planar<Real> out, const Real* spectrum,
                  Upcoming<Real> next = {}, unsigned threads = 1, const FilterKernels<Real>* filter = nullptr) const {
        const auto leaves_convolve = (filter != nullptr ? *filter : kernels_->filter).leaves_convolve;
        run<true, true>(in, work, out, threads, [&](const Leaves<Real>& some, std::size_t at) {
            leaves_convolve(some, spectrum + at,
                            next.in == nullptr ? next : Upcoming<Real>{next.in + at, next.out + at});
        });
    }

private:
    /// The outermost pass, which alone meets the caller's memory, around everything within it.
    template <bool Forward, bool Inverse, class AtLeaves>
    void run(Planar<const Real> in, Planar<Real> work, Planar<Real> out, unsigned threads,
             const AtLeaves& at_leaves) const {
        if (depth_ == 0) return at_leaves(leaves(work, 0, 1), 0);
        const Pass& pass = passes_[0];
        if (threads == 1 || depth_ == 1) {
            const PassShape shape{pass.leg, pass.leg, 1};
            if (Forward) kernels_->forward[pass.radix](in, work, shape, pass.twiddles);
            descend<Forward, Inverse>(1, 0, pass.radix, work, at_leaves);
            if (Inverse) kernels_->inverse[pass.radix]({work.re, work.im}, out, shape, pass.twiddles);
            return;
        }
        if (Forward) share_outer_pass(kernels_->forward[pass.radix], in, work, threads);
        parallel_for(threads, pass.radix, [&](std::size_t begin, std::size_t end) {
            descend<Forward, Inverse>(1, begin, end - begin, work, at_leaves);
        });
        if (Inverse) share_outer_pass(kernels_->inverse[pass.radix], {work.re, work.im}, out, threads);
    }

    FALTUNG_NOINLINE void share_outer_pass(typename ConvolutionKernels<Real>::Pass kernel, Planar<const Real> from,
                                           Planar<Real> to, unsigned threads) const {
        const Pass& pass = passes_[0];
        parallel_for(threads, pass.leg / leaf_size(), [&](std::size_t begin, std::size_t end) {
            const std::size_t at = begin * leaf_size();
            kernel({from.re + at, from.im + at}, {to.re + at, to.im + at}, {pass.leg, (end - begin) * leaf_size(), 1},
                   pass.twiddles);
        });
    }

    /// Takes groups [first, first + count) of a pass down to the leaves and back, depth first.
    template <bool Forward, bool Inverse, class AtLeaves>
    void descend(std::size_t depth, std::size_t first, std::size_t count, Planar<Real> work,
                 const AtLeaves& at_leaves) const {
        if (depth == depth_) {
            const int halved = leaf_groups_ > 1 ? 1 : 0;
            return at_leaves(leaves(work, first >> halved, count >> halved), 2 * (first >> halved) * leaf_size());
        }
        const auto [radix, leg, all_twiddles] = passes_[depth];
        const std::size_t together = count * radix * leg <= resident_points_ ? count : 1;
        for (std::size_t group = first; group < first + count; group += together) {
            const Planar<Real> points{work.re + group * radix * leg, work.im + group * radix * leg};
            const Real* twiddles = all_twiddles + 2 * (radix - 1) * group;
            const PassShape shape{leg, leg, together};
            if (Forward) kernels_->forward[radix]({points.re, points.im}, points, shape, twiddles);
            descend<Forward, Inverse>(depth + 1, group * radix, together * radix, work, at_leaves);
            if (Inverse) kernels_->inverse[radix]({points.re, points.im}, points, shape, twiddles);
        }
    }

    const ConvolutionKernels<Real>* kernels_;
    Isa isa_;
    std::size_t size_;
    ScrambledPasses<Real> passes_;
    std::size_t depth_;
    std::size_t leaf_groups_; // 1 or 2
    /// Points that are taken through all their remaining passes together. More, with their twiddles and the filter's
    /// spectrum, would leave the first-level cache; fewer would mean more calls.
    std::size_t resident_points_;
};

FALTUNG_END_NAMESPACE
