"""Random kernels in `scf` and `func`, and a plain interpreter that says what any kernel does."""

import math
import operator
from itertools import count
from random import Random

import pytest
from xdsl.dialects.builtin import IntegerType

from inquir.flat.counters import slot_at

QUBIT = "!circuit.qubit"
_TESTS = ("eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge")


class _Writer:
    """A scope is the names that may be used, by their type."""

    def __init__(self, random):
        self.random, self.lines, self.names, self.functions = random, [], count(), []

    def new(self, scope, kind, text=None):
        name = f"%v{next(self.names)}"
        scope[kind] = [*scope.get(kind, ()), name]
        self.lines += [f"{name} = {text}"] if text else []
        return name

    def pick(self, scope, kind):
        return self.random.choice(scope[kind][-4:])

    def whole(self, scope, low, high):
        return self.new(scope, "i32", f"arith.constant {self.random.randint(low, high)} : i32")

    def constants(self, scope):
        self.whole(scope, -3, 5)
        self.new(scope, "f64", f"arith.constant {self.random.uniform(-2, 2):.3f} : f64")
        self.new(scope, "i1", f"arith.constant {self.random.choice(['true', 'false'])}")

    def measure(self, scope):
        return self.new(scope, "i1", f"circuit.measure {self.pick(scope, QUBIT)}")

    def arithmetic(self, scope):
        choose = self.random.choice
        (i, j), (x, y), (a, b) = (
            (self.pick(scope, kind), self.pick(scope, kind)) for kind in ("i32", "f64", "i1")
        )
        forms = [
            ("i32", f"arith.{choose(['addi', 'subi', 'muli', 'maxsi', 'xori'])} {i}, {j} : i32"),
            ("f64", f"arith.sitofp {i} : i32 to f64"),
            ("f64", f"arith.sitofp {scope['i32'][-1]} : i32 to f64"),
            ("f64", f"arith.{choose(['addf', 'subf', 'mulf'])} {x}, {y} : f64"),
            ("f64", f"math.{choose(['sin', 'absf'])} {x} : f64"),
            ("i1", f"arith.{choose(['andi', 'ori', 'xori'])} {a}, {b} : i1"),
            ("i1", f"arith.cmpi {choose(_TESTS[:2])}, {a}, {b} : i1"),
            ("i1", f"arith.cmpi {choose(_TESTS)}, {i}, {j} : i32"),
            ("i1", f"arith.select {a}, {b}, {self.pick(scope, 'i1')} : i1"),
        ]
        self.new(scope, *choose(forms))

    def gate(self, scope):
        qubit, condition = self.pick(scope, QUBIT), f" if {self.pick(scope, 'i1')}"
        forms = ["gate h", "reset", *[f"rotate ry({self.pick(scope, 'f64')})"] * 2]
        tail = condition * (self.random.random() < 0.3)
        self.lines.append(f"circuit.{self.random.choice(forms)} {qubit}{tail}")

    def body(self, scope, depth):
        kinds = [self.gate, self.gate, self.measure, self.arithmetic, self.arithmetic]
        nested = [self.branch, self.counted, self.counted, self.until, self.call]
        for _ in range(self.random.randint(2, 6)):
            if depth and self.random.random() < 0.4:
                self.random.choice(nested)(scope, depth - 1)
            else:
                self.random.choice(kinds)(scope)

    def kinds(self, *others):
        return [self.random.choice(["i1", "i1", *others]) for _ in range(self.random.randint(0, 3))]

    def listed(self, scope, kinds):
        names = ", ".join(self.pick(scope, kind) for kind in kinds)
        return f"{names} : {', '.join(kinds)}" if kinds else ""

    def head(self, after, kinds, text):
        names = ", ".join(self.new(after, kind) for kind in kinds)
        self.lines.append(f"{names} = {text}" if kinds else text)

    def branch(self, scope, depth):
        kinds, before = self.kinds(), dict(scope)
        self.head(scope, kinds, f"scf.if {self.pick(scope, 'i1')} -> ({', '.join(kinds)}) {{")
        for end in ("} else {", "}"):
            self.body(inner := dict(before), depth)
            self.lines += [f"scf.yield {self.listed(inner, kinds)}", end]

    def counted(self, scope, depth):
        start, end, step = (self.whole(scope, *ends) for ends in ((-2, 1), (0, 5), (1, 2)))
        kinds, inner, before = self.kinds("f64", "f64", "i32", QUBIT), dict(scope), dict(scope)
        pairs = ", ".join(f"{self.new(inner, kind)} = {self.pick(scope, kind)}" for kind in kinds)
        carried = f"iter_args({pairs}) -> ({', '.join(kinds)})" if kinds else ""
        counter = self.new(inner, "i32")
        self.head(
            scope, kinds, f"scf.for {counter} = {start} to {end} step {step} {carried} : i32 {{"
        )
        variables = {kind: inner[kind][len(before[kind])] for kind in kinds}
        self.body(inner, depth)
        for kind, adding in (("f64", "addf"), ("i32", "addi")):
            if kind in kinds and self.random.random() < 0.6:
                added = self.pick(self.random.choice([before, before, inner]), kind)
                inner[kind] = []
                self.new(inner, kind, f"arith.{adding} {variables[kind]}, {added} : {kind}")
        self.lines += [f"scf.yield {self.listed(inner, kinds)}", "}"]

    def until(self, scope, depth):
        """It ends on a measurement, on a count of its tries, or on whichever comes first."""
        zero, one, most = (self.whole(scope, *ends) for ends in ((0, 0), (1, 1), (0, 3)))
        taken, given, first, second = self.kinds(), self.kinds(), dict(scope), dict(scope)
        pairs = [f"{self.new(first, kind)} = {self.pick(scope, kind)}" for kind in taken]
        tries, passed, ending = self.new({}, "i32"), self.new({}, "i32"), self.random.randrange(4)
        types = f"({', '.join(['i32', *taken])}) -> ({', '.join(['i32', *given])})"
        names = ", ".join([self.new({}, "i32"), *(self.new(scope, kind) for kind in given)])
        self.lines.append(
            f"{names} = scf.while ({', '.join([f'{tries} = {zero}', *pairs])}) : {types} {{"
        )
        if self.random.random() < 0.7:
            self.body(first, depth)
        again = self.measure(first)
        if ending < 2:
            left = self.new(first, "i1", f"arith.cmpi slt, {tries}, {most} : i32")
            again = self.new(first, "i1", f"arith.andi {again}, {left} : i1") if ending else left
        values = ", ".join([tries, *(self.pick(first, kind) for kind in given)])
        self.lines.append(f"scf.condition({again}) {values} : {', '.join(['i32', *given])}")
        arguments = [f"{passed}: i32", *(f"{self.new(second, kind)}: {kind}" for kind in given)]
        self.lines += ["} do {", f"^bb0({', '.join(arguments)}):"]
        if self.random.random() < 0.5:
            self.body(second, depth)
        more = self.new({}, "i32", f"arith.addi {passed}, {one} : i32")
        values = ", ".join([more, *(self.pick(second, kind) for kind in taken)])
        self.lines += [f"scf.yield {values} : {', '.join(['i32', *taken])}", "}"]

    def call(self, scope, depth):
        kinds, returned = [QUBIT, *self.kinds("f64", "i32", QUBIT)], self.kinds("f64")
        outer, self.lines, inner, name = self.lines, [], {}, f"@f{next(self.names)}"
        self.constants(inner)
        arguments = ", ".join(f"{self.new(inner, kind)}: {kind}" for kind in kinds)
        self.body(inner, depth)
        head = f"func.func private {name}({arguments}) -> ({', '.join(returned)}) {{"
        self.functions += [head, *self.lines, f"func.return {self.listed(inner, returned)}", "}"]
        self.lines = outer
        for _ in range(self.random.randint(1, 2)):
            values = ", ".join(self.pick(scope, kind) for kind in kinds)
            types = f"({', '.join(kinds)}) -> ({', '.join(returned)})"
            self.head(scope, returned, f"func.call {name}({values}) : {types}")


