// Convolution with Boundary::wrap by the convolution theorem: the DFTs of x and h, their product, and its inverse.
//
// A tile must be padded by the filter's size along every axis. A DFT of the array's own shape wraps around as the
// boundary does and needs no padding, so it wins once the filter is a good part of the array. It takes any lengths,
// and is therefore the FFT in natural order.
#pragma once

#include "../../fft/nd/real_inverse.hpp"
#include "../cost_model.hpp"
#include "../repair/probe.hpp"
#include "nd_problem.hpp"
#include "wrapped_filter.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Axes along which the filter has one tap are not transformed. Each index along them is a slice, and all slices share
/// the filter's spectrum.
template <class Sample>
class CircularConvolver {
public:
    using Real = RealOf<Sample>;

    /// The predicted time in nanoseconds, or the largest double where it cannot win or cannot run.
    static double cost(const NdProblem& problem) {
        constexpr double never = std::numeric_limits<double>::max();
        const std::size_t elements = problem.product(&Problem::length) * problem.channels;
        const CostModel<Sample> model(active_isa());
        const auto block = model.block_size_from(elements);
        const double radix_2_stage = // for one element
            natural_order * model.transform(block) / static_cast<double>(block) / std::log2(static_cast<double>(block));
        std::size_t points = 1;
        double each = 0;
        for (const Problem& axis : problem.axes) {
            if (!is_transformed(axis)) continue;
            if (axis.length > max_fft_size) return never;
            // Along a single axis, padding a tile costs no more than the padding inside Bluestein's algorithm.
            if (problem.axes.size() == 1 && !has_radices(axis.length)) return never;
            points *= axis.length;
            each += has_radices(axis.length) ? radix_2_stage * std::log2(static_cast<double>(axis.length))
                                             : awkward_cost(axis.length);
        }
        const double setup = planning - (problem.axes.size() > 1 ? tiling : 0);
        return points == 1 ? never : setup + each * static_cast<double>(2 * elements + points);
    }

    /// The problem's cost is not the largest double.
    explicit CircularConvolver(const NdProblem& problem) : axes_(problem.axes) {
        if (problem.channels > 1) axes_.push_back({problem.channels, 1, 0, problem.channels});
        const std::size_t rank = axes_.size();
        Shape y_shape(rank);
        x_shape_ = period_ = slices_ = y_shape;
        for (std::size_t axis = 0; axis < rank; ++axis) {
            const Problem& along = axes_[axis];
            x_shape_[axis] = along.length;
            y_shape[axis] = along.count;
            period_[axis] = is_transformed(along) ? along.length : 1;
            slices_[axis] = is_transformed(along) ? 1 : along.length;
            if (is_transformed(along)) transformed_.push_back(axis);
        }
        y_strides_ = row_major(y_shape);

        // The spectrum of each slice is contiguous, wherever the slice lies in x.
        const Shape bins = spectrum_shape(period_, transformed_.back(), domain);
        spectrum_ = {Form::interleaved, row_major(bins, 2)};
        bin_reals_ = as_size(spectrum_.strides[0]) * bins[0];
        pitch_ = whole_lines<Real>(bin_reals_);
        const Strides between = row_major(slices_, as_index(pitch_));
        for (std::size_t axis = 0; axis < rank; ++axis)
            if (period_[axis] == 1) spectrum_.strides[axis] = between[axis];
    }

