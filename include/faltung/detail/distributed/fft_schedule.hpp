// A distributed transform is a list of stages: transforms that a rank does alone, and exchanges between the ranks.
#pragma once

#include "../base/buffer.hpp"
#include "../base/function_ref.hpp"
#include "../fft/nd/storage.hpp"
#include "all_to_all.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// The block distribution of an axis: each rank in turn has `block` indices, as long as they last.
struct BlockDistribution {
    std::size_t length = 0, block = 0;

    static BlockDistribution even(std::size_t length, std::size_t ranks) {
        return {length, length / ranks + (length % ranks != 0 ? 1 : 0)};
    }

    [[nodiscard]] Interval of(std::size_t rank) const {
        const std::size_t first = block == 0 || rank > length / block ? length : rank * block;
        return {first, std::min(block, length - first)};
    }

    [[nodiscard]] BlockDistribution times(std::size_t factor) const { return {length * factor, block * factor}; }
    [[nodiscard]] bool operator==(const BlockDistribution&) const = default;
};

template <class Real>
using DistributedStage = std::function<void(const Real* in, Real* out)>;

/// A transform of an array that one rank has whole. No length is 0.
struct LocalProblem {
    Shape shape;            // of the signal
    Interval axes;          // those transformed; a copy has none
    std::size_t whole_axis; // which axis of the distributed array the first of them is
    Storage from, to;
    bool in_place;
    bool scales; // one problem along each sample's way applies the factor of the whole transform
};

/// Knows the kind and the direction of the transform. <faltung/mpi.hpp> has one, and the FFTW interface another.
template <class Real>
using LocalPlanner = FunctionRef<DistributedStage<Real>(const LocalProblem&)>;

/// The ranks and the working memory of a plan. Its schedules share them, and refer to them by address.
template <class Real>
struct DistributedContext {
    explicit DistributedContext(const Ranks& given) : ranks(given), all_to_all(given.count) {}

    /// While planning, each stage makes the buffers that it uses large enough.
    static void reserve(Buffer<Real>& buffer, std::size_t reals) {
        if (buffer.size() >= reals) return;
        buffer = {}; // first, so that the two are never held at once
        buffer = Buffer<Real>(reals);
    }

    OwnRanks ranks;
    AllToAll all_to_all;
    Buffer<Real> panel, parcels;
    std::array<Buffer<Real>, 2> spares;
};

/// Where a stage reads or writes: the plan's own arrays, or the caller's.
enum class Place : unsigned char { spare, second_spare, input, output };

template <class Real>
class FftSchedule {
public:
    /// `in_place` tells whether the caller's input will be the output.
    FftSchedule(DistributedContext<Real>& context, bool in_place) : context_(&context), in_place_(in_place) {}

    [[nodiscard]] DistributedContext<Real>& context() const { return *context_; }
    [[nodiscard]] const Ranks& ranks() const { return context_->ranks; }

    [[nodiscard]] bool is_same(Place from, Place to) const {
        return from == to || (in_place_ && from == Place::input && to == Place::output);
    }

    /// The stage writes so many reals. An empty stage is left out.
    void add(DistributedStage<Real> stage, Place from, Place to, std::size_t reals) {
        if (to != Place::output) context_->reserve(context_->spares[static_cast<std::size_t>(to)], reals);
        if (stage) stages_.push_back({std::move(stage), from, to});
    }

    /// Collective.
    void run(const Real* in, Real* out) const {
        const auto address = [&](Place place) {
            return place == Place::output ? out : context_->spares[static_cast<std::size_t>(place)].data();
        };
        for (const Entry& entry : stages_)
            entry.stage(entry.from == Place::input ? in : address(entry.from), address(entry.to));
    }

private:
    struct Entry {
        DistributedStage<Real> stage;
        Place from, to;
    };

    DistributedContext<Real>* context_;
    bool in_place_;
    std::vector<Entry> stages_;
};

FALTUNG_END_NAMESPACE
