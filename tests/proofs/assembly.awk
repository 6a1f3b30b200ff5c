# SPDX-License-Identifier: GPL-2.0
# Read "objdump -d --no-show-raw-insn" of vector code, and fail
# unless data stays in vector registers between its load and its store.
#
# Only instructions that allowed() accepts, in tests/arch/*/allowed.awk, pass. A vector
# instruction may name a general register only in an address, and a scalar
# instruction may touch neither memory nor a vector register.
# So no flag, branch or address can depend on the data.

BEGIN { FS = "\t" }
!/^ *[0-9a-f]+:\t/ { next }

{
	text = $2 " " $3
	sub(/ *(\/\/|# |<|@).*/, "", text)
	op = args = text
	sub(/ .*/, "", op)
	sub(/^[^ ]* */, "", args)
	sub(/ +$/, "", args)
	if (!allowed()) {
		print "not allowed:" $0
		bad = 1
	}
	seen++
}

END { exit bad || !seen }
