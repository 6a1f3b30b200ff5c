#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016
# mixcol check on real mistakes and on the manual's Verilog example, and explain --key
# usage: test-check.sh CHECKOUT

top=$1
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck source=tools/tests/says.sh
. "$top/tools/tests/says.sh"

# What must be said of each row of mistakes.tsv, in its order
wanted=(
	'gives exactly;overwrites the column'
	'gives exactly;overwrites the column;state transposed, on both'
	'gives exactly;modulo 256 and not 255'
	'gives exactly;reduction by 0x1b left out;always XORed in'
	'A guess only;integer arithmetic, modulo 256;!gives exactly;^Next, '
	'gives exactly;integer arithmetic, modulo 256;matrix transposed'
	'gives exactly;then one XOR with 0x11b if over 255'
	'gives exactly;integer products modulo 255'
	'gives exactly;with no sum'
	'too little to tell;!coefficient;!gives exactly;^Next, '
	'gives exactly;two bits of the coefficient;forward in place of the inverse'
	'bytes moved on input;is input byte +0 +1 +2 +3 +1 +2 +3 +- +2 +3 +- +- +3 +- +- +-$'
	'Nothing matches;!^  - ;^ +01 e4 03 e4 01 fb'
	'gives 12 of the 16;reduction by 0x1b left out;Column 1 has more wrong'
	'gives exactly;one reduction forgotten: 02\*d4'
	'gives exactly;reduction by 0x1b left out;only in column 1'
	'gives exactly;moved on by one byte, on output;!matrix'
	'gives exactly;SubBytes applied first'
	'gives exactly;applied twice'
	'gives exactly;halves of each byte swapped, on input'
	'input bits wrong in every byte;bit 0 swapped with bit 7'
	'gives exactly;only the diagonal'
	'gives exactly;reduced by 0x111;overwrites the column;state transposed, on both'
)
row=0
while IFS=$'\t' read -r direction input claimed cause; do
	[ "$direction" = inverse ] || direction=local
	ok "$cause" says "${wanted[row++]:-^$}" "--$direction" "$input" "$claimed"
