// The scrambled transform, seen as a transform of one block of real or complex samples.
#pragma once

#include "cache.hpp"
#include "real_taps.hpp"
#include "scrambled_fft.hpp"
#include "signal.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

FALTUNG_BEGIN_DETAIL

/// Samples that one complex point carries.
template <class Sample>
inline constexpr std::size_t samples_per_point = is_complex<Sample> ? 1 : 2;

/// The product of two blocks is their convolution, except that outputs past the block's end wrap around and alias
/// as many at its start. Copies share their tables.
template <class Sample>
class BlockFft {
public:
    using Real = RealOf<Sample>;

    BlockFft() = default;
    /// `size` counts samples, and comes from StepCost::block_size_from.
    BlockFft(std::size_t size, Isa isa, TapKind taps = TapKind::like_samples)
        : fft_(cached<ScrambledFft<Real>>(size / samples_per_point<Sample>, isa)),
          filter_(&filter_kernels<Sample>(taps, isa)), taps_(taps) {}

    [[nodiscard]] const ScrambledFft<Real>& fft() const { return *fft_; }
    [[nodiscard]] std::size_t size() const { return fft_->size() * samples_per_point<Sample>; }
    [[nodiscard]] std::size_t spectrum_reals() const { return whole_lines<Real>(2 * fft_->size()); }
    [[nodiscard]] std::size_t work_reals() const { return fft_->work_reals(); }
    [[nodiscard]] Planar<Real> planes(Real* work) const { return fft_->planes(work); }
    /// Whether the planes are the two halves of the samples as they lie in memory.
    [[nodiscard]] bool in_rows() const { return !is_complex<Sample> || taps_ == TapKind::real_on_complex; }

    /// Fills the block with `count` samples of `x` from `start` on, and then zeros.
    void load(const Signal<Sample>& x, Index start, std::size_t count, Real* work) const {
        for_each_part(work, 0, count, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
            x.read(start + as_index(done), n, part, fft_->kernels());
        });
        for_each_part(work, count, size() - count,
                      [](Planes<Sample> part, std::size_t, std::size_t n) { part.clear(n); });
    }

    /// Copies samples [first, first + count) of the block to `y`, or adds them to it.
    void store(Real* work, std::size_t first, std::size_t count, Sample* y, bool add = false) const {
        for_each_part(work, first, count, [&](Planes<Sample> part, std::size_t done, std::size_t n) {
            part.copy_to(y + done, n, add, fft_->kernels());
        });
    }

    /// Makes the spectrum of a filter, scaled so that `convolve` needs no further factor. A filter in rows may be
    /// advanced by taps − 1 samples or more: then so are its outputs, and the first wrap around to the block's end.
    void prepare(std::span<const Sample> h, Real* spectrum, Real* work, unsigned threads = 1,
                 std::size_t advance = 0) const {
        const Real spacing = taps_ == TapKind::real_on_complex ? 2 : 1;
        const Real scale = spacing / static_cast<Real>(fft_->size());
        const Planar<Real> block = planes(work);
        if (advance == 0 && gathers(threads))
            return fft_->forward_gathered(legs({h}, 0, h.size(), work), block, spectrum, scale);
        load({h}, advance == 0 ? 0 : -as_index(size() - advance), advance == 0 ? h.size() : size(), work);
        // What wraps around a row changes its sign.
        if (advance != 0 && advance < h.size()) Planes<Sample>{block.re, nullptr}.set(0, -h[advance]);
        fft_->forward({block.re, block.im}, block, spectrum, advance == 0 ? scale : -scale, threads);
    }

    /// Samples [first, first + count) of a block, and where they go.
    struct Wanted {
        std::size_t first, count;
        Sample* y;
    };

    /// Does what load, convolve and store do, but copies less. The block in `work` is right outside of `wanted`.
    void convolve(const Signal<Sample>& x, Index start, std::size_t count, Real* work, const Real* spectrum,
                  Wanted wanted, unsigned threads = 1) const {
        if (!gathers(threads)) {
            load(x, start, count, work);
            convolve(work, spectrum, threads);
            return store(work, wanted.first, wanted.count, wanted.y);
        }
        const std::size_t leg = leg_samples();
        const std::size_t end = wanted.first + wanted.count;
        const auto is_wanted = [&](std::size_t at) { return at >= wanted.first && at + leg <= end; };
        OuterLegs<Real, true> out{};
        for (std::size_t j = 0; j < leg_count; ++j)
            out.starts[j] = is_wanted(j * leg) ? reals(wanted.y + (j * leg - wanted.first)) : own_leg(work, j).re;
        fft_->convolve_gathered(legs(x, start, count, work), planes(work), out, spectrum, *filter_);
        for (std::size_t at = 0; at < end; at += leg)
            if (const std::size_t from = std::max(at, wanted.first), to = std::min(at + leg, end);
                from < to && !is_wanted(at))
                store(work, from, to - from, wanted.y + (from - wanted.first));
    }

    /// Convolves the loaded block with a prepared filter.
    void convolve(Real* work, const Real* spectrum, unsigned threads = 1) const {
        const Planar<Real> block = planes(work);
        fft_->convolve({block.re, block.im}, block, block, spectrum, {}, threads, filter_);
    }

    /// Convolves the block that starts at `in` into the one at `out`. Null stands for the block in `work`; anything
    /// else needs in_rows(), and a transform with passes.
    void convolve(const Sample* in, Real* work, Sample* out, const Real* spectrum, Upcoming<Real> next) const {
        const Planar<Real> block = planes(work);
        const std::size_t half = fft_->size();
        fft_->convolve(
            in != nullptr ? Planar<const Real>{reals(in), reals(in) + half} : Planar<const Real>{block.re, block.im},
            block, out != nullptr ? Planar<Real>{reals(out), reals(out) + half} : block, spectrum, next, 1, filter_);
    }

