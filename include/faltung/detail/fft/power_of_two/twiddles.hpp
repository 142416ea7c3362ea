// The twiddles of a power of two.
#pragma once

#include "../../core/roots.hpp"
#include "power_of_two_shape.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
class PowerOfTwoTwiddles {
public:
    explicit PowerOfTwoTwiddles(const PowerOfTwoShape<Real>& shape)
        : roots_(shape.samples), n_(shape.samples), lanes_(lanes_of<Real>(shape.isa)) {
        for (std::size_t lane = 0; lane < lanes_; ++lane)
            points_[lane] = shape.is_real ? lane : held_point(lane, lanes_, lanes_, shape.table->zipped_points);
    }

    /// Writes those of a pass over blocks of `reals`, and returns their end.
    ///
    /// `mirrors` is for the last pass of a real signal, about half of whose rows have a k past m/2. Such a row y stands
    /// for the row m − k, which is conj(y[j])·e^(−2πij/width). So it gets the further twiddle i·e^(2πij/width), after
    /// which the row pass need only swap its real and imaginary parts.
    FALTUNG_NOINLINE Real* write(Real* next, std::size_t reals, std::size_t radix, bool is_real_block,
                                 bool mirrors) const {
        const std::size_t leg_points = reals / 2 / radix;
        const std::size_t unit = n_ / (is_real_block ? reals : reals / 2);
        for (std::size_t first = 0; first < leg_points; first += lanes_)
            for (std::size_t leg = 1; leg < radix; ++leg, next += 2 * lanes_) {
                const std::size_t bin = is_real_block ? real_bin_in(leg, radix) : leg;
                const bool is_mirror = mirrors && (is_real_block ? bin > radix : leg >= radix / 2);
                const std::size_t factor = bin * unit + (is_mirror ? n_ - n_ / leg_points : 0);
                const std::size_t quarter_turn = is_mirror ? n_ / 4 * 3 : 0;
                for (std::size_t lane = 0; lane < lanes_; ++lane)
                    roots_.get((factor * (first + points_[lane]) + quarter_turn) & (n_ - 1), next[lane],
                               next[lanes_ + lane]);
            }
        return next;
    }

    /// Writes what the kernel `make_twiddles` needs for the first pass in chunks of `points`: the offsets, and then
    /// the roots of each chunk.
    FALTUNG_COLD void write_factors(Real* next, std::size_t radix, bool is_real, std::size_t points) const {
        const auto root = [&](std::size_t leg, std::size_t j) {
            return unit_root((is_real ? real_bin_in(leg, radix) : leg) * j, n_);
        };
        for (std::size_t first = 0; first < points; first += lanes_)
            for (std::size_t leg = 1; leg < radix; ++leg, next += 2 * lanes_)
                for (std::size_t lane = 0; lane < lanes_; ++lane) {
                    const Root w = root(leg, first + points_[lane]);
                    next[lane] = static_cast<Real>(w.re - 1);
                    next[lanes_ + lane] = static_cast<Real>(w.im);
                }
        for (std::size_t first = 0; first < n_ / (is_real ? 2 * radix : radix); first += points)
            for (std::size_t leg = 1; leg < radix; ++leg, next += 4) {
                const Root w = root(leg, first);
                next[0] = static_cast<Real>(w.re);
                next[1] = static_cast<Real>(w.im);
                next[2] = static_cast<Real>(w.re - next[0]);
                next[3] = static_cast<Real>(w.im - next[1]);
            }
    }

    static constexpr std::size_t real_row_reals(std::size_t width) { return (2 + width) * width; }

    /// Writes the table that kernels/power_of_two/real_row.hpp describes, and returns its end.
    FALTUNG_COLD Real* write_real_row(Real* next, std::size_t width, bool inverse) const {
        Real* matrix = next + 2 * width;
        for (std::size_t j = 0; j < width; ++j) {
            Real* twiddle = next + j / lanes_ * lanes_ + j;
            roots_.get(j * (n_ / width / 2), twiddle[0], twiddle[lanes_]);
            for (std::size_t s = 0; s < width / 2; ++s) {
                Real parts[2] = {1, j % 2 == 0 ? Real{1} : Real{-1}};
                if (s > 0) roots_.get(j * s % width * (n_ / width), parts[0], parts[1]);
                for (std::size_t part = 0; part < 2; ++part)
                    if (inverse) // a complex bin also stands for its mirror
                        matrix[(2 * s + part) * width + j] = s > 0 ? 2 * parts[part] : parts[part];
                    else
                        matrix[j * width + 2 * s + part] = parts[part];
            }
        }
        return next + real_row_reals(width);
    }

private:
    Roots<Real> roots_;
    std::size_t n_, lanes_;
    std::size_t points_[max_power_radix]{}; // that each lane of a split vector holds
};

FALTUNG_END_NAMESPACE
