// Chooses the method and the tiles of a convolution in many dimensions, by predicting their time.
#pragma once

#include "../cost_model.hpp"
#include "nd_problem.hpp"
#include "sweep.hpp"
#include "tiling.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Tries ever smaller tiles. Small ones stay in the cache; large ones waste less on their overlap.
template <class Sample>
class Tiler {
public:
    Tiler(const NdProblem& problem, Isa isa)
        : problem_(problem), isa_(isa), model_(isa), channels_(static_cast<double>(problem.channels)),
          lanes_(static_cast<double>(kernels<ConvolutionKernels, RealOf<Sample>>(isa).lanes)) {}

    /// The cheapest tiling that the options allow. Fails if they allow none.
    [[nodiscard]] Tiling choose(const char* function, const ConvolveOptions& options) const {
        if (options.method == Method::direct) return direct();
        const bool open = options.method == Method::automatic;
        Tiling best = transforms(function, open ? Method::overlap_save : options.method, options.fft_size);
        if (!open || options.fft_size != 0) return best;
        if (!is_frugal(best.strategy.block)) // where the filter is as large as the array, overlap-add has smaller tiles
            if (Tiling added = transforms(function, Method::overlap_add, 0); price(added) < price(best)) best = added;
        const Tiling sum = direct();
        return sum.strategy.cost <= price(best) ? sum : best;
    }

private:
    // Bytes of output in a tile of the direct sum: with their input, they stay in the second-level cache.
    static constexpr double direct_tile_bytes = 64 * 1024;
    // Bytes of a block that are too few to be worth saving.
    static constexpr std::size_t little_bytes = 256 * 1024;
    // Memory streams better in long rows, so a cut across the rows counts as this many more samples of overlap. The
    // direct sum only copies its overlap, so it can afford the longest.
    static constexpr double transform_row_overlap = 256;
    static constexpr double direct_row_overlap = 2048;
    // In nanoseconds:
    static constexpr double row = 8;      // starting to copy a row, in or out
    static constexpr double far_row = 40; // more, if it does not follow the last one in memory
    static constexpr double copy = 1;     // a vector, in or out
    static constexpr double tap = 0.4;    // each tap, for a vector of the direct sum

    [[nodiscard]] Tiling whole(Method method) const {
        Tiling tiling{{.method = method, .isa = isa_}, {}};
        for (const Problem& axis : problem_.axes) tiling.cuts.push_back(Tiling::cut(axis, method, 1));
        return tiling;
    }

    /// Cuts finer along the axis whose overlap wastes least. False if every step is 1.
    bool refine(Tiling& tiling) const {
        const std::size_t rank = tiling.cuts.size();
        const double row_overlap =
            tiling.strategy.method == Method::direct ? direct_row_overlap : transform_row_overlap;
        std::size_t chosen = rank;
        double most = 0;
        for (std::size_t axis = 0; axis < rank; ++axis) {
            const double overlap =
                static_cast<double>(problem_.axes[axis].taps) - 0.5 + (axis + 1 == rank ? row_overlap / channels_ : 0);
            const double ratio = static_cast<double>(tiling.cuts[axis].step) / overlap;
            if (tiling.cuts[axis].step == 1 || ratio <= most) continue;
            most = ratio;
            chosen = axis;
        }
        if (chosen == rank) return false;
        const Cut before = tiling.cuts[chosen];
        for (std::size_t tiles = before.tiles; tiling.cuts[chosen].step == before.step;)
            tiling.cuts[chosen] = Tiling::cut(problem_.axes[chosen], tiling.strategy.method, tiles += 1 + tiles / 8);
        return true;
    }

    [[nodiscard]] double samples(const Tiling& tiling) const { return tiling.product(&Cut::extent) * channels_; }

