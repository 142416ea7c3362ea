// Every macro of the library. Feature macros are resolved here, before any target region can change them.
#pragma once

#include <cstddef> // defines the standard library's own macros

// GCC's extensions. Clang has them also where it poses as MSVC.
#if defined(__GNUC__) || defined(__clang__)
#define FALTUNG_GNU 1
#else
#define FALTUNG_GNU 0
#endif

#if defined(__clang__)
#define FALTUNG_CLANG 1
#else
#define FALTUNG_CLANG 0
#endif

// ARM64EC poses as x86-64, whose vector instructions it only emulates.
#if defined(__aarch64__) || defined(_M_ARM64) || defined(_M_ARM64EC) || defined(__arm64ec__)
#define FALTUNG_ARM64 1
#else
#define FALTUNG_ARM64 0
#endif

// NEON with FMA on 32-bit ARM, as -mfpu=neon-vfpv4 gives it. It has no doubles.
#if defined(__arm__) && defined(__ARM_NEON) && defined(__ARM_FEATURE_FMA) && defined(__ELF__)
#define FALTUNG_NEON32 1
#else
#define FALTUNG_NEON32 0
#endif

// The bits of an x86 target, or 0.
#if (defined(__x86_64__) || defined(_M_X64)) && !FALTUNG_ARM64
#define FALTUNG_X86 64
#elif defined(__i386__) || defined(_M_IX86)
#define FALTUNG_X86 32
#else
#define FALTUNG_X86 0
#endif

// Two compilers stop at SSE2. MinGW's GCC may spill 32- and 64-byte vectors to a stack that is aligned to 16 (GCC bug
// 54412); whoever assembles with -Wa,-muse-unaligned-vector-move may define FALTUNG_MINGW_AVX. Before version 19,
// clang-cl declares only the intrinsics that the command line enables.
#if !FALTUNG_X86 || (defined(__MINGW32__) && !defined(__clang__) && !defined(FALTUNG_MINGW_AVX)) ||                    \
    (defined(_MSC_VER) && defined(__clang__) && __clang_major__ < 19 && !defined(__AVX512DQ__))
#define FALTUNG_AVX 0
#else
#define FALTUNG_AVX 1
#endif

// The kernels of AVX-512 count on 32 registers, of which 32-bit code has 8.
#define FALTUNG_AVX512 (FALTUNG_AVX && FALTUNG_X86 == 64)

#if defined(__wasm_simd128__)
#define FALTUNG_WASM 1
#else
#define FALTUNG_WASM 0
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define FALTUNG_EXCEPTIONS 1
#else
#define FALTUNG_EXCEPTIONS 0
#endif

#if (defined(__unix__) || defined(__APPLE__)) && __has_include(<pthread.h>)
#define FALTUNG_POSIX 1
#else
#define FALTUNG_POSIX 0
#endif

// A standard library for bare metal has neither std::thread nor std::mutex.
#if !FALTUNG_POSIX && !defined(_WIN32) &&                                                                              \
    ((defined(__GLIBCXX__) && !defined(_GLIBCXX_HAS_GTHREADS)) || defined(_LIBCPP_HAS_NO_THREADS) ||                   \
     (defined(_LIBCPP_HAS_THREADS) && !_LIBCPP_HAS_THREADS))
#define FALTUNG_THREADS 0
#else
#define FALTUNG_THREADS 1
#endif

// A Cortex-M, or any processor without an operating system. Flash, heap and stack are taken to be scarce there.
#if (defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M') || (!FALTUNG_THREADS && !defined(__wasm__))
#define FALTUNG_MICROCONTROLLER 1
#else
#define FALTUNG_MICROCONTROLLER 0
#endif

