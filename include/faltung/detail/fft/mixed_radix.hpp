// The four-step FFT with first columns so short that one kernel transforms, twiddles and transposes them in registers.
// All later passes work in place, depth first. It is the fastest way for any length that has a suitable factor.
#pragma once

#include "../base/samples.hpp"
#include "../core/cache.hpp"
#include "../core/parallel.hpp"
#include "../dispatch/dispatch.hpp"
#include "column_fft.hpp"
#include "factoring.hpp"
#include "four_step_twiddles.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real>
class MixedRadix final : public Transform<Real> {
public:
    explicit MixedRadix(const Factoring& shape)
        : MixedRadix(shape, kernels<FftKernels, Real>(shape.isa), Roots<Real>(shape.rows * shape.columns)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        // The output makes the best middle, if its vectors are whole; in the cache they must also be aligned.
        const std::size_t reals = rows_ * width_;
        const bool aligned = (reinterpret_cast<std::uintptr_t>(out) & (lanes_ * sizeof(Real) - 1)) == 0;
        if ((aligned || reals * sizeof(Real) > cached_bytes) && pitch_ == 2 * rows_ &&
            !overlap(std::span(in, reals), std::span(out, reals)))
            return run_through(in, out, out, direction, threads);
        if (work != nullptr) return run_through(in, work, out, direction, threads);
        run_on_scratch(in, out, direction, threads);
    }

    [[nodiscard]] std::size_t work_reals() const override { return whole_lines<Real>(second_.length() * pitch_); }
    [[nodiscard]] std::size_t bytes() const override {
        return second_.bytes() + twiddles_.bytes() + ranks_.size() * sizeof(std::uint32_t);
    }
    [[nodiscard]] std::string describe() const override {
        return text({"mixed radix ", rows_, "*", second_.describe(), ", ", name_of(isa_)});
    }

private:
    /// Past this, memory traffic costs more than arithmetic or alignment, and the twiddles take their smaller form.
    static constexpr std::size_t cached_bytes = 128 * 1024;

    MixedRadix(const Factoring& shape, const FftKernels<Real>& table, const Roots<Real>& roots)
        : isa_(shape.isa), rows_(shape.rows), width_(2 * shape.columns), lanes_(table.lanes),
          pitch_(round_up(2 * rows_, lanes_)), cost_(shape.cost / instructions_per_ns),
          transposing_pass_(table.transposing_pass[rows_]), second_(table, shape.columns, shape.second, roots, rows_),
          ranks_(second_.ranks()), twiddles_(roots, 1, rows_, shape.columns, lanes_ / 2, wants_small_twiddles()) {}

    /// Also where padded rows make the working memory large, so that the plan stays within three times its data.
    [[nodiscard]] bool wants_small_twiddles() const {
        return lanes_ > 2 && (rows_ * width_ * sizeof(Real) > cached_bytes || pitch_ > 3 * rows_ + rows_ / 4);
    }

    FALTUNG_INLINE void run_through(const Real* in, Real* middle, Real* out, Direction<Real> direction,
                                    unsigned most_threads) const {
        const Columns<Real> held{middle, pitch_, pitch_};
        const auto transposition = [&](std::size_t start, std::size_t width) {
            transposing_pass_(
                {rows_, width, twiddles_.of_vectors(start), twiddles_.of_lanes(), ranks_.data() + start / 2},
                {in + start, width_, width - lanes_}, held, direction);
        };
        const unsigned threads = threads_for(most_threads, cost_);
        if (threads == 1) {
            transposition(0, width_);
        } else {
            const std::size_t vectors = width_ / lanes_;
            parallel_for(threads, vectors, [&](std::size_t begin, std::size_t end) {
                transposition(begin * lanes_, (end == vectors ? width_ : end * lanes_) - begin * lanes_);
            });
        }
        second_.run_ranked(held, {out, 2 * rows_, 2 * rows_ - lanes_}, pitch_, direction.inverse, threads);
    }

    FALTUNG_NOINLINE void run_on_scratch(const Real* in, Real* out, Direction<Real> direction, unsigned threads) const {
        Scratch<Real> scratch(work_reals());
        run_through(in, scratch.data(), out, direction, threads);
    }

    Isa isa_;
    std::size_t rows_, width_, lanes_, pitch_;
    double cost_; // nanoseconds
    typename FftKernels<Real>::Transposer transposing_pass_;
    ColumnFft<Real> second_;
    std::vector<std::uint32_t> ranks_;
    FourStepTwiddles<Real> twiddles_;
};

FALTUNG_END_NAMESPACE
