// The rounding error of convolution against size, measured from exact results.
//
// The inputs are whole numbers that the type holds exactly, so the integer convolution gives the true outputs. A
// plain sum confirms some of them.
#include "support/table.hpp"

#include <faltung/convolve.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using faltung::Method;
using Longs = std::vector<std::int64_t>;

/// Uniform in [−2^bits, 2^bits) for noise. Otherwise in the top eighth of that: a large mean is the worst case.
Longs signal(std::size_t n, int bits, bool noise, unsigned seed) {
    std::mt19937_64 engine(seed);
    Longs x(n);
    for (std::int64_t& value : x) {
        const auto uniform = static_cast<std::int64_t>(engine()) >> (63 - bits);
        value = noise ? uniform : (std::int64_t{7} << (bits - 3)) + uniform / 8;
    }
    return x;
}

Longs true_outputs(const Longs& x, const Longs& h) {
    Longs y = faltung::convolve(x, h);
    for (std::size_t i = 0; i < x.size(); i += x.size() / 8) {
        std::int64_t sum = 0;
        for (std::size_t k = 0; k <= i; ++k) sum += h[k] * x[i - k];
        if (sum != y[i]) throw std::runtime_error("the integer convolution differs from the plain sum");
    }
    return y;
}

template <class Number>
long double norm(const std::vector<Number>& x) {
    long double sum = 0;
    for (const Number value : x) sum += static_cast<long double>(value) * static_cast<long double>(value);
    return std::sqrt(sum);
}

/// In units of u: ‖error‖/‖y‖, and the largest error over ‖x‖·‖h‖.
struct Errors {
    double relative, largest;
};

template <class Real>
Errors errors(const Longs& x, const Longs& h, const Longs& want, Method method) {
    const auto y =
        faltung::convolve(faltung::detail::promoted<Real>(x), faltung::detail::promoted<Real>(h), {.method = method});
    std::vector<long double> error(y.size());
    for (std::size_t i = 0; i < y.size(); ++i) error[i] = std::abs(y[i] - static_cast<long double>(want[i]));
    const long double u = std::numeric_limits<Real>::epsilon() / 2;
    return {static_cast<double>(norm(error) / norm(want) / u),
            static_cast<double>(*std::max_element(error.begin(), error.end()) / (norm(x) * norm(h)) / u)};
}

template <class Real>
void error_table(const std::string& precision) {
    bench::Table table("convolution-error-" + precision, "Error of convolving n samples with n, " + precision, "n", "u",
                       {});
    for (int log = 4; log <= 20; log += 4) {
        const std::size_t n = std::size_t{1} << log;
        const std::string row = std::to_string(n);
        const int bits = std::min(std::numeric_limits<Real>::digits, (62 - log) / 2);
        for (const bool noise : {true, false}) {
            const Longs x = signal(n, bits, noise, 1);
            const Longs h = signal(n, bits, noise, 2);
            const Longs want = true_outputs(x, h);
            const Errors fft = errors<Real>(x, h, want, Method::fft);
            if (noise) table.set(row, "fft, relative", fft.relative);
            // In double, these inputs are too short for the direct sum's products to be rounded.
            if (noise && log <= 16 && sizeof(Real) == sizeof(float))
                table.set(row, "direct, relative", errors<Real>(x, h, want, Method::direct).relative);
            table.set(row, noise ? "largest, noise" : "largest, offset", fft.largest);
        }
        table.set(row, "bound", 13 * (log + 1 + 2));
    }
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, {{"float", [] { error_table<float>("float"); }}, {"double", [] {
                                                                                        error_table<double>("double");
                                                                                    }}});
}
