// The checks of options that transforms and convolutions share.
#pragma once

#include "../../options.hpp"
#include "error.hpp"

#include <cstddef>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

[[noreturn]] FALTUNG_COLD inline void fail_fft_size(const char* function, std::size_t size) {
    fail<std::length_error>(function, {"a transform of ", size, " points is past the limit of ", max_fft_size});
}

inline void require_fft_size(const char* function, std::size_t size) {
    if (size > max_fft_size) fail_fft_size(function, size);
}

[[noreturn]] FALTUNG_COLD inline void fail_unknown(const char* function, const char* option, int value, int last) {
    fail(function, {"the ", option, " is ", value, ", but must be from 0 to ", last});
}

template <class Enum>
void require_known(const char* function, const char* option, Enum value, Enum last) {
    if (static_cast<unsigned>(value) > static_cast<unsigned>(last))
        fail_unknown(function, option, static_cast<int>(value), static_cast<int>(last));
}

FALTUNG_END_NAMESPACE
