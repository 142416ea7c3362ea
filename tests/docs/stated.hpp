// Compares the results that the manual states with those that its code computes. extract.awk writes the calls.
#pragma once

#include <complex>
#include <concepts>
#include <cstdint>
#include <optional>
#include <ranges>
#include <vector>

namespace docs {

struct Value {
    std::complex<double> number;
    std::optional<std::int64_t> integer; ///< Set for integer types, which a double may not hold exactly.
};

/// Prints both sides, and makes `run_pages` fail, unless `stated` lists exactly these values.
void compare(const char* file, int line, const std::vector<Value>& values, const char* stated);

/// Constructing one registers the statements of a page for `run_pages`.
struct Page {
    explicit Page(void (*statements)());
};

/// Runs every page. Returns the exit status, which is 0 only if some results were stated and all of them were right.
int run_pages();

template <class T>
concept Number = std::constructible_from<std::complex<double>, T>;

template <Number T>
Value value_of(const T& number) {
    if constexpr (std::integral<T>)
        return {static_cast<double>(number), static_cast<std::int64_t>(number)};
    else
        return {std::complex<double>(number), std::nullopt};
}

template <Number T>
void check(const char* file, int line, const T& result, const char* stated) {
    compare(file, line, {value_of(result)}, stated);
}

template <std::ranges::range Range>
void check(const char* file, int line, const Range& result, const char* stated) {
    std::vector<Value> values;
    for (const auto& element : result) values.push_back(value_of(element));
    compare(file, line, values, stated);
}

} // namespace docs
