# The rows of `./dev matrix`. Each runs in an empty folder of its own, and stops at the first command that fails.
#   row NAME "DEBIAN PACKAGES" COMMAND...

# The language standard matters only to the front end, so the C++23 rows save the time of optimising.
libcxx19="clang-19 libc++-19-dev libc++abi-19-dev"
mingw="g++-mingw-w64-x86-64-posix wine wine64"
row gcc11               "g++-11"    native g++-11 -std=c++20 -O2
row gcc11-c++23         "g++-11"    native g++-11 -std=c++23 -O0 -DFALTUNG_NO_OPTIMIZE_PRAGMA
row gcc12               "g++-12"    native g++-12 -std=c++20 -O2
row gcc12-c++23         "g++-12"    native g++-12 -std=c++23 -O0 -DFALTUNG_NO_OPTIMIZE_PRAGMA
row clang14             "clang-14"  native clang++-14 -std=c++20 -O2
row clang14-c++23       "clang-14"  native clang++-14 -std=c++2b -O0
row clang14-libc++      "clang-14"  with_libcxx14 -std=c++20 -O2
row clang14-libc++-c++23 "clang-14" with_libcxx14 -std=c++2b -O0
row clang19             "clang-19"  native clang++-19 -std=c++20 -O2
row clang19-c++23       "clang-19"  native clang++-19 -std=c++23 -O0
row clang19-libc++      "$libcxx19" native clang++-19 -std=c++20 -O2 -stdlib=libc++
row clang19-libc++-c++23 "$libcxx19" native clang++-19 -std=c++23 -O0 -stdlib=libc++
row newest-gcc          ""          from_conda gxx_linux-64 g++
row newest-clang        ""          from_conda clangxx clang++

row arm64               "g++-aarch64-linux-gnu qemu-user" on_arm64
row arm32               "g++-arm-linux-gnueabihf qemu-user" on_arm32
row arm32-neon          "g++-arm-linux-gnueabihf qemu-user" on_arm32_neon arm-linux-gnueabihf-g++ -Wno-psabi
row clang-arm32-neon    "clang-19 g++-arm-linux-gnueabihf qemu-user" on_arm32_neon clang++-19 --target=armv7a-linux-gnueabihf
row arm32-mixed-flags   "g++-arm-linux-gnueabihf qemu-user" mixed_flags_on_arm32
row i686                "g++-i686-linux-gnu qemu-user" on_i686
row wasm                ""          on_node
row mingw               "$mingw"    on_windows -O2
row mingw-avx           "$mingw"    on_windows -O2 -DFALTUNG_MINGW_AVX -Wa,-muse-unaligned-vector-move
row old-cpus            "g++ qemu-user" on_old_cpus

bare_metal="gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib qemu-system-arm"
row cortex-m7           "$bare_metal" on_cortex_m 40 -Os -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-d16
row cortex-m7-all       "$bare_metal" on_cortex_m 40 -O2 -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-sp-d16 -DEVERYTHING
row cortex-m7-soft      "$bare_metal" on_cortex_m 40 -O2 -mcpu=cortex-m7 -mfloat-abi=soft
row cortex-m4           "$bare_metal" on_cortex_m 40 -O2 -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16
row cortex-m0           "$bare_metal" on_cortex_m 44 -Os -mcpu=cortex-m0 -DEVERYTHING # its arithmetic is all software
row cortex-m7-pedal     "$bare_metal" pedal_on_cortex_m

row O0                  "g++"       native g++ -std=c++20 -O0 -D_GLIBCXX_ASSERTIONS
row clang-O0            "clang-19"  native clang++-19 -std=c++20 -O0
row march-native        "g++"       native g++ -std=c++20 -O3 -march=native
row clang-march-native  "clang-19"  native clang++-19 -std=c++20 -O3 -march=native
row fast-math           "g++"       native g++ -std=c++20 -O2 -ffast-math
row clang-fast-math     "clang-19"  native clang++-19 -std=c++20 -O2 -ffast-math
row no-exceptions       "g++"       without_exceptions g++ -std=c++20 -O2
row clang-no-exceptions "clang-14"  without_exceptions clang++-14 -std=c++20 -O0
row headers             "g++"       each_header_alone
row mixed-flags         "g++ qemu-user" mixed_flags
row plugins             "g++ clang-19 git" plugins
row static-data         "g++"       static_data
row linking             "g++ clang-19 g++-arm-linux-gnueabihf g++-i686-linux-gnu qemu-user" linking
row linking-arm64       "g++-aarch64-linux-gnu qemu-user" link_each_way aarch64-linux-gnu-g++ qemu-aarch64
row host-macros         "g++ g++-mingw-w64-x86-64-posix qtbase5-dev libx11-dev pkg-config" among_host_macros

