// FFTW as the peer: measured plans, aligned buffers, and convolution as a careful user would write it.
// Include it only under FALTUNG_HAVE_FFTW.
#pragma once

#include "signals.hpp"

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace bench::fftw {

/// From now on, FFTW's measurements are kept in wisdom files in the working folder.
void keep_wisdom();

/// An unscaled transform of any rank, planned with FFTW_MEASURE. The types say whether it is complex or real.
/// Planning overwrites both arrays.
template <class In, class Out>
class Plan {
public:
    Plan(const std::vector<std::size_t>& shape, In* in, Out* out, bool inverse = !faltung::detail::is_complex<Out>);

    /// The arrays must be aligned as those given for planning. An inverse real transform destroys its input.
    void operator()(const In* in, Out* out) const;

private:
    std::shared_ptr<void> plan_;
};

/// The full convolution of reals by real transforms of `size` points: in one block if that holds the whole
/// result, and otherwise by overlap-save.
template <class Real>
class Convolver {
public:
    Convolver(std::size_t taps, std::size_t size);
    void set_filter(std::span<const Real> h);

    /// `x` must be aligned like a Buffer, since whole blocks are transformed where they lie.
    void convolve(std::span<const Real> x, std::span<Real> y);

private:
    std::size_t taps_;
    Buffer<Real> block_;
    Buffer<std::complex<Real>> spectrum_, filter_;
    Plan<Real, std::complex<Real>> forward_;
    Plan<std::complex<Real>, Real> inverse_;
};

/// The powers of two at which overlap-save may be fastest, up to the first that holds the whole result.
std::vector<std::size_t> block_sizes(std::size_t taps, std::size_t outputs);

/// The first multiple of 8 from `n` up with no prime factor above 5.
std::size_t smooth_size(std::size_t n);

} // namespace bench::fftw
