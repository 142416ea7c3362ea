// Carries out a tiling: loads each tile, convolves it, and stores its outputs.
#pragma once

#include "../../core/cache.hpp"
#include "../../core/parallel.hpp"
#include "tile_methods.hpp"
#include "tiler.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class TiledConvolver {
public:
    using Real = RealOf<Sample>;

    /// Fails if the options are impossible for this problem, which must outlive the convolver.
    TiledConvolver(const char* function, const NdProblem& problem, const ConvolveOptions& options)
        : problem_(problem), isa_(active_isa()), tiling_(Tiler<Sample>(problem, isa_).choose(function, options)),
          threads_(threads_for(options.threads, tiling_.strategy.cost)),
          geometry_(problem, tiling_, kernels<ConvolutionKernels, Real>(isa_)) {}

    [[nodiscard]] const Strategy& strategy() const { return tiling_.strategy; }
    [[nodiscard]] bool is_direct() const { return strategy().method == Method::direct; }

    /// The most tiles that add to one output.
    [[nodiscard]] std::size_t layers() const {
        std::size_t all = 1;
        for (const Cut& cut : tiling_.cuts) all *= period(cut);
        return all;
    }

    /// Writes all outputs to `y`. False if a transform met NaN, infinity or overflow, which contaminates its whole
    /// tile.
    bool run(const Sample* x, std::span<const Sample> h, Sample* y) const {
        if (is_direct()) {
            const TileSum<Sample> sum(geometry_, h, isa_);
            Scratch<Real> work(sum.work_reals());
            return run_layer(sum, 0, x, y, work.data());
        }
        TileTransform<Sample> transform(strategy().block, isa_);
        Scratch<Real> work(transform.work_reals());
        transform.prepare(geometry_, h.data(), work.data(), threads_for(threads_, strategy().cost / (2 * tiles() + 1)));
        if (adds()) std::fill_n(y, problem_.outputs(), Sample{});
        bool finite = true;
        for (std::size_t layer = 0; layer < layers(); ++layer) finite &= run_layer(transform, layer, x, y, work.data());
        return finite;
    }

private:
    [[nodiscard]] bool adds() const { return strategy().method == Method::overlap_add; }
    [[nodiscard]] double tiles() const { return tiling_.product(&Cut::tiles); }

    /// The distance, in tiles, at which tiles share no output. Overlap-add runs overlapping tiles in separate layers,
    /// one layer after another, so that the order of every sum is the same for any number of threads.
    [[nodiscard]] std::size_t period(const Cut& cut) const {
        return adds() ? std::min(cut.tiles, divide_up(cut.extent, cut.step)) : 1;
    }

    /// Finds tile `index` of a layer, and returns how many tiles the layer has.
    std::size_t locate(std::size_t layer, std::size_t index, std::vector<Reach>& box) const {
        std::size_t all = 1;
        for (std::size_t axis = box.size(); axis-- > 0;) {
            const Cut& cut = tiling_.cuts[axis];
            const std::size_t apart = period(cut);
            const std::size_t count = divide_up(cut.tiles - layer % apart, apart);
            box[axis] = tiling_.reach(problem_.axes[axis], cut, layer % apart + index % count * apart);
            layer /= apart;
            index /= count;
            all *= count;
        }
        return all;
    }

    template <class TileMethod>
    bool run_layer(const TileMethod& method, std::size_t layer, const Sample* x, Sample* y, Real* work) const {
        std::vector<Reach> first(tiling_.cuts.size());
        const std::size_t count = locate(layer, 0, first);
        const unsigned threads = threads_for(threads_, strategy().cost * static_cast<double>(count) / tiles());
        std::atomic<bool> finite = true;
        parallel_for(threads, count, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : method.work_reals());
            Real* memory = begin == 0 ? work : own.data();
            std::vector<Reach> box(first.size());
            for (std::size_t index = begin; index < end; ++index) {
                locate(layer, index, box);
                geometry_.load(box, x, method.input(memory));
                if (!method.run(box, memory, count == 1 ? threads : 1)) finite = false;
                geometry_.store(box, method.output(memory), y, adds());
            }
        });
        return finite;
    }

    const NdProblem& problem_;
    Isa isa_;
    Tiling tiling_;
    unsigned threads_;
    TileGeometry<Sample> geometry_;
};

FALTUNG_END_NAMESPACE
