// Chooses the algorithm for a length, by counting instructions. It measures nothing.
#pragma once

#include "../../options.hpp"
#include "bluestein.hpp"
#include "four_step.hpp"
#include "mixed_radix.hpp"
#include "single_column.hpp"
#include "small_fft.hpp"
#include "textbook.hpp"

#include <cmath>
#include <cstddef>
#include <memory>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Planner {
public:
    Planner(std::size_t n, Isa widest) : n_(n) {
        widest = isa_for<Real>(widest);
        if (n == 1) {
            transform_ = std::make_unique<Textbook<Real>>(n, Algorithm::direct);
            return;
        }
        for (const Isa isa : {widest, narrower(widest), narrower(narrower(widest))})
            if (SmallFft<Real>::kernel_for(n, isa).run != nullptr) {
                transform_ = std::make_unique<SmallFft<Real>>(n, isa);
                return;
            }
        if (n >= least_for_bluestein) best_.cost = Bluestein<Real>::cost_of(n, widest) * instructions_per_ns;
        // A narrower vector serves lengths whose factors do not fill the widest.
        for (Isa isa = widest; best_.cost > least_cost(isa); isa = narrower(isa)) {
            try_factorings(isa);
            if (isa == Isa::portable) break;
        }
        switch (kind_) {
        case Kind::bluestein: transform_ = std::make_unique<Bluestein<Real>>(n, widest); break;
        case Kind::single_column: transform_ = std::make_unique<SingleColumn<Real>>(n, best_.first); break;
        case Kind::mixed_radix: transform_ = std::make_unique<MixedRadix<Real>>(best_); break;
        case Kind::four_step: transform_ = std::make_unique<FourStep<Real>>(best_); break;
        }
    }

    [[nodiscard]] const Transform<Real>& transform() const { return *transform_; }
    [[nodiscard]] std::size_t bytes() const { return transform_->bytes(); }

private:
    enum class Kind : unsigned char { bluestein, single_column, mixed_radix, four_step };

    static constexpr std::size_t least_for_bluestein = 16;
    static constexpr std::size_t four_step_tries = 4; // shapes tried, nearest to a square first
    static constexpr std::size_t most_lopsided = 32;  // columns to a row; past it, one panel is most of the data
    // In instructions:
    static constexpr double call = 40;           // each kernel
    static constexpr double fused_transpose = 4; // each vector, beyond its pass
    static constexpr double near_row = 200;      // each vector, over the bytes in a row: short rows mean short loops,
    static constexpr double far_row = 1000;      // and scattered stores once the data leaves the first-level cache
    static constexpr double reread = 6; // each vector, if its cache line is gone before the next vector needs it
    static constexpr double own_transpose = 15; // each vector

    [[nodiscard]] static std::size_t points(Isa isa) { return kernels<FftKernels, Real>(isa).lanes / 2; }

    /// Nothing on `isa` costs less.
    [[nodiscard]] double least_cost(Isa isa) const {
        return static_cast<double>(n_) / static_cast<double>(points(isa)) * static_cast<double>(std::bit_width(n_)) *
               pass_cost(max_radix) / 5;
    }

    [[nodiscard]] double fused_transpose_cost(std::size_t rows, std::size_t lanes) const {
        const std::size_t bytes = 2 * n_ * sizeof(Real);
        const bool rereads = lanes * sizeof(Real) < cache_line && is_crowded(rows, bytes / rows);
        return fused_transpose +
               (bytes > 32 * 1024 ? far_row : near_row) / static_cast<double>(2 * rows * sizeof(Real)) +
               (rereads ? reread : 0);
    }

    void consider(Kind kind, Factoring shape, double transposition) {
        const std::size_t unit = points(shape.isa);
        shape.cost =
            static_cast<double>(shape.rows * divide_up(shape.columns, unit)) * (shape.first.cost + transposition) +
            static_cast<double>(shape.columns * divide_up(shape.rows, unit)) * shape.second.cost +
            call * static_cast<double>(shape.first.count + shape.second.count + (kind == Kind::four_step ? 4 : 0));
        if (shape.cost >= best_.cost) return;
        best_ = shape;
        kind_ = kind;
    }

    void try_factorings(Isa isa) {
        const FftKernels<Real>& table = kernels<FftKernels, Real>(isa);
        const std::size_t least_side = std::max<std::size_t>(points(isa), 2);

        const auto shape = [&](std::size_t rows) {
            return Factoring{isa, rows, n_ / rows, choose_radices(table, rows),
                             choose_radices(table, n_ / rows, 2 * sizeof(Real) * rows)};
        };
        if (isa == Isa::portable && n_ <= max_odd_radix * max_radix) consider(Kind::single_column, shape(n_), 0);

        for (std::size_t rows = max_radix; rows >= 2; --rows)
            if (table.transposing_pass[rows] != nullptr && n_ % rows == 0 && n_ / rows >= least_side)
                consider(Kind::mixed_radix, shape(rows), fused_transpose_cost(rows, table.lanes));
        if (kind_ == Kind::mixed_radix && best_.isa == isa && best_.rows % points(isa) == 0) return;

        std::size_t tries = 0;
        for (auto rows = static_cast<std::size_t>(std::sqrt(static_cast<double>(n_))); rows >= least_side; --rows) {
            if (tries == four_step_tries || (tries > 0 && rows * most_lopsided < n_ / rows)) return;
            if (n_ % rows != 0) continue;
            consider(Kind::four_step, shape(rows), own_transpose);
            ++tries;
        }
    }

    std::size_t n_;
    Kind kind_ = Kind::bluestein;
    Factoring best_;
    std::unique_ptr<const Transform<Real>> transform_;
};

template <class Real>
std::shared_ptr<const Transform<Real>> plan_transform(std::size_t n, Algorithm algorithm, Isa isa) {
    if (algorithm != Algorithm::automatic) return share<Textbook<Real>>(n, algorithm);
    const auto planner = cached<Planner<Real>>(n, isa);
    return {planner, &planner->transform()};
}

FALTUNG_END_NAMESPACE
