// Replaces the kernels of faltung::kernels on a processor without AVX-512. Plans are made as for one that has it, and
// its kernels run on plain_vector.hpp.
#include "plain_vector.hpp"

// Without the intrinsics; and with calls and loops, which compile much faster.
#undef FALTUNG_AVX512
#undef FALTUNG_INLINE
#undef FALTUNG_UNROLL
#define FALTUNG_AVX512 0
#define FALTUNG_INLINE inline
#define FALTUNG_UNROLL

#include <faltung/detail/dispatch/targets.hpp>

#include <algorithm>
#include <type_traits>

FALTUNG_BEGIN_DETAIL
namespace plain_avx512 {

#include <faltung/detail/dispatch/region.hpp>

template <template <class> class Table, class Real>
const Table<Real>& kernels(Isa isa) {
    if constexpr (!std::is_same_v<Real, long double>)
        if (isa == Isa::avx512) return table<Table<Real>>;
    return FALTUNG_BASELINE::kernels<Table, Real>(std::min(isa, widest_isa()));
}

[[maybe_unused]] const Isa replaced = chosen_isa.exchange(Isa::avx512);

} // namespace plain_avx512
FALTUNG_END_NAMESPACE

#undef FALTUNG_BASELINE
#define FALTUNG_BASELINE plain_avx512
#include <faltung/detail/precompiled/array_kernels.hpp>
#include <faltung/detail/precompiled/convolution_kernels.hpp>
#include <faltung/detail/precompiled/fft_kernels.hpp>
