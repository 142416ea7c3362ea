// y[j] = Σ x[i]·h[j·down − i·up], in three ways that touch neither a stuffed zero nor a dropped output. A period is
// `down` inputs and `up` outputs; a component of either has one sample from each period.
#pragma once

#include "../base/buffer.hpp"
#include "../base/non_finite.hpp"
#include "../base/samples.hpp"
#include "../convolution/convolve_into.hpp"
#include "../core/signal.hpp"
#include "../dispatch/dispatch.hpp"
#include "strided_copy.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// `up` and `down` have no common factor.
struct RateChange {
    std::size_t up, down;
};

/// The elements at `first`, `first + stride` and so on.
template <class T>
std::vector<T> polyphase_component(std::span<const T> x, std::size_t first, std::size_t stride) {
    std::vector<T> component(first < x.size() ? (x.size() - first - 1) / stride + 1 : 0);
    if (!component.empty()) copy_strided(&x[first], stride, component.data(), 1, component.size());
    return component;
}

/// The full convolution of two signals, which is empty if either is.
template <class Real>
std::vector<Real> full_convolution(std::span<const Real> x, std::span<const Real> h) {
    if (x.empty() || h.empty()) return {};
    const Problem problem = Problem::of(x.size(), h.size(), Mode::full, Boundary::zero);
    std::vector<Real> y;
    const Growth growth(y, problem.count);
    convolve_into("upfirdn", x, h, problem, {}, y.data(), growth);
    return y;
}

/// One output, by its definition.
template <class Real>
Real polyphase_sum(std::span<const Real> x, std::span<const Real> h, RateChange change, std::size_t j) {
    const std::uint64_t time = std::uint64_t{j} * change.down;
    std::common_type_t<Real, double> sum = 0;
    for (std::uint64_t k = time % change.up; k < h.size() && k <= time; k += change.up)
        if (const std::uint64_t i = (time - k) / change.up; i < x.size())
            sum += x[static_cast<std::size_t>(i)] * h[static_cast<std::size_t>(k)];
    return static_cast<Real>(sum);
}

/// For few periods: each output is the dot product of one phase of the filter with the inputs before it.
template <class Real>
std::vector<Real> by_dot_products(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                  std::size_t count) {
    const auto [up, down] = change;
    const auto& table = kernels<PolyphaseKernels, Real>(active_isa());
    const std::size_t length = round_up((h.size() - 1) / up + 1, table.lanes);
    std::vector<std::size_t> advances(std::min(up, count));
    std::vector<Real> rows(advances.size() * length);
    for (std::size_t row = 0, phase = 0; row < advances.size(); ++row) {
        for (std::size_t k = phase, at = (row + 1) * length; k < h.size(); k += up) rows[--at] = h[k];
        advances[row] = (phase + down) / up;
        phase = (phase + down) % up;
    }
    std::vector<Real> padded(x.size() + 2 * (length - 1));
    std::copy(x.begin(), x.end(), padded.data() + (length - 1));

    std::vector<Real> y(count);
    std::size_t row = 0;
    table.tabulated({rows.data(), advances.data(), advances.size(), length}, row, padded.data(), y.data(), count);
    // The zeros that pad a row or the signal must not carry NaN or infinity to outputs that these do not reach.
    for (std::size_t j = 0; j < count; ++j)
        if (!is_finite(y[j])) y[j] = polyphase_sum(x, h, change, j);
    return y;
}

