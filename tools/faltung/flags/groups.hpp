// The groups of flags that several commands have. Only command_line.cpp includes this.
#pragma once

#include "../base/limits.hpp"
#include "../options.hpp"
#include "../plot/gnuplot.hpp"
#include "kinds.hpp"

namespace cli {

/// The flags that both IN and KERNEL have. `name` gives each its names.
template <class Name>
void add_reading_flags(CLI::App& app, InputOptions& input, const Name& name) {
    TextOptions& text = input.text;
    add_value(app, name("column"), "NAME|N", "Use this column, list or channel, counted from 1; may be repeated",
              [](auto&) {})
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast)
        ->each([&](const std::string& column) { text.columns.push_back(column); });
    add_hertz(app, name("rate"), input.rate, "The sample rate, whatever the file says");
    add_choice(app, name("layout"), "columns|rows|list",
               "A signal in each column, one in each row, or all numbers as one",
               [&](int place) { text.orientation = static_cast<Orientation>(place + 1); });
    add_value(
        app, name("raw"), "FORMAT", "Samples without a header: s16le, s24le, s32le, f32le, f64le, u8, s16be, ...",
        [&, flag = first_name(name("raw"))](const std::string& format) { check_raw_format(flag, input.raw = format); });
    add_count(app, name("channels"), input.channels, 1, limits::channels, "The channels of raw samples (default: 1)");
}

/// A file of taps that is a command's only input takes KERNEL's flags as well as IN's.
inline void add_input_flags(CLI::App& app, InputOptions& input, bool is_taps = false) {
    TextOptions& text = input.text;
    app.option_defaults()->group("Reading the input");
    add_reading_flags(app, input,
                      [=](const std::string& name) { return "--" + name + (is_taps ? ",--kernel-" + name : ""); });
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
    add_count(app, "--skip", text.skip, 0, limits::taps, "Ignore the first N lines");
}

inline void add_output(CLI::App& app, OutputOptions& output, const char* help) {
    add_value(app, "-o,--output", "OUT", help, [&](const std::string& path) {
        if (path.empty()) fail("-o: the name is empty");
        output.path = path;
    });
    app.add_option("--type", output.type, "The output's format, in place of its extension: wav, raw, csv, npy, ...")
        ->type_name("EXTENSION");
}

inline void add_format(CLI::App& app, OutputOptions& output, const char* help) {
    add_choice(app, "--format", "pcm16|pcm24|pcm32|float32|float64", help, [&](int place) {
        output.format = std::array{"pcm16", "pcm24", "pcm32", "float32", "float64"}[static_cast<std::size_t>(place)];
    });
}

inline void add_output_flags(CLI::App& app, OutputOptions& output) {
    add_output(app, output, "The result; - is standard output, where tables go by default");
    add_format(app, output, "The samples of audio output (default: as the input)");
    add_decibels(app, "--gain", output.gain, -300, 300, "Gain in decibels, applied last");
    app.add_flag("--normalize", output.normalize, "Bring the peak to full scale, or to 1 in a table");
    app.add_flag("--dither", output.dither, "Add triangular noise of one least significant bit before rounding");
}

inline void add_band(CLI::App& app, const char* flag, Band band, FilterSpec& spec, const char* help) {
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

inline void add_filter_flags(CLI::App& app, FilterSpec& spec) {
    add_band(app, "--lowpass", Band::lowpass, spec, "Keep what is below this frequency");
    add_band(app, "--highpass", Band::highpass, spec, "Keep what is above this frequency");
    add_band(app, "--bandpass", Band::bandpass, spec, "Keep what is between these frequencies");
    add_band(app, "--bandstop", Band::bandstop, spec, "Remove what is between these frequencies");
    add_hertz(app, "--transition", spec.transition, "The width of each edge (default: a quarter of the narrowest band)")
        ->excludes(
            add_count(app, "--taps", spec.taps, 1, limits::taps, "The filter's length, in place of --transition"));
    add_decibels(app, "--attenuation", spec.attenuation, 20, 300, "How far the stop band is down (default: 80)");
    app.callback([&] {
        if (spec.cutoffs.empty()) fail("give one of --lowpass, --highpass, --bandpass and --bandstop");
    });
}

inline void add_plot(CLI::App& app, Options& options, const char* help) {
    add_value(app, "--plot", "FILE", help, [&](const std::string& path) { check_plot_path(options.plot = path); });
    app.add_flag_callback(
           "--log", [&] { options.logarithmic = true; }, "Give the plot a logarithmic frequency axis")
        ->excludes(app.add_flag_callback("--linear", [&] { options.logarithmic = false; }, "Give it a linear one"));
}

inline void add_window(CLI::App& app, Taper& window) {
    add_choice(app, "--window", "hann|hamming|blackman|rectangular", "The taper of each segment (default: hann)",
               [&](int place) { window = static_cast<Taper>(place); });
}

inline void add_file(CLI::App& app, const char* name, std::string& path, const char* help, bool required = true) {
    app.add_option(name, path, help)->required(required)->type_name("");
}

} // namespace cli
