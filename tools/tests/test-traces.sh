#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# shellcheck disable=SC2317,SC2016,SC2086
# test-traces.sh CHECKOUT tests check on traces of AES.  random-traces.py tries the habits of printing.

top=$1
# shellcheck source=tests/tap.sh
. tap.sh
# shellcheck source=tools/tests/says.sh
. "$top/tools/tests/says.sh"
cp "$top"/tools/tests/logs/* .

a=d4bf5d30e0b452aeb84111f11e2798e5 b=49db873b453953897f02d2f177de961a

ok "a trace in FIPS 197's form" says "wrong step is MixColumns, in round 1, on line 6;7 of the next 7 values;reduction by 0x1b left out" -i fips-trace.log
ok "another step" says "wrong step is ShiftRows, in round 1;!^  - " -i own-trace.log
sed 's/begin/one/; s/sub/two/; s/shift/three/; s/mix/four/' own-trace.log >text
ok "labels that say nothing" says "wrong step is ShiftRows" -i text
ok "a whole trace" ends 0 "of encryption: 10 rounds;^MixColumns is right in 9 of 9;AddRoundKey is right in 11" -i cipher.log
ok "the inverse cipher" ends 0 "of decryption: 10 rounds;InvMixColumns is right in 9 of 9" -i inverse.log
ok "the equivalent one" ends 0 "InvMixColumns is right in 9 of 9" --inverse -i equivalent.log
ok "all three" eval 'cat cipher.log inverse.log equivalent.log | ends 0 "right in 27 of 27"'
ok "encryption is no --inverse" ends 2 "trace of encryption" --inverse -i cipher.log
ok "a faulty inverse cipher" says "wrong step is InvMixColumns, in round 1;reduction by 0x1b left out" -i faulty-inverse.log
edited() { sed "$1" cipher.log | ends "${3:-1}" "$2"; }
ok "a wrong S-box entry" edited '/ 3].s_box/s/.$/0/' "wrong step is SubBytes, in round 3, on line 14"
ok "a wrong round key" edited '/ 4].k_sch/s/.$/0/' "wrong value is the round key, in round 4"
ok "a round that lacks a line" eval 'sed "/ 4].m_col/d" cipher.log | ends 2 "lacks a step"'
ok "states out of order" eval 'sed "19 { h; d }; 20G" cipher.log | ends 2 "line 20: .*out of order"'
ok "round keys out of order" eval 'sed "12 { h; d }; 27G" cipher.log | ends 2 "out of order"'
ok "a damaged state" edited '/ 4].m_col/s/.$/g/' "damaged.* line 21"
ok "an unknown state" edited '/ 4].s_row/s/.$/x/' "unknown values, on line 20"
ok "MixColumns in the last round" edited "/10].s_row/ { p; s/s_row.*/m_col $(sed -n 's/.*10].s_row//p' cipher.log |
	m forward | tr -d ' ')/; q }" "line 51: the last round stops before its output" 2
