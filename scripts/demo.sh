#!/usr/bin/env bash
# Convolves by each method and checks the results: ./dev demo [IN.wav RESPONSE.wav]
source "$(dirname "$0")/lib/common.sh"

if (($# == 0)); then
    need g++
    program=$build/demo/generated
    extra=()
elif (($# == 2)); then
    for file in "$@"; do [[ -e $file ]] || die "there is no file '$file'"; done
    need g++ libsndfile1-dev
    program=$build/demo/recorded
    extra=(-DFALTUNG_HAVE_SNDFILE -lsndfile)
else
    die "usage: ./dev demo [IN.wav RESPONSE.wav]"
fi

if [[ ! -x $program || -n $(find "$root/include" "$root/examples/demo.cpp" -newer "$program") ]]; then
    mkdir -p "$build/demo"
    compile=("${CXX:-c++}" -std=c++20 -O2 -Iinclude examples/demo.cpp ${extra[@]+"${extra[@]}"})
    echo "${compile[*]}"
    (cd "$root" && "${compile[@]}" -o "$program")
fi
exec "$program" "$@"
