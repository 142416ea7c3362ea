// The tables of the kernels that change the rate, and of those that work frame by frame.
#pragma once

#include "../kernels/arguments/multirate_arguments.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
struct PolyphaseKernels {
    std::size_t lanes; // reals in a vector
    std::size_t (*tabulated)(const PolyphaseRows<Real>& rows, std::size_t& row, const Real* x, Real* y,
                             std::size_t count);
    std::size_t (*cubic)(const CubicRows<Real>& rows, const ExactStep& step, ExactFraction& position, const Real* x,
                         Real* y, std::size_t count);
};

template <class Real>
struct FrameKernels {
    void (*taper)(const Real* x, const Real* window, Real* y, TaperShape shape);
    void (*taper_and_add)(const Real* x, const Real* window, Real* y, TaperShape shape);
};

FALTUNG_END_NAMESPACE
