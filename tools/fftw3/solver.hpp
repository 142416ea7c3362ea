// From a problem to the library's transform for it.
#pragma once

#include "problem.hpp"

#include <faltung/detail/fft/cosine/r2r_array.hpp>
#include <faltung/detail/fft/nd/array_copy.hpp>
#include <faltung/detail/fft/nd/real_inverse.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace faltung::fftw3 {

using detail::Address;

class Solver {
public:
    using Line = std::shared_ptr<const detail::Transform<Real>>;

    explicit Solver(const Problem& problem) : direction_{problem.is_inverse(), 1} {
        if (problem.is_empty) return;
        if (is_line(problem)) {
            way_ = plan_line(problem);
        } else if (!problem.needs_copy()) {
            plan_array(problem, problem.from);
        } else {
            const Shape shape = problem.input_shape();
            const Storage compact = problem.compact_input();
            stage_.emplace(shape, problem.from, compact);
            const std::size_t elements = detail::checked_elements("plan", shape);
            stage_reals_ = detail::whole_lines<Real>(compact.form == Form::real ? elements : 2 * elements);
            plan_array(problem, compact);
        }
        work_reals_ = stage_reals_ + std::visit([](const auto& way) { return work_of(way); }, way_);
    }

    [[nodiscard]] std::size_t work_reals() const { return work_reals_; }
    [[nodiscard]] detail::Direction<Real> direction() const { return direction_; }

    /// The transform, if the problem is one contiguous line; or else null.
    [[nodiscard]] const detail::Transform<Real>* line() const {
        return std::holds_alternative<Line>(way_) ? std::get<Line>(way_).get() : nullptr;
    }

    /// Each axis transform after a semicolon.
    [[nodiscard]] std::string describe() const {
        if (line() != nullptr) return "; " + line()->describe();
        const auto* axes = std::get_if<detail::RowColumn<Real>>(&way_);
        return (stage_ ? "; through a copy" : "") + (axes != nullptr ? axes->describe() : "");
    }

    /// `work` holds work_reals() and starts on a cache line. With one thread, it allocates nothing.
    FALTUNG_INLINE void run(Address<const Real> in, Address<Real> out, Real* work, unsigned threads) const {
        if (stage_) {
            stage_->run(in, detail::address_of(work));
            in = detail::address_of<const Real>(work);
            work += stage_reals_;
        }
        if (const auto* axes = std::get_if<detail::RowColumn<Real>>(&way_)) return axes->run(in, out, work, threads);
        if (const auto* c2r = std::get_if<detail::RealInverse<Real>>(&way_)) return c2r->run(in, out, work, threads);
        if (const auto* copy = std::get_if<detail::ArrayCopy<Real>>(&way_)) return copy->run(in, out);
        if (line() != nullptr) line()->run(in.re, out.re, direction_, work, threads);
    }

private:
    static bool is_line(const Problem& problem) {
        const auto is_row = [](const Storage& side) {
            return side.form != Form::split && side.strides[0] == unit_of(side.form);
        };
        return problem.rank == 1 && problem.shape.size() == 1 && is_row(problem.from) && is_row(problem.to) &&
               !problem.needs_copy();
    }

    static detail::R2rProblem r2r_problem(const Problem& problem, std::size_t axis) {
        using enum detail::R2rKind;
        constexpr detail::R2rKind kinds[]{
            halfcomplex, halfcomplex_inverse, hartley, dct1, dct3, dct2, dct4, dst1, dst3, dst2, dst4};
        return {kinds[problem.r2r_kinds[axis - problem.first_axis()]], problem.shape[axis]};
    }

    static Line plan_line(const Problem& problem) {
        const detail::Isa isa = detail::active_isa();
        if (problem.kind == Kind::r2r) return detail::plan_r2r<Real>(r2r_problem(problem, 0), isa);
        if (problem.is_real()) return detail::plan_real_fft<Real>(problem.shape[0], Algorithm::automatic, isa);
        return detail::plan_transform<Real>(problem.shape[0], Algorithm::automatic, isa);
    }

    void plan_array(const Problem& problem, const Storage& from) {
        detail::ArrayProblem<Real> array{problem.shape, std::vector<std::size_t>(problem.rank), from, problem.to,
                                         direction_};
        for (std::size_t i = 0; i < problem.rank; ++i) array.axes[i] = problem.first_axis() + i;
        if (problem.rank == 0) {
            way_.emplace<detail::ArrayCopy<Real>>(problem.shape, from, problem.to);
        } else if (problem.kind == Kind::r2r) {
            std::vector<detail::R2rAlong> along(problem.rank);
            for (std::size_t i = 0; i < problem.rank; ++i)
                along[i] = {array.axes[i], r2r_problem(problem, array.axes[i])};
            way_ = detail::plan_r2r_array<Real>(problem.shape, along, from.strides, problem.to.strides, 1);
        } else if (problem.kind == Kind::c2r) {
            way_.emplace<detail::RealInverse<Real>>(array, problem.in_place());
        } else if (problem.kind == Kind::r2c) {
            way_ = detail::RowColumn<Real>::planned<detail::Domain::real>(array);
        } else {
            way_ = detail::RowColumn<Real>::planned<detail::Domain::complex>(array);
        }
    }

    static std::size_t work_of(const Line& line) { return line->work_reals(); }

    template <class Way>
    static std::size_t work_of(const Way& way) {
        if constexpr (requires { way.work_reals(); }) return way.work_reals();
        return 0;
    }

    std::variant<std::monostate, Line, detail::RowColumn<Real>, detail::RealInverse<Real>, detail::ArrayCopy<Real>>
        way_;
    std::optional<detail::ArrayCopy<Real>> stage_; // moves the input out of the way of the output
    detail::Direction<Real> direction_;
    std::size_t stage_reals_ = 0, work_reals_ = 0;
};

} // namespace faltung::fftw3