// Each shared object keeps its own copy of the library, whatever its flags. All that is private is hidden. Public
// functions must not be replaced by another object's either, yet public types must be usable in exported classes: Clang
// can say just that, and GCC accepts "protected" where it would warn of "hidden". Code for an executable needs
// neither, since nothing replaces an executable's symbols, and must not have "protected": on ARM64, GNU ld refuses the
// address of such a vtable or inline function in a program that is linked with -static or -no-pie.
#if !defined(__GNUC__) || defined(_WIN32) || defined(__CYGWIN__)
#define FALTUNG_HIDDEN
#define FALTUNG_EXPORTED
#define FALTUNG_PUBLIC
#else
#define FALTUNG_HIDDEN [[gnu::visibility("hidden")]]
#define FALTUNG_EXPORTED [[gnu::visibility("default")]]
#if defined(__clang__)
#define FALTUNG_PUBLIC [[gnu::visibility("hidden"), clang::type_visibility("default")]]
#elif defined(__ELF__) && defined(__PIC__) && !defined(__PIE__)
#define FALTUNG_PUBLIC [[gnu::visibility("protected")]]
#else
#define FALTUNG_PUBLIC FALTUNG_EXPORTED
#endif
#endif

// Whether the kernels and engines come from a library that is compiled once. The checked containers of libstdc++ have
// another layout than that library's, so a file that uses them compiles its own, under other names.
#if defined(FALTUNG_SEPARATE_KERNELS) && !defined(_GLIBCXX_DEBUG)
#define FALTUNG_HAS_LIBRARY 1
#else
#define FALTUNG_HAS_LIBRARY 0
#endif

// Separate kernels may lie in another shared object, unless they come from the static library faltung::kernels.
#if !defined(__GNUC__) || defined(_WIN32) || defined(__CYGWIN__)
#define FALTUNG_KERNELS_VISIBILITY
#elif defined(FALTUNG_STATIC_KERNELS)
#define FALTUNG_KERNELS_VISIBILITY __attribute__((visibility("hidden")))
#else
#define FALTUNG_KERNELS_VISIBILITY __attribute__((visibility("default")))
#endif

// FALTUNG_PRECOMPILED(f<float>) says that the library holds this instance of a function template, so that other files
// need not compile it, nor anything that it calls. The function must be neither inline nor overloaded. A file in
// detail/precompiled/ repeats the line with FALTUNG_COMPILE in place of FALTUNG_PRECOMPILED.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are templates
#if FALTUNG_HAS_LIBRARY
#define FALTUNG_COMPILE(...) template FALTUNG_KERNELS_VISIBILITY decltype(__VA_ARGS__) __VA_ARGS__;
#define FALTUNG_PRECOMPILED(...) extern FALTUNG_COMPILE(__VA_ARGS__)
#define FALTUNG_COMPILE_TABLE(Table) template const Table& kernels(Isa);
#else
#define FALTUNG_COMPILE_TABLE(Table)
#define FALTUNG_COMPILE(...)
#define FALTUNG_PRECOMPILED(...)
#endif
#define FALTUNG_EACH_REAL(macro, function) macro(function<float>) macro(function<double>)
#define FALTUNG_EACH_SAMPLE(macro, function)                                                                           \
    FALTUNG_EACH_REAL(macro, function) macro(function<std::complex<float>>) macro(function<std::complex<double>>)
#define FALTUNG_PRECOMPILED_REALS(function) FALTUNG_EACH_REAL(FALTUNG_PRECOMPILED, function)
#define FALTUNG_PRECOMPILED_SAMPLES(function) FALTUNG_EACH_SAMPLE(FALTUNG_PRECOMPILED, function)
#define FALTUNG_COMPILE_REALS(function) FALTUNG_EACH_REAL(FALTUNG_COMPILE, function)
#define FALTUNG_COMPILE_SAMPLES(function) FALTUNG_EACH_SAMPLE(FALTUNG_COMPILE, function)
#define FALTUNG_COMPILE_KERNELS(Table)                                                                                 \
    FALTUNG_EACH_REAL(FALTUNG_COMPILE_TABLE, Table) FALTUNG_COMPILE_TABLE(Table<long double>)
// NOLINTEND(bugprone-macro-parentheses)