row asan                "g++"       native g++ -std=c++20 -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
row tsan                "g++"       native g++ -std=c++20 -O1 -g1 -fsanitize=thread
unit="${build_packages[*]} ${tool_packages[*]} ${test_packages[*]}"
row unit-asan           "$unit"     unit_tests asan
row unit-tsan           "$unit"     unit_tests tsan
row package-kernels     "${build_packages[*]}" env CXX=g++ bash "$root/tests/package/check.sh" kernels - - 0 0
row git-clone           "$unit"     env CXX=g++ bash "$root/tests/package/check.sh" git_clone - - 1 1

quick_rows=(arm64 clang19 headers cortex-m7 clang-no-exceptions linking-arm64) # the longest first

warnings=(-Wall -Wextra -Wshadow -Wconversion -Werror)
strict=("${warnings[@]}" -pthread -I"$root/include")
source "$root/tests/matrix/host_rows.sh"
source "$root/tests/matrix/cortex_m/row.sh"

compile() { "$@" "${strict[@]}" "$root/tests/matrix/conformance.cpp" -o conformance.exe; }

# on_each_isa "ISA..." COMMAND...: FALTUNG_ISA is a cap, so a machine without a set runs the next one down.
on_each_isa() {
    local isa
    for isa in $1; do FALTUNG_ISA=$isa "${@:2}"; done
}

native() {
    compile "$@"
    case $(uname -m) in
    x86_64) on_each_isa "avx512 avx2 sse2 portable" ./conformance.exe ;;
    *) on_each_isa "neon portable" ./conformance.exe ;;
    esac
}

# from_conda PACKAGE COMPILER. The program takes along its standard library, which is newer than the system's.
from_conda() {
    local compiler
    compiler=$(uname -m)-conda-linux-gnu-$2
    optional "$compiler" "$1"
    native "$compiler" -std=c++20 -O2 -static-libstdc++ -static-libgcc
}

# Debian installs one libc++ at a time, so version 14 is only unpacked here.
with_libcxx14() {
    apt-get -qq download libc++-14-dev libc++1-14 libc++abi-14-dev libc++abi1-14 libunwind-14
    local package llvm=$PWD/libcxx/usr/lib/llvm-14
    for package in *.deb; do dpkg-deb --extract "$package" libcxx; done
    export LD_LIBRARY_PATH=$llvm/lib
    native clang++-14 "$@" -nostdinc++ -isystem "$llvm/include/c++/v1" -nostdlib++ -L"$llvm/lib" \
        -l:libc++.so.1 -l:libc++abi.so.1
}

on_arm64() {
    compile aarch64-linux-gnu-g++ -std=c++20 -O2 -static
    qemu-aarch64 ./conformance.exe neon
    FALTUNG_ISA=portable qemu-aarch64 ./conformance.exe portable
}

# GCC notes each place where it passes arguments otherwise than version 6 did.
on_arm32() {
    compile arm-linux-gnueabihf-g++ -std=c++20 -O2 -static -Wno-psabi
    qemu-arm ./conformance.exe portable
}

on_arm32_neon() {
    compile "$@" -std=c++20 -O2 -static -mfpu=neon-vfpv4
    qemu-arm -cpu cortex-a7 ./conformance.exe neon
    FALTUNG_ISA=portable qemu-arm -cpu cortex-a7 ./conformance.exe portable
}

# Files that differ in -mfpu, in either order; and separate kernels that lack the NEON which their users have.
mixed_flags_on_arm32() {
    local gcc=(arm-linux-gnueabihf-g++ -std=c++20 "${strict[@]}" -Wno-psabi -static) files
    local source=$root/tests/matrix/mixed_flags.cpp neon=-mfpu=neon-vfpv4
    "${gcc[@]}" -O1 -c "$source" -o plain.o
    "${gcc[@]}" -O1 -c "$source" -DWIDE $neon -o wide.o
    "${gcc[@]}" -DFALTUNG_SEPARATE_KERNELS -c "$root/cmake/kernels.cpp" -o kernels.o
    "${gcc[@]}" -DFALTUNG_SEPARATE_KERNELS -c "$source" $neon -o user.o
    "${gcc[@]}" -DFALTUNG_SEPARATE_KERNELS -c "$source" -DWIDE $neon -o wide_user.o
    for files in "plain.o wide.o" "wide.o plain.o" "user.o wide_user.o kernels.o"; do
        "${gcc[@]}" $files -o mixed
        qemu-arm ./mixed
    done
}

