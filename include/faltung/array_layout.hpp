// Where the elements of an array lie, and along which of its axes to work.
#pragma once

#include "detail/base/push_macros.hpp"

#include <cstddef>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// Element (i, j, ...) lies i·strides[0] + j·strides[1] + ... elements after element (0, 0, ...). Strides may have
/// either sign; none means row-major. With strides, a span starts at the lowest element that the layout reaches and is
/// at least long enough for the highest. Elements in between are never written.
struct ArrayLayout {
    std::vector<std::size_t> shape; ///< Of the signal.
    // NOLINTBEGIN(*-redundant-member-init): so that callers may leave these out without a warning
    std::vector<std::size_t> axes = {}; ///< Those transformed; none means all. A real transform halves the last listed.
    std::vector<std::ptrdiff_t> signal_strides = {};
    std::vector<std::ptrdiff_t> spectrum_strides = {};
    // NOLINTEND(*-redundant-member-init)
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
