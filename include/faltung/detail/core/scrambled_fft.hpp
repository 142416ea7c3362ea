// The transform under every convolution, and the fast convolution of a block: transform, multiply, transform back.
#pragma once

#include "../base/buffer.hpp"
#include "../base/function_ref.hpp"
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

/// The second plane of a short block that is at least half padding.
/// Its type is a hidden one. As a std::array, GCC would export it as a unique symbol, and a plug-in could never unload.
template <class Real>
struct ZeroPlane {
    alignas(cache_line) Real zeros[least_sliced_points];
};

template <class Real>
inline constexpr ZeroPlane<Real> zero_plane{};

/// Evaluates a polynomial of n complex coefficients at the n roots of z^n = i, in an order that only the kernels
/// know. A product of such spectra is a product modulo z^n − i: a convolution whose overflow wraps around, times i.
/// Taking z^n as i also makes a polynomial of 2n real coefficients into a complex one of n, its first half being
/// the real parts and its second the imaginary. So real signals need no untangling.
///
/// The forward transform also advances the polynomial by some points, and the inverse delays it by twice as many. So
/// the inverse is only for a product of two spectra, or a sum of such products.
///
/// n is a leaf's size times any product of 2, 3 and 5. No direction is scaled: there and back multiplies by n.
template <class Real>
class ScrambledFft {
public:
    using Pass = typename ScrambledPasses<Real>::Pass;

    ScrambledFft(std::size_t n, Isa isa)
        : kernels_(&detail::kernels<ConvolutionKernels, Real>(isa)), isa_(isa), size_(n), passes_(n, *kernels_),
          depth_(passes_.depth()), leaf_groups_(kernels_->lanes / kernels_->lane_radix),
          vector_twiddles_(twiddle_count(kernels_->radix) * (leaf_groups_ > 1 ? kernels_->lanes : 2)),
          lane_twiddles_(2 * twiddle_count(kernels_->lane_radix) * leaf_size() / kernels_->lane_radix),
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
        return {{work.re + at, work.im + at},
                count,
                passes_[depth_].twiddles + vector_twiddles_ * first,
                passes_[depth_ + 1].twiddles + lane_twiddles_ * first};
    }

    // In the three calls below, `in` and `out` may be `work` or the caller's own planes; they must be `work` if there
    // are no passes. A spectrum has 2n reals.

    void forward(Planar<const Real> in, Planar<Real> work, Real* spectrum, Real scale, unsigned threads = 1) const {
        run(in, work, work, transform(spectrum, scale), threads);
    }

    void inverse(const Real* spectrum, Planar<Real> work, Planar<Real> out) const {
        const auto leaves_inverse = detail::kernels<SpectrumKernels, Real>(isa_).leaves_inverse;
        run({work.re, work.im}, work, out, {.forward = false, .given = spectrum, .leaves_inverse = leaves_inverse}, 1);
    }

    void convolve(Planar<const Real> in, Planar<Real> work, Planar<Real> out, const Real* spectrum) const {
        run(in, work, out, product(spectrum, kernels_->filter), 1);
    }

    /// A forward transform, an inverse one, or both around a product: a fast convolution.
    struct Operation {
        bool forward = true, inverse = true;
        Real* made = nullptr;        // where a forward transform alone writes its spectrum
        Real scale = 1;              // a factor on that spectrum
        const Real* given = nullptr; // the filter's spectrum, or the input of an inverse alone
        decltype(FilterKernels<Real>::leaves_convolve) leaves_convolve = nullptr;
        decltype(SpectrumKernels<Real>::leaves_inverse) leaves_inverse = nullptr;
        Upcoming<Real> next{};
    };

    static Operation transform(Real* spectrum, Real scale) {
        return {.inverse = false, .made = spectrum, .scale = scale};
    }
    static Operation product(const Real* spectrum, const FilterKernels<Real>& filter, Upcoming<Real> next = {}) {
        return {.given = spectrum, .leaves_convolve = filter.leaves_convolve, .next = next};
    }

    /// Only the outermost pass reads `in` and writes `out`; all inner passes stay in `work`.
    FALTUNG_INLINE void run(Planar<const Real> in, Planar<Real> work, Planar<Real> out,
                            const Operation& operation) const {
        if (depth_ == 0) return finish(operation, 0, 0, leaf_groups_, work.re, work.im);
        if (operation.forward) outermost(false, in, work, 0, passes_[0].leg);
        run_within(operation, work);
        if (operation.inverse) outermost(true, {work.re, work.im}, out, 0, passes_[0].leg);
    }

    FALTUNG_NOINLINE void run(Planar<const Real> in, Planar<Real> work, Planar<Real> out, const Operation& operation,
                              unsigned threads) const {
        if (threads == 1 || depth_ == 0) return run(in, work, out, operation);
        run_in_slices(work, operation, threads, [&](bool inverse, std::size_t first, std::size_t count) {
            outermost(inverse, inverse ? Planar<const Real>{work.re, work.im} : in, inverse ? out : work, first, count);
        });
    }

    /// Columns [first, first + count) of the outermost pass. A column is one point of each leg.
    FALTUNG_INLINE void outermost(bool inverse, Planar<const Real> in, Planar<Real> out, std::size_t first,
                                  std::size_t count) const {
        const auto& [radix, leg, twiddles] = passes_[0];
        (inverse ? kernels_->inverse : kernels_->forward)[radix](
            {in.re + first, in.im + first}, {out.re + first, out.im + first}, {leg, count, 1}, twiddles);
    }

    /// As `run`, but the caller does the outermost pass, which must exist: slice(inverse, first, count) is called for a
    /// few columns at a time. Threads share those calls, and share the inner passes by groups.
    FALTUNG_NOINLINE void run_in_slices(Planar<Real> work, const Operation& operation, unsigned threads,
                                        FunctionRef<void(bool, std::size_t, std::size_t)> slice) const {
        const std::size_t leg = passes_[0].leg;
        const std::size_t columns = std::bit_floor(resident_points_);
        if (threads == 1 || size_ <= resident_points_) {
            for (std::size_t at = 0; at < leg; at += columns) slice(false, at, std::min(columns, leg - at));
            run_within(operation, work);
            for (std::size_t at = 0; operation.inverse && at < leg; at += columns)
                slice(true, at, std::min(columns, leg - at));
            return;
        }
        const std::size_t slices = divide_up(leg, columns);
        const std::size_t end_group = slices + passes_[0].radix;
        const std::array ends{slices, end_group, end_group + (operation.inverse ? slices : 0)};
        parallel_phases(threads, ends, [&](std::size_t part) {
            const bool inverse = part >= end_group;
            if (!inverse && part >= slices) return descend(operation, 1, part - slices, work);
            const std::size_t at = (inverse ? part - end_group : part) * columns;
            slice(inverse, at, std::min(columns, leg - at));
        });
    }

