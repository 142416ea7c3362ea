#!/usr/bin/env bash
# A prepared filter in WebAssembly under Node, built with -msimd128 and without. The best of two rounds counts.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
if ! command -v em++ >/dev/null; then
    echo "WebAssembly is skipped, since em++ is not on the PATH (conda-forge has emscripten)"
    exit
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export LC_ALL=C

# build NAME FLAG...
build() {
    em++ -std=c++20 -O2 "${@:2}" -I"$root/include" -c "$root/bench/wasm/filter.cpp" -o "$1.o"
    em++ -O1 -sALLOW_MEMORY_GROWTH "$1.o" -o "$1.js"
}
build scalar
build simd -msimd128

printf '### Filtering in WebAssembly (Node %s)\n\n' "$(node --version)"
for name in scalar simd scalar simd; do node "$name.js" | sed "s/^/$name /"; done | awk '
    {
        row = sprintf("%-6s | %6d", $2, $3)
        if (!(row in seen)) rows[seen[row] = ++count] = row
        if (!(($1, row) in best) || $4 < best[$1, row]) best[$1, row] = $4
    }
    END {
        print "| type   |   taps | scalar, ns a sample | SIMD128 | ratio |"
        print "| ------ | -----: | ------------------: | ------: | ----: |"
        for (i = 1; i <= count; ++i) {
            scalar = best["scalar", rows[i]]
            simd = best["simd", rows[i]]
            printf "| %s | %19.2f | %7.2f | %5.2f |\n", rows[i], scalar, simd, scalar / simd
        }
    }'
