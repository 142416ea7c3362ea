! The same through the Fortran 2003 interface, from reals. Fortran's dimensions are C's in reverse.
program impulse
  use, intrinsic :: iso_c_binding
  use mpi
  implicit none
  include 'fftw3-mpi.f03'
  include 'fftw3l-mpi.f03'
  integer(C_INTPTR_T), parameter :: rows = 5, columns = 4, bins = columns / 2 + 1
  integer(C_INTPTR_T) :: own_rows, first_row, elements
  real(C_DOUBLE), pointer :: signal(:, :)
  complex(C_DOUBLE_COMPLEX), pointer :: spectrum(:, :)
  type(C_PTR) :: plan, memory
  integer :: status

  call MPI_Init(status)
  call fftw_mpi_init()
  elements = fftw_mpi_local_size_2d(rows, bins, MPI_COMM_WORLD, own_rows, first_row)
  memory = fftw_alloc_complex(elements)
  call c_f_pointer(memory, signal, [2 * bins, own_rows])
  call c_f_pointer(memory, spectrum, [bins, own_rows])
  plan = fftw_mpi_plan_dft_r2c_2d(rows, columns, signal, spectrum, MPI_COMM_WORLD, FFTW_ESTIMATE)

  signal = 0
  if (first_row == 0) signal(3, 1) = 1
  call fftw_mpi_execute_dft_r2c(plan, signal, spectrum)
  if (.not. all(abs(spectrum - spread([1, -1, 1], 2, own_rows)) < 1d-14)) error stop 'wrong'
  if (first_row == 0) print '(a)', 'right'

  call fftw_destroy_plan(plan)
  call fftw_free(memory)
  call MPI_Finalize(status)
end program
