// The working memory of plans, and the cache that stands in for it in calls that are given none.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/buffer.hpp"
#include "detail/base/error.hpp"
#include "detail/core/cache.hpp"

#include <cstddef>

FALTUNG_BEGIN_PUBLIC

namespace FALTUNG_HIDDEN detail {
struct WorkspaceAccess;
}

/// Working memory from `plan.workspace()`. It holds nothing between calls, serves one call at a time, and suits any
/// plan that needs no more bytes.
class Workspace {
public:
    Workspace() = default;
    Workspace(const Workspace& other) : Workspace(other.bytes()) {}
    Workspace(Workspace&&) noexcept = default;
    Workspace& operator=(const Workspace& other) { return *this = Workspace(other); }
    Workspace& operator=(Workspace&&) noexcept = default;
    ~Workspace() = default;

    [[nodiscard]] std::size_t bytes() const { return memory_.size(); }

private:
    friend detail::WorkspaceAccess;
    explicit Workspace(std::size_t bytes) : memory_(bytes) {}

    detail::Buffer<std::byte> memory_;
};

/// The cache never holds more bytes than this.
FALTUNG_HIDDEN inline constexpr std::size_t cache_limit = detail::Cache::byte_limit;

/// The bytes of tables and scratch that are kept for later calls.
[[nodiscard]] inline std::size_t cached_bytes() {
    detail::Cache& own = detail::Cache::shared();
    return own.bytes() + (&detail::library_cache() == &own ? 0 : detail::library_cache().bytes());
}

/// Frees them. Plans keep what they use, and other threads may be in the middle of a call.
inline void release_cache() {
    detail::Cache::shared().clear();
    detail::library_cache().clear();
}

namespace FALTUNG_HIDDEN detail {

struct WorkspaceAccess {
    template <class Real>
    static Workspace make(std::size_t count) {
        return Workspace(count * sizeof(Real));
    }

    /// The workspace as `count` reals. Fails if it is too small.
    template <class Real>
    static Real* reals(const char* function, Workspace& workspace, std::size_t count) {
        if (workspace.bytes() < count * sizeof(Real))
            fail(function,
                 {"the workspace has ", workspace.bytes(), " bytes, but this plan needs ", count * sizeof(Real)});
        return reinterpret_cast<Real*>(workspace.memory_.data());
    }
};

/// The working memory of a call whose workspace is optional: `count` reals in it, or null if there is none.
template <class Real>
FALTUNG_INLINE Real* work_in(const char* function, Workspace* workspace, std::size_t count) {
    return workspace == nullptr ? nullptr : WorkspaceAccess::reals<Real>(function, *workspace, count);
}

} // namespace FALTUNG_HIDDEN detail

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
