// What a MatrixConvolver needs of its engine.
#pragma once

#include "../../options.hpp"
#include "../base/function_ref.hpp"
#include "../core/engine.hpp"

#include <cstddef>
#include <span>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Real>
class MatrixEngine : public Engine {
public:
    [[nodiscard]] virtual std::string describe() const = 0;

    // The audio thread:

    /// in(i) and out(o) point to `size` samples. All inputs of a stretch are read before any output is written.
    virtual void process(FunctionRef<const Real*(std::size_t)> in, FunctionRef<Real*(std::size_t)> out,
                         std::size_t size) = 0;
    /// The longest response that may yet sound, or 1.
    [[nodiscard]] virtual std::size_t sounding_taps() = 0;
    virtual void reset() = 0;

    // Other threads:

    /// Either all routes change or, if it throws, none. Those between the same two channels are summed.
    virtual void set_responses(std::span<const Route<Real>> routes, std::size_t fade, bool joint) = 0;

    std::size_t inputs = 0, outputs = 0, max_taps = 0; // fixed at construction
};

FALTUNG_END_NAMESPACE
