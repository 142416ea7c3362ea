#!/usr/bin/env bash
# Runs the textbook lessons and draws their figures in a folder: ./dev lessons [FOLDER]
source "$(dirname "$0")/lib/common.sh"

[[ $# -le 1 && ${1:-} != -* ]] || die "usage: ./dev lessons [FOLDER]; the default is build/lessons"
folder=${1:-$build/lessons}

need "${build_packages[@]}" gnuplot-nox
build_targets lessons
for source in "$root"/examples/lessons/*.cpp; do
    name=$(basename "$source" .cpp)
    printf '\n== %s\n' "$name"
    "$build/bin/lesson_$name" "$folder"
done
printf '\nThe figures are in %s; docs/lessons.md explains them.\n' "$folder"
