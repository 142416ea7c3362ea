// Uninitialised memory that starts on a cache line.
#pragma once

#include "macros.hpp"

#include <cstddef>
#include <memory>
#include <new>
#include <utility>

FALTUNG_BEGIN_DETAIL

inline constexpr std::size_t cache_line = 64;

constexpr std::size_t divide_up(std::size_t n, std::size_t unit) { return (n + unit - 1) / unit; }
constexpr std::size_t round_up(std::size_t n, std::size_t unit) { return divide_up(n, unit) * unit; }

/// `count` elements, rounded up to whole cache lines.
template <class T>
constexpr std::size_t whole_lines(std::size_t count) {
    return round_up(count, cache_line / sizeof(T));
}

template <class T>
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(std::size_t size)
        : data_(size == 0 ? nullptr : static_cast<T*>(::operator new(size * sizeof(T), std::align_val_t{cache_line}))),
          size_(size) {}
    Buffer(Buffer&& other) noexcept
        : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
    Buffer& operator=(Buffer&& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        return *this;
    }
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer() {
        if (data_ != nullptr) ::operator delete(data_, std::align_val_t{cache_line});
    }

    [[nodiscard]] T* data() { return data_; }
    [[nodiscard]] const T* data() const { return data_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] std::size_t bytes() const { return size_ * sizeof(T); }

private:
    T* data_ = nullptr;
    std::size_t size_ = 0;
};

/// A buffer of zeros. Writing them also maps the pages, so that a stream's `process` meets no page fault.
template <class T>
Buffer<T> zeros(std::size_t size) {
    Buffer<T> buffer(size);
    std::uninitialized_fill_n(buffer.data(), size, T{});
    return buffer;
}

FALTUNG_END_NAMESPACE
