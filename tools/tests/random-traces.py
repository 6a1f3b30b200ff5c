#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Test mixcol check on seeded traces of AES, each with a faulty twin, as TAP.

usage: random-traces.py [COUNT [FIRST_SEED]]
       random-traces.py right|wrong SEED      (print that trace)

The AES here shares nothing with the command's.
"""

import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, replace
from typing import Iterator, NamedTuple


def multiply(a: int, b: int, polynomial: int = 0x11b) -> int:
    product = 0
    while a:
        product ^= b if a & 1 else 0
        a, b = a >> 1, (b << 1 ^ (polynomial if b & 0x80 else 0)) & 0xff
    return product


def make_s_box() -> list[int]:
    powers = [1]
    for _ in range(254):
        powers.append(multiply(3, powers[-1]))
    box = [0x63] * 256
    for n, x in enumerate(powers):
        for bits in range(5):
            box[x] ^= (powers[-n] * 0x101 >> (8 - bits)) & 0xff
    return box


S_BOX = make_s_box()
INVERSE_S_BOX = [S_BOX.index(x) for x in range(256)]


def xor(a: bytes, b: bytes) -> bytes:
    return bytes(x ^ y for x, y in zip(a, b))


@dataclass(frozen=True)
class Fault:
    name: str = ''
    block: int = 0  # the first that has the fault
    round: int = 0  # with step and bits: where a glitch strikes, and what it flips
    step: str = ''
    bits: bytes = bytes(16)


GLITCHES = ['one bit', 'one byte', 'all bytes']
FAULTS = GLITCHES * 2 + [
    'no reduction', 'polynomial', 'matrix transposed', 'no mixing', 'shift direction',
    'S-box entries', 'Rcon unreduced', 'Rcon stuck', 'last round mixes', 'no last key',
    'no first key', 'one round short', 'stale key',
]


def mix(state: bytes, inverse: bool, fault: str) -> bytes:
    row = [14, 11, 13, 9] if inverse else [2, 3, 1, 1]
    if fault == 'matrix transposed':
        row = row[:1] + row[:0:-1]
    if fault == 'no mixing':
        row = [1, 0, 0, 0]
    polynomial = {'no reduction': 0x100, 'polynomial': 0x11d}.get(fault, 0x11b)
    out = bytearray(16)
    for i in range(16):
        for j in range(4):
            out[i] ^= multiply(row[j], state[i // 4 * 4 + (i + j) % 4], polynomial)
    return bytes(out)


def shift(state: bytes, inverse: bool, fault: str) -> bytes:
    sign = -1 if inverse != (fault == 'shift direction') else 1
    return bytes(state[(i + sign * 4 * (i % 4)) % 16] for i in range(16))


def substitute(state: bytes, inverse: bool, fault: str) -> bytes:
    box = INVERSE_S_BOX if inverse else S_BOX
    return bytes(box[x] ^ (fault == 'S-box entries' and x % 64 == 7) for x in state)


def expand(key: bytes, fault: str) -> list[bytes]:
    nk, rcon = len(key) // 4, 1
    words = [key[4 * i:4 * i + 4] for i in range(nk)]
    for i in range(nk, 4 * (nk + 7)):
        temp = words[-1]
        if i % nk == 0:
            temp = xor(substitute(temp[1:] + temp[:1], False, ''), bytes([rcon, 0, 0, 0]))
            rcon = multiply(1 if fault == 'Rcon stuck' else 2, rcon,
                            0x100 if fault == 'Rcon unreduced' else 0x11b)
        elif nk == 8 and i % nk == 4:
            temp = substitute(temp, False, '')
        words.append(xor(words[i - nk], temp))
    return [b''.join(words[i:i + 4]) for i in range(0, len(words), 4)]


class Value(NamedTuple):
    round: int
    step: str
    data: bytes


ORDERS = {
    'cipher': ['sub', 'shift', 'mix', 'add'],
    'swapped': ['shift', 'sub', 'mix', 'add'],
    'inverse': ['shift', 'sub', 'add', 'mix'],
    'equivalent': ['sub', 'shift', 'mix', 'add'],
}


def is_inverse(form: str) -> bool:
    return form in ('inverse', 'equivalent')


def run_cipher(form: str, key: bytes, state: bytes, fault: Fault) -> Iterator[Value]:
    """Yield every value of one block, with the unused MixColumns of its last round."""
    inverse, keys = is_inverse(form), expand(key, fault.name)
    if inverse:
        keys.reverse()
    if form == 'equivalent':
        keys[1:-1] = [mix(k, True, '') for k in keys[1:-1]]
    last = len(keys) - 1 - (fault.name == 'one round short')
    yield Value(0, 'input', state)
    for n in range(last + 1):
        if n:
            yield Value(n, 'start', state)
        for step in ORDERS[form] if n else ['add']:
            if step == 'mix' and n == last and fault.name != 'last round mixes':
                yield Value(n, 'unused', mix(state, inverse, fault.name))
                continue
            if step == 'add':
                yield Value(n, 'round key', keys[n])
                if (fault.name, n) not in (('no first key', 0), ('no last key', last)):
                    state = xor(state, keys[n])
            else:
                function = {'sub': substitute, 'shift': shift, 'mix': mix}[step]
                state = function(state, inverse, fault.name)
            if (n, step) == (fault.round, fault.step):
                state = xor(state, fault.bits)
            yield Value(n, step, state)
    yield Value(last, 'output', state)


KINDS = ['key', 'input', 'output', 'round key', 'start', 'sub', 'shift', 'mix', 'add', 'again']
VOCABULARIES = [
    'key input output k_sch start s_box s_row m_col k_add state',
    'Key Plaintext Ciphertext RoundKey Start SubBytes ShiftRows MixColumns AddRoundKey Result',
    'key din dout rk st sb sr mc ark reg',
    'secret,message,final block,subkey,round input,after substitution,after rotation,'
    'after mixing,after xor,round output',
    'apple pear plum lime melon grape peach olive lemon mango',
]
PREFIXES = ['', 'round {n} ', 'round[{n:2}].', 'R{n} ', '[round {n}] ']
BYTE_FORMS = [('', '{:02x}', '', ''), ('', '{:02X}', '', ''), ('', '{:02x}', ' ', ''),
              ('0x', '{:02x}', '', ''), ('[', '0x{:02x}', ', ', ']'), ('', '0x{:02x}', ' ', '')]


class Program:
    """A seeded choice of blocks, and of habits in printing them"""

    def __init__(self, seed: int) -> None:
        self.rng = rng = random.Random(seed)
        self.form = rng.choice(['cipher', 'cipher', 'cipher'] + list(ORDERS))
        count, size = rng.choice([1, 1, 2, 3]), rng.choice([16, 16, 24, 32])
        self.keys = [rng.randbytes(size) for _ in range(count)]
        if rng.random() < 0.5:
            self.keys = self.keys[:1] * count
        self.inputs = [rng.randbytes(16) for _ in range(count)]
        steps = ['start', 'sub', 'shift', 'mix', 'add']
        self.shown = set(rng.sample(steps, rng.choice([1, 2, 3, 4, 4, 4, 5, 5])))
        for kinds, odds in (('key', 0.7), ('input,output', 0.75), ('round key', 0.5)):
            self.shown |= set(kinds.split(',') if rng.random() < odds else [])
        # The states around MixColumns alone are a log of records.
        before_mix = ORDERS[self.form][ORDERS[self.form].index('mix') - 1]
        if self.shown - {'start'} <= {before_mix, 'mix'} and before_mix in self.shown:
            self.shown |= {'input', 'output'}
        if 'mix' in self.shown and rng.random() < 0.2:
            self.shown.add('unused')
        self.twice = rng.choice(sorted(self.shown & set(steps))) if rng.random() < 0.25 else ''
        self.grids = set(rng.sample(KINDS[3:], rng.choice([0, 0, 0, 1, 3, 7])))
        words = rng.choice(VOCABULARIES)
        self.labels = dict(zip(KINDS, words.split(',' if ',' in words else ' ')))
        self.prefix = rng.choice(PREFIXES)
        self.sign = rng.choice([':', ' =', ' ==', ''])
        self.byte_form = rng.choice(BYTE_FORMS)
        self.options = ['--inverse'] if is_inverse(self.form) and rng.random() < 0.5 else []
        if len(set(self.keys)) == 1 and rng.random() < 0.2:
            self.options += ['--key', self.keys[0].hex()]

    def values(self, fault: Fault) -> list[list[Value]]:
        """Return what each block prints."""
        blocks = []
        for n, (key, data) in enumerate(zip(self.keys, self.inputs)):
            own = fault if n == fault.block or (n > fault.block and not fault.step) else Fault()
            values = [Value(0, 'key', key)] if not n or key != self.keys[0] else []
            for value in run_cipher(self.form, self.keys[0] if own.name == 'stale key' else key,
                                    data, own):
                values.append(value)
                if value.step == self.twice:
                    values.append(value._replace(step='again'))
            blocks.append([v for v in values if v.step in self.shown | {'again'}])
        return blocks

    def format(self, value: Value) -> str:
        kind = 'mix' if value.step == 'unused' else value.step
        label = self.labels[kind] + self.sign
        if kind not in KINDS[:3]:
            label = self.prefix.format(n=value.round) + label
        if kind in self.grids:
            return label + ''.join('\n  ' + value.data[r::4].hex(' ') for r in range(4)) + '\n'
        before, byte, between, after = self.byte_form
        return f'{label} {before}{between.join(map(byte.format, value.data))}{after}\n'

    def texts(self, fault: Fault) -> list[str]:
        return [self.format(v) for block in self.values(fault) for v in block]

    def shows(self, fault: Fault) -> bool:
        """Return whether the faulty trace is not also a right one, as of another input."""
        right, wrong = self.values(Fault())[fault.block], self.values(fault)[fault.block]
        states = [[v.data for v in block if 'key' not in v.step] for block in (right, wrong)]
        if fault.name == 'stale key':
            return 'key' in self.shown and right != wrong
        if 'input' in self.shown:
            return states[0] != states[1]
        if fault.step or fault.name == 'no first key':
            return states[0][0] == states[1][0] and states[0] != states[1]
        if fault.name == 'last round mixes':
            return self.form != 'inverse' and 'add' in self.shown
        return any(a != b for a, b in zip(states[0][1:], states[1][1:]))

    def choose_fault(self) -> Fault:
        while True:
            fault = Fault(self.rng.choice(FAULTS))
            if fault.name in GLITCHES:
                bits = {'one bit': bytes([1 << self.rng.randrange(8)]),
                        'one byte': bytes([self.rng.randrange(1, 256)]),
                        'all bytes': self.rng.randbytes(16)}[fault.name]
                fault = Fault(fault.name, self.rng.randrange(len(self.keys)),
                              self.rng.randint(1, len(self.keys[0]) // 4 + 6),
                              self.rng.choice(ORDERS['cipher']),
                              (bytes(self.rng.randrange(16)) + bits + bytes(16))[:16])
            if fault.name == 'stale key':
                fault = replace(fault, block=len(self.keys) - 1 and 1)
            if self.shows(fault):
                return fault

    def check(self, texts: list[str]) -> tuple[int, str]:
        result = subprocess.run(['mixcol', '--local', 'check', *self.options], text=True,
                                input=''.join(texts), capture_output=True, check=False)
        return result.returncode, result.stdout + result.stderr


def first_wrong_lines(program: Program, fault: Fault) -> list[int]:
    """Return the first line that differs, the first whose value a right run never has, and
    any whose key or input the fault leaves unused."""
    true = {v.data for key, data in zip(program.keys, program.inputs)
            for v in run_cipher(program.form, key, data, Fault())} | set(program.keys)
    right, wrong = program.texts(Fault()), program.texts(fault)
    differing = [n for n, pair in enumerate(zip(right, wrong)) if pair[0] != pair[1]]
    values = [v for block in program.values(fault) for v in block]
    false = [n for n, v in enumerate(values) if v.data not in true]
    step = {'stale key': 'key', 'no first key': 'input'}.get(fault.name)
    unused = [n for n, v in enumerate(values) if v.step == step and n < differing[0]]
    # The bytes of a grid begin below its label.
    return [''.join(wrong[:n]).count('\n') + 1 + (wrong[n].count('\n') > 1)
            for n in differing[:1] + false[:1] + unused[-1:]]


def try_seed(seed: int) -> list[str]:
    """Return the outcomes of the right trace and of its twin."""
    program = Program(seed)
    fault = program.choose_fault()
    right, wrong = program.texts(Fault()), program.texts(fault)
    outcomes = [{0: 'passed', 1: 'blamed', 2: 'doubted'}.get(program.check(right)[0], 'crashed')]
    status, output = program.check(wrong)
    named = re.search(r'(?:first wrong .* on|^mixcol:) line (\d+)', output)
    if status in (1, 2) and named and int(named[1]) in first_wrong_lines(program, fault):
        outcomes.append('shown' if status == 1 else 'pointed at')
    else:
        outcomes.append({0: 'missed', 1: 'misplaced', 2: 'not shown'}.get(status, 'crashed'))
    if outcomes[0] != 'passed' or outcomes[1] not in ('shown', 'pointed at'):
        print(f'# seed {seed}: right trace {outcomes[0]}; fault {outcomes[1]} ({fault.name})')
    return outcomes


def is_aes() -> bool:
    """Compare with FIPS 197, appendix C.3."""
    key, plain = bytes(range(32)), bytes(range(0, 256, 17))
    cipher = bytes.fromhex('8ea2b7ca516745bfeafc49904b496089')
    for form in ORDERS:
        first, last = (cipher, plain) if is_inverse(form) else (plain, cipher)
        if list(run_cipher(form, key, first, Fault()))[-1].data != last:
            return False
    return True


def main(args: list[str]) -> int:
    if args[:1] in (['right'], ['wrong']):
        program = Program(int(args[1]))
        fault = program.choose_fault() if args[0] == 'wrong' else Fault()
        print(program.form, fault, *program.options, file=sys.stderr)
        print(''.join(program.texts(fault)), end='')
        return 0
    count, first = int(args[0]) if args else 60, int(args[1]) if args[1:] else 0
    print('TAP version 13')
    n = Counter(outcome for seed in range(first, first + count) for outcome in try_seed(seed))
    tests = [
        (is_aes(), 'the generator computes AES'),
        (not n['crashed'], f'{n["crashed"]} crashes'),
        (not n['blamed'], f'{n["blamed"]} of {count} right traces get status 1'),
        (not n['missed'], f'{n["missed"]} of {count} faulty traces get status 0'),
        (n['passed'] >= 0.95 * count, f'{n["passed"]} of {count} right traces get status 0'),
        # Over many seeds these shares are near 93% and 79%.  The floors allow for a short run.
        (n['shown'] + n['pointed at'] >= 0.88 * count and n['shown'] >= 0.75 * count,
         f'of {count} faults, {n["shown"]} get status 1 at their line, {n["pointed at"]} status 2 '
         f'at their line, and {n["misplaced"]} status 1 at another'),
    ]
    for number, (passed, name) in enumerate(tests, 1):
        print(f'{"ok" if passed else "not ok"} {number} - {name}')
    print(f'1..{len(tests)}')
    return not all(passed for passed, _ in tests)


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
