"""Loops that the readers keep must do what their unrolled forms do, whatever is measured."""

import math
import time
from itertools import product
from random import Random

import pytest
from helpers import DATA
from qiskit import QuantumCircuit
from qiskit.circuit import Parameter
from qiskit.circuit.classical import expr, types
from qiskit.circuit.library import PauliEvolutionGate
from qiskit.quantum_info import SparsePauliOp
from qiskit_aer import AerSimulator
from xdsl.context import Context
from xdsl.dialects import arith

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import approximation_of, only_unit, units, verify_module
from inquir.files import Source
from inquir.flat.counters import slot_at
from inquir.frontends.loading import read_source
from inquir.frontends.qiskit.reader import from_qiskit
from inquir.gates.angles import substituted
from inquir.passes.unroll_loops import UnrollLoops

HEADER = "OPENQASM 3; qubit[4] q; bit[12] c; bit m; bit p;\n"
LOGIC = {arith.AndIOp: int.__and__, arith.OrIOp: int.__or__, arith.XOrIOp: int.__xor__}


def read(given, keep_loops=True, format_name=None):
    if isinstance(given, str):
        module = read_source(Source.of_text(given), format_name, keep_loops=keep_loops)
    else:
        module = from_qiskit(given, keep_loops=keep_loops)
    verify_module(module)
    return module


def counts_of(module):
    """Of each loop, the outer ones first. A loop on a measurement has None."""
    loops = (op for op in module.walk() if isinstance(op, circuit.RepeatOp | circuit.DoOp))
    return [op.count.value.data if isinstance(op, circuit.RepeatOp) else None for op in loops]


class Run:
    """Follows a circuit with given outcomes, and notes what happens to the qubits."""

    def __init__(self, unit, outcomes):
        self.trace, self.angles, self.outputs, self.turns = [], [], {}, 0
        self._values, self._outcomes = {}, iter(outcomes)
        self._block(unit.block, (), {})
        self.ones = {slot for slot, bit in self.outputs.items() if bit}

    def _block(self, block, arguments, counters):
        self._values.update(zip(block.args, arguments, strict=True))
        for op in block.ops:
            given = [self._values[operand] for operand in op.operands]
            if isinstance(op, circuit.YieldOp):
                return given
            self._values.update(zip(op.results, self._step(op, given, counters), strict=True))
        return []

    def _step(self, op, given, counters):
        qubits = [each for each in given if isinstance(each, str)]
        bits = given[len(qubits) :]
        match op:
            case circuit.QubitOp():
                return [op.slot.data]
            case arith.ConstantOp():
                return [op.value.value.data & 1]
            case circuit.RepeatOp():
                for turn in range(op.count.value.data):
                    named = {op.counter.data: float(turn)} if op.counter is not None else {}
                    bits = self._block(op.block, bits, counters | named)
                return bits
            case circuit.DoOp():
                again = bits.pop() if op.entry_condition else 1
                while again:
                    self.turns += 1
                    again, *bits = self._block(op.block, bits, counters)
                return bits
            case circuit.OutputOp():
                slot = slot_at(op.slot.data, counters)
                assert slot not in self.outputs
                self.outputs[slot] = bits[0]
            case circuit.MeasureOp():
                if bits and not bits[0]:
                    return bits[1:] or [0]
                self.trace.append(("collapse", qubits))
                return [next(self._outcomes)]
            case circuit.GateOp() if all(bits):
                self.trace.append((op.gate.data.name, qubits))
                for angle in op.gate.data.angles:
                    free = {name: len(name) / 7 for name in getattr(angle, "parameters", ())}
                    self.angles.append(substituted(angle, free | counters))
            case circuit.ResetOp() if all(bits):
                self.trace.append(("collapse", qubits))
            case _ if type(op) in LOGIC:
                return [LOGIC[type(op)](*bits)]
        return []


def run(module, outcomes):
    return Run(only_unit(module, circuit.ProgramOp), outcomes)


