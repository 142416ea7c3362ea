// The FFT of n = rows·columns points, seen as a matrix: transform the columns, twist, transpose, and transform the
// columns again. Each half works strip by strip, in the cache.
#pragma once

#include "../samples.hpp"
#include "../simd/dispatch.hpp"
#include "cache.hpp"
#include "column_fft.hpp"
#include "factoring.hpp"
#include "parallel.hpp"
#include "strips.hpp"
#include "transform.hpp"
#include "twists.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

namespace faltung::detail {

/// Both sides of the matrix are at least a vector and at least 2.
template <class Real>
class FourStep final : public Transform<Real> {
public:
    explicit FourStep(const Factoring& shape)
        : FourStep(shape, kernels<FftKernels, Real>(shape.isa), Roots<Real>(shape.rows * shape.columns)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned most_threads) const override {
        const std::size_t reals = 2 * rows_ * columns_;
        const bool own_middle = second_is_single_ || overlap(std::span(in, reals), std::span(out, reals));
        Scratch<Real> borrowed(work != nullptr ? 0 : own_middle ? work_reals() : strip_reals());
        if (work == nullptr) work = borrowed.data();
        Real* middle = own_middle ? work + strip_reals() : out;
        const unsigned threads = threads_for(most_threads, cost_);

        for_each_strip(first_strips_, threads, work, [&](std::size_t strip, Real* memory) {
            const Columns<Real> held = first_strips_.in(memory);
            const std::size_t start = first_strips_.start(strip);
            const Turn<Real> turn{rows_, first_strips_.width(strip), twists_.of_vectors(start), twists_.of_lanes(),
                                  nullptr};
            first_.run(first_strips_.of(in, 2 * columns_, strip), held, held, turn.width, direction.inverse);
            turn_(turn, {held.data, held.pitch, held.last}, {middle + start * rows_, 2 * rows_, 0}, direction);
        });
        for_each_strip(second_strips_, threads, work, [&](std::size_t strip, Real* memory) {
            second_.run(second_strips_.template of<const Real>(middle, 2 * rows_, strip), second_strips_.in(memory),
                        second_strips_.of(out, 2 * rows_, strip), second_strips_.width(strip), direction.inverse);
        });
    }

    [[nodiscard]] std::size_t work_reals() const override {
        return strip_reals() + whole_lines<Real>(2 * rows_ * columns_);
    }
    [[nodiscard]] std::size_t bytes() const override { return first_.bytes() + second_.bytes() + twists_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"four-step (", first_.describe(), ") x (", second_.describe(), "), ", name_of(isa_)});
    }

private:
    FourStep(const Factoring& shape, const FftKernels<Real>& table, const Roots<Real>& roots)
        : isa_(shape.isa), rows_(shape.rows), columns_(shape.columns), lanes_(table.lanes),
          cost_(shape.cost / instructions_per_ns), second_is_single_(shape.second.count == 1), turn_(table.turn),
          first_(table, rows_, shape.first, roots, columns_), second_(table, columns_, shape.second, roots, rows_),
          first_strips_(rows_, 2 * columns_, lanes_), second_strips_(columns_, 2 * rows_, lanes_),
          twists_(roots, 0, rows_, columns_, lanes_ / 2, true) {}

    [[nodiscard]] std::size_t strip_reals() const {
        return std::max(first_strips_.work_reals(), second_strips_.work_reals());
    }

    Isa isa_;
    std::size_t rows_, columns_, lanes_;
    double cost_;           // nanoseconds
    bool second_is_single_; // one pass cannot do a ragged strip in place
    typename FftKernels<Real>::Turner turn_;
    ColumnFft<Real> first_, second_;
    Strips<Real> first_strips_, second_strips_;
    Twists<Real> twists_;
};

} // namespace faltung::detail
