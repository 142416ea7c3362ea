// What the free functions for cosine and sine transforms share.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../../base/samples.hpp"
#include "cosine_options.hpp"
#include "r2r_array.hpp"

#include <concepts>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct WaveCall {
    const char* function;
    Wave wave;
    bool inverse;
    long long type;

    WaveCall(const char* name, Wave kind, bool is_inverse, std::integral auto number)
        : function(name), wave(kind), inverse(is_inverse), type(static_cast<long long>(number)) {}

    /// An empty array has its type and options checked too, at a length that suits them all.
    [[nodiscard]] R2rProblem problem(std::size_t n, const FftOptions& options) const {
        const R2rProblem forward = checked_r2r(function, wave, type, n > 0 ? n : type == 1 ? 3 : 2, options);
        return inverse ? forward.inverse() : forward;
    }

    template <class X>
    auto operator()(const X& x, const FftOptions& options) const {
        using Real = CommonReal<X>;
        const R2rProblem line = problem(size_of(x), options);
        std::vector<Real> y(size_of(x));
        if (y.empty()) return y;
        const Real scale = norm_factor<Real>(options.norm, inverse, static_cast<long double>(line.period()));
        plan_r2r<Real>(line, active_isa())
            ->run(promoted<Real>(x).data(), y.data(), {false, scale}, nullptr, options.threads);
        return y;
    }

    template <class X>
    auto operator()(const X& x, const ArrayLayout& layout, const FftOptions& options) const {
        using Real = CommonReal<X>;
        const CheckedLayout checked(function, layout, Domain::complex, inverse ? Given::spectrum : Given::signal);
        const Strided& from = checked.input(inverse);
        from.require_span(function, "input", size_of(x));
        std::vector<R2rAlong> along(checked.axes.size());
        long double period = 1;
        for (std::size_t i = 0; i < along.size(); ++i) {
            along[i] = {checked.axes[i], problem(layout.shape[checked.axes[i]], options)};
            period *= static_cast<long double>(along[i].problem.period());
        }
        std::vector<Real> y(from.elements);
        if (y.empty()) return y;
        const Real scale = norm_factor<Real>(options.norm, inverse, period);
        plan_r2r_array(layout.shape, along, from.strides, checked.output(inverse).strides, scale)
            .run(address_of(promoted<Real>(x).data() + from.origin), address_of(y.data()), nullptr, options.threads);
        return y;
    }
};

FALTUNG_END_NAMESPACE
