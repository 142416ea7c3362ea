// The result of the functions that return an array together with its shape.
#pragma once

#include "detail/base/push_macros.hpp"

#include <cstddef>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// A row-major array: the last axis varies fastest.
template <class Element>
struct NdArray {
    std::vector<Element> values;
    std::vector<std::size_t> shape;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
