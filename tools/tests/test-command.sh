#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2317,SC2016
# The mixcol command as its users meet it. usage: test-command.sh [--local]
# parser-test.c and test-text.sh have the many ways to write bytes.

# shellcheck source=tests/tap.sh
. tap.sh

where=${1-}
m() { mixcol ${where:+"$where"} "$@"; }
# given FORMAT ARG...: the command, with printf's output for its input
given() {
	local text=$1
	shift
	# shellcheck disable=SC2059
	printf "$text" | m "$@"
}
lines() { printf '%s\n' "$@"; }
# refuses PATTERN COMMAND...: status 2, the cause, and no result
refuses() {
	local pattern=$1
	shift
	"$@" >out 2>err
	[ $? = 2 ] && cat err out && grep -qE -e "$pattern" err && [ ! -s out ]
}
silent() { "$@" 2>err >/dev/null && [ ! -s err ]; }
# unless REASON NAME COMMAND...: a case that is skipped if there is a reason
unless() {
	if [ -n "$1" ]; then skip "$2" "$1"; else shift && ok "$@"; fi
}

# Only a Windows program can read NUL here. It must never get -o with a name under /dev:
# Wine shows it a link there as a plain file, which it would replace.
windows='' null=/dev/null
if m forward --raw -i NUL 2>/dev/null; then
	windows="a Windows program has no such thing" null=NUL
fi

answer='8e 4d a1 bc'
ok "forward" prints "$answer" m forward db 13 53 45
ok "inverse" prints "db 13 53 45" m inverse "$answer"
ok "standard input" prints "$answer" given 'db135345' forward
ok "- is standard input" prints "$answer" given 'db135345' forward -
ok "--decimal" prints "142 77 161 188" m forward --decimal 219 19 83 69
for driver in $(m drivers); do
	ok "--driver $driver" prints "$answer" m forward --driver "$driver" db135345
done
ok "drivers ends with the table" prints mixcolumns-table eval 'm drivers | tail -n 1'
ok "another algorithm is no driver" refuses "no such driver" m forward --driver 'ecb(aes)' 00000000
ok "--help" exits 0 "not a cipher" m --help
ok "--version" exits 0 '^mixcol [0-9]+\.[0-9]+\.[0-9]+$' m --version

ok "lines are kept" prints "$(lines "$answer 9f dc 58 9d" "01 01 01 01")" \
	given 'db135345 f20a225c\n\n01010101\n' forward
ok "wrapped lines become states" prints "$(lines "$answer $answer $answer $answer" "$answer")" \
	given 'db135345db13\n5345db135345\ndb135345db13\n5345\n' forward
grid='00 01 02 03\n11 12 13 10\n22 23 20 21\n33 30 31 32\n'
mixed=$(lines "22 27 20 25" "77 70 75 72" "00 05 02 07" "55 52 57 50")
ok "--rows" prints "$mixed" given "$grid" forward --rows
ok "--rows, two states" prints "$(lines "$mixed" "" "$mixed")" given "$grid\n$grid" forward --rows
ok "a grid without --rows" refuses "--rows or --columns" given "$grid" forward
ok "--columns reads it" silent given "$grid" forward --columns
ok "a title gets a note" exits 0 "line 1 is skipped" given 'My vectors\ndb135345' forward

ok "decimal without --decimal" refuses "line 1, column 1: .*--decimal" m forward 219 19 83 69
ok "a missing byte" refuses "3 bytes, 1 short" m forward db 13 53
ok "a missing digit" refuses "odd number of hex digits, 1 short" m forward db13534
ok "a short line" refuses "line 2, " given 'db135345\ndb13\ndb135345\ndb13\n' forward
ok "a dump" prints "$answer" given '00000000: db13 5345  ..SE\n' forward
ok "a dump with a line missing" refuses "line 2.*offset" \
	given '00000000: db13 5345  ..SE\n00000008: db13 5345  ..SE\n' forward
ok "--binary" prints "10001110 01001101 10100001 10111100" \
	m forward --binary 11011011000100110101001101000101
ok "binary" refuses "\\\\x13.*--raw" given '\333\023\123\105' forward
ok "no bytes" refuses "no bytes" given '# nothing\n' forward
truncate -s 257M long
ok "text past the limit" refuses "limited to 256 MiB" m forward -i long
ok "a missing file, its name escaped" refuses "'no\\\\x1bne': (No such|Invalid)" \
	m forward -i "$(printf 'no\033ne')"
