#!/usr/bin/env bash
# Runs Debian's programs on FFTW and on faltung's stand-in, and compares the results and the times.
source "$(dirname "$0")/lib/common.sh"

need "${build_packages[@]}" python3-pyfftw aubio-tools libvips-tools jconvolver quantum-espresso{,-data} \
    mpb-mpi "${mpi_packages[@]}"
build_targets faltung-fftw3 >/dev/null
ours=$build/lib/fftw3
helpers=$root/tests/tools/fftw3/clients
python=/usr/bin/python3 # Debian's, for which its pyFFTW is built

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mkdir FFTW faltung
$python "$helpers/files.py" make

use_local_ranks
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

# run SIDE COMMAND...: runs it in the folder SIDE, checks which libraries the loader took, and prints its seconds.
# A client that times itself leaves them in the file `seconds`.
run() (
    cd "$1"
    rm -f loader.* seconds
    unset LD_LIBRARY_PATH
    if [[ $1 == faltung ]]; then export LD_LIBRARY_PATH=$ours; fi
    start=$(date +%s%N)
    LD_DEBUG=libs LD_DEBUG_OUTPUT=loader "${@:2}" >output.txt 2>errors || die "$2 failed on $1: $(cat errors)"
    end=$(date +%s%N)

    loaded=$(sed -n 's|.*calling init: \(.*\)/libfftw3[^/]*$|\1|p' loader.* | sort -u)
    if [[ $1 == faltung ]]; then [[ $loaded == "$ours" ]]; else [[ -n $loaded && $loaded != *"$ours"* ]]; fi ||
        die "$2 should have run on $1, but its FFTW came from '$loaded'"
    cat seconds 2>/dev/null || echo "$((end - start))e-9"
)

# client LABEL RESULT LIMIT COMMAND...: LIMIT is the relative difference allowed; see files.py.
client() {
    local on_fftw on_faltung difference
    on_fftw=$(run FFTW "${@:4}")
    on_faltung=$(run faltung "${@:4}")
    difference=$($python "$helpers/files.py" compare {FFTW,faltung}/"$2" "$3") || die "$1: the results differ"
    awk -v label="$1" -v a="$on_fftw" -v b="$on_faltung" -v difference="$difference" \
        'BEGIN { printf "| %-32s | %6.3f | %7.3f | %5.2fx | %10s |\n", label, a, b, a / b, difference }'
}

echo "Seconds of one run, with the program's start and its planning unless stated."
printf '| %-32s | %6s | %7s | %6s | %10s |\n|---|--:|--:|--:|--:|\n' Client FFTW faltung Speed Difference
client 'pyFFTW, 270 different transforms' result.npz 1e-6 $python "$helpers/with_pyfftw.py" variety
client 'pyFFTW, execution alone' result.npz 1e-6 $python "$helpers/with_pyfftw.py" steady
client aubiomfcc output.txt 1e-5 aubiomfcc --bufsize 2048 --hopsize 256 ../sound.wav
client 'vips fwfft' spectrum.v 1e-6 vips fwfft ../image.pgm spectrum.v
client 'vips invfft' image.v 1e-6 vips invfft spectrum.v image.v --real
client fconvolver wet.wav 1e-5 fconvolver ../room.conf ../sound.wav wet.wav
client 'pw.x, energies of silicon' pwscf.xml 1e-9 "${mpiexec[@]}" 1 pw.x -in "$helpers/silicon.in"
[[ -e $ours/libfftw3_mpi.so.3 ]] || die "mpb-mpi needs faltung's libfftw3_mpi, which has not been built"
client 'mpb-mpi, bands on two ranks' frequencies.dat 1e-7 "${mpiexec[@]}" 2 mpb-mpi "$helpers/diamond.ctl"
