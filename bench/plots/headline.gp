# The speed beside FFTW, from headline.tsv: a table's title, then its geometric mean, worst and best ratio.
set terminal svg size 840,400 font "sans-serif,13" background "white"
set output "headline.svg"
set datafile separator tab

data = "headline.tsv"
stats data using 4 nooutput
set title "Speed beside FFTW: geometric mean and range"
set lmargin at screen 0.31
set xrange [0:1.3 * STATS_max]
set yrange [STATS_records - 0.4:-0.6]
set xtics nomirror format "%g×"
set ytics nomirror scale 0
set border 1 linecolor "#666666"
unset key
set arrow from 1, graph 0 to 1, graph 1 nohead dashtype 2 linecolor "#555555" front

plot data using ($2 / 2):0:($2 / 2):(0.3):ytic(1) with boxxyerror fillstyle solid noborder linecolor "#56b4e9", \
     data using 3:0:($4 - $3):(0) with vectors nohead linewidth 1.5 linecolor "#003a5c", \
     data using 4:0:(sprintf("mean %.1f×", $2)) with labels left offset 1,0
