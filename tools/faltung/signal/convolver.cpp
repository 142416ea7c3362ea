#include "convolver.hpp"

#include "../base/limits.hpp"
#include "../base/report.hpp"
#include "../io/progress.hpp"

#include <faltung/convolution_plan.hpp>

#include <algorithm>
#include <bit>
#include <future>

namespace cli {
namespace {

/// The part of the full convolution that is kept.
struct Range {
    std::uint64_t first;
    std::uint64_t end;
};

Range range_of(const Convolution& job, std::uint64_t frames) {
    const std::uint64_t taps = job.response.taps;
    Range range{0, frames + taps - 1};
    if (job.mode == Mode::same) range = {(taps - 1) / 2, (taps - 1) / 2 + frames};
    if (job.mode == Mode::valid) range = {std::min(taps, frames) - 1, std::max(taps, frames)};
    return {range.first + job.response.lead, range.end + job.response.lead};
}

/// The samples before a chunk that its outputs need. For a long response they are rounded up, and the taps padded to
/// match: then the chunk is just one block of overlap-save, which is transformed where it lies.
std::size_t history_for(std::size_t taps, const Source& source) {
    return source.table() != nullptr || taps < 16384 ? taps - 1 : (taps + 62) / 64 * 64;
}

/// Frames to read at a time. With the taps before them they fill a transform of a quick size. A longer one wastes less
/// on the overlap, but for a long response it loses more than that outside the cache.
/// Many channels get shorter chunks, to bound the memory.
std::size_t chunk_frames(std::size_t taps, std::size_t channels) {
    const std::size_t shortest = std::min<std::size_t>(65536, (std::size_t{1} << 20) / channels);
    const std::size_t least = std::max(std::clamp<std::size_t>(4 * taps, shortest, 131072), 2 * taps);
    const std::size_t power = std::bit_ceil(least);
    for (const std::size_t size : {power / 8 * 5, power / 4 * 3})
        if (size >= least) return size - taps + 1;
    return power - taps + 1;
}

/// A chunk has a frame to spare where it can hold the whole input, so that the first read finds the end. A table is
/// held whole anyway, and is one chunk unless its result is much larger.
std::size_t chunk_for(const Convolution& job, const Source& source, std::size_t history) {
    const std::size_t usual = chunk_frames(history + 1, std::max(source.channels(), job.outputs()));
    const std::uint64_t frames = source.frames().value_or(usual);
    const bool whole = frames < usual || (source.table() != nullptr && frames * job.outputs() <= limits::total_taps);
    return whole ? frames + 1 : usual;
}

/// Chunks in work at once. While one is read, other threads convolve two more and write them in their order.
constexpr std::size_t most_chunks = 3;

template <class Real>
class Run {
public:
    Run(const Convolution& job, Source& source, Sink& sink)
        : job_(job), source_(source), sink_(sink), history_(history_for(job.response.channels[0].size(), source)),
          chunk_(chunk_for(job, source, history_)) {
        const bool huge = job.routes.size() * history_ > limits::total_taps / 16; // Then memory counts for more.
        for (std::size_t i = 0; i < (huge ? 2 : most_chunks); ++i)
            chunks_.push_back({{source.channels(), history_ + chunk_}, {job.outputs() + 1, history_ + chunk_}, {}});
    }

    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;

    ~Run() {
        for (const Chunk& chunk : chunks_)
            if (chunk.written.valid()) chunk.written.wait();
    }

    void convolve() {
        Chunk& chunk = chunks_[0];
        const std::size_t frames = source_.read(chunk.in.from(history_), chunk_);
        if (frames == chunk_) return convolve_chunks();
        plan(frames, Mode::full);
        execute(chunk, history_, frames);
        const Range range = range_of(job_, frames);
        write(chunk, range.first, range.end - range.first);
    }

private:
    struct Chunk {
        Buffers<Real> in;
        Buffers<Real> out; ///< With a spare channel for a route that adds to another.
        std::shared_future<void> written;
    };

