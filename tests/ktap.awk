# SPDX-License-Identifier: GPL-2.0
# Join the KTAP in a kernel's log into one document. Each module begins its own, or in Linux 6.1
# has no header at all, and kunit.py would read only the first.

{ sub(/^\[ *[0-9]+\.[0-9]+\] /, "") }	# the time stamp
!begun && /^ *(K?TAP version |# Subtest: |(not )?ok [0-9])/ { begun = n + 1 }
/^(K?TAP version [0-9]+|1\.\.[0-9]+)$/ { next }

/^    (KTAP version |# Subtest: )/ { unfinished = 1 }
/^(not )?ok [0-9]+ / { sub(/[0-9]+/, ++suites); unfinished = 0 }
{ lines[++n] = $0 }

END {
	for (i = 1; i <= n; i++) {
		if (i == begun)
			print "KTAP version 1\n1.." suites + unfinished
		print lines[i]
	}
}