// Lets a pointer to the overloaded member `name` be cast to its signature with a std::span of each of these element
// types in place of an ArrayRef, with or without a workspace. Programs that bind a plan's members write that cast.
#define FALTUNG_SPAN_OVERLOAD(name, ...)                                                                               \
    template <class... Arguments>                                                                                      \
        requires detail::SpanSignature<void(Arguments...), Workspace, __VA_ARGS__>                                     \
    void name(Arguments... arguments) const {                                                                          \
        name(detail::as_array_ref(arguments)...);                                                                      \
    }

// These open `faltung` and `faltung::detail`. The inline namespace keeps the symbols of different releases apart.
// clang-format off
#if defined(_GLIBCXX_DEBUG)
#define FALTUNG_RELEASE v1_2_checked
#else
#define FALTUNG_RELEASE v1_2
#endif
#define FALTUNG_BEGIN_PUBLIC namespace faltung { inline namespace FALTUNG_PUBLIC FALTUNG_RELEASE {
#define FALTUNG_BEGIN_DETAIL namespace faltung::inline FALTUNG_RELEASE { namespace FALTUNG_HIDDEN detail {
#define FALTUNG_END_NAMESPACE } }
// clang-format on

// The kernels' namespace is named after the -m flags of the including file. Otherwise the linker could keep an
// "sse2" kernel that another file compiled with AVX instructions.
#if defined(__AVX512VL__)
#define FALTUNG_BASELINE built_for_avx512vl
#elif defined(__AVX512F__)
#define FALTUNG_BASELINE built_for_avx512f
#elif defined(__AVX2__) && defined(__FMA__)
#define FALTUNG_BASELINE built_for_avx2_fma
#elif defined(__AVX2__)
#define FALTUNG_BASELINE built_for_avx2
#elif defined(__FMA__)
#define FALTUNG_BASELINE built_for_fma
#elif defined(__AVX__)
#define FALTUNG_BASELINE built_for_avx
#elif defined(__SSE3__)
#define FALTUNG_BASELINE built_for_sse3
#elif defined(__SSE2__) || FALTUNG_WASM || FALTUNG_NEON32
#define FALTUNG_BASELINE built_for_128_bits
#else
#define FALTUNG_BASELINE built_for_any
#endif

// Whether the kernels choose their own optimisation (see FALTUNG_BEGIN_KERNELS). Before GCC 12, the pragma would also
// reset the flags of the command line that govern floating-point arithmetic.
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__) && !defined(__INTEL_COMPILER) &&                        \
    !defined(__NVCOMPILER) && !defined(__SANITIZE_ADDRESS__) && !defined(FALTUNG_NO_OPTIMIZE_PRAGMA)
#define FALTUNG_OPTIMIZES_KERNELS 1
#else
#define FALTUNG_OPTIMIZES_KERNELS 0
#endif

// Forced inlining swells unoptimised builds. Under the address sanitizer, it and unrolling take minutes to compile.
#if FALTUNG_OPTIMIZES_KERNELS || (FALTUNG_GNU && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__))
#define FALTUNG_INLINE [[gnu::always_inline]] inline
#elif defined(_MSC_VER)
#define FALTUNG_INLINE __forceinline
#else
#define FALTUNG_INLINE inline
#endif

// Cold functions are kept out of line and optimised for size, which takes less time to compile.
#if FALTUNG_GNU
#define FALTUNG_NOINLINE [[gnu::noinline]]
#define FALTUNG_COLD [[gnu::cold, gnu::noinline]]
#else
#define FALTUNG_NOINLINE __declspec(noinline)
#define FALTUNG_COLD __declspec(noinline)
#endif

// Marks a large function that runs only while a plan is made. A microcontroller optimises it for size.
#if FALTUNG_MICROCONTROLLER && FALTUNG_GNU
#define FALTUNG_PLANNING [[gnu::cold]]
#else
#define FALTUNG_PLANNING
#endif