done < <(grep -v '^#' "$top/tools/tests/mistakes.tsv")
ok "every row ran" test $row = ${#wanted[@]}

# What must be said of each row of ciphertexts.tsv, in its order
wanted=(
	'transposed, on the key, the input and the output$'
	'one round too few'
	'Rcon is one ahead'
	'one round too few;starts with 00'
	'transposed, on the round keys$'
	'RotWord turns the wrong way'
	'taken as text, on the input$'
	'reversed in the whole state, on the key, the input and the output$'
	'in the order of the other direction'
	'InvMixColumns, AddRoundKey,;InvMixColumns on the round keys too'
	'extra SubWord of a 256-bit key is left out'
	'ten rounds'
	'Rcon is not reduced'
	'Rcon change w.i-1. itself'
	'SubWord uses the inverse S-box'
	'signed bytes ORed.*on the key$'
	'RotWord shifts a signed word'
	'taken as text, on the key$;256 bits'
	'ShiftRows overwrites each row'
	'turns the columns;last byte of the word'
	'ShiftRows turns the wrong way;in MixColumns: each result byte overwrites'
	'last round too;first AddRoundKey is left out'
	'last AddRoundKey is left out;too early: it is the state after ShiftRows of round 10'
	'- the S-box has a wrong entry: .40. is off by an XOR of 99'
	'inverse S-box has a wrong entry: .7a. is off by an XOR of 66'
	'times 03 has a wrong entry: .53. is off by an XOR of 08'
)
row=0
while IFS=$'\t' read -r direction key input claimed cause; do
	[ "$direction" = inverse ] || direction=local
	ok "--key: $cause" says "AES gives exactly;${wanted[row++]:-^$}" "--$direction" \
		--key "$key" "$input" "$claimed"
done < <(grep -v '^#' "$top/tools/tests/ciphertexts.tsv")
ok "every ciphertext ran" test $row = ${#wanted[@]}

# The key, the input and the output of FIPS 197, appendix B, and the same by rows
key=2b7e151628aed2a6abf7158809cf4f3c
block=(3243f6a8885a308d313198a2e0370734 3925841d02dc09fbdc118597196a0b32)
key_by_rows=2b28ab097eaef7cf15d2154f16a6883c
by_rows=(328831e0435a3137f6309807a88da234 3902dc1925dc116a8409850b1dfb9732)
first_line() { says . "${@:2}" && head -n 1 out | grep -qE -e "$1"; }
for k in $key $key_by_rows; do
	ok "--key $k: right with --rows" ends 0 ^Right --rows --key "$k" "${by_rows[@]}"
	ok "--key $k: --rows is named" first_line "arithmetic is right.*check --rows'" --key "$k" "${by_rows[@]}"
done
ok "--key: a needless --rows is named" first_line "convention of 'mixcol check'" --rows --key $key "${block[@]}"
ok "--key: one wrong byte is not blamed on the S-box" \
	says 'No known fault;^Next, print;!^  -' --key $key "${block[0]}" "ff${block[1]:2}"

ok "--key: a block of padding" ends 2 "CLAIMED has 32 bytes;padding.*alone: ${block[1]}\$" \
	--key $key "${block[0]}" "${block[1]}a254be88e037ddd9d79fb6411c3f9df8"
ok "--key: a block of padding, by rows" ends 2 "INPUT has 32 bytes;alone: ${by_rows[1]}\$" \
	--rows --inverse --key $key "${by_rows[1]}$key" "${by_rows[0]}"
for part in 3925841d 3925841d02 "${block[1]:0:30}??"; do
	ok "--key: the partial ciphertext $part" ends 2 'CLAIMED is only part;Print the whole block' \
		--key $key "${block[0]}" "$part"
done
# The first two are the key and the plaintext of a well-known tutorial.
text_key=5468617473206d79204b756e67204675 text_block=54776f204f6e65204e696e652054776f
ok "--key: a key as text" ends 2 "give those bytes: $text_key\$" --key 'Thats my Kung Fu' "${block[@]}"
ok "--key: a block as text" ends 2 "give those bytes: $text_block\$" --key $key 'Two One Nine Two' $key
ok "--key: those bytes are right" ends 0 ^Right --key $text_key $text_block 29c3505f571420f6402299b31a02d73a
ok "--key: text that is hex too" ends 2 'has 8 bytes;bytes: 31323334353637383930313233343536$' \
	--key 1234567890123456 "${block[@]}"
ok "--key: a password" ends 2 'the key that your program makes' --key hunter2 "${block[@]}"

# rounds ARG...: the trace, with one space after each name
rounds() { m explain "$@" | sed -E 's/ +([0-9a-f]{32})$/ \1/'; }
# FIPS 197, appendix C: the plaintext, and the first 16, 24 or 32 bytes of this key
long_key=000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f
plaintext=00112233445566778899aabbccddeeff
ends_of() { rounds "$@" | sed -n '1,8p; 49,$p'; }
ok "explain --key: the first and last rounds of appendix C.1" prints "\
round[ 0].input $plaintext
round[ 0].k_sch 000102030405060708090a0b0c0d0e0f
round[ 1].start 00102030405060708090a0b0c0d0e0f0
round[ 1].s_box 63cab7040953d051cd60e0e7ba70e18c
round[ 1].s_row 6353e08c0960e104cd70b751bacad0e7
round[ 1].m_col 5f72641557f5bc92f7be3b291db9f91a
round[ 1].k_sch d6aa74fdd2af72fadaa678f1d6ab76fe
round[ 2].start 89d810e8855ace682d1843d8cb128fe4
round[10].s_box 7a9f102789d5f50b2beffd9f3dca4ea7
round[10].s_row 7ad5fda789ef4e272bca100b3d9ff59f
round[10].k_sch 13111d7fe3944a17f307a78b4d2b30c5
round[10].output 69c4e0d86a7b0430d8cdb78070b4c55a" ends_of --key "${long_key:0:32}" $plaintext
ok "explain --key --inverse: the same" prints "\
round[ 0].iinput 69c4e0d86a7b0430d8cdb78070b4c55a
round[ 0].ik_sch 13111d7fe3944a17f307a78b4d2b30c5
round[ 1].istart 7ad5fda789ef4e272bca100b3d9ff59f
round[ 1].is_row 7a9f102789d5f50b2beffd9f3dca4ea7
round[ 1].is_box bd6e7c3df2b5779e0b61216e8b10b689
round[ 1].ik_sch 549932d1f08557681093ed9cbe2c974e
round[ 1].ik_add e9f74eec023020f61bf2ccf2353c21c7
round[ 2].istart 54d990a16ba09ab596bbf40ea111702f
round[10].is_row 63cab7040953d051cd60e0e7ba70e18c
round[10].is_box 00102030405060708090a0b0c0d0e0f0
round[10].ik_sch 000102030405060708090a0b0c0d0e0f
round[10].ioutput $plaintext" ends_of --inverse --key "${long_key:0:32}" 69c4e0d86a7b0430d8cdb78070b4c55a
passes_check() { m explain "$@" >trace && ends 0 . -i trace; }
while read -r last ciphertext; do
	k=${long_key:0:8 * (last - 6)}
	ok "explain --key: $last rounds" exits 0 "^round.$last..output $ciphertext\$" rounds --key "$k" $plaintext
	ok "explain --key: $last rounds back" exits 0 "^round.$last..ioutput $plaintext\$" \
		rounds --inverse --key "$k" "$ciphertext"
	ok "check passes those $last rounds" passes_check --key "$k" $plaintext
	ok "check passes those $last rounds back" passes_check --inverse --key "$k" "$ciphertext"
done <<END
10 69c4e0d86a7b0430d8cdb78070b4c55a
12 dda97ca4864cdfe06eaf70a0ec0d7191
14 8ea2b7ca516745bfeafc49904b496089
END
ok "explain --key --rows: a grid of appendix B" prints "\
round[ 1].m_col
  04 e0 48 28
  66 cb f8 06
  81 19 d3 26
  e5 9a 7a 4c" eval 'm explain --rows --key $key ${block[0]} | grep -m 1 -A 4 m_col'
grid() { echo "$1" | fold -w 8; }
ok "explain --key --rows: a key and a block may be grids" prints "$(m explain --rows --key $key "${block[0]}")" \
	m explain --rows --key "$(grid $key_by_rows)" "$(grid "${by_rows[0]}")"

m vectors >vectors.hex
m forward -i vectors.hex >right
files=(-i vectors.hex --claimed wrong)
ok "files: right" prints "Right in all 8192 bytes." m check -i vectors.hex --claimed right
ok "files: one on standard input" eval 'm check -i vectors.hex --claimed - <right'
{ tail -n 2 right; head -n -2 right; } >wrong
ok "files: a pipeline's delay" says '2 states late' "${files[@]}"
sed -E 's/^(.. .. .)./\10/' right >wrong
ok "files: stuck bits" says 'gives exactly;stuck at 0 +00 00 0f 00' "${files[@]}"
ok "files: the report is a summary" test "$(wc -l <out)" -lt 30
sed '300s/^../5a/' right >wrong
ok "files: one wrong byte" says 'State 299;too little to tell;!gives exactly' "${files[@]}"

{ tail -n 1 right; head -n -1 right; } | sed -E 's/^(.. .. .)./\10/' >wrong
ok "files: a delay and another fault" says 'stuck at 0;and answers that come 1 state late' "${files[@]}"
xxd -r -p right | LC_ALL=C tr '\000-\377' '\001-\377\000' | xxd -p -c16 >wrong
ok "files: with no finding, what is known" \
	says 'Nothing matches;XOR;not linear;bytes 4 to 7, from input bytes: 4 5 6 7$' "${files[@]}"

# Runs that broke
x=xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx
tr -d ' ' <right >packed
head -n 3 packed >wrong
ok "results that stop early" says 'stop early: before state 3 of 512;Right in all 48' "${files[@]}"
ok "or within a state" says 'stop early: in state 1' -i vectors.hex "$(head -c 32 packed)8e"
for unknown in $x ${x//x/z} ${x//x/U} "$(head -c 29 packed)XX0"; do
	sed "1s/.*/$unknown/" packed >wrong
	ok "a first line of $unknown" says 'Unknown values.* in state 0\.;Right in all;!skipped' "${files[@]}"
done
sed "5s/.*/$x/; 9s/^./z/; 20s/^../00/" packed >wrong
ok "unknown values further down, and the rest judged" says 'in states 4, 8\.;Wrong in 1 of' "${files[@]}"
{ echo $x; echo $x; cat packed; } >wrong
ok "a pipeline that fills" ends 0 'pipeline fills;Right in all 8192 bytes\.' "${files[@]}"
sed -i '$s/^../00/' wrong
ok "but not before a wrong result" says 'Wrong in 1 of' "${files[@]}"
{ echo $x; head -n -1 packed; } >wrong
ok "nor before too few" says 'Unknown values;1 state late' "${files[@]}"
sed "s/.*/$x/" packed >wrong
ok "nor before none" says 'Unknown values.*and 504 more;No byte' "${files[@]}"

# The guests have no simulator, so this block of the manual runs here.
sed -n '/^   \$ iverilog/,/^$/ s/^   //p' "$top/Documentation/diagnosis.rst" >example
mkdir samples
cp -r "$top/samples/verilog" samples
ok "the manual's Verilog example" eval 'grep -q iverilog example &&
	sed -n "s/^\$ //p" example | sh | diff - <(grep -v "^\\$ " example)'
sed -i "s/8'd11/8'h1b/; s/{a3, a2, a1, a0}/{a0, a1, a2, a3}/" samples/verilog/mixcolumns.v
ok "with the two faults mended, it is right" exits 0 "^Right in all" eval 'sed -n "s/^\$ //p" example | sh'
finish
