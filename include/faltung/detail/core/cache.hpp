// Keeps recently used tables and scratch memory, so that one-shot calls need not plan or fault pages in again.
#pragma once

#include "../base/buffer.hpp"
#include "../base/macros.hpp"
#include "../base/ownership.hpp"
#include "../base/scratch_pool.hpp"
#include "../base/threads/mutex.hpp"
#include "../dispatch/isa.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

#if FALTUNG_POSIX
#include <pthread.h>
#endif

FALTUNG_BEGIN_DETAIL

/// What an entry is: `kind` is an address that stands for its type, and is null for scratch.
struct CacheKey {
    const void* kind = nullptr;
    std::size_t size = 0;
    Isa isa{};
    bool operator==(const CacheKey&) const = default;
};

#if FALTUNG_MICROCONTROLLER

/// Keeps nothing. A small heap has no room to spare, and the tasks of a real-time system then share no state.
class Cache {
public:
    static constexpr std::size_t byte_limit = 0;

    using Key = CacheKey;

    static Cache& shared() {
        static constinit Cache empty;
        return empty;
    }
    static std::shared_ptr<const void> find(const Key& /*key*/) { return nullptr; }
    static void keep(const Key& /*key*/, const std::shared_ptr<const void>& /*table*/, std::size_t /*bytes*/) {}
    static Buffer<std::byte> borrow(std::size_t bytes) { return Buffer<std::byte>(bytes); }
    static void give_back(Buffer<std::byte> /*scratch*/) {}
    static void clear() {}
    static std::size_t bytes() { return 0; }
};

#else

/// Holds at most `byte_limit` bytes, and drops what was used longest ago. All of it is thread-safe.
class Cache {
public:
    static constexpr std::size_t byte_limit = std::size_t{128} << 20;

    using Key = CacheKey;

    /// The cache of this program or shared object. No other uses it, since its tables point into this one's code.
    static Cache& shared();

    FALTUNG_NOINLINE std::shared_ptr<const void> find(const Key& key) {
        const Lock lock(mutex_);
        for (std::size_t i = 0; i < count_; ++i)
            if (entries_[i].key == key) {
                entries_[i].last_use = ++clock_;
                return entries_[i].table;
            }
        return nullptr;
    }

    void keep(const Key& key, std::shared_ptr<const void> table, std::size_t bytes) {
        insert({key, std::move(table), {}, bytes, 0});
    }

    /// Lends out the smallest buffer that is large enough, or a new one.
    FALTUNG_NOINLINE Buffer<std::byte> borrow(std::size_t bytes) {
        {
            const Lock lock(mutex_);
            Entry* best = nullptr;
            for (std::size_t i = 0; i < count_; ++i)
                if (entries_[i].scratch.size() >= bytes && (best == nullptr || entries_[i].bytes < best->bytes))
                    best = &entries_[i];
            if (best != nullptr) return remove(*best).scratch;
        }
        return Buffer<std::byte>(bytes);
    }

    FALTUNG_NOINLINE void give_back(Buffer<std::byte> scratch) {
        const std::size_t bytes = scratch.size();
        insert({{}, nullptr, std::move(scratch), bytes, 0});
    }

    void clear() {
        const Lock lock(mutex_);
        remove_all();
    }

    std::size_t bytes() {
        const Lock lock(mutex_);
        return bytes_;
    }

    /// Ties the shared cache to the life of the program or shared object.
    class Keeper;

private:
    struct Entry {
        Key key;
        std::shared_ptr<const void> table;
        Buffer<std::byte> scratch;
        std::size_t bytes = 0;
        unsigned long long last_use = 0;
    };

    /// The allocator may round each of an entry's few buffers up to whole pages.
    static constexpr std::size_t rounding = std::size_t{16} << 10;

    /// Every search goes through all entries, so they are few.
    static constexpr std::size_t max_entries = 64;

    FALTUNG_NOINLINE void insert(Entry entry) {
        if (entry.bytes + rounding > byte_limit) return;
        const Lock lock(mutex_);
        if (closed_) return;
        while (count_ == max_entries || bytes_ + entry.bytes + (count_ + 1) * rounding > byte_limit) {
            Entry* oldest = entries_;
            for (std::size_t i = 1; i < count_; ++i)
                if (entries_[i].last_use < oldest->last_use) oldest = &entries_[i];
            remove(*oldest);
        }
        if (count_ == capacity_ && !grow()) return;
        bytes_ += entry.bytes;
        entry.last_use = ++clock_;
        entries_[count_++] = std::move(entry);
    }

    FALTUNG_NOINLINE Entry remove(Entry& entry) {
        Entry removed = std::exchange(entry, {});
        Entry& last = entries_[--count_];
        if (&entry != &last) entry = std::move(last);
        bytes_ -= removed.bytes;
        return removed;
    }

