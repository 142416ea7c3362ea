#include "peers.hpp"

#include <complex>

#ifdef FALTUNG_HAVE_FFTW
#include "fftw.hpp"

#include <dlfcn.h>
#include <fftw3.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#endif

namespace bench {

#ifdef FALTUNG_HAVE_FFTW
namespace {

using faltung::detail::is_complex;
using faltung::detail::RealOf;

// NOLINTBEGIN(concurrency-mt-unsafe)
/// MKL on one thread, or null if it is not asked for.
void* open_mkl() {
    const char* folder = std::getenv("FALTUNG_BENCH_MKL");
    if (folder == nullptr || *folder == '\0') return nullptr;
    const auto open = [&](const char* name, int flags) {
        void* library = dlopen((std::string(folder) + "/libmkl_" + name + ".so").c_str(), RTLD_LAZY | flags);
        if (library == nullptr) throw std::runtime_error(std::string("FALTUNG_BENCH_MKL: ") + dlerror());
        return library;
    };
    open("core", RTLD_GLOBAL);
    open("sequential", RTLD_GLOBAL);
#ifdef RTLD_DEEPBIND
    return open("intel_lp64", RTLD_DEEPBIND); // or its own calls would reach FFTW's functions of the same names
#else
    throw std::runtime_error("FALTUNG_BENCH_MKL: this system cannot keep MKL apart from FFTW");
#endif
}
// NOLINTEND(concurrency-mt-unsafe)

template <class Real, class Function>
Function* find(void* library, const std::string& name) {
    const std::string symbol = (sizeof(Real) == sizeof(float) ? "fftwf_" : "fftw_") + name;
    void* function = dlsym(library, symbol.c_str());
    if (function == nullptr) throw std::runtime_error("a peer has no " + symbol);
    return reinterpret_cast<Function*>(function);
}

template <class In, class Out>
Peer plan(const std::string& name, void* library, const Batch& batch, In* in, Out* out) {
    using Real = RealOf<In>;
    using ComplexPlanner = void*(int, const int*, int, void*, int*, int, int, void*, int*, int, int, int, unsigned);
    using RealPlanner = void*(int, const int*, int, void*, int*, int, int, void*, int*, int, int, unsigned);
    const auto n = static_cast<int>(batch.size);
    const auto count = static_cast<int>(batch.count);
    const unsigned flags = FFTW_MEASURE | (static_cast<void*>(in) == out ? 0 : FFTW_PRESERVE_INPUT);
    void* made = nullptr;
    if constexpr (is_complex<In> && is_complex<Out>)
        made = find<Real, ComplexPlanner>(library, "plan_many_dft")(
            1, &n, count, in, nullptr, 1, n, out, nullptr, 1, n, batch.inverse ? FFTW_BACKWARD : FFTW_FORWARD, flags);
    else
        made = find<Real, RealPlanner>(library, is_complex<In> ? "plan_many_dft_c2r" : "plan_many_dft_r2c")(
            1, &n, count, in, nullptr, 1, is_complex<In> ? n / 2 + 1 : n, out, nullptr, 1,
            is_complex<Out> ? n / 2 + 1 : n, flags);
    if (made == nullptr) throw std::runtime_error(name + " made no plan");
    return {name, [owner = std::shared_ptr<void>(made, find<Real, void(void*)>(library, "destroy_plan")),
                   execute = find<Real, void(void*)>(library, "execute")] { execute(owner.get()); }};
}

} // namespace

template <class In, class Out>
std::vector<Peer> peers(const Batch& batch, In* in, Out* out) {
    static void* const mkl = open_mkl();
    fftw::keep_wisdom();
    std::vector<Peer> all{plan("FFTW", RTLD_DEFAULT, batch, in, out)};
    if (mkl != nullptr) all.push_back(plan("MKL", mkl, batch, in, out));
    return all;
}

#else

template <class In, class Out>
std::vector<Peer> peers(const Batch& /*batch*/, In* /*in*/, Out* /*out*/) {
    return {};
}

#endif

template std::vector<Peer> peers(const Batch&, std::complex<float>*, std::complex<float>*);
template std::vector<Peer> peers(const Batch&, std::complex<double>*, std::complex<double>*);
template std::vector<Peer> peers(const Batch&, float*, std::complex<float>*);
template std::vector<Peer> peers(const Batch&, double*, std::complex<double>*);
template std::vector<Peer> peers(const Batch&, std::complex<float>*, float*);
template std::vector<Peer> peers(const Batch&, std::complex<double>*, double*);

} // namespace bench
