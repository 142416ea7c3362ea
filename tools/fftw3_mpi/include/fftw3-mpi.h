/* The MPI interface of FFTW 3.3, served by faltung. FFTW's manual describes it, and faltung's docs/mpi.md says what
 * differs. This file is part of faltung, under the MIT licence. */
#ifndef FFTW3_MPI_H
#define FFTW3_MPI_H

#include "fftw3.h"

#include <mpi.h>

/* NOLINTBEGIN(readability-identifier-naming, bugprone-macro-parentheses): the names are given, and some are types. */

/* Blocks of ceil(n / ranks). */
#define FFTW_MPI_DEFAULT_BLOCK (0)

/* In one dimension: that side is in an order which only the opposite transform needs to know. */
#define FFTW_MPI_SCRAMBLED_IN 0x8000000U
#define FFTW_MPI_SCRAMBLED_OUT 0x10000000U

/* In more dimensions: on that side, the first two have changed places. */
#define FFTW_MPI_TRANSPOSED_IN 0x20000000U
#define FFTW_MPI_TRANSPOSED_OUT 0x40000000U

#ifdef __cplusplus
extern "C" {
#endif

/* In the macros below, P is the prefix of a precision, Real and Complex are its numbers, and Plan is its plan. */

/* clang-format off */

/* The planners between reals and half a spectrum. Rows of reals are always padded to the length of their bins. */
#define FALTUNG_FFTW_MPI_REAL_PLANNERS(P, Plan, way, In, Out)                                                          \
    Plan P##_mpi_plan_dft_##way##_2d(ptrdiff_t n0, ptrdiff_t n1, In* in, Out* out, MPI_Comm comm, unsigned flags);     \
    Plan P##_mpi_plan_dft_##way##_3d(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, In* in, Out* out, MPI_Comm comm,        \
                                     unsigned flags);                                                                  \
    Plan P##_mpi_plan_dft_##way(int rnk, const ptrdiff_t* n, In* in, Out* out, MPI_Comm comm, unsigned flags);         \
    Plan P##_mpi_plan_many_dft_##way(int rnk, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t iblock,                 \
                                     ptrdiff_t oblock, In* in, Out* out, MPI_Comm comm, unsigned flags);

