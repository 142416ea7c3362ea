// The scrambled transform of one level, in pieces that can run at different times.
#pragma once

#include "../core/block_fft.hpp"
#include "partitioning.hpp"
#include "schedule.hpp"
#include "spectra.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// It transforms two blocks of real samples: the earlier is the plane `re`, and the later the plane `im`.
template <class Real>
class SlicedFft {
public:
    /// A call of `call` samples runs about one task of each of `parts` schedules, which share the level's work.
    SlicedFft(const Level& level, std::size_t call, std::size_t parts, Isa isa)
        : level_(level), block_fft_(2 * level.block, isa), leaves_(level.block / fft().leaf_size()),
          leaves_inverse_(kernels<SpectrumKernels, Real>(isa).leaves_inverse),
          task_cost_(std::max(least_task, level.period * static_cast<double>(call) / static_cast<double>(level.block) /
                                              (tasks_a_call * static_cast<double>(parts)))) {}

    [[nodiscard]] const Level& level() const { return level_; }
    [[nodiscard]] const ScrambledFft<Real>& fft() const { return block_fft_.fft(); }
    [[nodiscard]] Slice all_leaves() const { return slice(0, leaves_); }
    [[nodiscard]] Spectra<Real> spectra(std::size_t slots) const {
        return {slots, level_.block, fft().leaf_size(), level_.distant};
    }

    /// Columns of a pass: a power of two of them, starting at a multiple of it. A column is one point of each leg.
    template <bool Inverse>
    void pass(std::size_t depth, Slice columns, Planar<const Real> in, Planar<Real> out) const {
        const auto& [radix, leg, twiddles] = fft().passes()[depth];
        const int shift = std::countr_zero(leg);
        const std::size_t group = columns.first >> shift;
        const std::size_t at = columns.first + group * (radix - 1) * leg;
        const PassShape shape{leg, std::min<std::size_t>(columns.count, leg),
                              std::max<std::uint32_t>(columns.count >> shift, 1U)};
        (Inverse ? fft().kernels().inverse : fft().kernels().forward)[radix](
            {in.re + at, in.im + at}, {out.re + at, out.im + at}, shape, twiddles + 2 * twiddle_count(radix) * group);
    }

    void leaves_forward(Slice leaves, Planar<Real> work, Spectra<Real>& to, std::size_t slot, Real scale = 1) const {
        fft().kernels().leaves_forward(fft().leaves(work, leaves.first, leaves.count), to.at(leaves.first, slot),
                                       to.pitch(), scale);
    }

    /// `bins` holds just these leaves.
    void leaves_inverse(Slice leaves, const Real* bins, Planar<Real> work) const {
        leaves_inverse_(fft().leaves(work, leaves.first, leaves.count), bins);
    }

    /// The whole transform at once. `in` may be `work`.
    void forward(Planar<const Real> in, Planar<Real> work, Spectra<Real>& to, std::size_t slot, Real scale = 1) const {
        if (passes() == 0 && in.re != work.re) {
            std::copy_n(in.re, level_.block, work.re);
            std::copy_n(in.im, level_.block, work.im);
        }
        for (std::size_t depth = 0; depth < passes(); ++depth, in = {work.re, work.im})
            pass<false>(depth, slice(0, columns(depth)), in, work);
        leaves_forward(all_leaves(), work, to, slot, scale);
    }

    void inverse(const Real* bins, Planar<Real> work) const {
        leaves_inverse(all_leaves(), bins, work);
        for (std::size_t depth = passes(); depth-- > 0;)
            pass<true>(depth, slice(0, columns(depth)), {work.re, work.im}, work);
    }

    /// The spectra of `count` runs of `length` taps, one block apart from `start` on, scaled for the inverse.
    [[nodiscard]] Spectra<Real> partition(std::span<const Real> h, Index start, std::size_t length,
                                          std::size_t count) const {
        Spectra<Real> partitions = spectra(count);
        Buffer<Real> work(block_fft_.work_reals());
        const Planar<Real> planes = block_fft_.planes(work.data());
        for (std::size_t p = 0; p < count; ++p) {
            block_fft_.load({h.first(std::min(h.size(), level_.end_tap))}, start + as_index(p * level_.block), length,
                            work.data());
            forward({planes.re, planes.im}, planes, partitions, p, 1 / static_cast<Real>(level_.block));
        }
        return partitions;
    }

    // Cutting the work into tasks:

    [[nodiscard]] std::size_t passes() const { return fft().passes().size(); }
    [[nodiscard]] double task_cost() const { return task_cost_; }
    [[nodiscard]] double leaves_cost() const { return leaf_stages() * stage_cost(); }

    /// The largest power of two, from `least` up to `items`, of items that fit one task if all of them cost `cost`.
    [[nodiscard]] std::size_t task_size(std::size_t items, double cost, std::size_t least = 1) const {
        for (; items > least && cost > task_cost_; cost /= 2) items /= 2;
        return items;
    }

    void add_pass_tasks(std::vector<Task>& tasks, std::size_t depth, std::size_t channel) const {
        const std::size_t count = task_size(columns(depth), pass_cost(depth), cache_line / sizeof(Real));
        for (std::size_t first = 0; first < columns(depth); first += count)
            tasks.push_back({.kind = Task::Kind::pass,
                             .depth = static_cast<std::uint8_t>(depth),
                             .channel = static_cast<std::uint32_t>(channel),
                             .part = slice(first, count),
                             .cost = share(pass_cost(depth), count, columns(depth))});
    }

    [[nodiscard]] Task leaves_task(Slice leaves, std::size_t channel) const {
        return {.kind = Task::Kind::leaves,
                .channel = static_cast<std::uint32_t>(channel),
                .part = leaves,
                .cost = share(leaves_cost(), leaves.count, leaves_)};
    }

    static float share(double cost, std::size_t part, std::size_t whole) {
        return static_cast<float>(cost * static_cast<double>(part) / static_cast<double>(whole));
    }

private:
    [[nodiscard]] std::size_t columns(std::size_t depth) const {
        return level_.block >> std::countr_zero(fft().passes()[depth].radix);
    }
    /// The time of a radix-2 stage, as a part of a pass.
    [[nodiscard]] double stage_cost() const {
        const std::size_t groups = passes() == 0 ? 1 : level_.block / fft().passes().back().leg;
        return level_.transform / (std::countr_zero(groups) + leaf_stages());
    }
    [[nodiscard]] double pass_cost(std::size_t depth) const {
        return std::countr_zero(fft().passes()[depth].radix) * stage_cost();
    }
    /// The leaves cost as much as this many stages: their own, and about two for their shuffles.
    [[nodiscard]] double leaf_stages() const {
        return std::countr_zero(fft().kernels().radix * fft().kernels().lane_radix) + 2;
    }

    // Shorter tasks make the load more even, and longer ones lose less time between them.
    static constexpr double tasks_a_call = 1;
    static constexpr double least_task = 180; // nanoseconds

    Level level_;
    BlockFft<Real> block_fft_;
    std::size_t leaves_;
    decltype(SpectrumKernels<Real>::leaves_inverse) leaves_inverse_;
    double task_cost_;
};

FALTUNG_END_NAMESPACE
