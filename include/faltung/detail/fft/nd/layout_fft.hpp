// From an ArrayLayout and the options of a transform to its axis transforms, and the checks of a call's buffers.
#pragma once

#include "../../base/ownership.hpp"
#include "../fft_options.hpp"
#include "real_inverse.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The norm counts the points of the transformed axes.
template <class Real>
Direction<Real> direction_of(const Shape& shape, const std::vector<std::size_t>& axes, Norm norm, bool inverse) {
    if (norm != Norm::ortho && norm != (inverse ? Norm::backward : Norm::forward)) return {inverse, 1};
    long double points = 1;
    for (const std::size_t axis : axes) points *= static_cast<long double>(shape[axis]);
    return {inverse, static_cast<Real>(1 / (norm == Norm::ortho ? std::sqrt(points) : points))};
}

template <class Real, Domain Kind>
class FftLayout : public CheckedLayout {
public:
    /// Fails if the options are impossible for a length.
    FftLayout(const char* function, CheckedLayout layout, const FftOptions& options)
        : CheckedLayout(std::move(layout)), options_(options) {
        for (const std::size_t axis : axes) check_fft(function, signal.shape[axis], options_);
        const std::size_t halved = axes.back();
        for (std::size_t axis = 0; axis < signal.shape.size(); ++axis) {
            const std::ptrdiff_t stride = spectrum.strides[axis];
            if (Kind == Domain::real && axis == halved)
                fits_in_place_ &= signal.shape[axis] == 1 || (signal.strides[axis] == 1 && stride == 1);
            else
                fits_in_place_ &= signal.strides[axis] == (Kind == Domain::real ? 2 * stride : stride);
        }
    }

    [[nodiscard]] unsigned threads() const { return options_.threads; }
    [[nodiscard]] bool fits_in_place() const { return fits_in_place_; }
    [[nodiscard]] bool can_run(bool inverse) const { return signal.elements > 0 && output(inverse).distinct; }

    /// `form` is that of the complex arrays.
    [[nodiscard]] ArrayProblem<Real> problem(bool inverse, Form form = Form::interleaved) const {
        const auto stored = [&](const Strided& array) {
            return stored_as(Kind == Domain::real && &array == &signal ? Form::real : form, array.strides);
        };
        return {signal.shape,
                axes,
                stored(input(inverse)),
                stored(output(inverse)),
                direction_of<Real>(signal.shape, axes, options_.norm, inverse),
                options_.algorithm};
    }

    /// Fails unless the spans can be the input and the output. Tells whether they are the same array.
    template <class From, class To>
    FALTUNG_INLINE bool check(const char* function, std::span<const From> in, std::span<To> out, bool inverse) const {
        require_spans(function, in.size(), out.size(), inverse);
        return overlap(in.first(input(inverse).reach), out.first(output(inverse).reach)) &&
               check_overlap(function, in.data(), out.data(), sizeof(To));
    }

    /// Fails unless the spans can be the two parts of the output.
    void check_parts(const char* function, std::span<Real> re, std::span<Real> im, bool inverse) const {
        if (meet(output(inverse), re.data(), im.data(), sizeof(Real)))
            fail(function, {"the real and the imaginary parts of the output overlap"});
    }

private:
    /// Whether two arrays of the same strides share a byte.
    static bool meet(const Strided& array, const void* first, const void* second, std::size_t element_bytes) {
        const auto a = reinterpret_cast<std::uintptr_t>(first);
        const auto b = reinterpret_cast<std::uintptr_t>(second);
        const std::size_t bytes = a < b ? b - a : a - b;
        return array.meets_itself(bytes / element_bytes) || array.meets_itself(divide_up(bytes, element_bytes));
    }

    /// Spans may overlap if the arrays are the same, or lie in each other's gaps, as two channels do.
    bool check_overlap(const char* function, const void* in, const void* out, std::size_t element_bytes) const {
        if (in == out && fits_in_place_) return true;
        if (Kind == Domain::complex && fits_in_place_ && !meet(signal, in, out, element_bytes)) return false;
        const char* cause = "";
        if (Kind == Domain::complex)
            cause = fits_in_place_ ? ", but are not the same buffer" : ", but their strides differ";
        if (Kind == Domain::real && (signal.has_strides || spectrum.has_strides))
            cause = ", but in place they must start together, and each row of reals must be padded to its row of bins";
        fail(function, {"the input and the output overlap", cause});
    }

    FftOptions options_;
    bool fits_in_place_ = true;
};

