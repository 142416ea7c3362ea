// One transform whose real and imaginary parts lie in arrays of their own.
#pragma once

#include "../transform.hpp"
#include "block_copy.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// Goes through an interleaved copy. `work` is empty or holds work_reals(); what it lacks is borrowed.
template <class Real>
void run_split(const Transform<Real>& transform, Address<const Real> in, Address<Real> out, Direction<Real> direction,
               std::span<Real> work, unsigned threads) {
    const std::size_t reals = transform.in_reals(direction);
    const std::size_t own = whole_lines<Real>(transform.work_reals());
    const bool has_room = work.size() >= own + reals;
    Scratch<Real, large_stack> borrowed(has_room ? 0 : work.empty() ? own + reals : reals);
    Real* memory = work.empty() ? borrowed.data() : work.data();
    Real* copy = has_room || work.empty() ? memory + own : borrowed.data();
    const BlockCopy<Real> copy_block(active_isa());
    copy_block(Form::split, in, Form::interleaved, address_of(copy), {}, {reals / 2, {1, 2}});
    transform.run(copy, copy, direction, memory, threads);
    copy_block(Form::interleaved, address_of<const Real>(copy), Form::split, out, {}, {reals / 2, {2, 1}});
}

FALTUNG_END_NAMESPACE
