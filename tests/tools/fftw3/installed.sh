#!/usr/bin/env bash
# installed.sh BUILD_FOLDER: installs the FFTW interface in a scratch folder, and uses it as C and Fortran programs would.
set -euxo pipefail
consumer=$(cd "$(dirname "$0")" && pwd)/consumer
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cmake --install "$1" --prefix "$scratch/first" >/dev/null
cmake --install "$1" --prefix "$scratch/first" >/dev/null # over the links of the first time
mv first prefix
libraries=$(dirname "$(find "$scratch/prefix" -name libfftw3.so.3)")
header=$scratch/prefix/include/faltung/fftw3/fftw3.h
cc=${CC:-cc}

# Nothing under FFTW's names lies where compilers, the loader, CMake or pkg-config look by themselves.
[[ -z $(find prefix \( -name 'libfftw3*' -o -iname 'fftw3*.*' \) -not -path '*/faltung/fftw3/*') ]]

# Each library defines what the header declares, the Fortran 77 subroutines for most of those, and nothing else.
no_subroutine='malloc|alloc_|free|alignment_of|guru64|_file|_string|[fs]print|callback|thread_safe|version|_cc|optim'
declare -A fortran_prefix=([fftw3]=d [fftw3f]=s [fftw3l]=l)
exports() { nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort; }
for precision in '' f l; do
    library=$libraries/libfftw3$precision
    "$cc" -E -P "$header" | grep -oE "\bfftw${precision}_\w+ ?(\([^*]|\[\])" | grep -oE '^\w+' >in_c
    (($(wc -l <in_c) > 70))
    grep -vE "$no_subroutine" in_c | sed -E "s/^[a-z]+(.*)/${fortran_prefix[fftw3$precision]}fftw\1_/; p; s/$/_/" >in_fortran
    sort in_c in_fortran >declared
    exports --dynamic "$library.so.3" | diff - declared
    exports "$library.a" | diff - declared
    for twin in threads omp; do
        exports --dynamic "${library}_$twin.so.3" | diff - <(grep thread declared)
        [[ -z $(exports "${library}_$twin.a") ]]
    done
done

runs_on_faltung() { [[ $("$@") == fftw-3.3.10-faltung ]]; }
strict=(-pedantic -Wall -Wextra -Werror)
twins=(-lfftw3_threads -lfftw3f_threads -lfftw3l_omp)

read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs fftw3 fftw3f fftw3l)
"$cc" -std=c99 "${strict[@]}" "$consumer/program.c" "${twins[@]}" "${flags[@]}" -o plain
runs_on_faltung ./plain
"$CXX" -std=c++11 "${strict[@]}" -x c++ "$consumer/program.c" "${flags[@]}" -o as_cxx
runs_on_faltung ./as_cxx

read -ra flags < <(PKG_CONFIG_PATH=$libraries/../../pkgconfig pkg-config --static --cflags --libs faltung-fftw3{,f,l})
"$cc" -std=c99 "${strict[@]}" -DWITH_COMPLEX_H -static "$consumer/program.c" "${twins[@]}" "${flags[@]}" -o static
runs_on_faltung ./static

cmake -S "$consumer" -B consumer -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build consumer
runs_on_faltung consumer/shared
runs_on_faltung consumer/static

# The libraries' folder is a prefix for builds that know only FFTW. The prefix of faltung itself offers them nothing.
cmake -S "$consumer/unchanged" -B unasked -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null 2>&1 || true
found=$(grep ^FFTW3_DIR unasked/CMakeCache.txt)
[[ $found != *faltung* ]]
cmake -S "$consumer/unchanged" -B unchanged -DCMAKE_PREFIX_PATH="$libraries"
cmake --build unchanged
for program in targets variables found by_pkgconfig; do runs_on_faltung unchanged/$program; done
"$cc" "$consumer/program.c" -I"$libraries/include" -L"$libraries/lib" "${twins[@]}" -lfftw3{,f,l} -o configured
LD_LIBRARY_PATH=$libraries/lib runs_on_faltung ./configured

if command -v gfortran; then
    for file in fftw3.f fftw3.f03 fftw3l.f03; do [[ -f $(dirname "$header")/$file ]]; done
    read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --static --cflags --libs fftw3 fftw3f)
    gfortran -static "$consumer/program.f" "${flags[@]}" -o fixed_form
    ./fixed_form >output.txt
    [[ $(<output.txt) == right ]]
fi

# Where FFTW is installed, a program that was built on it switches without a word from the loader.
if "$cc" "$consumer/program.c" "${twins[@]}" -lfftw3 -lfftw3f -lfftw3l -o on_fftw; then
    [[ $(./on_fftw) == fftw-3* ]]
    [[ $(LD_LIBRARY_PATH=$libraries ./on_fftw 2>&1) == fftw-3.3.10-faltung ]]
fi
