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
class RealColumnStep final : public ColumnStrips<Real> {
public:
    /// The length is at least 4.
    RealColumnStep(const AxisTask<Real>& task, Isa isa)
        : ColumnStrips<Real>(task, task.length / 2, isa),
          untangle_(kernels<RealColumnKernels, Real>(isa).untangle[task.direction.inverse ? 1 : 0]),
          factors_(cached<UntanglingFactors<Real>>(task.length, Isa{})) {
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

/// Short real lines that lie side by side, as their bins do, go forward in one kernel.
template <class Real>
class ShortRealColumnStep final : public AxisStep<Real> {
    using Kernel = typename RealColumnKernels<Real>::Short;
    using Pointer = std::unique_ptr<const AxisStep<Real>>;

public:
    /// On the widest instruction set that has a kernel for the task; or null.
    static Pointer planned(const AxisTask<Real>& task, Isa isa) {
        if (task.direction.inverse || task.length % 2 != 0 || task.length > max_short_columns ||
            task.from.distance != 1 || !task.to.is_column())
            return nullptr;
        Kernel kernel = nullptr;
        std::size_t lanes = 0;
        isa = widest_where(isa, [&](Isa set) {
            const RealColumnKernels<Real>& table = kernels<RealColumnKernels, Real>(set);
            const bool fills = task.neighbours >= lanes_of<Real>(set);
            lanes = fills ? lanes_of<Real>(set) : 2;
            kernel = (fills ? table.short_dft : table.short_pair)[task.length / 2];
            return kernel != nullptr;
        });
        return kernel == nullptr ? nullptr : Pointer(new ShortRealColumnStep(task, isa, kernel, lanes));
    }

    [[nodiscard]] std::string describe() const override { return "across columns, in registers"; }

private:
    static constexpr std::size_t strip_lines = 4096; // enough to hide a strip's call, and few enough to share out

    ShortRealColumnStep(const AxisTask<Real>& task, Isa isa, Kernel kernel, std::size_t lanes)
        : AxisStep<Real>(task, isa), kernel_(kernel), lanes_(lanes) {
        this->cut(strip_lines, lanes_);
        this->reserve(0, false);
    }

    void run_strip(const StepArrays<Real>& strip, std::size_t lines, Real* /*work*/,
                   unsigned /*threads*/) const override {
        const AxisTask<Real>& task = this->task();
        kernel_({strip.in.re, task.from.stride, lines - lanes_}, {strip.out.re, task.to.stride, 0}, lines,
                task.direction.scale);
    }

    Kernel kernel_;
    std::size_t lanes_; // columns in a vector
};

FALTUNG_END_NAMESPACE
