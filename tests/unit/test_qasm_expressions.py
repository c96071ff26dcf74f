"""Random typed expressions, against an evaluator that follows the specification's rules.

Each expression is read twice: on constants, and on bits that the circuit has measured.
"""

import math
import operator
import os
import subprocess
from fractions import Fraction
from itertools import product
from random import Random
from typing import NamedTuple

import pytest
from helpers import HEADER_3

import inquir
from inquir.dialects import bits, circuit

SEEDS = 25 * int(os.environ.get("INQUIR_TEST_SCALE", "1"))
WIDTHS = (1, 2, 3, 4, 7, 8)
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
BITWISE = {"&": operator.and_, "|": operator.or_, "^": operator.xor}
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
COMPARISONS |= {"==": operator.eq, "!=": operator.ne}


class Term(NamedTuple):
    """A value is kept as its bit pattern, highest bit first."""

    text: str
    kind: str
    pattern: str

    @property
    def number(self):
        negative = self.kind == "int" and self.pattern[0] == "1"
        return int(self.pattern, 2) - negative * 2 ** len(self.pattern)


def term(text, kind, width, number):
    return Term(text, kind, format(number % 2**width, f"0{width}b"))


def type_name(kind, width):
    return "bool" if kind == "bool" else f"{kind}[{width}]"


def narrowed(text, kind, width):
    """Arithmetic on narrow integers gives an `int`; `test_promotions_are_those_of_c` shows that."""
    return text if kind == "angle" else f"{kind}[{width}]({text})"


