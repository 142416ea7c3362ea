// A convolution in many dimensions is a 1-D problem along each axis.
#pragma once

#include "../../base/shape.hpp"
#include "../problem.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct NdProblem {
    /// Short last axes along which the filter has one tap, as the colours of an image, travel together as channels.
    /// A longer one stays an axis, so that it can be cut.
    static constexpr std::size_t most_channels = 16;

    std::vector<Problem> axes; // at least one; those of one sample and one tap are left out
    std::size_t channels = 1;

    NdProblem() = default;

    /// Neither array may be empty.
    NdProblem(const Shape& x, const Shape& h, Mode mode, Boundary boundary) {
        for (std::size_t axis = 0; axis < x.size(); ++axis)
            if (x[axis] > 1 || h[axis] > 1) axes.push_back(Problem::of(x[axis], h[axis], mode, boundary));
        if (axes.empty()) axes.push_back({1, 1, 0, 1});
    }

    [[nodiscard]] std::size_t product(std::size_t Problem::* size) const {
        std::size_t all = 1;
        for (const Problem& axis : axes) all *= axis.*size;
        return all;
    }
    [[nodiscard]] std::size_t taps() const { return product(&Problem::taps); }
    [[nodiscard]] std::size_t inputs() const { return product(&Problem::length) * channels; }
    [[nodiscard]] std::size_t outputs() const { return product(&Problem::count) * channels; }
    [[nodiscard]] Boundary boundary() const { return axes[0].boundary; }

    /// Makes the smaller array the filter, if the boundary allows, and finds the channels. Tells whether x and h change
    /// places.
    bool simplify(std::size_t fft_size) {
        const bool swapped = boundary() == Boundary::zero && taps() > product(&Problem::length);
        if (swapped)
            for (Problem& axis : axes) std::swap(axis.length, axis.taps);
        find_channels(fft_size);
        return swapped;
    }

    /// Takes as many channels as a tile of `fft_size` has room for.
    void find_channels(std::size_t fft_size) {
        const std::size_t most = fft_size == 0 ? most_channels : std::min(most_channels, fft_size / taps());
        for (; axes.size() > 1 && is_channel(axes.back(), most / channels); axes.pop_back())
            channels *= axes.back().length;
    }

private:
    static bool is_channel(const Problem& axis, std::size_t most) {
        return axis.taps == 1 && axis.count == axis.length && axis.length <= most;
    }
};

inline void require_equal_ranks(const char* function, const Shape& x, const Shape& h) {
    if (x.size() != h.size())
        fail(function, {"x has ", x.size(), " axes and h has ", h.size(), ", but they must have equally many"});
}

[[noreturn]] inline void fail_to_fit(const char* function, const Shape& x, const Shape& h) {
    fail(function,
         {"the valid mode needs one array to fit within the other, but x is ", name_of(x), " and h is ", name_of(h)});
}

/// The shape of the result. Fails if the shapes do not go together.
inline Shape result_shape(const char* function, const Shape& x, const Shape& h, Mode mode) {
    require_equal_ranks(function, x, h);
    Shape shape(x.size());
    if (checked_elements(function, x) == 0 || checked_elements(function, h) == 0) return shape;
    bool x_longer = false;
    bool h_longer = false;
    for (std::size_t axis = 0; axis < x.size(); ++axis) {
        shape[axis] = Problem::of(x[axis], h[axis], mode, Boundary::zero).count;
        x_longer |= x[axis] > h[axis];
        h_longer |= h[axis] > x[axis];
    }
    if (mode == Mode::valid && x_longer && h_longer) fail_to_fit(function, x, h);
    return shape;
}

FALTUNG_END_NAMESPACE
