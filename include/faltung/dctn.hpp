// The cosine and sine transforms of dct.hpp along the axes of an array. The type is 2 if left out.
//
// The calls throw as those do, and std::invalid_argument if the shape or the layout is impossible or does not match the
// data. An empty array, whose shape has a zero in it, gives an empty result.
#pragma once

#include "detail/base/push_macros.hpp"

#include "array_layout.hpp"
#include "detail/fft/cosine/wave_call.hpp"
#include "options.hpp"

#include <concepts>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_PUBLIC

/// dct along every axis of a row-major array, or along the axes of a layout with its signal's strides. The result is
/// row-major.
template <detail::RealRange X>
[[nodiscard]] auto dctn(const X& x, const ArrayLayout& layout, std::integral auto type,
                        const FftOptions& options = {}) {
    return detail::WaveCall("dctn", detail::Wave::cosine, false, type)(x, layout, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto dctn(const X& x, const Shape& shape, std::integral auto type, const FftOptions& options = {}) {
    return faltung::dctn(x, ArrayLayout{shape}, type, options);
}
template <detail::RealRange X>
[[nodiscard]] auto dctn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    return faltung::dctn(x, layout, 2, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto dctn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    return faltung::dctn(x, ArrayLayout{shape}, 2, options);
}

/// The inverse of dctn. It reads by the strides of a layout's spectrum.
template <detail::RealRange X>
[[nodiscard]] auto idctn(const X& x, const ArrayLayout& layout, std::integral auto type,
                         const FftOptions& options = {}) {
    return detail::WaveCall("idctn", detail::Wave::cosine, true, type)(x, layout, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto idctn(const X& x, const Shape& shape, std::integral auto type, const FftOptions& options = {}) {
    return faltung::idctn(x, ArrayLayout{shape}, type, options);
}
template <detail::RealRange X>
[[nodiscard]] auto idctn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    return faltung::idctn(x, layout, 2, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto idctn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    return faltung::idctn(x, ArrayLayout{shape}, 2, options);
}

/// As dctn, for the sine.
template <detail::RealRange X>
[[nodiscard]] auto dstn(const X& x, const ArrayLayout& layout, std::integral auto type,
                        const FftOptions& options = {}) {
    return detail::WaveCall("dstn", detail::Wave::sine, false, type)(x, layout, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto dstn(const X& x, const Shape& shape, std::integral auto type, const FftOptions& options = {}) {
    return faltung::dstn(x, ArrayLayout{shape}, type, options);
}
template <detail::RealRange X>
[[nodiscard]] auto dstn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    return faltung::dstn(x, layout, 2, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto dstn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    return faltung::dstn(x, ArrayLayout{shape}, 2, options);
}

/// The inverse of dstn.
template <detail::RealRange X>
[[nodiscard]] auto idstn(const X& x, const ArrayLayout& layout, std::integral auto type,
                         const FftOptions& options = {}) {
    return detail::WaveCall("idstn", detail::Wave::sine, true, type)(x, layout, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto idstn(const X& x, const Shape& shape, std::integral auto type, const FftOptions& options = {}) {
    return faltung::idstn(x, ArrayLayout{shape}, type, options);
}
template <detail::RealRange X>
[[nodiscard]] auto idstn(const X& x, const ArrayLayout& layout, const FftOptions& options = {}) {
    return faltung::idstn(x, layout, 2, options);
}
template <detail::RealRange X, detail::ShapeType Shape = std::vector<std::size_t>>
[[nodiscard]] auto idstn(const X& x, const Shape& shape, const FftOptions& options = {}) {
    return faltung::idstn(x, ArrayLayout{shape}, 2, options);
}

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
