# Counted sweeps against memory, beside the predicted ones. scripts/figures.sh puts the data of
# scripts/quoted/sweeps.jq before this, and sets `format`.
set encoding utf8
if (format eq "svg") { set terminal svg size 800, 340 dynamic font "DejaVu Sans,9" background "white" }
if (format eq "pdf") { set terminal pdfcairo size 6.4in, 2.9in font "DejaVu Sans,8" fontscale 0.75 linewidth 2 }
set logscale xy 2
set xrange [3.5:600]
set yrange [0.85:40]
set xtics 4, 4
set border 3 linewidth 0.6 linecolor rgb "#555555"
set tics nomirror out scale 0.5 textcolor rgb "black"
set grid linetype 1 linewidth 0.5 linecolor rgb "#ececec"
set multiplot layout 1, 3 margins 0.085, 0.99, 0.31, 0.91 spacing 0.04
do for [k = 1:3] {
    set title value("name".k)
    set xlabel (k == 2 ? "Memory without the window (KiB)" : "")
    set ylabel (k == 1 ? "Sweeps" : "")
    if (k == 2) { set key at screen 0.53, 0.005 center bottom vertical maxrows 3 Left reverse samplen 2 width -4 } else { unset key }
    # `universal` lies far above the rest, so it stands at the top with its count.
    plot "$labelled".k with points pointtype 9 pointsize 0.5 linecolor rgb "#aa4499" title "labelled", \
         "$checkpoint".k with points pointtype 13 pointsize 0.5 linecolor rgb "#0072b2" title "checkpoint", \
         "$clustered".k with points pointtype 7 pointsize 0.45 linecolor rgb "#009e73" title "clustered, 2 to 32 passes", \
         "$levels".k with lines linecolor rgb "#aa4499" title "predicted", \
         "$binomial".k with lines dashtype 2 linecolor rgb "#0072b2" title "predicted", \
         "$stretches".k with lines dashtype 4 linecolor rgb "#009e73" title "predicted", \
         "$multipass".k with linespoints pointtype 4 pointsize 0.45 linewidth 0.5 linecolor rgb "#d55e00" title "multipass, 2 to 32 passes", \
         "$hirschberg".k with linespoints linewidth 0.5 pointtype 5 pointsize 0.5 linecolor rgb "#e69f00" title "hirschberg, by base case", \
         "$universal".k using 1:(34) with points pointtype 8 pointsize 0.6 linecolor rgb "black" title "universal, off the scale", \
         "$universal".k using 1:(34):(sprintf("%.0f", $2)) with labels left offset 0.7, 0 notitle
}
unset multiplot
