// An ArrayLayout with its defaults filled in and its faults ruled out.
#pragma once

#include "../../../array_layout.hpp"
#include "strided.hpp"

#include <concepts>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// For the overload that takes a shape beside one that takes a layout. As a template it yields where braces could be
/// either, such as {{2, 3}}; GCC 12 would even read {.shape = {8}, .axes = {0}} as a vector.
template <class T>
concept ShapeType = std::convertible_to<const T&, Shape>;

/// Whether the signal is complex or real. The spectrum of a real one keeps bins 0 to n/2 of the last axis listed.
enum class Domain : unsigned char { complex, real };

/// The axes of a layout, all of them if it lists none. Fails if one does not exist or is repeated.
inline std::vector<std::size_t> checked_axes(const char* function, const ArrayLayout& layout) {
    const std::size_t rank = layout.shape.size();
    checked_elements(function, layout.shape);
    std::vector<std::size_t> axes(layout.axes.empty() ? rank : layout.axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i) {
        axes[i] = layout.axes.empty() ? i : layout.axes[i];
        if (axes[i] >= rank) fail(function, {"there is no axis ", axes[i], ", since the shape has ", rank, " axes"});
        for (std::size_t j = 0; j < i; ++j)
            if (axes[j] == axes[i]) fail(function, {"axis ", axes[i], " is listed twice"});
    }
    return axes;
}

inline Shape spectrum_shape(Shape shape, std::size_t last_axis, Domain domain) {
    if (domain == Domain::real && shape[last_axis] > 0) shape[last_axis] = shape[last_axis] / 2 + 1;
    return shape;
}

/// The strides that count: both for a plan, or those of the input for a call that returns a new, row-major array.
enum class Given : unsigned char { both, signal, spectrum };

struct CheckedLayout {
    std::vector<std::size_t> axes;
    Strided signal, spectrum;

    /// Fails if the layout is impossible. Elements may coincide on one side, which can then only be an input.
    CheckedLayout(const char* function, const ArrayLayout& layout, Domain domain, Given given = Given::both)
        : axes(checked_axes(function, layout)),
          signal(function, "signal", layout.shape, given == Given::spectrum ? Strides() : layout.signal_strides),
          spectrum(function, "spectrum", spectrum_shape(layout.shape, axes.back(), domain),
                   given == Given::signal ? Strides() : layout.spectrum_strides) {
        require_strides(function, "signal", layout.shape, layout.signal_strides);
        require_strides(function, "spectrum", layout.shape, layout.spectrum_strides);
        if (!signal.distinct) spectrum.require_distinct(function);
    }

    [[nodiscard]] const Strided& input(bool inverse) const { return inverse ? spectrum : signal; }
    [[nodiscard]] const Strided& output(bool inverse) const { return inverse ? signal : spectrum; }

    /// Fails unless spans of these sizes can be the input and the output.
    void require_spans(const char* function, std::size_t in, std::size_t out, bool inverse) const {
        input(inverse).require_span(function, "input", in);
        output(inverse).require_span(function, "output", out);
        output(inverse).require_distinct(function);
    }
};

FALTUNG_END_NAMESPACE
