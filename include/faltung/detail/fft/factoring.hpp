// A length as a matrix, which is how both four-step transforms see it.
#pragma once

#include "../dispatch/isa.hpp"
#include "radices.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Instructions that a processor gets through in a nanosecond.
inline constexpr double instructions_per_ns = 9;

struct Factoring {
    Isa isa = Isa::portable;
    std::size_t rows = 1, columns = 1;
    Radices first, second;             // of `rows` and of `columns`
    double cost = Radices::impossible; // instructions
};

FALTUNG_END_NAMESPACE