/// All that an FftnPlan can run.
template <class Real>
struct ComplexArrayFft {
    ComplexArrayFft(const char* function, const ArrayLayout& given, const FftOptions& options)
        : layout(function, {function, given, Domain::complex}, options) {
        for (std::size_t i = 0; i < 2; ++i) {
            if (!layout.can_run(i == 1)) continue;
            interleaved[i] = RowColumn<Real>::template planned<Domain::complex>(layout.problem(i == 1));
            split[i] = RowColumn<Real>::template planned<Domain::complex>(layout.problem(i == 1, Form::split));
            work_reals = std::max({work_reals, interleaved[i].work_reals(), split[i].work_reals()});
        }
    }

    FftLayout<Real, Domain::complex> layout;
    RowColumn<Real> interleaved[2], split[2]; // by inverse
    std::size_t work_reals = 0;
};

/// All that a RealFftnPlan can run.
template <class Real>
struct RealArrayFft {
    template <RealLines Where>
    RealArrayFft(const char* function, const ArrayLayout& given, const FftOptions& options, RealLinesTag<Where> where)
        : layout(function, {function, given, Domain::real}, options) {
        if (layout.can_run(false))
            forward = RowColumn<Real>::template planned<Domain::real, Where>(layout.problem(false));
        if (layout.can_run(true)) inverse[0] = {layout.problem(true), false, where};
        if (layout.can_run(true) && layout.fits_in_place()) inverse[1] = {layout.problem(true), true, where};
        work_reals = std::max({forward.work_reals(), inverse[0].work_reals(), inverse[1].work_reals()});
    }

    FftLayout<Real, Domain::real> layout;
    RowColumn<Real> forward;
    RealInverse<Real> inverse[2]; // by whether it is in place
    std::size_t work_reals = 0;
};

template <class Real>
std::shared_ptr<const ComplexArrayFft<Real>> plan_complex_array(const ArrayLayout& layout, const FftOptions& options) {
    return share<ComplexArrayFft<Real>>("FftnPlan", layout, options);
}

template <class Real, RealLines Where>
std::shared_ptr<const RealArrayFft<Real>> plan_real_array(const ArrayLayout& layout, const FftOptions& options) {
    return share<RealArrayFft<Real>>("RealFftnPlan", layout, options, RealLinesTag<Where>());
}

/// Plans a transform and runs it once.
template <class Real, Domain Kind, RealLines Where>
void transform_once(const ArrayProblem<Real>& problem, const Real* in, Real* out, unsigned threads) {
    RowColumn<Real>::template planned<Kind, Where>(problem).run(address_of(in), address_of(out), nullptr, threads);
}

/// The same from a half spectrum back to reals.
template <class Real, RealLines Where>
void invert_once(const ArrayProblem<Real>& problem, const Real* in, Real* out, unsigned threads) {
    RealInverse<Real>(problem, false, RealLinesTag<Where>()).run(address_of(in), address_of(out), nullptr, threads);
}

/// Element (0, 0, ...) of an array in its span.
template <class Sample>
auto origin_of(const Strided& array, std::span<Sample> span) {
    return address_of(reals(span.data() + array.origin));
}

FALTUNG_PRECOMPILED_REALS(plan_complex_array)
FALTUNG_PRECOMPILED(plan_real_array<float, RealLines::anywhere>)
FALTUNG_PRECOMPILED(plan_real_array<float, RealLines::rows>)
FALTUNG_PRECOMPILED(plan_real_array<double, RealLines::anywhere>)
FALTUNG_PRECOMPILED(plan_real_array<double, RealLines::rows>)
FALTUNG_PRECOMPILED(transform_once<float, Domain::complex, RealLines::anywhere>)
FALTUNG_PRECOMPILED(transform_once<float, Domain::real, RealLines::anywhere>)
FALTUNG_PRECOMPILED(transform_once<float, Domain::real, RealLines::rows>)
FALTUNG_PRECOMPILED(transform_once<double, Domain::complex, RealLines::anywhere>)
FALTUNG_PRECOMPILED(transform_once<double, Domain::real, RealLines::anywhere>)
FALTUNG_PRECOMPILED(transform_once<double, Domain::real, RealLines::rows>)
FALTUNG_PRECOMPILED(invert_once<float, RealLines::anywhere>)
FALTUNG_PRECOMPILED(invert_once<float, RealLines::rows>)
FALTUNG_PRECOMPILED(invert_once<double, RealLines::anywhere>)
FALTUNG_PRECOMPILED(invert_once<double, RealLines::rows>)

FALTUNG_END_NAMESPACE
