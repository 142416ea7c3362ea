// The four-step FFT, for lengths of some hundreds: two passes of large radices, where the mixed-radix FFT needs three.
#pragma once

#include "../base/text.hpp"
#include "../core/roots.hpp"
#include "../dispatch/dispatch.hpp"
#include "radices.hpp"
#include "transform.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <string>

FALTUNG_BEGIN_DETAIL

/// Both directions, with their twiddles in the order that kernels/fft/short_dft.hpp describes.
template <class Real>
class FourStepWays {
public:
    FALTUNG_PLANNING FourStepWays(std::size_t rows, std::size_t width, std::size_t lanes)
        : tables_(4 * lanes * divide_up(2 * width, lanes) * (rows - 1)) {
        const auto pass = [&](std::size_t legs, std::size_t columns, bool inverse) {
            return FourStepPass{Legs::apart<Real>(2 * columns, inverse), (inverse ? legs - 1 : 1) * 2 * columns,
                                2 * columns - lanes};
        };
        for (const bool inverse : {false, true})
            ways_[inverse ? 1 : 0] = {pass(rows, width, inverse), pass(width, rows, inverse),
                                      tables_.data() + (inverse ? tables_.size() / 2 : 0), inverse};
        const std::size_t n = rows * width;
        const std::size_t run = lanes / 2;
        const Roots<Real> roots(n);
        Real* next = tables_.data();
        Real* conjugate = next + tables_.size() / 2;
        for (std::size_t q = 0; q < width; q += run)
            for (std::size_t k = 1; k < rows; ++k, next += 2 * lanes, conjugate += 2 * lanes)
                for (std::size_t re = 0, im = lanes; re < lanes; re += 2, im += 2) {
                    roots.get(k * (std::min(q, width - run) + re / 2), next[re], next[im]);
                    conjugate[re] = conjugate[re + 1] = next[re + 1] = next[re];
                    conjugate[im] = next[im + 1] = next[im];
                    conjugate[im + 1] = next[im] = -next[im];
                }
    }

    [[nodiscard]] const FourStepWay<Real>& operator[](bool inverse) const { return ways_[inverse ? 1 : 0]; }
    [[nodiscard]] std::size_t bytes() const { return tables_.bytes(); }

private:
    Buffer<Real> tables_;
    FourStepWay<Real> ways_[2]{};
};

struct FourStepShape {
    std::size_t rows = 0, width = 0;
    double cost = impossible; // instructions
};

template <class Real>
class FourStep final : public Transform<Real> {
public:
    static FourStepShape shape_for(std::size_t n, Isa isa) {
        constexpr double calls = 70;
        constexpr double loop = 10;
        constexpr double twiddle = 4; // with the store
        const FftKernels<Real>& table = kernels<FftKernels, Real>(isa);
        const std::size_t run = table.lanes / 2;
        const auto stages = static_cast<double>(std::bit_width(run)); // of the transposition, and the store
        FourStepShape best;
        for (std::size_t width = 1; width <= max_four_step_width; ++width) {
            const std::size_t rows = n / width;
            if (rows > max_radix || rows * width != n) continue;
            if (table.twiddled_dfts[rows] == nullptr || table.final_dfts[width] == nullptr) continue;
            const double first = dft_cost[rows] + twiddle * static_cast<double>(rows) + loop;
            const double last = dft_cost[width] + stages * static_cast<double>(width) + loop;
            const double cost = calls + first * static_cast<double>(divide_up(width, run)) +
                                last * static_cast<double>(divide_up(rows, run));
            if (cost < best.cost) best = {rows, width, cost};
        }
        return best;
    }

    FourStep(std::size_t n, Isa isa) : FourStep(shape_for(n, isa), kernels<FftKernels, Real>(isa), isa) {}

    void run(const Real* in, Real* out, Direction<Real> direction, Real* /*work*/,
             unsigned /*threads*/) const override {
        alignas(cache_line) Real middle[2 * most_width * four_step_pitch];
        const FourStepWay<Real>& way = ways_[direction.inverse];
        first_(way.first, in, middle, way.twiddles);
        last_(way.last, middle, out, direction.scale);
    }

    [[nodiscard]] std::size_t work_reals() const override { return 0; }
    [[nodiscard]] std::size_t bytes() const override { return ways_.bytes(); }
    [[nodiscard]] std::string describe() const override {
        return text({"four-step ", rows_, "*", width_, ", ", name_of(isa_)});
    }

private:
    /// In whole vectors of any size.
    static constexpr std::size_t most_width =
        divide_up(2 * max_four_step_width * sizeof(Real), cache_line) * cache_line / (2 * sizeof(Real));

    FourStep(const FourStepShape& shape, const FftKernels<Real>& table, Isa isa)
        : Transform<Real>(2 * shape.rows * shape.width, 2 * shape.rows * shape.width), isa_(isa), rows_(shape.rows),
          width_(shape.width), first_(table.twiddled_dfts[rows_]), last_(table.final_dfts[width_]),
          ways_(rows_, width_, table.lanes) {}

    Isa isa_;
    std::size_t rows_, width_;
    typename FftKernels<Real>::TwiddledDfts first_;
    typename FftKernels<Real>::FinalDfts last_;
    FourStepWays<Real> ways_;
};

FALTUNG_END_NAMESPACE