ok "an output that comes a round early" edited '/10].start/ { s/start /output/; q }' "line 48: if this is the output" 2
ok "a round key where a state should be" eval 'sed "3 { p; s/start .*/output $(sed -n "s/.* 1].k_sch//p" cipher.log)/; }" cipher.log | ends 2 "out of order"'
ok "a wrong key schedule is named" says "round key, in round 2;Rcon" -i rcon-stuck-bad.log
ok "a slip is named where no value agrees" says "in round 1, on line 3;0x11d" -i round-outputs-bad.log
ok "the key, from the middle of its schedule" eval 'sed -n 18,32p cipher.log | ends 0 "Only rounds 4 to 6 of 10"'
sed -n 3,6p cipher.log >round
ok "a fragment with a field that nothing explains" eval '{ cat round; echo "foo $a"; cat round; } | ends 2 "line 5: .*no part"'
ok "a design's state beside the reference's" eval '{ cat round; echo "dut $a"; } | ends 2 "line 5: .*no part"'
ok "more single rounds than a cipher has" eval 'for _ in {1..20}; do cat round; done | ends 2 "no key was found"'
ok "a fragment without SubBytes" eval 'sed -n 5,18p cipher.log | grep -v -e s_box -e k_sch | ends 0 "MixColumns is right in 3"'
ok "a fragment says what it leaves" eval 'sed -n 3,6p cipher.log | ends 0 "key schedule.* not covered"'
ok "a trace that stops says so" eval 'head -n 17 cipher.log | ends 0 "Only rounds 0 to 3 of 10"'
ok "unless it stops as a shorter cipher would" eval 'head -n 45 cipher.log | ends 2 "one round too few"'
ok "nor after a whole one" eval 'cat cipher.log cipher.log | head -n 69 | ends 2 "stop before"'
ok "a fragment with a wrong schedule" eval 'sed -n 18,40p rcon-stuck-bad.log | ends 2 "line 5"'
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
ok "a stale print, after which the trace goes on right" eval 'sed "/ 4].s_box/s/[0-9a-f]*$/$a/" cipher.log | ends 2 "line 19: .*no part"'
ok "no key is printed, but the states imply it" eval 'grep -v k_sch cipher.log | ends 0 "of AES-128"'
ok "even with one state a round" eval 'grep -e start -e put cipher.log | ends 0 "of AES-128"'
ok "with no key, a step is not judged from what may be a key" eval 'sed "1a Key Out $a" round | ends 2 "line 3: nothing shows"'
ok "nor is an output placed" eval '{ cat round; echo "start $a"; echo "ciphertext $b"; } | ends 2 "line 5: .*no part"'
ok "an input as a grid, and states as lines" eval '{ printf "input\n00 44 88 cc\n11 55 99 dd\n22 66 aa ee\n33 77 bb ff\n"
	sed 1d cipher.log; } | ends 0 "MixColumns is right in 9" --rows'
ok "the states imply a wrong schedule" eval 'grep -v k_sch rcon-stuck-bad.log | says "AddRoundKey, in round 2;Rcon stays"'
ok "or one that is wrong from the start" eval 'grep -v k_sch rcon-low-byte-bad.log | sed "s/.* rk=.*//" | ends 2 "give it with --key"'
ok "the key is implied where AddRoundKey's state is not printed" eval 'grep -v -e k_sch -e start cipher.log | ends 0 "of AES-128"'
ok "and where the input is not" eval 'grep -v -e k_sch -e input cipher.log | ends 0 "Only rounds 1 to 10 of 10"'
ok "a missing round shows without the input" eval 'grep -v -e k_sch -e input -e " 7]" cipher.log | ends 2 "line"'
ok "and so does a wrong schedule" eval 'grep -v -e k_sch -e input rcon-stuck-bad.log | ends 2 "give it with --key"'
ok "a wrong value after many repeats of one round" eval '{ sed p round | sed "1 { $(printf "p;%.0s" {1..200}) }"; echo "more $a"; } | ends 2 "line 209"'
ok "a wrong schedule, with one label for all steps" ends 2 "line 2: nothing shows" --inverse -i one-label-bad.log
ok "with no key, a ciphertext after the last ShiftRows is no wrong MixColumns" eval 'sed "/k_sch/d; s/.*output/ciphertext/" cipher.log | tail -n 8 |
	ends 2 "line 8: .*no part"'
ok "words before the rounds, which could be parts of states" eval '{ head -n 1 cipher.log; sed -n "s/.*m_col *//p" cipher.log | fold -w 8 | sed "s/^/out = /"
	sed 1d cipher.log; } | ends 2 "could be a result"'
# Print the cipher as a table, whose first and last rows have empty cells.
table() {
	echo "| start | sub | shift | mix | key |"
	awk '{ sub(/.*[.]/, ""); cell[$1] = $2 }
	/k_sch|output/ {
		print "|", cell["input"] cell["start"] cell["output"], "|", cell["s_box"], "|", cell["s_row"], "|", cell["m_col"], "|", cell["k_sch"], "|"
		split("", cell)
	}' cipher.log
}
ok "a table of rounds, with empty cells where no step is due" eval 'table | ends 0 "of AES-128"'
ok "or where the last round breaks off" eval 'table | sed "12s/| [0-9a-f]* /| /3; \$d" | ends 2 "line 12: the last round stops"'
ok "and with one where a step is" eval 'table | sed "5s/| [0-9a-f]* /| /4" | ends 2 "line 4: the next round lacks"'
ok "or with a column that is never driven" eval 'table | sed -E "2d; 3,11s/\| [0-9a-f]{32} /| ${a//?/U} /4" | ends 2 "could be a result"'
ten_rounds() { for _ in {1..10}; do cat round; done; }
ok "ten rounds that all mix, with no key" eval 'ten_rounds | ends 2 "no key was found"'
ok "a fragment with no MixColumns" eval 'head -n 3 round | ends 2 "no step of this trace"'
ok "a wrong decryption, after a right encryption" eval 'cat cipher.log faulty-inverse.log | says "InvMixColumns, in round 1"'
ok "an early output, before the one expected" eval '{ sed "/10].start/ { s/.*start/got/; q }" cipher.log
	sed -n "\$s/.*put/expected/p" cipher.log; } | ends 2 "line 48: if this is the output"'
