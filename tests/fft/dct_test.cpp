#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <faltung/dct.hpp>
#include <faltung/fft.hpp>
#include <faltung/reference.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

namespace dct_test {
namespace {

using faltung::Algorithm;
using faltung::DctPlan;
using faltung::DstPlan;
using faltung::Norm;
using support::error_of;
using support::noise;
using support::relative_error;
using support::tolerance;
using support::widened;
using Doubles = std::vector<double>;
using Floats = std::vector<float>;
namespace reference = faltung::reference;

constexpr std::array norms{Norm::backward, Norm::ortho, Norm::forward, Norm::none};

/// Every length through the products and the ragged ends of the widest vectors, and then one for each kind of FFT.
std::vector<std::size_t> lengths() {
    std::vector<std::size_t> all(75);
    std::iota(all.begin(), all.end(), 1);
    all.insert(all.end(), {127, 128, 129, 202, 243, 255, 257, 403, 511, 513});
    return all;
}

TEST_CASE("the direct sums have SciPy's values", "[dct]") {
    const Doubles x{1, 2, 4, -3};
    const std::array<Doubles, 8> backward{{
        {10, 2, -8, 8},
        {8, 5.860302531, -11.3137085, 6.756985589},
        {8.056271785, 2.417156675, -11.73086517, 5.257436714},
        {8.561468942, -3.630282909, -6.240095753, 10.70436829},
        {9.061537186, 5.257311121, -10.85764909, 8.506508084},
        {9.555820661, 2.828427125, -8.287719318, 12},
        {7.98483025, 4.614718731, -7.042135519, 8.327976},
        {3.379506792, 11.58382184, -8.736403129, 4.250795908},
    }};
    // SciPy 1.10 weights the wrong end in DST-2 and -3, so those two rows are its unscaled values, weighted at the
    // right one.
    const std::array<Doubles, 8> ortho{{
        {2.647605034, 1.492904496, -3.604190281, 2.7876937},
        {2, 2.07192983, -4, 2.388955165},
        {2.994768815, 1.001040547, -4.001040547, 2.005231185},
        {3.026936373, -1.283498831, -2.206207011, 3.784565704},
        {2.865509661, 1.662507751, -3.433490117, 2.689994048},
        {3.378492794, 1, -2.930151265, 3},
        {2.38372398, 2.070889282, -2.929110718, 3.38372398},
        {1.194836085, 4.095499487, -3.088784948, 1.502883306},
    }};
    for (std::size_t i = 0; i < 8; ++i) {
        const int type = static_cast<int>(i % 4) + 1;
        const auto sum = [&](Norm norm) {
            return i < 4 ? reference::dct(x, type, norm) : reference::dst(x, type, norm);
        };
        CAPTURE(i);
        CHECK(relative_error(sum(Norm::backward), backward[i]) < 1e-9);
        CHECK(relative_error(sum(Norm::ortho), ortho[i]) < 1e-9);
    }
    CHECK(relative_error(reference::dct(x, 1, Norm::forward), Doubles{10 / 6.0, 2 / 6.0, -8 / 6.0, 8 / 6.0}) < 1e-15);
}

TEMPLATE_TEST_CASE("every type, length and norm equals the direct sum, both ways", "[dct]", float, double,
                   long double) {
    for (const std::size_t n : lengths())
        for (int type = n == 1 ? 2 : 1; type <= 4; ++type) {
            const auto x = noise<TestType>(n, n);
            const auto wide = widened(x);
            for (const Norm norm : {Norm::ortho, norms[n % 3 == 1 ? 3 : n % 3]}) {
                if (n > 130 && norm != Norm::ortho) continue;
                CAPTURE(n, type, norm);
                const faltung::FftOptions options{norm};
                const double limit = tolerance<TestType>(n);
                CHECK(relative_error(faltung::dct(x, type, options), reference::dct(wide, type, norm)) <= limit);
                CHECK(relative_error(faltung::idct(x, type, options), reference::idct(wide, type, norm)) <= limit);
                CHECK(relative_error(faltung::dst(x, type, options), reference::dst(wide, type, norm)) <= limit);
                CHECK(relative_error(faltung::idst(x, type, options), reference::idst(wide, type, norm)) <= limit);
            }
        }
    CHECK(relative_error(faltung::dst(std::vector<TestType>{3}, 1), Doubles{6}) <= tolerance<TestType>(1));
}

TEMPLATE_TEST_CASE("the error is at most twice the FFT's", "[dct]", float, double) {
    // Both are measured on the same code in long double, which the test above ties to the direct sums. Type 1 is set
    // beside the FFT of half its period.
    const std::size_t n = GENERATE(8U, 15U, 32U, 40U, 47U, 64U, 243U, 960U, 1009U, 4096U, 16384U);
    const std::size_t count = 1 + 4000 / n;
    const auto z = noise<std::complex<TestType>>(n * count);
    auto spectra = z;
    auto exact = widened(z);
    faltung::FftPlan<TestType>(n).forward_batch(z, spectra);
    faltung::FftPlan<long double>(n).forward_batch(exact, exact);
    const auto error = [&]<template <class> class Plan>(std::size_t size, int type) {
        auto x = noise<TestType>(size * count);
        auto wide = widened(x);
        Plan<TestType>(size, type).forward_batch(x, x);
        Plan<long double>(size, type).forward_batch(wide, wide);
        return relative_error(x, wide) / relative_error(spectra, exact);
    };
    for (int type = 1; type <= 4; ++type) {
        CAPTURE(n, type);
        CHECK(error.template operator()<faltung::DctPlan>(type == 1 ? n + 1 : n, type) <= 2);
        CHECK(error.template operator()<faltung::DstPlan>(type == 1 ? n - 1 : n, type) <= 2);
    }
}

TEST_CASE("under Norm::ortho every matrix is orthogonal", "[dct]") {
    const std::size_t n = GENERATE(2U, 5U, 8U, 67U, 68U);
    const int type = GENERATE(1, 2, 3, 4);
    Doubles identity(n * n), cosines(n * n), sines(n * n);
    for (std::size_t j = 0; j < n; ++j) identity[j * n + j] = 1;
    DctPlan<double>(n, type, {Norm::ortho}).forward_batch(identity, cosines);
    DstPlan<double>(n, type, {Norm::ortho}).forward_batch(identity, sines);
    for (const Doubles* matrix : {&cosines, &sines}) {
        Doubles products(n * n);
        for (std::size_t i = 0; i < n * n; ++i) {
            const double* row = matrix->data() + i / n * n;
            products[i] = std::inner_product(row, row + n, matrix->data() + i % n * n, 0.0);
        }
        CHECK(relative_error(products, identity) <= 2 * tolerance<double>(n));
    }
}

TEMPLATE_TEST_CASE("a plan gives the same bits in place, in a batch and on threads, and touches nothing else", "[dct]",
                   DctPlan<float>, DstPlan<float>) {
    const std::size_t n = GENERATE(3U, 8U, 33U, 70U, 75U, 1023U, 1024U, 1025U, 131072U);
    const int type = GENERATE(1, 2, 3, 4);
    CAPTURE(n, type);
    const TestType plan(n, type, {.norm = norms[n % 3]});
    const auto x = noise<float>(3 * n);
    Floats want(3 * n);
    for (std::size_t i = 0; i < 3; ++i) {
        const auto guard = i == 0 ? support::Guard::before : support::Guard::after;
        const support::GuardedBuffer<float> in(n, guard), out(n, guard);
        std::ranges::copy(std::span(x).subspan(i * n, n), in.span().begin());
        plan.forward(in.read_only(), out.span());
        std::ranges::copy(out.span(), std::span(want).subspan(i * n).begin());
    }

    auto workspace = plan.workspace();
    Floats got(n, std::numeric_limits<float>::quiet_NaN());
    plan.forward(got, got, workspace);
    got = x;
    faltung::release_cache();
    CHECK(support::allocations_in([&] { plan.forward_batch(got, got, workspace); }) == 0);
    CHECK(got == want);
    CHECK(support::allocations_in([&] { plan.inverse_batch(got, got, workspace); }) == 0);
    CHECK(relative_error(got, x) <= 2 * tolerance<float>(n));
    TestType(n, type, {.norm = norms[n % 3], .threads = 3}).forward_batch(x, got);
    CHECK(got == want);
}

TEST_CASE("the textbook algorithms serve the cosine transforms too", "[dct]") {
    const int type = GENERATE(1, 2, 3, 4);
    for (const auto& [algorithm, n] :
         {std::pair{Algorithm::radix2, type == 1 ? 257U : 256U}, {Algorithm::direct, 21U}}) {
        const auto x = noise<double>(n);
        CHECK(relative_error(faltung::dct(x, type, {.algorithm = algorithm}), reference::dct(x, type)) <= 1e-15);
    }
    CHECK(DctPlan<float>(64, {.algorithm = Algorithm::radix2}).describe() ==
          "DCT-2 of 64 on a complex FFT of half the length, radix-2 decimation in time");
}

TEST_CASE("the halfcomplex and Hartley transforms are the DFT's bins in another form", "[dct]") {
    using faltung::detail::R2rKind;
    for (const std::size_t n : lengths()) {
        const auto x = noise<double>(n);
        const auto bins = reference::dft(x);
        Doubles halfcomplex(n), hartley(n);
        for (std::size_t k = 0; k < n; ++k) {
            halfcomplex[k] = 2 * k <= n ? bins[k].real() : bins[n - k].imag();
            hartley[k] = bins[k].real() - bins[k].imag();
        }
        const auto run = [n](R2rKind kind, Doubles data, double scale) {
            faltung::detail::plan_r2r<double>({kind, n}, faltung::detail::active_isa())
                ->run(data.data(), data.data(), {false, scale}, nullptr, 1);
            return data;
        };
        CAPTURE(n);
        CHECK(relative_error(run(R2rKind::halfcomplex, x, 1), halfcomplex) <= tolerance<double>(n));
        CHECK(relative_error(run(R2rKind::hartley, x, 1), hartley) <= tolerance<double>(n));
        CHECK(relative_error(run(R2rKind::halfcomplex_inverse, halfcomplex, 1 / static_cast<double>(n)), x) <=
              tolerance<double>(n));
    }
}

TEST_CASE("cosine transforms run on a small stack", "[dct]") {
    const auto calls = [] {
        for (const std::size_t n : {194U, 291U, 1009U, 1025U})
            for (int type = 1; type <= 4; ++type) static_cast<void>(faltung::dct(noise<double>(n), type));
    };
    if (support::stack_is_measurable) CHECK(support::stack_taken_by(calls) <= support::stack_bound);
}

TEST_CASE("the type is 2 if left out, integers become double, and nothing gives nothing", "[dct]") {
    const std::array x{1, 2, 4, -3};
    CHECK(faltung::dct(x) == faltung::dct(Doubles{1, 2, 4, -3}, 2));
    CHECK(faltung::idst(x, {.norm = Norm::ortho}) == faltung::idst(x, 2, {.norm = Norm::ortho}));
    CHECK(DstPlan<float>(4).type() == 2);
    CHECK(faltung::dct(Floats(), 1).empty());
}

TEST_CASE("bad types, lengths and buffers are refused by name, before anything is written", "[dct]") {
    CHECK(error_of([] { return faltung::idct(Floats(4), 5); }) ==
          "faltung::idct: the type is 5, but must be from 1 to 4");
    CHECK(error_of([] { return DstPlan<float>(0); }) == "faltung::DstPlan: the length is 0, but must be at least 1");
    CHECK(error_of([] { return DctPlan<float>(1, 1); }) ==
          "faltung::DctPlan: the length is 1, but a DCT of type 1 needs at least 2");
    CHECK(error_of([] { return faltung::dst(Floats(8), 1, {.algorithm = Algorithm::radix2}); }) ==
          "faltung::dst: the length is 8, but radix2 needs a power of two less 1 for type 1");
    CHECK_THROWS_AS(DctPlan<float>(faltung::max_fft_size + 1), std::length_error);
    CHECK_THROWS_AS(reference::dst(Floats(4), 0), std::invalid_argument);

    const DctPlan<float> plan(100);
    Floats data(150, 5);
    const std::span all(data);
    faltung::Workspace none;
    CHECK(error_of([&] { plan.inverse(all.first(100), all.last(99)); }) ==
          "faltung::DctPlan::inverse: the output has 99 elements, but must have 100");
    CHECK(error_of([&] { plan.forward(all.first(100), all.last(100)); }) ==
          "faltung::DctPlan::forward: the input and the output overlap, but are not the same buffer");
    CHECK(error_of([&] { plan.forward_batch(all, all); }) ==
          "faltung::DctPlan::forward_batch: the input has 150 elements, but must have a multiple of 100");
    CHECK_THROWS_AS(plan.forward(all.first(100), all.first(100), none), std::invalid_argument);
    CHECK(data == Floats(150, 5));
}

} // namespace
} // namespace dct_test
