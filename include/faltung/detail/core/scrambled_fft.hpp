// The transform under every convolution, and the one step built on it: transform, multiply, transform back.
#pragma once

#include "../base/buffer.hpp"
#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "parallel.hpp"
#include "scrambled_passes.hpp"

#include <algorithm>
#include <array>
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
        run<true, false>(in, work, work, threads, ToSpectrum{this, spectrum, scale});
    }

    void inverse(const Real* spectrum, Planar<Real> work, Planar<Real> out) const {
        const auto leaves_inverse = detail::kernels<SpectrumKernels, Real>(isa_).leaves_inverse;
        run<false, true>({work.re, work.im}, work, out, 1,
                         [&](const Leaves<Real>& some, std::size_t at) { leaves_inverse(some, spectrum + at); });
    }

    /// `filter` may name other kernels than the usual ones.
    void convolve(Planar<const Real> in, Planar<Real> work, Planar<Real> out, const Real* spectrum,
                  Upcoming<Real> next = {}, unsigned threads = 1, const FilterKernels<Real>* filter = nullptr) const {
        run<true, true>(in, work, out, threads,
                        Product{filter != nullptr ? *filter : kernels_->filter, spectrum, next});
    }

    // If the outermost pass has `outer_radix`, its legs may lie anywhere, such as in the caller's signal. Several may
    // be the same zeros.

    [[nodiscard]] bool gathers() const { return depth_ > 0 && passes_[0].radix == outer_radix; }

    void forward_gathered(const OuterLegs<Real, false>& in, Planar<Real> work, Real* spectrum, Real scale) const {
        kernels_->gather(in, work, passes_[0].leg, passes_[0].twiddles);
        descend<true, false>(1, 0, outer_radix, work, ToSpectrum{this, spectrum, scale});
    }

    void convolve_gathered(const OuterLegs<Real, false>& in, Planar<Real> work, const OuterLegs<Real, true>& out,
                           const Real* spectrum, const FilterKernels<Real>& filter) const {
        kernels_->gather(in, work, passes_[0].leg, passes_[0].twiddles);
        descend<true, true>(1, 0, outer_radix, work, Product{filter, spectrum, {}});
        kernels_->scatter(out, work, passes_[0].leg, passes_[0].twiddles);
    }

