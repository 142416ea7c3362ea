// The input's recent past, which the audio thread writes and any other thread may read without holding it up.
#pragma once

#include "../base/threads/atomics.hpp"
#include "stream_time.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A ring of atomic words. A reader never stops the writer; it finds out afterwards whether it was overtaken.
template <class Real>
class Archive {
public:
    /// Holds `blocks` blocks, the one that is being written among them.
    Archive(std::size_t blocks, std::size_t block)
        : blocks_(blocks), block_(block), block_words_(block * sizeof(Real) / sizeof(Word)),
          words_(blocks * block_words_) {}

    // The audio thread:

    /// All before `now` becomes silence.
    void start(Time now) {
        begin_.store(now, std::memory_order_release);
        end_.store(now, std::memory_order_release);
    }

    /// Appends the block that begins at `time`.
    void write(Time time, const Real* samples) {
        std::atomic<Word>* words = &words_[offset(time)];
        const auto* bytes = reinterpret_cast<const unsigned char*>(samples);
        const std::size_t count = block_words_;
        for (std::size_t i = 0; i < count; i += unit) FALTUNG_UNROLL
        for (std::size_t k = 0; k < unit; ++k) {
            Word word = 0;
            std::memcpy(&word, bytes + (i + k) * sizeof(Word), sizeof(Word));
            words[i + k].store(word, std::memory_order_release);
        }
        end_.store(time + block_, std::memory_order_release);
    }

    // Other threads, which ask for the end first:

    [[nodiscard]] Time end() const { return end_.load(std::memory_order_acquire); }
    [[nodiscard]] Time begin() const { return begin_.load(std::memory_order_acquire); }

    /// Copies the block that begins at `time`, before end(). False if the writer has begun to replace it.
    [[nodiscard]] bool read(Time time, Real* samples) const {
        const std::atomic<Word>* words = &words_[offset(time)];
        auto* bytes = reinterpret_cast<unsigned char*>(samples);
        for (std::size_t i = 0; i < block_words_; ++i) {
            const Word word = words[i].load(std::memory_order_acquire);
            std::memcpy(bytes + i * sizeof(Word), &word, sizeof(Word));
        }
        return end() < time + blocks_ * block_ && begin() <= time;
    }

private:
    using Word = std::uintptr_t;
    static constexpr std::size_t unit = 2; // words in the shortest block

    [[nodiscard]] std::size_t offset(Time time) const {
        return static_cast<std::size_t>(block_number(time, block_) % blocks_) * block_words_;
    }

    std::size_t blocks_, block_, block_words_;
    std::vector<std::atomic<Word>> words_;
    Atomic64 begin_{}, end_{};
};

FALTUNG_END_NAMESPACE
