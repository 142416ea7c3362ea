// Carries out a strategy. It holds no taps and no working memory, so many threads and filters can share one.
#pragma once

#include "../core/cache.hpp"
#include "../core/parallel.hpp"
#include "crew.hpp"
#include "direct.hpp"
#include "growth.hpp"
#include "overlap_add.hpp"
#include "overlap_save.hpp"
#include "repair/probe.hpp"
#include "repair/repair.hpp"
#include "repair/repair_edges.hpp"
#include "strategy.hpp"

#include <cstddef>
#include <span>
#include <string>

FALTUNG_BEGIN_DETAIL

template <class Sample>
class Convolver {
public:
    using Real = RealOf<Sample>;

    /// Fails if the options are impossible for this problem.
    Convolver(const char* function, const Problem& problem, const ConvolveOptions& options, Use use,
              TapKind taps = TapKind::like_samples)
        : Convolver(problem, choose<Sample>(function, problem, options, use, isa_of(problem), taps), options.threads) {}

    Convolver(const Problem& problem, const Strategy& strategy, unsigned threads)
        : problem_(problem), strategy_(strategy),
          threads_(threads_for(threads, strategy.cost * (strategy.method == Method::fft ? one_transform : one_loop))),
          block_(is_direct() ? BlockFft<Sample>() : BlockFft<Sample>(strategy.block, strategy.isa, strategy.taps)) {}

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Strategy& strategy() const { return strategy_; }
    [[nodiscard]] Isa isa() const { return isa_for<Real>(strategy_.isa); }

    /// Reals in a prepared filter, and of working memory. Both are whole cache lines.
    [[nodiscard]] std::size_t filter_reals() const {
        return !is_direct() ? block_.spectrum_reals() : is_complex<Sample> ? whole_lines<Real>(2 * problem_.taps) : 0;
    }
    [[nodiscard]] std::size_t work_reals() const { return is_direct() ? direct().work_reals() : block_.work_reals(); }

    /// Returns the filter that `run` takes: in `filter`, or `h` itself for the direct sum of real samples.
    const Real* prepare(std::span<const Sample> h, Real* filter, Real* work) const {
        if (!is_direct())
            block_.prepare(h, filter, work, threads_ == 1 ? 1 : preparing_threads(),
                           strategy_.method == Method::overlap_save ? saving(filter).advance() : 0);
        else if constexpr (is_complex<Sample>)
            kernels<ConvolutionKernels, Real>(strategy_.isa)
                .split(reals(h.data()), {filter, filter + h.size()}, h.size());
        else
            return h.data();
        return filter;
    }

    /// Writes the problem's outputs to `y`, which must not overlap `x`.
    void run(std::span<const Sample> x, const Real* filter, Sample* y, Real* work, const Growth& growth = {}) const {
        const Signal<Sample> signal{x, problem_.boundary, problem_.taps - 1};
        if (strategy_.method == Method::fft) {
            growth.reach(problem_.count);
            work = block_.apart(work, x.data(), problem_.input_start(), y, -as_index(problem_.skipped()));
            return block_.convolve(signal, problem_.input_start(), problem_.input_count(), work, filter,
                                   {problem_.skipped(), problem_.count, y}, threads_);
        }
        if (threads_ == 1) return run_part(signal, filter, y, 0, problem_.count, work, growth);
        run_on_threads(signal, filter, y, work, growth);
    }

    /// Whether the outputs of `run` need `repair`. NaN or infinity contaminates a whole block, so one output of each is
    /// enough to look at. The direct sum goes wrong only for a non-finite tap. That reaches as many consecutive outputs
    /// as the signal has samples; and if the filter is the shorter, there is an output that all taps reach.
    [[nodiscard]] bool needs_repair(const Sample* y) const {
        if (is_direct() && problem_.taps <= problem_.length) {
            const std::size_t at = std::clamp(problem_.taps - 1, problem_.first, problem_.first + problem_.count - 1);
            return suspect(*reals(y + (at - problem_.first)));
        }
        // Real taps keep the two parts of a block apart, so the last block must show both.
        if (is_complex<Sample> && suspect(*reals(y + (problem_.count - 1)))) return true;
        return any_suspect(y, problem_.count, is_direct() ? problem_.length : step(strategy_.block));
    }

    /// The transform for repairs. A short one redoes less around each bad value, and needs less memory.
    [[nodiscard]] BlockFft<Sample> repair_block() const {
        const std::size_t enough = 4 * problem_.taps + 512;
        if (strategy_.method == Method::fft || strategy_.block < 2 * enough) return block_;
        return {CostModel<Sample>(block_.fft().isa()).block_size_from(enough), block_.fft().isa()};
    }
    [[nodiscard]] std::size_t repair_reals(const BlockFft<Sample>& block) const {
        return is_direct() ? 0 : Repair<Sample>::work_reals(block);
    }

