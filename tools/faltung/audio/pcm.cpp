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
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

template <class Word>
void store(void* bytes, Word word) {
    std::memcpy(bytes, &word, sizeof word);
}

// Three bytes fit no vector, so two samples share each load and store.
constexpr std::uint64_t first_code = 0xFFFFFF00;
constexpr std::uint64_t second_code = first_code << 32;

void unpack_triples(const char* pcm, std::span<std::int32_t> codes) {
    for (std::size_t i = 0; i + 1 < codes.size(); i += 2) {
        const auto pair = load<std::uint64_t>(pcm + 3 * i);
        store(&codes[i], (pair << 8 & first_code) | (pair << 16 & second_code));
    }
    if (codes.size() % 2 == 1) codes.back() = load<std::int32_t>(pcm + 3 * (codes.size() - 1)) << 8;
}

void pack_triples(std::span<const std::int32_t> codes, char* pcm) {
    for (std::size_t i = 0; i + 1 < codes.size(); i += 2) {
        const auto pair = load<std::uint64_t>(&codes[i]);
        store(pcm + 3 * i, (pair & first_code) >> 8 | (pair & second_code) >> 16);
    }
    if (codes.size() % 2 == 1) store(pcm + 3 * (codes.size() - 1), codes.back() >> 8);
}

template <class Loop>
void with_channels(std::size_t channels, const Loop& loop) {
    if (channels == 1) return loop(std::integral_constant<std::size_t, 1>());
    if (channels == 2) return loop(std::integral_constant<std::size_t, 2>());
    loop(channels);
}

template <class Real>
bool all_within(const Real* x, std::size_t count, Real limit) {
    int outside = 0;
    for (std::size_t i = 0; i < count; ++i) outside |= static_cast<int>(!(std::abs(x[i]) <= limit));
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
        unpack_triples(pcm, codes);
    else
        std::copy_n(pcm, codes.size_bytes(), reinterpret_cast<char*>(codes.data()));
}

void pack(std::span<const std::int32_t> codes, std::size_t bytes, char* pcm) {
    if (bytes == 2)
        for (std::size_t i = 0; i < codes.size(); ++i) store(pcm + 2 * i, static_cast<std::int16_t>(codes[i] >> 16));
    else if (bytes == 3)
        pack_triples(codes, pcm);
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
