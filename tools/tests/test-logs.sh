#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016
# test-logs.sh CHECKOUT [ROUNDS [SEED]] tests check on one text with both sides, and with --key.
# The files of logs/ come from models of faults, and their causes are model-labelled.

top=$1 rounds=${2:-1} seed=${3:-197}
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck source=tools/tests/says.sh
. "$top/tools/tests/says.sh"
cp "$top"/tools/tests/logs/* .

cause='gives exactly;reduction by 0x1b left out;!^    and'
ok "a monitor" says "$cause;^4 records, and 2 lines passed;Inputs: field 1 'input';simulator starts" -i monitor.log
ok "a transcript, on standard input" eval 'says "$cause;Inputs: field 2;Results: field 1" <transcript.log'
ok "a reference beside the result" says "$cause;field 2 'golden', field 3 'dut';Right in all 32" -i golden.csv
ok "lines in turn" says "$cause;'IN'" -i turns.log
ok "labels above" says "$cause;'state before'" -i above.log
ok "grids" says "$cause;'After ShiftRows'" --rows -i grids.log
ok "grids side by side" says "$cause;Inputs: field 1" --rows --decimal -i beside.log
ok "grids with rules between their rows" eval 'sed "s/^[0-9a-f].*/| & |\n+---+/" grids.log | says "$cause" --rows'
ok "an unknown row of a grid" eval 'sed "\$s/[0-9a-f][0-9a-f]/xx/" grids.log | says "Unknown values" --rows'
ok "grids without --rows" says "state transposed" -i grids.log
ok "--fields by label" ends 0 "Not judged: field 3;Right" --fields stimulus,golden -i golden.csv
ok "--fields by number" says "$cause;!golden':" --fields 1,3 -i golden.csv
ok "--fields, no such" ends 2 "found field 3 'dut';'out' is no field" --fields 1,out -i golden.csv
ok "--fields leaves other fields alone" ends 0 Right --fields in,expected -i all-zero-bad.log
ok "--fields may name a field with no whole value" says Wrong --fields in,actual -i all-zero-bad.log
ok "--fields does not hide a failed run" ends 2 "line 9: 'FAILED 2 of 10'" --fields 1,2 -i failed-count-bad.log
ok "--fields, twice" ends 2 "twice" --fields dut,3 -i golden.csv

while IFS=$'\t' read -r file options status why; do
	read -ra options <<<"$options"
	[ "${options[0]}" != - ] || options=()
	ok "$file: $why" ends "$status" . "${options[@]}" -i "$file"
	[[ $status != 0 ]] || right+=("$file ${options[*]}")
