! The transforms of FFTW's manual as direct sums in long double, along the first axes of an array of rank 3.
module direct_sums
  use, intrinsic :: iso_c_binding, only: wide => c_long_double
  implicit none
  private
  public :: wide, direct_dft, direct_r2r

  include 'fftw3.f'
  real(wide), parameter :: pi = acos(-1.0_wide)

contains

  function direct_dft(x, rank, sign) result(y)
    complex(wide), intent(in) :: x(:, :, :)
    integer, intent(in) :: rank, sign
    complex(wide), allocatable :: y(:, :, :)
    integer :: axis, n, j, k
    y = x
    do axis = 1, rank
      n = size(x, axis)
      call multiply(y, axis, [((exp(cmplx(0, sign * 2 * pi * mod(j * k, n) / n, wide)), k = 0, n - 1), j = 0, n - 1)])
    end do
  end function

  function direct_r2r(x, kinds) result(y)
    complex(wide), intent(in) :: x(:, :, :)
    integer, intent(in) :: kinds(:)
    complex(wide), allocatable :: y(:, :, :)
    integer :: axis, n, j, k
    y = x
    do axis = 1, size(kinds)
      n = size(x, axis)
      call multiply(y, axis, [((cmplx(weight(kinds(axis), n, j, k), 0, wide), k = 0, n - 1), j = 0, n - 1)])
    end do
  end function

  ! The weight of input j in output k, both counted from 0.
  real(wide) function weight(kind, n, j, k)
    integer, intent(in) :: kind, n, j, k
    real(wide), parameter :: half = 0.5_wide
    real(wide) :: angle
    angle = 2 * pi * mod(j * k, n) / n
    select case (kind)
    case (FFTW_R2HC);    weight = merge(cos(angle), sin(angle), 2 * k <= n)
    case (FFTW_HC2R);    weight = merge(1, 2, j == 0 .or. 2 * j == n) * merge(cos(angle), sin(angle), 2 * j <= n)
    case (FFTW_DHT);     weight = cos(angle) + sin(angle)
    case (FFTW_REDFT00); weight = merge(1, 2, j == 0 .or. j == n - 1) * cos(pi * j * k / (n - 1))
    case (FFTW_REDFT01); weight = merge(1, 2, j == 0) * cos(pi * j * (k + half) / n)
    case (FFTW_REDFT10); weight = 2 * cos(pi * (j + half) * k / n)
    case (FFTW_REDFT11); weight = 2 * cos(pi * (j + half) * (k + half) / n)
    case (FFTW_RODFT00); weight = 2 * sin(pi * (j + 1) * (k + 1) / (n + 1))
    case (FFTW_RODFT01); weight = merge(1, 2, j == n - 1) * sin(pi * (j + 1) * (k + half) / n)
    case (FFTW_RODFT10); weight = 2 * sin(pi * (j + half) * (k + 1) / n)
    case (FFTW_RODFT11); weight = 2 * sin(pi * (j + half) * (k + half) / n)
    case default;        error stop 'no such kind'
    end select
  end function

  ! Multiplies each line along the axis by the matrix.
  subroutine multiply(x, axis, matrix)
    complex(wide), intent(inout) :: x(:, :, :)
    integer, intent(in) :: axis
    complex(wide), intent(in) :: matrix(size(x, axis), size(x, axis))
    integer :: i
    do i = 1, size(x, merge(2, 3, axis == 3))
      if (axis == 1) x(:, :, i) = matmul(matrix, x(:, :, i))
      if (axis == 2) x(:, :, i) = matmul(x(:, :, i), transpose(matrix))
      if (axis == 3) x(:, i, :) = matmul(x(:, i, :), transpose(matrix))
    end do
  end subroutine
end module
