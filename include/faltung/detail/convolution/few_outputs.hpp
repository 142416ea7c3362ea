// Few outputs of two long inputs, such as the lags near zero of a correlation.
//
// The filter is cut into partitions. Each meets one short window of the signal, and all land on the same outputs. So
// the products of their spectra are summed, and one inverse transform serves many partitions.
#pragma once

#include "../core/block_fft.hpp"
#include "../core/cache.hpp"
#include "../core/parallel.hpp"
#include "operand.hpp"
#include "strategy.hpp"

#include <algorithm>
#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

inline bool has_few_outputs(const Problem& problem) { return problem.taps > 2 * problem.count; }

template <class Sample>
class FewOutputs {
public:
    using Real = RealOf<Sample>;

    /// Partitions whose spectra are summed. More would save inverse transforms, but let rounding errors pile up.
    static constexpr std::size_t group = 32;

    /// Looks for a block size that beats `rival`. A method or a transform size that the caller names is kept to.
    FewOutputs(const Problem& problem, const ConvolveOptions& options, const Strategy& rival)
        : problem_(problem), threads_(options.threads), cost_(rival.cost) {
        if (has_few_outputs(problem) && options.method == Method::automatic && options.fft_size == 0) search();
    }

    [[nodiscard]] bool pays() const { return block_ != 0; }
    [[nodiscard]] std::size_t block() const { return block_; }
    /// Taps in a partition, and the number of partitions.
    [[nodiscard]] std::size_t partition() const { return block_ - problem_.count + 1; }
    [[nodiscard]] std::size_t partitions() const { return divide_up(problem_.taps, partition()); }

    /// The groups are fixed by the problem alone and summed in pairs, so threads change no bit of the result.
    /// `h` is an Operand, which is converted a partition at a time.
    template <class Taps>
    FALTUNG_NOINLINE void run(std::span<const Sample> x, const Taps& h, Sample* y) const {
        const BlockFft<Sample> fft(block_, active_isa());
        const std::size_t count = problem_.count;
        const std::size_t groups = divide_up(partitions(), group);
        Buffer<Sample> sums((groups - 1) * count); // the first group's sum goes straight to y
        parallel_for(threads_for(threads_, cost_), groups, [&](std::size_t begin, std::size_t end) {
            Scratch<Real> work(fft.work_reals() + 3 * fft.spectrum_reals());
            for (std::size_t g = begin; g < end; ++g)
                sum_group(fft, {x, problem_.boundary, problem_.taps - 1}, h, g,
                          g == 0 ? y : sums.data() + (g - 1) * count, work.data());
        });
        const auto sum_of = [&](std::size_t g) { return reals(g == 0 ? y : sums.data() + (g - 1) * count); };
        for (std::size_t gap = 1; gap < groups; gap *= 2)
            for (std::size_t g = 0; g + gap < groups; g += 2 * gap)
                fft.fft().kernels().add(sum_of(g + gap), sum_of(g), count * reals_per_sample<Sample>);
    }

private:
    /// The product and the copies are separate loops here, which makes a transform this much slower than in a fast
    /// convolution.
    static constexpr double unfused = 1.2;

    FALTUNG_COLD void search() {
        const CostModel<Sample> model(active_isa());
        const std::size_t longest = std::min({problem_.taps, 32 * problem_.count + 4096, max_fft_size / 2});
        // Long inputs come from memory, which serves long runs faster than the cost model knows.
        const std::size_t shortest =
            std::max(2 * problem_.count, std::clamp<std::size_t>(problem_.taps / 64, 256, 4096));
        for (std::size_t size = shortest; size <= longest; ++size) {
            size = model.block_size_from(size);
            const double cost = unfused * model.blocks(size, divide_up(problem_.taps, size - problem_.count + 1), true);
            if (cost >= cost_) continue;
            cost_ = cost;
            block_ = size;
        }
    }

    template <class Taps>
    void sum_group(const BlockFft<Sample>& fft, const Signal<Sample>& x, const Taps& h, std::size_t index, Sample* y,
                   Real* work) const {
        const auto multiply_add = kernels<SpectrumKernels, Real>(fft.fft().isa()).multiply_add;
        const Planar<Real> planes = fft.planes(work);
        Real* filter = work + fft.work_reals();
        Real* window = filter + fft.spectrum_reals();
        Real* sum = window + fft.spectrum_reals();
        std::fill_n(sum, fft.spectrum_reals(), Real{0});
        const std::size_t taps = partition();
        const std::size_t end = std::min((index + 1) * group * taps, problem_.taps);
        for (std::size_t k = index * group * taps; k < end; k += taps) {
            fft.prepare(h.part(k, std::min(taps, end - k)).values(reinterpret_cast<Sample*>(window)), filter, work);
            const Index start = as_index(problem_.first) - as_index(k + taps - 1);
            Planar<const Real> input{planes.re, planes.im};
            if (!is_complex<Sample> && !fft.fft().passes().empty() && x.holds(start, block_))
                input = {reals(x.samples.data() + start), reals(x.samples.data() + start + block_ / 2)};
            else
                fft.load(x, start, block_, work);
            fft.fft().forward(input, planes, window, 1);
            multiply_add(window, filter, sum, fft.fft().size());
        }
        fft.fft().inverse(sum, planes, planes);
        fft.store(work, taps - 1, problem_.count, y);
    }

    Problem problem_;
    unsigned threads_;
    double cost_;
    std::size_t block_ = 0;
};

FALTUNG_END_NAMESPACE
