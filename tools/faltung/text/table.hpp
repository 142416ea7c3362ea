// A text file of numbers, as it was understood.
#pragma once

#include "lines.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {

/// What the user says about a text file. Each is needed only where the file leaves it open.
struct TextOptions {
    std::optional<Separator> separator;
    char decimal = 0;
    std::string encoding;
    std::size_t skip = 0;             ///< Lines to ignore at the top.
    std::string time_column;          ///< A name, a number from 1, or "none".
    std::vector<std::string> columns; ///< The signals to use, by name or number; all of them if empty.
    bool is_response = false;         ///< Only `decimal` and `encoding` have flags, so messages offer no others.
};

enum class Role { signal, time, index, text, empty };

struct Column {
    std::string name; ///< Empty if the file has no header.
    std::string unit; ///< From a row of units.
    Role role = Role::signal;
    std::vector<double> values; ///< One a row, if the column holds numbers; NaN for a bad cell.
    Cells cells;                ///< One a row, for time, index and text columns.
    std::string fault;          ///< The first cell that does not belong, as a message.

    /// "Voltage (V)".
    [[nodiscard]] std::string title() const { return unit.empty() ? name : name + " (" + unit + ")"; }
};

/// Samples a second, or why a file gives none.
struct Rate {
    double hertz = 0;
    bool assumed = false; ///< The time column states no unit.
    bool uneven = false;  ///< The rows are not evenly spaced.
    std::string problem = "it has no time column";
};

struct Table {
    std::vector<Column> columns;      ///< As in the file.
    std::vector<std::size_t> signals; ///< The columns to work on. None of them has a fault.
    std::vector<std::size_t> lines;   ///< The line number of each row, where a row is a line.
    Rate rate;
    char decimal = '.';
    std::string form;                        ///< How the file is written, in words.
    std::shared_ptr<const std::string> text; ///< What the cells point into.

    [[nodiscard]] std::size_t rows() const { return columns[signals[0]].values.size(); }
};

/// Reads a table or a list of taps from the bytes of a file. `name` is for messages.
/// Throws Error, naming the line and column, rather than guess at anything that changes a number.
Table read_table(std::string bytes, const std::string& name, const TextOptions& options);

/// A table of one signal.
Table single_column(std::vector<double> values, std::string form);

/// `column 2 ("MLII")`, for messages.
std::string describe_column(const Table& table, std::size_t column);

/// The column with this name, in any letter case, or this number from 1. `flag` is for messages.
std::size_t find_column(const Table& table, const std::string& wanted, std::string_view flag);

} // namespace cli
