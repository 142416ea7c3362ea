// The resampler's long filter, which alone has a narrow transition. It keeps the rate, doubles it or divides it.
#pragma once

#include "backlog.hpp"

#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// Each kind is made from (filter, up, down, early, spare, isa). `up` is 1 or 2, and `down` is 1 if it is 2. The first
/// output stands `early` outputs before time 0. After a `run`, the input has room for at least `spare` samples.
template <class Real>
class SharpStage { // NOLINT(*-special-member-functions)
public:
    virtual ~SharpStage() = default;

    [[nodiscard]] virtual Backlog<Real>& input() = 0;
    /// The inputs before time 0 that the first output needs.
    [[nodiscard]] virtual std::size_t lead() const = 0;
    /// The most inputs that it waits for, past an output's own time.
    [[nodiscard]] virtual std::size_t latency() const = 0;
    /// The most outputs of one `run`.
    [[nodiscard]] virtual std::size_t burst() const = 0;
    [[nodiscard]] virtual std::string describe() const = 0;

    /// Filters what has gathered.
    virtual void run(Backlog<Real>& output) = 0;
    /// Forgets all input, and leaves `silence` zeros in its place.
    virtual void restart(std::size_t silence) = 0;
};

FALTUNG_END_NAMESPACE
