// Memory for the samples of several channels.
#pragma once

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <vector>

namespace cli {

/// One pointer a channel.
template <class Real>
using Planes = std::span<Real* const>;

/// One buffer a channel, with the pointers that `Planes` needs.
template <class Real>
class Buffers {
public:
    // Not zeroed, so that the pages which a short input leaves unused cost nothing.
    Buffers(std::size_t channels, std::size_t frames)
        : frames_(frames), samples_(allocate(channels * frames * sizeof(Real)), std::free), pointers_(channels) {}

    Real* operator[](std::size_t channel) { return samples_.get() + channel * frames_; }

    /// All channels from `offset` on, valid until the next call.
    Planes<Real> from(std::size_t offset) {
        for (std::size_t c = 0; c < pointers_.size(); ++c) pointers_[c] = (*this)[c] + offset;
        return pointers_;
    }

private:
    // Touching small pages for the first time takes as long as convolving their samples several times over.
    static Real* allocate(std::size_t bytes) {
        constexpr std::size_t huge_page = std::size_t{1} << 21;
        const std::size_t alignment = bytes >= huge_page ? huge_page : 64;
        const std::size_t whole = (bytes / alignment + 1) * alignment;
        void* const memory = std::aligned_alloc(alignment, whole);
        if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
        if (alignment == huge_page) ::madvise(memory, whole, MADV_HUGEPAGE);
#endif
        return static_cast<Real*>(memory);
    }

    std::size_t frames_;
    std::unique_ptr<Real, void (*)(void*)> samples_;
    std::vector<Real*> pointers_;
};

} // namespace cli
