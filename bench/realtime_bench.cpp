// RealtimeConvolver<float>, call by call, beside a partition ladder on FFTW and zita-convolver. The times of
// zita are those of its callback alone, which wakes the threads that do the rest of its work.
#include "realtime/calls.hpp"
#include "support/signals.hpp"
#include "support/table.hpp"
#ifdef FALTUNG_HAVE_FFTW
#include "realtime/fftw_ladder.hpp"
#endif
#ifdef FALTUNG_HAVE_ZITA
#include "realtime/zita.hpp"
#endif

#include <faltung/block.hpp>
#include <faltung/realtime.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <fstream>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace {

using bench::Calls;
using Floats = bench::Buffer<float>;
using Realtime = faltung::RealtimeConvolver<float>;

constexpr std::array<std::size_t, 4> lengths{4096, 24'000, 96'000, 480'000};
constexpr int rounds = 5;

template <class Stream, class... Arguments>
Calls calls_of(std::size_t call, const Arguments&... arguments) {
    return {[stream = std::make_shared<Stream>(arguments...)](auto in, auto out) { stream->process(in, out); }, call};
}

/// Times faltung and each peer that is installed. "FFTW" is the fastest of several ladders.
std::map<std::string, Calls> race(std::size_t taps, std::size_t call) {
    const Floats h = bench::noise<float>(taps);
    const Floats x = bench::noise<float>(Calls::stretch, 2);
    std::multimap<std::string, Calls> all;
    const Calls& ours = all.emplace("faltung", calls_of<Realtime>(call, h, faltung::RealtimeOptions{call}))->second;
#ifdef FALTUNG_HAVE_FFTW
    for (const std::size_t growth : {4U, 8U, 16U})
        all.emplace("FFTW", calls_of<bench::fftw::Ladder>(call, h, call, growth, std::size_t{32'768}));
#endif
#ifdef FALTUNG_HAVE_ZITA
    if (call >= Convproc::MINPART) all.emplace("zita", calls_of<bench::Zita>(call, h, call));
#endif
    constexpr double zita_pace = 1000; // twenty times real time, at which its threads keep up
    for (int round = 0; round < rounds; ++round)
        for (auto& [name, calls] : all) calls.round(x, name == "zita" ? zita_pace : 0);

    std::map<std::string, Calls> fastest;
    for (const auto& [name, calls] : all) {
        bench::require_agreement(name, ours.output(), calls.output());
        if (!fastest.contains(name) || calls.mean() < fastest.at(name).mean()) fastest.insert_or_assign(name, calls);
    }
    return fastest;
}

/// Writes each call's microseconds, for plots/calls.gp.
void write_calls(const std::map<std::string, Calls>& streams) {
    std::ofstream file("realtime-calls.tsv");
    file << "call";
    for (const auto& [name, calls] : streams) file << '\t' << name;
    for (std::size_t i = 0; i < streams.at("faltung").each().size(); ++i) {
        file << '\n' << i;
        for (const auto& [name, calls] : streams) file << '\t' << calls.each()[i] / 1000;
    }
    file << '\n';
}

void load() {
    bench::Table mean("realtime-mean", "Real-time convolution, mean call", "taps / call", "ns a sample",
                      {{"faltung", "FFTW"}, {"faltung", "zita"}});
    bench::Table worst("realtime-worst", "Real-time convolution, worst call", "taps / call", "microseconds",
                       {{"faltung", "FFTW"}, {"faltung", "zita"}, {"faltung's mean", "faltung"}});
    for (const std::size_t taps : lengths)
        for (const std::size_t call : {32U, 64U, 256U}) {
            const std::string row = std::to_string(taps) + " / " + std::to_string(call);
            const auto streams = race(taps, call);
            worst.set(row, "faltung's mean", streams.at("faltung").mean() / 1000);
            for (const std::string name : {"faltung", "FFTW", "zita"}) {
                if (!streams.contains(name)) continue;
                mean.set(row, name, streams.at(name).per_sample());
                worst.set(row, name, streams.at(name).worst() / 1000);
            }
            if (taps == 96'000 && call == 64) write_calls(streams);
        }
    mean.report();
    worst.report();
}

/// `set_response` runs between two calls, on this thread, and counts as a call of its own.
void swaps() {
    constexpr std::size_t call = 64;
    constexpr std::size_t swap_at = 1001; // within a block of every level
    bench::Table table("realtime-swap", "A swap with a fade of 4800 samples, in calls of 64", "taps", "microseconds",
                       {});
    const Floats x = bench::noise<float>(Calls::stretch, 2);
    for (const std::size_t taps : lengths) {
        const Floats h = bench::noise<float>(taps);
        Realtime stream(h, {.block = call});
        Calls calls(
            [&](std::span<const float> in, std::span<float> out) {
                stream.process(in, out);
                if (in.data() == &x[swap_at * call]) stream.set_response(h, 4800);
            },
            call);
        for (int round = 0; round < rounds; ++round) calls.round(x);
        const auto swap = calls.each().begin() + swap_at;
        const std::string row = std::to_string(taps);
        table.set(row, "set_response", *swap / 1000);
        table.set(row, "worst call before", *std::max_element(calls.each().begin(), swap) / 1000);
        table.set(row, "worst call after", *std::max_element(swap + 1, calls.each().end()) / 1000);
    }
    table.report();
}

template <class Stream>
void denormal_row(bench::Table& table, const std::string& name) {
    const Floats h = bench::noise<float>(4800);
    const Floats x = bench::noise<float>(16'384, 2);
    Floats dying = h;
    for (std::size_t i = 0; i < h.size(); ++i)
        dying[i] *= static_cast<float>(std::pow(1e-42, static_cast<double>(i) / static_cast<double>(h.size())));
    Floats faint = x;
    for (float& sample : faint) sample *= 1e-40F;
    Floats y(x.size());
    Stream plain(h), on_faint(h), with_dying(dying);
    table.measure(name, x.size(),
                  {{"ordinary", [&] { plain.process(x, y); }},
                   {"input of 1e-40", [&] { on_faint.process(faint, y); }},
                   {"response down to 1e-42", [&] { with_dying.process(x, y); }}});
}

void denormals() {
    bench::Table table("denormals", "Denormal numbers, 4800 taps", "stream", "ns a sample", {});
    denormal_row<faltung::OverlapAdd<float>>(table, "OverlapAdd");
    denormal_row<faltung::OverlapSave<float>>(table, "OverlapSave");
    denormal_row<Realtime>(table, "RealtimeConvolver");
    table.report();
}

} // namespace

int main(int argc, char** argv) {
    return bench::run(argc, argv, {{"load", load}, {"swap", swaps}, {"denormals", denormals}});
}
