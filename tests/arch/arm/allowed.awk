# SPDX-License-Identifier: GPL-2.0
# The instructions of 32-bit ARM that tests/proofs/assembly.awk accepts

function allowed() {
	if (op ~ /^v(eor|and|mov\.i8|add\.i8|clt\.s8|shr\.u8|shl\.[si]8|mul\.p8)$/)
		return args ~ /^q[0-9]+(, (q[0-9]+|#[0-9]+))+$/
	if (op ~ /^v(ld4|st4)\.8$/)
		return args ~ /^\{[d0-9,]+\}, \[r[013]\]!?$/
	if (op ~ /^v(push|pop)$/)
		return args == "{d8-d15}"
	if (op ~ /^(lsl|add|subs)$/)
		return args ~ /^r[0-3](, (r[0-3]|#[0-9]+))+$/
	return op ~ /^(beq|bgt|bx|nop)$/
}
