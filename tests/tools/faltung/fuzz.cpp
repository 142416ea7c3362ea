// A libFuzzer target for the readers of text, arrays and headers. Any bytes must give a sound table or an Error, and
// nothing else.
#include "arrays/mat.hpp"
#include "arrays/mat_header.hpp"
#include "arrays/npy.hpp"
#include "audio/comments.hpp"
#include "audio/mpeg.hpp"
#include "audio/wav_header.hpp"
#include "base/encoding.hpp"
#include "base/report.hpp"
#include "table/table.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace {

void require(bool condition) {
    if (!condition) std::abort();
}

cli::TextOptions options_from(std::uint8_t bits) {
    cli::TextOptions options;
    options.is_response = (bits & 64) != 0;
    if (bits < 0x80) return options;
    if ((bits & 3) != 0) options.decimal = (bits & 1) != 0 ? ',' : '.';
    if ((bits & 4) != 0) options.separator = (bits & 1) != 0 ? cli::Separator::space : cli::Separator::comma;
    if ((bits & 8) != 0) options.columns = {(bits & 1) != 0 ? "2" : "a"};
    if ((bits & 16) != 0) options.time_column = (bits & 2) != 0 ? "1" : "none";
    if ((bits & 32) != 0) options.skip = 1;
    if ((bits & 48) == 48) options.orientation = static_cast<cli::Orientation>(bits & 3);
    return options;
}

void check(const cli::Table& table) {
    require(!table.signals.empty() && table.rows() > 0);
    require(std::isfinite(table.rate.hertz) && table.rate.hertz >= 0);
    for (const std::size_t c : table.signals) {
        const auto& values = table.columns[c].values;
        require(values.size() == table.rows());
        require(std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }));
    }
    for (const cli::Column& column : table.columns)
        require(column.role == cli::Role::signal || column.role == cli::Role::empty ||
                column.cells.size() == table.rows() || column.values.size() == table.rows());
}

/// What the tool writes, it must read back exactly.
void check_round_trip(const std::vector<double>& values) {
    std::string text;
    for (const double value : values) text += fmt::format("{}\n", value);
    require(cli::read_table(text, "output", {}).columns[0].values == values);
}

/// matio and libsndfile are not this project's to fuzz, so of .mat and WAV only what the tool reads itself is tried.
void try_binary(const std::string& bytes, const cli::TextOptions& options) try {
    const cli::Peek peek = [&](std::size_t count) { return std::string_view(bytes).substr(0, count); };
    if (const auto header = cli::peek_wav_header(peek)) require(header->data_offset <= bytes.size());
    require(!cli::starts_with_mpeg_frames(bytes) || cli::has_mpeg_sync(bytes));
    if (const auto data = cli::mat4_wavedata(bytes, bytes.size())) require(data->name == "wavedata");
    cli::Origin origin;
    cli::add_comments(bytes, origin);
    require(cli::with_comments(bytes, cli::all_comments(origin)).size() >= bytes.size());
    if (cli::mat_version(bytes) != cli::MatVersion::none) {
        const cli::Descriptor file = cli::Descriptor::scratch();
        file.write(bytes);
        cli::check_mat_sizes(file);
    }
    if (!bytes.starts_with(cli::npy_magic)) return;
    const auto size = bytes.size() % 2 == 0 ? std::optional<std::uint64_t>(bytes.size()) : std::nullopt;
    check(cli::read_table(cli::Variables{{cli::read_npy(peek, size)}, {}, 0}, "input", options));
} catch (const cli::Error& error) {
    require(*error.what() != 0);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const std::string bytes(data + 1, data + size);
    cli::looks_like_text(bytes);
    try_binary(bytes, options_from(data[0]));
    std::vector<double> values;
    try {
        const cli::Table table = cli::read_table(bytes, "input", options_from(data[0]));
        check(table);
        values = table.columns[table.signals[0]].values;
    } catch (const cli::Error& error) {
        require(std::string_view(error.what()).starts_with("input: "));
    }
    if (!values.empty()) check_round_trip(values);
    cli::take_remarks();
    return 0;
}
