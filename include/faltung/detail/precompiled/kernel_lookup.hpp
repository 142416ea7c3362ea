// Defines the function through which plans find their kernels, for the parts of faltung::kernels that hold those.
#pragma once

#include "../dispatch/targets.hpp"

#if FALTUNG_HAS_LIBRARY

FALTUNG_BEGIN_DETAIL

template <template <class> class Table, class Real>
FALTUNG_KERNELS_VISIBILITY const Table<Real>& kernels(Isa isa) {
    return FALTUNG_BASELINE::kernels<Table, Real>(isa);
}

FALTUNG_END_NAMESPACE

#endif
