// Compares a function of fftw3.h with the C prototype that gfortran derives from its Fortran interface.
#pragma once

#include <fftw3.h>

#include <type_traits>

using long_double = long double; // gfortran's spelling

/// Fortran has no unsigned integers or enumerations, and type(C_PTR) stands for a pointer to anything.
template <class Fortran, class C>
constexpr bool same_type() {
    if constexpr (std::is_void_v<Fortran> || std::is_void_v<C>) {
        return std::is_same_v<Fortran, C>;
    } else if constexpr (std::is_same_v<Fortran, void*>) {
        return std::is_pointer_v<C>;
    } else if constexpr (std::is_pointer_v<Fortran> && std::is_pointer_v<C>) {
        return same_type<std::remove_pointer_t<Fortran>, std::remove_pointer_t<C>>();
    } else if constexpr (std::is_function_v<Fortran> || std::is_function_v<C>) {
        return std::is_function_v<Fortran> && std::is_function_v<C>;
    } else {
        return sizeof(Fortran) == sizeof(C) && std::is_pointer_v<Fortran> == std::is_pointer_v<C> &&
               std::is_floating_point_v<Fortran> == std::is_floating_point_v<C>;
    }
}

template <class FortranResult, class... Fortran, class Result, class... C>
constexpr bool same_prototype(FortranResult (*)(Fortran...), Result (*)(C...)) {
    return same_type<FortranResult, Result>() && (same_type<Fortran, C>() && ...);
}
