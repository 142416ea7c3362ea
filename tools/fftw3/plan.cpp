// Plans, and their execution. No other file compiles the library's transforms.
#include "plan.hpp"

#include "foreign_plan.hpp"
#include "solver.hpp"
#include "wisdom.hpp"

#include <atomic>
#include <new>
#include <thread>
#include <utility>

using namespace faltung;
using namespace faltung::fftw3;

namespace {

class Runner {
public:
    Runner(Problem problem, Address<Real> in, Address<Real> out)
        : in_(in), out_(out), threads_(planner_threads()), problem_(std::move(problem)), solver_(problem_),
          work_(solver_.work_reals() * sizeof(Real) > detail::large_stack ? solver_.work_reals() : 0) {
        if (work_.size() == 0) short_line_ = solver_.line();
        direction_ = solver_.direction();
    }

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Solver& solver() const { return solver_; }

    // Only the memory for a further thread can run out here. Execution has no way to report that, so it terminates.

    FALTUNG_INLINE void run() noexcept {
        if (short_line_ != nullptr) return short_line_->run(in_.re, out_.re, direction_, nullptr, threads_);
        run_solver(in_.read_only(), out_);
    }

    FALTUNG_INLINE void run(Address<const Real> in, Address<Real> out) noexcept {
        if (short_line_ != nullptr) return short_line_->run(in.re, out.re, direction_, nullptr, threads_);
        run_solver(in, out);
    }

private:
    FALTUNG_NOINLINE void run_solver(Address<const Real> in, Address<Real> out) {
        if (work_.size() != 0) return run_long(in, out);
        alignas(detail::cache_line) Real work[detail::large_stack / sizeof(Real)];
        solver_.run(in, out, work, threads_);
    }

    /// The plan's memory serves one call at a time. Others borrow theirs, or wait if there is none to be had.
    FALTUNG_NOINLINE void run_long(Address<const Real> in, Address<Real> out) {
        detail::Loan loan;
        Real* work = nullptr;
        while (work == nullptr) {
            try {
                work = busy_.exchange(true, std::memory_order_acquire)
                           ? reinterpret_cast<Real*>(loan.take(work_.bytes()))
                           : work_.data();
            } catch (const std::bad_alloc&) {
                std::this_thread::yield();
            }
        }
        solver_.run(in, out, work, threads_);
        if (work == work_.data()) busy_.store(false, std::memory_order_release);
    }

    const detail::Transform<Real>* short_line_ = nullptr; // one that finds its working memory on the stack
    detail::Direction<Real> direction_;
    Address<Real> in_, out_;
    unsigned threads_;
    Problem problem_;
    Solver solver_;
    detail::Buffer<Real> work_; // empty if the stack will do
    std::atomic<bool> busy_ = false;
};

} // namespace

struct FFTW(plan_s) : Runner {
    using Runner::Runner;
};

namespace faltung::fftw3 {

Plan make_plan(Problem problem, Address<Real> in, Address<Real> out) {
    // Parts that are neighbours are interleaved after all, which is faster. New arrays must keep their distance.
    if (problem.from.form == Form::split && in.re != nullptr && in.im == in.re + 1)
        problem.from.form = Form::interleaved;
    if (problem.to.form == Form::split && out.re != nullptr && out.im == out.re + 1)
        problem.to.form = Form::interleaved;
    return new FFTW(plan_s)(std::move(problem), in, out);
}

const Problem& problem_of(Plan plan) { return plan->problem(); }

std::string describe(Plan plan) {
    return detail::text({"(faltung: ", plan->problem().describe(), plan->solver().describe(), ")"});
}

} // namespace faltung::fftw3

using detail::address_of;

void FFTW(execute)(Plan plan) {
    if (const ForeignPlan* foreign = ForeignPlan::of(plan)) return foreign->execute();
    plan->run();
}

void FFTW(execute_dft)(Plan plan, Complex* in, Complex* out) {
    plan->run(address_of(reals(in)).read_only(), address_of(reals(out)));
}
void FFTW(execute_dft_r2c)(Plan plan, Real* in, Complex* out) { plan->run({in, in}, address_of(reals(out))); }
void FFTW(execute_dft_c2r)(Plan plan, Complex* in, Real* out) {
    plan->run(address_of(reals(in)).read_only(), {out, out});
}
void FFTW(execute_r2r)(Plan plan, Real* in, Real* out) { plan->run({in, in}, {out, out}); }

void FFTW(execute_split_dft)(Plan plan, Real* in_re, Real* in_im, Real* out_re, Real* out_im) {
    plan->run({in_re, in_im}, {out_re, out_im});
}
void FFTW(execute_split_dft_r2c)(Plan plan, Real* in, Real* out_re, Real* out_im) {
    plan->run({in, in}, {out_re, out_im});
}
void FFTW(execute_split_dft_c2r)(Plan plan, Real* in_re, Real* in_im, Real* out) {
    plan->run({in_re, in_im}, {out, out});
}

void FFTW(destroy_plan)(Plan plan) {
    if (const ForeignPlan* foreign = ForeignPlan::of(plan)) return delete foreign;
    delete plan;
}

void FFTW(cleanup)() {
    forget_wisdom();
    detail::Cache::shared().clear();
}
