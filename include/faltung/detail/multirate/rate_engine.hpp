// What a Resampler and an UpfirdnStream need of their engines.
#pragma once

#include "../core/engine.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class RateEngine : public Engine {
public:
    /// Returns the number of outputs written. `out` has room for all that come, or for all of the signal's last.
    virtual std::size_t process(std::span<const Sample> in, std::span<Sample> out) = 0;
    /// The outputs that belong to the input so far, and have not been written.
    [[nodiscard]] virtual std::size_t owed() const = 0;
    /// Fills `out` as if silence followed, and resets.
    virtual void finish(std::span<Sample> out) = 0;
    virtual void reset() = 0;
};

FALTUNG_END_NAMESPACE
