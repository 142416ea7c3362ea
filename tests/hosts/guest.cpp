// The headers among a host's macros, types and static objects. `./dev matrix host-macros` tries the real macros.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <valarray>
#include <vector>

#include <termios.h>

namespace {

void require(bool holds, const char* promise) {
    if (holds) return;
    std::fprintf(stderr, "FAILED: %s\n", promise);
    std::_Exit(1);
}

bool transforms();

/// Is made before the library's own static objects, and destroyed after them.
const struct FirstAndLast { // NOLINT(*-special-member-functions)
    FirstAndLast() { require(transforms(), "a static constructor can transform"); }
    ~FirstAndLast() { require(transforms(), "a static destructor can transform"); }
} first_and_last;

} // namespace

// As in windows.h, Qt and Xlib.
// NOLINTBEGIN
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#define near
#define far
#define pascal
#define small char
#define hyper long long
#define interface struct
#define slots
#define signals public
#define emit
#define forever for (;;)
#define Complex 0
#define None 0L
#define Always 2
#define Success 0
#define Bool int
#define Status int
// NOLINTEND

#include <faltung/faltung.hpp>

#if !defined(min) || !defined(max) || !defined(small) || !defined(slots) || !defined(Complex)
#error "the host must get its macros back"
#endif

namespace {

bool transforms() { return faltung::convolve(std::vector<float>(500, 1), std::vector<float>(500, 1))[499] > 499.9F; }

void valarrays_are_ranges() {
    const std::valarray<float> x{1, 2, 3, 4};
    const std::vector<float> same{1, 2, 3, 4};
    require(faltung::convolve(x, x) == faltung::convolve(same, same), "convolve takes a valarray");
    require(faltung::rfft(x) == faltung::rfft(same), "rfft takes a valarray");
    require(faltung::rfft(std::valarray<float>()).empty(), "an empty valarray gives an empty result");
    std::valarray<float> y(7);
    faltung::ConvolutionPlan(x, x.size()).execute(x, y);
    require(y[1] == 4 && y[6] == 16, "a plan reads and writes valarrays");
}

void wide_integers_alias_exactly() {
#if defined(__SIZEOF_INT128__)
    __extension__ using Wide = __int128;
    const Wide big = Wide{1} << 100;
    require(faltung::time_alias(std::vector<Wide>{big + 5, -big, -7}, 1) == std::vector<std::int64_t>{-2},
            "time_alias sums all 128 bits");
    try {
        static_cast<void>(faltung::time_alias(std::vector<Wide>{big + 5}, 1));
    } catch (const std::overflow_error&) {
        return;
    }
    require(false, "time_alias refuses a sum of more than 64 bits");
#endif
}

} // namespace

int main() {
    valarrays_are_ranges();
    wide_integers_alias_exactly();
}
