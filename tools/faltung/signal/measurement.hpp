// What the commands share that measure over frequency: their rate, their axis and their table.
#pragma once

#include "../endpoints/output.hpp"
#include "../plot/curves.hpp"

namespace cli {

/// The rate of `input` for a frequency axis; 0, with a note, if it has none.
double measuring_rate(const Source& input);

/// A plot of `input` that has its title and the label of its frequencies.
Plot empty_plot(const Source& input, double rate);

/// The table that -o names, or standard output. Null if there is --plot and no -o.
std::unique_ptr<Sink> open_measurement(const Options& options, const std::vector<std::string>& titles);

} // namespace cli
