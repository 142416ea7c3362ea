// What an array type says about how its elements lie in memory, under the names that array libraries use for it. The
// library includes none of them, so it goes by their members alone.
#pragma once

#include "macros.hpp"

#include <concepts>
#include <cstddef>
#include <iterator>
#include <type_traits>
#include <utility>

FALTUNG_BEGIN_DETAIL

enum class Arrangement : unsigned char {
    unstated,
    dense_line,   ///< One element after the other.
    dense_array,  ///< Several axes, in any order, that together fill their memory from its start.
    strided_line, ///< One axis, with gaps or backwards.
    scattered,    ///< Several axes with gaps or backwards, or strides that prove nothing better.
};

/// It converts without a warning to whichever integer a library numbers its axes with.
using AxisNumber = unsigned char;

template <class T>
concept IntegerValue = std::integral<std::remove_cvref_t<T>>;

template <class Range>
std::ptrdiff_t signed_size(const Range& range) {
    return static_cast<std::ptrdiff_t>(std::size(range));
}

/// The arrangement of `size` elements, from extent(axis) and stride(axis).
template <class Extent, class Stride>
Arrangement arrangement_of_axes(std::ptrdiff_t size, AxisNumber rank, const Extent& extent, const Stride& stride) {
    std::ptrdiff_t elements = 1;
    int long_axes = 0;
    bool dense = true;
    for (AxisNumber axis = 0; axis < rank; ++axis) {
        if (extent(axis) == 1) continue; // its stride is never used
        elements *= extent(axis);
        ++long_axes;
        std::ptrdiff_t inside = 1; // the elements of the axes that vary faster
        for (AxisNumber other = 0; other < rank; ++other)
            if (stride(other) < stride(axis) || (stride(other) == stride(axis) && other < axis))
                inside *= extent(other);
        dense = dense && stride(axis) == inside;
    }
    if (elements != size) return Arrangement::scattered;
    if (long_axes > 1) return dense ? Arrangement::dense_array : Arrangement::scattered;
    return dense ? Arrangement::dense_line : Arrangement::strided_line;
}

/// As Eigen's, whose strides count elements from data().
template <class Range>
concept StridedMatrix = requires(const Range& matrix) {
    { matrix.rows() * matrix.cols() } -> IntegerValue;
    { matrix.rowStride() * matrix.colStride() } -> IntegerValue;
};

/// Its strides can be taken from the addresses of its elements.
template <class Range>
concept IndexedMatrix = requires(Range& matrix) {
    { matrix.rows() * matrix.cols() } -> IntegerValue;
    &matrix(0, 0) - std::data(matrix);
};

template <class Range>
Arrangement arrangement_of_matrix(const Range& matrix, std::ptrdiff_t row_stride, std::ptrdiff_t column_stride) {
    const auto rows = static_cast<std::ptrdiff_t>(matrix.rows()), columns = static_cast<std::ptrdiff_t>(matrix.cols());
    return detail::arrangement_of_axes(
        detail::signed_size(matrix), 2, [=](AxisNumber axis) { return axis == 0 ? rows : columns; },
        [=](AxisNumber axis) { return axis == 0 ? row_stride : column_stride; });
}

/// What the functions below return for a type that has no such member.
struct Unstated {};

// The first branch that compiles is taken, so several are bound to be alike.
// NOLINTBEGIN(bugprone-branch-clone)
// clang-format off

template <class Range>
auto stated_rank(const Range& r) {
    if constexpr (requires { std::size(r.strides()); }) return std::size(r.strides());
    else if constexpr (requires { std::size(r.strides); }) return std::size(r.strides);
    else if constexpr (requires { std::size(r.shape()); }) return std::size(r.shape());
    else if constexpr (requires { { r.rank() } -> IntegerValue; }) return r.rank();
    else if constexpr (requires { { r.ndim() } -> IntegerValue; }) return r.ndim();
    else if constexpr (requires { { r.num_dimensions() } -> IntegerValue; }) return r.num_dimensions();
    else return 1;
}

template <class Range>
auto stated_extent(const Range& r, [[maybe_unused]] AxisNumber axis) {
    if constexpr (requires { { r.extent(axis) } -> IntegerValue; }) return r.extent(axis);
    else if constexpr (requires { { r.extents()[axis] } -> IntegerValue; }) return r.extents()[axis];
    else if constexpr (requires { { r.shape()[axis] } -> IntegerValue; }) return r.shape()[axis];
    else if constexpr (requires { { r.shape(axis) } -> IntegerValue; }) return r.shape(axis);
    else if constexpr (requires { { r.shape[axis] } -> IntegerValue; }) return r.shape[axis];
    else return std::size(r);
}

template <class Range>
auto stated_stride([[maybe_unused]] const Range& r, [[maybe_unused]] AxisNumber axis) {
    if constexpr (requires { { r.strides()[axis] } -> IntegerValue; }) return r.strides()[axis];
    else if constexpr (requires { { r.strides[axis] } -> IntegerValue; }) return r.strides[axis];
    else if constexpr (requires { { r.stride(axis) } -> IntegerValue; }) return r.stride(axis);
    else return Unstated{};
}

/// A type's only stride: between its elements or, in an image, between its rows.
template <class Range>
auto stated_stride([[maybe_unused]] const Range& r) {
    if constexpr (requires { { r.stride() } -> IntegerValue; }) return r.stride();
    else if constexpr (requires { { r.stride } -> IntegerValue; }) return r.stride;
    else if constexpr (requires { { r.innerStride() } -> IntegerValue; }) return r.innerStride();
    else if constexpr (requires { { r.inner_stride() } -> IntegerValue; }) return r.inner_stride();
    else if constexpr (requires { { r.step() } -> IntegerValue; }) return r.step();
    else if constexpr (requires { { r.step } -> IntegerValue; }) return r.step;
    else if constexpr (requires { { r.pitch() } -> IntegerValue; }) return r.pitch();
    else if constexpr (requires { { r.pitch } -> IntegerValue; }) return r.pitch;
    else return Unstated{};
}

