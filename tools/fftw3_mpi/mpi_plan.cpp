// MPI plans, and their execution. The schedule is that of <faltung/mpi.hpp>. Its local transforms are plans of the
// serial library, so this one has no kernels, and its plans use threads when serial ones do.
#include "../fftw3/foreign_plan.hpp"
#include "request.hpp"

#include <faltung/detail/distributed/agreement.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace faltung::fftw3 {
namespace {

using detail::LocalProblem;
using detail::Place;
using Stage = detail::DistributedStage<Real>;

void require(bool possible, const char* cause) {
    if (!possible) throw std::invalid_argument(cause);
}

Complex* as_complex(Real* numbers) { return reinterpret_cast<Complex*>(numbers); }

/// `r2r_kinds` has one for each axis of the distributed array.
Stage plan_serially(const LocalProblem& local, int sign, const std::vector<fftw_r2r_kind>& r2r_kinds) {
    std::vector<fftw_iodim64> axes, loops;
    for (std::size_t axis = 0; axis < local.shape.size(); ++axis)
        (axis >= local.axes.first && axis < local.axes.end() ? axes : loops)
            .push_back({static_cast<Size>(local.shape[axis]), local.from.strides[axis] / unit_of(local.from.form),
                        local.to.strides[axis] / unit_of(local.to.form)});

    // The serial planners look only at whether their arrays are the same.
    Real stand_ins[4]{};
    Real* const in = stand_ins;
    Real* const out = local.in_place ? in : in + 2;
    const auto plan_with = [&](auto planner, auto... arguments) {
        Plan plan = planner(static_cast<int>(axes.size()), axes.data(), static_cast<int>(loops.size()), loops.data(),
                            arguments..., FFTW_ESTIMATE);
        require(plan != nullptr, "a local transform is impossible");
        return std::shared_ptr<FFTW(plan_s)>(plan, FFTW(destroy_plan));
    };
    const auto stage = [](std::shared_ptr<FFTW(plan_s)> plan, auto execute) -> Stage {
        return [plan = std::move(plan), execute](const Real* from, Real* to) {
            execute(plan.get(), const_cast<Real*>(from), to); // they keep their input
        };
    };
    if (local.from.form == Form::real && local.to.form == Form::real)
        return stage(plan_with(FFTW(plan_guru64_r2r), in, out, r2r_kinds.data() + local.whole_axis), FFTW(execute_r2r));
    if (local.from.form == Form::real)
        return stage(plan_with(FFTW(plan_guru64_dft_r2c), in, as_complex(out)),
                     [](Plan plan, Real* from, Real* to) { FFTW(execute_dft_r2c)(plan, from, as_complex(to)); });
    if (local.to.form == Form::real)
        return stage(plan_with(FFTW(plan_guru64_dft_c2r), as_complex(in), out),
                     [](Plan plan, Real* from, Real* to) { FFTW(execute_dft_c2r)(plan, as_complex(from), to); });
    return stage(plan_with(FFTW(plan_guru64_dft), as_complex(in), as_complex(out), sign),
                 [](Plan plan, Real* from, Real* to) { FFTW(execute_dft)(plan, as_complex(from), as_complex(to)); });
}

/// Wisdom knows only serial problems, and the local ones differ between ranks. So an MPI problem is entered as a serial
/// copy of no elements, whose loops spell out the request. False if the flags ask for wisdom that is missing.
bool enter_in_wisdom(const Request& request, std::size_t ranks) {
    std::vector<fftw_iodim64> loops{{0, 0, 0}, {2, static_cast<Size>(ranks), 0}};
    for (const Size number : request.numbers()) loops.push_back({2, number, 0});
    Real array = 0;
    Plan plan = FFTW(plan_guru64_r2r)(0, nullptr, static_cast<int>(loops.size()), loops.data(), &array, &array, nullptr,
                                      request.flags & ~(scrambled_flags | transposed_flags));
    FFTW(destroy_plan)(plan);
    return plan != nullptr;
}

class MpiPlan final : public ForeignPlan {
public:
    /// Communicates nothing. Throws if the request is impossible.
    MpiPlan(const Request& request, Real* in, Real* out, const detail::Ranks& ranks)
        : in_(in), out_(out), context_(ranks), schedule_(context_, in == out) {
        const Shape shape = request.shape();
        describe(request, shape);
        require(!request.has(shape.size() == 1 ? transposed_flags : scrambled_flags), "a flag does not suit the rank");
        if (request.tuple == 0) return;

        std::vector<fftw_r2r_kind> r2r_kinds(shape.size());
        if (request.kind == Kind::r2r && !request.is_transposition) {
            require(request.r2r_kinds != nullptr, "the kinds are missing");
            std::copy_n(request.r2r_kinds, shape.size(), r2r_kinds.data());
        }
        const int sign = request.kind == Kind::forward || request.kind == Kind::r2c ? FFTW_FORWARD : FFTW_BACKWARD;
        const auto planner = [&](const LocalProblem& local) { return plan_serially(local, sign, r2r_kinds); };
        if (request.is_transposition) {
            plan_transposition(request, shape, planner);
        } else if (shape.size() == 1) {
            plan_line(request, planner);
        } else {
            detail::SlabProblem problem = slab_problem(request, shape);
            if (problem.transposed_in && problem.transposed_out) {
                problem.transposed_in = problem.transposed_out = false;
                std::swap(problem.shape[0], problem.shape[1]);
                std::swap(r2r_kinds[0], r2r_kinds[1]);
            }
            detail::plan_slab_fft<Real>(schedule_, problem, planner);
        }
    }

