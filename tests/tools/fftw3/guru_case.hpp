// A random problem for the guru interface, and its answer by the definitions in FFTW's manual.
#pragma once

#include "support/signals.hpp"

#include <fftw3.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstddef>
#include <numbers>
#include <numeric>
#include <random>
#include <vector>

namespace guru {

using Wide = std::complex<long double>;
using Index = std::ptrdiff_t;
using Indices = std::vector<Index>;

enum class Kind { forward, backward, r2c, c2r, r2r };
enum class Place { apart, in_place, in_place_with_other_strides };

/// The weight of input j in output k.
inline long double r2r_weight(fftw_r2r_kind kind, Index n, Index k, Index j) {
    const auto turn = [](Index part, Index whole) {
        return std::polar(1.0L, 2 * std::numbers::pi_v<long double> * (part % whole) / whole);
    };
    const auto twice_unless = [](bool edge) { return edge ? 1 : 2; };
    switch (kind) {
    case FFTW_R2HC: return 2 * k <= n ? turn(j * k, n).real() : turn(j * k, n).imag();
    case FFTW_HC2R:
        return 2 * j <= n ? twice_unless(2 * j % n == 0) * turn(j * k, n).real() : 2 * turn(j * k, n).imag();
    case FFTW_DHT: return turn(j * k, n).real() + turn(j * k, n).imag();
    case FFTW_REDFT00: return twice_unless(j == 0 || j == n - 1) * turn(j * k, 2 * (n - 1)).real();
    case FFTW_REDFT10: return 2 * turn((2 * j + 1) * k, 4 * n).real();
    case FFTW_REDFT01: return twice_unless(j == 0) * turn(j * (2 * k + 1), 4 * n).real();
    case FFTW_REDFT11: return 2 * turn((2 * j + 1) * (2 * k + 1), 8 * n).real();
    case FFTW_RODFT00: return 2 * turn((j + 1) * (k + 1), 2 * (n + 1)).imag();
    case FFTW_RODFT10: return 2 * turn((2 * j + 1) * (k + 1), 4 * n).imag();
    case FFTW_RODFT01: return twice_unless(j == n - 1) * turn((j + 1) * (2 * k + 1), 4 * n).imag();
    default: return 2 * turn((2 * j + 1) * (2 * k + 1), 8 * n).imag();
    }
}

/// One side of a case. Its strides and offsets count reals.
struct Side {
    bool is_complex = false;
    Indices shape, strides;
    Index unit = 1; // of the strides that the planner is given
    Index re = 0, im = 0;

    /// Of the elements in row-major order.
    [[nodiscard]] Indices offsets() const {
        Indices all{0};
        for (std::size_t axis = 0; axis < shape.size(); ++axis) {
            Indices longer;
            longer.reserve(all.size() * static_cast<std::size_t>(shape[axis]));
            for (const Index start : all)
                for (Index i = 0; i < shape[axis]; ++i) longer.push_back(start + i * strides[axis]);
            all = longer;
        }
        return all;
    }