class Generator:
    def __init__(self, seed):
        self.random, self.leaves = Random(seed), []

    def make(self, kind, width, depth):
        if depth == 0:
            pattern = self.random.choice(
                (0, -1, 2 ** (width - 1), *self.random.sample(range(256), 4))
            )
            self.leaves.append(term(f"v{len(self.leaves)}", kind, width, pattern))
            return self.leaves[-1]
        rules = {
            "bool": (self.comparison, self.comparison, self.logic, self.truth),
            "bit": (self.bitwise, self.shift, self.rotation, self.same_pattern, self.part),
            "int": (self.arithmetic, self.division, self.negation, self.resized, self.same_pattern),
            "uint": (
                self.arithmetic,
                self.division,
                self.negation,
                self.resized,
                self.same_pattern,
                self.bitwise,
                self.shift,
                self.rotation,
                self.popcount,
            ),
            "angle": (
                self.arithmetic,
                self.division,
                self.negation,
                self.rounded,
                self.bitwise,
                self.shift,
                self.same_pattern,
            ),
        }
        text, number = self.random.choice(rules[kind])(kind, width, depth - 1)
        return term(f"({text})", kind, width, number)

    def any(self, kinds, depth):
        kind = self.random.choice(kinds)
        return self.make(kind, 1 if kind == "bool" else self.random.choice(WIDTHS), depth)

    def lesser(self, kind, width, depth):
        """An integer that the usual conversions turn into the given type."""
        narrower = [w for w in WIDTHS if w < width or (w == width and kind == "uint")]
        if not narrower:
            return self.make(kind, width, depth)
        return self.make(self.random.choice(("int", "uint")), self.random.choice(narrower), depth)

    def arithmetic(self, kind, width, depth):
        symbol, a = self.random.choice(list(ARITHMETIC)), self.make(kind, width, depth)
        if kind == "angle":
            b = self.make("uint" if symbol == "*" else "angle", width, depth)
        else:
            b = self.lesser(kind, width, depth)
        a, b = self.random.sample((a, b), 2)
        text = narrowed(f"{a.text} {symbol} {b.text}", kind, width)
        return text, ARITHMETIC[symbol](a.number, b.number)

    def division(self, kind, width, depth):
        a, other = self.make(kind, width, depth), "uint" if kind == "angle" else kind
        b = term("", other, width, self.random.randrange(1, 2**width))
        symbol = "/" if kind == "angle" else self.random.choice("/%")
        quotient = math.trunc(Fraction(a.number, b.number))
        result = quotient if symbol == "/" else a.number - quotient * b.number
        return narrowed(f"{a.text} {symbol} {other}[{width}]({b.number})", kind, width), result

    def negation(self, kind, width, depth):
        a = self.make(kind, width, depth)
        return narrowed(f"-{a.text}", kind, width), -a.number

    def bitwise(self, kind, width, depth):
        symbol, a = self.random.choice("&|^~"), self.make(kind, width, depth)
        if symbol == "~":
            return f"~{a.text}", int(a.pattern.translate(str.maketrans("01", "10")), 2)
        b = self.make(kind, width, depth)
        return f"{a.text} {symbol} {b.text}", BITWISE[symbol](a.number, b.number)

    def shift(self, kind, width, depth):
        a, by = self.make(kind, width, depth), self.make("uint", self.random.choice((1, 2, 4)), 0)
        zeros = "0" * by.number
        if self.random.random() < 0.5:
            return f"{a.text} << {by.text}", int((a.pattern + zeros)[-width:], 2)
        return f"{a.text} >> {by.text}", int((zeros + a.pattern)[:width], 2)

    def rotation(self, kind, width, depth):
        a, by = self.make(kind, width, depth), self.random.randint(-9, 9)
        name, cut = self.random.choice((("rotl", by % width), ("rotr", -by % width)))
        return f"{name}({a.text}, {by})", int(a.pattern[cut:] + a.pattern[:cut], 2)

    def popcount(self, kind, width, depth):
        a = self.any(("bit", "uint"), depth)
        return f"uint[{width}](popcount({a.text}))", a.pattern.count("1")

    def resized(self, kind, width, depth):
        a = self.any(("int", "uint", "bool"), depth)
        return f"{kind}[{width}]({a.text})", a.number

    def rounded(self, kind, width, depth):
        a = self.any(("angle",), depth)
        turn = Fraction(a.number, 2 ** len(a.pattern))
        return f"angle[{width}]({a.text})", round(turn * 2**width)

    def same_pattern(self, kind, width, depth):
        other = self.random.choice(("int", "uint", "angle")) if kind == "bit" else "bit"
        a = self.make(other, width, depth)
        return f"{kind}[{width}]({a.text})", int(a.pattern, 2)

    def part(self, kind, width, depth):
        a = self.make(self.random.choice(("bit", "int", "uint", "angle")), 8, depth)
        places = self.random.sample(range(-8, 8), width)
        chosen = "".join(a.pattern[::-1][place] for place in reversed(places))
        return f"{a.text}[{{{', '.join(map(str, places))}}}]", int(chosen, 2)

    def comparison(self, kind, width, depth):
        symbol, a = (
            self.random.choice(list(COMPARISONS)),
            self.any(("int", "uint", "angle", "bit"), depth),
        )
        if a.kind in ("int", "uint"):
            b = self.any(("int", "uint"), depth)  # both are promoted, and keep their values
        else:
            b = self.make(a.kind, len(a.pattern), depth)
        return f"{a.text} {symbol} {b.text}", COMPARISONS[symbol](a.number, b.number)

    def logic(self, kind, width, depth):
        a, b = self.make("bool", 1, depth), self.make("bool", 1, depth)
        both, either = a.number and b.number, a.number or not b.number
        return self.random.choice(
            ((f"{a.text} && {b.text}", both), (f"{a.text} || !{b.text}", either))
        )

    def truth(self, kind, width, depth):
        a = self.any(("bit", "int", "uint", "angle"), depth)
        return f"bool({a.text})", "1" in a.pattern


