// How the numbers of an array lie in memory. From here on, strides are counted in reals.
#pragma once

#include "../../base/layout/strided.hpp"
#include "../../base/samples.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Complex numbers are interleaved if each imaginary part follows its real part, and split if it may lie anywhere.
enum class Form : unsigned char { real, interleaved, split };

template <class Sample>
inline constexpr Form form_of = is_complex<Sample> ? Form::interleaved : Form::real;

/// The reals of an element that lie together.
constexpr std::ptrdiff_t unit_of(Form form) { return form == Form::interleaved ? 2 : 1; }

struct Storage {
    Form form;
    Strides strides;
};

/// The same, with strides that are kept elsewhere.
struct StorageView {
    StorageView(Form own_form, const Strides& own_strides) : form(own_form), strides(own_strides) {}
    StorageView(const Storage& storage) : StorageView(storage.form, storage.strides) {} // NOLINT(*-explicit-*)

    Form form;
    const Strides& strides;
};

/// From strides that count elements.
inline Storage stored_as(Form form, const Strides& strides) {
    Storage storage{form, strides};
    for (std::size_t axis = 0; axis < strides.size(); ++axis) storage.strides[axis] *= unit_of(form);
    return storage;
}

/// Whether the array has no gaps, and its last axis varies fastest.
inline bool is_row_major(const Shape& shape, const Storage& storage) {
    std::ptrdiff_t stride = unit_of(storage.form);
    for (std::size_t axis = shape.size(); axis-- > 0; stride = displacement(shape[axis], stride))
        if (shape[axis] > 1 && storage.strides[axis] != stride) return false;
    return true;
}

/// The two parts of an element. `im` counts only in the split form; in the others it is `re` again.
template <class Real>
struct Address {
    Real* re;
    Real* im;

    [[nodiscard]] Address operator+(std::ptrdiff_t offset) const { return {re + offset, im + offset}; }
    [[nodiscard]] Address<const Real> read_only() const { return {re, im}; }
};

template <class Real>
Address<Real> address_of(Real* element) {
    return {element, element};
}

FALTUNG_END_NAMESPACE
