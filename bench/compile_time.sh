#!/usr/bin/env bash
# The time to build the quick start and an FFT at -O2, beside a one-line std::regex program. The best of three rounds counts.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export CCACHE_DISABLE=1 LC_ALL=C
TIMEFORMAT='%U %S'

printf '#include <regex>\nint main(int, char** argv) { return std::regex_search(argv[0], std::regex("a+b")); }\n' \
    >regex.cpp
printf '#include <faltung/faltung.hpp>\n' >include.cpp
cat include.cpp - >fft.cpp <<'END'
int main(int count, char**) { return faltung::fft(std::vector<std::complex<float>>(count))[0].real() > 0; }
END

# measure NAME ARGUMENT...
measure() {
    printf '%s\t' "$1"
    { time "${CXX:-c++}" -std=c++20 -O2 -I"$root/include" -c -o program.o "${@:2}" 2>&3; } 3>&2 2>&1
}

for _ in 1 2 3; do
    measure "std::regex" regex.cpp
    measure "the include alone" include.cpp
    measure "convolve on floats" "$root/examples/quick_start.cpp"
    measure "the same with faltung::kernels" -DFALTUNG_SEPARATE_KERNELS "$root/examples/quick_start.cpp"
    measure "fft on floats" fft.cpp
done >times.tsv

printf '### Compile time (%s)\n\n' "$("${CXX:-c++}" --version | sed -n 1p)"
awk -F '\t' '
    {
        split($2, parts, " ")
        seconds = parts[1] + parts[2]
        if (!($1 in best)) names[++count] = $1
        if (!($1 in best) || seconds < best[$1]) best[$1] = seconds
    }
    END {
        printf "| %-30s | seconds | / std::regex |\n", "program"
        print "| ------------------------------ | ------: | -----------: |"
        for (i = 1; i <= count; ++i)
            printf "| %-30s | %7.2f | %12.2f |\n", names[i], best[names[i]], best[names[i]] / best[names[1]]
    }' times.tsv
