// The instruction set in use.
#pragma once

#include "detail/dispatch/isa.hpp"

#include <string_view>

namespace faltung {

/// "avx512", "avx2", "sse2", "neon" or "portable": the widest that the processor has, unless the environment
/// variable FALTUNG_ISA names a narrower one when the library is first used.
[[nodiscard]] inline std::string_view isa_name() { return detail::name_of(detail::active_isa()); }

} // namespace faltung
