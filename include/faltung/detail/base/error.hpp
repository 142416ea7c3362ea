// The one way in which the library reports a bad call.
#pragma once

#include "macros.hpp"
#include "text.hpp"

#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

/// Throws `Error` with the message "faltung::<function>: <cause>". Without exceptions, prints it and aborts.
template <class Error = std::invalid_argument>
[[noreturn]] FALTUNG_COLD void fail(const char* function, std::initializer_list<Piece> cause) {
    const std::string message = text({"faltung::", function, ": ", text(cause)});
#if FALTUNG_EXCEPTIONS
    throw Error(message);
#else
    std::fprintf(stderr, "%s\n", message.c_str());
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
