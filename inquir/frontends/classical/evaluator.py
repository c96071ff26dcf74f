"""Writes down the quantum operations that a program meets, and builds the circuit at the end.

Nothing is built before the whole program has been followed, so that one past the limits is refused
while it is still small.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat
from typing import NamedTuple

from xdsl.dialects.builtin import LocationAttr
from xdsl.ir import SSAValue

from inquir.dialects import circuit
from inquir.dialects.building import NOWHERE
from inquir.errors import InputError, Position
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.flow import Chooser, Flow
from inquir.frontends.classical.logic import POSTPONED, Signal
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
        self.location: LocationAttr = NOWHERE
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
        """None stands for a bit that the program never writes."""
        self._outputs[register] = bits

    def apply(self, steps: Iterable[Step], locations: Iterable[LocationAttr] | None = None) -> None:
        """Gates or barriers, which the caller has charged for. They are gone through at the end."""
        self._operations.append(_Gates(self.guard, steps, locations or repeat(self.location)))

    def measure(self, qubit: int, otherwise: Signal = 0) -> Signal:
        """On the other paths, the result is `otherwise`."""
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
        builder = CircuitBuilder(self.qubits)
        bits: dict[int, SSAValue] = {}

        def bit(signal: Signal) -> SSAValue:
            return self._built(signal, builder, bits)

        self._operations.reverse()  # each is let go as soon as it is built
        for _ in track(range(len(self._operations)), "reading", len(self._operations)):
            operation = self._operations.pop()
            condition = None if operation.guard == 1 else bit(operation.guard)
            if isinstance(operation, _Gates):
                builder.gates(operation.steps, operation.locations, condition)
            elif operation.outcome is None:
                builder.reset(operation.qubit, operation.location, condition)
            else:
                otherwise = self.logic.nodes[operation.outcome >> 1][1]
                guard = () if condition is None else (condition, bit(otherwise))
                bits[operation.outcome] = builder.measure(
                    operation.qubit, operation.location, guard
                )
        outputs = {
            register: [None if signal is None else bit(signal) for signal in signals]
            for register, signals in self._outputs.items()
        }
        return builder.finish(outputs, self.parameters, self.approximation_error)

    def _built(
        self, wanted: Signal, builder: CircuitBuilder, bits: dict[Signal, SSAValue]
    ) -> SSAValue:
        """Adds the logic that the signal needs, and no other. `bits` has what is built already."""
        pending = [wanted]
        while pending:
            signal = pending[-1]
            if signal in bits:
                pending.pop()
                continue
            if signal < 2:
                bits[signal] = builder.constant(signal)
                continue
            operator, *inputs = (
                ("^", signal ^ 1, 1) if signal & 1 else self.logic.nodes[signal >> 1]
            )
            if operator == POSTPONED:
                inputs = [self.logic.built(*inputs)]
            if missing := [each for each in reversed(inputs) if each not in bits]:
                pending += missing
            elif operator == POSTPONED:
                bits[signal] = bits[inputs[0]]
            else:
                bits[signal] = builder.combine(operator, bits[inputs[0]], bits[inputs[1]])
        return bits[wanted]
