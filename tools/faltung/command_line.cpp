// The only file that includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include "io/plot.hpp"
#include "limits.hpp"
#include "report.hpp"
#include "text/number.hpp"
#include "text/strings.hpp"

#include <faltung/version.hpp>

#include <CLI/CLI.hpp>

namespace cli {
namespace {

template <class Set>
CLI::Option* add_value(CLI::App& app, const char* flag, const std::string& type, const char* help, const Set& set) {
    return app.add_option_function<std::string>(flag, set, help)->type_name(type);
}

/// A flag that takes one of the `choices`, "a|b|c", and hands `set` its place among them.
void add_choice(CLI::App& app, const char* flag, const char* choices, const char* help,
                const std::function<void(int)>& set) {
    add_value(app, flag, choices, help, [=](const std::string& text) {
        std::string_view rest = choices;
        for (int place = 0; !rest.empty(); ++place)
            if (next_word(rest, "|") == text) return set(place);
        fail("{}: {} is none of {}", flag, excerpt(text), choices);
    });
}

/// A number from `low` to `high`, which its unit may follow. A frequency may be in k or kHz.
double parse_quantity(const char* flag, const std::string& text, const std::string& unit, double low, double high) {
    std::string digits = lower(text);
    if (digits.ends_with(lower(unit))) digits.resize(digits.size() - unit.size());
    if (unit == "HZ" && digits.ends_with('k')) digits = std::string(trim(digits.substr(0, digits.size() - 1))) + "e3";
    const auto value = parse_number(trim(digits));
    if (!value || (unit == "N" && *value != std::floor(*value)))
        fail("{}: {} is not a {}", flag, excerpt(text), unit == "N" ? "whole number" : "number like 12 or 0.5");
    if (unit == "HZ" && *value <= 0) fail("{}: {} must be above 0", flag, text);
    if (*value < low || *value > high) fail("{}: {} must be from {} to {}", flag, text, low, high);
    return *value;
}

double parse_hertz(const char* flag, const std::string& text) { return parse_quantity(flag, text, "HZ", 1e-30, 1e30); }

CLI::Option* add_hertz(CLI::App& app, const char* flag, double& value, const char* help) {
    return add_value(app, flag, "HZ", help,
                     [flag, &value](const std::string& text) { value = parse_hertz(flag, text); });
}

void add_decibels(CLI::App& app, const char* flag, double& value, double low, const char* help) {
    add_value(app, flag, "DB", help,
              [=, &value](const std::string& text) { value = parse_quantity(flag, text, "DB", low, 300); });
}

CLI::Option* add_count(CLI::App& app, const char* flag, std::size_t& value, double low, const char* help) {
    return add_value(app, flag, "N", help, [=, &value](const std::string& text) {
        value = static_cast<std::size_t>(parse_quantity(flag, text, "N", low, limits::taps));
    });
}

void add_input_flags(CLI::App& app, InputOptions& input) {
    TextOptions& text = input.text;
    app.option_defaults()->group("Reading the input");
    add_value(app, "--column", "NAME|N", "Use this column or channel, counted from 1; may be repeated", [](auto&) {})
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
        ->each([&](const std::string& name) { text.columns.push_back(name); });
    add_hertz(app, "--rate", input.rate, "The sample rate, whatever the file says");
    app.add_option("--time-column", text.time_column, "The column of times")->type_name("NAME|N|none");
    add_choice(app, "--separator", "comma|semicolon|tab|space|bar|none", "What separates the cells", [&](int place) {
        text.separator =
            std::array{Separator::comma, Separator::semicolon, Separator::tab,
                       Separator::space, Separator::bar,       Separator::none}[static_cast<std::size_t>(place)];
    });
    add_choice(app, "--decimal", "point|comma", "The decimal mark, where a file leaves it open",
               [&](int place) { text.decimal = ".,"[place]; });
    app.add_option("--encoding", text.encoding, "The code page of text that is not Unicode, such as CP1251")
        ->type_name("NAME");
    add_count(app, "--skip", text.skip, 0, "Ignore the first N lines");
}

void add_output(CLI::App& app, OutputOptions& output, const char* help) {
    add_value(app, "-o,--output", "OUT", help, [&](const std::string& path) {
        if (path.empty()) fail("-o: the name is empty");
        output.path = path;
    });
}

void add_output_flags(CLI::App& app, OutputOptions& output) {
    add_output(app, output, "The result; - is standard output, where tables go by default");
    add_choice(app, "--format", "pcm16|pcm24|pcm32|float32|float64",
               "The samples of audio output (default: as the input)",
               [&](int place) { output.format = static_cast<SampleFormat>(place + 1); });
    add_decibels(app, "--gain", output.gain, -300, "Gain in decibels, applied last");
    app.add_flag("--normalize", output.normalize, "Bring the peak to full scale, or to 1 in a table");
}

void add_band(CLI::App& app, const char* flag, Band band, FilterSpec& spec, const char* help) {
    const int edges = band == Band::lowpass || band == Band::highpass ? 1 : 2;
    const auto set = [=, &spec](const CLI::results_t& texts) {
        if (!spec.cutoffs.empty()) fail("give only one of --lowpass, --highpass, --bandpass and --bandstop");
        spec.band = band;
        for (const std::string& text : texts) spec.cutoffs.push_back(parse_hertz(flag, text));
        return true;
    };
    CLI::Option* option = app.add_option(flag, set, help)->type_name(edges == 1 ? "HZ" : "LOW HIGH")->type_size(edges);
    if (edges == 2) option->delimiter(',');
}

void add_filter_flags(CLI::App& app, FilterSpec& spec) {
    add_band(app, "--lowpass", Band::lowpass, spec, "Keep what is below this frequency");
    add_band(app, "--highpass", Band::highpass, spec, "Keep what is above this frequency");
    add_band(app, "--bandpass", Band::bandpass, spec, "Keep what is between these frequencies");
    add_band(app, "--bandstop", Band::bandstop, spec, "Remove what is between these frequencies");
    add_hertz(app, "--transition", spec.transition, "The width of each edge (default: a quarter of the narrowest band)")
        ->excludes(add_count(app, "--taps", spec.taps, 1, "The filter's length, in place of --transition"));
    add_decibels(app, "--attenuation", spec.attenuation, 20, "How far the stop band is down (default: 80)");
    app.callback([&] {
        if (spec.cutoffs.empty()) fail("give one of --lowpass, --highpass, --bandpass and --bandstop");
    });
}

void add_plot(CLI::App& app, std::string& plot, const char* help) {
    add_value(app, "--plot", "FILE", help, [&](const std::string& path) { check_plot_path(plot = path); });
}

void add_file(CLI::App& app, const char* name, std::string& path, const char* help, bool required = true) {
    app.add_option(name, path, help)->required(required)->type_name("");
}

/// Adds the commands, in the order of `commands` below.
void add_commands(CLI::App& app, Options& options) {
    const auto add = [&](const char* name, const char* summary, const std::string& example) -> CLI::App& {
        return *app.add_subcommand(name, summary)->group("Commands")->footer("Example:\n  faltung " + example);
    };
    const char* const signal = "A sound file or a table; - is standard input";

    CLI::App& convolve = add("convolve", "Convolve audio or a table with an impulse response",
                             "convolve dry.wav hall.wav -o wet.wav --normalize");
    add_file(convolve, "IN", options.first, signal);
    add_file(convolve, "KERNEL", options.second, "The response: a sound file or taps as text");
    add_choice(convolve, "--mode", "full|same|valid", "The part of the result to keep (default: full)",
               [&](int place) { options.mode = static_cast<Mode>(place); });
    add_choice(convolve, "--method", "automatic|direct|fft|overlap-add|overlap-save",
               "The algorithm (default: automatic)", [&](int place) { options.method = static_cast<Method>(place); });
    add_output_flags(convolve, options.output);

    CLI::App& filter =
        add("filter", "Design a filter and apply it, with no delay", "filter ecg.csv --bandpass 0.5 40 -o clean.csv");
    add_file(filter, "IN", options.first, signal);
    add_filter_flags(filter, options.filter);
    add_output_flags(filter, options.output);

    CLI::App& design = add("design", "Write the taps of a filter",
                           "design --rate 48000 --lowpass 4000 -o taps.txt --plot response.svg");
    add_hertz(design, "--rate", options.input.rate, "The sample rate")->required();
    add_filter_flags(design, options.filter);
    add_output(design, options.output, "The taps, as text or a sound file (default: standard output)");
    add_plot(design, options.plot, "Draw the frequency response, to .svg or .png");

    CLI::App& spectrum =
        add("spectrum", "Measure the power density over frequency", "spectrum speech.wav --plot speech.png");
    add_file(spectrum, "IN", options.first, signal);
    add_output(spectrum, options.output, "The table (default: standard output, unless there is --plot)");
    add_plot(spectrum, options.plot, "Draw the spectrum, to .svg or .png");
    add_count(spectrum, "--segment", options.segment, 2, "Samples in each averaged transform (default: 4096)");
    add_choice(spectrum, "--window", "hann|hamming|blackman|rectangular", "The taper of each segment (default: hann)",
               [&](int place) { options.window = static_cast<Taper>(place); });

    CLI::App& correlate =
        add("correlate", "Find how much later B is than A", "correlate near.wav far.wav --max-lag 50ms");
    add_file(correlate, "A", options.first, signal);
    add_file(correlate, "B", options.second, signal);
    correlate
        .add_option("--max-lag", options.max_lag, "Search this far each way: samples, or a time like 0.5s or 20ms")
        ->type_name("LAG");

    CLI::App& info = add("info", "Show the version and instruction set, or how a file is understood", "info scope.csv");
    add_file(info, "FILE", options.first, signal, false);
    for (CLI::App* reader : {&convolve, &filter, &spectrum, &correlate, &info}) add_input_flags(*reader, options.input);
}

constexpr std::array<Command, 6> commands{run_convolve, run_filter, run_design, run_spectrum, run_correlate, run_info};

} // namespace

Command parse_command_line(int argc, const char* const* argv, Options& options) {
    CLI::App app("Convolution, filters and spectra for sound files and tables.", "faltung");
    app.set_version_flag("--version", std::string("faltung ") + faltung::version);
    app.require_subcommand(0, 1);
    app.footer("`faltung COMMAND --help` lists the flags of a command, with an example.");
    add_commands(app, options);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return nullptr;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        fail("{}; see faltung {}--help", error.what(), chosen.empty() ? "" : chosen[0]->get_name() + ' ');
    }
    if (options.first == "-" && options.second == "-") fail("only one of the inputs can be standard input");
    for (std::size_t i = 0; i < commands.size(); ++i)
        if (app.get_subcommand(static_cast<int>(i))->parsed()) return commands[i];
    fail("give a command: convolve, filter, design, spectrum, correlate or info; see faltung --help");
}

} // namespace cli
