// A table as it was understood, and the options that steer its reading.
#pragma once

#include "../cells/lines.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {

/// How a block of numbers is read: a signal in each column, one in each row, or all as one list.
enum class Orientation { automatic, columns, rows, list };

/// What the user says about a text file or an array. Each is needed only where the file leaves it open.
struct TextOptions {
    std::optional<Separator> separator;
    char decimal = 0;
    std::string encoding;
    std::size_t skip = 0;             ///< Lines to ignore at the top.
    std::string time_column;          ///< A name, a number from 1, or "none".
    std::vector<std::string> columns; ///< The signals to use, by name or number; all of them if empty.
    Orientation orientation = Orientation::automatic;
    bool has_rate = false;    ///< --rate is given, so the times need not give one.
    bool is_response = false; ///< It must hold taps. It has fewer flags, and messages offer no others.
    std::size_t inputs = 1;   ///< The channels that a response is meant for.

    /// "--column", or "--kernel-column" for a response.
    [[nodiscard]] std::string flag(const char* name) const {
        return (is_response ? "--kernel-" : "--") + std::string(name);
    }
};

enum class Role { signal, time, index, text, metadata, empty };

struct Column {
    std::string name; ///< Empty if the file has no header.
    std::string unit; ///< From a row of units.
    Role role = Role::signal;
    std::vector<double> values; ///< One a row, if the column holds numbers; NaN for a bad cell.
    Cells cells;                ///< One a row, for the columns of a text file that are passed through.
    std::string fault;          ///< The first cell that does not belong, as a message.

    /// The cell as it is written, or else its value.
    [[nodiscard]] std::string shown(std::size_t row) const;

    /// "Voltage (V)". A unit that the name ends in is not repeated.
    [[nodiscard]] std::string title() const;
};

/// When each row was taken.
struct Times {
    std::vector<double> values; ///< Never falling, in the unit of their column; in seconds for dates and clock times.
    double unit = 1;            ///< In seconds.
    std::size_t column = 0;
};

/// Samples a second, or why a file gives none.
struct Rate {
    double hertz = 0;
    bool assumed = false;     ///< The time column states no unit.
    bool uneven = false;      ///< The rows are not evenly spaced.
    bool conflicting = false; ///< The file gives two rates.
    std::string problem = "it has no time column";
    std::optional<Times> times; ///< If they go forward, and are less even than their rounding explains.

    [[nodiscard]] static Rate of(double hertz) {
        Rate rate;
        rate.hertz = hertz;
        return rate;
    }
};

/// A named list or matrix, as programs and their files hold it.
struct Array {
    std::string name; ///< May be empty.
    std::size_t rows = 0;
    std::vector<double> values; ///< Row after row. There is at least one, and all are finite.
};

/// What a binary file holds.
struct Variables {
    std::vector<Array> arrays;
    std::string unread;        ///< The variables that are no real vectors or matrices, in words: `"x" is complex`.
    double longest_unread = 0; ///< The most values in one of those.
};

struct Table {
    std::vector<Column> columns;      ///< As in the file.
    std::vector<std::size_t> signals; ///< The columns to work on. None of them has a fault.
    std::vector<std::size_t> lines;   ///< The line number of each row, where a row is a line.
    Rate rate;
    std::string form;                        ///< How the file is written, in words.
    std::shared_ptr<const std::string> text; ///< What the cells point into.

    [[nodiscard]] std::size_t rows() const { return columns[signals[0]].values.size(); }
};

/// A table of one signal.
Table single_column(std::vector<double> values, std::string form);

/// `column 2 ("MLII")`, for messages.
std::string describe_column(const Table& table, std::size_t column);

/// The column with this name, in any letter case, or this number from 1. `flag` is for messages.
std::size_t find_column(const Table& table, const std::string& wanted, std::string_view flag);

} // namespace cli
