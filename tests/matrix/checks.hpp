// The little that the matrix programs need of a test framework, so that they build with any compiler and flags.
#pragma once

#include "../support/signals.hpp"
#if defined(__linux__)
#include "../support/stack.hpp"
#endif

#include <faltung/detail/base/text.hpp>
#include <faltung/detail/base/threads/thread.hpp>

#include <cstddef>
#include <cstdio>
#include <string>

namespace matrix {

#if !FALTUNG_THREADS || (defined(__EMSCRIPTEN__) && !defined(__EMSCRIPTEN_PTHREADS__))
inline constexpr bool has_threads = false;
#else
inline constexpr bool has_threads = true;
#endif

inline faltung::detail::SharedCount passed = 0;
inline faltung::detail::SharedCount failed = 0;

inline void check(bool holds, const std::string& what) {
    ++(holds ? passed : failed);
    if (!holds) std::printf("FAILED: %s\n", what.c_str());
}

/// Checks a result of about `n` points against the direct sum.
template <class Got, class Want>
void check_close(const char* what, std::size_t n, const Got& got, const Want& want) {
    using Sample = faltung::detail::ElementOf<Got>;
    const double error = support::relative_error(got, want);
    const double share = error / support::tolerance<Sample>(n);
    // As text, since -ffast-math lets the compiler assume that no comparison meets a NaN.
    const std::string figure = faltung::detail::text({share});
    check(share <= 1 && figure.find('n') == std::string::npos,
          faltung::detail::text({what, ", ", n, " points of ", sizeof(Sample), " bytes: ", figure, " of the limit"}));
}

/// Makes the call and, where that can be measured, checks that it keeps to the bound on the stack.
template <class Call>
void on_a_small_stack(const Call& call) {
#if defined(__linux__)
    if (support::stack_is_measurable) {
        const std::size_t taken = support::stack_taken_by(call);
        std::printf("%zu bytes of stack, ", taken);
        return check(taken <= support::stack_bound, "the bound on the stack");
    }
#endif
    call();
}

/// Prints the counts and gives the program's exit status.
inline int verdict() {
    std::puts(faltung::detail::text({std::size_t{passed}, " checks held, ", std::size_t{failed}, " did not"}).c_str());
    return passed > 0 && failed == 0 ? 0 : 1;
}

} // namespace matrix