    /// False if there is no memory. It must not throw, since destructors give memory back.
    FALTUNG_COLD bool grow() {
        const std::size_t capacity = capacity_ == 0 ? 4 : 2 * capacity_;
        auto* larger = new (std::nothrow) Entry[capacity];
        if (larger == nullptr) return false;
        for (std::size_t i = 0; i < count_; ++i) larger[i] = std::move(entries_[i]);
        delete[] std::exchange(entries_, larger);
        capacity_ = capacity;
        return true;
    }

    FALTUNG_COLD void remove_all() {
        delete[] std::exchange(entries_, nullptr);
        count_ = capacity_ = bytes_ = 0;
    }

    Mutex mutex_;
    Entry* entries_ = nullptr; // on the heap, so that they add nothing to a program's static data
    std::size_t count_ = 0, capacity_ = 0;
    std::size_t bytes_ = 0;
    unsigned long long clock_ = 0;
    bool closed_ = false;
};

inline Immortal<Cache> shared_cache;

inline Cache& Cache::shared() { return shared_cache.value; }

class Cache::Keeper {
public:
    /// Holds the lock across fork(), or else the child could inherit it from a thread that it does not have.
    Keeper() noexcept {
#if FALTUNG_POSIX
        const auto unlock = [] { shared().mutex_.unlock(); };
        pthread_atfork([] { shared().mutex_.lock(); }, unlock, unlock);
#endif
    }
    Keeper(const Keeper&) = delete;
    Keeper& operator=(const Keeper&) = delete;

    /// Gives the memory back on unloading; later calls keep nothing. It does not wait for the lock, which is busy only
    /// if the process is ending, when Windows may have killed its holder.
    FALTUNG_COLD ~Keeper() {
        Cache& cache = shared();
        if (!cache.mutex_.try_lock()) return;
        cache.closed_ = true;
        cache.remove_all();
        cache.mutex_.unlock();
    }
};

inline const Cache::Keeper cache_keeper;

#endif

/// The cache of the precompiled engines, which is another only if those lie in another shared object.
template <class = void>
Cache& library_cache() {
    return Cache::shared();
}

FALTUNG_PRECOMPILED(library_cache<void>)

/// The shared `Plan(size, isa)`. It is built outside the lock, so threads never wait for each other's planning.
template <class Plan>
std::shared_ptr<const Plan> cached(std::size_t size, Isa isa) {
    static char kind = 0;
    const Cache::Key key{&kind, size, isa};
    if (auto found = Cache::shared().find(key)) return std::static_pointer_cast<const Plan>(std::move(found));
    std::shared_ptr<const Plan> plan = share<Plan>(size, isa);
    Cache::shared().keep(key, plan, sizeof(Plan) + plan->bytes());
    return plan;
}

/// Memory from the cache, to which it goes back in the end.
class Loan {
public:
    Loan() = default;
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;
    ~Loan() {
        if (buffer_.data() != nullptr) Cache::shared().give_back(std::move(buffer_));
    }

    /// May be called once.
    FALTUNG_NOINLINE std::byte* take(std::size_t bytes) {
        buffer_ = Cache::shared().borrow(bytes);
        return buffer_.data();
    }

private:
    Buffer<std::byte> buffer_;
};

/// The same, but from the pool if that can serve. Only a program that takes such a loan links the pool.
class PoolLoan {
public:
    PoolLoan() = default;
    PoolLoan(const PoolLoan&) = delete;
    PoolLoan& operator=(const PoolLoan&) = delete;
    ~PoolLoan() {
        if (block_ != nullptr) block_->give_back();
    }

    FALTUNG_NOINLINE std::byte* take(std::size_t bytes) {
        if (bytes <= ScratchBlock::size) block_ = take_scratch_block(this);
        return block_ != nullptr ? block_->bytes.data() : from_cache_.take(bytes);
    }

private:
    ScratchBlock* block_ = nullptr;
    Loan from_cache_;
};

/// The stack that one Scratch takes, used or not. They nest, and all of a call must fit in 48 KiB, so at most one at a
/// time is large: that of a call so short that it would feel the cost of a loan.
/// A microcontroller's whole stack is a few KiB, and it has no room for the pool.
inline constexpr std::size_t small_stack = FALTUNG_MICROCONTROLLER ? 128 : 2 << 10;
inline constexpr std::size_t large_stack = FALTUNG_MICROCONTROLLER ? 1 << 10 : 20 << 10;

/// Working memory for the length of one call: on the stack if it fits, or else from the pool, or else from the cache.
template <class T, std::size_t StackBytes = small_stack>
class Scratch {
public:
    // NOLINTNEXTLINE(*-member-init): clearing the stack part would cost a small call dearly
    explicit Scratch(std::size_t count)
        : data_(count * sizeof(T) <= StackBytes ? stack_.data() : loan_.take(count * sizeof(T))) {}

    [[nodiscard]] T* data() { return reinterpret_cast<T*>(data_); }

private:
    alignas(cache_line) std::array<std::byte, StackBytes> stack_;
    std::conditional_t<(!FALTUNG_MICROCONTROLLER && StackBytes < ScratchBlock::size), PoolLoan, Loan> loan_;
    std::byte* data_;
};

FALTUNG_END_NAMESPACE
