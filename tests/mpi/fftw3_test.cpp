// FFTW's MPI interface against the definitions in its manual.
#include "ranks.hpp"
#include "tools/fftw3/guru_case.hpp"

#include <fftw3-mpi.h>

#include <algorithm>
#include <array>
#include <complex>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

namespace {

using namespace distributed;
using guru::Index;
using guru::Kind;
using Complex = std::complex<double>;

constexpr double untouched = 1e9;

fftw_complex* as_complex(double* numbers) { return reinterpret_cast<fftw_complex*>(numbers); }
std::size_t as_size(Index index) { return static_cast<std::size_t>(index); }

/// This rank's slabs of an input or an output, and how they lie in memory.
struct Side {
    Array whole;
    bool is_complex;
    Index first, count;
    std::size_t row = 1, padding = 0; // in numbers

    [[nodiscard]] std::size_t place(std::size_t i) const { return (i + i / row * padding) * (is_complex ? 2 : 1); }
    [[nodiscard]] std::vector<Wide> part() const { return whole.slabs(as_size(first), as_size(count)); }

    void write(double* to) const {
        const std::vector<Wide> values = part();
        for (std::size_t i = 0; i < values.size(); ++i) {
            to[place(i)] = static_cast<double>(values[i].real());
            if (is_complex) to[place(i) + 1] = static_cast<double>(values[i].imag());
        }
    }

    [[nodiscard]] double error(const Group& group, const double* from) const {
        std::vector<Complex> got(as_size(count) * elements(whole.shape, 1));
        for (std::size_t i = 0; i < got.size(); ++i) got[i] = {from[place(i)], is_complex ? from[place(i) + 1] : 0};
        return group.relative_error(got, part());
    }
};

/// Runs a plan on its own arrays and on new ones. Each has just the reals that FFTW says to allocate.
template <class Planner, class Executor>
void check_plan(const Group& group, const Side& from, const Side& to, std::size_t reals, bool in_place, Planner planner,
                Executor execute_on) {
    constexpr std::size_t guard = 8;
    std::array<std::vector<double>, 4> arrays;
    arrays.fill(std::vector(reals + guard, untouched));
    fftw_plan plan = planner(arrays[0].data(), arrays[in_place ? 0 : 1].data());
    CHECK(plan != nullptr);
    if (plan == nullptr) return;
    for (const std::size_t first : {0U, 2U}) {
        double* const in = arrays[first].data();
        double* const out = arrays[in_place ? first : first + 1].data();
        from.write(in);
        first == 0 ? fftw_execute(plan) : execute_on(plan, in, out);
        CHECK(to.error(group, out) <= 2 * support::tolerance<double>(to.whole.values.size()));
        if (!in_place) CHECK(from.error(group, in) <= 1e-16);
    }
    for (const auto& array : arrays) CHECK(std::count(array.end() - guard, array.end(), untouched) == guard);
    fftw_destroy_plan(plan);
}

/// The default, or any block that covers the axis.
Index random_block(const Group& group, Index n, std::mt19937& engine) {
    if (engine() % 2 == 0) return FFTW_MPI_DEFAULT_BLOCK;
    return static_cast<Index>((as_size(n) + group.ranks - 1) / group.ranks + engine() % 4);
}

/// A random problem of two to four dimensions.
struct ArrayCase {
    ArrayCase(const Group& given, unsigned seed) : group(given), engine(seed) {
        kind = static_cast<Kind>(seed % 5);
        constexpr std::array<Index, 8> lengths{2, 3, 4, 5, 6, 8, 9, 13};
        for (std::size_t rank = 2 + engine() % 5 / 2; n.size() < rank;) {
            n.push_back(lengths[engine() % (rank < 4 ? lengths.size() : 4)]);
            kinds.push_back(static_cast<fftw_r2r_kind>(engine() % 11));
        }
        tuple = static_cast<Index>(1 + engine() % 2 * (engine() % 3));
        if (kind != Kind::r2c && engine() % 2 == 0) flags |= FFTW_MPI_TRANSPOSED_IN;
        if (kind != Kind::c2r && engine() % 2 == 0) flags |= FFTW_MPI_TRANSPOSED_OUT;
        bins = n;
        if (is_real_dft()) bins.back() = n.back() / 2 + 1;
        for (std::size_t axis = 0; axis < 2; ++axis) blocks[axis] = random_block(group, bins[axis], engine);
        allocated = fftw_mpi_local_size_many_transposed(rank(), bins.data(), tuple, blocks[0], blocks[1], group.comm,
                                                        &counts[0], &firsts[0], &counts[1], &firsts[1]);
    }

