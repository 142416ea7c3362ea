// The polynomial through given points, in Lagrange's barycentric form, which stays accurate at thousands of points.
#pragma once

#include "../base/macros.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

class Barycentric {
public:
    /// The nodes are distinct, and from −1 to 1. O(n²).
    explicit Barycentric(std::vector<double> nodes) : nodes_(std::move(nodes)), weights_(nodes_.size()) {
        // A weight is 1/Π(xₖ − xⱼ). The exponents are kept apart, since the products leave the range of a double.
        constexpr std::size_t safe_factors = 16;
        std::vector<int> exponents(nodes_.size());
        int least = 0;
        for (std::size_t k = 0; k < nodes_.size(); ++k) {
            double product = 1;
            for (std::size_t first = 0; first < nodes_.size(); first += safe_factors) {
                for (std::size_t j = first; j < std::min(first + safe_factors, nodes_.size()); ++j)
                    product *= j == k ? 1 : nodes_[k] - nodes_[j];
                int exponent = 0;
                product = std::frexp(product, &exponent);
                exponents[k] += exponent;
            }
            weights_[k] = 1 / product;
            least = k == 0 ? exponents[k] : std::min(least, exponents[k]);
        }
        for (std::size_t k = 0; k < nodes_.size(); ++k) weights_[k] = std::ldexp(weights_[k], least - exponents[k]);
    }

    /// Up to a common factor. Σ weight·value is 0 exactly if the polynomial's degree is less than the nodes allow.
    [[nodiscard]] const std::vector<double>& weights() const { return weights_; }

    /// At `x`, the polynomial that has these values at the nodes. O(n).
    [[nodiscard]] double operator()(const std::vector<double>& values, double x) const {
        double above = 0, below = 0;
        for (std::size_t k = 0; k < nodes_.size(); ++k) {
            if (x == nodes_[k]) return values[k];
            const double term = weights_[k] / (x - nodes_[k]);
            above += term * values[k];
            below += term;
        }
        return above / below;
    }

private:
    std::vector<double> nodes_, weights_;
};

FALTUNG_END_NAMESPACE
