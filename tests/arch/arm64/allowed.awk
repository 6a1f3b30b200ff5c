# SPDX-License-Identifier: GPL-2.0
# The instructions of arm64 that tests/proofs/assembly.awk accepts

function allowed() {
	if (op ~ /^(aesi?mc|movi|eor|and|add|shl|ushr|cmlt|pmul)$/ && args ~ /^v/)
		return args !~ /[ ,][wx][0-9]/
	if (op ~ /^(ld|st)[14]$/)
		return args ~ /^\{v[^}]*\}, \[x[0-9]\](, #64)?$/
	if (op ~ /^(lsl|add|subs|mov|cmp)$/)
		return args ~ /^x[0-9]+(, (x[0-9]+|(lsl )?#?[0-9a-fx]+))+$/
	return op ~ /^(b(\.[a-z]+)?|ret|nop|bti)$/
}
