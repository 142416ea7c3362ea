// The time of a prepared filter in nanoseconds a sample, for bench/wasm.sh. The best of several rounds counts.
#include <faltung/convolution_plan.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdio>
#include <random>
#include <vector>

namespace {

template <class Real>
void measure(const char* type, std::size_t taps) {
    std::mt19937 engine(1);
    std::vector<Real> x(std::size_t{1} << 18);
    for (Real& value : x) value = std::uniform_real_distribution<Real>(-1, 1)(engine);
    const faltung::ConvolutionPlan<Real> plan({x.data(), taps}, x.size());
    std::vector<Real> y(plan.output_size());

    using Clock = std::chrono::steady_clock;
    std::chrono::duration<double, std::nano> best = std::chrono::hours(1);
    for (const auto end = Clock::now() + std::chrono::milliseconds(150); Clock::now() < end;) {
        const auto start = Clock::now();
        plan.execute(x, y);
        best = std::min<decltype(best)>(best, Clock::now() - start);
    }
    std::printf("%s %zu %g\n", type, taps, best.count() / static_cast<double>(x.size()));
}

} // namespace

int main() {
    for (const std::size_t taps : {16U, 64U, 256U, 1024U, 4096U, 16384U}) measure<float>("float", taps);
    for (const std::size_t taps : {16U, 256U, 4096U}) measure<double>("double", taps);
}
