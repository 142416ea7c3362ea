// The checks of options that transforms and convolutions share.
#pragma once

#include "../../options.hpp"
#include "error.hpp"

#include <cstddef>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

inline void require_fft_size(const char* function, std::size_t size) {
    if (size > max_fft_size)
        fail<std::length_error>(function, {"a transform of ", size, " points is past the limit of ", max_fft_size});
}

template <class Enum>
void require_known(const char* function, const char* option, Enum value, Enum last) {
    if (static_cast<unsigned>(value) > static_cast<unsigned>(last))
        fail(function,
             {"the ", option, " is ", static_cast<int>(value), ", but must be from 0 to ", static_cast<int>(last)});
}

FALTUNG_END_NAMESPACE
