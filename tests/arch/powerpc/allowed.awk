# SPDX-License-Identifier: GPL-2.0
# The instructions of POWER that tests/proofs/assembly.awk accepts

function allowed() {
	return op ~ /^(vn?cipher(last)?|vperm|vxor|vspltisb|lvsl|lxvd2x|stxvd2x)$/ ||
	       op ~ /^(li|sldi|add|addi|addic\.|b|beq|bgt|blr|nop)$/ ||
	       op " " args == "ori r2,r2,0"	# padding
}
