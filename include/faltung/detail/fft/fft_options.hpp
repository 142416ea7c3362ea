// What the options of a transform come to, and the checks that its plans share.
#pragma once

#include "../../options.hpp"
#include "../base/checks.hpp"
#include "../base/samples.hpp"
#include "../dispatch/tables/fft_table.hpp"

#include <bit>
#include <cmath>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

/// Fails if the options are impossible for `n` points.
inline void check_fft(const char* function, std::size_t n, const FftOptions& options) {
    require_known(function, "norm", options.norm, Norm::none);
    require_known(function, "algorithm", options.algorithm, Algorithm::direct);
    if (n == 0) fail(function, {"the length is 0, but must be at least 1"});
    require_fft_size(function, n);
    if (options.algorithm == Algorithm::radix2 && !std::has_single_bit(n))
        fail(function, {"the length is ", n, ", but radix2 needs a power of two, such as ", std::bit_ceil(n)});
}

/// The number of transforms in a batch. Fails unless the buffers hold equally many whole ones, and are apart or the
/// same.
template <class In, class Out>
std::size_t checked_batch(const char* function, std::span<In> in, std::size_t in_item, std::span<Out> out,
                          std::size_t out_item) {
    if (in.size() % in_item != 0)
        fail(function, {"the input has ", in.size(), " elements, but must have a multiple of ", in_item});
    const std::size_t count = in.size() / in_item;
    require_size(function, "output", out.size(), count * out_item);
    const bool in_place = static_cast<const void*>(in.data()) == out.data() && in.size_bytes() == out.size_bytes();
    if (!in_place && overlap(in, out))
        fail(function, {"the input and the output overlap, but are not the same buffer"});
    return count;
}

template <class Real>
struct FftSettings {
    FftSettings(const char* function, std::size_t n, const FftOptions& options) : size(n), threads(options.threads) {
        check_fft(function, n, options);
        const auto whole = static_cast<Real>(1 / static_cast<long double>(n));
        if (options.norm == Norm::backward) inverse_scale = whole;
        if (options.norm == Norm::forward) forward_scale = whole;
        if (options.norm == Norm::ortho)
            forward_scale = inverse_scale = static_cast<Real>(1 / std::sqrt(static_cast<long double>(n)));
    }

    [[nodiscard]] Direction<Real> direction(bool inverse) const {
        return {inverse, inverse ? inverse_scale : forward_scale};
    }

    std::size_t size;
    unsigned threads;
    Real forward_scale = 1;
    Real inverse_scale = 1;
};

FALTUNG_END_NAMESPACE
