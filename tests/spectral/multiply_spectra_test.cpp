// Products of spectra against std::complex in long double.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/multiply_spectra.hpp>

#include <complex>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace multiply_spectra_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;

TEMPLATE_TEST_CASE("spectra multiply bin by bin, at any length and alignment", "[products]", float, double,
                   long double) {
    using Complex = std::complex<TestType>;
    const double limit = 3 * static_cast<double>(std::numeric_limits<TestType>::epsilon());
    const auto all_a = noise<Complex>(80), all_b = noise<Complex>(80, 2);
    for (const ProductOptions options : {ProductOptions{}, {true, 1}, {false, -0.375}, {true, 3}})
        for (std::size_t n = 0; n < 75; ++n) {
            CAPTURE(n, options.conjugate, options.scale);
            const auto a = std::span(all_a).subspan(n % 3, n), b = std::span(all_b).subspan(n % 5, n);
            std::vector<Complex> sum = noise<Complex>(n, 3), in_a(a.begin(), a.end()), in_b(b.begin(), b.end());
            auto want = support::widened(in_a), want_sum = support::widened(sum);
            for (std::size_t k = 0; k < n; ++k) {
                want[k] *= support::Wide<Complex>(options.conjugate ? std::conj(b[k]) : b[k]) *
                           static_cast<long double>(options.scale);
                want_sum[k] += want[k];
            }
            const std::size_t allocations = support::allocations_in([&] {
                multiply_spectra(in_a, b, in_a, options);
                multiply_spectra(a, in_b, std::span(in_b), options);
                multiply_add_spectra(a, b, sum, options);
            });
            const auto product = multiply_spectra(a, b, options);
            CHECK(relative_error(product, want) < limit);
            CHECK(relative_error(sum, want_sum) < limit);
            CHECK((allocations == 0 && in_a == product && in_b == product));
        }
}

TEST_CASE("spectra of two precisions meet in the wider, and NaN stays in its bin", "[products]") {
    std::vector<std::complex<float>> a(20, {1, 2});
    const std::vector<std::complex<double>> b(20, {0, 0.1});
    a[5] = std::numeric_limits<float>::quiet_NaN();
    const std::vector<std::complex<double>> product = multiply_spectra(a, b, {.conjugate = true});
    for (std::size_t k = 0; k < a.size(); ++k) CHECK((product[k] == std::complex(0.2, -0.1)) == (k != 5));
}

TEST_CASE("spectra that do not match are an error that names the cause", "[products]") {
    std::vector<std::complex<float>> z(9);
    const auto a = std::span(z).first(4), b = std::span(z).last(4);
    CHECK(error_of([&] { return multiply_spectra(a, z); }) ==
          "faltung::multiply_spectra: a has 4 bins and b has 9, but they must match");
    CHECK(error_of([&] { multiply_add_spectra(a, b, z); }) ==
          "faltung::multiply_add_spectra: the output has 9 bins, but must have 4");
    CHECK(error_of([&] { multiply_spectra(a, b, std::span(z).subspan(1, 4)); }).ends_with("the same or apart"));
    CHECK(error_of([&] { multiply_spectra(a, b, a, {.scale = 1e300}); }).find("must be finite") != std::string::npos);
}

} // namespace
} // namespace multiply_spectra_test
