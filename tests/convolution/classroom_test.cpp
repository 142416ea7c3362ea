// A student's first calls compile, and the calls that compiled before them mean what they did.
#include "support/catch.hpp"

#include <faltung/convolve.hpp>
#include <faltung/fft.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <type_traits>
#include <vector>

namespace classroom_test {
namespace {

using namespace faltung;
using Doubles = std::vector<double>;
using Integers = std::vector<std::int64_t>;
using Complexes = std::vector<std::complex<double>>;

TEST_CASE("transforms take samples in braces", "[classroom]") {
    const Doubles x{1, 2, 3};
    CHECK(fft({1.0, 2.0, 3.0}) == fft(x));
    CHECK(fft({1, 2, 3}) == fft(x));
    CHECK(fft({1, 2.0, 3}, 4) == fft(x, 4));
    CHECK(ifft({1.0, 2.0, 3.0}, {.norm = Norm::ortho}) == ifft(x, {.norm = Norm::ortho}));
    CHECK(rfft({1, 2, 3}, 8) == rfft(x, 8));
    CHECK(irfft({1.0, 2.0, 3.0}, 4) == irfft(x, 4));
    CHECK(fft({std::complex(0.0, 1.0), std::complex(1.0, 0.0)}) == Complexes{{1, 1}, {-1, 1}});
    static_assert(std::is_same_v<decltype(fft({1.0F, 2.0F})), std::vector<std::complex<float>>>);
}

TEST_CASE("convolutions take samples in braces, a bare mode, and no period", "[classroom]") {
    const Doubles x{1, 2, 3};
    const Doubles h{1, 1};
    const ConvolveOptions same{.mode = Mode::same};
    CHECK(convolve({1, 2, 3}, {1, 1}) == Integers{1, 3, 5, 3});
    CHECK(convolve({1, 2, 3}, {1, 1}, Mode::valid) == Integers{3, 5});
    CHECK(convolve({1, 2, 3}, {1, 1}, same) == Integers{1, 3, 5});
    CHECK(convolve({1.0, 2.0, 3.0}, {1.0, 1.0}, same) == Doubles{1, 3, 5});
    CHECK(convolve({1.0, 2.0, 3.0}, {1.0, 1.0}, Mode::same) == Doubles{1, 3, 5});
    CHECK(convolve({1, 2, 3}, {1, 0.5}, {.mode = Mode::same}) == Doubles{1, 2.5, 4});
    CHECK(convolve(x, {1.0, 1.0}) == Doubles{1, 3, 5, 3});
    CHECK(convolve({1, 2, 3}, h) == Doubles{1, 3, 5, 3});
    CHECK(convolve(x, h, Mode::same) == Doubles{1, 3, 5});
    CHECK(correlate({1, 2, 3}, {1, 2}, Mode::valid) == Integers{5, 8});
    CHECK(circular_convolve(x, h) == Doubles{4, 3, 5});
    CHECK(circular_convolve(h, x, {.method = Method::direct}) == Doubles{4, 3, 5});
    CHECK(circular_convolve({1, 2, 3}, {1, 1}) == Integers{4, 3, 5});
    CHECK(circular_convolve({1, 2, 3}, {1, 1}, 2) == Integers{6, 6});
    CHECK(circular_convolve({1.0, 2.0, 3.0}, {1.0, 1.0}, std::size_t{2}) == Doubles{6, 6});
    CHECK(circular_convolve(Doubles(), Doubles()).empty());
}

TEST_CASE("braces for the options, and named lists, mean what they did", "[classroom]") {
    const Doubles x{1, 2, 3};
    const std::initializer_list<double> list{1, 1};
    const ConvolveOptions same{.mode = Mode::same};
    CHECK(convolve(x, list, {}) == Doubles{1, 3, 5, 3});
    CHECK(convolve(x, list, {Mode::valid}) == Doubles{3, 5});
    CHECK(convolve(x, list, same) == Doubles{1, 3, 5});
    CHECK(convolve(list, list, same) == Doubles{1, 2});
    CHECK(correlate(list, x, Scaling::none) == Doubles{3, 5, 3, 1});
    CHECK(circular_convolve(x, list, 2) == Doubles{6, 6});
    CHECK(circular_convolve(list, x, x.size()) == Doubles{4, 3, 5});
    CHECK(fft(list) == Complexes{2, 0});
}

template <class X>
constexpr bool has_fft = requires(const X& x) { fft(x); };
template <class X>
constexpr bool has_rfft = requires(const X& x) { rfft(x); };
template <class X>
constexpr bool has_convolve = requires(const X& x) { convolve(Doubles(), x); };

static_assert(has_fft<Complexes> && !has_fft<std::vector<std::string>> && !has_fft<std::vector<std::complex<int>>>);
static_assert(has_rfft<Doubles> && !has_rfft<Complexes>);
static_assert(has_convolve<Integers> && !has_convolve<std::vector<std::string>>);

} // namespace
} // namespace classroom_test
