// The DFT, circulant and Toeplitz matrices, against products with their dense forms.
#include "support/catch.hpp"
#include "support/signals.hpp"

#include <faltung/matrix.hpp>
#include <faltung/reference.hpp>

#include <array>
#include <complex>
#include <limits>
#include <type_traits>
#include <vector>

namespace matrix_test {
namespace {

using namespace faltung;
using support::error_of;
using support::noise;
using support::relative_error;
using support::tolerance;

using Reals = std::vector<double>;
using Complexes = std::vector<std::complex<double>>;

template <class Sample>
std::vector<support::Wide<Sample>> times(const DenseMatrix<Sample>& matrix, const std::vector<Sample>& x) {
    using Wide = support::Wide<Sample>;
    std::vector<Wide> y(matrix.rows);
    for (std::size_t i = 0; i < matrix.rows; ++i)
        for (std::size_t j = 0; j < matrix.columns; ++j) y[i] += Wide(matrix(i, j)) * Wide(x.at(j));
    return y;
}

TEST_CASE("the DFT matrix is the DFT, in each scaling", "[matrix]") {
    const std::complex<double> i(0, 1);
    CHECK(dft_matrix(2).values == Complexes{1, 1, 1, -1});
    CHECK(dft_matrix(4).values == Complexes{1, 1, 1, 1, 1, -i, -1, i, 1, -1, 1, -1, 1, i, -1, -i});
    CHECK(dft_matrix(4, Norm::ortho)(1, 3) == 0.5 * i);
    CHECK(dft_matrix(4, Norm::forward)(1, 3) == 0.25 * i);
    CHECK(dft_matrix(4, Norm::none)(1, 3) == i);
    CHECK(dft_matrix<float>(0).values.empty());
    CHECK_THROWS_AS(dft_matrix(std::numeric_limits<std::size_t>::max() / 2 + 1), std::length_error);

    const auto x = noise<std::complex<double>>(45);
    CHECK(relative_error(times(dft_matrix(45), x), reference::dft(x)) < tolerance<double>(45));
}

TEST_CASE("dense forms have their entries where the definitions put them", "[matrix]") {
    CHECK(Circulant<double>({1, 2, 3}).dense().values == Reals{1, 3, 2, 2, 1, 3, 3, 2, 1});
    const auto wide = Toeplitz<double>({1, 2}, {1, 3, 4}).dense();
    CHECK(wide.rows == 2);
    CHECK(wide.columns == 3);
    CHECK(wide.values == Reals{1, 3, 4, 2, 1, 3});
    CHECK(convolution_matrix(std::array{1, 2}, 3).dense().values == Reals{1, 0, 0, 2, 1, 0, 0, 2, 1, 0, 0, 2});
}

TEMPLATE_TEST_CASE("a circulant multiplies and solves as its dense form does", "[matrix]", float,
                   std::complex<double>) {
    for (const std::size_t n : {1U, 2U, 7U, 64U, 211U}) {
        CAPTURE(n);
        // The diagonal outweighs the rest twice, so the condition number is at most 3.
        auto column = noise<TestType>(n, 2);
        column[0] = static_cast<detail::RealOf<TestType>>(3 * n);
        const Circulant matrix(column);
        const auto x = noise<TestType>(n, 3);
        CHECK(relative_error(matrix.apply(x), times(matrix.dense(), x)) < tolerance<TestType>(n));
        CHECK(relative_error(times(matrix.dense(), matrix.solve(x)), x) < 3 * tolerance<TestType>(n));
        CHECK(relative_error(matrix.eigenvalues(), reference::dft(support::widened(column))) < tolerance<TestType>(n));
    }
}

TEMPLATE_TEST_CASE("a Toeplitz matrix of any shape multiplies as its dense form does", "[matrix]", float,
                   std::complex<double>) {
    for (const std::size_t rows : {1U, 5U, 300U})
        for (const std::size_t columns : {1U, 8U, 200U}) {
            CAPTURE(rows, columns);
            // Positive entries, so that even a single sum cannot cancel.
            const auto positive = [](std::size_t n, std::size_t seed) {
                auto values = noise<TestType>(n, seed);
                for (auto& value : values) value += 1;
                values[0] = 1;
                return values;
            };
            const Toeplitz matrix(positive(rows, 1), positive(columns, 2));
            const auto x = positive(columns, 3);
            CHECK(relative_error(matrix.apply(x), times(matrix.dense(), x)) < tolerance<TestType>(rows + columns));
        }
}

TEST_CASE("a real matrix takes a complex vector", "[matrix]") {
    const Circulant<float> matrix({2, 1, 0});
    const Complexes x = {{1, 1}, {0, 2}, {3, 0}};
    const Complexes b = {{5, 2}, {1, 5}, {6, 2}};
    STATIC_REQUIRE(std::is_same_v<decltype(matrix.solve(b)), Complexes>);
    STATIC_REQUIRE(!std::is_constructible_v<Circulant<double>, Complexes>);
    CHECK(relative_error(matrix.apply(x), b) < tolerance<double>(3));
    CHECK(relative_error(matrix.solve(b), x) < tolerance<double>(3));
}

TEST_CASE("a singular circulant is an error, at any scale and when only rounding hides it", "[matrix]") {
    CHECK(error_of([] { return Circulant<double>({1, 1}).solve({1, 2}); }) ==
          "faltung::Circulant::solve: the matrix is singular: eigenvalue 1 has magnitude 0, and the largest 2");
    CHECK_THROWS_AS(Circulant<double>({0}).solve({1}), std::invalid_argument);
    CHECK_THROWS_AS(Circulant<double>({0.1, 0.2, -0.3}).solve({1, 2, 3}), std::invalid_argument);
    CHECK_THROWS_AS(Circulant<double>({1, std::numeric_limits<double>::quiet_NaN()}).solve({1, 2}),
                    std::invalid_argument);
    for (const std::size_t n : {21U, 303U, 3027U})
        for (const double scale : {1e-200, 0.1, 1e200}) {
            Reals moving_sum(3, scale); // It has a zero at a third of the rate.
            moving_sum.resize(n);
            CHECK_THROWS_AS(Circulant(moving_sum).solve(Reals(n, 1)), std::invalid_argument);
        }
    CHECK(relative_error(Circulant<double>({2e-200, 1e-200}).solve({3, 3}), Reals{1e200, 1e200}) <
          tolerance<double>(2));
}

TEST_CASE("a large circulant of floats is not called singular merely for its size", "[matrix]") {
    std::vector<float> column = {1, -0.9999F};
    column.resize(4096);
    const std::vector<float> x = Circulant(column).solve(column);
    CHECK(x[0] == Approx(1).epsilon(tolerance<float>(4096)));
}

TEST_CASE("wrong shapes are errors that name the cause", "[matrix]") {
    CHECK(error_of([] { return Circulant<double>({1, 2, 3}).apply({1, 2}); }) ==
          "faltung::Circulant::apply: the vector has 2 elements, but must have 3");
    CHECK(error_of([] { return Toeplitz<double>({1, 2}, {5, 3}); }) ==
          "faltung::Toeplitz: the first column begins with 1 and the first row with 5, but they must agree");
    CHECK_THROWS_AS(Circulant<double>({1, 2, 3}).solve({1, 2}), std::invalid_argument);
    CHECK_THROWS_AS(Toeplitz<double>({1, 2}, {1}).apply({1, 2}), std::invalid_argument);
    CHECK_THROWS_AS(Circulant<double>(Reals{}), std::invalid_argument);
    CHECK_THROWS_AS(Toeplitz<double>(Reals{1}, Reals{}), std::invalid_argument);
    CHECK_THROWS_AS(convolution_matrix(Reals{}, 3), std::invalid_argument);
    CHECK_THROWS_AS(convolution_matrix(Reals{1}, 0), std::invalid_argument);
    CHECK_THROWS_AS(convolution_matrix(Reals{1, 2}, std::numeric_limits<std::size_t>::max()), std::length_error);
}

} // namespace
} // namespace matrix_test
