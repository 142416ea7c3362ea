#include "table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iostream>

namespace bench {
namespace {

/// A column as text, from its heading down.
using Column = std::vector<std::string>;

const std::string no_figure = "-";

/// At least three significant digits, with no exponent.
std::string figure(double value) {
    std::array<char, 64> text{};
    const int decimals = value >= 100 ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : value >= 0.1 ? 3 : 4;
    std::snprintf(text.data(), text.size(), "%.*f", decimals, value);
    return text.data();
}

double geometric_mean(const std::vector<double>& values) {
    double sum = 0;
    for (const double value : values) sum += std::log(value);
    return std::exp(sum / static_cast<double>(values.size()));
}

void write_tsv(const std::string& path, const std::vector<Column>& columns, std::size_t lines) {
    std::ofstream file(path);
    for (std::size_t line = 0; line < lines; ++line)
        for (const Column& column : columns) file << column[line] << (&column == &columns.back() ? '\n' : '\t');
}

void print_markdown(std::vector<Column> columns) {
    const std::size_t height = columns.front().size();
    for (Column& column : columns) {
        column.resize(height);
        std::size_t width = 3;
        for (const std::string& cell : column) width = std::max(width, cell.size());
        for (std::string& cell : column) cell.insert(0, width - cell.size(), ' ');
        column.insert(column.begin() + 1, std::string(width - 1, '-') + ':');
    }
    for (std::size_t line = 0; line <= height; ++line) {
        for (const Column& column : columns) std::cout << "| " << column[line] << ' ';
        std::cout << "|\n";
    }
    std::cout.flush();
}

} // namespace

Table::Table(std::string name, std::string title, std::string rows, std::string unit, std::vector<Ratio> ratios)
    : name_(std::move(name)), title_(std::move(title)), heading_(std::move(rows)), unit_(std::move(unit)),
      ratios_(std::move(ratios)) {}

void Table::measure(const std::string& label, std::size_t per, const std::vector<Contender>& contenders) {
    const Times times = best_times(contenders);
    for (const Contender& contender : contenders)
        if (times.contains(contender.name))
            set(label, contender.name, times.at(contender.name) / static_cast<double>(per));
}

void Table::set(const std::string& label, const std::string& column, double value) {
    if (std::find(columns_.begin(), columns_.end(), column) == columns_.end()) columns_.push_back(column);
    auto row = std::find_if(rows_.begin(), rows_.end(), [&](const Row& other) { return other.label == label; });
    if (row == rows_.end()) row = rows_.insert(row, {label, {}});
    row->cells[column] = value;
}

void Table::report() const {
    std::vector<Column> text{{heading_}};
    for (const Row& row : rows_) text.front().push_back(row.label);
    for (const std::string& name : columns_) {
        Column& column = text.emplace_back(Column{name});
        for (const Row& row : rows_)
            column.push_back(row.cells.contains(name) ? figure(row.cells.at(name)) : no_figure);
    }

    std::remove((name_ + ".summary").c_str());
    for (const Ratio& ratio : ratios_) {
        Column column{ratio.theirs + " / " + ratio.ours};
        std::vector<double> values;
        for (const Row& row : rows_) {
            const bool both = row.cells.contains(ratio.ours) && row.cells.contains(ratio.theirs);
            if (both) values.push_back(row.cells.at(ratio.theirs) / row.cells.at(ratio.ours));
            column.push_back(both ? figure(values.back()) : no_figure);
        }
        if (values.empty()) continue;

        const double mean = geometric_mean(values);
        const auto [worst, best] = std::minmax_element(values.begin(), values.end());
        column.insert(column.end(), {figure(mean), figure(*worst)});
        text.push_back(column);
        if (&ratio == &ratios_.front())
            std::ofstream(name_ + ".summary") << title_ << '\t' << mean << '\t' << *worst << '\t' << *best << '\n';
    }
    if (text.size() > 1 + columns_.size()) text.front().insert(text.front().end(), {"geometric mean", "worst"});

    write_tsv(name_ + ".tsv", text, 1 + rows_.size());
    std::cout << "\n### " << title_ << " (" << unit_ << ")\n\n";
    print_markdown(std::move(text));
}

} // namespace bench
