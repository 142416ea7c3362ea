// The linear-phase filter that `filter` applies and `design` writes.
#pragma once

#include "../options.hpp"

namespace cli {

/// The taps, by the Kaiser window method. There is an odd number unless --taps says otherwise.
std::vector<double> design_filter(const FilterSpec& spec, double rate);

/// "lowpass at 40 Hz".
std::string describe(const FilterSpec& spec);

} // namespace cli
