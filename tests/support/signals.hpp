// Seeded test signals, and the distance of a result from the right one.
#pragma once

#include <faltung/detail/base/macros.hpp>
#include <faltung/detail/base/samples.hpp>

#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace support {

/// `Sample` in long double, for direct sums that are more precise than the code under test.
template <class Sample>
using Wide = std::conditional_t<faltung::detail::is_complex<Sample>, std::complex<long double>, long double>;

/// Uniform noise in [-1, 1).
template <class Sample>
std::vector<Sample> noise(std::size_t n, std::size_t seed = 1) {
    std::mt19937_64 engine(seed);
    std::vector<Sample> x(n);
    auto* parts = faltung::detail::reals(x.data());
    for (std::size_t i = 0; i < n * (faltung::detail::is_complex<Sample> ? 2 : 1); ++i)
        parts[i] = static_cast<faltung::detail::RealOf<Sample>>(static_cast<double>(engine() >> 11) * 0x1p-52 - 1);
    return x;
}

template <class Sample>
std::vector<Wide<Sample>> widened(const std::vector<Sample>& x) {
    return {x.begin(), x.end()};
}

/// ‖got − want‖ / ‖want‖; huge if the sizes differ, and NaN if a value is.
template <class Got, class Want>
double relative_error(const Got& got, const Want& want) {
    using Complex = std::complex<long double>;
    if (std::size(got) != std::size(want)) return std::numeric_limits<double>::max();
    long double error = 0;
    long double norm = 0;
    for (std::size_t i = 0; i < std::size(got); ++i) {
        const auto right = faltung::detail::convert<Complex>(std::data(want)[i]);
        error += std::norm(faltung::detail::convert<Complex>(std::data(got)[i]) - right);
        norm += std::norm(right);
    }
    return error == 0 ? 0 : static_cast<double>(std::sqrt(error / norm));
}

/// The limit on `relative_error` for a transform or convolution of `n` points of noise. Rounding errors of the
/// log₂n stages add like a random walk, so the error grows as ε·√log₂n; the factor covers three transforms.
template <class Sample>
double tolerance(std::size_t n) {
    const auto epsilon = static_cast<double>(std::numeric_limits<faltung::detail::RealOf<Sample>>::epsilon());
    const double stages = std::log2(static_cast<double>(n) + 2);
    // Long double has no wider type to be checked in, so the direct sum's own error of ε·√n counts too.
    const bool widest = sizeof(faltung::detail::RealOf<Sample>) == sizeof(long double);
    return epsilon * (2 * std::sqrt(stages) + (widest ? 2 + std::sqrt(static_cast<double>(n)) : 0));
}

#if FALTUNG_EXCEPTIONS
/// The message of the `Error` that `call` throws, or "no error".
template <class Error = std::invalid_argument, class Call>
std::string error_of(Call call) {
    try {
        static_cast<void>(call());
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}
#endif

} // namespace support
