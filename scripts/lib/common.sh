# What the scripts share. It leaves the working folder alone, so that the user's relative paths keep their meaning.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$root/build
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

build_packages=(g++ cmake ninja-build)
tool_packages=(libsndfile1-dev libmatio-dev libcli11-dev libfmt-dev gnuplot-nox)
test_packages=(catch2 file git pkg-config)
bench_packages=(libbenchmark-dev gnuplot-nox)
peer_packages=(libfftw3-dev libopencv-imgproc-dev libzita-convolver-dev libsoxr-dev libvolk2-dev)
mpi_packages=(libopenmpi-dev openmpi-bin)
lint_packages=(clang-19 clang-format-19 clang-tidy-19)

die() {
    echo "dev: $*" >&2
    exit 1
}

have_command() { command -v "$1" >/dev/null; }

have_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${CXX:-c++}" -E -x c++ - >/dev/null 2>&1
}

# Whether what the Debian package provides is here, however it was installed.
have() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]] && return
    case $1 in
    g++) have_command "${CXX:-c++}" ;;
    ninja-build) have_command ninja ;;
    gnuplot-nox) have_command gnuplot ;;
    libopenmpi-dev) have_command mpicxx ;;
    openmpi-bin) have_command mpiexec ;;
    qemu-user) have_command qemu-x86_64 ;;
    g++-aarch64-linux-gnu) have_command aarch64-linux-gnu-g++ ;;
    g++-arm-linux-gnueabihf | g++-i686-linux-gnu) have_command "${1#g++-}-g++" ;;
    catch2) have_header catch2/catch.hpp || have_header catch2/catch_all.hpp ;;
    libsndfile1-dev) have_header sndfile.h ;;
    libsoxr-dev) have_header soxr.h ;;
    libvolk2-dev) have_header volk/volk.h ;;
    libmatio-dev) have_header matio.h ;;
    libcli11-dev) have_header CLI/CLI.hpp ;;
    libfmt-dev) have_header fmt/core.h ;;
    libbenchmark-dev) have_header benchmark/benchmark.h ;;
    libfftw3-dev) have_header fftw3.h ;;
    libfftw3-mpi-dev) have_header fftw3-mpi.h ;;
    libeigen3-dev) have_header eigen3/signature_of_eigen3_matrix_library ;;
    libstb-dev) have_header stb/stb_image.h ;;
    libzita-convolver-dev) have_header zita-convolver.h ;;
    *) have_command "$1" ;;
    esac
}

# Installs the packages that are missing on Debian and its kin. Elsewhere it names them and fails.
install_missing() {
    local missing=() as_root=() package
    for package in "$@"; do have "$package" || missing+=("$package"); done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then as_root=(sudo); fi
    if have_command apt-get && { ((EUID == 0)) || have_command sudo; }; then
        echo "dev: installing ${missing[*]}" >&2
        local apt=(${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0)
        "${apt[@]}" update >&2 || true # one unreachable source need not stop the rest
        "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null && return
    fi
    echo "dev: missing, by their Debian names: ${missing[*]}" >&2
    return 1
}

# need PACKAGE...: stops without them. want PACKAGE...: goes on without them.
need() { install_missing "$@" || die "install them and run this again"; }
want() { install_missing "$@" || echo "dev: going on without them" >&2; }

# Keeps Open MPI's ranks on this machine, talking over shared memory and loopback. Containers run them as root.
use_local_ranks() {
    export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_osc=sm OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    mpiexec=(mpiexec --oversubscribe -n)
}

# configure PRESET [OPTION...]. It runs every time, so that newly installed packages are found.
configure() { (cd "$root" && cmake --preset "$@" --log-level=WARNING >/dev/null); }

# build_targets [TARGET...]: those of the default preset, or all of them.
build_targets() {
    configure default
    cmake --build "$build" --parallel "$jobs" --target "${@:-all}"
}
