// Compiles the kernels once for each instruction set of this architecture.
#pragma once

#include "isa.hpp"
#include "portable.hpp"
#include "tables.hpp"

#if FALTUNG_X86
#include "sse2.hpp"
#endif
#if FALTUNG_AVX
#include "avx2.hpp"
#include "avx512.hpp"
#endif
#if FALTUNG_ARM64
#include "neon.hpp"
#endif

// NOLINTBEGIN(readability-duplicate-include)
namespace faltung::detail::FALTUNG_BASELINE {

namespace portable {
#include "../kernels/all.hpp"
}

#if FALTUNG_X86
namespace sse2 {
#include "../kernels/all.hpp"
}
#endif

#if FALTUNG_AVX
FALTUNG_BEGIN_AVX2
namespace avx2 {
#include "../kernels/all.hpp"
}
FALTUNG_END_TARGET

FALTUNG_BEGIN_AVX512
namespace avx512 {
#include "../kernels/all.hpp"
}
FALTUNG_END_TARGET
#endif

#if FALTUNG_ARM64
namespace neon {
#include "../kernels/all.hpp"
}
#endif
// NOLINTEND(readability-duplicate-include)

template <template <class> class Table, class Real>
const Table<Real>& kernels([[maybe_unused]] Isa isa) {
    if constexpr (!std::is_same_v<Real, long double>) {
#if FALTUNG_AVX
        if (isa == Isa::avx512) return avx512::table<Table<Real>>;
        if (isa == Isa::avx2) return avx2::table<Table<Real>>;
#endif
#if FALTUNG_X86
        if (isa == Isa::sse2) return sse2::table<Table<Real>>;
#endif
#if FALTUNG_ARM64
        if (isa == Isa::neon) return neon::table<Table<Real>>;
#endif
    }
    return portable::table<Table<Real>>;
}

} // namespace faltung::detail::FALTUNG_BASELINE
