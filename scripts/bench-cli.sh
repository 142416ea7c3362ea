#!/usr/bin/env bash
# Times the tool beside ffmpeg's afir and sox fir, and on growing tables: ./dev bench-cli [RESPONSE.wav]
source "$(dirname "$0")/lib/common.sh"

need "${build_packages[@]}" "${tool_packages[@]}" ffmpeg sox hyperfine
room=${1:-${FALTUNG_DATA_DIR:+$FALTUNG_DATA_DIR/ir/unterlinden_basement_stereo_48k.wav}}
[[ -z $room || -f $room ]] || die "there is no file '$room'"
build_targets faltung-cli >/dev/null
PATH=$build/bin:$PATH

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [[ -n $room ]]; then
    sox "$room" -r 48000 -c 2 "$work/room.wav"
else
    sox -R -n -r 48000 -c 2 -b 24 "$work/room.wav" synth 3.3 whitenoise whitenoise vol 0.1 fade l 0 3.3 3.3
fi
cd "$work"
sox -R -n -r 48000 -c 2 -b 24 in.wav synth 300 pinknoise pinknoise vol 0.005
# sox 14.4.2 writes silence, quickly, for 158,000 taps. So it gets a shorter response, the same for both channels.
sox room.wav -t dat - remix 1 trim 0 131071s | awk '!/^;/ { print $2 }' >left.txt

# compare LABEL COMMAND...: the median times, and each as a multiple of the first.
compare() {
    local arguments=()
    while (($#)); do
        arguments+=(--command-name "$1" "$2")
        shift 2
    done
    hyperfine --shell=none --warmup 1 --runs 5 --prepare 'rm -f out.wav out.csv' --style none --export-csv times.csv \
        "${arguments[@]}" 2>hyperfine.log || die "$(cat hyperfine.log)"
    awk -F, 'NR == 2 { first = $4 }
             NR > 1 { printf "  %-28s %7.3f s  %5.2fx   (CPU %.3f s)\n", $1, $4, $4 / first, $5 + $6 }' times.csv
}

# afir runs with its defaults, and with its largest partitions, which suit offline work best. Neither normalises.
afir='ffmpeg -nostdin -v error -i in.wav -i room.wav -c:a pcm_s24le -filter_complex afir=gtype=none'
echo "Five minutes of 24-bit stereo through $(soxi -s room.wav) taps a channel:"
compare faltung 'faltung convolve in.wav room.wav -o out.wav' \
    'ffmpeg afir' "$afir out.wav" \
    'ffmpeg afir minp=32768' "$afir:minp=32768:maxp=32768 out.wav" \
    "sox fir with $(wc -l <left.txt) taps" 'sox in.wav out.wav fir left.txt'

for rows in 100000 1000000; do
    awk -v rows=$rows 'BEGIN { print "time (s),a,b"
        for (i = 0; i < rows; ++i) printf "%.3f,%.6f,%.6f\n", i / 1000, sin(i / 9), rand() }' >$rows.csv
done
echo "faltung filter on a time column and two signals:"
compare '100000 rows' 'faltung filter 100000.csv --lowpass 40 -o out.csv' \
    '1000000 rows' 'faltung filter 1000000.csv --lowpass 40 -o out.csv'