ok "a name in UTF-8 is not" refuses "'Übung': No such" m forward -i Übung
ok "a directory" refuses "Is a directory${windows:+|Permission denied}" m forward -i .
ok "closed standard input" refuses "cannot read" eval 'm forward <&-'
set -f
while read -r pattern arguments; do
	# shellcheck disable=SC2086
	ok "refused: mixcol $arguments" refuses "$pattern" m $arguments
done <<END
name.a.command
no.such.command backward 00000000
no.such.option:.'--frob' forward --frob
no.such.option:.'-z' forward -z
needs.a.value forward -i
given.twice forward -i a -i b
not.both forward -i long 00000000
--inverse.is.for forward --inverse 00000000
--raw.is.for explain --raw
--raw.reads forward --raw 00000000
--raw.reads forward --raw --rows
contradict forward --rows --columns 00000000
takes.only drivers 00000000
two.arguments check 00000000
two.arguments check -i long --claimed long 00000000
--fields.is.for check --fields 1,2 00000000 00000000
a.file.goes.after.-i check v.hex r.hex
CLAIMED.looks.decimal.*is.right check db135345 142,77,161,188
INPUT.looks.decimal check --decimal 219,19,83,69 8e4da1bc
KEY:.it.has.4 check --key 00000000 00000000 00000000
part.of.a.block check --key 00000000000000000000000000000000 00000000 00000000
standard.input check -i - --claimed -
only.[?][?] check 00000000 ??
whole.byte check 00000000 0???
is.for.check forward --claimed long
contradict forward --decimal --binary 0
contradict forward --decimal --hex 0
put.-- forward --decimal -37 19 83 69
--rows.is.for.*not.vectors vectors --rows
mul.takes mul 02
one.byte mul 0203 04
one.byte mul ?? 04
CLAIMED.has.8 check 00000000 0000000000000000
CLAIMED:.line.1 check 00000000 0000000g
at.most explain --hex 0000000000000000000000000000000000000000
END
set +f

state=d4bf5d30e0b452aeb84111f11e2798e5 right=046681e5e0cb199a48f8d37a2806264c
last_line() { m "$@" | tail -n 1; }
ok "explain shows a reduction" exits 0 '02\*d4 = .*a8 \^ 1b = b3' m explain $state
ok "explain shows a tripling" exits 0 '03\*d4 = b3 \^ d4 = 67' m explain $state
ok "explain shows a sum" exits 0 'b0 = .* = b3 \^ da \^ 5d \^ 30 = 04' m explain $state
ok "explain ends with the result" prints "$(m forward $state)" last_line explain $state
ok "explain --inverse" prints "$(m inverse $right)" last_line explain --inverse $right

ok "check, right" exits 0 Right m check $state $right
ok "check --inverse, right" exits 0 Right m check --inverse $right $state
ok "check marks the bytes" exits 1 '^ {14}\^\^ {4}\^\^$' m check db135345 8e00a100
ok "check --rows marks the row" exits 1 "State 0, row 1" m check --rows \
	00010203111213102223202133303132 22272025777075ff0005020755525750
ok "check, no known mistake" exits 1 "Nothing matches" m check $state 0bebd5a7cb46b6115653dccbd8fa96f5
named() { m check "$@" | sed -n 's/^  - //p' | tr '\n' ';'; }
ok "check, part of a claim" exits 0 "Right in all 2 bytes given; the other 2" m check db135345 '8e ?? a1'
ok "check --rows, one row" exits 0 "Right in all 4 bytes given" m check --rows \
	00010203111213102223202133303132 22272025
ok "check --decimal, one byte" exits 1 "Wrong in 1 of 1" m check --decimal '219 19 83 69' '?? 78'
ok "check, an unknown byte" exits 1 "Unknown values.* in state 0" m check db135345 8e4dxxbc
ok "mul" prints fe last_line mul 57 13
ok "mul shows its working" exits 0 '13\*57 = 07 \^ ae \^ 57 = fe' m mul 13 57
ok "mul by 0 and by 1" prints "00 d4" eval 'echo $(last_line mul 0 d4; last_line mul d4 1)'
ok "mul, right" exits 0 Right m mul --decimal 212 2 179
ok "mul, not reduced" exits 1 "reduction by 0x11b left out" m mul d4 02 1a8
ok "mul only guesses" exits 1 "A guess only" m mul d4 03 7c
ok "vectors never change" exits 0 "^0b3466ef7e0c6ceed271f3b7732a8a18474fbc5d08672d3c4158fcdb7f36b558 " eval 'm vectors | sha256sum'
# Each claim was made by an implementation with that mistake.
while read -r direction claim mistakes; do
	[ "$direction" = --inverse ] || direction=--
	ok "check names: $mistakes" prints "$mistakes;" named "$direction" $state "$claim"
