"""Qiskit objects, judged by Qiskit's `Operator` and by Aer."""

import operator
import warnings
from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pytest
from helpers import assert_same_unitary, line, unitary_of
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, transpile
from qiskit.circuit import (
    CASE_DEFAULT,
    AnnotatedOperation,
    Clbit,
    ControlModifier,
    Gate,
    InverseModifier,
    Measure,
    PowerModifier,
    Reset,
    library,
)
from qiskit.circuit.classical import expr, types
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, SparseObservable, SparsePauliOp, random_clifford
from qiskit.synthesis import MatrixExponential, QDrift, SuzukiTrotter
from qiskit_aer import AerSimulator

import inquir

pytestmark = pytest.mark.filterwarnings("error::inquir.InquirWarning")


def holding(operation):
    circuit = QuantumCircuit(operation.num_qubits, operation.num_clbits)
    circuit.append(operation, circuit.qubits[::-1], circuit.clbits)
    return circuit


def phased():
    circuit = QuantumCircuit(2, global_phase=0.3)
    circuit.h(0)
    circuit.cp(0.4, 0, 1)
    return circuit


def impostor(name):
    def define(self):
        self.definition = QuantumCircuit(1, global_phase=0.2)
        self.definition.ry(0.7, 0)

    return type(name, (Gate,), {"_define": define})(name.lower(), 1, [])


class OnlyMatrix(Gate):
    def __array__(self, dtype=None, copy=None):
        return np.array([[0, 1j], [1, 0]])


class OwnCX(library.CXGate):
    pass


class NotReallyRX(library.RXGate):
    def _define(self):
        self.definition = holding(library.RYGate(0.5))

    def __array__(self, dtype=None, copy=None):
        return library.RYGate(0.5).to_matrix()


STANDARD = [
    gate.base_class(*[0.3 + 0.4 * n for n in range(len(gate.params))])
    for gate in library.get_standard_gate_name_mapping().values()
    if isinstance(gate, Gate) and gate.num_qubits <= 3
]
OTHERS = [
    *map(impostor, ("Reset", "Measure", "Delay", "Barrier", "H", "BoxOp")),
    *(OnlyMatrix("own", 1, []), OnlyMatrix("x", 1, []), OwnCX(), NotReallyRX(1)),
    library.CUGate(1, 2, 3, 4).control(1, annotated=False),
    library.PermutationGate([2, 0, 1]),
    library.MCMTGate(library.HGate(), 1, 2, ctrl_state=0),
    library.PauliEvolutionGate(SparsePauliOp(["XX", "YY", "II"], [0.3, 0.2, 0.5]), 0.7),
    library.LinearFunction([[1, 1], [0, 1]]),
    phased().to_instruction(),
    random_clifford(2, seed=3),
]


@pytest.mark.parametrize("gate", STANDARD + OTHERS, ids=lambda gate: gate.name)
def test_gates_are_exact_in_phase_under_modifiers(gate):
    modifiers = [InverseModifier(), ControlModifier(1, ctrl_state=0), PowerModifier(-2)]
    for operation in (gate, AnnotatedOperation(gate, modifiers))[not gate.num_qubits :]:
        assert_same_unitary(holding(operation), Operator(operation).reverse_qargs())


@pytest.mark.parametrize(
    "source",
    [
        library.phase_estimation(2, phased()),
        holding(library.C3XGate(ctrl_state=5)),
        holding(AnnotatedOperation(phased().to_gate(), [PowerModifier(0.3), ControlModifier(1)])),
    ],
    ids=["phase_estimation", "c3x", "root"],
)
def test_larger_operations(source):
    assert_same_unitary(source, source)


def test_controlled_gates_and_powers_of_rotations_stay_whole():
    source = QuantumCircuit(4)
    source.cx(0, 1)
    source.append(OwnCX(), [1, 2])
    source.mcx([0, 1, 2], 3)
    source.append(library.RZGate(0.5).power(2**30, annotated=True), [0])
    lines = [line for line in inquir.export(source).splitlines() if "circuit.gate" in line]
    assert [line.split()[1] for line in lines] == ["cx", "cx", "c3x", "rz(536870912.0)"]


def test_a_weighted_sum_needs_no_ancillas():
    weights = [3, 1, 2]
    columns = unitary_of(holding(library.WeightedSumGate(3, weights)).reverse_bits()).data.T
    for state in range(8):
        total = sum(weight for n, weight in enumerate(weights) if state >> n & 1)
        assert columns[state][state + 8 * total] == pytest.approx(1)


def test_subclasses_of_measure_and_reset():
    class MeasureX(Measure):
        def _define(self):
            self.definition = QuantumCircuit(1, 1)
            self.definition.h(0)
            self.definition.measure(0, 0)

    source = QuantumCircuit(2, 2)
    source.x([0, 1])
    source.append(type("OwnReset", (Reset,), {})(), [0])
    source.append(type("OwnMeasure", (Measure,), {})(), [0], [0])
    source.h(1)
    source.append(MeasureX(), [1], [1])
    assert inquir.run(source, shots=30).counts == {"10": 30}


