// The samples that a stage has been given and has not finished with, side by side in memory.
#pragma once

#include "../base/buffer.hpp"

#include <algorithm>
#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
class Backlog {
public:
    explicit Backlog(std::size_t capacity) : samples_(zeros<Real>(capacity)) {}

    [[nodiscard]] const Real* data() const { return samples_.data() + begin_; }
    [[nodiscard]] std::size_t size() const { return end_ - begin_; }
    [[nodiscard]] std::size_t room() const { return samples_.size() - size(); }

    /// Where up to room() more samples may be written, before `grow` counts them in.
    [[nodiscard]] Real* end() {
        if (begin_ != 0) std::copy_n(data(), size(), samples_.data());
        end_ = size();
        begin_ = 0;
        return samples_.data() + end_;
    }
    void grow(std::size_t count) { end_ += count; }
    void drop(std::size_t count) { begin_ += count; }

    /// Leaves only `count` samples of silence.
    void restart(std::size_t count) {
        std::fill_n(samples_.data(), count, Real{0});
        begin_ = 0;
        end_ = count;
    }

private:
    Buffer<Real> samples_;
    std::size_t begin_ = 0, end_ = 0;
};

FALTUNG_END_NAMESPACE
