// The engine of a ConvolutionPlan, and the interface that it shares with that of a ConvolutionNdPlan.
#pragma once

#include "../base/ownership.hpp"
#include "../core/engine.hpp"
#include "prepared_filter.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class PlannedConvolution : public Engine {
public:
    /// Borrows its working memory, and copies `x` if that overlaps `y`.
    virtual void execute(std::span<const Sample> x, std::span<Sample> y) const = 0;
    /// `work` holds `work_reals`, and `x` lies apart from `y`.
    virtual void execute_in(std::span<const Sample> x, std::span<Sample> y, RealOf<Sample>* work) const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;

    std::size_t inputs = 0, outputs = 0, work_reals = 0;
    Method method = Method::direct;
};

template <class Sample>
class PlannedFilter final : public PlannedConvolution<Sample> {
    using Real = RealOf<Sample>;

public:
    PlannedFilter(const char* function, std::span<const Sample> h, const Problem& problem,
                  const ConvolveOptions& options)
        : convolver_(function, problem, options, Use::repeated, kind_of_taps<Sample>(h)),
          repair_block_(convolver_.repair_block()), taps_(h.begin(), h.end()), memory_(convolver_.filter_reals()),
          filter_(convolver_, taps_, memory_.data(), Scratch<Real>(convolver_.work_reals()).data()) {
        this->inputs = problem.length;
        this->outputs = problem.count;
        this->work_reals = std::max(convolver_.work_reals(), convolver_.repair_reals(repair_block_));
        this->method = convolver_.strategy().method;
    }

    void execute(std::span<const Sample> x, std::span<Sample> y) const override {
        const std::vector<Sample> copy(x.begin(), overlap(x, y) ? x.end() : x.begin());
        Scratch<Real, large_stack> scratch(convolver_.work_reals());
        if (!copy.empty()) x = copy;
        filter_.convolve(x, y.data(), scratch.data());
    }

    void execute_in(std::span<const Sample> x, std::span<Sample> y, Real* work) const override {
        filter_.convolve(x, y.data(), work, {}, &repair_block_);
    }

    [[nodiscard]] std::string describe() const override {
        return text({convolver_.describe(), ", ", name_of(convolver_.isa())});
    }

private:
    Convolver<Sample> convolver_;
    BlockFft<Sample> repair_block_;
    std::vector<Sample> taps_;
    Buffer<Real> memory_; // of the filter
    PreparedFilter<Sample> filter_;
};

template <class Sample>
std::shared_ptr<const PlannedConvolution<Sample>> plan_filter(const char* function, std::span<const Sample> h,
                                                              const Problem& problem, const ConvolveOptions& options) {
    return share<PlannedFilter<Sample>>(function, h, problem, options);
}

FALTUNG_PRECOMPILED_SAMPLES(plan_filter)

FALTUNG_END_NAMESPACE
