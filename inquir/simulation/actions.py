"""A run of a program, or a circuit, as one straight list of quantum and classical actions."""

from collections.abc import Hashable, Sequence
from copy import copy
from typing import Any, NamedTuple, Self

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, SSAValue

from inquir.dialects import bits, circuit
from inquir.dialects.building import position_of, walk
from inquir.errors import InputError
from inquir.gates.table import CX, H, X, unfolded
from inquir.registers import Register, covering
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instructions import Instruction, Kind, Pool, Program
from inquir.runtime.stuck import require_finished


class Action(NamedTuple):
    """One of these, with what its `detail` holds:

    `new` (its slot or None, its pool), `pair` (the two pools), `gate` (the Gate), `measure`,
    `drop`, `logic` (the operator), `qubit` and `bit` (the slot that is output).
    A gate or a measurement with a bit happens only if that bit is 1.
    """

    kind: str
    qubits: tuple[Hashable, ...] = ()
    bits: tuple[Hashable, ...] = ()
    result: Hashable = None
    detail: Any = None


def logic_value(operator: object, values: Sequence[int]) -> int:
    match operator:
        case "^":
            return values[0] ^ values[1]
        case "&":
            return values[0] & values[1]
        case "|":
            return values[0] | values[1]
        case "!":
            return 1 - values[0]
        case "=":
            return values[0]
        case "?":
            return values[1] if values[0] else values[2]
    return 1 if operator else 0


class Recorder(Observer):
    """Writes a run down. A received bit or a moved qubit is only another name for the first."""

    def __init__(self) -> None:
        self.actions: list[Action] = []
        self._same: dict[int, int] = {}
        self._open_arms: dict[int, int] = {}
        self._output: set[int] = set()
        self.interface: tuple[tuple[str, str], ...] = ()

    def fork(self) -> Self:
        twin = copy(self)
        twin.actions, twin._same, twin._open_arms = [], self._same.copy(), self._open_arms.copy()
        twin._output = self._output.copy()
        return twin

    def drop_leftovers(self, execution: Execution) -> None:
        """Trace out the qubits that a finished run has neither freed nor output."""
        for qubit in execution.pool_of.keys() - self._output:
            self._add("drop", self.names([qubit]))

    def names(self, registers: Sequence[int]) -> tuple[int, ...]:
        return tuple([self._same.get(register, register) for register in registers])

    def _add(self, *fields: Any) -> None:
        self.actions.append(Action(*fields))

    def _condition(self, step: Instruction) -> tuple[Hashable, ...]:
        both = self.names(
            (*step.bits, step.guard) if self._open_arms.get(step.process) else step.bits
        )
        if len(both) < 2:
            return both
        self._add("logic", (), both, step, "&")
        return (step,)

    def arm(self, step: Instruction) -> None:
        change = {"then": 1, "else": 0, "end": -1}[step.detail]
        self._open_arms[step.process] = self._open_arms.get(step.process, 0) + change

    def gate(self, step: Instruction) -> None:
        self._add("gate", self.names(step.qubits), self._condition(step), None, step.detail)

    def measure(self, step: Instruction) -> None:
        *others, last = self.names(step.qubits)
        folding = [Action("gate", (other, last), detail=CX) for other in others]
        measurement = Action("measure", (last,), self._condition(step), step.result)
        self.actions += [*folding, measurement, *folding]

    def logic(self, step: Instruction) -> None:
        self._add("logic", (), self.names(step.bits), step.result, step.detail)

    def output(self, step: Instruction) -> None:
        kind = "qubit" if step.qubits else "bit"
        if step.qubits:
            self._output.update(step.qubits)
            self.interface += (("output", step.detail),)
        self._add(kind, self.names(step.qubits), self.names(step.bits), None, step.detail)

    def move(self, step: Instruction) -> None:
        (self._same[step.result],) = self.names(step.qubits)

    def init(self, step: Instruction) -> None:
        if step.detail:
            self.interface += (("init", step.detail),)
        self._add("new", (step.result,), (), None, (step.detail, Pool(step.node)))

    def free(self, step: Instruction, pool: Pool) -> None:
        self._add("drop", self.names(step.qubits))

    def pair(self, first: Instruction, second: Instruction) -> None:
        self._add("pair", (first.result, second.result), (), None, first.detail.pools)

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        halves = self.names(step.qubits)
        self._add("gate", halves, (), None, CX)
        self._add("gate", halves[:1], (), None, H)
        for bit, half in enumerate(halves, step.result):
            self._add("measure", (half,), (), bit)
            self._add("drop", (half,))

    def send(self, step: Instruction) -> None:
        (self._same[step.result],) = self.names(step.bits)

    def recv(self, step: Instruction, sent: Instruction) -> None:
        self._same[step.result] = self._same[sent.result]


