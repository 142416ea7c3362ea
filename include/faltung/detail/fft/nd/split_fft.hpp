// One transform whose real and imaginary parts lie in arrays of their own.
#pragma once

#include "../../dispatch/dispatch.hpp"
#include "../transform.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// Goes through an interleaved copy. `work` is empty or holds work_reals(); what it lacks is borrowed.
template <class Real>
void run_split(const Transform<Real>& transform, const std::span<const Real> (&in)[2], const std::span<Real> (&out)[2],
               Direction<Real> direction, std::span<Real> work, unsigned threads) {
    const std::size_t n = in[0].size();
    if (n == 1) { // too short for any vector, and its own transform
        const Real im = in[1][0];
        out[0][0] = in[0][0];
        out[1][0] = im;
        return;
    }
    const Isa isa = widest_filled_by<Real>(n, widest_with_short_kernels(active_isa()));
    const CopyKernels<Real>& table = kernels<CopyKernels, Real>(isa);

    const std::size_t own = whole_lines<Real>(transform.work_reals());
    const bool has_room = work.size() >= own + 2 * n;
    Scratch<Real, large_stack> borrowed(has_room ? 0 : work.empty() ? own + 2 * n : 2 * n);
    Real* memory = work.empty() ? borrowed.data() : work.data();
    Real* copy = has_room || work.empty() ? memory + own : borrowed.data();
    table.merge[0](in[0].data(), in[1].data(), copy, {1, n, 0, 0});
    transform.run(copy, copy, direction, memory, threads);
    table.separate[0](copy, out[0].data(), out[1].data(), {1, n, 0, 0});
}

FALTUNG_END_NAMESPACE
