// The kinds of flag, in CLI11's terms. Only command_line.cpp includes this.
#pragma once

#include "../base/report.hpp"
#include "../base/strings.hpp"
#include "values.hpp"

#include <CLI/CLI.hpp>

namespace cli {

/// A flag may have other names after commas.
inline std::string first_name(const std::string& flag) { return flag.substr(0, flag.find(',')); }

template <class Set>
CLI::Option* add_value(CLI::App& app, const std::string& flag, const std::string& type, const char* help,
                       const Set& set) {
    return app.add_option_function<std::string>(flag, set, help)->type_name(type);
}

/// A flag that takes one of the `choices`, "a|b|c", and hands `set` its place among them.
inline void add_choice(CLI::App& app, const std::string& flag, const char* choices, const char* help,
                       const std::function<void(int)>& set) {
    add_value(app, flag, choices, help, [=](const std::string& text) {
        std::string_view rest = choices;
        for (int place = 0; !rest.empty(); ++place)
            if (next_word(rest, "|") == text) return set(place);
        fail("{}: {} is none of {}", first_name(flag), excerpt(text), choices);
    });
}

inline CLI::Option* add_hertz(CLI::App& app, const std::string& flag, double& value, const char* help) {
    return add_value(app, flag, "HZ", help,
                     [flag, &value](const std::string& text) { value = parse_hertz(first_name(flag), text); });
}

inline CLI::Option* add_decibels(CLI::App& app, const std::string& flag, double& value, double low, double high,
                                 const char* help) {
    return add_value(app, flag, "DB", help, [=, &value](const std::string& text) {
        value = parse_decibels(first_name(flag), text, low, high);
    });
}

inline CLI::Option* add_count(CLI::App& app, const std::string& flag, std::size_t& value, std::size_t low,
                              std::size_t high, const char* help) {
    return add_value(app, flag, "N", help,
                     [=, &value](const std::string& text) { value = parse_count(first_name(flag), text, low, high); });
}

inline void add_share(CLI::App& app, const std::string& flag, double& value, double low, double high,
                      const char* help) {
    add_value(app, flag, "SHARE", help,
              [=, &value](const std::string& text) { value = parse_share(flag, text, low, high); });
}

} // namespace cli
