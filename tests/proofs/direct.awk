# SPDX-License-Identifier: GPL-2.0
# Read "objdump -dr --no-show-raw-insn" of the library's x86-64 objects.
# Outside init code, only mixcol_run() may branch indirectly, and nothing may call it.
# As a control, its own indirect branch must be found.

/^Disassembly of section/ { init = $4 ~ /^\.init/ }
/^[0-9a-f]+ <.*>:$/ { name = $2; gsub(/[<>:]/, "", name); known[name]; next }
init { next }
name ~ /^mixcol_run/ { control += /(call|jmp) +\*|__x86_indirect/; next }
/(call|jmp) +\*|__x86_indirect|R_X86_64_PLT32\tmixcol_run|(call|j[a-z]+) +[0-9a-f]+ <mixcol_run/ {
	print name ":" $0
	bad = 1
}
END { exit bad || !control || !("mixcol_forward" in known && "mixcol_inverse" in known) }
