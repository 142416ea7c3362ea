// FFTW's planners. Each restates its arguments as a Problem.
#include "plan.hpp"
#include "wisdom.hpp"

#include <memory>
#include <utility>

using namespace faltung::fftw3;

namespace {

struct Array {
    Array(Real* real) : form(Form::real), address{real, real} {}
    Array(Complex* complex) : form(Form::interleaved), address{reals(complex), reals(complex)} {}
    Array(Real* re, Real* im) : form(Form::split), address{re, im} {}

    Form form;
    Address<Real> address;
};

Placement placement_of(Address<Real> in, Address<Real> out) {
    if (in.re == out.re && in.im == out.im) return Placement::in_place;
    const bool meet = in.re == out.re || in.re == out.im || in.im == out.re || in.im == out.im;
    return meet ? Placement::part_in_place : Placement::apart;
}

template <class Dim>
struct Guru {
    int rank;
    const Dim* dims;
    int loop_rank;
    const Dim* loops;

    [[nodiscard]] Dimensions dimensions(Kind /*kind*/, bool /*in_place*/) const {
        return {widened(rank, dims), widened(loop_rank, loops)};
    }
};

/// `Layout` is Many or Guru.
template <class Layout>
[[gnu::noinline]] Plan plan(Kind kind, const Layout& layout, const Array& in, const Array& out, unsigned flags,
                            const fftw_r2r_kind* r2r_kinds = nullptr) try {
    const Placement placement = placement_of(in.address, out.address);
    Problem problem(kind, layout.dimensions(kind, placement != Placement::apart), in.form, out.form, r2r_kinds,
                    placement);
    const std::uint64_t fingerprint = problem.fingerprint();
    if ((flags & FFTW_WISDOM_ONLY) != 0 && !has_wisdom(fingerprint, flags)) return nullptr;
    const auto destroy = [](Plan unwanted) { FFTW(destroy_plan)(unwanted); };
    std::unique_ptr<FFTW(plan_s), decltype(destroy)> made(make_plan(std::move(problem), in.address, out.address));
    add_wisdom(fingerprint, flags);
    return made.release();
} catch (...) {
    return nullptr;
}

Kind dft(int sign) { return sign == FFTW_FORWARD ? Kind::forward : Kind::backward; }

} // namespace

// The basic and the advanced interface.

Plan FFTW(plan_dft_1d)(int n, Complex* in, Complex* out, int sign, unsigned flags) {
    return plan(dft(sign), Many{1, &n}, in, out, flags);
}
Plan FFTW(plan_dft_2d)(int n0, int n1, Complex* in, Complex* out, int sign, unsigned flags) {
    const int n[]{n0, n1};
    return plan(dft(sign), Many{2, n}, in, out, flags);
}
Plan FFTW(plan_dft_3d)(int n0, int n1, int n2, Complex* in, Complex* out, int sign, unsigned flags) {
    const int n[]{n0, n1, n2};
    return plan(dft(sign), Many{3, n}, in, out, flags);
}
Plan FFTW(plan_dft)(int rank, const int* n, Complex* in, Complex* out, int sign, unsigned flags) {
    return plan(dft(sign), Many{rank, n}, in, out, flags);
}
Plan FFTW(plan_many_dft)(int rank, const int* n, int howmany, Complex* in, const int* inembed, int istride, int idist,
                         Complex* out, const int* onembed, int ostride, int odist, int sign, unsigned flags) {
    const Many many{rank, n, howmany, {inembed, istride, idist}, {onembed, ostride, odist}};
    return plan(dft(sign), many, in, out, flags);
}

// NOLINTBEGIN(bugprone-macro-parentheses): In and Out are types
#define REAL_PLANNERS(way, In, Out)                                                                                    \
    Plan FFTW(plan_dft_##way##_1d)(int n, In* in, Out* out, unsigned flags) {                                          \
        return plan(Kind::way, Many{1, &n}, in, out, flags);                                                           \
    }                                                                                                                  \
    Plan FFTW(plan_dft_##way##_2d)(int n0, int n1, In* in, Out* out, unsigned flags) {                                 \
        const int n[]{n0, n1};                                                                                         \
        return plan(Kind::way, Many{2, n}, in, out, flags);                                                            \
    }                                                                                                                  \
    Plan FFTW(plan_dft_##way##_3d)(int n0, int n1, int n2, In* in, Out* out, unsigned flags) {                         \
        const int n[]{n0, n1, n2};                                                                                     \
        return plan(Kind::way, Many{3, n}, in, out, flags);                                                            \
    }                                                                                                                  \
    Plan FFTW(plan_dft_##way)(int rank, const int* n, In* in, Out* out, unsigned flags) {                              \
        return plan(Kind::way, Many{rank, n}, in, out, flags);                                                         \
    }                                                                                                                  \
    Plan FFTW(plan_many_dft_##way)(int rank, const int* n, int howmany, In* in, const int* inembed, int istride,       \
                                   int idist, Out* out, const int* onembed, int ostride, int odist, unsigned flags) {  \
        const Many many{rank, n, howmany, {inembed, istride, idist}, {onembed, ostride, odist}};                       \
        return plan(Kind::way, many, in, out, flags);                                                                  \
    }
