#!/usr/bin/env bash
# installed.sh BUILD_FOLDER MPIEXEC...: installs FFTW's MPI interface in a scratch folder, and uses it on two ranks.
set -euxo pipefail
consumer=$(cd "$(dirname "$0")" && pwd)/consumer
on_two_ranks=("${@:2}" 2)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cmake --install "$1" --prefix "$scratch/first" >/dev/null
mv first prefix
[[ -f prefix/include/faltung/mpi.hpp ]]
libraries=$(dirname "$(find "$scratch/prefix" -name libfftw3_mpi.so.3)")

# Each library defines what the header declares and what the Fortran files bind, and nothing else.
exports() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
mpicc -E -P "$libraries/include/fftw3-mpi.h" >header
for precision in '' f l; do
    grep -ohE "\bfftw${precision}_mpi_\w+" header "$libraries"/include/*-mpi.f03 | sort -u >declared
    (($(grep -vc _f03 declared) == 37))
    exports --dynamic "$libraries/libfftw3${precision}_mpi.so.3" | diff - declared
    exports "$libraries/libfftw3${precision}_mpi.a" | diff - declared
done

runs_on_faltung() { [[ $("${on_two_ranks[@]}" "$1" 2>&1) == fftw-3.3.10-faltung ]]; }
ours=(-I"$libraries/include" -L"$libraries/lib" "-Wl,-rpath,$libraries")

# The order of the two shared libraries does not matter.
mpicc -std=c99 -pedantic -Wall -Wextra -Werror "$consumer/program.c" "${ours[@]}" -lfftw3 -lfftw3_mpi -o plain
runs_on_faltung ./plain

cmake -S "$consumer" -B consumer -DCMAKE_PREFIX_PATH="$libraries;$scratch/prefix"
cmake --build consumer
runs_on_faltung consumer/shared
runs_on_faltung consumer/static

if command -v gfortran && command -v mpifort; then
    mpifort -std=f2008 "$consumer/program.f90" "${ours[@]}" -lfftw3_mpi -lfftw3 -o fortran
    [[ $("${on_two_ranks[@]}" ./fortran) == right ]]
fi

# Where FFTW's own is installed, a program that was built on it switches without a word from the loader.
if mpicc "$consumer/program.c" -lfftw3_mpi -lfftw3 -o on_fftw; then
    LD_LIBRARY_PATH=$libraries runs_on_faltung ./on_fftw
fi
