// The checks of a MatrixConvolver's routes.
#pragma once

#include "../../../options.hpp"
#include "../../base/error.hpp"
#include "../stream_checks.hpp"

#include <cstddef>
#include <span>
#include <stdexcept>

FALTUNG_BEGIN_DETAIL

/// Far more than any studio has, and few enough that no size computed from it overflows.
inline constexpr std::size_t max_channels = 4096;

inline void require_ends(const char* function, const Piece& route, std::size_t input, std::size_t inputs,
                         std::size_t output, std::size_t outputs) {
    if (input >= inputs) fail(function, {route, " comes from input ", input, ", but the inputs are 0 to ", inputs - 1});
    if (output >= outputs)
        fail(function, {route, " goes to output ", output, ", but the outputs are 0 to ", outputs - 1});
}

/// A `max_taps` of 0 allows any length.
template <class Real>
void require_each_route(const char* function, std::size_t inputs, std::size_t outputs,
                        std::span<const Route<Real>> routes, std::size_t max_taps) {
    for (std::size_t i = 0; i < routes.size(); ++i) {
        const auto& [input, output, h] = routes[i];
        require_ends(function, text({"route ", i}), input, inputs, output, outputs);
        require_response(text({function, ": route ", i}).c_str(), h.size(), max_taps != 0 ? max_taps : h.size());
    }
}

template <class Real>
void require_routes(const char* function, std::size_t inputs, std::size_t outputs, std::span<const Route<Real>> routes,
                    std::size_t max_taps) {
    if (inputs == 0 || outputs == 0)
        fail(function, {"there are ", inputs, " inputs and ", outputs, " outputs, but both need at least 1"});
    if (inputs > max_channels || outputs > max_channels)
        fail<std::length_error>(function, {"there are ", inputs, " inputs and ", outputs,
                                           " outputs, but the limit of each is ", max_channels});
    require_stream_size(function, "max_taps", max_taps);
    require_each_route(function, inputs, outputs, routes, max_taps);
}

FALTUNG_END_NAMESPACE
