// Copies an array together with what its boundary puts past the ends. A slab is all that has one index along an axis:
// a pixel with its channels, a row, or a plane.
#pragma once

#include "../../core/signal.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../operand.hpp"
#include "nd_problem.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Writes the `count` values of a slab past an end under Boundary::odd, from those of the slabs that `image` names.
template <class Real>
void write_odd_image(OddImage image, const Real* source, const Real* pivot, const Real* other, Real* to,
                     std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) to[i] = image.value(source[i], pivot[i], other[i]);
}

/// `length` slabs of `width` reals each, which go on past both ends as the boundary says.
template <class Real>
struct Slabs {
    const Real* first;
    std::size_t length, width;
    Boundary boundary;

    /// Copies slabs [start, start + count).
    void read(Index start, std::size_t count, Real* to, const ConvolutionKernels<Real>& kernels) const {
        if (width == 1) return Signal<Real>{{first, length}, boundary}.read(start, count, {to, nullptr}, kernels);
        for (std::size_t i = 0, run = 1; i < count; i += run) {
            const Index index = start + as_index(i);
            const bool inside = as_size(index) < length;
            run = inside ? std::min(count - i, length - as_size(index)) : 1;
            if (inside)
                kernels.copy(slab(as_size(index)), run * width, to + i * width, run * width);
            else
                read_outside(index, to + i * width);
        }
    }

    /// Copies one slab that lies past an end.
    void read_outside(Index index, Real* to) const {
        if (boundary == Boundary::zero) {
            std::fill_n(to, width, Real{0});
        } else if (boundary == Boundary::odd) {
            const OddImage image(index, length);
            write_odd_image(image, slab(image.source), slab(image.pivot), slab(image.other), to, width);
        } else {
            std::copy_n(slab(run_at(index, as_index(length), boundary).source), width, to);
        }
    }

private:
    [[nodiscard]] const Real* slab(std::size_t index) const { return first + index * width; }
};

/// Tiles are loaded by copying, and Boundary::odd needs arithmetic. So with that boundary the tiles are cut from a copy
/// of the array that reaches as far past its ends as the filter does.
template <class Sample>
class OddExtension {
public:
    using Real = RealOf<Sample>;

    /// Every sample of the problem reaches an output. The problem must outlive this.
    explicit OddExtension(const NdProblem& problem) : problem_(problem) {}

    /// The problem on the copy, which never looks past the ends. Fails if the copy would be too large.
    static NdProblem extended(const char* function, NdProblem problem) {
        Shape shape(problem.axes.size() + 1, problem.channels);
        for (std::size_t axis = 0; axis < problem.axes.size(); ++axis) {
            Problem& along = problem.axes[axis];
            along = {along.input_count(), along.taps, along.taps - 1, along.count};
            shape[axis] = along.length;
        }
        checked_elements(function, shape);
        return problem;
    }

    void write(const Sample* x, Sample* to) const { write(0, reals(x), reals(to)); }

private:
    void write(std::size_t axis, const Real* x, Real* to) const {
        const Problem& along = problem_.axes[axis];
        std::size_t x_width = problem_.channels * reals_per_sample<Sample>;
        std::size_t width = x_width;
        for (std::size_t later = axis + 1; later < problem_.axes.size(); ++later) {
            x_width *= problem_.axes[later].length;
            width *= problem_.axes[later].input_count();
        }
        const std::size_t before = as_size(-along.input_start());
        Real* inside = to + before * width;
        if (width == x_width)
            std::copy_n(x, along.length * width, inside);
        else
            for (std::size_t i = 0; i < along.length; ++i) write(axis + 1, x + i * x_width, inside + i * width);
        const Slabs<Real> slabs{inside, along.length, width, Boundary::odd};
        for (std::size_t i = 0; i < along.input_count(); ++i)
            if (i - before >= along.length) slabs.read_outside(as_index(i - before), to + i * width);
    }

    const NdProblem& problem_;
};

FALTUNG_END_NAMESPACE
