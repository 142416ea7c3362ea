// What fftw3-mpi.f03 calls: every function that takes a communicator, with Fortran's integer in its place.
#include "interface.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists
#define FOR_FORTRAN(Result, name, parameters, arguments)                                                               \
    extern "C" [[gnu::visibility("default")]] Result FFTW(mpi_##name##_f03) parameters {                               \
        MPI_Comm comm = MPI_Comm_f2c(handle);                                                                          \
        return FFTW(mpi_##name) arguments;                                                                             \
    }

// clang-format off
FOR_FORTRAN(Size, local_size_2d, (Size n0, Size n1, MPI_Fint handle, Size* count, Size* first),
            (n0, n1, comm, count, first))
FOR_FORTRAN(Size, local_size_3d, (Size n0, Size n1, Size n2, MPI_Fint handle, Size* count, Size* first),
            (n0, n1, n2, comm, count, first))
FOR_FORTRAN(Size, local_size, (int rank, const Size* n, MPI_Fint handle, Size* count, Size* first),
            (rank, n, comm, count, first))
FOR_FORTRAN(Size, local_size_many,
            (int rank, const Size* n, Size tuple, Size block, MPI_Fint handle, Size* count, Size* first),
            (rank, n, tuple, block, comm, count, first))
FOR_FORTRAN(Size, local_size_2d_transposed,
            (Size n0, Size n1, MPI_Fint handle, Size* count0, Size* first0, Size* count1, Size* first1),
            (n0, n1, comm, count0, first0, count1, first1))
FOR_FORTRAN(Size, local_size_3d_transposed,
            (Size n0, Size n1, Size n2, MPI_Fint handle, Size* count0, Size* first0, Size* count1, Size* first1),
            (n0, n1, n2, comm, count0, first0, count1, first1))
FOR_FORTRAN(Size, local_size_transposed,
            (int rank, const Size* n, MPI_Fint handle, Size* count0, Size* first0, Size* count1, Size* first1),
            (rank, n, comm, count0, first0, count1, first1))
FOR_FORTRAN(Size, local_size_many_transposed,
            (int rank, const Size* n, Size tuple, Size block0, Size block1, MPI_Fint handle, Size* count0, Size* first0,
             Size* count1, Size* first1),
            (rank, n, tuple, block0, block1, comm, count0, first0, count1, first1))
FOR_FORTRAN(Size, local_size_1d,
            (Size n, MPI_Fint handle, int sign, unsigned flags, Size* count0, Size* first0, Size* count1, Size* first1),
            (n, comm, sign, flags, count0, first0, count1, first1))
FOR_FORTRAN(Size, local_size_many_1d,
            (Size n, Size tuple, MPI_Fint handle, int sign, unsigned flags, Size* count0, Size* first0, Size* count1,
             Size* first1),
            (n, tuple, comm, sign, flags, count0, first0, count1, first1))

FOR_FORTRAN(Plan, plan_dft_1d, (Size n, Complex* in, Complex* out, MPI_Fint handle, int sign, unsigned flags),
            (n, in, out, comm, sign, flags))
FOR_FORTRAN(Plan, plan_dft_2d, (Size n0, Size n1, Complex* in, Complex* out, MPI_Fint handle, int sign, unsigned flags),
            (n0, n1, in, out, comm, sign, flags))
FOR_FORTRAN(Plan, plan_dft_3d,
            (Size n0, Size n1, Size n2, Complex* in, Complex* out, MPI_Fint handle, int sign, unsigned flags),
            (n0, n1, n2, in, out, comm, sign, flags))
FOR_FORTRAN(Plan, plan_dft,
            (int rank, const Size* n, Complex* in, Complex* out, MPI_Fint handle, int sign, unsigned flags),
            (rank, n, in, out, comm, sign, flags))
FOR_FORTRAN(Plan, plan_many_dft,
            (int rank, const Size* n, Size tuple, Size iblock, Size oblock, Complex* in, Complex* out, MPI_Fint handle,
             int sign, unsigned flags),
            (rank, n, tuple, iblock, oblock, in, out, comm, sign, flags))

#define REAL_PLANNERS_FOR_FORTRAN(way, In, Out)                                                                        \
    FOR_FORTRAN(Plan, plan_dft_##way##_2d, (Size n0, Size n1, In* in, Out* out, MPI_Fint handle, unsigned flags),      \
                (n0, n1, in, out, comm, flags))                                                                        \
    FOR_FORTRAN(Plan, plan_dft_##way##_3d,                                                                             \
                (Size n0, Size n1, Size n2, In* in, Out* out, MPI_Fint handle, unsigned flags),                        \
                (n0, n1, n2, in, out, comm, flags))                                                                    \
    FOR_FORTRAN(Plan, plan_dft_##way, (int rank, const Size* n, In* in, Out* out, MPI_Fint handle, unsigned flags),    \
                (rank, n, in, out, comm, flags))                                                                       \
    FOR_FORTRAN(Plan, plan_many_dft_##way,                                                                             \
                (int rank, const Size* n, Size tuple, Size iblock, Size oblock, In* in, Out* out, MPI_Fint handle,     \
                 unsigned flags),                                                                                      \
                (rank, n, tuple, iblock, oblock, in, out, comm, flags))

REAL_PLANNERS_FOR_FORTRAN(r2c, Real, Complex)
REAL_PLANNERS_FOR_FORTRAN(c2r, Complex, Real)

FOR_FORTRAN(Plan, plan_r2r_2d,
            (Size n0, Size n1, Real* in, Real* out, MPI_Fint handle, fftw_r2r_kind kind0, fftw_r2r_kind kind1,
             unsigned flags),
            (n0, n1, in, out, comm, kind0, kind1, flags))
FOR_FORTRAN(Plan, plan_r2r_3d,
            (Size n0, Size n1, Size n2, Real* in, Real* out, MPI_Fint handle, fftw_r2r_kind kind0, fftw_r2r_kind kind1,
             fftw_r2r_kind kind2, unsigned flags),
            (n0, n1, n2, in, out, comm, kind0, kind1, kind2, flags))
FOR_FORTRAN(Plan, plan_r2r,
            (int rank, const Size* n, Real* in, Real* out, MPI_Fint handle, const fftw_r2r_kind* kinds, unsigned flags),
            (rank, n, in, out, comm, kinds, flags))
FOR_FORTRAN(Plan, plan_many_r2r,
            (int rank, const Size* n, Size tuple, Size iblock, Size oblock, Real* in, Real* out, MPI_Fint handle,
             const fftw_r2r_kind* kinds, unsigned flags),
            (rank, n, tuple, iblock, oblock, in, out, comm, kinds, flags))

FOR_FORTRAN(Plan, plan_transpose, (Size n0, Size n1, Real* in, Real* out, MPI_Fint handle, unsigned flags),
            (n0, n1, in, out, comm, flags))
FOR_FORTRAN(Plan, plan_many_transpose,
            (Size n0, Size n1, Size tuple, Size block0, Size block1, Real* in, Real* out, MPI_Fint handle,
             unsigned flags),
            (n0, n1, tuple, block0, block1, in, out, comm, flags))

FOR_FORTRAN(void, gather_wisdom, (MPI_Fint handle), (comm))
FOR_FORTRAN(void, broadcast_wisdom, (MPI_Fint handle), (comm))
// clang-format on
// NOLINTEND(bugprone-macro-parentheses)
