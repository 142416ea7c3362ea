// Grows the result vector just ahead of the outputs that are written. A vector zero-initialises its elements; doing
// that all at once would be one more trip through memory, during which no other thread could work.
#pragma once

#include "../base/macros.hpp"
#include "../base/samples.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <vector>

FALTUNG_BEGIN_DETAIL

class Growth {
public:
    /// For a result that has all its elements.
    Growth() = default;

    /// Gives the empty `y` room for `count` elements, at least 1. From then on y.data() does not change.
    template <class T>
    Growth(std::vector<T>& y, std::size_t count)
        : vector_(&y), piece_(std::bit_floor(piece_bytes / sizeof(T))), grow_(count > piece_ ? grow<T> : nullptr) {
        y.reserve(count);
        grow<T>(&y, count > piece_ ? 1 : count);
    }

    [[nodiscard]] bool is_needed() const { return grow_ != nullptr; }

    /// How many elements to add at a time, for a caller that does not prefetch them.
    [[nodiscard]] std::size_t piece() const { return piece_; }

    /// Grows the vector to at least `count` elements.
    void reach(std::size_t count) const {
        if (is_needed()) grow_(vector_, count);
    }

private:
    /// Smaller pieces would be cleared more slowly, and larger ones would leave the second-level cache.
    static constexpr std::size_t piece_bytes = std::size_t{128} << 10;

    /// Compilers turn copies of this into memset, but `resize` on complex numbers into a slow loop.
    template <class T>
    struct Zero {
        operator T() const { // NOLINT(*-explicit-*)
            const T zero{};
            return zero;
        }
    };

    template <class T>
    FALTUNG_NOINLINE static void grow(void* vector, std::size_t count) {
        auto& y = *static_cast<std::vector<T>*>(vector);
        if constexpr (is_complex<T>) {
            static constexpr std::array<Zero<T>, 4096> zeros{};
            while (y.size() < count)
                y.insert(y.end(), zeros.data(), zeros.data() + std::min(count - y.size(), zeros.size()));
        } else if (y.size() < count) {
            y.resize(count);
        }
    }

    void* vector_ = nullptr;
    std::size_t piece_ = 0;
    void (*grow_)(void* vector, std::size_t count) = nullptr;
};

FALTUNG_END_NAMESPACE
