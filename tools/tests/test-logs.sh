#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016
# test-logs.sh CHECKOUT [ROUNDS [SEED]] tests check on logs of records, and with --key.
# The files of logs/ come from models of faults, and their causes are model-labelled.

top=$1 rounds=${2:-1} seed=${3:-197}
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck source=tools/tests/says.sh
. "$top/tools/tests/says.sh"
cp -R "$top"/tools/tests/logs/* "$top/tools/tests/texts" .

# pasted: run the command that the last call suggested, and print its status, or nothing.
pasted() {
	local command
	command=$(sed -n 's/.*, run: //p' out)
	[ -z "$command" ] || { sh -c "$command" >&2; echo $?; }
}
# gives STATUS[>PASTED] PATTERNS ARG...: as ends, and only a command that gives PASTED is suggested.
gives() { ends "${1%>*}" "${@:2}" && [ "$(pasted)" = "${1:2}" ]; }

cause='gives exactly;reduction by 0x1b left out;!^    and'
ok "a monitor" says "$cause;^4 records, and 2 lines passed;Inputs: field 1 'input';simulator starts" -i monitor.log
ok "a transcript, on standard input" eval 'says "$cause;Inputs: field 2;Results: field 1" <transcript.log'
ok "a reference beside the result" says "$cause;field 2 'golden', field 3 'dut';Right in all 32" -i golden.csv
ok "lines in turn" says "$cause;'IN'" -i turns.log
ok "labels above" says "$cause;'state before'" -i above.log
ok "grids" says "$cause;'After ShiftRows'" --rows -i grids.log
ok "grids side by side" says "$cause;Inputs: field 1" --rows --decimal -i beside.log
ok "grids with rules between their rows" eval 'sed "s/^[0-9a-f].*/| & |\n+---+/" grids.log | says "$cause" --rows'
ok "an unknown row of a grid" eval 'sed "\$s/[0-9a-f][0-9a-f]/xx/" grids.log | ends 2 "first on line 7: unknown" --rows'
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
	ok "$file: $why" gives "$status" . "${options[@]}" -i "$file"
	[[ $status != 0 ]] || right+=("$file ${options[*]}")
