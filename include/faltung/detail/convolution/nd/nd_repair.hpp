// Gives NaN and infinity to exactly the outputs that the direct sum in many dimensions gives them to.
//
// The idea is that of repair/repair.hpp. If an output has c products that are not finite, and their signs sum to s,
// with 0 for a NaN, it is +∞ if s = c, −∞ if s = −c, and otherwise NaN. Here both c and s are convolutions.
#pragma once

#include "../../base/non_finite.hpp"
#include "tiled_convolver.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class NdRepair {
public:
    using Real = RealOf<Sample>;

    /// The convolver's own memory and a filter's, a copy of each input, the sums of signs, and the marks.
    static std::size_t work_reals(const TiledConvolver<Sample>& convolver) {
        const NdProblem& problem = convolver.problem();
        const std::size_t outputs = parts * problem.outputs();
        return convolver.work_reals() + convolver.filter_reals() + parts * (problem.inputs() + problem.taps()) +
               outputs + divide_up(outputs, sizeof(Real));
    }

    NdRepair(const TiledConvolver<Sample>& convolver, std::span<const Sample> x, std::span<const Sample> h,
             std::span<Sample> y, Real* work)
        : convolver_(convolver), work_(work),
          x_(x, reinterpret_cast<Sample*>(work + convolver.work_reals() + convolver.filter_reals()),
             top_exponent<Real> / 2),
          h_(h, x_.seen.data() + x.size(), top_exponent<Real> / 8), y_(y), signs_(h_.seen.data() + h.size()),
          marks_(reinterpret_cast<unsigned char*>(signs_ + y.size()), parts * y.size()) {
        if (convolver.is_direct()) x_.shift = h_.shift = 0; // it overflows only where it should
        std::fill(marks_.begin(), marks_.end(), 0);
    }

    FALTUNG_NOINLINE void run() {
        constexpr std::size_t piece = countable_taps<Sample>;
        for (std::size_t from = 0; from < h_.given.size(); from += piece) {
            if (x_.nan || x_.infinite) mark(x_, h_, from, from + piece);
            if (h_.nan || h_.infinite) mark(h_, x_, from, from + piece);
        }

        x_.take(View::finite);
        h_.take(View::finite);
        convolver_.convolve(x_.seen.data(), h_.seen, y_.data(), work_);
        const NonFinite<Real> special;
        const int shift = x_.shift + h_.shift;
        Real* y = reals(y_.data());
        for (std::size_t i = 0; i < marks_.size(); ++i)
            if (marks_[i] != 0)
                y[i] = marks_[i] == upward ? special.infinity : marks_[i] == downward ? -special.infinity : special.nan;
            else if (shift != 0)
                y[i] = std::ldexp(y[i], shift);
    }

private:
    static constexpr std::size_t parts = reals_per_sample<Sample>;
    static constexpr unsigned char upward = 1, downward = 2; // a NaN counts as both

    /// What stands in for each value of an input.
    enum class View : unsigned char { finite, non_finite_parts, one, sign_of_infinity, sign };

    struct Input {
        std::span<const Sample> given;
        std::span<Sample> seen;
        bool nan = false, infinite = false;
        int shift = 0; // dividing by 2^shift keeps the transforms from overflowing

        Input(std::span<const Sample> values, Sample* memory, int safe_exponent)
            : given(values), seen(memory, values.size()) {
            for (const Real& value : std::span(reals(values.data()), parts * values.size())) {
                if (magnitude_bits(value) < power_bits<Real>(safe_exponent)) continue;
                const Finiteness kind = finiteness(value);
                if (kind == Finiteness::finite) shift = std::max(shift, std::ilogb(value) + 1 - safe_exponent);
                nan |= kind == Finiteness::nan;
                infinite |= kind == Finiteness::infinite;
            }
        }

        FALTUNG_NOINLINE void take(View view) {
            std::fill(seen.begin(), seen.end(), Sample(view == View::one ? 1 : 0));
            Real* to = reals(seen.data());
            for (std::size_t i = 0; i < parts * given.size() && view != View::one; ++i) {
                const Real& value = reals(given.data())[i];
                const Finiteness kind = finiteness(value);
                if (view == View::finite) {
                    if (kind == Finiteness::finite) to[i] = shift == 0 ? value : std::ldexp(value, -shift);
                } else if (view == View::non_finite_parts) {
                    if (kind != Finiteness::finite) to[i / parts * parts] += 1;
                } else if (kind == Finiteness::infinite ||
                           (view == View::sign && kind == Finiteness::finite && value != 0)) {
                    to[i] = std::copysign(Real{1}, value);
                }
            }
        }
    };

    /// Marks the outputs for the products with taps [from, to) in which the factor from `bad` is not finite.
    FALTUNG_NOINLINE void mark(Input& bad, Input& other, std::size_t from, std::size_t to) {
        const auto convolve = [&](View of_bad, View of_other, Sample* sums) {
            bad.take(of_bad);
            other.take(of_other);
            for (std::size_t k = 0; k < h_.seen.size(); ++k)
                if (k < from || k >= to) h_.seen[k] = 0;
            convolver_.convolve(x_.seen.data(), h_.seen, sums, work_);
        };
        if (bad.infinite) convolve(View::sign_of_infinity, View::sign, signs_);
        convolve(View::non_finite_parts, View::one, y_.data());
        for (std::size_t i = 0; i < marks_.size(); ++i) {
            const Real count = std::real(y_[i / parts]);
            const Real sum = bad.infinite ? reals(signs_)[i] : 0;
            if (count + sum > Real{0.5}) marks_[i] |= upward;
            if (count - sum > Real{0.5}) marks_[i] |= downward;
        }
    }

    const TiledConvolver<Sample>& convolver_;
    Real* work_;
    Input x_, h_;
    std::span<Sample> y_;
    Sample* signs_;
    std::span<unsigned char> marks_; // for each real part of y
};

FALTUNG_END_NAMESPACE
