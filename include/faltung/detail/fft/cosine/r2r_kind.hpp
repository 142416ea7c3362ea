// The transforms from reals to reals, "r2r" for short.
#pragma once

#include "../../../options.hpp"
#include "../../dispatch/dispatch.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// The cosine and sine transforms are SciPy's, unscaled. With X the DFT, `halfcomplex` is Re X[0], ..., Re X[n/2],
/// Im X[(n − 1)/2], ..., Im X[1], and `hartley` is Re X − Im X.
enum class R2rKind : unsigned char {
    dct1,
    dct2,
    dct3,
    dct4,
    dst1,
    dst2,
    dst3,
    dst4,
    halfcomplex,
    halfcomplex_inverse,
    hartley,
};

struct R2rProblem {
    R2rKind kind = R2rKind::dct2;
    std::size_t n = 1;
    bool orthogonal = false; // whether the samples that lie on an axis of symmetry are weighted to make it so
    Algorithm algorithm = Algorithm::automatic; // of the FFT within

    /// From 1 to 4, or 0 if it is no cosine or sine transform.
    [[nodiscard]] int type() const { return kind <= R2rKind::dst4 ? static_cast<int>(kind) % 4 + 1 : 0; }
    [[nodiscard]] bool is_sine() const { return kind >= R2rKind::dst1 && kind <= R2rKind::dst4; }

    /// The period of the signal's symmetric extension. The transform and its inverse together multiply by it.
    [[nodiscard]] std::size_t period() const { return type() == 0 ? n : 2 * half_period(); }
    [[nodiscard]] std::size_t half_period() const { return type() != 1 ? n : is_sine() ? n + 1 : n - 1; }

    [[nodiscard]] R2rProblem inverse() const {
        const int shift = type() == 2 || kind == R2rKind::halfcomplex           ? 1
                          : type() == 3 || kind == R2rKind::halfcomplex_inverse ? -1
                                                                                : 0;
        return {static_cast<R2rKind>(static_cast<int>(kind) + shift), n, orthogonal, algorithm};
    }

    /// The weight of an input on an axis of symmetry; an output there has half of it.
    template <class Real>
    [[nodiscard]] Real edge_weight(bool output) const {
        return orthogonal ? root_constants<Real, 8>.re[1] * (output ? 1 : 2) : 1;
    }
};

/// The widest kernels whose vectors are no longer than a run of so many samples, which is at least 2.
template <class Real>
const CosineKernels<Real>& cosine_kernels(std::size_t run, Isa isa) {
    return kernels<CosineKernels, Real>(widest_filled_by<Real>(run, isa));
}

FALTUNG_END_NAMESPACE
