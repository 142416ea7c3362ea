#include "guru_case.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

#include <fftw3.h>

#include <cstddef>
#include <type_traits>
#include <vector>

namespace guru_test {
namespace {

using namespace guru;

/// The call of that name in the precision `Real`.
#define FFTW(name) choose<Real>(fftwf_##name, fftw_##name, fftwl_##name)

template <class Real>
auto choose(auto in_float, auto in_double, auto in_long_double) {
    if constexpr (std::is_same_v<Real, float>)
        return in_float;
    else if constexpr (std::is_same_v<Real, double>)
        return in_double;
    else
        return in_long_double;
}

#define GURU(name, ...)                                                                                                \
    (wide ? FFTW(plan_guru64_##name)(rank, dims64.data() + loops, loops, dims64.data(), __VA_ARGS__, FFTW_ESTIMATE)    \
          : FFTW(plan_guru_##name)(rank, dims.data() + loops, loops, dims.data(), __VA_ARGS__, FFTW_ESTIMATE))

template <class Real>
struct Arrays {
    Arrays(const Case& problem, Real* memory)
        : in(memory + problem.in.re), in_im(memory + problem.in.im), out(memory + problem.out.re),
          out_im(memory + problem.out.im) {}

    static auto pairs(Real* reals) { return reinterpret_cast<Real(*)[2]>(reals); }

    [[nodiscard]] auto plan(const Case& problem, bool wide) const {
        const auto dims = problem.dims<fftw_iodim>();
        const auto dims64 = problem.dims<fftw_iodim64>();
        const auto rank = static_cast<int>(problem.rank);
        const auto loops = static_cast<int>(problem.loops);
        const bool split = problem.is_split;
        switch (problem.kind) {
        case Kind::r2r: return GURU(r2r, in, out, problem.r2r_kinds.data());
        case Kind::r2c: return split ? GURU(split_dft_r2c, in, out, out_im) : GURU(dft_r2c, in, pairs(out));
        case Kind::c2r: return split ? GURU(split_dft_c2r, in, in_im, out) : GURU(dft_c2r, pairs(in), out);
        default:
            const int sign = problem.kind == Kind::forward ? FFTW_FORWARD : FFTW_BACKWARD;
            return split ? GURU(split_dft, in, in_im, out, out_im) : GURU(dft, pairs(in), pairs(out), sign);
        }
    }

    void execute(const Case& problem, auto made) const {
        const bool split = problem.is_split;
        switch (problem.kind) {
        case Kind::r2r: return FFTW(execute_r2r)(made, in, out);
        case Kind::r2c:
            return split ? FFTW(execute_split_dft_r2c)(made, in, out, out_im)
                         : FFTW(execute_dft_r2c)(made, in, pairs(out));
        case Kind::c2r:
            return split ? FFTW(execute_split_dft_c2r)(made, in, in_im, out)
                         : FFTW(execute_dft_c2r)(made, pairs(in), out);
        default:
            return split ? FFTW(execute_split_dft)(made, in, in_im, out, out_im)
                         : FFTW(execute_dft)(made, pairs(in), pairs(out));
        }
    }

    Real *in, *in_im, *out, *out_im;
};

/// Fills the array with `values`, and returns what it held.
template <class Real>
std::vector<Wide> exchange(std::vector<Real>& memory, const Side& side, const std::vector<Wide>& values) {
    const Indices offsets = side.offsets();
    std::vector<Wide> held(offsets.size());
    for (std::size_t i = 0; i < held.size(); ++i) {
        Real* element = memory.data() + offsets[i];
        held[i].real(std::exchange(element[side.re], static_cast<Real>(values[i].real())));
        if (side.is_complex) held[i].imag(std::exchange(element[side.im], static_cast<Real>(values[i].imag())));
    }
    return held;
}

template <class Real>
void check(const Case& problem, const std::vector<Wide>& input, const std::vector<Wide>& output, bool wide) {
    std::vector<Real> before(problem.reals, 7);
    exchange(before, problem.in, input);
    std::vector<Real> own = before;
    std::vector<Real> other = before;
    const auto plan = Arrays(problem, own.data()).plan(problem, wide);
    REQUIRE(plan != nullptr);
    REQUIRE((own == before));

    const std::size_t allocations = support::allocations_in([&] {
        FFTW(execute)(plan);
        Arrays(problem, other.data()).execute(problem, plan);
    });
    FFTW(destroy_plan)(plan);
    REQUIRE(allocations == 0);
    REQUIRE((own == other));

    // A few outputs can be far smaller than their terms, so the error is measured against the size to be expected.
    const auto norm = [](const std::vector<Wide>& x) {
        return std::sqrt(
            std::accumulate(x.begin(), x.end(), 0.0L, [](auto sum, Wide z) { return sum + std::norm(z); }));
    };
    const auto points = static_cast<std::size_t>(problem.points());
    const long double size = std::max(norm(output), norm(input) * std::sqrt(static_cast<long double>(points)));
    const double error = support::relative_error(exchange(own, problem.out, output), output);
    REQUIRE(error * norm(output) / size < support::tolerance<Real>(points));

    // Nothing else has changed, the input included unless the transform is in place.
    if (problem.place != Place::apart) {
        exchange(own, problem.in, input);
        exchange(own, problem.out, output);
    }
    exchange(before, problem.out, output);
    REQUIRE((own == before));
}

TEST_CASE("random guru plans equal the direct sums, allocate nothing, and write only their output", "[fftw3]") {
    for (unsigned seed = 0; seed < 2000; ++seed) {
        Case problem(seed);
        CAPTURE(seed, problem.kind, problem.place, problem.is_split, problem.rank, problem.shape, problem.in.strides,
                problem.out.strides, problem.r2r_kinds);
        const auto [input, output] = problem.values();
        check<float>(problem, input, output, seed % 2 == 0);
        check<double>(problem, input, output, seed % 2 != 0);
        if (seed % 3 == 0) check<long double>(problem, input, output, seed % 2 == 0);
    }
}

} // namespace
} // namespace guru_test