cycles() { grep start cipher.log | sed "s/.*start/cycle:/; $1" | cat <(head -n 2 cipher.log) -; }
ok "wrong states under a label that could excuse them" eval 'cycles "6,\$s/ [0-9a-f]*$/ $a/" | says "on line 8"'
ok "a state that has lost all its digits" eval 'cycles "8,\$s/ *[0-9a-f]*$/ 0/" | ends 2 "line 10: .*could be a result"'
ok "a state that stalls" eval 'cycles "5 { p; p; q }" | ends 2 "stops changing"'
ok "a design that stalls beside its reference" eval 'cycles "s/cycle: *\(.*\)/dut=\1 ref=\1/; 5h; 6 { G; s/.* \(ref.*\)\n\(dut[^ ]*\).*/\2 \1/; q }" |
	ends 2 "line 7: the next round lacks"'
ok "an output that is zero until the end" eval 'cycles "s/\$/ out=${a//?/0}/" | ends 2 "line 3: .*no part"'
ok "a right trace, and then a time" eval '{ cat cipher.log; echo "time: 0.000412"; } | ends 0 "of AES-128"'
for result in 0 x None '' 69 69c4e0; do
	ok "a right trace, and then 'ciphertext: $result'" eval '{ cat cipher.log; echo "ciphertext: $result"; } | ends 2 "line 53"'
done
ok "a wire that the last round does not use" eval 'sed "/10].s_row/ { p; s/s_row.*/m_col $(sed -n "s/.*10].s_row//p" cipher.log |
	m forward | tr -d " ")/ }" cipher.log | ends 0 "right in 9 of 9"'
ok "a trace and a failed run" eval '{ cat cipher.log; echo Segmentation fault; } | ends 2 "line 53"'
ok "--key with a trace" eval 'sed 1d no-keys-ok.log | ends 0 "of AES-128" --key "$(sed "s/key //; q" no-keys-ok.log)"'
ok "and with another's key" eval 'sed 1d no-keys-ok.log | ends 2 "line 2: nothing shows;explain --key $a" --key $a'

