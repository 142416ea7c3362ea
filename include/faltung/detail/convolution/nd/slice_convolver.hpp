// Convolves an array slice by slice, so that none takes on the rounding errors of another. Slices that are not
// row-major are copied through a buffer, a strip of neighbours at a time.
#pragma once

#include "../prepared_filter.hpp"
#include "convolve_nd_into.hpp"
#include "signal_spectra.hpp"
#include "slicing.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// `Element` is that of x. Integers are convolved as they are, and all else as `Result`.
template <class Element, class Tap, class Result>
class SliceConvolver {
public:
    /// The result is not empty, and `h` is from `Slicing::filters`. The arguments must outlive the convolver.
    SliceConvolver(const char* function, const Slicing& slicing, const ConvolveOptions& options, const Element* x,
                   std::span<const Tap> h, Result* y)
        : function_(function), slicing_(slicing), options_(options), x_(x + slicing.x.origin), h_(h), y_(y),
          x_slice_(slicing.slice_of(slicing.x.shape)), y_slice_(slicing.slice_of(slicing.y_shape)),
          problem_(x_slice_, slicing.slice_of(slicing.h_shape), options.mode, options.boundary),
          inputs_(problem_.product(&Problem::length)), taps_(problem_.taps()), outputs_(problem_.outputs()),
          slices_(checked_elements(function, slicing.y_shape) / outputs_),
          h_strides_(slicing.slice_after_slice(slicing.used_filters())), y_strides_(row_major(slicing.y_shape)) {
        for (std::size_t axis = 0; axis < y_slice_.size(); ++axis)
            if (slicing.y_shape[axis] > y_slice_[axis]) across_ = axis;
    }

    void run() const {
        if (slices_ == 1) return run_whole(problem_);
        if (h_.size() == taps_) {
            const NdProblem whole(slicing_.x.shape, slicing_.used_filters(), options_.mode, options_.boundary);
            if (keeps_slices_apart(whole)) return run_whole(whole);
        }
        ConvolveOptions each = options_;
        each.threads = slices_ < least_shared ? options_.threads : 1;
        if constexpr (!std::integral<Result>)
            if (problem_.axes.size() == 1 && taps_ <= inputs_) return run_lines(each);
        share(output_cost * static_cast<double>(outputs_), [&](std::size_t begin, std::size_t end) {
            run_slices(begin, end,
                       [&](std::span<const Input> x, std::span<const Tap> h, Result* y, const Element* /*source*/) {
                           convolve_nd_into(function_, x, h, problem_, each, y);
                       });
        });
    }

private:
    using Input = std::conditional_t<std::integral<Result>, Element, Result>;

    static constexpr std::size_t least_shared = 8;       // fewer slices use the threads one after another
    static constexpr std::size_t least_bank = 4;         // fewer filters would not pay for keeping the spectra
    static constexpr std::size_t strip_bytes = 16 << 10; // short slices go in strips that stay in the cache
    static constexpr double output_cost = 3;             // nanoseconds, roughly

    /// With one filter for all, the direct sum over the whole array is faster, and so are exact sums.
    [[nodiscard]] bool keeps_slices_apart(const NdProblem& whole) const {
        if (options_.method == Method::direct) return true;
        if (options_.method != Method::automatic || options_.fft_size != 0) return false;
        if constexpr (std::integral<Result>) {
            return true;
        } else {
            NdProblem simple = whole;
            simple.simplify(0);
            return whole.axes.size() > 1 &&
                   Tiler<Result>(simple, active_isa()).choose(function_, options_).strategy.method == Method::direct;
        }
    }

    void run_whole(const NdProblem& problem) const {
        const Strided& x = slicing_.x;
        const bool copies = !std::is_same_v<Element, Input> || !is_row_major(x.shape, x.strides);
        Scratch<Input> copy(copies ? x.elements : 0);
        if (copies) restride(x.shape, x_, x.strides, copy.data(), row_major(x.shape));
        convolve_nd_into(function_, std::span(copies ? copy.data() : as_input(x_), x.elements), h_, problem, options_,
                         y_);
    }

    /// All lines share one convolver, and a filter is prepared only if it is not that of the line before.
    void run_lines(const ConvolveOptions& each) const {
        const Convolver<Result> convolver(function_, problem_.axes[0], each,
                                          h_.size() == taps_ ? Use::repeated : Use::once, kind_of_taps<Result>(h_));
        const bool is_bank = slicing_.x.strides[across_] == 0 && slicing_.y_shape[across_] >= least_bank &&
                             convolver.strategy().method != Method::direct && each.method != Method::overlap_add;
        if (is_bank) return run_bank(convolver);
        share(convolver.strategy().cost, [&](std::size_t begin, std::size_t end) {
            Scratch<RealOf<Result>> memory(convolver.work_reals() + convolver.filter_reals());
            RealOf<Result>* work = memory.data();
            std::optional<PreparedFilter<Result>> filter;
            const Tap* prepared = nullptr;
            run_slices(begin, end,
                       [&](std::span<const Input> x, std::span<const Tap> h, Result* y, const Element* /*source*/) {
                           if (!filter || h.data() != prepared)
                               filter.emplace(convolver, h, work + convolver.work_reals(), work);
                           prepared = h.data();
                           filter->convolve(x, y, work);
                       });
        });
    }

