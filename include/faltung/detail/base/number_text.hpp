// Numbers in decimal. The printf of a microcontroller's C library writes neither long long nor double.
#pragma once

#include "macros.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string_view>

FALTUNG_BEGIN_DETAIL

/// Room for one number. Each function appends to it, and returns all that it holds.
class NumberText {
public:
    std::string_view add(std::string_view words) {
        for (const char letter : words) letters_[size_++] = letter;
        return {letters_, size_};
    }

    /// With leading zeros up to `least` digits.
    FALTUNG_COLD std::string_view add_count(unsigned long long count, int least = 1) {
        if (count >= 10 || least > 1) add_count(count / 10, least - 1);
        letters_[size_++] = static_cast<char>('0' + count % 10);
        return {letters_, size_};
    }

    /// As printf's %.10g.
    std::string_view add_real(double value) {
        if constexpr (FALTUNG_MICROCONTROLLER) return add_real_without_printf(value);
        size_ += static_cast<std::size_t>(std::snprintf(letters_ + size_, sizeof letters_ - size_, "%.10g", value));
        return {letters_, size_};
    }

    /// The same, but a value within rounding errors of a tie may round its last digit the other way.
    FALTUNG_COLD std::string_view add_real_without_printf(double value) {
        constexpr std::uint64_t sign = std::uint64_t{1} << 63, infinity = std::uint64_t{0x7FF} << 52;
        const auto bits = std::bit_cast<std::uint64_t>(value); // tests on these hold under -ffast-math too
        const std::uint64_t magnitude = bits & ~sign;
        if (bits != magnitude) add("-");
        if (magnitude == 0 || magnitude >= infinity)
            return add(magnitude == 0 ? "0" : magnitude == infinity ? "inf" : "nan");

        // Scale to ten digits before the point. The exponent is that of the first digit.
        value = std::bit_cast<double>(magnitude);
        int exponent = 9;
        for (; value >= 1e10 - 0.5; ++exponent) value /= 10;
        for (; value != 0 && value < 1e9 - 0.05; --exponent) value *= 10;
        const bool scientific = exponent < -4 || exponent > 9;
        const int decimals = scientific ? 9 : 9 - exponent;
        const auto digits = static_cast<unsigned long long>(value + 0.5); // NOLINT(*-incorrect-roundings): positive
        unsigned long long unit = 1;
        for (int i = 0; i < decimals; ++i) unit *= 10;
        add_count(digits / unit);
        if (digits % unit != 0) {
            add(".");
            add_count(digits % unit, decimals);
            while (letters_[size_ - 1] == '0') --size_;
        }
        if (!scientific) return {letters_, size_};
        add(exponent < 0 ? "e-" : "e+");
        return add_count(static_cast<unsigned>(exponent < 0 ? -exponent : exponent), 2);
    }

private:
    char letters_[32]{};
    std::size_t size_ = 0;
};

FALTUNG_END_NAMESPACE
