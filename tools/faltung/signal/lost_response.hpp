// How much of a deconvolved response lies outside the part that is kept.
#pragma once

#include <cstddef>
#include <vector>

namespace cli {

struct LostResponse {
    double share = 0;        ///< Of the response's energy.
    std::ptrdiff_t peak = 0; ///< The sample at which the lost part is largest; negative before time 0.
};

/// Divides the spectra of `recording` and `sweep`, and weighs all lags but the first `taps` from 0. The sweep must not
/// be silent. Frequencies at which it is weak count little, since the quotient there is mostly noise.
LostResponse lost_response(const std::vector<double>& recording, const std::vector<double>& sweep, std::size_t taps);

} // namespace cli
