// The transform under every convolution, and the one step built on it: transform, multiply, transform back.
#pragma once

#include "../base/buffer.hpp"
#include "../dispatch/dispatch.hpp"
#include "parallel.hpp"
#include "roots.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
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
    /// One pass: each group of radix·leg points becomes `radix` groups of `leg`.
    struct Pass {
        std::size_t radix, leg;
        const Real* twiddles; // radix − 1 complex numbers a group
    };

    ScrambledFft(std::size_t n, Isa isa)
        : kernels_(&detail::kernels<ConvolutionKernels, Real>(isa)), isa_(isa), size_(n) {
        for (std::size_t leg = n; leg > leaf_size(); ++depth_) {
            const std::size_t radix = next_radix(leg / leaf_size());
            passes_[depth_] = {radix, leg /= radix, nullptr};
        }
        passes_[depth_] = {kernels_->radix, kernels_->lanes, nullptr}; // a leaf begins like a pass
        make_tables();
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }
    [[nodiscard]] std::size_t leaf_size() const { return kernels_->radix * kernels_->lanes; }
    [[nodiscard]] Isa isa() const { return isa_; }
    [[nodiscard]] const ConvolutionKernels<Real>& kernels() const { return *kernels_; }
    [[nodiscard]] std::span<const Pass> passes() const { return {passes_.data(), depth_}; }

    /// The working memory of one transform, and its two planes.
    [[nodiscard]] std::size_t work_reals() const { return plane_pitch<Real>(size_) + whole_lines<Real>(size_); }
    [[nodiscard]] Planar<Real> planes(Real* work) const { return {work, work + plane_pitch<Real>(size_)}; }

    /// Leaves [first, first + count) of the transform whose points are `work`.
    [[nodiscard]] Leaves<Real> leaves(Planar<Real> work, std::size_t first, std::size_t count) const {
        const std::size_t at = first * leaf_size();
        return {{work.re + at, work.im + at},
                count,
                passes_[depth_].twiddles + 2 * (kernels_->radix - 1) * first,
                tables_.data() + 2 * at,
                tables_.data() + 2 * size_};
    }

    // In the three calls below, `in` and `out` may be `work` or the caller's own planes; they must be `work` if there
    // are no passes. A spectrum has 2n reals.

    void forward(Planar<const Real> in, Planar<Real> work, Real* spectrum, Real scale, unsigned threads = 1) const {
        run<true, false>(in, work, work, threads, [&](const Leaves<Real>& some, std::size_t at) {
            kernels_->leaves_forward(some, spectrum + at, scale);
        });
    }

    void inverse(const Real* spectrum, Planar<Real> work, Planar<Real> out) const {
        const auto leaves_inverse = detail::kernels<SpectrumKernels, Real>(isa_).leaves_inverse;
        run<false, true>({work.re, work.im}, work, out, 1,
                         [&](const Leaves<Real>& some, std::size_t at) { leaves_inverse(some, spectrum + at); });
    }

    void convolve(Planar<const Real> in, Planar<Real> work, Planar<Real> out, const Real* spectrum,
                  Upcoming<Real> next = {}, unsigned threads = 1) const {
        run<true, true>(in, work, out, threads, [&](const Leaves<Real>& some, std::size_t at) {
            kernels_->leaves_convolve(some, spectrum + at,
                                      next.in == nullptr ? next : Upcoming<Real>{next.in + at, next.out + at});
        });
    }

