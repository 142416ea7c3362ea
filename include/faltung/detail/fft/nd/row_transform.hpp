// Lines that go through the 1-D transform: where they lie if they are rows, or else gathered into rows.
#pragma once

#include "../transform.hpp"
#include "axis_transform.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RowTransform final : public AxisTransform<Real> {
public:
    RowTransform(const AxisProblem<Real>& problem, std::shared_ptr<const Transform<Real>> transform,
                 BatchKernel<Real> across = {})
        : AxisTransform<Real>(problem, isa_for_copies(problem)), transform_(std::move(transform)), across_(across) {
        const std::size_t row_bytes = std::max(problem.from.reals(), problem.to.reals()) * sizeof(Real);
        const bool is_dft = problem.from.form != Form::real || problem.to.form != Form::real;
        const bool is_far = is_dft && problem.outer.count() * problem.neighbours * row_bytes > cached_array_bytes &&
                            row_bytes >= least_copied && row_bytes <= most_copied;
        gathers_ = !problem.from.is_row() || problem.last_points_apart || is_far;
        scatters_ = !problem.to.is_row();
        const bool is_short = row_bytes < least_padded;
        const auto padded = static_cast<std::ptrdiff_t>(whole_lines<Real>(row_bytes / sizeof(Real)) | line_reals);
        pitch_.from = !gathers_ ? problem.from.distance : is_short ? displacement(problem.from.reals(), 1) : padded;
        pitch_.to = !scatters_ ? problem.to.distance : is_short ? displacement(problem.to.reals(), 1) : padded;
        is_batch_ =
            pitch_.from == displacement(problem.from.reals(), 1) && pitch_.to == displacement(problem.to.reals(), 1);

        const std::size_t lines = this->cut(strip_width(row_bytes), 1);
        const std::size_t in_reals = gathers_ ? whole_lines<Real>(lines * magnitude(pitch_.from)) : 0;
        out_stage_ = is_short ? in_reals : 0;
        stages_ = std::max(in_reals, scatters_ ? out_stage_ + whole_lines<Real>(lines * magnitude(pitch_.to)) : 0);
        this->reserve(stages_ + transform_->work_reals(), stages_ > 0);
    }

    [[nodiscard]] std::string describe() const override {
        return (this->problem().from.is_row() && !scatters_ ? "rows " : "gathered, ") + transform_->describe();
    }

    [[nodiscard]] LineFft<Real> line_fft() const override {
        if (!this->problem().from.is_row() || scatters_) return {};
        return {.row = transform_.get(), .across = across_};
    }

private:
    // A DFT reads its row in strides, which the processor does not fetch ahead. So the rows of an array that
    // is too large for the cache are first copied in order, if they are long enough to matter and fit the cache.
    static constexpr std::size_t cached_array_bytes = 2 << 20;
    static constexpr std::size_t least_copied = 2048, most_copied = 128 << 10; // bytes

    /// Gathered rows of fewer bytes are a batch. Longer ones are an odd number of cache lines apart, so that they
    /// spread over the cache's sets, and are transformed in place.
    static constexpr std::size_t least_padded = 1024;
    static constexpr std::size_t line_reals = cache_line / sizeof(Real);

    /// Two lines are gathered by a kernel of their own, and four or more by transposing squares, which they must fill.
    static Isa isa_for_copies(const AxisProblem<Real>& problem) {
        if (problem.neighbours < 4) return active_isa();
        return widest_filled_by<Real>(problem.neighbours * problem.from.unit(), active_isa());
    }

    /// Lines that share cache lines go together, and so do short ones.
    [[nodiscard]] std::size_t strip_width(std::size_t row_bytes) const {
        constexpr std::size_t staged_bytes = 8 << 10;
        constexpr std::size_t batch = 16;
        const AxisProblem<Real>& problem = this->problem();
        if (!gathers_ && !scatters_ && is_batch_ && problem.outer.count() == 1) return problem.neighbours;
        const auto sharing = [](const Lines& lines) {
            return lines.is_row() || lines.distance == 0 ? 1 : divide_up(line_reals, magnitude(lines.distance));
        };
        const std::size_t fitting = staged_bytes / row_bytes;
        return std::max(
            {sharing(problem.from), sharing(problem.to), fitting < batch ? fitting : fitting / batch * batch});
    }

    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* work, unsigned threads) const override {
        const AxisProblem<Real>& problem = this->problem();
        if (gathers_) this->gather(problem.from, strip, lines, work, displacement(problem.from.unit(), 1), pitch_.from);
        const Real* in = gathers_ ? work : strip.in.re;
        Real* out = scatters_ ? work + out_stage_ : strip.out.re;
        if (is_batch_ && threads == 1 && across_.run == nullptr)
            transform_->run_batch(in, out, lines, problem.direction, work + stages_);
        else if (is_batch_)
            run_batch(*transform_, across_, in, out, lines, problem.direction, work + stages_, threads);
        else
            for (std::size_t i = 0; i < lines; ++i)
                transform_->run(in + displacement(i, pitch_.from), out + displacement(i, pitch_.to), problem.direction,
                                work + stages_, threads);
        if (scatters_) this->scatter(problem.to, strip.out, lines, out, displacement(problem.to.unit(), 1), pitch_.to);
    }

    std::shared_ptr<const Transform<Real>> transform_;
    BatchKernel<Real> across_;
    bool gathers_, scatters_, is_batch_;
    Offsets pitch_;         // of the rows that the transform reads and writes
    std::size_t out_stage_; // where in the working memory it writes
    std::size_t stages_;    // the reals before its own working memory
};

FALTUNG_END_NAMESPACE