    /// Confines NaN, infinity and overflow to the outputs that they reach in the direct sum. If `block` is null, it
    /// borrows a transform and memory in place of `block` and `work`.
    FALTUNG_NOINLINE void repair(std::span<const Sample> x, std::span<const Sample> h, Sample* y,
                                 const BlockFft<Sample>* block, Real* work) const {
        if (is_direct()) return repair_edges(problem_, x, h, y);
        const BlockFft<Sample> fft = block != nullptr ? *block : repair_block();
        Scratch<Real> borrowed(block != nullptr ? 0 : repair_reals(fft));
        Repair<Sample>(fft, problem_, step(fft.size()), x, h, y, block != nullptr ? work : borrowed.data()).run();
    }

    [[nodiscard]] std::string describe() const {
        std::string words = text({name_of(strategy_.method), ", ", problem_.taps,
                                  strategy_.taps == TapKind::real_on_complex ? " real taps" : " taps"});
        if (!is_direct()) words += text({", transforms of ", strategy_.block, " samples"});
        if (threads_ > 1) words += text({", ", threads_, " threads"});
        return words;
    }

private:
    // A second thread pays at this many times less work than `threads_for` assumes: a loop over blocks moves no data
    // between the cores, and a single transform starts its threads only once.
    static constexpr double one_loop = 8, one_transform = 6;
    static constexpr std::size_t most_pieces = 64; // for each thread; shorter ones would save less than they cost
    static constexpr std::size_t long_piece = 16;  // blocks

    [[nodiscard]] bool is_direct() const { return strategy_.method == Method::direct; }
    [[nodiscard]] unsigned preparing_threads() const {
        return threads_for(threads_, BlockCost<Sample>(strategy_.isa).transform(strategy_.block) * 2 * one_transform);
    }
    /// Outputs of one transform.
    [[nodiscard]] std::size_t step(std::size_t block) const {
        return strategy_.method == Method::fft ? problem_.count : block_step(block, problem_.taps);
    }
    [[nodiscard]] DirectSum<Sample> direct() const { return {problem_.taps, strategy_.taps, strategy_.isa}; }
    [[nodiscard]] OverlapAddMethod<Sample> adding(const Real* filter) const {
        return {block_, filter, problem_.taps, step(strategy_.block)};
    }
    [[nodiscard]] OverlapSaveMethod<Sample> saving(const Real* filter) const {
        return {block_, filter, strategy_.block - step(strategy_.block), step(strategy_.block)};
    }

    FALTUNG_NOINLINE void run_on_threads(const Signal<Sample>& x, const Real* filter, Sample* y, Real* work,
                                         const Growth& growth) const {
        const Crew<Real> crew{threads_, work, work_reals()};
        const std::size_t unit = is_direct() ? direct().tile() : step(strategy_.block);
        const std::size_t units = divide_up(problem_.count, unit);
        // A piece of overlap-add repeats a block of the one before, so it must be long.
        const bool adds = strategy_.method == Method::overlap_add;
        if (adds && units < 2 * long_piece * threads_) {
            growth.reach(problem_.count);
            return add_in_turns(crew, x, filter, y);
        }
        crew.in_pieces(
            problem_.count, unit, adds ? long_piece : divide_up(units, most_pieces * threads_), growth,
            [&](std::size_t begin, std::size_t end, Real* own) { run_part(x, filter, y, begin, end, own, {}); });
    }

    void add_in_turns(const Crew<Real>& crew, const Signal<Sample>& x, const Real* filter, Sample* y) const {
        const OverlapAddMethod<Sample> method = adding(filter);
        auto job = add_job(x, y, 0, problem_.count);
        crew.in_turns(
            method.end_piece(job), [&](std::size_t piece, Real* own) { method.convolve(job, piece, own); },
            [&](std::size_t piece, Real* own) { method.add(job, piece, own); });
    }

    [[nodiscard]] typename OverlapAddMethod<Sample>::Job add_job(const Signal<Sample>& x, Sample* y, std::size_t begin,
                                                                 std::size_t end) const {
        const std::size_t first = problem_.skipped() + begin;
        return {x, problem_.input_start(), problem_.input_count(), first, first + (end - begin), y + begin, first};
    }

    /// Writes y[begin, end). Blocks lie on a grid that the problem alone fixes, so the result is the same however the
    /// outputs are shared out. Only a call for all outputs may pass a `growth`.
    FALTUNG_NOINLINE void run_part(const Signal<Sample>& x, const Real* filter, Sample* y, std::size_t begin,
                                   std::size_t end, Real* work, const Growth& growth) const {
        if (is_direct()) {
            for (std::size_t count = 0; begin < end; begin += count) {
                count = growth.is_needed() ? std::min(end - begin, growth.piece()) : end - begin;
                growth.reach(begin + count);
                direct().run(x, filter, problem_.first + begin, count, y + begin, work);
            }
        } else if (strategy_.method == Method::overlap_add) {
            growth.reach(end);
            adding(filter).run(add_job(x, y, begin, end), work);
        } else {
            saving(filter).run(x, problem_.first + begin, end - begin, {y + begin, end - begin}, work, growth);
        }
    }

    Problem problem_;
    Strategy strategy_;
    unsigned threads_;
    BlockFft<Sample> block_;
};

FALTUNG_END_NAMESPACE
