// The members of OverlapAdd and OverlapSave.
#pragma once

#include "../base/array_ref.hpp"
#include "../base/ownership.hpp"
#include "block_convolver.hpp"
#include "stream_checks.hpp"

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

FALTUNG_BEGIN_DETAIL

template <class Sample, Method Overlap>
class BlockStream {
public:
    /// Convolves the next samples. `in` may be `out`. Never allocates or locks. Throws std::invalid_argument if the
    /// lengths differ or the buffers overlap in part.
    void process(ArrayRef<const Sample> in, ArrayRef<Sample> out) {
        constexpr const char* function = adds ? "OverlapAdd::process" : "OverlapSave::process";
        guard_.check(function);
        require_matching(function, in, out);
        engine_->process(in, out.data());
    }

    /// The output is the full convolution, delayed by this many samples: one block.
    [[nodiscard]] std::size_t latency() const { return block_; }

    /// Returns the latency() + taps − 1 samples that are still owed, and resets. This allocates.
    std::vector<Sample> flush() {
        guard_.check(adds ? "OverlapAdd::flush" : "OverlapSave::flush");
        std::vector<Sample> rest(block_ + taps_ - 1);
        process(rest, rest);
        reset();
        return rest;
    }

    /// Forgets all input.
    void reset() {
        guard_.check(adds ? "OverlapAdd::reset" : "OverlapSave::reset");
        engine_->reset();
    }

    [[nodiscard]] std::string describe() const {
        guard_.check(adds ? "OverlapAdd::describe" : "OverlapSave::describe");
        return engine_->describe();
    }

protected:
    BlockStream(std::span<const Sample> h, std::size_t block) : taps_(h.size()) {
        constexpr const char* function = adds ? "OverlapAdd" : "OverlapSave";
        require_taps(function, taps_);
        require_stream_size(function, "the block", block);
        engine_ = make_block_engine<Sample, Overlap>(h, block);
        block_ = engine_->block();
    }

private:
    static constexpr bool adds = Overlap == Method::overlap_add;

    std::size_t taps_;
    std::size_t block_ = 0;
    std::unique_ptr<BlockEngine<Sample>> engine_;
    MoveGuard guard_;
};

FALTUNG_END_NAMESPACE
