// Convolves a source into a sink, in memory that depends on the response alone.
#pragma once

#include "../endpoints/source.hpp"
#include "../io/sink.hpp"
#include "response.hpp"

namespace cli {

struct Convolution {
    Response response;
    std::vector<Route> routes;
    Mode mode = Mode::full;
    Method method = Method::automatic;

    [[nodiscard]] std::size_t outputs() const { return routes.back().output + 1; }

    /// The shape of the result.
    [[nodiscard]] Shape shape(const Source& source) const;

    /// Computes in double if `precise`, and otherwise in float. Finishes the sink.
    void run(Source& source, Sink& sink, bool precise) const;
};

} // namespace cli
