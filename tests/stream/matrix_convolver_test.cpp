#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/streams.hpp"

#include <faltung/convolve.hpp>
#include <faltung/realtime.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <random>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace matrix_convolver_test {
namespace {

using support::error_of;
using support::noise;
using support::relative_error;
using Floats = std::vector<float>;
using Matrix = faltung::MatrixConvolver<float>;

TEMPLATE_TEST_CASE("each output is the sum of its routes, for any routes and in place", "[matrix convolver]", float,
                   double) {
    using Samples = std::vector<TestType>;
    std::mt19937 engine(1);
    for (const std::size_t block : {16U, 48U, 64U, 64U, 128U, 256U, 512U}) {
        const std::size_t inputs = 1 + engine() % 4;
        const std::size_t outputs = 1 + engine() % 4;
        const std::size_t length = 400 + engine() % 300;
        std::vector<Samples> responses(1 + engine() % 7);
        std::vector<faltung::Route<TestType>> routes;
        std::size_t taps = 0;
        for (Samples& h : responses) {
            h = noise<TestType>(1 + engine() % (12000 >> engine() % 7), engine());
            routes.push_back({engine() % inputs, engine() % outputs, h});
            taps = std::max(taps, h.size());
        }
        faltung::MatrixConvolver<TestType> matrix(inputs, outputs, routes, {.block = block});
        CAPTURE(matrix.describe());
        CHECK(matrix.latency() == 0);

        for (const std::size_t call : {block, std::size_t{37}}) {
            std::vector<Samples> buffers(std::max(inputs, outputs));
            for (Samples& x : buffers) x = noise<TestType>(length, engine());
            std::vector want(outputs, std::vector<long double>(length + taps - 1));
            for (std::size_t r = 0; r < routes.size(); ++r) {
                const auto y = support::direct_sum(buffers[routes[r].input], responses[r]);
                for (std::size_t i = 0; i < y.size(); ++i) want[routes[r].output][i] += y[i];
            }

            std::vector<std::span<TestType>> in(inputs), out(outputs);
            const support::AllocationCounter counter;
            for (std::size_t done = 0; done < length; done += call) {
                const std::size_t count = std::min(call, length - done);
                for (std::size_t i = 0; i < inputs; ++i) in[i] = std::span(buffers[i]).subspan(done, count);
                for (std::size_t o = 0; o < outputs; ++o) // each output overwrites some other channel's input
                    out[o] = std::span(buffers[outputs - 1 - o]).subspan(done, count);
                matrix.process(in, out);
            }
            const std::size_t allocations = counter.count();
            CHECK(allocations == 0);

            const std::vector<Samples> rest = matrix.flush();
            for (std::size_t o = 0; o < outputs; ++o) {
                Samples y = buffers[outputs - 1 - o];
                y.insert(y.end(), rest[o].begin(), rest[o].end());
                CHECK(relative_error(y, want[o]) < support::partitioned_tolerance<TestType>(taps));
            }
        }
    }
}

TEST_CASE("each route fades on its own, as a RealtimeConvolver's response does", "[matrix convolver]") {
    using Samples = std::vector<double>;
    std::mt19937 engine(2);
    for (const std::size_t max_taps : {40U, 6000U}) {
        const faltung::RealtimeOptions options{.block = 64, .max_taps = max_taps};
        const auto response = [&] { return noise<double>(1 + engine() % max_taps, engine()); };
        // From input i to output o is route 2·i + o. Route 0 is given twice, and route 3 not at all.
        const std::array<Samples, 4> first{response(), response(), response(), Samples{0}};
        faltung::MatrixConvolver<double> matrix(
            2, 2, {{0, 0, first[0]}, {0, 1, first[1]}, {1, 0, first[2]}, {0, 0, first[0]}}, options);
        std::vector<faltung::RealtimeConvolver<double>> alone;
        for (Samples h : first) {
            for (double& tap : h) tap *= alone.empty() ? 2 : 1;
            alone.emplace_back(h, options);
        }

        Samples got, want;
        std::size_t allocations = 0;
        for (std::size_t call = 0; call < 300; ++call) {
            while (call > 60 && engine() % 8 == 0) {
                const std::size_t route = engine() % (call < 150 ? 2 : 4);
                const std::size_t fade = engine() % 4 * (engine() % 900);
                const Samples h = response();
                matrix.set_response(route / 2, route % 2, h, fade);
                alone[route].set_response(h, fade);
            }
            if (call == 250) {
                matrix.reset();
                for (auto& convolver : alone) convolver.reset();
            }
            const std::size_t count = call % 3 == 0 ? engine() % 200 : 64;
            std::array buffers{noise<double>(count, engine()), noise<double>(count, engine())};
            Samples sums(2 * count), share(count);
            for (std::size_t route = 0; route < 4; ++route) {
                alone[route].process(buffers[route / 2], share);
                for (std::size_t i = 0; i < count; ++i) sums[route % 2 * count + i] += share[i];
            }
            const support::AllocationCounter counter;
            matrix.process(buffers, buffers);
            allocations += counter.count() + counter.frees();
            for (const Samples& y : buffers) got.insert(got.end(), y.begin(), y.end());
            want.insert(want.end(), sums.begin(), sums.end());
        }
        CHECK(allocations == 0);
        CHECK(relative_error(got, want) < 2 * support::partitioned_tolerance<double>(max_taps));
        std::size_t owed = 0;
        for (auto& convolver : alone) owed = std::max(owed, convolver.flush().size());
        CHECK(matrix.flush().at(1).size() == owed);
    }
}

TEST_CASE("in a large matrix every route keeps sounding while its neighbours are replaced", "[matrix convolver]") {
    using Samples = std::vector<double>;
    constexpr std::size_t length = 4096, call = 64, max_taps = 1500;
    std::mt19937 engine(3);
    // Outputs with many routes, and groups of many outputs. The last output has no route at first.
    for (const auto& [inputs, outputs] : {std::pair<std::size_t, std::size_t>{40, 3}, {5, 17}}) {
        std::vector<Samples> x(inputs), h(inputs * outputs, Samples{0}), y(outputs, Samples(length)), want = y;
        for (Samples& channel : x) channel = noise<double>(length, engine());
        std::vector<faltung::Route<double>> routes;
        for (std::size_t r = 0; r < h.size(); ++r) {
            if (r % outputs == outputs - 1 || r % outputs == 5) continue;
            h[r] = noise<double>(1 + engine() % max_taps, engine());
            routes.push_back({r / outputs, r % outputs, h[r]});
        }
        faltung::MatrixConvolver<double> matrix(inputs, outputs, routes, {.block = call, .max_taps = max_taps});
        std::vector<Samples> shares(h.size()); // of each route, with its present response
        for (std::size_t r = 0; r < h.size(); ++r) shares[r] = faltung::convolve(x[r / outputs], h[r]);

        std::vector<std::span<double>> in(inputs), out(outputs);
        std::size_t allocations = 0;
        for (std::size_t done = 0; done < length; done += call) {
            std::set<std::size_t> together;
            for (std::size_t changes = done < length / 4 ? 0 : engine() % 4; changes > 0; --changes) {
                const std::size_t r = engine() % h.size();
                h[r] = noise<double>(1 + engine() % max_taps, engine());
                if (done % (2 * call) == 0)
                    matrix.set_response(r / outputs, r % outputs, h[r], 0);
                else
                    together.insert(r);
                shares[r] = faltung::convolve(x[r / outputs], h[r]);
            }
            routes.clear();
            for (const std::size_t r : together) routes.push_back({r / outputs, r % outputs, h[r]});
            matrix.set_responses(routes, 0);
            for (std::size_t r = 0; r < h.size(); ++r)
                for (std::size_t i = done; i < done + call; ++i) want[r % outputs][i] += shares[r][i];
            for (std::size_t i = 0; i < inputs; ++i) in[i] = std::span(x[i]).subspan(done, call);
            for (std::size_t o = 0; o < outputs; ++o) out[o] = std::span(y[o]).subspan(done, call);
            const support::AllocationCounter counter;
            matrix.process(in, out);
            allocations += counter.count() + counter.frees();
        }
        CHECK(allocations == 0);
        for (std::size_t o = 0; o < outputs; ++o)
            CHECK(relative_error(y[o], want[o]) < 2 * support::partitioned_tolerance<double>(max_taps));
    }
}

TEST_CASE("replacing routes takes work in proportion to their number, whatever the matrix", "[matrix convolver]") {
    // All that is prepared or replayed is first allocated, so the bytes measure the work.
    const Floats h = noise<float>(4800);
    const auto bytes_a_route = [&](std::size_t inputs, std::size_t outputs, std::size_t changes) {
        std::vector<Matrix::Route> routes(inputs * outputs);
        for (std::size_t r = 0; r < routes.size(); ++r) routes[r] = {r / outputs, r % outputs, h};
        Matrix matrix(inputs, outputs, routes);
        const support::AllocationCounter counter;
        for (std::size_t r = 0; r < changes; ++r) matrix.set_response(r / outputs, r % outputs, h, 64);
        return counter.bytes() / changes;
    };
    const std::size_t small = bytes_a_route(8, 8, 64);
    CHECK(bytes_a_route(16, 16, 256) < 2 * small);
    CHECK(bytes_a_route(256, 1, 256) < 2 * small);
    CHECK(bytes_a_route(1, 256, 256) < 2 * small);
    CHECK(bytes_a_route(256, 2, 1) < 2 * bytes_a_route(32, 2, 1));
}

TEST_CASE("routes may be replaced from another thread while the matrix runs", "[matrix convolver]") {
    // Every response is the same, so no fade can be heard.
    const Floats h = noise<float>(5000);
    Matrix matrix(2, 1, {{0, 0, h}, {1, 0, h}});
    std::atomic<int> changes{0};
    std::thread other([&] {
        for (; changes < 40; ++changes)
            matrix.set_response(changes < 10 ? 0 : static_cast<std::size_t>(changes % 2), 0, h, 100);
    });
    Floats x, y, out(64);
    for (std::size_t after = 0; after < 100; after += changes == 40 ? 1 : 0) {
        const Floats in = noise<float>(64, x.size());
        matrix.process({in, in}, {out});
        x.insert(x.end(), in.begin(), in.end());
        for (const float value : out) y.push_back(value / 2);
        std::this_thread::yield();
    }
    other.join();
    const auto want = support::one_shot(x, h);
    CHECK(relative_error(y, std::span(want).first(y.size())) < support::partitioned_tolerance<float>(h.size()));
}

TEST_CASE("groups of routes may be split from another thread while the matrix runs", "[matrix convolver]") {
    // Every response is the same, so no change can be heard.
    constexpr std::size_t outputs = 40;
    const Floats h = noise<float>(1500);
    std::vector<Matrix::Route> routes(outputs);
    for (std::size_t o = 0; o < outputs; ++o) routes[o] = {0, o, h};
    Matrix matrix(1, outputs, routes);
    std::atomic<std::size_t> changes{0};
    std::thread other([&] {
        for (; changes < outputs; ++changes) matrix.set_response(0, 7 * changes % outputs, h, 100);
    });
    Floats x;
    std::vector<Floats> y(outputs), out(outputs, Floats(64));
    for (std::size_t after = 0; after < 30; after += changes == outputs ? 1 : 0) {
        const Floats in = noise<float>(64, x.size());
        matrix.process({in}, out);
        x.insert(x.end(), in.begin(), in.end());
        for (std::size_t o = 0; o < outputs; ++o) y[o].insert(y[o].end(), out[o].begin(), out[o].end());
        std::this_thread::yield();
    }
    other.join();
    const auto want = support::one_shot(x, h);
    for (const Floats& channel : y)
        CHECK(relative_error(channel, std::span(want).first(x.size())) <
              support::partitioned_tolerance<float>(h.size()));
}

TEST_CASE("routes that are replaced together begin to fade at the same sample", "[matrix convolver]") {
    // With an input of ones and responses of one tap, each output shows its route's gain.
    const Floats zero{0}, one{1}, half{0.5}, ones(12, 1);
    Matrix matrix(1, 3, {{0, 0, zero}, {0, 1, zero}});
    std::vector<Floats> out(3, Floats(12));
    matrix.set_response(0, 0, one, 16);
    matrix.process({ones}, out);

    // Route 0 has four samples of its fade to go. Route 2 is new, and given in two halves.
    matrix.set_responses({{0, 0, zero}, {0, 1, one}, {0, 2, half}, {0, 2, half}}, 4);
    matrix.process({ones}, out);
    const Floats rising{0, 0, 0, 0, 0.25, 0.5, 0.75, 1, 1, 1, 1, 1};
    CHECK(relative_error(out[0], Floats{0.8125, 0.875, 0.9375, 1, 0.75, 0.5, 0.25, 0, 0, 0, 0, 0}) < 1e-6);
    CHECK(relative_error(out[1], rising) + relative_error(out[2], rising) < 1e-6);

    matrix.set_responses({}, 4);
    matrix.set_responses({{0, 0, half}, {0, 1, half}}, 100);
    CHECK(error_of([&] { matrix.set_responses({{0, 0, one}, {0, 3, one}}, 0); }) ==
          "faltung::MatrixConvolver::set_responses: route 1 goes to output 3, but the outputs are 0 to 2");
    matrix.reset();
    matrix.process({ones}, out);
    CHECK(relative_error(out[0], Floats(12, 0.5)) + relative_error(out[1], Floats(12, 0.5)) < 1e-6);
}

TEST_CASE("another thread's rooms are never mixed", "[matrix convolver]") {
    // All routes of a room have one response, so the outputs differ only if their fades do.
    constexpr std::size_t outputs = 6;
    const std::array rooms{noise<float>(1500), noise<float>(900, 2), noise<float>(40, 3)};
    const auto routes_of = [&](std::size_t room) {
        std::vector<Matrix::Route> routes(outputs);
        for (std::size_t o = 0; o < outputs; ++o) routes[o] = {0, o, rooms[room % rooms.size()]};
        return routes;
    };
    Matrix matrix(1, outputs, routes_of(0));
    std::atomic<std::size_t> changes{0};
    const auto change_rooms = [&] {
        for (std::size_t room = 0; (room = ++changes) < 200; std::this_thread::yield())
            matrix.set_responses(routes_of(room), room % 4 * 50);
    };
    std::thread first(change_rooms), second(change_rooms);
    const Floats in = noise<float>(64);
    std::vector<Floats> out(outputs, Floats(64));
    double worst = 0;
    std::size_t allocations = 0;
    for (std::size_t call = 1; changes < 200; ++call) {
        const support::AllocationCounter counter;
        if (call % 50 == 0) matrix.reset();
        matrix.process({in}, out);
        allocations += counter.count() + counter.frees();
        for (const Floats& channel : out) worst = std::max(worst, relative_error(channel, out[0]));
        std::this_thread::yield();
    }
    first.join();
    second.join();
    CHECK(allocations == 0);
    CHECK(worst < 2 * support::partitioned_tolerance<float>(1500));
}

TEST_CASE("a joint replacement that fails changes no route", "[matrix convolver]") {
    const Floats h{1, 2}, other{5, 0};
    for (std::size_t nth = 1;; ++nth) {
        Matrix matrix(1, 3, {{0, 0, h}, {0, 1, h}, {0, 2, h}});
        matrix.set_response(0, 0, h, 0);
        bool failed = false;
        try {
            const support::FailingAllocation failing(nth);
            matrix.set_responses({{0, 0, other}, {0, 2, other}}, 0);
        } catch (const std::bad_alloc&) {
            failed = true;
        }
        Floats x{1, 0}, y(2), z(2);
        matrix.process({x}, {x, y, z});
        const Floats& want = failed ? h : other;
        CHECK(relative_error(x, want) + relative_error(y, h) + relative_error(z, want) < 1e-6);
        if (!failed) break;
    }
}

TEST_CASE("a route is a plain aggregate with a span, and deduces its type", "[matrix convolver]") {
    const Floats taps{1, 2};
    const std::span<const float> h = taps;
    const faltung::Route listed{0, 1, h};
    const faltung::Route named{.h = h};
    STATIC_REQUIRE(std::is_same_v<decltype(named.h), std::span<const float>>);
    CHECK((listed.output == 1 && named.output == 0 && named.h.data() == listed.h.data()));
}

TEST_CASE("a replacement that fails changes nothing", "[matrix convolver]") {
    const Floats h{1, 2}, other{5};
    Matrix matrix(1, 2, {{0, 0, h}, {0, 1, h}});
    const auto refusal = [&](std::size_t input, std::size_t output, const Floats& taps) {
        return error_of([&] { matrix.set_response(input, output, taps, 0); })
            .substr(sizeof("faltung::MatrixConvolver::set_response:"));
    };
    CHECK(refusal(1, 0, h) == "the route comes from input 1, but the inputs are 0 to 0");
    CHECK(refusal(0, 2, h) == "the route goes to output 2, but the outputs are 0 to 1");
    CHECK(refusal(0, 0, {}) == "the response has 0 taps, but needs at least 1");
    CHECK(refusal(0, 0, {1, 2, 3}) == "the response has 3 taps, but max_taps is 2");

    for (std::size_t nth = 1;; ++nth) {
        bool failed = false;
        try {
            const support::FailingAllocation failing(nth);
            matrix.set_response(0, 1, other, 0);
        } catch (const std::bad_alloc&) {
            failed = true;
        }
        Floats x{1, 0}, y(2);
        matrix.process({x}, {x, y});
        CHECK(relative_error(x, h) + relative_error(y, failed ? h : Floats{5, 0}) < 1e-6);
        if (!failed) break;
    }
}

TEST_CASE("a matrix that has been moved from says so", "[matrix convolver]") {
    Floats x{1};
    Matrix matrix(1, 1, {{0, 0, x}});
    Matrix other = std::move(matrix);
    // NOLINTBEGIN(bugprone-use-after-move)
    for (const std::string& message :
         {error_of([&] { matrix.process({x}, {x}); }), error_of([&] { matrix.set_response(0, 0, x, 0); }),
          error_of([&] { matrix.reset(); }), error_of([&] { return matrix.flush(); }),
          error_of([&] { return matrix.inputs(); }), error_of([&] { return matrix.describe(); })})
        CHECK(message.find("moved from") != std::string::npos);
    // NOLINTEND(bugprone-use-after-move)
    matrix = std::move(other);
    CHECK(matrix.outputs() == 1);
}

TEST_CASE("true stereo takes lists, vectors and a host's pointers", "[matrix convolver]") {
    const Floats ll{0.125}, lr{0.25}, rl{0.5}, rr{1};
    Matrix matrix(2, 2, {{0, 0, ll}, {0, 1, lr}, {1, 0, rl}, {1, 1, rr}});
    CHECK(matrix.describe().starts_with("2 in, 2 out, partitioned, 1 taps"));
    const std::vector<Floats> in{{1}, {0.5}};
    const std::vector<Floats> want{{0.375}, {0.75}};

    std::vector<Floats> out{{0}, {0}};
    matrix.process(in, out);
    CHECK(out == want);

    out = in;
    matrix.process({out[0], out[1]}, {out[0], out[1]});
    CHECK(out == want);

    out = in;
    const std::array pointers{out[0].data(), out[1].data()};
    matrix.process(pointers.data(), pointers.data(), 1);
    CHECK(out == want);
}

TEST_CASE("with no routes the output is silence", "[matrix convolver]") {
    Matrix matrix(1, 1, {});
    auto x = noise<float>(1000);
    matrix.process({x}, {x});
    CHECK(x == Floats(1000));
    CHECK(matrix.flush() == std::vector<Floats>(1));
}

TEST_CASE("a bad route is named", "[matrix convolver]") {
    const Floats h(3);
    CHECK(error_of([&] { return Matrix(2, 3, {{0, 0, h}, {2, 0, h}}); }) ==
          "faltung::MatrixConvolver: route 1 comes from input 2, but the inputs are 0 to 1");
    CHECK(error_of([&] { return Matrix(2, 3, {{0, 3, h}}); }) ==
          "faltung::MatrixConvolver: route 0 goes to output 3, but the outputs are 0 to 2");
    CHECK(error_of([&] { return Matrix(1, 1, {{0, 0, {}}}); }) ==
          "faltung::MatrixConvolver: route 0: the response has 0 taps, but needs at least 1");
    CHECK(error_of([&] { return Matrix(1, 1, {{0, 0, h}}, {.max_taps = 2}); }) ==
          "faltung::MatrixConvolver: route 0: the response has 3 taps, but max_taps is 2");
    CHECK(error_of([&] { return Matrix(0, 1, {}); }) ==
          "faltung::MatrixConvolver: there are 0 inputs and 1 outputs, but both need at least 1");
    CHECK(error_of<std::length_error>([&] { return Matrix(1, 5000, {}); }) ==
          "faltung::MatrixConvolver: there are 1 inputs and 5000 outputs, but the limit of each is 4096");
}

TEST_CASE("bad buffers are refused before anything is read or written", "[matrix convolver]") {
    const Floats h{1, 1};
    Matrix matrix(1, 2, {{0, 0, h}, {0, 1, h}});
    Floats a{1, 2}, b{3, 4}, c{5, 6, 7};
    const auto refusal = [&](const std::vector<std::span<float>>& in, const std::vector<std::span<float>>& out) {
        return error_of([&] { matrix.process(in, out); }).substr(sizeof("faltung::MatrixConvolver::process:"));
    };
    CHECK(refusal({a, b}, {a, b}) == "the input has 2 channels, but must have 1");
    CHECK(refusal({a}, {a}) == "the output has 1 channels, but must have 2");
    CHECK(refusal({a}, {b, c}) == "output 1 has 3 samples, but input 0 has 2");
    CHECK(refusal({a}, {b, b}) == "outputs 0 and 1 overlap, but must be apart");
    CHECK(refusal({std::span(c).first(2)}, {a, std::span(c).last(2)}) ==
          "input 0 and output 1 overlap, but must be the same buffer or apart");
    const std::array<float*, 2> pointers{a.data(), nullptr};
    CHECK(
        error_of([&] { matrix.process(pointers.data(), pointers.data(), 2); }).ends_with("output 1 is a null pointer"));

    matrix.process({a}, {a, b});
    CHECK(relative_error(b, Floats{1, 3}) < 1e-6);
}

} // namespace
} // namespace matrix_convolver_test
