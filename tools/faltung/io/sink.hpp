// Where a result goes.
#pragma once

#include "buffers.hpp"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {

class Sink {
public:
    virtual ~Sink() = default;
    virtual void write(Planes<const float> planes, std::size_t frames) = 0;
    virtual void write(Planes<const double> planes, std::size_t frames) = 0;

    /// Completes the output. Without this call no file appears.
    virtual void finish() = 0;

    /// The largest value that is not clipped, of those that --normalize may aim at.
    [[nodiscard]] virtual double full_scale() const { return 1; }

    double gain = 1; ///< Multiplies all that is written.
};

/// Writes whole columns of equal length, and finishes the sink.
template <class Real = double>
void write_columns(Sink& sink, const std::vector<std::vector<Real>>& columns) {
    std::vector<const Real*> planes;
    planes.reserve(columns.size());
    for (const auto& column : columns) planes.push_back(column.data());
    sink.write(Planes<const Real>(planes), columns[0].size());
    sink.finish();
}

/// What a sink is told before the first sample.
struct Shape {
    std::size_t channels = 0;
    double rate = 0;
    std::optional<std::uint64_t> frames;
};

} // namespace cli
