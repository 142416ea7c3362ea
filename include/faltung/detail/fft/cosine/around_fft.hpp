// The base of the transforms from reals to reals that run an inner transform between two passes of linear time.
#pragma once

#include "../transform.hpp"

#include <cstddef>
#include <memory>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
using SharedTransform = std::shared_ptr<const Transform<Real>>;

/// Its working memory is `own` reals, and then that of the inner transform.
template <class Real>
class AroundFft : public Transform<Real> {
public:
    AroundFft(std::size_t n, SharedTransform<Real> transform, std::size_t own)
        : Transform<Real>(n, n), length(n), own_reals(whole_lines<Real>(own)), inner(std::move(transform)) {}

    void run_batch(const Real* in, Real* out, std::size_t count, Direction<Real> direction, Real* work) const override {
        if (work == nullptr) return this->run_batch_on_scratch(in, out, count, direction);
        Transform<Real>::run_batch(in, out, count, direction, work);
    }

    [[nodiscard]] std::size_t work_reals() const override { return own_reals + inner->work_reals(); }
    [[nodiscard]] std::size_t bytes() const override { return twiddles.bytes() + inner->bytes(); }

protected:
    /// Where the first pass may write, if the inner transform writes to `work`: two arrays stay in the cache where
    /// three would not.
    static Real* staging(const Real* in, Real* out, Real* work) { return in == out ? work : out; }

    std::size_t length, own_reals;
    SharedTransform<Real> inner;
    Buffer<Real> twiddles;
};

FALTUNG_END_NAMESPACE
