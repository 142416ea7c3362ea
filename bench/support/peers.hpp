// The peers of a one-dimensional transform: FFTW if it was found at build time, and with it Intel's MKL if the
// environment variable FALTUNG_BENCH_MKL names the folder of its libraries. Both are called through FFTW's interface.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace bench {

/// `count` unscaled transforms of `size` points that follow each other.
struct Batch {
    std::size_t size;
    std::size_t count = 1;
    bool inverse = false;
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