    [[nodiscard]] bool is_real_dft() const { return kind == Kind::r2c || kind == Kind::c2r; }
    [[nodiscard]] int rank() const { return static_cast<int>(n.size()); }
    [[nodiscard]] std::size_t axis_of(unsigned flag) const { return (flags & flag) != 0 ? 1 : 0; }

    [[nodiscard]] Side side(const Array& whole, bool is_complex, unsigned flag) const {
        const std::size_t axis = axis_of(flag);
        Side made{axis == 1 ? whole.transposed() : whole, is_complex, firsts[axis], counts[axis]};
        made.row = as_size(n.back() * tuple);
        if (is_real_dft() && !is_complex) made.padding = as_size(2 * bins.back() * tuple) - made.row;
        return made;
    }

    [[nodiscard]] std::array<Array, 2> input_and_output() const {
        Shape shape(n.begin(), n.end());
        shape.push_back(as_size(tuple));
        if (kind == Kind::forward || kind == Kind::backward) {
            const Array x(shape, support::noise<Complex>(elements(shape)));
            return {x, x.dft(n.size(), false, kind == Kind::forward ? -1 : 1)};
        }
        const Array x(shape, support::noise<double>(elements(shape)));
        if (kind == Kind::r2c) return {x, x.dft(n.size(), true)};
        if (kind == Kind::c2r) {
            const auto points = static_cast<long double>(elements(shape)) / static_cast<long double>(tuple);
            return {x.dft(n.size(), true), Array(shape, x.slabs(0, shape[0], points))};
        }
        Array y = x;
        for (std::size_t axis = 0; axis < n.size(); ++axis)
            y = y.summed(axis, shape[axis], [&](std::size_t k, std::size_t j) {
                return guru::r2r_weight(kinds[axis], n[axis], static_cast<Index>(k), static_cast<Index>(j));
            });
        return {x, y};
    }

    fftw_plan plan(double* in, double* out) const {
        const auto with = [&](auto planner, auto... arguments) {
            return planner(rank(), n.data(), tuple, blocks[axis_of(FFTW_MPI_TRANSPOSED_IN)],
                           blocks[axis_of(FFTW_MPI_TRANSPOSED_OUT)], arguments..., flags);
        };
        if (kind == Kind::r2r) return with(fftw_mpi_plan_many_r2r, in, out, group.comm, kinds.data());
        if (kind == Kind::r2c) return with(fftw_mpi_plan_many_dft_r2c, in, as_complex(out), group.comm);
        if (kind == Kind::c2r) return with(fftw_mpi_plan_many_dft_c2r, as_complex(in), out, group.comm);
        return with(fftw_mpi_plan_many_dft, as_complex(in), as_complex(out), group.comm,
                    kind == Kind::forward ? FFTW_FORWARD : FFTW_BACKWARD);
    }

    void execute(fftw_plan plan, double* in, double* out) const {
        if (kind == Kind::r2r) return fftw_mpi_execute_r2r(plan, in, out);
        if (kind == Kind::r2c) return fftw_mpi_execute_dft_r2c(plan, in, as_complex(out));
        if (kind == Kind::c2r) return fftw_mpi_execute_dft_c2r(plan, as_complex(in), out);
        fftw_mpi_execute_dft(plan, as_complex(in), as_complex(out));
    }

    Group group;
    std::mt19937 engine;
    Kind kind;
    std::vector<Index> n, bins;
    std::vector<fftw_r2r_kind> kinds;
    Index tuple, allocated;
    unsigned flags = FFTW_ESTIMATE;
    std::array<Index, 2> blocks{}, counts{}, firsts{}; // along axes 0 and 1
};

/// The parts of a line, for one direction.
struct LineParts {
    LineParts(const Group& group, Index n, Index tuple, int sign, unsigned flags)
        : allocated(fftw_mpi_local_size_many_1d(n, tuple, group.comm, sign, flags, &in_count, &in_first, &out_count,
                                                &out_first)) {}

    Index in_count, in_first, out_count, out_first;
    Index allocated;
};

std::string description_of(fftw_plan plan) {
    char* const text = fftw_sprint_plan(plan);
    std::string description = text;
    std::free(text);
    fftw_destroy_plan(plan);
    return description;
}

} // namespace

