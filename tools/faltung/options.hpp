// What the command line asks for, and the commands that carry it out.
#pragma once

#include "text/table.hpp"

#include <faltung/options.hpp>

namespace cli {

using faltung::Method;
using faltung::Mode;

enum class SampleFormat { as_input, pcm16, pcm24, pcm32, float32, float64 };
enum class Band { lowpass, highpass, bandpass, bandstop };
enum class Taper { hann, hamming, blackman, rectangular };

struct InputOptions {
    TextOptions text;
    double rate = 0; ///< 0 leaves it to the file.
};

struct OutputOptions {
    std::string path; ///< Empty without -o.
    SampleFormat format = SampleFormat::as_input;
    double gain = 0; ///< In decibels.
    bool normalize = false;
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
    std::string first;  ///< IN, A or FILE.
    std::string second; ///< KERNEL or B.
    InputOptions input;
    OutputOptions output;
    Mode mode = Mode::full;
    Method method = Method::automatic;
    FilterSpec filter;
    std::string plot;
    std::size_t segment = 4096;
    Taper window = Taper::hann;
    std::string max_lag;
};

void run_convolve(const Options& options);
void run_filter(const Options& options);
void run_design(const Options& options);
void run_spectrum(const Options& options);
void run_correlate(const Options& options);
void run_info(const Options& options);

} // namespace cli
