// Transforms that are planned once and run many times.
//
// Plans are immutable, cheap to copy, and usable from many threads at once. Buffers need no alignment. A call with a
// workspace never allocates, unless the plan may use several threads. A call throws std::invalid_argument, before it
// writes anything, if a size is not the plan's.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/fft/batch.hpp"
#include "detail/fft/fft_options.hpp"
#include "detail/fft/nd/split_fft.hpp"
#include "detail/fft/planner.hpp"
#include "detail/fft/real/real_planner.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <complex>
#include <cstddef>
#include <span>
#include <string>

FALTUNG_BEGIN_PUBLIC

/// X[k] = Σ x[j]·e^(−2πijk/n) and its inverse, in natural order, for any n, in O(n log n). `in` may be `out`.
template <detail::RealType Real>
class FftPlan {
    using In = detail::ArrayRef<const std::complex<Real>>;
    using Out = detail::ArrayRef<std::complex<Real>>;
    using InPart = detail::ArrayRef<const Real>;
    using OutPart = detail::ArrayRef<Real>;

public:
    /// Throws std::invalid_argument if `n` is zero or does not suit the algorithm, std::length_error past
    /// `max_fft_size`.
    explicit FftPlan(std::size_t n, const FftOptions& options = {})
        : settings_("FftPlan", n, options),
          transform_(detail::plan_transform<Real>(n, options.algorithm, detail::active_isa())),
          work_reals_(transform_->work_reals()) {}

    [[nodiscard]] std::size_t size() const { return settings_.size; }
    [[nodiscard]] std::string describe() const { return detail::text({size(), " points, ", transform_->describe()}); }
    [[nodiscard]] Workspace workspace() const {
        return detail::WorkspaceAccess::make<Real>(detail::SplitFft<Real>(*transform_).work_reals());
    }

    void forward(In in, Out out) const { one("FftPlan::forward", in, out, false, nullptr); }
    void forward(In in, Out out, Workspace& workspace) const { one("FftPlan::forward", in, out, false, &workspace); }
    void inverse(In in, Out out) const { one("FftPlan::inverse", in, out, true, nullptr); }
    void inverse(In in, Out out, Workspace& workspace) const { one("FftPlan::inverse", in, out, true, &workspace); }

    /// The real and the imaginary parts in arrays of their own.
    void forward(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im) const {
        split("FftPlan::forward", {in_re, in_im}, {out_re, out_im}, false, nullptr);
    }
    void forward(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im, Workspace& workspace) const {
        split("FftPlan::forward", {in_re, in_im}, {out_re, out_im}, false, &workspace);
    }
    void inverse(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im) const {
        split("FftPlan::inverse", {in_re, in_im}, {out_re, out_im}, true, nullptr);
    }
    void inverse(InPart in_re, InPart in_im, OutPart out_re, OutPart out_im, Workspace& workspace) const {
        split("FftPlan::inverse", {in_re, in_im}, {out_re, out_im}, true, &workspace);
    }

    /// Any number of transforms, which lie one after another in both buffers.
    void forward_batch(In in, Out out) const { many("FftPlan::forward_batch", in, out, false, nullptr); }
    void forward_batch(In in, Out out, Workspace& workspace) const {
        many("FftPlan::forward_batch", in, out, false, &workspace);
    }
    void inverse_batch(In in, Out out) const { many("FftPlan::inverse_batch", in, out, true, nullptr); }
    void inverse_batch(In in, Out out, Workspace& workspace) const {
        many("FftPlan::inverse_batch", in, out, true, &workspace);
    }