# true_trace KEY BLOCK [OPTION]...
true_trace() { m explain --key "$@"; }
result() { true_trace "$@" | sed -n '$s/.* //p'; }
xor() { printf %016x $((0x${1::16} ^ 0x${2::16})) $((0x${1:16} ^ 0x${2:16})); }
zeros=${a//?/0}
# shellcheck disable=SC2034 # used under eval
one=${zeros::31}1
for key in $a $a${b::16} $a$b $zeros $zeros${zeros::16} $zeros$zeros; do
	for options in '' --inverse --rows '--inverse --rows'; do
		# The input or the output may equal a round key.
		ok "the output of explain: ${key::4}, $((4 * ${#key})) bits $options" eval '
			for block in $b $a $zeros $(result $key $zeros) $(result $key $a); do
				true_trace $key $block $options | ends 0 "every value is that of AES" $options || exit
			done | cat; [ ${PIPESTATUS[0]} = 0 ]'
	done
done
pasted() { m check 2>&1 | sed -n 's/.*true trace: //p' | sh; }
ok "status 2 gives the command for the true trace" eval 'sed "/ 4].m_col/d" cipher.log | pasted | diff -b - cipher.log'
ok "and for that of decryption" eval 'sed "/ 4].is_box/d" inverse.log | pasted | diff -b - inverse.log'

ok "ten rounds under a key of 256 bits" eval 'true_trace $a$b $b | head -n 52 | ends 2 "shorter key"'
ok "a key that is half of the one before" eval 'for key in $a$b $a; do echo key $key; true_trace $key $one; done | ends 0 "in 2 blocks"'
ok "the command for a stray says whose trace it gives" eval '{ cat cipher.log; echo "input $a"; } | ends 2 "the block above it"'
ok "the same block twice" eval 'cat cipher.log cipher.log | ends 0 "in 2 blocks"'
ok "a block whose input is the output before it" eval '{ true_trace $a $b; true_trace $a $(result $a $b) | sed 1d; } | ends 0 "in 2 blocks"'
ok "the output that is expected, before the rounds" eval '{ echo expected $(result $a $b); true_trace $a $b; } | ends 0 "of AES-128"'
ok "the input again, under its own label" eval '{ cat cipher.log; head -n 1 cipher.log; } | ends 0 "of AES-128"'
ok "but not as a result" eval '{ cat cipher.log; sed "s/.*input/result/; q" cipher.log; } | ends 2 "line 53"'
ok "nor a key as one" eval '{ true_trace $zeros $b; echo "ciphertext $zeros"; } | ends 2 "line 53: this value is a key"'
ok "nor the last round key" eval '{ grep -v k_sch cipher.log; sed -n "s/.*10].k_sch/result/p" cipher.log; } | ends 2 "is a key"'
ok "nor a key as each MixColumns" eval 'true_trace $zeros $b | sed "/m_col/s/[0-9a-f]*$/$zeros/" | ends 2 "line 6: this value is a key"'
for value in "${a//?/x}" 0 None undefined; do
	ok "nor '$value' as each" edited "s/m_col.*/m_col: $value/" "line 4?6: this could be a result" 2
done
ok "a table with a cell that names each step" eval '{ echo n,step,value; sed -E "s/.*[.](.*) +/1,\1,/" cipher.log; } | ends 0 "of AES-128"'
ok "the state before the last key, printed again" edited '/10].s_row/ { p; s/s_row/before/ }' "of AES-128" 0
ok "a last round with labels of its own" edited '/10]/s/\.\(s_...\)/.final_\1/' "of AES-128" 0
ok "a single round does not confirm its key" eval 'sed -n 18,23p cipher.log | sed "\$s/start/result/" | ends 2 "line 5;give it with --key"'
ok "the first rounds of several blocks" eval 'for k in $a $b; do true_trace $k $one | head -n 12; done | ends 0 "4 rounds"'

records() { sed -n 's/.*s_row/in/p; s/.*m_col/out/p' cipher.log | head -n 18; }
ok "the MixColumns of each round are a log" eval '{ records; echo in $b; echo out $(m forward $b); } | ends 0 "^10 records"'
ok "and a wrong one" eval 'records | sed "/out/s/.$/0/" | says Wrong'
ok "a key, an input and one more value are a record" eval 'sed -n "1,2p; 8s/start/result/p" cipher.log | ends 2 "found field"'

# Each of these is right work, in which a value does not follow from the one before.
chained() { echo "key $a"; echo "iv $1"; echo "plaintext $b"; true_trace $a "$(xor $b "$1")" | sed 1,2d; }
ok "the first block of CBC" eval 'chained $one | ends 2 "line 4: "'
ok "and with --key" eval 'chained $one | sed 1d | ends 2 "line 3: " --key $a'
ok "a second block of CBC decryption" eval '{ true_trace $a $b --inverse; true_trace $a $one --inverse |
	sed "\$s/[0-9a-f]*$/$(xor $b $(result $a $one --inverse))/"; } | ends 2 "line 104"'
