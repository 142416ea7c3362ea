// The spectra of a response's partitions, or of the latest blocks of an input: its frequency-domain delay line.
#pragma once

#include "../base/buffer.hpp"
#include "../core/scrambled_fft.hpp"
#include "../dispatch/tables/stream_table.hpp"
#include "stream_time.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Stored by halves of leaves, as SpectrumRun says.
template <class Real>
class Spectra {
public:
    Spectra(std::size_t slots, std::size_t bins, std::size_t leaf_size, bool fetched)
        : slots_(slots), half_reals_(leaf_size),
          bins_(zeros<Real>(slots * 2 * bins + (fetched ? fetch_distance / sizeof(Real) : 0))) {}

    [[nodiscard]] std::size_t slots() const { return slots_; }
    /// Reals from one half of a leaf of a spectrum to the next.
    [[nodiscard]] std::size_t pitch() const { return slots_ * half_reals_; }
    [[nodiscard]] Real* at(std::size_t leaf, std::size_t slot) {
        return bins_.data() + (2 * leaf * slots_ + slot) * half_reals_;
    }
    [[nodiscard]] SpectrumRun<Real> run(std::size_t leaf, std::size_t slot) const {
        return {bins_.data() + 2 * leaf * slots_ * half_reals_, slots_, slot};
    }

    /// Where a delay line keeps block number `block`. Older blocks follow newer ones, as later partitions follow
    /// earlier ones.
    [[nodiscard]] std::size_t slot_of(Time block) const {
        return slots_ - 1 - static_cast<std::size_t>(block % slots_);
    }

    void clear() { std::fill_n(bins_.data(), bins_.size(), Real{0}); }

private:
    std::size_t slots_;
    std::size_t half_reals_; // in half a leaf
    Buffer<Real> bins_;
};

/// Planes of `points` reals, spaced so that they do not compete for the same cache sets.
template <class Real>
class PlaneSet {
public:
    PlaneSet(std::size_t planes, std::size_t points)
        : pitch_(plane_pitch<Real>(points)), reals_(zeros<Real>(planes * pitch_)) {}

    [[nodiscard]] Real* operator[](std::size_t plane) { return reals_.data() + plane * pitch_; }
    [[nodiscard]] const Real* operator[](std::size_t plane) const { return reals_.data() + plane * pitch_; }

    void clear() { std::fill_n(reals_.data(), reals_.size(), Real{0}); }

private:
    std::size_t pitch_;
    Buffer<Real> reals_;
};

FALTUNG_END_NAMESPACE
