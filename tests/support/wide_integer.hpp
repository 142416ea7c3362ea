// A 192-bit integer for direct sums of 64-bit products, in schoolbook arithmetic.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace support {

class WideInteger {
public:
    WideInteger() = default;
    template <std::integral Integer>
    explicit WideInteger(Integer value) {
        const auto bits = static_cast<std::uint64_t>(+value);
        if constexpr (std::signed_integral<Integer>) digits_.fill(value < 0 ? ~std::uint32_t{0} : 0);
        digits_[0] = static_cast<std::uint32_t>(bits);
        digits_[1] = static_cast<std::uint32_t>(bits >> 32);
    }

    WideInteger& operator+=(const WideInteger& other) {
        std::uint64_t carry = 0;
        for (std::size_t i = 0; i < size; ++i, carry >>= 32) {
            carry += std::uint64_t{digits_[i]} + other.digits_[i];
            digits_[i] = static_cast<std::uint32_t>(carry);
        }
        return *this;
    }

    friend WideInteger operator*(const WideInteger& a, const WideInteger& b) {
        WideInteger product;
        for (std::size_t i = 0; i < size; ++i) {
            std::uint64_t carry = 0;
            for (std::size_t j = 0; i + j < size; ++j, carry >>= 32) {
                carry += std::uint64_t{a.digits_[i]} * b.digits_[j] + product.digits_[i + j];
                product.digits_[i + j] = static_cast<std::uint32_t>(carry);
            }
        }
        return product;
    }

    /// The value, if it fits.
    [[nodiscard]] std::optional<std::int64_t> narrowed() const {
        const auto low = static_cast<std::int64_t>(std::uint64_t{digits_[1]} << 32 | digits_[0]);
        if (WideInteger(low).digits_ != digits_) return std::nullopt;
        return low;
    }

private:
    static constexpr std::size_t size = 6;
    std::array<std::uint32_t, size> digits_{};
};

} // namespace support
