// Packs a block of real or complex samples into the two planes of a scrambled transform, and unpacks the result.
#pragma once

#include "scrambled_fft.hpp"
#include "signal.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// Samples that one complex point carries.
template <class Sample>
inline constexpr std::size_t samples_per_point = is_complex<Sample> ? 1 : 2;

template <class Sample>
class BlockPacking {
public:
    using Real = RealOf<Sample>;

    BlockPacking() = default;
    BlockPacking(std::shared_ptr<const ScrambledFft<Real>> fft, bool rows) : fft_(std::move(fft)), rows_(rows) {}

    [[nodiscard]] const ScrambledFft<Real>& fft() const { return *fft_; }
    [[nodiscard]] std::size_t size() const { return fft_->size() * samples_per_point<Sample>; }
    [[nodiscard]] std::size_t spectrum_reals() const { return whole_lines<Real>(2 * fft_->size()); }
    [[nodiscard]] std::size_t work_reals() const {
        return fft_->work_reals() + (is_long() ? half_page / sizeof(Real) : 0);
    }
    [[nodiscard]] Planar<Real> planes(Real* work) const { return fft_->planes(work); }
    /// Whether the planes are the two halves of the samples as they lie in memory.
    [[nodiscard]] bool in_rows() const { return !is_complex<Sample> || rows_; }

    /// Offsets `work` so that it shares few cache sets with the input, read from in[in_at] on, and the output, written
    /// from out[out_at] on. Legs that are whole pages apart fill one set. If the planes' legs need that set at about
    /// the same time, the outermost pass takes up to four times as long.
    [[nodiscard]] Real* apart(Real* work, const Sample* in, Index in_at, const Sample* out, Index out_at) const {
        if (!is_long()) return work;
        const auto address = [](const Sample* base, Index at) {
            return reinterpret_cast<std::uintptr_t>(base) + as_size(at) * sizeof(Sample);
        };
        const std::uintptr_t written = address(out, out_at);
        const std::uintptr_t read_lead = (address(in, in_at) - written + least_lead) % half_page;
        const std::uintptr_t lead = read_lead < half_page / 4 || read_lead > half_page / 8 * 7 ? most_lead : least_lead;
        const std::uintptr_t bytes = (written - lead - reinterpret_cast<std::uintptr_t>(work)) % half_page;
        return work + bytes / cache_line * (cache_line / sizeof(Real));
    }

    /// Fills the block with `count` samples of `x` from `start` on, and then zeros.
    void load(const Signal<Sample>& x, Index start, std::size_t count, Real* work) const {
        load_part({x, start, count}, 0, size(), work);
    }

    /// Copies samples [first, first + count) of the block to `y`, or adds them to it.
    FALTUNG_NOINLINE void store(Real* work, std::size_t first, std::size_t count, Sample* y, bool add = false) const {
        for_each_part(work, first, count, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
            part.copy_to(y + done, n, add, fft_->kernels());
        });
    }

    /// Samples [first, first + count) of a block, and where they go.
    struct Wanted {
        std::size_t first, count;
        Sample* y;
    };

