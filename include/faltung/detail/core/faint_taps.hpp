// The spectrum of a very faint filter would be denormal: it would lose digits, and in a stream be flushed to zero. So
// such a filter is amplified by a power of two, and its output is attenuated by the same.
#pragma once

#include "../../options.hpp"
#include "../base/non_finite.hpp"
#include "../base/rescale.hpp"
#include "../base/samples.hpp"
#include "signal.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The gain of one output. It handles denormal numbers by their bits, so that flushing does not lose them.
template <class Sample>
class FaintTaps {
public:
    /// For a stream. It brings the largest tap near 1, which leaves the most room for a faint signal.
    FaintTaps() = default;

    /// For a whole signal. It amplifies only until the taps are no longer faint, so that no finite signal overflows,
    /// and not at all for the direct sum, unless that would flush denormal taps, as 32-bit NEON does.
    FaintTaps(Method method, std::span<const Sample> h) : target_(faint_exponent) {
        if (method != Method::direct || (FALTUNG_NEON32 && std::is_same_v<Real, float>)) add(h);
    }

    /// Takes one more of the output's filters into account.
    void add(std::span<const Sample> h) {
        for (std::size_t i = 0; i < h.size() * parts && largest_ < faint_exponent; ++i)
            largest_ = std::max(largest_, exponent_of(reals(h.data())[i]));
    }

    [[nodiscard]] bool faint() const { return largest_ != none && largest_ < faint_exponent; }

    /// The taps to convolve with: `h` itself, or a copy in `storage`.
    [[nodiscard]] std::span<const Sample> amplified(std::span<const Sample> h, std::vector<Sample>& storage) const {
        return faint() ? amplify(h, storage) : h;
    }

    void attenuate(Sample* y, std::size_t count) const {
        if (!faint()) return;
        if constexpr (has_bits)
            attenuate_reals({reals(y), count * parts});
        else
            rescale(std::span(y, count), -shift());
    }

private:
    using Real = RealOf<Sample>;
    using Bits = BitsOf<Real>;
    using Limits = std::numeric_limits<Tested<Real>>;

    static constexpr bool has_bits = !std::is_same_v<Real, long double>;
    static constexpr std::size_t parts = reals_per_sample<Sample>;
    /// Taps below 2 to this power are faint. Louder ones leave the signal room to be as faint again.
    static constexpr int faint_exponent = std::numeric_limits<Real>::min_exponent / 2;
    static constexpr int none = std::numeric_limits<int>::min();
    static constexpr int least_exponent = Limits::min_exponent - Limits::digits; // of the least denormal number
    static constexpr Bits normal = Bits{1} << (Limits::digits - 1);              // the bits of the least normal one

    /// The binary exponent, which is the same for all denormal numbers; `none` for zero, NaN and infinity.
    static int exponent_of(const Real& tap) {
        if (!is_finite(tap)) return none;
        if constexpr (!has_bits) return tap == 0 ? none : std::ilogb(tap);
        const Bits bits = magnitude_bits(tap);
        return bits == 0 ? none : static_cast<int>(bits / normal) + 1 - top_exponent<Real>;
    }

    /// The power of two that brings the largest tap to its target, or as near as a normal factor can.
    [[nodiscard]] int shift() const { return target_ - 1 - largest_; }

    FALTUNG_COLD std::span<const Sample> amplify(std::span<const Sample> h, std::vector<Sample>& storage) const {
        storage.assign(h.begin(), h.end());
        for (Real& tap : std::span(reals(storage.data()), h.size() * parts)) {
            const Bits bits = magnitude_bits(tap);
            tap = !has_bits || bits >= normal
                      ? std::ldexp(tap, shift())
                      : std::copysign(std::ldexp(static_cast<Real>(bits), shift() + least_exponent), tap);
        }
        return storage;
    }

    FALTUNG_NOINLINE void attenuate_reals(std::span<Real> values) const {
        const Real factor = std::bit_cast<Real>(power_bits<Real>(-shift()));
        const Bits least_kept = power_bits<Real>(Limits::min_exponent - 1 + shift());
        for (Real& value : values) {
            if (magnitude_bits(value) >= least_kept) {
                value *= factor;
            } else {
                const Bits sign = std::bit_cast<Bits>(value) - magnitude_bits(value);
                const Real denormals = std::rint(std::ldexp(std::abs(value), -shift() - least_exponent));
                value = std::bit_cast<Real>(sign | static_cast<Bits>(denormals));
            }
        }
    }

    int target_ = 0;     // the exponent to which the largest tap is brought
    int largest_ = none; // the exponent of the largest finite tap, or of any that is not faint
};

FALTUNG_END_NAMESPACE
