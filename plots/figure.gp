# The style of every figure. thintrace puts the data, the scales, the ticks and these variables
# before it, and the plot command after it:
#   width, height                       of the paper, in inches
#   font_size, legend_size              in points
#   top_edge, bottom_edge, right_edge   of the axes, as shares of the paper
#   heading, heading_at                 the title and its height, likewise
#   legend_place, legend_entries        words for `set key`, and how many entries it has
#   x_label, x_low, x_high, x_in_bytes  and the same for y
# A figure with panels moves the margins and sets the scales for each of them afterwards.
# To draw a figure's own script by hand:
#   gnuplot -e "format = 'png'" NAME.gp > NAME.png
if (!exists("format")) { format = "svg" }
face = sprintf("DejaVu Sans,%.1f", font_size)
legend_face = sprintf("DejaVu Sans,%.1f", legend_size)

# Each terminal has its own units. These make a point the same length in all three.
if (format eq "svg") {
    set terminal svg size 72 * width, 72 * height dynamic noenhanced font face background "white" dashlength 0.7
    point_size = font_size / 15.0
}
if (format eq "png") {
    dots = width < 4.5 ? 250 : 150
    set terminal pngcairo size dots * width, dots * height noenhanced font face fontscale dots / 96.0 \
        linewidth dots / 72.0 pointscale dots / 72.0 dashlength 0.5
    point_size = font_size / 12.0
}
if (format eq "pdf") {
    set terminal pdfcairo size width in, height in noenhanced font face fontscale 0.75 linewidth 2 dashlength 0.5
    point_size = font_size / 13.0
}
line_width = font_size / 7.0
guide_colour = "#808080"
front_colour = "#e2e2e2"

set tmargin at screen top_edge
set bmargin at screen bottom_edge
set rmargin at screen right_edge
set label heading at screen 0.5, screen heading_at center
set xlabel x_label offset 0, 0.5
set ylabel y_label offset -0.3, 0
set xrange [x_low:x_high]
set yrange [y_low:y_high]
set border 3 linewidth 0.6 linecolor rgb "#555555"
set tics nomirror out scale 0.5 textcolor rgb "black"
set xtics offset 0, 0.2
set grid linetype 1 linewidth 0.5 linecolor rgb "#ececec"
set key Left reverse samplen 3 spacing (format eq "svg" ? 0.83 : 1.0)
set key font legend_face
eval "set key ".legend_place
