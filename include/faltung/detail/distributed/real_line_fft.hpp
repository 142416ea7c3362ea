// The distributed DFT of reals in one dimension. An even number of them is transformed as half as many complex points,
// and untangled. An odd number goes through the complex transform of its own length.
#pragma once

#include "even_line_fft.hpp"

#include <cstddef>

FALTUNG_BEGIN_DETAIL

template <class Real>
class RealLineFft {
public:
    static std::size_t complex_length(std::size_t n) { return n % 2 == 0 ? n / 2 : n; }

    /// `problem` has the complex_length(n), and gives the direction.
    static void add_to(FftSchedule<Real>& schedule, std::size_t n, const LineProblem& problem,
                       LocalPlanner<Real> planner) {
        RealLineFft fft(schedule, n, problem, planner);
        if (n % 2 == 0)
            problem.inverse ? fft.plan_even_inverse() : fft.plan_even_forward();
        else
            problem.inverse ? fft.plan_odd_inverse() : fft.plan_odd_forward();
    }

private:
    RealLineFft(FftSchedule<Real>& schedule, std::size_t n, const LineProblem& problem, LocalPlanner<Real> planner)
        : schedule_(schedule), problem_(problem), planner_(planner), rank_(schedule.ranks().own),
          signal_(BlockDistribution::even(n, schedule.ranks().count)),
          bins_(BlockDistribution::even(n / 2 + 1, schedule.ranks().count)) {}

    void plan_even_forward() {
        const BlockDistribution points = problem_.output().times(2);
        transform(signal_, points, Place::input, Place::second_spare);
        add_redistribution(schedule_, points, bins_.times(2), Place::second_spare, Place::output);
        untangle(points, bins_, Place::second_spare, Place::output);
    }

    void plan_even_inverse() {
        const BlockDistribution points = problem_.input().times(2);
        add_redistribution(schedule_, bins_.times(2), points, Place::input, Place::second_spare);
        untangle(bins_.times(2), problem_.input(), Place::input, Place::second_spare);
        transform(points, signal_, Place::second_spare, Place::output);
    }

    /// With a at k and b at n/2 − k, replaces a by (a + b*) ∓ i·e^(∓2πi·k/n)·(a − b*), halved if it is forward.
    /// Each a lies in `to`, as `own` says. Its mirror image b is fetched from the reals `held` in `from`.
    void untangle(BlockDistribution held, BlockDistribution own, Place from, Place to) {
        const std::size_t half = signal_.length / 2;
        const auto images_of = [=](std::size_t rank) {
            return Interval{half + 1 - own.of(rank).end(), own.of(rank).count}.times(2);
        };
        add_fetch(schedule_, held, images_of, from, Place::spare);
        const auto stage = [half, bins = own.of(rank_), inverse = problem_.inverse,
                            roots = Roots<Real>(signal_.length)](const Real* images, Real* a) {
            const Real scale = inverse ? 1 : Real(0.5);
            for (std::size_t k = bins.first; k < bins.end(); ++k, a += 2) {
                const Real* b = images + 2 * (bins.end() - 1 - k);
                if (k == 0 || k == half) {
                    untangle_end(inverse, k == 0, a, b);
                    continue;
                }
                Real re = 0;
                Real im = 0;
                roots.get(k, re, im);
                if (inverse) re = -re;
                const Real difference[]{a[0] - b[0], a[1] + b[1]};
                a[0] = scale * (a[0] + b[0] + (im * difference[0] + re * difference[1]));
                a[1] = scale * (a[1] - b[1] + (im * difference[1] - re * difference[0]));
            }
        };
        schedule_.add(stage, Place::spare, to, 0);
    }

    /// Bins 0 and n/2 are real, and both belong to complex point 0.
    static void untangle_end(bool inverse, bool is_first, Real* a, const Real* b) {
        if (inverse) {
            a[1] = a[0] - b[0];
            a[0] += b[0];
        } else {
            a[0] = is_first ? a[0] + a[1] : b[0] - b[1];
            a[1] = 0;
        }
    }

    void plan_odd_forward() {
        const std::size_t count = signal_.of(rank_).count;
        const auto make_complex = [count](const Real* in, Real* out) {
            for (std::size_t i = 0; i < count; ++i) {
                out[2 * i] = in[i];
                out[2 * i + 1] = 0;
            }
        };
        schedule_.add(make_complex, Place::input, Place::spare, 2 * count);
        transform(signal_.times(2), bins_.times(2), Place::spare, Place::output);
    }

    /// A bin and its mirror image add up to twice the real part of either. So the signal is the real part of a
    /// transform in which the bins that have an image count twice, and the images not at all.
    void plan_odd_inverse() {
        const auto weigh = [own = problem_.input().of(rank_), bins = bins_.length](const Real* /*in*/, Real* bin) {
            for (std::size_t k = own.first; k < own.end(); ++k, bin += 2) {
                bin[0] = k == 0 ? bin[0] : k < bins ? 2 * bin[0] : 0;
                bin[1] = k > 0 && k < bins ? 2 * bin[1] : 0;
            }
        };
        const auto keep_real = [count = signal_.of(rank_).count](const Real* in, Real* out) {
            for (std::size_t i = 0; i < count; ++i) out[i] = in[2 * i];
        };
        const BlockDistribution points = problem_.input().times(2);
        add_redistribution(schedule_, bins_.times(2), points, Place::input, Place::second_spare);
        schedule_.add(weigh, Place::second_spare, Place::second_spare, 0);
        transform(points, signal_.times(2), Place::second_spare, Place::spare);
        schedule_.add(keep_real, Place::spare, Place::output, 0);
    }

    void transform(BlockDistribution before, BlockDistribution after, Place from, Place to) {
        plan_line_between(schedule_, problem_, planner_, before, after, from, to);
    }

    FftSchedule<Real>& schedule_;
    LineProblem problem_;
    LocalPlanner<Real> planner_;
    std::size_t rank_;
    BlockDistribution signal_, bins_;
};

FALTUNG_END_NAMESPACE
