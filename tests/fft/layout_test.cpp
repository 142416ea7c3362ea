#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/layouts.hpp"
#include "support/signals.hpp"

#include <faltung/detail/fft/nd/array_copy.hpp>
#include <faltung/fftn.hpp>

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace layout_test {
namespace {

using faltung::ArrayLayout;
using faltung::FftnPlan;
using faltung::RealFftnPlan;
using support::noise;
using support::picked;
using support::places_of;
using support::relative_error;
using support::Shape;
using support::spread;
using support::tolerance;
using Places = std::vector<std::size_t>;
using Spectrum = std::vector<std::complex<long double>>;

/// The direct sum along each axis in turn, of a row-major array. A real one keeps half of the last axis.
Spectrum direct_dftn(Spectrum all, const ArrayLayout& layout, bool real) {
    std::size_t stride = 1;
    std::size_t length = 1;
    for (const std::size_t axis : layout.axes) {
        length = layout.shape[axis];
        stride =
            support::product_of({layout.shape.begin() + static_cast<std::ptrdiff_t>(axis) + 1, layout.shape.end()});
        Spectrum roots(length);
        for (std::size_t k = 0; k < length; ++k)
            roots[k] = std::polar(1.0L, -2 * faltung::detail::pi<long double> * static_cast<long double>(k) / length);
        Spectrum sums(all.size());
        for (std::size_t i = 0; i < all.size(); ++i) {
            const std::size_t k = i / stride % length;
            for (std::size_t j = 0, jk = 0; j < length; ++j, jk += jk + k < length ? k : k - length)
                sums[i] += all[i + (j - k) * stride] * roots[jk];
        }
        all = sums;
    }
    Spectrum kept;
    for (std::size_t i = 0; i < all.size(); ++i)
        if (!real || i / stride % length <= length / 2) kept.push_back(all[i]);
    return kept;
}

Shape half_shape(const ArrayLayout& layout) {
    Shape shape = layout.shape;
    shape[layout.axes.back()] = shape[layout.axes.back()] / 2 + 1;
    return shape;
}

/// Lengths of one pass and of several, with odd radices and a prime past them; neighbours that fill vectors or do not.
ArrayLayout random_layout(std::mt19937& engine, bool real) {
    const Shape lengths{1,  2,  2,  3,  4,  5,  6,  7,  8,  9,  10,  12,  14,
                        16, 17, 18, 20, 22, 24, 32, 35, 64, 70, 101, 144, 202};
    ArrayLayout layout;
    do {
        layout.shape.resize(1 + (engine() % 8 + 2) / 3);
        for (std::size_t& length : layout.shape) length = lengths[engine() % lengths.size()];
    } while (support::product_of(layout.shape) > 3000);
    layout.axes = support::random_axes(engine, layout.shape.size());
    layout.signal_strides = support::random_strides(engine, layout.shape);
    layout.spectrum_strides = support::random_strides(engine, real ? half_shape(layout) : layout.shape);
    return layout;
}

/// Runs call(in, out) between guard pages, checks that it allocates nothing and leaves the gaps alone, and returns
/// the output's elements.
template <class To, class From, class Call>
std::vector<To> guarded(const std::vector<From>& values, const Places& from, const Places& to, const Call& call) {
    const auto guard = to.size() % 3 == 0 ? support::Guard::before : support::Guard::after;
    const support::GuardedBuffer<From> in(spread(values, from), guard);
    const support::GuardedBuffer<To> out(spread(std::vector<To>(to.size()), to), guard);
    CHECK(support::allocations_in([&] { call(in.read_only(), out.span()); }) == 0);
    const std::vector<To> result = picked(out.span(), to);
    CHECK(relative_error(out.span(), spread(result, to)) == 0);
    return result;
}

template <class Real>
void check_complex(const ArrayLayout& layout) {
    using Complex = std::complex<Real>;
    const FftnPlan<Real> plan(layout);
    CAPTURE(layout.shape, layout.axes, layout.signal_strides, layout.spectrum_strides, plan.describe());
    auto workspace = plan.workspace();
    const Places samples = places_of(layout.shape, layout.signal_strides);
    const Places bins = places_of(layout.shape, layout.spectrum_strides);
    const double limit = tolerance<Real>(plan.size());
    const auto z = noise<Complex>(plan.size());
    const Spectrum want = direct_dftn({z.begin(), z.end()}, layout, false);

    const auto spectrum = guarded<Complex>(z, samples, bins, [&](auto x, auto y) { plan.forward(x, y, workspace); });
    CHECK(relative_error(spectrum, want) <= limit);
    const auto back = guarded<Complex>(spectrum, bins, samples, [&](auto x, auto y) { plan.inverse(x, y, workspace); });
    CHECK(relative_error(back, z) <= limit);
    CHECK(relative_error(faltung::fftn(spread(z, samples), layout), want) <= limit);
    CHECK(relative_error(faltung::ifftn(spread(spectrum, bins), layout), z) <= limit);

    // Both parts in one buffer, the imaginary ones after the real ones.
    const auto both = [](Places places) {
        const std::size_t reach = *std::max_element(places.begin(), places.end()) + 1;
        Places parts;
        for (const std::size_t place : places) parts.insert(parts.end(), {place, reach + place});
        return parts;
    };
    const auto re = [](auto span) { return span.first(span.size() / 2); };
    const auto im = [](auto span) { return span.last(span.size() / 2); };
    const std::vector<Real> parts = noise<Real>(2 * plan.size());
    const auto split = guarded<Real>(parts, both(samples), both(bins),
                                     [&](auto x, auto y) { plan.forward(re(x), im(x), re(y), im(y), workspace); });
    CHECK(relative_error(split, std::span(faltung::detail::reals(want.data()), split.size())) <= limit);
    CHECK(relative_error(guarded<Real>(split, both(bins), both(samples),
                                       [&](auto x, auto y) { plan.inverse(re(x), im(x), re(y), im(y), workspace); }),
                         parts) <= limit);

    const FftnPlan<Real> in_place({layout.shape, layout.axes, layout.signal_strides, layout.signal_strides});
    auto data = spread(z, samples);
    in_place.forward(data, data);
    CHECK(relative_error(picked(data, samples), want) <= limit);
    CHECK(data == spread(picked(data, samples), samples));
}

template <class Real>
void check_real(const ArrayLayout& layout) {
    using Complex = std::complex<Real>;
    const RealFftnPlan<Real> plan(layout);
    CAPTURE(layout.shape, layout.axes, layout.signal_strides, layout.spectrum_strides, plan.describe());
    auto workspace = plan.workspace();
    const Places samples = places_of(layout.shape, layout.signal_strides);
    const Places bins = places_of(half_shape(layout), layout.spectrum_strides);
    const double limit = tolerance<Real>(plan.size());
    const auto x = noise<Real>(plan.size());
    const Spectrum want = direct_dftn({x.begin(), x.end()}, layout, true);

    const auto half = guarded<Complex>(x, samples, bins, [&](auto in, auto out) { plan.forward(in, out, workspace); });
    CHECK(relative_error(half, want) <= limit);
    const auto back = guarded<Real>(half, bins, samples, [&](auto in, auto out) { plan.inverse(in, out, workspace); });
    CHECK(relative_error(back, x) <= limit);
    CHECK(relative_error(faltung::rfftn(spread(x, samples), layout), want) <= limit);
    CHECK(relative_error(faltung::irfftn(spread(half, bins), layout), x) <= limit);
}

TEMPLATE_TEST_CASE("any layout gives the direct sum, and leaves its gaps and its input alone", "[layout]", float,
                   double) {
    std::mt19937 engine(sizeof(TestType));
    for (int i = 0; i < 150; ++i) {
        check_complex<TestType>(random_layout(engine, false));
        check_real<TestType>(random_layout(engine, true));
    }
}

TEMPLATE_TEST_CASE("short columns of every length give the direct sum, however few", "[layout]", float, double) {
    for (std::size_t length = 2; length <= 34; ++length)
        for (const std::size_t columns : {2U, 3U, 5U, 17U}) {
            if (columns != 3) check_complex<TestType>({{length, columns}, {0}});
            if (length % 2 == 0) check_real<TestType>({{length, columns}, {0}});
        }
}

TEMPLATE_TEST_CASE("real columns of several passes give the direct sum, however their vectors are filled", "[layout]",
                   float, double) {
    // Every first and last radix, a middle pass with and without a kernel of its own, and two middle passes.
    for (const std::size_t length : {36U, 40U, 44U, 48U, 60U, 64U, 72U, 100U, 128U, 136U, 200U, 240U, 396U})
        for (const std::size_t columns : {4U, 16U, 19U}) check_real<TestType>({{length, columns}, {0}});
    check_real<TestType>({{1764, 4}, {0}});
    check_real<TestType>({{64, 300}, {0}, {-301, 1}});
}

TEMPLATE_TEST_CASE("columns that one kernel does whole give the direct sum", "[layout]", float, double) {
    for (const std::size_t length : {8U, 16U, 32U, 64U}) {
        check_complex<TestType>({{length, 24}, {0}});
        check_complex<TestType>({{length, 8}, {0}, {-9, 1}, {11, 1}});
    }
}

TEST_CASE("a large real inverse, which works in its output, undoes the transform", "[layout]") {
    std::mt19937 engine(1);
    for (const Shape& shape : {Shape{170, 203}, {36, 33, 30}, {2, 18, 32, 31}})
        for (int i = 0; i < 6; ++i) {
            ArrayLayout layout{shape, support::random_order(engine, shape.size())};
            if (i > 1) layout.signal_strides = support::random_strides(engine, shape);
            if (i > 3) layout.spectrum_strides = support::random_strides(engine, half_shape(layout));
            CAPTURE(shape, layout.axes, layout.signal_strides, layout.spectrum_strides);
            const RealFftnPlan<double> plan(layout);
            auto workspace = plan.workspace();
            const Places samples = places_of(shape, layout.signal_strides);
            const auto x = noise<double>(plan.size());
            const auto back = guarded<double>(faltung::rfftn(spread(x, samples), layout),
                                              places_of(half_shape(layout), layout.spectrum_strides), samples,
                                              [&](auto in, auto out) { plan.inverse(in, out, workspace); });
            CHECK(relative_error(back, x) <= tolerance<double>(x.size()));
        }
}

TEST_CASE("wide arrays go in strips", "[layout]") {
    check_real<double>({{48, 203}, {1, 0}});
    check_real<float>({{8, 4103}, {0}});
    check_complex<float>({{48, 203}, {0}});
    check_complex<double>({{256, 8}, {0}}); // rows that crowd into a few sets of the cache
    check_complex<float>({{12, 1030}, {0}, {-2060, 2}});
}

TEST_CASE("real rows with the usual padding are transformed in place", "[layout]") {
    for (const Shape& shape : {Shape{1, 1, 9}, {3, 4, 1}, {2, 3, 2}, {5, 6, 7}, {3, 16, 16}, {2, 20, 300}})
        for (const Shape& axes : {Shape{2}, {0, 2}, {1, 0, 2}}) {
            CAPTURE(shape, axes);
            const auto row = static_cast<std::ptrdiff_t>(shape[2] / 2 + 1);
            const ArrayLayout layout{shape, axes, {2 * row * static_cast<std::ptrdiff_t>(shape[1]), 2 * row, 1}};
            const RealFftnPlan<float> plan(layout);
            const Places places = places_of(shape, layout.signal_strides);
            const auto x = noise<float>(plan.size());
            std::vector<std::complex<float>> bins(plan.bins());
            const std::span reals(faltung::detail::reals(bins.data()), 2 * bins.size());
            for (std::size_t i = 0; i < x.size(); ++i) reals[places[i]] = x[i];
            plan.forward(reals, bins);
            CHECK(relative_error(bins, direct_dftn({x.begin(), x.end()}, layout, true)) <= tolerance<float>(x.size()));
            plan.inverse(bins, reals);
            CHECK(relative_error(picked(reals, places), x) <= tolerance<float>(x.size()));
        }
}

TEST_CASE("a loud or broken column leaves its neighbours exact", "[layout]") {
    for (const Shape& shape : {Shape{16, 2}, {256, 2}, {15, 9}, {100, 24}}) {
        auto x = noise<float>(shape[0] * shape[1]);
        const auto clean = faltung::rfftn(x, {.shape = shape, .axes = {0}});
        x[0] = std::numeric_limits<float>::quiet_NaN();
        auto bins = faltung::rfftn(x, {.shape = shape, .axes = {0}});
        for (std::size_t i = 0; i < bins.size(); i += shape[1]) bins[i] = clean[i];
        CHECK(bins == clean);
    }
}

TEST_CASE("the norm counts the points of the transformed axes alone", "[layout]") {
    const std::vector<double> one{1};
    for (const std::size_t length : {4U, 11U, 36U}) {
        const ArrayLayout ones{.shape = {length, 9}, .axes = {0}, .signal_strides = {0, 0}};
        const double root = std::sqrt(static_cast<double>(length));
        CHECK(std::abs(faltung::fftn(one, ones, {.norm = faltung::Norm::ortho})[8] - root) < 1e-14);
        CHECK(std::abs(faltung::rfftn(one, ones, {.norm = faltung::Norm::forward})[8] - 1.0) < 1e-14);
    }
}

TEST_CASE("the workspace of a layout is a few strips", "[layout]") {
    for (const Shape& axes : {Shape{0}, {1}, {0, 1}, {1, 0}})
        for (const support::Strides& strides : {support::Strides{}, {1, -600}, {2000, 3}}) {
            const ArrayLayout layout{{512, 512}, axes, strides};
            CHECK(FftnPlan<float>(layout).workspace().bytes() <= 512 * 512 * sizeof(std::complex<float>) / 6);
            CHECK(RealFftnPlan<float>(layout).workspace().bytes() <= 512 * 512 * sizeof(float) / 6);
        }
}

TEST_CASE("threads change no bit of any layout", "[layout]") {
    const double usual = std::exchange(faltung::detail::work_per_thread, 1);
    std::mt19937 engine(2);
    for (int i = 0; i < 40; ++i) {
        ArrayLayout layout = random_layout(engine, true);
        const auto x =
            spread(noise<float>(support::product_of(layout.shape)), places_of(layout.shape, layout.signal_strides));
        layout.spectrum_strides = {};
        const auto bins = faltung::rfftn(x, layout);
        CHECK(faltung::rfftn(x, layout, {.threads = 3}) == bins);
        CHECK(faltung::irfftn(bins, layout, {.threads = 3}) == faltung::irfftn(bins, layout));
    }
    faltung::detail::work_per_thread = usual;
}

TEMPLATE_TEST_CASE("a 1-D plan takes split parts, also in place, and its workspace is all that it needs", "[layout]",
                   float, double) {
    using Reals = std::vector<TestType>;
    // Past the stack: whole and padded rows, a first pass by matrix, one in tiles, Rader and Bluestein.
    const std::size_t n = GENERATE(1U, 5U, 16U, 101U, 1009U, 2560U, 3125U, 6000U, 6859U, 16384U, 7681U, 5003U);
    const faltung::FftPlan<TestType> plan(n);
    CAPTURE(plan.describe());
    const auto z = noise<std::complex<TestType>>(n);
    Reals re(n), im(n), out_re(n), out_im(n);
    for (std::size_t i = 0; i < n; ++i) re[i] = z[i].real(), im[i] = z[i].imag();
    auto spectrum = faltung::fft(z);
    auto workspace = plan.workspace();
    faltung::release_cache();
    CHECK(support::allocations_in([&] { plan.forward(re, im, out_re, out_im, workspace); }) == 0);
    CHECK(faltung::cached_bytes() == 0);
    for (std::size_t i = 0; i < n; ++i) spectrum[i] -= std::complex(out_re[i], out_im[i]);
    CHECK(spectrum == std::vector<std::complex<TestType>>(n));

    Reals again_re = re, again_im = im;
    plan.forward(again_re, again_im, again_re, again_im);
    CHECK((again_re == out_re && again_im == out_im));
    auto roomy = FftnPlan<TestType>({n}).workspace(); // release 1.1 asked for this one
    plan.inverse(out_re, out_im, out_re, out_im, roomy);
    CHECK(relative_error(out_re, re) <= 2 * tolerance<TestType>(n));
    CHECK(relative_error(out_im, im) <= 2 * tolerance<TestType>(n));
}

TEST_CASE("threads change no bit of a split transform", "[layout]") {
    const std::size_t n = GENERATE(6000U, 6859U, 16384U);
    auto re = noise<float>(n), im = noise<float>(n, 2), shared_re = re, shared_im = im;
    faltung::FftPlan<float>(n).inverse(re, im, re, im);
    const double usual = std::exchange(faltung::detail::work_per_thread, 1);
    const faltung::FftPlan<float> plan(n, {.threads = 3});
    auto workspace = plan.workspace();
    plan.inverse(shared_re, shared_im, shared_re, shared_im, workspace);
    faltung::detail::work_per_thread = usual;
    CHECK((shared_re == re && shared_im == im));
}

TEST_CASE("an array is copied between any strides", "[layout]") {
    namespace detail = faltung::detail;
    std::mt19937 engine(3);
    for (int i = 0; i < 100; ++i) {
        const ArrayLayout layout = random_layout(engine, false);
        const detail::CheckedLayout sides("copy", layout, detail::Domain::complex);
        const detail::ArrayCopy<float> copy(layout.shape, {detail::Form::real, sides.signal.strides},
                                            {detail::Form::real, sides.spectrum.strides});
        const auto x = noise<float>(sides.signal.elements);
        CHECK(x == guarded<float>(x, places_of(layout.shape, layout.signal_strides),
                                  places_of(layout.shape, layout.spectrum_strides), [&](auto in, auto out) {
                                      copy.run(origin_of(sides.signal, in), origin_of(sides.spectrum, out));
                                  }));
    }
}

TEST_CASE("elements are distinct exactly if their places are", "[layout]") {
    std::mt19937 engine(4);
    for (int i = 0; i < 2000; ++i) {
        Shape shape(1 + engine() % 4);
        support::Strides strides;
        for (std::size_t& length : shape) {
            length = 1 + engine() % 4;
            strides.push_back(static_cast<std::ptrdiff_t>(engine() % 41) - 20);
        }
        Places places = places_of(shape, strides);
        std::sort(places.begin(), places.end());
        const faltung::detail::Strided array("test", "array", shape, strides);
        CHECK(array.distinct == (std::adjacent_find(places.begin(), places.end()) == places.end()));
        const std::size_t shift = engine() % 30;
        const auto is_met = [&](std::size_t at) {
            return std::binary_search(places.begin(), places.end(), at + shift);
        };
        if (array.distinct) CHECK(array.meets_itself(shift) == std::any_of(places.begin(), places.end(), is_met));
    }
}

TEST_CASE("one channel of a buffer may be transformed into another", "[layout]") {
    const FftnPlan<float> plan({.shape = {8}, .signal_strides = {2}, .spectrum_strides = {2}});
    auto frames = noise<std::complex<float>>(16);
    const auto want = faltung::fftn(frames, {.shape = {8}, .signal_strides = {2}});
    plan.forward(frames, std::span(frames).subspan(1));
    CHECK(picked(std::span(frames).subspan(1), places_of({8}, {2})) == want);
}

TEST_CASE("an empty batch is transformed, and braces still mean a shape", "[layout]") {
    const RealFftnPlan<float> none({.shape = {0, 8}, .axes = {1}});
    none.forward({}, {});
    none.inverse({}, {});
    CHECK(none.bins() == 0);
    const std::vector<float> x(6);
    const Shape shape{2, 3};
    CHECK(faltung::fftn(x, {{2, 3}}) == faltung::fftn(x, {shape}));
    CHECK(faltung::fftn(x, {shape.begin(), shape.end()}).size() == 6);
    CHECK(FftnPlan<float>({.shape = {8}, .axes = {0}}).size() == 8);
}

#if FALTUNG_EXCEPTIONS
using support::error_of;

TEST_CASE("an impossible layout is an error that names the cause", "[layout]") {
    const auto error = [](const ArrayLayout& layout) { return error_of([&] { return FftnPlan<float>(layout); }); };
    CHECK(error({{3, 4}, {1, 1}}) == "faltung::FftnPlan: axis 1 is listed twice");
    CHECK(error({{3, 4}, {2}}) == "faltung::FftnPlan: there is no axis 2, since the shape has 2 axes");
    CHECK(error({{3, 4}, {}, {}, {1}}) == "faltung::FftnPlan: the spectrum has 1 strides, but its shape has 2 axes");
    CHECK(error({{3, 4}, {}, {2, 1}, {0, 1}}) == "faltung::FftnPlan: the strides make elements of the output coincide");
    for (const std::ptrdiff_t stride : {PTRDIFF_MAX, PTRDIFF_MIN, PTRDIFF_MAX / 2 + 2})
        CHECK_THROWS_AS(RealFftnPlan<float>({.shape = {5, 4}, .signal_strides = {stride, 1}}), std::length_error);
}

TEST_CASE("spans that do not suit a layout are refused before anything is written", "[layout]") {
    std::vector<std::complex<float>> memory(40, 1.0F);
    const std::span all(memory);
    const std::span reals(faltung::detail::reals(all.data()), 80);
    const FftnPlan<float> plan({.shape = {3, 4}, .signal_strides = {-5, 1}});
    CHECK(error_of([&] { plan.forward(all.first(13), all.last(12)); }) ==
          "faltung::FftnPlan::forward: the input has 13 elements, but its strides reach 14");
    CHECK(error_of([&] { plan.forward(all, all.first(12)); }) ==
          "faltung::FftnPlan::forward: the input and the output overlap, but their strides differ");
    CHECK(error_of([&] { plan.forward(reals, reals, reals.last(12), reals.last(12)); }) ==
          "faltung::FftnPlan::forward: the real and the imaginary parts of the output overlap");
    const FftnPlan<float> windows({.shape = {3, 4}, .signal_strides = {2, 1}});
    CHECK(error_of([&] { windows.inverse(all.last(12), all.first(8)); }) ==
          "faltung::FftnPlan::inverse: the strides make elements of the output coincide");
    const RealFftnPlan<float> unpadded({.shape = {3, 4}, .signal_strides = {4, 1}});
    CHECK(error_of([&] { unpadded.forward(reals, all.first(9)); }).find("must be padded") != std::string::npos);
    CHECK(error_of([&] { faltung::FftPlan<float>(4).forward(reals.first(4), reals.first(3), reals.last(4), reals); }) ==
          "faltung::FftPlan::forward: the input has 3 elements, but must have 4");
    CHECK(memory == std::vector<std::complex<float>>(40, 1.0F));
}
#endif

} // namespace
} // namespace layout_test
