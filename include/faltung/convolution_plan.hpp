// A filter that is prepared once and applied to many signals of one length.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/convolution/prepared_filter.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// Immutable, cheap to copy, and usable from many threads at once. It keeps what it needs of `h`.
template <detail::SampleType Sample>
class ConvolutionPlan {
public:
    /// Throws std::invalid_argument if `h` is empty, `input_size` is zero or the options are impossible, and
    /// std::length_error for a size past the limits.
    ConvolutionPlan(detail::ArrayRef<const Sample> h, std::size_t input_size, const ConvolveOptions& options = {})
        : state_(detail::share<State>(h, problem(h.size(), input_size, options), options)) {}

    /// Real taps for complex samples, which cost about what twice as many real samples do.
    template <detail::RealTapsFor<Sample> H>
    ConvolutionPlan(const H& h, std::size_t input_size, const ConvolveOptions& options = {})
        : ConvolutionPlan(detail::promoted<Sample>(h), input_size, options) {}

    [[nodiscard]] std::size_t input_size() const { return state_->convolver.problem().length; }
    [[nodiscard]] std::size_t output_size() const { return state_->convolver.problem().count; }
    /// The method in use; never `automatic`.
    [[nodiscard]] Method method() const { return state_->convolver.strategy().method; }
    [[nodiscard]] std::string describe() const {
        return detail::text(
            {state_->convolver.describe(), ", ", detail::name_of(detail::isa_for<Real>(detail::active_isa()))});
    }
    [[nodiscard]] Workspace workspace() const { return detail::WorkspaceAccess::make<Real>(workspace_reals()); }

    /// y = x ∗ h. If the two overlap, `x` is copied first. Throws std::invalid_argument if a size is not the plan's.
    void execute(detail::ArrayRef<const Sample> x, detail::ArrayRef<Sample> y) const {
        check_sizes(x, y);
        const std::vector<Sample> copy(x.begin(), detail::overlap(x, y) ? x.end() : x.begin());
        detail::Scratch<Real, detail::large_stack> scratch(state_->convolver.work_reals());
        if (!copy.empty()) x = copy;
        state_->filter.convolve(x, y.data(), scratch.data());
    }

    /// The same without allocating, if the plan has one thread. Here `x` and `y` must not overlap.
    void execute(detail::ArrayRef<const Sample> x, detail::ArrayRef<Sample> y, Workspace& workspace) const {
        check_sizes(x, y);
        if (detail::overlap(x, y))
            detail::fail(executing, {"the input and the output overlap, which needs the call without a workspace"});
        Real* work = detail::work_in<Real>(executing, &workspace, workspace_reals());
        state_->filter.convolve(x, y.data(), work, {}, &state_->repair_block);
    }

private:
    using Real = detail::RealOf<Sample>;
    static constexpr const char* planning = "ConvolutionPlan";
    static constexpr const char* executing = "ConvolutionPlan::execute";

    // Hidden, or on ARM64 the vtable of its shared_ptr could not be linked statically (see FALTUNG_PUBLIC).
    struct FALTUNG_HIDDEN State {
        State(std::span<const Sample> h, const detail::Problem& problem, const ConvolveOptions& options)
            : convolver(planning, problem, options, detail::Use::repeated, detail::kind_of_taps<Sample>(h)),
              repair_block(convolver.repair_block()), taps(h.begin(), h.end()), memory(convolver.filter_reals()),
              filter(convolver, taps, memory.data(), detail::Scratch<Real>(convolver.work_reals()).data()) {}

        detail::Convolver<Sample> convolver;
        detail::BlockFft<Sample> repair_block;
        std::vector<Sample> taps;
        detail::Buffer<Real> memory; // of the filter
        detail::PreparedFilter<Sample> filter;
    };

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

    [[nodiscard]] std::size_t workspace_reals() const {
        return std::max(state_->convolver.work_reals(), state_->convolver.repair_reals(state_->repair_block));
    }

    void check_sizes(std::span<const Sample> x, std::span<Sample> y) const {
        detail::require_size(executing, "input", x.size(), input_size());
        detail::require_size(executing, "output", y.size(), output_size());
    }

    detail::Shared<State> state_;
};

template <detail::SampleRange H>
ConvolutionPlan(const H&, std::size_t) -> ConvolutionPlan<detail::ElementOf<H>>;
template <detail::SampleRange H>
ConvolutionPlan(const H&, std::size_t, const ConvolveOptions&) -> ConvolutionPlan<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
