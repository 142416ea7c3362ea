// Transforms and convolutions of arrays that are divided among the ranks of an MPI communicator. This is the only
// header that needs MPI, and faltung.hpp does not include it.
//
// An array is row-major, and divided along axis 0 in the order of the ranks. Constructors, transforms and convolutions
// are collective. If one fails on any rank, even for want of memory, all ranks throw the same error.
#pragma once

#include "detail/base/push_macros.hpp"

#include "convolve.hpp"
#include "convolve_nd.hpp"
#include "detail/distributed/distributed_convolution.hpp"
#include "detail/distributed/distributed_fft.hpp"
#include "nd_array.hpp"
#include "options.hpp"

#include <mpi.h>

#include <complex>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct LocalConvolve {
    template <class A, class B>
    auto operator()(std::span<const A> x, const Shape& /*x_shape*/, std::span<const B> h, const Shape& /*h_shape*/,
                    const ConvolveOptions& options) const {
        return faltung::convolve(x, h, options);
    }
};

struct LocalConvolveNd {
    template <class A, class B>
    auto operator()(std::span<const A> x, const Shape& x_shape, std::span<const B> h, const Shape& h_shape,
                    const ConvolveOptions& options) const {
        return faltung::convolve_nd(x, x_shape, h, h_shape, options).values;
    }
};

/// Null shapes stand for one dimension. All that allocates, as copying a view with gaps does, is in the attempt.
template <class Local, class X, class H>
NdArray<ResultOf<X, H>> convolve_parts(const char* function, const X& x, const Shape* x_shape, const H& h,
                                       const Shape* h_shape, MPI_Comm comm, const ConvolveOptions& options) {
    const Ranks ranks(function, comm);
    Agreement agreement(function, ranks);
    std::optional<decltype(detail::view(x))> samples;
    std::optional<decltype(detail::view(h))> taps;
    std::optional<DistributedConvolution<ResultOf<X, H>, ElementOf<X>, ElementOf<H>, Local>> convolution;
    NdArray<ResultOf<X, H>> y;
    agreement.attempt([&] {
        samples.emplace(detail::view(x));
        taps.emplace(detail::view(h));
        y.shape = x_shape != nullptr ? *x_shape : Shape{samples->size()};
        convolution.emplace(agreement, ranks, *samples, y.shape, *taps,
                            h_shape != nullptr ? *h_shape : Shape{taps->size()}, options);
        if (taps->empty()) y.shape.assign(y.shape.size(), 0);
    });
    agreement.settle();
    y.values = convolution->run();
    return y;
}

template <class Range, class T>
concept ArrayOf = std::convertible_to<Range, ArrayRef<T>>;

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

namespace mpi {

/// The indices [first, first + count) of an axis.
struct Part {
    std::size_t first = 0;
    std::size_t count = 0;
};

/// This rank's part of an axis of `n`. Each rank in turn has ceil(n / ranks) indices, so the last ranks may have fewer,
/// or none. It communicates nothing.
[[nodiscard]] inline Part part(std::size_t n, MPI_Comm comm) {
    const detail::Ranks ranks("mpi::part", comm);
    const detail::Interval own = detail::BlockDistribution::even(n, ranks.count).of(ranks.own);
    return {own.first, own.count};
}

/// Those of faltung::FftOptions, and one more. Only `threads` may differ between ranks.
struct FftOptions {
    Norm norm = Norm::backward;
    Algorithm algorithm = Algorithm::automatic;
    unsigned threads = 1; ///< The most threads of this rank; 0 means all cores.
    /// Axes 0 and 1 of the spectrum change places, so that it is divided along the signal's axis 1. That halves the
    /// bytes that are sent.
    bool transposed = false;
};

/// The DFT of a complex array along all its axes, and its inverse. A rank has part(shape[0], comm) of the signal, and
/// of the spectrum too unless that is transposed.
///
/// A plan and its copies share their working memory and a duplicate of the communicator, so they serve one call at a
/// time. A plan may outlive `comm`, and be destroyed after MPI_Finalize.
template <detail::RealType Real>
class FftnPlan {
    using Complex = std::complex<Real>;
    using Fft = detail::DistributedFft<Real, detail::Domain::complex>;

public:
    /// `shape` is that of the whole array. Throws as faltung::FftnPlan does, and std::invalid_argument if the ranks
    /// disagree on the shape, the precision or the options.
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    FftnPlan(const Shape& shape, MPI_Comm comm, const FftOptions& options = {})
        : fft_(Fft::planned("mpi::FftnPlan", shape, comm, {options.norm, options.algorithm, options.threads},
                            options.transposed)) {}

