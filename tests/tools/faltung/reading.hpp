// What the text readers make of a file, in a form that a test can spell out.
#pragma once

#include "base/report.hpp"
#include "program.hpp"
#include "support/catch.hpp"
#include "table/table.hpp"

namespace cli_test {

/// The signals as "1 2 | 3 4", then " @ rate" if there is one; or the error.
inline std::string reading(const std::string& text, const cli::TextOptions& options = {}) try {
    const cli::Table table = cli::read_table(text, "f", options);
    std::string result;
    for (const std::size_t c : table.signals) {
        if (!result.empty()) result += " |";
        for (const double value : table.columns[c].values)
            result += fmt::format("{}{}", result.empty() ? "" : " ", value);
    }
    return table.rate.hertz > 0 ? fmt::format("{} @ {:.6g}", result, table.rate.hertz) : result;
} catch (const cli::Error& error) {
    return error.what();
}

using Cases = std::initializer_list<std::array<std::string, 2>>;

inline void check_readings(Cases cases, const cli::TextOptions& options = {}) {
    for (const auto& [text, expected] : cases) {
        INFO(text);
        CHECK(reading(text, options) == expected);
    }
}

inline void check_refusals(Cases cases, const cli::TextOptions& options = {}) {
    for (const auto& [text, words] : cases) {
        const std::string result = reading(text, options);
        INFO(text << "\n-> " << result);
        CHECK((result.starts_with("f: ") && has(result, words)));
    }
}

} // namespace cli_test
