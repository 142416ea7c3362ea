#!/usr/bin/env bash
# check.sh FOLDER: the rules of docs/architecture.md for the private headers in FOLDER/detail.
set -euo pipefail
cd "$1"
order=(base simd kernels dispatch core fft convolution design stream multirate spectral precompiled distributed)
plain_options=(options.hpp array_layout.hpp) # the only public headers that a private one may include
most_files=22
status=0

fault() {
    echo "$*"
    status=1
}

declare -A rank
for i in "${!order[@]}"; do rank[${order[i]}]=$i; done

topic_of() {
    local path=${1#detail/}
    topic=${path%%/*}
}

# includes_of FILE: the library's headers that it includes, as paths from FOLDER.
includes_of() {
    sed -n 's/^#include "\(.*\)".*/\1/p' "$1" | (cd "$(dirname "$1")" && xargs -r realpath --relative-to="$OLDPWD")
    sed -n 's|^#include <faltung/\(.*\)>.*|\1|p' "$1"
}

# check_includes FILE ORIGIN: ORIGIN also reaches whatever a public header includes.
check_includes() {
    local target topic limit
    topic_of "$2"
    limit=${rank[$topic]}
    for target in $(includes_of "$1"); do
        topic_of "$target"
        if [[ " ${plain_options[*]} " == *" $target "* ]]; then
            check_includes "$target" "$2"
        elif [[ $target != detail/* ]]; then
            fault "$2 reaches the public header $target"
        elif ((${rank[$topic]:-0} > limit)); then
            fault "$2 reaches $target, which lies below it"
        fi
    done
}

for file in $(find detail -name '*.hpp'); do
    topic_of "$file"
    if [[ -n ${rank[$topic]:-} ]]; then check_includes "$file" "$file"; else fault "$file is in no known folder"; fi
done
# Only mpi.hpp may need MPI, and no header includes it.
for file in $(grep -rlE '^#include [<"](faltung/)?mpi\.h|^#include .*distributed/' .); do
    [[ $file == ./mpi.hpp || $file == ./detail/distributed/* ]] || fault "$file needs MPI"
done
for name in $(find detail -name '*.hpp' | sed 's|.*/||' | sort | uniq -d); do fault "two headers are named $name"; done
for folder in $(find detail -type d); do
    count=$(find "$folder" -maxdepth 1 -type f | wc -l)
    ((count <= most_files)) || fault "$folder holds $count files"
done
exit $status
