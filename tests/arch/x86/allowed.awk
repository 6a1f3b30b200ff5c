# SPDX-License-Identifier: GPL-2.0
# The instructions of x86-64 that tests/proofs/assembly.awk accepts

function allowed(  vector, offset) {
	vector = "%[xyz]mm[0-9]+"
	offset = "(-?0x[0-9a-f]+)?"
	if (op ~ /^v?(aes(enc|dec|imc)(last)?|pxor)$/)
		return args ~ "^(" vector ",?)+$"
	if (op ~ /^v?mov(dqu|dqu64|ntdq)$/)
		return args ~ "^" offset "\\(%rsi(,%r[a-d]x,[14])?\\)," vector "$" ||
		       args ~ "^" vector "," offset "\\(%rdi(,%r[a-d]x,[14])?\\)$"
	if (op ~ /^(mov|add|and|or|xor|neg|cmp|test)$/)
		return args !~ /[(:]|mm|%k|(^|,)0x/
	return op ~ /^(lea|j[a-z]+|ret|vzeroupper|endbr64|nop[lw]?)$/ ||
	       text ~ /^((data16|cs) +)+nopw|^xchg +%ax,%ax/
}
