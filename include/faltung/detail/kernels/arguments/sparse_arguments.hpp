// The arguments of the direct sum in many dimensions.
#pragma once

#include <cstddef>

namespace faltung::detail {

/// A filter whose tap k has the weight `weights[k]` and the delay `delays[k]`.
template <class Real>
struct SparseTaps {
    const Real* weights;
    const std::ptrdiff_t* delays;
    std::size_t count;
};

} // namespace faltung::detail
