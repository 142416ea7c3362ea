// The Kaiser window, I₀(β·√(1 − u²))/I₀(β) for u from −1 to 1.
#pragma once

#include "../base/samples.hpp"

#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A little above this, I₀(β) overflows a double.
inline constexpr double max_kaiser_beta = 700;

/// The modified Bessel function is I₀(x) = Σ (x²/4)^k/k!², so the window is a polynomial in 1 − u². Every term is
/// positive, so nothing cancels.
template <RealType Real>
class KaiserWindow {
public:
    explicit KaiserWindow(Real beta_squared = 0) {
        Real sum = 0;
        for (Real term = 1, k = 1; sum + term > sum; term *= beta_squared / (4 * k * k), ++k)
            sum += coefficients_.emplace_back(term);
        for (Real& coefficient : coefficients_) coefficient /= sum;
    }

    /// Zero beyond the edges.
    [[nodiscard]] Real operator()(Real u) const {
        const Real v = (1 - u) * (1 + u);
        if (v < 0) return 0;
        Real sum = 0;
        for (std::size_t k = coefficients_.size(); k-- > 0;) sum = sum * v + coefficients_[k];
        return sum;
    }

private:
    std::vector<Real> coefficients_;
};

FALTUNG_END_NAMESPACE
