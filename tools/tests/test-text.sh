#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016
# The command on ambiguous text, other encodings and the output of real dump tools
# usage: test-text.sh CHECKOUT

top=$1
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck source=tools/tests/says.sh
. "$top/tools/tests/says.sh"

# refused ARG...: the command gives status 2 and no result. Its message is left in err.
refused() {
	m "$@" >out 2>err
	[[ $? == 2 && ! -s out ]] && cat err
}

# means BYTES OPTION...: with these options, the file "text" is read as BYTES.
means() {
	local want
	want=$(xxd -r -p <<<"$1" | m forward --raw | xxd -p | tr -d '\n')
	m forward "${@:2}" -i text >out || return
	case $* in
	*--decimal*) xargs printf %02x <out ;;
	*--binary*) for bits in $(<out); do printf %02x $((2#$bits)); done ;;
	*--rows*) awk 'NF { for (i = 1; i <= 4; i++) c[i] = c[i] $i }
		NF && ++n % 4 == 0 { printf "%s", c[1] c[2] c[3] c[4]; delete c }' out ;;
	*) tr -d ' \n' <out ;;
	esac | prints "$want" cat
}

# ambiguous [--decimal] TEXT CAUSE [FIX BYTES]...: TEXT is refused as an input and as a claim.
# Each FIX is an option that the message names, or TEXT spelled anew, and gives those BYTES.
ambiguous() {
	local base=() text
	[[ $1 != --decimal ]] || { base=("$1"); shift; }
	text=$1
	printf '%b\n' "$text" >text
	ok "refused: $text" eval "refused forward ${base[*]} -i text && grep -e '$2' err"
	cp err message
	ok "  by check, as the input" eval "refused check ${base[*]} -i text --claimed text && grep -e '$2' err"
	ok "  by check, as the claim" eval "refused check ${base[*]} --claimed text '1 2 3 4' && grep -e '$2' err"
	for ((i = 3; i < $#; i += 2)); do
		local fix=${*:i:1} bytes=${*:i+1:1}
		if [[ $fix == --* ]]; then
			printf '%b\n' "$text" >text
			ok "  $fix is named, and works" eval "grep -e $fix message && means $bytes ${base[*]} $fix"
		else
			printf '%b\n' "$fix" >text
			ok "  $fix works" means "$bytes" "${base[@]}"
		fi
	done
}

# The state of FIPS 197, appendix B, and its grid
state=d4bf5d30e0b452aeb84111f11e2798e5 along=d4e0b81ebfb441275d52119830aef1e5
grid='d4 e0 b8 1e\nbf b4 41 27\n5d 52 11 98\n30 ae f1 e5'
for text in "$grid" "${grid// /}" "${grid//\\n/ \/ }" "${grid//\\n/  }" "[${grid//\\n/; }]" \
	"[[$(sed 's/ /, /g; s/\\n/], [/g' <<<"$grid")]]" "$(sed 's/ /,/g; s/\\n/ /g' <<<"$grid")"; do
	ambiguous "$text" grid --rows $state --columns $along
done
ambiguous "$grid\n\n$grid" grid --rows $state$state --columns $along$along
ambiguous "$grid\n$grid" grid --rows $state$state --columns $along$along
ambiguous "$along\n$grid" grid --rows $state$state --columns $along$along
ambiguous "$(fold -w 8 <<<$along | sed 's/../&,\\n/g; s/^/[\\n/; s/$/],\\n/' | tr -d '\n')" grid --columns $along
ambiguous 'db f2\n13 0a\n53 22\n45 5c' matrix 'db 13 53 45\nf2 0a 22 5c' db135345f20a225c --columns dbf2130a5322455c
ambiguous --decimal '[212 224 184 30; 191 180 65 39; 93 82 17 152; 48 174 241 229]' grid --columns $along
ok "four quoted arguments are a grid too" refused forward 'd4 e0 b8 1e' 'bf b4 41 27' '5d 52 11 98' '30 ae f1 e5'

ambiguous 'uint8_t c[4] = {10,20,30,40};' decimal --decimal 0a141e28 --hex 10203040
for text in 'bytes([45, 38, 49, 76])' '[45, 38, 49, 76]' '[45 38 49 76]' '(45, 38, 49, 76)' '45,38,49,76' \
	'45;38;49;76' 'vec![45u8, 38, 49, 76]' \
	'{45 38 49 76}' '(byte)45, (byte)38, (byte)49, (byte)76' 'int a[] = {\n45, 38, 49, 76\n};'; do
	ambiguous "$text" decimal --decimal 2d26314c --hex 45384976
done
ambiguous '[\n45,\n38,\n49,\n76\n]' decimal --decimal 2d26314c --hex 45384976
ambiguous "$(echo {16..1})" decimal --decimal "$(printf %02x {16..1})" --hex "$(printf %02d {16..1})"
ambiguous '{0xdb, 0, 0, 10}' 'have 0x' '{0xdb, 0, 0, 0x0a}' db00000a --hex db000010
ambiguous '[0xdb, 0x13, 0x53, 0x45]\n[45, 38, 49, 76]' 'have 0x' --hex db13534545384976
ambiguous 'uint32_t w = 16909060;' decimal --hex 16909060
ambiguous '0d45 0d38 0d49 0d76' 'name a base' --hex 0d450d380d490d76
ambiguous '101b 111b 011b 010b' 'name a base' --hex 101b111b011b010b

bits=11011011000100110101001101000101
for text in $bits '11011011 00010011 01010011 01000101' '1101_1011 0001_0011 0101_0011 0100_0101' \
	'1101 1011 0001 0011 0101 0011 0100 0101'; do
	ambiguous "$text" 'base 2' --binary db135345 --hex $bits
done
ambiguous '0b11 0b01 0b01 0b10' 'base 2' --binary 03010102 --hex 0b110b010b010b10
ambiguous '[0B11, 0B01, 0B01, 0B10]' 'base 2' --binary 03010102 --hex 0b110b010b010b10

for text in 'ffffffdb 00000013 00000053 00000045' '0x00db, 0x0013, 0x0053, 0x0045' 'ffdb 0013 0053 0045' \
	'000000db 00000013 00000053 00000045'; do
	ambiguous "$text" 'one byte' 'db 13 53 45' db135345 --hex "$(sed 's/0x//g; s/[ ,]//g' <<<"$text")"
done
ambiguous 'ffffffc6 ffffffc6 ffffffc6 ffffffc6' 'one byte' --hex ffffffc6ffffffc6ffffffc6ffffffc6
ambiguous 'db 13 53 45 ffffff8e' 'one byte' --hex db135345ffffff8e

for text in 'uint32_t s[] = { 0x455313db };' 'w = 0x455313db' '[0x455313db]' '0x4553, 0x13db' \
	'u32 s[] = {\n0x455313db\n};'; do
	ambiguous "$text" 'byte order' '0xdb, 0x13, 0x53, 0x45' db135345 --hex 455313db
done

for header in a0,a1,a2,a3 a3,a2,a1,a0 B1,B2,B3,B4 b7,b6,b5,b4 B2,C2,D2,E2 a1,b1,c1,d1 a,b,c,d d,c,b,a 0,1,2,3 3,2,1,0; do
	ambiguous "$header\ndb,13,53,45" header "# $header\ndb,13,53,45" db135345 \
		--hex "$(sed -E 's/\b(\w)\b/0\1/g; s/,//g' <<<$header)db135345"
done
ambiguous 'db,13,53,45\nb0,b1,b2,b3' header --hex db135345b0b1b2b3
ambiguous --decimal '0,1,2,3\n219,19,83,69' header --columns 00010203db135345

ambiguous --decimal "$(echo {0..15})\n$(echo {16..31})" header --columns "$(printf %02x {0..31})"
ok "  with --rows, a leading zero is named" exits 2 'leading zero' m forward --decimal --rows -i text
ok "  and works" eval 'sed -i 1s/^/0/ text && m forward --decimal --rows -i text'

ambiguous --decimal '1,219,19,83,\n2,242,10,34,' index --columns 01db135302f20a22
ambiguous '0 db 13 53\n1 f2 0a 22' index --hex 00db135301f20a22
ambiguous '20000000 db135345\n20000004 f20a225c' offset 'db135345\nf20a225c' db135345f20a225c \
	--hex 20000000db13534520000004f20a225c
ambiguous '00000000 d4bf5d30 e0b452ae b84111f1 1e2798e5' offset --hex 00000000$state
ambiguous '0019ff2c  d4bf5d30 e0b452ae b84111f1 1e2798e5' offset --hex 0019ff2c$state
ambiguous '0x7ffc1230 d4bf5d30 e0b452ae b84111f1 1e2798e5' offset --hex 7ffc1230$state
ambiguous '31323334 35363738  12345678' characters 3132333435363738 3132333435363738 \
	--hex 313233343536373812345678

for text in "#10 in = 32'hf20a225c;" '#10 f20a225c' "#(T) in = 32'hf20a225c;" "#5 a = 8'hf2;" '#f20a225c'; do
	ambiguous "db135345\n$text" delay "db135345\n# ${text#\#}" db135345
done
ambiguous "in = 32'hdb135345; #10 in = 32'hf20a225c;" delay 'db135345\nf20a225c' db135345f20a225c
for text in 'db,13,,\n53,45,,' ',,db,13\n,,53,45' '| db | 13 | | |\n| 53 | 45 | | |'; do
	ambiguous "$text" 'empty cells' 'db,13\n53,45' db135345
done
ok "a claim with ?? for its empty cells" ends 0 'Right in all 2' db135345 '??,??,a1,bc'
for text in '219,0;19,0;83,0;69,0' '219,00\n19,00\n83,00\n69,00'; do
	ambiguous --decimal "$text" 'decimal comma' '219;19;83;69' db135345 '219, 0;19, 0;83, 0;69, 0' db00130053004500
done

one=01000000000000000000000000000000
ok "check: a claim in hex shows that its input is hex" ends 0 ^Right $one 02010103${one:2:24}
ok "check: but not if it has another length" ends 2 --binary $bits 8e4da1bc
ok "check --key: a key of 0 and 1 is hex" ends 0 ^Right --key ${one//1/0} ${one//1/0} 66e94bd4ef8a2c3b884cfa59ca342b2e
ok "explain --key: so is a block" exits 0 "input *$one" m explain --key $one $one
ok "check --key: a key as a grid" ends 2 'KEY.*--rows;!password' --key "${grid//\\n/; }" $state $state
ok "check: right only in decimal" ends 2 '--decimal or --hex' '1 2 3 4' '3 4 9 10'
ok "  --decimal works" ends 0 ^Right --decimal '1 2 3 4' '3 4 9 10'
ok "  --hex works" ends 1 'It is right with --decimal' --hex '1 2 3 4' '3 4 9 10'
ok "check: right only in two bases" ends 2 'INPUT is decimal and CLAIMED hex' '10 10 10 10' '0a 0a 0a 0a'
for line in '-37 -19 -83 -69' '0×db 0×13 0×53 0×45' '&HDB &H13 &H53 &H45'; do
	ok "a first line of $line is no title" refused forward "$line"$'\n'f20a225c
done
for claim in '8e - - bc' $'8e\t\ta1\tbc' ',4d,,' 'out[2] = a1'; do
	ok "check: bytes that have lost their places: $claim" ends 2 'write \?\?' db135345 "$claim"
done
ok "  but a wrong byte is wrong" ends 1 ^Wrong db135345 '8e 4c'
rows=$(printf %b "$grid")
ok "check: a grid, and a right claim on one line" ends 2 'CLAIMED is not;!Wrong' --rows "$rows" 046681e5e0cb199a48f8d37a2806264c
ok "  or one by rows" ends 0 ^Right --rows "$rows" 04e0482866cbf8068119d326e59a7a4c
ok "  or a wrong one" ends 1 ^Wrong --rows "$rows" 04e0482866cbf8068119d326e59a7a4d
ok "  and with --key" ends 2 'CLAIMED is not' --rows --key $state "$rows" "$(m explain --key $state $state | sed -n '$s/.* //p')"
ok "mul: a decimal claim beside 0x" exits 2 '--decimal or --hex' m mul 0x57 0x13 254
ok "mul: right only in decimal" exits 2 '--decimal or --hex' m mul 8 2 16
ok "mul: a product of integers that is right in hex" exits 2 '--hex or --decimal' m mul 7 11 77
ok "  --hex works" exits 0 ^Right m mul --hex 7 11 77
ok "  --decimal works" exits 1 ^Wrong m mul --decimal 7 11 77
ok "mul: plain hex gets no note" never 'mixcol:' m mul 13 3 35

m vectors >vectors.hex
ok "the vectors read with no option, and so do their results" \
	eval 'm forward -i vectors.hex 2>err | m inverse 2>>err | tr -d " " | cmp - vectors.hex && [[ ! -s err ]]'
# reads_back TEXT OPTION...: the command reads TEXT, and its own output, with those options.
reads_back() { printf '%b\n' "$1" | m inverse "${@:2}" | m forward "${@:2}" | m inverse "${@:2}" |
	m forward "${@:2}" | prints "$(printf %b "$1")" cat; }
for layout in --columns --rows; do
	ok "its own output, with --hex $layout" reads_back 'a3 a2 a1 a0\n01 01 01 01\n45 38 49 76\n00 00 00 00' --hex $layout
	ok "its own output, with --decimal $layout" reads_back '0 1 2 3\n1 1 1 1\n2 38 49 76\n3 0 0 0' --decimal $layout
done

for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
	printf '\xef\xbb\xbf# \xf0\x9d\x84\x9e\r\n\033[32mdb135345\033[0m\r\n' | iconv -f UTF-8 -t $encoding >text
	if [[ $encoding != UTF-@(8|16LE) ]] && m forward --raw -i NUL 2>/dev/null; then
		ok "$encoding is refused on Windows" exits 2 'save it as UTF-8' m forward -i text
	else
		ok "$encoding with colours" means db135345
	fi
done
printf '\033[32mPASS\033[0m in=db135345 out=8e4da1bc\r\n' | { printf '\xff\xfe'; iconv -t UTF-16LE; } >text
ok "a log with colours, as PowerShell saves it" ends 0 'Right in all' -i text
iconv -t UTF-16LE <<<db135345 >text
ok "UTF-16 without its mark" exits 2 'byte-order mark' m forward -i text

# suggests FILE: for a doubtful log of that name, check prints a command that is plain and works.
suggests() {
	local command
	printf '%s\n' 'a=0bebd5a7 b=db135345 c=8e4da1bc' 'a=cb46b611 b=f20a225c c=9fdc589d' >"$1"
	ends 2 --fields -i "$1" && ! LC_ALL=C grep '[^ -~]' out || return
	command=$(sed -n 's/.*\(mixcol check .*\) --fields.*/\1/p' out | head -n 1)
	exits 0 'Right in all' eval "$command --fields 2,3"
}
long=$(printf 'long%.0s' {1..30})
mkdir "$long"
ok "the suggested command keeps a long path" suggests "$long/${long:0:90}"
ok "the suggested command escapes U+202E, and quotes" suggests $'it\'s \xe2\x80\xae$HOME'
if m forward --raw -i NUL 2>/dev/null; then
	skip "the suggested command escapes ESC, CR and LF" "Windows has no such names"
else
	ok "the suggested command escapes ESC, CR and LF" suggests $'a\033[2J\r\xff\n'
fi

# Runs of zeros, and bytes that look like a dump's own punctuation
{ head -c 256 /dev/zero; printf ' |ab  cd|>*< 0123 '; m vectors | xxd -r -p | head -c 990; } >data
m forward --raw -i data -o mixed
for tool in xxd 'xxd -g1' 'xxd -a' 'xxd -u -c8' 'od -tx1' 'od -Ax -tx1z' 'od -Ad -v -tx1' 'hexdump -C'; do
	if command -v "${tool%% *}" >/dev/null; then
		ok "the output of $tool" eval "$tool data | m forward | xxd -r -p | cmp - mixed"
	else
		skip "the output of $tool" "it is not installed"
	fi
done
{ head -c 2097152 /dev/zero; cat data; } >large
ok "od -tx1 of more than 2 MiB" eval 'od -tx1 large | m forward | xxd -r -p | cmp - <(m forward --raw <large)'
ok "od -x is refused" exits 2 "byte order" eval 'od -x data | m forward'
ok "xxd -e is refused" exits 2 "byte order|little-endian" eval 'xxd -e data | m forward'

finish
