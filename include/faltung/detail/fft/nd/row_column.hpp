// The row-column algorithm: the DFT of an array is the 1-D DFT along each of its axes in turn.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../fft_options.hpp"
#include "../real/real_planner.hpp"
#include "axis_fft.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The shape of an array's spectrum. That of a real array keeps bins 0 to n/2 of the last axis.
inline Shape spectrum_shape(Shape shape, Domain domain) {
    if (domain == Domain::real && !shape.empty() && shape.back() > 0) shape.back() = shape.back() / 2 + 1;
    return shape;
}

/// Fails if the shape or the options are impossible, and returns the number of elements.
inline std::size_t check_fftn(const char* function, const Shape& shape, const FftOptions& options) {
    const std::size_t elements = checked_elements(function, shape);
    for (const std::size_t length : shape) check_fft(function, length, options);
    return elements;
}

/// `work` holds work_reals() in every call; if it is null, the call borrows what it needs.
template <class Real, Domain Kind>
class RowColumn {
public:
    RowColumn(const char* function, const Shape& shape, const FftOptions& options)
        : shape_(shape), size_(check_fftn(function, shape, options)), threads_(options.threads) {
        const auto points = static_cast<long double>(size_);
        const auto factor = static_cast<Real>(1 / (options.norm == Norm::ortho ? std::sqrt(points) : points));
        if (options.norm == Norm::forward || options.norm == Norm::ortho) forward_scale_ = factor;
        if (options.norm == Norm::backward || options.norm == Norm::ortho) inverse_scale_ = factor;

        std::size_t last = shape.size() - 1;
        while (Kind == Domain::complex && last > 0 && shape[last] == 1) --last;
        length_ = shape[last];
        if constexpr (Kind == Domain::real)
            rows_ = plan_real_fft<Real>(length_, options.algorithm, active_isa());
        else
            rows_ = plan_transform<Real>(length_, options.algorithm, active_isa());
        const std::size_t row_bytes = 2 * row_bins() * sizeof(Real);
        if (2 * bins() * sizeof(Real) > cached_array_bytes && row_bytes >= least_staged && row_bytes <= most_staged)
            stage_reals_ = whole_lines<Real>(2 * row_bins());
        pass_reals_ = stage_reals_ + rows_->work_reals();
        for (std::size_t axis = last, columns = row_bins(); axis-- > 0; columns *= shape[axis]) {
            if (shape[axis] == 1) continue;
            axes_.emplace_back(bins() / columns / shape[axis], shape[axis], columns, options.algorithm, active_isa());
            pass_reals_ = std::max(pass_reals_, axes_.back().work_reals());
        }
    }

    [[nodiscard]] const Shape& shape() const { return shape_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bins() const { return size_ / length_ * row_bins(); }

    /// A real inverse needs room for a whole spectrum, since it must leave its input alone.
    [[nodiscard]] std::size_t work_reals() const {
        return pass_reals_ + (Kind == Domain::real && !axes_.empty() ? whole_lines<Real>(2 * bins()) : 0);
    }

    [[nodiscard]] std::string describe() const {
        std::string words =
            text({name_of(shape_), Kind == Domain::real ? " reals" : " points", "; rows ", rows_->describe()});
        for (const AxisFft<Real>& axis : axes_) words += "; " + axis.describe();
        return words;
    }

    void forward(const Real* in, Real* out, Real* work) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : pass_reals_);
        if (work == nullptr) work = borrowed.data();
        run_rows(in, out, {false, forward_scale_}, work);
        for (const AxisFft<Real>& axis : axes_) axis.run(out, out, false, work, threads_);
    }

    void inverse(const Real* in, Real* out, Real* work) const {
        Scratch<Real> borrowed(work != nullptr ? 0 : work_reals());
        if (work == nullptr) work = borrowed.data();
        if constexpr (Kind == Domain::real) { // the rows become real only after all other axes
            for (const AxisFft<Real>& axis : axes_) {
                axis.run(in, work + pass_reals_, true, work, threads_);
                in = work + pass_reals_;
            }
            run_rows(in, out, {true, inverse_scale_}, work);
        } else {
            run_rows(in, out, {true, inverse_scale_}, work);
            for (const AxisFft<Real>& axis : axes_) axis.run(out, out, true, work, threads_);
        }
    }

private:
    // A transform reads its row in strides, which the processor does not fetch ahead. So the rows of an array that
    // is too large for the cache are first copied in order, if they are long enough to matter and fit the cache.
    static constexpr std::size_t cached_array_bytes = 2 << 20;
    static constexpr std::size_t least_staged = 2048, most_staged = 128 << 10; // bytes

    [[nodiscard]] std::size_t row_bins() const { return Kind == Domain::real ? length_ / 2 + 1 : length_; }

    void run_rows(const Real* in, Real* out, Direction<Real> direction, Real* work) const {
        const std::size_t count = size_ / length_;
        if (stage_reals_ == 0) return run_batch(*rows_, in, out, count, direction, work, threads_);
        const std::size_t from = rows_->in_reals(direction);
        const std::size_t to = rows_->out_reals(direction);
        const double cost = transform_cost<Real>(count * from, length_);
        parallel_for(threads_for(threads_, cost), count, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : stage_reals_ + rows_->work_reals());
            Real* stage = begin == 0 ? work : own.data();
            for (std::size_t row = begin; row < end; ++row) {
                std::copy_n(in + row * from, from, stage);
                rows_->run(stage, out + row * to, direction, stage + stage_reals_, 1);
            }
        });
    }

    Shape shape_;
    std::size_t size_;
    unsigned threads_;
    Real forward_scale_ = 1, inverse_scale_ = 1;
    std::size_t length_ = 1;      // of a row
    std::size_t stage_reals_ = 0; // for a copy of one, if that pays
    std::size_t pass_reals_ = 0;  // the working memory of the most demanding axis
    std::shared_ptr<const Transform<Real>> rows_;
    std::vector<AxisFft<Real>> axes_; // from the last but one to the first
};

FALTUNG_END_NAMESPACE
