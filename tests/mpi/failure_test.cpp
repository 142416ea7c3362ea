#include "ranks.hpp"
#include "small_messages.hpp"
#include "support/allocations.hpp"
#include "support/signals.hpp"

#include <faltung/mpi.hpp>

#include <complex>
#include <cstdint>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace failure_test {
namespace {

using namespace distributed;
namespace mpi = faltung::mpi;
using Complex = std::complex<double>;
using Floats = std::vector<float>;
using support::error_of;

/// Fails each allocation of the call in turn, on rank 1 alone.
template <class Call>
void check_without_memory(Call call) {
    const Group all = world();
    std::size_t failures = 0;
    for (std::size_t nth = 1;; ++nth) {
        faltung::release_cache();
        bool threw = false;
        std::optional<support::FailingAllocation> failing;
        if (all.rank == 1) failing.emplace(nth);
        try {
            call();
        } catch (const std::bad_alloc&) {
            threw = true;
        }
        const bool happened = failing && failing->happened();
        failing.reset();
        CHECK(all.sum(threw ? 1 : 0) == (threw ? 5 : 0));
        failures += threw ? 1 : 0;
        if (all.sum(happened ? 1 : 0) == 0) break;
    }
    CHECK(failures > 5);
}

} // namespace

TEST_CASE("a bad plan on one rank raises the same error on all", "[mpi]") {
    const Group all = world();
    const bool odd = all.rank == 3;
    const auto error = [&](const Shape& shape, const mpi::FftOptions& options = {}) {
        return error_of([&] { return mpi::FftnPlan<double>(shape, all.comm, options); });
    };
    const std::string disagree = "faltung::mpi::FftnPlan: the ranks disagree on ";
    CHECK(error({8, odd ? 0U : 8U}) == "faltung::mpi::FftnPlan: the length is 0, but must be at least 1 (on rank 3)");
    CHECK(error(odd ? Shape{} : Shape{8}).ends_with("(on rank 3)"));
    CHECK(error({8}, {.transposed = true}).ends_with("`transposed` needs 2 or more (on rank 0)"));
    CHECK(error({8, odd ? 9U : 8U}) == disagree + "the shape");
    CHECK(error(odd ? Shape{8, 8, 1} : Shape{8, 8}) == disagree + "the shape");
    CHECK(error({8, 8}, {.transposed = odd}) == disagree + "the options");
    CHECK((odd ? error_of([&] { return mpi::FftnPlan<float>({8, 8}, all.comm); }) : error({8, 8})) ==
          disagree + "the precision");
    CHECK((odd ? error_of([&] { return mpi::convolve(Floats{1}, Floats{1}, all.comm); }) : error({8, 8}))
              .ends_with("the ranks disagree on which function to call"));
    CHECK(error_of([] { return mpi::part(8, MPI_COMM_NULL); }).ends_with("the communicator is MPI_COMM_NULL"));
}

TEST_CASE("bad arrays on one rank raise the same error on all, and leave the output and the plan as they were",
          "[mpi]") {
    const Group all = world();
    const bool odd = all.rank == 3;
    const mpi::FftnPlan<double> plan({10, 4}, all.comm);
    std::vector<Complex> x(9, 1);
    std::vector<Complex> y(8, 7);
    const std::span in = std::span(x).first(8);
    CHECK(error_of([&] { plan.forward(odd ? std::span(x) : in, y); }).ends_with("(on rank 3)"));
    CHECK(error_of([&] {
              plan.forward(in, odd ? std::span(x).last(8) : std::span(y));
          }).ends_with("overlap, but do not start together (on rank 3)"));
    CHECK(error_of([&] { odd ? plan.inverse(in, y) : plan.forward(in, y); }).ends_with("which function to call"));
    CHECK(y == std::vector<Complex>(8, 7));
    plan.forward(in, y);
    CHECK(std::abs(y[0] - (all.rank == 0 ? 40.0 : 0.0)) < 1e-13);
}

TEST_CASE("a bad convolution on one rank raises the same error on all", "[mpi]") {
    const Group all = world();
    const bool odd = all.rank == 3;
    const Floats x(6, 1);
    const auto error = [&](const Shape& shape, const Floats& h, const faltung::ConvolveOptions& options = {}) {
        return error_of([&] { return mpi::convolve_nd(x, shape, h, {h.size(), 1}, all.comm, options); });
    };
    const std::string disagree = "faltung::mpi::convolve_nd: the ranks disagree on ";
    CHECK(error({odd ? 4U : 3U, 2}, {1, 2}).ends_with("(on rank 3)"));
    CHECK(error({3, 2}, {1, 2}, {.mode = odd ? faltung::Mode::valid : faltung::Mode::same})
              .ends_with("the mode is valid, but a rank's outputs are those of same (on rank 3)"));
    CHECK(error(odd ? Shape{2, 3} : Shape{3, 2}, {1, 2}) == disagree + "the shape of a slab");
    CHECK(error({3, 2}, {1, odd ? 3.0F : 2.0F}) == disagree + "the filter");
    CHECK(error({3, 2}, odd ? Floats{} : Floats{1}) == disagree + "the filter");
    CHECK(error({3, 2}, {1, 2}, {.boundary = odd ? faltung::Boundary::wrap : faltung::Boundary::zero}) ==
          disagree + "the boundary");

    const std::vector<std::int64_t> large(4, odd ? std::int64_t{1} << 62 : 1);
    const std::vector<std::int64_t> h{4};
    CHECK(error_of<std::overflow_error>([&] { return mpi::convolve(large, h, all.comm); }).ends_with("(on rank 3)"));
}

TEST_CASE("if one rank runs out of memory, all throw std::bad_alloc", "[mpi]") {
    const MPI_Comm comm = world().comm;
    const Shape shape{10, 6};
    check_without_memory([&] { return mpi::RealFftnPlan<double>(shape, comm); });

    const Floats x(8, 1);
    const Floats h(5, 1);
    check_without_memory([&] { return mpi::convolve(x, h, comm, {.boundary = faltung::Boundary::mirror}); });
    const SmallMessages sizes;
    check_without_memory([&] { return mpi::convolve(x, h, comm); });
}

} // namespace failure_test
