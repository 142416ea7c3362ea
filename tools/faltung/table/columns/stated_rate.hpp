// A sample rate or interval that a file states in words.
#pragma once

#include "model.hpp"

namespace cli {

/// Collects statements like "Sample rate: 2 kHz", "fs,48000", "dt = 4 ms" and "1 msec/sample".
class StatedRate {
public:
    /// `separator` and `decimal` are the file's.
    StatedRate(Separator separator, char decimal, const TextOptions& options)
        : separator_(separator), decimal_(decimal), is_response_(options.is_response) {}

    /// Looks through a text that is no row of samples. `line` is its number, or 0.
    void scan(std::string_view text, std::size_t line);

    /// The rate, or why there is none: nothing states one, or two statements differ.
    [[nodiscard]] const Rate& rate() const { return rate_; }

private:
    void add(Rate rate, std::size_t line);

    Separator separator_;
    char decimal_;
    bool is_response_;
    Rate rate_;
};

} // namespace cli
