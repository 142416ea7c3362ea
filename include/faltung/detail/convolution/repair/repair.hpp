// Gives NaN and infinity to exactly the outputs that the direct sum gives them to, in O(n log n).
//
// Contaminated blocks are convolved again with zeros in place of what is not finite, scaled down if they might
// overflow. A NaN then marks the outputs that it reaches. An infinity does too, but what they become depends on the
// signs of the products. If an output has c products that are not finite, and their signs sum to s, with 0 for a NaN,
// it is +∞ if s = c, −∞ if s = −c, and otherwise NaN. Here c is a sliding count, and s a convolution of signs.
#pragma once

#include "../../base/macros.hpp"
#include "../../base/non_finite.hpp"
#include "../../core/block_fft.hpp"
#include "../problem.hpp"
#include "probe.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class Repair {
public:
    using Real = RealOf<Sample>;

    static std::size_t work_reals(const BlockFft<Sample>& block) { return 2 * block.spectrum_reals(); }

    /// Any `step` consecutive outputs of the problem must fit one block.
    Repair(const BlockFft<Sample>& block, const Problem& problem, std::size_t step, std::span<const Sample> x,
           std::span<const Sample> h, Sample* y, Real* work)
        : fft_(block.fft()), problem_(problem), step_(step), x_{x, problem.boundary}, h_(h), y_(y),
          block_{work, work + fft_.size()}, spectrum_(work + block.spectrum_reals()) {}

    FALTUNG_NOINLINE void run() {
        load({h_}, 0, h_.size());
        const Survey taps = clean(h_.size(), nullptr, {});
        prepare();
        bool infinite_samples = false;
        for (std::size_t at = 0; at < problem_.count; at += step_) infinite_samples |= redo(at, taps.shift).infinite;

        constexpr std::size_t piece = countable_taps<Sample>;
        for (std::size_t from = 0; from < h_.size(); from += piece)
            for (const bool of_taps : {false, true})
                if (of_taps ? taps.infinite || taps.nan : infinite_samples)
                    mark(from, std::min(piece, h_.size() - from), of_taps);
    }