    /// Writes all outputs to `y`. False if the transforms met NaN, infinity or overflow, which spoils them.
    bool run(const Sample* x, std::span<const Sample> h, Sample* y, unsigned threads) const {
        const Loops slices(slices_, spectrum_.strides, y_strides_, slices_.size());
        Scratch<Real> memory((1 + slices.count()) * pitch_);
        Real* filter = memory.data();
        Real* signal = filter + pitch_;

        // One period of the filter waits where the spectrum of x will be.
        const WrappedFilter<Sample> wrapped(axes_);
        wrapped.write(h, reinterpret_cast<Sample*>(signal));
        RowColumn<Real> fft = forward(period_);
        fft.run(address_of(signal).read_only(), address_of(filter), nullptr, threads);
        if (slices.count() > 1) fft = forward(x_shape_);
        fft.run(address_of(reals(x)), address_of(signal), nullptr, threads);

        // The kernel needs at least a whole vector, so it also multiplies the padding of each spectrum.
        const auto multiply = kernels<FftKernels, Real>(active_isa()).multiply_points;
        for (Real* bins = filter; bins != signal + slices.count() * pitch_; bins += pitch_) {
            std::fill(bins + bin_reals_, bins + pitch_, Real{0});
            if (bins != filter)
                multiply(bins, filter, bins, pitch_ / 2, {false, 1 / static_cast<Real>(wrapped.size())});
        }

        const ArrayProblem<Real> back{
            x_shape_, transformed_, spectrum_, stored_as(form_of<Sample>, y_strides_), {true, 1}};
        const auto inverse = [&] {
            if constexpr (is_complex<Sample>)
                return RowColumn<Real>::template planned<domain>(back);
            else
                return RealInverse<Real>(back, true, RealLinesTag<RealLines::rows>());
        }();
        inverse.run(address_of(signal).read_only(), address_of(reals(y)), nullptr, threads);
        for (std::size_t i = 0; i < slices.count(); ++i)
            if (is_spoiled(y + slices.at(i).to)) return false;
        repeat(y);
        return true;
    }

private:
    static constexpr Domain domain = is_complex<Sample> ? Domain::complex : Domain::real;
    // In nanoseconds: planning the transforms; and choosing and setting up tiles, which their own cost leaves out.
    static constexpr double planning = 2200, tiling = 1400;
    static constexpr double natural_order = 1.2; // the time of these transforms beside scrambled ones of their size

    static bool is_transformed(const Problem& axis) { return axis.taps > 1 && axis.length > 1; }

    /// Nanoseconds for each element along an axis whose length has a large prime factor.
    static double awkward_cost(std::size_t length) {
        const double instructions = choose_complex<Real>(length, isa_for<Real>(active_isa())).shape.cost;
        return instructions / instructions_per_ns / static_cast<double>(length * samples_per_point<Sample>);
    }

    [[nodiscard]] RowColumn<Real> forward(const Shape& shape) const {
        constexpr RealLines where = is_complex<Sample> ? RealLines::anywhere : RealLines::rows;
        return RowColumn<Real>::template planned<domain, where>(
            {shape, transformed_, stored_as(form_of<Sample>, row_major(shape)), spectrum_, {false, 1}});
    }

    /// Looks at the first and the last output of a slice's period, since a bad value reaches all of them.
    [[nodiscard]] bool is_spoiled(const Sample* slice) const {
        const Sample* last = slice;
        for (const std::size_t axis : transformed_) last += displacement(period_[axis] - 1, y_strides_[axis]);
        return any_suspect(slice, 1, 1) || any_suspect(last, 1, 1);
    }

    /// Fills the outputs past the first period of each axis.
    void repeat(Sample* y, std::size_t axis = 0) const {
        const auto is_longer = [](const Problem& along) { return along.count > along.length; };
        const std::size_t stride = as_size(y_strides_[axis]);
        if (std::any_of(axes_.begin() + as_index(axis + 1), axes_.end(), is_longer))
            for (std::size_t i = 0; i < axes_[axis].length; ++i) repeat(y + i * stride, axis + 1);
        repeat_period(y, axes_[axis].count * stride, axes_[axis].length * stride);
    }

    std::vector<Problem> axes_; // the channels are one more
    std::vector<std::size_t> transformed_;
    Shape x_shape_, period_, slices_; // the last two have 1 along each other's axes
    Strides y_strides_;
    Storage spectrum_;
    std::size_t bin_reals_, pitch_; // in the spectrum of a slice, and from one to the next
};

FALTUNG_END_NAMESPACE
