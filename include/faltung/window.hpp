// The tapers that filter design and spectrum measurement multiply by.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/error.hpp"
#include "detail/base/non_finite.hpp"
#include "detail/base/samples.hpp"
#include "detail/toolbox/phasor.hpp"

#include <cmath>
#include <cstddef>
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

    /// A larger `beta` lowers the side lobes and widens the main lobe; 0 is rectangular.
    /// Throws std::invalid_argument unless `beta` is from 0 to 700.
    [[nodiscard]] static Window kaiser(double beta) {
        if (!detail::is_finite(beta) || beta < 0 || beta > detail::max_kaiser_beta)
            detail::fail("Window::kaiser", {"beta is ", beta, ", but must be from 0 to ", detail::max_kaiser_beta});
        return Window(Shape::kaiser, beta);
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
    enum class Shape : unsigned char { rectangular, hann, hamming, blackman, kaiser };

    constexpr explicit Window(Shape shape, double beta = 0) : shape_(shape), beta_(beta) {}

    // The shape, up to a factor, at u = 0 in the centre to u = 1 at the edge.
    template <class Real>
    [[nodiscard]] Real height(Real u) const {
        const auto cosine = [u] { return std::cos(detail::pi<Real> * u); };
        switch (shape_) {
        case Shape::rectangular: break;
        case Shape::hann: return 1 + cosine();
        case Shape::hamming: return 54 + 46 * cosine();
        case Shape::blackman: return (1 + cosine()) * (34 + 16 * cosine()); // 42 + 50·cos πu + 8·cos 2πu
        case Shape::kaiser: return detail::bessel_i0(static_cast<Real>(beta_) * std::sqrt((1 - u) * (1 + u)));
        }
        return 1;
    }

    // The first `n` values of the window whose edges are at 0 and `width`.
    template <class Real>
    [[nodiscard]] std::vector<Real> sample(std::size_t n, std::size_t width) const {
        using Wide = std::common_type_t<Real, double>;
        std::vector<Real> w(n, 1);
        if (n < 2) return w;
        const Wide peak = height(Wide{0});
        for (std::size_t j = 0; 2 * j <= width; ++j) {
            w[j] = static_cast<Real>(height(static_cast<Wide>(width - 2 * j) / static_cast<Wide>(width)) / peak);
            if (width - j < n) w[width - j] = w[j];
        }
        return w;
    }

    Shape shape_;
    double beta_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
