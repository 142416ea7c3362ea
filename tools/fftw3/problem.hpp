// What a planner is asked for, in one form for all of FFTW's planners and precisions.
#pragma once

#include "precision.hpp"

#include <faltung/detail/fft/nd/storage.hpp>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace faltung::fftw3 {

using detail::Form;
using detail::Shape;
using detail::Storage;

/// Stored wisdom depends on these values.
enum class Kind : unsigned char { forward, backward, r2c, c2r, r2r };

/// Of split arrays, one part alone may be in place, or the real part of one may be the imaginary part of the other.
enum class Placement : unsigned char { apart, in_place, part_in_place };

/// The lengths and strides of the guru interface. Strides are in elements, as the caller counts them.
struct Dimensions {
    std::vector<fftw_iodim64> axes, loops;
};

template <class Dim>
std::vector<fftw_iodim64> widened(int rank, const Dim* dims) {
    if (rank < 0 || (rank > 0 && dims == nullptr)) throw std::invalid_argument("no such rank");
    std::vector<fftw_iodim64> wide(static_cast<std::size_t>(rank));
    for (std::size_t i = 0; i < wide.size(); ++i) wide[i] = {dims[i].n, dims[i].is, dims[i].os};
    return wide;
}

/// One side of the advanced interface: arrays within larger, row-major ones. The defaults are the basic interface.
struct Embedding {
    const int* lengths = nullptr;
    int stride = 1, distance = 0;
};

struct Many {
    int rank;
    const int* lengths;
    int count = 1;
    Embedding from = {}, to = {};

    [[nodiscard]] Dimensions dimensions(Kind kind, bool in_place) const;
};

struct Operations {
    double additions = 0, multiplications = 0;
};

struct Problem {
    /// Throws if it is impossible. `given_kinds` has one for each axis of a transform from reals to reals.
    Problem(Kind what, const Dimensions& dimensions, Form from_form, Form to_form, const fftw_r2r_kind* given_kinds,
            Placement where);

    [[nodiscard]] bool in_place() const { return placement != Placement::apart; }
    [[nodiscard]] bool is_real() const { return kind == Kind::r2c || kind == Kind::c2r; }
    [[nodiscard]] bool is_inverse() const { return kind == Kind::backward || kind == Kind::c2r; }
    [[nodiscard]] std::size_t first_axis() const { return shape.size() - rank; }
    [[nodiscard]] Shape input_shape() const { return kind == Kind::c2r ? halved() : shape; }

    /// Whether the output of a line can fall on the input of another, so that the input has to be copied first.
    [[nodiscard]] bool needs_copy() const;

    /// Strides without gaps for that copy, in the input's order.
    [[nodiscard]] Storage compact_input() const;

    /// Its name in wisdom, which is the same in every release and on every machine.
    [[nodiscard]] std::uint64_t fingerprint() const;

    /// Those of the textbook's radix-2 algorithm, as if every length were a power of two.
    [[nodiscard]] Operations operations() const;

    [[nodiscard]] std::string describe() const;

    Kind kind;
    Placement placement;
    bool is_empty = false;                // whether a loop has a count of 0
    Shape shape;                          // of the signal: the loops, and then the axes of the transform; never empty
    std::size_t rank = 0;                 // the number of those axes; 0 for a copy
    Storage from, to;                     // in reals
    std::vector<fftw_r2r_kind> r2r_kinds; // one for each axis

private:
    void add(const fftw_iodim64& dimension);
    [[nodiscard]] Shape halved() const;
};

} // namespace faltung::fftw3
