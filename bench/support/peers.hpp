// The peers of a transform: FFTW if it was found at build time, and with it Intel's MKL (mkl.hpp). Both are called
// through FFTW's interface. The environment variable FALTUNG_BENCH_PEERS can name one of them, to leave the other out.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// `count` unscaled transforms that follow each other, each of `size` points along each of `rank` axes.
struct Batch {
    std::size_t size;
    std::size_t count = 1;
    bool inverse = false;
    std::size_t rank = 1;

    [[nodiscard]] std::size_t points() const {
        std::size_t product = 1;
        for (std::size_t axis = 0; axis < rank; ++axis) product *= size;
        return product;
    }
    /// The bins of one real transform, which halves the last axis.
    [[nodiscard]] std::size_t real_bins() const { return points() / size * (size / 2 + 1); }
};

struct Peer {
    std::string name;
    std::function<void()> run;
};

/// The plans of "FFTW" and of "MKL", as far as they are there. The types say whether the transform is
/// complex or real. Planning, by FFTW_MEASURE, overwrites both arrays. A call keeps its input, as ours do.
template <class In, class Out>
std::vector<Peer> peers(const Batch& batch, In* in, Out* out);

} // namespace bench
