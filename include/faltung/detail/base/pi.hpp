// π, to all the digits of any type.
#pragma once

#include "macros.hpp"

FALTUNG_BEGIN_DETAIL

/// In libc++, std::numbers::pi_v<long double> has only the digits of a double.
template <class Real>
inline constexpr Real pi = static_cast<Real>(3.14159265358979323846264338327950288420L);

FALTUNG_END_NAMESPACE