def outcomes_of(seed, count=3000):
    random = Random(seed)
    return [random.getrandbits(1) for _ in range(count)]


def assert_alike(ours, theirs):
    assert (ours.trace, ours.ones) == (theirs.trace, theirs.ones)
    assert ours.angles == pytest.approx(theirs.angles, abs=1e-9)


def assert_kept_rightly(given, format_name=None):
    kept, flat = read(given, True, format_name), read(given, False, format_name)
    UnrollLoops().apply(Context(), unrolled := kept.clone())
    verify_module(unrolled)
    assert {*counts_of(flat), *counts_of(unrolled)} <= {None}
    forms = (units(module, circuit.ProgramOp) for module in (flat, kept, unrolled))
    for expected, *others in zip(*forms, strict=True):
        for unit, seed in product(others, range(4)):
            assert unit.registers == expected.registers
            assert_alike(Run(unit, outcomes_of(seed)), Run(expected, outcomes_of(seed)))
    return counts_of(kept)


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("for int i in [1:5] h q[0];", [5]),
        ("for int i in [1:1] h q[0];", []),
        ("for int i in [9:-2:0] rz(0.1*i + sin(i)) q[0];", [5]),
        ("for uint[4] i in {1, 4, 7} rz(pi/(i + 1)) q[0];", [3]),
        ("for int i in {1, 4, 8} rz(i) q[0];", []),
        ("for uint[2] i in [0:5] rz(i) q[0];", []),
        ("for int i in [0:3] for int j in [0:2] rz(0.5*i*j - j) q[0];", [4, 3]),
        ("for int i in [0:9] for int j in [0:3] rz(i) q[j];", [10]),
        ("for int i in [0:1] for int j in [0:9] rz(j) q[i];", [10, 10]),
        ("for int i in [0:2] for int j in [0:i] h q[0];", [2, 3]),
        (
            "def f(qubit a, int n) { for int j in [1:n] rx(j) a; } for i in [0:2] f(q[1], 7);",
            [3, 7],
        ),
        ("gate g(t) a { for i in [0:2] rx(t*i) a; } for int i in [0:4] inv @ g(i) q[0];", [5]),
        ("gate g(t) a { pow(t) @ x a; } for int i in [0:4] g(i) q[0];", []),
        ("for int i in [0:4] pow(0.5) @ rx(0.1*i) q[0];", []),
        ("for int i in [0:30] rz(floor(0.1*(i + 1))) q[0];", []),
        ("for int i in [0:4] { float[32] t = 0.1*i; rz(t) q[0]; }", []),
        ("for int i in [0:4] { angle[3] t = 0.9*i; rz(t) q[0]; }", []),
        ("for int i in [0:4] if (i == 2) x q[0];", []),
        ("for int i in [0:2:8] if (i != 3 && i >= 0) x q[0];", [5]),
        ("for int i in [0:4] { h q[0]; if (i > 8) break; }", [5]),
        ("for int i in [0:4] { m = measure q[0]; if (m) break; }", []),
        ("for int i in [0:4] { m = measure q[0]; if (m) continue; x q[1]; }", [5]),
        ("for int i in [0:4] { if (m) x q[0]; m = measure q[0]; p ^= m; }", [5]),
        ("p = 1; for int i in [0:4] { if (p) x q[0]; p = m; m = measure q[0]; }", [5]),
        ("for int i in [0:19] { c <<= 1; c[0] = measure q[0]; }", [20]),
        ("m = measure q[0]; if (m) for i in [0:4] { rz(i) q[1]; p = measure q[1]; }", [5]),
        ("int n = 0; for i in [0:20] { m = measure q[0]; n += int(m); } c[0] = n > 9;", [21]),
        ("int n = 0; for i in [0:20] { m = measure q[0]; if (m) n -= 3; } p = n < -30;", [21]),
        ("uint[3] n = 0; for i in [0:20] { m = measure q[0]; if (m) n += 1; } p = n == 2;", [21]),
        ("int n = 1; for i in [0:69] { m = measure q[0]; n = 2*n + int(m); } p = n < 0;", []),
        ("int n = 0; for i in [0:2] { m = measure q[0]; n += int(m); } x q[n];", []),
        ("int n = 0; for i in [0:2] { rz(n) q[0]; n += 1; } x q[n];", [3]),
        ("int n = 0; for i in [0:2] { x q[n]; n += 1; }", []),
        ("int n; for i in [0:2] { n = i + 1; rz(n) q[0]; } x q[n];", [3]),
        ("int n = 1; for i in [0:4] { rz(n) q[0]; n *= 2; }", []),
        ("float t = 1; for i in [0:4] for j in [0:2] { rz(t) q[0]; t += 0.1; }", [5]),
        ("float t = 0; for i in [0:9] { rz(t) q[0]; t += 0.1; } if (t < 1) x q[0];", []),
        ("input float dt; float t = 0; for i in [0:9] { rz(t) q[0]; t += dt; }", [10]),
        ("bool b = true; for i in [0:3] { if (b) x q[0]; b = false; }", []),
        ("int i = 0; while (i < 7) { rz(i) q[0]; i += 2; } x q[i - 8];", [4]),
        ("for int i in [0:11] c[i] = measure q[0];", [12]),
        ("for i in [0:5] { c[2*i + 1] = measure q[0]; if (c[2*i + 1]) x q[0]; } c[0] = 1;", [6]),
        ("for i in [0:2] for j in [0:3] c[11 - 4*i - j] = measure q[0];", [3, 4]),
        ("for i in [0:2] c[4*i:4*i + 3] = measure q;", [3]),
        ("for i in [0:5] { p = measure q[0]; c[i] = p ^ m; m = p; }", [6]),
        ("for i in [0:6] for j in [0:1] c[j] = measure q[0];", [7]),
        ("for i in [0:6] for j in [0:1] c[i] = measure q[0];", [2] * 7),
        ("for i in [0:2] for j in [0:2] c[i + j] = measure q[0];", []),
        ("for i in [0:5] c[i] = measure q[0]; if (c[2]) x q[0];", []),
        ("for i in [0:5] c[i] = measure q[0]; c[2] = 1;", []),
        ("for i in [0:5] { c[0] = 1; c[i] = measure q[0]; }", []),
        ("for i in [0:5] { if (c[0]) x q[0]; c[i] = measure q[0]; }", []),
        ("for i in [1:5] { c[i] = measure q[0]; if (c[i - 1]) x q[0]; }", []),
        ("for i in [0:5] { m = measure q[1]; if (m) c[i] = measure q[0]; }", []),
        ("for i in [0:5] c[i - 2] = measure q[0];", []),
        ("m = measure q[0]; if (m) if (m == p) for i in [0:2] if (m) x q[0];", [3]),
        ("let r = c[4:9]; for i in [0:5] r[i] = measure q[0];", []),
    ],
)
def test_which_counted_loops_are_kept(text, counts):
    assert assert_kept_rightly(HEADER + text) == counts


