# SPDX-License-Identifier: GPL-2.0
# Plot throughput by size, as SVG on standard output. The variable "data" names the input.

set terminal svg size 860,480 font "sans,13" background "white"
set title "Forward MixColumns and its peers, in the kernel under UML, aligned"
set logscale xy
set xrange [3:1e8]
set yrange [0.5:500]
set xtics ("4 B" 4, "16 B" 16, "64 B" 64, "256 B" 256, "4 KiB" 4096, "64 KiB" 65536, \
	"1 MiB" 1048576, "64 MiB" 67108864) nomirror
set ytics (1, 3, 10, 30, 100, 300) nomirror
set xlabel "Bytes in a call"
set ylabel "GB/s"
set grid linecolor "#dddddd" linetype 1
set border 3
set key outside right center Left reverse

speed(name) = strcol(1) eq name && strcol(2) ne "inverse" && strcol(4) eq "aligned" && \
	$3 != 252 ? 1000 * $3 / $5 : NaN
set datafile missing NaN
set style data linespoints
plot data using 3:(speed("library")) title "mixcol\\_forward" lc "#0072b2" lw 3 pt 7 ps 0.7, \
	"" using 3:(speed("vector-copy")) title "vector copy" lc "black" dt 2 pt 6 ps 0.7, \
	"" using 3:(speed("memcpy")) title "memcpy" lc "#777777" dt 3 lw 2 pt 4 ps 0.6, \
	"" using 3:(speed("aesimc-x3")) title "three aesimc" lc "#d55e00" pt 9 ps 0.7, \
	"" using 3:(speed("sse2")) title "mixcolumns-sse2" lc "#e69f00" lw 2 pt 15 ps 0.7, \
	"" using 3:(speed("generic")) title "mixcolumns-generic" lc "#56b4e9" lw 2 pt 5 ps 0.6, \
	"" using 3:(speed("word")) title "word method" lc "#009e73" pt 11 ps 0.7, \
	"" using 3:(speed("table")) title "mixcolumns-table" lc "#cc79a7" pt 13 ps 0.7
