// The FFT of n = rows·columns points, seen as a matrix: transform the columns, apply twiddles, transpose, and transform
// the columns again. Each half works panel by panel, in the cache.
#pragma once

#include "../base/samples.hpp"
#include "../core/cache.hpp"
#include "../core/parallel.hpp"
#include "../dispatch/dispatch.hpp"
#include "column_fft.hpp"
#include "factoring.hpp"
#include "four_step_twiddles.hpp"
#include "panels.hpp"
#include "transform.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// Both sides of the matrix are at least a vector and at least 2.
template <class Real>
class FourStep final : public Transform<Real> {
public:
    explicit FourStep(const Factoring& shape)
        : FourStep(shape, kernels<FftKernels, Real>(shape.isa), Roots<Real>(shape.rows * shape.columns)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned most_threads) const override {
        const std::size_t reals = 2 * rows_ * columns_;
        const bool own_middle = second_is_single_ || overlap(std::span(in, reals), std::span(out, reals));
        Scratch<Real> borrowed(work != nullptr ? 0 : own_middle ? work_reals() : panel_reals());
        if (work == nullptr) work = borrowed.data();
        Real* middle = own_middle ? work + panel_reals() : out;
        const unsigned threads = threads_for(most_threads, cost_);

        for_each_panel(first_panels_, threads, work, [&](std::size_t panel, Real* memory) {
            const Columns<Real> held = first_panels_.in(memory);
            const std::size_t start = first_panels_.start(panel);
            const Transposition<Real> transposition{rows_, first_panels_.width(panel), twiddles_.of_vectors(start),
                                                    twiddles_.of_lanes(), nullptr};
            first_.run(first_panels_.of(in, 2 * columns_, panel), held, held, transposition.width, direction.inverse);
            transpose_(transposition, {held.data, held.pitch, held.last}, {middle + start * rows_, 2 * rows_, 0},
                       direction);
        });
        for_each_panel(second_panels_, threads, work, [&](std::size_t panel, Real* memory) {
            second_.run(second_panels_.template of<const Real>(middle, 2 * rows_, panel), second_panels_.in(memory),
                        second_panels_.of(out, 2 * rows_, panel), second_panels_.width(panel), direction.inverse);
        });
    }

    [[nodiscard]] std::size_t work_reals() const override {
        return panel_reals() + whole_lines<Real>(2 * rows_ * columns_);
    }
    [[nodiscard]] std::size_t bytes() const override { return first_.bytes() + second_.bytes() + twiddles_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"four-step (", first_.describe(), ") x (", second_.describe(), "), ", name_of(isa_)});
    }

private:
    FourStep(const Factoring& shape, const FftKernels<Real>& table, const Roots<Real>& roots)
        : isa_(shape.isa), rows_(shape.rows), columns_(shape.columns), lanes_(table.lanes),
          cost_(shape.cost / instructions_per_ns), second_is_single_(shape.second.count == 1),
          transpose_(table.twiddle_and_transpose), first_(table, rows_, shape.first, roots, columns_),
          second_(table, columns_, shape.second, roots, rows_), first_panels_(rows_, 2 * columns_, lanes_),
          second_panels_(columns_, 2 * rows_, lanes_), twiddles_(roots, 0, rows_, columns_, lanes_ / 2, true) {}

    [[nodiscard]] std::size_t panel_reals() const {
        return std::max(first_panels_.work_reals(), second_panels_.work_reals());
    }

    Isa isa_;
    std::size_t rows_, columns_, lanes_;
    double cost_;           // nanoseconds
    bool second_is_single_; // one pass cannot do a ragged panel in place
    typename FftKernels<Real>::Transposer transpose_;
    ColumnFft<Real> first_, second_;
    Panels<Real> first_panels_, second_panels_;
    FourStepTwiddles<Real> twiddles_;
};

FALTUNG_END_NAMESPACE
