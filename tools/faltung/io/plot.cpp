#include "plot.hpp"

#include "../report.hpp"
#include "../text/encoding.hpp"
#include "../text/strings.hpp"
#include "output_file.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>

extern char** environ; // NOLINT(readability-redundant-declaration): only glibc declares it.

namespace cli {
namespace {

/// A gnuplot string that shows `text` as it is. Every mark is written in octal, so none can end the string, run a
/// command (`...`) or name a macro (@).
std::string literal(const std::string& text) {
    std::string result = "\"";
    for (const char c : printable(decode("  " + text, {}).text).substr(2)) { // The spaces rule out a byte-order mark.
        const bool plain = is_letter(c) || is_digit(c) || c == ' ' || (c & 0x80) != 0;
        result += plain ? std::string(1, c) : fmt::format("\\{:04o}", static_cast<int>(c));
        if (c == '&' || c == '\\') result += "\u200B"; // Or "&#x41;" and "\U+0041" would be read as characters.
    }
    return result + '"';
}

std::string script_for(const Plot& plot, bool png) {
    const std::size_t first = plot.logarithmic ? 1 : 0; // Zero has no logarithm.
    double top = -HUGE_VAL;
    double bottom = HUGE_VAL;
    std::string data;
    for (std::size_t k = first; k < plot.frequencies.size(); ++k) {
        data += fmt::format("{}", plot.frequencies[k]);
        for (const Curve& curve : plot.curves) {
            data += fmt::format(" {:.6g}", curve.decibels[k]);
            top = std::max(top, curve.decibels[k]);
            bottom = std::min(bottom, curve.decibels[k]);
        }
        data += '\n';
    }
    std::string script = fmt::format("set encoding utf8\n"
                                     "set terminal {} size 1000,600 noenhanced font 'sans,12' background 'white'\n"
                                     "set title {}\nset xlabel {}\nset ylabel {}\n"
                                     "set xrange [{:e}:{:e}]\nset yrange [{:e}:{:e}]\n{}"
                                     "set format x '%g'\nset grid\nset rmargin 5\nset key {}\n"
                                     "$levels << END\n{}END\nplot ",
                                     png ? "pngcairo" : "svg", literal(plot.title), literal(plot.x_label),
                                     literal(plot.y_label), plot.frequencies[first], plot.frequencies.back(),
                                     10 * std::floor(std::max(bottom, top - plot.depth) / 10 - 0.01),
                                     10 * std::ceil(top / 10 + 0.2), plot.logarithmic ? "set logscale x\n" : "",
                                     plot.curves.size() > 16 ? "off" : "below height 1", data);
    for (std::size_t c = 0; c < plot.curves.size(); ++c)
        script += fmt::format("{}$levels using 1:{} with lines linewidth 1.5 title {}", c == 0 ? "" : ", ", c + 2,
                              literal(plot.curves[c].name));
    return script + '\n';
}

/// Runs gnuplot, with no shell and no start-up files, and returns what it draws.
std::string run_gnuplot(const std::string& script) {
    const std::array streams{Descriptor::scratch(), Descriptor::scratch(), Descriptor::scratch()};
    streams[STDIN_FILENO].write(script);
    streams[STDIN_FILENO].seek(0);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (std::size_t i = 0; i < streams.size(); ++i)
        posix_spawn_file_actions_adddup2(&actions, streams[i].fd(), static_cast<int>(i));
    std::string program = "gnuplot";
    std::string option = "--default-settings";
    const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
    pid_t child = 0;
    errno = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
    if (errno != 0) fail_system("--plot needs gnuplot (Debian: gnuplot-nox), but cannot run", program);
    posix_spawn_file_actions_destroy(&actions);
    int status = 0;
    while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }

    const Descriptor& result = streams[status == 0 ? STDOUT_FILENO : STDERR_FILENO];
    std::string bytes(result.size().value_or(0), 0);
    result.seek(0);
    result.read(bytes.data(), bytes.size());
    if (status != 0 || bytes.empty())
        fail("gnuplot failed: {}",
             trim(printable(bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 200)))));
    // gnuplot does not notice a full disk.
    if (!bytes.ends_with("IEND\xAE\x42\x60\x82") && !contains(bytes, "</svg>")) fail("gnuplot's picture is cut short");
    return bytes;
}

} // namespace

void check_plot_path(const std::string& path) {
    if (!is_one_of(extension_of(path), "svg png")) fail("--plot: {} must end in .svg or .png", path);
}

void draw(const Plot& plot, const std::string& path) {
    if (plot.frequencies.size() < (plot.logarithmic ? 3U : 2U))
        fail("--plot: there are too few samples to draw a curve");
    const std::string picture = run_gnuplot(script_for(plot, extension_of(path) == "png"));
    OutputFile output(path);
    output.file().write(picture);
    output.commit();
}

} // namespace cli