def random_kernel(seed):
    out, scope = _Writer(Random(seed)), {"f64": ["%theta"]}
    for index in range(3):
        out.new(scope, QUBIT, f'circuit.qubit "q[{index}]"')
    out.constants(scope)
    for _ in range(3):
        out.body(scope, 3)
    head = "func.func @main(%theta: f64) -> (i1, i1, i1) {"
    end = f"func.return {out.listed(scope, ['i1'] * 3)}"
    return "\n".join([*out.functions, head, *out.lines, end, "}\n"])


_ARITHMETIC = {
    **{f"arith.{n}{kind}": getattr(operator, n) for n in ("add", "sub", "mul") for kind in "if"},
    "arith.andi": operator.and_,
    "arith.ori": operator.or_,
    "arith.xori": operator.xor,
    "arith.maxsi": max,
    "arith.sitofp": float,
    "arith.select": lambda condition, a, b: a if condition else b,
    "math.sin": math.sin,
    "math.absf": abs,
}


def assert_same_steps(expected, found):
    assert (found.steps, found.outputs) == (expected.steps, expected.outputs)
    assert found.angles == pytest.approx(expected.angles)


class Trace:
    """Runs a module's kernel step by step, with a seed in place of a quantum state."""

    def __init__(self, module, theta, seed):
        self.steps, self.angles, self.outputs = [], [], {}
        self._random, self._values, self._names = Random(seed), {}, {"theta": theta}
        self._functions = {op.sym_name.data: op for op in module.ops}
        body = self._functions["main"].body
        for index, bit in enumerate(self._region(body, *[theta] * len(body.block.args))):
            self.outputs[f"c[{index}]"] = bit

    def _region(self, region, *arguments):
        self._values.update(zip(region.block.args, arguments, strict=True))
        for op in region.block.ops:
            given = [self._values[operand] for operand in op.operands]
            if op.name in ("scf.yield", "scf.condition", "func.return", "circuit.yield"):
                return given
            for result, value in zip(op.results, self._results(op, given) or (), strict=True):
                if isinstance(result.type, IntegerType):
                    width = result.type.width.data
                    value = value % 2 if width == 1 else (value + 2**31) % 2**32 - 2**31
                self._values[result] = value
        return []

    def _results(self, op, given):
        match op.name:
            case "circuit.qubit":
                return [op.slot.data]
            case "circuit.output":
                self.outputs[slot_at(op.slot.data, self._names)] = given[0]
            case "circuit.measure":
                if given[1:2] == [0]:
                    return given[2:]
                self.steps.append(("measure", given[0]))
                return [self._random.getrandbits(1)]
            case "circuit.gate" | "circuit.rotate" | "circuit.reset":
                if op.condition is None or given[-1]:
                    self._act(op, given)
            case "scf.if":
                arm = op.regions[not given[0]]
                return self._region(arm) if arm.blocks else []
            case "func.call":
                return self._region(self._functions[op.callee.string_value()].body, *given)
            case "scf.for":
                state = given[3:]
                for counter in range(*given[:3]):
                    state = self._region(op.body, counter, *state)
                return state
            case "scf.while":
                while (tested := self._region(op.before_region, *given))[0]:
                    given = self._region(op.after_region, *tested[1:])
                return tested[1:]
            case "circuit.repeat":
                for counter in range(op.count.value.data):
                    self._names |= {op.counter.data: float(counter)} if op.counter else {}
                    given = self._region(op.body, *given)
                return given
            case "circuit.do":
                again, state = op.condition is None or given[-1], given[: len(op.results)]
                while again:
                    again, *state = self._region(op.body, *state)
                return state
            case "arith.constant":
                return [op.value.value.data]
            case "arith.cmpi":
                test = _TESTS[op.predicate.value.data]
                given = [value % 2**32 for value in given] if test[0] == "u" else given
                return [int(getattr(operator, test[-2:])(*given))]
            case _:
                return [_ARITHMETIC[op.name](*given)]

    def _act(self, op, given):
        name = "reset"
        if op.name == "circuit.gate":
            name = op.gate.data.name
            self.angles += op.gate.data.bound(self._names).numbers
        elif op.name == "circuit.rotate":
            name = op.gate.data
            self.angles += given[: len(op.angles)]
        self.steps.append((name, *(value for value in given if isinstance(value, str))))
