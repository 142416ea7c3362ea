// Many transforms of one length that follow each other.
#pragma once

#include "../core/parallel.hpp"
#include "../dispatch/dispatch.hpp"
#include "transform.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Roughly the nanoseconds that transforms of `length` take over `reals` numbers that are too many for the cache.
template <class Real>
double transform_cost(std::size_t reals, std::size_t length) {
    constexpr double ns_per_byte_and_stage = 0.015;
    return static_cast<double>(reals * sizeof(Real)) * static_cast<double>(std::bit_width(length)) *
           ns_per_byte_and_stage;
}

/// The kernel that may stand in for `dft`, on the widest instruction set that has one. `Table` is BatchKernels for a
/// complex DFT, and RealBatchKernels for a real one.
template <template <class> class Table, class Real>
BatchKernel<Real> batch_kernel(const Transform<Real>& dft, Direction<Real> direction) {
    const std::size_t reals = dft.in_reals({});
    BatchKernel<Real> kernel;
    if (reals % 2 != 0 || reals / 2 > max_batched || !dft.is_automatic()) return kernel;
    widest_where(active_isa(), [&](Isa isa) {
        kernel = kernels<Table, Real>(isa).by_points[reals / 2][direction.inverse ? 1 : 0];
        return kernel.run != nullptr;
    });
    return kernel;
}

/// Whole groups go through `across`, and the rest through `transform`.
template <class Real>
FALTUNG_INLINE void run_groups(const Transform<Real>& transform, BatchKernel<Real> across, const Real* in, Real* out,
                               std::size_t count, Direction<Real> direction, Real* work) {
    if (across.run != nullptr) {
        const std::size_t groups = count >> std::countr_zero(across.group);
        const std::size_t done = groups * across.group;
        across.run(in, out, groups, direction.scale);
        if (done == count) return;
        in += done * transform.in_reals(direction);
        out += done * transform.out_reals(direction);
        count -= done;
    }
    transform.run_batch(in, out, count, direction, work);
}

/// The same on threads, which get whole groups and so change no bit. Only the calling thread uses `work`.
template <class Real>
void run_batch(const Transform<Real>& transform, BatchKernel<Real> across, const Real* in, Real* out, std::size_t count,
               Direction<Real> direction, Real* work, unsigned most_threads) {
    if (count == 1) return transform.run(in, out, direction, work, most_threads);
    const std::size_t reals = transform.in_reals({});
    const std::size_t unit = across.group;
    const std::size_t from = transform.in_reals(direction);
    const std::size_t to = transform.out_reals(direction);
    const unsigned threads = threads_for(most_threads, transform_cost<Real>(count * reals, reals));
    parallel_for(threads, divide_up(count, unit), [&](std::size_t begin, std::size_t end) {
        const std::size_t first = begin * unit;
        run_groups(transform, across, in + first * from, out + first * to, std::min(end * unit, count) - first,
                   direction, begin == 0 ? work : nullptr);
    });
}

/// The same for a DFT, with its batch kernel if it has one.
template <class Real>
void run_dft_batch(const Transform<Real>& dft, const Real* in, Real* out, std::size_t count, Direction<Real> direction,
                   Real* work, unsigned most_threads) {
    const BatchKernel<Real> across = dft.in_reals({}) == dft.out_reals({})
                                         ? batch_kernel<BatchKernels>(dft, direction)
                                         : batch_kernel<RealBatchKernels>(dft, direction);
    run_batch(dft, across, in, out, count, direction, work, most_threads);
}

FALTUNG_PRECOMPILED_REALS(run_batch)
FALTUNG_PRECOMPILED_REALS(run_dft_batch)

FALTUNG_END_NAMESPACE
