# SPDX-License-Identifier: GPL-2.0
# Read "objdump -d --no-show-raw-insn" of the x86-64 or arm64 assembly, and fail
# unless data stays in vector registers between its load and its store.
#
# Only listed instructions pass. A vector one may name no general register but
# in an address; a scalar one may touch neither memory nor a vector register.
# So no flag, branch or address can learn anything of the data.

BEGIN { FS = "\t" }
/file format elf64-x86-64/ { x86 = 1 }
!/^ *[0-9a-f]+:\t/ { next }

{
	text = $2 " " $3
	sub(/ *(\/\/|# |<).*/, "", text)
	op = args = text
	sub(/ .*/, "", op)
	sub(/^[^ ]* */, "", args)
	sub(/ +$/, "", args)
	if (!(x86 ? x86_ok() : arm64_ok())) {
		print "not allowed:" $0
		bad = 1
	}
	aes += op ~ /aes/
}

function x86_ok(  vector, offset) {
	vector = "%[xyz]mm[0-9]+"
	offset = "(-?0x[0-9a-f]+)?"
	if (op ~ /^v?(aes(enc|dec|imc)(last)?|pxor)$/)
		return args ~ "^(" vector ",?)+$"
	if (op ~ /^v?mov(dqu|dqu64|ntdq)$/)
		return args ~ "^" offset "\\(%rsi(,%r[a-d]x,1)?\\)," vector "$" ||
		       args ~ "^" vector "," offset "\\(%rdi(,%r[a-d]x,1)?\\)$"
	if (op ~ /^(mov|add|and|or|neg|cmp|test)$/)
		return args !~ /[(:]|mm|%k|(^|,)0x/
	return op ~ /^(lea|j[a-z]+|ret|vzeroupper|endbr64|nop[lw]?)$/ ||
	       text ~ /^((data16|cs) +)+nopw|^xchg +%ax,%ax/
}

function arm64_ok() {
	if (op ~ /^aesi?mc$/)
		return 1
	if (op ~ /^(ld1|st1)$/)
		return args ~ /^\{v[^}]*\}, \[x[0-3]\](, #64)?$/
	if (op ~ /^(lsl|add|subs)$/)
		return args ~ /^x[0-9], x[0-9], (x[0-9]|#[0-9a-fx]+)$/
	return op ~ /^(b\.[a-z]+|ret|nop|bti)$/
}

END { exit bad || !aes }