    FALTUNG_SPAN_OVERLOAD(forward, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(inverse, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(forward_batch, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(inverse_batch, const std::complex<Real>, std::complex<Real>)
    FALTUNG_SPAN_OVERLOAD(forward, const Real, const Real, Real, Real)
    FALTUNG_SPAN_OVERLOAD(inverse, const Real, const Real, Real, Real)

private:
    FALTUNG_INLINE void one(const char* function, In in, Out out, bool inverse, Workspace* workspace) const {
        detail::require_size(function, "input", in.size(), size());
        detail::require_size(function, "output", out.size(), size());
        transform_->run(detail::reals(in.data()), detail::reals(out.data()), settings_.direction(inverse),
                        detail::work_in<Real>(function, workspace, work_reals_), settings_.threads);
    }

    void many(const char* function, In in, Out out, bool inverse, Workspace* workspace) const {
        const std::size_t count = detail::checked_batch(function, in, size(), out, size());
        detail::run_dft_batch(*transform_, detail::reals(in.data()), detail::reals(out.data()), count,
                              settings_.direction(inverse), detail::work_in<Real>(function, workspace, work_reals_),
                              settings_.threads);
    }

    void split(const char* function, const InPart (&in)[2], const OutPart (&out)[2], bool inverse,
               Workspace* workspace) const {
        for (const InPart& part : in) detail::require_size(function, "input", part.size(), size());
        for (const OutPart& part : out) detail::require_size(function, "output", part.size(), size());
        if (detail::overlap(out[0], out[1]))
            detail::fail(function, {"the real and the imaginary parts of the output overlap"});
        const detail::SplitFft<Real> fft(*transform_);
        std::span<Real> work;
        if (workspace != nullptr)
            work = {detail::work_in<Real>(function, workspace, fft.work_reals()), workspace->bytes() / sizeof(Real)};
        detail::run_split_fft(fft, {in[0].data(), in[1].data()}, {out[0].data(), out[1].data()},
                              settings_.direction(inverse), work, settings_.threads);
    }

    detail::FftSettings<Real> settings_;
    detail::Shared<detail::Transform<Real>> transform_;
    std::size_t work_reals_; // for interleaved calls; split ones may need more
};

/// Between n reals and the bins 0 to n/2 of their DFT, for any n. The inverse ignores the imaginary parts of bin 0
/// and, for even n, of bin n/2.
template <detail::RealType Real>
class RealFftPlan {
    using Complex = std::complex<Real>;

public:
    /// Throws as FftPlan does.
    FALTUNG_INLINE explicit RealFftPlan(std::size_t n, const FftOptions& options = {})
        : RealFftPlan(n, options, detail::real_planner<Real>(n, options.algorithm)) {}

    [[nodiscard]] std::size_t size() const { return settings_.size; }
    [[nodiscard]] std::size_t bins() const { return size() / 2 + 1; }
    [[nodiscard]] std::string describe() const { return detail::text({size(), " reals ", fft_->describe()}); }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(work_reals_); }

    void forward(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out) const {
        one("RealFftPlan::forward", in, out, nullptr);
    }
    void forward(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out, Workspace& workspace) const {
        one("RealFftPlan::forward", in, out, &workspace);
    }
    void inverse(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out) const {
        one("RealFftPlan::inverse", in, out, nullptr);
    }
    void inverse(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out, Workspace& workspace) const {
        one("RealFftPlan::inverse", in, out, &workspace);
    }

    /// Any number of transforms, which lie one after another in both buffers.
    void forward_batch(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out) const {
        many("RealFftPlan::forward_batch", in, out, nullptr);
    }
    void forward_batch(detail::ArrayRef<const Real> in, detail::ArrayRef<Complex> out, Workspace& workspace) const {
        many("RealFftPlan::forward_batch", in, out, &workspace);
    }
    void inverse_batch(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out) const {
        many("RealFftPlan::inverse_batch", in, out, nullptr);
    }
    void inverse_batch(detail::ArrayRef<const Complex> in, detail::ArrayRef<Real> out, Workspace& workspace) const {
        many("RealFftPlan::inverse_batch", in, out, &workspace);
    }

    FALTUNG_SPAN_OVERLOAD(forward, const Real, Complex)
    FALTUNG_SPAN_OVERLOAD(inverse, const Complex, Real)
    FALTUNG_SPAN_OVERLOAD(forward_batch, const Real, Complex)
    FALTUNG_SPAN_OVERLOAD(inverse_batch, const Complex, Real)

private:
    RealFftPlan(std::size_t n, const FftOptions& options, detail::RealPlanner<Real> planner)
        : settings_("RealFftPlan", n, options), fft_(planner(n, options.algorithm, detail::active_isa())),
          work_reals_(fft_->work_reals()) {}

    template <class Element>
    [[nodiscard]] std::size_t count_of() const {
        return detail::is_complex<Element> ? bins() : size();
    }

    template <class From, class To>
    FALTUNG_INLINE void one(const char* function, std::span<const From> in, std::span<To> out,
                            Workspace* workspace) const {
        detail::require_size(function, "input", in.size(), count_of<From>());
        detail::require_size(function, "output", out.size(), count_of<To>());
        if (detail::overlap(in, out) && detail::reals(in.data()) != detail::reals(out.data()))
            detail::fail(function, {"the input and the output overlap, but do not start at the same address"});
        fft_->run(detail::reals(in.data()), detail::reals(out.data()), settings_.direction(detail::is_complex<From>),
                  detail::work_in<Real>(function, workspace, work_reals_), settings_.threads);
    }

    template <class From, class To>
    void many(const char* function, std::span<const From> in, std::span<To> out, Workspace* workspace) const {
        const std::size_t count = detail::checked_batch(function, in, count_of<From>(), out, count_of<To>());
        detail::run_dft_batch(*fft_, detail::reals(in.data()), detail::reals(out.data()), count,
                              settings_.direction(detail::is_complex<From>),
                              detail::work_in<Real>(function, workspace, work_reals_), settings_.threads);
    }

    detail::FftSettings<Real> settings_;
    detail::Shared<detail::Transform<Real>> fft_;
    std::size_t work_reals_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
