// The engine of a ConvolutionNdPlan.
#pragma once

#include "../planned_convolution.hpp"
#include "convolve_in_tiles.hpp"
#include "prepared_kernel.hpp"

#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class PlannedKernel final : public PlannedConvolution<Sample> {
    using Real = RealOf<Sample>;

public:
    PlannedKernel(const char* function, std::span<const Sample> h, const NdProblem& problem,
                  const ConvolveOptions& options)
        : convolver_(function, problem, Tiler<Sample>(problem, active_isa()).choose(function, options),
                     options.threads),
          taps_(h.begin(), h.end()), memory_(convolver_.tiles().filter_reals()),
          kernel_(convolver_, taps_, memory_.data(), Scratch<Real>(convolver_.tiles().work_reals()).data()) {
        this->inputs = problem.inputs();
        this->outputs = problem.outputs();
        this->work_reals = kernel_.most_work_reals();
        this->method = convolver_.tiles().strategy().method;
    }

    void execute(std::span<const Sample> x, std::span<Sample> y) const override {
        const std::vector<Sample> copy(x.begin(), overlap(x, y) ? x.end() : x.begin());
        Scratch<Real> work(convolver_.copy_reals() + convolver_.tiles().work_reals());
        kernel_.convolve(copy.empty() ? x.data() : copy.data(), y.data(), work.data(), false);
    }

    void execute_in(std::span<const Sample> x, std::span<Sample> y, Real* work) const override {
        kernel_.convolve(x.data(), y.data(), work, true);
    }

    [[nodiscard]] std::string describe() const override {
        return text({convolver_.tiles().describe(), ", ", name_of(isa_for<Real>(active_isa()))});
    }

private:
    ArrayConvolver<Sample> convolver_;
    std::vector<Sample> taps_;
    Buffer<Real> memory_; // of the kernel
    PreparedKernel<Sample> kernel_;
};

template <class Sample>
std::shared_ptr<const PlannedConvolution<Sample>> plan_kernel(const char* function, std::span<const Sample> h,
                                                              NdProblem problem, const ConvolveOptions& options) {
    const Buffer<Sample> cropped = crop_filter(h, problem);
    if (cropped.size() > 0) h = {cropped.data(), cropped.size()};
    problem.find_channels(options.fft_size);
    return share<PlannedKernel<Sample>>(function, h, problem, options);
}

FALTUNG_PRECOMPILED_REALS(plan_kernel)

FALTUNG_END_NAMESPACE
