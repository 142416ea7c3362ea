// The options of transforms, convolutions and real-time convolvers.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/samples.hpp"

#include <cstddef>
#include <span>

FALTUNG_BEGIN_PUBLIC

/// The most points in a transform: 2^31, or 2^24 where std::size_t has 32 bits.
FALTUNG_HIDDEN inline constexpr std::size_t max_fft_size = std::size_t{1} << (sizeof(std::size_t) > 4 ? 31 : 24);

/// Where the factor 1/n goes: on the inverse, as 1/√n on both, on the forward transform, or nowhere.
enum class Norm { backward, ortho, forward, none };

/// `radix2` (decimation in time, powers of two only) and `direct` (the O(n²) sum) are for teaching and comparison.
enum class Algorithm { automatic, radix2, direct };

struct FftOptions {
    Norm norm = Norm::backward;
    Algorithm algorithm = Algorithm::automatic;
    unsigned threads = 1; ///< The most threads to use; 0 means all cores. The result does not depend on it.
};

/// Which outputs: all; the middle x.size(); or those for which the shorter input lies wholly within the longer.
enum class Mode { full, same, valid };

/// `fft` is one transform of everything; the overlap methods go block by block.
enum class Method { automatic, direct, fft, overlap_add, overlap_save };

/// How the signal a b c d goes on past its ends.
enum class Boundary {
    zero,    ///< 0 0 | a b c d | 0 0
    wrap,    ///< c d | a b c d | a b
    reflect, ///< b a | a b c d | d c
    mirror,  ///< c b | a b c d | c b
    nearest, ///< a a | a b c d | d d
    odd,     ///< 2a−c 2a−b | a b c d | 2d−c 2d−b
};

/// What a correlation is divided by.
enum class Scaling {
    none,
    biased,      ///< the length of the longer input
    unbiased,    ///< the number of products in each lag's sum
    coefficient, ///< ‖x‖·‖y‖, so that a signal's correlation with itself is 1 at lag 0
};

struct ConvolveOptions {
    Mode mode = Mode::full;
    Method method = Method::automatic;
    Boundary boundary = Boundary::zero;
    std::size_t fft_size = 0; ///< Samples in a transform, rounded up to a size that the kernels have; 0 chooses.
    unsigned threads = 1;     ///< The most threads to use; 0 means all cores. The result does not depend on it.
};

/// The options of RealtimeConvolver and MatrixConvolver.
struct RealtimeOptions {
    std::size_t block = 64;   ///< The usual call size, for which the work is planned; 0 means 64. Any size is right.
    std::size_t max_taps = 0; ///< The longest response allowed; 0 means as long as the first.
};

/// One path through a MatrixConvolver: adds `input`, convolved with `h`, to `output`. Channels count from 0.
template <detail::RealType Real>
struct Route {
    std::size_t input = 0;
    std::size_t output = 0;
    std::span<const Real> h;
};

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
