#!/usr/bin/env bash
# tool.sh PROGRAM: every command and flag of release 1.0's tool, and the files that it wrote.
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
    else
        broken=$((broken + 1))
        printf 'line %s: wanted "%s", but got "%s"\n%s\n' "${BASH_LINENO[0]}" "$1" "$2" "$(tail -n 1 notes.txt)"
    fi
}

# values [COLUMN]: that column of a table, or its last, to three decimals and on one line.
values() {
    awk -F '[,\t]' -v column="${1:-0}" '
        { cell = $(column ? column : NF) }
        cell ~ /^-?[0-9]/ { printf "%s%g", count++ ? " " : "", sprintf("%.3f", cell) + 0 }' | sed -E 's/(^| )-0( |$)/\10\2/g; s/ -0( |$)/ 0\1/g'
}
nth() { values | cut -d ' ' -f "$1"; }
count() { values | awk '{ print NF }'; }
status() { faltung "$@" >/dev/null; echo $?; }
# samples FILE [FLAG...]: its last signal, as the tool reads it.
samples() { rm -f read.csv; faltung convolve "$1" one.txt -o read.csv "${@:2}" && values <read.csv; }

printf '1\n' >one.txt
printf '1\n10\n100\n' >h.txt
printf 'x\n1\n4\n2\n3\n' >x.csv
printf 'time,a,b\n0,0.5,0.25\n0.001,-0.25,0.5\n0.002,0.125,-0.5\n' >two.csv
full='1 14 142 423 230 300'

# The program itself
expect 'faltung 1' "$(faltung --version | cut -d . -f 1)"
expect '0 0 0' "$(status --help) $(status convolve --help) $(status info)"
expect '2 2 1' "$(status) $(status convolve x.csv h.txt --mode half) $(status convolve absent.csv h.txt)"
expect 1 "$(faltung info two.csv | grep -c -m 1 '1000 Hz')"

# convolve
expect "$full" "$(faltung convolve x.csv h.txt | values)"
expect "$full" "$(faltung convolve - h.txt --mode full -o - <x.csv | values)"
expect '14 142 423 230' "$(faltung convolve x.csv h.txt --mode same | values)"
expect '142 423' "$(faltung convolve x.csv - --mode valid <h.txt | values)"
for method in automatic direct fft overlap-add overlap-save; do
    expect "$full" "$(faltung convolve x.csv h.txt --method $method | values)"
done

# Output
expect '0.25 1 0.5 0.75' "$(faltung convolve x.csv one.txt --normalize | values)"
expect '0.025 0.1 0.05 0.075' "$(faltung convolve x.csv one.txt --normalize --gain -20 | values)"
for name in out.csv out.tsv out.txt out.dat out.wav out.flac out.aiff out.caf; do
    format=()
    [[ $name != *.flac ]] || format=(--format pcm16)
    faltung convolve two.csv one.txt --output $name ${format[@]+"${format[@]}"}
    expect '0.25 0.5 -0.5' "$(samples $name | cut -d ' ' -f 1-3)"
done
expect 0 "$(status convolve two.csv one.txt --rate 8k -o out.ogg)"
for format in pcm16 pcm24 pcm32 float32 float64; do
    faltung convolve two.csv one.txt --format $format -o out.wav
    expect '0.25 0.5 -0.5' "$(samples out.wav)"
done
expect '0.5 -0.25 0.125' "$(faltung convolve out.wav one.txt -o - | samples - --column 1)"
cp x.csv same.csv
faltung convolve same.csv h.txt -o same.csv
expect "$full" "$(values <same.csv)"

# Reading text
expect '0.5 -0.25 0.125' "$(faltung convolve two.csv one.txt --column a | values)"
expect '0.25 0.5 -0.5' "$(faltung convolve two.csv one.txt --column 2 --column 3 | values)"
expect 1 "$(faltung info two.csv --rate 4k --time-column time | grep -c -m 1 '4000 Hz')"
expect 1 "$(faltung info two.csv --time-column 1 | grep -c -m 1 '1000 Hz')"
expect '0 0.001 0.002' "$(faltung convolve two.csv one.txt --time-column none --column 1 | values)"
for pair in 'comma ,' 'semicolon ;' $'tab \t' 'space  ' 'bar |'; do
    printf 'a%sb\n7%s5\n2%s9\n' "${pair#* }"{,,} >cells.txt
    expect '5 9' "$(samples cells.txt --separator "${pair%% *}")"
