// upfirdn of a whole signal: through the engine, or by fast convolutions where the filter's components are long.
#pragma once

#include "../base/samples.hpp"
#include "../convolution/convolve_into.hpp"
#include "strided_copy.hpp"
#include "upfirdn_engine.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The full convolution of two signals, which is empty if either is.
template <class Result, class Input, class Tap>
std::vector<Result> full_convolution(std::span<const Input> x, std::span<const Tap> h) {
    if (x.empty() || h.empty()) return {};
    const Problem problem = Problem::of(x.size(), h.size(), Mode::full, Boundary::zero);
    std::vector<Result> y;
    const Growth growth(y, problem.count);
    convolve_into("upfirdn", x, h, problem, {}, y.data(), growth);
    return y;
}

/// Each of the output's `up` components is a sum of ordinary convolutions, one for each of the input's `down`
/// components. The factors are in lowest terms.
template <class Sum, class Result, class Input, class Tap>
std::vector<Result> by_convolutions(std::span<const Input> x, std::span<const Tap> h, RateChange change,
                                    std::size_t count) {
    const auto [up, down] = change;
    std::vector<Sum> sums(count);
    for (std::size_t s = 0; s < down; ++s) {
        const std::vector<Input> inputs = polyphase_component(x, s, down);
        for (std::size_t r = 0; r < up; ++r) {
            // Input s first reaches output r, or else the one a period later.
            const std::size_t first = r * down >= s * up ? r : r + up;
            const auto part =
                full_convolution<Result, Input, Tap>(inputs, polyphase_component(h, first * down - s * up, up * down));
            for (std::size_t m = 0; m < part.size(); ++m) sums[first + m * up] += part[m];
        }
    }
    if constexpr (std::is_same_v<Sum, Result>)
        return sums;
    else
        return {sums.begin(), sums.end()};
}

template <class Result, class Input, class Tap>
std::vector<Result> by_engine(std::span<const Input> x, std::span<const Tap> h, RateChange change, std::size_t count) {
    std::vector<Result> y(count);
    if constexpr (std::is_same_v<Result, Input>) {
        UpfirdnEngine<Input> engine(h, change, x.size());
        engine.finish(std::span(y).subspan(engine.process(x, y)));
    } else { // real samples and complex taps
        for (std::size_t part = 0; part < 2; ++part) {
            const auto values = by_engine<Input, Input, Input>(x, part_of(h, part, 1), change, count);
            copy_strided(values.data(), 1, reals(y.data()) + part, 2, count);
        }
    }
    return y;
}

/// Neither input is empty.
template <class Result, class Input = Result, class Tap = Result>
std::vector<Result> whole_upfirdn(std::span<const Input> x, std::span<const Tap> h, RateChange change) {
    constexpr std::size_t long_component = 32; // from here on, transforms cost less than the products that they save
    constexpr std::size_t short_sum = 16;      // so many terms lose no digit, and need no wider type
    using Wide = WithParts<Result, std::common_type_t<RealOf<Result>, double>>;

    if (change.up == 1 && change.down == 1) return full_convolution<Result>(x, h);
    const std::size_t count = change.outputs_before(std::uint64_t{x.size() - 1} * change.up + h.size());
    const RateChange lowest = change.in_lowest_terms();
    if (change.up != change.down && h.size() / change.up / lowest.down < long_component)
        return by_engine<Result>(x, h, change, count);

    const std::vector<Tap> taps = polyphase_component(h, 0, change.up / lowest.up);
    return lowest.down <= short_sum ? by_convolutions<Result, Result, Input, Tap>(x, taps, lowest, count)
                                    : by_convolutions<Wide, Result, Input, Tap>(x, taps, lowest, count);
}

FALTUNG_PRECOMPILED_SAMPLES(whole_upfirdn)
FALTUNG_PRECOMPILED(whole_upfirdn<std::complex<float>, std::complex<float>, float>)
FALTUNG_PRECOMPILED(whole_upfirdn<std::complex<double>, std::complex<double>, double>)

FALTUNG_END_NAMESPACE