    // Each chunk follows the last taps - 1 samples of the one before, so its valid part continues the result.
    void convolve_chunks() {
        Progress progress(source_.frames());
        plan(history_ + chunk_, Mode::valid);
        for (std::size_t c = 0; c < source_.channels(); ++c) std::fill_n(chunks_[0].in[c], history_, Real{0});
        std::uint64_t frames = chunk_; // Read so far. It is the length once the input has ended.
        std::shared_future<void> before;
        for (std::uint64_t start = 0, k = 0; start < range_of(job_, frames).end; start += chunk_, ++k) {
            Chunk& chunk = chunks_[k % chunks_.size()];
            const Range range = range_of(job_, frames);
            const std::uint64_t first = std::max(start, range.first);
            const std::uint64_t end = std::min(start + chunk_, range.end);
            // The task lets go of `before`, or each would keep all earlier ones alive.
            before = chunk.written = std::async([this, &chunk, before, start, first, end]() mutable {
                const auto earlier = std::move(before);
                if (first < end) execute(chunk, 0, history_ + chunk_);
                if (earlier.valid()) earlier.get();
                if (first < end) write(chunk, first - start, end - first);
            });
            progress.advance(chunk_);
            frames += read_after(chunk, chunks_[(k + 1) % chunks_.size()]);
        }
        before.get();
    }

    std::size_t read_after(Chunk& chunk, Chunk& next) {
        if (next.written.valid()) next.written.get();
        for (std::size_t c = 0; c < source_.channels(); ++c) std::copy_n(chunk.in[c] + chunk_, history_, next.in[c]);
        const std::size_t count = source_.read(next.in.from(history_), chunk_);
        for (std::size_t c = 0; c < source_.channels(); ++c)
            std::fill_n(next.in[c] + history_ + count, chunk_ - count, Real{0});
        return count;
    }

    void plan(std::size_t input_size, Mode mode) {
        for (const auto& channel : job_.response.channels) {
            std::vector<Real> taps(channel.begin(), channel.end());
            taps.resize(history_ + 1);
            plans_.emplace_back(taps, input_size, faltung::ConvolveOptions{.mode = mode, .method = job_.method});
        }
    }

    void execute(Chunk& chunk, std::size_t offset, std::size_t input_size) const {
        const std::size_t count = plans_[0].output_size();
        Real* const spare = chunk.out[job_.outputs()];
        for (std::size_t r = 0; r < job_.routes.size(); ++r) {
            const Route& route = job_.routes[r];
            const bool adds = r > 0 && job_.routes[r - 1].output == route.output;
            Real* const out = chunk.out[route.output];
            plans_[route.channel].execute(std::span<const Real>(chunk.in[route.input] + offset, input_size),
                                          std::span<Real>(adds ? spare : out, count));
            for (std::size_t i = 0; adds && i < count; ++i) out[i] += spare[i];
        }
    }

    void write(Chunk& chunk, std::size_t offset, std::size_t count) const {
        sink_.write(Planes<const Real>(chunk.out.from(offset).first(job_.outputs())), count);
    }

    const Convolution& job_;
    Source& source_;
    Sink& sink_;
    std::size_t history_;
    std::size_t chunk_;
    std::vector<faltung::ConvolutionPlan<Real>> plans_;
    std::vector<Chunk> chunks_;
};

} // namespace

Shape Convolution::shape(const Source& source) const {
    check_total_taps(routes.size(), response.taps);
    Shape result{outputs(), 0, std::nullopt};
    if (const auto frames = source.frames()) {
        if (*frames == 0) fail("{}: it holds no samples", source.name());
        const Range range = range_of(*this, *frames);
        result.frames = range.end - range.first;
    }
    return result;
}

void Convolution::run(Source& source, Sink& sink, bool precise) const {
    if (precise)
        Run<double>(*this, source, sink).convolve();
    else
        Run<float>(*this, source, sink).convolve();
    sink.finish();
}

} // namespace cli
