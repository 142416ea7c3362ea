! Calls every subroutine of the Fortran 77 interface. Its last output is a printed plan, and then the word "passed".
program legacy
  use checks
  implicit none
  integer, parameter :: quick = FFTW_ESTIMATE

  call basic_planners()
  call advanced_planners()
  call guru_planners()
  call impossible_plans()
  call threads()
  call wisdom()
  call about_a_plan()
  call FFTW(cleanup)()
  print '(a)', 'passed'

contains

  subroutine basic_planners()
    integer :: rank, kind
    call FFTW(plan_dft_1d)(plan, nx, signal, spectrum, FFTW_FORWARD, quick)
    call check_dft('dft_1d', 1, FFTW_FORWARD)
    call FFTW(plan_dft_2d)(plan, nx, ny, signal, spectrum, FFTW_BACKWARD, quick)
    call check_dft('dft_2d', 2, FFTW_BACKWARD)
    call FFTW(plan_dft_3d)(plan, nx, ny, nz, signal, spectrum, FFTW_FORWARD, quick + FFTW_UNALIGNED)
    call check_dft('dft_3d', 3, FFTW_FORWARD)

    call FFTW(plan_dft_r2c_1d)(plan, nx, re, half, quick)
    call check_r2c('dft_r2c_1d', 1)
    call FFTW(plan_dft_r2c_2d)(plan, nx, ny, re, half, quick)
    call check_r2c('dft_r2c_2d', 2)
    call FFTW(plan_dft_r2c_3d)(plan, nx, ny, nz, re, half, quick)
    call check_r2c('dft_r2c_3d', 3)

    call FFTW(plan_dft_c2r_1d)(plan, nx, half, out_re, quick)
    call check_c2r('dft_c2r_1d', 1)
    call FFTW(plan_dft_c2r_2d)(plan, nx, ny, half, out_re, quick)
    call check_c2r('dft_c2r_2d', 2)
    call FFTW(plan_dft_c2r_3d)(plan, nx, ny, nz, half, out_re, quick)
    call check_c2r('dft_c2r_3d', 3)

    do kind = FFTW_R2HC, FFTW_RODFT11
      call FFTW(plan_r2r_1d)(plan, nx, re, out_re, kind, quick)
      call check_r2r('r2r_1d', [kind])
    end do
    call FFTW(plan_r2r_2d)(plan, nx, ny, re, out_re, kinds(1), kinds(2), quick)
    call check_r2r('r2r_2d', kinds(:2))
    call FFTW(plan_r2r_3d)(plan, nx, ny, nz, re, out_re, kinds(1), kinds(2), kinds(3), quick)
    call check_r2r('r2r_3d', kinds)

    do rank = 1, 3
      call FFTW(plan_dft)(plan, rank, n, signal, spectrum, FFTW_BACKWARD, quick)
      call check_dft('dft', rank, FFTW_BACKWARD)
      call FFTW(plan_dft_r2c)(plan, rank, n, re, half, quick)
      call check_r2c('dft_r2c', rank)
      call FFTW(plan_dft_c2r)(plan, rank, n, half, out_re, quick)
      call check_c2r('dft_c2r', rank)
      call FFTW(plan_r2r)(plan, rank, n, re, out_re, kinds, quick)
      call check_r2r('r2r', kinds(:rank))
    end do

    call FFTW(plan_dft_3d)(plan, nx, ny, nz, signal, signal, FFTW_FORWARD, quick)
    call prepare('dft_3d in place')
    call FFTW(execute)(plan)
    call finish('execute', 3, signal, direct_dft(cmplx(re, im, wide), 3, FFTW_FORWARD))
  end subroutine

  subroutine advanced_planners()
    call FFTW(plan_many_dft)(plan, 2, n, nz, complex_in, in_room, 2, in_distance, &
                             complex_out, out_room, 1, out_distance, FFTW_BACKWARD, quick)
    call check_many_dft()
    call FFTW(plan_many_dft_r2c)(plan, 2, n, nz, real_in, in_room, 2, in_distance, &
                                 complex_out, out_room, 1, out_distance, quick)
    call check_many_r2c()
    call FFTW(plan_many_dft_c2r)(plan, 2, n, nz, complex_in, in_room, 2, in_distance, &
                                 real_out, out_room, 1, out_distance, quick)
    call check_many_c2r()
    call FFTW(plan_many_r2r)(plan, 2, n, nz, real_in, in_room, 2, in_distance, &
                             real_out, out_room, 1, out_distance, kinds, quick)
    call check_many_r2r()
  end subroutine

  ! These take the axes in C's order, with the one that is halved last. Only the kinds are in Fortran's.
  subroutine guru_planners()
    integer, parameter :: dims(3) = [nz, ny, nx], whole(3) = [nx * ny, nx, 1], halved(3) = [bins * ny, bins, 1]
    call FFTW(plan_guru_dft)(plan, 3, dims, whole, whole, 0, dims, whole, whole, signal, spectrum, FFTW_BACKWARD, quick)
    call check_dft('guru_dft', 3, FFTW_BACKWARD)
    call FFTW(plan_guru_dft_r2c)(plan, 3, dims, whole, halved, 0, dims, whole, halved, re, half, quick)
    call check_r2c('guru_dft_r2c', 3)
    call FFTW(plan_guru_dft_c2r)(plan, 3, dims, halved, whole, 0, dims, halved, whole, half, out_re, quick)
    call check_c2r('guru_dft_c2r', 3)
    call FFTW(plan_guru_r2r)(plan, 3, dims, whole, whole, 0, dims, whole, whole, re, out_re, kinds, quick)
    call check_r2r('guru_r2r', kinds)

    call FFTW(plan_guru_split_dft)(plan, 2, dims(2:), whole(2:), whole(2:), 1, dims, whole, whole, &
                                   re, im, out_re, out_im, quick)
    call check_split_dft()
    call FFTW(plan_guru_split_dft_r2c)(plan, 2, dims(2:), whole(2:), halved(2:), 1, dims, whole, halved, &
                                       re, half_re, half_im, quick)
    call check_split_r2c()
    call FFTW(plan_guru_split_dft_c2r)(plan, 2, dims(2:), halved(2:), whole(2:), 1, dims, halved, whole, &
                                       half_re, half_im, out_re, quick)
    call check_split_c2r()
  end subroutine

  subroutine impossible_plans()
    call FFTW(plan_dft_2d)(plan, nx, 0, signal, spectrum, FFTW_FORWARD, quick)
    call require(.not. planned(), 'a length of 0 gives no plan')
    call FFTW(destroy_plan)(plan)
    plan = 1
    call FFTW(plan_dft)(plan, -1, n, signal, spectrum, FFTW_FORWARD, quick)
    call require(.not. planned(), 'a negative rank gives no plan')
    plan = 1
    call FFTW(plan_guru_dft)(plan, 1, n, n, n, -1, n, n, n, signal, spectrum, FFTW_FORWARD, quick)
    call require(.not. planned(), 'a negative rank of loops gives no plan')
    plan = 1
    call FFTW(plan_r2r_1d)(plan, nx, re, out_re, 99, quick)
    call require(.not. planned(), 'an unknown kind gives no plan')
  end subroutine

  subroutine threads()
    integer :: success, count
    call FFTW(init_threads)(success)
    call FFTW(plan_with_nthreads)(3)
    call FFTW(planner_nthreads)(count)
    call require(success == 1 .and. count == 3, 'plan_with_nthreads')
    call FFTW(plan_dft_3d)(plan, nx, ny, nz, signal, spectrum, FFTW_FORWARD, quick)
    call check_dft('dft_3d with threads', 3, FFTW_FORWARD)
    call FFTW(cleanup_threads)()
    call FFTW(planner_nthreads)(count)
    call require(count == 1, 'cleanup_threads')
  end subroutine

  subroutine wisdom()
    external :: write_char, read_char
    integer :: unit, success
    logical :: has_system_wisdom
    call FFTW(set_timelimit)(10d0)
    call FFTW(plan_dft_1d)(plan, nx, signal, spectrum, FFTW_FORWARD, FFTW_MEASURE)
    call FFTW(destroy_plan)(plan)
    open (newunit=unit, status='scratch', access='stream')
    call FFTW(export_wisdom)(write_char, unit)

    call FFTW(forget_wisdom)()
    call FFTW(import_wisdom)(success, read_char, unit)
    call require(success == 0, 'import_wisdom fails at the end of a file')
    call FFTW(plan_dft_1d)(plan, nx, signal, spectrum, FFTW_FORWARD, FFTW_WISDOM_ONLY)
    call require(.not. planned(), 'forget_wisdom')

    rewind (unit)
    call FFTW(import_wisdom)(success, read_char, unit)
    call require(success == 1, 'import_wisdom')
    call FFTW(plan_dft_1d)(plan, nx, signal, spectrum, FFTW_FORWARD, FFTW_WISDOM_ONLY)
    call check_dft('dft_1d from wisdom', 1, FFTW_FORWARD)

    inquire (file='/etc/fftw', exist=has_system_wisdom)
    call FFTW(import_system_wisdom)(success)
    call require(success == 0 .or. has_system_wisdom, 'import_system_wisdom')
  end subroutine

  subroutine about_a_plan()
    double precision :: additions, multiplications, fused, cost, estimate
    call FFTW(plan_dft_2d)(plan, nx, ny, signal, spectrum, FFTW_FORWARD, quick)
    call FFTW(flops)(plan, additions, multiplications, fused)
    call FFTW(cost)(cost, plan)
    call FFTW(estimate_cost)(estimate, plan)
    call require(additions > multiplications .and. multiplications + fused > 0, 'flops')
    call require(cost >= additions .and. estimate >= additions, 'cost and estimate_cost')
    call FFTW(print_plan)(plan)
    call FFTW(destroy_plan)(plan)
  end subroutine
end program

subroutine write_char(c, unit)
  character(*), intent(in) :: c
  integer, intent(in) :: unit
  write (unit) c
end subroutine

! Programs that read a file by lines pass blanks in place of its line ends, and so does this.
subroutine read_char(code, unit)
  integer, intent(out) :: code
  integer, intent(in) :: unit
  character :: c
  integer :: status
  read (unit, iostat=status) c
  code = -1
  if (status == 0) code = max(ichar(c), ichar(' '))
end subroutine