TEST_CASE("MPI plans of every kind, block and transposition equal the direct sum", "[fftw3]") {
    world();
    fftw_mpi_init();
    on_each_group([](const Group& group) {
        for (unsigned seed = 0; seed < 100; ++seed) {
            const ArrayCase problem(group, seed);
            const bool is_r2r = problem.kind == Kind::r2r;
            CAPTURE(seed, problem.kind, problem.n, problem.tuple, problem.blocks, problem.flags);
            const auto [x, y] = problem.input_and_output();
            check_plan(
                group, problem.side(x, !is_r2r && problem.kind != Kind::r2c, FFTW_MPI_TRANSPOSED_IN),
                problem.side(y, !is_r2r && problem.kind != Kind::c2r, FFTW_MPI_TRANSPOSED_OUT),
                as_size(problem.allocated) * (is_r2r ? 1 : 2), seed % 2 == 0,
                [&](double* in, double* out) { return problem.plan(in, out); },
                [&](fftw_plan plan, double* in, double* out) { problem.execute(plan, in, out); });
        }
    });
}

TEST_CASE("MPI transpositions move every tuple to its place", "[fftw3]") {
    on_each_group([](const Group& group) {
        for (unsigned seed = 0; seed < 32; ++seed) {
            std::mt19937 engine(seed);
            const Shape shape{1 + engine() % 12, 1 + engine() % 12, 1 + engine() % 4};
            const std::vector<Index> n(shape.begin(), shape.end());
            const std::array blocks{random_block(group, n[0], engine), random_block(group, n[1], engine)};
            const unsigned flags =
                (seed / 2 % 2 * FFTW_MPI_TRANSPOSED_IN) | (seed / 4 % 2 * FFTW_MPI_TRANSPOSED_OUT) | FFTW_ESTIMATE;
            CAPTURE(shape, blocks, flags);
            const Array x(shape, support::noise<double>(elements(shape)));
            Side from{x, false, 0, 0};
            Side to{x.transposed(), false, 0, 0};
            const Index reals = fftw_mpi_local_size_many_transposed(2, n.data(), n[2], blocks[0], blocks[1], group.comm,
                                                                    &from.count, &from.first, &to.count, &to.first);
            // Here a flag means that a rank's own part is transposed.
            const auto turn_part = [&](Side& side, unsigned flag) {
                if ((flags & flag) == 0) return;
                const Shape own{as_size(side.count), side.whole.shape[1], shape[2]};
                side = {Array(own, side.part()).transposed(), false, 0, static_cast<Index>(own[1])};
            };
            turn_part(from, FFTW_MPI_TRANSPOSED_IN);
            turn_part(to, FFTW_MPI_TRANSPOSED_OUT);
            const auto planner = [&](double* in, double* out) {
                return fftw_mpi_plan_many_transpose(n[0], n[1], n[2], blocks[0], blocks[1], in, out, group.comm, flags);
            };
            check_plan(group, from, to, as_size(reals), seed % 2 == 0, planner, fftw_mpi_execute_r2r);
        }
    });
}

TEST_CASE("MPI plans of one dimension equal the direct sum", "[fftw3]") {
    for (const Index n : {1, 4, 13, 30, 64, 225}) {
        const Index tuple = n == 30 ? 3 : 1;
        const Array x({as_size(n), as_size(tuple)}, support::noise<Complex>(as_size(n * tuple)));
        for (const int sign : {FFTW_FORWARD, FFTW_BACKWARD}) {
            const Array y = x.dft(1, false, sign);
            on_each_group([&](const Group& group) {
                CAPTURE(n, sign);
                const LineParts parts(group, n, tuple, sign, FFTW_ESTIMATE);
                const auto planner = [&](double* in, double* out) {
                    return fftw_mpi_plan_many_dft(1, &n, tuple, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK,
                                                  as_complex(in), as_complex(out), group.comm, sign, FFTW_ESTIMATE);
                };
                for (const bool in_place : {false, true})
                    check_plan(group, {x, true, parts.in_first, parts.in_count},
                               {y, true, parts.out_first, parts.out_count}, 2 * as_size(parts.allocated), in_place,
                               planner, [](fftw_plan plan, double* in, double* out) {
                                   fftw_mpi_execute_dft(plan, as_complex(in), as_complex(out));
                               });
            });
        }
    }
}

