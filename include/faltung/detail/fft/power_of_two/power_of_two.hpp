// The FFT of a power of two, complex or real, by decimation in frequency. The first pass takes the signal into working
// memory, the block passes go on there, and the row pass writes the spectrum.
//
// A real inverse undoes those passes in the opposite order. A complex inverse is the forward transform with real and
// imaginary parts swapped before and after, which is faster: the row pass then shuffles before its arithmetic.
#pragma once

#include "../../base/text.hpp"
#include "../../core/parallel.hpp"
#include "../../dispatch/caches.hpp"
#include "../transform.hpp"
#include "block_passes.hpp"
#include "power_of_two_shape.hpp"
#include "signal_side.hpp"
#include "twiddles.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class PowerOfTwo final : public Transform<Real> {
    using Kernels = PowerOfTwoKernels<Real>;

public:
    explicit PowerOfTwo(const PowerOfTwoShape<Real>& shape) : PowerOfTwo(shape, PowerOfTwoTwiddles<Real>(shape)) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const override {
        if (const std::size_t way = direction.inverse ? 1 : 0; whole_kernel_[0] != nullptr)
            return whole_kernel_[way](first_.twiddles(), in, out, real_row_tables_[way], direction.scale);
        if (is_short_) return run_short(in, out, direction);
        if (work == nullptr) return this->run_on_scratch(in, out, direction, threads);
        run_long(in, out, direction, work, threads_for(threads, cost_));
    }

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction, Real* work) const override {
        if (work == nullptr && !is_short_) return this->run_batch_on_scratch(in, out, count, direction);
        Transform<Real>::run_batch(in, out, count, direction, work);
    }

    /// A complex transform between split parts, with no more working memory than `run`. The output may be the input.
    /// merge(first, to, shape) and separate(from, first, shape) copy between interleaved points and the matrix that
    /// starts at point `first` of the parts.
    template <class Merge, class Separate>
    void run_split(const Merge& merge, const Separate& separate, Direction<Real> direction, Real* work,
                   unsigned most_threads) const {
        const unsigned threads = threads_for(most_threads, cost_);
        const auto leg = static_cast<std::ptrdiff_t>(shape_.samples / radix_);
        parallel_for(threads, first_.chunks(), [&](std::size_t begin, std::size_t end) {
            constexpr std::size_t points = SignalSide<Real>::chunk_reals / 2;
            for (std::size_t chunk = begin; chunk < end; ++chunk) {
                merge(chunk * points, work + 2 * chunk * points,
                      {radix_, points, leg, static_cast<std::ptrdiff_t>(pitch_)});
                first_.run_chunks(chunk, chunk + 1, work, work, direction.inverse ? 1 : 0);
            }
        });
        run_blocks(work, 0, threads);
        parallel_for(threads, rows_ / split_points, [&](std::size_t begin, std::size_t end) {
            alignas(cache_line) Real bins[2 * split_points * max_power_radix];
            for (std::size_t first = begin * split_points; first < end * split_points; first += split_points) {
                row_kernel_[0](row_pass(row_starts_.data() + first, split_points, split_points, direction.inverse),
                               work, bins, direction);
                separate(bins, first,
                         {shape_.width, split_points, 2 * split_points, static_cast<std::ptrdiff_t>(rows_)});
            }
        });
    }

    [[nodiscard]] const PowerOfTwo* as_power_of_two() const override { return this; }
    [[nodiscard]] std::size_t work_reals() const override { return radix_ * pitch_; }
    [[nodiscard]] std::size_t bytes() const override {
        return first_.bytes() + twiddles_.bytes() + row_starts_.bytes();
    }
    [[nodiscard]] FALTUNG_COLD std::string describe() const override {
        std::string words = shape_.is_real ? "by real passes, power of two " : "power of two ";
        for (std::size_t i = 0; i < shape_.radices.count; ++i)
            words += text({std::size_t{shape_.radices.list[i]}, "*"});
        return text({words, shape_.width, ", ", name_of(shape_.isa)});
    }