    /// Moving one tile in and out.
    [[nodiscard]] double copies(const Tiling& tiling) const {
        const Cut& last = tiling.cuts.back();
        const double rows = tiling.product(&Cut::extent) / static_cast<double>(last.extent) +
                            tiling.product(&Cut::step) / static_cast<double>(last.step);
        const double moved = samples(tiling) + tiling.product(&Cut::step) * channels_;
        return rows * (row + (last.tiles > 1 ? far_row : 0)) + moved * reals_per_sample<Sample> / lanes_ * copy;
    }

    [[nodiscard]] Tiling direct() const {
        Tiling tiling = whole(Method::direct);
        while (tiling.product(&Cut::step) * channels_ * sizeof(Sample) > direct_tile_bytes) refine(tiling);
        // A row's outputs are rounded up to whole runs of the kernel, unless the next row begins before that.
        const Cut& last = tiling.cuts.back();
        const double summed = std::min(static_cast<double>(last.extent) * channels_,
                                       static_cast<double>(last.step) * channels_ + lanes_ * fir_vectors);
        const double vectors = tiling.product(&Cut::step) / static_cast<double>(last.step) * summed / lanes_;
        const auto products = static_cast<double>(problem_.taps() * (is_complex<Sample> ? 4 : 1));
        tiling.strategy.cost =
            tiling.product(&Cut::tiles) * (copies(tiling) + (vectors + fir_vectors) * products * tap);
        if (is_complex<Sample> || problem_.axes.size() != 2 || problem_.taps() > max_sweep_taps) return tiling;
        const double swept = Sweep<RealOf<Sample>>::cost(image_of(problem_), isa_);
        tiling.sweeps = swept < tiling.strategy.cost;
        tiling.strategy.cost = std::min(tiling.strategy.cost, swept);
        return tiling;
    }

    [[nodiscard]] Tiling transforms(const char* function, Method method, std::size_t fft_size) const {
        Tiling tiling = whole(method);
        const std::size_t least =
            method == Method::fft ? spanned(function, tiling) : problem_.taps() * problem_.channels;
        require_fft_size(function, least);
        if (fft_size != 0 && fft_size < least)
            fail(function, {"fft_size is ", fft_size, ", but must be at least ", least,
                            method == Method::fft ? " for one transform of everything" : ", the size of the filter"});

        const std::size_t largest = fft_size != 0 ? model_.block_size_from(fft_size) : max_fft_size;
        Tiling best;
        do {
            if (samples(tiling) > static_cast<double>(largest)) continue;
            Strategy& next = tiling.strategy;
            next.block = fft_size != 0 ? largest : model_.block_size_from(static_cast<std::size_t>(samples(tiling)));
            const double transform = model_.transform(next.block);
            next.cost = transform + tiling.product(&Cut::tiles) * (2 * transform + copies(tiling));
            if (price(tiling) < price(best)) best = tiling;
            if (next.cost / 2 > price(best)) break;
        } while (method != Method::fft && refine(tiling));
        return best;
    }

    /// The predicted time, doubled for a tiling that needs much memory.
    [[nodiscard]] double price(const Tiling& tiling) const {
        return tiling.strategy.cost * (is_frugal(tiling.strategy.block) ? 1 : 2);
    }

    /// Whether a tile, the filter's spectrum and the tables, which take up to 3.5 blocks, are within three times the
    /// padded array, or are little memory anyway.
    [[nodiscard]] bool is_frugal(std::size_t block) const {
        double padded = channels_;
        for (const Problem& axis : problem_.axes) padded *= static_cast<double>(axis.length + axis.taps - 1);
        return block <= little_bytes / sizeof(Sample) || 3.5 * static_cast<double>(block) <= 3 * padded;
    }

    /// The samples in a tile.
    [[nodiscard]] std::size_t spanned(const char* function, const Tiling& tiling) const {
        Shape extents;
        for (const Cut& along : tiling.cuts) extents.push_back(along.extent);
        return checked_elements(function, extents) * problem_.channels;
    }

    const NdProblem& problem_;
    Isa isa_;
    CostModel<Sample> model_;
    double channels_, lanes_;
};

FALTUNG_END_NAMESPACE