ok "a last round key that is printed with a digit lost" edited '/10].k_sch/s/f307/f37/' "line 51" 2
ok "a last round that leaves out its start" eval 'sed "/10].istart/d" inverse.log | ends 0 "of AES-128"'
overlapping() { sed -n 's/.*k_sch *//p' cipher.log | tr -d '\n' | awk '{ for (i = 0; i < 11; i++) print "w", substr($0, 8 * i + 1, 32) }'; }
ok "a schedule that is misprinted, before the right output" eval '{ head -n 2 cipher.log; overlapping; tail -n 1 cipher.log; } | ends 2 .'
ok "but not before a wrong one" eval '{ head -n 2 cipher.log; overlapping; echo "output $a"; } | says "4 bytes apart"'
ok "a tag after rounds that stop early" eval '{ head -n 17 cipher.log; echo "tag $a"; } | ends 2 "line 18"'
ok "a register that is cleared after the last round" eval '{ cycles; echo "cycle: $zeros"; } | ends 2 "line 13"'
reversed() { while read -r line; do echo "${line% *} $(fold -w 2 <<<"${line##* }" | tac | tr -d '\n')"; done; }
ok "--reversed" eval 'reversed <cipher.log | ends 0 "of AES-128" --reversed'
ok "and it is named" eval 'reversed <cipher.log | ends 2 "check --reversed"'
# by_rows PATTERN: transpose the values on the lines that match.
by_rows() { awk "/$1/"' { s = ""; for (i = 0; i < 16; i++) s = s substr($NF, 8 * (i % 4) + 2 * int(i / 4) + 1, 2); $NF = s } 1' cipher.log; }
ok "states by rows on one line, between ends that are not" eval 'by_rows "start|s_box|s_row|m_col" | ends 0 "of AES-128"'
ok "all values by rows" eval 'by_rows . | ends 0 "of AES-128" --rows'
for values in . input output k_sch; do
	ok "without --rows, not if '$values' is" eval 'by_rows $values | ends 2 "check --rows"'
done
ok "nor one state alone" eval 'by_rows " 4].m_col" | ends 2 "line 21"'

# The messages state only what was shown.
ok "a second slip is not named for a value that the first leaves" eval '{ cat rcon-stuck-bad.log; echo "tag $a"; } | sed -n "1,15p; \$p" | says "Rcon stays;!^    and"'
ok "a key that is printed and not used" eval '{ echo key $a; true_trace $a $b; echo key $a$b; true_trace $a $one; } | ends 2 "line 61;!cut to"'
ok "a key that is printed again, but has changed" eval '{ echo key $a; true_trace $a $b; echo key $a; true_trace $b $one; } | ends 2 "another key"'
ok "a key that changes and is not printed" eval '{ echo key $a; true_trace $a $b; true_trace $b $one; } | ends 2 "line 54: .*another key"'
ok "a round trip under another key" eval '{ true_trace $a $b; true_trace $b $(result $a $b) --inverse; } | grep -v k_sch | ends 2 "another key"'
ok "the value expected is that of its own block" eval '{ true_trace $a $one; sed "/ 4].m_col/s/.$/0/" cipher.log; } |
	says "on line 73;expected $(sed -n "s/.* 4].m_col *//p" cipher.log | sed "s/../& /g; s/ $//")"'
ok "a Rcon that sticks does not begin a block in each round" eval 'grep -v put rcon-stuck-bad.log | says "round key, in round 2, on line 11"'
# stale: print the key and the input, and then add the key of the round before in each round.
stale() {
	local round state
	state=$(xor $b $a)
	printf 'key %s\nin %s\nark %s\n' $a $b "$state"
	for round in 0 1 2 3 4; do
		state=$(true_trace $zeros "$state" | sed -n "s/.* 1].m_col *//p")
		key=$(true_trace $a $b | sed -n "s/.* $round].k_sch *//p")
		printf 'mc %s\nrk %s\n' "$state" "$key"
		state=$(xor "$state" "$key")
		echo "ark $state"
	done
}
ok "a stale key is no key of twice the length" eval 'stale | says "in round 1, on line 6;key of the one before;!cut to"'
ok "in a list of round keys, the second wrong one is not called the first" eval '
	sed -n "s/.*k_sch/rk/p" cipher.log | sed "10s/ 54/ 4f/; 11s/ 13/ 3e/" | ends 2 "!first wrong"'
glitch() {
	local wrong=89d810e8855ace682d1843d8cb128fe5
	sed -n 3,45p inverse.log | grep -v k_sch | sed "\$s/[0-9a-f]*$/$wrong/"
	echo "ik_add $(xor $wrong d6aa74fdd2af72fadaa678f1d6ab76fe)"
}
ok "a fault in decryption does not begin an encryption" eval 'glitch | says "wrong step is InvSubBytes, in round 9"'
idle_mix() {
	local shifted=6353e08c0960e104cd70b751bacad0e7
	head -n 5 cipher.log
	echo "m_col $shifted"
	echo "start $(xor $shifted d6aa74fdd2af72fadaa678f1d6ab76fe)"
}
ok "a step that does nothing shows in the value after it" eval 'idle_mix | says "on line 7;in MixColumns;left out"'
finish
