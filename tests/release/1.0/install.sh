#!/usr/bin/env bash
# install.sh SOURCE_FOLDER: the headers install without a build, and a project then finds them.
set -euxo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cmake -S "$1" -B "$scratch/b" -DFALTUNG_BUILD_TESTS=OFF -DFALTUNG_BUILD_BENCH=OFF -DFALTUNG_BUILD_EXAMPLES=OFF
cd "$scratch"
cmake --install b --prefix "$scratch/prefix" >/dev/null
[[ -f prefix/share/pkgconfig/faltung.pc ]]
[[ -z $(find prefix -name '*fftw*') ]] # no package may point at libraries that are not there

mkdir user
cat >user/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(user CXX)
find_package(faltung 1.0 REQUIRED)
add_executable(user main.cpp)
target_link_libraries(user PRIVATE faltung::faltung)
END
cat >user/main.cpp <<'END'
#include <faltung/faltung.hpp>
int main() { return faltung::next_fast_size(97) == 100 ? 0 : 1; }
END
cmake -S user -B user/b -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build user/b
user/b/user
