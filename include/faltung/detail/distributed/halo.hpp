// Gives each rank a window of slabs from an array that is distributed along axis 0. A window may cover any number of
// parts, and go on past the array's ends as a boundary says.
#pragma once

#include "../base/buffer.hpp"
#include "../base/integer_sum.hpp"
#include "../core/signal.hpp"
#include "agreement.hpp"
#include "all_to_all.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The slabs [first, first + count) of the extended array.
struct SlabWindow {
    Index first = 0;
    std::size_t count = 0;

    [[nodiscard]] Index end() const { return first + as_index(count); }
};

template <class Sample>
class Halo {
public:
    /// Communicates nothing. `own` holds this rank's slabs, each of `slab` samples.
    Halo(const Ranks& ranks, std::span<const Sample> own, std::size_t slab, Boundary boundary)
        : ranks_(ranks), own_(own), slab_(slab), boundary_(boundary), all_to_all_(ranks.count), parts_(ranks.count),
          wanted_(ranks.count) {}

    /// Collective, and comes first: tells every rank where the parts lie.
    void locate_parts() {
        gather_all(Interval{0, own_.size() / slab_}, parts_);
        for (std::size_t rank = 1; rank < parts_.size(); ++rank) parts_[rank].first = parts_[rank - 1].end();
    }

    [[nodiscard]] const std::vector<Interval>& parts() const { return parts_; }
    [[nodiscard]] std::size_t length() const { return parts_.back().end(); }
    [[nodiscard]] bool is_inside(SlabWindow window) const {
        return window.first >= 0 && window.end() <= as_index(length());
    }

    /// Collective: fetches the slabs that make up this rank's window, which may be empty. Throws what has failed on
    /// any rank so far.
    void fetch(SlabWindow window, Agreement& agreement) {
        const Sources sources = sources_of(window);
        agreement.attempt([&] {
            fetched_ = {};
            fetched_ = Buffer<Sample>((sources[0].count + sources[1].count + sources[2].count) * slab_);
        });
        agreement.settle();
        gather_all(sources, wanted_);
        Sample* next = fetched_.data();
        for (std::size_t i = 0; i < sources.size(); next += sources[i++].count * slab_) {
            if (std::ranges::all_of(wanted_, [&](const Sources& other) { return other[i].count == 0; })) continue;
            all_to_all_.run(ranks_, own_.data(), next, [&](std::size_t peer) {
                return Messages{parts_[ranks_.own].shared_with(wanted_[peer][i]).times(slab_),
                                sources[i].shared_with(parts_[peer]).times(slab_)};
            });
        }
    }

    /// The window that was fetched last, if it lies inside the array.
    [[nodiscard]] std::span<const Sample> inside() const { return {fetched_.data(), fetched_.size()}; }

    /// The window that was fetched last, wherever it lies. `Wide` is the result's type, which has room for odd images.
    template <class Wide>
    [[nodiscard]] std::vector<Wide> extended(const char* function, SlabWindow window) const {
        std::vector<Wide> samples(window.count * slab_);
        Wide* to = samples.data();
        for (Index index = window.first; index < window.end(); ++index, to += slab_) {
            const bool is_past_end = !is_inside({index, 1});
            if (is_past_end && boundary_ == Boundary::zero) continue;
            const Sample* source = fetched_slab(source_of(index));
            if (!is_past_end || boundary_ != Boundary::odd) {
                for (std::size_t i = 0; i < slab_; ++i) to[i] = widened<Wide>(function, source[i]);
                continue;
            }
            const OddImage image(index, length());
            const Sample* pivot = fetched_slab(image.pivot);
            const Sample* other = fetched_slab(image.other);
            for (std::size_t i = 0; i < slab_; ++i)
                to[i] = odd_value<Wide>(function, image, source[i], pivot[i], other[i]);
        }
        return samples;
    }

private:
    /// Folding a window into the array leaves one interval, and wrapping it two. Odd images also need both ends.
    using Sources = std::array<Interval, 3>;

    template <class T>
    void gather_all(const T& own, std::vector<T>& all) const {
        check_mpi(MPI_Allgather(&own, int{sizeof(T)}, MPI_BYTE, all.data(), int{sizeof(T)}, MPI_BYTE, ranks_.comm));
    }

    /// The slab that stands at an index, or whose image does; for zeros, the nearest.
    [[nodiscard]] std::size_t source_of(Index index) const {
        if (is_inside({index, 1})) return as_size(index);
        if (boundary_ == Boundary::odd) return OddImage(index, length()).source;
        return run_at(index, as_index(length()), boundary_ == Boundary::zero ? Boundary::nearest : boundary_).source;
    }

    [[nodiscard]] Sources sources_of(SlabWindow window) const {
        if (window.count == 0) return {};
        if (is_inside(window)) return {{{as_size(window.first), window.count}}};
        if (boundary_ == Boundary::wrap) {
            const std::size_t first = source_of(window.first);
            const std::size_t count = std::min(window.count, length());
            const std::size_t before_end = std::min(count, length() - first);
            return {{{first, before_end}, {0, count - before_end}}};
        }
        std::size_t least = length();
        std::size_t most = 0;
        for (Index index = window.first; index < window.end(); ++index) {
            least = std::min(least, source_of(index));
            most = std::max(most, source_of(index));
        }
        const std::size_t ends = boundary_ == Boundary::odd ? 1 : 0;
        return {{{least, most - least + 1}, {0, ends}, {length() - 1, ends}}};
    }

    [[nodiscard]] const Sample* fetched_slab(std::size_t index) const {
        const Sample* start = fetched_.data();
        const Interval* source = wanted_[ranks_.own].data();
        for (; index < source->first || index >= source->end(); ++source) start += source->count * slab_;
        return start + (index - source->first) * slab_;
    }

    template <class Wide>
    static Wide widened(const char* function, Sample value) {
        if constexpr (std::integral<Wide>)
            return odd_value<Wide>(function, OddImage(0, 1), value, value, value);
        else
            return convert<Wide>(value);
    }

    /// For integers it is exact, or fails.
    template <class Wide>
    static Wide odd_value([[maybe_unused]] const char* function, const OddImage& image, Sample source, Sample pivot,
                          Sample other) {
        if constexpr (std::integral<Wide>) {
            const auto turns = static_cast<std::int64_t>(image.turns);
            IntegerSum sum;
            sum.add_product(source, turns % 2 == 0 ? 1 : -1);
            sum.add_product(pivot, turns + turns % 2);
            sum.add_product(other, turns % 2 - turns);
            return sum.total(function, image.source);
        } else {
            return image.value(convert<Wide>(source), convert<Wide>(pivot), convert<Wide>(other));
        }
    }

    Ranks ranks_;
    std::span<const Sample> own_;
    std::size_t slab_;
    Boundary boundary_;
    AllToAll all_to_all_;
    std::vector<Interval> parts_;
    std::vector<Sources> wanted_; // by each rank, in the last fetch
    Buffer<Sample> fetched_;
};

FALTUNG_END_NAMESPACE
