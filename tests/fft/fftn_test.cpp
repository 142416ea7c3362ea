#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/fftn.hpp>
#include <faltung/reference.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace fftn_test {
namespace {

using faltung::Norm;
using support::noise;
using support::relative_error;
using support::tolerance;
using Shape = std::vector<std::size_t>;
using Spectrum = std::vector<std::complex<long double>>;

std::size_t elements(const Shape& shape) {
    std::size_t product = 1;
    for (const std::size_t length : shape) product *= length;
    return product;
}

/// The direct sum along each axis in turn.
template <class Sample>
Spectrum direct_dftn(const std::vector<Sample>& x, const Shape& shape) {
    Spectrum all(x.begin(), x.end());
    std::size_t stride = all.size();
    for (const std::size_t length : shape) {
        stride /= length;
        Spectrum line(length);
        for (std::size_t i = 0; i < all.size() / length; ++i) {
            const std::size_t start = i / stride * stride * length + i % stride;
            for (std::size_t j = 0; j < length; ++j) line[j] = all[start + j * stride];
            line = faltung::reference::dft(line);
            for (std::size_t j = 0; j < length; ++j) all[start + j * stride] = line[j];
        }
    }
    return all;
}

Spectrum half_of(const Spectrum& all, std::size_t row) {
    Spectrum half;
    for (std::size_t i = 0; i < all.size(); ++i)
        if (i % row <= row / 2) half.push_back(all[i]);
    return half;
}

// One pass and several; whole, ragged and narrow rows; several panels; odd radices; a prime past them; axes of 1.
const std::vector<Shape> shapes{{1},      {12},      {1, 1},    {1, 9},       {9, 1},          {2, 2},     {8, 16},
                                {8, 19},  {5, 3},    {16, 33},  {30, 21},     {64, 48},        {128, 2},   {96, 7},
                                {22, 18}, {101, 18}, {144, 75}, {4, 1, 6, 1}, {3, 4, 5, 2, 3}, {6, 20, 9}, {9, 128}};

TEMPLATE_TEST_CASE("fftn and rfftn equal the direct sum, and their inverses undo them", "[fftn]", float, double,
                   long double) {
    for (const Shape& shape : shapes) {
        CAPTURE(shape);
        const double limit = tolerance<TestType>(elements(shape));
        const auto z = noise<std::complex<TestType>>(elements(shape));
        const auto spectrum = faltung::fftn(z, shape);
        CHECK(relative_error(spectrum, direct_dftn(z, shape)) <= limit);
        CHECK(relative_error(faltung::ifftn(spectrum, shape), z) <= limit);

        const auto x = noise<TestType>(elements(shape));
        const auto bins = faltung::rfftn(x, shape);
        CHECK(relative_error(bins, half_of(direct_dftn(x, shape), shape.back())) <= limit);
        CHECK(relative_error(faltung::irfftn(bins, shape), x) <= limit);
    }
}

TEST_CASE("a large image of one wave has one bin", "[fftn]") {
    const Shape shape{540, 960};
    std::vector<std::complex<float>> spectrum(elements(shape));
    spectrum[7 * 960 + 401] = static_cast<float>(spectrum.size());
    std::vector<std::complex<double>> wave;
    for (std::size_t row = 0; row < 540; ++row)
        for (std::size_t column = 0; column < 960; ++column)
            wave.push_back(std::polar(1.0, 6.283185307179586 * (static_cast<double>(7 * row % 540) / 540 +
                                                                static_cast<double>(401 * column % 960) / 960)));
    const auto image = faltung::ifftn(spectrum, shape);
    CHECK(relative_error(image, wave) <= tolerance<float>(wave.size()));
    CHECK(relative_error(faltung::fftn(image, shape), spectrum) <= tolerance<float>(wave.size()));

    std::vector<double> cosine(wave.size());
    std::transform(wave.begin(), wave.end(), cosine.begin(), [](std::complex<double> z) { return 2 * z.real(); });
    const auto bins = faltung::rfftn(cosine, shape);
    CHECK(relative_error(bins, half_of({spectrum.begin(), spectrum.end()}, 960)) <= tolerance<double>(wave.size()));
    CHECK(relative_error(faltung::irfftn(bins, shape), cosine) <= tolerance<double>(wave.size()));
}

TEMPLATE_TEST_CASE("slab by slab gives the bits of one axis after another", "[fftn]", float, double) {
    using Complex = std::complex<TestType>;
    // Rows in a batch, staged, one by one and fetched ahead; ragged rows; deep stacks; other axes inside and outside.
    const std::vector<faltung::ArrayLayout> layouts{{{8, 8, 8}},
                                                    {{16, 32, 32}},
                                                    {{40, 16}},
                                                    {{64, 64}},
                                                    {{2, 48, 128}, {1, 2}},
                                                    {{3, 34, 32}},
                                                    {{66, 523}},
                                                    {{20, 36, 64}},
                                                    {{72, 50, 128}},
                                                    {{3, 22, 4, 24}},
                                                    {{2, 3, 2, 4, 8}},
                                                    {{5, 24, 40}, {1, 2}},
                                                    {{36, 20, 9}, {0, 1}},
                                                    {{3, 300, 13}, {1}}};
    for (const faltung::ArrayLayout& layout : layouts) {
        CAPTURE(layout.shape, layout.axes);
        const auto z = noise<Complex>(elements(layout.shape));
        const auto x = noise<TestType>(z.size());
        const auto spectrum = faltung::fftn(z, layout);
        const auto back = faltung::ifftn(z, layout);
        const auto half = faltung::rfftn(x, layout);
        CHECK(relative_error(faltung::ifftn(spectrum, layout), z) <= tolerance<TestType>(z.size()));

        const double usual = std::exchange(faltung::detail::work_per_thread, 1); // threads go axis by axis
        CHECK(relative_error(faltung::fftn(z, layout, {.threads = 2}), spectrum) == 0);
        CHECK(relative_error(faltung::ifftn(z, layout, {.threads = 2}), back) == 0);
        CHECK(relative_error(faltung::rfftn(x, layout, {.threads = 2}), half) == 0);
        faltung::detail::work_per_thread = usual;

        auto data = z;
        faltung::FftnPlan<TestType>(layout).inverse(data, data);
        CHECK(relative_error(data, back) == 0);
    }
}

TEST_CASE("the norm counts the points of all axes", "[fftn]") {
    const std::vector<int> ones(36, 1);
    const auto near = [](std::complex<double> got, double want) { return std::abs(got - want) < 1e-13; };
    for (const auto& [norm, forward, inverse] : {std::tuple{Norm::backward, 36.0, 1.0},
                                                 {Norm::ortho, 6.0, 6.0},
                                                 {Norm::forward, 1.0, 36.0},
                                                 {Norm::none, 36.0, 36.0}}) {
        CHECK(near(faltung::fftn(ones, {4, 9}, {.norm = norm})[0], forward));
        CHECK(near(faltung::ifftn(ones, {4, 9}, {.norm = norm})[0], inverse));
        CHECK(near(faltung::rfftn(ones, {4, 9}, {.norm = norm})[0], forward));
        CHECK(near(faltung::irfftn(std::span(ones).first(20), {4, 9}, {.norm = norm})[0], inverse));
    }
}

TEST_CASE("the textbook algorithms run along every axis", "[fftn]") {
    const auto x = noise<double>(8 * 32);
    const Spectrum want = direct_dftn(x, {8, 32});
    for (const auto algorithm : {faltung::Algorithm::radix2, faltung::Algorithm::direct}) {
        const faltung::FftOptions options{.algorithm = algorithm};
        CHECK(relative_error(faltung::fftn(x, {8, 32}, options), want) <= tolerance<double>(x.size()));
        CHECK(relative_error(faltung::rfftn(x, {8, 32}, options), half_of(want, 32)) <= tolerance<double>(x.size()));
        CHECK(faltung::FftnPlan<double>({8, 32}, options).describe().find("across columns") == std::string::npos);
    }
}

TEST_CASE("N-D plans stay within their buffers, keep their input and do not allocate", "[fftn]") {
    using Complex = std::complex<float>;
    for (const Shape& shape : shapes) {
        CAPTURE(shape);
        const faltung::FftnPlan<float> plan(shape);
        const faltung::RealFftnPlan<float> real_plan(shape);
        auto workspace = plan.workspace();
        auto real_workspace = real_plan.workspace();
        const auto z = noise<Complex>(plan.size());
        const auto x = noise<float>(plan.size());
        support::GuardedBuffer<Complex> in_place(plan.size(), support::Guard::after);
        support::GuardedBuffer<Complex> bins(real_plan.bins(), support::Guard::after);
        support::GuardedBuffer<float> back(plan.size(), support::Guard::after);
        std::copy(z.begin(), z.end(), in_place.span().begin());

        const std::size_t allocations = support::allocations_in([&] {
            plan.forward(in_place.span(), in_place.span(), workspace);
            real_plan.forward(x, bins.span(), real_workspace);
            real_plan.inverse(bins.read_only(), back.span(), real_workspace);
        });
        CHECK(allocations == 0);
        CHECK(relative_error(in_place.span(), faltung::fftn(z, shape)) == 0);
        CHECK(relative_error(bins.span(), faltung::rfftn(x, shape)) == 0);
        CHECK(relative_error(back.span(), x) <= tolerance<float>(x.size()));
        plan.inverse(in_place.span(), in_place.span());
        CHECK(relative_error(in_place.span(), z) <= tolerance<float>(z.size()));
    }
}

TEST_CASE("an N-D workspace is within three times the data", "[fftn]") {
    for (const Shape& shape : {Shape{1080, 1920}, {256, 256}, {64, 64, 64}, {50'000, 2}, {50'000, 17}, {1009, 64}}) {
        CAPTURE(shape);
        const faltung::RealFftnPlan<float> real_plan(shape);
        CHECK(faltung::FftnPlan<float>(shape).workspace().bytes() <= 3 * elements(shape) * 2 * sizeof(float));
        CHECK(real_plan.workspace().bytes() <= 3 * real_plan.bins() * 2 * sizeof(float));
    }
}

TEST_CASE("an empty array has an empty spectrum", "[fftn]") {
    const std::vector<float> none;
    CHECK(faltung::fftn(none, {0, 4}).empty());
    CHECK(faltung::rfftn(none, {4, 0}).empty());
    CHECK(faltung::irfftn(none, {4, 0}).empty());
}

#if FALTUNG_EXCEPTIONS
using support::error_of;

TEST_CASE("a shape that does not fit is an error that names it", "[fftn]") {
    const std::vector<float> x(12);
    CHECK(error_of([&] { return faltung::fftn(x, {3, 5}); }) ==
          "faltung::fftn: the input has 12 elements, but the shape 3 x 5 needs 15");
    CHECK(error_of([&] { return faltung::irfftn(x, {3, 4}); }) ==
          "faltung::irfftn: the half spectrum has 12 elements, but the shape 3 x 3 needs 9");
    CHECK(error_of([&] { return faltung::rfftn(x, {}); }) ==
          "faltung::rfftn: the shape has 0 axes, but must have at least 1");
    CHECK(error_of([&] { return faltung::ifftn(x, {3, 4}, {.algorithm = faltung::Algorithm::radix2}); }) ==
          "faltung::ifftn: the length is 3, but radix2 needs a power of two, such as 4");
    CHECK(error_of([] { return faltung::FftnPlan<float>({3, 0}); }) ==
          "faltung::FftnPlan: the length is 0, but must be at least 1");

    const Shape wraps_to_12{SIZE_MAX / 4 + 4, 4};
    CHECK(error_of<std::length_error>([&] { return faltung::fftn(x, wraps_to_12); }).find("past the limit") !=
          std::string::npos);
    CHECK_THROWS_AS(faltung::RealFftnPlan<float>(Shape(4, 65536)), std::length_error);
}

TEST_CASE("N-D plans refuse wrong buffers", "[fftn]") {
    const faltung::FftnPlan<float> plan({32, 32});
    const faltung::RealFftnPlan<float> real_plan({32, 32});
    std::vector<std::complex<float>> memory(1025);
    const std::span all(memory);
    faltung::Workspace empty;
    CHECK(error_of([&] { plan.forward(all.first(1024), all); }) ==
          "faltung::FftnPlan::forward: the output has 1025 elements, but must have 1024");
    CHECK(error_of([&] { plan.inverse(all.first(1024), all.last(1024)); }) ==
          "faltung::FftnPlan::inverse: the input and the output overlap, but are not the same buffer");
    CHECK(error_of([&] { real_plan.forward({faltung::detail::reals(all.data()), 1024}, all.first(32 * 17)); }) ==
          "faltung::RealFftnPlan::forward: the input and the output overlap");
    CHECK_THROWS_AS(plan.forward(all.first(1024), all.first(1024), empty), std::invalid_argument);
}
#endif

} // namespace
} // namespace fftn_test
