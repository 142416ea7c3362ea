! The arrays of both test programs, and subroutines that execute `plan`, compare it with the direct sum and destroy it.
! run.sh defines FFTW(name), which adds the prefix, and REAL_KIND. MODERN selects the Fortran 2003 interface.
module checks
  use, intrinsic :: iso_c_binding
  use direct_sums
  implicit none

#ifdef MODERN
  include 'fftw3.f03'
  include 'fftw3l.f03'
  type(c_ptr) :: plan
#else
  include 'fftw3.f'
  integer(c_intptr_t) :: plan
#endif

  ! No two lengths are equal, so that axes in the wrong order give a wrong answer.
  integer, parameter :: rk = REAL_KIND, nx = 6, ny = 3, nz = 5, n(3) = [nx, ny, nz], bins = nx / 2 + 1
  integer, parameter :: kinds(3) = [FFTW_REDFT10, FFTW_RODFT01, FFTW_DHT]
  complex(rk) :: signal(nx, ny, nz), spectrum(nx, ny, nz), half(bins, ny, nz)
  real(rk), dimension(nx, ny, nz) :: re, im, out_re, out_im
  real(rk), dimension(bins, ny, nz) :: half_re, half_im

  ! For the advanced planners: nz arrays of nx by ny within larger ones. Those of the input have a stride of 2.
  integer, parameter :: in_room(2) = [nx + 1, ny + 2], in_distance = 2 * product(in_room)
  integer, parameter :: out_room(2) = [nx + 3, ny + 1], out_distance = product(out_room)
  complex(rk) :: complex_in(2, in_room(1), in_room(2), nz), complex_out(out_room(1), out_room(2), nz)
  real(rk) :: real_in(2, in_room(1), in_room(2), nz), real_out(out_room(1), out_room(2), nz)