TEST_CASE("a scrambled spectrum is what the opposite transform reads", "[fftw3]") {
    on_each_group([](const Group& group) {
        for (const Index n : {13, 30, 64, 1000}) {
            for (const int sign : {FFTW_FORWARD, FFTW_BACKWARD}) {
                CAPTURE(n, sign);
                const LineParts there(group, n, 1, sign, FFTW_MPI_SCRAMBLED_OUT);
                const LineParts back(group, n, 1, -sign, FFTW_MPI_SCRAMBLED_IN);
                CHECK(there.out_count == back.in_count);
                const Array x({as_size(n)}, support::noise<Complex>(as_size(n)));
                std::vector<double> array(2 * as_size(std::max(there.allocated, back.allocated)));
                fftw_complex* const data = as_complex(array.data());
                const std::array plans{fftw_mpi_plan_dft_1d(n, data, data, group.comm, sign, FFTW_MPI_SCRAMBLED_OUT),
                                       fftw_mpi_plan_dft_1d(n, data, data, group.comm, -sign, FFTW_MPI_SCRAMBLED_IN)};
                Side{x, true, there.in_first, there.in_count}.write(array.data());
                std::ranges::for_each(plans, fftw_execute);
                std::ranges::for_each(plans, fftw_destroy_plan);
                const Side want{Array(x.shape, x.slabs(0, as_size(n), n)), true, back.out_first, back.out_count};
                CHECK(want.error(group, array.data()) <= support::tolerance<double>(as_size(n)));
            }
        }
    });
}

TEST_CASE("the short planners and local sizes pass on their arguments", "[fftw3]") {
    const Group all = world();
    const MPI_Comm comm = all.comm;
    const Index n[]{7, 11, 4};
    const fftw_r2r_kind kinds[]{FFTW_DHT, FFTW_REDFT10, FFTW_RODFT00};
    double* const reals = nullptr;
    fftw_complex* const bins = nullptr;
    const auto is = [](fftw_plan plan, const std::string& words) {
        return description_of(plan) == "(faltung: " + words + ", on 5 ranks)";
    };
    CHECK(is(fftw_mpi_plan_dft_2d(7, 11, bins, bins, comm, FFTW_FORWARD, 0), "forward DFT of 7 x 11"));
    CHECK(is(fftw_mpi_plan_dft_3d(7, 11, 4, bins, bins, comm, FFTW_BACKWARD, 0), "backward DFT of 7 x 11 x 4"));
    CHECK(is(fftw_mpi_plan_dft(3, n, bins, bins, comm, FFTW_FORWARD, 0), "forward DFT of 7 x 11 x 4"));
    CHECK(is(fftw_mpi_plan_dft_r2c_2d(7, 11, reals, bins, comm, 0), "r2c of 7 x 11"));
    CHECK(is(fftw_mpi_plan_dft_r2c_3d(7, 11, 4, reals, bins, comm, 0), "r2c of 7 x 11 x 4"));
    CHECK(is(fftw_mpi_plan_dft_c2r(2, n, bins, reals, comm, 0), "c2r of 7 x 11"));
    CHECK(is(fftw_mpi_plan_r2r_2d(7, 11, reals, reals, comm, kinds[0], kinds[1], 0), "r2r of 7 x 11"));
    CHECK(is(fftw_mpi_plan_r2r_3d(7, 11, 4, reals, reals, comm, kinds[0], kinds[1], kinds[2], 0), "r2r of 7 x 11 x 4"));
    CHECK(is(fftw_mpi_plan_transpose(7, 11, reals, reals, comm, 0), "transposition of 7 x 11"));

    using Parts = std::array<Index, 4>;
    const Parts want = std::array<Parts, 5>{{{2, 0, 3, 0}, {2, 2, 3, 3}, {2, 4, 3, 6}, {1, 6, 2, 9}, {}}}.at(all.rank);
    const Index most = std::max(want[0] * 11, want[2] * 7);
    const auto gives = [&](Index inner, auto local_size, auto... shape) {
        Parts got{-1, -1, want[2], want[3]};
        Index allocated = 0;
        if constexpr (std::is_invocable_v<decltype(local_size), decltype(shape)..., MPI_Comm, Index*, Index*>)
            allocated = local_size(shape..., comm, &got[0], &got[1]);
        else
            allocated = local_size(shape..., comm, &got[0], &got[1], &(got[2] = -1), &(got[3] = -1));
        return got == want && allocated == std::max<Index>(most * inner, 1);
    };
    CHECK(gives(1, fftw_mpi_local_size_2d, 7, 11));
    CHECK(gives(4, fftw_mpi_local_size_3d, 7, 11, 4));
    CHECK(gives(4, fftw_mpi_local_size, 3, n));
    CHECK(gives(6, fftw_mpi_local_size_many, 2, n, 6, FFTW_MPI_DEFAULT_BLOCK));
    CHECK(gives(1, fftw_mpi_local_size_2d_transposed, 7, 11));
    CHECK(gives(4, fftw_mpi_local_size_3d_transposed, 7, 11, 4));
    CHECK(gives(4, fftw_mpi_local_size_transposed, 3, n));
}

