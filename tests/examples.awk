# SPDX-License-Identifier: GPL-2.0
# Extract the examples of the manual and the README, into the directory "dir". Each
# C or text block becomes the file of its caption. Each command of a console block becomes
# a test in examples.sh: it must print the lines that follow it, and end with status 0,
# or with the N of a closing comment "# status N".

function quoted(text) { gsub(/'/, "'\\''", text); return "'" text "'" }

function finish_command(  status) {
	sub(/\n+$/, "", output)
	status = match(command, /# status [0-9]+$/) ? substr(command, RSTART + 9) : 0
	if (command != "")
		print "ok", quoted(place ": " command), "prints", quoted(output (output == "" ? "" : "\n") "status " status),
		      "example", quoted(command) >script
	command = output = ""
}

BEGIN {
	script = dir "/examples.sh"
	print ". /bin/tap.sh; cp /work/* .; ln -s /bin tools; ln -s . samples" >script
	# On an emulator that is known to be faulty, --local adds a line that says so.
	print "example() { { sh -o pipefail -c \"$1\"; echo status $?; } 2>&1 |" >script
	print "grep -v \"^mixcol: ${MIXCOL_FAULTY-} failed its self-test\"; }" >script
}

kind && (indent ? /^[^ ]/ || FNR == 1 : /^```/) { finish_command(); kind = "" }
/^\.\. code-block:: (c|text|console)$/ { kind = $3; indent = 3; file = ""; next }
/^```console$/ { kind = "console"; indent = 0; next }
!kind { next }

{ line = substr($0, indent + 1) }
kind != "console" && $1 == ":caption:" { file = dir "/" $2; getline; next }
kind != "console" { if (file) print line >file; next }
line ~ /^\$ / { finish_command(); command = substr(line, 3); place = FILENAME; next }
command != "" { output = output line "\n" }

END { finish_command(); print "finish" >script }
