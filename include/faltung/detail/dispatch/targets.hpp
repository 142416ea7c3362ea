// Compiles the kernels once for each instruction set of this architecture.
#pragma once

#include "../simd/portable.hpp"
#include "isa.hpp"
#include "tables.hpp"

#if FALTUNG_X86
#include "../simd/sse2.hpp"
#endif
#if FALTUNG_AVX
#include "../simd/avx2.hpp"
#endif
#if FALTUNG_AVX512
#include "../simd/avx512.hpp"
#endif
#if FALTUNG_ARM64
#include "../simd/neon.hpp"
#endif
#if FALTUNG_WASM
#include "../simd/wasm.hpp"
#endif

// NOLINTBEGIN(readability-duplicate-include)
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {

namespace portable {
#include "region.hpp"
}

#if FALTUNG_X86
FALTUNG_BEGIN_SSE2
namespace sse2 {
#include "region.hpp"
}
FALTUNG_END_SSE2
#endif

#if FALTUNG_AVX
FALTUNG_BEGIN_AVX2
namespace avx2 {
#include "region.hpp"
}
FALTUNG_END_TARGET
#endif

#if FALTUNG_AVX512
FALTUNG_BEGIN_AVX512
namespace avx512 {
#include "region.hpp"
}
FALTUNG_END_TARGET
#endif

#if FALTUNG_ARM64
namespace neon {
#include "region.hpp"
}
#endif

#if FALTUNG_WASM
namespace wasm {
#include "region.hpp"
}
#endif
// NOLINTEND(readability-duplicate-include)

template <template <class> class Table, class Real>
const Table<Real>& kernels([[maybe_unused]] Isa isa) {
    if constexpr (!std::is_same_v<Real, long double>) {
#if FALTUNG_AVX512
        if (isa == Isa::avx512) return avx512::table<Table<Real>>;
#endif
#if FALTUNG_AVX
        if (isa == Isa::avx2) return avx2::table<Table<Real>>;
#endif
#if FALTUNG_X86
        if (isa == Isa::sse2) return sse2::table<Table<Real>>;
#endif
#if FALTUNG_ARM64
        if (isa == Isa::neon) return neon::table<Table<Real>>;
#endif
#if FALTUNG_WASM
        if (isa == Isa::wasm) return wasm::table<Table<Real>>;
#endif
    }
    return portable::table<Table<Real>>;
}

} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
