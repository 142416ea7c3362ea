// The checks of this release's program.
#pragma once

#include <complex>
#include <cstddef>
#include <cstdio>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <vector>

// NOLINTNEXTLINE(*-macro-*): a failure names its line.
#define EXPECT(...) release::expect(__VA_ARGS__, #__VA_ARGS__, __FILE__, __LINE__)

namespace release {

using Reals = std::vector<double>;
using Floats = std::vector<float>;
using Complexes = std::vector<std::complex<double>>;
using Sizes = std::vector<std::size_t>;

inline int held = 0;
inline int broken = 0;

inline void expect(bool holds, const char* claim, const char* file, int line) {
    ++(holds ? held : broken);
    if (!holds) std::printf("%s:%d: %s\n", file, line, claim);
}

/// Equal to five digits, or within 0.00001 of each other.
inline bool close(std::complex<double> got, std::complex<double> want) {
    return std::abs(got - want) <= 1e-5 * (1 + std::abs(want));
}

template <class Got, class Want = std::initializer_list<std::complex<double>>>
bool equal(const Got& got, const Want& want) {
    const auto wide = [](auto z) {
        return std::complex<double>(static_cast<double>(std::real(z)), static_cast<double>(std::imag(z)));
    };
    bool all = std::size(got) == std::size(want);
    for (std::size_t i = 0; all && i < std::size(got); ++i)
        all = close(wide(std::data(got)[i]), wide(std::data(want)[i]));
    return all;
}

template <class Element, class Got>
constexpr bool is_vector_of(const Got& /*got*/) {
    return std::is_same_v<Got, std::vector<Element>>;
}

template <class Error, class Call>
bool throws(const Call& call) {
    try {
        static_cast<void>(call());
    } catch (const Error&) {
        return true;
    }
    return false;
}

} // namespace release
