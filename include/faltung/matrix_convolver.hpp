// Real-time convolution of several inputs into several outputs, as for true stereo and binaural sound.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/base/ownership.hpp"
#include "detail/stream/channels.hpp"
#include "detail/stream/live/route_checks.hpp"
#include "detail/stream/routed_convolver.hpp"
#include "detail/stream/stream_checks.hpp"
#include "options.hpp"

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A route in braces whose response is an array that does not convert to std::span, such as Eigen's.
template <class Real>
struct ArrayRoute {
    std::size_t input = 0;
    std::size_t output = 0;
    ArrayRef<const Real> h;
};

template <class Real>
std::vector<Route<Real>> plain_routes(std::initializer_list<ArrayRoute<Real>> given) {
    std::vector<Route<Real>> routes;
    routes.reserve(given.size());
    for (const auto& [input, output, h] : given) routes.push_back({input, output, h});
    return routes;
}

FALTUNG_END_NAMESPACE

FALTUNG_BEGIN_PUBLIC

/// Several channels: each output is the sum of its routes, or silence if it has none. Each input is transformed once,
/// and each output once for every 32 of its routes. `set_response`, `set_responses`, `inputs`, `outputs`, `latency` and
/// `describe` may be called from any thread at any time, and the others from one thread at a time.
template <detail::RealType Real>
class MatrixConvolver {
public:
    using Route = faltung::Route<Real>;

    /// Throws std::invalid_argument if there is no input or no output, or if a route names a channel that does not
    /// exist or has a response that is empty or past `max_taps`; std::length_error for a size past the limits.
    MatrixConvolver(std::size_t inputs, std::size_t outputs, std::span<const Route> routes,
                    const RealtimeOptions& options = {}) {
        constexpr const char* function = "MatrixConvolver";
        detail::require_routes(function, inputs, outputs, routes, options.max_taps);
        routed_ = detail::make_matrix_engine<Real>(inputs, outputs, routes, options.max_taps,
                                                   detail::usual_call(function, options.block));
    }
    MatrixConvolver(std::size_t inputs, std::size_t outputs, std::initializer_list<Route> routes,
                    const RealtimeOptions& options = {})
        : MatrixConvolver(inputs, outputs, std::span(routes.begin(), routes.size()), options) {}
    template <class = void> // so that the constructor above wins where both fit
    MatrixConvolver(std::size_t inputs, std::size_t outputs, std::initializer_list<detail::ArrayRoute<Real>> routes,
                    const RealtimeOptions& options = {})
        : MatrixConvolver(inputs, outputs, detail::plain_routes(routes), options) {}

    [[nodiscard]] std::size_t inputs() const { return routed("MatrixConvolver::inputs").inputs; }
    [[nodiscard]] std::size_t outputs() const { return routed("MatrixConvolver::outputs").outputs; }

    /// Convolves the next samples of every channel: `in` and `out` are ranges of spans or vectors, or lists in braces.
    /// Any input may be any output. Never allocates, locks or calls the system. Throws std::invalid_argument if a
    /// count or a length is wrong, or if buffers overlap in any other way.
    template <detail::Channels<const Real> In = std::initializer_list<detail::ArrayRef<const Real>>,
              detail::Channels<Real> Out = std::initializer_list<detail::ArrayRef<Real>>>
    void process(In&& in, Out&& out) {
        guard_.check(processing);
        detail::require_channels(processing, "input", std::size(in), inputs());
        detail::require_channels(processing, "output", std::size(out), outputs());
        run([&](std::size_t i) { return detail::channel<const Real>(in, i); },
            [&](std::size_t o) { return detail::channel<Real>(out, o); });
    }

    /// The same for a host's arrays of inputs() and outputs() pointers, each to `count` samples.
    void process(const Real* const* in, Real* const* out, std::size_t count) {
        guard_.check(processing);
        if (count == 0) return;
        run([&](std::size_t i) { return std::span(in[i], count); },
            [&](std::size_t o) { return std::span(out[o], count); });
    }

    /// Replaces whatever leads from `input` to `output`, or adds such a route, as RealtimeConvolver::set_response
    /// replaces its response. Each route fades on its own, and the time taken does not grow with the matrix. Throws
    /// std::invalid_argument, and changes nothing, if a channel does not exist, or `h` is empty or past `max_taps`.
    void set_response(std::size_t input, std::size_t output, detail::ArrayRef<const Real> h, std::size_t fade_samples) {
        constexpr const char* function = "MatrixConvolver::set_response";
        const auto& engine = routed(function);
        detail::require_ends(function, "the route", input, engine.inputs, output, engine.outputs);
        detail::require_response(function, h.size(), engine.max_taps);
        const Route route{input, output, h};
        routed_->set_responses({&route, 1}, fade_samples, false);
    }

    /// `set_response` for several routes, which all begin to fade at the same sample: once none of them is still
    /// fading. Routes between the same two channels are summed. If it throws, no route has changed.
    void set_responses(std::span<const Route> routes, std::size_t fade_samples) {
        constexpr const char* function = "MatrixConvolver::set_responses";
        const auto& engine = routed(function);
        detail::require_each_route(function, engine.inputs, engine.outputs, routes, engine.max_taps);
        routed_->set_responses(routes, fade_samples, true);
    }
    void set_responses(std::initializer_list<Route> routes, std::size_t fade_samples) {
        set_responses(std::span(routes.begin(), routes.size()), fade_samples);
    }
    template <class = void>
    void set_responses(std::initializer_list<detail::ArrayRoute<Real>> routes, std::size_t fade_samples) {
        set_responses(detail::plain_routes(routes), fade_samples);
    }

    [[nodiscard]] std::size_t latency() const { return 0; }

    /// Returns what each output is still owed, the longest route's taps − 1 samples, and resets. This allocates.
    std::vector<std::vector<Real>> flush() {
        const std::vector<Real> silence(routed("MatrixConvolver::flush").sounding_taps() - 1);
        std::vector<std::vector<Real>> rest(outputs(), silence);
        run([&](std::size_t) { return std::span(silence); }, [&](std::size_t o) { return std::span(rest[o]); });
        reset();
        return rest;
    }

    /// Forgets all input, and ends any fade in favour of the newest response. Never allocates or locks.
    void reset() { routed("MatrixConvolver::reset").reset(); }

    [[nodiscard]] std::string describe() const {
        const auto& engine = routed("MatrixConvolver::describe");
        return detail::text({engine.inputs, " in, ", engine.outputs, " out, ", engine.describe()});
    }

private:
    static constexpr const char* processing = "MatrixConvolver::process";

    [[nodiscard]] detail::MatrixEngine<Real>& routed(const char* function) const {
        guard_.check(function);
        return *routed_;
    }

    template <class In, class Out>
    void run(const In& in, const Out& out) {
        detail::require_planar(processing, in, inputs(), out, outputs());
        routed_->process([&](std::size_t i) -> const Real* { return in(i).data(); },
                         [&](std::size_t o) { return out(o).data(); }, in(0).size());
    }

    std::unique_ptr<detail::MatrixEngine<Real>> routed_;
    detail::MoveGuard guard_;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