done
expect '0.5 0.25' "$(printf '0,5\n0,25\n' | samples - --separator none --decimal comma)"
expect '1.5 0.25' "$(printf '1.500\n0.250\n' | samples - --decimal point)"
expect $'\xd0\xaf' "$(printf '\xdf\n2\n1\n' | faltung convolve - one.txt --encoding CP1251 | sed -n 1p)"
expect '2 1' "$(printf '9\n8\n2\n1\n' | samples - --skip 2)"

# design and filter. A table is mirrored at its ends, so a constant passes whole or not at all.
awk 'BEGIN { print "level"; for (i = 0; i < 200; ++i) print 2 }' >level.csv
expect 2 "$(faltung filter level.csv --rate 100 --lowpass 10 | nth 1)"
expect 0 "$(faltung filter level.csv --rate 100 --highpass 20 --attenuation 100 | nth 100)"
expect 0 "$(faltung filter level.csv --rate 100 --bandpass 10 30 --transition 5 --attenuation 100 | nth 100)"
expect 20 "$(faltung filter level.csv --rate 100 --bandstop 10,30 --taps 51 --normalize --gain 26.0206 -o - | nth 200)"
expect 31 "$(faltung design --rate 48000 --lowpass 4k --taps 31 | count)"
expect 0.167 "$(faltung design --rate 48k --lowpass 4000 --transition 1k --attenuation 60 | values | tr ' ' '\n' | sort -g | tail -n 1)"
for band in '--highpass 4k' '--bandpass 1k 4k' '--bandstop 1k,4k'; do
    faltung design --rate 48000 $band --taps 21 -o taps.txt
    faltung design --rate 48000 $band --taps 21 -o taps.wav
    expect "21 $(samples taps.txt)" "$(count <taps.txt) $(samples taps.wav)"
done

# spectrum: a tone of power 1/2 in one bin that is 1 Hz wide
awk 'BEGIN { print "tone"; for (i = 0; i < 16; ++i) print "1\n0\n-1\n0" }' >tone.csv
expect -3.01 "$(faltung spectrum tone.csv --rate 16 --segment 16 --window rectangular | nth 5)"
expect -4.771 "$(faltung spectrum tone.csv --rate 16 --segment 16 --window hann | nth 5)"
expect -4.355 "$(faltung spectrum tone.csv --rate 16 --segment 16 --window hamming | nth 5)"
expect -5.383 "$(faltung spectrum tone.csv --rate 16 --segment 16 --window blackman | nth 5)"
faltung spectrum tone.csv --segment 4 -o density.csv
expect '0 0.25 0.5' "$(values 1 <density.csv)"

if command -v gnuplot >/dev/null; then
    faltung design --rate 48000 --lowpass 4k -o taps.txt --plot response.svg
    faltung spectrum tone.csv --plot tone.png
    expect '1 PNG' "$(grep -c -m 1 '<svg' response.svg) $(head -c 4 tone.png | tail -c 3)"
fi

# correlate
awk 'BEGIN { for (i = 0; i < 50; ++i) print i == 10 }' >early.txt
awk 'BEGIN { for (i = 0; i < 50; ++i) print i == 13 }' >late.txt
expect 'delay: 3 samples (0.003 s)' "$(faltung correlate early.txt late.txt --rate 1000 | sed -n 1p)"
expect correlation: "$(faltung correlate early.txt late.txt | sed -n 2p | cut -d ' ' -f 1)"
for lag in 5 5ms 0.005s; do
    expect 'delay: -3' "$(faltung correlate late.txt early.txt --rate 1k --max-lag $lag | sed -n 1p | cut -d ' ' -f 1,2)"
done

# Release 1.0 wrote these from two.csv, and the taps by `design --rate 8 --lowpass 2 --taps 5 --attenuation 20`.
for name in convolved.csv convolved.tsv pcm16.wav float32.wav piped.wav; do
    if [[ $name == piped.wav ]]; then got=$(samples - <"$written/$name"); else got=$(samples "$written/$name"); fi
    expect '0.25 0.5 -0.5' "$got"
done
expect '0 0.28 0.44 0.28 0' "$(faltung convolve one.txt "$written/taps.txt" | values)"

echo "release 1.0: $held promises of the tool held, $broken did not"
((broken == 0))
