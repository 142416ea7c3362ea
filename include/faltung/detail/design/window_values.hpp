// The values of a window that the caller brings.
#pragma once

#include "../base/macros.hpp"

#include <cstddef>
#include <span>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// An array that owns its values. Unlike std::vector on some of our compilers, an empty one is a constant expression,
/// which a Window must be.
class WindowValues { // NOLINT(*-special-member-functions): a move copies
public:
    constexpr WindowValues() = default;
    constexpr explicit WindowValues(std::span<const long double> values)
        : values_(values.empty() ? nullptr : new long double[values.size()]), size_(values.size()) {
        for (std::size_t i = 0; i < size_; ++i) values_[i] = values[i];
    }
    constexpr WindowValues(const WindowValues& other) : WindowValues(other.get()) {}
    constexpr WindowValues& operator=(WindowValues other) noexcept {
        std::swap(values_, other.values_);
        std::swap(size_, other.size_);
        return *this;
    }
    constexpr ~WindowValues() {
        if (size_ != 0) delete[] values_;
    }

    [[nodiscard]] constexpr std::span<const long double> get() const { return {values_, size_}; }

private:
    long double* values_ = nullptr;
    std::size_t size_ = 0;
};

FALTUNG_END_NAMESPACE
