// The transform down the columns of a matrix whose rows lie on different ranks.
//
// Each column has an owner. In each round, every rank collects one panel of its own columns from all ranks, transforms
// it, and sends it back. A panel stays in the cache meanwhile, so the array is read and written only once, and no
// transposed copy of it is ever made.
#pragma once

#include "fft_schedule.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>
#include <optional>

FALTUNG_BEGIN_DETAIL

/// The columns come in groups that are never divided between owners.
struct ColumnProblem {
    Form form; // real or interleaved
    std::size_t rows;
    BlockDistribution groups;
    std::size_t group_columns;
    /// How the rows of the input and of the output are distributed. A side without that is transposed: it lies with
    /// the owners of its columns, as groups × rows × group_columns, and so needs no exchange.
    std::optional<BlockDistribution> from, to;
    bool transforms = true;  // or else it copies, and exactly one side is transposed
    bool rows_first = false; // a transposed side is rows × groups × group_columns instead
};

template <class Real>
class PanelExchange {
public:
    /// Adds the stage. It can run in place if both sides have the same distribution of rows.
    static void add_to(FftSchedule<Real>& schedule, const ColumnProblem& problem, LocalPlanner<Real> planner,
                       Place from, Place to) {
        const PanelExchange stage(problem, schedule.context(), planner);
        const std::size_t own = schedule.ranks().own;
        const std::size_t groups = problem.to ? problem.to->of(own).count * problem.groups.length
                                              : problem.groups.of(own).count * problem.rows;
        schedule.add(stage, from, to, groups * stage.group_reals_);
    }

    void operator()(const Real* in, Real* out) const {
        Real* const panel = context_->panel.data();
        const std::size_t own = context_->ranks.own;
        for (std::size_t round = 0; round < rounds_; ++round) {
            if (problem_.from) collect(in, *problem_.from, round);
            if (const Panel mine = panel_of(own, round); mine.width() > 0) {
                const std::size_t start = mine.first_group * group_stride_ + mine.offset;
                transforms_[mine.width() == panel_of(own, 0).width() ? 0 : 1](problem_.from ? panel : in + start,
                                                                              problem_.to ? panel : out + start);
            }
            if (problem_.to) send_back(out, *problem_.to, round);
        }
    }

private:
    /// Some whole groups, counted from their owner's first, or a piece of one group.
    struct Panel {
        std::size_t first_group = 0, groups = 0;
        std::size_t offset = 0, reals = 0; // within each group

        [[nodiscard]] std::size_t width() const { return groups * reals; }
    };

    PanelExchange(const ColumnProblem& problem, DistributedContext<Real>& context, LocalPlanner<Real> planner)
        : problem_(problem), context_(&context), unit_(problem.form == Form::real ? 1 : 2),
          group_reals_(problem.group_columns * unit_),
          group_stride_(problem.rows_first ? group_reals_ : problem.rows * group_reals_) {
        const Ranks& ranks = context.ranks;
        const std::size_t most_groups = problem.groups.of(0).count;
        const std::size_t width = panel_width(most_groups * group_reals_);
        piece_reals_ = std::min(width, group_reals_);
        panel_groups_ = width / piece_reals_;
        pieces_ = divide_up(group_reals_, piece_reals_);
        rounds_ = divide_up(most_groups, panel_groups_) * pieces_;

        // All of a rank's panels are like its first, except for the ends of its groups or of its share.
        const std::size_t own_rounds = divide_up(problem.groups.of(ranks.own).count, panel_groups_) * pieces_;
        if (own_rounds > 0) {
            const Panel first = panel_of(ranks.own, 0);
            const Panel last = panel_of(ranks.own, own_rounds - 1);
            transforms_[0] = planner(local_problem(first));
            if (last.width() != first.width()) transforms_[1] = planner(local_problem(last));
            context.reserve(context.panel, problem.rows * first.width());
        }
        std::size_t others = 0;
        for (std::size_t peer = 0; peer < ranks.count; ++peer)
            if (peer != ranks.own) others += panel_of(peer, 0).width();
        for (const auto& rows : {problem.from, problem.to})
            if (rows) context.reserve(context.parcels, rows->of(ranks.own).count * others);
    }

    /// The reals in a row of a panel, if an owner has so many in all.
    [[nodiscard]] std::size_t panel_width(std::size_t owned) const {
        constexpr std::size_t line = cache_line / sizeof(Real);
        constexpr std::size_t least_lines = 3; // fewer would waste the vectors, and the bandwidth of the memory
        const std::size_t column_bytes = problem_.rows * sizeof(Real);
        const std::size_t cached = message_sizes.panel / column_bytes;
        const std::size_t wanted =
            std::max(context_->ranks.count * message_sizes.least_message / column_bytes, least_lines * line);
        // Past the cache, a panel and its parcels together are no larger than a part.
        const std::size_t width = std::max({cached, std::min(wanted, owned / 2), unit_});
        if (width >= owned || width < line) return width / unit_ * unit_;
        // With an odd number of cache lines in a row, a column falls into all sets of the cache.
        return ((width / line - 1) | 1) * line;
    }

