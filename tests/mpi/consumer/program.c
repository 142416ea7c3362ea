/* A program for FFTW's MPI interface. It prints FFTW's version if the transform of an impulse is right. */
#include <fftw3-mpi.h>

#include <math.h>
#include <stdio.h>

int main(int argc, char** argv) {
    const ptrdiff_t rows = 5, columns = 4;
    ptrdiff_t own_rows, first_row, own_columns, first_column, size, i;
    fftw_complex* data;
    fftw_plan plan;
    int wrong = 0;
    MPI_Init(&argc, &argv);
    fftw_mpi_init();
    size = fftw_mpi_local_size_2d_transposed(rows, columns, MPI_COMM_WORLD, &own_rows, &first_row, &own_columns,
                                             &first_column);
    data = fftw_alloc_complex((size_t)size);
    plan = fftw_mpi_plan_dft_2d(rows, columns, data, data, MPI_COMM_WORLD, FFTW_FORWARD,
                                FFTW_ESTIMATE | FFTW_MPI_TRANSPOSED_OUT);

    /* An impulse in column 2 has the spectrum 1, -1, 1, -1 in every row. */
    for (i = 0; i < own_rows * columns; ++i) {
        data[i][0] = first_row * columns + i == 2;
        data[i][1] = 0;
    }
    fftw_execute(plan);
    for (i = 0; i < own_columns * rows; ++i)
        wrong |= !(fabs(data[i][0] - ((first_column + i / rows) % 2 == 0 ? 1 : -1)) + fabs(data[i][1]) < 1e-14);
    if (!wrong && first_row == 0) puts(fftw_version);

    fftw_destroy_plan(plan);
    fftw_free(data);
    MPI_Finalize();
    return wrong;
}
