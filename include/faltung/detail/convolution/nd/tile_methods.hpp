// The two ways to convolve one tile with the filter: the direct sum, and a transform.
//
// Both prepare a filter in filter_reals() of the caller's memory. Both take `work` of work_reals(), in which `input` is
// to be loaded; `run` leaves the result in `output`.
#pragma once

#include "../../core/block_fft.hpp"
#include "../../dispatch/dispatch.hpp"
#include "../repair/probe.hpp"
#include "tile_geometry.hpp"

#include <algorithm>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class TileSum {
public:
    using Real = RealOf<Sample>;

    /// A complex filter is two real ones of twice the taps, which reach into both planes of the input.
    TileSum(const TileGeometry<Sample>& geometry, std::size_t taps, Isa isa)
        : geometry_(geometry), fir_(kernels<SparseKernels, Real>(isa).fir),
          run_(fir_vectors * kernels<ConvolutionKernels, Real>(isa).lanes),
          plane_(whole_lines<Real>(geometry.size() + run_)), delays_(parts * taps) {
        std::size_t k = 0;
        geometry.for_each_tap([&](std::size_t at) { delays_[k++] = as_index(at); });
        for (; k < delays_.size(); ++k) delays_[k] = delays_[k - taps] - as_index(plane_);
    }

    [[nodiscard]] std::size_t filter_reals() const { return whole_lines<Real>(parts * delays_.size()); }

    void prepare(std::span<const Sample> h, Real* filter) const {
        for (std::size_t k = 0; k < h.size(); ++k) {
            filter[k] = std::real(h[k]);
            if constexpr (is_complex<Sample>) {
                filter[h.size() + k] = -h[k].imag();
                filter[2 * h.size() + k] = h[k].imag();
                filter[3 * h.size() + k] = h[k].real();
            }
        }
    }

    [[nodiscard]] std::size_t work_reals() const { return 2 * parts * plane_; }
    [[nodiscard]] Tile<Sample> input(Real* work) const { return {{work, work + plane_}, plane_, plane_}; }
    [[nodiscard]] Tile<Sample> output(Real* work) const { return input(work + parts * plane_); }

    /// The kernel sums whole runs, so short rows share one.
    bool run(std::span<const Reach> box, const Real* filter, Real* work, unsigned /*threads*/) const {
        std::size_t summed = 0;
        geometry_.for_each_row(box, [&](std::size_t at, std::size_t /*place*/, std::size_t count) {
            if (at + count <= summed) return;
            const std::size_t from = std::max(at, summed);
            summed = from + round_up(at + count - from, run_);
            for (std::size_t part = 0; part < parts; ++part)
                fir_(work + from, {filter + part * delays_.size(), delays_.data(), delays_.size()},
                     work + (parts + part) * plane_ + from, summed - from);
        });
        return true;
    }

private:
    static constexpr std::size_t parts = reals_per_sample<Sample>;

    const TileGeometry<Sample>& geometry_;
    decltype(SparseKernels<Real>::fir) fir_;
    std::size_t run_, plane_;
    std::vector<Index> delays_;
};

template <class Sample>
class TileTransform {
public:
    using Real = RealOf<Sample>;

    TileTransform(std::size_t block, Isa isa) : block_(block, isa) {}

    [[nodiscard]] std::size_t filter_reals() const { return block_.spectrum_reals(); }
    [[nodiscard]] std::size_t work_reals() const { return block_.work_reals(); }
    [[nodiscard]] Tile<Sample> input(Real* work) const {
        return {block_.planes(work), block_.fft().size(), block_.size()};
    }
    [[nodiscard]] Tile<Sample> output(Real* work) const { return input(work); }

    void prepare(const TileGeometry<Sample>& geometry, const Sample* h, Real* filter, Real* work,
                 unsigned threads) const {
        const Tile<Sample> tile = input(work);
        tile.clear(0, tile.size);
        geometry.for_each_tap([&](std::size_t at) {
            tile.for_each_part(at, 1, [&](Planes<Sample> part, std::size_t, std::size_t) { part.set(0, *h++); });
        });
        block_.fft().forward({tile.planes.re, tile.planes.im}, tile.planes, filter, 1 / static_cast<Real>(tile.points),
                             threads);
    }

    /// False if NaN, infinity or overflow contaminated the tile.
    bool run(std::span<const Reach> /*box*/, const Real* filter, Real* work, unsigned threads) const {
        block_.convolve(work, filter, threads);
        return !suspect(*block_.planes(work).re) && !suspect(*block_.planes(work).im);
    }

private:
    BlockFft<Sample> block_;
};

FALTUNG_END_NAMESPACE
