# Time against filter length for each method, from filter-float.tsv.
set terminal svg size 840,440 font "sans-serif,13" background "white"
set output "crossover.svg"
set datafile separator tab
set datafile missing "-"

set title "Filtering a long signal of floats (lower is faster)"
set xlabel "taps"
set ylabel "nanoseconds a sample"
set logscale x 2
set logscale y 2
set xtics 4 nomirror format "%.0f"
set ytics nomirror
set border 3 linecolor "#666666"
set grid ytics linetype 1 linecolor "#e5e5e5"
set key outside right center reverse Left

data = "filter-float.tsv"
methods = '"direct" "one FFT" "overlap-add" "overlap-save"'.(system("grep -c FFTW ".data) eq "0" ? "" : " FFTW")
colours = "#d55e00 #cc79a7 #009e73 #0072b2 #555555"
plot for [i = 1:words(methods)] data using 1:(column(word(methods, i))) title word(methods, i) \
    with linespoints linewidth 2 pointtype 2 * i + 3 pointsize 0.6 linecolor rgb word(colours, i)
