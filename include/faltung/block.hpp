// Convolution of an endless signal, block by block: the least work for each sample, at the price of a latency.
#pragma once

#include "detail/base/push_macros.hpp"

#include "detail/base/array_ref.hpp"
#include "detail/stream/block_stream.hpp"
#include "options.hpp"

#include <cstddef>

FALTUNG_BEGIN_PUBLIC

struct BlockOptions {
    std::size_t block = 0; ///< New samples in each transform, which is also the latency; 0 chooses the fastest.
};

// Both classes have process(in, out), latency(), flush(), reset() and describe(). They keep what they need of `h`.
// Their constructors throw std::invalid_argument if `h` is empty, and std::length_error if it or the block is longer
// than max_fft_size / 2. Streams of complex samples also take real taps, which are faster.

/// Pads each block with zeros, convolves it, and adds up the overlapping results.
template <detail::SampleType Sample>
class OverlapAdd : public detail::BlockStream<Sample, Method::overlap_add> {
public:
    explicit OverlapAdd(detail::ArrayRef<const Sample> h, const BlockOptions& options = {})
        : detail::BlockStream<Sample, Method::overlap_add>(h, options.block) {}

    template <detail::RealTapsFor<Sample> H>
    explicit OverlapAdd(const H& h, const BlockOptions& options = {})
        : OverlapAdd(detail::promoted<Sample>(h), options) {}
};

/// Convolves each block together with the input before it, and drops the outputs that wrapped around.
template <detail::SampleType Sample>
class OverlapSave : public detail::BlockStream<Sample, Method::overlap_save> {
public:
    explicit OverlapSave(detail::ArrayRef<const Sample> h, const BlockOptions& options = {})
        : detail::BlockStream<Sample, Method::overlap_save>(h, options.block) {}

    template <detail::RealTapsFor<Sample> H>
    explicit OverlapSave(const H& h, const BlockOptions& options = {})
        : OverlapSave(detail::promoted<Sample>(h), options) {}
};

template <detail::SampleRange H>
OverlapAdd(const H&, const BlockOptions& = {}) -> OverlapAdd<detail::ElementOf<H>>;
template <detail::SampleRange H>
OverlapSave(const H&, const BlockOptions& = {}) -> OverlapSave<detail::ElementOf<H>>;

FALTUNG_END_NAMESPACE

#include "detail/base/pop_macros.hpp"