#define FALTUNG_FFTW_MPI_PRECISION(P, Plan, Real, Complex)                                                             \
    void P##_mpi_init(void);                                                                                           \
    void P##_mpi_cleanup(void);                                                                                        \
                                                                                                                       \
    /* This rank's part of an array. They return the elements to allocate, and communicate nothing. */                 \
    ptrdiff_t P##_mpi_local_size_2d(ptrdiff_t n0, ptrdiff_t n1, MPI_Comm comm, ptrdiff_t* local_n0,                    \
                                    ptrdiff_t* local_0_start);                                                         \
    ptrdiff_t P##_mpi_local_size_3d(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, MPI_Comm comm, ptrdiff_t* local_n0,      \
                                    ptrdiff_t* local_0_start);                                                         \
    ptrdiff_t P##_mpi_local_size(int rnk, const ptrdiff_t* n, MPI_Comm comm, ptrdiff_t* local_n0,                      \
                                 ptrdiff_t* local_0_start);                                                            \
    ptrdiff_t P##_mpi_local_size_many(int rnk, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t block0, MPI_Comm comm, \
                                      ptrdiff_t* local_n0, ptrdiff_t* local_0_start);                                  \
    ptrdiff_t P##_mpi_local_size_2d_transposed(ptrdiff_t n0, ptrdiff_t n1, MPI_Comm comm, ptrdiff_t* local_n0,         \
                                               ptrdiff_t* local_0_start, ptrdiff_t* local_n1,                          \
                                               ptrdiff_t* local_1_start);                                              \
    ptrdiff_t P##_mpi_local_size_3d_transposed(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, MPI_Comm comm,                \
                                               ptrdiff_t* local_n0, ptrdiff_t* local_0_start, ptrdiff_t* local_n1,     \
                                               ptrdiff_t* local_1_start);                                              \
    ptrdiff_t P##_mpi_local_size_transposed(int rnk, const ptrdiff_t* n, MPI_Comm comm, ptrdiff_t* local_n0,           \
                                            ptrdiff_t* local_0_start, ptrdiff_t* local_n1, ptrdiff_t* local_1_start);  \
    ptrdiff_t P##_mpi_local_size_many_transposed(int rnk, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t block0,     \
                                                 ptrdiff_t block1, MPI_Comm comm, ptrdiff_t* local_n0,                 \
                                                 ptrdiff_t* local_0_start, ptrdiff_t* local_n1,                        \
                                                 ptrdiff_t* local_1_start);                                            \
    ptrdiff_t P##_mpi_local_size_1d(ptrdiff_t n0, MPI_Comm comm, int sign, unsigned flags, ptrdiff_t* local_ni,        \
                                    ptrdiff_t* local_i_start, ptrdiff_t* local_no, ptrdiff_t* local_o_start);          \
    ptrdiff_t P##_mpi_local_size_many_1d(ptrdiff_t n0, ptrdiff_t howmany, MPI_Comm comm, int sign, unsigned flags,     \
                                         ptrdiff_t* local_ni, ptrdiff_t* local_i_start, ptrdiff_t* local_no,           \
                                         ptrdiff_t* local_o_start);                                                    \
                                                                                                                       \
    /* Planners are collective, and return NULL on all ranks or on none. They never touch the arrays. `iblock` and */  \
    /* `oblock` are the blocks of the input and of the output, each along the dimension that comes first there. */     \
    Plan P##_mpi_plan_dft_1d(ptrdiff_t n0, Complex* in, Complex* out, MPI_Comm comm, int sign, unsigned flags);        \
    Plan P##_mpi_plan_dft_2d(ptrdiff_t n0, ptrdiff_t n1, Complex* in, Complex* out, MPI_Comm comm, int sign,           \
                             unsigned flags);                                                                          \
    Plan P##_mpi_plan_dft_3d(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, Complex* in, Complex* out, MPI_Comm comm,       \
                             int sign, unsigned flags);                                                                \
    Plan P##_mpi_plan_dft(int rnk, const ptrdiff_t* n, Complex* in, Complex* out, MPI_Comm comm, int sign,             \
                          unsigned flags);                                                                             \
    Plan P##_mpi_plan_many_dft(int rnk, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t iblock, ptrdiff_t oblock,     \
                               Complex* in, Complex* out, MPI_Comm comm, int sign, unsigned flags);                    \
    FALTUNG_FFTW_MPI_REAL_PLANNERS(P, Plan, r2c, Real, Complex)                                                        \
    FALTUNG_FFTW_MPI_REAL_PLANNERS(P, Plan, c2r, Complex, Real)                                                        \
    Plan P##_mpi_plan_r2r_2d(ptrdiff_t n0, ptrdiff_t n1, Real* in, Real* out, MPI_Comm comm, P##_r2r_kind kind0,       \
                             P##_r2r_kind kind1, unsigned flags);                                                      \
    Plan P##_mpi_plan_r2r_3d(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t n2, Real* in, Real* out, MPI_Comm comm,             \
                             P##_r2r_kind kind0, P##_r2r_kind kind1, P##_r2r_kind kind2, unsigned flags);              \
    Plan P##_mpi_plan_r2r(int rnk, const ptrdiff_t* n, Real* in, Real* out, MPI_Comm comm, const P##_r2r_kind* kind,   \
                          unsigned flags);                                                                             \
    Plan P##_mpi_plan_many_r2r(int rnk, const ptrdiff_t* n, ptrdiff_t howmany, ptrdiff_t iblock, ptrdiff_t oblock,     \
                               Real* in, Real* out, MPI_Comm comm, const P##_r2r_kind* kind, unsigned flags);          \
    Plan P##_mpi_plan_transpose(ptrdiff_t n0, ptrdiff_t n1, Real* in, Real* out, MPI_Comm comm, unsigned flags);       \
    Plan P##_mpi_plan_many_transpose(ptrdiff_t n0, ptrdiff_t n1, ptrdiff_t howmany, ptrdiff_t block0,                  \
                                     ptrdiff_t block1, Real* in, Real* out, MPI_Comm comm, unsigned flags);            \
                                                                                                                       \
    /* Execution on other arrays of the same layout. A transposition counts as r2r. */                                 \
    void P##_mpi_execute_dft(Plan plan, Complex* in, Complex* out);                                                    \
    void P##_mpi_execute_dft_r2c(Plan plan, Real* in, Complex* out);                                                   \
    void P##_mpi_execute_dft_c2r(Plan plan, Complex* in, Real* out);                                                   \
    void P##_mpi_execute_r2r(Plan plan, Real* in, Real* out);                                                          \
                                                                                                                       \
    /* Rank 0 gains the wisdom of all ranks, or its wisdom replaces theirs. */                                         \
    void P##_mpi_gather_wisdom(MPI_Comm comm);                                                                         \
    void P##_mpi_broadcast_wisdom(MPI_Comm comm);

FALTUNG_FFTW_MPI_PRECISION(fftwf, fftwf_plan, float, fftwf_complex)
FALTUNG_FFTW_MPI_PRECISION(fftw, fftw_plan, double, fftw_complex)
FALTUNG_FFTW_MPI_PRECISION(fftwl, fftwl_plan, long double, fftwl_complex)

/* clang-format on */

#undef FALTUNG_FFTW_MPI_REAL_PLANNERS
#undef FALTUNG_FFTW_MPI_PRECISION

#ifdef __cplusplus
}
#endif

/* NOLINTEND(readability-identifier-naming, bugprone-macro-parentheses) */

#endif
