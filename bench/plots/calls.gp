# The time of each call of the real-time convolvers, from realtime-calls.tsv.
set terminal svg size 840,440 font "sans-serif,13" background "white"
set output "calls.svg"
set datafile separator tab

set title "Time of each 64-sample call, 96,000 taps (lower and flatter is better)"
set xlabel "call"
set ylabel "microseconds"
set xrange [0:520]
set logscale y
set xtics 128 nomirror
set ytics nomirror
set border 3 linecolor "#666666"
set grid ytics linetype 1 linecolor "#e5e5e5"
set key outside right center reverse Left

data = "realtime-calls.tsv"
present(name) = system("grep -c ".name." ".data) eq "0" ? "" : name." "
streams = present("FFTW").present("zita")."faltung"
colour(name) = name eq "FFTW" ? "#999999" : name eq "zita" ? "#e69f00" : "#0072b2"
label(name) = name eq "FFTW" ? "FFTW ladder" : name eq "zita" ? "zita, callback only" : name
plot for [name in streams] data every ::0::520 using 1:(column(name)) title label(name) \
    with points pointtype 7 pointsize 0.35 linecolor rgb colour(name)
