// Lines that are transformed side by side, each in lanes of its own. Neighbours that lie next to each other are read
// and written where they are, so nothing is transposed; others go through a stage.
#pragma once

#include "../../dispatch/caches.hpp"
#include "axis_transform.hpp"
#include "column_fft.hpp"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// What the complex and the real column transform share: strips that stay in the cache through all their passes.
template <class Real>
class ColumnStrips : public AxisTransform<Real> {
public:
    [[nodiscard]] std::string describe() const override { return "across columns, " + fft_->describe(); }

protected:
    /// The neighbours fill a vector of `isa`.
    ColumnStrips(const AxisProblem<Real>& problem, std::shared_ptr<const ColumnFft<Real>> fft, Isa isa)
        : AxisTransform<Real>(problem, isa), fft_(std::move(fft)), lanes_(lanes_of<Real>(isa)) {}

    /// Plans for so many matrices of working memory, each of so many rows. A vector of the input becomes so many
    /// `vectors` there.
    void plan_strips(std::size_t matrices, std::size_t rows, std::size_t vectors = 1) {
        const std::size_t all = 2 * this->problem().neighbours * this->problem().outer.count();
        const std::size_t bytes = rows * all * sizeof(Real);
        const std::size_t run = bytes < far_bytes ? near_run : std::clamp(far_strip_bytes / rows, near_run, far_run);
        const std::size_t height = rows * std::max<std::size_t>(matrices, 1);
        std::size_t width = std::max(resident_bytes / height, vectors * run);
        if (matrices > 0) width = std::min(width, std::max(bytes / least_strips, little_bytes) / height);
        width = std::max(width / (vectors * cache_line), std::size_t{1}) * vectors * cache_line / sizeof(Real);
        const std::size_t pitch = fft_->work_pitch(2 * this->cut(width / 2, vectors * lanes_ / 2));
        pitch_ = displacement(pitch, 1);
        matrix_reals_ = matrices == 0 ? 0 : whole_lines<Real>(rows * pitch);
        this->reserve(matrices * matrix_reals_, matrices > 0);
    }

    /// So many lines in the caller's array.
    template <class T>
    [[nodiscard]] Columns<T> in_array(T* data, std::ptrdiff_t stride, std::size_t lines) const {
        return {data, stride, 2 * lines - lanes_};
    }

    /// The first matrix of working memory, with room for whole vectors.
    [[nodiscard]] Columns<Real> whole(Real* work) const { return {work, pitch_, magnitude(pitch_)}; }

    /// One of the matrices, as a stage for so many lines.
    [[nodiscard]] Columns<Real> stage(Real* work, std::size_t matrix, std::size_t lines) const {
        return in_array(work + matrix * matrix_reals_, pitch_, lines);
    }

    [[nodiscard]] const ColumnFft<Real>& fft() const { return *fft_; }

private:
    static constexpr std::size_t resident_bytes = 24 << 10; // more would leave the first-level cache
    // The least bytes of each row in a strip. Less would waste the bandwidth of the caches, and more would crowd them.
    // An array that is past them and their page tables pays for each visit to a row, so it gets longer runs.
    static constexpr std::size_t near_run = 512, far_run = 2048;
    static constexpr std::size_t far_bytes = 6 << 20, far_strip_bytes = 2 << 20;
    // The working memory is far from a copy, or is little anyway.
    static constexpr std::size_t least_strips = 8, little_bytes = 48 << 10;

    std::shared_ptr<const ColumnFft<Real>> fft_;
    std::size_t lanes_;
    std::ptrdiff_t pitch_ = 0;
    std::size_t matrix_reals_ = 0;
};

template <class Real>
class ColumnTransform final : public ColumnStrips<Real> {
public:
    ColumnTransform(const AxisProblem<Real>& problem, Isa isa)
        : ColumnStrips<Real>(problem, shared_fft(problem, isa), isa), gathers_(!problem.from.is_column()),
          scatters_(!problem.to.is_column()), stage_(this->fft().is_single_pass() ? 0 : 1) {
        this->plan_strips(stage_ + (gathers_ || scatters_ ? 1 : 0), problem.length);
    }

    [[nodiscard]] LineFft<Real> line_fft() const override {
        if (gathers_ || scatters_) return {};
        return {.across = {}, .columns = &this->fft()};
    }

private:
    static std::shared_ptr<const ColumnFft<Real>> shared_fft(const AxisProblem<Real>& problem, Isa isa) {
        // One kernel has the lines of all its legs in the first-level cache at once.
        const std::size_t most_whole_bytes = caches().first / 3 * 2;
        const std::size_t pitch = std::max(magnitude(problem.from.stride), magnitude(problem.to.stride));
        if (problem.length * pitch * sizeof(Real) <= most_whole_bytes &&
            2 * problem.neighbours % lanes_of<Real>(isa) == 0)
            if (auto whole = ColumnFft<Real>::whole(problem.length, isa)) return whole;
        return ColumnFft<Real>::shared(problem.length, isa, is_crowded(problem.from) || is_crowded(problem.to));
    }

    /// Whether the legs of a pass through the array fall into one or two sets of the first-level cache.
    static bool is_crowded(const Lines& lines) {
        constexpr std::size_t way_bytes = 4096;
        return lines.is_column() &&
               lines.points * magnitude(lines.stride) * sizeof(Real) % (cache_ways * way_bytes) == 0;
    }

    void run_strip(const AxisArrays<Real>& strip, std::size_t lines, Real* work, unsigned /*threads*/) const override {
        const AxisProblem<Real>& problem = this->problem();
        Columns<const Real> in = this->in_array(strip.in.re, problem.from.stride, lines);
        Columns<Real> out = this->in_array(strip.out.re, problem.to.stride, lines);
        if (gathers_) {
            const Columns<Real> stage = this->stage(work, stage_, lines);
            this->gather(problem.from, strip, lines, stage.data, stage.pitch, 2);
            in = stage.read_only();
        }
        if (scatters_) out = this->stage(work, stage_, lines);
        this->fft().run(in, this->whole(work), out, 2 * lines, problem.direction);
        if (scatters_) this->scatter(problem.to, strip.out, lines, out.data, out.pitch, 2);
    }

    bool gathers_, scatters_;
    std::size_t stage_; // which matrix of the working memory
};

FALTUNG_END_NAMESPACE
