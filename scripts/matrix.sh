#!/usr/bin/env bash
# Tests each compiler, processor, flag and sanitizer: ./dev matrix [list | quick | ROW...]
source "$(dirname "$0")/lib/common.sh"

names=()
declare -A packages commands
row() {
    names+=("$1")
    packages[$1]=$2
    commands[$1]=${*:3}
}
source "$root/tests/matrix/rows.sh"

case ${1:-all} in
list) printf '%s\n' "${names[@]}"; exit ;;
quick) set -- "${quick_rows[@]}" ;;
all) set -- "${names[@]}" ;;
esac
needed=(g++)
for name in "$@"; do
    [[ -n ${commands[$name]:-} ]] || die "there is no row '$name'; there are: ${names[*]}"
    needed+=(${packages[$name]})
done
need $(printf '%s\n' "${needed[@]}" | sort -u)
unset FALTUNG_ISA

# optional COMMAND PACKAGE: ends the row with a note unless this program, which Debian lacks, is on the PATH.
optional() {
    have_command "$1" && return
    echo "$1 is not on the PATH; conda-forge has it in $2" >skipped
    exit 1
}

run_row() {
    local folder=$build/matrix/$1 start=$SECONDS status
    rm -rf "$folder"
    mkdir -p "$folder"
    cd "$folder"
    # Not part of a condition, where bash would ignore -e.
    set +e
    (set -ex; ${commands[$1]}) >log.txt 2>&1
    status=$?
    if ((status == 0)); then
        touch passed
        printf '%-22s passed  %4d s\n' "$1" $((SECONDS - start))
    elif [[ -e skipped ]]; then
        printf '%-22s skipped: %s\n' "$1" "$(<skipped)"
    else
        printf '%-22s FAILED  %4d s  %s\n%s\n' "$1" $((SECONDS - start)) "$folder/log.txt" "$(tail -n 25 log.txt)"
    fi
}

for name in "$@"; do
    while (($(jobs -pr | wc -l) >= jobs)); do wait -n || true; done
    run_row "$name" &
done
wait

passed=0
skipped=0
for name in "$@"; do
    [[ ! -e $build/matrix/$name/passed ]] || passed=$((passed + 1))
    [[ ! -e $build/matrix/$name/skipped ]] || skipped=$((skipped + 1))
done
echo "matrix: $passed passed, $skipped skipped, $(($# - passed - skipped)) failed"
((passed + skipped == $#))
