# SPDX-License-Identifier: GPL-2.0
# From bench.tsv to the tables of speeds, and the ratios beside their targets.

NR > 1 {
	row = $1 " " $2
	if (!(row in known)) rows[++nrows] = row
	known[row]
	best[row, $3, $4] = $5
	spread[row, $3, $4] = 100 * ($6 / $5 - 1)
}

function label(n) { return n >= 2^20 ? n / 2^20 " MiB" : n >= 1024 ? n / 1024 " KiB" : n " B" }

function table(title, kinds, sizes, alignment,  n, size, r, i, row) {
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

# The lowest ratio of speeds, over the directions and the sizes
function lowest(ours, dirs, peer, sizes, al,  dir, size, d, s, them, r, low) {
	split(dirs, dir)
	split(sizes, size)
	for (d in dir) for (s in size) {
		them = (peer " copy") in known ? peer " copy" : peer " " dir[d]
		if (!((them, size[s], al) in best && (ours " " dir[d], size[s], al) in best)) continue
		r = best[them, size[s], al] / best[ours " " dir[d], size[s], al]
		if (low == "" || r < low) low = r
	}
	return low
}

function cliff(al,  f, i) {
	f = best["library forward", 252, al] / best["library forward", 256, al]
	i = best["library inverse", 252, al] / best["library inverse", 256, al]
	return f > i ? f : i
}

function cell(value, sign, goal) {
	if (value == "") return sprintf("%8s%7s", "-", "")
	return sprintf("%8.2f %-6s", value, (sign == ">=" ? value >= goal : value <= goal) ? "met" : "MISSED")
}

function verdict(name, sign, goal, aligned, unaligned) {
	printf "%-42s%s %-5s%s%s\n", name, sign, goal, cell(aligned, sign, goal), cell(unaligned, sign, goal)
}

function target(range, ours, dirs, peer, sizes, goal) {
	verdict(ours " / " peer ", " range, ">=", goal, lowest(ours, dirs, peer, sizes, "aligned"),
		lowest(ours, dirs, peer, sizes, "unaligned"))
}

END {
	big = "4096 65536 1048576 67108864"
	all = "4 16 64 128 252 256 " big
	both = "forward inverse"
	table("In the kernel, aligned", "forward|inverse|copy", all, "aligned")
	table("In the kernel, source + 1 and destination + 3", "forward|inverse|copy", all, "unaligned")
	table("AF_ALG through libkcapi", "socket", "4096 65536 1048576", "aligned")
	table("A cached file to a file", "file", 268435456, "aligned")

	printf "\n%-42s%-9s%-15s%s\n", "Each at its worst size and direction", "target", "aligned", "unaligned"
	target("4 KiB up", "library", both, "memcpy", big, 0.95)
	target("4 KiB up", "library", both, "vector-copy", big, 0.85)
	target("4 KiB", "library", both, "word", 4096, 30)
	verdict("forward / aesimc-x3, 4 KiB", ">=", 5, lowest("library", "forward", "aesimc-x3", 4096, "aligned"))
	target("a column", "library", both, "word", 4, 0.9)
	target("a state, forward", "library", "forward", "word", 16, 1.35)
	target("a state, inverse", "library", "inverse", "word", 16, 1.4)
	target("64 to 256 B", "library", both, "vector-copy", "64 128 256", 0.7)
	verdict("time of 252 B / time of 256 B", "<=", 1.5, cliff("aligned"), cliff("unaligned"))
	target("4 KiB, forward", "sse2", "forward", "generic", 4096, 3)
	target("4 KiB, inverse", "sse2", "inverse", "generic", 4096, 2.3)
	target("a state", "generic", both, "word", 16, 1)
	target("64 B up", "generic", both, "word", "64 128 252 256 " big, 1)
	target("64 KiB up", "mixcolumns", "socket", "ecb(cipher_null)", "65536 1048576", 0.9)
	target("256 MiB", "mixcol--raw", "file", "dd", 268435456, 0.7)
	verdict("mixcol --raw, peak resident MiB", "<=", 8, peak_kib / 1024)
	verdict("mixcol.ko, KiB of text, data and bss", "<=", 20, module_bytes / 1024)
}