contains

  subroutine require(holds, what)
    logical, intent(in) :: holds
    character(*), intent(in) :: what
    if (holds) return
    print '(2a)', 'failed: ', what
    error stop
  end subroutine

  logical function planned()
    planned = transfer(plan, 0_c_intptr_t) /= 0
  end function

  ! Gives the inputs new values, and fills the outputs with junk.
  subroutine prepare(what)
    character(*), intent(in) :: what
    integer, save :: seed = 0
    integer :: i
    call require(planned(), what // ' gives a plan')
    seed = seed + 1
    re = reshape([(sin(real(seed + i**2, rk)), i = 1, size(re))], n)
    im = cos(100 * re)
    signal = cmplx(re, im, rk)
    spectrum = 99; half = 99; half_re = 99; half_im = 99; out_re = 99; out_im = 99
    complex_in = 99; complex_out = 99; real_in = 99; real_out = 99
  end subroutine

  ! The half spectrum of `re` along its first `rank` axes.
  function half_spectrum(rank)
    integer, intent(in) :: rank
    complex(wide) :: half_spectrum(bins, ny, nz), whole(nx, ny, nz)
    whole = direct_dft(cmplx(re, 0, wide), rank, FFTW_FORWARD)
    half_spectrum = whole(:bins, :, :)
  end function

  ! Compares the first line, the first plane or all, as `rank` says. The error of an FFT grows as epsilon * log2(n).
  subroutine finish(what, rank, got, expected)
    character(*), intent(in) :: what
    integer, intent(in) :: rank
    complex(rk), intent(in) :: got(:, :, :)
    complex(wide), intent(in) :: expected(:, :, :)
    integer :: j, k
    j = merge(ny, 1, rank >= 2)
    k = merge(nz, 1, rank >= 3)
    call require(norm2(abs(got(:, :j, :k) - expected(:, :j, :k))) <= &
                 epsilon(re) * log(real(size(re))) / log(2.0) * norm2(abs(expected(:, :j, :k))), what)
    call FFTW(destroy_plan)(plan)
  end subroutine

  subroutine check_dft(what, rank, sign)
    character(*), intent(in) :: what
    integer, intent(in) :: rank, sign
    call prepare(what)
    call FFTW(execute_dft)(plan, signal, spectrum)
    call finish(what, rank, spectrum, direct_dft(cmplx(re, im, wide), rank, sign))
  end subroutine

  subroutine check_r2c(what, rank)
    character(*), intent(in) :: what
    integer, intent(in) :: rank
    call prepare(what)
    call FFTW(execute_dft_r2c)(plan, re, half)
    call finish(what, rank, half, half_spectrum(rank))
  end subroutine

  subroutine check_c2r(what, rank)
    character(*), intent(in) :: what
    integer, intent(in) :: rank
    call prepare(what)
    half = cmplx(half_spectrum(rank), kind=rk)
    call FFTW(execute_dft_c2r)(plan, half, out_re)
    call finish(what, rank, cmplx(out_re, 0, rk), cmplx(re, 0, wide) * product(n(:rank)))
  end subroutine

  subroutine check_r2r(what, along)
    character(*), intent(in) :: what
    integer, intent(in) :: along(:)
    call prepare(what)
    call FFTW(execute_r2r)(plan, re, out_re)
    call finish(what, size(along), cmplx(out_re, 0, rk), direct_r2r(cmplx(re, 0, wide), along))
  end subroutine

  ! The plans below transform the first two axes, and loop over the third.

  subroutine check_many_dft()
    call prepare('many_dft')
    complex_in(1, :nx, :ny, :) = signal
    call FFTW(execute_dft)(plan, complex_in, complex_out)
    call finish('many_dft', 3, complex_out(:nx, :ny, :), direct_dft(cmplx(re, im, wide), 2, FFTW_BACKWARD))
  end subroutine

  subroutine check_many_r2c()
    call prepare('many_dft_r2c')
    real_in(1, :nx, :ny, :) = re
    call FFTW(execute_dft_r2c)(plan, real_in, complex_out)
    call finish('many_dft_r2c', 3, complex_out(:bins, :ny, :), half_spectrum(2))
  end subroutine

  subroutine check_many_c2r()
    call prepare('many_dft_c2r')
    complex_in(1, :bins, :ny, :) = cmplx(half_spectrum(2), kind=rk)
    call FFTW(execute_dft_c2r)(plan, complex_in, real_out)
    call finish('many_dft_c2r', 3, cmplx(real_out(:nx, :ny, :), 0, rk), cmplx(re, 0, wide) * nx * ny)
  end subroutine

  subroutine check_many_r2r()
    call prepare('many_r2r')
    real_in(1, :nx, :ny, :) = re
    call FFTW(execute_r2r)(plan, real_in, real_out)
    call finish('many_r2r', 3, cmplx(real_out(:nx, :ny, :), 0, rk), direct_r2r(cmplx(re, 0, wide), kinds(:2)))
  end subroutine

  subroutine check_split_dft()
    call prepare('split_dft')
    call FFTW(execute_split_dft)(plan, re, im, out_re, out_im)
    call finish('split_dft', 3, cmplx(out_re, out_im, rk), direct_dft(cmplx(re, im, wide), 2, FFTW_FORWARD))
  end subroutine

  subroutine check_split_r2c()
    call prepare('split_dft_r2c')
    call FFTW(execute_split_dft_r2c)(plan, re, half_re, half_im)
    call finish('split_dft_r2c', 3, cmplx(half_re, half_im, rk), half_spectrum(2))
  end subroutine

  subroutine check_split_c2r()
    call prepare('split_dft_c2r')
    half_re = real(half_spectrum(2), rk)
    half_im = real(aimag(half_spectrum(2)), rk)
    call FFTW(execute_split_dft_c2r)(plan, half_re, half_im, out_re)
    call finish('split_dft_c2r', 3, cmplx(out_re, 0, rk), cmplx(re, 0, wide) * nx * ny)
  end subroutine
end module