/// The stride between the rows or the columns of a matrix.
template <class Range>
auto stated_outer_stride([[maybe_unused]] const Range& r) {
    if constexpr (requires { { r.outerStride() } -> IntegerValue; }) return r.outerStride();
    else if constexpr (requires { { r.outer_stride() } -> IntegerValue; }) return r.outer_stride();
    else if constexpr (requires { { r.row_stride() } -> IntegerValue; }) return r.row_stride();
    else if constexpr (requires { { r.leading_dimension() } -> IntegerValue; }) return r.leading_dimension();
    else if constexpr (requires { { r.ld() } -> IntegerValue; }) return r.ld();
    else return Unstated{};
}

/// The number of rows or columns that the outer stride separates.
template <class Range>
auto stated_outer_size([[maybe_unused]] const Range& r) {
    if constexpr (requires { { r.outerSize() } -> IntegerValue; }) return r.outerSize();
    else if constexpr (requires { { r.height() } -> IntegerValue; }) return r.height();
    else if constexpr (requires { { r.height } -> IntegerValue; }) return r.height;
    else if constexpr (requires { r.row_stride(); { r.rows() } -> IntegerValue; }) return r.rows();
    else return Unstated{};
}

template <class Range>
auto stated_contiguity([[maybe_unused]] const Range& r) {
    if constexpr (requires { { r.is_contiguous() } -> IntegerValue; }) return r.is_contiguous();
    else if constexpr (requires { { r.isContiguous() } -> IntegerValue; }) return r.isContiguous();
    else if constexpr (requires { { r.isContinuous() } -> IntegerValue; }) return r.isContinuous();
    else if constexpr (requires { { r.isStorageContiguous() } -> IntegerValue; }) return r.isStorageContiguous();
    else if constexpr (requires { { r.is_exhaustive() } -> IntegerValue; }) return r.is_exhaustive();
    else return Unstated{};
}

// clang-format on
// NOLINTEND(bugprone-branch-clone)

/// It has a stride for each axis.
template <class Range>
concept StridedArray = IntegerValue<decltype(detail::stated_stride(std::declval<const Range&>(), 0))>;

/// The strides of NumPy's arrays, which have `itemsize`, count bytes.
template <class Range>
Arrangement arrangement_of_strides(const Range& range) {
    std::ptrdiff_t unit = 1;
    if constexpr (requires { range.itemsize(); }) unit = static_cast<std::ptrdiff_t>(range.itemsize());
    return detail::arrangement_of_axes(
        detail::signed_size(range), static_cast<AxisNumber>(detail::stated_rank(range)),
        [&](AxisNumber axis) { return static_cast<std::ptrdiff_t>(detail::stated_extent(range, axis)); },
        [&](AxisNumber axis) {
            const auto stride = static_cast<std::ptrdiff_t>(detail::stated_stride(range, axis));
            return stride % unit == 0 ? stride / unit : 0;
        });
}

/// Whether rows or columns that lie `stride` apart span exactly size() elements.
template <class Range, class Stride>
bool lines_fill(const Range& range, [[maybe_unused]] Stride stride) {
    if constexpr (IntegerValue<decltype(detail::stated_outer_size(range))>)
        return static_cast<std::ptrdiff_t>(stride) * static_cast<std::ptrdiff_t>(detail::stated_outer_size(range)) ==
               detail::signed_size(range);
    else
        return false;
}

/// A stride or two, or a flag.
template <class Range>
Arrangement arrangement_of_hints(const Range& range) {
    [[maybe_unused]] const auto stride = detail::stated_stride(range);
    [[maybe_unused]] const auto outer = detail::stated_outer_stride(range);
    constexpr bool has_stride = IntegerValue<decltype(stride)>;
    if constexpr (IntegerValue<decltype(detail::stated_contiguity(range))>) {
        if constexpr (has_stride)
            if (static_cast<std::ptrdiff_t>(stride) < 0) return Arrangement::strided_line;
        return detail::stated_contiguity(range) ? Arrangement::dense_line : Arrangement::strided_line;
    } else if constexpr (IntegerValue<decltype(outer)>) {
        if constexpr (has_stride)
            if (stride != 1 && !detail::lines_fill(range, stride)) return Arrangement::strided_line;
        return detail::lines_fill(range, outer) ? Arrangement::dense_line : Arrangement::strided_line;
    } else if constexpr (has_stride) {
        return stride == 1 || detail::lines_fill(range, stride) ? Arrangement::dense_line : Arrangement::strided_line;
    } else if constexpr (requires { range.strides(); }) {
        return Arrangement::strided_line; // in a form that is not understood
    } else {
        return Arrangement::unstated;
    }
}

/// The arrangement of a range of two elements or more, by its most exact members.
template <class Range>
Arrangement stated_arrangement(Range& range) {
    if constexpr (StridedMatrix<Range>) {
        return detail::arrangement_of_matrix(range, range.rowStride(), range.colStride());
    } else if constexpr (StridedArray<Range>) {
        return detail::arrangement_of_strides(range);
    } else if constexpr (IndexedMatrix<Range>) {
        return detail::arrangement_of_matrix(range, range.rows() > 1 ? &range(1, 0) - &range(0, 0) : 0,
                                             range.cols() > 1 ? &range(0, 1) - &range(0, 0) : 0);
    } else {
        return detail::arrangement_of_hints(range);
    }
}

FALTUNG_END_NAMESPACE
