// Where plans get their kernels: kernels<Table, Real>(isa). Long double always gets the portable ones.
#pragma once

#include "isa.hpp"
#include "tables.hpp"

#if defined(FALTUNG_SEPARATE_KERNELS)

namespace faltung::detail {
/// Defined by <faltung/compile_kernels.hpp>.
template <template <class> class Table, class Real>
const Table<Real>& kernels(Isa isa);
} // namespace faltung::detail

#else

#include "targets.hpp"

namespace faltung::detail {
using FALTUNG_BASELINE::kernels;
} // namespace faltung::detail

#endif

namespace faltung::detail {

/// The instruction set that `kernels` really gives for `Real`.
template <class Real>
constexpr Isa isa_for(Isa isa) {
    return std::is_same_v<Real, long double> ? Isa::portable : isa;
}

} // namespace faltung::detail
