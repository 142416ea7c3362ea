// A filter that is prepared once and applied to many signals of one length.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/convolution/planned_convolution.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <cstddef>
#include <limits>
#include <span>
#include <string>

FALTUNG_BEGIN_PUBLIC

/// Immutable, cheap to copy, and usable from many threads at once. It keeps what it needs of `h`.
template <detail::SampleType Sample>
class ConvolutionPlan {
public:
    /// Throws std::invalid_argument if `h` is empty, `input_size` is zero or the options are impossible, and
    /// std::length_error for a size past the limits.
    ConvolutionPlan(detail::ArrayRef<const Sample> h, std::size_t input_size, const ConvolveOptions& options = {})
        : engine_(detail::plan_filter<Sample>(planning, h, problem(h.size(), input_size, options), options)) {}

    /// Real taps for complex samples, which cost about what twice as many real samples do.
    template <detail::RealTapsFor<Sample> H>
    ConvolutionPlan(const H& h, std::size_t input_size, const ConvolveOptions& options = {})
        : ConvolutionPlan(detail::promoted<Sample>(h), input_size, options) {}

    [[nodiscard]] std::size_t input_size() const { return engine_->inputs; }
    [[nodiscard]] std::size_t output_size() const { return engine_->outputs; }
    /// The method in use; never `automatic`.
    [[nodiscard]] Method method() const { return engine_->method; }
    [[nodiscard]] std::string describe() const { return engine_->describe(); }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(engine_->work_reals); }

    /// y = x ∗ h. If the two overlap, `x` is copied first. Throws std::invalid_argument if a size is not the plan's.
    void execute(detail::ArrayRef<const Sample> x, detail::ArrayRef<Sample> y) const {
        check_sizes(x, y);
        engine_->execute(x, y);
    }

    /// The same without allocating, if the plan has one thread. Here `x` and `y` must not overlap.
    void execute(detail::ArrayRef<const Sample> x, detail::ArrayRef<Sample> y, Workspace& workspace) const {
        check_sizes(x, y);
        if (detail::overlap(x, y))
            detail::fail(executing, {"the input and the output overlap, which needs the call without a workspace"});
        engine_->execute_in(x, y, detail::work_in<Real>(executing, &workspace, engine_->work_reals));
    }

    FALTUNG_SPAN_OVERLOAD(execute, const Sample, Sample)

private:
    using Real = detail::RealOf<Sample>;
    static constexpr const char* planning = "ConvolutionPlan";
    static constexpr const char* executing = "ConvolutionPlan::execute";

    static detail::Problem problem(std::size_t taps, std::size_t input_size, const ConvolveOptions& options) {
        constexpr std::size_t limit = std::numeric_limits<std::size_t>::max() / (4 * sizeof(Sample));
        detail::check_options(planning, options);
        if (taps == 0 || input_size == 0)
            detail::fail(planning, {"the filter has ", taps, " taps and the input ", input_size,
                                    " samples, but both need at least 1"});
        if (input_size > limit)
            detail::fail<std::length_error>(planning,
                                            {"an input of ", input_size, " samples is past the limit of ", limit});
        return detail::Problem::of(input_size, taps, options.mode, options.boundary);
    }

    void check_sizes(std::span<const Sample> x, std::span<Sample> y) const {
        detail::require_size(executing, "input", x.size(), input_size());
        detail::require_size(executing, "output", y.size(), output_size());
    }

    detail::Shared<detail::PlannedConvolution<Sample>> engine_;
};

template <detail::SampleRange H>
ConvolutionPlan(const H&, std::size_t) -> ConvolutionPlan<detail::ElementOf<H>>;
template <detail::SampleRange H>
ConvolutionPlan(const H&, std::size_t, const ConvolveOptions&) -> ConvolutionPlan<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
