#!/usr/bin/env bash
# run.sh LIBRARY_FOLDER INCLUDE_FOLDER: builds the Fortran programs on these libraries and include files, and runs them.
# Without gfortran it exits with 77, which CTest reports as skipped.
set -euxo pipefail
libraries=$1 includes=$2
here=$(cd "$(dirname "$0")" && pwd)
command -v gfortran || exit 77
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
fortran() { gfortran -std=f2008 -Wall -Werror -I"$includes" "$@"; }

# The .f03 files are strict Fortran 2003. They declare every function of fftw3.h but plain execute, with the same types.
printf '%s\n' 'module fftw3' 'use, intrinsic :: iso_c_binding' "include 'fftw3.f03'" "include 'fftw3l.f03'" end >fftw3.f90
fortran -std=f2003 -fsyntax-only -fc-prototypes fftw3.f90 | grep -v '#include' | "$CXX" -E -P -x c - >from_fortran.h
grep -oP '\bfftw\w+(?= \()' from_fortran.h | sort >declared
nm --dynamic --defined-only "$libraries"/libfftw3{,f,l}.so.3 | grep -oP ' T \Kfftw\w+' | grep -v '_execute$' | sort | diff - declared
{
    printf '%s\n' '#include "prototypes.hpp"' 'namespace fortran {' '#include "from_fortran.h"' '}'
    sed 's/.*/static_assert(same_prototype(fortran::&, ::&));/' declared
} >prototypes.cpp
"$CXX" -std=c++20 -fsyntax-only -I"$here" -I"$here/../../../../tools/fftw3/include" prototypes.cpp
# gfortran's prototypes do not show whether a type(C_PTR) is passed by value, as all must be.
if grep -P 'type\(C_(FUN)?PTR\)(?!, value| function)' "$includes"/*.f03; then exit 1; fi

# passes PROGRAM PREFIX KIND LIBRARY [FLAG...]. An empty comment joins tokens in gfortran's preprocessor.
passes() {
    fortran "-DFFTW(name)=$2_/**/name" -DREAL_KIND="$3" "${@:5}" "$here/checks.F90" "$here/$1.F90" direct_sums.o \
        -L"$libraries" -Wl,-rpath,"$libraries" -l"$4" -l"${4%_*}" -o "$1"
    "./$1" >output.txt || { cat output.txt; false; }
    [[ $(<output.txt) == *passed ]]
}
fortran -c "$here/direct_sums.f90"
passes modern fftwf c_float fftw3f_threads -DMODERN
passes modern fftw c_double fftw3_omp -DMODERN
passes modern fftwl c_long_double fftw3l_threads -DMODERN
passes legacy sfftw c_float fftw3f_omp -fsecond-underscore
passes legacy lfftw c_long_double fftw3l_threads
passes legacy dfftw c_double fftw3_threads
[[ $(<output.txt) == '(faltung: forward DFT of 3 x 6'* ]]
