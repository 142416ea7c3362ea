// The ratio of two rates as a fraction of whole numbers, in which positions and counts are exact.
#pragma once

#include "../dispatch/tables/multirate_table.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// So many inputs give so many outputs. The two have no common factor.
struct RateRatio {
    std::uint64_t inputs, outputs;

    /// Whole rates give their exact ratio. Others are known only to their last bit, so they give the first convergent
    /// of the continued fraction that is as close: 48000 to 48000.7 is 480000 to 480007.
    static RateRatio of(double from, double to) {
        const bool whole = from == std::floor(from) && to == std::floor(to) && from < 0x1p53 && to < 0x1p53;
        int exponent = 0;
        const double first = std::frexp(from, &exponent);
        RateRatio ratio{1, 0};
        RateRatio before{0, 1};
        for (double a = first, b = std::ldexp(to, -exponent);;) {
            const double rest = std::fmod(a, b); // exact, and equal to |outputs·from − inputs·to|
            const auto times = static_cast<std::uint64_t>(std::round((a - rest) / b));
            before =
                std::exchange(ratio, {times * ratio.inputs + before.inputs, times * ratio.outputs + before.outputs});
            if (rest <= (whole ? 0 : 0x1p-52 * static_cast<double>(ratio.outputs) * first)) return ratio;
            a = std::exchange(b, rest);
        }
    }

    /// What remains to be done once the rate has been multiplied by up/down.
    [[nodiscard]] RateRatio after(std::size_t up, std::size_t down) const {
        const std::uint64_t common = std::gcd(inputs * up, outputs * down);
        return {inputs * up / common, outputs * down / common};
    }

    /// Inputs from one output to the next.
    [[nodiscard]] double increment() const { return static_cast<double>(inputs) / static_cast<double>(outputs); }

    [[nodiscard]] ExactIncrement exact_increment() const {
        ExactFraction fraction{0, inputs % outputs};
        for (int bit = 0; bit < ExactFraction::width; ++bit) { // long division
            fraction.bits = 2 * fraction.bits + 2 * fraction.rest / outputs;
            fraction.rest = 2 * fraction.rest % outputs;
        }
        return {static_cast<std::size_t>(inputs / outputs), fraction, outputs};
    }

    /// ⌈count·outputs/inputs⌉. The products may pass 2^64, but what an estimate leaves of them does not.
    [[nodiscard]] std::uint64_t outputs_for(std::uint64_t count) const {
        const auto estimate = static_cast<std::uint64_t>(static_cast<double>(count) / increment());
        const auto left = static_cast<std::int64_t>(count * outputs - estimate * inputs);
        const auto divisor = static_cast<std::int64_t>(inputs);
        return estimate + static_cast<std::uint64_t>(left / divisor + (left % divisor > 0 ? 1 : 0));
    }
};

FALTUNG_END_NAMESPACE
