// The Cooley–Tukey FFT of n = R·m points, by decimation in time. The first pass takes m DFTs of R points and leaves
// each as a row; the twiddle passes then join the rows, in place and depth first.
#pragma once

#include "../base/samples.hpp"
#include "../dispatch/caches.hpp"
#include "../dispatch/dispatch.hpp"
#include "column_order.hpp"
#include "matrix_dft.hpp"
#include "transform.hpp"
#include "twiddle_passes.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

struct Factoring {
    Isa isa{};
    std::size_t radix = 1, rows = 1; // R and m
    bool by_matrix = false;          // whether the first pass is a product with the DFT matrix, column by column
    Radices radices;                 // of m
    double cost = impossible;        // instructions
};

/// Takes the DFT of each column of the pass by product(in, row), and makes rows of the results.
template <class Real, class Product>
void first_pass_by_matrix(const FirstPass& pass, const Real* in, Real* rows, const Product& product) {
    for (const std::size_t* offset = pass.offsets; offset != pass.end; offset += 2)
        product(in + offset[0], row_at(rows, offset[1]));
}

template <class Real>
class MixedRadix final : public Transform<Real> {
public:
    explicit MixedRadix(const Factoring& shape, std::size_t second_cache = caches().second)
        : MixedRadix(shape, kernels<FftKernels, Real>(shape.isa), second_cache) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (is_short_) return run_short(in, out, direction);
        run_long(in, out, direction, work, threads);
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction, Real* work) const override {
        if (work == nullptr) return this->run_batch_on_scratch(in, out, count, direction);
        for (std::size_t done = 0; done < count; done += group_, in += group_ * reals_, out += group_ * reals_)
            run_through(in, group_ == 1 && suits_as_rows(in, out) ? out : away_from(out, work), out,
                        std::min(group_, count - done), direction, 1);
    }

    /// From split parts to split parts, with no more working memory than `run`; `out` may be the input.
    /// gather(first, rows, columns, pitch, copy) interleaves the matrix that starts at point `first` of the input, and
    /// whose rows are `pitch` points apart.
    template <class Gather>
    void run_split(const Gather& gather, Planar<Real> out, Direction<Real> direction, Real* rows,
                   unsigned most_threads) const {
        const unsigned threads = threads_for(most_threads, cost_);
        const auto gather_columns = [&](std::size_t first, std::size_t count, Real* copy) {
            gather(first, packing_.radix, count, passes_.rows(), copy);
        };
        const auto transform_columns = [&](const FirstPass& part, const Real* copy) {
            if (first_pass_ != nullptr) return first_pass_(part, copy, rows, direction);
            const DftMatrix<Real> matrix{packing_.radix, matrix_.matrix().entries, part.second[0]};
            first_pass_by_matrix(part, copy, rows,
                                 [&](const Real* from, Real* to) { product_(matrix, from, to, direction); });
        };
        order_.follow(1, threads, [&](const FirstPass& pass) {
            order_.follow_gathering<Real>(pass, gather_columns, transform_columns);
        });
        if (product_ != nullptr) table_->split_rows(rows, packing_.points, passes_.rows(), direction.inverse);
        passes_.run_in_place(rows, 1, threads);
        if (direction.inverse) std::swap(out.re, out.im); // as the first pass did
        table_->unpack_rows(rows, out, packing_.points, passes_.rows());
    }

    [[nodiscard]] const MixedRadix* as_mixed_radix() const override { return this; }
    [[nodiscard]] std::size_t work_reals() const override {
        return whole_lines<Real>(group_ * passes_.reals()) + slack();
    }
    [[nodiscard]] std::size_t bytes() const override { return passes_.bytes() + order_.bytes() + matrix_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"mixed radix ", product_ != nullptr ? "matrix " : "", packing_.radix, passes_.describe(), ", ",
                     name_of(isa_)});
    }