done < <(grep -v '^#' index.tsv)
ok "at least four right texts in five get 0" test $((5 * ${#right[@]})) -ge $((4 * $(grep -c -e -ok.log$'\t' index.tsv)))

# spoil FILE SEED changes one digit of a result.  The results are where the wrong twin differs.
spoil() {
	awk -v seed="$2" 'function shape(s) { gsub(/[0-9a-f]/, "#", s); return s }
	function add(line, at) { lines[++n] = line; places[n] = at }
	NR == FNR { twin[FNR] = $0; next }
	{ text[FNR] = $0 }
	shape($0) == shape(twin[FNR]) {
		for (i = 1; i <= length; i++)
			if (substr($0, i, 1) != substr(twin[FNR], i, 1) &&
			    substr($0, 1, i) !~ /(^r|ound[ []+)[0-9]+$/ && substr(shape($0), i - 1, 3) ~ /##/)
				add(FNR, i)
	}
	shape($0) ~ /########( ok)?$/ { last = FNR }
	END {
		srand(seed)
		if (!n)
			add(last, length(text[last]) - 3 - int(4 * rand()))
		k = 1 + int(n * rand()); s = text[lines[k]]; digits = "0123456789abcdef"
		digit = substr(digits, 1 + (index(digits, substr(s, places[k], 1)) + int(15 * rand())) % 16, 1)
		text[lines[k]] = substr(s, 1, places[k] - 1) digit substr(s, places[k] + 1)
		for (i = 1; i <= FNR; i++)
			print text[i]
	}' "${1/-ok/-bad}" "$1"
}
never_passes() {
	local round call file options
	for ((round = 0; round < rounds; round++)); do
		for call in "${right[@]}"; do
			read -r file options <<<"$call"
			spoil "$file" $((seed++)) >text
			# shellcheck disable=SC2086
			m check $options -i text >out 2>&1
			[[ $? == [12] ]] || { echo "$file"; diff "$file" text; return 1; }
		done
	done
}
ok "one changed digit of a result never gets 0: ${#right[@]} texts, $rounds times, seed $seed" never_passes

for name in one-x-fill:'--latency 1' low-column:--reversed row-major:--rows grid-trace:--rows; do
	ok "${name%:*}, without ${name#*:}" ends 2 "arithmetic is right.*check ${name#*:}'" -i "${name%:*}-ok.log"
done
ok "an option that the design does not follow" ends 2 "convention of 'mixcol check'" --reversed -i icarus-ok.log
ok "one direction, once selected" eval 'grep mode=dec mode-words-ok.log | ends 0 Right --inverse'
ok "and it must be asked for" eval 'grep mode=dec mode-words-ok.log | ends 2 "with --inverse"'
ok "a handshake, once selected" eval 'grep done=1 start-done-ok.log | ends 0 Right'

# on STATUS PATTERNS TEXT [OPTION]...: $a gives $A, which gives $AA, and $b gives $B.
on() { printf '%b\n' "$3" >text; ends "$1" "$2" -i text "${@:4}"; }
a=d4bf5d30e0b452aeb84111f11e2798e5 A=046681e5e0cb199a48f8d37a2806264c
b=49db873b453953897f02d2f177de961a B=584dcaf11b4b5aacdbe7caa81b6bb0e5
x=${a//?/x} AA=$(m forward $A | tr -d " ")
while IFS='|' read -r status patterns what text; do
	ok "$what" on "$status" "$patterns" "$text"
done <<END
0|Right in all 32;No label says|bare pairs|$a $A\n$b $B
0|Right in all 32|bare lines in turn|$a\n$A\n$b\n$B
0|Right in all 32|all inputs, then all results|Inputs:\n$a\n$b\nOutputs:\n$A\n$B
0|Right in all 16|a call|MixColumns($a) = $A
0|Not judged: field 1 'key'|a key beside them|key=$b in=$a out=$A
0|Inputs: field 2 'stimulus'|a header with only spaces|time result stimulus\n0 $A $a
0|Right in all 8|columns, after a time that grows to eight digits|9999995 db135345 8e4da1bc\n10000000 f20a225c 9fdc589d
0|Right in all 4|a byte in each cell|n,in0,in1,in2,in3,out0,out1,out2,out3,ok\n10,db,13,53,45,8e,4d,a1,bc,1
0|Right in all 4|signed chars|in: ffffffdb 13 53 45\nout: ffffff8e 4d ffffffa1 ffffffbc
0|Right in all 16|colours|\\033[32mPASS\\033[0m in $a out $A
1|the step left out|a right reference, and a result that is the input|$a $A $a
2|found field 3;--fields 1,2|a right reference, and a result that nothing explains|$a $A $B
1|inverse in place of forward|labels overrule a pair that is right backwards|in=$A out=$a
2|--fields 2,1 or --fields 1,2|without labels, that cannot be told|$A $a
2|--fields 2,1 or --fields 1,2|nor with a slip in each record|f${A:1} $a\nf${B:1} $b
1|Inputs: field 1;Wrong in 2 of 32|slips do not turn the fields round|$a f${A:1}\n$b f${B:1}
1|Wrong in 4 of 32;!bits wrong in every|one slip in an input is no stuck wire|in=5${a:1} out=$A\nin=$b out=$B
1|Line 2|a result cut short|in=$a out=$A\nin=$b out=${B::11}
1|Line 2|both fields spoilt|in=$a out=$A\nin=${b::5} out=${B::5}\nin=$b out=$B
1|damaged.* line 2|a slip in a digit|$a $A\n$b g${B:1}
1|damaged.* line 3|a missing line|in $a\nout $A\nin $b\nin $a\nout $A
1|damaged.* line 3|a row with empty cells|n,a,b\n1,$a,$A\n2,,\n3,$b,$B
1|damaged.* line 2;Right in all 32|the first row with words for an input|n,in,out\n1,none,$A\n2,$a,$A\n3,$b,$B
1|damaged|the first row with too many cells|n,in,out\n1,"no, none",$A\n2,$a,$A\n3,$b,$B
1|damaged|the first row broken in two|n,in,out\n1,"$a\nand more",$A\n2,$a,$A\n3,$b,$B
1|Line 1|the first bare record without its input|1 @ $A\n2 $a $A\n3 $b $B
0|Not judged: field 1;Right in all 32|a banner|build $B\n2 $a $A\n3 $b $B
2|'NaN', on line 2|NaN for an input|$a $A\nNaN $B\n$b $B
1|damaged.* line 1|the first call cut short|mix($b) =\nmix($a) = $A\nmix($b) = $B
2|--latency 1|the first input missing|out $B\nin $a\nout $A\nin $b\nout $B
1|damaged.* line 2|a call cut short|mix($a) = $A\nmix($b) =
1|Wrong|a result that always lacks a digit, beside a right reference|in=$a ref=$A dut=${A::31}
1|Unknown values.* line 2;Right in all 16|an unknown result|in=$a out=$A\nin=$b out=$x
1|Unknown values.* line 1|even the first|in=$a out=$x\nin=$b out=$B
1|Unknown values.* line 2|an unknown input, after the first|in=$a out=$A\nin=$x out=$x
1|No byte|nothing but unknown values|in=$x out=$x
2|--latency 1|a register|in=$a out=${a//?/0}\nin=$b out=$A\nin=$A out=$B
2|no pair.* 2 lines|prose|hello\nworld 1 2
2|found field|inputs alone|$a\n$b\nacc1d6b8efb55a7b1323cfdf457311b5
2|neither the labels;--fields 1,2|two columns that nothing connects|$a $b\n$B ${A//0/7}
2|found field 4|two records on a line|in=$a out=$A in=$b out=$B
1|damaged.* line 2|no input for a state, among columns|in=db135345 out=8e4da1bc\nout=$A in=
1|Wrong|inputs that count up|in=00000001 out=00000000\nin=00000002 out=00000000
2|found field|a reference and a result, with no input|expected=$A actual=$A
0|Right in all 16|a terminal's other codes|\\033]0;sim\\a\\033[2Kin=$a\\033(B out=$A\\033[K
0|Right in all 32|the prefix of a CI's log|2024-06-11T10:00:00.12Z in,out\n2024-06-11T10:00:01.12Z $a,$A\n2024-06-11T10:00:02.12Z $b,$B
0|Right in all 8|ports under a header with only spaces|t a0 a1 a2 a3 b0 b1 b2 b3\n5 db 13 53 45 8e 4d a1 bc\n15 f2 0a 22 5c 9f dc 58 9d
2|found field 3|a last row with too many cells|in,out\ndb135345,8e4da1bc\n"no, none",f20a225c
0|Right in all 4|ports, in the order of the text|in3=db in2=13 in1=53 in0=45 out8=8e out9=4d out10=a1 out11=bc
0|Right in all 4;Field 3|two designs|in=db135345 out1=8e4da1bc out2=8e4da1bc
2|found field|a flag with a result's name|in=$a out=$A result=1\nin=$b out=$B result=1
2|found field 3|an address with a result's name|in=$a out=$A dst=0x7ffd1000\nin=$b out=$B dst=0x7ffd1010
2|found field|each input printed twice|in $a\nin $a\nout $A\nin $b\nin $b\nout $B
2|found field 3|the input again, after a right result|input: $a\noutput: $A\ninput after: $a
2|--binary|base 2, without its option|in=11011011000100110101001101000101 out=10001110010011011010000110111100
2|could be a result|a last record with other labels|in=$a out=$A\nin=$b out=$B\nTest 7: output 0
2|could be a result|a result on one record only, beside a reference|in=$a exp=$A\nin=$b exp=$B y=0\nin=$a exp=$A
2|FATAL|a failure between a header and its rows|in,out,errors\nFATAL: no reset\n$a,$A,0
2|ERROR|a failure that looks like a header|ERROR: no file, using defaults\n$a,$A
0|Right|a heading that reports nothing|in,out,errors\n$a,$A,0
0|Right in all 32|numbered lists|Inputs:\n[0] $a\n[1] $b\nOutputs:\n[0] $A\n[1] $B
0|'Observed'|bytes under a header with only spaces|No. Input Expected Observed\n1  db 13 53 45  8e 4d a1 bc  8e 4d a1 bc
0|Right in all 16|stray control characters|as text: \024\002\nin=$a out=$A
2|no label says|an assignment's arrow|y=$A <= x=$a
2|found field|a last round, among steps that are no trace|shift $a\nmix $A\nshift $b\nmix $B\nshift $B
0|Right in all 4|ports with letters|in_a=db in_b=13 in_c=53 in_d=45 out_a=8e out_b=4d out_c=a1 out_d=bc
0|Right in all 4|two columns in one number|db135345_8e4da1bc
0|Right in all 8|a short argument|mix(0x1) = 0x1010302\nmix(0xdb135345) = 0x8e4da1bc
0|field 3 'recovered'|a round trip|in $a\nout $A\nrecovered $a
2|found field 3|a round trip that fails|in $a\nout $A\nrecovered $b
0|Note: only a reference|a reference alone|5 in=$a expected=$A\n15 in=$b expected=$B
0|Note: these inputs prove nothing|equal bytes|in=01010101 out=01010101\nin=00000000 out=00000000
0|Right|a field that counts up|in=$a out=$A y=1\nin=$b out=$B y=2
2|'y'.* could be a result|but not beside a reference alone|in=$a ref=$A y=1\nin=$b ref=$B y=2
2|'y'.* could be a result|a short field with no excuse|in=$a out=$A y=0\nin=$b out=$B y=0
2|'y'.* could be a result|an empty one|in=$a ref=$A y=
2|could be a result|a design's label with nothing below it|in: $a\nexpected: $A\nactual:
1|damaged|words for a result|in=$a expected=$A got nothing back
1|damaged|a result that is left out|in=$a expected=$A actual=${a//?/?}
0|Right|a remark with a record's label|in=$a out=$A\ndone in 12 ms, 1 out of 1
2|unsettled|a log of every change, with a glitch and an x|in=$a out=$x\nin=$a out=$A\nin=$b out=$a\nin=$b out=$B
1|Wrong|the same, but it settles wrongly|in=$a out=$x\nin=$a out=$A\nin=$b out=$B\nin=$b out=$a
2|if this is a trace|an output after another step|shift $a\noutput $b
2|neither the labels|lines of which only one pair fits|$a\n$A\n$b\n${b//4/5}\n$B\n${B//a/b}
2|unsettled|a log of every change|in=$a out=$A\nin=$A out=$A\nin=$A out=$AA\nin=$a out=$A\nin=$b out=$A\nin=$b out=$B
2|name the inverse|a direction that is the other one|encrypt=0 in=$a out=$A
2|name the inverse|a title that names it|[DECRYPT]\nin=$a out=$A
2|'mode' varies|a direction that only a number gives|mode=0 in=$a out=$A\nmode=1 in=$b out=$B
0|Right|a handshake that cannot change the verdict|valid=0 in=$a out=$A\nvalid=1 in=$b out=$B
2|not in their inputs' order|right results out of order|in $a\nin $b\nin $A\nout $B\nout $A\nout $AA
1|Wrong in 32|but not where each stands beside an input|in=$a out=$B\nin=$b out=$A\nin=$A out=$AA
1|Wrong|nor with a wrong one among them|in $a\nin $b\nin $A\nout $B\nout f${A:1}\nout $AA
2|parts are named in another order|the low half first|in=$a out_lo=${A:16} out_hi=${A::16}
2|parts are named in another order|ports that count down on one side|in=db135345 out3=bc out2=a1 out1=4d out0=8e
1|Wrong|and that are wrong in either order|in=db135345 out3=bd out2=a1 out1=4d out0=8e
1|byte order reversed|ports that count up, and are reversed|in=db135345 out0=bc out1=a1 out2=4d out3=8e
2|--decimal|small decimal bytes, without their option|input: [1, 2, 3, 4]\noutput: [3, 4, 9, 10]
1|Wrong in 1 of 4|small hex bytes|input: 01 02 03 04\noutput: 03 04 09 10
1|damaged|no result, where only the reference shows the input|state: $a\nexpected: $A\nactual: None\nstate: $b\nexpected: $B\nactual: None
2|found field|one result printed twice|in $a\nout $A\nin $b\nout $B\nout $B\nin $A\nout $AA
2|found field 3|a device's address under a name that says MixColumns|mixer 43c00000 in $a read $A\nmixer 43c00000 in $b read $B
0|Right in all 8|a remark in brackets after bytes|in: db 13 53 45 out: 8e 4d a1 bc (41 cycles)\nin: f2 0a 22 5c out: 9f dc 58 9d (42 cycles)
2|found field|a bare number after them|in: db 13 53 45 out: 8e 4d a1 bc 41\nin: f2 0a 22 5c out: 9f dc 58 9d 42
0|Right in all 32|a title with as many sides as the records have values|Output file: out/mix\n15000000 in $a got $A\n25000000 in $b got $B
1|damaged|no result at all|input=$a, output=null\ninput=$b, output=null
1|Wrong|a short result after its width|data_in 32 'hdb135345\ndata_out 32 'h0\ndata_in 32 'hf20a225c\ndata_out 32 'h0
1|Wrong in 32|a result that sticks is no latency|in=$a out=$A\nin=$b out=$A\nin=$A out=$A
2|line 2: '|a count of errors in a table|in,out,errors\n$a,$A,1
2|speaks of a design's result|a design that is named, and shows nothing|dut is running\nin=$a ref=$A
2|could be a result|a number below a reference alone|in=$a ref=$A\nin=$b ref=$B\nin=$A ref=$AA\ny=0
2|could be a result|a bare value below the records|db135345 8e4da1bc\nf20a225c 9fdc589d\n2d26314c 4d7ebdf8\ny\n12ab34cd
1|damaged|a result with one byte left out|in=$a out=${A::30}??
2|too many kinds of field|more fields than there is room for|$(echo {g..p}{g..p}{g..q}=1)
2|line 3 shows ShiftRows|a test of each step|ShiftRows\nin d42711aee0bf98f1b8b45de51e415230\nout $a\nMixColumns\nin $b\nout $B
1|Wrong in 16 of 32|but not where the text speaks of none|in d42711aee0bf98f1b8b45de51e415230\nout $a\nin $b\nout $B
0|Right|a title between rules|==== [OUTPUT] ====\nin=$a out=$A\n==== [OUTPUT] ====\nin=$b out=$B
1|Wrong|a result in brackets, beside a reference|in=$a ref=$A out=(0 bytes)\nin=$b ref=$B out=(0 bytes)
0|Right in all 32|a header with double bars|\x7c\x7c in \x7c\x7c out \x7c\x7c\n\x7c $a \x7c $A \x7c\n\x7c $b \x7c $B \x7c
1|$cause|a key beside a wrong MixColumns|key=$b in=$a out=047d81fee0d0029a53f8c87a281d2657
END
while IFS='|' read -r status line; do
	ok "after right records: $line" on "$status" . "in=$a out=$A\n$line"
done <<'END'
0|0 errors, 0 warnings
0|100% tests passed, 0 tests failed out of 5
0|TESTS=1 PASS=1 FAIL=0 SKIP=0
0|No mismatches
0|Result: 0 errors
0|Results: 5/5 passed
0|error count: 0
0|cc -Werror -c error.c
0|test 7/8 passed
0|sim exited with code 0
0|# mixcol: pass:5 fail:0 skip:0 total:5
0|3: Test timeout computed to be: 1500
2|# mixcol: pass:4 fail:1 skip:0 total:5
2|FAILED: 0 passed
2|HardFault_Handler
0|0 error(s)
0|3 passed and 0 failed
0|finished without error
0|reading logs/error
2|sim: *E,ASRTST
2|passed: 7/8
2|exit code = 1
2|7 of 8 tests passed
2|PASSED 7/8
2|exit status 1
2|sim: *F,NOSNAP
2|test 0 FAILED
2|ERROR: 0 results came
2|3 failed, 0 skipped
2|FATAL: tb.v:12: $fatal
2|ERROR time=0 no reset
2|Illegal instruction (core dumped)
2|6/7 correct
2|86% tests passed
2|failed/total: 1/7
2|not ok 2 - mix
2|match=false
2|Traceback (most recent call last):
END
pasted() { "$@" 2>&1 | sed -n 's/.*, run: //p' | sh; }
ok "the command to paste works" eval 'echo "in=$a out=$A y=0" >"it'"'"'s"; pasted m check -i it?s | grep Right'
ok "--reversed, without a log" ends 0 Right --reversed 455313db bca14d8e
ok "and it is named" says "^The arithmetic is right.*--reversed" 455313db bca14d8e
ok "--latency, with two texts" ends 0 "Right in all 16" --latency 1 "$a $b" "$B $A"
ok "--latency takes a number" ends 2 "number of records" --latency -1 -i icarus-ok.log
ok "an input on one line, and its result as a grid" on 2 "in one form" "in: $a\nout:\n04 e0 48 28\n66 cb f8 06\n81 19 d3 26\ne5 9a 7a 4c" --rows
ok "--inverse" on 0 Right "in=$A out=$a" --inverse
ok "--binary" on 0 "Right in all 4" "10 $(m forward --binary 11011011000100110101001101000101 |
	sed 's/ //g; s/^/11011011000100110101001101000101 /')" --binary
truncate -s 257M long
ok "past the limit" ends 2 "limited to 256 MiB" -i long

ok "a trace in FIPS 197's form" says "wrong step is MixColumns, in round 1, on line 6;^MixColumns is wrong in 2 of 2;reduction by 0x1b left out" -i fips-trace.log
ok "another step" says "wrong step is ShiftRows, in round 1;^MixColumns is right in 2;!^  - " -i own-trace.log
sed 's/begin/one/; s/sub/two/; s/shift/three/; s/mix/four/' own-trace.log >text
ok "labels that say nothing" says "wrong step is ShiftRows" -i text
ok "a whole trace" ends 0 "of encryption: 10 rounds;^MixColumns is right in 9 of 9;AddRoundKey is right in 11" -i cipher.log
ok "the inverse cipher" ends 0 "of decryption: 10 rounds;InvMixColumns is right in 9 of 9" -i inverse.log
ok "the equivalent one" ends 0 "InvMixColumns is right in 9 of 9" --inverse -i equivalent.log
ok "all three" eval 'cat cipher.log inverse.log equivalent.log | ends 0 "right in 27 of 27"'
ok "encryption is no --inverse" ends 2 "trace of encryption" --inverse -i cipher.log
ok "a faulty inverse cipher" says "wrong step is InvMixColumns, in round 1;reduction by 0x1b left out" -i faulty-inverse.log
edited() { sed "$1" cipher.log | says "$2"; }
ok "a wrong S-box entry" edited '/ 3].s_box/s/.$/0/' "wrong step is SubBytes, in round 3;^MixColumns is right"
ok "a wrong round key" edited '/ 4].k_sch/s/.$/0/' "wrong value is the round key, in round 4"
ok "a round that lacks a line" eval 'sed "/ 4].m_col/d" cipher.log | ends 2 "lacks a step"'
ok "states out of order" eval 'sed "19 { h; d }; 20G" cipher.log | ends 2 "line 20: .*out of order"'
ok "round keys out of order" eval 'sed "12 { h; d }; 27G" cipher.log | ends 2 "out of order"'
ok "a damaged state" edited '/ 4].m_col/s/.$/g/' "damaged.* line 21"
ok "an unknown state" edited '/ 4].s_row/s/.$/x/' "unknown values, on line 20"
ok "MixColumns in the last round" edited "/10].s_row/ { p; s/s_row.*/m_col $(sed -n 's/.*10].s_row//p' cipher.log |
	m forward | tr -d ' ')/; q }" "MixColumns in the last round too"
ok "an output that comes a round early" edited '/10].start/ { s/start /output/; q }' "on line 48"
ok "a round key where a state should be" eval 'sed "3 { p; s/start .*/output $(sed -n "s/.* 1].k_sch//p" cipher.log)/; }" cipher.log | ends 2 "out of order"'
ok "a wrong key schedule is named" says "round key, in round 2;Rcon" -i rcon-stuck-bad.log
ok "a slip is named where no value agrees" says "in round 1, on line 3;0x11d" -i round-outputs-bad.log
ok "the key, from the middle of its schedule" eval 'sed -n 18,32p cipher.log | ends 0 "Only rounds 4 to 6 of 10"'
sed -n 3,6p cipher.log >round
ok "a fragment with a field that nothing explains" eval '{ cat round; echo "foo $a"; cat round; } | ends 2 "could be a result"'
ok "a design's state beside the reference's" eval '{ cat round; echo "dut $a"; } | ends 2 "line 5: .*could be a result"'
ok "more single rounds than a cipher has" eval 'for _ in {1..20}; do cat round; done | ends 0 "MixColumns is right in 20"'
ok "a fragment without SubBytes" eval 'sed -n 5,13p cipher.log | grep -v -e s_box -e k_sch | ends 0 "MixColumns is right in 2"'
ok "a fragment says what it leaves" eval 'sed -n 3,6p cipher.log | ends 0 "key schedule.* not covered"'
ok "a trace that stops says so" eval 'head -n 17 cipher.log | ends 0 "Only rounds 0 to 3 of 10"'
ok "unless it stops as a shorter cipher would" eval 'head -n 45 cipher.log | ends 2 "one round too few"'
ok "nor after a whole one" eval 'cat cipher.log cipher.log | head -n 69 | ends 2 "stop before"'
ok "a fragment with a wrong schedule" eval 'sed -n 18,40p rcon-stuck-bad.log | ends 2 "one schedule"'
# Programs print these forms, and each could be taken for a wrong trace.
ok "a decryption that does not show its input again" eval '{ grep -v s_ cipher.log; sed 1d inverse.log; } |
	sed -E "s/.*(start|m_col|s_row|s_box|k_add|put)/state/" | ends 0 "encryption and decryption: 20 rounds"'
ok "an input that has had its first key" eval 'sed "1d; 3s/start/input/" cipher.log | ends 2 "first AddRoundKey is left out"'
ok "round keys with no label, before the states" eval '{ sed -n "s/.*k_sch/Round/p" cipher.log; grep -v -e k_sch -e input cipher.log; } |
	ends 0 "right in 9 of 9"'
# keys_first LABEL: the key and the input, then the whole schedule under that label, then the states
keys_first() {
	sed -n '2s/.*k_sch/key/p' rcon-stuck-bad.log
	sed -n -e 1p -e "s/.*k_sch/$1/p" rcon-stuck-bad.log
	grep -v -e input -e k_sch rcon-stuck-bad.log
}
for label in w key; do
	ok "a wrong schedule before the states, as '$label'" eval 'keys_first $label | says "round key, in round 2;Rcon stays"'
done
ok "a stale print, after which the trace goes on right" eval 'sed "/ 4].s_box/s/[0-9a-f]*$/$a/" cipher.log | ends 2 "line 19 may be no part"'
ok "no key is printed, but the states imply it" eval 'grep -v k_sch cipher.log | ends 0 "of AES-128"'
ok "even with one state a round" eval 'grep -e start -e put cipher.log | ends 0 "of AES-128"'
ok "with no key, a step is not judged from what may be a key" eval 'sed "1a Key Out $a" round | ends 2 "line 2 may be no part"'
ok "nor is an output placed" eval '{ cat round; echo "start $a"; echo "ciphertext $b"; } | ends 2 "line 6 may be no part"'
ok "an input as a grid, and states as lines" eval '{ printf "input\n00 44 88 cc\n11 55 99 dd\n22 66 aa ee\n33 77 bb ff\n"
	sed "1d; \$d" cipher.log; } | ends 0 "MixColumns is right in 9" --rows'
ok "the states imply a wrong schedule" eval 'grep -v k_sch rcon-stuck-bad.log | says "AddRoundKey, in round 2;Rcon stays"'
ok "or one that is wrong from the start" eval 'grep -v k_sch rcon-low-byte-bad.log | sed "s/.* rk=.*//" | ends 2 "no key schedule"'
ok "the key is implied where AddRoundKey's state is not printed" eval 'grep -v -e k_sch -e start cipher.log | ends 0 "of AES-128"'
ok "and where the input is not" eval 'grep -v -e k_sch -e input cipher.log | ends 0 "Only rounds 1 to 10 of 10"'
ok "a missing round shows without the input" eval 'grep -v -e k_sch -e input -e " 7]" cipher.log | ends 2 "line"'
ok "and so does a wrong schedule" eval 'grep -v -e k_sch -e input rcon-stuck-bad.log | ends 2 "no key schedule"'
ok "a wrong schedule, with one label for all steps" ends 2 "no key schedule" --inverse -i one-label-bad.log
ok "a ciphertext after the last ShiftRows is no MixColumns" eval 'sed "/k_sch/d; s/.*output/ciphertext/" cipher.log | tail -n 8 |
	ends 0 "MixColumns is right in 1 of 1"'
ok "the schedule as words, before the rounds" eval '{ head -n 1 cipher.log; sed -n "s/.*k_sch *//p" cipher.log | fold -w 8 | sed "s/^/w = /"
	sed 1d cipher.log; } | ends 0 "of AES-128"'
ok "but not results there" eval '{ head -n 1 cipher.log; sed -n "s/.*k_sch *//p" cipher.log | fold -w 8 | sed "s/^/out = /"
	sed 1d cipher.log; } | ends 2 "could be a result"'
# This prints the cipher as a table, whose first and last rows have empty cells.
table() {
	echo "| start | sub | shift | mix | key |"
	awk '{ sub(/.*[.]/, ""); cell[$1] = $2 }
	/k_sch|output/ {
		print "|", cell["input"] cell["start"] cell["output"], "|", cell["s_box"], "|", cell["s_row"], "|", cell["m_col"], "|", cell["k_sch"], "|"
		split("", cell)
	}' cipher.log
}
ok "a table of rounds, with empty cells where no step is due" eval 'table | ends 0 "of AES-128"'
ok "or where the last round breaks off" eval 'table | sed "12s/| [0-9a-f]* /| /3; \$d" | says "damaged.* line 12"'
ok "and with one where a step is" eval 'table | sed "5s/| [0-9a-f]* /| /4" | says "damaged.* line 5"'
ten_rounds() { for _ in {1..10}; do cat round; done; }
ok "ten rounds that all mix, with no key" eval 'ten_rounds | ends 2 "its last has MixColumns"'
ok "a fragment with no MixColumns" eval 'head -n 3 round | ends 2 "no step of this trace"'
ok "a wrong decryption, after a right encryption" eval 'cat cipher.log faulty-inverse.log | says "InvMixColumns, in round 1"'
ok "an early output, before the one expected" eval '{ sed "/10].start/ { s/.*start/got/; q }" cipher.log
	sed -n "\$s/.*put/expected/p" cipher.log; } | says "on line 48"'
cycles() { grep start cipher.log | sed "s/.*start/cycle:/; $1" | cat <(head -n 2 cipher.log) -; }
ok "wrong states under a label that could excuse them" eval 'cycles "6,\$s/ [0-9a-f]*$/ $a/" | says "on line 8"'
ok "a state that has lost all its digits" eval 'cycles "8,\$s/ *[0-9a-f]*$/ 0/" | says "on line 10"'
ok "a state that stalls" eval 'cycles "5 { p; p; q }" | ends 2 "stops changing"'
ok "a design that stalls beside its reference" eval 'cycles "s/cycle: *\(.*\)/dut=\1 ref=\1/; 5h; 6 { G; s/.* \(ref.*\)\n\(dut[^ ]*\).*/\2 \1/; q }" |
	ends 2 "stops changing"'
ok "an output that is zero until the end" eval 'cycles "s/\$/ out=${a//?/0}/" | ends 2 "line 3 may be no part"'
for result in 0 x None ''; do
	ok "a right trace, and then 'ciphertext: $result'" eval '{ cat cipher.log; echo "ciphertext: $result"; } | ends 2 "line 53"'
done
ok "a wire that the last round does not use" eval 'sed "/10].s_row/ { p; s/s_row.*/m_col $(sed -n "s/.*10].s_row//p" cipher.log |
	m forward | tr -d " ")/ }" cipher.log | ends 2 "line 51"'
ok "a trace and a failed run" eval '{ cat cipher.log; echo Segmentation fault; } | ends 2 "line 53"'
ok "--key with a trace" eval 'sed 1d no-keys-ok.log | ends 0 "of AES-128" --key "$(sed "s/key //; q" no-keys-ok.log)"'
ok "and with another's key" eval 'sed 1d no-keys-ok.log | says "AddRoundKey, in round 0" --key $a'

key=2b7e151628aed2a6abf7158809cf4f3c plain=3243f6a8885a308d313198a2e0370734
cipher=3925841d02dc09fbdc118597196a0b32
decimal() { fold -w 2 <<<"$1" | sed 's/^/0x/' | xargs printf '%d '; }
reversed() { fold -w 2 <<<"$1" | tac | tr -d '\n'; }
while IFS='|' read -r status patterns what text options; do
	# shellcheck disable=SC2086
	ok "whole blocks: $what" on "$status" "$patterns" "$text" $options
done <<END
0|Keys: field 1|no labels|$key $plain $cipher
0|Keys: field 3|--fields|$cipher $plain $key|--fields 3,2,1
1|Wrong|--fields, and no labels|$key $plain $a|--fields 1,2,3
0|AES encryption|--key|in=$plain out=$cipher|--key $key
0|AES decryption|--key --inverse|in=$cipher out=$plain|--inverse --key $key
2|--key|no key|plaintext=$plain ciphertext=$cipher
2|an IV|an IV|key=$key iv=$a pt=$plain ct=$cipher
2|names a mode|a mode|AES-CTR\nkey=$key pt=$plain ct=$a
0|field 4 'Decrypted'|a round trip|Key: $key\nPlaintext: $plain\nEncrypted: $cipher\nDecrypted: $plain
1|Field 4|a round trip that fails|Key: $key\nPlaintext: $plain\nEncrypted: $cipher\nDecrypted: $a
0|Right|the plaintext printed again|key $key\npt $plain\nct $cipher\npt $plain
1|Wrong|MixColumns is no cipher|key=$key pt=$a ct=$A
2|found field|states are no result that is taken too early|x1 $AA\ny1 $AA\nz1 $AA\nkey $key\npt $plain\nafter 193de3bea0f4e22b9ac68d2ae9f84808\nafter $B\nafter $B
0|Right|a key in hex, for a log in decimal|in $(decimal $plain)\nout $(decimal $cipher)|--decimal --key $key
0|Keys: field 1|three bare lines in turn|$key\n$plain\n$cipher
1|AES decryption|a text that says it decrypts|Decrypting\nkey $key\nciphertext $cipher\nplaintext $AA
2|without --key|--fields and --key both give a key|$key $plain $cipher|--fields 1,2,3 --key $key
0|Right|--reversed|key=$(reversed $key) pt=$(reversed $plain) ct=$(reversed $cipher)|--reversed
2|check --reversed|--reversed is named|key=$(reversed $key) pt=$(reversed $plain) ct=$(reversed $cipher)
END
while read -r claimed patterns; do
	ok "--key: $patterns" says "$patterns" --key $key $plain "$claimed"
done <<END
c12ddba019b092faf4971fd34da87609 $cause
db9d32c3d4fd8fcc877b191731abae66 matrix transposed
a2cc0db4d67dfcbe494b63e006448124 the step left out
82ad1fb54c4712353f81f7967b430371 in the last round too
4fc8c16c66ec3148a1c623b5bfb320df overwrites the column;state transposed, on both
de4a19166aca3b22ca14c57c6af0c504 ShiftRows is left out
de4a19166aca3b22ca14c57c6af0c505 No known fault of MixColumns;^Next, print;!^  -
END
ok "--key: a faulty decryption" says "InvMixColumns, AES gives exactly;left out" --inverse --key "$(seq 0 15 | xargs printf %02x)" \
	"$(sed -n 's/.*iinput *//p' faulty-inverse.log)" "$(sed -n 's/.*ioutput *//p' faulty-inverse.log)"

both_ways() { ends 0 Right --key "$1" "$2" "$3" && ends 0 Right --inverse --key "$1" "$3" "$2"; }
ok "--key: FIPS 197, appendix B" both_ways $key $plain 3925841d02dc09fbdc118597196a0b32
for answer in 128:69c4e0d86a7b0430d8cdb78070b4c55a 192:dda97ca4864cdfe06eaf70a0ec0d7191 \
	256:8ea2b7ca516745bfeafc49904b496089; do
	bits=${answer%:*}
	ok "--key: FIPS 197, appendix C, $bits bits" both_ways "$(seq 0 $((bits / 8 - 1)) | xargs printf %02x)" \
		00112233445566778899aabbccddeeff "${answer#*:}"
	ok "--key: as OpenSSL, with 10 keys of $bits bits" eval 'm vectors | head -n 30 | paste - - - | { n=0
		while read -r k l p; do
			k=$k$l k=${k::bits / 4}
			both_ways $k $p $(xxd -r -p <<<$p | openssl enc -aes-$bits-ecb -nopad -K $k | xxd -p) && n=$((n + 1))
		done; [ $n = 10 ]; }'
done
finish
