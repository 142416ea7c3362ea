// The public interface against the direct sums, with nothing but the standard library. `./dev matrix` builds it
// with each compiler and set of flags. Its argument, if any, is the instruction set that must be chosen.
#include "built_on_the_core.hpp"
#include "checks.hpp"
#include "core.hpp"

#include <faltung/faltung.hpp>

#include <array>
#include <complex>
#include <cstddef>
#include <string_view>
#include <thread>
#include <vector>

namespace {

using namespace matrix;

template <class Real>
void everything() {
    for (const std::size_t n : {1U, 2U, 7U, 8U, 16U, 30U, 32U, 64U, 77U, 128U, 256U, 257U, 480U, 512U, 1024U})
        transform<Real>(n);
    if constexpr (!std::is_same_v<Real, long double>)
        for (const std::size_t n : {4096U, 10007U, 44100U, 131072U}) long_transform<Real>(n);
    for (const auto [n, taps] : {std::array<std::size_t, 2>{19, 3}, {300, 40}, {1500, 300}}) {
        convolution<Real>(n, taps);
        convolution<std::complex<Real>>(n, taps);
    }
    stream<faltung::OverlapAdd, Real>("OverlapAdd", 100);
    stream<faltung::OverlapSave, std::complex<Real>>("OverlapSave", 100);
    stream<faltung::RealtimeConvolver, Real>("RealtimeConvolver", 1300);
    textbook_tools<Real>();
}

void threads_share_plans_and_caches() {
    const faltung::FftPlan<float> shared(1000);
    const auto x = noise<std::complex<float>>(1000);
    const auto right = reference::dft(widened(x));
    std::vector<std::thread> threads(3);
    for (std::thread& thread : threads)
        thread = std::thread([&] {
            std::vector<std::complex<float>> out(x.size());
            shared.forward(x, out);
            check_close("a shared plan", x.size(), out, right);
            for (const std::size_t n : {64U, 100U, 101U}) transform<float>(n);
            convolution<float>(300, 40);
        });
    for (std::thread& thread : threads) thread.join();
}

} // namespace

int main(int argc, char** argv) {
    const std::string_view argument = argc > 1 ? argv[1] : "";
    if (argument == "bad-call")
        return static_cast<int>(faltung::circular_convolve(noise<float>(2), noise<float>(2), 0).size());

    std::printf("%s: ", std::string(faltung::isa_name()).c_str());
    if (!argument.empty()) check(faltung::isa_name() == argument, "the expected instruction set");
    on_a_small_stack([] {
        everything<float>();
        everything<double>();
        everything<long double>();
        if (has_threads) threads_share_plans_and_caches();
        integers_are_exact();
        nan_stays_local();
        denormal_taps_keep_their_digits();
        two_dimensions();
        strided_axis();
        cosines_and_sines();
        several_threads();
        real_time();
        rates_and_frames();
    });
    return verdict();
}
