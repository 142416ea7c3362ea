// A partitioned convolver of several inputs and outputs.
#pragma once

#include "../base/error.hpp"
#include "flush_denormals.hpp"
#include "response.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// Far more than any studio has, and few enough that no size computed from it overflows.
inline constexpr std::size_t max_channels = 4096;

template <class Real>
void require_routes(const char* function, std::size_t inputs, std::size_t outputs, std::span<const Route<Real>> routes,
                    std::size_t max_taps) {
    if (inputs == 0 || outputs == 0)
        fail(function, {"there are ", inputs, " inputs and ", outputs, " outputs, but both need at least 1"});
    if (inputs > max_channels || outputs > max_channels)
        fail<std::length_error>(function, {"there are ", inputs, " inputs and ", outputs,
                                           " outputs, but the limit of each is ", max_channels});
    for (std::size_t i = 0; i < routes.size(); ++i) {
        const auto& [input, output, h] = routes[i];
        if (input >= inputs)
            fail(function, {"route ", i, " comes from input ", input, ", but the inputs are 0 to ", inputs - 1});
        if (output >= outputs)
            fail(function, {"route ", i, " goes to output ", output, ", but the outputs are 0 to ", outputs - 1});
        require_response(text({function, ": route ", i}).c_str(), h.size(), max_taps != 0 ? max_taps : h.size());
    }
}

template <class Real>
class RoutedConvolver {
public:
    RoutedConvolver(std::size_t inputs, std::size_t outputs, std::span<const Route<Real>> routes, std::size_t call,
                    Isa isa = active_isa())
        : layout_({inputs, outputs, lengths(routes), call}, isa), history_(layout_), response_(prepared(routes)) {
        response_.start_silent(history_);
    }

    [[nodiscard]] const Layout<Real>& layout() const { return layout_; }

    /// in(i) and out(o) are spans of one length. All inputs of a stretch are read before any output is written.
    template <class In, class Out>
    void process(const In& in, const Out& out) {
        const FlushDenormals<Real> flushing;
        const std::size_t size = in(0).size();
        for (std::size_t done = 0, count = 0; done < size; done += count) {
            count = std::min(size - done, layout_.room(history_.now()));
            for (std::size_t input = 0; input < layout_.inputs; ++input)
                std::copy_n(in(input).data() + done, count, history_.samples(input, history_.now()));
            history_.advance(count);
            response_.render(history_, count, [&](std::size_t output) { return out(output).data() + done; });
        }
        response_.look_ahead(history_, size);
    }

    void reset() {
        history_.reset();
        response_.start_silent(history_);
    }

private:
    /// No route at all is planned like one of a single tap.
    static std::vector<std::size_t> lengths(std::span<const Route<Real>> routes) {
        std::vector<std::size_t> taps(std::max<std::size_t>(routes.size(), 1), 1);
        for (std::size_t i = 0; i < routes.size(); ++i) taps[i] = routes[i].h.size();
        return taps;
    }

    [[nodiscard]] Response<Real> prepared(std::span<const Route<Real>> routes) const {
        const FlushDenormals<Real> flushing;
        return {layout_, routes};
    }

    Layout<Real> layout_;
    History<Real> history_;
    Response<Real> response_;
};

FALTUNG_END_NAMESPACE
