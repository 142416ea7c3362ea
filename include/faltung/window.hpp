// The tapers that filter design and spectrum measurement multiply by.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/non_finite.hpp"
#include "detail/base/samples.hpp"
#include "detail/design/window_shape.hpp"
#include "detail/design/window_values.hpp"

#include <cstddef>
#include <initializer_list>
#include <span>
#include <vector>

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
        Window window = rectangular();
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
    using Shape = detail::WindowShape;

    constexpr explicit Window(Shape shape, double parameter = 0) : shape_(shape), parameter_(parameter) {}

    template <class Real>
    [[nodiscard]] std::vector<Real> sample(std::size_t n, std::size_t width) const {
        const std::span<const long double> values = values_.get();
        if (values.empty()) return detail::sample_window<Real>(shape_, parameter_, n, width);
        if (values.size() != n)
            detail::fail("Window", {"the window was made from ", values.size(), " values, but ", n, " are needed"});
        return {values.begin(), values.end()};
    }

    Shape shape_;
    double parameter_;
    detail::WindowValues values_; // if there are any, they stand in for the shape
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