    /// Neighbouring lines have one signal, and share its transform.
    void run_bank(const Convolver<Result>& convolver) const {
        const unsigned threads =
            threads_for(options_.threads, convolver.strategy().cost * static_cast<double>(slices_));
        parallel_for(threads, slices_, [&](std::size_t begin, std::size_t end) {
            SignalSpectra<Result> spectra(convolver.problem(), convolver.strategy());
            const Element* transformed = nullptr;
            run_slices(
                begin, end, [&](std::span<const Input> x, std::span<const Tap> h, Result* y, const Element* source) {
                    if (source != transformed) spectra.transform(x);
                    transformed = source;
                    if (spectra.convolve(h, y)) return;
                    Scratch<RealOf<Result>> memory(convolver.work_reals() + convolver.filter_reals());
                    RealOf<Result>* work = memory.data();
                    PreparedFilter<Result>(convolver, h, work + convolver.work_reals(), work).convolve(x, y, work);
                });
        });
    }

    template <class Work>
    void share(double slice_cost, const Work& work) const {
        const unsigned most = slices_ < least_shared ? 1 : options_.threads;
        parallel_for(threads_for(most, slice_cost * static_cast<double>(slices_)), slices_, work);
    }

    /// Calls convolve(x, h, y, source) for slices [begin, end), in the row-major order of the other axes. `source` is
    /// where the slice of x lies in the caller's array.
    template <class Convolve>
    void run_slices(std::size_t begin, std::size_t end, const Convolve& convolve) const {
        const bool gathers = !std::is_same_v<Element, Input> || !is_row_major(x_slice_, slicing_.x.strides);
        const bool scatters = !is_row_major(y_slice_, y_strides_);
        const std::size_t neighbours = slicing_.y_shape[across_];
        const std::size_t sharing = problem_.axes.size() == 1 ? cache_line / sizeof(Result) : 1;
        const std::size_t width =
            std::min(neighbours, std::max(sharing, strip_bytes / sizeof(Result) / (inputs_ + outputs_)));
        StripBuffer<Input> x_strip(x_slice_, across_, inputs_, gathers ? width : 0);
        StripBuffer<Result> y_strip(y_slice_, across_, outputs_, scatters ? width : 0);
        const bool repeats = slicing_.x.strides[across_] == 0; // then one copy of x serves all neighbours
        const Element* gathered = nullptr;
        for (std::size_t count = 0; begin < end; begin += count) {
            count = std::min({width, end - begin, neighbours - begin % neighbours});
            x_strip.shape[across_] = y_strip.shape[across_] = count;
            const Element* x = x_ + offset(begin, slicing_.x.strides);
            const Tap* h = h_.data() + offset(begin, h_strides_);
            Result* y = y_ + offset(begin, y_strides_);
            if (repeats) x_strip.shape[across_] = 1;
            if (gathers && x != gathered)
                restride(x_strip.shape, x, slicing_.x.strides, x_strip.memory.data(), x_strip.strides);
            gathered = repeats ? x : nullptr;
            for (std::size_t i = 0; i < count; ++i) {
                const Element* source = x + displacement(i, slicing_.x.strides[across_]);
                const Input* in = gathers ? x_strip.slice(repeats ? 0 : i) : as_input(source);
                Result* out = scatters ? y_strip.slice(i) : y + displacement(i, y_strides_[across_]);
                convolve(std::span(in, inputs_), std::span(h + displacement(i, h_strides_[across_]), taps_), out,
                         source);
            }
            if (scatters) restride(y_strip.shape, y_strip.memory.data(), y_strip.strides, y, y_strides_);
        }
    }

    /// Row-major slices, an odd number of cache lines apart so that they spread over the cache's sets.
    template <class T>
    struct StripBuffer {
        StripBuffer(const Shape& slice_shape, std::size_t across, std::size_t size, std::size_t width)
            : shape(slice_shape), strides(row_major(slice_shape)), pitch(whole_lines<T>(size) | cache_line / sizeof(T)),
              memory(width * pitch) {
            strides[across] = displacement(pitch, 1);
        }
        T* slice(std::size_t index) { return memory.data() + index * pitch; }

        Shape shape;
        Strides strides;
        std::size_t pitch;
        Scratch<T> memory;
    };

    [[nodiscard]] std::ptrdiff_t offset(std::size_t slice, const Strides& strides) const {
        std::ptrdiff_t sum = 0;
        for (std::size_t axis = strides.size(); axis-- > 0;)
            if (slicing_.along[axis] == 0) {
                sum += displacement(slice % slicing_.y_shape[axis], strides[axis]);
                slice /= slicing_.y_shape[axis];
            }
        return sum;
    }

    /// For where the elements need no conversion.
    static const Input* as_input([[maybe_unused]] const Element* x) {
        if constexpr (std::is_same_v<Element, Input>) return x;
        return nullptr;
    }

    const char* function_;
    const Slicing& slicing_;
    const ConvolveOptions& options_;
    const Element* x_;
    std::span<const Tap> h_;
    Result* y_;
    Shape x_slice_, y_slice_;
    NdProblem problem_;                   // of a slice
    std::size_t inputs_, taps_, outputs_; // in a slice
    std::size_t slices_;
    Strides h_strides_, y_strides_;
    std::size_t across_ = 0; // the axis along which slices are neighbours
};

/// SliceConvolver::run, as a function that can be precompiled.
template <class Element, class Tap = Element, class Result = Tap>
void convolve_slices(const char* function, const Slicing& slicing, const ConvolveOptions& options, const Element* x,
                     std::span<const Tap> h, Result* y) {
    SliceConvolver<Element, Tap, Result>(function, slicing, options, x, h, y).run();
}

FALTUNG_PRECOMPILED_REALS(convolve_slices)

FALTUNG_END_NAMESPACE