@pytest.mark.parametrize("name", ["h", "mystery"])
def test_an_opaque_gate_is_refused_whatever_its_name(name):
    with pytest.raises(inquir.InputError, match=f"'{name}' is not supported"):
        inquir.load(holding(Gate(name, 1, [])))


CLASHING = SparsePauliOp(["XI", "ZZ"])


@pytest.mark.parametrize(
    "gate",
    [
        library.PauliEvolutionGate(CLASHING),
        library.PauliEvolutionGate(CLASHING, synthesis=SuzukiTrotter(reps=2)),
        library.PauliEvolutionGate(SparsePauliOp(["ZI", "ZZ"]), synthesis=QDrift(seed=1)),
        library.PauliEvolutionGate(SparseObservable.from_list([("11", 1), ("XX", 1)])),
        holding(library.PauliEvolutionGate(CLASHING)).to_gate().control(1, annotated=False),
    ],
    ids=["lie", "suzuki", "qdrift", "projectors", "controlled"],
)
def test_a_trotter_step_warns(gate):
    with pytest.warns(inquir.InquirWarning, match="approximated by a Trotter formula"):
        inquir.load(holding(gate))


def test_an_exact_evolution_does_not_warn():
    source = holding(library.PauliEvolutionGate(CLASHING, synthesis=MatrixExponential()))
    assert_same_unitary(source, source)


def test_a_circuit_scheduled_for_a_large_device_fits_a_small_machine():
    source = QuantumCircuit(2)
    source.x(0)
    source.cx(0, 1)
    source.measure_all()
    backend = GenericBackendV2(8, seed=1, noise_info=True)
    scheduled = transpile(source, backend, scheduling_method="alap", optimization_level=0)
    assert scheduled.count_ops()["delay"] >= 6
    assert inquir.run(scheduled, line(1, 1), shots=5).counts == {"11": 5}


def assert_counts_like_aer(source):
    expected = AerSimulator().run(source, shots=2).result().get_counts()
    assert len(expected) == 1
    assert inquir.run(source, "linear:2", shots=2).counts == expected


@pytest.mark.parametrize(
    "members",
    [
        [],
        [[2, 3]],
        [[0, 1]],
        [[1], [2, 3]],
        [[0, 1, 2], [2, 3]],
        [[3, 2, 1], [0]],
        [[0, 1], [], [2, 3]],
        [[0, 1, 2, 3]] * 2,
    ],
    ids=str,
)
def test_counts_are_keyed_as_aer_keys_them(members):
    bits = [Clbit() for _ in range(4)]
    registers = [
        ClassicalRegister(name=f"r{n}", bits=[bits[k] for k in held])
        for n, held in enumerate(members)
    ]
    for ones in ([0, 1], [1, 3]):
        source = QuantumCircuit(QuantumRegister(1), bits, *registers)
        source.x(0)
        source.measure(0, ones)
        with warnings.catch_warnings(action="ignore"):
            assert_counts_like_aer(source)


def random_control_flow(random, with_variables):
    """A circuit with one outcome, though no reader can know the measured bits."""
    source = QuantumCircuit(QuantumRegister(3), register := ClassicalRegister(3, "c"))
    source.add_register(flags := ClassicalRegister(1, "f"), word := ClassicalRegister(3, "w"))
    ends = flag, word = flags[0], word
    if with_variables:
        flag = source.add_var("flag", False)
        word = source.add_var("word", expr.lift(0, types.Uint(3)))

    def number():
        name = random.choice(("bit_xor", "bit_and", "bit_or"))
        mixed = getattr(expr, name)(register, random.choice((word, random.randrange(8))))
        return random.choice((expr.lift(register), expr.lift(word), mixed, expr.bit_not(mixed)))

    def condition():
        name = random.choice(
            ("equal", "not_equal", "less", "less_equal", "greater", "greater_equal")
        )
        compared = getattr(expr, name)(number(), random.choice((number(), random.randrange(8))))
        return random.choice(
            (compared, expr.logic_or(flag, compared), expr.lift(random.choice(register)))
        )

    def block(depth, in_loop):
        for _ in range(random.randint(2, 3)):
            qubit, kind = random.randrange(3), random.randrange(9 if depth else 4)
            if kind < 2:
                source.x(qubit)
                source.measure(qubit, random.randrange(3))
            elif kind == 2:
                source.store(random.choice((word, register)), number())
            elif kind == 3:
                source.store(random.choice((flag, register[qubit])), condition())
            elif kind == 4:
                with source.if_test(condition()) as otherwise:
                    block(depth - 1, in_loop)
                with otherwise:
                    block(depth - 1, in_loop)
            elif kind == 5:
                with source.switch(number()) as case:
                    for labels in (random.sample(range(4), 2), [4, 7], [case.DEFAULT]):
                        with case(*labels):
                            block(depth - 1, False)
            elif in_loop:
                with source.if_test(condition()):
                    random.choice((source.break_loop, source.continue_loop))()
            else:
                with source.for_loop(range(3)):
                    block(depth - 1, True)

    for _ in range(3):
        block(2, False)
    for end, value in zip(ends, (flag, word)):
        source.store(end, value)
    return source


