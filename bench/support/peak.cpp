#include "peak.hpp"

#include <benchmark/benchmark.h>

#include <array>

namespace bench {
namespace {

using Floats4 [[gnu::vector_size(16)]] = float;
using Floats8 [[gnu::vector_size(32)]] = float;
using Floats16 [[gnu::vector_size(64)]] = float;

// Independent chains hide the latency of a multiply-add; with their two constants they fit in 16 registers.
constexpr std::size_t chains = 14;

template <class Vector>
[[gnu::always_inline]] inline void run_chains(std::size_t count) {
    volatile float unknown = 0.5F;
    const Vector half = Vector{} + unknown;
    std::array<Vector, chains> sums{};
#pragma GCC unroll 16
    for (std::size_t c = 0; c < chains; ++c) sums[c] += unknown;
    for (std::size_t steps = count / (chains * sizeof(Vector) / sizeof(float)); steps > 0; --steps) {
#pragma GCC unroll 16
        for (std::size_t c = 0; c < chains; ++c) sums[c] = sums[c] * half + half;
    }
#pragma GCC unroll 16
    for (std::size_t c = 1; c < chains; ++c) sums[0] += sums[c];
    Vector total = sums[0];
    const Vector* escaping = &total;
    benchmark::DoNotOptimize(escaping);
}

#ifdef __x86_64__
[[gnu::target("avx512f")]] void run_avx512(std::size_t count) { run_chains<Floats16>(count); }
[[gnu::target("avx2,fma")]] void run_avx2(std::size_t count) { run_chains<Floats8>(count); }
#endif

} // namespace

void multiply_adds([[maybe_unused]] std::string_view isa, std::size_t count) {
#ifdef __x86_64__
    if (isa == "avx512") return run_avx512(count);
    if (isa == "avx2") return run_avx2(count);
#endif
    run_chains<Floats4>(count);
}

} // namespace bench
