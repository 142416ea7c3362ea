#!/usr/bin/env bash
# The time to build small programs at -O2, beside a one-line std::regex program. The best of three rounds counts.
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
cat include.cpp - >plug_in.cpp <<'END'
void play(std::vector<float>& response, std::span<float*> channels, std::span<std::complex<float>> bins) {
    response = faltung::resample(response, 44100, 48000);
    faltung::MatrixConvolver<float> reverb(2, 2, {{0, 0, response}, {1, 1, response}});
    reverb.process(channels.data(), channels.data(), 2048);
    faltung::RealFftPlan<float>(2048).forward({channels[0], 2048}, bins);
}
END

# measure NAME ARGUMENT...
measure() {
    printf '%s\t' "$1"
    { time "${CXX:-c++}" -std=c++20 -O2 -I"$root/include" -c -o program.o "${@:2}" 2>&3; } 3>&2 2>&1
}

for _ in 1 2 3; do
    measure "std::regex" regex.cpp
    for how in "headers alone:" "faltung::kernels:-DFALTUNG_SEPARATE_KERNELS"; do
        measure "include, ${how%:*}" include.cpp ${how##*:}
        measure "convolve, ${how%:*}" "$root/examples/quick_start.cpp" ${how##*:}
        measure "fft, ${how%:*}" fft.cpp ${how##*:}
        measure "plug-in, ${how%:*}" plug_in.cpp ${how##*:}
    done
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
