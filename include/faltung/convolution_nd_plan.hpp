// A kernel that is prepared once and applied to many arrays of one shape, such as the frames of a video.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/ownership.hpp"
#include "detail/convolution/nd/planned_kernel.hpp"
#include "options.hpp"
#include "workspace.hpp"

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// The planned form of `convolve_nd`. Immutable, cheap to copy, and usable from many threads at once. It keeps what it
/// needs of `h`.
template <detail::SampleType Sample>
class ConvolutionNdPlan {
    using Shape = std::vector<std::size_t>;

public:
    /// Throws std::invalid_argument if `h` does not have its shape, either array is empty, the two differ in their
    /// number of axes, or the options are impossible; std::length_error if a shape's product overflows.
    ConvolutionNdPlan(detail::ArrayRef<const Sample> h, const Shape& h_shape, const Shape& x_shape,
                      const ConvolveOptions& options = {})
        : shapes_(checked_shapes(h.size(), h_shape, x_shape, options)),
          engine_(
              detail::plan_kernel<Sample>(planning, h, {x_shape, h_shape, options.mode, options.boundary}, options)) {}

    /// Real taps for complex samples.
    template <detail::RealTapsFor<Sample> H>
    ConvolutionNdPlan(const H& h, const Shape& h_shape, const Shape& x_shape, const ConvolveOptions& options = {})
        : ConvolutionNdPlan(detail::promoted<Sample>(h), h_shape, x_shape, options) {}

    [[nodiscard]] const Shape& input_shape() const { return shapes_->x; }
    [[nodiscard]] const Shape& output_shape() const { return shapes_->y; }
    [[nodiscard]] std::size_t input_size() const { return engine_->inputs; }
    [[nodiscard]] std::size_t output_size() const { return engine_->outputs; }
    [[nodiscard]] std::string describe() const {
        return detail::text({detail::name_of(input_shape()), " samples, ", engine_->describe()});
    }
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

private:
    using Real = detail::RealOf<Sample>;
    static constexpr const char* planning = "ConvolutionNdPlan";
    static constexpr const char* executing = "ConvolutionNdPlan::execute";

    // Hidden, or on ARM64 the vtable of its shared_ptr could not be linked statically (see FALTUNG_PUBLIC).
    struct FALTUNG_HIDDEN Shapes {
        Shape x, y;
    };

    static std::shared_ptr<const Shapes> checked_shapes(std::size_t taps, const Shape& h_shape, const Shape& x_shape,
                                                        const ConvolveOptions& options) {
        detail::check_options(planning, options);
        detail::require_shape(planning, "array h", taps, h_shape);
        const Shape y_shape = detail::result_shape(planning, x_shape, h_shape, options.mode);
        if (detail::checked_elements(planning, y_shape) == 0)
            detail::fail(planning, {"x is ", detail::name_of(x_shape), " and h is ", detail::name_of(h_shape),
                                    ", but neither may be empty"});
        return detail::share<Shapes>(Shapes{x_shape, y_shape});
    }

    void check_sizes(std::span<const Sample> x, std::span<Sample> y) const {
        detail::require_size(executing, "input", x.size(), input_size());
        detail::require_size(executing, "output", y.size(), output_size());
    }

    detail::Shared<Shapes> shapes_;
    detail::Shared<detail::PlannedConvolution<Sample>> engine_;
};

template <detail::SampleRange H>
ConvolutionNdPlan(const H&, const std::vector<std::size_t>&, const std::vector<std::size_t>&)
    -> ConvolutionNdPlan<detail::ElementOf<H>>;
template <detail::SampleRange H>
ConvolutionNdPlan(const H&, const std::vector<std::size_t>&, const std::vector<std::size_t>&, const ConvolveOptions&)
    -> ConvolutionNdPlan<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