done <<END
- 2ec27d03c428e061c5529e8f9d9a53de state transposed, on input
- 04e0482866cbf8068119d326e59a7a4c state transposed, on output
- ec846f01e52db4d433a8b1335bb911b7 byte order reversed in each word, on input
- e58166049a19cbe07ad3f8484c260628 byte order reversed in each word, on output
- 5bb911b733a8b133e52db4d4ec846f01 byte order reversed in the whole state, on input
- 4c2606287ad3f8489a19cbe0e5816604 byte order reversed in the whole state, on output
- 2ec4c59dc228529a7de09e5303618fde state transposed, on both input and output
- 016f84ecd4b42de533b1a833b711b95b byte order reversed in each word, on both input and output;matrix transposed;byte order reversed in the whole state, on both input and output;byte order reversed in each 64 bits, on both input and output;the bytes of each 16 bits swapped, on both input and output
- 265ca3df2994d0c512c6894410351e7f the inverse in place of forward
--inverse 046681e5e0cb199a48f8d37a2806264c forward in place of the inverse;the multiplication looks at two bits of the coefficient only
- 6681e504cb199ae0f8d37a4806264c28 matrix rotated: its top row is 01 02 03 01
- 04e58166e09a19cb487ad3f8284c2606 matrix rotated the wrong way: each row turns left, not right
- 047d81fee0d0029a53f8c87a281d2657 the reduction by 0x1b left out;0x1b always XORed in, whatever the top bit
- 7299ddf8dcec4202355eee5c2e1924e3 integer arithmetic, modulo 256, in the products and the sums
- f88d41fe20d0fa1a53f8089a347da62f integer arithmetic in the products
- 1a509de3a2f72188305e231e2204a4b2 integer arithmetic in the sums: + in place of XOR
--inverse c3666d8a26107e649ef7ee8b9e09ff95 the decimal coefficients 14, 11 and 13 read as hex
--inverse 7b6c77607b3a30710337310588d00058 one wrong coefficient: 0c for 0d in all rows, entry 2
- d4bf5d30e0b452aeb84111f11e2798e5 the step left out
--inverse 265c6ddf2994a6c512c6344410355a7f one wrong coefficient: 0b for 0d in row 2, column 0
END

echo db135345 >file
chmod 640 file
ln -s file link
ok "-o replaces its own input" prints "$answer" eval 'm forward -i file -o file && cat file'
unless "$windows" "-o keeps a link and the mode" prints "$(lines "$answer" 640)" eval \
	'echo db135345 >file; m forward -i link -o link && [ -L link ] && cat file && stat -c %a file'
# Wine turns an ACL back into a mode by giving the owner's rights to the owner's group too.
ok "-o keeps a private file private" exits 0 "^600${windows:+|^770}" \
	eval 'chmod 600 file && m forward -o file db135345 && stat -c %a file'
ok "-o is untouched by a refusal" prints "$answer" eval '! m forward -o file db13 && cat file'
ok "-o is untouched by a ragged tail" prints "$answer" \
	eval '! given 123456 forward --raw -o file && cat file'
ok "-o makes no file on a refusal" eval '! m forward -o new db13 && [ ! -e new ]'
unless "$windows" "-o is untouched when writing fails" prints "$answer" eval \
	'! (ulimit -f 1; head -c 65536 /dev/zero | m forward --raw -o file) && cat file'

# appends NAME REDIRECTION: -o NAME adds to a log that the shell has opened so.
appends() {
	echo one >log
	eval "m forward -o $1 db135345 $2log" && prints "$(lines one "$answer")" cat log
}
mkdir links
ln -s /proc/self/fd links/all
ln -s all/5 links/five
ln -s links/five five
ok "-o appends to the file that is standard output" appends log '>>'
while read -r name redirection; do
	lacks=$windows
	[ -e "$name" ] 5>/dev/null || lacks="there is no $name"
	unless "$lacks" "-o $name appends" appends "$name" "$redirection"