TEST_CASE("an impossible request on one rank gives NULL on all", "[fftw3]") {
    const Group all = world();
    const bool odd = all.rank == 3;
    const Index n[]{10, 10};
    fftw_complex* const bins = nullptr;
    CHECK(fftw_mpi_plan_dft_2d(10, odd ? 0 : 10, bins, bins, all.comm, FFTW_FORWARD, 0) == nullptr);
    CHECK(fftw_mpi_plan_dft_2d(10, odd ? 11 : 10, bins, bins, all.comm, FFTW_FORWARD, 0) == nullptr);
    CHECK(fftw_mpi_plan_dft_2d(10, 10, bins, bins, all.comm, odd ? FFTW_BACKWARD : FFTW_FORWARD, 0) == nullptr);
    CHECK(fftw_mpi_plan_many_dft(2, n, 1, 1, 2, bins, bins, all.comm, FFTW_FORWARD, 0) == nullptr);
    CHECK(fftw_mpi_plan_dft_r2c(1, n, nullptr, bins, all.comm, 0) == nullptr);
    CHECK(fftw_mpi_plan_dft_r2c(2, n, nullptr, bins, all.comm, FFTW_MPI_TRANSPOSED_IN) == nullptr);
    CHECK(fftw_mpi_plan_r2r_2d(1, 4, nullptr, nullptr, all.comm, FFTW_REDFT00, FFTW_DHT, 0) == nullptr);
}

TEST_CASE("rank 0 gathers wisdom and broadcasts it", "[fftw3]") {
    const Group all = world();
    const auto can_plan = [](fftw_plan plan) {
        fftw_destroy_plan(plan);
        return plan != nullptr;
    };
    const auto serial = [&](std::size_t rank, unsigned flags) {
        return can_plan(fftw_plan_dft_1d(100 + static_cast<int>(rank), nullptr, nullptr, FFTW_FORWARD, flags));
    };
    const auto parallel = [&](unsigned flags) {
        return can_plan(fftw_mpi_plan_dft_2d(12, 14, nullptr, nullptr, all.comm, FFTW_FORWARD, flags));
    };
    fftw_mpi_init();
    fftw_forget_wisdom();
    CHECK(!parallel(FFTW_WISDOM_ONLY));
    CHECK(parallel(FFTW_MEASURE));
    CHECK(serial(all.rank, FFTW_MEASURE));
    fftw_mpi_gather_wisdom(all.comm);
    CHECK(serial(4, FFTW_WISDOM_ONLY) == (all.rank == 0 || all.rank == 4));

    if (all.rank != 0) fftw_forget_wisdom();
    CHECK(!parallel(FFTW_WISDOM_ONLY));
    fftw_mpi_broadcast_wisdom(all.comm);
    CHECK(serial(4, FFTW_WISDOM_ONLY));
    CHECK(parallel(FFTW_WISDOM_ONLY));
    fftw_mpi_cleanup();
    CHECK(!parallel(FFTW_WISDOM_ONLY));
}

TEST_CASE("the float and long double libraries equal the direct sum too", "[fftw3]") {
    const Group all = world();
    const auto check = [&]<class Real>(Real, auto local_size, auto planner, auto execute, auto destroy) {
        const Array x({9, 14}, support::noise<std::complex<Real>>(9 * 14));
        Index count = 0;
        Index first = 0;
        const Index allocated = local_size(9, 14, all.comm, &count, &first);
        auto part = x.slabs<std::complex<Real>>(as_size(first), as_size(count));
        part.resize(as_size(allocated));
        auto* const data = reinterpret_cast<Real(*)[2]>(part.data());
        const auto plan = planner(9, 14, data, data, all.comm, FFTW_FORWARD, FFTW_ESTIMATE);
        execute(plan);
        destroy(plan);
        part.resize(as_size(count * 14));
        return all.relative_error(part, x.dft(2, false).slabs(as_size(first), as_size(count))) <=
               support::tolerance<Real>(9 * 14);
    };
    CHECK(check(0.0F, fftwf_mpi_local_size_2d, fftwf_mpi_plan_dft_2d, fftwf_execute, fftwf_destroy_plan));
    CHECK(check(0.0L, fftwl_mpi_local_size_2d, fftwl_mpi_plan_dft_2d, fftwl_execute, fftwl_destroy_plan));
}