on_i686() {
    compile i686-linux-gnu-g++ -std=c++20 -O2 -static
    qemu-i386 -cpu pentium3 ./conformance.exe portable
    qemu-i386 -cpu coreduo ./conformance.exe sse2
    qemu-i386 -cpu max ./conformance.exe avx2
}

# Without threads, and on the default stack. The optimiser that comes with conda-forge's Emscripten is too old for -O2.
on_node() {
    optional em++ emscripten
    em++ -std=c++20 -O2 -msimd128 "${warnings[@]}" -I"$root/include" -c "$root/tests/matrix/conformance.cpp"
    em++ -O1 -sALLOW_MEMORY_GROWTH -sSTACK_OVERFLOW_CHECK=2 conformance.o -o conformance.js
    node conformance.js wasm
}

on_windows() {
    compile x86_64-w64-mingw32-g++-posix -std=c++20 -static "$@"
    export WINEPREFIX=$PWD/wine WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" DISPLAY=
    on_each_isa "avx512 avx2 sse2 portable" wine ./conformance.exe
    wineserver --wait
    rm -rf "$WINEPREFIX"
}

on_old_cpus() {
    compile g++ -std=c++20 -O2
    qemu-x86_64 -cpu qemu64 ./conformance.exe sse2
    qemu-x86_64 -cpu SandyBridge ./conformance.exe sse2
    qemu-x86_64 -cpu Haswell ./conformance.exe avx2
    FALTUNG_ISA=avx512 qemu-x86_64 -cpu qemu64 ./conformance.exe sse2
}

without_exceptions() {
    native "$@" -fno-exceptions -fno-rtti
    local status=0
    ulimit -c 0
    ./conformance.exe bad-call 2>message.txt || status=$?
    ((status == 128 + 6)) # aborted
    grep '^faltung::circular_convolve: ' message.txt
}

each_header_alone() {
    local header order headers=("$root"/include/faltung/*.hpp) check=(g++ -std=c++20 "${strict[@]}" -Wpedantic -fsyntax-only)
    if have_command mpicxx; then
        local folder
        for folder in $(mpicxx --showme:incdirs); do check+=(-isystem "$folder" -DOMPI_SKIP_MPICXX); done
    else
        mapfile -t headers < <(printf '%s\n' "${headers[@]}" | grep -v '/mpi\.hpp$')
    fi
    for header in "${headers[@]##*/}"; do
        printf '#include <faltung/%s>\n' "$header" "$header" >alone.cpp
        "${check[@]}" alone.cpp
    done
    # And all of them, in both orders: a private name in one may be shadowed in another.
    for order in cat tac; do
        printf '#include <faltung/%s>\n' "${headers[@]##*/}" | $order >all.cpp
        "${check[@]}" all.cpp
    done
}

mixed_flags() {
    local compile=(g++ -std=c++20 -O2 "${strict[@]}" -c "$root/tests/matrix/mixed_flags.cpp")
    "${compile[@]}" -o plain.o
    "${compile[@]}" -DWIDE -mavx2 -mfma -o wide.o
    g++ -pthread plain.o wide.o -o plain_first
    g++ -pthread wide.o plain.o -o wide_first
    on_each_isa "avx512 avx2 sse2 portable" ./plain_first
    on_each_isa "avx512 avx2 sse2 portable" ./wide_first
    # The linker keeps the first copy of any inline function, the standard library's too, so the plain file leads.
    qemu-x86_64 -cpu qemu64 ./plain_first

    # No kernel may have the same name in both files.
    nm -C --defined-only plain.o | cut -c 20- | grep '::sse2::' | sort -u >plain.txt
    nm -C --defined-only wide.o | cut -c 20- | grep '::sse2::' | sort -u >wide.txt
    [[ -z $(comm -12 plain.txt wide.txt) ]]
}

unit_tests() {
    configure "$1"
    cmake --build "$root/build-$1" --parallel "$jobs"
    ctest --test-dir "$root/build-$1" --parallel "$jobs" --output-on-failure --no-tests=error --label-regex unit
}