private:
    static constexpr std::size_t parts = reals_per_sample<Sample>;
    /// No transform overflows if both inputs stay below 2 to this power.
    static constexpr int safe_exponent = top_exponent<Real> / 4;

    struct Survey {
        bool nan = false, infinite = false;
        int shift = 0; // the finite values were divided by 2^shift
    };

    /// One step's outputs: `count` of them, which follow `skip` others in a block of `inputs` samples from `start`.
    struct Chunk {
        Index start;
        std::size_t inputs, skip, count;
    };

    [[nodiscard]] Chunk chunk_at(std::size_t at) const {
        const Problem part = problem_.part(at, step_);
        return {part.input_start(), part.input_count(), part.skipped(), part.count};
    }

    /// The block's two planes adjoin, so that real samples lie in one row.
    [[nodiscard]] std::span<Real> all_reals() const { return {block_.re, 2 * fft_.size()}; }
    [[nodiscard]] Planes<Sample> samples() const { return {block_.re, block_.im}; }

    FALTUNG_NOINLINE void load(const Signal<Sample>& from, Index start, std::size_t count, std::size_t at = 0) const {
        std::fill_n(block_.re, all_reals().size(), Real{0});
        from.read(start, count, samples().from(at), fft_.kernels());
    }
    void prepare() const {
        fft_.forward({block_.re, block_.im}, block_, spectrum_, 1 / static_cast<Real>(fft_.size()));
    }
    void convolve() const { fft_.convolve({block_.re, block_.im}, block_, block_, spectrum_); }
    FALTUNG_NOINLINE void scale(int exponent) const {
        if (exponent != 0)
            for (Real& value : all_reals()) value = std::ldexp(value, exponent);
    }

    /// Makes the block's first `count` samples safe to transform. Its NaNs are passed on to the chunk's outputs `y`.
    FALTUNG_NOINLINE Survey clean(std::size_t count, Sample* y, const Chunk& chunk) const {
        Survey survey;
        Real largest = 0;
        for (std::size_t part = 0; part < parts; ++part) {
            Real* plane = block_.re + part * fft_.size();
            for (std::size_t i = 0, marked = chunk.skip; i < count; ++i) {
                if (magnitude_bits(plane[i]) < power_bits<Real>(safe_exponent)) [[likely]]
                    continue;
                const Finiteness kind = finiteness(plane[i]);
                if (kind == Finiteness::finite) {
                    largest = std::max(largest, std::abs(plane[i]));
                    continue;
                }
                plane[i] = 0;
                (kind == Finiteness::nan ? survey.nan : survey.infinite) = true;
                if (kind == Finiteness::infinite) continue;
                const std::size_t end = std::min(i + problem_.taps, chunk.skip + chunk.count);
                for (marked = std::max(marked, i); marked < end; ++marked)
                    std::fill_n(reals(y + (marked - chunk.skip)), parts, special_.nan);
            }
        }
        if (largest != 0) survey.shift = std::ilogb(largest) + 1 - safe_exponent;
        scale(-survey.shift);
        return survey;
    }

    /// Convolves the finite values of a chunk again, if it is contaminated.
    Survey redo(std::size_t at, int filter_shift) const {
        const Chunk chunk = chunk_at(at);
        if (std::none_of(reals(y_ + at), reals(y_ + at + chunk.count), [](const Real& y) { return suspect(y); }))
            return {};
        std::fill_n(reals(y_ + at), parts * chunk.count, Real{0});
        load(x_, chunk.start, chunk.inputs);
        const Survey survey = clean(chunk.inputs, y_ + at, chunk);
        convolve();
        scale(survey.shift + filter_shift);
        samples().from(chunk.skip).copy_to(y_ + at, chunk.count, true, fft_.kernels());
        return survey;
    }

    /// Replaces the block by its signs, or by those of its infinities alone. Tells whether any value was not finite.
    FALTUNG_NOINLINE bool keep_signs(bool of_infinities) const {
        bool any = false;
        for (Real& value : all_reals()) {
            const Finiteness kind = finiteness(value);
            const bool kept =
                kind == Finiteness::infinite || (kind == Finiteness::finite && !of_infinities && value != 0);
            any |= kind != Finiteness::finite;
            value = kept ? std::copysign(Real{1}, value) : 0;
        }
        return any;
    }

    static Index non_finite_parts(const Signal<Sample>& signal, Index index) {
        const Sample sample = signal.at(index);
        return (is_finite(reals(&sample)[0]) ? 0 : 1) + (parts == 1 || is_finite(reals(&sample)[parts - 1]) ? 0 : 1);
    }

    /// Adds the products with taps [from, from + taps) in which the tap, or else the sample, is not finite.
    FALTUNG_NOINLINE void mark(std::size_t from, std::size_t taps, bool of_taps) const {
        load({h_}, as_index(from), taps, from);
        if (!keep_signs(of_taps) && of_taps) return;
        prepare();
        // Output i meets the values (i − last, i − first] of the input in question. With a boundary it meets all taps.
        const Signal<Sample> input = of_taps ? Signal<Sample>{h_.subspan(from, taps)} : x_;
        const bool all = of_taps && x_.boundary != Boundary::zero;
        const Index first = all ? -as_index(taps) : as_index(from);
        const Index last = as_index(all ? problem_.length + h_.size() : from + (of_taps ? problem_.length : taps));
        for (std::size_t at = 0; at < problem_.count; at += step_) {
            const Chunk chunk = chunk_at(at);
            load(x_, chunk.start, chunk.inputs);
            if (!keep_signs(!of_taps) && !of_taps) continue;
            convolve();
            Index i = as_index(problem_.first + at);
            Index products = 0;
            const Index end = of_taps ? std::min(i - first, as_index(taps)) : i - first;
            for (Index j = of_taps ? std::max<Index>(i - last, 0) : i - last; j < end; ++j)
                products += non_finite_parts(input, j);
            for (std::size_t k = 0; k < chunk.count; ++k, ++i) {
                products += non_finite_parts(input, i - first) - non_finite_parts(input, i - last);
                const Real unanimous = static_cast<Real>(products) - Real{0.5};
                for (std::size_t part = 0; products > 0 && part < parts; ++part) {
                    const Real signs = block_.re[part * fft_.size() + chunk.skip + k];
                    reals(y_ + at + k)[part] += signs > unanimous    ? special_.infinity
                                                : signs < -unanimous ? -special_.infinity
                                                                     : special_.nan;
                }
            }
        }
    }

    const ScrambledFft<Real>& fft_;
    const Problem& problem_;
    std::size_t step_;
    Signal<Sample> x_;
    std::span<const Sample> h_;
    Sample* y_;
    Planar<Real> block_;
    Real* spectrum_;
    NonFinite<Real> special_;
};

FALTUNG_END_NAMESPACE