def random_block(random, counters, depth, *, waits):
    """A measurement is written as `@ target @ qubit @`, so that it can be replaced."""
    k, other = (random.choice(counters or ["1"]) for _ in range(2))
    bit, flag = (random.choice(["m", "p", "c[0]", "c[11]"]) for _ in range(2))
    qubit = f"q[{random.randrange(4)}]"

    def inner(*more):
        parts = range(random.randint(1, 3))
        blocks = (random_block(random, [*counters, *more], depth - 1, waits=waits) for _ in parts)
        return " ".join(blocks)

    plain = [f"h {qubit};", f"rz(0.1*{k} - {other}) {qubit};", f"@{bit}@{qubit}@"] * 3
    plain += [f"if ({bit}) x {qubit};", f"{bit} ^= {flag};", f"{bit} = {flag};", f"{bit} = 1;"]
    plain += ["n += 1;", f"n += int({bit});", f"u += uint[1]({bit});", "u = 2;", f"p = n > {k};"]
    plain += [f"if (u == 2) z {qubit};", f"reset {qubit};"]
    if not waits:
        plain += [f"@c[{k} + 1]@{qubit}@", f"c[3*{k} - 3*({k}/4)] = {bit};", f"n = {k};"]
        plain += [f"x q[{k}];", f"rx(t) {qubit};", "t += 0.25;", f"t = 0.5*{k};"]
    if counters and random.random() < 0.06:
        return f"if ({bit}) {random.choice(['break', 'continue', 'continue', 'end'])};"
    if not depth or random.random() < 0.45:
        return random.choice(plain)
    name, kind = f"i{depth}", random.randrange(7 if waits else 4)
    return [
        lambda: f"if ({bit}) {{ {inner()} }} else {{ {inner()} }}",
        *[lambda: f"for int {name} in [0:{random.randint(1, 3)}] {{ {inner(name)} }}"] * 2,
        lambda: f"{{ int {name} = 0; while ({name} < 3) {{ {name} += 1; {inner(name)} }} }}",
        lambda: f"while ({bit}) {{ @{bit}@{qubit}@ {inner('1')} @{bit}@{qubit}@ }}",
        lambda: f"while (!{bit}) {{ {inner()} @{flag}@{qubit}@ if ({flag}) {bit} = 1; }}",
        lambda: f"while (true) {{ @{bit}@{qubit}@ if ({bit}) break; {inner('1')} }}",
    ][kind]()


