// Seeded random tables, spelt in every combination of styles.
#include "base/report.hpp"
#include "program.hpp"
#include "support/catch.hpp"
#include "table/table.hpp"

#include <random>

namespace spelling_test {
namespace {

struct Sheet {
    cli_test::Channels signals;
    std::vector<std::vector<std::string>> rows; ///< With the time first, if `timed`.
    bool timed = false;
    bool named = false;
    bool decimal_comma = false;
    std::string separator;
};

class Speller {
public:
    explicit Speller(unsigned seed) : engine_(seed) {}

    std::size_t below(std::size_t count) { return engine_() % count; }

    Sheet sheet() {
        Sheet sheet;
        sheet.separator = pick({",", ", ", ";", "; ", "\t", " ", "   "});
        sheet.decimal_comma = sheet.separator[0] != ',' && below(2) == 0;
        sheet.timed = below(2) == 0;
        sheet.named = below(3) != 0;
        sheet.signals.resize(1 + below(4));
        sheet.rows.resize(4 + below(30));
        const std::string form = pick({"{:.3f}", "{:.6e}", "{:+.2E}", "{}", "{:.0f}"});
        for (std::size_t r = 0; r < sheet.rows.size(); ++r) {
            if (sheet.timed) sheet.rows[r].push_back(fmt::format("{:.3f}", static_cast<double>(r) / 250));
            for (auto& signal : sheet.signals) {
                // The signs alternate, so that no signal looks like a time.
                const double value = (r % 2 == 0 ? -1 : 1) * (1 + static_cast<double>(below(1000000)) / 999);
                sheet.rows[r].push_back(fmt::format(fmt::runtime(form), value));
                signal.push_back(std::stod(sheet.rows[r].back()));
            }
            for (std::string& cell : sheet.rows[r])
                if (sheet.decimal_comma) std::replace(cell.begin(), cell.end(), '.', ',');
        }
        return sheet;
    }

    /// The file's bytes. `lines` gets the line number of each row.
    std::string spell(const Sheet& sheet, std::vector<std::size_t>& lines) {
        const std::string end = pick({"\n", "\r\n", "\r"});
        const std::string quote = pick({"", "", "\"", "'"});
        const std::string trailer = below(4) == 0 ? sheet.separator : "";
        std::string text;
        std::size_t line = 0;
        const auto add_line = [&](const std::string& content) {
            text += content + end;
            ++line;
        };
        const auto add_row = [&](const std::vector<std::string>& cells) {
            std::string row;
            for (const std::string& cell : cells)
                row.append(row.empty() ? "" : sheet.separator).append(quote).append(cell).append(quote);
            add_line(row + trailer);
        };
        if (below(3) == 0)
            add_line(pick({"Bench test of unit 12", "# 1,2;3", "Exported: 2024-01-31 12:00", "Gain = 2.5"}));
        if (below(3) == 0) add_row({"Samples:", "1024"});
        if (sheet.named) {
            std::vector<std::string> names{"time", "CH1", "b", "Druck", "x_2"};
            std::vector<std::string> units{"s", "mV", "V", "hPa", "mm"};
            for (auto* row : {&names, &units}) {
                if (!sheet.timed) row->erase(row->begin());
                row->resize(sheet.rows[0].size());
            }
            add_row(names);
            if (below(2) == 0) add_row(units);
        }
        for (const auto& row : sheet.rows) {
            if (below(12) == 0) add_line(pick({"", "  ", "# 7, 8", sheet.separator}));
            add_row(row);
            lines.push_back(line);
        }
        return encode(text);
    }

private:
    std::string pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

    std::string encode(const std::string& text) {
        const std::size_t kind = below(5);
        if (kind < 2) return kind == 0 ? text : "\uFEFF" + text;
        std::string wide = std::array{"\xFF\xFE", "\xFE\xFF", ""}[kind - 2];
        for (const char c : text) wide += kind == 3 ? std::string{0, c} : std::string{c, 0};
        return wide;
    }

    std::mt19937 engine_;
};

/// Reads as a user would, who adds --decimal when the message asks for it.
cli::Table read(const std::string& bytes, const Sheet& sheet) {
    cli::TextOptions options;
    try {
        return cli::read_table(bytes, "f", options);
    } catch (const cli::Error& error) {
        if (!cli_test::has(error.what(), "--decimal point")) throw;
    }
    options.decimal = sheet.decimal_comma ? ',' : '.';
    return cli::read_table(bytes, "f", options);
}

TEST_CASE("a table reads the same however it is spelt", "[text]") {
    for (unsigned seed = 0; seed < 3000; ++seed) {
        Speller speller(seed);
        const Sheet sheet = speller.sheet();
        std::vector<std::size_t> lines;
        const std::string bytes = speller.spell(sheet, lines);
        INFO("seed " << seed << "\n" << cli::printable(bytes));
        const cli::Table table = read(bytes, sheet);
        cli_test::Channels signals;
        for (const std::size_t c : table.signals) signals.push_back(table.columns[c].values);
        REQUIRE(signals == sheet.signals);
        REQUIRE(table.rate.hertz == (sheet.timed ? 250 : 0));
    }
}

TEST_CASE("one malformed cell is reported at its line, wherever it is", "[text]") {
    for (unsigned seed = 0; seed < 3000; ++seed) {
        Speller speller(seed);
        Sheet sheet = speller.sheet();
        const std::size_t row = speller.below(sheet.rows.size());
        const std::size_t column = speller.below(sheet.rows[0].size());
        std::string& cell = sheet.rows[row][column];
        const std::array<std::string, 5> malformed{"NaN", "#REF!", "n/a", fmt::format("{}x", cell), "1..5"};
        cell = malformed[speller.below(malformed.size())];
        std::vector<std::size_t> lines;
        const std::string bytes = speller.spell(sheet, lines);
        std::string message = "no error";
        try {
            read(bytes, sheet);
        } catch (const cli::Error& error) {
            message = error.what();
        }
        INFO("seed " << seed << "\n" << cli::printable(bytes) << "\n" << message);
        REQUIRE(cli_test::has(message, fmt::format("line {}, column {}", lines[row], column + 1)));
    }
}

} // namespace
} // namespace spelling_test
