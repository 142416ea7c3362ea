// Convolves an array with one filter along each axis. Two neighbouring axes are swept together where their filters
// allow it. Every other axis is a convolution of its own, with a whole array in between.
#pragma once

#include "../repair/repair_edges.hpp"
#include "convolve_in_tiles.hpp"
#include "sweep.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The shape of the result, for `taps` along each axis; 0 leaves an axis alone. Fails if they do not go together.
inline Shape separable_shape(const char* function, const Shape& x, const Shape& taps, Mode mode) {
    if (taps.size() != x.size())
        fail(function, {"x has ", x.size(), " axes and there are ", taps.size(),
                        " filters, but each axis needs one, which may be empty"});
    Shape shape = x;
    if (checked_elements(function, x) == 0) return Shape(x.size());
    bool x_longer = false;
    bool h_longer = false;
    for (std::size_t axis = 0; axis < x.size(); ++axis) {
        if (taps[axis] == 0) continue;
        shape[axis] = Problem::of(x[axis], taps[axis], mode, Boundary::zero).count;
        x_longer |= x[axis] > taps[axis];
        h_longer |= taps[axis] > x[axis];
    }
    if (mode == Mode::valid && x_longer && h_longer) fail_to_fit(function, x, taps);
    return shape;
}

/// `Tap` is an integer for an integer result, and otherwise `Result` or its real type.
template <class Tap, class Result>
class SeparableConvolver {
public:
    /// The array is not empty, and its shape has passed `separable_shape`. The arguments must outlive the convolver.
    SeparableConvolver(const char* function, Shape shape, const std::vector<std::vector<Tap>>& filters,
                       const ConvolveOptions& options)
        : function_(function), shape_(std::move(shape)), filters_(filters), options_(options) {}

    template <class Element>
    std::vector<Result> run(std::span<const Element> x) {
        std::vector<Result> y;
        for (std::size_t end = shape_.size(); end > 0; --end) {
            if (filters_[end - 1].empty()) continue;
            const bool both = end > 1 && can_sweep(end - 2);
            if (both) --end;
            y = y.empty() ? filter(x, end - 1, both) : filter(std::span<const Result>(y), end - 1, both);
        }
        if (y.empty()) { // there is no filter, so only the type changes
            y.resize(x.size());
            if constexpr (std::integral<Result>) { // an unsigned value may not fit
                const Tap one = 1;
                convolve_into(function_, x, std::span(&one, 1), {x.size(), 1, 0, x.size()}, {}, y.data());
            } else {
                std::transform(x.begin(), x.end(), y.begin(), convert<Result, Element>);
            }
        }
        return y;
    }

private:
    using Real = RealOf<Result>;

    /// Whether this axis and the next can be swept together.
    [[nodiscard]] bool can_sweep([[maybe_unused]] std::size_t axis) const {
        if constexpr (RealType<Tap>) {
            if (elements(axis + 2, shape_.size()) > NdProblem::most_channels) return false;
            const bool meets_zeros = options_.boundary == Boundary::zero || options_.mode == Mode::valid;
            const auto suits = [&](const std::vector<Tap>& h) {
                return !h.empty() && h.size() <= max_sweep_taps &&
                       (!meets_zeros || std::all_of(h.begin(), h.end(), finite_sample<Tap>));
            };
            const bool open = options_.method == Method::automatic && options_.fft_size == 0;
            return (open || options_.method == Method::direct) && suits(filters_[axis]) && suits(filters_[axis + 1]);
        } else {
            return false;
        }
    }

    [[nodiscard]] Problem along(std::size_t axis) const {
        return Problem::of(shape_[axis], filters_[axis].size(), options_.mode, options_.boundary);
    }

    [[nodiscard]] std::size_t elements(std::size_t first_axis, std::size_t end_axis) const {
        std::size_t product = 1;
        for (std::size_t axis = first_axis; axis < end_axis; ++axis) product *= shape_[axis];
        return product;
    }

    /// Filters along `axis`, or along `both` that and the next.
    template <class Element>
    std::vector<Result> filter(std::span<const Element> x, std::size_t axis, [[maybe_unused]] bool both) {
        if constexpr (RealType<Tap>)
            if (both) {
                std::vector<Result> y;
                Operand<Result, Element>{x}.with_values([&](std::span<const Result> image) { y = sweep(image, axis); });
                return y;
            }
        // The axes before this one count as one, and so do those after it.
        const Shape shape{elements(0, axis), shape_[axis], elements(axis + 1, shape_.size())};
        const NdProblem problem(shape, {1, filters_[axis].size(), 1}, options_.mode, options_.boundary);
        shape_[axis] = along(axis).count;
        std::vector<Result> y;
        const Growth growth(y, checked_elements(function_, shape_));
        convolve_in_tiles(function_, x, std::span<const Tap>(filters_[axis]), problem, options_, y.data(), growth);
        return y;
    }

    /// The parts of a complex sample are two more channels.
    std::vector<Result> sweep(std::span<const Result> x, std::size_t axis) {
        const ImageProblem image{along(axis), along(axis + 1),
                                 elements(axis + 2, shape_.size()) * reals_per_sample<Result>, true};
        shape_[axis] = image.down.count;
        shape_[axis + 1] = image.across.count;
        std::vector<Result> y;
        const std::size_t outputs = checked_elements(function_, shape_);
        Growth growth(y, outputs);
        if (is_complex<Result>) std::exchange(growth, {}).reach(outputs); // the sweep counts reals

        std::vector<Real> taps = filters_[axis];
        taps.insert(taps.end(), filters_[axis + 1].begin(), filters_[axis + 1].end());
        const Sweep<Real> sweep(image, active_isa());
        const unsigned threads = threads_for(options_.threads, Sweep<Real>::cost(image, active_isa()));
        Scratch<Real> work(sweep.work_reals());
        for (std::size_t i = 0, images = elements(0, axis); i < images; ++i)
            sweep.run(reals(x.data()) + i * image.inputs(), taps.data(), reals(y.data()) + i * image.outputs(),
                      work.data(), threads, growth, i * image.outputs());
        return y;
    }

    const char* function_;
    Shape shape_; // of the array so far
    const std::vector<std::vector<Tap>>& filters_;
    const ConvolveOptions& options_;
};

/// SeparableConvolver::run, as a function that can be precompiled.
template <class Result, class Element = Result, class Tap = RealOf<Result>>
std::vector<Result> convolve_each_axis(const char* function, std::span<const Element> x, const Shape& shape,
                                       const std::vector<std::vector<Tap>>& filters, const ConvolveOptions& options) {
    return SeparableConvolver<Tap, Result>(function, shape, filters, options).run(x);
}

FALTUNG_PRECOMPILED_REALS(convolve_each_axis)

FALTUNG_END_NAMESPACE
