// One transform whose real and imaginary parts lie in arrays of their own.
#pragma once

#include "../mixed_radix.hpp"
#include "../power_of_two/power_of_two.hpp"
#include "block_copy.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// The transform runs on an interleaved copy: on the stack if it fits, or else in the working memory. The workspace of
/// a mixed-radix FFT or a power of two is promised to be too small for that, so those copy a few columns at a time.
template <class Real>
class SplitFft {
public:
    explicit SplitFft(const Transform<Real>& transform) : transform_(&transform), n_(transform.in_reals({}) / 2) {}

    [[nodiscard]] std::size_t work_reals() const {
        const bool copies_columns = transform_->as_mixed_radix() != nullptr || transform_->as_power_of_two() != nullptr;
        return is_short() || copies_columns ? transform_->work_reals() : own_reals() + 2 * n_;
    }

    /// `work` holds work_reals(), or is empty, and then the call borrows what it needs. `out` may be `in`.
    void run(Address<const Real> in, Address<Real> out, Direction<Real> direction, std::span<Real> work,
             unsigned threads) const {
        const std::size_t own = own_reals();
        if (work.size() >= own + 2 * n_)
            return run_on_copy(in, out, direction, work.data(), work.data() + own, threads);
        if (work.empty() || is_short()) return run_on_scratch(in, out, direction, work.data(), threads);
        run_by_columns(in, out, direction, work.data(), threads);
    }

private:
    [[nodiscard]] bool is_short() const { return 2 * n_ * sizeof(Real) <= large_stack; }
    [[nodiscard]] std::size_t own_reals() const { return whole_lines<Real>(transform_->work_reals()); }

    [[nodiscard]] const CopyKernels<Real>& copy_kernels() const {
        return kernels<CopyKernels, Real>(widest_filled_by<Real>(n_, widest_with_short_kernels(active_isa())));
    }

    FALTUNG_NOINLINE void run_by_columns(Address<const Real> in, Address<Real> out, Direction<Real> direction,
                                         Real* work, unsigned threads) const {
        if (const PowerOfTwo<Real>* power = transform_->as_power_of_two()) {
            const CopyKernels<Real>& table = copy_kernels();
            const auto merge = [&](std::size_t first, Real* to, const CopyShape& shape) {
                table.merge[0](in.re + first, in.im + first, to, shape);
            };
            const auto separate = [&](const Real* from, std::size_t first, const CopyShape& shape) {
                table.separate[0](from, out.re + first, out.im + first, shape);
            };
            return power->run_split(merge, separate, direction, work, threads);
        }
        const BlockCopy<Real> block_copy(active_isa());
        const auto gather = [&](std::size_t first, std::size_t rows, std::size_t columns, std::size_t pitch,
                                Real* copy) {
            block_copy(Form::split, in + displacement(first, 1), Form::interleaved, address_of(copy),
                       {rows, {displacement(pitch, 1), displacement(columns, 2)}}, {columns, {1, 2}});
        };
        transform_->as_mixed_radix()->run_split(gather, {out.re, out.im}, direction, work, threads);
    }

    FALTUNG_NOINLINE void run_on_scratch(Address<const Real> in, Address<Real> out, Direction<Real> direction,
                                         Real* work, unsigned threads) const {
        const std::size_t own = work == nullptr ? own_reals() : 0;
        Scratch<Real, large_stack> scratch(own + 2 * n_);
        run_on_copy(in, out, direction, work == nullptr ? scratch.data() : work, scratch.data() + own, threads);
    }

    void run_on_copy(Address<const Real> in, Address<Real> out, Direction<Real> direction, Real* work, Real* copy,
                     unsigned threads) const {
        if (n_ == 1) { // too short for any vector, and its own transform
            const Real im = *in.im;
            *out.re = *in.re;
            *out.im = im;
            return;
        }
        const CopyKernels<Real>& table = copy_kernels();
        table.merge[0](in.re, in.im, copy, {1, n_, 0, 0});
        transform_->run(copy, copy, direction, work, threads);
        table.separate[0](copy, out.re, out.im, {1, n_, 0, 0});
    }

    const Transform<Real>* transform_;
    std::size_t n_;
};

/// SplitFft::run, as a function that can be precompiled.
template <class Real>
void run_split_fft(const SplitFft<Real>& fft, Address<const Real> in, Address<Real> out, Direction<Real> direction,
                   std::span<Real> work, unsigned threads) {
    fft.run(in, out, direction, work, threads);
}

FALTUNG_PRECOMPILED_REALS(run_split_fft)

FALTUNG_END_NAMESPACE