private:
    static constexpr std::size_t short_bytes = 3840; // with the rest of the frame, less than a page

    /// Between the legs of the first pass. The row pass reads from all of them at once, and without this they would
    /// share one set of the cache.
    static constexpr std::size_t padding_bytes = 2 * cache_line;

    /// From so many rounds of its loop on, the row pass does one more to align its stores to a complex spectrum.
    static constexpr std::size_t least_aligned = 32;

    /// The rows whose bins a split call copies at once.
    static constexpr std::size_t split_points = 256 / sizeof(Real);

    FALTUNG_COLD PowerOfTwo(const PowerOfTwoShape<Real>& shape, const PowerOfTwoTwiddles<Real>& twiddles)
        : Transform<Real>(shape.reals(), shape.is_real ? shape.reals() + 2 : shape.reals()), shape_(shape),
          lanes_(lanes_of<Real>(shape.isa)), radix_(shape.radices.list[0]),
          pitch_(shape.reals() / radix_ + padding_bytes / sizeof(Real)), rows_(shape.samples / shape.width),
          round_(lanes_ / 2 * (shape.is_real ? 1 : butterflies_at_once(shape.width, lanes_ * sizeof(Real)))),
          is_short_(radix_ * pitch_ * sizeof(Real) <= short_bytes), cost_(shape.cost() / instructions_per_ns),
          row_kernel_(shape.table->row[shape.width / 4]), real_row_kernel_(shape.table->real_row[shape.width / 4]),
          first_(shape, pitch_, twiddles) {
        if (shape.is_one_kernel) std::copy_n(shape.table->short_real[radix_ / 4], 2, whole_kernel_);
        prepare_twiddles(twiddles);
        prepare_rows();
    }

    FALTUNG_COLD void prepare_twiddles(const PowerOfTwoTwiddles<Real>& twiddles) {
        const bool is_real = shape_.is_real;
        const std::size_t leg = shape_.reals() / radix_;
        twiddles_ = Buffer<Real>(is_real ? 2 * (leg + twiddles.real_row_reals(shape_.width)) : leg);
        Real* next = blocks_.prepare(shape_, pitch_, twiddles, twiddles_.data());
        for (std::size_t inverse = 0; inverse < 2 && is_real; ++inverse) {
            real_row_tables_[inverse] = next;
            next = twiddles.write_real_row(next, shape_.width, inverse == 1);
        }
    }

    FALTUNG_COLD void prepare_rows() {
        row_starts_ = Buffer<std::uint32_t>(rows_ + butterflies_ahead * lanes_);
        std::uint32_t* starts = row_starts_.data();
        std::fill_n(starts + rows_, butterflies_ahead * lanes_, 0);
        blocks_.follow_rows([&](std::size_t k, std::size_t start) {
            const auto bytes = [](std::size_t reals) { return static_cast<std::uint32_t>(reals * sizeof(Real)); };
            if (!shape_.is_real) {
                starts[k] = bytes(start);
                return;
            }
            const bool is_mirror = k > rows_ / 2; // and then its parts are swapped
            std::uint32_t* parts = starts + 2 * ((k == 0 ? rows_ / 2 : is_mirror ? rows_ - k : k) - 1);
            parts[is_mirror ? 1 : 0] = bytes(start);
            parts[is_mirror ? 0 : 1] = bytes(start + lanes_);
        });
        for (const bool inverse : {false, true}) row_passes_[inverse ? 1 : 0] = row_pass(starts, rows_, rows_, inverse);
    }

    /// With so many entries of the table, and legs that are `pitch` bins apart. Rows that are written need fetching
    /// only from further away than rows that are read.
    [[nodiscard]] FALTUNG_NOINLINE RowPass<Real> row_pass(const std::uint32_t* starts, std::size_t entries,
                                                          std::size_t pitch, bool inverse) const {
        const bool backwards = inverse && !shape_.is_real;
        return {.legs = Legs::apart<Real>(2 * pitch, backwards),
                .second = 2 * pitch * (backwards ? shape_.width - 1 : 1),
                .half = shape_.is_real ? 2 * pitch - lanes_ - 2 : pitch * shape_.width,
                .rows = starts,
                .end = starts + entries,
                .fetches =
                    shape_.reals() * sizeof(Real) > (inverse && shape_.is_real ? caches().second / 2 : caches().first)};
    }

    /// On the stack, so that it needs no checks.
    FALTUNG_NOINLINE void run_short(const Real* in, Real* out, Direction<Real> direction) const {
        alignas(cache_line) Real work[short_bytes / sizeof(Real)];
        run_whole(in, out, direction, work);
    }

    FALTUNG_INLINE void run_whole(const Real* in, Real* out, Direction<Real> direction, Real* work) const {
        if (!shape_.is_real) {
            first_.run(in, work, direction.inverse ? 1 : 0);
            blocks_.run(work, 0);
            row_kernel_[0](row_passes_[direction.inverse ? 1 : 0], work, out, direction);
        } else if (direction.inverse) {
            row_kernel_[1](row_passes_[1], in + 2, work, direction);
            real_row_kernel_[1](real_row_tables_[1], 2 * rows_, work, in, nullptr, direction.scale);
            blocks_.run(work, 1);
            first_.run(work, out, 1);
        } else {
            first_.run(in, work, 0);
            blocks_.run(work, 0);
            real_row_kernel_[0](real_row_tables_[0], 2 * rows_, work, nullptr, out, direction.scale);
            row_kernel_[0](row_passes_[0], work, out + 2, direction);
        }
    }

    /// The same in parts: for threads, a spectrum that is not aligned, or twiddles that are made on the way.
    FALTUNG_NOINLINE void run_long(const Real* in, Real* out, Direction<Real> direction, Real* work,
                                   unsigned threads) const {
        const std::size_t skew = shape_.is_real || rows_ < least_aligned * round_
                                     ? 0
                                     : (0 - reinterpret_cast<std::uintptr_t>(out)) & (2 * round_ * sizeof(Real) - 1);
        if (threads == 1 && skew == 0 && !first_.makes_twiddles()) return run_whole(in, out, direction, work);
        if (shape_.is_real && direction.inverse) {
            run_rows(in + 2, work, direction, 0, threads);
            real_row_kernel_[1](real_row_tables_[1], 2 * rows_, work, in, nullptr, direction.scale);
            run_blocks(work, 1, threads);
            run_first(work, out, direction, threads);
        } else {
            run_first(in, work, direction, threads);
            run_blocks(work, 0, threads);
            if (shape_.is_real)
                real_row_kernel_[0](real_row_tables_[0], 2 * rows_, work, nullptr, out, direction.scale);
            run_rows(work, shape_.is_real ? out + 2 : out, direction, skew / (2 * sizeof(Real)), threads);
        }
    }

    FALTUNG_NOINLINE void run_first(const Real* from, Real* to, Direction<Real> direction, unsigned threads) const {
        parallel_for(threads, first_.chunks(), [&](std::size_t begin, std::size_t end) {
            first_.run_chunks(begin, end, from, to, direction.inverse ? 1 : 0);
        });
    }

    FALTUNG_NOINLINE void run_blocks(Real* work, std::size_t inverse, unsigned threads) const {
        parallel_for(threads, radix_,
                     [&](std::size_t begin, std::size_t end) { blocks_.run_legs(begin, end, work, inverse); });
    }

    /// The butterflies start `skew` rows late. One more round at each end then repeats some rows.
    FALTUNG_NOINLINE void run_rows(const Real* from, Real* to, Direction<Real> direction, std::size_t skew,
                                   unsigned threads) const {
        const std::size_t count = shape_.is_real ? rows_ / 2 : rows_;
        if (skew != 0) run_some_rows(from, to, direction, 0, round_);
        parallel_for(threads, (count - skew) / round_, [&](std::size_t begin, std::size_t end) {
            run_some_rows(from, to, direction, skew + begin * round_, skew + end * round_);
        });
        if (skew != 0) run_some_rows(from, to, direction, count - round_, count);
    }

    FALTUNG_NOINLINE void run_some_rows(const Real* from, Real* to, Direction<Real> direction, std::size_t begin,
                                        std::size_t end) const {
        const std::size_t entries = shape_.is_real ? 2 : 1;
        RowPass<Real> part = row_passes_[direction.inverse ? 1 : 0];
        part.end = part.rows + entries * end;
        part.rows += entries * begin;
        if (shape_.is_real) part.half -= 4 * begin; // the mirror runs the other way
        if (shape_.is_real && direction.inverse) return row_kernel_[1](part, from + 2 * begin, to, direction);
        row_kernel_[0](part, from, to + 2 * begin, direction);
    }

    PowerOfTwoShape<Real> shape_;
    std::size_t lanes_;
    std::size_t radix_, pitch_; // of the first pass, and of its legs in the working memory
    std::size_t rows_;          // in the whole spectrum
    std::size_t round_;         // rows in one round of the row pass's loop
    bool is_short_;
    double cost_; // nanoseconds
    const typename Kernels::Row* row_kernel_;
    const typename Kernels::RealRow* real_row_kernel_;
    typename Kernels::ShortReal whole_kernel_[2]{};
    SignalSide<Real> first_;
    RowPass<Real> row_passes_[2]{};    // by inverse
    const Real* real_row_tables_[2]{}; // by inverse
    BlockPasses<Real> blocks_;
    Buffer<Real> twiddles_;
    Buffer<std::uint32_t> row_starts_;
};

FALTUNG_END_NAMESPACE
