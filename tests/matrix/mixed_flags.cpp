// Compiled twice into one program: with -DWIDE and -m flags, and with neither. Plans cross between the two halves.
#include "checks.hpp"

#include <faltung/faltung.hpp>

#include <complex>
#include <vector>

namespace {

void use(const faltung::FftPlan<float>& plan) {
    const auto x = support::noise<std::complex<float>>(256);
    std::vector<std::complex<float>> out(x.size());
    plan.forward(x, out);
    matrix::check_close("a plan", x.size(), out, faltung::reference::dft(support::widened(x)));
    const auto h = support::noise<float>(300);
    matrix::check_close("convolve", h.size(), faltung::convolve(h, h),
                        faltung::reference::convolve(support::widened(h), support::widened(h)));
}

} // namespace

faltung::FftPlan<float> exchange_with_wide_half(const faltung::FftPlan<float>& plan);

#ifdef WIDE
faltung::FftPlan<float> exchange_with_wide_half(const faltung::FftPlan<float>& plan) {
    use(plan);
    return faltung::FftPlan<float>(256);
}
#else
int main() {
    const faltung::FftPlan<float> plan(256);
    use(plan);
#if defined(__x86_64__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return matrix::verdict();
#endif
    use(exchange_with_wide_half(plan));
    return matrix::verdict();
}
#endif
