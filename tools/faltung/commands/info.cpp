// faltung info [FILE]
#include "../base/report.hpp"
#include "../endpoints/source.hpp"
#include "../io/output_file.hpp"
#include "../io/sink.hpp"

#include <faltung/isa.hpp>
#include <faltung/version.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace cli {
namespace {

// The whole file is read, so that a fault anywhere in it shows.
std::string describe_audio(Source& source) {
    const std::size_t piece = source.piece_frames(8192);
    Buffers<double> buffers(source.channels(), piece);
    std::uint64_t frames = 0;
    double peak = 0;
    while (const std::size_t count = source.read(buffers.from(0), piece)) {
        frames += count;
        for (std::size_t c = 0; c < source.channels(); ++c)
            for (std::size_t i = 0; i < count; ++i) peak = std::max(peak, std::abs(buffers[c][i]));
    }
    const int format = source.audio()->info().format;
    const double rate = source.rate().hertz;
    std::string text = fmt::format(
        "format: {}, {}\nrate: {}\nchannels: {}\nframes: {}{}\npeak: {:.6g} ({:.2f} dBFS)\n",
        format_name(container_of(format)), format_name(encoding_of(format)),
        rate > 0 ? fmt::format("{} Hz", rate) : "unknown (raw samples state none)", source.channels(), frames,
        rate > 0 ? fmt::format(" ({:.3f} s)", static_cast<double>(frames) / rate) : "", peak, 20 * std::log10(peak));
    if (!source.audio()->speakers().empty())
        text += fmt::format("speakers: {}\n", names_of(source.audio()->speakers()));
    return text;
}

std::string describe_content(const Column& column, std::size_t rows) {
    if (column.role == Role::empty) return "empty";
    if (column.role == Role::text) return "text";
    if (column.role == Role::metadata) return "metadata";
    if (column.role != Role::signal)
        return fmt::format("{}, from {} to {}", column.role == Role::time ? "time" : "index",
                           printable(column.shown(0)), printable(column.shown(rows - 1)));
    if (!column.fault.empty()) return "unusable: " + column.fault;
    const auto& values = column.values;
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    std::string first;
    for (std::size_t i = 0; i < std::min<std::size_t>(values.size(), 3); ++i) first += fmt::format(" {}", values[i]);
    return fmt::format("signal, begins{}, min {}, max {}, sum {:.9g}", first, *low, *high,
                       std::accumulate(values.begin(), values.end(), 0.0));
}

std::string describe_table(const Source& source) {
    const Table& table = *source.table();
    const Rate& rate = source.rate();
    std::string text = fmt::format("format: {}\n", table.form);
    if (rate.hertz > 0) source.warn_if_uneven();
    if (rate.hertz > 0)
        text += fmt::format("rate: {} Hz{}\n", rate.hertz, rate.assumed ? " (no unit of time is stated)" : "");
    else
        text += fmt::format("rate: unknown ({})\n", rate.problem);
    text += fmt::format("signals: {}\nrows: {}\n", table.signals.size(), table.rows());
    for (std::size_t c = 0; c < table.columns.size(); ++c) {
        const std::string title = table.columns[c].title();
        text += fmt::format("column {}: {}{}\n", c + 1, title.empty() ? "" : '"' + title + "\", ",
                            describe_content(table.columns[c], table.rows()));
    }
    return text;
}

} // namespace

void run_info(const Options& options) {
    std::string text = fmt::format("faltung {}\ninstruction set: {}\naudio: {}\n", faltung::version,
                                   faltung::isa_name(), sf_version_string());
    if (!options.first.empty()) {
        Source source(options.first, options.input);
        text = source.table() != nullptr ? describe_table(source) : describe_audio(source);
    }
    OutputFile("-").file().write(text);
}

} // namespace cli
