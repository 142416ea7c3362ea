// The one way in which the library reports a bad call.
#pragma once

#include "macros.hpp"
#include "text.hpp"

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#if FALTUNG_MICROCONTROLLER && defined(__NEWLIB__) && !defined(__PICOLIBC__)
#include <reent.h>
#endif

FALTUNG_BEGIN_DETAIL

#if !FALTUNG_EXCEPTIONS
/// Builds no string, so that a microcontroller can name the cause even when its heap is full.
FALTUNG_COLD inline void print_error(std::initializer_list<Piece> pieces) {
    for (const Piece& piece : pieces) {
        NumberText room;
        const std::string_view words = piece.spelled(room);
#if FALTUNG_MICROCONTROLLER && defined(__NEWLIB__) && !defined(__PICOLIBC__)
        _write_r(_REENT, 2, words.data(), words.size()); // stdio would add 3 KiB of flash, and allocate
#else
        std::fwrite(words.data(), 1, words.size(), stderr);
#endif
    }
}
#endif

/// Throws `Error` with the message "faltung::<function>: <cause>". Without exceptions, prints it and aborts.
template <class Error = std::invalid_argument>
[[noreturn]] FALTUNG_COLD void fail(const char* function, std::initializer_list<Piece> cause) {
#if FALTUNG_EXCEPTIONS
    throw Error(text({"faltung::", function, ": ", text(cause)}));
#else
    print_error({"faltung::", function, ": "});
    print_error(cause);
    print_error({"\n"});
    std::abort();
#endif
}

[[noreturn]] FALTUNG_COLD inline void fail_size(const char* function, const char* buffer, std::size_t size,
                                                std::size_t expected) {
    fail(function, {"the ", buffer, " has ", size, " elements, but must have ", expected});
}

/// Fails unless the named buffer has exactly the expected size.
inline void require_size(const char* function, const char* buffer, std::size_t size, std::size_t expected) {
    if (size != expected) fail_size(function, buffer, size, expected);
}

FALTUNG_END_NAMESPACE