def classical_outputs(text):
    """Runs a circuit of `x` gates, measurements and logic, without the product's simulators."""
    value, found = {}, {}
    for op in inquir.load(text).walk():
        if isinstance(op, circuit.GateOp):
            value[op.operands[0]] = 1
        elif isinstance(op, circuit.MeasureOp):
            value[op.bit] = value.get(op.operands[0], 0)
        elif isinstance(op, circuit.OutputOp):
            found[op.slot.data] = value[op.operands[0]]
        elif type(op) in bits.OPERATOR:
            value[op.results[0]] = BITWISE[bits.OPERATOR[type(op)]](*map(value.get, op.operands))
        elif bits.is_logic(op):
            value[op.results[0]] = bits.constant_value(op)
    return found


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("measured_share", [0, 0.7, 1])
def test_typed_expressions(seed, measured_share):
    generator, lines = Generator(seed), []
    terms = [generator.any((kind,), 3) for kind in ("bool", "bit", "int", "uint", "angle")]
    for name, kind, pattern in generator.leaves:
        width, source, qualifier = len(pattern), f'"{pattern}"', "const"
        if generator.random.random() < measured_share:
            flips = (f"x q{name}[{n}];" for n, digit in enumerate(pattern[::-1]) if digit == "1")
            lines += [f"qubit[{width}] q{name};", *flips]
            source, qualifier = f"measure q{name}", ""
        declared = type_name(kind, width)
        lines.append(f"{qualifier} {declared} {name} = {declared}({source});")
    for n, (text, kind, pattern) in enumerate(terms):
        # A wider variable shows whether the expression itself kept its width and sign.
        wide = type_name(kind, len(pattern) + 3 * (kind != "bit"))
        lines.append(f"output {wide} r{n}; r{n} = {text};")
    found = classical_outputs(HEADER_3 + "\n".join(lines))
    for n, (text, kind, pattern) in enumerate(terms):
        before = {"int": pattern[0] * 3, "uint": "000"}.get(kind, "")
        wide = before + pattern + "000" * (kind == "angle")
        read = "".join(str(found.get(f"r{n}[{k}]", 0)) for k in reversed(range(len(wide))))
        assert read == wide, text


@pytest.mark.parametrize("seed", range(SEEDS))
def test_casts_between_floats_integers_and_angles(seed):
    random = Random(seed)
    x, n, width = random.uniform(-100, 100), random.randint(1, 9), random.choice(WIDTHS)
    steps = round(x / math.tau * 2**width) % 2**width
    expected = {
        "int(x)": math.trunc(x),
        "int(x) / n": math.trunc(math.trunc(x) / n),
        "float(int(x)) / n": math.trunc(x) / n,
        "x / n": x / n,
        "mod(x, n)": math.fmod(x, n),
        "n ** -2": 1 / n**2,
        f"angle[{width}](x)": steps * math.tau / 2**width,
        "-angle(x)": -x % math.tau,
        "(angle(x) + angle(x)) / 2": 2 * x % math.tau / 2,
        "float[32](x)": math.ldexp(round(math.ldexp(math.frexp(x)[0], 24)), math.frexp(x)[1] - 24),
    }
    gates = "".join(f"rz({text}) q;" for text in expected)
    module = inquir.load(f"{HEADER_3}qubit q; float x = {x}; int[8] n = {n}; {gates}")
    angles = [op.parts()[0].angles[0] for op in module.walk() if isinstance(op, circuit.GateOp)]
    assert dict(zip(expected, angles)) == pytest.approx(expected, abs=1e-12, rel=0)


def test_promotions_are_those_of_c(tmp_path):
    """The specification refers to C99, so a C compiler is the judge."""
    random, cases = Random(0), []
    kinds = [(kind, width) for kind in ("int", "uint") for width in (8, 16, 32, 64)]
    for a, b in product(kinds, repeat=2):
        for symbol in ("+", "-", "*", "/", "%", "<", "==", "- -", "/ -"):
            x, y = (
                random.randint(90, 127) * (random.choice((1, -1)) if kind == "int" else 2)
                for kind, _ in (a, b)
            )
            cases.append((a, x, symbol, b, y))
    in_c = "".join(
        f'{{ {a[0]}{a[1]}_t a = {x}; {b[0]}{b[1]}_t b = {y}; printf("%llu ", '
        f"(unsigned long long)(a {symbol} b)); }}\n"
        for a, x, symbol, b, y in cases
    )
    source = f"#include <stdint.h>\n#include <stdio.h>\nint main() {{ {in_c} }}"
    subprocess.run(["cc", "-xc", "-", "-o", tmp_path / "judge"], input=source.encode(), check=True)
    expected = subprocess.check_output([tmp_path / "judge"]).split()
    found = classical_outputs(
        HEADER_3
        + "".join(
            f"output uint[64] r{n}; {{ {a[0]}[{a[1]}] a = {x}; {b[0]}[{b[1]}] b = {y}; "
            f"r{n} = uint[64](a {symbol} b); }}\n"
            for n, (a, x, symbol, b, y) in enumerate(cases)
        )
    )
    numbers = [sum(found.get(f"r{n}[{k}]", 0) << k for k in range(64)) for n in range(len(cases))]
    assert dict(zip(cases, numbers)) == dict(zip(cases, map(int, expected), strict=True))
