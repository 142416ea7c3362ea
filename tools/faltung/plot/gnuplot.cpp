#include "gnuplot.hpp"

#include "../base/encoding.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"
#include "../io/subprocess.hpp"

#include <cmath>

namespace cli {
namespace {

/// A gnuplot string that shows `text` as it is. Every mark is written in octal, so none can end the string, run a
/// command (`...`) or name a macro (@).
std::string literal(const std::string& text) {
    std::string result = "\"";
    for (const char c : printable(as_utf8(text))) {
        const bool plain = is_letter(c) || is_digit(c) || c == ' ' || (c & 0x80) != 0;
        result += plain ? std::string(1, c) : fmt::format("\\{:04o}", static_cast<int>(c));
        if (c == '&' || c == '\\') result += "\u200B"; // Or "&#x41;" and "\U+0041" would be read as characters.
    }
    return result + '"';
}

/// Whether some font has each letter of the UTF-8 `text`. Every font has Latin, Greek and Cyrillic, which take at most
/// two bytes; for the others fontconfig is asked.
bool has_fonts_for(std::string_view text) {
    std::string letters;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto lead = static_cast<unsigned char>(text[i]);
        if (lead < 0xD4) continue;
        const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        unsigned letter = lead & 0x7FU >> length;
        for (const char c : text.substr(i + 1, length - 1)) letter = letter << 6 | static_cast<unsigned>(c & 0x3F);
        letters += fmt::format("{}{:x}", letters.empty() ? "" : " ", letter);
    }
    if (letters.empty()) return true;
    const auto fonts = run_program({"fc-list", ":charset=" + letters, "family"}, "");
    return fonts && fonts->succeeded && !fonts->text.empty();
}

} // namespace

void check_plot_path(const std::string& path) {
    if (!is_one_of(extension_of(path), "svg png")) fail("--plot: {} must end in .svg or .png", path);
}

std::string logarithmic_tics(double low, double high, bool of_logarithms) {
    std::string tics;
    for (auto decade = static_cast<int>(std::floor(std::log10(low))); decade <= std::log10(high); ++decade)
        for (const double multiple : {1, 2, 5}) {
            const double value = multiple * std::pow(10, decade);
            tics += fmt::format("{}'{:g}' {:e}", tics.empty() ? "(" : ", ", value,
                                of_logarithms ? std::log10(value) : value);
        }
    return tics + ")\n";
}

Picture::Picture(std::string path, int height)
    : path_(std::move(path)), png_(extension_of(path_) == "png"), height_(height) {}

std::string Picture::label(const std::string& text, const std::string& fallback) const {
    if (!png_ || has_fonts_for(as_utf8(text))) return literal(text); // The viewer of an SVG has fonts of its own.
    note("no font here has the letters of {}, so the plot {}; an .svg keeps them", excerpt(text),
         fallback.empty() ? "leaves it out" : "calls it " + fallback);
    return literal(fallback);
}

void Picture::draw(const std::string& commands) const {
    const auto outcome = run_program(
        {"gnuplot", "--default-settings"},
        fmt::format("set encoding utf8\nset terminal {} size 1000,{} noenhanced font 'sans,12' background 'white'\n{}",
                    png_ ? "pngcairo" : "svg", height_, commands));
    if (!outcome) fail_system("--plot needs gnuplot (Debian: gnuplot-nox), but cannot run", "gnuplot");
    const std::string& bytes = outcome->text;
    if (!outcome->succeeded || bytes.empty())
        fail("gnuplot failed: {}",
             trim(printable(bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 200)))));
    // gnuplot does not notice a full disk.
    if (!bytes.ends_with("IEND\xAE\x42\x60\x82") && !contains(bytes, "</svg>")) fail("gnuplot's picture is cut short");
    OutputFile output(path_);
    output.file().write(bytes);
    output.commit();
}

} // namespace cli
