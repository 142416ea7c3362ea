// FFTW's MPI planners. Each restates its arguments as a Request.
#include "request.hpp"

using namespace faltung::fftw3;

namespace {

template <class In, class Out>
Plan plan(const Request& request, In* in, Out* out, MPI_Comm comm) {
    return make_mpi_plan(request, reinterpret_cast<Real*>(in), reinterpret_cast<Real*>(out), comm);
}

} // namespace

Plan FFTW(mpi_plan_many_dft)(int rnk, const Size* n, Size howmany, Size iblock, Size oblock, Complex* in, Complex* out,
                             MPI_Comm comm, int sign, unsigned flags) {
    return plan({dft_of_sign(sign), rnk, n, flags, howmany, iblock, oblock}, in, out, comm);
}
Plan FFTW(mpi_plan_dft)(int rnk, const Size* n, Complex* in, Complex* out, MPI_Comm comm, int sign, unsigned flags) {
    return plan({dft_of_sign(sign), rnk, n, flags}, in, out, comm);
}
Plan FFTW(mpi_plan_dft_1d)(Size n0, Complex* in, Complex* out, MPI_Comm comm, int sign, unsigned flags) {
    return plan({dft_of_sign(sign), 1, &n0, flags}, in, out, comm);
}
Plan FFTW(mpi_plan_dft_2d)(Size n0, Size n1, Complex* in, Complex* out, MPI_Comm comm, int sign, unsigned flags) {
    const Size n[]{n0, n1};
    return plan({dft_of_sign(sign), 2, n, flags}, in, out, comm);
}
Plan FFTW(mpi_plan_dft_3d)(Size n0, Size n1, Size n2, Complex* in, Complex* out, MPI_Comm comm, int sign,
                           unsigned flags) {
    const Size n[]{n0, n1, n2};
    return plan({dft_of_sign(sign), 3, n, flags}, in, out, comm);
}

// NOLINTBEGIN(bugprone-macro-parentheses): In and Out are types
#define REAL_PLANNERS(way, In, Out)                                                                                    \
    Plan FFTW(mpi_plan_many_dft_##way)(int rnk, const Size* n, Size howmany, Size iblock, Size oblock, In* in,         \
                                       Out* out, MPI_Comm comm, unsigned flags) {                                      \
        return plan({Kind::way, rnk, n, flags, howmany, iblock, oblock}, in, out, comm);                               \
    }                                                                                                                  \
    Plan FFTW(mpi_plan_dft_##way)(int rnk, const Size* n, In* in, Out* out, MPI_Comm comm, unsigned flags) {           \
        return plan({Kind::way, rnk, n, flags}, in, out, comm);                                                        \
    }                                                                                                                  \
    Plan FFTW(mpi_plan_dft_##way##_2d)(Size n0, Size n1, In * in, Out * out, MPI_Comm comm, unsigned flags) {          \
        const Size n[]{n0, n1};                                                                                        \
        return plan({Kind::way, 2, n, flags}, in, out, comm);                                                          \
    }                                                                                                                  \
    Plan FFTW(mpi_plan_dft_##way##_3d)(Size n0, Size n1, Size n2, In * in, Out * out, MPI_Comm comm, unsigned flags) { \
        const Size n[]{n0, n1, n2};                                                                                    \
        return plan({Kind::way, 3, n, flags}, in, out, comm);                                                          \
    }
// NOLINTEND(bugprone-macro-parentheses)

REAL_PLANNERS(r2c, Real, Complex)
REAL_PLANNERS(c2r, Complex, Real)

Plan FFTW(mpi_plan_many_r2r)(int rnk, const Size* n, Size howmany, Size iblock, Size oblock, Real* in, Real* out,
                             MPI_Comm comm, const fftw_r2r_kind* kind, unsigned flags) {
    return plan({Kind::r2r, rnk, n, flags, howmany, iblock, oblock, kind}, in, out, comm);
}
Plan FFTW(mpi_plan_r2r)(int rnk, const Size* n, Real* in, Real* out, MPI_Comm comm, const fftw_r2r_kind* kind,
                        unsigned flags) {
    return FFTW(mpi_plan_many_r2r)(rnk, n, 1, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, in, out, comm, kind,
                                   flags);
}
Plan FFTW(mpi_plan_r2r_2d)(Size n0, Size n1, Real* in, Real* out, MPI_Comm comm, fftw_r2r_kind kind0,
                           fftw_r2r_kind kind1, unsigned flags) {
    const Size n[]{n0, n1};
    const fftw_r2r_kind kinds[]{kind0, kind1};
    return FFTW(mpi_plan_r2r)(2, n, in, out, comm, kinds, flags);
}
Plan FFTW(mpi_plan_r2r_3d)(Size n0, Size n1, Size n2, Real* in, Real* out, MPI_Comm comm, fftw_r2r_kind kind0,
                           fftw_r2r_kind kind1, fftw_r2r_kind kind2, unsigned flags) {
    const Size n[]{n0, n1, n2};
    const fftw_r2r_kind kinds[]{kind0, kind1, kind2};
    return FFTW(mpi_plan_r2r)(3, n, in, out, comm, kinds, flags);
}

Plan FFTW(mpi_plan_many_transpose)(Size n0, Size n1, Size howmany, Size block0, Size block1, Real* in, Real* out,
                                   MPI_Comm comm, unsigned flags) {
    const Size n[]{n0, n1};
    return plan({Kind::r2r, 2, n, flags, howmany, block0, block1, nullptr, true}, in, out, comm);
}
Plan FFTW(mpi_plan_transpose)(Size n0, Size n1, Real* in, Real* out, MPI_Comm comm, unsigned flags) {
    return FFTW(mpi_plan_many_transpose)(n0, n1, 1, FFTW_MPI_DEFAULT_BLOCK, FFTW_MPI_DEFAULT_BLOCK, in, out, comm,
                                         flags);
}
