// The core against the direct sums on a Cortex-M, and the heap and stack that docs/embedded.md states. With
// -DEVERYTHING it also checks double and the rest of the library. An argument names a bad call to make instead.
#include "../built_on_the_core.hpp"
#include "../core.hpp"
#include "memory.hpp"

#include <faltung/faltung.hpp>

#include <algorithm>
#include <atomic>
#include <optional>
#include <string_view>

namespace {

using namespace matrix;
using faltung::detail::text;
using Floats = std::vector<float>;
using Complexes = std::vector<std::complex<float>>;

constexpr std::size_t kib = 1024;

/// With a `heap` of 0, the call may not allocate at all.
template <class Call>
void check_memory(const char* what, std::size_t heap, std::size_t stack, const Call& call) {
    const MemoryUse use = memory_taken_by(call);
    const std::string figures =
        text({what, ": heap ", use.kept, " bytes, ", use.peak, " at its peak; stack ", use.stack, " bytes"});
    std::puts(figures.c_str());
    check(use.peak <= heap && (heap != 0 || use.allocations == 0) && use.stack <= stack, figures);
}

void memory_of_a_plan() {
    Floats x = noise<float>(1024);
    Complexes bins(513);
    std::optional<faltung::RealFftPlan<float>> plan;
    faltung::Workspace workspace;
    check_memory("RealFftPlan of 1024 points, with a workspace", 13 * kib, 5 * kib / 2,
                 [&] { workspace = plan.emplace(x.size()).workspace(); });
    check_memory("its calls", 0, kib / 2, [&] {
        plan->forward(x, bins, workspace);
        plan->inverse(bins, x, workspace);
    });
    check(memory_taken_by([&] { bins[0] = faltung::rfft(x)[0]; }).kept == 0, "a one-shot call keeps no memory");
}

constexpr std::size_t taps = 2000, call = 48;

volatile std::size_t played = 0;
std::span<float> playing;
faltung::RealtimeConvolver<float>* player = nullptr;

void play_one_call() {
    const std::size_t done = played;
    if (done == playing.size()) return;
    player->process(playing.subspan(done, call), playing.subspan(done, call));
    played = done + call;
}

void real_time_convolver() {
    const Floats x = noise<float>(100 * call, 1);
    const Floats h = noise<float>(taps, 2);
    auto right = reference::convolve(widened(x), widened(h));
    right.resize(x.size());

    std::optional<faltung::RealtimeConvolver<float>> convolver;
    check_memory("RealtimeConvolver of 2000 taps", 40 * kib, 4 * kib,
                 [&] { player = &convolver.emplace(h, faltung::RealtimeOptions{.block = call}); });
    std::puts(convolver->describe().c_str());
    Floats y = x;
    playing = y;
    check_memory("its calls of 48", 0, kib, [] {
        while (played != playing.size()) play_one_call();
        player->reset();
    });
    check_close("RealtimeConvolver", taps, y, right);
    check_memory("its set_response", 20 * kib, kib, [&] { player->set_response(h, 0); });

    // Again, from the timer's interrupt, while the main loop swaps the response for itself.
    std::copy(x.begin(), x.end(), y.begin());
    played = 0;
    auto* const systick = reinterpret_cast<volatile std::uint32_t*>(0xE000E010); // control, and the period
    std::atomic_signal_fence(std::memory_order_seq_cst);
    systick[1] = 50'000;
    systick[0] = 7; // count the processor's clock, and interrupt
    while (played != y.size()) player->set_response(h, 100);
    systick[0] = 0;
    std::atomic_signal_fence(std::memory_order_seq_cst);
    check_close("set_response under interrupts", taps, y, right);
}

template <class Real>
void core() {
    for (std::size_t n = 1; n <= 40; ++n) transform<Real>(n);
    for (const std::size_t n : {64U, 77U, 128U, 194U, 257U, 480U}) transform<Real>(n);
    for (const std::size_t n : {1024U, 4096U, 4099U}) long_transform<Real>(n);
    convolution<Real>(19, 3);
    convolution<Real>(700, 150);
}

#if defined(EVERYTHING)
/// Separate parts and batches, at lengths on both sides of what the small stack holds.
void plans_borrow_nothing() {
    for (const std::size_t n : {1U, 31U, 64U, 128U, 130U, 255U, 257U, 512U, 31U * 29U}) {
        const Complexes z = noise<std::complex<float>>(n);
        Floats re, im;
        for (const auto point : z) re.push_back(point.real()), im.push_back(point.imag());
        Complexes two(2 * n);
        std::copy(z.begin(), z.end(), two.begin());
        const faltung::FftPlan<float> plan(n);
        auto workspace = plan.workspace();
        const MemoryUse use = memory_taken_by([&] {
            plan.forward(re, im, re, im, workspace);
            plan.forward_batch(two, two, workspace);
        });
        check(use.allocations == 0, text({"a workspace serves ", n, " points"}));
        const auto right = reference::dft(widened(z));
        check_close("a batch", n, part(two, 0, n), right);
        for (std::size_t k = 0; k < n; ++k) two[k] = {re[k], im[k]};
        check_close("separate parts", n, part(two, 0, n), right);
    }
}

void all_the_rest() {
    core<double>();
    plans_borrow_nothing();
    convolution<std::complex<float>>(300, 40);
    stream<faltung::OverlapAdd, float>("OverlapAdd", 100);
    stream<faltung::OverlapSave, std::complex<float>>("OverlapSave", 100);
    textbook_tools<float>();
    integers_are_exact();
    nan_stays_local();
    denormal_taps_keep_their_digits();
    two_dimensions();
    strided_axis();
    cosines_and_sines();
    real_time();
    rates_and_frames();
}
#endif

} // namespace

extern "C" void on_tick() { play_one_call(); }

int main(int argc, char** argv) {
    const std::string_view argument = argc > 1 ? argv[1] : "";
    Floats three(3);
    if (argument == "bad-size") faltung::RealtimeConvolver<float>(three).process(three, std::span(three).first(2));
    if (argument == "bad-number") faltung::detail::require_positive("resample", "rate", -44100.5);

    memory_of_a_plan();
    real_time_convolver();
    constexpr std::size_t boards_heap = 2048 * kib; // the signals and the direct sums count too
    check_memory("transforms and convolutions", boards_heap, 6 * kib, core<float>);
#if defined(EVERYTHING)
    check_memory("all the rest", boards_heap, 6 * kib, all_the_rest);
#endif
    return verdict();
}
