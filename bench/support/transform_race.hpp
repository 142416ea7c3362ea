// One kind of call of a plan, beside the peers' plans for the same call on the same arrays.
#pragma once

#include "peers.hpp"
#include "signals.hpp"
#include "table.hpp"

#include <faltung/fft_plan.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace bench {

struct Call {
    Batch batch;
    bool in_place = false;
    std::size_t offset = 0; // bytes from a cache line to the start of each array
};

/// Adds a row to the table, with the time for each transform of the batch. The peers' results must equal ours.
/// `plan` is unscaled. A real inverse must have one axis.
template <class In, class Out, class Plan>
void race(Table& table, const std::string& label, const Call& call, const Plan& plan) {
    using faltung::detail::is_complex;
    constexpr bool real = !is_complex<In> || !is_complex<Out>;
    const std::size_t n = call.batch.size, count = call.batch.count;
    const auto length = [&](bool bins) {
        return count * (real && bins ? call.batch.real_bins() : call.batch.points());
    };

    Buffer<In> input(length(is_complex<In>) + call.offset / sizeof(In));
    Buffer<Out> output(length(is_complex<Out>) + call.offset / sizeof(Out));
    const std::span<In> in = std::span(input).last(length(is_complex<In>));
    std::span<Out> out = std::span(output).last(length(is_complex<Out>));
    if constexpr (!real) out = call.in_place ? in : out;

    auto workspace = plan.workspace();
    const auto ours = [&] {
        constexpr bool has_batches = requires { plan.forward_batch({}, {}); };
        if constexpr (is_complex<In>)
            if (call.batch.inverse) {
                if constexpr (has_batches)
                    if (count > 1) return plan.inverse_batch(in, out, workspace);
                return plan.inverse(in, out, workspace);
            }
        if constexpr (is_complex<Out>) {
            if constexpr (has_batches)
                if (count > 1) return plan.forward_batch(in, out, workspace);
            plan.forward(in, out, workspace);
        }
    };

    const std::vector<Peer> rivals = peers(call.batch, in.data(), out.data());
    Buffer<In> x = noise<In>(in.size());
    if constexpr (!is_complex<Out>) // each spectrum is that of a real signal
        for (std::size_t first = 0; first < x.size(); first += n / 2 + 1) x[first].imag(0), x[first + n / 2].imag(0);
    std::ranges::copy(x, in.begin());
    ours();
    const std::vector<Out> want(out.begin(), out.end());
    std::vector<Contender> contenders{
        {"faltung", [run = std::function<void()>(ours)] { run(); }}}; // called as the peers are
    for (const Peer& peer : rivals) {
        std::ranges::fill(out, Out{});
        std::ranges::copy(x, in.begin());
        peer.run();
        require_agreement(peer.name + ", " + label, want, out);
        contenders.emplace_back(peer.name, [&peer] { peer.run(); });
    }
    if (call.in_place) std::ranges::fill(in, In{}); // or the values would grow with each call
    table.measure(label, count, contenders);
}

/// The same with the one-dimensional plan that the call needs.
template <class In, class Out>
void race(Table& table, const std::string& label, const Call& call) {
    using Real = faltung::detail::RealOf<In>;
    using Plan = std::conditional_t<std::is_same_v<In, Out>, faltung::FftPlan<Real>, faltung::RealFftPlan<Real>>;
    race<In, Out>(table, label, call, Plan(call.batch.size, {.norm = faltung::Norm::none}));
}

/// A table for `race`.
inline Table race_table(const std::string& name, const std::string& title, const std::string& rows) {
    return {name, title, rows, "ns", {{"faltung", "FFTW"}, {"faltung", "MKL"}}};
}

} // namespace bench
