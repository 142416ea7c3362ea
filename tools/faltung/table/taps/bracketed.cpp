#include "tap_formats.hpp"

#include "../../base/number.hpp"
#include "../../base/report.hpp"
#include "../../base/strings.hpp"
#include "../columns/names.hpp"

namespace cli {
namespace {

/// The lines as one text, with spaces for their comments and "...". It is empty if they begin like a table.
std::string code_of(std::span<const Line> lines) {
    constexpr std::size_t longest_preamble = 200;
    std::string code;
    std::size_t number = 1;
    std::size_t preamble = 0;
    bool in_block = false;
    bool opened = false;
    for (const Line& line : lines) {
        for (; number < line.number; ++number) code += '\n';
        if (!in_block && is_comment(line.text)) continue;
        if (!in_block && !opened && (starts_like_number(trim(line.text)) || ++preamble > longest_preamble)) return {};
        bool quoted = false;
        for (std::string_view rest = line.text; !rest.empty();) {
            if (!quoted &&
                (consume(rest, in_block ? "*/" : "/*") ? (in_block = !in_block, true) : consume(rest, "..."))) {
                code += ' ';
                continue;
            }
            if (!in_block && !quoted && contains("#%/", rest[0]) && is_comment(rest)) break;
            if (!in_block) {
                quoted ^= rest[0] == '"';
                opened |= contains("[{", rest[0]);
                code += contains("\r\n", rest[0]) ? ' ' : rest[0];
            }
            rest.remove_prefix(1);
        }
    }
    return opened ? code : std::string();
}

/// The text in an innermost pair of brackets, and that between it and the pair before.
struct Group {
    std::string_view before;
    std::string_view inside;
    std::size_t line = 0;
};

bool holds_number(std::string_view text) {
    while (!text.empty())
        if (starts_like_number(next_word(text, " \t\n,;[]{}()"))) return true;
    return false;
}

/// Removes the next list of numbers from `code`. A subscript, as in `h[3]`, is none.
std::optional<Group> take_group(std::string_view& code, std::size_t& line) {
    for (std::size_t open = code.find_first_of("[{"); open != npos; open = code.find_first_of("[{", open + 1)) {
        const std::size_t close = code.find_first_of("[]{}", open + 1);
        if (close == npos || code[close] != (code[open] == '[' ? ']' : '}')) continue;
        const std::string_view inside = code.substr(open + 1, close - open - 1);
        const std::size_t last = code.substr(0, open).find_last_not_of(" \t");
        if ((last != npos && code[open] == '[' && !contains("=([{,:;*\n", code[last])) ||
            contains_any(inside, ":=\"") || !holds_number(inside))
            continue;
        const std::string_view before = code.substr(0, open);
        line += static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
        const Group group{before, inside, line};
        line += static_cast<std::size_t>(std::count(inside.begin(), inside.end(), '\n'));
        code.remove_prefix(close + 1);
        return group;
    }
    return std::nullopt;
}

/// The name that ends `text`, before any subscripts and quotes.
std::string name_ending(std::string_view text) {
    const auto drop = [&](std::string_view marks) { text = text.substr(0, text.find_last_not_of(marks) + 1); };
    for (drop(" \t\n\"'"); text.ends_with(']') && contains(text, '['); drop(" \t\n"))
        text = text.substr(0, text.rfind('['));
    return printable(text.substr(text.find_last_of(" \t\n\"'*&,;({") + 1));
}

/// Whether the text around the lists holds rows of a table, or parts of them.
bool has_loose_numbers(std::string_view text, bool after_last) {
    for (bool first = true; !text.empty(); first = false) {
        std::string_view line = next_word(text, "\n");
        line.remove_prefix(std::min(line.find_first_not_of(" \t,;[]{}"), line.size()));
        if (starts_like_number(line) || (after_last && !first && holds_number(line) && !contains_any(line, ":=(")))
            return true;
    }
    return false;
}

/// A list that is multiplied or divided is not what it seems.
void refuse_arithmetic(const Group& group, std::string_view after) {
    const std::string_view factor = group.before.substr(group.before.find_last_of("=:;\n") + 1);
    after.remove_prefix(std::min(after.find_first_not_of(" \t)]'"), after.size()));
    if (!consume(after, ".'") && (after.starts_with("./") || after.starts_with(".*"))) after.remove_prefix(1);
    if (contains(factor, '*') || (!after.empty() && contains("*/^+-", after[0])))
        fail("line {}: the list is part of a formula, which is not worked out; write the values themselves",
             group.line);
}

/// Adds the denominators that are no lists: `a = 1`. A list of taps that was not read must not leave the place to
/// another.
void add_scalars(std::string_view text, std::vector<Array>& arrays) {
    while (!text.empty()) {
        std::string_view statement = next_word(text, ";,\n}");
        const std::string name = name_ending(next_word(statement, "=:"));
        statement = trim(statement);
        if (const auto value = parse_number(statement); value && part_named(name) == Part::denominator)
            arrays.push_back({name, 1, {*value}});
        if (part_named(name) == Part::numerator && consume(statement, "[") && !contains_any(statement, "[{(") &&
            !trim(statement).empty())
            fail("the list {} begins with {}, and must hold nothing but numbers", excerpt(name), excerpt(statement));
    }
}

/// Adds the rows of a group, which semicolons end. A row joins the array before it if it `continues` that and is as
/// long.
void add_rows(const Group& group, const std::string& name, bool continues, std::vector<Array>& arrays) {
    std::size_t line = group.line;
    for (std::string_view rows = group.inside; !rows.empty();) {
        std::vector<double> row;
        for (std::string_view rest = next_word(rows, ";"); !rest.empty();) {
            const bool ends = contains(rest, '\n');
            read_list({next_word(rest, "\n"), line}, row);
            if (ends) ++line;
        }
        if (row.empty()) continue;
        if (!continues || arrays.back().values.size() != arrays.back().rows * row.size())
            arrays.push_back({name, 0, {}});
        arrays.back().values.insert(arrays.back().values.end(), row.begin(), row.end());
        ++arrays.back().rows;
        continues = true;
    }
}

} // namespace

std::vector<Array> read_bracketed(std::span<const Line> lines) {
    const std::string code = code_of(lines);
    std::string_view rest = code;
    std::vector<Group> groups;
    std::size_t line = 1;
    while (const auto group = take_group(rest, line)) {
        if (has_loose_numbers(group->before, false)) return {};
        groups.push_back(*group);
    }
    if (groups.empty() || has_loose_numbers(rest, true)) return {};

    std::vector<Array> arrays;
    for (std::size_t g = 0; g < groups.size(); ++g) {
        const Group& group = groups[g];
        refuse_arithmetic(group, g + 1 < groups.size() ? groups[g + 1].before : rest);
        const std::size_t sign = group.before.find_last_of("=:");
        const std::string_view assigned = sign == npos ? "" : group.before.substr(sign + 1);
        if (!has_loose_numbers(assigned, false) || contains_any(assigned, ";\n"))
            add_rows(group, sign == npos ? "" : name_ending(group.before.substr(0, sign)), g > 0 && sign == npos,
                     arrays);
        else
            fail("line {}: a list stands among single numbers", group.line);
    }
    for (const Group& group : groups) add_scalars(group.before, arrays);
    add_scalars(rest, arrays);
    return arrays;
}

} // namespace cli
