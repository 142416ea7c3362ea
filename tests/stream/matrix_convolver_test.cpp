#include "support/allocations.hpp"
#include "support/catch.hpp"
#include "support/signals.hpp"
#include "support/streams.hpp"

#include <faltung/realtime.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <random>
#include <span>
#include <stdexcept>
#include <vector>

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
