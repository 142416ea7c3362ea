#!/usr/bin/env bash
# Measures speed beside the peers and draws the charts: ./dev bench [NAME [TABLE...]]
source "$(dirname "$0")/lib/common.sh"

suites=()
for source in "$root"/bench/*_bench.cpp; do suites+=("$(basename "$source" _bench.cpp)"); done
declare -A scripts=([compile]=compile_time.sh [wasm]=wasm.sh)
suites+=(compile wasm)
if (($#)); then
    [[ " ${suites[*]} " == *" $1 "* ]] || die "there is no benchmark '$1'; there are: ${suites[*]}"
    suites=("$1")
    shift
fi

need "${build_packages[@]}" "${bench_packages[@]}"
want "${peer_packages[@]}"
if [[ ${suites[*]} == mpi ]]; then
    need "${mpi_packages[@]}" libfftw3-mpi-dev
elif [[ " ${suites[*]} " == *" mpi "* ]] && ! install_missing "${mpi_packages[@]}" libfftw3-mpi-dev; then
    mapfile -t suites < <(printf '%s\n' "${suites[@]}" | grep -vx mpi)
fi
targets=()
for suite in "${suites[@]}"; do [[ -n ${scripts[$suite]:-} ]] || targets+=("${suite}_bench"); done
if ((${#targets[@]})); then build_targets "${targets[@]}" >&2; fi

mkdir -p "$build/results"
cd "$build/results"
if [[ ! -e float.wisdom && ${#targets[@]} -gt 0 ]]; then
    echo "The first run takes minutes longer, while FFTW measures its plans. Keep the machine idle: on a busy one" >&2
    echo "FFTW picks slow plans, and keeps them until you delete $PWD/*.wisdom." >&2
fi
for suite in "${suites[@]}"; do
    script=${scripts[$suite]:-}
    if [[ -n $script ]]; then
        bash "$root/bench/$script"
    elif [[ $suite == mpi ]]; then
        use_local_ranks
        "${mpiexec[@]}" 2 "$build/bin/mpi_bench" "$@"
    else
        "$build/bin/${suite}_bench" "$@"
    fi
    echo
done

# The charts show the latest run of each table.
if [[ -e filter-float.tsv ]]; then gnuplot "$root/bench/plots/crossover.gp"; fi
if [[ -e realtime-calls.tsv ]]; then gnuplot "$root/bench/plots/calls.gp"; fi
cat {filter,oneshot,complex,real}-{float,double}.summary >headline.tsv 2>/dev/null || true
if [[ -s headline.tsv ]]; then gnuplot "$root/bench/plots/headline.gp"; fi
echo "The figures and charts are in $PWD" >&2
