// A filter's taps for any fraction of a sample, as piecewise cubics: the Farrow structure.
#pragma once

#include "../base/pi.hpp"
#include "kaiser_sinc.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

class CubicTaps {
public:
    /// Cubics through Chebyshev's nodes miss a tone that turns by ω in a segment by ω⁴/3072 of its height.
    static int segment_bits_for(double highest_frequency, double attenuation) {
        const double most_turn = std::pow(3072 * std::pow(10.0, -(attenuation + margin) / 20), 0.25);
        int bits = 0;
        while (std::ldexp(most_turn, bits) < 2 * pi<double> * highest_frequency) ++bits;
        return bits;
    }

    /// Rows are padded with zeros to `length`.
    CubicTaps(const KaiserSinc& filter, int segment_bits, std::size_t length)
        : segments_(std::size_t{1} << segment_bits), length_(length), coefficients_(segments_ * 4 * length) {
        for (std::size_t segment = 0; segment < segments_; ++segment)
            for (std::size_t k = 0; k < filter.taps(); ++k) {
                std::array<double, 4> cubic{};
                for (std::size_t i = 0; i < 4; ++i)
                    cubic[i] =
                        filter.tap(k, (static_cast<double>(segment) + nodes[i]) / static_cast<double>(segments_));
                interpolate(cubic);
                for (std::size_t power = 0; power < 4; ++power)
                    coefficients_[(segment * 4 + power) * length + k] = cubic[power];
            }
    }

    [[nodiscard]] std::size_t size() const { return coefficients_.size(); }

    /// Writes all size() coefficients, packed as CubicRows says.
    template <class Real>
    void pack(std::size_t lanes, Real* to) const {
        for (std::size_t segment = 0; segment < segments_; ++segment)
            for (std::size_t k = 0; k < length_; k += lanes)
                for (std::size_t power = 0; power < 4; ++power)
                    for (std::size_t lane = 0; lane < lanes; ++lane)
                        *to++ = static_cast<Real>(coefficients_[(segment * 4 + power) * length_ + k + lane]);
    }

    /// Writes the row for a fraction from 0 up to 1.
    template <class Real>
    void row(double fraction, Real* taps) const {
        const double place = fraction * static_cast<double>(segments_);
        const auto segment = static_cast<std::size_t>(place);
        const double t = place - static_cast<double>(segment);
        const double* c = &coefficients_[segment * 4 * length_];
        for (std::size_t k = 0; k < length_; ++k, ++c)
            taps[k] = static_cast<Real>(c[0] + t * (c[length_] + t * (c[2 * length_] + t * c[3 * length_])));
    }

private:
    /// Decibels by which the cubics' error lies below the stop band.
    static constexpr double margin = 15;
    static constexpr std::array<double, 4> nodes{0.03806, 0.30866, 0.69134, 0.96194};

    /// From the values at the nodes, through Newton's divided differences, to the coefficients of the powers.
    static void interpolate(std::array<double, 4>& c) {
        for (std::size_t order = 1; order < 4; ++order)
            for (std::size_t i = 3; i >= order; --i) c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
        for (std::size_t node = 3; node-- > 0;)
            for (std::size_t i = node; i < 3; ++i) c[i] -= nodes[node] * c[i + 1];
    }

    std::size_t segments_, length_;
    std::vector<double> coefficients_; // by segment, then by power, then by tap
};

FALTUNG_END_NAMESPACE
