// Views that have data() and size(), and show their gaps in each of the ways that array libraries do.
#include "support/catch.hpp"

#include <faltung/convolution_plan.hpp>
#include <faltung/dct_plan.hpp>
#include <faltung/detail/base/array_ref.hpp>
#include <faltung/detail/base/samples.hpp>
#include <faltung/fft_plan.hpp>
#include <faltung/fftn_plan.hpp>

#include <array>
#include <complex>
#include <cstddef>
#include <deque>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <valarray>
#include <vector>

namespace views_test {
namespace {

using faltung::detail::ArrayRef;
using Doubles = std::vector<double>;
using Index = std::ptrdiff_t;

/// Each element is its own position.
double* memory() {
    static std::array<double, 12> values{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    return values.data();
}

class Line {
public:
    Line(Index first, Index step) : first_(memory() + first), step_(step) {}
    [[nodiscard]] double* data() const { return first_; }
    [[nodiscard]] static Index size() { return 3; }

protected:
    [[nodiscard]] double& element(Index i) const { return first_[i * step_]; }
    [[nodiscard]] Index distance() const { return step_; }

private:
    double* first_;
    Index step_;
};

struct WithIterators : Line {
    using Line::Line;
    struct Iterator {
        const WithIterators* line;
        Index i;
        double& operator*() const { return line->element(i); }
        void operator++() { ++i; }
        bool operator==(const Iterator&) const = default;
    };
    [[nodiscard]] Iterator begin() const { return {this, 0}; }
    [[nodiscard]] Iterator end() const { return {this, size()}; }
};
struct WithReferences : Line {
    using Line::Line;
    double& operator[](Index i) const { return element(i); }
};
struct WithValuesIfConst : Line {
    using Line::Line;
    double operator[](Index i) const { return element(i); }
    double& operator[](Index i) { return element(i); }
};
struct WithValues : Line {
    using Line::Line;
    double operator[](Index i) const { return element(i); }
};
struct WithParentheses : Line {
    using Line::Line;
    double& operator()(Index i) const { return element(i); }
};
struct WithStride : Line {
    using Line::Line;
    [[nodiscard]] Index stride() const { return distance(); }
};
struct WithStrideField : Line {
    using Line::Line;
    Index stride = distance();
};
struct WithStrides : Line {
    using Line::Line;
    [[nodiscard]] std::array<Index, 1> strides() const { return {distance()}; }
};
struct WithFlag : Line {
    using Line::Line;
    [[nodiscard]] bool is_contiguous() const { return distance() == 1; }
};

class Plane {
public:
    Plane(std::array<Index, 2> extents, std::array<Index, 2> steps) : extents_(extents), steps_(steps) {}
    [[nodiscard]] static double* data() { return memory() + 4; }
    [[nodiscard]] Index size() const { return extents_[0] * extents_[1]; }

protected:
    std::array<Index, 2> extents_, steps_;
};

struct LikeMdspan : Plane {
    using Plane::Plane;
    static std::size_t rank() { return 2; }
    [[nodiscard]] Index extent(std::size_t axis) const { return extents_[axis]; }
    [[nodiscard]] Index stride(std::size_t axis) const { return steps_[axis]; }
};
struct LikeXtensor : Plane {
    using Plane::Plane;
    [[nodiscard]] static double* data() { return memory(); }
    static Index data_offset() { return 4; }
    [[nodiscard]] std::array<Index, 2> shape() const { return extents_; }
    [[nodiscard]] std::array<Index, 2> strides() const { return steps_; }
};
struct LikeNumpy : Plane {
    using Plane::Plane;
    static int ndim() { return 2; }
    static Index itemsize() { return sizeof(double); }
    [[nodiscard]] const Index* shape() const { return extents_.data(); }
    [[nodiscard]] Index stride(std::size_t axis) const { return steps_[axis] * itemsize(); }
};
struct WithTwoIndices : Plane {
    using Plane::Plane;
    [[nodiscard]] Index rows() const { return extents_[0]; }
    [[nodiscard]] Index cols() const { return extents_[1]; }
    double& operator()(Index row, Index column) const { return data()[row * steps_[0] + column * steps_[1]]; }
};
struct Image : Plane {
    using Plane::Plane;
    [[nodiscard]] Index height() const { return extents_[0]; }
    [[nodiscard]] Index stride() const { return steps_[0]; }
};

template <class View>
Doubles read(const View& view) {
    const auto elements = faltung::detail::view(view);
    return {elements.begin(), elements.end()};
}

template <class View>
bool is_used_in_place(View view, Index first) {
    return faltung::detail::view(view).data() == memory() + first &&
           ArrayRef<const double>(std::as_const(view)).data() == memory() + first &&
           ArrayRef<double>(view).data() == memory() + first && std::ssize(ArrayRef<double>(view)) == view.size();
}

template <class Call>
bool is_refused(const Call& call) {
    try {
        call();
    } catch (const std::invalid_argument& error) {
        return std::string(error.what()).find("not contiguous") != std::string::npos;
    }
    return false;
}

template <class View>
bool plans_refuse(View view) {
    return is_refused([&] { return ArrayRef<const double>(view); }) &&
           is_refused([&] { return ArrayRef<double>(view); });
}

template <class View>
bool all_refuse(View view) {
    return plans_refuse(view) && is_refused([&] { return read(view); });
}

TEMPLATE_TEST_CASE("a line with gaps is read through its own accessors", "[views]", WithIterators, WithReferences,
                   WithValuesIfConst, WithValues) {
    CHECK(read(TestType(1, 1)) == Doubles{1, 2, 3});
    CHECK(read(TestType(1, 4)) == Doubles{1, 5, 9});
    CHECK(read(TestType(2, -1)) == Doubles{2, 1, 0});
    CHECK(read(TestType(11, 0)) == Doubles{11, 11, 11});
    CHECK(faltung::detail::promoted<float>(TestType(1, 4)) == std::vector<float>{1, 5, 9});
    CHECK((plans_refuse(TestType(1, 4)) && plans_refuse(TestType(2, -1))));
    if constexpr (!std::is_same_v<TestType, WithValues>) CHECK(is_used_in_place(TestType(1, 1), 1));
}

TEMPLATE_TEST_CASE("a line with gaps and no such accessors is refused", "[views]", WithParentheses, WithStride,
                   WithStrideField, WithStrides, WithFlag) {
    CHECK(is_used_in_place(TestType(1, 1), 1));
    CHECK((all_refuse(TestType(1, 4)) && all_refuse(TestType(2, -1)) && all_refuse(TestType(11, 0))));
}

TEMPLATE_TEST_CASE("a plane is used in place if it is dense, and otherwise refused", "[views]", LikeMdspan, LikeXtensor,
                   LikeNumpy, WithTwoIndices, Image) {
    CHECK(is_used_in_place(TestType({2, 3}, {3, 1}), 4));
    CHECK(is_used_in_place(TestType({2, 3}, {1, 2}), 4));
    CHECK(all_refuse(TestType({2, 3}, {4, 1})));
    CHECK(all_refuse(TestType({2, 3}, {-3, 1})));
    CHECK(all_refuse(TestType({3, 1}, {2, 1})));
    if constexpr (!std::is_same_v<TestType, Image>) {
        CHECK(is_used_in_place(TestType({1, 3}, {7, 1}), 4));
        CHECK((all_refuse(TestType({2, 3}, {1, 3})) && all_refuse(TestType({2, 2}, {1, 1}))));
    }
}

TEST_CASE("an array that shows no gaps is contiguous", "[views]") {
    struct Sampled : Line {
        using Line::Line;
        static double step() { return 0.5; } // seconds
        double operator()(double time) const { return time; }
    };
    struct CountsFromOne : Line {
        using Line::Line;
        double& operator[](Index i) const { return element(i - 1); }
    };
    CHECK(is_used_in_place(Line(1, 1), 1));
    CHECK(is_used_in_place(Sampled(1, 1), 1));
    CHECK(is_used_in_place(CountsFromOne(1, 1), 1));
}

TEST_CASE("a plan's buffer is made from all that a std::span is", "[views]") {
    struct Converts {
        operator std::span<double>() const { return {memory(), 2}; }
    };
    const auto in = [](ArrayRef<const double> buffer) { return buffer.size(); };
    const auto out = [](ArrayRef<double> buffer) { return buffer.size(); };
    Doubles vector(2);
    std::array<double, 2> array{};
    double c_array[2]{};
    std::valarray<double> valarray(2);
    for (const std::size_t size : {out(vector), out(array), out(c_array), out(valarray), out(std::span(vector)),
                                   out(std::span(array)), out({vector.data(), 2}), out({vector.begin(), vector.end()}),
                                   out({c_array, 2}), out({vector}), out(Converts{}), in(Doubles(2)), in({{1.0, 2.0}}),
                                   in(std::span(vector)), in(ArrayRef<double>(vector)), in({c_array, c_array + 2})})
        CHECK(size == 2);
    CHECK(out({}) == 0);
    STATIC_REQUIRE(std::is_trivially_copyable_v<ArrayRef<double>>); // so it is passed in registers
    STATIC_REQUIRE(!std::is_convertible_v<const Doubles&, ArrayRef<double>>);
    STATIC_REQUIRE(!std::is_convertible_v<Doubles, ArrayRef<double>>);
    STATIC_REQUIRE(!std::is_convertible_v<Line&, ArrayRef<float>>);
    STATIC_REQUIRE(!std::is_convertible_v<std::deque<double>&, ArrayRef<double>>);
}

} // namespace
namespace {

/// Calls a plan's member through pointers to it whose parameters are spans, without a workspace and with one.
template <class Plan, class From, class To>
void call_both(const Plan& plan, void (Plan::*plain)(std::span<const From>, std::span<To>) const,
               void (Plan::*with_workspace)(std::span<const From>, std::span<To>, faltung::Workspace&) const,
               const std::vector<From>& in, const std::vector<To>& want) {
    std::vector<To> first(want.size());
    std::vector<To> second(want.size());
    auto workspace = plan.workspace();
    (plan.*plain)(in, first);
    (plan.*with_workspace)(in, second, workspace);
    CHECK(first == want);
    CHECK(second == want);
}

} // namespace

TEST_CASE("the overloaded members of plans keep their signatures with std::span", "[views]") {
    using Complex = std::complex<double>;
    using Fft = faltung::FftPlan<double>;
    using RealFft = faltung::RealFftPlan<double>;
    using RealFftn = faltung::RealFftnPlan<double>;
    using Dct = faltung::DctPlan<double>;
    using Convolution = faltung::ConvolutionPlan<double>;
    const std::vector<double> x{1, 2};
    call_both<Fft, Complex, Complex>(Fft(2), &Fft::forward, &Fft::forward, {1, 2}, {3, -1});
    call_both<Fft, Complex, Complex>(Fft(2), &Fft::inverse_batch, &Fft::inverse_batch, {3, -1}, {1, 2});
    call_both<RealFft, double, Complex>(RealFft(2), &RealFft::forward, &RealFft::forward, x, {3, -1});
    call_both<RealFftn, Complex, double>(RealFftn({1, 2}), &RealFftn::inverse, &RealFftn::inverse, {3, -1}, x);
    call_both<Dct, double, double>(Dct(2, 1), &Dct::forward, &Dct::forward, x, {3, -1});
    call_both<Convolution, double, double>(Convolution(x, 2), &Convolution::execute, &Convolution::execute, x,
                                           {1, 4, 4});
}

} // namespace views_test