def straight_actions(program: Program) -> list[Action]:
    """The actions of a program whose order of events does not depend on outcomes."""
    recorder = Recorder()
    execution = Execution(program, recorder)
    if (branch := execution.run()) is not None:
        cause = "a branch that allocates, frees, communicates or stops has no form as one circuit"
        raise InputError(cause, branch.position)
    require_finished(execution)
    return recorder.actions


def program_slots(program: Program, kind: Kind, *, quantum: bool) -> set[str]:
    """The names that a program starts (`Kind.INIT`) or outputs, on any path."""
    steps = (step for code in program.code for step in code if step.kind is kind)
    return {step.detail for step in steps if step.detail and bool(step.bits) != quantum}


def output_registers(program: Program) -> list[Register]:
    """The declared classical registers, grown to hold every bit that the program outputs."""
    return covering(program.registers, program_slots(program, Kind.OUTPUT, quantum=False))


def circuit_actions(program: circuit.ProgramOp, extra: set[str]) -> list[Action]:
    """The qubits that the circuit touches, and the `extra` ones, are its inputs and outputs."""
    actions: list[Action] = []
    _add_block(program.block, actions)
    ended = {action.qubits[0] for action in actions if action.kind == "qubit"}
    touched = {qubit for action in actions for qubit in action.qubits}
    used = [op for op in program.qubits if op.qubit in touched or op.slot.data in extra]
    return [
        *(Action("new", (op.qubit,), detail=(op.slot.data, None)) for op in used),
        *actions,
        *(
            Action("qubit", (op.qubit,), detail=op.slot.data)
            for op in used
            if op.qubit not in ended
        ),
    ]


def _add_block(block: Block, actions: list[Action]) -> None:
    for op in walk(block):
        used: tuple[SSAValue, ...] = tuple(op.operands)
        if isinstance(op, circuit.GateOp):
            gate, qubits, _ = op.parts()
            for part, wires in unfolded(gate, tuple(range(len(qubits)))):
                chosen = tuple(qubits[wire] for wire in wires)
                actions.append(Action("gate", chosen, used[len(qubits) :], None, part))
        elif isinstance(op, circuit.MeasureOp):
            actions.append(Action("measure", used[:1], used[1:2], op if op.guard else op.bit))
            if op.guard:
                actions.append(Action("logic", (), (used[1], op, used[2]), op.bit, "?"))
        elif isinstance(op, circuit.ResetOp):
            actions.append(Action("measure", used[:1], used[1:], op))
            actions.append(Action("gate", used[:1], (op,), None, X))
        elif isinstance(op, circuit.OutputOp):
            if op.value.type == i1:
                actions.append(Action("bit", bits=used, detail=op.slot.data))
            else:
                actions.append(Action("qubit", used, detail=op.slot.data))
        elif isinstance(op, circuit.BlockOp):
            _add_block(op.body.block, actions)
        elif bits.is_logic(op):
            operator = bits.OPERATOR.get(type(op)) or bits.constant_value(op)
            actions.append(Action("logic", (), used, op.results[0], operator))
        elif op.operands and not isinstance(op, circuit.BarrierOp):
            raise InputError(f"the meaning of '{op.name}' is not known", position_of(op))
