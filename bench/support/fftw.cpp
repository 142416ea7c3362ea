// Compiled with -O3 -march=native, so that the code around FFTW's transforms does not hold it back.
#include "fftw.hpp"

#include <fftw3.h>

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace bench::fftw {
namespace {

using faltung::detail::is_complex;
using faltung::detail::RealOf;

/// The single- or double-precision form of one of FFTW's functions.
template <class Real, class Single, class Double>
auto pick(Single* single, Double* wide) {
    if constexpr (sizeof(Real) == sizeof(float))
        return single;
    else
        return wide;
}

template <class Real>
using Handle = std::conditional_t<sizeof(Real) == sizeof(float), fftwf_plan, fftw_plan>;

template <class Sample>
auto* raw(const Sample* samples) {
    using Raw = std::conditional_t<is_complex<Sample>, RealOf<Sample>[2], Sample>;
    return reinterpret_cast<Raw*>(const_cast<Sample*>(samples));
}

struct Wisdom {
    Wisdom() {
        fftwf_import_wisdom_from_filename(single);
        fftw_import_wisdom_from_filename(wide);
    }
    ~Wisdom() {
        fftwf_export_wisdom_to_filename(single);
        fftw_export_wisdom_to_filename(wide);
    }
    const char* single = "float.wisdom";
    const char* wide = "double.wisdom";
};

template <class Real>
void multiply(Real* __restrict a, const Real* __restrict b, std::size_t bins) {
    for (std::size_t k = 0; k < 2 * bins; k += 2) {
        const Real re = a[k] * b[k] - a[k + 1] * b[k + 1];
        a[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
        a[k] = re;
    }
}

constexpr std::size_t aligned_step = 16; // samples; blocks that start at its multiples stay aligned

} // namespace

void keep_wisdom() { static const Wisdom wisdom; }

template <class In, class Out>
Plan<In, Out>::Plan(const std::vector<std::size_t>& shape, In* in, Out* out, bool inverse) {
    using Real = RealOf<In>;
    keep_wisdom();
    std::vector<int> n(shape.size());
    std::transform(shape.begin(), shape.end(), n.begin(), [](std::size_t size) { return static_cast<int>(size); });
    const int rank = static_cast<int>(n.size());

    Handle<Real> plan = nullptr;
    if constexpr (!is_complex<In>)
        plan = pick<Real>(fftwf_plan_dft_r2c, fftw_plan_dft_r2c)(rank, n.data(), raw(in), raw(out), FFTW_MEASURE);
    else if constexpr (!is_complex<Out>)
        plan = pick<Real>(fftwf_plan_dft_c2r, fftw_plan_dft_c2r)(rank, n.data(), raw(in), raw(out), FFTW_MEASURE);
    else
        plan = pick<Real>(fftwf_plan_dft, fftw_plan_dft)(rank, n.data(), raw(in), raw(out),
                                                         inverse ? FFTW_BACKWARD : FFTW_FORWARD, FFTW_MEASURE);
    if (plan == nullptr) throw std::runtime_error("FFTW made no plan");
    plan_.reset(plan, pick<Real>(fftwf_destroy_plan, fftw_destroy_plan));
}

template <class In, class Out>
void Plan<In, Out>::operator()(const In* in, Out* out) const {
    using Real = RealOf<In>;
    auto* const plan = static_cast<Handle<Real>>(plan_.get());
    if constexpr (!is_complex<In>)
        pick<Real>(fftwf_execute_dft_r2c, fftw_execute_dft_r2c)(plan, raw(in), raw(out));
    else if constexpr (!is_complex<Out>)
        pick<Real>(fftwf_execute_dft_c2r, fftw_execute_dft_c2r)(plan, raw(in), raw(out));
    else
        pick<Real>(fftwf_execute_dft, fftw_execute_dft)(plan, raw(in), raw(out));
}

template <class Real>
Convolver<Real>::Convolver(std::size_t taps, std::size_t size)
    : taps_(taps), block_(size), spectrum_(size / 2 + 1), filter_(size / 2 + 1),
      forward_({size}, block_.data(), spectrum_.data()), inverse_({size}, spectrum_.data(), block_.data()) {}

template <class Real>
void Convolver<Real>::set_filter(std::span<const Real> h) {
    const Real scale = 1 / static_cast<Real>(block_.size());
    std::fill(std::transform(h.begin(), h.end(), block_.begin(), [=](Real tap) { return tap * scale; }), block_.end(),
              Real{0});
    forward_(block_.data(), filter_.data());
}

template <class Real>
void Convolver<Real>::convolve(std::span<const Real> x, std::span<Real> y) {
    const std::size_t size = block_.size();
    const std::size_t overlap = size >= y.size() ? 0 : (taps_ + aligned_step - 2) / aligned_step * aligned_step;
    for (std::size_t at = 0; at < y.size(); at += size - overlap) {
        const std::size_t zeros = overlap - std::min(at, overlap);
        const auto rest = x.subspan(std::min(at + zeros - overlap, x.size()));
        if (zeros == 0 && rest.size() >= size) {
            forward_(rest.data(), spectrum_.data());
        } else {
            Real* const first = std::fill_n(block_.data(), zeros, Real{0});
            std::fill(std::copy_n(rest.data(), std::min(rest.size(), size - zeros), first), block_.data() + size,
                      Real{0});
            forward_(block_.data(), spectrum_.data());
        }
        multiply(faltung::detail::reals(spectrum_.data()), faltung::detail::reals(filter_.data()), spectrum_.size());
        inverse_(spectrum_.data(), block_.data());
        std::copy_n(block_.data() + overlap, std::min(size - overlap, y.size() - at), y.data() + at);
    }
}

std::vector<std::size_t> block_sizes(std::size_t taps, std::size_t outputs) {
    const std::size_t largest = std::min(std::max<std::size_t>(4096, 32 * taps), std::bit_ceil(outputs));
    std::vector<std::size_t> sizes;
    for (std::size_t size = std::bit_ceil(taps + 2 * aligned_step); size <= largest; size *= 2) sizes.push_back(size);
    return sizes;
}

std::size_t smooth_size(std::size_t n) {
    for (std::size_t size = (n + 7) / 8 * 8;; size += 8) {
        std::size_t rest = size;
        for (const std::size_t prime : {2U, 3U, 5U})
            while (rest % prime == 0) rest /= prime;
        if (rest == 1) return size;
    }
}

template class Plan<std::complex<float>, std::complex<float>>;
template class Plan<std::complex<double>, std::complex<double>>;
template class Plan<float, std::complex<float>>;
template class Plan<double, std::complex<double>>;
template class Plan<std::complex<float>, float>;
template class Plan<std::complex<double>, double>;
template class Convolver<float>;
template class Convolver<double>;

} // namespace bench::fftw
