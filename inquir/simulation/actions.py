"""A run of a program, or a circuit, as one straight list of quantum and classical actions."""

from collections.abc import Hashable, Sequence
from copy import copy
from typing import Literal, NamedTuple, Self

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, SSAValue

from inquir.dialects import bits, circuit
from inquir.dialects.branches import flatten_branches, has_branches
from inquir.dialects.building import position_of, walk
from inquir.errors import InputError
from inquir.gates.table import CX, ID, Gate, H, X, unfolded
from inquir.machine.model import Pool
from inquir.registers import Register, covering
from inquir.runtime import instructions as ins
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instructions import Instruction, Program
from inquir.runtime.stuck import require_finished


class Action(NamedTuple):
    """`new` and `pair` make qubits, `drop` traces one out, and `qubit` and `bit` are outputs.

    A gate or a measurement with a bit happens only if that bit is 1.
    """

    kind: Literal["new", "pair", "gate", "measure", "drop", "logic", "qubit", "bit"]
    qubits: tuple[Hashable, ...] = ()
    bits: tuple[Hashable, ...] = ()
    result: Hashable = None
    gate: Gate = ID
    operator: int | str = 0
    slot: str = ""
    """The circuit's name for an output, or for a new qubit that is one of its inputs."""
    pools: tuple[Pool, ...] = ()


def logic_value(operator: int | str, values: Sequence[int]) -> int:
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
        for qubit in execution.pools.pool_of.keys() - self._output:
            self.actions.append(Action("drop", self.names([qubit])))

    def names(self, registers: Sequence[int]) -> tuple[int, ...]:
        return tuple([self._same.get(register, register) for register in registers])

    def _condition(self, step: Instruction) -> tuple[Hashable, ...]:
        both = self.names(
            (*step.bits, step.guard) if self._open_arms.get(step.process) else step.bits
        )
        if len(both) < 2:
            return both
        self.actions.append(Action("logic", (), both, step, operator="&"))
        return (step,)

    def arm(self, step: ins.Arm) -> None:
        change = {"then": 1, "else": 0, "end": -1}[step.boundary]
        self._open_arms[step.process] = self._open_arms.get(step.process, 0) + change

    def gate(self, step: ins.Apply) -> None:
        self.actions.append(
            Action("gate", self.names(step.qubits), self._condition(step), None, step.gate)
        )

    def measure(self, step: Instruction) -> None:
        *others, last = self.names(step.qubits)
        folding = [Action("gate", (other, last), gate=CX) for other in others]
        measurement = Action("measure", (last,), self._condition(step), step.result)
        self.actions += [*folding, measurement, *folding]

    def logic(self, step: ins.Logic) -> None:
        self.actions.append(
            Action("logic", (), self.names(step.bits), step.result, operator=step.operator)
        )

    def output(self, step: ins.Output) -> None:
        if step.qubits:
            self._output.update(step.qubits)
            self.interface += (("output", step.slot),)
        qubits, bits = self.names(step.qubits), self.names(step.bits)
        self.actions.append(Action("qubit" if qubits else "bit", qubits, bits, slot=step.slot))

    def move(self, step: Instruction) -> None:
        (self._same[step.result],) = self.names(step.qubits)

    def init(self, step: ins.Init) -> None:
        if step.slot:
            self.interface += (("init", step.slot),)
        self.actions.append(Action("new", (step.result,), slot=step.slot or "", pools=(step.pool,)))

    def free(self, step: Instruction, pool: Pool) -> None:
        self.actions.append(Action("drop", self.names(step.qubits)))

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        self.actions.append(
            Action("pair", (first.result, second.result), pools=(first.pool, second.pool))
        )

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        halves = self.names(step.qubits)
        self.actions.append(Action("gate", halves, (), None, CX))
        self.actions.append(Action("gate", halves[:1], (), None, H))
        for bit, half in enumerate(halves, step.result):
            self.actions.append(Action("measure", (half,), (), bit))
            self.actions.append(Action("drop", (half,)))

    def send(self, step: ins.Send) -> None:
        (self._same[step.result],) = self.names(step.bits)

    def recv(self, step: ins.Recv, sent: Instruction) -> None:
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


def program_slots(
    program: Program, kind: type[ins.Init | ins.Output], *, quantum: bool
) -> set[str]:
    """The names that a program starts or outputs, on any path."""
    steps = (step for code in program.code for step in code if isinstance(step, kind))
    return {step.slot for step in steps if step.slot and bool(step.bits) != quantum}


def output_registers(program: Program) -> list[Register]:
    """The declared classical registers, grown to hold every bit that the program outputs."""
    return covering(program.registers, program_slots(program, ins.Output, quantum=False))


def circuit_actions(program: circuit.ProgramOp, extra: set[str]) -> list[Action]:
    """The qubits that the circuit touches, and the `extra` ones, are its inputs and outputs."""
    if has_branches(program):
        flatten_branches(program := program.clone())
    actions: list[Action] = []
    _add_block(program.block, actions)
    ended = {action.qubits[0] for action in actions if action.kind == "qubit"}
    touched = {qubit for action in actions for qubit in action.qubits}
    used = [op for op in program.qubits if op.qubit in touched or op.slot.data in extra]
    return [
        *(Action("new", (op.qubit,), slot=op.slot.data) for op in used),
        *actions,
        *(Action("qubit", (op.qubit,), slot=op.slot.data) for op in used if op.qubit not in ended),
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
                actions.append(Action("logic", (), (used[1], op, used[2]), op.bit, operator="?"))
        elif isinstance(op, circuit.ResetOp):
            actions.append(Action("measure", used[:1], used[1:], op))
            actions.append(Action("gate", used[:1], (op,), None, X))
        elif isinstance(op, circuit.OutputOp):
            if op.value.type == i1:
                actions.append(Action("bit", bits=used, slot=op.slot.data))
            else:
                actions.append(Action("qubit", used, slot=op.slot.data))
        elif isinstance(op, circuit.BlockOp):
            _add_block(op.body.block, actions)
        elif bits.is_logic(op):
            operator = bits.OPERATOR.get(type(op)) or bits.constant_value(op) or 0
            actions.append(Action("logic", (), used, op.results[0], operator=operator))
        elif op.operands and not isinstance(op, circuit.BarrierOp):
            raise InputError(f"the meaning of '{op.name}' is not known", position_of(op))
