! Calls each family of the Fortran 2003 interface. prototypes.cpp checks the declaration of every single function.
program modern
  use checks
  implicit none
  integer, parameter :: quick = FFTW_ESTIMATE

  call basic_planners()
  call advanced_planners()
  call guru_planners()
  call real_transform_in_place()
  call threads_and_wisdom()
  print '(a)', 'passed'

contains

  subroutine basic_planners()
    plan = FFTW(plan_dft_3d)(nz, ny, nx, signal, spectrum, FFTW_FORWARD, ior(quick, FFTW_UNALIGNED))
    call check_dft('dft_3d', 3, FFTW_FORWARD)
    plan = FFTW(plan_dft_2d)(flags=quick, sign=FFTW_BACKWARD, out=spectrum, in=signal, n1=nx, n0=ny)
    call check_dft('dft_2d with keywords', 2, FFTW_BACKWARD)
    plan = FFTW(plan_dft_r2c_1d)(nx, re, half, quick)
    call check_r2c('dft_r2c_1d', 1)
    plan = FFTW(plan_dft_c2r)(3, n(3:1:-1), half, out_re, quick)
    call check_c2r('dft_c2r', 3)
    plan = FFTW(plan_r2r)(3, n(3:1:-1), re, out_re, int(kinds(3:1:-1), C_FFTW_R2R_KIND), quick)
    call check_r2r('r2r', kinds)
  end subroutine

  subroutine advanced_planners()
    integer, parameter :: dims(2) = [ny, nx], inembed(2) = in_room(2:1:-1), onembed(2) = out_room(2:1:-1)
    plan = FFTW(plan_many_dft)(2, dims, nz, complex_in, inembed, 2, in_distance, &
                               complex_out, onembed, 1, out_distance, FFTW_BACKWARD, quick)
    call check_many_dft()
    plan = FFTW(plan_many_dft_r2c)(2, dims, nz, real_in, inembed, 2, in_distance, &
                                   complex_out, onembed, 1, out_distance, quick)
    call check_many_r2c()
  end subroutine

  subroutine guru_planners()
    type(FFTW(iodim)) :: dims(3)
    type(FFTW(iodim64)) :: dims64(3)
    dims%n = [nz, ny, nx]
    dims%is = [nx * ny, nx, 1]
    dims%os = [bins * ny, bins, 1]
    plan = FFTW(plan_guru_dft_r2c)(3, dims, 0, dims, re, half, quick)
    call check_r2c('guru_dft_r2c', 3)

    dims64%n = dims%n
    dims64%is = dims%os
    dims64%os = dims%is
    plan = FFTW(plan_guru64_split_dft_c2r)(2, dims64(2:), 1, dims64, half_re, half_im, out_re, quick)
    call check_split_c2r()
  end subroutine

  subroutine real_transform_in_place()
    type(c_ptr) :: memory
    real(rk), pointer :: padded(:, :, :)
    complex(rk), pointer :: transformed(:, :, :)
    memory = FFTW(alloc_complex)(int(size(half), c_size_t))
    call c_f_pointer(memory, padded, [2 * bins, ny, nz])
    call c_f_pointer(memory, transformed, shape(half))
    call require(FFTW(alignment_of)(padded) == 0, 'alloc_complex aligns')

    plan = FFTW(plan_dft_r2c_3d)(nz, ny, nx, padded, transformed, quick)
    call prepare('dft_r2c_3d')
    padded(:nx, :, :) = re
    call FFTW(execute_dft_r2c)(plan, padded, transformed)
    call finish('dft_r2c_3d in place', 3, transformed, half_spectrum(3))
    call FFTW(free)(memory)
  end subroutine

  subroutine threads_and_wisdom()
    character(*, c_char), parameter :: path = 'wisdom.txt' // c_null_char
    call require(FFTW(init_threads)() == 1, 'init_threads')
    call FFTW(plan_with_nthreads)(2)
    call require(FFTW(planner_nthreads)() == 2, 'planner_nthreads')

    plan = FFTW(plan_dft_1d)(nx, signal, spectrum, FFTW_FORWARD, FFTW_PATIENT)
    call FFTW(destroy_plan)(plan)
    call require(FFTW(export_wisdom_to_filename)(path) == 1, 'export_wisdom_to_filename')
    call FFTW(forget_wisdom)()
    plan = FFTW(plan_dft_1d)(nx, signal, spectrum, FFTW_FORWARD, FFTW_WISDOM_ONLY)
    call require(.not. planned(), 'forget_wisdom')
    call require(FFTW(import_wisdom_from_filename)(path) == 1, 'import_wisdom_from_filename')
    plan = FFTW(plan_dft_1d)(nx, signal, spectrum, FFTW_FORWARD, FFTW_WISDOM_ONLY)
    call check_dft('dft_1d from wisdom', 1, FFTW_FORWARD)
    call FFTW(cleanup_threads)()
  end subroutine
end program
