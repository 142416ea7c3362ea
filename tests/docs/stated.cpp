#include "stated.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string>

namespace docs {
namespace {

/// A real number as the manual writes it.
struct Written {
    double value = 0;
    double rounding = 0; ///< Half a unit of the last digit, or 0 if the number is meant exactly.
};

struct Stated {
    std::string text;
    Written re, im;
};

int checked = 0;
int wrong = 0;

std::vector<void (*)()>& pages() {
    static std::vector<void (*)()> all;
    return all;
}

/// Reads a number from `text`, and moves `text` past it.
Written read_number(const char*& text) {
    char* end = nullptr;
    const double value = std::strtod(text, &end);
    const std::string written(text, static_cast<std::size_t>(end - text));
    text = end;

    std::string digits = written.substr(0, written.find('e'));
    if (std::erase(digits, '.') == 0 || value == 0) return {value};
    const auto significant = static_cast<double>(digits.size() - digits.find_first_of("123456789"));
    if (significant < 3) return {value};
    return {value, 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - significant)};
}

std::vector<Stated> read_list(const char* text) {
    std::vector<Stated> list;
    std::istringstream words(text);
    for (std::string word; words >> word;) {
        const char* rest = word.c_str();
        Stated stated{word, read_number(rest), {}};
        if (*rest == 'i')
            std::swap(stated.re, stated.im);
        else if (*rest == '+' || *rest == '-')
            stated.im = read_number(rest);
        list.push_back(stated);
    }
    return list;
}

/// A stated 0 has no size of its own, so it is judged beside `scale`.
bool agrees(double actual, const Written& stated, double scale) {
    constexpr double float_error = 1e-5;
    if (std::isnan(stated.value)) return std::isnan(actual);
    if (std::isinf(stated.value)) return actual == stated.value;
    const double error = float_error * (stated.value == 0 ? scale : std::abs(stated.value));
    return std::abs(actual - stated.value) <= std::max(stated.rounding, error);
}

bool agrees(const std::vector<Value>& values, const std::vector<Stated>& list) {
    double largest = 0;
    for (const Stated& stated : list)
        if (const double size = std::hypot(stated.re.value, stated.im.value); std::isfinite(size))
            largest = std::max(largest, size);
    const double scale = largest > 0 ? largest : 1;

    return std::ranges::equal(values, list, [&](const Value& value, const Stated& stated) {
        if (value.integer) return std::to_string(*value.integer) == stated.text.substr(0, stated.text.find(','));
        return agrees(value.number.real(), stated.re, scale) && agrees(value.number.imag(), stated.im, scale);
    });
}

void print(const Value& value) {
    if (value.integer)
        std::cout << ' ' << *value.integer;
    else
        std::cout << ' ' << value.number.real();
    if (value.number.imag() != 0) std::cout << std::showpos << value.number.imag() << std::noshowpos << 'i';
}

} // namespace

void compare(const char* file, int line, const std::vector<Value>& values, const char* stated) {
    ++checked;
    if (agrees(values, read_list(stated))) return;
    ++wrong;
    std::cout << file << ':' << line << ": stated " << stated << ", but computed";
    for (const Value& value : values) print(value);
    std::cout << '\n';
}

Page::Page(void (*statements)()) { pages().push_back(statements); }

int run_pages() {
    for (const auto statements : pages()) statements();
    std::cout << wrong << " of " << checked << " stated results are wrong\n";
    return checked > 0 && wrong == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

} // namespace docs