    [[nodiscard]] Panel panel_of(std::size_t owner, std::size_t round) const {
        const std::size_t owned = problem_.groups.of(owner).count;
        const std::size_t first_group = round / pieces_ * panel_groups_;
        if (first_group >= owned) return {};
        const std::size_t offset = round % pieces_ * piece_reals_;
        return {first_group, std::min(panel_groups_, owned - first_group), offset,
                std::min(piece_reals_, group_reals_ - offset)};
    }

    /// The panel's place in a row of the matrix.
    [[nodiscard]] Interval columns_of(std::size_t owner, std::size_t round) const {
        const Panel panel = panel_of(owner, round);
        return {(problem_.groups.of(owner).first + panel.first_group) * group_reals_ + panel.offset, panel.width()};
    }

    [[nodiscard]] LocalProblem local_problem(const Panel& panel) const {
        const Shape shape{problem_.rows, panel.groups, panel.reals / unit_};
        const std::ptrdiff_t unit = unit_of(problem_.form);
        const std::size_t owned = problem_.groups.of(context_->ranks.own).count;
        const std::size_t row_stride = problem_.rows_first ? owned * group_reals_ : group_reals_;
        const Storage buffer{problem_.form, row_major(shape, unit)};
        const Storage transposed{problem_.form, {displacement(row_stride, 1), displacement(group_stride_, 1), unit}};
        return {.shape = shape,
                .axes = {0, problem_.transforms ? std::size_t{1} : 0},
                .whole_axis = 0,
                .from = problem_.from ? buffer : transposed,
                .to = problem_.to ? buffer : transposed,
                .in_place = problem_.from && problem_.to,
                .scales = false};
    }

    /// Calls copy(columns, block, rows) for each owner. `block` holds this rank's rows of the owner's panel: it is a
    /// parcel, or for this rank a part of the panel itself.
    template <class Copy>
    void for_each_block(const BlockDistribution& rows, std::size_t round, Copy copy) const {
        const Ranks& ranks = context_->ranks;
        const Interval own_rows = rows.of(ranks.own);
        Real* parcel = context_->parcels.data();
        for (std::size_t owner = 0; owner < ranks.count; ++owner) {
            const Interval columns = columns_of(owner, round);
            if (columns.count == 0) continue;
            copy(columns, owner == ranks.own ? context_->panel.data() + own_rows.first * columns.count : parcel,
                 own_rows.count);
            if (owner != ranks.own) parcel += own_rows.count * columns.count;
        }
    }

    /// Sends the parcels to the panels, or back.
    void exchange(const BlockDistribution& rows, std::size_t round, bool back) const {
        const Ranks& ranks = context_->ranks;
        Real* const parcels = context_->parcels.data();
        Real* const panel = context_->panel.data();
        const std::size_t own_rows = rows.of(ranks.own).count;
        const std::size_t own_width = panel_of(ranks.own, round).width();
        Interval parcel;
        context_->all_to_all.run(ranks, back ? panel : parcels, back ? parcels : panel, [&](std::size_t peer) {
            if (peer == ranks.own) return Messages{};
            parcel = {parcel.end(), own_rows * panel_of(peer, round).width()};
            const Interval in_panel = rows.of(peer).times(own_width);
            return back ? Messages{in_panel, parcel} : Messages{parcel, in_panel};
        });
        if (back) {
            reclaim(panel, {0, rows.of(ranks.own).first * own_width});
            reclaim(panel, Interval{rows.of(ranks.own).end(), rows.length - rows.of(ranks.own).end()}.times(own_width));
        } else {
            reclaim(parcels, {0, parcel.end()});
        }
    }

    /// Ranks on the same machine keep what they have read in their caches. One store to each line takes many lines
    /// back at once, where the next copy into the buffer would wait for each in turn.
    static void reclaim(Real* buffer, Interval sent) {
        for (std::size_t i = sent.first; i < sent.end(); i += cache_line / sizeof(Real)) buffer[i] = 0;
    }

    void collect(const Real* in, const BlockDistribution& rows, std::size_t round) const {
        const std::size_t pitch = problem_.groups.length * group_reals_;
        for_each_block(rows, round, [&](Interval columns, Real* block, std::size_t count) {
            for (std::size_t row = 0; row < count; ++row)
                std::memcpy(block + row * columns.count, in + row * pitch + columns.first,
                            columns.count * sizeof(Real));
        });
        exchange(rows, round, false);
    }

    void send_back(Real* out, const BlockDistribution& rows, std::size_t round) const {
        const std::size_t pitch = problem_.groups.length * group_reals_;
        exchange(rows, round, true);
        for_each_block(rows, round, [&](Interval columns, const Real* block, std::size_t count) {
            for (std::size_t row = 0; row < count; ++row)
                std::memcpy(out + row * pitch + columns.first, block + row * columns.count,
                            columns.count * sizeof(Real));
        });
    }

    ColumnProblem problem_;
    DistributedContext<Real>* context_;
    std::size_t unit_, group_reals_;
    std::size_t group_stride_;                  // on a transposed side
    std::size_t panel_groups_ = 1, pieces_ = 1; // at least one of these is 1
    std::size_t piece_reals_ = 0, rounds_ = 0;
    std::array<DistributedStage<Real>, 2> transforms_; // of a full panel, and of a narrower one
};

FALTUNG_END_NAMESPACE
