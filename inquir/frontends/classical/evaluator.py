"""Writes down the quantum operations that a program meets, and builds the circuit at the end.

Nothing is built before the whole program has been followed, so that one past the limits is refused
while it is still small.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat
from typing import NamedTuple

from xdsl.dialects.builtin import ArrayAttr, FloatAttr, LocationAttr, ModuleOp, StringAttr, f64

from inquir.algebra.boolean import Operator
from inquir.dialects import circuit
from inquir.dialects.builder import FlatBuilder
from inquir.dialects.locations import UNKNOWN_LOCATION, IrOrigin, locate, location_at
from inquir.dialects.modules import APPROXIMATION_KEY
from inquir.dialects.parameters import declare_parameters
from inquir.errors import InputError, Position
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.flow import Chooser, Flow
from inquir.frontends.classical.logic import Signal
from inquir.frontends.library import BARRIER
from inquir.gates.table import Step
from inquir.progress import track
from inquir.registers import Register


class _Gates(NamedTuple):
    guard: Signal
    steps: Iterable[Step]
    locations: Iterable[LocationAttr]


class _Collapse(NamedTuple):
    """A measurement, or with no outcome a reset."""

    guard: Signal
    qubit: int
    location: LocationAttr
    outcome: Signal | None = None


class Evaluator(Flow):
    """One circuit, while it is read."""

    def __init__(self, chosen: Chooser, budget: Budget | None = None) -> None:
        super().__init__(chosen, budget)
        self.location: LocationAttr = UNKNOWN_LOCATION
        """Where the operations that come next stand in the source."""
        self.qubits: list[tuple[str, Position | None]] = []
        self.parameters: list[str] = []
        self.approximation_error = 0.0
        """In operator norm, for what the reader could not turn into gates exactly."""
        self._operations: list[_Gates | _Collapse] = []
        self._outputs: dict[Register, Sequence[Signal | None]] = {}
        self._modifiers = 0

    def add_qubit(self, slot: str, position: Position | None = None) -> int:
        self.qubits.append((slot, position))
        return len(self.qubits) - 1

    def output(self, register: Register, bits: Sequence[Signal | None]) -> None:
        """Makes these bits a register's result. None stands for a bit that is never written."""
        self._outputs[register] = bits

    def apply(self, steps: Iterable[Step], locations: Iterable[LocationAttr] | None = None) -> None:
        """Notes gates or barriers, which the caller has charged for. They are read at the end."""
        self._operations.append(_Gates(self.guard, steps, locations or repeat(self.location)))

    def measure(self, qubit: int, otherwise: Signal = 0) -> Signal:
        """Notes a measurement and gives its outcome, which is `otherwise` on the other paths."""
        self._collapse("a measurement", qubit, outcome := self.logic.outcome(self.guard, otherwise))
        return outcome

    def reset(self, qubit: int) -> None:
        self._collapse("a reset", qubit, None)

    def _collapse(self, what: str, qubit: int, outcome: Signal | None) -> None:
        if self._modifiers:
            raise InputError(f"{what} has no adjoint, and cannot be controlled")
        self.budget.charge(1)
        self._operations.append(_Collapse(self.guard, qubit, self.location, outcome))

    @property
    def is_modified(self) -> bool:
        return bool(self._modifiers)

    @contextmanager
    def modified(
        self, change: Callable[[list[Step]], list[Step]], *, backwards: bool = False
    ) -> Iterator[list[Signal]]:
        """The gates applied meanwhile become what `change` makes of each run under one guard.

        The list that it yields has those guards afterwards.
        """
        first, location, guards = len(self._operations), self.location, list[Signal]()
        self._modifiers += 1
        yield guards
        self._modifiers -= 1
        runs: list[list[Step]] = []
        for held in self._operations[first:]:
            assert isinstance(held, _Gates)
            if guards[-1:] != [held.guard]:
                guards.append(held.guard)
                runs.append([])
            runs[-1] += held.steps
        changed = [(guard, change(steps)) for guard, steps in zip(guards, runs)]
        self.budget.charge(sum(len(steps) for _, steps in changed))
        self._operations[first:] = (
            _Gates(guard, steps, repeat(location))
            for guard, steps in changed[:: -1 if backwards else 1]
        )

    def finish(self) -> circuit.ProgramOp:
        program = circuit.ProgramOp()
        FlatBuilder(circuit.ProgramOp).write(program.block, self._instructions())
        if self._outputs:
            program.registers = ArrayAttr(StringAttr(str(each)) for each in self._outputs)
        declare_parameters(program, self.parameters)
        if self.approximation_error:
            program.attributes[APPROXIMATION_KEY] = FloatAttr(min(2, self.approximation_error), f64)
        return program

    def _instructions(self) -> Iterator[Instruction]:
        """Yields the circuit's instructions one at a time, so that it is never held twice.

        A signal s becomes bit s + 1.
        """
        for qubit, (slot, position) in enumerate(self.qubits):
            at = location_at(*position) if position else UNKNOWN_LOCATION
            yield ins.Declare(slot, (qubit,), origin=IrOrigin(at))
        written: dict[Signal, int] = {}
        self._operations.reverse()
        for _ in track(range(len(self._operations)), "reading", len(self._operations)):
            operation = self._operations.pop()
            read = [] if operation.guard == 1 else [operation.guard]
            if read and isinstance(operation, _Collapse) and operation.outcome is not None:
                read.append(self.logic.nodes[operation.outcome >> 1][1])
            yield from self._logic_for(read, written)
            bits = tuple([written[signal] for signal in read])
            if isinstance(operation, _Gates):
                yield from _gates(operation, bits)
            elif operation.outcome is None:
                yield ins.Reset((operation.qubit,), bits, origin=IrOrigin(operation.location))
            else:
                result = written[operation.outcome] = operation.outcome + 1
                origin = IrOrigin(operation.location)
                yield ins.Measure((operation.qubit,), result, bits, origin=origin)
        outputs = {
            slot: signal
            for register, signals in self._outputs.items()
            for slot, signal in zip(register.slots(), signals)
            if signal is not None
        }
        yield from self._logic_for(list(outputs.values()), written)
        yield from (ins.Output(slot, (), (written[signal],)) for slot, signal in outputs.items())

    def _logic_for(self, wanted: list[Signal], written: dict[Signal, int]) -> Iterator[Instruction]:
        """The logic that the signals need and is not yet `written`, and no other."""
        pending = wanted[::-1]
        while pending:
            signal = pending[-1]
            if signal in written:
                pending.pop()
                continue
            operator, inputs = self.logic.definition(signal)
            if missing := [each for each in reversed(inputs) if each not in written]:
                pending += missing
            elif operator is Operator.COPY:
                written[signal] = written[inputs[0]]
            else:
                written[signal] = signal + 1
                yield ins.Logic(operator, tuple([written[each] for each in inputs]), signal + 1)


def _gates(operation: _Gates, condition: tuple[int, ...]) -> Iterator[Instruction]:
    for (gate, qubits), location in zip(operation.steps, operation.locations):
        if qubits and gate is BARRIER:
            yield ins.Barrier(tuple(dict.fromkeys(qubits)))
        elif qubits:  # a global phase has none
            yield ins.Apply(gate, qubits, condition, origin=IrOrigin(location))


def module_of(circuits: Sequence[circuit.ProgramOp], file: str) -> ModuleOp:
    locate(module := ModuleOp(list(circuits)), Position(file))
    return module
