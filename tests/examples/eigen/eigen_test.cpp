#include "support/catch.hpp"

#include <faltung/convolve.hpp>
#include <faltung/detail/base/array_ref.hpp>
#include <faltung/fft.hpp>

#include <Eigen/Core>

#include <complex>
#include <stdexcept>
#include <vector>

namespace eigen_test {
namespace {

using Doubles = std::vector<double>;
using Input = faltung::detail::ArrayRef<const double>;

Eigen::MatrixXd two_rows() { return Eigen::MatrixXd{{1, 2, 3, 4}, {100, 200, 300, 400}}; }

template <class View>
Doubles read(const View& view) {
    const auto elements = faltung::detail::view(view);
    return {elements.begin(), elements.end()};
}

template <class View>
bool is_read_in_place(const View& view, const Doubles& elements) {
    return read(view) == elements && faltung::detail::view(view).data() == view.data() &&
           Input(view).data() == view.data();
}

TEST_CASE("a row of a column-major matrix is transformed and convolved as itself", "[eigen]") {
    const Eigen::MatrixXd m = two_rows();
    CHECK(faltung::fft(m.row(0))[0] == std::complex<double>(10));
    CHECK(faltung::convolve(m.row(0), Doubles{1, 1}) == Doubles{1, 3, 5, 7, 4});
    CHECK(faltung::convolve(Doubles{1}, m.row(1)) == Doubles{100, 200, 300, 400});
}

TEST_CASE("Eigen's lines with gaps are read in their order", "[eigen]") {
    Eigen::MatrixXd m = two_rows();
    using Strided = Eigen::Map<const Eigen::VectorXd, 0, Eigen::InnerStride<>>;
    CHECK(read(m.block(1, 1, 1, 3)) == Doubles{200, 300, 400});
    CHECK(read(m.row(0).transpose()) == Doubles{1, 2, 3, 4});
    CHECK(read(m.diagonal()) == Doubles{1, 200});
    CHECK(read(Strided(m.data(), 3, Eigen::InnerStride<>(3))) == Doubles{1, 200, 4});
    CHECK(read(Strided(&m(0, 3), 4, Eigen::InnerStride<>(-2))) == Doubles{4, 3, 2, 1});
    Eigen::VectorXcd z{{{1, 2}, {3, 4}}};
    CHECK(read(z.imag()) == Doubles{2, 4});
    CHECK_THROWS_AS(Input(m.row(0)), std::invalid_argument);
    STATIC_REQUIRE(!faltung::detail::NumberRange<decltype(m.row(0).reverse())>);
}

TEST_CASE("Eigen's matrices with gaps are refused", "[eigen]") {
    const Eigen::MatrixXd m = Eigen::MatrixXd::Ones(4, 4);
    using Padded = Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>;
    CHECK_THROWS_AS(read(m.topRows(2)), std::invalid_argument);
    CHECK_THROWS_AS(read(Padded(m.data(), 3, 3, Eigen::OuterStride<>(4))), std::invalid_argument);
    CHECK_THROWS_AS(Input(m.topRows(2)), std::invalid_argument);
}

TEST_CASE("Eigen's contiguous arrays are read where they lie", "[eigen]") {
    const Eigen::MatrixXd m = two_rows();
    CHECK(is_read_in_place(m, {1, 100, 2, 200, 3, 300, 4, 400}));
    CHECK(is_read_in_place(m.col(1), {2, 200}));
    CHECK(is_read_in_place(m.block(0, 1, 2, 2), {2, 200, 3, 300}));
    CHECK(is_read_in_place(m.block(1, 2, 1, 1), {300}));
    CHECK(is_read_in_place(Eigen::Vector3d(1, 2, 3), {1, 2, 3}));
    CHECK(is_read_in_place(Eigen::MatrixXd{{5, 6, 7}}.row(0), {5, 6, 7}));
    CHECK(is_read_in_place(
        Eigen::Map<const Eigen::ArrayXd, 0, Eigen::InnerStride<>>(m.data(), 2, Eigen::InnerStride<>(1)), {1, 100}));
    CHECK(read(Eigen::VectorXd()).empty());
}

} // namespace
} // namespace eigen_test
