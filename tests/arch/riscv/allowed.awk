# SPDX-License-Identifier: GPL-2.0
# The instructions of RISC-V that tests/proofs/assembly.awk accepts

function allowed() {
	# vaes*.vs on v8 or v16 with the key in v24, also where objdump has no names for them
	if (op ~ /^vaes[de][fm]\.vs$/)
		return 1
	if (op ~ /^\.(4byte|insn|word)$/)
		return args ~ /^(4, )?0xa78[01][2a][48]77$/
	if (op ~ /^v(xor\.vv|add\.vv|and\.vx|sra\.vi)$/)
		return args !~ /v0\.t/
	if (op ~ /^v[ls](seg4)?e8\.v$/)
		return args ~ /^v[0-9]+,\(a[0-3]\)$/
	return op ~ /^(vseti?vli|vmv\.v\.i|s[lr]li?|addi?|andi?|sub|mv|li|bgeu|bnez|ret|nop)$/
}