private:
    /// Points that are taken through all their remaining passes together. More would leave the first-pass cache;
    /// fewer would mean more calls.
    static constexpr std::size_t resident_points = 16 * 1024 / (2 * sizeof(Real));

    [[nodiscard]] std::size_t next_radix(std::size_t leaves) const {
        const std::size_t twos = std::size_t{1} << std::countr_zero(leaves);
        if (twos >= kernels_->radix && twos != 16) return kernels_->radix; // 4·4 is faster than 8·2
        return twos >= 4 ? 4 : leaves % 5 == 0 ? 5 : leaves % 3 == 0 ? 3 : 2;
    }

    void make_tables() {
        const std::size_t lanes = kernels_->lanes;
        tables_ = Buffer<Real>(2 * size_ + 2 * lanes + 2 * size_ / lanes);
        Real* next = tables_.data() + 2 * size_ + 2 * lanes;
        std::array<Real*, max_depth> cursors{};
        for (std::size_t depth = 0; depth <= depth_; ++depth) {
            Pass& pass = passes_[depth];
            pass.twiddles = cursors[depth] = next;
            next += 2 * (pass.radix - 1) * (size_ / (pass.radix * pass.leg));
        }
        const Roots<Real> roots(root_order());
        Real* lane_twiddles = tables_.data();
        tabulate(roots, 0, root_order() - 1, cursors, lane_twiddles);
        for (std::size_t lane = 0; lane < lanes; ++lane) // the last table follows the lane twiddles
            roots.get(lane % kernels_->radix * (root_order() / lanes) % root_order(), lane_twiddles[lane],
                      lane_twiddles[lanes + lane]);
    }

    /// Angles are counted in 4n-ths of the circle, so that the roots of z^n = i are whole numbers.
    [[nodiscard]] std::uint64_t root_order() const { return std::uint64_t{4} * size_; }

    /// Appends the twiddles of a group and of all groups within it. `angle` is one of the roots of its modulus.
    template <class Cursors>
    void tabulate(const Roots<Real>& roots, std::size_t depth, std::uint64_t angle, Cursors& cursors,
                  Real*& lane_twiddles) const {
        const auto advance = [order = root_order()](std::uint64_t from, std::uint64_t by) {
            return from + by >= order ? from + by - order : from + by;
        };
        const std::size_t radix = passes_[depth].radix;
        const std::size_t leg = passes_[depth].leg;
        const std::uint64_t twiddle = angle * leg % root_order();
        std::uint64_t power = twiddle;
        for (std::size_t r = 1; r < radix; ++r, cursors[depth] += 2, power = advance(power, twiddle))
            roots.get(power, cursors[depth][0], cursors[depth][1]);

        const std::uint64_t step = root_order() / (radix * leg);
        for (std::size_t k = 0; k < radix; ++k, angle = advance(angle, step)) {
            if (depth < depth_) {
                tabulate(roots, depth + 1, angle, cursors, lane_twiddles);
                continue;
            }
            power = 0;
            for (std::size_t lane = 0; lane < leg; ++lane, power = advance(power, angle))
                roots.get(power, lane_twiddles[lane], lane_twiddles[leg + lane]);
            lane_twiddles += 2 * leg;
        }
    }

    /// The outermost pass, which alone meets the caller's memory, around everything within it.
    template <bool Forward, bool Inverse, class AtLeaves>
    void run(Planar<const Real> in, Planar<Real> work, Planar<Real> out, unsigned threads,
             const AtLeaves& at_leaves) const {
        if (depth_ == 0) return at_leaves(leaves(work, 0, 1), 0);
        const Pass& pass = passes_[0];
        const auto outer_pass = [&](auto kernel, Planar<const Real> from, Planar<Real> to) {
            if (threads == 1) return kernel(from, to, {pass.leg, pass.leg, 1}, pass.twiddles);
            parallel_for(threads, pass.leg / leaf_size(), [&](std::size_t begin, std::size_t end) {
                const std::size_t at = begin * leaf_size();
                kernel({from.re + at, from.im + at}, {to.re + at, to.im + at},
                       {pass.leg, (end - begin) * leaf_size(), 1}, pass.twiddles);
            });
        };
        if (Forward) outer_pass(kernels_->forward[pass.radix], in, work);
        parallel_for(threads, pass.radix, [&](std::size_t begin, std::size_t end) {
            descend<Forward, Inverse>(1, begin, end - begin, work, at_leaves);
        });
        if (Inverse) outer_pass(kernels_->inverse[pass.radix], {work.re, work.im}, out);
    }

    /// Takes groups [first, first + count) of a pass down to the leaves and back, depth first.
    template <bool Forward, bool Inverse, class AtLeaves>
    void descend(std::size_t depth, std::size_t first, std::size_t count, Planar<Real> work,
                 const AtLeaves& at_leaves) const {
        if (depth == depth_) return at_leaves(leaves(work, first, count), 2 * first * leaf_size());
        const auto [radix, leg, all_twiddles] = passes_[depth];
        const std::size_t together = count * radix * leg <= resident_points ? count : 1;
        for (std::size_t group = first; group < first + count; group += together) {
            const Planar<Real> points{work.re + group * radix * leg, work.im + group * radix * leg};
            const Real* twiddles = all_twiddles + 2 * (radix - 1) * group;
            const PassShape shape{leg, leg, together};
            if (Forward) kernels_->forward[radix]({points.re, points.im}, points, shape, twiddles);
            descend<Forward, Inverse>(depth + 1, group * radix, together * radix, work, at_leaves);
            if (Inverse) kernels_->inverse[radix]({points.re, points.im}, points, shape, twiddles);
        }
    }

    static constexpr std::size_t max_depth = 24;

    const ConvolutionKernels<Real>* kernels_;
    Isa isa_;
    std::size_t size_;
    std::size_t depth_ = 0;
    std::array<Pass, max_depth> passes_{};
    Buffer<Real> tables_; // the lane twiddles, the radix-2 twiddles, then each pass's twiddles
};

FALTUNG_END_NAMESPACE
