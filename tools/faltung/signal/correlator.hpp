// The correlation of two signals less their means, in one pass and in memory that depends on the lags alone.
#pragma once

#include "../endpoints/source.hpp"

namespace cli {

struct Match {
    std::ptrdiff_t lag = 0; ///< How much later the second signal is.
    double coefficient = 0;
};

/// The lag, of at most `max_lag` each way, at which two sources of one channel correlate most strongly. The second
/// is resampled from `from` to `to` if they differ. Throws Error if a signal is constant, or if the lags are too many.
Match best_match(Source& first, Source& second, double from, double to, double max_lag);

} // namespace cli
