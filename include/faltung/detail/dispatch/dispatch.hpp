// Where plans get their kernels: kernels<Table, Real>(isa). Long double always gets the portable ones.
#pragma once

#include "isa_choice.hpp"
#include "tables.hpp"

#if FALTUNG_HAS_LIBRARY

FALTUNG_BEGIN_DETAIL
/// Defined by <faltung/compile_kernels.hpp>.
template <template <class> class Table, class Real>
FALTUNG_KERNELS_VISIBILITY const Table<Real>& kernels(Isa isa);
FALTUNG_END_NAMESPACE

#else

#include "targets.hpp"

FALTUNG_BEGIN_DETAIL
using FALTUNG_BASELINE::kernels;
FALTUNG_END_NAMESPACE

#endif
