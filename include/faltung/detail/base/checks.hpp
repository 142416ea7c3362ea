// The checks of arguments and options that the public functions share.
#pragma once

#include "../../options.hpp"
#include "error.hpp"
#include "non_finite.hpp"
#include "samples.hpp"
#include "text.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>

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

inline void require_nonzero(const char* function, const char* name, std::size_t count) {
    if (count == 0) fail(function, {"the ", name, " is 0, but must be at least 1"});
}

inline void require_positive(const char* function, const char* name, double value) {
    if (!is_finite(value) || value <= 0)
        fail(function, {"the ", name, " is ", value, ", but must be finite and above 0"});
}

inline void require_within(const char* function, const char* name, double value, double least, double most) {
    if (!is_finite(value) || value < least || value > most)
        fail(function, {"the ", name, " is ", value, ", but must be from ", least, " to ", most});
}

/// The size of the transform of `length` samples: `fft_size`, or `length` if that is 0. Fails if it is too short.
inline std::size_t padded_size(const char* function, std::size_t length, std::size_t fft_size) {
    if (fft_size != 0 && fft_size < length)
        fail(function, {"fft_size is ", fft_size, ", but must be at least the ", length, " samples it transforms"});
    require_fft_size(function, fft_size == 0 ? length : fft_size);
    return fft_size == 0 ? length : fft_size;
}

template <SampleType Sample>
std::string number_text(Sample value) {
    if constexpr (is_complex<Sample>)
        return text({"(", value.real(), ", ", value.imag(), ")"});
    else
        return text({value});
}

template <SampleType Sample>
void require_finite(const char* function, const char* name, std::span<const Sample> values) {
    for (std::size_t i = 0; i < values.size(); ++i)
        if (!is_finite(std::real(values[i])) || !is_finite(std::imag(values[i])))
            fail(function, {name, " ", i, " is ", number_text(values[i]), ", but must be finite"});
}

FALTUNG_END_NAMESPACE
