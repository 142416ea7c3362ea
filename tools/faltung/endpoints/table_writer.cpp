#include "table_writer.hpp"

#include "../base/number.hpp"
#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "../io/output_file.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace cli {
namespace {

std::string text_cell(std::string text) {
    if (text.size() > 1 && contains("=+-@", text[0]) && !is_number(text)) text.insert(0, 1, '\'');
    if (!contains_any(text, ",;\"") && !text.starts_with('#') && !text.starts_with('%')) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

/// A time keeps its own digits, which may be more than a double holds, unless it is written in another style.
std::string passed_cell(const Column& column, std::size_t row) {
    if (column.cells.empty()) return column.shown(row);
    const std::string_view cell = column.cells[row];
    if (column.values.empty()) return text_cell(cell_text(cell));
    const bool plain = cell.find_first_not_of("0123456789+-.eE") == std::string_view::npos;
    return plain && parse_number(cell) == column.values[row] ? std::string(cell)
                                                             : fmt::format("{}", column.values[row]);
}

class TableWriter final : public Sink {
public:
    TableWriter(const std::string& path, std::vector<OutputColumn> columns, char separator)
        : output_(path), columns_(std::move(columns)), separator_(separator) {
        if (std::all_of(columns_.begin(), columns_.end(), [](auto& column) { return column.title.empty(); })) return;
        for (const OutputColumn& column : columns_) {
            if (is_number(column.title)) text_ += '\''; // Or it would read back as data.
            text_ += text_cell(printable(column.title)) + separator_;
        }
        text_.back() = '\n';
    }

    void write(Planes<const float> planes, std::size_t frames) override { write_rows(planes, frames); }
    void write(Planes<const double> planes, std::size_t frames) override { write_rows(planes, frames); }

    void finish() override {
        output_.file().write(text_);
        output_.commit();
    }

private:
    template <class Real>
    void write_rows(Planes<const Real> planes, std::size_t frames) {
        for (std::size_t i = 0; i < frames; ++i, ++row_) {
            for (const OutputColumn& column : columns_) {
                if (column.original != nullptr) {
                    text_ += passed_cell(*column.original, row_);
                } else {
                    const double value = gain * planes[column.channel][i] + 0.0; // Adding zero turns -0 into 0.
                    if (!std::isfinite(value)) fail("row {} of the result is too large for a double", row_ + 1);
                    fmt::format_to(std::back_inserter(text_), "{}", value);
                }
                text_ += separator_;
            }
            text_.back() = '\n';
            if (text_.size() < flush_bytes) continue;
            output_.file().write(text_);
            text_.clear();
        }
    }

    static constexpr std::size_t flush_bytes = std::size_t{1} << 16;
    OutputFile output_;
    std::vector<OutputColumn> columns_;
    char separator_;
    std::string text_;
    std::size_t row_ = 0;
};

} // namespace

std::unique_ptr<Sink> table_writer(const std::string& path, std::vector<OutputColumn> columns, char separator) {
    return std::make_unique<TableWriter>(path, std::move(columns), separator);
}

} // namespace cli
