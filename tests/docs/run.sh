#!/usr/bin/env bash
# run.sh PAGE... -- COMPILER [ARGUMENT...]: runs the C++ of the pages that state results, and compares those results.
# The arguments follow the source file, so they may name libraries.
source "$(dirname "$0")/common.sh"
status=0

while [[ $1 != -- ]]; do
    extract "$1"
    shift
done
compiler=("${@:2}")
build() { "${compiler[0]}" -I"$here" "$1" "${compiler[@]:1}" -o "$scratch/program"; }
words() { tr -s '[:space:]' ' ' | sed 's/^ //; s/ $//'; }

# All pages are compiled as one file, so that each template is instantiated once.
cat "$scratch"/*.run - <<<'int main() { return docs::run_pages(); }' >"$scratch/pages.cc"
build "$scratch/pages.cc"
"$scratch/program" || status=1

for expected in "$scratch"/*.prints; do
    source=${expected%.prints}.cpp
    build "$source"
    printed=$("$scratch/program" | words)
    stated=$(words <"$expected")
    [[ $printed != "$stated" ]] || continue
    echo "$(sed -n '1s/#line \([0-9]*\) "\(.*\)"/\2:\1/p' "$source"): stated $stated, but printed $printed"
    status=1
done
exit $status