/// For many periods and short components: the inputs of a tile of periods are sorted into a row for each component.
/// On those rows each component of the output is a filter with gaps, which runs with one period in each lane.
template <class Real>
std::vector<Real> by_sparse_filters(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                    std::size_t count, std::size_t run) {
    const std::size_t up = change.up, down = change.down;
    constexpr std::size_t tile_bytes = 8 * 1024; // with the taps and outputs, they stay in the first-level cache
    const std::size_t tile = round_up(divide_up(tile_bytes / sizeof(Real), std::max(up, down)), run);
    const std::size_t history = divide_up((h.size() - 1) / up, down);
    const std::size_t pitch = history + tile;

    std::vector<Real> weights;
    std::vector<std::ptrdiff_t> delays;
    std::vector<std::size_t> starts{0}; // of each output component's taps
    for (std::size_t r = 0; r < up; ++r) {
        const auto time = static_cast<std::size_t>(std::uint64_t{r} * down % up);
        std::size_t input = history * down + static_cast<std::size_t>(std::uint64_t{r} * down / up);
        for (std::size_t k = time; k < h.size(); k += up, --input) {
            weights.push_back(h[k]);
            delays.push_back(-as_index(input % down * pitch + input / down));
        }
        starts.push_back(weights.size());
    }

    const auto sparse_fir = kernels<SparseKernels, Real>(active_isa()).fir;
    std::vector<Real> y(count), rows(down * pitch), outputs(tile);
    for (std::size_t period = 0; period * up < count; period += tile) {
        for (std::size_t s = 0; s < down; ++s) {
            // The row begins `history` periods early. Only the samples from `first` to `end` are not zeros.
            const std::size_t periods = s < x.size() ? divide_up(x.size() - s, down) : 0;
            const std::size_t first = history - std::min(period, history);
            const std::size_t end = std::clamp(periods + history, period + first, period + pitch) - period;
            Real* row = &rows[s * pitch];
            if (end > first) copy_strided(&x[(period + first - history) * down + s], down, row + first, 1, end - first);
            std::fill(row + end, row + pitch, Real{0});
        }
        for (std::size_t r = 0; r < up && period * up + r < count; ++r) {
            const std::size_t kept = std::min(tile, divide_up(count - period * up - r, up));
            if (starts[r] == starts[r + 1]) continue;
            sparse_fir(rows.data(), {&weights[starts[r]], &delays[starts[r]], starts[r + 1] - starts[r]},
                       outputs.data(), round_up(kept, run));
            copy_strided(outputs.data(), 1, &y[period * up + r], up, kept);
        }
    }
    return y;
}

/// For long components: each of the output's `up` components is a sum of ordinary convolutions, one for each of the
/// input's `down` components.
template <class Sum, class Real>
std::vector<Real> by_convolutions(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                  std::size_t count) {
    const auto [up, down] = change;
    std::vector<Sum> sums(count);
    for (std::size_t s = 0; s < down; ++s) {
        const std::vector<Real> inputs = polyphase_component(x, s, down);
        for (std::size_t r = 0; r < up; ++r) {
            // Input s first reaches output r, or else the one a period later.
            const std::size_t first = r * down >= s * up ? r : r + up;
            const auto part = full_convolution<Real>(inputs, polyphase_component(h, first * down - s * up, up * down));
            for (std::size_t m = 0; m < part.size(); ++m) sums[first + m * up] += part[m];
        }
    }
    if constexpr (std::is_same_v<Sum, Real>)
        return sums;
    else
        return {sums.begin(), sums.end()};
}

template <class Real>
std::vector<Real> polyphase_filter(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                   std::size_t count) {
    if (change.up == 1 && change.down == 1) return full_convolution(x, h);
    constexpr std::size_t long_component = 32; // from here on, transforms cost less than the products that they save
    constexpr std::size_t short_sum = 16;      // so many terms lose no digit, and need no wider type
    if (h.size() / change.up / change.down >= long_component)
        return change.down <= short_sum ? by_convolutions<Real>(x, h, change, count)
                                        : by_convolutions<std::common_type_t<Real, double>>(x, h, change, count);

    // Sparse filters need periods enough for their lanes and taps for every row, and multiply zeros past the ends.
    const std::size_t run = fir_vectors * kernels<ConvolutionKernels, Real>(active_isa()).lanes;
    const bool sparse = count / change.up >= run && h.size() >= change.down &&
                        std::all_of(h.begin(), h.end(), [](Real tap) { return is_finite(tap); });
    return sparse ? by_sparse_filters(x, h, change, count, run) : by_dot_products(x, h, change, count);
}

FALTUNG_END_NAMESPACE
