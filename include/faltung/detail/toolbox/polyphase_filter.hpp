// y[j] = Σ x[i]·h[j·down − i·up], in two ways that touch neither a stuffed zero nor a dropped output.
#pragma once

#include "../../convolve.hpp"
#include "../base/buffer.hpp"
#include "../base/non_finite.hpp"
#include "../base/samples.hpp"
#include "../dispatch/dispatch.hpp"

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

/// Every `step`th element from `first` on.
template <class T>
std::vector<T> polyphase_component(std::span<const T> x, std::size_t first, std::size_t step) {
    std::vector<T> component(first < x.size() ? (x.size() - first - 1) / step + 1 : 0);
    for (std::size_t i = 0; i < component.size(); ++i) component[i] = x[first + i * step];
    return component;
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

/// For short phases: each output is the dot product of one phase of the filter with the inputs before it.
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

/// For long phases: each of the output's `up` components is a sum of ordinary convolutions, one for each of the
/// input's `down` components.
template <class Real>
std::vector<Real> by_convolutions(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                  std::size_t count) {
    const auto [up, down] = change;
    std::vector<std::common_type_t<Real, double>> sums(count);
    for (std::size_t s = 0; s < down; ++s) {
        const std::vector<Real> inputs = polyphase_component(x, s, down);
        for (std::size_t r = 0; r < up; ++r) {
            // Input s first reaches output r, or else the one a period later.
            const std::size_t first = r * down >= s * up ? r : r + up;
            const auto part = faltung::convolve(inputs, polyphase_component(h, first * down - s * up, up * down));
            for (std::size_t m = 0; m < part.size(); ++m) sums[first + m * up] += part[m];
        }
    }
    return {sums.begin(), sums.end()};
}

template <class Real>
std::vector<Real> polyphase_filter(std::span<const Real> x, std::span<const Real> h, RateChange change,
                                   std::size_t count) {
    // With fewer taps or inputs in a component, gathering and transforming it costs more than the products saved.
    constexpr std::size_t least_component = 64;
    const bool long_phases = std::min(h.size() / change.up, x.size()) / change.down >= least_component;
    return long_phases ? by_convolutions(x, h, change, count) : by_dot_products(x, h, change, count);
}

FALTUNG_END_NAMESPACE
