// One path through a MatrixConvolver.
#pragma once

#include "../base/samples.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_PUBLIC

/// Adds `input`, convolved with `h`, to `output`. Channels count from 0.
template <detail::RealType Real>
struct Route {
    std::size_t input = 0;
    std::size_t output = 0;
    std::span<const Real> h;
};

FALTUNG_END_NAMESPACE