done <<END
/dev/stdout >>
/dev/stderr 2>>
/dev/fd/5 5>>
/proc/self/fd/5 5>>
/proc/thread-self/fd/5 5>>
links/all/5 5>>
five 5>>
END
unless "$windows" "-o shares a descriptor's position" prints "$(lines one "$answer" two)" eval \
	'{ echo one >&5; m forward -o five db135345; echo two >&5; } 5>log; cat log'
unless "$windows" "-o appends through another process's descriptor" eval \
	'{ echo one >&5; (exec 5>&-; m forward -o /proc/$$/fd/5 db135345); } 5>log &&
	prints "$(lines one "$answer")" cat log'
unless "$windows" "-o refuses a descriptor that is for reading" eval \
	'echo one >log; refuses "not open for writing" m forward -o five db135345 5<log && prints one cat log'
unless "$windows" "-o refuses a closed descriptor" refuses "cannot write" \
	eval 'm forward -o /proc/self/fd/3 db135345 3>&-'
unless "$windows" "--raw, appending to its input through -o" refuses "also standard output" \
	eval 'echo 123 >log; (ulimit -f 8; m forward --raw -i log -o five 5>>log)'
ok "-o replaces a file that is merely open" prints "$answer" \
	eval 'echo one >log; m forward -o log db135345 5>>log; cat log'
ln -s loop loop
ln -s nothing dangling
unless "$windows" "-o refuses a loop of links" refuses "cannot write 'loop'" m forward -o loop db135345
unless "$windows" "-o refuses a link to nothing" refuses "link to nothing" m forward -o dangling db135345
ok "-o leaves another hard link as it was" prints one \
	eval 'echo one >log; ln log hard; m forward -o log db135345 && cat hard'
unless "$windows" "-o gives a new file the umask's mode" prints 640 \
	eval '(umask 027; m forward -o masked db135345) && stat -c %a masked'

# keeps_access FILE: replacing FILE changes neither owner, group, mode nor ACL.
keeps_access() {
	local before
	before=$(getfacl -n "$1") && m forward -o "$1" db135345 &&
		prints "$answer" cat "$1" && prints "$before" getfacl -n "$1"
}
mkdir team
touch private team/older
chmod 640 team/older
no_acl=$windows
setfacl -m u:1234:rw,g::-,o::- private 2>/dev/null && setfacl -dm u:1234:rw,o::- team ||
	no_acl="there is no setfacl, or the file system has no ACLs"
unless "$no_acl" "-o keeps an ACL" keeps_access private
unless "$no_acl" "-o adds no default ACL to a file without one" keeps_access team/older
unless "$no_acl" "-o gives a new file the default ACL, as the shell does" eval \
	': >team/shell; m forward -o team/new db135345 &&
	prints "$(getfacl -cn team/shell)" getfacl -cn team/new'

