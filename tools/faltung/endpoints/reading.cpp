#include "reading.hpp"

#include "../arrays/mat.hpp"
#include "../arrays/npy.hpp"
#include "../base/encoding.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"

namespace cli {
namespace {

bool is_text(std::string_view head) {
    // These headers may hold pages of text.
    if (is_one_of(head.substr(0, 4), "RIFF RIFX RF64 fLaC OggS") || head.starts_with("NIST_1A")) return false;
    return looks_like_text(head);
}

/// libsndfile writes .mat files too, as audio with the variables samplerate and wavedata.
bool is_mat(std::string_view head, const std::string& extension) {
    const bool as_audio = head.substr(std::min<std::size_t>(head.size(), 20)).starts_with("samplerate") &&
                          contains(head.substr(0, 80), "wavedata");
    if (as_audio || contains(head.substr(0, 128), "libsndfile")) return false;
    const bool version_4 = extension == "mat" && contains(head.substr(0, 4), '\0') && head.size() > 20 &&
                           head[15] == 0 && (head[16] == 0 || head[19] == 0) && head[12] + head[13] + head[14] <= 1;
    return version_4 || (head.starts_with("MATLAB ") && contains(head.substr(0, 20), "MAT-file"));
}

template <class Read>
Table read_arrays(const std::string& name, const char* form, const TextOptions& options, const Read& read) try {
    Table table = read_table(read(), name, options);
    table.form = form;
    return table;
} catch (const Error& error) {
    fail("{}: {}", name, error.what());
}

/// Raw samples may pass for UTF-16 or MP3, so under their usual names only plain text and true headers count.
std::unique_ptr<AudioReader> open_unless_raw(InputFile input, std::string_view head, const TextOptions& options) {
    const std::string name = input.name();
    const bool tagged =
        head.starts_with("ID3") || contains(head.substr(0, 200), "Xing") || contains(head.substr(0, 200), "Info");
    if (tagged || !head.starts_with('\xFF')) try {
            return std::make_unique<AudioReader>(std::move(input));
        } catch (const Error&) {
            if (is_one_of(head.substr(0, 4), "RIFF RIFX RF64 fLaC OggS FORM")) throw;
        }
    fail("{}: it has no header, so name its samples with {} FORMAT, such as f32le or s16le", name, options.flag("raw"));
}

} // namespace

std::variant<Table, std::unique_ptr<AudioReader>> open_input(InputFile input, const InputOptions& options) {
    const std::string name = input.name();
    const std::string extension = extension_of(name);
    const std::string head(input.peek(4096));
    const TextOptions& text = options.text;
    if (head.empty()) fail("{}: it is empty", name);
    const bool has_header =
        is_one_of(std::string_view(head).substr(0, 4), "RIFF RF64 fLaC OggS FORM caff") || head.starts_with(npy_magic);
    if (const int raw = raw_format(options.raw.empty() ? extension : options.raw); raw != 0 && !has_header)
        return std::make_unique<AudioReader>(std::move(input), raw, std::max<std::size_t>(options.channels, 1));
    if (!options.raw.empty()) note("{} has a header, which counts in place of {}", name, text.flag("raw"));
    if (options.channels != 0 && options.raw.empty())
        fail("{} is for raw samples; give their format with {}", text.flag("channels"), text.flag("raw"));

    if (head.starts_with("PK\3\4") || head.starts_with("\xD0\xCF\x11\xE0"))
        fail("{}: it is a workbook or a ZIP archive; save or unpack the table as CSV, or the array as .npy", name);
    if (head.starts_with("\x1F\x8B")) fail("{}: it is compressed; unpack it, or pipe it through zcat", name);
    if (head.starts_with(npy_magic))
        return read_arrays(name, "NumPy array", text, [&] {
            std::vector<Array> arrays;
            arrays.push_back(read_npy([&](std::size_t count) { return input.peek(count); }, input.size()));
            return arrays;
        });
    if (is_mat(head, extension)) {
#ifdef FALTUNG_MATIO_LIBRARY
        return read_arrays(name, "MATLAB variables", text, [&] { return read_mat(input.seekable(), name); });
#else
        fail("{}: a .mat file needs matio (Debian: libmatio-dev), which this program was built without", name);
#endif
    }
    if (is_one_of(extension, "raw pcm bin") && (contains(head, '\0') || !is_text(head)))
        return open_unless_raw(std::move(input), head, text);
    if (is_text(head)) return read_table(input.read_text(), name, text);
    return std::make_unique<AudioReader>(std::move(input));
}

} // namespace cli
