// What the distributed plans hold: a schedule for each direction, whose local transforms are those of fft/nd/.
#pragma once

#include "../base/array_ref.hpp"
#include "../base/ownership.hpp"
#include "../fft/nd/array_copy.hpp"
#include "../fft/nd/layout_fft.hpp"
#include "agreement.hpp"
#include "real_line_fft.hpp"
#include "tall_fft.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Real, Domain Kind>
class DistributedFft {
public:
    /// Collective. `shape` converts to a Shape.
    template <class Lengths>
    static std::shared_ptr<const DistributedFft> planned(const char* function, const Lengths& shape, MPI_Comm comm,
                                                         const FftOptions& options, bool transposed) {
        const Ranks ranks(function, comm);
        Agreement agreement(function, ranks);
        std::shared_ptr<DistributedFft> fft;
        agreement.attempt([&] {
            fft = share<DistributedFft>(function, shape, ranks, options, transposed);
            agreement.must_match("the shape", Digest::of_all(fft->shape_));
        });
        agreement.must_match("the precision", Digest(sizeof(Real)));
        agreement.must_match("the options", Digest(options.norm, options.algorithm, transposed));
        agreement.settle();
        fft->context_.ranks.duplicate();
        return fft;
    }

    /// Communicates nothing.
    DistributedFft(const char* function, Shape shape, const Ranks& ranks, const FftOptions& options, bool transposed)
        : shape_(std::move(shape)), options_(options), transposed_(transposed), context_(ranks),
          schedules_{{{context_, false}, {context_, false}}} {
        const std::size_t elements = checked_elements(function, shape_);
        if (transposed && shape_.size() == 1)
            fail(function, {"the shape has 1 axis, but `transposed` needs 2 or more"});
        for (const std::size_t length : shape_)
            if (shape_.size() > 1 || ranks.count == 1 || length <= max_fft_size) check_fft(function, length, options);

        Shape bins = spectrum_shape(shape_, shape_.size() - 1, Kind);
        if (transposed) std::swap(bins[0], bins[1]);
        signal_ = BlockDistribution::even(shape_[0], ranks.count);
        spectrum_ = BlockDistribution::even(bins[0], ranks.count);
        size_ = signal_.of(ranks.own).count * (elements / shape_[0]);
        bins_ = spectrum_.of(ranks.own).count * (checked_elements(function, bins) / bins[0]);
        plan(function, false);
        plan(function, true);
    }

    [[nodiscard]] const Shape& shape() const { return shape_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bins() const { return bins_; }

    /// Collective. The arrays become spans only here, since that can fail too.
    template <class From, class To, class In, class Out>
    void run(const char* function, In&& in, Out&& out, bool inverse) const {
        Agreement agreement(function, context_.ranks);
        std::span<const From> from;
        std::span<To> to;
        agreement.attempt([&] {
            from = ArrayRef<const From>(std::forward<In>(in));
            to = ArrayRef<To>(std::forward<Out>(out));
            require_size(function, "input", from.size(), inverse ? bins_ : size_);
            require_size(function, "output", to.size(), inverse ? size_ : bins_);
            const bool in_place = Kind == Domain::complex && static_cast<const void*>(from.data()) == to.data();
            if (!in_place && !from.empty() && !to.empty() && overlap(from, to))
                fail(function, {"the input and the output overlap",
                                Kind == Domain::complex ? ", but do not start together" : ""});
        });
        agreement.settle();
        running_ = &agreement;
        schedules_[inverse ? 1 : 0].run(reals(from.data()), reals(to.data()));
        agreement.settle();
    }

private:
    void plan(const char* function, bool inverse) {
        std::vector<std::size_t> axes(shape_.size());
        for (std::size_t axis = 0; axis < axes.size(); ++axis) axes[axis] = axis;
        const Direction<Real> direction = direction_of<Real>(shape_, axes, options_.norm, inverse);
        const auto planner = [&](const LocalProblem& local) {
            return plan_local(local, {inverse, local.scales ? direction.scale : 1});
        };
        FftSchedule<Real>& schedule = schedules_[inverse ? 1 : 0];
        const std::size_t ranks = context_.ranks.count;
        if (shape_.size() > 1 || ranks == 1) {
            const SlabProblem problem = slab_problem(inverse);
            if (const auto columns = tall_columns<Real>(problem, ranks, inverse))
                return plan_tall_fft<Real>(schedule, problem, *columns, planner);
            return plan_slab_fft<Real>(schedule, problem, planner);
        }

        const std::size_t n = shape_[0];
        LineProblem line(Kind == Domain::real ? RealLineFft<Real>::complex_length(n) : n, ranks, inverse);
        line.threaded = options_.threads != 1;
        check_fft(function, line.rows.length, options_);
        check_fft(function, line.columns.length, options_);
        if constexpr (Kind == Domain::real)
            RealLineFft<Real>::add_to(schedule, n, line, planner);
        else
            plan_even_line_fft<Real>(schedule, line, planner, Place::input, Place::output);
    }

    [[nodiscard]] SlabProblem slab_problem(bool inverse) const {
        const Form signal = Kind == Domain::real ? Form::real : Form::interleaved;
        return {.shape = shape_,
                .tuple = 1,
                .from = inverse ? Form::interleaved : signal,
                .to = inverse ? signal : Form::interleaved,
                .transposed_in = transposed_ && inverse,
                .transposed_out = transposed_ && !inverse,
                .input = inverse ? spectrum_ : signal_,
                .output = inverse ? signal_ : spectrum_,
                .threaded = options_.threads != 1};
    }

    DistributedStage<Real> plan_local(const LocalProblem& local, Direction<Real> direction) {
        if (local.axes.count == 0)
            return [copy = ArrayCopy<Real>(local.shape, local.from, local.to)](const Real* in, Real* out) {
                copy.run(address_of(in), address_of(out));
            };
        ArrayProblem<Real> problem{local.shape, {}, local.from, local.to, direction, options_.algorithm};
        for (std::size_t axis = local.axes.first; axis < local.axes.end(); ++axis) problem.axes.push_back(axis);
        if constexpr (Kind == Domain::real) {
            if (local.to.form == Form::real)
                return stage_of(RealInverse<Real>(problem, false, RealLinesTag<RealLines::rows>()));
            if (local.from.form == Form::real)
                return stage_of(RowColumn<Real>::template planned<Domain::real, RealLines::rows>(problem));
        }
        return stage_of(RowColumn<Real>::template planned<Domain::complex>(problem));
    }

    /// A further thread borrows its working memory, which can fail. The rank then goes on with the exchanges alone.
    template <class Fft>
    DistributedStage<Real> stage_of(Fft fft) {
        context_.reserve(work_, fft.work_reals());
        return [this, shared = share<Fft>(std::move(fft))](const Real* in, Real* out) {
            running_->attempt([&] { shared->run(address_of(in), address_of(out), work_.data(), options_.threads); });
        };
    }

    Shape shape_;
    FftOptions options_;
    bool transposed_;
    BlockDistribution signal_, spectrum_;
    std::size_t size_ = 0, bins_ = 0; // on this rank
    DistributedContext<Real> context_;
    Buffer<Real> work_;
    std::array<FftSchedule<Real>, 2> schedules_; // by inverse
    mutable Agreement* running_ = nullptr;       // that of the current call; MPI allows only one at a time
};

FALTUNG_END_NAMESPACE
