// What the command line asks for, and the commands that carry it out.
#pragma once

#include "table/table.hpp"

#include <faltung/options.hpp>

namespace cli {

using faltung::Method;
using faltung::Mode;

enum class Band { lowpass, highpass, bandpass, bandstop };
enum class Taper { hann, hamming, blackman, rectangular };

/// Of a response: the root of its squared taps, its largest gain, the sum of its taps, its largest tap.
enum class Measure { energy, gain, sum, peak };

struct InputOptions {
    TextOptions text;
    double rate = 0;          ///< 0 leaves it to the file.
    std::string raw;          ///< The format of samples that have no header.
    std::size_t channels = 0; ///< Of such samples; 0 if the flag is not given.
};

struct OutputOptions {
    std::string path;   ///< Empty without -o.
    std::string type;   ///< Stands for the path's extension.
    std::string format; ///< Of the samples; empty for the input's.
    double gain = 0;    ///< In decibels.
    bool normalize = false;
    bool dither = false;
};

struct KernelOptions {
    std::vector<std::string> paths;
    InputOptions input;
    bool trim = false;
    double trim_level = -60;        ///< In decibels from the largest tap.
    std::optional<Measure> measure; ///< What is normalised to 1.
    double mix = 1;
};

struct ResampleSpec {
    double rate = 0;
    double attenuation = 125;
    double passband = 0.93;
};

struct FilterSpec {
    Band band = Band::lowpass;
    std::vector<double> cutoffs;
    std::size_t taps = 0;  ///< 0 follows from the transition.
    double transition = 0; ///< 0 is a quarter of the narrowest band.
    double attenuation = 80;
};

/// The flags of all commands; each reads those that it offers.
struct Options {
    std::string first;  ///< IN, A, TAPS, RECORDING or FILE.
    std::string second; ///< B or SWEEP.
    InputOptions input;
    OutputOptions output;
    KernelOptions kernel;
    bool keep_time = false;
    Mode mode = Mode::full;
    Method method = Method::automatic;
    FilterSpec filter;
    std::string plot;
    std::optional<bool> logarithmic; ///< The plot's frequency axis.
    ResampleSpec resample;
    std::size_t segment = 0; ///< 0 leaves it to the command, as for the next two.
    std::size_t hop = 0;
    std::size_t points = 0;
    Taper window = Taper::hann;
    std::string max_lag;
    std::string length;
    double floor = -60; ///< In decibels from the sweep's mean power.
};

void run_convolve(const Options& options);
void run_filter(const Options& options);
void run_design(const Options& options);
void run_spectrum(const Options& options);
void run_correlate(const Options& options);
void run_response(const Options& options);
void run_resample(const Options& options);
void run_spectrogram(const Options& options);
void run_deconvolve(const Options& options);
void run_info(const Options& options);

} // namespace cli
