// Buffers that touch an inaccessible page, so that one access outside them, even a vector load, ends the program.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstddef>
#include <new>
#include <span>
#include <vector>

namespace support {

/// The end of the buffer that lies against the inaccessible page.
enum class Guard { before, after };

template <class T>
class GuardedBuffer {
public:
    /// `size` zeros.
    GuardedBuffer(std::size_t size, Guard guard) : inner_((size * sizeof(T) / page_ + 1) * page_) {
        void* pages = mmap(nullptr, inner_ + 2 * page_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (pages == MAP_FAILED) throw std::bad_alloc();
        first_ = static_cast<std::byte*>(pages) + page_;
        mprotect(first_, inner_, PROT_READ | PROT_WRITE);
        values_ = {reinterpret_cast<T*>(guard == Guard::before ? first_ : first_ + inner_ - size * sizeof(T)), size};
    }
    GuardedBuffer(const std::vector<T>& values, Guard guard) : GuardedBuffer(values.size(), guard) {
        std::copy(values.begin(), values.end(), values_.begin());
    }
    GuardedBuffer(const GuardedBuffer&) = delete;
    GuardedBuffer& operator=(const GuardedBuffer&) = delete;
    ~GuardedBuffer() { munmap(first_ - page_, inner_ + 2 * page_); }

    [[nodiscard]] std::span<T> span() const { return values_; }

    /// Makes any later write to the buffer end the program too.
    [[nodiscard]] std::span<const T> read_only() const {
        mprotect(first_, inner_, PROT_READ);
        return values_;
    }

private:
    std::size_t page_ = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    std::size_t inner_;
    std::byte* first_ = nullptr;
    std::span<T> values_;
};

/// While it lives, operator new puts each block against an inaccessible page, as closely as its alignment allows. That
/// guards results, tables and working memory too. The program must have only one thread. allocations.cpp defines it.
class GuardedHeap {
public:
    explicit GuardedHeap(Guard guard);
    GuardedHeap(const GuardedHeap&) = delete;
    GuardedHeap& operator=(const GuardedHeap&) = delete;
    ~GuardedHeap();
};

} // namespace support
