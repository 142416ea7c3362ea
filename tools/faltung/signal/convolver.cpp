#include "convolver.hpp"

#include "../io/progress.hpp"
#include "../limits.hpp"
#include "../report.hpp"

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

/// Frames to read at a time. With the taps before them they fill a transform of a quick size. A longer one wastes less
/// on the overlap, but for a long response it loses more than that outside the cache.
std::size_t chunk_frames(std::size_t taps) {
    const std::size_t least = std::max(std::clamp<std::size_t>(4 * taps, 65536, 131072), 2 * taps);
    const std::size_t power = std::bit_ceil(least);
    for (const std::size_t size : {power / 8 * 5, power / 4 * 3})
        if (size >= least) return size - taps + 1;
    return power - taps + 1;
}

template <class Real>
class Run {
public:
    Run(const Convolution& job, Source& source, Sink& sink)
        : job_(job), source_(source), sink_(sink), history_(job.response.channels[0].size() - 1),
          chunk_(source.table() != nullptr ? source.table()->rows() + 1 : chunk_frames(history_ + 1)),
          in_(source.channels(), history_ + chunk_), out_(job.outputs() + 1, history_ + chunk_),
          outgoing_(job.outputs() + 1, history_ + chunk_) {}

    void convolve() {
        const std::size_t frames = source_.read(in_.from(history_), chunk_);
        if (frames < chunk_)
            convolve_whole(frames);
        else
            convolve_chunks();
        finish_writing();
    }

private:
    void convolve_whole(std::size_t frames) {
        plan(frames, Mode::full);
        execute(history_, frames);
        const Range range = range_of(job_, frames);
        write(range.first, range.end - range.first);
    }

    // Each chunk follows the last taps - 1 samples of the one before, so its valid part continues the result.
    void convolve_chunks() {
        Progress progress(source_.frames());
        plan(history_ + chunk_, Mode::valid);
        for (std::size_t c = 0; c < source_.channels(); ++c) std::fill_n(in_[c], history_, Real{0});
        std::uint64_t frames = chunk_; // Read so far. It is the length once the input has ended.
        for (std::uint64_t start = 0;; start += chunk_) {
            const Range range = range_of(job_, frames);
            if (start >= range.end) return;
            execute(0, history_ + chunk_);
            const std::uint64_t first = std::max(start, range.first);
            write(first - start, std::min(start + chunk_, range.end) - first);
            progress.advance(chunk_);

            for (std::size_t c = 0; c < source_.channels(); ++c) std::copy_n(in_[c] + chunk_, history_, in_[c]);
            const std::size_t count = source_.read(in_.from(history_), chunk_);
            for (std::size_t c = 0; c < source_.channels(); ++c)
                std::fill_n(in_[c] + history_ + count, chunk_ - count, Real{0});
            frames += count;
        }
    }

    void plan(std::size_t input_size, Mode mode) {
        for (const auto& channel : job_.response.channels) {
            const std::vector<Real> taps(channel.begin(), channel.end());
            plans_.emplace_back(taps, input_size, faltung::ConvolveOptions{.mode = mode, .method = job_.method});
        }
    }

    void execute(std::size_t offset, std::size_t input_size) {
        const std::size_t count = plans_[0].output_size();
        Real* const spare = out_[job_.outputs()];
        for (std::size_t r = 0; r < job_.routes.size(); ++r) {
            const Route& route = job_.routes[r];
            const bool adds = r > 0 && job_.routes[r - 1].output == route.output;
            Real* const out = out_[route.output];
            plans_[route.channel].execute(std::span<const Real>(in_[route.input] + offset, input_size),
                                          std::span<Real>(adds ? spare : out, count));
            for (std::size_t i = 0; adds && i < count; ++i) out[i] += spare[i];
        }
    }

    // Rounding and writing are a third of the work, so another thread does them while the next chunk is convolved.
    void write(std::size_t offset, std::size_t count) {
        finish_writing();
        std::swap(out_, outgoing_);
        writing_ = std::async([this, offset, count] {
            sink_.write(Planes<const Real>(outgoing_.from(offset).first(job_.outputs())), count);
        });
    }

    void finish_writing() {
        if (writing_.valid()) writing_.get();
    }

    const Convolution& job_;
    Source& source_;
    Sink& sink_;
    std::size_t history_;
    std::size_t chunk_;
    Buffers<Real> in_;
    Buffers<Real> out_; ///< With a spare channel for a route that adds to another.
    Buffers<Real> outgoing_;
    std::vector<faltung::ConvolutionPlan<Real>> plans_;
    std::future<void> writing_; ///< Last, so that after an error it is waited for before its buffers go.
};

} // namespace

Shape Convolution::shape(const Source& source) const {
    if (routes.size() * response.taps > limits::total_taps)
        fail("{} filters of {} taps are over the limit of {} taps in all", routes.size(), response.taps,
             limits::total_taps);
    Shape result{outputs(), source.rate().hertz, std::nullopt};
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
