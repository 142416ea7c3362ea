// What `convolve` may do to a response before it applies it. All channels are treated alike, so that their balance
// and their delays stay.
#pragma once

#include "../options.hpp"
#include "response.hpp"

namespace cli {

/// The channels of all the responses in turn. They begin together or, if `centred`, have their middles together.
Response joined(const std::vector<Response>& responses, bool centred);

/// Removes the taps before the first that comes within `decibels` of the largest, and returns their number.
std::size_t trim_delay(Response& response, double decibels);

/// Scales the response so that this measure is 1 in the output for which it is largest.
void normalize(Response& response, const std::vector<Route>& routes, Measure measure);

/// Makes the result `wet` parts of the convolution, and the rest the input as it is at tap `delay`.
void mix(Response& response, const std::vector<Route>& routes, double wet, std::size_t delay);

} // namespace cli
