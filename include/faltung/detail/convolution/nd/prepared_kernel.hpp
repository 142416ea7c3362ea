// A convolution in many dimensions from start to end: amplify faint taps and prepare them; then, for each array, extend
// it if the boundary needs that, convolve, repair what NaN or infinity contaminated, and undo the amplification.
#pragma once

#include "../../core/faint_taps.hpp"
#include "../repair/repair_edges.hpp"
#include "extension.hpp"
#include "nd_repair.hpp"
#include "tiled_convolver.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// A tiled convolver for any boundary. Under Boundary::odd it may work on an extended copy of the array.
template <class Sample>
class ArrayConvolver {
public:
    /// `tiling` is the tiler's for this problem.
    ArrayConvolver(const char* function, NdProblem problem, Tiling tiling, unsigned threads)
        : given_(std::move(problem)), extends_(given_.boundary() == Boundary::odd && !tiling.sweeps),
          tiled_problem_(extends_ ? OddExtension<Sample>::extended(function, given_) : NdProblem()),
          tiles_(extends_ ? tiled_problem_ : given_, std::move(tiling), threads) {}

    [[nodiscard]] const NdProblem& problem() const { return given_; }
    [[nodiscard]] const TiledConvolver<Sample>& tiles() const { return tiles_; }

    /// Reals in the copy, if there is one. They are whole cache lines.
    [[nodiscard]] std::size_t copy_reals() const {
        return extends_ ? whole_lines<RealOf<Sample>>(tiled_problem_.inputs() * reals_per_sample<Sample>) : 0;
    }

    /// The array that the tiles are cut from: `x`, or its extension in `copy`.
    [[nodiscard]] std::span<const Sample> input(const Sample* x, RealOf<Sample>* copy) const {
        if (!extends_) return {x, given_.inputs()};
        OddExtension<Sample>(given_).write(x, reinterpret_cast<Sample*>(copy));
        return {reinterpret_cast<Sample*>(copy), tiled_problem_.inputs()};
    }

private:
    NdProblem given_;
    bool extends_;
    NdProblem tiled_problem_; // on the copy; the same tiles fit it, since they have the same inputs
    TiledConvolver<Sample> tiles_;
};

/// One-shot calls and plans both convolve through this. They differ only in who owns the memory.
template <class Sample>
class PreparedKernel {
public:
    using Real = RealOf<Sample>;

    /// `memory` holds convolver.tiles().filter_reals(), and must outlive the kernel, as must `convolver` and `h`.
    /// `work` holds convolver.tiles().work_reals().
    PreparedKernel(const ArrayConvolver<Sample>& convolver, std::span<const Sample> h, Real* memory, Real* work)
        : convolver_(convolver), gain_(convolver.tiles().strategy().method, h), taps_(gain_.amplified(h, amplified_)),
          filter_(memory),
          // The direct sum multiplies the taps with the zeros past the ends, which only finite taps leave zero.
          spoils_edges_(convolver.tiles().is_direct() && convolver.problem().boundary() == Boundary::zero &&
                        !std::all_of(h.begin(), h.end(), finite_sample<Sample>)) {
        convolver.tiles().prepare(taps_, memory, work);
    }

    /// The working memory with which no data make `convolve` borrow more.
    [[nodiscard]] std::size_t most_work_reals() const {
        const TiledConvolver<Sample>& tiles = convolver_.tiles();
        const bool may_repair = spoils_edges_ || !tiles.is_direct();
        return convolver_.copy_reals() + (may_repair ? NdRepair<Sample>::work_reals(tiles) : tiles.work_reals());
    }

    /// Writes the problem's outputs to `y`, which must not overlap `x`. `work` holds the convolver's copy and the
    /// tiles' working memory, and a repair borrows more; or else it `has_most`, and holds most_work_reals().
    void convolve(const Sample* x, Sample* y, Real* work, bool has_most, Growth growth = {}) const {
        const TiledConvolver<Sample>& tiles = convolver_.tiles();
        const std::size_t outputs = convolver_.problem().outputs();
        const std::span<const Sample> input = convolver_.input(x, work);
        work += convolver_.copy_reals();
        if (spoils_edges_ || !tiles.run(input.data(), filter_, y, work, growth)) {
            growth.reach(outputs);
            Scratch<Real> borrowed(has_most ? 0 : NdRepair<Sample>::work_reals(tiles));
            NdRepair<Sample>(tiles, input, taps_, {y, outputs}, has_most ? work : borrowed.data()).run();
        }
        gain_.attenuate(y, outputs);
    }

private:
    const ArrayConvolver<Sample>& convolver_;
    FaintTaps<Sample> gain_;
    std::vector<Sample> amplified_; // empty unless the taps are faint
    std::span<const Sample> taps_;
    const Real* filter_;
    bool spoils_edges_;
};

FALTUNG_END_NAMESPACE