    [[nodiscard]] Index reach() const {
        Index reals = 2;
        for (std::size_t axis = 0; axis < shape.size(); ++axis) reals += (shape[axis] - 1) * std::abs(strides[axis]);
        return reals;
    }
};

struct Case {
    explicit Case(unsigned seed) : engine(seed) {
        kind = static_cast<Kind>(below(5));
        place = static_cast<Place>(below(3));
        is_split = kind != Kind::r2r && kind != Kind::backward && below(2) == 0;
        rank = static_cast<std::size_t>(std::array{0, 1, 1, 1, 2, 2, 2, 3}[below(8)]);
        loops = below(3);
        constexpr std::array<Index, 16> lengths{1, 2, 3, 4, 5, 7, 8, 9, 12, 16, 17, 24, 32, 45, 64, 101};
        for (Index room = below(16) == 0 ? 30'000 : 1500; shape.size() < loops + rank;)
            if (const Index n = lengths[below(lengths.size())]; n <= room) room /= shape.emplace_back(n);
        std::shuffle(shape.begin(), shape.end(), engine);
        for (std::size_t i = 0; i < rank; ++i) {
            const auto r2r_kind = static_cast<fftw_r2r_kind>(below(11));
            r2r_kinds.push_back(r2r_kind == FFTW_REDFT00 && shape[loops + i] == 1 ? FFTW_DHT : r2r_kind);
        }
        in = side(kind != Kind::r2c && kind != Kind::r2r, kind == Kind::c2r);
        out = side(kind != Kind::c2r && kind != Kind::r2r, kind == Kind::r2c);
        if (place == Place::in_place) match_strides();
        place_arrays();
    }

    std::size_t below(std::size_t limit) { return engine() % limit; }

    /// Half of all arrays are row-major. The others have their axes in any order, with gaps and reversals.
    Side side(bool is_complex, bool is_halved) {
        Side made{is_complex, shape, Indices(shape.size()), is_complex && !is_split ? 2 : 1};
        if (is_halved && rank > 0) made.shape.back() = shape.back() / 2 + 1;
        std::vector<std::size_t> order(shape.size());
        std::iota(order.rbegin(), order.rend(), 0);
        const bool is_plain = below(2) == 0;
        if (!is_plain) std::shuffle(order.begin(), order.end(), engine);
        Index stride = is_complex && (!is_split || parts_alternate) ? 2 : 1;
        for (const std::size_t axis : order) {
            if (!is_plain && below(3) == 0) stride += 2;
            made.strides[axis] = !is_plain && below(4) == 0 ? -stride : stride;
            stride *= made.shape[axis];
        }
        return made;
    }

    /// Equal strides, which for a real transform makes its rows padded.
    void match_strides() {
        Side& narrow = kind == Kind::r2c ? in : out;
        narrow.strides = (kind == Kind::r2c ? out : in).strides;
        if (in.is_complex != out.is_complex && rank > 0 && narrow.strides.back() == 2 && (!is_split || parts_alternate))
            narrow.strides.back() = 1;
        else if (in.is_complex != out.is_complex)
            narrow = side(false, false);
    }

    void place_arrays() {
        const Index reach = std::max(in.reach(), out.reach());
        in.re = reach;
        out.re = place == Place::apart ? 5 * reach : reach;
        const bool swaps = is_split && below(4) == 0;
        for (Side* array : {&in, &out}) {
            array->im = array->re + (!is_split || parts_alternate ? 1 : 2 * reach);
            if (swaps && array->is_complex && below(4) != 0) std::swap(array->re, array->im);
        }
        reals = static_cast<std::size_t>(8 * reach);
    }

    /// Along each axis in turn, on a row-major array. Both real transforms are taken forward.
    [[nodiscard]] std::vector<Wide> direct_sum(std::vector<Wide> x) const {
        std::size_t inner = 1;
        for (std::size_t axis = shape.size(); axis-- > loops;) {
            const Index n = shape[axis];
            const long double angle = (kind == Kind::backward ? 2 : -2) * std::numbers::pi_v<long double> / n;
            std::vector<Wide> roots(static_cast<std::size_t>(n)), weights, y(x.size());
            for (std::size_t k = 0; k < roots.size(); ++k) roots[k] = std::polar(1.0L, angle * k);
            for (Index k = 0; k < n; ++k)
                for (Index j = 0; j < n; ++j)
                    weights.push_back(kind == Kind::r2r ? r2r_weight(r2r_kinds[axis - loops], n, k, j)
                                                        : roots[static_cast<std::size_t>(j * k % n)]);
            const auto length = static_cast<std::size_t>(n);
            for (std::size_t i = 0; i < x.size(); ++i)
                for (std::size_t k = i / inner % length, j = 0; j < length; ++j)
                    y[i] += weights[k * length + j] * x[i - k * inner + j * inner];
            x = y;
            inner *= length;
        }
        return x;
    }

    /// The input and the output, in row-major order.
    [[nodiscard]] std::array<std::vector<Wide>, 2> values() {
        const auto count =
            static_cast<std::size_t>(std::accumulate(shape.begin(), shape.end(), Index{1}, std::multiplies()));
        std::vector<Wide> x = support::widened(support::noise<std::complex<float>>(count, engine()));
        if (!in.is_complex || !out.is_complex) std::ranges::for_each(x, [](Wide& value) { value.imag(0); });
        const std::vector<Wide> y = direct_sum(x);
        if (in.is_complex == out.is_complex) return {x, y};

        const auto n = static_cast<std::size_t>(rank == 0 ? 1 : shape.back());
        std::vector<Wide> half;
        for (std::size_t i = 0; i < count; ++i)
            if (i % n <= n / 2) half.push_back(y[i]);
        if (kind == Kind::r2c) return {x, half};
        for (Wide& value : x) value *= static_cast<long double>(points());
        return {half, x};
    }

    [[nodiscard]] Index points() const {
        return std::accumulate(shape.begin() + static_cast<Index>(loops), shape.end(), Index{1}, std::multiplies());
    }

    template <class Dim>
    [[nodiscard]] std::vector<Dim> dims() const {
        using Int = decltype(Dim::n);
        std::vector<Dim> all(shape.size());
        for (std::size_t i = 0; i < shape.size(); ++i)
            all[i] = {static_cast<Int>(shape[i]), static_cast<Int>(in.strides[i] / in.unit),
                      static_cast<Int>(out.strides[i] / out.unit)};
        return all;
    }

    std::mt19937 engine;
    bool parts_alternate = below(3) == 0;
    Kind kind;
    Place place;
    bool is_split;
    std::size_t loops, rank;
    Indices shape; // the loops first
    std::vector<fftw_r2r_kind> r2r_kinds;
    Side in, out;
    std::size_t reals = 0; // of the memory that holds both
};

} // namespace guru
