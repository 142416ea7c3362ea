// Hands objects to the audio thread, which never waits, allocates or frees.
//
// The other threads own every parcel, under a lock of their own. They post a new one through one atomic pointer, and
// the audio thread marks those that it has done with.
#pragma once

#include "../../base/threads/atomics.hpp"

#include <atomic>
#include <memory>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct Parcel {
    std::atomic<bool> retired{false};

    /// For the audio thread: retires the parcel in `place`, if there is one, and moves `next` there.
    template <class Kind>
    static void replace(Kind*& place, Kind*& next) {
        if (place != nullptr) place->retired.store(true, std::memory_order_release);
        place = std::exchange(next, nullptr);
    }
};

/// `Kind` derives from Parcel.
template <class Kind>
class Mailbox {
public:
    // Other threads:

    /// Owns a parcel that the audio thread has from the start.
    Kind* keep(std::unique_ptr<Kind> parcel) { return parcels_.emplace_back(std::move(parcel)).get(); }

    /// After this, the next `post` does not throw.
    void reserve() {
        if (parcels_.size() == parcels_.capacity()) parcels_.reserve(2 * parcels_.size() + 1);
    }

    /// Replaces a parcel that has not been taken. If it throws, nothing has changed.
    void post(std::unique_ptr<Kind> parcel) {
        const Kind* unseen = exchange_atomically(posted_, keep(std::move(parcel)), std::memory_order_acq_rel);
        std::erase_if(parcels_, [&](const auto& other) { return other.get() == unseen; });
    }

    void free_retired() {
        std::erase_if(parcels_, [](const auto& parcel) { return parcel->retired.load(std::memory_order_acquire); });
    }

    // The audio thread:

    /// If a parcel has been posted, it replaces the one in `place`.
    bool take(Kind*& place) {
        if (posted_.load(std::memory_order_relaxed) == nullptr) return false;
        Kind* posted = exchange_atomically(posted_, nullptr, std::memory_order_acquire);
        Parcel::replace(place, posted);
        return true;
    }

private:
    std::atomic<Kind*> posted_{nullptr};
    std::vector<std::unique_ptr<Kind>> parcels_;
};

FALTUNG_END_NAMESPACE
