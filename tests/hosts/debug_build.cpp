// A debug build with libstdc++'s checked containers, which makes the file compile its own kernels. GCC optimises those
// by a pragma, and the pragma must end with them.
#include <faltung/convolve.hpp>

#include <cmath>
#include <cstddef>
#include <cstdio>
#include <vector>

#if defined(__OPTIMIZE__) || !defined(__NO_INLINE__) || defined(__FAST_MATH__)
#error "the library has changed the options of the code after it"
#endif

namespace {

/// Only an optimiser sees that a variable holds a constant.
bool is_optimised() {
    int variable = 1;
    variable += 1;
    return __builtin_constant_p(variable) != 0;
}

bool convolves() {
    const std::vector<float> ones(1000, 1);
    const auto triangle = faltung::convolve(ones, ones, {.method = faltung::Method::fft});
    bool right = triangle.size() == 1999;
    for (std::size_t i = 0; i < triangle.size(); ++i)
        right = right && std::abs(triangle[i] - static_cast<float>(i < 1000 ? i + 1 : 1999 - i)) < 1e-3F;
    return right;
}

} // namespace

int main() {
    if (is_optimised()) std::puts("the program's own code was optimised");
    if (!convolves()) std::puts("the convolution is wrong");
    return !is_optimised() && convolves() ? 0 : 1;
}
