# The commands of the rows that put the library inside other programs.
release_1_0=26c663d648bba501c23e369e15049d83ec95d57f

plugins() {
    local hosts=$root/tests/hosts first
    plugin() { "${@:2}" -std=c++20 "${strict[@]}" -fPIC -shared "$hosts/plugin.cpp" -o "$1.so"; }
    g++ -std=c++20 "${strict[@]}" "$hosts/plugin_host.cpp" -ldl -o host
    plugin gcc g++ -O2
    plugin gcc-debug g++ -O0 -fvisibility=hidden -fno-gnu-unique
    plugin clang clang++-19 -O0
    plugin clang-hidden clang++-19 -O0 -fvisibility=hidden
    cp gcc.so twin.so
    for first in twin gcc-debug clang clang-hidden; do ./host "./$first.so" ./gcc.so; done
    ./host ./clang.so ./clang-hidden.so

    # Without optimisation every object that the library names is emitted, and none may be unique.
    for first in "$root"/tests/release/*/api.cpp "$root/tests/matrix/conformance.cpp"; do
        g++ -std=c++20 "${strict[@]}" -DFALTUNG_NO_OPTIMIZE_PRAGMA -fPIC -shared "$first" -o all.so
        [[ -z $(nm -DC all.so | grep ' u faltung::') ]]
    done

    # Separate kernels, in a shared library of their own.
    g++ -std=c++20 "${strict[@]}" -DFALTUNG_{SEPARATE_KERNELS,NO_OPTIMIZE_PRAGMA} -fPIC -shared \
        "$root/cmake/kernels.cpp" -o libkernels.so
    g++ -std=c++20 "${strict[@]}" -DFALTUNG_SEPARATE_KERNELS "$root/examples/quick_start.cpp" ./libkernels.so -o user
    ./user

    # Beside release 1.0, which only a clone has.
    git -C "$root" cat-file -e "$release_1_0" || return 0
    git -C "$root" archive "$release_1_0" include | tar -x
    plugin old g++ -O1 -Iinclude
    ./host ./old.so ./gcc.so
    ./host ./old.so ./clang.so
}

static_data() {
    local code data bss
    g++ -std=c++20 -O2 "${strict[@]}" "$root/tests/matrix/static_data.cpp" -o program
    ./program
    read -r code data bss _ < <(size program | tail -n 1)
    ((data + bss <= 16 * 1024 && code <= 480 * 1024))
}

# link_each_way COMPILER [EMULATOR]: each kind of code, in each kind of executable that it may be part of.
link_each_way() {
    local code link pic=-fPIC
    [[ $1 != aarch64* ]] || pic+=" -fvisibility-inlines-hidden" # as docs/hosts.md says
    export QEMU_LD_PREFIX=/usr/${1%-g++}
    for code in -fno-pie -fPIE "$pic"; do
        "$1" -std=c++20 "${strict[@]}" -Wno-psabi $code -c "$root/tests/matrix/linking.cpp"
        for link in -static -no-pie -pie; do
            [[ $code != -fno-pie || $link != -pie ]] || continue
            "$1" -pthread $link linking.o -o linked
            "${@:2}" ./linked
        done
    done
}

linking() {
    link_each_way g++
    link_each_way clang++-19
    link_each_way arm-linux-gnueabihf-g++ qemu-arm
    link_each_way i686-linux-gnu-g++ qemu-i386
}

# in_both_orders LINES COMPILER...: the host's lines before the library's, and after them.
in_both_orders() {
    printf '%s\n' "$1" '#include "release/1.0/api.cpp"' >before.cpp
    printf '%s\n' '#include <faltung/faltung.hpp>' "$1" '#include "release/1.0/api.cpp"' >after.cpp
    "${@:2}" -std=c++20 "${strict[@]}" -I"$root/tests" -fsyntax-only before.cpp after.cpp
}

among_host_macros() {
    # MinGW's windows.h leaves min and max out of C++, and libstdc++ removes them once. Microsoft's do neither.
    local min_and_max=$'#define min(a, b) (((a) < (b)) ? (a) : (b))\n#define max(a, b) (((a) > (b)) ? (a) : (b))'
    in_both_orders $'#include <cstddef>\n#include <windows.h>\n'"$min_and_max" x86_64-w64-mingw32-g++-posix
    in_both_orders $'#include <QtWidgets>\n#include <X11/Xlib.h>\n#include <X11/Xutil.h>\n#include <termios.h>' \
        g++ -fPIC $(pkg-config --cflags Qt5Widgets | sed 's/-I/-isystem /g')
    # The library reads only some parts of this header, and the host must still get the others.
    in_both_orders $'#include <immintrin.h>\n[[gnu::target("f16c")]] __m256 f(__m128i h) { return _mm256_cvtph_ps(h); }' g++
}
