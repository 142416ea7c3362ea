#!/usr/bin/env bash
# check.sh WAY BUILD_FOLDER VERSION HAS_TOOL HAS_FFTW3: depends on faltung in that way, from a scratch folder.
set -euxo pipefail
way=$1 build=$2 version=$3 has_tool=$4 has_fftw3=$5
root=$(cd "$(dirname "$0")/../.." && pwd)
quick_start=$root/examples/quick_start.cpp
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

prints_the_convolution() { [[ $("$1") == "1 2.5 4.25 2 0.75 " ]]; }

# The installation is moved before use, so a path that was fixed at install time fails.
install_to_prefix() {
    cmake --install "$build" --prefix "$scratch/first" >/dev/null
    mv first "moved prefix"
    prefix="$scratch/moved prefix"
}

build_consumer() {
    cmake -S "$root/tests/package/consumer" -B consumer -DQUICK_START="$quick_start" "$@"
    cmake --build consumer
    prints_the_convolution consumer/quick_start
}

lists_the_package() {
    grep -q include/faltung/faltung.hpp "$1"
    grep -q share/faltung/faltung.hpp "$1"
    grep -q faltung-config-version.cmake "$1"
    grep -q faltung.pc "$1"
    if ((has_tool)); then grep -q 'bin/faltung$' "$1"; fi
    if ((has_fftw3)); then grep -q 'faltung/fftw3/libfftw3f.so.3$' "$1"; fi
}

case $way in
find_package)
    install_to_prefix
    if ((has_tool)); then "$prefix/bin/faltung" info; fi
    build_consumer -DCMAKE_PREFIX_PATH="$prefix"
    [[ -z $(find consumer -name '*faltung_kernels.a') ]]
    cmake --build consumer --target quick_start_on_kernels
    prints_the_convolution consumer/quick_start_on_kernels
    ;;
fetch_content)
    # A repository of the files as they are now, committed or not.
    git init --quiet --initial-branch=main repository
    cp -R "$root"/{CMakeLists.txt,LICENSE,cmake,include} repository
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit --quiet -m test
    build_consumer -DREPOSITORY="file://$scratch/repository"
    ;;
bare_copy)
    cp -R "$root/include" "$quick_start" .
    "$CXX" -std=c++20 -Iinclude quick_start.cpp -o quick_start
    prints_the_convolution ./quick_start
    ;;
single_header)
    install_to_prefix
    mkdir -p alone/faltung
    cp "$prefix/share/faltung/faltung.hpp" alone/faltung
    "$CXX" -std=c++20 -Ialone "$quick_start" -o quick_start
    prints_the_convolution ./quick_start

    printf '#include <faltung/faltung.hpp>\n#include <cstdio>\nint main() { std::puts(faltung::isa_name().data()); }\n' >isa.cpp
    "$CXX" -std=c++20 -Ialone isa.cpp -o single_isa
    sed s/faltung.hpp/isa.hpp/ isa.cpp | "$CXX" -std=c++20 -I"$root/include" -x c++ - -o usual_isa
    isa=$(./usual_isa)
    [[ $isa && $(./single_isa) == "$isa" ]]

    # The compiler sees the same code in both forms, so the kernels are the same too.
    code() { "$CXX" -std=c++20 -E -P "$@" isa.cpp | tr -s ' \n' '\n'; }
    for flag in -O2 -DFALTUNG_SEPARATE_KERNELS; do
        code $flag -Ialone >single.txt
        code $flag -I"$root/include" | cmp - single.txt
    done
    ;;
pkg_config)
    install_to_prefix
    export PKG_CONFIG_PATH=$prefix/share/pkgconfig
    [[ $(pkg-config --modversion faltung) == "$version" ]]
    printf '#include <faltung/faltung.hpp>\nstatic_assert(std::string_view(faltung::version) == "%s");\n' \
        "$version" >version.cpp
    pkg-config --cflags faltung | xargs "$CXX" -std=c++20 -DFALTUNG_SEPARATE_KERNELS -fsyntax-only version.cpp
    ;;
cpack)
    cpack --config "$build/CPackConfig.cmake" -B "$scratch"
    tar -tzf faltung-"$version"-*.tar.gz >tarball.txt
    lists_the_package tarball.txt
    if grep -q 'CPACK_GENERATOR .*DEB' "$build/CPackConfig.cmake"; then
        dpkg-deb --contents faltung_"$version"_*.deb >deb.txt
        lists_the_package deb.txt
        if ((has_tool)); then [[ $(dpkg-deb --field faltung_*.deb Depends) == *libsndfile* ]]; fi
        [[ $(dpkg-deb --field faltung_*.deb Depends) != *fftw* ]]
    fi
    ;;
*) exit 2 ;;
esac
