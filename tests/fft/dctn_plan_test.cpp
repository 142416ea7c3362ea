// DctnPlan and DstnPlan, and the shifts of arrays.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/dctn_plan.hpp>
#include <faltung/frequencies.hpp>
#include <faltung/reference.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace dctn_plan_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;
using Shape = std::vector<std::size_t>;

/// The direct sums along the rows of a matrix, transposed.
std::vector<long double> along_rows(const std::vector<long double>& x, std::size_t columns, bool sine, int type) {
    const std::size_t rows = x.size() / columns;
    std::vector<long double> y(x.size());
    for (std::size_t i = 0; i < rows; ++i) {
        const std::span row(x.data() + i * columns, columns);
        const auto bins = sine ? reference::dst(row, type) : reference::dct(row, type);
        for (std::size_t k = 0; k < columns; ++k) y[k * rows + i] = bins[k];
    }
    return y;
}

template <class Plan>
void check_plan(bool sine) {
    for (const Shape& shape : {Shape{8, 8}, Shape{5, 36}, Shape{70, 3}})
        for (int type = 1; type <= 4; ++type) {
            CAPTURE(shape, type);
            const Plan plan(shape, type);
            auto workspace = plan.workspace();
            const auto x = noise<float>(plan.size());
            std::vector<float> y(x.size());
            const std::size_t allocations = support::allocations_in([&] { plan.forward(x, y, workspace); });
            CHECK(allocations == 0);
            const auto want = along_rows(along_rows(support::widened(x), shape[1], sine, type), shape[0], sine, type);
            CHECK(relative_error(y, want) < support::tolerance<float>(x.size()));
            plan.inverse(y, y);
            CHECK(relative_error(y, x) < 2 * support::tolerance<float>(x.size()));
        }
}

TEST_CASE("DctnPlan and DstnPlan equal the direct sums, and invert in place", "[dctn]") {
    check_plan<DctnPlan<float>>(false);
    check_plan<DstnPlan<float>>(true);
}

TEST_CASE("DctnPlan follows a layout's axes and strides, and names the cause of an error", "[dctn]") {
    const auto x = noise<float>(24);
    std::vector<float> y(24), back(24);
    const DctnPlan<float> plan({.shape = {4, 6}, .axes = {1}, .spectrum_strides = {1, 4}});
    plan.forward(x, y);
    CHECK(relative_error(y, along_rows(support::widened(x), 6, false, 2)) < support::tolerance<float>(6));
    plan.inverse(y, back);
    CHECK(relative_error(back, x) < 2 * support::tolerance<float>(6));
    CHECK(error_of([&] { plan.forward(y, y); }) != "no error");
    CHECK(DstnPlan<float>({4, 6}, 3, {.norm = Norm::ortho}).describe().starts_with("DST-3 of 4 x 6 reals"));
    CHECK(error_of([] { return DctnPlan<float>({4, 6}, 5); }) ==
          "faltung::DctnPlan: the type is 5, but must be from 1 to 4");
    CHECK(error_of([] { return DctnPlan<float>({4, 0}); }) != "no error");
    CHECK(error_of([&] { DctnPlan<float>({5, 5}).forward(x, y); }) ==
          "faltung::DctnPlan::forward: the input has 24 elements, but must have 25");
}

TEST_CASE("fftshift and ifftshift rotate the axes of an array as NumPy does", "[fftshift]") {
    using Ints = std::vector<int>;
    const Ints x{0, 1, 2, 3, 4, 5};
    CHECK(fftshift(x, {2, 3}) == Ints{5, 3, 4, 2, 0, 1});
    CHECK(ifftshift(x, {2, 3}) == Ints{4, 5, 3, 1, 2, 0});
    CHECK(ifftshift(fftshift(x, {3, 1, 2}), {3, 1, 2}) == x);
    CHECK(fftshift(x, {6}) == fftshift(x));
    CHECK(fftshift(x, {.shape = {3, 2}, .axes = {0}}) == Ints{4, 5, 0, 1, 2, 3});
    CHECK(fftshift(x, {.shape = {3}, .signal_strides = {-2}}) == Ints{0, 4, 2});
    CHECK(fftshift(x, {.shape = {3}, .spectrum_strides = {2}}) == Ints{4, 0, 2});
    CHECK(ifftshift(x, {.shape = {3}, .signal_strides = {2}}) == Ints{2, 4, 0});
    CHECK(fftshift(Ints(), {0, 3}).empty());
    CHECK(error_of([&] { return fftshift(x, {2, 2}); }) ==
          "faltung::fftshift: the input has 6 elements, but must have 4");
}

} // namespace
} // namespace dctn_plan_test
