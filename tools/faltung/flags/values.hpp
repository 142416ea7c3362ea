// The values of flags. Each function throws Error, naming the flag, if the text is no such value or out of range.
#pragma once

#include <cstddef>
#include <string_view>

namespace cli {

/// 50, 4k, 4.5kHz, 50M, 1G or 500mHz; above 0.
double parse_hertz(std::string_view flag, std::string_view text);

/// -6 or -6dB.
double parse_decibels(std::string_view flag, std::string_view text, double low, double high);

std::size_t parse_count(std::string_view flag, std::string_view text, std::size_t low, std::size_t high);

/// 0.3 or 30%.
double parse_share(std::string_view flag, std::string_view text, double low, double high);

void check_raw_format(std::string_view flag, std::string_view text);

} // namespace cli
