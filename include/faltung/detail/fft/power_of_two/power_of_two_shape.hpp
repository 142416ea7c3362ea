// Which powers of two get passes of their own, on which instruction set, and with which radices.
#pragma once

#include "../../dispatch/dispatch.hpp"
#include "../radices.hpp"

#include <bit>
#include <cstddef>
#include <type_traits>

FALTUNG_BEGIN_DETAIL

/// From this size on, 16 legs lie so far apart that they crowd a few sets of the first-level cache. A pass that writes
/// them then takes twice as long.
inline constexpr std::size_t crowded_signal_bytes = 32 << 10;

template <class Real>
struct PowerOfTwoShape {
    std::size_t samples = 0;
    bool is_real = false;
    Isa isa{};
    const PowerOfTwoKernels<Real>* table = nullptr; // null if the length is left to other algorithms
    Radices radices;                                // of the passes, from the signal on
    std::size_t width = 0;                          // of the rows
    bool is_one_kernel = false;

    [[nodiscard]] std::size_t reals() const { return is_real ? samples : 2 * samples; }
    [[nodiscard]] bool is_crowded() const { return reals() * sizeof(Real) >= crowded_signal_bytes; }

    /// In instructions.
    [[nodiscard]] double cost() const {
        constexpr std::size_t calls = 100;
        constexpr std::size_t stage = 3; // each vector
        const auto stages = static_cast<std::size_t>(std::countr_zero(samples));
        const std::size_t vectors = reals() / lanes_of<Real>(isa);
        return instruction_cost(isa) * static_cast<double>(calls + stage * stages * vectors);
    }
};

/// Longer transforms are left to the mixed-radix FFT, which works in its output and so needs a third less memory.
inline constexpr std::size_t max_power_of_two_bytes = std::size_t{64} << 20;

/// Radix 8 takes the fewest instructions for each stage, and wide rows save a whole pass where they fit the stages.
template <class Real>
FALTUNG_COLD void choose_power_of_two_radices(PowerOfTwoShape<Real>& shape) {
    const std::size_t least_width = least_row_width(lanes_of<Real>(shape.isa));
    if (const std::size_t radix = shape.reals() / 2 / least_width;
        radix <= max_power_radix && shape.table->short_real[radix / 4][0] != nullptr) {
        shape.radices.add(radix, 0);
        shape.width = least_width;
        shape.is_one_kernel = true;
        return;
    }
    const int stages = std::countr_zero(shape.reals() / 2);
    const bool is_crowded = shape.is_crowded();
    const bool needs_short_first = shape.is_real && is_crowded; // a real signal has twice as many legs
    const bool may_be_wide = shape.table->row[16 / 4][0] != nullptr && stages >= 10 && (shape.is_real || !is_crowded);
    const bool gains_by_width = stages % 3 == 0 ? is_crowded : stages % 3 == 1 && !needs_short_first;
    const bool has_16 = shape.table->signal[16 / 4][0] != nullptr;
    const bool is_wide = (may_be_wide && gains_by_width) || (stages == 8 && has_16);
    shape.width = is_wide ? 16 : least_width;

    int rest = stages - std::countr_zero(shape.width);
    const auto add = [&](int pass_stages) {
        shape.radices.add(std::size_t{1} << pass_stages, 0);
        rest -= pass_stages;
    };
    if (needs_short_first)
        add(2);
    else if (rest % 3 == 1 && has_16 && !is_crowded)
        add(4);
    else if (!shape.is_real && rest >= 5) // the first pass waits for memory anyway
        add(3);
    while (rest > 0) add(rest % 3 == 0 ? 3 : 2);
}

/// Shorter complex transforms are faster in one kernel. With vectors as wide as a cache line, the longer ones wait for
/// the second-level cache, and the mixed-radix FFT does better because it needs no third array.
template <class Real>
constexpr bool suits_complex_power_of_two(std::size_t n, Isa isa) {
    constexpr std::size_t most_wide_bytes = 8 << 10;
    return n > max_short && (has_short_kernels(isa) || 2 * n * sizeof(Real) <= most_wide_bytes);
}

/// Whether so many reals fill one butterfly of the row pass, after a pass of radix 4 or more.
FALTUNG_INLINE constexpr bool fills_row_pass(std::size_t reals, std::size_t lanes) {
    return reals >= least_row_width(lanes) * least_row_width(lanes);
}

/// Whether so many reals get these passes, at least with the narrowest vectors.
template <class Real>
FALTUNG_INLINE constexpr bool suits_power_of_two(std::size_t reals) {
    return (reals & (reals - 1)) == 0 && fills_row_pass(reals, 2) && reals <= max_power_of_two_bytes / sizeof(Real);
}

/// `Table` is PowerOfTwoKernels or RealPowerOfTwoKernels.
template <template <class> class Table, class Real>
PowerOfTwoShape<Real> power_of_two_shape(std::size_t n, Isa widest) {
    constexpr bool is_real = std::is_same_v<Table<Real>, RealPowerOfTwoKernels<Real>>;
    PowerOfTwoShape<Real> shape{.samples = n, .is_real = is_real, .radices = {}};
    if (!suits_power_of_two<Real>(shape.reals())) return {};
    if (!is_real && !suits_complex_power_of_two<Real>(n, widest)) return {};
    shape.isa = widest_where(widest, [&](Isa isa) { return fills_row_pass(shape.reals(), lanes_of<Real>(isa)); });
    const PowerOfTwoKernels<Real>& table = kernels<Table, Real>(shape.isa);
    if (table.signal[4 / 4][0] == nullptr) return {};
    shape.table = &table;
    choose_power_of_two_radices(shape);
    return shape;
}

FALTUNG_END_NAMESPACE
