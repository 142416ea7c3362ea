// The mixed-radix decimation-in-time FFT of every column of a matrix.
#pragma once

#include "../buffer.hpp"
#include "../simd/fft_table.hpp"
#include "../text.hpp"
#include "radices.hpp"
#include "roots.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace faltung::detail {

/// Decimation in time wants its rows in digit-reversed order. Rows are whole vectors, so that costs nothing: the
/// first pass gathers them, or whoever writes them puts them in their place.
template <class Real>
class ColumnFft {
public:
    ColumnFft() = default;

    /// `roots` has the roots of unity of order length·`root_step`. `length` is at least 2.
    ColumnFft(const FftKernels<Real>& kernels, std::size_t length, const Radices& radices, const Roots<Real>& roots,
              std::size_t root_step)
        : length_(length), passes_(radices.count), tables_(table_reals(kernels, length, radices)),
          order_(length / radices.list[0]) {
        Real* next = tables_.data();
        for (std::size_t i = 0, span = 1; i < radices.count; span *= radices.list[i++]) {
            const std::size_t radix = radices.list[i];
            const std::size_t blocks = length / (radix * span);
            const std::size_t reals = 2 * (radix - 1) * (span - 1);
            passes_[i] = {is_odd_pass(kernels, radix) ? kernels.odd_pass : kernels.pass[radix],
                          {radix, span, blocks, next, next + reals}};
            for (std::size_t row = 1; row < span; ++row)
                for (std::size_t r = 1; r < radix; ++r, next += 2)
                    roots.get(row * r * blocks * root_step, next[0], next[1]);
            for (std::size_t k = 1; k <= radix / 2 && is_odd_pass(kernels, radix); ++k)
                for (std::size_t j = 1; j <= radix / 2; ++j, next += 2)
                    roots.get(j * k % radix * (length / radix) * root_step, next[0], next[1]);
        }
        order_[0] = 0;
        for (std::size_t i = 1, done = 1; i < radices.count; done *= radices.list[i++])
            for (std::size_t block = done; block < done * radices.list[i]; ++block)
                order_[block] = order_[block - done] + static_cast<std::uint32_t>(passes_[i].shape.blocks);
    }

    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes() + order_.size() * sizeof(std::uint32_t); }

    [[nodiscard]] std::string describe() const {
        std::string words;
        for (const Pass& pass : passes_) words += text({words.empty() ? "" : "*", pass.shape.radix});
        return words;
    }

    /// Where `run_ranked` wants each row.
    [[nodiscard]] std::vector<std::uint32_t> ranks() const {
        std::vector<std::uint32_t> rank(length_);
        const std::size_t radix = passes_[0].shape.radix;
        for (std::size_t block = 0; block < order_.size(); ++block)
            for (std::size_t r = 0; r < radix; ++r)
                rank[order_[block] + r * order_.size()] = static_cast<std::uint32_t>(block * radix + r);
        return rank;
    }

    /// Transforms `width` reals of each row, at least a vector. `work` has room for whole vectors; `out` may be
    /// `work`, and it may be `in` if the width is whole vectors or there are several passes.
    void run(const Columns<const Real>& in, const Columns<Real>& work, const Columns<Real>& out, std::size_t width,
             bool inverse) const {
        passes_[0].kernel(passes_[0].shape, in, passes_.size() == 1 ? out : work, width, order_.data(), inverse);
        run_ranked(work, out, width, inverse, 1);
    }

    /// The same for rows that already stand in `work` at their ranks.
    void run_ranked(const Columns<Real>& work, const Columns<Real>& out, std::size_t width, bool inverse,
                    std::size_t first_pass = 0) const {
        const Columns<const Real> in{work.data, work.pitch, work.last};
        for (const Pass *pass = passes_.data() + first_pass, *end = passes_.data() + passes_.size(); pass < end; ++pass)
            pass->kernel(pass->shape, in, pass + 1 == end ? out : work, width, nullptr, inverse);
    }

private:
    struct Pass {
        typename FftKernels<Real>::Pass kernel;
        ColumnPass<Real> shape;
    };

    static bool is_odd_pass(const FftKernels<Real>& kernels, std::size_t radix) {
        return radix > max_radix || kernels.pass[radix] == nullptr;
    }

    static std::size_t table_reals(const FftKernels<Real>& kernels, std::size_t length, const Radices& radices) {
        std::size_t reals = 2 * length;
        for (std::size_t i = 0; i < radices.count; ++i)
            if (is_odd_pass(kernels, radices.list[i])) reals += std::size_t{radices.list[i]} * radices.list[i] / 2;
        return reals;
    }

    std::size_t length_ = 0;
    std::vector<Pass> passes_;
    Buffer<Real> tables_;
    std::vector<std::uint32_t> order_; // the row at which each block of the first pass starts
};

} // namespace faltung::detail
