// Transforms in many dimensions that are planned once and run many times. Arrays are row-major.
//
// They keep the promises of the 1-D plans: immutable, cheap to copy, usable from many threads at once, and free of
// allocation in a call with a workspace and one thread. A call throws std::invalid_argument, before it writes
// anything, if a size is not the plan's.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/fft/nd/row_column.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Checks the buffers of a plan's call, and runs it.
template <class Real, Domain Kind, class From, class To>
void run_checked(const char* function, const RowColumn<Real, Kind>& fft, std::span<const From> in, std::span<To> out,
                 bool inverse, Workspace* workspace) {
    require_size(function, "input", in.size(), inverse ? fft.bins() : fft.size());
    require_size(function, "output", out.size(), inverse ? fft.size() : fft.bins());
    if (overlap(in, out) && (Kind == Domain::real || reals(in.data()) != reals(out.data())))
        fail(function,
             {"the input and the output overlap", Kind == Domain::real ? "" : ", but are not the same buffer"});
    Real* work = workspace == nullptr ? nullptr : WorkspaceAccess::reals<Real>(function, *workspace, fft.work_reals());
    if (inverse)
        fft.inverse(reals(in.data()), reals(out.data()), work);
    else
        fft.forward(reals(in.data()), reals(out.data()), work);
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The DFT along every axis of a complex array, and its inverse, in O(n log n) for n elements. `in` may be `out`.
template <detail::RealType Real>
class FftnPlan {
    using In = std::span<const std::complex<Real>>;
    using Out = std::span<std::complex<Real>>;
    using Fft = detail::RowColumn<Real, detail::Domain::complex>;

public:
    /// Throws std::invalid_argument if the shape has no axis, or a length is zero or does not suit the algorithm, and
    /// std::length_error for a length past `max_fft_size` or a product that overflows.
    explicit FftnPlan(const std::vector<std::size_t>& shape, const FftOptions& options = {})
        : fft_(detail::share<Fft>("FftnPlan", shape, options)) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->shape(); }
    [[nodiscard]] std::size_t size() const { return fft_->size(); }
    [[nodiscard]] std::string describe() const { return fft_->describe(); }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(fft_->work_reals()); }

    void forward(In in, Out out) const { detail::run_checked("FftnPlan::forward", *fft_, in, out, false, nullptr); }
    void forward(In in, Out out, Workspace& workspace) const {
        detail::run_checked("FftnPlan::forward", *fft_, in, out, false, &workspace);
    }
    void inverse(In in, Out out) const { detail::run_checked("FftnPlan::inverse", *fft_, in, out, true, nullptr); }
    void inverse(In in, Out out, Workspace& workspace) const {
        detail::run_checked("FftnPlan::inverse", *fft_, in, out, true, &workspace);
    }

private:
    detail::Shared<Fft> fft_;
};

/// Between a real array and the half of its spectrum in which the last axis, of length n, keeps bins 0 to n/2.
/// `in` and `out` must not overlap.
template <detail::RealType Real>
class RealFftnPlan {
    using Complex = std::complex<Real>;
    using Fft = detail::RowColumn<Real, detail::Domain::real>;

public:
    /// `shape` is that of the real array. Throws as FftnPlan does.
    explicit RealFftnPlan(const std::vector<std::size_t>& shape, const FftOptions& options = {})
        : fft_(detail::share<Fft>("RealFftnPlan", shape, options)) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->shape(); }
    [[nodiscard]] std::size_t size() const { return fft_->size(); }
    [[nodiscard]] std::size_t bins() const { return fft_->bins(); }
    [[nodiscard]] std::string describe() const { return fft_->describe(); }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(fft_->work_reals()); }

    void forward(std::span<const Real> in, std::span<Complex> out) const {
        detail::run_checked("RealFftnPlan::forward", *fft_, in, out, false, nullptr);
    }
    void forward(std::span<const Real> in, std::span<Complex> out, Workspace& workspace) const {
        detail::run_checked("RealFftnPlan::forward", *fft_, in, out, false, &workspace);
    }
    void inverse(std::span<const Complex> in, std::span<Real> out) const {
        detail::run_checked("RealFftnPlan::inverse", *fft_, in, out, true, nullptr);
    }
    void inverse(std::span<const Complex> in, std::span<Real> out, Workspace& workspace) const {
        detail::run_checked("RealFftnPlan::inverse", *fft_, in, out, true, &workspace);
    }

private:
    detail::Shared<Fft> fft_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
