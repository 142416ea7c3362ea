// The memory that a rank holds, and the bytes that it sends.
#include "ranks.hpp"
#include "support/allocations.hpp"

#include <faltung/mpi.hpp>

#include <algorithm>
#include <complex>
#include <vector>

namespace cost_test {
namespace {

using namespace distributed;
namespace mpi = faltung::mpi;

/// What the exchanges have seen since it was last reset.
struct Traffic {
    std::size_t bytes_sent = 0;
    std::size_t most_live_bytes = 0;
} traffic;

template <class Plan, class Sample>
void check_memory(const Shape& shape, bool transposed) {
    CAPTURE(shape, transposed);
    faltung::release_cache();
    const std::size_t before = support::live_bytes();
    const Plan plan(shape, world().comm, {.transposed = transposed});
    const std::size_t held = support::live_bytes() - before;

    std::vector<Sample> x(plan.size());
    std::vector<std::complex<float>> y(plan.bins());
    const std::size_t allocations = support::allocations_in([&] {
        plan.forward(x, y);
        plan.inverse(y, x);
    });
    CHECK(allocations == 0);
    const double part = world().sum(static_cast<double>(y.size() * sizeof y[0])) / 5;
    const std::size_t fixed = 3 * faltung::detail::message_sizes.panel; // the panel, its parcels and the tables
    CHECK(static_cast<double>(held) <= 2 * part + static_cast<double>(fixed));
}

} // namespace

TEST_CASE("a plan holds at most about twice a part, and its calls allocate nothing", "[mpi]") {
    for (const Shape& shape : std::vector<Shape>{{1 << 22}, {1 << 21, 2}, {2000, 2048}, {160, 160, 160}}) {
        for (const bool transposed : {false, true}) {
            if (transposed && (shape.size() == 1 || shape[1] < 5)) continue;
            check_memory<mpi::FftnPlan<float>, std::complex<float>>(shape, transposed);
            check_memory<mpi::RealFftnPlan<float>, float>(shape, transposed);
        }
    }
}

TEST_CASE("a transform sends (ranks - 1) / ranks of a part twice, or once if it is transposed", "[mpi]") {
    on_each_group([](const Group& group) {
        for (const bool transposed : {false, true}) {
            const mpi::FftnPlan<double> plan({60, 60, 4}, group.comm, {.transposed = transposed});
            std::vector<std::complex<double>> x(plan.size());
            traffic = {};
            plan.forward(x, x);
            CHECK(traffic.bytes_sent ==
                  (transposed ? 1 : 2) * x.size() * sizeof x[0] / group.ranks * (group.ranks - 1));
        }
    });
}

TEST_CASE("a convolution sends only halos, and holds little even if the filter is longer than a part", "[mpi]") {
    const Group all = world();
    const std::vector<float> x(1 << 20);
    traffic = {};
    CHECK(mpi::convolve(x, std::vector<float>(101), all.comm).size() == x.size());
    CHECK(traffic.bytes_sent == (all.rank == 0 || all.is_last() ? 50 : 100) * sizeof(float));

    const std::vector<float> h(3 << 19);
    faltung::release_cache();
    const std::size_t before = support::live_bytes();
    traffic = {};
    CHECK(mpi::convolve(x, h, all.comm).size() == x.size());
    CHECK(traffic.most_live_bytes - faltung::cached_bytes() - before <= 2 * x.size() * sizeof(float));
}

} // namespace cost_test

/// MPI lets a program stand between its calls and the library, which then has the names PMPI_.
int MPI_Alltoallw(const void* from, const int sent[], const int sent_offsets[],
                  const MPI_Datatype sent_types[], // NOLINT
                  void* to, const int received[], const int received_offsets[], const MPI_Datatype received_types[],
                  MPI_Comm comm) {
    using cost_test::traffic;
    const distributed::Group group(comm);
    for (std::size_t peer = 0; peer < group.ranks; ++peer)
        if (peer != group.rank) traffic.bytes_sent += static_cast<std::size_t>(sent[peer]);
    traffic.most_live_bytes = std::max(traffic.most_live_bytes, support::live_bytes());
    return PMPI_Alltoallw(from, sent, sent_offsets, sent_types, to, received, received_offsets, received_types, comm);
}
