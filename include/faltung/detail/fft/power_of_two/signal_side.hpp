// The pass of a power of two that touches the signal: the first, or the last of a real inverse.
#pragma once

#include "../../base/buffer.hpp"
#include "../../dispatch/caches.hpp"
#include "power_of_two_shape.hpp"
#include "twiddles.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Its twiddles are nearly as large as the signal. Once they crowd the second-level cache, reading them takes longer
/// than making them, so it makes them chunk by chunk from two small tables.
template <class Real>
class SignalSide {
public:
    /// Of each leg in the working memory, in a chunk. The chunk's twiddles, seven times as many, stay in the cache.
    static constexpr std::size_t chunk_reals = 1024 / sizeof(Real);

    /// The legs lie `pitch` apart in the working memory.
    FALTUNG_COLD SignalSide(const PowerOfTwoShape<Real>& shape, std::size_t pitch,
                            const PowerOfTwoTwiddles<Real>& twiddles)
        : radix_(shape.radices.list[0]), is_real_(shape.is_real) {
        std::copy_n(shape.table->signal[radix_ / 4], 2, kernel_);
        if (shape.is_crowded() && shape.table->paired_real_inverse != nullptr)
            kernel_[1] = shape.table->paired_real_inverse;
        const std::size_t lanes = lanes_of<Real>(shape.isa);
        const std::size_t leg = shape.reals() / radix_;
        if (shape.reals() * sizeof(Real) >= caches().second / 2 && radix_ <= most_made) {
            make_twiddles_ = shape.table->make_twiddles;
            twiddles_ = Buffer<Real>((radix_ - 1) * (chunk_reals + 4 * (leg / chunk_reals)));
            twiddles.write_factors(twiddles_.data(), radix_, is_real_, chunk_reals / 2);
        } else {
            twiddles_ = Buffer<Real>((radix_ - 1) * leg);
            twiddles.write(twiddles_.data(), shape.reals(), radix_, is_real_, is_real_ && shape.radices.count == 1);
        }
        whole_ = {.block = {Legs::apart<Real>(pitch), leg, 0, twiddles_.data()},
                  .legs = Legs::apart<Real>(is_real_ ? leg / 2 : leg),
                  .second = shape.samples / 2,
                  .advance = is_real_ ? lanes : 2 * lanes};
    }

    [[nodiscard]] bool makes_twiddles() const { return make_twiddles_ != nullptr; }
    [[nodiscard]] const Real* twiddles() const { return twiddles_.data(); }
    [[nodiscard]] std::size_t chunks() const { return divide_up(whole_.block.count, chunk_reals); }
    [[nodiscard]] std::size_t bytes() const { return twiddles_.bytes(); }

    /// All at once, unless it makes its twiddles. `inverse` is 0 or 1.
    FALTUNG_INLINE void run(const Real* from, Real* to, std::size_t inverse) const {
        kernel_[inverse](whole_, from, to);
    }

    /// If `from` is `to`, a complex signal already lies in the legs of the working memory.
    FALTUNG_NOINLINE void run_chunks(std::size_t begin, std::size_t end, const Real* from, Real* to,
                                     std::size_t inverse) const {
        alignas(cache_line) Real made[(most_made - 1) * chunk_reals];
        SignalPass<Real> part = whole_;
        if (from == to) part.legs = part.block.legs;
        if (part.block.count > chunk_reals) part.block.count = chunk_reals;
        const bool undoes = is_real_ && inverse != 0;
        const std::size_t in_signal = is_real_ ? chunk_reals / 2 : chunk_reals;
        const Real* table = twiddles_.data();
        for (std::size_t chunk = begin; chunk < end; ++chunk) {
            if (makes_twiddles())
                make_twiddles_(table + (radix_ - 1) * (chunk_reals + 4 * chunk), table, made, radix_ - 1, chunk_reals);
            part.block.twiddles = makes_twiddles() ? made : table + (radix_ - 1) * chunk_reals * chunk;
            kernel_[inverse](part, from + chunk * (undoes ? chunk_reals : in_signal),
                             to + chunk * (undoes ? in_signal : chunk_reals));
        }
    }

private:
    static constexpr std::size_t most_made = 8; // the largest radix of a long transform

    typename PowerOfTwoKernels<Real>::Signal kernel_[2]{}; // by inverse
    typename PowerOfTwoKernels<Real>::MakeTwiddles make_twiddles_ = nullptr;
    std::size_t radix_;
    bool is_real_;
    SignalPass<Real> whole_{};
    Buffer<Real> twiddles_;
};

FALTUNG_END_NAMESPACE
