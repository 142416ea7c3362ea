// Transforms in many dimensions that are planned once and run many times. Arrays are row-major, unless an
// ArrayLayout says otherwise.
//
// They keep the promises of the 1-D plans: immutable, cheap to copy, usable from many threads at once, and free of
// allocation in a call with a workspace and one thread. A call throws std::invalid_argument, before it writes
// anything, if a span does not suit the plan, the spans overlap but not as the plan allows, or elements of the
// output coincide.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/base/array_ref.hpp"
#include "detail/fft/nd/layout_fft.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// The DFT of a complex array along all its axes or some, and its inverse, in O(n log n) for n elements. `in` may be
/// `out` if both have the same strides.
template <detail::RealType Real>
class FftnPlan {
    using In = detail::ArrayRef<const std::complex<Real>>;
    using Out = detail::ArrayRef<std::complex<Real>>;
    using InPart = detail::ArrayRef<const Real>;
    using OutPart = detail::ArrayRef<Real>;
    using Fft = detail::ComplexArrayFft<Real>;

public:
    /// Throws std::invalid_argument if the shape has no axis, or a length is zero or does not suit the algorithm, and
    /// std::length_error for a length past `max_fft_size` or a product that overflows.
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    explicit FftnPlan(const Shape& shape, const FftOptions& options = {}) : FftnPlan(ArrayLayout{shape}, options) {}

    /// Also throws std::invalid_argument for an axis that is repeated or does not exist, or the wrong number of
    /// strides, and std::length_error for a reach that overflows.
    explicit FftnPlan(const ArrayLayout& layout, const FftOptions& options = {})
        : fft_(detail::plan_complex_array<Real>(layout, options)) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->layout.signal.shape; }
    [[nodiscard]] std::size_t size() const { return fft_->layout.signal.elements; }
    [[nodiscard]] std::string describe() const {
        return detail::name_of(shape()) + " points" + fft_->interleaved[0].describe();
    }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(fft_->work_reals); }

    void forward(In in, Out out) const { run("FftnPlan::forward", in, out, false, nullptr); }
    void forward(In in, Out out, Workspace& workspace) const { run("FftnPlan::forward", in, out, false, &workspace); }
    void inverse(In in, Out out) const { run("FftnPlan::inverse", in, out, true, nullptr); }
    void inverse(In in, Out out, Workspace& workspace) const { run("FftnPlan::inverse", in, out, true, &workspace); }

    /// The real and the imaginary parts in arrays of their own, each with the layout's strides.
    void forward(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im) const {
        split("FftnPlan::forward", {in_re, in_im}, {out_re, out_im}, false, nullptr);
    }
    void forward(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im, Workspace& workspace) const {
        split("FftnPlan::forward", {in_re, in_im}, {out_re, out_im}, false, &workspace);
    }
    void inverse(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im) const {
        split("FftnPlan::inverse", {in_re, in_im}, {out_re, out_im}, true, nullptr);
    }
    void inverse(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im, Workspace& workspace) const {
        split("FftnPlan::inverse", {in_re, in_im}, {out_re, out_im}, true, &workspace);
    }

    FALTUNG_SPAN_OVERLOAD(forward, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(inverse, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(forward, const Real, const Real, Real, Real)
    FALTUNG_SPAN_OVERLOAD(inverse, const Real, const Real, Real, Real)

private:
    FALTUNG_INLINE void run(const char* function, In in, Out out, bool inverse, Workspace* workspace) const {
        const auto& layout = fft_->layout;
        layout.check(function, in, out, inverse);
        fft_->interleaved[inverse ? 1 : 0].run(
            detail::origin_of(layout.input(inverse), in), detail::origin_of(layout.output(inverse), out),
            detail::work_in<Real>(function, workspace, fft_->work_reals), layout.threads());
    }

    void split(const char* function, const InPart (&in)[2], const OutPart (&out)[2], bool inverse,
               Workspace* workspace) const {
        const auto& layout = fft_->layout;
        for (const InPart& from : in)
            for (const OutPart& to : out) layout.check(function, from, to, inverse);
        layout.check_parts(function, out[0], out[1], inverse);
        const std::size_t from = layout.input(inverse).origin;
        const std::size_t to = layout.output(inverse).origin;
        fft_->split[inverse ? 1 : 0].run(
            {in[0].data() + from, in[1].data() + from}, {out[0].data() + to, out[1].data() + to},
            detail::work_in<Real>(function, workspace, fft_->work_reals), layout.threads());
    }

    detail::Shared<Fft> fft_;
};

/// Between a real array and the half of its spectrum in which the last axis transformed, of length n, keeps bins 0 to
/// n/2. `in` and `out` must not overlap, except in place: they start together, that axis has the stride 1 in both, and
/// each other stride of the signal is twice that of the spectrum.
template <detail::RealType Real>
class RealFftnPlan {
    using Complex = std::complex<Real>;
    using Fft = detail::RealArrayFft<Real>;

public:
    /// `shape` is that of the real array. Both throw as FftnPlan does.
    template <detail::ShapeType Shape = std::vector<std::size_t>>
    explicit RealFftnPlan(const Shape& shape, const FftOptions& options = {})
        : fft_(detail::plan_real_array<Real, detail::RealLines::rows>(ArrayLayout{shape}, options)) {}

    explicit RealFftnPlan(const ArrayLayout& layout, const FftOptions& options = {})
        : fft_(detail::plan_real_array<Real, detail::RealLines::anywhere>(layout, options)) {}

    [[nodiscard]] const std::vector<std::size_t>& shape() const { return fft_->layout.signal.shape; }
    [[nodiscard]] std::size_t size() const { return fft_->layout.signal.elements; }
    [[nodiscard]] std::size_t bins() const { return fft_->layout.spectrum.elements; }
    [[nodiscard]] std::string describe() const {
        return detail::name_of(shape()) + " reals" + fft_->forward.describe();
    }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(fft_->work_reals); }

    void forward(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out) const { to_bins(in, out, nullptr); }
    void forward(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out, Workspace& workspace) const {
        to_bins(in, out, &workspace);
    }
    void inverse(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out) const { to_reals(in, out, nullptr); }
    void inverse(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out, Workspace& workspace) const {
        to_reals(in, out, &workspace);
    }

    FALTUNG_SPAN_OVERLOAD(forward, const Real, Complex)
    FALTUNG_SPAN_OVERLOAD(inverse, const Complex, Real)

private:
    FALTUNG_INLINE void to_bins(std::span<const Real> in, std::span<Complex> out, Workspace* workspace) const {
        constexpr const char* function = "RealFftnPlan::forward";
        const auto& layout = fft_->layout;
        layout.check(function, in, out, false);
        fft_->forward.run(detail::origin_of(layout.signal, in), detail::origin_of(layout.spectrum, out),
                          detail::work_in<Real>(function, workspace, fft_->work_reals), layout.threads());
    }

    FALTUNG_INLINE void to_reals(std::span<const Complex> in, std::span<Real> out, Workspace* workspace) const {
        constexpr const char* function = "RealFftnPlan::inverse";
        const auto& layout = fft_->layout;
        const bool in_place = layout.check(function, in, out, true);
        if (size() == 0) return;
        fft_->inverse[in_place ? 1 : 0].run(
            detail::origin_of(layout.spectrum, in), detail::origin_of(layout.signal, out),
            detail::work_in<Real>(function, workspace, fft_->work_reals), layout.threads());
    }

    detail::Shared<Fft> fft_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