// Whether the optimiser knows this value.
#if FALTUNG_GNU
#define FALTUNG_IS_CONSTANT(value) __builtin_constant_p(value)
#else
#define FALTUNG_IS_CONSTANT(value) false
#endif

// Ends the declaration of a function that must not be called. GCC quotes the line of a deleted function, and with it
// the reason. Clang would list every other overload too.
#if defined(__clang__)
#define FALTUNG_REFUSED(reason) __attribute__((unavailable(reason)))
#else
#define FALTUNG_REFUSED(reason) = delete
#endif

// Into the second-level cache, or into the first.
#if FALTUNG_GNU
#define FALTUNG_PREFETCH(address) __builtin_prefetch(address, 0, 2)
#define FALTUNG_PREFETCH_NEAR(address) __builtin_prefetch(address, 0, 3)
#elif FALTUNG_X86
#define FALTUNG_PREFETCH(address) _mm_prefetch(reinterpret_cast<const char*>(address), _MM_HINT_T1)
#define FALTUNG_PREFETCH_NEAR(address) _mm_prefetch(reinterpret_cast<const char*>(address), _MM_HINT_T0)
#elif FALTUNG_ARM64
#define FALTUNG_PREFETCH(address) __prefetch(address)
#define FALTUNG_PREFETCH_NEAR(address) __prefetch(address)
#else
#define FALTUNG_PREFETCH(address) static_cast<void>(address)
#define FALTUNG_PREFETCH_NEAR(address) static_cast<void>(address)
#endif

// Hides how a pointer was computed. Otherwise the optimiser gives each leg of a butterfly a pointer of its own,
// and runs out of registers.
#if FALTUNG_GNU
#define FALTUNG_OPAQUE(pointer) __asm__("" : "+r"(pointer))
#else
#define FALTUNG_OPAQUE(pointer) static_cast<void>(pointer)
#endif

// The same for an offset between legs, whose multiples an address on x86 can form by itself. Other processors have the
// registers to keep them all, and would otherwise work them out again in each round.
#if FALTUNG_X86
#define FALTUNG_OPAQUE_OFFSET(offset) FALTUNG_OPAQUE(offset)
#else
#define FALTUNG_OPAQUE_OFFSET(offset) static_cast<void>(offset)
#endif

// Keeps a vector that was loaded in a register. On x86, GCC would otherwise load it again for each use.
#if FALTUNG_X86 == 64 && defined(__GNUC__) && !defined(__clang__)
#define FALTUNG_IN_REGISTER(vector) __asm__("" : "+v"(vector))
#else
#define FALTUNG_IN_REGISTER(vector) static_cast<void>(vector)
#endif

// Has a vector computed here. On x86, Clang would otherwise put off all sums until after the last load, and spill.
#if FALTUNG_X86 == 64 && defined(__clang__) && defined(__OPTIMIZE__)
#define FALTUNG_COMPUTED(vector) __asm__ volatile("" : "+v"(vector))
#else
#define FALTUNG_COMPUTED(vector) static_cast<void>(vector)
#endif

// Aligns the stack frame of the function that this is inlined into. Clang does not do that for the vectors that it
// spills, which then straddle cache lines, or even pages.
#if FALTUNG_X86 == 64 && defined(__clang__) && defined(__OPTIMIZE__)
#define FALTUNG_ALIGN_FRAME(bytes)                                                                                     \
    alignas(bytes) char aligned_slot;                                                                                  \
    __asm__ volatile("" : "=m"(aligned_slot))
#else
#define FALTUNG_ALIGN_FRAME(bytes) static_cast<void>(bytes)
#endif

#define FALTUNG_PRAGMA(...) _Pragma(#__VA_ARGS__)

// FALTUNG_UNROLL unrolls a loop of constant length, which GCC's -O2 does not do by itself; MSVC has no pragma
// for it. Code between FALTUNG_BEGIN_TARGET and FALTUNG_END_TARGET may use the named instructions, whatever the command
// line says.
#if defined(__clang__)
#define FALTUNG_UNROLL FALTUNG_PRAGMA(unroll)
#define FALTUNG_UNROLL_BY(times) FALTUNG_PRAGMA(unroll times)
#define FALTUNG_BEGIN_TARGET(features)                                                                                 \
    FALTUNG_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define FALTUNG_END_TARGET FALTUNG_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#if defined(__SANITIZE_ADDRESS__)
