// Keeps a fading signal as cheap as a loud one.
#pragma once

#include "../base/macros.hpp"
#include "isa.hpp"

#include <cstdint>
#include <type_traits>

#if !FALTUNG_MICROCONTROLLER
#include <cfenv>
#endif
#if !FALTUNG_GNU
#include <intrin.h>
#endif

FALTUNG_BEGIN_DETAIL

/// While it lives, this thread's arithmetic on `Real` traps on nothing and takes denormal numbers as zero. Afterwards
/// the modes and the exception flags are as they were. This general form, for long double and unknown processors,
/// has no such mode to set.
template <class Real>
class FlushDenormals {
public:
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;
#if FALTUNG_MICROCONTROLLER
    FlushDenormals() {} // newlib has no floating-point environment, and software arithmetic has no traps
#else
    FlushDenormals() { std::feholdexcept(&saved_); }
    ~FlushDenormals() { std::fesetenv(&saved_); }

private:
    std::fenv_t saved_{};
#endif
};

#if FALTUNG_X86

/// MXCSR, which holds both the modes and the flags.
struct FloatState {
    std::uint32_t bits = 0;

    static FloatState read() {
        FloatState state;
#if FALTUNG_GNU
        __asm__ volatile("stmxcsr %0" : "=m"(state.bits) : : "memory");
#else
        state.bits = _mm_getcsr();
#endif
        return state;
    }

    void write() const {
#if FALTUNG_GNU
        __asm__ volatile("ldmxcsr %0" : : "m"(bits) : "memory");
#else
        _mm_setcsr(bits);
#endif
    }

    [[nodiscard]] FloatState flushing() const {
        constexpr std::uint32_t flush_results = 0x8000, mask_traps = 0x1F80, flush_operands = 0x40;
        // The first 32-bit processors with SSE2 fault on the last of these.
        const bool operands = FALTUNG_X86 == 64 || active_isa() == Isa::avx2;
        return {bits | flush_results | mask_traps | (operands ? flush_operands : 0)};
    }
};

#elif FALTUNG_ARM64

/// FPCR and FPSR.
struct FloatState {
    std::uint64_t modes = 0, flags = 0;

#if FALTUNG_GNU
    static FloatState read() {
        FloatState state;
        __asm__ volatile("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(state.modes), "=r"(state.flags) : : "memory");
        return state;
    }

    void write() const { __asm__ volatile("msr fpcr, %0\n\tmsr fpsr, %1" : : "r"(modes), "r"(flags) : "memory"); }
#else
    static constexpr int fpcr = 0x5A20, fpsr = 0x5A21; // ARM64_SYSREG(3, 3, 4, 4, 0) and the next

    static FloatState read() {
        return {static_cast<std::uint64_t>(_ReadStatusReg(fpcr)), static_cast<std::uint64_t>(_ReadStatusReg(fpsr))};
    }

    void write() const {
        _WriteStatusReg(fpcr, static_cast<std::int64_t>(modes));
        _WriteStatusReg(fpsr, static_cast<std::int64_t>(flags));
    }
#endif

    [[nodiscard]] FloatState flushing() const {
        constexpr std::uint64_t flush = 1U << 24, traps = 0x9F00;
        return {(modes | flush) & ~traps, flags};
    }
};

#elif defined(__ARM_FP)

/// FPSCR, which holds both the modes and the flags.
struct FloatState {
    std::uint32_t bits = 0;

    static FloatState read() {
        FloatState state;
        __asm__ volatile("vmrs %0, fpscr" : "=r"(state.bits) : : "memory");
        return state;
    }

    void write() const { __asm__ volatile("vmsr fpscr, %0" : : "r"(bits) : "memory"); }

    [[nodiscard]] FloatState flushing() const {
        constexpr std::uint32_t flush = 1U << 24, traps = 0x9F00;
        return {(bits | flush) & ~traps};
    }
};

#endif

#if FALTUNG_X86 == 32

/// The x87 unit, which has no such mode, runs the scalar code; on a processor without SSE2 it runs everything.
template <class Real>
    requires(!std::is_same_v<Real, long double>)
class FlushDenormals<Real> {
public:
    FlushDenormals() {
        if (vectors_) saved_.flushing().write();
    }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;
    ~FlushDenormals() {
        if (vectors_) saved_.write();
    }

private:
    FlushDenormals<long double> x87_;
    bool vectors_ = active_isa() != Isa::portable;
    FloatState saved_ = vectors_ ? FloatState::read() : FloatState{};
};

#elif FALTUNG_X86 || FALTUNG_ARM64 || defined(__ARM_FP)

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