done < <(grep -v '^#' index.tsv)
ok "at least four right texts in five get 0" test $((5 * ${#right[@]})) -ge $((4 * $(grep -c -e -ok.log$'\t' index.tsv)))

# allows STATUSES MUST_SAY MUST_NOT_SAY ARG...: check, and any command that it suggests, end so.
allows() {
	m check "${@:4}" >out 2>&1
	local statuses=$?
	cat out
	statuses+=$(pasted)
	[[ $statuses =~ ^[$1]+$ ]] && { [ "$2" = - ] || grep -q "$2" out; } &&
		{ [ "$3" = - ] || ! grep -q "$3" out; }
}
while IFS=$'\t' read -r file options statuses must_say must_not_say what; do
	read -ra options <<<"$options"
	[ "${options[0]}" != - ] || options=()
	ok "$file: $what" allows "$statuses" "$must_say" "$must_not_say" "${options[@]}" -i "texts/$file"
done < <(grep -v '^#' texts/index.tsv)

# corrupt FILE SEED: change one digit of a result.  The results are where the wrong twin differs.
corrupt() {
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
			corrupt "$file" $((seed++)) >text
			# shellcheck disable=SC2086
			m check $options -i text >out 2>&1
			[[ $? == [12] ]] || { echo "$file"; diff "$file" text; return 1; }
		done
	done
}
ok "one changed digit of a result never gets 0: ${#right[@]} texts, $rounds times, seed $seed" never_passes

for name in one-x-fill:'--latency 1' low-column:--reversed row-major:--rows; do
	ok "${name%:*}, without ${name#*:}" ends 2 "arithmetic is right.*check ${name#*:}'" -i "${name%:*}-ok.log"
done
ok "an option that the design does not follow" ends 2 "convention of 'mixcol check'" --reversed -i icarus-ok.log
ok "one direction, once selected" eval 'grep mode=dec mode-words-ok.log | ends 0 Right --inverse'
ok "and it must be asked for" eval 'grep mode=dec mode-words-ok.log | ends 2 "check --inverse"'
ok "a handshake, once selected" eval 'grep done=1 start-done-ok.log | ends 0 Right'

# on STATUS PATTERNS TEXT [OPTION]...: $a gives $A, which gives $AA, and $b gives $B.
on() { printf '%b\n' "$3" >text; gives "$1" "$2" -i text "${@:4}"; }
a=d4bf5d30e0b452aeb84111f11e2798e5 A=046681e5e0cb199a48f8d37a2806264c
b=49db873b453953897f02d2f177de961a B=584dcaf11b4b5aacdbe7caa81b6bb0e5
x=${a//?/x} z=${a//?/0} AA=$(m forward $A | tr -d " ")
decimal() { fold -w 2 <<<"$1" | sed 's/^/0x/' | xargs printf '%d '; }
reversed() { fold -w 2 <<<"$1" | tac | tr -d '\n'; }
spaced() { fold -w 2 <<<"$1" | xargs; }
masked() { tr 0-9a-f fedcba9876543210 <<<"$1"; }
while IFS='|' read -r status patterns what text; do
	ok "$what" on "$status" "$patterns" "$text"
done <<END
0|Right in all 32;first field is taken as the input|bare pairs|$a $A\n$b $B
0|Right in all 32|bare lines in turn|$a\n$A\n$b\n$B
0|Right in all 32|all inputs, then all results|Inputs:\n$a\n$b\nOutputs:\n$A\n$B
0|Right in all 16|a call|MixColumns($a) = $A
2>0|--fields 2,3|a key beside them|key=$b in=$a out=$A
0|Results: field 2|a header with only spaces|time stimulus result\n0 $a $A
0|Right in all 8|columns, after a time that grows to eight digits|9999995 db135345 8e4da1bc\n10000000 f20a225c 9fdc589d
0|Right in all 4|a byte in each cell|n,in0,in1,in2,in3,out0,out1,out2,out3,ok\n10,db,13,53,45,8e,4d,a1,bc,1
0|Right in all 4|signed chars|in: ffffffdb 13 53 45\nout: ffffff8e 4d ffffffa1 ffffffbc
0|Right in all 16|colours|\\033[32mPASS\\033[0m in $a out $A
2|field 3 is the input again;--fields .KEY,.IN,OUT|a right reference, and a result that is the input|$a $A $a
2|found field 3, 1 time, first on line 1: $B;--fields .KEY,.IN,OUT|a right reference, and a result that nothing explains|$a $A $B
2|convention of 'mixcol check --inverse'|a pair that is right backwards|in=$A out=$a
2|--inverse'|the same, without labels|$A $a
2|nothing shows|and with a slip in each record|f${A:1} $a\nf${B:1} $b
1|Inputs: field 1;Wrong in 2 of 32|slips do not turn the fields round|$a f${A:1}\n$b f${B:1}
1|Wrong in 4 of 32;!bits wrong in every|one slip in an input is no stuck wire|in=5${a:1} out=$A\nin=$b out=$B
1|Line 2|a result cut short|in=$a out=$A\nin=$b out=${B::11}
2|step or direction|both fields cut short|in=$a out=$A\nin=${b::5} out=${B::5}\nin=$b out=$B
1|damaged.* line 2|a slip in a digit|$a $A\n$b g${B:1}
2|2 values for 3 inputs, and line 3|a missing line|in $a\nout $A\nin $b\nin $a\nout $A
1|damaged.* line 3|a row with empty cells|n,a,b\n1,$a,$A\n2,,\n3,$b,$B
1|damaged.* line 2;Right in all 32|the first row with words for an input|n,in,out\n1,none,$A\n2,$a,$A\n3,$b,$B
2|found field|the first row with too many cells|n,in,out\n1,"no, none",$A\n2,$a,$A\n3,$b,$B
2|found field|the first row broken in two|n,in,out\n1,"$a\nand more",$A\n2,$a,$A\n3,$b,$B
2|found field|the first bare record without its input|1 @ $A\n2 $a $A\n3 $b $B
0|Not judged: field 1;Right in all 32|a banner|build $B\n2 $a $A\n3 $b $B
2|'NaN', 1 time, first on line 2|NaN for an input|$a $A\nNaN $B\n$b $B
2|line 1 may have only a part|the first call cut short|mix($b) =\nmix($a) = $A\nmix($b) = $B
2|--latency 1|the first input missing|out $B\nin $a\nout $A\nin $b\nout $B
2|'mix', 1 time, first on line 2|a call cut short|mix($a) = $A\nmix($b) =
2|nothing shows that field 3 'dut'|a result that always lacks a digit, beside a right reference|in=$a ref=$A dut=${A::31}
1|Unknown values.* line 2;Right in all 16|an unknown result|in=$a out=$A\nin=$b out=$x
1|Unknown values.* line 1|even the first|in=$a out=$x\nin=$b out=$B
1|Unknown values.* line 2|an unknown input, after the first|in=$a out=$A\nin=$x out=$x
2>1|unknown|nothing but unknown values|in=$x out=$x
2|--latency 1|a register|in=$a out=${a//?/0}\nin=$b out=$A\nin=$A out=$B
2|no pair.* 2 non-blank lines|prose|hello\nworld 1 2
2|found field|inputs alone|$a\n$B\n${b//4/5}
2|nothing shows;--key;--fields .KEY,.IN,OUT|two columns that nothing connects|$a $b\n$B ${A//0/7}
0|Right in all 32|two records on a line|in=$a out=$A in=$b out=$B
1|damaged.* line 2|no input for a state, among columns|in=db135345 out=8e4da1bc\nout=$A in=
2>1|--fields 1,2|inputs that count up|in=00000001 out=00000000\nin=00000002 out=00000000
2|found field|a reference and a result, with no input|expected=$A actual=$A
0|Right in all 16|a terminal's other codes|\\033]0;sim\\a\\033[2Kin=$a\\033(B out=$A\\033[K
0|Right in all 32|the prefix of a CI's log|2024-06-11T10:00:00.12Z in,out\n2024-06-11T10:00:01.12Z $a,$A\n2024-06-11T10:00:02.12Z $b,$B
0|Right in all 8|ports under a header with only spaces|t a0 a1 a2 a3 b0 b1 b2 b3\n5 db 13 53 45 8e 4d a1 bc\n15 f2 0a 22 5c 9f dc 58 9d
2|found field|and the last|in,out\ndb135345,8e4da1bc\n"no, none",f20a225c
2>0|count down|ports, in the order of the text|in3=db in2=13 in1=53 in0=45 out8=8e out9=4d out10=a1 out11=bc
0|Right in all 4;Field 3|two designs|in=db135345 out1=8e4da1bc out2=8e4da1bc
2>0|could be a result|a flag with a result's name|in=$a out=$A result=1\nin=$b out=$B result=1
2>0|found field 3|an address with a result's name|in=$a out=$A dst=0x7ffd1000\nin=$b out=$B dst=0x7ffd1010
2|found field|each input printed twice|in $a\nin $a\nout $A\nin $b\nin $b\nout $B
2>0|is the input again|the input again, after a right result|input: $a\noutput: $A\ninput after: $a
2|--binary|base 2, without its option|in=11011011000100110101001101000101 out=10001110010011011010000110111100
2|could be a result|a result on one record only, beside a reference|in=$a exp=$A\nin=$b exp=$B y=0\nin=$a exp=$A
2|FATAL|a failure between a header and its rows|in,out,errors\nFATAL: no reset\n$a,$A,0
2|ERROR|a failure that looks like a header|ERROR: no file, using defaults\n$a,$A
0|Right|a heading that reports nothing|in,out,errors\n$a,$A,0
0|Right in all 32|numbered lists|Inputs:\n[0] $a\n[1] $b\nOutputs:\n[0] $A\n[1] $B
0|Results: field 2, field 3|bytes under a header with only spaces|No. Input Expected Observed\n1  db 13 53 45  8e 4d a1 bc  8e 4d a1 bc
0|Right in all 16|stray control characters|as text: \024\002\nin=$a out=$A
2|--inverse'|an assignment's arrow|y=$A <= x=$a
2|found field|a last round, among steps that are no trace|shift $a\nmix $A\nshift $b\nmix $B\nshift $B
0|Right in all 4|ports with letters|in_a=db in_b=13 in_c=53 in_d=45 out_a=8e out_b=4d out_c=a1 out_d=bc
0|Right in all 4|two columns in one number|db135345_8e4da1bc
0|Right in all 8|a short argument|mix(0x1) = 0x1010302\nmix(0xdb135345) = 0x8e4da1bc
2>0|is the input again|a round trip|in $a\nout $A\nrecovered $a
2|found field 3|a round trip that fails|in $a\nout $A\nrecovered $b
0|Right in all 32|a reference alone|5 in=$a expected=$A\n15 in=$b expected=$B
0|Note: these inputs prove nothing|equal bytes|in=01010101 out=01010101\nin=00000000 out=00000000
0|Right|a field that counts up|in=$a out=$A y=1\nin=$b out=$B y=2
2>0|'y'.* could be a result|a short field that does not|in=$a out=$A y=0\nin=$b out=$B y=0
2|'y'.* could be a result|an empty one|in=$a ref=$A y=
2|could be a result|a design's label with nothing below it|in: $a\nexpected: $A\nactual:
2|could be a result|words for a result|in=$a expected=$A got nothing back
2|field 3 'actual'|a result that is left out|in=$a expected=$A actual=${a//?/?}
0|Right|a remark with a record's label|in=$a out=$A\ndone in 12 ms, 1 out of 1
2|unsettled|a log of every change, with a glitch and an x|in=$a out=$x\nin=$a out=$A\nin=$b out=$a\nin=$b out=$B
2|unsettled;!--fields|the same, but it settles wrongly|in=$a out=$x\nin=$a out=$A\nin=$b out=$B\nin=$b out=$a
2|nothing shows|an output after another step|shift $a\noutput $b
2|nothing shows|lines of which only one pair fits|$a\n$A\n$b\n${b//4/5}\n$B\n${B//a/b}
2|unsettled;!--fields|a log of every change|in=$a out=$A\nin=$A out=$A\nin=$A out=$AA\nin=$a out=$A\nin=$b out=$A\nin=$b out=$B
2|'mode' takes two values|a direction that only a number gives|mode=0 in=$a out=$A\nmode=1 in=$b out=$B
2|'valid' takes two values|a handshake, which looks the same|valid=0 in=$a out=$A\nvalid=1 in=$b out=$B
2|another input|right results out of order|in $a\nin $b\nin $A\nout $B\nout $A\nout $AA
2|another input|also where each stands beside an input|in=$a out=$B\nin=$b out=$A\nin=$A out=$AA
1|Wrong|but not with a wrong one among them|in $a\nin $b\nin $A\nout $B\nout f${A:1}\nout $AA
2|count down|the low half first|in=$a out_lo=${A:16} out_hi=${A::16}
2|count down|ports that count down on one side|in=db135345 out3=bc out2=a1 out1=4d out0=8e
2|count down|and that are wrong in either order|in=db135345 out3=bd out2=a1 out1=4d out0=8e
1|byte order reversed|ports that count up, and are reversed|in=db135345 out0=bc out1=a1 out2=4d out3=8e
2|--decimal|small decimal bytes, without their option|input: [1, 2, 3, 4]\noutput: [3, 4, 9, 10]
1|Wrong in 1 of 4|small hex bytes|input: 01 02 03 04\noutput: 03 04 09 10
2|'actual'.* could be a result|no result, where only the reference shows the input|state: $a\nexpected: $A\nactual: None\nstate: $b\nexpected: $B\nactual: None
2|found field|one result printed twice|in $a\nout $A\nin $b\nout $B\nout $B\nin $A\nout $AA
2|found field 3|a device's address under a name that says MixColumns|mixer 43c00000 in $a read $A\nmixer 43c00000 in $b read $B
2>0|could be a result|a remark in brackets after bytes|in: db 13 53 45 out: 8e 4d a1 bc (41 cycles)\nin: f2 0a 22 5c out: 9f dc 58 9d (42 cycles)
2|found field|a bare number after them|in: db 13 53 45 out: 8e 4d a1 bc 41\nin: f2 0a 22 5c out: 9f dc 58 9d 42
0|Right in all 32|a title with as many sides as the records have values|Output file: out/mix\n15000000 in $a got $A\n25000000 in $b got $B
2|no pair|no result at all|input=$a, output=null\ninput=$b, output=null
2|no pair|a short result after its width|data_in 32 'hdb135345\ndata_out 32 'h0\ndata_in 32 'hf20a225c\ndata_out 32 'h0
2|!--latency|a result that sticks is no latency|in=$a out=$A\nin=$b out=$A\nin=$A out=$A
2|line 2: '|a count of errors in a table|in,out,errors\n$a,$A,1
2|field 3 'y'|a bare value below the records|db135345 8e4da1bc\nf20a225c 9fdc589d\n2d26314c 4d7ebdf8\ny\n12ab34cd
2|damaged|a result with one byte left out|in=$a out=${A::30}??
2|too many kinds of field|more fields than there is room for|$(echo {g..p}{g..p}{g..q}=1)
2|step or direction|a test of each step|ShiftRows\nin d42711aee0bf98f1b8b45de51e415230\nout $a\nMixColumns\nin $b\nout $B
0|Right|a title between rules|==== [OUTPUT] ====\nin=$a out=$A\n==== [OUTPUT] ====\nin=$b out=$B
2>1|'out'.* could be a result|a result in brackets, beside a reference|in=$a ref=$A out=(0 bytes)\nin=$b ref=$B out=(0 bytes)
0|Right in all 32|a header with double bars|\x7c\x7c in \x7c\x7c out \x7c\x7c\n\x7c $a \x7c $A \x7c\n\x7c $b \x7c $B \x7c
1|$cause|a key beside a wrong MixColumns|key=$b in=$a out=047d81fee0d0029a53f8c87a281d2657
0|Inputs: field 2 'data_i'|_i and _o give the order|data_o=$A data_i=$a
0|^3 records|tests that have names|zeros: in=$z out=$z\nfirst: in=$a out=$A\nsecond: in=$b out=$B
2|found field 6|but not with one value on each line|one in: $z\none out: $z\ntwo in: $a\ntwo out: $A\nsix in: $b\nsix out: f${B:1}
2|line 4 may have only|the last of them cut short|one: $z $z\ntwo: $a $A\nsix: $b $B\nten: $A
2|'log got'|a failed result on a long line|1 2 log in: $a\n1 2 log ref: $A\n1 2 log got: None\n1 3 log in: $b\n1 3 log ref: $B\n1 3 log got: None
2|nothing shows|zeros at the end are no late answer|x=$a y=${b//4/5}\nx=$b y=$(reversed $a)\nx=$A y=$z
2|could be a result|a zero below the records|in=$a ref=$A\nin=$b ref=$B\nin=$A ref=$AA\ny=0
2|could be a result|or a last record with other labels|in=$a out=$A\nin=$b out=$B\nTest 7: output 0
0|Right|but not a total|in=$a ref=$A\nin=$b ref=$B\nin=$A ref=$AA\ntotal=3
2|has two titles|two names may be two directions|mix($a) = $A\nunmix($b) = $B
0|Results: field 2 'Expected', field 3 'After mix'|labels that end alike|Before mix: $a\nExpected: $A\nAfter mix: $A
0|Right in all 32|titles that end in a number|Input 1\n$a\nOutput 1\n$A\nInput 2\n$b\nOutput 2\n$B
0|Right in all 8|a time with an exponent|1.0245000E+07 db135345 8e4da1bc\n1.0265000E+07 f20a225c 9fdc589d
0|Right in all 4|a time before bytes|t=5 db 13 53 45 -> 8e 4d a1 bc
0|Right in all 32|a symbol for a verdict|$a → $A ✓\n$b → $B ✓
0|Right in all 32|cells of bytes under one letter|n,x,y\n1,$(spaced $a),$(spaced $A)\n2,$(spaced $b),$(spaced $B)
2|.|five bytes under a label without a sign|in db 13 53 45\nout 01 8e 4d a1 bc
2>1|could be a result|-1 on a line of its own|in $a\nref $A\ngot -1\nin $b\nref $B\ngot -1
2>1|could be a result|nothing between two labels|x: $a y: ref: $A\nx: $b y: ref: $B
2|found field|a first record that has lost its zeros|Input 0 Output 5\nInput db135345 Output 8e4da1bc\nInput f20a225c Output 9fdc589d
2|another record|a last record under labels of its own|in=$a out=$A\nin=$b out=$B\nlast=$A gave=$B
2|another record|a last result of zeros under its own label|in=$a out=$A\nin=$b out=$B\nfinal=$z
2|found field 3|a last line with one value|Results\n$a $A\n$b $B\n$A\nEnd\n$B
2|nothing shows|a right program that adds a key|x=$a y=$(masked $A)\nx=$b y=$(masked $B)\nx=$A y=$(masked "$AA")
2|nothing shows|or that shifts the rows first|x=d42711aee0bf98f1b8b45de51e415230 y=$A
2|lacks its partner|a test of AddRoundKey under the same labels|in $a\nout $A\nin $A\nkey $b\nout $(masked $B)
1|Line 2|a reference that is shown only on a mismatch|in=$a out=$A\nin=$b out=f${B:1} expected=$B
2|step or direction|a test of one product under the same labels|in=57 out=ae\nin=db135345 out=8e4da1bc
2|in another order|a right result, printed a second way|$a $A $(reversed $A)
0|Right in all 32|TAP's plan|1..2\nok 1 - mix($a) = $A\nok 2 - mix($b) = $B
2|could be a result|a simulator's remarks name no result|a=$a y=$A\nIteration: 0 Instance: tb\na=$b y=$B\nIteration: 0 Instance: tb
0|Right in all 32|objects within objects|{"in": {"hex": "$a"}, "out": {"hex": "$A"}}\n{"in": {"hex": "$b"}, "out": {"hex": "$B"}}
2|'actual'.* could be a result|null before the input|{"actual": null, "column": "$a", "expected": "$A"}
2|'dut'.* could be a result|an empty cell before it|dut,input,model\n,$a,$A\n,$b,$B
0|Right in all 16|but not false|{"inverse": false, "column": "$a", "mixed": "$A"}
2>1|nothing shows|a constant beside a right result|$a $A $z\n$b $B $z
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
ok "a file's name is quoted in the command to paste" eval 'echo "in=$a out=$A y=0" >"it'"'"'s"; gives "2>0" . -i it?s'
for cell in n/a '#N/A' 'test 1'; do
	for fields in '' --fields=in,out; do
		ok "a wrong first row that begins with $cell $fields" on 1 "Line 2" "n,in,out\n$cell,$A,$b\n2,$b,$B\n3,$a,$A" $fields
		ok "and a last one" on 1 "Line 4" "n,in,out\n1,$a,$A\n2,$b,$B\n$cell,$A,$b" $fields
	done
done
ok "--fields: a remark cannot rename a column" on 1 "Line 4" "n,in,out\n1,$b,$B\nnow,the,rest\n2,$a,$b" --fields in,out
ok "--fields: a row with a cell too many" on 2 "line 3 does not have" "in,out\n$b,$B\nx y,$a,$b" --fields in,out
ok "--fields: and with only one value" on 2 "line 3 does not have" "in,out\n$b,$B\nx,y,$b" --fields in,out
ok "--fields: all records of one line" says "Wrong in 4 of 12" --fields in,out -i texts/json-array.log
ok "--fields: a result of five bytes" says damaged --fields in,out -i texts/surplus-byte.log
ok "--fields: a missing line" on 1 "lacks a field, on line 3" "in $a\nout $A\nin $b\nin $a\nout $A" --fields in,out
ok "--fields: the other direction is a fault" on 1 "inverse in place of forward" "in=$A out=$a" --fields in,out
ok "--fields: one line of JSON that lacks a result" on 1 "lacks a field;Right in all 32" \
	"[{'in':'$a','out':'$A'},{'in':'$b','out':'$B'},{'in':'$A'}]" --fields in,out
ok "--fields: one line of objects within objects" on 2 "further record" \
	"[{'x':{'h':'$a'},'y':{'h':'$A'}},{'x':{'h':'$b'},'y':{'h':'$a'}}]" --fields 1,2
ok "--fields: one line of pairs" on 2 "further record" "{'$a': '$A', '$b': '$a'}" --fields 1,2
ok "--fields: a byte is no state" on 2 "no whole input" "in,out\ndb,8e\n13,4d\n53,a1\n45,bc" --fields in,out
ok "--fields: a column as a decimal word" on 2 "no whole input" "in=3675476805 out=2387452348" --fields in,out
ok "--fields: and with --decimal" on 2 "no whole input" "in=3675476805 out=2387452348" --fields in,out --decimal
ok "--hex settles the base" on 1 "Wrong in 1 of 4" "input: [1, 2, 3, 4]\noutput: [3, 4, 9, 10]" --hex
ok "--reversed, without a log" ends 0 Right --reversed 455313db bca14d8e
ok "and it is named" says "^The arithmetic is right.*--reversed" 455313db bca14d8e
ok "--latency, with two texts" ends 0 "Right in all 16" --latency 1 "$a $b" "$B $A"
ok "--latency takes a number" ends 2 "number of records" --latency -1 -i icarus-ok.log
ok "an input on one line, and its result as a grid" on 2 "in one form" "in: $a\nout:\n04 e0 48 28\n66 cb f8 06\n81 19 d3 26\ne5 9a 7a 4c" --rows
ok "a title and a grid on one line of LaTeX" on 2 "field 1 'o', 1 time" 'o 0 \\\\2 3 2 2\\\\2 3 0 2' --rows
ok "--inverse" on 0 Right "in=$A out=$a" --inverse
ok "--binary" on 0 "Right in all 4" "10 $(m forward --binary 11011011000100110101001101000101 |
	sed 's/ //g; s/^/11011011000100110101001101000101 /')" --binary
truncate -s 257M long
ok "past the limit" ends 2 "limited to 256 MiB" -i long
yes 1/2/3 | head -n 2666667 >long
ok "past the limit on values" ends 2 "line 2666667.*limited to 8,000,000 values" -i long

key=2b7e151628aed2a6abf7158809cf4f3c plain=3243f6a8885a308d313198a2e0370734
cipher=3925841d02dc09fbdc118597196a0b32
while IFS='|' read -r status patterns what text options; do
	# shellcheck disable=SC2086
	ok "whole blocks: $what" on "$status" "$patterns" "$text" $options
done <<END
0|Keys: field 1|no labels|$key $plain $cipher
2>0|if field 2 is the key|a key after the input may have changed places with it|$plain $key $cipher
2>1|if field 2 is the key|and so with a fault|$plain $key c12ddba019b092faf4971fd34da87609
2>0|exchanged|and beside a record that is right in either order|$plain $key $cipher\n$z $z 66e94bd4ef8a2c3b884cfa59ca342b2e
2|!run:|in and out are not offered as MixColumns beside other states|in $plain\ns $a\ns $b\ns ${b//4/5}\nout $cipher
2>0|if field 3 is the key|a key after the result|$plain $cipher $key
0|Inputs: field 2|--key, and a field that shows it|$key $plain $cipher|--key $key
0|Results: field 3|or that shows it second|$plain $key $cipher|--key $key
2|!Right|but zeros may be a result|$z $z 66e94bd4ef8a2c3b884cfa59ca342b2e|--key $z
1|Wrong|a key that is not reloaded is no latency|$key $plain $cipher\n$a $plain $cipher|--fields 1,2,3
2|lacks its partner|one plaintext under two keys|pt $plain\nkey $key\nct $cipher\nkey $a\nct $b|--fields key,pt,ct
0|Keys: field 2|unless the labels give the order|in=$plain key=$key out=$cipher
2|nothing shows|only the first block is right, as in CBC|key $key\npt $plain\nct $cipher\npt $(masked $a)\nct $(reversed $B)
0|Right in all 32|a plaintext of zeros is no step of a trace|key $z\nin $z\nout 66e94bd4ef8a2c3b884cfa59ca342b2e\nkey $key\nin $plain\nout $cipher
2|!Right|zeros for zeros|key $key\nin $z\nout $z\nin $z\nout $z
2|!Right|and in one record|key $key\nin $z\nout $z
2|nothing shows|a counter's second block is no wrong entry of the S-box|key $z\nin $z\nout 58e2fccefa7e3061367f1d57a4e7455a
0|Keys: field 3|--fields|$cipher $plain $key|--fields 3,2,1
1|Wrong|--fields, and no labels|$key $plain $a|--fields 1,2,3
0|AES encryption|--key|in=$plain out=$cipher|--key $key
0|AES decryption|--key --inverse|in=$cipher out=$plain|--inverse --key $key
2|--key|no key|plaintext=$plain ciphertext=$cipher
2|!Right|an IV|key=$key iv=$a pt=$plain ct=$cipher
2|!Right|a mode|AES-CTR\nkey=$key pt=$plain ct=$a
2|is the input again|a round trip|Key: $key\nPlaintext: $plain\nEncrypted: $cipher\nDecrypted: $plain
2|.|a round trip that fails|Key: $key\nPlaintext: $plain\nEncrypted: $cipher\nDecrypted: $a
2|lacks its partner|the plaintext printed again|key $key\npt $plain\nct $cipher\npt $plain
2|nothing shows|MixColumns is no cipher|key=$key pt=$a ct=$A
2|!taken too early|states are no result that is taken too early|x1 $AA\ny1 $AA\nz1 $AA\nkey $key\npt $plain\nafter 193de3bea0f4e22b9ac68d2ae9f84808\nafter $B\nafter $B
0|Right|a key in hex, for a log in decimal|in $(decimal $plain)\nout $(decimal $cipher)|--decimal --key $key
0|Keys: field 1|three bare lines in turn|$key\n$plain\n$cipher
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
