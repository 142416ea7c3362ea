// Input for the benchmarks, and the check that keeps a wrong answer from being timed.
#pragma once

#include <faltung/detail/base/samples.hpp>

#include <complex>
#include <cstddef>
#include <limits>
#include <new>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

/// Aligns to a cache line, which FFTW needs for its best code.
template <class T>
struct AlignedAllocator {
    using value_type = T;
    static constexpr std::align_val_t alignment{64};

    AlignedAllocator() = default;
    template <class Other>
    AlignedAllocator(const AlignedAllocator<Other>& /*other*/) {}

    T* allocate(std::size_t n) { return static_cast<T*>(operator new(n * sizeof(T), alignment)); }
    void deallocate(T* values, std::size_t /*n*/) { operator delete(values, alignment); }
    bool operator==(const AlignedAllocator&) const = default;
};

template <class T>
using Buffer = std::vector<T, AlignedAllocator<T>>;

template <class Sample>
Buffer<Sample> noise(std::size_t n, unsigned seed = 1) {
    std::mt19937 engine(seed);
    std::uniform_real_distribution<faltung::detail::RealOf<Sample>> uniform(-1, 1);
    Buffer<Sample> x(n);
    for (Sample& value : x)
        if constexpr (faltung::detail::is_complex<Sample>)
            value = {uniform(engine), uniform(engine)};
        else
            value = uniform(engine);
    return x;
}

/// Throws unless two results differ by no more than rounding.
template <class Ours, class Theirs>
void require_agreement(const std::string& what, const Ours& ours, const Theirs& theirs) {
    using Real = faltung::detail::RealOf<faltung::detail::ElementOf<Ours>>;
    if (ours.size() != theirs.size()) throw std::runtime_error(what + ": the results differ in size");
    double error = 0;
    double norm = 0;
    for (std::size_t i = 0; i < ours.size(); ++i) {
        error += std::norm(ours[i] - theirs[i]);
        norm += std::norm(theirs[i]);
    }
    const double limit = 100 * std::numeric_limits<Real>::epsilon();
    if (!(error <= limit * limit * norm)) throw std::runtime_error(what + ": the results differ");
}

/// "float" or "double".
template <class Real>
std::string precision() {
    return sizeof(Real) == sizeof(float) ? "float" : "double";
}

} // namespace bench
