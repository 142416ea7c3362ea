// The tables and arguments of the kernels that change the rate, and of those that work frame by frame.
#pragma once

#include "../../base/macros.hpp"
#include "sparse_table.hpp"

#include <cstddef>
#include <cstdint>

FALTUNG_BEGIN_DETAIL

/// Each output is the dot product of a row of taps with as many neighbouring inputs. The rows take turns.
template <class Real>
struct PolyphaseRows {
    const Real* taps;
    const std::size_t* advances; // by row: how far the inputs move on after it
    std::size_t count;
    std::size_t length; // a multiple of the vector width
};

/// Rows for every fraction of a sample: in each of 2^segment_bits equal segments, every tap is a cubic.
template <class Real>
struct CubicRows {
    const Real* coefficients; // by segment, then by vector of taps, then by power from 0 to 3
    int segment_bits;
    std::size_t length; // a multiple of the vector width
};

/// The fraction (bits + rest/denominator)/2^62. Sums of such fractions are exact, so a position never drifts.
struct ExactFraction {
    static constexpr int width = 62;
    std::uint64_t bits = 0, rest = 0;
};

/// The distance between two outputs, in inputs.
struct ExactIncrement {
    std::size_t whole;
    ExactFraction fraction;
    std::uint64_t denominator;
};

/// A filter's polyphase components, in reverse, a row for each. For complex samples each tap stands twice.
template <class Real>
struct ComponentRows {
    const Real* taps;
    std::size_t length;   // in reals: a multiple of the vector width
    std::size_t last_row; // it also serves all later phases, which have no taps
    std::size_t up;
    std::size_t whole, rest; // the inputs move on by `whole` reals after each output, and the phase by `rest`
};

/// Outputs that a decimator sums at once: a multiple of every vector's lanes.
inline constexpr std::size_t decimator_tile = 16;

/// Frames of `length` reals, which start a pitch apart.
struct TaperShape {
    std::size_t length, frames, from_pitch, to_pitch;
};

template <class Real>
struct PolyphaseKernels {
    std::size_t lanes; // reals in a vector
    std::size_t (*tabulated)(const PolyphaseRows<Real>& rows, std::size_t& row, const Real* x, Real* y,
                             std::size_t count);
    std::size_t (*cubic)(const CubicRows<Real>& rows, const ExactIncrement& increment, ExactFraction& position,
                         const Real* x, Real* y, std::size_t count);
};

template <class Real>
struct UpfirdnKernels {
    struct ForSamples {
        void (*dot_products)(const ComponentRows<Real>& rows, std::size_t phase, const Real* x, Real* y,
                             std::size_t count);
        void (*decimate)(const ComponentRows<Real>& rows, const Real* x, Real* y, std::size_t count);
        Real (*fir)(const Real* x, const Real* h, std::size_t taps, Real* y, std::size_t count);
    };
    std::size_t lanes; // reals in a vector
    ForSamples real, complex;
    void (*sparse_fir)(const Real* x, SparseTaps<Real> taps, Real* y, std::size_t count);
    Real (*checksum)(const Real* y, std::size_t count);
    void (*add_times_i)(const Real* from, Real* to, std::size_t count);
};

template <class Real>
struct FrameKernels {
    void (*taper)(const Real* x, const Real* window, Real* y, TaperShape shape);
    void (*taper_and_add)(const Real* x, const Real* window, Real* y, TaperShape shape);
};

FALTUNG_END_NAMESPACE
