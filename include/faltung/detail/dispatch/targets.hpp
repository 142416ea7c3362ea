// Compiles the kernels once for each instruction set of this architecture. Each set has one block here.
#pragma once

#include "../simd/portable.hpp"
#include "isa.hpp"
#include "tables.hpp"

// NOLINTBEGIN(readability-duplicate-include)
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
namespace portable {
#include "region.hpp"
}
/// Each set that is compiled specialises this.
template <Isa Set, class Table>
inline constexpr const Table* table_of = &portable::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE

#if FALTUNG_X86
#include "../simd/sse2.hpp"
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
FALTUNG_BEGIN_SSE2
namespace sse2 {
#include "region.hpp"
}
FALTUNG_END_SSE2
template <class Table>
inline constexpr const Table* table_of<Isa::sse2, Table> = &sse2::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
#endif

#if FALTUNG_AVX
#include "../simd/avx2.hpp"
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
FALTUNG_BEGIN_AVX2
namespace avx2 {
#include "region.hpp"
}
FALTUNG_END_TARGET
template <class Table>
inline constexpr const Table* table_of<Isa::avx2, Table> = &avx2::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
#endif

#if FALTUNG_AVX512
#include "../simd/avx512.hpp"
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
FALTUNG_BEGIN_AVX512
namespace avx512 {
#include "region.hpp"
}
FALTUNG_END_TARGET
template <class Table>
inline constexpr const Table* table_of<Isa::avx512, Table> = &avx512::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
#endif

#if FALTUNG_ARM64 || FALTUNG_NEON32
#if FALTUNG_ARM64
#include "../simd/neon.hpp"
#else
#include "../simd/neon32.hpp"
#endif
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
namespace neon {
#include "region.hpp"
}
template <class Table>
inline constexpr const Table* table_of<Isa::neon, Table> = &neon::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
#endif

#if defined(__arm__) && defined(__ELF__) && !FALTUNG_NEON32
FALTUNG_BEGIN_DETAIL
const char lacks_neon_kernels = 1;
FALTUNG_END_NAMESPACE
#endif

#if FALTUNG_WASM
#include "../simd/wasm.hpp"
FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {
namespace wasm {
#include "region.hpp"
}
template <class Table>
inline constexpr const Table* table_of<Isa::wasm, Table> = &wasm::table<Table>;
} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
#endif
// NOLINTEND(readability-duplicate-include)

FALTUNG_BEGIN_DETAIL
namespace FALTUNG_BASELINE {

/// The table of `isa`, which is among the first `Count` sets.
template <class Table, std::size_t Count>
FALTUNG_INLINE const Table& find_table([[maybe_unused]] Isa isa) {
    constexpr auto last = static_cast<Isa>(Count - 1);
    if constexpr (Count > 1)
        if (isa != last) return find_table<Table, Count - 1>(isa);
    return *table_of<last, Table>;
}

template <template <class> class Table, class Real>
const Table<Real>& kernels(Isa isa) {
    return find_table<Table<Real>, is_always_portable<Real> ? 1 : instruction_sets.size()>(isa);
}

} // namespace FALTUNG_BASELINE
FALTUNG_END_NAMESPACE
