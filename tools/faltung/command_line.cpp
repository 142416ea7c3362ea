// The only file that is compiled with CLI11, which takes long.
#include "command_line.hpp"

#include "flags/groups.hpp"
#include "io/output_file.hpp"

#include <faltung/version.hpp>

namespace cli {
namespace {

constexpr const char* any_signal = "A sound file, a table or an array; - is standard input";
constexpr const char* table_or_plot = "The table (default: standard output, unless there is --plot)";

void convolve_flags(CLI::App& app, Options& options) {
    KernelOptions& kernel = options.kernel;
    add_file(app, "IN", options.first, any_signal);
    app.add_option("KERNEL", kernel.paths, "The response, as a sound file or taps; or a file for each of its channels")
        ->required()
        ->type_name("");
    add_choice(app, "--mode", "full|same|valid", "The part of the result to keep (default: full)",
               [&](int place) { options.mode = static_cast<Mode>(place); });
    add_choice(app, "--method", "automatic|direct|fft|overlap-add|overlap-save", "The algorithm (default: automatic)",
               [&](int place) { options.method = static_cast<Method>(place); });
    add_share(app, "--mix", kernel.mix, 0, 1, "The wet part of the result, like 0.3 or 30%; the rest is the input");
    add_choice(app, "--normalize-kernel", "energy|gain|sum|peak",
               "Make 1 of the response's energy, largest gain, sum or largest tap",
               [&](int place) { kernel.measure = static_cast<Measure>(place); });
    CLI::Option* const trim = app.add_flag("--trim-kernel", kernel.trim, "Remove the response's leading delay");
    add_decibels(app, "--trim-level", kernel.trim_level, -300, 300,
                 "Where that delay ends, from the largest tap (default: -60)")
        ->needs(trim);
    app.add_flag("--keep-time", options.keep_time, "Keep a table's time, index and text columns; needs --mode same");
    add_output_flags(app, options.output);
    app.option_defaults()->group("Reading the response");
    add_reading_flags(app, kernel.input, [](const std::string& name) { return "--kernel-" + name; });
}

void filter_flags(CLI::App& app, Options& options) {
    add_file(app, "IN", options.first, any_signal);
    add_filter_flags(app, options.filter);
    add_output_flags(app, options.output);
}

void design_flags(CLI::App& app, Options& options) {
    add_hertz(app, "--rate", options.input.rate, "The sample rate")->required();
    add_filter_flags(app, options.filter);
    add_output(app, options.output, "The taps, as text, an array or a sound file (default: standard output)");
    add_format(app, options.output, "The samples of a sound file (default: float32)");
    add_plot(app, options, "Draw the frequency response, to .svg or .png");
}

void response_flags(CLI::App& app, Options& options) {
    add_file(app, "TAPS", options.first, "Anything that convolve takes as KERNEL");
    add_output(app, options.output, table_or_plot);
    add_plot(app, options, "Draw gain, phase and group delay, to .svg or .png");
    add_count(app, "--points", options.points, 2, limits::taps,
              "Frequencies from 0 to half the rate (default: enough for each lobe)");
}

void resample_flags(CLI::App& app, Options& options) {
    ResampleSpec& spec = options.resample;
    add_file(app, "IN", options.first, any_signal);
    add_hertz(app, "--to", spec.rate, "The new rate")->required();
    add_decibels(app, "--attenuation", spec.attenuation, 20, 180, "How far aliases are down (default: 125)");
    add_share(app, "--passband", spec.passband, 0.1, 0.999,
              "The flat part of the band that both rates hold (default: 93%)");
    add_output_flags(app, options.output);
}

void spectrum_flags(CLI::App& app, Options& options) {
    add_file(app, "IN", options.first, any_signal);
    add_output(app, options.output, table_or_plot);
    add_plot(app, options, "Draw the spectrum, to .svg or .png");
    add_count(app, "--segment", options.segment, 2, limits::taps, "Samples in each averaged transform (default: 4096)");
    add_window(app, options.window);
}

void spectrogram_flags(CLI::App& app, Options& options) {
    add_file(app, "IN", options.first, any_signal);
    add_output(app, options.output, table_or_plot);
    add_plot(app, options, "Draw the spectrogram, to .svg or .png");
    add_count(app, "--segment", options.segment, 2, limits::frame_samples,
              "Samples in each frame (default: 1024, or less for a short input)");
    add_count(app, "--hop", options.hop, 1, limits::frame_samples,
              "Samples from frame to frame (default: a quarter of a segment)");
    add_window(app, options.window);
}

void correlate_flags(CLI::App& app, Options& options) {
    add_file(app, "A", options.first, any_signal);
    add_file(app, "B", options.second, any_signal);
    app.add_option("--max-lag", options.max_lag, "Search this far each way: samples, or a time like 0.5s or 20ms")
        ->type_name("LAG");
}

void deconvolve_flags(CLI::App& app, Options& options) {
    add_file(app, "RECORDING", options.first, "What came out of the room or device");
    add_file(app, "SWEEP", options.second, "What went in: a sweep, or any signal with all the frequencies of interest");
    app.add_option("--length", options.length,
                   "Of the response: samples, or a time like 2s (default: as far as the recording outlasts the sweep)")
        ->type_name("LENGTH");
    add_decibels(app, "--floor", options.floor, -300, 300,
                 "Fade the frequencies at which the sweep is this far below its mean (default: -60)");
    add_output_flags(app, options.output);
}

void info_flags(CLI::App& app, Options& options) { add_file(app, "FILE", options.first, any_signal, false); }

/// A picture must replace neither the table of the same run nor its input.
void check_plot_is_apart(const Options& options) {
    if (!options.output.path.empty() && is_same_file(options.plot, options.output.path))
        fail("-o and --plot are the same file, {}; give each a name of its own", options.plot);
    if (!options.first.empty() && options.first != "-" && is_same_file(options.plot, options.first))
        fail("--plot: {} is the input; give the picture a name of its own", options.plot);
}

struct Entry {
    const char* name;
    const char* summary;
    const char* example;
    void (*add_flags)(CLI::App&, Options&);
    Command run;
};

constexpr std::array<Entry, 10> commands{{
    {"convolve", "Convolve audio or a table with an impulse response", "dry.wav hall.wav -o wet.wav --normalize",
     convolve_flags, run_convolve},
    {"filter", "Design a filter and apply it, with no delay", "ecg.csv --bandpass 0.5 40 -o clean.csv", filter_flags,
     run_filter},
    {"design", "Write the taps of a filter", "--rate 48000 --lowpass 4000 -o taps.txt --plot response.svg",
     design_flags, run_design},
    {"response", "Measure the gain, phase and group delay of taps", "taps.txt --rate 48000 --plot response.png",
     response_flags, run_response},
    {"resample", "Change the sample rate", "master.wav --to 44100 --format pcm16 --dither -o cd.wav", resample_flags,
     run_resample},
    {"spectrum", "Measure the power density over frequency", "speech.wav --plot speech.png", spectrum_flags,
     run_spectrum},
    {"spectrogram", "Measure the amplitude over time and frequency", "speech.wav --plot speech.png", spectrogram_flags,
     run_spectrogram},
    {"correlate", "Find how much later B is than A", "near.wav far.wav --max-lag 50ms", correlate_flags, run_correlate},
    {"deconvolve", "Find an impulse response from the recording of a sweep",
     "recorded.wav sweep.wav --length 2s -o room.wav", deconvolve_flags, run_deconvolve},
    {"info", "Show the version and instruction set, or how a file is understood", "scope.csv", info_flags, run_info},
}};

} // namespace

Command parse_command_line(int argc, const char* const* argv, Options& options) {
    CLI::App app("Convolution, filters and spectra for sound files and tables.", "faltung");
    app.set_version_flag("--version", std::string("faltung ") + faltung::version);
    app.require_subcommand(0, 1);
    app.footer("`faltung COMMAND --help` lists the flags of a command, with an example.");
    for (const Entry& entry : commands) {
        CLI::App& command = *app.add_subcommand(entry.name, entry.summary)
                                 ->group("Commands")
                                 ->footer(fmt::format("Example:\n  faltung {} {}", entry.name, entry.example));
        if (std::find(argv + 1, argv + argc, std::string_view(entry.name)) == argv + argc)
            continue; // Flags take time to set up.
        entry.add_flags(command, options);
        if (entry.run != run_design) add_input_flags(command, options.input, entry.run == run_response);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return nullptr;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        fail("{}; see faltung {}--help", error.what(), chosen.empty() ? "" : chosen[0]->get_name() + ' ');
    }
    std::vector<std::string> inputs = options.kernel.paths;
    inputs.insert(inputs.end(), {options.first, options.second});
    if (std::count(inputs.begin(), inputs.end(), "-") > 1) fail("only one of the inputs can be standard input");
    if (!options.plot.empty()) check_plot_is_apart(options);
    for (const Entry& entry : commands)
        if (app.got_subcommand(entry.name)) return entry.run;
    fail("give a command, such as convolve, filter, spectrum or info; see faltung --help");
}

} // namespace cli