protected:
    /// The `count` samples of `x` from `start` on, followed by zeros.
    struct Input {
        const Signal<Sample>& x;
        Index start;
        std::size_t count;
    };

    /// Some columns of the outermost pass, counted in samples.
    struct Columns {
        std::size_t first, count, leg;
    };

    /// Fills samples [first, end) of the block.
    FALTUNG_NOINLINE void load_part(const Input& input, std::size_t first, std::size_t end, Real* work) const {
        for_each_part(work, first, end - first, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
            const std::size_t filled = std::min(n, input.count - std::min(first + done, input.count));
            const Index start = input.start + as_index(first + done);
            if (part.is_row() && (filled == 0 || input.x.holds(start, filled)))
                return fft_->kernels().copy(reals(input.x.samples.data() + (filled == 0 ? 0 : start)),
                                            filled * reals_per_sample<Sample>, part.re, n * reals_per_sample<Sample>);
            if (filled > 0) input.x.read(start, filled, part, fft_->kernels());
            if (filled < n) part.from(filled).clear(n - filled);
        });
    }

    /// Stores what is wanted of samples [first, end).
    FALTUNG_NOINLINE void store_part(Real* work, std::size_t first, std::size_t end, const Wanted& wanted) const {
        const std::size_t from = std::max(first, wanted.first);
        const std::size_t to = std::min(end, wanted.first + wanted.count);
        if (from < to) store(work, from, to - from, wanted.y + (from - wanted.first));
    }

    /// The outermost pass. A leg that lies wholly within the input is read in place, and any other is copied and
    /// padded first. All the legs that hold only zeros share one copy.
    void gather(const Input& input, const Columns& columns, Real* work) const {
        const auto [first, count, leg] = columns;
        OuterLegs<Real, false> in; // NOLINT(*-member-init): filled below
        for (std::size_t j = 0, at = first; j < 2 * outer_radix; ++j, at += leg) {
            if (at >= input.count + leg && j > 0) {
                in.starts[j] = in.starts[j - 1];
            } else if (at + count <= input.count && input.x.holds(input.start + as_index(at), count)) {
                in.starts[j] = reals(input.x.samples.data() + (input.start + as_index(at)));
            } else {
                load_part(input, at, at + count, work);
                in.starts[j] = place(work, at);
            }
        }
        const auto& pass = fft_->passes()[0];
        fft_->kernels().gather(in, planes(place(work, first)), {pass.leg, count * reals_per_sample<Sample>, 1},
                               pass.twiddles);
    }

    /// The inverse of `gather`. A leg whose samples are all wanted is written straight to the output.
    void scatter(Real* work, const Columns& columns, const Wanted& wanted) const {
        const auto [first, count, leg] = columns;
        const auto is_wanted = [&](std::size_t at) {
            return at >= wanted.first && at + columns.count <= wanted.first + wanted.count;
        };
        OuterLegs<Real, true> out; // NOLINT(*-member-init): filled below
        for (std::size_t j = 0, at = first; j < 2 * outer_radix; ++j, at += leg)
            out.starts[j] = is_wanted(at) ? reals(wanted.y + (at - wanted.first)) : place(work, at);
        const auto& pass = fft_->passes()[0];
        fft_->kernels().scatter(out, planes(place(work, first)), {pass.leg, count * reals_per_sample<Sample>, 1},
                                pass.twiddles);
        for (std::size_t at = first; at < wanted.first + wanted.count; at += leg)
            if (!is_wanted(at)) store_part(work, at, at + count, wanted);
    }

private:
    /// The two planes are about this many bytes apart within their pages. The output is safe from both if it leads
    /// the first by `least_lead` to `most_lead`; the input needs less room.
    static constexpr std::size_t half_page = 2048, least_lead = 1088, most_lead = 1664;

    [[nodiscard]] bool is_long() const { return fft_->size() * sizeof(Real) >= outer_radix * 2 * half_page; }

    /// Where sample `at` of a block in rows lies.
    [[nodiscard]] Real* place(Real* work, std::size_t at) const {
        const std::size_t real = at * reals_per_sample<Sample>;
        return real < fft_->size() ? work + real : planes(work).im + (real - fft_->size());
    }

    /// Calls visit(planes, done, n) for each contiguous part of samples [first, first + count).
    template <class Visit>
    void for_each_part(Real* work, std::size_t first, std::size_t count, const Visit& visit) const {
        const Planar<Real> block = planes(work);
        if (!in_rows()) return visit(Planes<Sample>{block.re, block.im}.from(first), 0, count);
        const std::size_t half = size() / 2;
        if (block.im == block.re + fft_->size()) return visit(Planes<Sample>{block.re, nullptr}.from(first), 0, count);
        const std::size_t low = first < half ? std::min(count, half - first) : 0;
        if (low > 0) visit(Planes<Sample>{block.re, nullptr}.from(first), 0, low);
        if (low < count) visit(Planes<Sample>{block.im, nullptr}.from(first + low - half), low, count - low);
    }

    std::shared_ptr<const ScrambledFft<Real>> fft_;
    bool rows_ = false;
};

FALTUNG_END_NAMESPACE
