#include "reading.hpp"

#include "../arrays/mat.hpp"
#include "../arrays/mat_header.hpp"
#include "../arrays/npy.hpp"
#include "../base/encoding.hpp"
#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"

namespace cli {
namespace {

bool has_audio_signature(std::string_view head) {
    return is_one_of(head.substr(0, 4), "RIFF RIFX RF64 fLaC OggS FORM caff");
}

bool is_text(std::string_view head) {
    // These headers may hold pages of text.
    if (is_one_of(head.substr(0, 4), "RIFF RIFX RF64 fLaC OggS") || head.starts_with("NIST_1A")) return false;
    return looks_like_text(head);
}

/// libsndfile writes .mat files too, as audio with a channel in each row of wavedata. A longer column is the time
/// though, as in any matrix, unless the matrix is so small that it may be a few frames of several channels.
bool is_mat_audio(std::string_view head, const InputFile& input, const TextOptions& options) {
    constexpr std::uint64_t few_channels = 16;
    if (contains(head.substr(0, 128), "libsndfile")) return true;
    const auto data = mat4_wavedata(head, input.size());
    if (!data || (options.orientation == Orientation::columns && data->columns <= limits::channels)) return false;
    if (data->rows <= data->columns || options.orientation == Orientation::rows) return true;
    if (data->columns == 1 || data->rows > few_channels) return false;
    note("{}: each of the {} rows is taken as a channel; {} columns takes the columns", input.name(), data->rows,
         options.flag("layout"));
    return true;
}

template <class Read>
Table read_arrays(const std::string& name, const char* form, const TextOptions& options, const Read& read) try {
    Table table = read_table(read(), name, options);
    table.form = form;
    return table;
} catch (const Error& error) {
    fail("{}: {}", name, error.what());
}

[[noreturn]] void suggest_raw(std::string_view problem, const TextOptions& options) {
    fail("{}. If it holds samples without a header, name their format with {}, such as s16le or f32le", problem,
         options.flag("raw"));
}

std::unique_ptr<AudioReader> open_audio(InputFile input, std::string_view head, const TextOptions& options) try {
    return std::make_unique<AudioReader>(std::move(input));
} catch (const UnknownFormat& error) {
    const std::string problem = fmt::format("{}; it may be damaged or cut short", error.what());
    if (has_audio_signature(head)) throw Error(problem);
    suggest_raw(problem, options);
}

/// Raw samples can pass for text: those of 8 bits may have no control bytes, and -257 is UTF-16's byte-order mark.
Table open_text(InputFile input, std::string_view head, const TextOptions& options) try {
    return read_table(input.read_text(), input.name(), options);
} catch (const Error& error) {
    if (10 * std::count_if(head.begin(), head.end(), [](char c) { return (c & 0x80) != 0; }) > std::ssize(head) &&
        10 * std::count_if(head.begin(), head.end(), is_digit) < std::ssize(head))
        suggest_raw(error.what(), options);
    throw;
}

} // namespace

std::variant<Table, std::unique_ptr<AudioReader>> open_input(InputFile input, const InputOptions& options) {
    const std::string name = input.name();
    const std::string extension = extension_of(name);
    const std::string head(input.peek(4096));
    const TextOptions& text = options.text;
    if (head.empty()) fail("{}: it is empty", name);
    const bool has_header = has_audio_signature(head) || head.starts_with(npy_magic);
    if (const int raw = raw_format(options.raw.empty() ? extension : options.raw); raw != 0 && !has_header)
        return std::make_unique<AudioReader>(std::move(input), raw, std::max<std::size_t>(options.channels, 1));
    if (!options.raw.empty()) note("{} has a header, which counts in place of {}", name, text.flag("raw"));
    if (options.channels != 0 && options.raw.empty())
        fail("{} is for raw samples; give their format with {}", text.flag("channels"), text.flag("raw"));

    if (head.starts_with("PK\3\4") || head.starts_with("\xD0\xCF\x11\xE0"))
        fail("{}: it is a workbook or a ZIP archive; save or unpack the table as CSV, or the array as .npy", name);
    if (head.starts_with("\x1F\x8B\x08")) fail("{}: it is compressed; unpack it, or pipe it through zcat", name);
    if (head.starts_with(npy_magic))
        return read_arrays(name, "NumPy array", text, [&] {
            Variables variables;
            variables.arrays.push_back(read_npy([&](std::size_t count) { return input.peek(count); }, input.size()));
            return variables;
        });
    if (mat_version(head) != MatVersion::none) {
        if (is_mat_audio(head, input, text)) return open_audio(std::move(input), head, text);
#ifdef FALTUNG_MATIO_LIBRARY
        return read_arrays(name, "MATLAB variables", text, [&] { return read_mat(input.seekable()); });
#else
        fail("{}: a .mat file needs matio (Debian: libmatio-dev), which this program was built without", name);
#endif
    }
    // Under the usual names of raw samples, what looks like UTF-16 is more likely to be those.
    const bool named_as_raw = is_one_of(extension, "raw pcm bin") && contains(head, '\0');
    if (is_text(head) && !named_as_raw) return open_text(std::move(input), head, text);
    return open_audio(std::move(input), head, text);
}

} // namespace cli
