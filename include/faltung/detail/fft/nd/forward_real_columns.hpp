// The forward transform of real lines that lie side by side, as their bins do. Its first pass reads the input and its
// last writes the output, so nothing is gathered or untangled in between.
#pragma once

#include "column_transform.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <string>

FALTUNG_BEGIN_DETAIL

/// Lines so short that the first pass is the whole transform.
template <class Real>
class ShortRealColumns final : public AxisTransform<Real> {
    using Kernel = typename RealColumnKernels<Real>::Pass;

public:
    /// A vector of the kernel takes so many `lines`.
    ShortRealColumns(const AxisProblem<Real>& problem, Isa isa, Kernel kernel, std::size_t lines)
        : AxisTransform<Real>(problem, isa), kernel_(kernel),
          pass_{problem.length, 1, 1, &row_, &row_ + 1, nullptr, nullptr} {
        this->cut(strip_lines, lines);
        this->reserve(0, false);
    }

    [[nodiscard]] std::string describe() const override { return "across columns, in registers"; }

private:
    static constexpr std::size_t strip_lines = 4096; // enough to hide a strip's call, and few enough to share out

    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* /*work*/,
                   unsigned /*threads*/) const override {
        const AxisProblem<Real>& problem = this->problem();
        kernel_(pass_, {strip.in.re, problem.from.stride, 0}, {strip.out.re, problem.to.stride, 0}, 2 * lines,
                problem.direction);
    }

    Kernel kernel_;
    ButterflyRow row_{};
    ColumnPass<Real> pass_;
};

/// The cheapest radices whose first and last are even. `length` is a multiple of 4 that has radices.
template <class Real>
Radices choose_real_column_radices(std::size_t length, Isa isa) {
    // Instructions for each vector of reals in the first pass, by half its radix.
    constexpr std::array<double, 13> first_costs{0, 7, 7, 8, 8, 9, 9, 0, 9.5, 0, 10.5, 0, 11};
    const RealColumnKernels<Real>& ends = kernels<RealColumnKernels, Real>(isa);
    const PassCosts costs = column_pass_costs(kernels<ColumnKernels, Real>(isa), false);
    Radices best{.cost = impossible};
    for (std::size_t first = 2; first / 2 < first_costs.size(); first += 2)
        for (std::size_t last = 2; last <= max_radix; last += 2) {
            if (length % (first * last) != 0 || ends.first[first / 2] == nullptr || ends.last[last / 2] == nullptr)
                continue;
            const Radices middle = choose_radices(costs, length / (first * last));
            const double kept = 1 + 2 / static_cast<double>(first);
            const double cost = first_costs[first / 2] + kept * (middle.cost + costs[last]);
            if (cost >= best.cost) continue;
            best = {};
            best.add(first, cost);
            for (std::size_t i = 0; i < middle.count; ++i) best.add(middle.list[i], 0);
            best.add(last, 0);
        }
    return best;
}

/// In the form that the cache keeps.
template <class Real>
struct RealColumnFft : ColumnFft<Real> {
    RealColumnFft(std::size_t n, Isa isa)
        : RealColumnFft(n, isa, choose_real_column_radices<Real>(n, isa), kernels<RealColumnKernels, Real>(isa)) {}

    RealColumnFft(std::size_t n, Isa isa, const Radices& radices, const RealColumnKernels<Real>& ends)
        : ColumnFft<Real>(kernels<ColumnKernels, Real>(isa), n, radices,
                          {ends.first[radices.list[0] / 2], ends.last[radices.list[radices.count - 1] / 2]}) {}
};

template <class Real>
class LongRealColumns final : public ColumnStrips<Real> {
public:
    /// The length is a multiple of 4 that has radices, and the neighbours fill a vector of `isa` with reals.
    LongRealColumns(const AxisProblem<Real>& problem, Isa isa)
        : ColumnStrips<Real>(problem, cached<RealColumnFft<Real>>(problem.length, isa), isa) {
        this->plan_strips(1, this->fft().work_rows(), 2);
    }

private:
    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* work, unsigned /*threads*/) const override {
        const AxisProblem<Real>& problem = this->problem();
        this->fft().run({strip.in.re, problem.from.stride, 0}, this->stage(work, 0, lines),
                        {strip.out.re, problem.to.stride, 0}, 2 * lines, problem.direction);
    }
};

/// On the widest instruction set that has kernels for the problem; or null.
template <class Real>
std::unique_ptr<const AxisTransform<Real>> plan_forward_real_columns(const AxisProblem<Real>& problem, Isa widest) {
    using Pointer = std::unique_ptr<const AxisTransform<Real>>;
    const std::size_t n = problem.length;
    if (problem.direction.inverse || n % 2 != 0 || problem.from.distance != 1 || !problem.to.is_column())
        return nullptr;
    Pointer found;
    widest_where(widest, [&](Isa isa) {
        const RealColumnKernels<Real>& table = kernels<RealColumnKernels, Real>(isa);
        const std::size_t lanes = lanes_of<Real>(isa);
        const bool fills = problem.neighbours >= lanes;
        if (n <= max_short_columns) {
            if (const auto kernel = (fills ? table.first : table.first_of_pair)[n / 2])
                found = Pointer(new ShortRealColumns<Real>(problem, isa, kernel, fills ? lanes : 2));
        } else if (fills && problem.neighbours > 2 && n % 4 == 0 && table.last[1] != nullptr && has_radices(n)) {
            found = Pointer(new LongRealColumns<Real>(problem, isa));
        }
        return found != nullptr;
    });
    return found;
}

FALTUNG_END_NAMESPACE
