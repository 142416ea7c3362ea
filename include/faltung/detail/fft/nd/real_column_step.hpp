// Real lines of an even length, side by side: a complex transform of half the length, untangled.
#pragma once

#include "column_step.hpp"

#include <cstddef>
#include <memory>

FALTUNG_BEGIN_DETAIL

/// The factors with which kernels/fft/untangle.hpp leads to the spectrum of n reals.
template <class Real>
struct UntanglingFactors {
    UntanglingFactors(std::size_t n, Isa /*isa*/) : values(n / 4 * 2) {
        const Roots<Real> roots(n);
        Real* factor = values.data();
        for (std::size_t k = 1; k <= n / 4; ++k, factor += 2) {
            roots.get(k, factor[1], factor[0]);
            factor[0] = (1 + factor[0]) / 2;
            factor[1] = -factor[1] / 2;
        }
    }
    [[nodiscard]] std::size_t bytes() const { return values.bytes(); }

    Buffer<Real> values;
};

template <class Real>
class RealColumnStep final : public ColumnStrips<Real> {
public:
    /// The length is at least 4.
    RealColumnStep(const AxisTask<Real>& task, Isa isa)
        : ColumnStrips<Real>(task, task.length / 2, isa),
          untangle_(kernels<RealColumnKernels, Real>(isa).untangle[task.direction.inverse ? 1 : 0]),
          factors_(cached<UntanglingFactors<Real>>(task.length, Isa::portable)) {
        const Lines& reals = task.direction.inverse ? task.to : task.from;
        pairs_ = {Form::split, task.length / 2, 2 * reals.stride, reals.distance};
        this->plan_strips(2, task.length / 2 + 1);
    }

private:
    void run_strip(const StepArrays<Real>& strip, std::size_t lines, Real* work, unsigned /*threads*/) const override {
        this->task().direction.inverse ? inverse(strip, lines, work) : forward(strip, lines, work);
    }

    void forward(const StepArrays<Real>& strip, std::size_t lines, Real* work) const {
        const AxisTask<Real>& task = this->task();
        const Columns<Real> stage = this->stage(work, 1, lines);
        const Columns<Real> tangled = this->whole(work);
        const bool scatters = !task.to.is_column();
        this->gather(pairs_, {{strip.in.re, strip.in.re + task.from.stride}, {}}, lines, stage.data, stage.pitch, 2);
        this->fft().run(stage.read_only(), tangled, tangled, 2 * lines, task.direction);
        untangle_(tangled.read_only(), scatters ? stage : this->in_array(strip.out.re, task.to.stride, lines),
                  2 * lines, factors_->values.data(), pairs_.points);
        if (scatters) this->scatter(task.to, strip.out, lines, stage.data, stage.pitch, 2);
    }

    void inverse(const StepArrays<Real>& strip, std::size_t lines, Real* work) const {
        const AxisTask<Real>& task = this->task();
        const Columns<Real> stage = this->stage(work, 1, lines);
        Columns<const Real> bins = this->in_array(strip.in.re, task.from.stride, lines);
        if (!task.from.is_column() || task.last_points_apart) {
            bins = this->stage(work, 0, lines).read_only();
            this->gather(task.from, strip, lines, work, bins.pitch, 2);
        }
        untangle_(bins, stage, 2 * lines, factors_->values.data(), pairs_.points);
        this->fft().run(stage.read_only(), this->whole(work), stage, 2 * lines, {true, 2 * task.direction.scale});
        this->scatter(pairs_, {strip.out.re, strip.out.re + task.to.stride}, lines, stage.data, stage.pitch, 2);
    }

    typename RealColumnKernels<Real>::Untangle untangle_;
    std::shared_ptr<const UntanglingFactors<Real>> factors_;
    Lines pairs_; // the real side, with its even points as real parts and its odd points as imaginary ones
};

FALTUNG_END_NAMESPACE