    /// The same with the options of a local plan. (Their type is deduced so that braces always mean those above.)
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    FftnPlan(const Shape& shape, MPI_Comm comm, const std::same_as<faltung::FftOptions> auto& options)
        : FftnPlan(shape, comm, {options.norm, options.algorithm, options.threads}) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->shape(); }
    /// The elements of the signal and of the spectrum on this rank.
    [[nodiscard]] std::size_t size() const { return fft_->size(); }
    [[nodiscard]] std::size_t bins() const { return fft_->bins(); }

    /// `in` and `out` are apart, or start together. Throws std::invalid_argument, before any rank writes, if they do
    /// neither or have the wrong sizes.
    template <detail::ArrayOf<const Complex> In = std::span<const Complex>,
              detail::ArrayOf<Complex> Out = std::span<Complex>>
    void forward(In&& in, Out&& out) const {
        fft_->template run<Complex, Complex>("mpi::FftnPlan::forward", in, out, false);
    }

    template <detail::ArrayOf<const Complex> In = std::span<const Complex>,
              detail::ArrayOf<Complex> Out = std::span<Complex>>
    void inverse(In&& in, Out&& out) const {
        fft_->template run<Complex, Complex>("mpi::FftnPlan::inverse", in, out, true);
    }

private:
    detail::Shared<Fft> fft_;
};

/// The same between a real array, without padding, and the half of its spectrum in which the last axis, of length n,
/// keeps bins 0 to n/2. `in` and `out` must not overlap.
template <detail::RealType Real>
class RealFftnPlan {
    using Complex = std::complex<Real>;
    using Fft = detail::DistributedFft<Real, detail::Domain::real>;

public:
    /// `shape` is that of the whole real array.
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    RealFftnPlan(const Shape& shape, MPI_Comm comm, const FftOptions& options = {})
        : fft_(Fft::planned("mpi::RealFftnPlan", shape, comm, {options.norm, options.algorithm, options.threads},
                            options.transposed)) {}

    template <detail::ShapeType Shape = std::vector<std::size_t>>
    RealFftnPlan(const Shape& shape, MPI_Comm comm, const std::same_as<faltung::FftOptions> auto& options)
        : RealFftnPlan(shape, comm, {options.norm, options.algorithm, options.threads}) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->shape(); }
    [[nodiscard]] std::size_t size() const { return fft_->size(); }
    [[nodiscard]] std::size_t bins() const { return fft_->bins(); }

    template <detail::ArrayOf<const Real> In = std::span<const Real>, detail::ArrayOf<Complex> Out = std::span<Complex>>
    void forward(In&& in, Out&& out) const {
        fft_->template run<Real, Complex>("mpi::RealFftnPlan::forward", in, out, false);
    }

    template <detail::ArrayOf<const Complex> In = std::span<const Complex>, detail::ArrayOf<Real> Out = std::span<Real>>
    void inverse(In&& in, Out&& out) const {
        fft_->template run<Complex, Real>("mpi::RealFftnPlan::inverse", in, out, true);
    }

private:
    detail::Shared<Fft> fft_;
};

/// This rank's outputs of faltung::convolve in Mode::same, one for each of its samples. The signal is the parts of all
/// ranks in their order, and they may have any lengths. The boundary applies at the ends of the whole signal.
///
/// Throws as faltung::convolve does, and std::invalid_argument if the options name Mode::valid, or the ranks disagree
/// on the filter, the boundary or the type of the samples.
template <detail::NumberRange X = detail::MixedList, detail::NumberRange H = detail::MixedList>
[[nodiscard]] auto convolve(const X& x_part, const H& h, MPI_Comm comm, const ConvolveOptions& options = {}) {
    return detail::convolve_parts<detail::LocalConvolve>("mpi::convolve", x_part, nullptr, h, nullptr, comm, options)
        .values;
}

/// The same for faltung::convolve_nd, as an NdArray of `part_shape`. The parts may differ in their length along axis 0,
/// and in no other.
template <detail::NumberRange X, detail::NumberRange H>
[[nodiscard]] auto convolve_nd(const X& x_part, const std::vector<std::size_t>& part_shape, const H& h,
                               const std::vector<std::size_t>& h_shape, MPI_Comm comm,
                               const ConvolveOptions& options = {}) {
    return detail::convolve_parts<detail::LocalConvolveNd>("mpi::convolve_nd", x_part, &part_shape, h, &h_shape, comm,
                                                           options);
}

} // namespace mpi

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
