// What the free functions for cosine and sine transforms share.
#pragma once

#include "../../base/layout/checked_layout.hpp"
#include "../../base/samples.hpp"
#include "cosine_options.hpp"
#include "r2r_array.hpp"

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

inline constexpr std::size_t max_cached_rank = 4;

/// A small array takes about as long to plan as to transform, so the cache keeps its plan.
template <class Real>
struct SmallR2rArray : RowColumn<Real> {
    explicit SmallR2rArray(RowColumn<Real> plan) : RowColumn<Real>(std::move(plan)) {}

    /// Roughly. The 1-D transforms are in the cache on their own account.
    [[nodiscard]] std::size_t bytes() const { return sizeof(*this) + max_cached_rank * sizeof(RowTransform<Real>); }
};

/// The shape and the scaling of a small row-major array that is transformed along all its axes, in 30 bits; or 0.
inline std::size_t small_array_key(const ArrayLayout& layout, const FftOptions& options, bool is_scaled) {
    constexpr std::size_t bits = 7; // of a length
    if (layout.shape.size() > max_cached_rank || !layout.axes.empty() || !layout.signal_strides.empty() ||
        !layout.spectrum_strides.empty() || options.algorithm != Algorithm::automatic)
        return 0;
    std::size_t key = 0;
    for (const std::size_t length : layout.shape) {
        if (length >> bits != 0) return 0;
        key = key << bits | length;
    }
    return key << 2 | (!is_scaled ? 0U : options.norm == Norm::ortho ? 1U : 2U);
}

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
        const auto plan = [&] {
            return plan_r2r_array(layout.shape, along, from.strides, checked.output(inverse).strides, scale);
        };
        const auto run = [&](const RowColumn<Real>& axes) {
            axes.run(address_of(promoted<Real>(x).data() + from.origin), address_of(y.data()), nullptr,
                     options.threads);
        };
        R2rProblem key = along[0].problem;
        key.n = small_array_key(layout, options, scale != 1);
        if (key.n == 0)
            run(plan());
        else
            run(*cached_r2r<SmallR2rArray<Real>>(key, active_isa(),
                                                 [&] { return share<SmallR2rArray<Real>>(plan()); }));
        return y;
    }
};

FALTUNG_END_NAMESPACE
