// Runs another program, which ends when this one does.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cli {

struct Outcome {
    bool succeeded = false;
    std::string text; ///< Its output, or its complaint.
};

/// Runs a program, with no shell, on `input`. Nothing, with `errno` set, if it cannot be started.
std::optional<Outcome> run_program(std::vector<std::string> words, const std::string& input);

} // namespace cli