private:
    /// All but the outermost pass.
    void run_within(const Operation& operation, Planar<Real> work) const {
        if (size_ <= resident_points_) return finish(operation, 1, 0, passes_[0].radix, work.re, work.im);
        for (std::size_t group = 0; group < passes_[0].radix; ++group) descend(operation, 1, group, work);
    }

    /// Takes one group of a pass down to the leaves and back, depth first.
    FALTUNG_NOINLINE void descend(const Operation& operation, std::size_t depth, std::size_t group,
                                  Planar<Real> work) const {
        const std::size_t size = passes_[depth - 1].leg;
        if (size <= resident_points_) return finish(operation, depth, group, 1, work.re, work.im);
        const std::size_t radix = passes_[depth].radix;
        const Planar<Real> points{work.re + group * size, work.im + group * size};
        if (operation.forward) pass_in_place(kernels_->forward, depth, group, 1, points);
        for (std::size_t leg = 0; leg < radix; ++leg) descend(operation, depth + 1, group * radix + leg, work);
        if (operation.inverse) pass_in_place(kernels_->inverse, depth, group, 1, points);
    }

    /// The same for groups [first, first + count), which fit the cache and so go pass by pass. `re` and `im` are
    /// separate arguments: when GCC copies them as a struct, store forwarding stalls.
    FALTUNG_NOINLINE void finish(const Operation& operation, std::size_t top, std::size_t first, std::size_t count,
                                 Real* re, Real* im) const {
        const std::size_t at = first == 0 ? 0 : first * passes_[top - 1].leg;
        const Planar<Real> points{re + at, im + at};
        // For each pass, how many of its groups make one group of pass `top`.
        std::array<std::size_t, ScrambledPasses<Real>::max_passes> within; // NOLINT(*-member-init): filled below
        std::size_t groups = 1;
        for (std::size_t depth = top; depth < depth_; groups *= passes_[depth++].radix) {
            within[depth] = groups;
            if (operation.forward) pass_in_place(kernels_->forward, depth, first * groups, count * groups, points);
        }
        const int halved = leaf_groups_ > 1 ? 1 : 0;
        const Leaves<Real> some = leaves({re, im}, first * groups >> halved, count * groups >> halved);
        if (!operation.inverse)
            return kernels_->leaves_forward(some, operation.made + 2 * at, leaf_size(), operation.scale);
        if (!operation.forward)
            operation.leaves_inverse(some, operation.given + 2 * at);
        else
            operation.leaves_convolve(some, operation.given + 2 * at, operation.next.from(2 * at));
        for (std::size_t depth = depth_; depth-- > top;)
            pass_in_place(kernels_->inverse, depth, first * within[depth], count * within[depth], points);
    }

    /// `points` are those of group `first`.
    FALTUNG_INLINE void pass_in_place(const typename ConvolutionKernels<Real>::Pass* by_radix, std::size_t depth,
                                      std::size_t first, std::size_t count, Planar<Real> points) const {
        const auto& [radix, leg, twiddles] = passes_[depth];
        by_radix[radix]({points.re, points.im}, points, {leg, leg, count}, twiddles + 2 * twiddle_count(radix) * first);
    }

    const ConvolutionKernels<Real>* kernels_;
    Isa isa_;
    std::size_t size_;
    ScrambledPasses<Real> passes_;
    std::size_t depth_;
    std::size_t leaf_groups_;                     // 1 or 2
    std::size_t vector_twiddles_, lane_twiddles_; // reals for each leaf
    /// Points that are taken through all their remaining passes together. More, with their twiddles and the filter's
    /// spectrum, would leave the first-level cache; fewer would mean more calls.
    std::size_t resident_points_;
};

FALTUNG_END_NAMESPACE
