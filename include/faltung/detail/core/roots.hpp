// All n-th roots of unity from two tables of about √n entries.
#pragma once

#include "../base/unit_root.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Gives e^(−2πik/n) to within about half a unit in the last place of `Real`, for a few multiplications.
///
/// With k = high + low, the root is a + a·d, where a is the root at `high` and 1 + d the root at `low`. Since d is
/// small, so are the rounding errors of a·d; and a is kept to twice the precision, as a sum of two numbers.
template <class Real>
class Roots {
public:
    FALTUNG_PLANNING explicit Roots(std::uint64_t n)
        : shift_(static_cast<unsigned>(std::bit_width(n)) / 2),
          entries_((std::size_t{1} << shift_) + 2 * coarse_count(n)) {
        const std::size_t fine_count = std::size_t{1} << shift_;
        std::vector<Root> exact(fine_count > coarse_count(n) ? fine_count : coarse_count(n));
        fill(exact.data(), fine_count, 1, n);
        for (std::size_t k = 0; k < fine_count; ++k) entries_[k] = rounded(exact[k].re - 1, exact[k].im);
        fill(exact.data(), coarse_count(n), fine_count, n);
        for (std::size_t k = 0; k < coarse_count(n); ++k) {
            const Entry head = entries_[fine_count + 2 * k] = rounded(exact[k].re, exact[k].im);
            entries_[fine_count + 2 * k + 1] = rounded(exact[k].re - head.re, exact[k].im - head.im);
        }
    }

    /// Writes the root for k < n.
    void get(std::uint64_t k, Real& re, Real& im) const {
        const std::size_t fine_count = std::size_t{1} << shift_;
        const Entry d = entries_[static_cast<std::size_t>(k) & (fine_count - 1)];
        const Entry* a = &entries_[fine_count + 2 * static_cast<std::size_t>(k >> shift_)];
        re = static_cast<Real>(a[0].re + (a[1].re + (a[0].re * d.re - a[0].im * d.im)));
        im = static_cast<Real>(a[0].im + (a[1].im + (a[0].re * d.im + a[0].im * d.re)));
    }

private:
    using Work = std::common_type_t<Real, double>;
    struct Entry {
        Work re, im;
    };

    static Entry rounded(long double re, long double im) { return {static_cast<Work>(re), static_cast<Work>(im)}; }

    [[nodiscard]] std::size_t coarse_count(std::uint64_t n) const {
        return static_cast<std::size_t>((n - 1) >> shift_) + 1;
    }

    /// roots[k] = e^(−2πi·k·stride/n). If long double has digits to spare, only the powers of two are evaluated, and
    /// each other root is the product of those for its bits.
    FALTUNG_PLANNING static void fill(Root* roots, std::size_t count, std::uint64_t stride, std::uint64_t n) {
        constexpr bool spare_digits = std::numeric_limits<long double>::digits >= std::numeric_limits<Real>::digits + 8;
        roots[0] = {1, 0};
        for (std::size_t k = 1; k < count; ++k) {
            const std::size_t top = std::bit_floor(k);
            if (spare_digits && k != top) {
                const Root a = roots[top];
                const Root b = roots[k - top];
                roots[k] = {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
            } else {
                roots[k] = unit_root(k * stride, n);
            }
        }
    }

    unsigned shift_;
    std::vector<Entry> entries_; // the d for each low part, then two entries for each high part
};

/// Writes e^(−2πijk/radix) for k, and within that j, from 1 to radix/2: the table of a pass of any odd radix. `roots`
/// has the given order, a multiple of the radix. Returns the table's end.
template <class Real>
Real* tabulate_odd_roots(const Roots<Real>& roots, std::size_t order, std::size_t radix, Real* next) {
    for (std::size_t k = 1; k <= radix / 2; ++k)
        for (std::size_t j = 1; j <= radix / 2; ++j, next += 2)
            roots.get(j * k % radix * (order / radix), next[0], next[1]);
    return next;
}

FALTUNG_END_NAMESPACE
