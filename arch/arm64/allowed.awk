# SPDX-License-Identifier: GPL-2.0
# The instructions that proofs/assembly.awk lets pass, and controls that it must not.
# leak: fmov w4, s0
# leak: ldr w4, [x1]
# leak: fcmp s0, s1

function allowed() {
	if (op ~ /^(aesi?mc|movi?|eor|orr|and|add|shl|ushr|usra|sshr|sli|sri|cmlt|rev32|tbl)$/ &&
	    args ~ /^v/)
		return args !~ /[ ,][wx][0-9]/
	if (op ~ /^(ld1|st1|ldr|str|ldur|stur|ldp|stp)$/)
		return args ~ /^(\{v[^}]*\}|q[0-9]+(, q[0-9]+)?), \[x[0-9]+(, (x[0-9]+|#-?[0-9]+))?\](!|, #[0-9]+)?$/
	if (op ~ /^(mov|lsl|add|subs?|cmp|adrp|cbn?z)$/)
		return args ~ /^x[0-9]+(, (x[0-9]+|xzr|lsl #2|#?[0-9a-fx]+))+$/
	return op ~ /^(b(\.[a-z]+)?|ret|nop|bti)$/
}
