// The table of the kernels that stand before and after the FFT in a transform from reals to reals.
#pragma once

#include "../../base/macros.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// The most vectors of sums that a product with the whole matrix keeps in registers.
inline constexpr std::size_t max_r2r_sums = 12;

/// The longest columns that are transformed where they lie.
inline constexpr std::size_t max_r2r_column = 8;

/// How a bin of a real FFT becomes two reals.
enum class Rotation : unsigned char { cosine, sine, halfcomplex, hartley };

/// What halves the work of a product with the matrix.
enum class Symmetry : unsigned char {
    none,
    samples, ///< Sample n − 1 − j has the entries of sample j, negated for odd outputs.
    outputs, ///< Output n − 1 − k has the entries of output k, negated for odd samples.
};

/// kernels/cosine/ says what each does.
template <class Real>
struct CosineKernels {
    using Rotate = void (*)(const Real* in, Real* out, std::size_t n, const Real* table, Real factor);
    using Separate = void (*)(const Real* x, std::size_t n, Real* even, Real* odd, Real even_factor, Real odd_factor);
    using Product = void (*)(const Real* in, Real* out, std::size_t n, const Real* matrix, Real scale,
                             std::size_t count);

    std::size_t lanes;
    Separate separate[2]; // by whether the odd samples are reversed
    void (*merge)(const Real* halves, std::size_t n, Real* x, Real even_factor, Real odd_factor);
    void (*mirror)(const Real* x, std::size_t n, Real* up, Real* down, Real up_factor, Real down_factor);
    void (*mirrored_butterflies)(const Real* a, const Real* b, std::size_t n, Real* up, Real* down);
    void (*column_product)(const Real* in, std::ptrdiff_t in_pitch, Real* out, std::ptrdiff_t out_pitch, std::size_t n,
                           const Real* matrix, Real scale, std::size_t width);
    Rotate from_bins[4], to_bins[3];       // by Rotation
    Rotate from_tangled[2], to_tangled[2]; // by Rotation
    Rotate pair_ends[2], unpair_ends;      // by Rotation
    Product product[3][max_r2r_sums + 1];  // by Symmetry and vectors; null where there is none
};

FALTUNG_END_NAMESPACE