LOGIC = {
    "BIT_AND": operator.and_,
    "BIT_OR": operator.or_,
    "BIT_XOR": operator.xor,
    "LOGIC_OR": operator.or_,
    "EQUAL": operator.eq,
    "NOT_EQUAL": operator.ne,
    "LESS": operator.lt,
    "LESS_EQUAL": operator.le,
    "GREATER": operator.gt,
    "GREATER_EQUAL": operator.ge,
}


def interpreted(source):
    """The outcome of such a circuit. Aer 0.18 gets some wrong, such as after storing `w = w`."""
    state = Counter()

    def members(bits):
        return enumerate([bits] if isinstance(bits, Clbit) else bits)

    def value(node):
        if isinstance(node, expr.Var):
            return sum(state[bit] << n for n, bit in members(node.var))
        if isinstance(node, expr.Binary):
            return int(LOGIC[node.op.name](value(node.left), value(node.right)))
        if isinstance(node, expr.Unary):
            return 7 - value(node.operand)
        return int(node.value) if isinstance(node, expr.Value) else value(node.operand)

    def run(block):
        for step in block.data:
            op, chosen = step.operation, []
            if op.name == "x":
                state[step.qubits[0]] ^= 1
            elif op.name == "measure":
                state[step.clbits[0]] = state[step.qubits[0]]
            elif op.name == "store":
                number = value(op.rvalue)
                for n, bit in members(op.lvalue.var):
                    state[bit] = number >> n & 1
            elif op.name == "if_else":
                chosen = op.blocks[not value(op.condition) :]
            elif op.name == "switch_case":
                wanted = {value(op.target), CASE_DEFAULT}
                chosen = [case for labels, case in op.cases_specifier() if wanted & set(labels)]
            elif op.name == "for_loop":
                any(run(op.blocks[0]) == "break_loop" for _ in op.params[0])
            else:
                return op.name
            if chosen and (jump := run(chosen[0])):
                return jump
        return None

    run(source)
    return " ".join("".join(str(state[bit]) for bit in r) for r in source.cregs)[::-1]


@pytest.mark.parametrize("seed", range(12))
def test_control_flow_and_stores(seed):
    plain, with_variables = (random_control_flow(Random(seed), flag) for flag in (False, True))
    for source in (plain, with_variables):
        assert inquir.run(source, shots=2).counts == {interpreted(plain): 2}


@pytest.mark.parametrize("start", range(4))
def test_a_switch_and_a_store_as_in_aer(start):
    source = QuantumCircuit(QuantumRegister(2), register := ClassicalRegister(2, "c"))
    source.store(register, start)
    with source.switch(register) as case:
        with case(0, 3):
            source.x(0)
        with case(1):
            source.x(1)
        with case(case.DEFAULT):
            source.x([0, 1])
    source.measure([0, 1], register)
    assert_counts_like_aer(source)


ARITHMETIC = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.floordiv,
    "shift_left": operator.lshift,
    "shift_right": operator.rshift,
    "index": lambda a, b: a >> b & 1,
}


@pytest.mark.parametrize("name", ARITHMETIC)
def test_arithmetic_on_measured_bits(name):
    a, b, result = (ClassicalRegister(3, name) for name in "abr")
    source = QuantumCircuit(QuantumRegister(6), a, b, result)
    source.h(range(6))
    source.measure(range(6), range(6))
    source.store(result, expr.cast(getattr(expr, name)(a, b), types.Uint(3)))
    found = {
        tuple(int(word, 2) for word in key.split()) for key in inquir.run(source, shots=2000).counts
    }
    expected = {
        (ARITHMETIC[name](x, y) % 8, y, x) for x, y in product(range(8), range(name == "div", 8))
    }
    assert {row for row in found if row[1] or name != "div"} == expected


def test_boxes_indexed_stores_and_a_while_whose_course_is_known():
    source = QuantumCircuit(QuantumRegister(1), register := ClassicalRegister(5, "c"))
    turn = source.add_var("turn", expr.lift(1, types.Uint(4)))
    with source.while_loop(expr.less(turn, 4)):
        with source.box():
            source.x(0)
            source.measure(0, 0)
        source.store(expr.index(register, turn), register[0])
        source.store(turn, expr.add(turn, 1))
    assert inquir.run(source, shots=3).counts == {"01011": 3}


def test_an_endless_while_meets_the_limit(monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_GATES", "100")
    source = QuantumCircuit(1)
    with source.while_loop(expr.lift(True)):
        pass
    with pytest.raises(inquir.LimitError):
        inquir.load(source)


def test_a_while_on_a_stored_measurement_is_kept_and_an_input_is_refused():
    source = QuantumCircuit(1, 1)
    source.measure(0, 0)
    with source.while_loop(source.add_var("again", source.clbits[0])):
        source.x(0)
    (loop,) = (op for op in inquir.load(source).walk() if op.name == "circuit.do")
    assert loop.entry_condition is loop.yielded[0]
    source = QuantumCircuit(1)
    with source.if_test(source.add_input("given", types.Bool())):
        source.x(0)
    with pytest.raises(inquir.InputError, match="input variable 'given' has no value"):
        inquir.load(source)