# as_user OWNER:GROUP MODE [ACL]: user 1234, also in group 1235, replaces such a file.
user() { setpriv --reuid=1234 --regid=1234 --groups=1235 "$@"; }
as_user() {
	rm -f open/file
	echo one >open/file && chown "$1" open/file && chmod "$2" open/file || return
	[ $# = 2 ] || setfacl -m "$3" open/file || return
	(cd open && user ./mixcol forward --local -o file db135345) && stat -c '%u:%g %a' open/file
}
refuses_user() { refuses "$@" && prints one cat open/file && ! ls -d open/.mixcol-*; }
mkdir -m 777 open
cp "$(command -v mixcol)" open
no_user=$windows
user true 2>/dev/null || no_user="it takes root and util-linux's setpriv to be another user"
unless "$no_user" "-o by root keeps the owner" prints "1234:1236 640" eval \
	'chown 1234:1236 masked && m forward -o masked db135345 && stat -c "%u:%g %a" masked'
unless "$no_user" "-o by a member keeps the group" prints "1234:1235 660" as_user 0:1235 660
unless "$no_user" "-o drops a group that makes no difference" prints "1234:1234 644" \
	as_user 1234:1236 644
for mode in 604 640; do
	unless "$no_user" "-o refuses to drop the group of mode $mode" \
		refuses_user "group cannot be kept" as_user 1234:1236 $mode
done
unless "${no_user:-$no_acl}" "-o refuses to drop the group of an ACL" \
	refuses_user "group cannot be kept" as_user 1234:1236 644 g::-,u:1237:r
for mode in 660 664; do
	unless "$no_user" "-o refuses to take a file of mode $mode from its owner" \
		refuses_user "owner cannot be kept" as_user 1237:1235 $mode
done
unless "$no_user" "-o takes a file that its owner can still use" prints "1234:1235 666" as_user 1237:1235 666
unless "${no_user:-$no_acl}" "-o refuses to take a file with an ACL from its owner" \
	refuses_user "owner cannot be kept" as_user 1237:1235 666 g:1236:-
no_xattr=$windows
echo one >tagged
setfattr -n user.origin -v lab tagged 2>/dev/null && setfattr -n user.empty tagged && getfattr tagged >/dev/null ||
	no_xattr="there is no setfattr or getfattr, or the file system has no extended attributes"
unless "$no_xattr" "-o keeps extended attributes" eval 'm forward -o tagged db135345 &&
	prints "$(lines user.empty=\"\" user.origin=\"lab\")" eval "getfattr -d tagged | grep ^user"'
unless "${no_user:-$no_xattr}" "-o refuses to drop attributes that it cannot read" eval \
	'echo one >open/file && setfattr -n user.origin -v lab open/file &&
	chown 1234:1234 open/file && chmod 200 open/file &&
	refuses_user "attributes cannot be kept" eval "(cd open && user ./mixcol forward --local -o file db135345)"'
unless "$no_user" "-o refuses a read-only file" refuses_user "Permission denied" as_user 1234:1234 444

# signalled SIGNAL: send it once -o has made its temporary file, and print the command's status.
signalled() {
	local pid
	rm -rf killed && mkdir killed && mkfifo killed/pipe && echo one >killed/file || return
	# shellcheck disable=SC3045
	(ulimit -c 0; exec mixcol forward --local --raw -o killed/file <killed/pipe) &
	pid=$!
	exec 6>killed/pipe
	# More than a pipe holds, so the command has begun to read.
	head -c 262144 /dev/zero >&6
	kill -s "$1" "$pid"
	exec 6>&-
	wait "$pid"
	echo $?
}
for signal in HUP TERM XCPU ALRM VTALRM PROF USR1 USR2 ABRT SYS IO 40; do
	unless "$windows" "-o leaves nothing after signal $signal" eval \
		'[ "$(signalled $signal)" -gt 128 ] && prints one cat killed/file && ! ls -d killed/.mixcol-*'
done
unless "$windows" "-o outlasts a harmless signal" eval \
	'prints 0 signalled WINCH && prints 262144 stat -c %s killed/file'

ok "-o in a missing directory" refuses "cannot write" m forward -o no/file db135345
ok "no temporary file is left" eval '! ls -d .mixcol-*'
for command in "forward db135345" "explain db135345" "check 00000000 00000001" drivers --help; do
	ok "a full disk: $command" refuses "No space" eval "m $command >/dev/full"
done
unless "$windows" "a full disk: --raw" refuses "No space" given 1234 forward --raw -o /dev/full
ok "closed standard output" refuses "cannot write" eval 'm forward db135345 >&-'
ok "a closed pipe" exits 0 "^(141|2)$" \
	eval '{ m forward --raw </dev/zero; echo $? >status; } | head -c 4 >/dev/null; cat status'

seq 100000 | head -c 400004 >data
ok "--raw agrees with text" eval 'm forward --raw -i data -o raw &&
	xxd -p data | m forward | xxd -r -p | cmp - raw'
ok "--raw, in pieces that cut columns" \
	eval 'dd if=raw bs=4093 2>/dev/null | m inverse --raw | cmp - data'
# The flag that dd sets stays on the pipe. Each partner waits, so that the pipe is full or empty.
no_flag=$windows
dd oflag=nonblock count=0 </dev/null >/dev/null 2>&1 || no_flag="this dd cannot set O_NONBLOCK"
unblocked() { dd "$1=nonblock" count=0 2>/dev/null && shift && m "$@"; }
slowly() { sleep 1 && "$@"; }
unless "$no_flag" "--raw, to a pipe that does not block" eval \
	'unblocked oflag forward --raw -i data | slowly cmp - raw'
unless "$no_flag" "text, to such a pipe that is already full" eval \
	'{ head -c 65536 data; unblocked oflag vectors; } | slowly tail -c +65537 | prints "$(m vectors)" cat'
unless "$no_flag" "a verdict keeps its status there" prints 1 eval \
	'{ unblocked oflag check db135345 8e4da1bd; echo $? >status; } | cat >out; grep -q Wrong out && cat status'
unless "$no_flag" "such a pipe that closes is an error" exits 0 "^(141|2)$" eval \
	'{ unblocked oflag forward --raw -i data; echo $? >status; } | slowly true; cat status'
unless "$no_flag" "input from a pipe that does not block" prints "$answer" eval \
	'slowly echo db135345 | unblocked iflag forward'
no_terminal=$windows
script -qec true /dev/null </dev/null >/dev/null 2>&1 || no_terminal="there is no script from util-linux"
unless "$no_terminal" "progress is erased without a terminal's codes" eval \
	'script -qec "{ echo 123; sleep 2; echo 456; } | mixcol forward --local --raw -o slow" /dev/null </dev/null |
	tr "\r\033" "<E" | grep -x "<mixcol: 0 MiB< *<"'
ok "--raw, empty" prints "" given '' forward --raw
echo 12345 >ragged
ok "--raw, a ragged file" refuses "6 bytes, 2 short" m forward --raw -i ragged
ok "--raw, a ragged pipe" exits 2 "6 bytes, 2 short" given 123456 forward --raw -o $null
# Without the refusal, only the limit on size would stop the file from growing.
ok "--raw, appending to its input" refuses "also standard output" \
	eval '(ulimit -f 4096; m forward --raw -i data >>data)'
needs_more=${windows:+Wine needs more}
[ "${BUILD-}" != sanitized ] || needs_more="ASan needs more"
unless "$needs_more" "--raw, 32 MiB in 8 MiB of address space" prints 33554432 \
	eval 'head -c 33554432 /dev/zero | (ulimit -v 8192; m forward --raw) | wc -c'

# A column of four equal bytes is its own result. Text mode would change CR, LF and Ctrl-Z.
unchanged=0d0d0d0d0a0a0a0a1a1a1a1a0a0a0a0a
echo $unchanged | xxd -r -p >special
ok "--raw, the standard streams are binary" prints $unchanged \
	eval 'm forward --raw <special | xxd -p'
ok "--raw, files are binary" prints $unchanged \
	eval 'm forward --raw -i special -o special && xxd -p special'
ok "CRLF comes in, and LF goes out" prints 30312030312030312030310a30322030322030322030320a \
	eval 'given "01010101\r\n02020202\r\n" forward | xxd -p'
mkdir Übung
echo db135345 >Übung/列𝄞.hex
ok "names outside ASCII, in no one code page" prints "$(lines "$answer" "db 13 53 45")" eval \
	'm forward -i Übung/列𝄞.hex -o Übung/ответ && cat Übung/ответ &&
	m inverse -i Übung/ответ -o Übung/ответ && cat Übung/ответ'
ok "a refusal leaves nothing in such a folder" eval \
	'refuses short m forward -o Übung/new db13 && ! ls -d Übung/.mixcol-*'
ok "an argument outside ASCII" prints "$answer" m forward '“db 13 53 45”'
if [ -n "$windows" ]; then
	# The suite systems links windows-faults.c into the command.
	for fault in zero-ids full-ids no-ids; do
		ok "-o tells files apart, with $fault" prints "$answer" \
			eval 'echo one >old; FAULT=$fault mixcol forward -o old db135345 >log; cat old'
		ok "-o knows standard output, with $fault" eval '(export FAULT=$fault; appends log ">>")'
	done
	ok "-o is untouched when Ctrl-C ends the input" prints one \
		eval 'echo one >old; ! echo db135345 | FAULT=ctrl-c mixcol forward -o old && cat old'
	ok "Ctrl-Z ends the input" prints "$answer" eval 'echo db135345 | FAULT=ctrl-z mixcol forward'
	ok "-o refuses to drop alternate data streams" prints one \
		eval 'echo one >old; ! FAULT=streams mixcol forward -o old db135345 && cat old'
	ok "with no AF_ALG, forward needs no --local" prints "$answer" mixcol forward db135345
	ok "with no AF_ALG, --help asks for no libkcapi" never libkcapi mixcol --help
	ok "a name with a backslash" prints "$answer" \
		eval 'm forward -o "Übung\new" db135345 && cat Übung/new'
fi
finish
