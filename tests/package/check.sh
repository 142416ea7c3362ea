#!/usr/bin/env bash
# check.sh WAY BUILD_FOLDER VERSION HAS_TOOL HAS_FFTW3: depends on faltung in that way, from a scratch folder.
set -euxo pipefail
way=$1 build=$2 version=$3 has_tool=$4 has_fftw3=$5
root=$(cd "$(dirname "$0")/../.." && pwd)
quick_start=$root/examples/quick_start.cpp
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Most ways leave the kernels unoptimised, which takes half the time.
quickly=(-std=c++20 -DFALTUNG_NO_OPTIMIZE_PRAGMA)
export CXXFLAGS=${quickly[1]}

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

# The library, the tool and the FFTW interface each do their main job from this installation.
runs_main_jobs() {
    "$CXX" "${quickly[@]}" -I"$1/include" "$quick_start" -o quick_start
    prints_the_convolution ./quick_start
    if ((has_tool)); then
        printf '%s\n' 1 2 3 >x.txt
        printf '%s\n' 1 0.5 0.25 >h.txt
        "$1/bin/faltung" convolve x.txt h.txt -o y.txt
        [[ $(xargs <y.txt) == "1 2.5 4.25 2 0.75" ]]
    fi
    if ((has_fftw3)); then
        local flags
        read -ra flags < <(PKG_CONFIG_PATH=$(dirname "$(find "$1" -name fftw3.pc)") pkg-config --cflags --libs fftw3{,f,l})
        "${CC:-cc}" "$root/tests/tools/fftw3/consumer/program.c" -lfftw3{,f,l}_threads "${flags[@]}" -o on_fftw3
        [[ $(./on_fftw3) == *-faltung ]]
    fi
}

# A repository of these files as they are now, committed or not.
make_repository() {
    git init --quiet --initial-branch=main repository
    (cd "$root" && cp -R "$@" "$scratch/repository")
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit --quiet -m test
}

case $way in
find_package)
    install_to_prefix
    if ((has_tool)); then "$prefix/bin/faltung" info; fi
    build_consumer -DCMAKE_PREFIX_PATH="$prefix"
    [[ -z $(find consumer -name '*faltung_kernels.a') ]]
    ;;
kernels)
    unset CXXFLAGS
    cmake -S "$root" -B headers -DFALTUNG_BUILD_{TESTS,BENCH,EXAMPLES}=OFF
    build=headers
    install_to_prefix
    build_consumer -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build consumer --parallel 2 --target quick_start_on_kernels
    prints_the_convolution consumer/quick_start_on_kernels
    ;;
fetch_content)
    make_repository CMakeLists.txt LICENSE cmake include
    build_consumer -DREPOSITORY="file://$scratch/repository"
    ;;
git_clone)
    unset CXXFLAGS
    make_repository CMakeLists.txt LICENSE README.md cmake docs examples include tools
    git clone --quiet "file://$scratch/repository" clone
    cmake -S clone -B clone/build -DFALTUNG_BUILD_TESTS=OFF -DFALTUNG_BUILD_BENCH=OFF
    cmake --build clone/build
    cmake --install clone/build --prefix "$scratch/prefix" >/dev/null
    rm -rf clone
    runs_main_jobs "$scratch/prefix"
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
    "$CXX" "${quickly[@]}" -Ialone "$quick_start" -o quick_start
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
    mkdir tarball
    tar -xzf faltung-"$version"-*.tar.gz -C tarball --strip-components=1
    runs_main_jobs "$scratch/tarball"
    if grep -q 'CPACK_GENERATOR .*DEB' "$build/CPackConfig.cmake"; then
        dpkg-deb --contents faltung_"$version"_*.deb >deb.txt
        lists_the_package deb.txt
        dpkg-deb --extract faltung_"$version"_*.deb deb
        runs_main_jobs "$scratch/deb/usr"
        if ((has_tool)); then [[ $(dpkg-deb --field faltung_*.deb Depends) == *libsndfile* ]]; fi
        [[ $(dpkg-deb --field faltung_*.deb Depends) != *fftw* ]]
    fi
    ;;
*) exit 2 ;;
esac
