# SPDX-License-Identifier: GPL-2.0
# Convert bench.tsv, or a log with the lines of contest.h, into speeds and their ratios.

{ sub(/\r$/, ""); sub(/^(.* )?bench /, "") }

NF == 6 && $4 ~ /^(un)?aligned$/ && $5 > 0 {
	row = $1 " " $2
	if (!(row in known)) rows[++nrows] = row
	known[row]
	best[row, $3, $4] = $5
	spread[row, $3, $4] = 100 * ($6 / $5 - 1)
}

function label(n) { return n >= 2^20 ? n / 2^20 " MiB" : n >= 1024 ? n / 1024 " KiB" : n " B" }

function table(title, kinds, sizes, alignment,  n, size, r, i, row) {
	for (r = 1; r <= nrows && rows[r] !~ " (" kinds ")$";) r++
	if (r > nrows) return
	printf "\n%s: GB/s at best, and by how many %% the median is slower\n%-24s", title, ""
	n = split(sizes, size)
	for (i = 1; i <= n; i++) printf "%11s", label(size[i])
	for (r = 1; r <= nrows; r++) {
		if ((row = rows[r]) !~ " (" kinds ")$") continue
		printf "\n%-24s", row
		for (i = 1; i <= n; i++)
			if ((row, size[i], alignment) in best)
				printf "%7.2f %2d%%", 1000 * size[i] / best[row, size[i], alignment],
				       spread[row, size[i], alignment]
			else
				printf "%11s", "-"
	}
	print ""
}

# Return the lowest ratio of speeds, over the directions and the sizes.
function lowest(ours, dirs, peer, sizes, al,  dir, size, d, s, them, r, low) {
	split(dirs, dir)
	split(sizes, size)
	for (d in dir) for (s in size) {
		them = (peer " " dir[d]) in known ? peer " " dir[d] : (peer " copy") in known ? peer " copy" : peer " forward"
		if (!((them, size[s], al) in best && (ours " " dir[d], size[s], al) in best)) continue
		r = best[them, size[s], al] / best[ours " " dir[d], size[s], al]
		if (low == "" || r < low) low = r
	}
	return low
}

function cliff(al,  f, i) {
	if (!(("library forward", 256, al) in best)) return ""
	f = best["library forward", 252, al] / best["library forward", 256, al]
	i = best["library inverse", 252, al] / best["library inverse", 256, al]
	return f > i ? f : i
}

function cell(value) { return value == "" ? sprintf("%11s", "-") : sprintf("%11.2f", value) }

function show(name, aligned, unaligned) {
	if (aligned != "") printf "%-52s%s%s\n", name, cell(aligned), cell(unaligned)
}

function ratio(range, ours, dirs, peer, sizes) {
	show(ours " / " peer ", " range, lowest(ours, dirs, peer, sizes, "aligned"),
	     lowest(ours, dirs, peer, sizes, "unaligned"))
}

END {
	if (!nrows) {
		print "There is no line of the benchmark in this input." >"/dev/stderr"
		exit 1
	}
	if (where == "") where = "In the kernel"
	big = "4096 65536 1048576" (("library forward", 2^26, "aligned") in best ? " 67108864" : "")
	all = "4 16 32 48 64 128 252 256 " big
	# Only libmixcol is timed at each of these sizes.
	for (n = 16; n <= 512 && ("library forward", 512, "aligned") in best; n += 16) {
		states = states " " n
		if (n >= 256) many_states = many_states " " n
	}
	both = "forward inverse"
	table(where ", aligned", "forward|inverse|copy", all, "aligned")
	table(where ", source + 1 and destination + 3", "forward|inverse|copy", all, "unaligned")
	table("AF_ALG through libkcapi", "socket", "4096 65536 1048576", "aligned")
	table("A cached file to a file", "file", 268435456, "aligned")

	printf "\n%-52s%11s%11s\n", "Ratios of speed, at the worst size and direction", "aligned", "unaligned"
	ratio("4 KiB up", "library", both, "memcpy", big)
	ratio("64 KiB and 1 MiB", "library", both, "memcpy", "65536 1048576")
	ratio("4 KiB up", "library", both, "vector-copy", big)
	ratio("64 to 256 B", "library", both, "vector-copy", "64 128 256")
	ratio("4 KiB", "library", both, "word", 4096)
	ratio("a column", "library", both, "word", 4)
	ratio("a state, forward", "library", "forward", "word", 16)
	ratio("a state, inverse", "library", "inverse", "word", 16)
	ratio("4 KiB, forward", "library", "forward", "aesimc-x3", 4096)
	ratio("a state, forward", "library", "forward", "aesimc-x3", 16)
	ratio("a state, inverse", "library", "inverse", "aesimc-x3", 16)
	ratio("a state, inverse", "library", "inverse", "aesimc", 16)
	ratio("16 to 512 B, forward", "library", "forward", "aesimc-x3", states)
	ratio("16 to 512 B, inverse", "library", "inverse", "aesimc", states)
	ratio("256 to 512 B, forward", "library", "forward", "aesimc-x3", many_states)
	ratio("256 to 512 B, inverse", "library", "inverse", "aesimc", many_states)
	ratio("4 KiB, forward", "sse2", "forward", "generic", 4096)
	ratio("4 KiB, inverse", "sse2", "inverse", "generic", 4096)
	ratio("a state", "generic", both, "word", 16)
	ratio("64 B up", "generic", both, "word", "64 128 252 256 " big)
	ratio("64 KiB up", "mixcolumns", "socket", "ecb(cipher_null)", "65536 1048576")
	ratio("256 MiB", "mixcol--raw", "file", "dd", 268435456)
	show("time of 252 B / time of 256 B", cliff("aligned"), cliff("unaligned"))
	if (peak_kib) printf "\nmixcol --raw peaks at %.1f MiB resident.\n", peak_kib / 1024
	if (module_bytes) printf "mixcol.ko has %.1f KiB of text, data and bss.\n", module_bytes / 1024
}
