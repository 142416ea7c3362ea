// A plan that the MPI library has made, as fftw_execute, fftw_destroy_plan and the other calls for any plan see it.
#pragma once

#include "problem.hpp"

#include <cstdint>
#include <string>

namespace faltung::fftw3 {

class ForeignPlan {
public:
    ForeignPlan() = default;
    ForeignPlan(const ForeignPlan&) = delete;
    ForeignPlan& operator=(const ForeignPlan&) = delete;
    virtual ~ForeignPlan() = default;

    virtual void execute() const noexcept = 0;
    [[nodiscard]] virtual Operations operations() const noexcept = 0;
    [[nodiscard]] virtual const std::string& description() const noexcept = 0;

    /// Its handle is its address plus 1, so that telling it from a serial plan reads no memory.
    [[nodiscard]] Plan handle() { return reinterpret_cast<Plan>(reinterpret_cast<char*>(this) + 1); }

    /// Null for any other plan.
    static ForeignPlan* of(Plan plan) {
        if (reinterpret_cast<std::uintptr_t>(plan) % 2 == 0) return nullptr;
        return reinterpret_cast<ForeignPlan*>(reinterpret_cast<char*>(plan) - 1);
    }
};

} // namespace faltung::fftw3
