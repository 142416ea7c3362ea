// The DFT, circular convolution and linear convolution as matrices.
#pragma once

#include "detail/base/push_macros.hpp"

#include "convolve.hpp"
#include "detail/base/checks.hpp"
#include "detail/base/error.hpp"
#include "detail/base/non_finite.hpp"
#include "detail/base/ownership.hpp"
#include "detail/base/samples.hpp"
#include "detail/base/unit_root.hpp"
#include "detail/spectral/circulant_solve.hpp"
#include "fft.hpp"

#include <cmath>
#include <complex>
#include <cstddef>
#include <initializer_list>
#include <stdexcept>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// Every entry of a matrix, row by row.
template <detail::SampleType Sample>
struct DenseMatrix {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<Sample> values;

    [[nodiscard]] Sample operator()(std::size_t row, std::size_t column) const {
        return values[row * columns + column];
    }
};

namespace FALTUNG_HIDDEN detail {

/// A range whose elements become `Sample` without losing an imaginary part.
template <class Range, class Sample>
concept RangeFor = NumberRange<Range> && (is_complex<Sample> || RealRange<Range>);

template <class Sample, class Range>
std::vector<Sample> copy_as(const Range& range) {
    const auto values = promoted<Sample>(range);
    return {values.begin(), values.end()};
}

/// Equality, except that a NaN agrees with a NaN.
template <class Sample>
bool agree(Sample a, Sample b) {
    if constexpr (is_complex<Sample>)
        return agree(a.real(), b.real()) && agree(a.imag(), b.imag());
    else
        return finiteness(a) == finiteness(b) && (finiteness(a) == Finiteness::nan || a == b);
}

template <class Sample>
DenseMatrix<Sample> zero_matrix(const char* function, std::size_t rows, std::size_t columns) {
    if (columns != 0 && rows > std::vector<Sample>().max_size() / columns)
        fail<std::length_error>(function, {"a matrix of ", rows, " by ", columns, " entries does not fit in memory"});
    return {rows, columns, std::vector<Sample>(rows * columns)};
}

} // namespace FALTUNG_HIDDEN detail

/// W(k, j) = e^(−2πijk/n), scaled so that W·x is the FFT of x with that `norm`; Norm::ortho makes it unitary. O(n²).
template <detail::RealType Real = double>
[[nodiscard]] DenseMatrix<std::complex<Real>> dft_matrix(std::size_t n, Norm norm = Norm::backward) {
    auto matrix = detail::zero_matrix<std::complex<Real>>("dft_matrix", n, n);
    const auto length = static_cast<long double>(n);
    long double divisor = 1;
    if (norm == Norm::ortho) divisor = std::sqrt(length);
    if (norm == Norm::forward) divisor = length;

    std::vector<std::complex<Real>> root(n);
    for (std::size_t j = 0; j < n; ++j) {
        const auto [re, im] = detail::unit_root(j, n);
        // Adding 0 turns −0, which would print as such, into 0.
        root[j] = {static_cast<Real>(re / divisor + 0), static_cast<Real>(im / divisor + 0)};
    }
    for (std::size_t k = 0; k < n; ++k)
        for (std::size_t j = 0; j < n; ++j) matrix.values[k * n + j] = root[k * j % n];
    return matrix;
}

/// The square matrix C(i, j) = c[(i − j) mod n] of circular convolution with its first column c.
template <detail::SampleType Sample>
class Circulant {
public:
    /// Throws std::invalid_argument if the column is empty.
    template <detail::RangeFor<Sample> Column = std::initializer_list<Sample>>
    explicit Circulant(const Column& first_column) : column_(detail::copy_as<Sample>(first_column)) {
        detail::require_nonzero("Circulant", "length of the first column", size());
    }

    [[nodiscard]] std::size_t size() const { return column_.size(); }

    /// C·x. O(n log n). Throws std::invalid_argument unless `x` has size() elements.
    template <detail::NumberRange X = std::initializer_list<Sample>>
    [[nodiscard]] auto apply(const X& x) const {
        guard_.check("Circulant::apply");
        detail::require_size("Circulant::apply", "vector", detail::size_of(x), size());
        return faltung::circular_convolve(detail::view(x), column_, size());
    }

    /// The x with C·x = b. O(n log n). Throws std::invalid_argument unless `b` has size() elements, and if the
    /// matrix is not finite or is singular to within rounding.
    template <detail::NumberRange B = std::initializer_list<Sample>>
    [[nodiscard]] auto solve(const B& b) const {
        using Result = detail::CommonSample<std::vector<Sample>, B>;
        guard_.check("Circulant::solve");
        detail::require_size("Circulant::solve", "right-hand side", detail::size_of(b), size());
        return detail::circulant_solve<Result, Sample>("Circulant::solve", column_, detail::promoted<Result>(b));
    }

