// Convolves many lines of one length, and prepares a filter only when it is not that of the line before.
#pragma once

#include "../convolver.hpp"

#include <cstddef>
#include <span>
#include <vector>

FALTUNG_BEGIN_DETAIL

/// One thread's memory for a convolver, which must outlive it.
template <class Sample>
class LineConvolver {
public:
    explicit LineConvolver(const Convolver<Sample>& convolver)
        : convolver_(convolver), memory_(convolver.work_reals() + convolver.filter_reals()), gain_(convolver.gain({})) {
    }

    void run(std::span<const Sample> x, std::span<const Sample> h, std::span<Sample> y) {
        RealOf<Sample>* work = memory_.data();
        RealOf<Sample>* filter = work + convolver_.work_reals();
        if (h.data() != given_) {
            given_ = h.data();
            gain_ = convolver_.gain(h);
            taps_ = gain_.amplified(h, amplified_);
            convolver_.prepare(taps_, filter, work);
        }
        convolver_.run(x, filter, y.data(), work);
        if (convolver_.needs_repair(y.data())) convolver_.repair(x, taps_, y.data());
        gain_.attenuate(y.data(), y.size());
    }

private:
    const Convolver<Sample>& convolver_;
    Scratch<RealOf<Sample>> memory_;
    FaintTaps<Sample> gain_;
    const Sample* given_ = nullptr;
    std::vector<Sample> amplified_;
    std::span<const Sample> taps_;
};

FALTUNG_END_NAMESPACE