// NOLINTEND(bugprone-macro-parentheses)

REAL_PLANNERS(r2c, Real, Complex)
REAL_PLANNERS(c2r, Complex, Real)

Plan FFTW(plan_r2r_1d)(int n, Real* in, Real* out, fftw_r2r_kind kind, unsigned flags) {
    return plan(Kind::r2r, Many{1, &n}, in, out, flags, &kind);
}
Plan FFTW(plan_r2r_2d)(int n0, int n1, Real* in, Real* out, fftw_r2r_kind kind0, fftw_r2r_kind kind1, unsigned flags) {
    const int n[]{n0, n1};
    const fftw_r2r_kind kinds[]{kind0, kind1};
    return plan(Kind::r2r, Many{2, n}, in, out, flags, kinds);
}
Plan FFTW(plan_r2r_3d)(int n0, int n1, int n2, Real* in, Real* out, fftw_r2r_kind kind0, fftw_r2r_kind kind1,
                       fftw_r2r_kind kind2, unsigned flags) {
    const int n[]{n0, n1, n2};
    const fftw_r2r_kind kinds[]{kind0, kind1, kind2};
    return plan(Kind::r2r, Many{3, n}, in, out, flags, kinds);
}
Plan FFTW(plan_r2r)(int rank, const int* n, Real* in, Real* out, const fftw_r2r_kind* kinds, unsigned flags) {
    return plan(Kind::r2r, Many{rank, n}, in, out, flags, kinds);
}
Plan FFTW(plan_many_r2r)(int rank, const int* n, int howmany, Real* in, const int* inembed, int istride, int idist,
                         Real* out, const int* onembed, int ostride, int odist, const fftw_r2r_kind* kinds,
                         unsigned flags) {
    const Many many{rank, n, howmany, {inembed, istride, idist}, {onembed, ostride, odist}};
    return plan(Kind::r2r, many, in, out, flags, kinds);
}

// The guru interface, with either width of integers.

// NOLINTBEGIN(bugprone-macro-parentheses): Dim is a type
#define GURU_PLANNERS(guru, Dim)                                                                                       \
    Plan FFTW(plan_##guru##_dft)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Complex* in,              \
                                 Complex* out, int sign, unsigned flags) {                                             \
        return plan(dft(sign), Guru<Dim>{rank, dims, loop_rank, loops}, in, out, flags);                               \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_dft_r2c)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in,             \
                                     Complex* out, unsigned flags) {                                                   \
        return plan(Kind::r2c, Guru<Dim>{rank, dims, loop_rank, loops}, in, out, flags);                               \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_dft_c2r)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Complex* in,          \
                                     Real* out, unsigned flags) {                                                      \
        return plan(Kind::c2r, Guru<Dim>{rank, dims, loop_rank, loops}, in, out, flags);                               \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_r2r)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in, Real* out,      \
                                 const fftw_r2r_kind* kinds, unsigned flags) {                                         \
        return plan(Kind::r2r, Guru<Dim>{rank, dims, loop_rank, loops}, in, out, flags, kinds);                        \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_split_dft)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in_re,        \
                                       Real* in_im, Real* out_re, Real* out_im, unsigned flags) {                      \
        return plan(Kind::forward, Guru<Dim>{rank, dims, loop_rank, loops}, {in_re, in_im}, {out_re, out_im}, flags);  \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_split_dft_r2c)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in,       \
                                           Real* out_re, Real* out_im, unsigned flags) {                               \
        return plan(Kind::r2c, Guru<Dim>{rank, dims, loop_rank, loops}, in, {out_re, out_im}, flags);                  \
    }                                                                                                                  \
    Plan FFTW(plan_##guru##_split_dft_c2r)(int rank, const Dim* dims, int loop_rank, const Dim* loops, Real* in_re,    \
                                           Real* in_im, Real* out, unsigned flags) {                                   \
        return plan(Kind::c2r, Guru<Dim>{rank, dims, loop_rank, loops}, {in_re, in_im}, out, flags);                   \
    }
// NOLINTEND(bugprone-macro-parentheses)

GURU_PLANNERS(guru, fftw_iodim)
GURU_PLANNERS(guru64, fftw_iodim64)

/// Planning takes no time that a limit could save.
void FFTW(set_timelimit)(double /*seconds*/) {}
