#include "peers.hpp"

#include <complex>

#ifdef FALTUNG_HAVE_FFTW
#include "fftw.hpp"
#include "mkl.hpp"

#include <dlfcn.h>
#include <fftw3.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#endif

namespace bench {

#ifdef FALTUNG_HAVE_FFTW
namespace {

using faltung::detail::is_complex;
using faltung::detail::RealOf;

/// Whether FALTUNG_BENCH_PEERS, if it is set, names this peer.
bool is_wanted(std::string_view name) {
    const char* names = std::getenv("FALTUNG_BENCH_PEERS"); // NOLINT(concurrency-mt-unsafe)
    return names == nullptr || std::string_view(names).find(name) != std::string_view::npos;
}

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
    const auto rank = static_cast<int>(batch.rank);
    const std::vector<int> shape(batch.rank, static_cast<int>(batch.size));
    const auto n = static_cast<int>(batch.points()), bins = static_cast<int>(batch.real_bins());
    const auto count = static_cast<int>(batch.count);
    const unsigned flags = FFTW_MEASURE | (static_cast<void*>(in) == out ? 0 : FFTW_PRESERVE_INPUT);
    void* made = nullptr;
    if constexpr (is_complex<In> && is_complex<Out>)
        made = find<Real, ComplexPlanner>(library,
                                          "plan_many_dft")(rank, shape.data(), count, in, nullptr, 1, n, out, nullptr,
                                                           1, n, batch.inverse ? FFTW_BACKWARD : FFTW_FORWARD, flags);
    else
        made = find<Real, RealPlanner>(library, is_complex<In> ? "plan_many_dft_c2r" : "plan_many_dft_r2c")(
            rank, shape.data(), count, in, nullptr, 1, is_complex<In> ? bins : n, out, nullptr, 1,
            is_complex<Out> ? bins : n, flags);
    if (made == nullptr) throw std::runtime_error(name + " made no plan");
    return {name, [owner = std::shared_ptr<void>(made, find<Real, void(void*)>(library, "destroy_plan")),
                   execute = find<Real, void(void*)>(library, "execute")] { execute(owner.get()); }};
}

} // namespace

template <class In, class Out>
std::vector<Peer> peers(const Batch& batch, In* in, Out* out) {
    fftw::keep_wisdom();
    std::vector<Peer> all;
    if (is_wanted("FFTW")) all.push_back(plan("FFTW", RTLD_DEFAULT, batch, in, out));
    if (is_wanted("MKL") && mkl_library() != nullptr) all.push_back(plan("MKL", mkl_library(), batch, in, out));
    if (all.empty())
        throw std::runtime_error("FALTUNG_BENCH_PEERS must name FFTW or MKL, and MKL needs FALTUNG_BENCH_MKL");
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