    /// The DFT of the first column. Eigenvalue k belongs to the vector e^(2πijk/n). O(n log n).
    [[nodiscard]] std::vector<std::complex<detail::RealOf<Sample>>> eigenvalues() const {
        guard_.check("Circulant::eigenvalues");
        return faltung::fft(column_);
    }

    [[nodiscard]] DenseMatrix<Sample> dense() const {
        guard_.check("Circulant::dense");
        const std::size_t n = size();
        auto matrix = detail::zero_matrix<Sample>("Circulant::dense", n, n);
        for (std::size_t i = 0; i < n; ++i)
            for (std::size_t j = 0; j < n; ++j) matrix.values[i * n + j] = column_[(n + i - j) % n];
        return matrix;
    }

private:
    std::vector<Sample> column_;
    detail::MoveGuard guard_;
};

template <detail::NumberRange Column>
Circulant(const Column&) -> Circulant<detail::CommonSample<Column>>;

/// A matrix of any shape that is constant along each diagonal.
template <detail::SampleType Sample>
class Toeplitz {
public:
    /// Throws std::invalid_argument if either range is empty, or if they disagree on the corner that they share.
    template <detail::RangeFor<Sample> Column = std::initializer_list<Sample>,
              detail::RangeFor<Sample> Row = std::initializer_list<Sample>>
    Toeplitz(const Column& first_column, const Row& first_row) : columns_(detail::size_of(first_row)) {
        const auto column = detail::promoted<Sample>(first_column);
        const auto row = detail::promoted<Sample>(first_row);
        detail::require_nonzero("Toeplitz", "length of the first column", column.size());
        detail::require_nonzero("Toeplitz", "length of the first row", row.size());
        if (!detail::agree(column[0], row[0]))
            detail::fail("Toeplitz",
                         {"the first column begins with ", detail::number_text(column[0]), " and the first row with ",
                          detail::number_text(row[0]), ", but they must agree"});
        diagonals_.assign(row.rbegin(), row.rend() - 1);
        diagonals_.insert(diagonals_.end(), column.begin(), column.end());
    }

    [[nodiscard]] std::size_t rows() const { return diagonals_.empty() ? 0 : diagonals_.size() + 1 - columns_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }

    /// T·x, in O(n log n) for n = rows() + columns(). Throws std::invalid_argument unless `x` has columns() elements.
    template <detail::NumberRange X = std::initializer_list<Sample>>
    [[nodiscard]] auto apply(const X& x) const {
        guard_.check("Toeplitz::apply");
        detail::require_size("Toeplitz::apply", "vector", detail::size_of(x), columns_);
        return faltung::convolve_range(diagonals_, detail::view(x), columns_ - 1, rows());
    }

    [[nodiscard]] DenseMatrix<Sample> dense() const {
        guard_.check("Toeplitz::dense");
        auto matrix = detail::zero_matrix<Sample>("Toeplitz::dense", rows(), columns_);
        for (std::size_t i = 0; i < rows(); ++i)
            for (std::size_t j = 0; j < columns_; ++j)
                matrix.values[i * columns_ + j] = diagonals_[columns_ - 1 + i - j];
        return matrix;
    }

private:
    std::size_t columns_;
    std::vector<Sample> diagonals_; // from the top right corner to the bottom left
    detail::MoveGuard guard_;
};

template <detail::NumberRange Column, detail::NumberRange Row>
Toeplitz(const Column&, const Row&) -> Toeplitz<detail::CommonSample<Column, Row>>;

/// The Toeplitz matrix whose product with `input_size` samples is their full convolution with `h`.
/// Throws std::invalid_argument if `h` is empty or `input_size` is zero.
template <detail::NumberRange H>
[[nodiscard]] Toeplitz<detail::CommonSample<H>> convolution_matrix(const H& h, std::size_t input_size) {
    using Sample = detail::CommonSample<H>;
    std::vector<Sample> column = detail::copy_as<Sample>(h);
    detail::require_nonzero("convolution_matrix", "number of taps", column.size());
    detail::require_nonzero("convolution_matrix", "input size", input_size);
    if (input_size > column.max_size() - column.size())
        detail::fail<std::length_error>("convolution_matrix", {"an input of ", input_size, " samples and ",
                                                               column.size(), " taps do not fit in memory"});
    std::vector<Sample> row = {column.front()};
    row.resize(input_size);
    column.resize(column.size() + input_size - 1);
    return {column, row};
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
