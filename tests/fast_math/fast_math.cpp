// The guarantees of convolution hold in a program that is compiled with -ffast-math. Such a program cannot use
// std::isnan, so the values go through text.
#include <faltung/convolve.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

/// 'n' for NaN, '+' or '-' for an infinity, and '.' for a finite value.
template <class Real>
std::string kinds(const std::vector<Real>& values) {
    std::string letters;
    for (const Real& value : values) {
        std::array<char, 32> digits{};
        std::snprintf(digits.data(), digits.size(), "%+Lg", static_cast<long double>(value));
        letters += digits[1] == 'n' ? 'n' : digits[1] == 'i' ? digits[0] : '.';
    }
    return letters;
}

template <class Real>
bool keeps_bad_values_local(faltung::Method method) {
    std::vector<Real> x(20, 1);
    std::vector<Real> h{1, -1, 0, 1};
    x[2] = static_cast<Real>(std::strtod("nan", nullptr));
    x[12] = static_cast<Real>(std::strtod("inf", nullptr));
    const std::string of_samples = kinds(faltung::convolve(x, h, {.method = method}));
    h[2] = x[12];
    const std::string of_taps = kinds(faltung::convolve(std::vector<Real>(5, -1), h, {.method = method}));
    std::printf("%s %s\n", of_samples.c_str(), of_taps.c_str());
    return of_samples == "..nnnn......+-n+......." && of_taps == "..-----.";
}

bool keeps_integers_exact(faltung::Method method) {
    constexpr std::int64_t value = 123456789;
    const std::vector<std::int64_t> x(500, value);
    const auto y = faltung::convolve(x, x, {.method = method});
    for (std::size_t i = 0; i < y.size(); ++i)
        if (y[i] != static_cast<std::int64_t>(std::min(i + 1, y.size() - i)) * value * value) return false;
    return true;
}

} // namespace

int main() {
    for (const auto method : {faltung::Method::direct, faltung::Method::fft, faltung::Method::overlap_save})
        if (!keeps_bad_values_local<float>(method) || !keeps_bad_values_local<double>(method) ||
            !keeps_bad_values_local<long double>(method) || !keeps_integers_exact(method))
            return EXIT_FAILURE;
}
