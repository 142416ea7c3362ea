// What every algorithm for the DFT offers.
#pragma once

#include "../core/cache.hpp"
#include "../dispatch/tables/fft_table.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class MixedRadix;
template <class Real>
class PowerOfTwo;

/// Forward, a transform takes a signal of complex or real samples to its spectrum; complex numbers are interleaved, as
/// in std::complex. `work` holds work_reals(), and starts on a cache line; if it is null, the transform borrows what
/// the call needs.
template <class Real>
class Transform {
public:
    Transform(std::size_t signal_reals, std::size_t spectrum_reals) : reals_{signal_reals, spectrum_reals} {}
    Transform(const Transform&) = delete;
    Transform& operator=(const Transform&) = delete;
    virtual ~Transform() = default;

    /// The buffers of a complex transform may overlap in any way; those of a real one if they start together.
    virtual void run(const Real* in, Real* out, Direction<Real> direction, Real* work, unsigned threads) const = 0;

    /// Transforms that follow each other, with the bits that `run` gives. If the signal is complex, `in` may be `out`.
    virtual void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction, Real* work) const {
        for (; count > 0; --count, in += in_reals(direction), out += out_reals(direction))
            run(in, out, direction, work, 1);
    }

    [[nodiscard]] std::size_t in_reals(Direction<Real> direction) const { return reals_[direction.inverse ? 1 : 0]; }
    [[nodiscard]] std::size_t out_reals(Direction<Real> direction) const { return reals_[direction.inverse ? 0 : 1]; }

    /// False for the textbook algorithms, which nothing else may stand in for.
    [[nodiscard]] virtual bool is_automatic() const { return true; }
    /// Both are null for the other algorithms, which take split parts only through an interleaved copy.
    [[nodiscard]] virtual const MixedRadix<Real>* as_mixed_radix() const { return nullptr; }
    [[nodiscard]] virtual const PowerOfTwo<Real>* as_power_of_two() const { return nullptr; }
    [[nodiscard]] virtual std::size_t work_reals() const = 0;
    [[nodiscard]] virtual std::size_t bytes() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;

protected:
    // These two call the above again, with working memory. Only they have it on their stack.

    FALTUNG_NOINLINE void run_on_scratch(const Real* in, Real* out, Direction<Real> direction, unsigned threads) const {
        Scratch<Real, large_stack> scratch(work_reals());
        run(in, out, direction, scratch.data(), threads);
    }

    FALTUNG_NOINLINE void run_batch_on_scratch(const Real* in, Real* out, std::size_t count,
                                               Direction<Real> direction) const {
        Scratch<Real, large_stack> scratch(work_reals());
        run_batch(in, out, count, direction, scratch.data());
    }

private:
    std::size_t reals_[2];
};

/// Instructions that a processor gets through in a nanosecond.
inline constexpr double instructions_per_ns = 10;

/// Short transforms go through each pass in groups of about this many bytes, so that they share its call.
inline constexpr std::size_t group_bytes = 4096;

/// How many transforms of so many reals make a group.
template <class Real>
constexpr std::size_t group_size(std::size_t reals) {
    return reals * sizeof(Real) < group_bytes ? group_bytes / (reals * sizeof(Real)) : 1;
}

/// For the scalar algorithms; the others scale within a kernel.
template <class Real>
void scale(Real* values, std::size_t count, Real factor) {
    for (std::size_t i = 0; i < count && factor != 1; ++i) values[i] *= factor;
}

FALTUNG_END_NAMESPACE
