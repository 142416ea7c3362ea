// Cosine and sine transforms that are planned once and run many times.
//
// They keep the promises of the FFT's plans: immutable, cheap to copy, usable from many threads at once, and free of
// allocation in a call with a workspace and one thread. A call throws std::invalid_argument, before it writes
// anything, if a size is not the plan's or if the buffers overlap without being the same.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/fft/batch.hpp"
#include "detail/fft/cosine/cosine_options.hpp"
#include "detail/fft/cosine/r2r_planner.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// The members of DctPlan and DstPlan.
template <RealType Real, Wave Kind>
class TrigonometricPlan {
    using In = ArrayRef<const Real>;
    using Out = ArrayRef<Real>;

public:
    [[nodiscard]] std::size_t size() const { return problem_.n; }
    [[nodiscard]] int type() const { return problem_.type(); }
    [[nodiscard]] std::string describe() const {
        return text({sine ? "DST-" : "DCT-", type(), " of ", size(), " ", ways_[0].transform->describe()});
    }
    [[nodiscard]] Workspace workspace() const { return WorkspaceAccess::make<Real>(work_reals_); }

    void forward(In in, Out out) const { one(in, out, false, nullptr); }
    void forward(In in, Out out, Workspace& workspace) const { one(in, out, false, &workspace); }
    void inverse(In in, Out out) const { one(in, out, true, nullptr); }
    void inverse(In in, Out out, Workspace& workspace) const { one(in, out, true, &workspace); }

    /// Any number of transforms, which lie one after another in both buffers.
    void forward_batch(In in, Out out) const { many(in, out, false, nullptr); }
    void forward_batch(In in, Out out, Workspace& workspace) const { many(in, out, false, &workspace); }
    void inverse_batch(In in, Out out) const { many(in, out, true, nullptr); }
    void inverse_batch(In in, Out out, Workspace& workspace) const { many(in, out, true, &workspace); }

    FALTUNG_SPAN_OVERLOAD(forward, const Real, Real)
    FALTUNG_SPAN_OVERLOAD(inverse, const Real, Real)
    FALTUNG_SPAN_OVERLOAD(forward_batch, const Real, Real)
    FALTUNG_SPAN_OVERLOAD(inverse_batch, const Real, Real)

protected:
    TrigonometricPlan(std::size_t n, long long type, const FftOptions& options)
        : problem_(checked_r2r(sine ? "DstPlan" : "DctPlan", Kind, type, n, options)), threads_(options.threads),
          ways_{way(problem_, options.norm, false), way(problem_, options.norm, true)},
          work_reals_(std::max(ways_[0].transform->work_reals(), ways_[1].transform->work_reals())) {}

private:
    static constexpr bool sine = Kind == Wave::sine;

    struct Way {
        Shared<Transform<Real>> transform;
        Real scale;
    };

    static Way way(const R2rProblem& problem, Norm norm, bool inverse) {
        return {Shared(plan_r2r<Real>(inverse ? problem.inverse() : problem, active_isa())),
                norm_factor<Real>(norm, inverse, static_cast<long double>(problem.period()))};
    }

    FALTUNG_INLINE void one(In in, Out out, bool inverse, Workspace* workspace) const {
        const char* function = inverse ? (sine ? "DstPlan::inverse" : "DctPlan::inverse")
                                       : (sine ? "DstPlan::forward" : "DctPlan::forward");
        require_size(function, "input", in.size(), size());
        require_size(function, "output", out.size(), size());
        if (overlap(in, out) && in.data() != out.data())
            fail(function, {"the input and the output overlap, but are not the same buffer"});
        const Way& chosen = ways_[inverse ? 1 : 0];
        chosen.transform->run(in.data(), out.data(), {false, chosen.scale},
                              work_in<Real>(function, workspace, work_reals_), threads_);
    }

    void many(In in, Out out, bool inverse, Workspace* workspace) const {
        const char* function = inverse ? (sine ? "DstPlan::inverse_batch" : "DctPlan::inverse_batch")
                                       : (sine ? "DstPlan::forward_batch" : "DctPlan::forward_batch");
        const std::size_t n = size();
        const std::size_t count = checked_batch(function, in, n, out, n);
        Real* const memory = work_in<Real>(function, workspace, work_reals_);
        const Way& chosen = ways_[inverse ? 1 : 0];
        run_batch<Real>(*chosen.transform, {}, in.data(), out.data(), count, {false, chosen.scale}, memory, threads_);
    }

    R2rProblem problem_;
    unsigned threads_;
    Way ways_[2]; // by inverse
    std::size_t work_reals_;
};

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The discrete cosine transform of type 1 to 4 and its inverse, with the values of scipy.fft, for any n, in
/// O(n log n). `in` may be `out`. The constructors throw std::invalid_argument if the type is not from 1 to 4, or if
/// `n` is too short or does not suit the algorithm, and std::length_error past `max_fft_size`.
template <detail::RealType Real>
class DctPlan : public detail::TrigonometricPlan<Real, detail::Wave::cosine> {
public:
    DctPlan(std::size_t n, std::integral auto type, const FftOptions& options = {})
        : detail::TrigonometricPlan<Real, detail::Wave::cosine>(n, static_cast<long long>(type), options) {}

    /// Of type 2.
    explicit DctPlan(std::size_t n, const FftOptions& options = {}) : DctPlan(n, 2, options) {}
};

/// The same for the discrete sine transform.
template <detail::RealType Real>
class DstPlan : public detail::TrigonometricPlan<Real, detail::Wave::sine> {
public:
    DstPlan(std::size_t n, std::integral auto type, const FftOptions& options = {})
        : detail::TrigonometricPlan<Real, detail::Wave::sine>(n, static_cast<long long>(type), options) {}

    /// Of type 2.
    explicit DstPlan(std::size_t n, const FftOptions& options = {}) : DstPlan(n, 2, options) {}
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
