// What the name of a column says about it.
#pragma once

#include "../../base/units.hpp"
#include "model.hpp"

namespace cli {

struct Naming {
    Role axis = Role::signal; ///< Role::time or Role::index, if the name is one for such a column.
    bool certain = false;     ///< "time" is; "t" may be a temperature.
    bool likely = false;      ///< "Device clock" is, if its values go forward.
    bool calendar = false;    ///< Like "Month" or "ms": one part of a date or clock time.
    double seconds = 0;       ///< The length of the unit, if a unit of time is stated.
    std::string unit;         ///< What follows the name in brackets.
};

/// Reads names like "Time (ms)", "t_us", "Elapsed time" and "Sample #".
Naming naming_of(std::string_view title);

/// What a label says about the number beside it.
struct RateKey {
    bool rate = false;        ///< Like "Sampling frequency" or "fs".
    bool interval = false;    ///< Like "Sample interval" or "dt".
    bool sampling = false;    ///< Like "sampled at", which leaves it to the number's unit.
    bool bare = false;        ///< Only "rate", "interval" or "sampling", as a signal might be named too.
    std::optional<Unit> unit; ///< In the label.
};

RateKey rate_key(std::string_view label);

/// The words of a name like "sampleRate_kHz", in lower case.
std::vector<std::string> words_of(std::string_view name);

/// Whether the lower-case `text` has a word from `list`, with or without a number at its end.
bool has_word(std::string_view text, std::string_view list);

} // namespace cli
