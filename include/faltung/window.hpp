// The tapers that filter design and spectrum measurement multiply by.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/non_finite.hpp"
#include "detail/base/pi.hpp"
#include "detail/base/samples.hpp"
#include "detail/design/window_values.hpp"

#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The modified Bessel function I₀(x) = Σ ((x/2)^k / k!)². Every term is positive, so nothing cancels.
template <RealType Real>
Real bessel_i0(Real x) {
    Real sum = 0;
    Real term = 1;
    for (Real k = 1; sum + term > sum; ++k) {
        sum += term;
        term *= x * x / (4 * k * k);
    }
    return sum;
}

/// A little above this, I₀(β) overflows a double.
FALTUNG_HIDDEN inline constexpr double max_kaiser_beta = 700;

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// The shape of a window, of any length. `Window::hann().periodic(256)` gives the values.
class Window {
public:
    [[nodiscard]] static constexpr Window rectangular() { return Window(Shape::rectangular); }
    [[nodiscard]] static constexpr Window hann() { return Window(Shape::hann); }
    [[nodiscard]] static constexpr Window hamming() { return Window(Shape::hamming); }
    [[nodiscard]] static constexpr Window blackman() { return Window(Shape::blackman); }
    [[nodiscard]] static constexpr Window blackman_harris() { return Window(Shape::blackman_harris); }

    /// Reads a tone's amplitude to 0.01 dB wherever it lies between two bins.
    [[nodiscard]] static constexpr Window flat_top() { return Window(Shape::flat_top); }

    /// A larger `beta` lowers the side lobes and widens the main lobe; 0 is rectangular.
    /// Throws std::invalid_argument unless `beta` is from 0 to 700.
    [[nodiscard]] static Window kaiser(double beta) {
        if (!detail::is_finite(beta) || beta < 0 || beta > detail::max_kaiser_beta)
            detail::fail("Window::kaiser", {"beta is ", beta, ", but must be from 0 to ", detail::max_kaiser_beta});
        return Window(Shape::kaiser, beta);
    }

    /// Flat, with cosine slopes over the part `alpha` of its length: 0 is rectangular, and 1 is Hann.
    /// Throws std::invalid_argument unless `alpha` is from 0 to 1.
    [[nodiscard]] static Window tukey(double alpha = 0.5) {
        detail::require_within("Window::tukey", "sloping part", alpha, 0, 1);
        return Window(Shape::tukey, alpha);
    }

    /// With a standard deviation of `deviation` samples. Throws std::invalid_argument unless that is positive.
    [[nodiscard]] static Window gaussian(double deviation) {
        detail::require_positive("Window::gaussian", "deviation", deviation);
        return Window(Shape::gaussian, deviation);
    }

    /// A copy of these values, which are both its symmetric and its periodic form. Asking it for any other length
    /// throws std::invalid_argument, and so does this if there is no value or one is not finite.
    template <detail::RealRange Values = std::initializer_list<double>>
    [[nodiscard]] static Window from_values(const Values& values) {
        const auto wide = detail::promoted<long double>(values);
        detail::require_nonzero("Window::from_values", "number of values", wide.size());
        detail::require_finite<long double>("Window::from_values", "value", wide);
        Window window(Shape::values);
        window.values_ = detail::WindowValues(wide);
        return window;
    }

    /// `n` values with w[j] = w[n − 1 − j] exactly, for filter design. One value alone is 1. O(n).
    template <detail::RealType Real = double>
    [[nodiscard]] std::vector<Real> symmetric(std::size_t n) const {
        return sample<Real>(n, n - 1);
    }

    /// The first `n` values of the symmetric window of n + 1, for spectra. One value alone is 1. O(n).
    template <detail::RealType Real = double>
    [[nodiscard]] std::vector<Real> periodic(std::size_t n) const {
        return sample<Real>(n, n);
    }

private:
    enum class Shape : unsigned char {
        rectangular,
        hann,
        hamming,
        blackman,
        blackman_harris,
        flat_top,
        kaiser,
        tukey,
        gaussian,
        values
    };

    constexpr explicit Window(Shape shape, double parameter = 0) : shape_(shape), parameter_(parameter) {}

    // The shape at u = 0 in the centre to u = 1 at the edge, which lies `half` samples away.
    template <class Real>
    [[nodiscard]] Real height(Real u, Real half) const {
        const auto cosine = [u](Real harmonic) { return std::cos(detail::pi<Real> * harmonic * u); };
        const auto parameter = static_cast<Real>(parameter_);
        switch (shape_) {
        case Shape::rectangular:
        case Shape::values: break;
        case Shape::hann: return (1 + cosine(1)) / 2;
        case Shape::hamming: return (54 + 46 * cosine(1)) / 100;
        case Shape::blackman: return (1 + cosine(1)) * (34 + 16 * cosine(1)) / 100; // 42 + 50·cos πu + 8·cos 2πu
        case Shape::blackman_harris: return (35875 + 48829 * cosine(1) + 14128 * cosine(2) + 1168 * cosine(3)) / 100000;
        case Shape::flat_top:
            return (215578950 + 416631580 * cosine(1) + 277263158 * cosine(2) + 83578947 * cosine(3) +
                    6947368 * cosine(4)) /
                   1000000000;
        case Shape::kaiser: return detail::bessel_i0(parameter * std::sqrt((1 - u) * (1 + u)));
        case Shape::tukey: return 1 - u >= parameter ? 1 : (1 - std::cos(detail::pi<Real> * (1 - u) / parameter)) / 2;
        case Shape::gaussian: return std::exp(-(u * half / parameter) * (u * half / parameter) / 2);
        }
        return 1;
    }

    // The first `n` values of the window whose edges are at 0 and `width`.
    template <class Real>
    [[nodiscard]] std::vector<Real> sample(std::size_t n, std::size_t width) const {
        using Wide = std::common_type_t<Real, double>;
        if (shape_ == Shape::values) {
            const std::span<const long double> values = values_.get();
            if (values.size() != n)
                detail::fail("Window", {"the window was made from ", values.size(), " values, but ", n, " are needed"});
            return {values.begin(), values.end()};
        }
        std::vector<Real> w(n, 1);
        if (n < 2) return w;
        const auto span = static_cast<Wide>(width);
        const Wide peak = shape_ == Shape::kaiser ? height<Wide>(0, 0) : 1;
        for (std::size_t j = 0; 2 * j <= width; ++j) {
            w[j] = static_cast<Real>(height(static_cast<Wide>(width - 2 * j) / span, span / 2) / peak);
            if (width - j < n) w[width - j] = w[j];
        }
        return w;
    }

    Shape shape_;
    double parameter_;
    detail::WindowValues values_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
