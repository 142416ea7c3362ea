// Chooses the algorithm for a transform from reals to reals.
#pragma once

#include "../../base/ownership.hpp"
#include "../real/real_planner.hpp"
#include "halfcomplex.hpp"
#include "r2r_kind.hpp"
#include "r2r_matrix.hpp"
#include "type_1.hpp"
#include "type_4.hpp"
#include "types_2_and_3.hpp"

#include <cstddef>
#include <memory>
#include <utility>

FALTUNG_BEGIN_DETAIL

/// No shorter length fills the narrowest vectors around an FFT.
inline constexpr std::size_t least_around_fft = 9;

template <class Real>
SharedTransform<Real> make_r2r(const R2rProblem& problem, Isa isa) {
    constexpr std::size_t least_halved = 200; // below it, the calls cost more than the arithmetic that is saved
    const auto [kind, n, orthogonal, algorithm] = problem;
    const R2rProduct<Real> product(problem, isa);
    if (n < least_around_fft || (product.kernel != nullptr && algorithm == Algorithm::automatic))
        return share<R2rMatrix<Real>>(problem, product);

    const int type = problem.type();
    if (type == 1 && n % 2 != 0 && n >= least_halved) {
        const std::size_t half = problem.half_period() / 2;
        const R2rKind type_2 = problem.is_sine() ? R2rKind::dst2 : R2rKind::dct2;
        return share<HalvedType1<Real>>(problem, make_r2r<Real>({kind, n - half, false, algorithm}, isa),
                                        make_r2r<Real>({type_2, half, false, algorithm}, isa), isa);
    }
    if (type == 4 && n % 2 != 0)
        return share<OddType4<Real>>(problem, make_r2r<Real>({R2rKind::hartley, n, false, algorithm}, isa));

    const auto fft = type >= 2 && n % 2 == 0 ? plan_transform<Real>(n / 2, algorithm, isa)
                                             : plan_real_fft<Real>(type == 1 ? problem.period() : n, algorithm, isa);
    if (type == 0) return share<Halfcomplex<Real>>(problem, fft, isa);
    if (type == 1) return share<ExtendedType1<Real>>(problem, fft, isa);
    if (type == 4) return share<EvenType4<Real>>(problem, fft, isa);
    return share<Makhoul<Real>>(problem, fft, isa);
}

/// The `Plan` that the cache keeps for the problem, or else a new one from `make`.
template <class Plan, class Make>
std::shared_ptr<const Plan> cached_r2r(const R2rProblem& problem, Isa isa, const Make& make) {
    static char kinds[static_cast<std::size_t>(R2rKind::hartley) + 1][2]{};
    const Cache::Key key{&kinds[static_cast<std::size_t>(problem.kind)][problem.orthogonal ? 1 : 0], problem.n, isa};
    if (auto found = Cache::shared().find(key)) return std::static_pointer_cast<const Plan>(std::move(found));
    std::shared_ptr<const Plan> plan = make();
    Cache::shared().keep(key, plan, plan->bytes());
    return plan;
}

/// The transform, unscaled, of at least 1 point, or 2 for `dct1`. It runs one way, whatever `Direction::inverse` says,
/// and its scale is positive. Its input is its output or lies apart from it.
template <class Real>
SharedTransform<Real> plan_r2r(const R2rProblem& problem, Isa isa) {
    isa = isa_for<Real>(isa);
    if (problem.algorithm != Algorithm::automatic) return make_r2r<Real>(problem, isa);
    return cached_r2r<Transform<Real>>(problem, isa, [&] { return make_r2r<Real>(problem, isa); });
}

FALTUNG_PRECOMPILED_REALS(plan_r2r)

FALTUNG_END_NAMESPACE
