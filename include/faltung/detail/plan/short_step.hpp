// The four-step FFT for data that fits the cache. Its first columns are so short that one kernel transforms, twists
// and transposes them in registers, and all later passes work in place.
#pragma once

#include "four_step.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace faltung::detail {

template <class Real>
class ShortStep final : public Transform<Real> {
public:
    explicit ShortStep(const Factoring& shape)
        : ShortStep(shape, kernels<FftKernels, Real>(shape.isa), Roots<Real>(shape.rows * shape.columns)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned /*threads*/) const override {
        // The output makes the best middle if its vectors are whole and aligned.
        const std::size_t reals = turn_.rows * turn_.width;
        const bool aligned = (reinterpret_cast<std::uintptr_t>(out) & (lanes_ * sizeof(Real) - 1)) == 0;
        if (aligned && pitch_ == 2 * turn_.rows && !overlap(std::span(in, reals), std::span(out, reals)))
            return run_through(in, out, out, direction);
        if (work != nullptr) return run_through(in, work, out, direction);
        run_on_scratch(in, out, direction);
    }

    [[nodiscard]] std::size_t work_reals() const override { return whole_lines<Real>(second_.length() * pitch_); }
    [[nodiscard]] std::size_t bytes() const override {
        return second_.bytes() + twists_.bytes() + ranks_.size() * sizeof(std::uint32_t);
    }
    [[nodiscard]] std::string describe() const override {
        return text({"mixed radix ", turn_.rows, "*", second_.describe(), ", ", name_of(isa_)});
    }

private:
    ShortStep(const Factoring& shape, const FftKernels<Real>& table, const Roots<Real>& roots)
        : isa_(shape.isa), lanes_(table.lanes), pitch_(round_up(2 * shape.rows, lanes_)),
          dft_and_turn_(table.dft_and_turn[shape.rows]), second_(table, shape.columns, shape.second, roots, shape.rows),
          ranks_(second_.ranks()), twists_(round_up(2 * shape.columns, lanes_) * (shape.rows - 1)),
          turn_{shape.rows, 2 * shape.columns, twists_.data(), nullptr, ranks_.data()} {
        const std::size_t points = lanes_ / 2;
        Real* next = twists_.data();
        for (std::size_t q = 0; q < shape.columns; q += points)
            for (std::size_t k = 1; k < shape.rows; ++k)
                for (std::size_t lane = 0; lane < points; ++lane, next += 2)
                    roots.get(k * (std::min(q, shape.columns - points) + lane), next[0], next[1]);
    }

    FALTUNG_INLINE void run_through(const Real* in, Real* middle, Real* out, Direction<Real> direction) const {
        const Columns<Real> held{middle, pitch_, pitch_};
        dft_and_turn_(turn_, {in, turn_.width, turn_.width - lanes_}, held, direction);
        second_.run_ranked(held, {out, 2 * turn_.rows, 2 * turn_.rows - lanes_}, pitch_, direction.inverse);
    }

    FALTUNG_NOINLINE void run_on_scratch(const Real* in, Real* out, Direction<Real> direction) const {
        Scratch<Real> scratch(work_reals());
        run_through(in, scratch.data(), out, direction);
    }

    Isa isa_;
    std::size_t lanes_, pitch_;
    typename FftKernels<Real>::Turner dft_and_turn_;
    ColumnFft<Real> second_;
    std::vector<std::uint32_t> ranks_;
    Buffer<Real> twists_;
    Turn<Real> turn_;
};

} // namespace faltung::detail
