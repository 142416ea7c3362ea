// Transforms from reals to reals along some axes of an array with any strides, one axis after another.
#pragma once

#include "r2r_axis.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// An axis, and the transform along it.
struct R2rAlong {
    std::size_t axis;
    R2rProblem problem; // its length is that of the axis
};

template <class Real>
class R2rArray {
public:
    /// There is at least one axis to transform and no length of 0. No two outputs coincide.
    R2rArray(const Shape& shape, const std::vector<R2rAlong>& along, const Strides& from, const Strides& to) {
        // The first pass reads the input, so it goes along the axis whose samples are nearest there.
        std::size_t first = 0;
        for (std::size_t i = 1; i < along.size(); ++i)
            if (magnitude(from[along[i].axis]) < magnitude(from[along[first].axis])) first = i;
        axes_.reserve(along.size());
        for (std::size_t i = 0; i < along.size(); ++i) {
            const R2rAlong& next = along[(first + i) % along.size()];
            axes_.emplace_back(next.problem, shape, next.axis, i == 0 ? from : to, to);
            work_reals_ = std::max(work_reals_, axes_.back().work_reals());
        }
    }

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }

    /// `in` and `out` point to element (0, 0, ...). The arrays share no element, or else all, under the same strides.
    /// `work` holds work_reals() and starts on a cache line; if it is null, the call borrows what it needs.
    void run(const Real* in, Real* out, Real scale, Real* work, unsigned most_threads) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals_);
        for (const R2rAxis<Real>& axis : axes_) {
            axis.run(in, out, scale, work != nullptr ? work : borrowed.data(), most_threads);
            in = out;
            scale = 1;
        }
    }

private:
    std::vector<R2rAxis<Real>> axes_;
    std::size_t work_reals_ = 0;
};

FALTUNG_END_NAMESPACE
