// y[j] = Σ x[i]·h[j·down − i·up] for real taps, in two ways that touch neither a stuffed zero nor a dropped output.
// A period is `down` inputs and `up` outputs; a component of either has one sample from each period. Output j has the
// phase j·down mod up, which is the first tap that it uses.
#pragma once

#include "../base/buffer.hpp"
#include "../base/non_finite.hpp"
#include "../base/samples.hpp"
#include "../dispatch/dispatch.hpp"
#include "strided_copy.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

FALTUNG_BEGIN_DETAIL

struct RateChange {
    std::size_t up, down;

    /// The number of outputs j with j·down < time.
    [[nodiscard]] std::size_t outputs_before(std::uint64_t time) const {
        return static_cast<std::size_t>((time + down - 1) / down);
    }

    [[nodiscard]] RateChange in_lowest_terms() const {
        const std::size_t common = std::gcd(up, down);
        return {up / common, down / common};
    }
};

template <class Sample>
const auto& sample_kernels(const UpfirdnKernels<RealOf<Sample>>& table) {
    return is_complex<Sample> ? table.complex : table.real;
}

/// The inputs from x[first] up to x[end] belong to the signal. The others are zeros before or after it.
template <class Sample>
struct InputWindow {
    const Sample* x;
    std::size_t first, end;
};

/// Each output is the dot product of one of the filter's components with a window of inputs that ends with its newest.
template <class Sample>
class DotProductFilter {
    using Real = RealOf<Sample>;
    static constexpr std::size_t parts = sizeof(Sample) / sizeof(Real);

public:
    DotProductFilter(std::vector<Real> h, RateChange change, const UpfirdnKernels<Real>& table)
        : h_(std::move(h)), change_(change), table_(&table),
          length_(round_up(divide_up(h_.size(), change.up), table.lanes / parts)),
          last_row_(std::min(change.up - 1, h_.size())), rows_(zeros<Real>((last_row_ + 1) * length_ * parts)) {
        for (std::size_t row = 0; row <= last_row_; ++row)
            for (std::size_t k = row, at = (row + 1) * length_; k < h_.size(); k += change.up)
                std::fill_n(rows_.data() + parts * --at, parts, h_[k]);
    }

    /// The inputs in an output's window, padded to whole vectors.
    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] const std::vector<Real>& taps() const { return h_; }

    /// Writes `count` outputs. The first has this phase, and its window begins at window.x.
    void run(InputWindow<Sample> window, std::size_t phase, Sample* y, std::size_t count) const {
        const auto [up, down] = change_;
        const ComponentRows<Real> rows{rows_.data(), parts * length_, last_row_, up, parts * (down / up), down % up};
        const auto& kernels = sample_kernels<Sample>(*table_);
        const std::size_t tiled = up == 1 ? count - count % decimator_tile : 0;
        if (tiled > 0) kernels.decimate(rows, reals(window.x), reals(y), tiled);
        if (tiled < count)
            kernels.dot_products(rows, phase, reals(window.x + tiled * down), reals(y + tiled), count - tiled);

        // The zeros that pad a row or the signal must not carry NaN or infinity to outputs that these do not reach.
        if (is_finite(table_->checksum(reals(y), parts * count))) return;
        for (std::size_t j = 0; j < count; ++j)
            if (!is_finite(std::real(y[j])) || !is_finite(std::imag(y[j])))
                y[j] = by_definition(window, phase + std::uint64_t{j} * down);
    }

private:
    [[nodiscard]] Sample by_definition(InputWindow<Sample> window, std::uint64_t time) const {
        using Wide = std::common_type_t<Real, double>;
        WithParts<Sample, Wide> sum = 0;
        std::size_t input = static_cast<std::size_t>(time / change_.up) + length_;
        for (auto k = static_cast<std::size_t>(time % change_.up); k < h_.size(); k += change_.up)
            if (--input >= window.first && input < window.end)
                sum += convert<decltype(sum)>(window.x[input]) * Wide{h_[k]};
        return convert<Sample>(sum);
    }

    std::vector<Real> h_;
    RateChange change_;
    const UpfirdnKernels<Real>* table_;
    std::size_t length_, last_row_;
    Buffer<Real> rows_;
};

/// For many periods: the inputs are sorted into a row for each component. On those rows each component of the output is
/// a filter with gaps, which runs with one period in each lane. The taps must be finite.
template <class Sample>
class PeriodFilter {
    using Real = RealOf<Sample>;
    static constexpr std::size_t parts = sizeof(Sample) / sizeof(Real);

public:
    /// The periods that the kernels take at once.
    static std::size_t run_of(const UpfirdnKernels<Real>& table) { return fir_vectors * table.lanes / parts; }

    /// `tile` is the most periods in a call, and a multiple of the run.
    PeriodFilter(const std::vector<Real>& h, RateChange change, std::size_t tile, const UpfirdnKernels<Real>& table)
        : change_(change), table_(&table), history_((h.size() - 1) / change.up),
          pitch_(whole_lines<Sample>(tile + divide_up(history_, change.down))),
          rows_(zeros<Sample>(change.down > 1 ? change.down * pitch_ : 0)), outputs_(zeros<Sample>(tile)) {
        const auto [up, down] = change;
        weights_.reserve(h.size());
        delays_.reserve(down > 1 ? h.size() : 0);
        for (std::size_t r = 0; r < up; ++r) {
            std::size_t input = history_ + r * down / up;
            for (std::size_t k = r * down % up; k < h.size(); k += up, --input) {
                weights_.push_back(h[k]);
                if (down > 1)
                    delays_.push_back(-static_cast<std::ptrdiff_t>(parts * (input % down * pitch_ + input / down)));
            }
            starts_.push_back(weights_.size());
        }
    }

    /// Writes the outputs of whole periods, the first of which has `newest` as its newest input. It may read a run past
    /// the last input that they need.
    void run(const Sample* newest, Sample* y, std::size_t periods) {
        const auto [up, down] = change_;
        const std::size_t inputs = history_ + (periods * up - 1) * down / up + 1;
        for (std::size_t s = 0; down > 1 && s < std::min(down, inputs); ++s)
            copy_strided(newest - history_ + s, down, rows_.data() + s * pitch_, 1, divide_up(inputs - s, down));

        const std::size_t computed = round_up(periods, run_of(*table_));
        Sample* outputs = up == 1 && computed == periods ? y : outputs_.data();
        for (std::size_t r = 0; r < up; ++r) {
            const std::size_t first = starts_[r], taps = starts_[r + 1] - first;
            if (taps == 0)
                std::fill_n(outputs, periods, Sample{0});
            else if (down == 1)
                sample_kernels<Sample>(*table_).fir(reals(newest), &weights_[first], taps, reals(outputs),
                                                    parts * computed);
            else
                table_->sparse_fir(reals(rows_.data()), {&weights_[first], &delays_[first], taps}, reals(outputs),
                                   parts * computed);
            if (outputs != y) copy_strided<Sample>(outputs, 1, y + r, up, periods);
        }
    }

private:
    RateChange change_;
    const UpfirdnKernels<Real>* table_;
    std::size_t history_; // the inputs before its newest that an output needs
    std::size_t pitch_;
    std::vector<Real> weights_;
    std::vector<std::ptrdiff_t> delays_;
    std::vector<std::size_t> starts_{0}; // of each output component's taps
    Buffer<Sample> rows_, outputs_;
};

FALTUNG_END_NAMESPACE
