// The scrambled transform, seen as a transform of one block of real or complex samples.
#pragma once

#include "block_packing.hpp"
#include "cache.hpp"
#include "real_taps.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_DETAIL

/// The product of two blocks is their convolution, except that outputs past the block's end wrap around and alias
/// as many at its start. Copies share their tables.
template <class Sample>
class BlockFft : public BlockPacking<Sample> {
    using Packing = BlockPacking<Sample>;

public:
    using Real = RealOf<Sample>;
    using Packing::fft, Packing::size, Packing::planes, Packing::in_rows;
    using typename Packing::Wanted;

    BlockFft() = default;
    /// `samples` comes from BlockCost::block_size_from.
    BlockFft(std::size_t samples, Isa isa, TapKind taps = TapKind::like_samples)
        : Packing(cached<ScrambledFft<Real>>(samples / samples_per_point<Sample>, isa),
                  taps == TapKind::real_on_complex),
          filter_(&filter_kernels<Sample>(taps, isa)) {}

    /// Makes the spectrum of a filter, scaled so that `convolve` needs no further factor. A filter in rows may be
    /// advanced by taps − 1 samples or more: then so are its outputs, and the first wrap around to the block's end.
    FALTUNG_NOINLINE void prepare(std::span<const Sample> h, Real* spectrum, Real* work, unsigned threads = 1,
                                  std::size_t advance = 0) const {
        const Real spacing = is_complex<Sample> && in_rows() ? 2 : 1;
        const Real scale = spacing / static_cast<Real>(fft().size());
        const Signal<Sample> taps{h};
        const Input input{taps, advance == 0 ? 0 : -as_index(size() - advance), advance == 0 ? h.size() : size()};
        const auto operation = Fft::transform(spectrum, advance == 0 ? scale : -scale);
        if (advance == 0 || advance >= h.size())
            return run(input, this->apart(work, h.data(), 0, h.data(), 0), operation, {}, threads);
        // The last tap wraps around the row, and so changes its sign.
        const Planar<Real> block = planes(work);
        load_part(input, 0, size(), work);
        Planes<Sample>{block.re, nullptr}.set(0, -h[advance]);
        fft().run({block.re, block.im}, block, block, operation, threads);
    }

    /// Does what load, convolve and store do, but copies less. The block in `work` is right outside of `wanted`.
    void convolve(const Signal<Sample>& x, Index start, std::size_t count, Real* work, const Real* spectrum,
                  Wanted wanted, unsigned threads = 1) const {
        run({x, start, count}, work, Fft::product(spectrum, *filter_), wanted, threads);
    }

    /// Convolves the loaded block with a prepared filter.
    void convolve(Real* work, const Real* spectrum, unsigned threads = 1) const {
        const Planar<Real> block = planes(work);
        fft().run({block.re, block.im}, block, block, Fft::product(spectrum, *filter_), threads);
    }

    /// Convolves the block that starts at `in` into the one at `out`. Null stands for the block in `work`; anything
    /// else needs in_rows(), and a transform with passes.
    void convolve(const Sample* in, Real* work, Sample* out, const Real* spectrum, Upcoming<Real> next) const {
        const Planar<Real> block = planes(work);
        const std::size_t half = fft().size();
        fft().run(in != nullptr ? Planar<const Real>{reals(in), reals(in) + half}
                                : Planar<const Real>{block.re, block.im},
                  block, out != nullptr ? Planar<Real>{reals(out), reals(out) + half} : block,
                  Fft::product(spectrum, *filter_, next));
    }

private:
    using Fft = ScrambledFft<Real>;
    using Packing::load_part, Packing::store_part, Packing::gather, Packing::scatter;
    using typename Packing::Columns;
    using typename Packing::Input;

    FALTUNG_NOINLINE void run(const Input& input, Real* work, const typename Fft::Operation& operation,
                              const Wanted& wanted, unsigned threads) const {
        if (fft().size() < least_sliced_points) return run_short(input, work, operation, wanted);
        const Planar<Real> block = planes(work);
        fft().run_in_slices(block, operation, threads, [&](bool inverse, std::size_t first, std::size_t count) {
            const auto& [radix, leg, twiddles] = fft().passes()[0];
            const std::size_t reals_each = in_rows() ? reals_per_sample<Sample> : 1;
            const Columns columns{first / reals_each, count / reals_each, leg / reals_each};
            if (in_rows() && radix == outer_radix && fft().kernels().gather != nullptr)
                return inverse ? scatter(work, columns, wanted) : gather(input, columns, work);
            if (inverse) fft().outermost(true, {block.re, block.im}, block, first, count);
            for (std::size_t at = columns.first; at < size(); at += columns.leg)
                inverse ? store_part(work, at, at + columns.count, wanted)
                        : load_part(input, at, at + columns.count, work);
            if (!inverse) fft().outermost(false, {block.re, block.im}, block, first, count);
        });
    }

    /// `run` for a short block. It skips the copy of a second plane that is all zeros, and of a first plane whose
    /// outputs are all wanted.
    FALTUNG_INLINE void run_short(const Input& input, Real* work, const typename Fft::Operation& operation,
                                  const Wanted& wanted) const {
        const Planar<Real> block = planes(work);
        const std::size_t half = size() / 2;
        const bool in_halves = in_rows() && !fft().passes().empty();
        const bool padded = in_halves && input.count <= half;
        const bool written = in_halves && wanted.first == 0 && wanted.count >= half;
        load_part(input, 0, padded ? half : size(), work);
        fft().run({block.re, padded ? zero_plane<Real>.zeros : block.im}, block,
                  {written ? reals(wanted.y) : block.re, block.im}, operation);
        if (operation.inverse) store_part(work, written ? half : 0, size(), wanted);
    }

    const FilterKernels<Real>* filter_ = nullptr;
};

FALTUNG_END_NAMESPACE
