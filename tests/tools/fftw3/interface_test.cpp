// The other planners against the guru interface, and what programs rely on besides the numbers.
#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/stack.hpp"

#include <fftw3.h>

#include <atomic>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>
#include <string>
#include <thread>
#include <vector>

namespace interface_test {
namespace {

using Doubles = std::vector<double>;
using Dims = std::vector<fftw_iodim>;
using Planner = std::function<fftw_plan(double*, double*)>;
constexpr unsigned flags = FFTW_MEASURE;

fftw_complex* pairs(double* reals) { return reinterpret_cast<fftw_complex*>(reals); }

/// The memory after the plan has run on noise.
Doubles result(const Planner& planner, bool in_place, std::size_t reals = 2000) {
    Doubles memory = support::noise<double>(2 * reals);
    fftw_plan plan = planner(memory.data(), memory.data() + (in_place ? 0 : reals));
    REQUIRE(plan != nullptr);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    return memory;
}

int rank(const Dims& dims) { return static_cast<int>(dims.size()); }

#define PLANNER(name, ...) [=](double* x, double* y) { return fftw_plan_##name(__VA_ARGS__, flags); }
#define GURU_PLANNER(name, ...) PLANNER(guru_##name, rank(dims), dims.data(), rank(loops), loops.data(), __VA_ARGS__)

Planner dft(const Dims& dims, const Dims& loops = {}) { return GURU_PLANNER(dft, pairs(x), pairs(y), FFTW_BACKWARD); }
Planner r2c(const Dims& dims, const Dims& loops = {}) { return GURU_PLANNER(dft_r2c, x, pairs(y)); }
Planner c2r(const Dims& dims, const Dims& loops = {}) { return GURU_PLANNER(dft_c2r, pairs(x), y); }

constexpr fftw_r2r_kind kinds[]{FFTW_REDFT10, FFTW_R2HC, FFTW_RODFT11};
Planner r2r(const Dims& dims, const Dims& loops = {}) { return GURU_PLANNER(r2r, x, y, kinds); }

bool is_refused(const Planner& planner) {
    double x[2]{};
    double y[2]{};
    fftw_plan plan = planner(x, y);
    fftw_destroy_plan(plan);
    return plan == nullptr;
}

TEST_CASE("the basic and advanced planners are the guru's, with padded rows in place", "[fftw3]") {
    const bool in_place = GENERATE(false, true);
    const auto same = [&](const Planner& a, const Planner& b) { return result(a, in_place) == result(b, in_place); };
    static constexpr int n[]{3, 4, 5}, wide[]{0, 6, 7}, narrow[]{0, 5, 6};
    const Dims one{{5, 1, 1}}, two{{4, 5, 5}, {5, 1, 1}}, three{{3, 20, 20}, {4, 5, 5}, {5, 1, 1}};
    const Dims embedded{{3, 84, 30}, {4, 14, 6}, {5, 2, 1}}, twice{{2, 300, 400}};
    const int row = in_place ? 6 : 5;

    CHECK(same(PLANNER(dft_1d, 5, pairs(x), pairs(y), FFTW_BACKWARD), dft(one)));
    CHECK(same(PLANNER(dft_2d, 4, 5, pairs(x), pairs(y), FFTW_BACKWARD), dft(two)));
    CHECK(same(PLANNER(dft_3d, 3, 4, 5, pairs(x), pairs(y), FFTW_BACKWARD), dft(three)));
    CHECK(same(PLANNER(dft, 3, n, pairs(x), pairs(y), FFTW_BACKWARD), dft(three)));
    CHECK(same(PLANNER(dft, 0, nullptr, pairs(x), pairs(y), FFTW_BACKWARD), dft({})));
    CHECK(same(PLANNER(many_dft, 3, n, 2, pairs(x), wide, 2, 300, pairs(y), narrow, 1, 400, FFTW_BACKWARD),
               dft(embedded, twice)));

    const Dims forward{{3, 4 * row, 12}, {4, row, 3}, {5, 1, 1}};
    CHECK(same(PLANNER(dft_r2c_1d, 5, x, pairs(y)), r2c(one)));
    CHECK(same(PLANNER(dft_r2c_2d, 4, 5, x, pairs(y)), r2c({forward[1], forward[2]})));
    CHECK(same(PLANNER(dft_r2c_3d, 3, 4, 5, x, pairs(y)), r2c(forward)));
    CHECK(same(PLANNER(dft_r2c, 3, n, x, pairs(y)), r2c(forward)));
    CHECK(same(PLANNER(many_dft_r2c, 3, n, 2, x, nullptr, 1, 300, pairs(y), nullptr, 1, 400), r2c(forward, twice)));
    CHECK(same(PLANNER(many_dft_r2c, 3, n, 2, x, wide, 2, 300, pairs(y), narrow, 1, 400), r2c(embedded, twice)));

    const Dims backward{{3, 12, 4 * row}, {4, 3, row}, {5, 1, 1}};
    CHECK(same(PLANNER(dft_c2r_1d, 5, pairs(x), y), c2r(one)));
    CHECK(same(PLANNER(dft_c2r_2d, 4, 5, pairs(x), y), c2r({backward[1], backward[2]})));
    CHECK(same(PLANNER(dft_c2r_3d, 3, 4, 5, pairs(x), y), c2r(backward)));
    CHECK(same(PLANNER(dft_c2r, 3, n, pairs(x), y), c2r(backward)));
    CHECK(same(PLANNER(many_dft_c2r, 3, n, 2, pairs(x), wide, 2, 300, y, narrow, 1, 400), c2r(embedded, twice)));

    CHECK(same(PLANNER(r2r_1d, 5, x, y, kinds[0]), r2r(one)));
    CHECK(same(PLANNER(r2r_2d, 4, 5, x, y, kinds[0], kinds[1]), r2r(two)));
    CHECK(same(PLANNER(r2r_3d, 3, 4, 5, x, y, kinds[0], kinds[1], kinds[2]), r2r(three)));
    CHECK(same(PLANNER(r2r, 3, n, x, y, kinds), r2r(three)));
    CHECK(same(PLANNER(many_r2r, 3, n, 2, x, wide, 2, 300, y, narrow, 1, 400, kinds), r2r(embedded, twice)));
}

TEST_CASE("a count of 0 does nothing, and an input may repeat its elements", "[fftw3]") {
    for (const auto planner : {dft, r2c, c2r, r2r})
        CHECK((result(planner({{8, 1, 1}}, {{3, 8, 8}, {0, 24, 24}}), false) == support::noise<double>(4000)));
    const Doubles memory = result(r2r({}, {{3, 0, 1}}), true);
    CHECK((memory[1] == memory[0] && memory[2] == memory[0] && memory[3] != memory[0]));
}

TEST_CASE("what is impossible gives no plan", "[fftw3]") {
    static constexpr int huge[]{INT_MAX, INT_MAX, INT_MAX, INT_MAX};
    static constexpr fftw_iodim64 far{4, PTRDIFF_MAX / 2, 1}, too_long{PTRDIFF_MAX, 1, 1};
    CHECK(is_refused(PLANNER(r2r_1d, 1, x, y, FFTW_REDFT00)));
    CHECK(is_refused(PLANNER(r2r_1d, 4, x, y, static_cast<fftw_r2r_kind>(11))));
    CHECK(is_refused(PLANNER(dft, -1, huge, pairs(x), pairs(y), FFTW_FORWARD)));
    CHECK(is_refused(PLANNER(dft, 2, huge, pairs(x), pairs(y), FFTW_FORWARD)));
    CHECK(is_refused(PLANNER(dft, 4, huge, pairs(x), pairs(y), FFTW_FORWARD)));
    CHECK(is_refused(PLANNER(guru64_dft, 1, &far, 0, nullptr, pairs(x), pairs(y), FFTW_FORWARD)));
    CHECK(is_refused(PLANNER(guru64_r2r, 1, &too_long, 0, nullptr, x, y, kinds)));
    for (const auto planner : {dft, r2c, c2r, r2r}) {
        CHECK(is_refused(planner({{0, 1, 1}}, {})));
        CHECK(is_refused(planner({{-4, 1, 1}}, {})));
        CHECK(is_refused(planner({{4, 1, 1}}, {{-1, 4, 4}})));
        CHECK(is_refused(planner({{4, 1, 1}}, {{2, 4, 2}})));
    }
}

TEST_CASE("a planner without memory gives no plan and leaks nothing", "[fftw3]") {
    for (const auto kind : {dft, r2c, c2r, r2r}) {
        const Planner planner = kind({{37, 200, 200}, {101, 1, 1}}, {});
        for (std::size_t nth = 1;; ++nth) {
            fftw_cleanup();
            const std::size_t live = support::live_bytes();
            bool refused = false;
            bool happened = false;
            bool threw = false;
            {
                const support::FailingAllocation failing(nth);
                refused = is_refused(planner);
                happened = failing.happened();
                threw = failing.threw();
            }
            fftw_cleanup();
            const std::size_t left = support::live_bytes();
            REQUIRE(refused == threw);
            REQUIRE(left == live);
            if (!happened) break;
        }
    }
}

TEST_CASE("threads may plan at once, and share a plan", "[fftw3][threads]") {
    const Planner planner = GENERATE(dft({{64, 1, 1}}), dft({{4099, 1, 1}}), r2r({}, {{70, 90, 1}, {90, 1, 70}}));
    const Doubles input = support::noise<double>(20'000);
    const Doubles want = result(planner, true, input.size() / 2);
    Doubles unused = input;
    fftw_plan shared = planner(unused.data(), unused.data());
    const bool is_copy = fftw_cost(shared) == 0;
    std::atomic<int> wrong = 0;
    std::vector<std::thread> threads(4);
    for (std::thread& thread : threads)
        thread = std::thread([&] {
            for (int round = 0; round < 200; ++round) {
                Doubles x = input;
                fftw_plan own = planner(x.data(), x.data());
                if (round % 4 == 0)
                    fftw_execute(own);
                else if (is_copy)
                    fftw_execute_r2r(shared, x.data(), x.data());
                else
                    fftw_execute_dft(shared, pairs(x.data()), pairs(x.data()));
                fftw_destroy_plan(own);
                std::free(fftw_export_wisdom_to_string());
                if (x != want) ++wrong;
            }
        });
    for (std::thread& thread : threads) thread.join();
    fftw_destroy_plan(shared);
    CHECK(wrong == 0);
}

TEST_CASE("threads change no bit, and a program's own loop can stand in for them", "[fftw3][threads]") {
    const Planner planner = dft({{1024, 1024, 1024}, {1024, 1, 1}});
    const auto run = [&] { return result(planner, true, 1024 * 1024); };
    const Doubles want = run();
    int jobs = 0;
    const auto loop = [](void* (*work)(char*), char* job, std::size_t size, int count, void* data) {
        for (*static_cast<int*>(data) += count; count-- > 0;) work(job + size * static_cast<std::size_t>(count));
    };
    REQUIRE(fftw_init_threads() != 0);
    fftw_make_planner_thread_safe();
    fftw_threads_set_callback(loop, &jobs);
    CHECK((run() == want && jobs == 0));

    fftw_plan_with_nthreads(2);
    CHECK((fftw_planner_nthreads() == 2 && fftwf_planner_nthreads() == 1));
    CHECK((run() == want && jobs >= 2));
    jobs = 0;
    fftw_threads_set_callback(nullptr, nullptr);
    CHECK((run() == want && jobs == 0));
    fftw_cleanup_threads();
    CHECK(fftw_planner_nthreads() == 1);
}

TEST_CASE("memory starts on a cache line, and too much of it is null", "[fftw3]") {
    for (void* memory : {fftw_malloc(0), fftw_malloc(3), static_cast<void*>(fftw_alloc_complex(100))}) {
        CHECK((memory != nullptr && reinterpret_cast<std::uintptr_t>(memory) % 64 == 0));
        fftw_free(memory);
    }
    double* reals = fftw_alloc_real(3);
    CHECK((fftw_alignment_of(reals) == 0 && fftw_alignment_of(reals + 1) == 8 && fftw_alignment_of(reals + 2) == 0));
    fftw_free(reals);
    CHECK(fftw_alloc_complex(SIZE_MAX / 16 + 2) == nullptr);
    CHECK(fftw_alloc_real(SIZE_MAX / 8 + 2) == nullptr);
}

TEST_CASE("a plan tells what it does, and what that costs", "[fftw3]") {
    fftw_plan plan = dft({{1024, 1, 1}}, {{2, 1024, 1024}})(nullptr, nullptr);
    double additions = 0, multiplications = 0, fused = -1;
    fftw_flops(plan, &additions, &multiplications, &fused);
    CHECK(additions + multiplications + 2 * fused == 2 * 5 * 1024 * 10);
    CHECK((fftw_cost(plan) > 0 && fftw_estimate_cost(plan) == fftw_cost(plan)));

    char* text = fftw_sprint_plan(plan);
    CHECK(std::string(text).starts_with("(faltung: backward DFT of 1024, 2 times, in place; "));
    FILE* file = std::tmpfile();
    fftw_fprint_plan(plan, file);
    CHECK(std::ftell(file) == static_cast<long>(std::string(text).size()));
    std::fclose(file);
    std::free(text);
    fftw_destroy_plan(plan);
    CHECK(std::string(fftw_version) == "fftw-3.3.10-faltung");
}

TEST_CASE("execution takes no more stack than the library does", "[fftw3]") {
    Doubles x(40'000);
    for (const auto kind : {dft, r2c, c2r, r2r})
        for (const Dims& dims :
             {Dims{{1009, 1, 1}}, Dims{{31, 40, 1}, {37, 1, 40}}, Dims{{127, 1, 1}, {9, 128, 128}}}) {
            fftw_plan plan = kind(dims, {})(x.data(), x.data() + 20'000);
            const std::size_t taken = support::stack_taken_by([&] { fftw_execute(plan); });
            fftw_destroy_plan(plan);
            CHECK((taken <= 40 * 1024 || !support::stack_is_measurable));
        }
}

} // namespace
} // namespace interface_test
