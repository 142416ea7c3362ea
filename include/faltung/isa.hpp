// The instruction set in use.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/dispatch/isa.hpp"

#include <string_view>

FALTUNG_BEGIN_PUBLIC

/// "avx512", "avx2", "sse2", "neon", "wasm" or "portable": the widest that the processor has, unless the
/// environment variable FALTUNG_ISA names a narrower one when the library is first used.
[[nodiscard]] inline std::string_view isa_name() { return detail::name_of(detail::active_isa()); }

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
