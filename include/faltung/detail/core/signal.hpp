// A finite signal that can be read at any index, and the copies between samples and the kernels' planes.
#pragma once

#include "../../options.hpp"
#include "../base/macros.hpp"
#include "../base/samples.hpp"
#include "../dispatch/tables/convolution_table.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

using Index = std::ptrdiff_t;

constexpr Index as_index(std::size_t n) { return static_cast<Index>(n); }
constexpr std::size_t as_size(Index n) { return static_cast<std::size_t>(n); }

template <class Sample>
inline constexpr std::size_t reals_per_sample = is_complex<Sample> ? 2 : 1;

/// A stretch of the extended signal that copies `length` consecutive samples, forward or backward from `source`.
struct SourceRun {
    std::size_t source, length;
    bool backward;
};

/// The run that starts at `index`, for any boundary but `zero` and `odd`. Where one sample repeats, the run has length
/// 0.
FALTUNG_NOINLINE inline SourceRun run_at(Index index, Index size, Boundary boundary) {
    if (boundary == Boundary::nearest || size == 1) return {as_size(std::clamp<Index>(index, 0, size - 1)), 0, false};
    const Index period = boundary == Boundary::wrap ? size : boundary == Boundary::reflect ? 2 * size : 2 * size - 2;
    const Index phase = index % period + (index % period < 0 ? period : 0);
    if (phase < size) return {as_size(phase), as_size(size - phase), false};
    return {as_size(period - phase - (boundary == Boundary::reflect ? 1 : 0)), as_size(period - phase), true};
}

/// What stands at an index past an end under Boundary::odd. The signal is turned about that end, then about the image
/// of the other end, and so on. Every two turns shift it by twice the difference of its ends.
struct OddImage {
    std::size_t source = 0;           // the sample whose image it is
    std::size_t pivot = 0, other = 0; // the end that it lies past, and the other end
    std::size_t turns = 0;

    OddImage(Index index, std::size_t size) {
        if (size == 1) return;
        const std::size_t last = size - 1;
        const std::size_t beyond = index < 0 ? as_size(-index) : as_size(index) - last;
        turns = (beyond - 1) / last + 1;
        const std::size_t rest = beyond - (turns - 1) * last;
        source = (turns % 2 == 1) == (index < 0) ? rest : last - rest;
        (index < 0 ? other : pivot) = last;
    }

    /// The value, given those at `source`, `pivot` and `other`. The last of them is left out where its factor is 0,
    /// since it may be NaN.
    template <class Sample>
    [[nodiscard]] Sample value(const Sample& at_source, const Sample& at_pivot, const Sample& at_other) const {
        const Sample image = turns % 2 == 0 ? at_source : at_pivot + (at_pivot - at_source);
        return turns < 2 ? image : image + static_cast<RealOf<Sample>>(turns - turns % 2) * (at_pivot - at_other);
    }
};

/// Samples as the kernels take them: complex ones split into `re` and `im`, or interleaved in `re` if `im` is null;
/// real ones in `re`. Samples in `re` alone are called a row.
template <class Sample>
struct Planes {
    using Real = RealOf<Sample>;
    Real* re;
    Real* im;

    [[nodiscard]] Planes from(std::size_t at) const {
        return is_row() ? Planes{re + at * reals_per_sample<Sample>, im} : Planes{re + at, im + at};
    }

    void fill(std::size_t count, Sample value) const {
        if (is_row()) return static_cast<void>(std::fill_n(reinterpret_cast<Sample*>(re), count, value));
        std::fill_n(re, count, std::real(value));
        std::fill_n(im, count, std::imag(value));
    }

    void clear(std::size_t count) const {
        std::fill_n(re, is_row() ? count * reals_per_sample<Sample> : count, Real{0});
        if (!is_row()) std::fill_n(im, count, Real{0});
    }

    void set(std::size_t at, Sample value) const {
        const Planes place = from(at);
        *place.re = std::real(value);
        if constexpr (is_complex<Sample>) *(is_row() ? place.re + 1 : place.im) = value.imag();
    }

    void copy_from(const Sample* samples, std::size_t count, const ConvolutionKernels<Real>& kernels) const {
        if (is_row())
            kernels.copy(reals(samples), count * reals_per_sample<Sample>, re, count * reals_per_sample<Sample>);
        else
            kernels.split(reals(samples), {re, im}, count);
    }

