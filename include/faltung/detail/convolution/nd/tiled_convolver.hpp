// Carries out a tiling: loads each tile, convolves it, and stores its outputs. An image with a small filter is swept
// instead. The convolver holds no taps and no working memory, so many threads and filters can share one.
#pragma once

#include "../../core/cache.hpp"
#include "../../core/parallel.hpp"
#include "../growth.hpp"
#include "sweep.hpp"
#include "tile_methods.hpp"
#include "tiler.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class TiledConvolver {
public:
    using Real = RealOf<Sample>;

    /// `tiling` is the tiler's for this problem, which must outlive the convolver. Only a sweep takes Boundary::odd.
    TiledConvolver(const NdProblem& problem, Tiling tiling, unsigned threads)
        : problem_(problem), tiling_(std::move(tiling)), threads_(threads_for(threads, tiling_.strategy.cost)),
          geometry_(problem, tiling_, kernels<ConvolutionKernels, Real>(strategy().isa)) {
        if (tiling_.sweeps)
            sweep_.emplace(image_of(problem), strategy().isa);
        else if (is_direct())
            sum_.emplace(geometry_, problem.taps(), strategy().isa);
        else
            transform_.emplace(strategy().block, strategy().isa);
    }
    TiledConvolver(const TiledConvolver&) = delete;
    TiledConvolver& operator=(const TiledConvolver&) = delete;
    ~TiledConvolver() = default;

    [[nodiscard]] const NdProblem& problem() const { return problem_; }
    [[nodiscard]] const Strategy& strategy() const { return tiling_.strategy; }
    [[nodiscard]] bool is_direct() const { return strategy().method == Method::direct; }

    /// The most tiles that add to one output.
    [[nodiscard]] std::size_t layers() const {
        std::size_t all = 1;
        for (const Cut& cut : tiling_.cuts) all *= period(cut);
        return all;
    }

    /// Reals in a prepared filter, and of working memory. Both are whole cache lines.
    [[nodiscard]] std::size_t filter_reals() const {
        return transform_ ? transform_->filter_reals()
               : sum_     ? sum_->filter_reals()
                          : whole_lines<Real>(problem_.taps());
    }
    [[nodiscard]] std::size_t work_reals() const {
        if (sweep_) return sweep_->work_reals();
        return box_reals() + (sum_ ? sum_->work_reals() : transform_ ? transform_->work_reals() : 0);
    }

    /// Writes the filter that `run` takes.
    void prepare(std::span<const Sample> h, Real* filter, Real* work) const {
        if (transform_)
            transform_->prepare(geometry_, h.data(), filter, work,
                                threads_for(threads_, strategy().cost / (2 * tiles() + 1)));
        else if (sum_)
            sum_->prepare(h, filter);
        else
            std::copy_n(reals(h.data()), h.size(), filter);
    }

    /// Writes all outputs to `y`. False if a transform met NaN, infinity or overflow, which contaminates its whole
    /// tile.
    bool run(const Sample* x, const Real* filter, Sample* y, Real* work, Growth growth = {}) const {
        if constexpr (!is_complex<Sample>)
            if (sweep_) {
                sweep_->run(x, filter, y, work, threads_, growth);
                return true;
            }
        if (adds() || threads_ > 1) std::exchange(growth, {}).reach(problem_.outputs());
        if (adds()) std::fill_n(y, problem_.outputs(), Sample{});
        if (sum_) return run_layer(*sum_, 0, {x, filter, y, growth}, work);
        bool finite = true;
        for (std::size_t layer = 0; transform_ && layer < layers(); ++layer)
            finite &= run_layer(*transform_, layer, {x, filter, y, growth}, work);
        return finite;
    }

    /// `prepare` and `run` in one. Here `work` holds work_reals() and filter_reals().
    bool convolve(const Sample* x, std::span<const Sample> h, Sample* y, Real* work) const {
        prepare(h, work + work_reals(), work);
        return run(x, work + work_reals(), y, work);
    }

    [[nodiscard]] std::string describe() const {
        std::string words = text({name_of(strategy().method), ", ", problem_.taps(), " taps"});
        if (sweep_) words += ", in one sweep";
        if (transform_) words += text({", transforms of ", strategy().block, " samples"});
        if (threads_ > 1) words += text({", ", threads_, " threads"});
        return words;
    }

private:
    struct Job {
        const Sample* x;
        const Real* filter;
        Sample* y;
        Growth growth;
    };

    /// The working memory starts with the box of the present tile.
    [[nodiscard]] std::size_t box_reals() const {
        return whole_lines<Real>(divide_up(tiling_.cuts.size() * sizeof(Reach), sizeof(Real)));
    }
    [[nodiscard]] std::span<Reach> box_in(Real* work) const {
        return {reinterpret_cast<Reach*>(work), tiling_.cuts.size()};
    }

    [[nodiscard]] bool adds() const { return strategy().method == Method::overlap_add; }
    [[nodiscard]] double tiles() const { return tiling_.product(&Cut::tiles); }

    /// The distance, in tiles, at which tiles share no output. Overlap-add runs overlapping tiles in separate layers,
    /// one layer after another, so that the order of every sum is the same for any number of threads.
    [[nodiscard]] std::size_t period(const Cut& cut) const {
        return adds() ? std::min(cut.tiles, divide_up(cut.extent, cut.step)) : 1;
    }

    /// Finds tile `index` of a layer, and returns how many tiles the layer has.
    std::size_t locate(std::size_t layer, std::size_t index, std::span<Reach> box) const {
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
    bool run_layer(const TileMethod& method, std::size_t layer, const Job& job, Real* work) const {
        const std::size_t count = locate(layer, 0, box_in(work));
        const unsigned threads = threads_for(threads_, strategy().cost * static_cast<double>(count) / tiles());
        const std::size_t slab = problem_.outputs() / problem_.axes[0].count;
        std::atomic<bool> finite = true;
        parallel_for(threads, count, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> own(begin == 0 ? 0 : work_reals());
            const std::span<Reach> box = box_in(begin == 0 ? work : own.data());
            Real* memory = (begin == 0 ? work : own.data()) + box_reals();
            for (std::size_t index = begin; index < end; ++index) {
                locate(layer, index, box);
                geometry_.load(box, job.x, method.input(memory));
                if (!method.run(box, job.filter, memory, count == 1 ? threads : 1)) finite = false;
                job.growth.reach((box[0].place + box[0].outputs) * slab);
                geometry_.store(box, method.output(memory), job.y, adds());
            }
        });
        return finite;
    }

    const NdProblem& problem_;
    Tiling tiling_;
    unsigned threads_;
    TileGeometry<Sample> geometry_;
    // Exactly one of these three is there.
    std::optional<Sweep<Real>> sweep_;
    std::optional<TileSum<Sample>> sum_;
    std::optional<TileTransform<Sample>> transform_;
};

FALTUNG_END_NAMESPACE
