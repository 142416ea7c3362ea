#!/usr/bin/env bash
# tool.sh PROGRAM: every command and flag that release 1.1 added to the tool, and the new kinds of file that it wrote.
set -uo pipefail
program=$(realpath "$1")
written=$(cd "$(dirname "$0")" && pwd)/written
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
export LC_ALL=C
held=0
broken=0

faltung() { "$program" "$@" 2>>notes.txt; }

# expect WANT GOT
expect() {
    if [[ $1 == "$2" ]]; then
        held=$((held + 1))
        return
    fi
    broken=$((broken + 1))
    printf 'line %s: wanted "%s", but got "%s"\n%s\n' "${BASH_LINENO[0]}" "$1" "$2" "$(tail -n 1 notes.txt)"
}

# values [COLUMN]: that column of a table, or its last, to three decimals and on one line.
values() {
    awk -F , -v column="${1:-0}" '
        $1 ~ /^-?[0-9]/ { value = sprintf("%.3f", $(column ? column : NF)) + 0; printf "%s%g", count++ ? " " : "", value ? value : 0 }'
}
nth() { values "${2:-}" | cut -d ' ' -f "$1"; }
count() { values | awk '{ print NF }'; }
# convolved ARGUMENT...: the last signal of the result.
convolved() { faltung convolve "$@" -o - --type csv | values; }

printf '1\n' >one.txt
printf '0.5\n-0.25\n0.125\n' >x.txt
printf '3\n-4\n' >h.txt
printf 'time,a\n0,1\n0.001,4\n0.002,2\n' >timed.csv
x='0.5 -0.25 0.125'

# convolve
expect '3 -4' "$(convolved one.txt x.txt h.txt | cut -d ' ' -f 1,2)"
expect '1.5 -1' "$(convolved one.txt h.txt --mix 25%)"
expect '2 -2' "$(convolved one.txt h.txt --mix 0.5)"
expect '0.6 -0.8' "$(convolved one.txt h.txt --normalize-kernel energy)"
expect '0.429 -0.571' "$(convolved one.txt h.txt --normalize-kernel gain)"
expect '1.333 -0.667 0.333' "$(convolved one.txt x.txt --normalize-kernel sum)"
expect '0.75 -1' "$(convolved one.txt h.txt --normalize-kernel peak)"
printf '0\n0.01\n1\n0.5\n' >late.txt
expect '0.01 1 0.5' "$(convolved one.txt late.txt --trim-kernel)"
expect '1 0.5' "$(convolved one.txt late.txt --trim-kernel --trim-level -20)"
expect '0 0.001 0.002' "$(faltung convolve timed.csv one.txt --mode same --keep-time | values 1)"

# Reading the input and the response
printf '5,3,4\n2,9,7\n' >matrix.csv
printf '\x00\x40\x00\xe0\x00\x10\x00\x08' >samples.bin
for kernel in '' kernel-; do
    reading() { if [[ $kernel ]]; then convolved one.txt "$@"; else convolved "$1" one.txt "${@:2}"; fi; }
    expect '4 7' "$(reading matrix.csv --${kernel}layout columns)"
    expect '2 9 7' "$(reading matrix.csv --${kernel}layout rows)"
    expect '5 3 4 2 9 7' "$(reading matrix.csv --${kernel}layout list)"
    expect '3 9' "$(reading matrix.csv --${kernel}layout columns --${kernel}column 2)"
    expect '0.5 0.125' "$(reading samples.bin --${kernel}raw s16le --${kernel}channels 2 --${kernel}column 1)"
done
expect '3 -4' "$(convolved one.txt h.txt --rate 8k --kernel-rate 8k)"
for format in s8 u8 s16le s24le s32le f32le f64le s16be s24be s32be f32be f64be; do
    faltung convolve x.txt one.txt -o out.$format
    expect "$x $x" "$(convolved out.$format one.txt) $(convolved - one.txt --raw $format <out.$format)"
done

# Output
for name in out.npy out.f32 out.s16; do
    faltung convolve x.txt one.txt -o $name
    expect "$x" "$(convolved $name one.txt)"
done
for name in out.raw out.pcm out.bin; do
    faltung convolve x.txt one.txt --format pcm16 -o $name
    expect "$x" "$(convolved $name one.txt --raw s16le)"
done
faltung convolve x.txt one.txt --rate 8k --type wav --format pcm16 --dither -o out.tmp
expect "RIFF $x" "$(head -c 4 out.tmp) $(convolved out.tmp one.txt)"

# resample
awk 'BEGIN { print "level"; for (i = 0; i < 200; ++i) print 2 }' >level.csv
expect 300 "$(faltung resample level.csv --rate 2k --to 3k | count)"
expect 2 "$(faltung resample level.csv --rate 2k --to 1000 --attenuation 100 --passband 80% | nth 50)"

# response: frequency, gain, phase and group delay
printf '0\n10\n' >delay.txt
faltung response delay.txt --kernel-rate 8 --points 3 -o response.csv
expect '0 2 4, 20 20 20, 0 -90 -180, 1 1 1' \
    "$(values 1 <response.csv), $(values 2 <response.csv), $(values 3 <response.csv), $(values 4 <response.csv)"

# spectrogram: a tone of amplitude 1 at 4 Hz, in the column after the time and four other frequencies
awk 'BEGIN { print "tone"; for (i = 0; i < 16; ++i) print "1\n0\n-1\n0" }' >tone.csv
faltung spectrogram tone.csv --rate 16 --segment 16 --hop 8 --window rectangular -o frames.csv
expect '1 0' "$(nth 3 1 <frames.csv) $(nth 3 6 <frames.csv)"

if command -v gnuplot >/dev/null; then
    for axis in --log --linear; do
        faltung design --rate 48k --lowpass 4k -o taps.txt --plot design.svg $axis
        faltung response taps.txt --plot response.svg $axis
        faltung spectrum tone.csv --plot spectrum.svg $axis
        faltung spectrogram tone.csv --plot spectrogram.svg $axis
        expect 4 "$(grep -l '<svg' ./*.svg | awk 'END { print NR }')"
        rm -f ./*.svg
    done
fi

# deconvolve
faltung convolve x.txt h.txt -o recorded.txt
expect '3 -4' "$(faltung deconvolve recorded.txt x.txt | values | cut -d ' ' -f 1,2)"
expect '3 -4 0' "$(faltung deconvolve recorded.txt x.txt --rate 1k --length 3ms --floor -80 | values)"

# Release 1.1 wrote these from x.txt.
for name in float64.npy float32.npy samples.s16; do expect "$x" "$(convolved "$written/$name" one.txt)"; done

echo "release 1.1: $held promises of the tool held, $broken did not"
((broken == 0))