private:
    // What happens at some leaves, whose bins start `at` reals into the spectrum:

    struct ToSpectrum {
        const ScrambledFft* fft;
        Real* spectrum;
        Real scale;
        void operator()(const Leaves<Real>& some, std::size_t at) const {
            fft->kernels_->leaves_forward(some, spectrum + at, fft->leaf_size(), scale);
        }
    };

    struct Product {
        const FilterKernels<Real>& filter;
        const Real* spectrum;
        Upcoming<Real> next;
        void operator()(const Leaves<Real>& some, std::size_t at) const {
            filter.leaves_convolve(some, spectrum + at,
                                   next.in == nullptr ? next : Upcoming<Real>{next.in + at, next.out + at});
        }
    };

    /// The outermost pass, which alone meets the caller's memory, around everything within it.
    template <bool Forward, bool Inverse, class AtLeaves>
    void run(Planar<const Real> in, Planar<Real> work, Planar<Real> out, unsigned threads,
             const AtLeaves& at_leaves) const {
        if (depth_ == 0) return at_leaves(leaves(work, 0, 1), 0);
        const Pass& pass = passes_[0];
        if (threads > 1 && depth_ > 1) return run_on_threads<Forward, Inverse>(in, work, out, threads, at_leaves);
        const PassShape shape{pass.leg, pass.leg, 1};
        if (Forward) kernels_->forward[pass.radix](in, work, shape, pass.twiddles);
        descend<Forward, Inverse>(1, 0, pass.radix, work, at_leaves);
        if (Inverse) kernels_->inverse[pass.radix]({work.re, work.im}, out, shape, pass.twiddles);
    }

    /// The threads share the outermost pass by columns, and all within it by groups.
    template <bool Forward, bool Inverse, class AtLeaves>
    FALTUNG_NOINLINE void run_on_threads(Planar<const Real> in, Planar<Real> work, Planar<Real> out, unsigned threads,
                                         const AtLeaves& at_leaves) const {
        const Pass& pass = passes_[0];
        const std::size_t columns = round_up(divide_up(pass.leg, std::size_t{8} * threads), leaf_size());
        const std::size_t slices = divide_up(pass.leg, columns);
        const std::size_t first_group = Forward ? slices : 0;
        const std::size_t end_group = first_group + pass.radix;
        const std::array ends{first_group, end_group, end_group + (Inverse ? slices : 0)};
        parallel_phases(threads, ends, [&](std::size_t task) {
            const bool forward = task < first_group;
            if (!forward && task < end_group)
                return descend<Forward, Inverse>(1, task - first_group, 1, work, at_leaves);
            const std::size_t at = (forward ? task : task - end_group) * columns;
            const Planar<const Real> from = forward ? in : Planar<const Real>{work.re, work.im};
            const Planar<Real> to = forward ? work : out;
            (forward ? kernels_->forward
                     : kernels_->inverse)[pass.radix]({from.re + at, from.im + at}, {to.re + at, to.im + at},
                                                      {pass.leg, std::min(columns, pass.leg - at), 1}, pass.twiddles);
        });
    }

    /// Takes groups [first, first + count) of a pass down to the leaves and back, depth first.
    template <bool Forward, bool Inverse, class AtLeaves>
    void descend(std::size_t depth, std::size_t first, std::size_t count, Planar<Real> work,
                 const AtLeaves& at_leaves) const {
        const std::size_t size = passes_[depth - 1].leg; // of a group
        if (depth == depth_ || count * size <= resident_points_)
            return finish<Forward, Inverse>(depth, first, count, work.re, work.im, at_leaves);
        if (count > 1) {
            for (std::size_t group = first; group < first + count; ++group)
                descend<Forward, Inverse>(depth, group, 1, work, at_leaves);
            return;
        }
        const std::size_t radix = passes_[depth].radix;
        const Planar<Real> points{work.re + first * size, work.im + first * size};
        if (Forward) pass_in_place(kernels_->forward, depth, first, 1, points);
        descend<Forward, Inverse>(depth + 1, first * radix, radix, work, at_leaves);
        if (Inverse) pass_in_place(kernels_->inverse, depth, first, 1, points);
    }

    /// The same for groups that stay in the cache, pass by pass. The planes come apart, or GCC stalls on copying them.
    template <bool Forward, bool Inverse, class AtLeaves>
    void finish(std::size_t top, std::size_t first, std::size_t count, Real* re, Real* im,
                const AtLeaves& at_leaves) const {
        const std::size_t at = first * passes_[top - 1].leg;
        const Planar<Real> points{re + at, im + at};
        std::array<std::size_t, ScrambledPasses<Real>::max_passes> within; // NOLINT(*-member-init): groups in one
        within[top] = 1;
        for (std::size_t depth = top; depth < depth_; ++depth) {
            if (Forward) pass_in_place(kernels_->forward, depth, first * within[depth], count * within[depth], points);
            within[depth + 1] = within[depth] * passes_[depth].radix;
        }
        const int halved = leaf_groups_ > 1 ? 1 : 0;
        at_leaves(leaves({re, im}, first * within[depth_] >> halved, count * within[depth_] >> halved), 2 * at);
        for (std::size_t depth = depth_; Inverse && depth-- > top;)
            pass_in_place(kernels_->inverse, depth, first * within[depth], count * within[depth], points);
    }

    /// `points` are those of group `first`.
    FALTUNG_INLINE void pass_in_place(const typename ConvolutionKernels<Real>::Pass* by_radix, std::size_t depth,
                                      std::size_t first, std::size_t count, Planar<Real> points) const {
        const auto& [radix, leg, twiddles] = passes_[depth];
        by_radix[radix]({points.re, points.im}, points, {leg, leg, count}, twiddles + 2 * (radix - 1) * first);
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
