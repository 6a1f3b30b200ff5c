# SPDX-License-Identifier: GPL-2.0
# Print "passed failed skipped" for a log of TAP or KTAP streams. In KTAP, which
# nests by four spaces, only the innermost results count. A bad exit status, a plan that
# is not met and an empty log each count as a failure.

function fail(line) { print line >"/dev/stderr"; failed++ }

# Check the plan when a stream, or the subtests at depth d, have ended.
function close_level(d) {
	if (d in plan && plan[d] != seen[d]) fail("the plan is 1.." plan[d] ", but " seen[d] + 0 " ran")
	else if (!(d in plan) && seen[d] && !d) fail("the output ends without a plan")
	delete plan[d]
	seen[d] = 0
}

{
	sub(/\r$/, "")
	sub(/^\[ *[0-9]+\.[0-9]+\] /, "")	# the kernel's time stamp
	match($0, /^ */)
	depth = int(RLENGTH / 4)
	line = substr($0, RLENGTH + 1)
}

line ~ /^K?TAP version / { close_level(depth); failed_before[depth] = failed; ktap = line !~ /13$/; before = "" }
line ~ /^# Subtest: / { subtest[depth] = substr(line, 12) ": "; failed_before[depth] = failed; skipped_before = skipped }
line ~ /^Bail out!/ { fail(line) }

# Linux 6.1 prints a skipped parameter as passed, and only the case's totals tell.
depth == 1 && seen[2] && match(line, / skip:[0-9]+ total:/) {
	unmarked = substr(line, RSTART + 6) - (skipped - skipped_before)
	passed -= unmarked
	skipped += unmarked
	if (unmarked) print "Skipped in " name ": " subtest[2] unmarked " parameters; this kernel gives no reasons" >>skips
}

# TAP has its plan after the results, and KTAP before them.
line ~ /^1\.\.[0-9]+$/ {
	plan[depth] = substr(line, 4) + 0
	if (seen[depth]) close_level(depth)
}

line ~ /^(not )?ok [0-9]/ {
	is_parent = seen[depth + 1] || (depth + 1) in plan
	close_level(depth + 1)
	seen[depth]++
	explain = 0
	if (line ~ /^not/) {
		if (!is_parent || failed == failed_before[depth + 1]) fail(before line)
		explain = !ktap
	} else if (!is_parent && line ~ /[^\\]# SKIP/) {
		skipped++
		sub(/^ok [0-9]+ (- )?/, "", line)
		sub(/ # SKIP/, ":", line)
		print "Skipped in " name ": " (depth > 1 ? subtest[depth] : "") line >>skips
	} else if (!is_parent) {
		passed++
	}
	before = ""
	next
}

# KTAP explains a failure before its result, and TAP after it.
ktap && length(before) < 1000 && line !~ /^(KTAP version|# Subtest|1\.\.|$)/ { before = before line "\n" }
explain && /^#/ { print >"/dev/stderr"; next }
{ explain = 0 }

END {
	for (d = 3; d >= 0; d--) close_level(d)
	if (!failed && status) fail("exit status " status)
	if (!failed && !passed && !skipped) fail("no test ran")
	print passed + 0, failed + 0, skipped + 0
}
