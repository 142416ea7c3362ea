// These loops take as long as the convolution unless the compiler vectorises them, so they have no branches, and mono
// and stereo have a constant stride.
#include "pcm.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <type_traits>

namespace cli {
namespace {

template <class Word>
Word load(const void* bytes) {
    Word word{};
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

template <class Word>
void store(void* bytes, Word word) {
    std::memcpy(bytes, &word, sizeof word);
}

#if defined(__x86_64__) && defined(__GNUC__)
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] void with_avx2(const Loop& loop) {
    loop();
}

/// Runs `loop` as compiled for the widest vectors that the processor has.
template <class Loop>
void vectorised(const Loop& loop) {
    if (__builtin_cpu_supports("avx2")) return with_avx2(loop);
    loop();
}
#else
template <class Loop>
void vectorised(const Loop& loop) {
    loop();
}
#endif

// Samples of three bytes go four at a time: one shuffle moves twelve bytes into sixteen, or back.
using Quartet = signed char __attribute__((vector_size(16)));

template <int... Sources>
Quartet shuffled(Quartet bytes) {
#ifdef __clang__
    return __builtin_shufflevector(bytes, bytes, Sources...);
#else
    return __builtin_shuffle(bytes, Quartet{Sources...});
#endif
}

void unpack_triples(const char* pcm, std::span<std::int32_t> codes) {
    constexpr Quartet high_bytes{0, -1, -1, -1, 0, -1, -1, -1, 0, -1, -1, -1, 0, -1, -1, -1};
    std::size_t i = 0;
    for (; i + 4 <= codes.size(); i += 4)
        store(&codes[i],
              shuffled<0, 0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11>(load<Quartet>(pcm + 3 * i)) & high_bytes);
    for (; i < codes.size(); ++i) codes[i] = load<std::int32_t>(pcm + 3 * i) << 8;
}

void pack_triples(std::span<const std::int32_t> codes, char* pcm) {
    std::size_t i = 0;
    for (; i + 4 <= codes.size(); i += 4)
        store(pcm + 3 * i, shuffled<1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15, 0, 0, 0, 0>(load<Quartet>(&codes[i])));
    for (; i < codes.size(); ++i) store(pcm + 3 * i, codes[i] >> 8);
}

template <class Loop>
void with_channels(std::size_t channels, const Loop& loop) {
    if (channels == 1) return vectorised([&] { loop(std::integral_constant<std::size_t, 1>()); });
    if (channels == 2) return vectorised([&] { loop(std::integral_constant<std::size_t, 2>()); });
    loop(channels);
}

template <class Real>
bool all_within(const Real* x, std::size_t count, Real limit) {
    int outside = 0;
    vectorised([=, &outside] {
        int any = 0;
        for (std::size_t i = 0; i < count; ++i) any |= static_cast<int>(!(std::abs(x[i]) <= limit));
        outside = any;
    });
    return outside == 0;
}

/// The nearest integer, with halves away from zero. Unlike std::round, every instruction set can do it in vectors.
template <class Real>
std::int32_t nearest(Real value) {
    return static_cast<std::int32_t>(value + std::copysign(Real{0.5}, value));
}

double saturated(double value, double full, Overload& overload) {
    if (value > -full - 0.5 && value < full - 0.5) return value;
    ++overload.clipped;
    overload.peak = std::isnan(value) ? HUGE_VAL : std::max(overload.peak, std::abs(value) / full);
    return value < 0 ? -full : full - 1;
}

} // namespace

void unpack(const char* pcm, std::size_t bytes, std::span<std::int32_t> codes) {
    if (bytes == 2)
        for (std::size_t i = 0; i < codes.size(); ++i) codes[i] = load<std::int16_t>(pcm + 2 * i) << 16;
    else if (bytes == 3)
        vectorised([=] { unpack_triples(pcm, codes); });
    else
        std::copy_n(pcm, codes.size_bytes(), reinterpret_cast<char*>(codes.data()));
}

void pack(std::span<const std::int32_t> codes, std::size_t bytes, char* pcm) {
    if (bytes == 2)
        for (std::size_t i = 0; i < codes.size(); ++i) store(pcm + 2 * i, static_cast<std::int16_t>(codes[i] >> 16));
    else if (bytes == 3)
        vectorised([=] { pack_triples(codes, pcm); });
    else
        std::copy_n(reinterpret_cast<const char*>(codes.data()), codes.size_bytes(), pcm);
}

template <class Real>
void dequantize(std::span<const std::int32_t> codes, Planes<Real> planes, std::size_t offset) {
    with_channels(planes.size(), [=](auto channels) {
        const std::size_t frames = codes.size() / channels;
        for (std::size_t i = 0; i < frames; ++i)
            for (std::size_t c = 0; c < channels; ++c)
                planes[c][offset + i] = static_cast<Real>(codes[i * channels + c]) * Real{0x1p-31};
    });
}

template <class Real>
void quantize(Planes<const Real> planes, std::size_t offset, double gain, int bits, std::span<std::int32_t> codes,
              Overload& overload) {
    const std::size_t frames = codes.size() / planes.size();
    const double full = std::ldexp(1.0, bits - 1);
    const auto fill = [=](auto channels, const auto& integer_of) {
        for (std::size_t i = 0; i < frames; ++i)
            for (std::size_t c = 0; c < channels; ++c)
                codes[i * channels + c] = integer_of(planes[c][offset + i]) << (32 - bits);
    };
    const auto scale = static_cast<Real>(gain * full);
    const auto safe = static_cast<Real>(0.99 / gain);
    const auto is_safe = [=](const Real* plane) { return all_within(plane + offset, frames, safe); };
    if (std::isnormal(scale) && std::all_of(planes.begin(), planes.end(), is_safe))
        with_channels(planes.size(),
                      [&](auto channels) { fill(channels, [scale](Real x) { return nearest(x * scale); }); });
    else
        fill(planes.size(), [&](Real x) { return nearest(saturated(x * gain * full, full, overload)); });
}

template void dequantize(std::span<const std::int32_t>, Planes<float>, std::size_t);
template void dequantize(std::span<const std::int32_t>, Planes<double>, std::size_t);
template void quantize(Planes<const float>, std::size_t, double, int, std::span<std::int32_t>, Overload&);
template void quantize(Planes<const double>, std::size_t, double, int, std::span<std::int32_t>, Overload&);

} // namespace cli