#define FALTUNG_UNROLL
#else
#define FALTUNG_UNROLL FALTUNG_PRAGMA(GCC unroll 32)
#endif
#define FALTUNG_UNROLL_BY(times) FALTUNG_PRAGMA(GCC unroll times)
// GCC 12 warns of the "undefined" operands inside its own AVX-512 intrinsics (GCC bug 105593).
#define FALTUNG_BEGIN_TARGET(features)                                                                                 \
    FALTUNG_PRAGMA(GCC push_options)                                                                                   \
    FALTUNG_PRAGMA(GCC target(features))                                                                               \
    FALTUNG_PRAGMA(GCC diagnostic push)                                                                                \
    FALTUNG_PRAGMA(GCC diagnostic ignored "-Wuninitialized")                                                           \
    FALTUNG_PRAGMA(GCC diagnostic ignored "-Wmaybe-uninitialized")
#define FALTUNG_END_TARGET FALTUNG_PRAGMA(GCC diagnostic pop) FALTUNG_PRAGMA(GCC pop_options)
#else
#define FALTUNG_UNROLL
#define FALTUNG_UNROLL_BY(times)
#define FALTUNG_BEGIN_TARGET(features)
#define FALTUNG_END_TARGET
#endif

// Only 32-bit code can lack SSE2.
#if FALTUNG_X86 == 32
#define FALTUNG_BEGIN_SSE2 FALTUNG_BEGIN_TARGET("sse2")
#define FALTUNG_END_SSE2 FALTUNG_END_TARGET
#else
#define FALTUNG_BEGIN_SSE2
#define FALTUNG_END_SSE2
#endif
#define FALTUNG_BEGIN_AVX2 FALTUNG_BEGIN_TARGET("avx2,fma")
#define FALTUNG_BEGIN_AVX512 FALTUNG_BEGIN_TARGET("avx512f,avx512dq,avx2,fma")

// Between these two, GCC optimises whatever the command line says, so that the kernels are fast in a debug build. -Os
// keeps its level, and so does -Ofast, which would otherwise lose its arithmetic. Scheduling before register
// allocation, which GCC does for ARM, only adds spills and copies to a butterfly. The other passes that are turned off
// find next to nothing in a kernel, and take a tenth of an FFT's time to compile.
#if !FALTUNG_OPTIMIZES_KERNELS
#define FALTUNG_BEGIN_KERNELS
#define FALTUNG_END_KERNELS
#else
#if defined(__OPTIMIZE_SIZE__) || (defined(__OPTIMIZE__) && defined(__FAST_MATH__))
#define FALTUNG_KERNEL_LEVEL "inline"
#else
#define FALTUNG_KERNEL_LEVEL "O2", "inline"
#endif
#define FALTUNG_OPTIMIZE(...) FALTUNG_PRAGMA(GCC optimize(__VA_ARGS__))
#define FALTUNG_BEGIN_KERNELS                                                                                          \
    FALTUNG_PRAGMA(GCC push_options)                                                                                   \
    FALTUNG_OPTIMIZE(FALTUNG_KERNEL_LEVEL, "no-schedule-insns", "no-thread-jumps", "no-tree-pre", "no-code-hoisting",  \
                     "no-tree-tail-merge", "no-tree-bit-ccp", "no-ipa-modref", "no-ipa-icf", "no-ipa-sra",             \
                     "no-partial-inlining", "no-store-merging", "no-tree-pta", "no-tree-dominator-opts",               \
                     "no-tree-reassoc", "no-dse", "no-tree-slsr")
#define FALTUNG_END_KERNELS FALTUNG_PRAGMA(GCC pop_options)
#endif
