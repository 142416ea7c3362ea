// The kernels for images, on memory that begins or ends at an inaccessible page, as in guards_test.cpp.
#include "support/catch.hpp"
#include "support/guard_pages.hpp"
#include "support/signals.hpp"

#include <faltung/convolution_nd_plan.hpp>
#include <faltung/convolve_separable.hpp>
#include <faltung/match_template.hpp>

#include <cstddef>
#include <vector>

namespace image_guards_test {
namespace {

using namespace faltung;
using support::Guard;
using support::GuardedBuffer;

TEST_CASE("sweeps and the moments of windows stay within their buffers", "[guards]") {
    const Guard guard = GENERATE(Guard::before, Guard::after);
    for (const std::size_t columns : {3U, 23U, 47U, 48U, 97U, 700U, 9000U})
        for (const Boundary boundary : {Boundary::zero, Boundary::mirror, Boundary::odd}) {
            double difference = 0;
            float match = 0;
            {
                const support::GuardedHeap heap(guard);
                release_cache();
                const std::vector<std::size_t> shape{5, columns};
                const ConvolveOptions options{.mode = Mode::same, .method = Method::direct, .boundary = boundary};
                const std::vector<float> values = support::noise<float>(5 * columns);
                const std::vector<float> taps{1, 2, 3};
                const GuardedBuffer<float> x(values, guard);
                const GuardedBuffer<float> h({1, 2, 3, 2, 4, 6, 3, 6, 9}, guard);
                const GuardedBuffer<float> y(values.size(), guard);
                const ConvolutionNdPlan<float> plan(h.read_only(), {3, 3}, shape, options);
                Workspace workspace = plan.workspace();
                plan.execute(x.read_only(), y.span(), workspace);
                difference = support::relative_error(
                    y.span(), convolve_separable(x.read_only(), shape, {taps, taps}, options).values);
                match = match_template(x.read_only(), shape, x.read_only().first(3), {1, 3}).values[0] *
                        match_template(x.read_only(), shape, x.read_only(), shape).values[0];
            }
            CHECK(difference < 1e-4);
            CHECK(match > 0.999);
        }
}

} // namespace
} // namespace image_guards_test
