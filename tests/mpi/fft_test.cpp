#include "ranks.hpp"
#include "small_messages.hpp"
#include "support/signals.hpp"

#include <faltung/mpi.hpp>

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>
#include <type_traits>
#include <vector>

namespace fft_test {
namespace {

using namespace distributed;
namespace mpi = faltung::mpi;
using faltung::Norm;

template <class Sample>
using PlanFor = std::conditional_t<std::is_floating_point_v<Sample>, mpi::RealFftnPlan<faltung::detail::RealOf<Sample>>,
                                   mpi::FftnPlan<faltung::detail::RealOf<Sample>>>;

template <class Sample>
void check_both_ways(const Group& group, const Array& signal, const Array& dft, const mpi::FftOptions& options) {
    using Complex = std::complex<faltung::detail::RealOf<Sample>>;
    const auto n = static_cast<long double>(signal.values.size());
    const long double scale = options.norm == Norm::forward ? 1 / n
                              : options.norm == Norm::ortho ? 1 / std::sqrt(n)
                                                            : 1;
    const double tolerance = support::tolerance<Sample>(signal.values.size());
    const Array spectrum = options.transposed ? dft.transposed() : dft;
    const mpi::Part own = mpi::part(signal.shape[0], group.comm);
    const mpi::Part bins = mpi::part(spectrum.shape[0], group.comm);

    const PlanFor<Sample> plan(signal.shape, group.comm, options);
    CHECK(plan.shape() == signal.shape);
    const auto x = signal.slabs<Sample>(own.first, own.count);
    std::vector<Complex> y(plan.bins());
    plan.forward(x, y);
    CHECK(group.relative_error(y, spectrum.slabs(bins.first, bins.count, scale)) <= tolerance);
    CHECK(x == signal.slabs<Sample>(own.first, own.count));

    const auto exact = spectrum.slabs<Complex>(bins.first, bins.count, scale);
    const auto back = signal.slabs(own.first, own.count, options.norm == Norm::none ? n : 1);
    std::vector<Sample> z(plan.size());
    plan.inverse(exact, z);
    CHECK(group.relative_error(z, back) <= tolerance);
    CHECK(exact == spectrum.slabs<Complex>(bins.first, bins.count, scale));

    if constexpr (std::is_same_v<Sample, Complex>) {
        std::vector<Complex> both = x;
        both.resize(std::max(plan.size(), plan.bins()));
        const std::span in(both.data(), plan.size());
        const std::span out(both.data(), plan.bins());
        plan.forward(in, out);
        CHECK(group.relative_error(out, spectrum.slabs(bins.first, bins.count, scale)) <= tolerance);
        plan.inverse(out, in);
        CHECK(group.relative_error(in, back) <= tolerance);
    }
}

template <class Sample>
void check_shapes(const std::vector<Shape>& shapes) {
    std::size_t turn = 0;
    for (const Shape& shape : shapes) {
        const Array signal(shape, support::noise<Sample>(elements(shape)));
        const Array dft = signal.dft(shape.size(), std::is_floating_point_v<Sample>);
        on_each_group([&](const Group& group) {
            for (const bool small : {false, true}) {
                for (const bool transposed : {false, true}) {
                    const auto norm = static_cast<Norm>(++turn % 5 % 4);
                    CAPTURE(shape, small, transposed, norm);
                    const SmallMessages sizes(small);
                    if (!transposed || shape.size() > 1)
                        check_both_ways<Sample>(group, signal, dft, {.norm = norm, .transposed = transposed});
                }
            }
        });
    }
}

} // namespace

TEST_CASE("parts are blocks of ceil(n / ranks), as long as the axis lasts", "[mpi]") {
    const Group all = world();
    CHECK(all.ranks == 5);
    const auto is = [&](std::size_t n, const Shape& firsts, const Shape& counts) {
        const mpi::Part part = mpi::part(n, all.comm);
        return part.first == firsts.at(all.rank) && part.count == counts.at(all.rank);
    };
    CHECK(is(10, {0, 2, 4, 6, 8}, {2, 2, 2, 2, 2}));
    CHECK(is(11, {0, 3, 6, 9, 11}, {3, 3, 3, 2, 0}));
    CHECK(is(1, {0, 1, 1, 1, 1}, {1, 0, 0, 0, 0}));
    CHECK(is(0, {0, 0, 0, 0, 0}, {0, 0, 0, 0, 0}));
    constexpr std::size_t fifth = std::numeric_limits<std::size_t>::max() / 5;
    CHECK(is(5 * fifth, {0, fifth, 2 * fifth, 3 * fifth, 4 * fifth}, Shape(5, fifth)));
}

TEMPLATE_TEST_CASE("a distributed array's transform equals the direct sum, with uneven and empty parts", "[mpi]", float,
                   double, std::complex<float>, std::complex<double>) {
    check_shapes<TestType>(
        {{1, 1}, {1, 7}, {2, 2}, {7, 1}, {6, 11}, {16, 64}, {37, 10}, {8, 8, 8}, {3, 2, 50}, {11, 7, 5}, {4, 1, 3, 6}});
}

TEMPLATE_TEST_CASE("a distributed line's transform equals the direct sum, whatever its factors", "[mpi]", float, double,
                   std::complex<float>, std::complex<double>) {
    check_shapes<TestType>({{1}, {2}, {3}, {4}, {6}, {13}, {26}, {64}, {105}, {360}});
}

TEMPLATE_TEST_CASE("a tall array's transform equals the direct sum", "[mpi]", double, std::complex<double>) {
    check_shapes<TestType>({{120, 1}, {144, 2}, {210, 3}, {101, 2}, {100, 2, 2}});
}

TEST_CASE("threads do not change a distributed transform", "[mpi]") {
    const Group all = world();
    const Shape shape{20, 64, 96};
    const mpi::FftnPlan<double> alone(shape, all.comm);
    const mpi::FftnPlan<double> threaded(shape, all.comm, faltung::FftOptions{.threads = all.is_last() ? 1U : 3U});
    const auto x = support::noise<std::complex<double>>(alone.size(), all.rank);
    auto y = x;
    auto z = x;
    const auto usual = std::exchange(faltung::detail::work_per_thread, 1);
    alone.forward(x, y);
    threaded.forward(x, z);
    faltung::detail::work_per_thread = usual;
    CHECK(y == z);
}

TEST_CASE("a plan outlives its communicator, and a copy its original", "[mpi]") {
    MPI_Comm comm = MPI_COMM_NULL;
    MPI_Comm_dup(world().comm, &comm);
    std::optional<mpi::RealFftnPlan<double>> original(std::in_place, Shape{5, 2}, comm);
    MPI_Comm_free(&comm);
    static const mpi::RealFftnPlan<double> copy = *original;
    original.reset();
    std::vector<std::complex<double>> bins(2);
    copy.forward(std::vector{1.0, 1.0}, bins);
    CHECK(std::abs(bins[0] - (world().rank == 0 ? 10.0 : 0.0)) < 1e-14);
}

} // namespace fft_test
