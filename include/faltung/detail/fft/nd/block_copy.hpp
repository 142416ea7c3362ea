// Copies a matrix of any strides to another, with vectors where the strides allow it.
#pragma once

#include "../../base/layout/loops.hpp"
#include "../../dispatch/dispatch.hpp"
#include "storage.hpp"

#include <cstddef>
#include <cstring>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Real>
class BlockCopy {
public:
    explicit BlockCopy(Isa isa) : table_(&kernels<CopyKernels, Real>(widest_with_short_kernels(isa))) {}

    /// Both forms are real, or neither is. The two loops may come in either order.
    void operator()(Form from_form, Address<const Real> from, Form to_form, Address<Real> to, Loop a, Loop b) const {
        if (is_better_inside(a, b)) std::swap(a, b);
        if (from_form == Form::real) return elements<1>(from.re, to.re, a, b);
        if (from_form == Form::interleaved && to_form == Form::interleaved) return elements<2>(from.re, to.re, a, b);
        const CopyShape shape{a.count, b.count, a.stride.from, a.stride.to};
        if (b.count >= table_->lanes && b.stride.from == unit_of(from_form) && b.stride.to == unit_of(to_form)) {
            if (to_form == Form::interleaved) return table_->merge[0](from.re, from.im, to.re, shape);
            if (from_form == Form::interleaved) return table_->separate[0](from.re, to.re, to.im, shape);
        }
        elements<1>(from.re, to.re, a, b);
        elements<1>(from_form == Form::split ? from.im : from.re + 1, to_form == Form::split ? to.im : to.re + 1, a, b);
    }

private:
    static bool is_better_inside(const Loop& a, const Loop& b) {
        constexpr std::size_t least_inside = 4; // a shorter loop costs more than its copies
        if (a.count < least_inside || b.count < least_inside) return a.count > b.count;
        return magnitude(a.stride.from) + magnitude(a.stride.to) < magnitude(b.stride.from) + magnitude(b.stride.to);
    }

    template <std::ptrdiff_t Unit>
    void elements(const Real* from, Real* to, const Loop& a, const Loop& b) const {
        if (by_vectors<Unit>(from, to, a, b) || by_vectors<Unit>(from, to, b, a)) return;
        const Loop inner = b; // a copy, which no store can alias
        for (std::size_t i = 0; i < a.count; ++i) {
            const Real* in = from + displacement(i, a.stride.from);
            Real* out = to + displacement(i, a.stride.to);
            FALTUNG_UNROLL_BY(4)
            for (std::size_t j = 0; j < inner.count; ++j)
                std::memcpy(out + displacement(j, inner.stride.to), in + displacement(j, inner.stride.from),
                            Unit * sizeof(Real));
        }
    }

    /// Copies, if the input is contiguous along `row` and there is a kernel for the rest.
    template <std::ptrdiff_t Unit>
    bool by_vectors(const Real* from, Real* to, const Loop& column, const Loop& row) const {
        if (row.stride.from != Unit || (row.stride.to != Unit && column.stride.to != Unit)) return false;
        const std::size_t width = row.count * Unit;
        const std::size_t height = column.count * Unit;
        const bool is_wide = width >= table_->lanes;
        const bool is_high = height >= table_->lanes && column.stride.to == Unit;
        if (is_wide && row.stride.to == Unit)
            table_->copy(from, to, {column.count, width, column.stride.from, column.stride.to});
        else if (is_wide && column.count == 2 && row.stride.to == 2 * Unit)
            table_->merge[Unit - 1](from, from + column.stride.from, to, {1, width, 0, 0});
        else if (is_high && row.count == 2 && column.stride.from == 2 * Unit)
            table_->separate[Unit - 1](from, to, to + row.stride.to, {1, height, 0, 0});
        else if (is_wide && is_high)
            table_->transpose[Unit - 1](from, to, {column.count, width, column.stride.from, row.stride.to});
        else
            return false;
        return true;
    }

    const CopyKernels<Real>* table_;
};

FALTUNG_END_NAMESPACE
