// Keeps a fading signal as cheap as a loud one.
#pragma once

#include "../base/macros.hpp"

#include <cfenv>
#include <cstdint>
#include <type_traits>

#if FALTUNG_X86 && !defined(__GNUC__)
#include <xmmintrin.h>
#endif

FALTUNG_BEGIN_DETAIL

/// While it lives, this thread's arithmetic on `Real` traps on nothing and takes denormal numbers as zero. Afterwards
/// the modes and the exception flags are as they were. This general form, for long double and unknown processors,
/// has no such mode to set.
template <class Real>
class FlushDenormals {
public:
    FlushDenormals() { std::feholdexcept(&saved_); }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;
    ~FlushDenormals() { std::fesetenv(&saved_); }

private:
    std::fenv_t saved_{};
};

#if FALTUNG_X86

/// MXCSR, which holds both the modes and the flags.
struct FloatState {
    std::uint32_t bits = 0;

    static FloatState read() {
        FloatState state;
#if defined(__GNUC__)
        __asm__ volatile("stmxcsr %0" : "=m"(state.bits) : : "memory");
#else
        state.bits = _mm_getcsr();
#endif
        return state;
    }

    void write() const {
#if defined(__GNUC__)
        __asm__ volatile("ldmxcsr %0" : : "m"(bits) : "memory");
#else
        _mm_setcsr(bits);
#endif
    }

    [[nodiscard]] FloatState flushing() const {
        constexpr std::uint32_t flush_results = 0x8000, mask_traps = 0x1F80, flush_operands = 0x40;
        return {bits | flush_results | mask_traps | flush_operands};
    }
};

#elif FALTUNG_ARM64 && defined(__GNUC__)

/// FPCR and FPSR.
struct FloatState {
    std::uint64_t modes = 0, flags = 0;

    static FloatState read() {
        FloatState state;
        __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(state.modes), "=r"(state.flags) : : "memory");
        return state;
    }

    void write() const { __asm__ volatile("msr fpcr, %0\n\tmsr fpsr, %1" : : "r"(modes), "r"(flags) : "memory"); }

    [[nodiscard]] FloatState flushing() const {
        constexpr std::uint64_t flush = 1U << 24, traps = 0x9F00;
        return {(modes | flush) & ~traps, flags};
    }
};

#endif

#if FALTUNG_X86 || (FALTUNG_ARM64 && defined(__GNUC__))

template <class Real>
    requires(!std::is_same_v<Real, long double>)
class FlushDenormals<Real> {
public:
    FlushDenormals() { saved_.flushing().write(); }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;
    ~FlushDenormals() { saved_.write(); }

private:
    FloatState saved_ = FloatState::read();
};

#endif

FALTUNG_END_NAMESPACE
