// What keeps objects safe at the ends of their lives: after a move, at exit, and when a plug-in is unloaded.
#pragma once

#include "error.hpp"

#include <memory>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// In place of std::make_shared, which in libstdc++ emits a unique symbol: that keeps a plug-in loaded for ever.
template <class T, class... Arguments>
std::shared_ptr<T> share(Arguments&&... arguments) {
    return std::shared_ptr<T>(new T(std::forward<Arguments>(arguments)...)); // NOLINT(modernize-make-shared)
}

/// The immutable state of a plan. A move copies the pointer, so a plan that was moved from still works.
template <class T>
class Shared { // NOLINT(*-special-member-functions)
public:
    explicit Shared(std::shared_ptr<const T> pointer) : pointer_(std::move(pointer)) {}
    Shared(const Shared&) = default;
    Shared& operator=(const Shared&) = default;

    const T& operator*() const { return *pointer_; }
    const T* operator->() const { return pointer_.get(); }

private:
    std::shared_ptr<const T> pointer_;
};

/// A member for a stream, which a move empties. It follows the stream through copies, moves and assignments.
class MoveGuard {
public:
    MoveGuard() = default;
    MoveGuard(const MoveGuard&) = default;
    MoveGuard(MoveGuard&& other) noexcept : moved_(std::exchange(other.moved_, true)) {}
    MoveGuard& operator=(const MoveGuard&) = default;
    MoveGuard& operator=(MoveGuard&& other) noexcept {
        moved_ = other.moved_;
        other.moved_ = true; // last, since a move to itself empties a stream too
        return *this;
    }
    ~MoveGuard() = default;

    /// Fails if the stream has been moved from.
    void check(const char* function) const {
        if (moved_) fail(function, {"the object has been moved from, and must be assigned to before it is used"});
    }

private:
    bool moved_ = false;
};

/// Is ready before any static constructor runs and is never destroyed, so static objects may transform at any time.
template <class T>
union Immortal { // NOLINT(*-special-member-functions)
    constexpr Immortal() : value() {}
    ~Immortal() {} // NOLINT(*-use-equals-default): that would delete it
    T value;
};

FALTUNG_END_NAMESPACE
