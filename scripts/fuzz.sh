#!/usr/bin/env bash
# Fuzzes the tool's readers under the sanitizers: ./dev fuzz [SECONDS [LIBFUZZER_OPTION...]]
source "$(dirname "$0")/lib/common.sh"

seconds=${1:-600}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || die "'$seconds' is no number of seconds"
need clang-19 libclang-rt-19-dev libfmt-dev libsndfile1-dev zlib1g-dev

work=$root/build-fuzz
mkdir -p "$work/corpus"
cli=$root/tools/faltung
clang++-19 -std=c++20 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS \
    -I "$cli" "$root/tests/tools/faltung/fuzz.cpp" "$cli"/io/descriptor.cpp "$cli"/{base,table,table/*}/*.cpp \
    "$cli"/arrays/{npy,mat_header,mat_sizes}.cpp "$cli"/audio/{comments,format,mpeg,origin,speakers,wav_header}.cpp \
    -lfmt -lsndfile -lz -o "$work/fuzz"

# One small file of each form to start from. The first byte of an input chooses the flags.
seeds=(
    '0.5\r\n# note\r\n2.5e-1'
    'Title\nGain:,2\ntime,a,"b, c"\nms,V,V\n0,1.5,2,\n5,"1,234.5",x\n10,-3,4\nTotal,1,2\n,,\n'
    'sep=;\nDatum;Zeit;\xb5V\n31.01.2024;23:59:59,5;1.234,5\n01.02.2024;00:00:00;\xe2\x88\x922\n'
    '# t (s)  a\n2024-01-31T13:05:00+01:00 1\n31 Jan 2024 1:05 PM 2\n'
    'date\ta\n1/31/24\t1\n2/1/24\t#DIV/0!\n'
    ',0,1\n0,1,2\n1,3,4\n2,5,6\n3,7,8\n4,9,0\n'
    '* Impulse Response data saved by REW\n2 // Response length\n1E-3 // Sample interval\n* Data start\n1\n2\n'
    '; c\nRadix = 16;\nCoefficient_Width = 16;\nCoefData = 00c5,\nfe2b;\n'
    'float h[] = {0.5f,\n 0.25f};'
    'Numerator:\n1\n2\nDenominator:\n1\n'
    '# name: h\n1 2\n# name: fs\n8\n'
    '{"fs": 8e3, "h": [[1, 2], [3, 4]]} /* c */'
    'H( 1) = 0.5 = H( 2)\nb0 = 1, a1 = 0;'
    'Sample rate: 1,5 kHz\nt v\n0 ms 1 mV\n1 s 2 V\n'
    'fLaC\x84\x00\x00\x0f\x00\x00\x00\x00\x01\x00\x00\x00\x03\x00\x00\x00A=b'
    '\xff\xfe1\x00,\x005\x00\n\x002\x00'
)
for i in "${!seeds[@]}"; do printf ' %b' "${seeds[i]}" >"$work/corpus/seed$i"; done
for file in "$root"/tests/tools/faltung/files/*; do
    for flags in ' ' @; do { printf %s "$flags" && head -c 600 "$file"; } >"$work/corpus/$flags${file##*/}"; done
done

"$work/fuzz" -max_total_time="$seconds" -max_len=1024 -timeout=5 -artifact_prefix="$work/" "${@:2}" "$work/corpus"
