// Watches every form of operator new, which allocations.cpp replaces. Catch2's macros allocate too, so read a
// counter into a variable before checking it.
#pragma once

#include <cstddef>

namespace support {

/// Counts the allocations that the calling thread makes from now on.
class AllocationCounter {
public:
    AllocationCounter();
    [[nodiscard]] std::size_t count() const;
    [[nodiscard]] std::size_t bytes() const;
    [[nodiscard]] std::size_t frees() const;

private:
    std::size_t count_;
    std::size_t bytes_;
    std::size_t frees_;
};

/// The number of allocations that `call` makes on the calling thread.
template <class Call>
std::size_t allocations_in(Call call) {
    const AllocationCounter counter;
    call();
    return counter.count();
}

/// The bytes allocated and not yet freed, by all threads.
std::size_t live_bytes();

/// While it lives, the calling thread's `nth` allocation from now (the first is 1) throws std::bad_alloc.
class FailingAllocation {
public:
    explicit FailingAllocation(std::size_t nth);
    FailingAllocation(const FailingAllocation&) = delete;
    FailingAllocation& operator=(const FailingAllocation&) = delete;
    ~FailingAllocation();

    /// Whether that allocation has been reached.
    [[nodiscard]] bool happened() const;

    /// Whether it threw. One made with std::nothrow returns null instead, and its caller may do without the memory.
    [[nodiscard]] bool threw() const;

private:
    std::size_t failing_;
};

} // namespace support