    /// Replaces the samples, or adds to them.
    void copy_to(Sample* samples, std::size_t count, bool add, const ConvolutionKernels<Real>& kernels) const {
        if (!is_row())
            kernels.join({re, im}, reals(samples), count, add);
        else if (add)
            kernels.add(re, reals(samples), count * reals_per_sample<Sample>);
        else
            kernels.copy(re, count * reals_per_sample<Sample>, reals(samples), count * reals_per_sample<Sample>);
    }

    [[nodiscard]] bool is_row() const { return !is_complex<Sample> || im == nullptr; }
};

template <class Sample>
struct Signal {
    std::span<const Sample> samples;
    Boundary boundary = Boundary::zero;
    /// Boundary::odd gives zeros farther than this past the ends. Its values grow without bound, and in a block even
    /// those that meet no tap would add to the rounding errors.
    std::size_t reach = ~std::size_t{0};

    /// Whether [start, start + count) lies within the samples.
    [[nodiscard]] bool holds(Index start, std::size_t count) const {
        return start >= 0 && as_size(start) + count <= samples.size();
    }

    /// The value that stands at `index`.
    [[nodiscard]] Sample at(Index index) const {
        if (as_size(index) < samples.size()) return samples[as_size(index)];
        if (boundary == Boundary::zero) return {};
        if (boundary != Boundary::odd) return samples[run_at(index, as_index(samples.size()), boundary).source];
        if ((index < 0 ? as_size(-index) : as_size(index) + 1 - samples.size()) > reach) return {};
        const OddImage image(index, samples.size());
        return image.value(samples[image.source], samples[image.pivot], samples[image.other]);
    }

    /// Copies [start, start + count), going on past the ends as the boundary says.
    void read(Index start, std::size_t count, Planes<Sample> to,
              const ConvolutionKernels<RealOf<Sample>>& kernels) const {
        const std::size_t before = as_size(std::clamp<Index>(-start, 0, as_index(count)));
        const std::size_t end = as_size(std::clamp<Index>(as_index(samples.size()) - start, 0, as_index(count)));
        if (boundary == Boundary::zero && to.is_row() && end > before) { // two calls in place of three
            constexpr std::size_t parts = reals_per_sample<Sample>;
            const Real* from = reals(samples.data() + (start + as_index(before)));
            if (before > 0) kernels.copy(from, 0, to.re, parts * before);
            return kernels.copy(from, parts * (end - before), to.from(before).re, parts * (count - before));
        }
        if (before > 0) extend(start, before, to.re, to.im, kernels);
        if (end > before) to.from(before).copy_from(samples.data() + (start + as_index(before)), end - before, kernels);
        if (end < count) extend(start + as_index(end), count - end, to.from(end).re, to.from(end).im, kernels);
    }

private:
    using Real = RealOf<Sample>;

    /// Copies samples that all lie past one end. `re` and `im` are separate arguments, since GCC would pass a struct of
    /// them through the stack.
    void extend(Index start, std::size_t count, Real* re, Real* im, const ConvolutionKernels<Real>& kernels) const {
        if (boundary == Boundary::zero) return Planes<Sample>{re, im}.clear(count);
        copy_runs(start, count, re, im, kernels);
    }

    FALTUNG_NOINLINE void copy_runs(Index start, std::size_t count, Real* re, Real* im,
                                    const ConvolutionKernels<Real>& kernels) const {
        const Planes<Sample> to{re, im};
        if (boundary == Boundary::odd) {
            for (std::size_t i = 0; i < count; ++i) to.set(i, at(start + as_index(i)));
            return;
        }
        for (std::size_t done = 0, n = 0; done < count; done += n) {
            const SourceRun run = run_at(start + as_index(done), as_index(samples.size()), boundary);
            if (run.length == 0) return to.fill(count, samples[run.source]);
            n = std::min(run.length, count - done);
            if (!run.backward)
                to.from(done).copy_from(samples.data() + run.source, n, kernels);
            else
                for (std::size_t i = 0; i < n; ++i) to.set(done + i, samples[run.source - i]);
        }
    }
};

FALTUNG_END_NAMESPACE