    /// Collective.
    void take_communicator() { context_.ranks.duplicate(); }

    /// Execution has no way to report an error of MPI, so it terminates.
    void run(const Real* in, Real* out) const noexcept { schedule_.run(in, out); }

    void execute() const noexcept override { run(in_, out_); }
    [[nodiscard]] Operations operations() const noexcept override { return operations_; }
    [[nodiscard]] const std::string& description() const noexcept override { return description_; }

private:
    [[nodiscard]] detail::BlockDistribution covering(std::size_t length, Size block) const {
        const detail::BlockDistribution distribution = distribution_of(length, block, context_.ranks.count);
        require(distribution.of(context_.ranks.count - 1).end() == length, "the blocks are too small");
        return distribution;
    }

    [[nodiscard]] detail::SlabProblem slab_problem(const Request& request, const Shape& shape) const {
        const auto form = [&](Kind real_here) {
            return request.kind == Kind::r2r || request.kind == real_here ? Form::real : Form::interleaved;
        };
        detail::SlabProblem problem{.shape = shape,
                                    .tuple = static_cast<std::size_t>(request.tuple),
                                    .from = form(Kind::r2c),
                                    .to = form(Kind::c2r),
                                    .transposed_in = request.has(FFTW_MPI_TRANSPOSED_IN),
                                    .transposed_out = request.has(FFTW_MPI_TRANSPOSED_OUT),
                                    .input = {},
                                    .output = {},
                                    .padded = true,
                                    .threaded = FFTW(planner_nthreads)() > 1};
        require(!(request.kind == Kind::r2c && problem.transposed_in) &&
                    !(request.kind == Kind::c2r && problem.transposed_out),
                "the real side cannot be transposed");
        const Shape bins = problem.spectrum_shape();
        problem.input = covering(bins[problem.transposed_in ? 1 : 0], request.input_block);
        problem.output = covering(bins[problem.transposed_out ? 1 : 0], request.output_block);
        return problem;
    }

    void plan_line(const Request& request, detail::LocalPlanner<Real> planner) {
        require(request.kind == Kind::forward || request.kind == Kind::backward, "a line must be complex");
        detail::LineProblem line = request.line(context_.ranks.count);
        line.threaded = FFTW(planner_nthreads)() > 1;
        const auto allows = [](Size block, detail::BlockDistribution chosen) {
            return block == FFTW_MPI_DEFAULT_BLOCK || block == static_cast<Size>(chosen.block);
        };
        require(allows(request.input_block, line.input()) && allows(request.output_block, line.output()),
                "the blocks of a line are not the caller's to choose");
        detail::plan_line_fft(schedule_, line, planner, Place::input, Place::output);
    }

