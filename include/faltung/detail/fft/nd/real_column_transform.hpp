// Real lines of an even length, side by side: a complex transform of half the length, untangled.
#pragma once

#include "../real/half_length.hpp"
#include "column_transform.hpp"

#include <cstddef>
#include <memory>
#include <string>

FALTUNG_BEGIN_DETAIL

/// In the form that the cache keeps.
template <class Real>
struct UntanglingFactors {
    UntanglingFactors(std::size_t n, Isa /*isa*/) : values(untangling_factors<Real>(n)) {}
    [[nodiscard]] std::size_t bytes() const { return values.bytes(); }

    Buffer<Real> values;
};

template <class Real>
class RealColumnTransform final : public ColumnStrips<Real> {
public:
    /// The length is at least 4.
    RealColumnTransform(const AxisProblem<Real>& problem, Isa isa)
        : ColumnStrips<Real>(problem, ColumnFft<Real>::shared(problem.length / 2, isa, false), isa),
          untangle_(kernels<RealColumnKernels, Real>(isa).untangle[problem.direction.inverse ? 1 : 0]),
          factors_(cached<UntanglingFactors<Real>>(problem.length, Isa{})) {
        const Lines& reals = problem.direction.inverse ? problem.to : problem.from;
        pairs_ = {Form::split, problem.length / 2, 2 * reals.stride, reals.distance};
        this->plan_strips(2, problem.length / 2 + 1);
    }

private:
    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* work, unsigned /*threads*/) const override {
        this->problem().direction.inverse ? inverse(strip, lines, work) : forward(strip, lines, work);
    }

    void forward(const AxisArrays<Real>& strip, std::size_t lines, Real* work) const {
        const AxisProblem<Real>& problem = this->problem();
        const Columns<Real> stage = this->stage(work, 1, lines);
        const Columns<Real> tangled = this->whole(work);
        const bool scatters = !problem.to.is_column();
        this->gather(pairs_, {{strip.in.re, strip.in.re + problem.from.stride}, {}}, lines, stage.data, stage.pitch, 2);
        this->fft().run(stage.read_only(), tangled, tangled, 2 * lines, problem.direction);
        untangle_(tangled.read_only(), scatters ? stage : this->in_array(strip.out.re, problem.to.stride, lines),
                  2 * lines, factors_->values.data(), pairs_.points);
        if (scatters) this->scatter(problem.to, strip.out, lines, stage.data, stage.pitch, 2);
    }

    void inverse(const AxisArrays<Real>& strip, std::size_t lines, Real* work) const {
        const AxisProblem<Real>& problem = this->problem();
        const Columns<Real> stage = this->stage(work, 1, lines);
        Columns<const Real> bins = this->in_array(strip.in.re, problem.from.stride, lines);
        if (!problem.from.is_column() || problem.last_points_apart) {
            bins = this->stage(work, 0, lines).read_only();
            this->gather(problem.from, strip, lines, work, bins.pitch, 2);
        }
        untangle_(bins, stage, 2 * lines, factors_->values.data(), pairs_.points);
        this->fft().run(stage.read_only(), this->whole(work), stage, 2 * lines, {true, 2 * problem.direction.scale});
        this->scatter(pairs_, {strip.out.re, strip.out.re + problem.to.stride}, lines, stage.data, stage.pitch, 2);
    }

    typename RealColumnKernels<Real>::Untangle untangle_;
    std::shared_ptr<const UntanglingFactors<Real>> factors_;
    Lines pairs_; // the real side, with its even points as real parts and its odd points as imaginary ones
};

FALTUNG_END_NAMESPACE