private:
    static constexpr std::size_t leg_count = 2 * outer_radix;
    static constexpr std::size_t least_gathered = 512; // points; fewer are copied faster than their legs are found

    [[nodiscard]] bool gathers(unsigned threads) const {
        return threads == 1 && in_rows() && fft_->size() >= least_gathered && fft_->gathers();
    }
    [[nodiscard]] std::size_t leg_samples() const { return size() / leg_count; }
    [[nodiscard]] Planes<Sample> own_leg(Real* work, std::size_t j) const {
        const Planar<Real> block = planes(work);
        return {(j < outer_radix ? block.re : block.im) + j % outer_radix * (fft_->size() / outer_radix), nullptr};
    }

    /// What `load` would make. Whole legs of `x` stay where they are, and all legs of zeros are one.
    FALTUNG_NOINLINE OuterLegs<Real, false> legs(const Signal<Sample>& x, Index start, std::size_t count,
                                                 Real* work) const {
        const std::size_t leg = leg_samples();
        OuterLegs<Real, false> in{};
        for (std::size_t j = 0, at = 0; j < leg_count; ++j, at += leg) {
            if (at >= count + leg) {
                in.starts[j] = in.starts[j - 1];
            } else if (at + leg <= count && x.holds(start + as_index(at), leg)) {
                in.starts[j] = reals(x.samples.data() + (start + as_index(at)));
            } else {
                const Planes<Sample> own = own_leg(work, j);
                const std::size_t filled = std::min(leg, count - std::min(at, count));
                if (filled > 0) x.read(start + as_index(at), filled, own, fft_->kernels());
                own.from(filled).clear(leg - filled);
                in.starts[j] = own.re;
            }
        }
        return in;
    }

    /// Calls visit(planes, done, n) for each contiguous part of samples [first, first + count).
    template <class Visit>
    void for_each_part(Real* work, std::size_t first, std::size_t count, const Visit& visit) const {
        const Planar<Real> block = planes(work);
        if (!in_rows()) return visit(Planes<Sample>{block.re, block.im}.from(first), 0, count);
        const std::size_t half = size() / 2;
        const std::size_t low = first < half ? std::min(count, half - first) : 0;
        if (low > 0) visit(Planes<Sample>{block.re, nullptr}.from(first), 0, low);
        if (low < count) visit(Planes<Sample>{block.im, nullptr}.from(first + low - half), low, count - low);
    }

    std::shared_ptr<const ScrambledFft<Real>> fft_;
    const FilterKernels<Real>* filter_ = nullptr;
    TapKind taps_ = TapKind::like_samples;
};

FALTUNG_END_NAMESPACE
