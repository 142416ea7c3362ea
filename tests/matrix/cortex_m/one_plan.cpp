// The flash and static data that one RealFftPlan<float> adds: the size of this program, less that with -DWITHOUT_PLAN.
// The length is not known to the compiler, so every algorithm that a length may need is linked.
#if !defined(WITHOUT_PLAN)
#include <faltung/faltung.hpp>
#endif

volatile unsigned length = 1024;
float samples[1026];

int main() {
    samples[1] = 1;
#if !defined(WITHOUT_PLAN)
    const faltung::RealFftPlan<float> plan(length);
    auto workspace = plan.workspace();
    const std::span signal(samples, plan.size());
    const std::span bins(reinterpret_cast<std::complex<float>*>(samples), plan.bins());
    plan.forward(signal, bins, workspace);
    plan.inverse(bins, signal);
#endif
    return samples[length / 1024] > 0.999F ? 0 : 1;
}