private:
    /// With the rest of the frame, less than a page.
    static constexpr std::size_t short_bytes = FALTUNG_MICROCONTROLLER ? large_stack : 3840;

    FALTUNG_PLANNING MixedRadix(const Factoring& shape, const FftKernels<Real>& table, std::size_t second_cache)
        : Transform<Real>(2 * shape.radix * shape.rows, 2 * shape.radix * shape.rows), isa_(shape.isa), table_(&table),
          packing_(table, shape.radix, false), reals_(2 * shape.radix * shape.rows),
          cost_(shape.cost / instructions_per_ns), group_(group_size<Real>(shape.rows * packing_.reals())),
          passes_(table, packing_, shape.rows, shape.radices, Roots<Real>(reals_ / 2)),
          locality_(Locality::of(passes_.reals() * sizeof(Real), second_cache)),
          order_(passes_, shape.radix, shape.by_matrix ? 1 : table.lanes / 2, 2, group_, locality_) {
        // Far past the second-level cache, a third array may cost more than vectors that straddle cache lines.
        if (!locality_.distant) misalignment_ = table.lanes * sizeof(Real) - 1;
        if (!packing_.is_whole()) misalignment_ = ~std::uintptr_t{0};
        if (!shape.by_matrix) {
            first_pass_ = table.first_pass[shape.radix];
            is_short_ = passes_.reals() * sizeof(Real) <= short_bytes;
            is_resident_ = passes_.is_resident();
            fetches_ = locality_.tiled && locality_.distant;
            return;
        }
        const MatrixShape matrix = MatrixDft<Real>::shape_for(shape.radix, isa_);
        product_ = table.product[matrix.vectors];
        matrix_ = MatrixTable<Real>(matrix, 2 * shape.rows);
    }

    /// On the stack, so that it needs no checks.
    FALTUNG_NOINLINE void run_short(const Real* in, Real* out, Direction<Real> direction) const {
        alignas(cache_line) Real rows[short_bytes / sizeof(Real)];
        run_resident(in, rows, out, direction);
    }

    FALTUNG_INLINE void run_resident(const Real* in, Real* rows, Real* out, Direction<Real> direction) const {
        first_pass_(order_.whole(), in, rows, direction);
        passes_.run_resident(rows, out, direction.inverse);
    }

    FALTUNG_NOINLINE void run_long(const Real* in, Real* out, Direction<Real> direction, Real* work,
                                   unsigned most_threads) const {
        const bool in_output = suits_as_rows(in, out);
        if (!in_output && work == nullptr) return this->run_on_scratch(in, out, direction, most_threads);
        Real* rows = in_output ? out : away_from(out, work);
        if (is_resident_) return run_resident(in, rows, out, direction);
        run_through(in, rows, out, 1, direction, threads_for(most_threads, cost_));
    }

    /// Whether the passes can work in the output.
    [[nodiscard]] bool suits_as_rows(const Real* in, Real* out) const {
        return (reinterpret_cast<std::uintptr_t>(out) & misalignment_) == 0 &&
               !overlap(std::span(in, reals_), std::span(out, reals_));
    }

    /// Legs that are a multiple of this apart fall into few sets of the cache.
    static constexpr std::size_t crowded_bytes = 1024;

    /// The reals by which `away_from` may move the rows.
    [[nodiscard]] std::size_t slack() const {
        return reals_ * sizeof(Real) % (2 * crowded_bytes) == 0 ? crowded_bytes / sizeof(Real) : 0;
    }

    /// The place in `work` whose legs share no set of the cache with those of `out`, as the last pass goes along both.
    [[nodiscard]] Real* away_from(const Real* out, Real* work) const {
        const std::uintptr_t distance = reinterpret_cast<std::uintptr_t>(out) - reinterpret_cast<std::uintptr_t>(work);
        const std::size_t bytes = (distance + crowded_bytes / 2) % crowded_bytes / cache_line * cache_line;
        return slack() == 0 ? work : work + bytes / sizeof(Real);
    }

    void run_through(const Real* in, Real* rows, Real* out, std::size_t count, Direction<Real> direction,
                     unsigned threads) const {
        if (!FALTUNG_MICROCONTROLLER && fetches_)
            first_pass_fetching(in, rows, direction, threads);
        else if (first_pass_ != nullptr)
            order_.follow(count, threads,
                          [=, kernel = first_pass_](const FirstPass& pass) { kernel(pass, in, rows, direction); });
        else
            first_products(in, rows, count, direction, threads);
        passes_.run(rows, out, count, direction.inverse, threads);
    }

    FALTUNG_NOINLINE void first_pass_fetching(const Real* in, Real* rows, Direction<Real> direction,
                                              unsigned threads) const {
        order_.follow(1, threads, [&](const FirstPass& pass) {
            order_.follow_fetching(pass, in, rows,
                                   [&](const FirstPass& run) { first_pass_(run, in, rows, direction); });
        });
    }

    FALTUNG_NOINLINE void first_products(const Real* in, Real* rows, std::size_t count, Direction<Real> direction,
                                         unsigned threads) const {
        order_.follow(count, threads, [&](const FirstPass& pass) {
            first_pass_by_matrix(pass, in, rows,
                                 [&](const Real* from, Real* to) { product_(matrix_.matrix(), from, to, direction); });
        });
        table_->split_rows(rows, packing_.points, count * passes_.rows(), direction.inverse);
    }

    Isa isa_;
    bool is_short_ = false, is_resident_ = false, fetches_ = false;
    const FftKernels<Real>* table_;
    RowPacking packing_;
    std::size_t reals_;
    double cost_; // nanoseconds
    std::size_t group_;
    std::uintptr_t misalignment_ = 0; // the bits of an address that keep the rows out of it
    TwiddlePasses<Real> passes_;
    Locality locality_;
    ColumnOrder order_;
    typename FftKernels<Real>::First first_pass_ = nullptr;
    typename FftKernels<Real>::Product product_ = nullptr;
    MatrixTable<Real> matrix_;
};

FALTUNG_END_NAMESPACE