def random_program(seed, *, waits):
    random = Random(seed)
    body = "\n".join(random_block(random, [], 3, waits=waits) for _ in range(3))
    return f"{HEADER}int n = 0; uint[2] u = 0; float t = 0;\n{body}\nc[10] = n > 3; c[9] = u[1];"


def measuring(text, outcomes=None):
    """With `outcomes`, the program takes them from a list, and nothing is left to run time."""
    form = "{} = measure {};" if outcomes is None else "reset {1}; {0} = given[at]; at += 1;"
    parts = text.split("@")
    for index in range(1, len(parts), 3):
        parts[index : index + 2] = form.format(*parts[index : index + 2]), ""
    bits = "".join(map(str, outcomes or [0]))[::-1]
    known = f'3; int at = 0; const bit[{len(bits)}] given = "{bits}";'
    return "".join(parts).replace("3;", known, 1)


def assert_follows_its_source(text):
    for keep_loops in (False, True):
        module = read(measuring(text), keep_loops)
        for seed in range(4):
            outcomes = outcomes_of(seed, 600)
            expected = run(read(measuring(text, outcomes), keep_loops=False), ())
            assert_alike(run(module, outcomes), expected)
    return counts_of(module)


@pytest.mark.parametrize("seed", range(40))
def test_random_counted_loops(seed):
    assert_kept_rightly(measuring(random_program(seed, waits=False)))


@pytest.mark.parametrize("seed", range(12))
def test_random_loops_on_measurements(seed):
    assert_follows_its_source(random_program(seed, waits=True))


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("while (!m) { h q[0]; @m@q[0]@ }", [None]),
        ("@m@q[0]@ while (m) { h q[0]; @m@q[0]@ }", [None]),
        ("while (true) { @m@q[0]@ if (m) break; @p@q[1]@ if (p) continue; x q[2]; }", [None]),
        ("while (true) { @m@q[0]@ if (m) break; @p@q[1]@ if (p) end; } x q[3];", [None]),
        ("int n = 0; while (!m) { n += 1; @m@q[0]@ } p = n == 2;", [None]),
        ("int n = 0; while (n < 3) { @m@q[0]@ n += int(m); }", [None]),
        ("int n = 0; while (!m && n < 5) { n += 1; @m@q[0]@ } x q[n/2];", []),
        ("int n = 0; while (!m && n < 1500) { n += 1; @m@q[0]@ }", [None]),
        (
            "int n = 0; for i in [0:4] { m = 0; while (!m) { n += 1; @m@q[0]@ } } p = n > 9;",
            [5, None],
        ),
        ("while (!m) { for i in [0:4] { rz(i) q[0]; @p@q[1]@ m ^= p; } }", [None, 5]),
        ("for i in [0:3] { m = 0; while (!m) { rz(i) q[0]; @m@q[0]@ } @c[i]@q[1]@ }", [4, None]),
        ("while (!m) { p = 1; while (p) { @p@q[1]@ } @m@q[0]@ }", [None, None]),
        ("float t; while (!m) { t = 0.5; rz(t) q[0]; @m@q[0]@ }", [None]),
    ],
)
def test_loops_on_measurements(text, counts):
    assert assert_follows_its_source(HEADER + text) == counts