    /// Here the flags say that a rank's own part of the input, or of the output, is transposed.
    void plan_transposition(const Request& request, const Shape& shape, detail::LocalPlanner<Real> planner) {
        // Pairs of reals move faster as complex numbers.
        const Form form = request.tuple % 2 == 0 ? Form::interleaved : Form::real;
        const auto tuple = static_cast<std::size_t>(request.tuple / unit_of(form));
        const detail::ColumnProblem columns{.form = form,
                                            .rows = shape[0],
                                            .groups = covering(shape[1], request.output_block),
                                            .group_columns = tuple,
                                            .from = covering(shape[0], request.input_block),
                                            .to = {},
                                            .transforms = false,
                                            .rows_first = request.has(FFTW_MPI_TRANSPOSED_OUT)};
        const Shape own{columns.from->of(context_.ranks.own).count, shape[1], tuple};
        const bool copies = own[0] > 0 && (in_ == out_ || request.has(FFTW_MPI_TRANSPOSED_IN));
        if (copies) {
            const Storage rows{form, detail::row_major(own, unit_of(form))};
            const Storage turned{form, {request.tuple, detail::displacement(own[0], request.tuple), unit_of(form)}};
            schedule_.add(
                planner({own, {}, 0, request.has(FFTW_MPI_TRANSPOSED_IN) ? turned : rows, rows, false, false}),
                Place::input, Place::spare, own[0] * detail::magnitude(rows.strides[0]));
        }
        detail::PanelExchange<Real>::add_to(schedule_, columns, planner, copies ? Place::spare : Place::input,
                                            Place::output);
    }

    /// The operations are a rank's share of those that a serial plan reports.
    void describe(const Request& request, const Shape& shape) {
        constexpr const char* kinds[]{"forward DFT", "backward DFT", "r2c", "c2r", "r2r"};
        description_ = detail::text(
            {"(faltung: ", request.is_transposition ? "transposition" : kinds[static_cast<int>(request.kind)], " of ",
             detail::name_of(shape), request.tuple == 1 ? "" : detail::text({", ", request.tuple, " times"}), ", on ",
             context_.ranks.count, context_.ranks.count == 1 ? " rank)" : " ranks)"});
        if (request.is_transposition) return;
        const auto points = static_cast<double>(detail::checked_elements("plan", shape));
        const double share = (request.kind == Kind::forward || request.kind == Kind::backward ? 1 : 0.5) *
                             static_cast<double>(request.tuple) / static_cast<double>(context_.ranks.count);
        const double butterfly_points = share * points * std::log2(points);
        operations_ = {std::round(3 * butterfly_points), std::round(2 * butterfly_points)};
    }

    Real* in_;
    Real* out_;
    detail::DistributedContext<Real> context_;
    detail::FftSchedule<Real> schedule_;
    Operations operations_;
    std::string description_;
};

/// As FFTW's do, the calls for new arrays also take serial plans.
template <class In, class Out>
void execute_on(Plan plan, In* in, Out* out, void (*execute_serially)(Plan, In*, Out*)) {
    const auto* mpi_plan = static_cast<const MpiPlan*>(ForeignPlan::of(plan));
    if (mpi_plan == nullptr) return execute_serially(plan, in, out);
    mpi_plan->run(reinterpret_cast<Real*>(in), reinterpret_cast<Real*>(out));
}

} // namespace

Plan make_mpi_plan(const Request& request, Real* in, Real* out, MPI_Comm comm) noexcept try {
    const detail::Ranks ranks("plan", comm);
    detail::Agreement agreement("plan", ranks);
    std::unique_ptr<MpiPlan> plan;
    agreement.attempt([&] {
        plan = std::make_unique<MpiPlan>(request, in, out, ranks);
        require(enter_in_wisdom(request, ranks.count), "there is no wisdom");
        agreement.must_match("the request", detail::Digest::of_all(request.numbers()));
    });
    agreement.must_match("the precision", detail::Digest(sizeof(Real)));
    agreement.settle();
    plan->take_communicator();
    return plan.release()->handle();
} catch (...) {
    return nullptr;
}

} // namespace faltung::fftw3

using faltung::fftw3::execute_on;

void FFTW(mpi_execute_dft)(Plan plan, Complex* in, Complex* out) { execute_on(plan, in, out, FFTW(execute_dft)); }
void FFTW(mpi_execute_dft_r2c)(Plan plan, Real* in, Complex* out) { execute_on(plan, in, out, FFTW(execute_dft_r2c)); }
void FFTW(mpi_execute_dft_c2r)(Plan plan, Complex* in, Real* out) { execute_on(plan, in, out, FFTW(execute_dft_c2r)); }
void FFTW(mpi_execute_r2r)(Plan plan, Real* in, Real* out) { execute_on(plan, in, out, FFTW(execute_r2r)); }
