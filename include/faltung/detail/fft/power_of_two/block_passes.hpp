// The passes of a power of two between the first and the last, and the order in which they run.
#pragma once

#include "../../dispatch/caches.hpp"
#include "power_of_two_shape.hpp"
#include "twiddles.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// They work on the legs of the first pass, which lie `pitch` apart. `inverse` is 0 or 1.
template <class Real>
class BlockPasses {
public:
    /// Writes their twiddles from `next` on, and returns the end.
    FALTUNG_COLD Real* prepare(const PowerOfTwoShape<Real>& shape, std::size_t pitch,
                               const PowerOfTwoTwiddles<Real>& twiddles, Real* next) {
        const std::size_t lanes = lanes_of<Real>(shape.isa);
        is_real_ = shape.is_real;
        legs_ = shape.radices.list[0];
        pitch_ = pitch;
        count_ = shape.radices.count - 1;
        std::size_t block = shape.reals() / legs_;
        std::size_t blocks = 1;
        for (std::size_t i = 0; i < count_; ++i) {
            const std::size_t radix = shape.radices.list[i + 1];
            const std::size_t leg = block / radix;
            const bool mirrors = is_real_ && i + 1 == count_;
            Pass& pass = passes_[i];
            pass = {shape.table->block[radix / 4],
                    shape.table->signal[radix / 4],
                    {Legs::apart<Real>(leg), leg, i == 0 ? pitch : block, next},
                    {},
                    radix,
                    blocks};
            next = twiddles.write(next, block, radix, false, mirrors);
            if (is_real_) {
                pass.real = {{pass.complex.legs, leg, 0, next}, pass.complex.legs, lanes, 2 * lanes};
                next = twiddles.write(next, block, radix, true, mirrors);
            }
            if (block * sizeof(Real) > caches().first / 2) // the twiddles take the other half
                ++first_resident_;
            else
                blocks *= radix;
            block = leg;
        }
        return next;
    }

    FALTUNG_INLINE void run(Real* work, std::size_t inverse) const {
        if (count_ == 1) return run_pass(passes_[0], work, legs_, is_real_, inverse);
        if (count_ > 1) run_legs(0, legs_, work, inverse);
    }

    FALTUNG_NOINLINE void run_legs(std::size_t begin, std::size_t end, Real* work, std::size_t inverse) const {
        for (std::size_t leg = begin; leg < end; ++leg) finish(0, work + leg * pitch_, is_real_ && leg == 0, inverse);
    }

    /// Calls visit(k, start) for each row: it holds the bins that equal k modulo the number of rows.
    template <class Visit>
    void follow_rows(const Visit& visit) const {
        for (std::size_t leg = 0; leg < legs_; ++leg)
            follow(0, leg * pitch_, is_real_ ? real_bin_in(leg, legs_) : leg, is_real_ ? 2 * legs_ : legs_, visit);
    }

private:
    /// The first block of a real signal is real, and has a kernel and twiddles of its own.
    struct Pass {
        const typename PowerOfTwoKernels<Real>::Block* kernel;
        const typename PowerOfTwoKernels<Real>::Signal* real_kernel;
        BlockPass<Real> complex;
        SignalPass<Real> real;
        std::size_t radix;
        std::size_t blocks; // in each block of the first resident pass
    };

    FALTUNG_INLINE static void run_pass(const Pass& pass, Real* blocks, std::size_t count, bool begins_real,
                                        std::size_t inverse) {
        if (begins_real) {
            pass.real_kernel[inverse](pass.real, blocks, blocks);
            if (--count == 0) return;
            blocks += pass.complex.pitch;
        }
        pass.kernel[inverse](pass.complex, blocks, count);
    }

    /// Runs the passes from `first` on over one of its blocks: depth first, until a block fits the first-level cache.
    FALTUNG_NOINLINE void finish(std::size_t first, Real* block, bool is_real, std::size_t inverse) const {
        if (first == first_resident_) {
            for (std::size_t i = first; i < count_; ++i) {
                const Pass& pass = passes_[inverse != 0 ? count_ - 1 - (i - first) : i];
                run_pass(pass, block, pass.blocks, is_real, inverse);
            }
            return;
        }
        const Pass& pass = passes_[first];
        if (inverse == 0) run_pass(pass, block, 1, is_real, 0);
        for (std::size_t leg = 0; leg < pass.radix; ++leg)
            finish(first + 1, block + leg * pass.complex.count, is_real && leg == 0, inverse);
        if (inverse != 0) run_pass(pass, block, 1, is_real, 1);
    }

    /// The block at `start` holds the bins that equal `k` modulo `modulus`.
    template <class Visit>
    FALTUNG_NOINLINE void follow(std::size_t first, std::size_t start, std::size_t k, std::size_t modulus,
                                 const Visit& visit) const {
        if (first == count_) return visit(k, start);
        const Pass& pass = passes_[first];
        for (std::size_t leg = 0; leg < pass.radix; ++leg) {
            const std::size_t bin =
                is_real_ && k == 0 ? real_bin_in(leg, pass.radix) * (modulus / 2) : k + leg * modulus;
            follow(first + 1, start + leg * pass.complex.count, bin, modulus * pass.radix, visit);
        }
    }

    bool is_real_ = false;
    std::size_t legs_ = 0, pitch_ = 0, count_ = 0;
    std::size_t first_resident_ = 0; // the first pass whose blocks fit the first-level cache
    Pass passes_[std::countr_zero(max_power_of_two_bytes) / 3]{};
};

FALTUNG_END_NAMESPACE
