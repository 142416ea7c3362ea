// Keeps the rounding error of a long direct sum from growing in step with its length.

/// Taps that are summed in registers before the sum joins the others.
inline constexpr std::size_t fir_run = 512;

/// Adds up the runs of one tile of outputs in a tree: `fan` runs, then `fan` such sums, and so on. Compensated
/// summation would turn an infinite sum into NaN.
template <class Real>
class RunSums {
public:
    /// `y` holds the sum of run number `run`. After the last, it holds the sum of all.
    FALTUNG_NOINLINE void add(Real* y, std::size_t run, bool last) {
        for (Real* partial = partials_;; partial += tile, run /= fan) {
            for (std::size_t i = 0; i < tile && run % fan != 0; i += lanes<Real>)
                store(y + i, load(y + i) + load(partial + i));
            if (last ? run >= fan : run % fan == fan - 1) continue;
            for (std::size_t i = 0; i < tile; i += lanes<Real>) store(partial + i, load(y + i));
            return;
        }
    }

private:
    static constexpr std::size_t tile = fir_vectors * lanes<Real>;
    static constexpr std::size_t fan = 32;
    static constexpr std::size_t levels = 7; // for 2^44 taps

    Real partials_[levels * tile];
};