def test_a_subroutine_returns_from_inside_a_loop():
    text = """def tries(qubit a) -> uint[4] {
      uint[4] n = 0; while (true) { n += 1; bit b = measure a; if (b) return n; x a; }
    } c[0:3] = tries(q[0]);"""
    found = run(read(HEADER + text), [0, 0, 0, 0, 1])
    assert (found.ones, found.turns, len(found.trace)) == ({"c[0]", "c[2]"}, 5, 9)


@pytest.mark.parametrize(("before", "is_tested"), [("", False), ("m = measure q[1];", True)])
def test_a_loop_carries_and_tests_no_more_than_it_must(before, is_tested):
    body = "while (!m) { bit b = measure q[2]; n += 1; h q[0]; m = measure q[0]; }"
    module = read(f"{HEADER}int n = 0; {before} {body}")
    (loop,) = (op for op in module.walk() if isinstance(op, circuit.DoOp))
    assert (len(loop.results), loop.entry_condition is not None) == (1, is_tested)
    assert [len(op.operands) for op in loop.walk() if isinstance(op, circuit.GateOp)] == [1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("float t = 0; while (!m) { t += 1; rz(t) q[0]; m = measure q[0]; }", "bits and integers"),
        ("float t = 0; while (!m) { t += 1; m = measure q[0]; } rz(t) q[0];", "bits and integers"),
        (
            "while (true) { m = measure q[0]; if (m) continue; x q[0]; }",
            "not sure to end|MAX_STEPS",
        ),
        ("for int i in [0:5] rz(1.0/i) q[0];", "division by zero"),
        ("for int i in [0:12] c[i] = measure q[0];", "index 12 is outside"),
        ("for int i in [0:10**12] nothing q[0];", "unknown gate"),
        ("for int i in [0:10**12] h q[0]; nothing q[0];", "unknown gate"),
        ("for int i in [0:10**12] h q[i % 4];", "INQUIR_MAX_GATES"),
    ],
)
def test_what_cannot_be_read_says_why(text, message, monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_STEPS", "3000")
    with pytest.raises(inquir.InquirError, match=message):
        read(HEADER + text)


def test_the_limit_counts_what_is_written():
    text = f"{HEADER}for int i in [1:10**18] {{ for int j in [0:3] rz(0.5*i) q[j]; }}"
    assert counts_of(read(text)) == [10**18]
    with pytest.raises(inquir.LimitError):
        read(text, keep_loops=False)


def test_deep_nesting_takes_no_time():
    loops = "".join(f"for int i{depth} in [0:9] " for depth in range(25))
    start = time.process_time()
    module = read(f"{HEADER}{loops} {{ if (m) x q[0]; m = measure q[0]; p ^= m; }}")
    assert counts_of(module) == [10] * 25 and time.process_time() - start < 5


def test_a_counter_takes_no_parameters_name():
    text = f"{HEADER}for i in [0:3] rz(i) q[0]; input float k; rz(k) q[0];"
    assert assert_kept_rightly(text) == [4]
    assert [op.counter.data for op in read(text).walk() if isinstance(op, circuit.RepeatOp)] == [
        "k_"
    ]


def test_a_warning_comes_once_from_a_program_that_is_read_twice():
    text = "pow(1/2) @ x q[0]; for i in [0:5] c[i] = measure q[0]; c[2] = 1;"
    with pytest.warns(inquir.InquirWarning) as caught:
        read(HEADER + text)
    assert len(caught) == 1


def test_qiskit_counted_loops():
    source, free = QuantumCircuit(2, 2), Parameter("k")
    total = source.add_var("total", expr.lift(0, types.Uint(3)))
    with source.for_loop(range(2, 12, 2)) as i:
        source.rz(0.1 * i + free, 0)
        with source.for_loop((5, 4, 3)) as j:
            source.rx(i * j, 1)
            with source.if_test((0, True)):
                source.x(0)
                source.store(total, expr.add(total, 1))
            source.measure(0, 0)
    with source.for_loop((1, 2, 4)) as i:
        source.ry(i, 0)
    with source.for_loop(range(3)):
        source.measure(1, 1)
        with source.if_test((1, True)):
            source.break_loop()
    with source.if_test(expr.greater(total, 3)):
        source.z(1)
    assert assert_kept_rightly(source) == [5, 3]


def test_an_approximation_counts_in_each_turn():
    source = QuantumCircuit(1)
    with source.for_loop(range(7)):
        source.append(PauliEvolutionGate(SparsePauliOp(["X", "Z"]), 0.01), [0])
    with pytest.warns(inquir.InquirWarning, match="Trotter"):
        kept, flat = read(source), read(source, keep_loops=False)
    errors = [approximation_of(only_unit(module, circuit.ProgramOp)) for module in (kept, flat)]
    assert counts_of(kept) == [7] and errors == pytest.approx([7e-4, 7e-4])


def test_qiskit_while_takes_as_many_turns_as_in_aer():
    """Each outcome is a fair coin, and the last three bits keep those of the latest turns."""
    source, shots = QuantumCircuit(1, 4), 4000
    source.h(0)
    source.measure(0, 0)
    with source.while_loop((0, True)):
        for bit in (3, 2, 1):
            source.store(source.clbits[bit], source.clbits[bit - 1])
        source.h(0)
        source.measure(0, 0)
    module = read(source)
    runs = [run(module, outcomes_of(seed, 40)) for seed in range(shots)]
    theirs = AerSimulator(seed_simulator=1).run(source, shots=shots).result().get_counts()
    assert all(len(each.ones) == min(3, each.turns) for each in runs)
    for key, count in theirs.items():
        ours = sum(len(each.ones) == key.count("1") for each in runs)
        assert abs(ours - count) < 5 * math.sqrt(count)


@pytest.mark.filterwarnings("ignore::inquir.InquirWarning")
@pytest.mark.parametrize(
    "path",
    [
        path
        for stack in ("quake", "mqt", "catalyst")
        for path in sorted((DATA / stack).glob("*.mlir"))
        if any(name in path.read_text() for name in ("cc.loop", "scf.for", ".while"))
    ],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_recorded_programs_of_other_stacks(path):
    assert_kept_rightly(path.read_text())


def constants(**numbers):
    kinds = {name: "f64" if isinstance(n, float) else "i64" for name, n in numbers.items()}
    form = '%{0} = "arith.constant"() <{{value = {1} : {2}}}> : () -> {2}\n'
    return "".join(form.format(name, numbers[name], kind) for name, kind in kinds.items())


def mqt(body, result, kind):
    return f""""func.func"() <{{sym_name = "main"}}> ({{
      %a = "qc.alloc"() : () -> !qc.qubit
      %no = "arith.constant"() <{{value = false}}> : () -> i1
      {constants(zero=0, one=1, nine=9, dt=0.25)} {body}
      "func.return"({result}) : ({kind}) -> ()
    }}) : () -> ()"""


def quake(body, result="", kind=""):
    return f""""func.func"() <{{sym_name = "__nvqpp__mlirgen__f"}}> ({{
      %a = "quake.alloca"() : () -> !quake.ref
      %no = "arith.constant"() <{{value = false}}> : () -> i1
      {constants(zero=0, one=1, nine=9, dt=0.25)} {body}
      "func.return"({result}) : ({kind}) -> ()
    }}) {{"cudaq-entrypoint", "cudaq-kernel"}} : () -> ()"""


def test_scf_for_carries_a_parity_and_counts_in_angles():
    body = """%r = "scf.for"(%one, %nine, %one, %no) ({ ^bb0(%i: i64, %p: i1):
      %j = "arith.muli"(%i, %nine) : (i64, i64) -> i64
      %f = "arith.sitofp"(%j) : (i64) -> f64
      %t = "arith.mulf"(%f, %dt) : (f64, f64) -> f64
      "qc.rz"(%a, %t) : (!qc.qubit, f64) -> ()
      %m = "qc.measure"(%a) : (!qc.qubit) -> i1
      %n = "arith.xori"(%p, %m) : (i1, i1) -> i1
      "scf.yield"(%n) : (i1) -> ()
    }) : (i64, i64, i64, i1) -> i1"""
    assert assert_kept_rightly(mqt(body, "%r", "i1")) == [8]


@pytest.mark.parametrize("is_read_later", [False, True])
def test_mqt_outputs_another_bit_in_each_turn(is_read_later):
    copy = """%b = "cbit.load"(%c, %one) : (!cbit.reg<12>, i64) -> i1
      "cbit.store"(%b, %c, %nine) : (i1, !cbit.reg<12>, i64) -> ()"""
    body = f"""%c = "cbit.alloc"() : () -> !cbit.reg<12>
    "scf.for"(%one, %nine, %one) ({{ ^bb0(%i: i64):
      %m = "qc.measure"(%a) : (!qc.qubit) -> i1
      "cbit.store"(%m, %c, %i) : (i1, !cbit.reg<12>, i64) -> ()
      %n = "cbit.load"(%c, %i) : (!cbit.reg<12>, i64) -> i1
      "scf.if"(%n) ({{ "qc.x"(%a) : (!qc.qubit) -> ()
        "scf.yield"() : () -> () }}, {{}}) : (i1) -> ()
      "scf.yield"() : () -> ()
    }}) : (i64, i64, i64) -> ()
    {copy * is_read_later}"""
    assert assert_kept_rightly(mqt(body, "%c", "!cbit.reg<12>")) == ([] if is_read_later else [8])


def test_catalyst_counts_in_tensors():
    text = f""""func.func"() <{{sym_name = "f"}}> ({{ {constants(zero=0, one=1, nine=9)}
      %dt = "stablehlo.constant"() <{{value = dense<0.25> : tensor<f64>}}> : () -> tensor<f64>
      %all = "quantum.alloc"(%one) : (i64) -> !quantum.reg
      %r = "scf.for"(%zero, %nine, %one, %all) ({{ ^bb0(%i: i64, %in: !quantum.reg):
        %n = "tensor.from_elements"(%i) : (i64) -> tensor<i64>
        %f = "stablehlo.convert"(%n) : (tensor<i64>) -> tensor<f64>
        %p = "stablehlo.multiply"(%f, %dt) : (tensor<f64>, tensor<f64>) -> tensor<f64>
        %t = "tensor.extract"(%p) : (tensor<f64>) -> f64
        %a = "quantum.extract"(%in, %zero) : (!quantum.reg, i64) -> !quantum.bit
        %b = "quantum.custom"(%t, %a)
          {{gate_name = "RY", operandSegmentSizes = array<i32: 1, 1, 0, 0>}}
          : (f64, !quantum.bit) -> !quantum.bit
        %out = "quantum.insert"(%in, %zero, %b) : (!quantum.reg, i64, !quantum.bit) -> !quantum.reg
        "scf.yield"(%out) : (!quantum.reg) -> ()
      }}) : (i64, i64, i64, !quantum.reg) -> !quantum.reg
      "func.return"() : () -> ()
    }}) : () -> ()"""
    assert assert_kept_rightly(text, "catalyst") == [9]


def test_catalyst_repeats_until_success():
    """The recorded program tries three times at most. That bound is taken out here."""
    bounded = (DATA / "catalyst/repeat_until_success.mlir").read_text()
    endless = read(bounded.replace('"stablehlo.and"(%115, %111)', '"stablehlo.and"(%111, %111)'))
    for turns in (1, 2, 3):
        outcomes = [0] * turns + [1] * 9
        ours = run(endless, outcomes)
        assert_alike(ours, run(read(bounded), outcomes))
        assert ours.turns == turns
    assert run(endless, [0] * 7 + [1] * 9).turns == 7


def test_scf_while_counts_its_turns():
    body = """%r = "scf.while"(%zero) ({ ^bb0(%i: i64):
      %n = "arith.addi"(%i, %one) : (i64, i64) -> i64
      %m = "qc.measure"(%a) : (!qc.qubit) -> i1
      "scf.condition"(%m, %n) : (i1, i64) -> ()
    }, { ^bb0(%j: i64):
      "qc.x"(%a) : (!qc.qubit) -> ()
      "scf.yield"(%j) : (i64) -> ()
    }) : (i64) -> i64"""
    found = run(read(mqt(body, "%r", "i64")), [1, 1, 0])
    assert (found.ones, found.turns) == ({"m[0]", "m[1]"}, 3)
    assert [name for name, _ in found.trace] == ["collapse", "x", "collapse", "x", "collapse"]


@pytest.mark.parametrize("bound", [9, 10**18])
def test_a_quake_loop_is_counted_by_its_test(bound):
    body = f"""{constants(bound=bound)} %r = "cc.loop"(%zero) ({{ ^bb0(%i: i64):
      %c = "arith.cmpi"(%i, %bound) <{{predicate = 2 : i64}}> : (i64, i64) -> i1
      "cc.condition"(%c, %i) : (i1, i64) -> ()
    }}, {{ ^bb0(%j: i64):
      %t = "cc.cast"(%j) : (i64) -> f64
      "quake.rz"(%t, %a) <{{operandSegmentSizes = array<i32: 1, 0, 1>}}> : (f64, !quake.ref) -> ()
      "cc.continue"(%j) : (i64) -> ()
    }}, {{ ^bb0(%k: i64):
      %n = "arith.addi"(%k, %one) : (i64, i64) -> i64
      "cc.continue"(%n) : (i64) -> ()
    }}, {{}}) : (i64) -> i64"""
    text = quake(body)
    assert (assert_kept_rightly(text) if bound == 9 else counts_of(read(text))) == [bound]


def test_a_quake_loop_on_a_measurement_resets_the_qubit_that_it_makes():
    body = """%r = "cc.loop"(%no) ({ ^bb0(%done: i1):
      %c = "arith.cmpi"(%done, %no) <{predicate = 0 : i64}> : (i1, i1) -> i1
      "cc.condition"(%c, %done) : (i1, i1) -> ()
    }, { ^bb0(%old: i1):
      %b = "quake.alloca"() : () -> !quake.ref
      "quake.h"(%b) <{operandSegmentSizes = array<i32: 0, 0, 1>}> : (!quake.ref) -> ()
      %h = "quake.mz"(%b) : (!quake.ref) -> !cc.measure_handle
      %m = "quake.discriminate"(%h) : (!cc.measure_handle) -> i1
      "quake.dealloc"(%b) : (!quake.ref) -> ()
      "cc.continue"(%m) : (i1) -> ()
    }, {}, {}) : (i1) -> i1"""
    for text, output in ((quake(body, "%r", "i1"), "m[0]"), (quake(body), "c[0]")):
        found = run(read(text), [0, 1])
        assert (found.ones, found.turns) == ({output}, 2)
        assert found.trace == [(name, ["q[1]"]) for name in ("collapse", "h", "collapse")] * 2
