"""Writes down the quantum operations that a program meets, and builds the circuit at the end.

Nothing is built before the whole program has been followed, so that one past the limits is refused
while it is still small.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count, repeat

from xdsl.dialects.builtin import ArrayAttr, FloatAttr, ModuleOp, StringAttr, f64

from inquir.dialects import circuit
from inquir.dialects.builder import FlatBuilder
from inquir.dialects.locations import UNKNOWN_LOCATION, IrOrigin, locate, location_at
from inquir.dialects.modules import APPROXIMATION_KEY
from inquir.dialects.parameters import declare_parameters
from inquir.errors import InputError, Position
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.frontends.classical.budget import Budget
from inquir.frontends.classical.carrying import Numbers
from inquir.frontends.classical.counters import Counter
from inquir.frontends.classical.flow import Chooser
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.loops import Loops
from inquir.frontends.classical.operations import Collapse, Gates, Maker, Store, Verbatim
from inquir.frontends.classical.writing import Writing
from inquir.gates.table import Step
from inquir.support.progress import track
from inquir.support.registers import Register


class Evaluator(Loops):
    """One circuit, while it is read."""

    def __init__(
        self, chosen: Chooser, numbers: Numbers, keeping: Keeping, budget: Budget | None = None
    ) -> None:
        super().__init__(chosen, numbers, keeping, budget)
        self.qubits: list[tuple[str, Position | None]] = []
        self.parameters: list[str] = []
        self._outputs: dict[Register, Sequence[Signal | Store | None]] = {}

    def add_qubit(self, slot: str, position: Position | None = None) -> int:
        self.qubits.append((slot, position))
        return len(self.qubits) - 1

    def output(self, register: Register, bits: Sequence[Signal | Store | None]) -> None:
        """Makes these bits a register's result. None stands for a bit that is never written."""
        self._outputs[register] = bits

    def apply(self, steps: Iterable[Step], origins: Iterable[IrOrigin] | None = None) -> None:
        """Notes gates or barriers, which the caller has charged for. They are read at the end."""
        self._operations.append(Gates(self.guard, steps, origins or repeat(self.origin)))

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
        self._operations.append(Collapse(self.guard, qubit, self.origin, outcome))

    def verbatim(self, make: Maker, read: Sequence[Signal] = (), results: int = 0) -> list[Signal]:
        """Notes any other instruction, and gives a free signal for each of its results."""
        signals = [self.logic.outcome(1, 0) for _ in range(results)]
        self._operations.append(Verbatim(make, read, signals))
        return signals

    def counter_names(self, counter: Counter) -> Iterator[str]:
        """Yields names for a kept loop's counter. It gets the first that nothing else has."""
        return (f"k{counter.depth or ''}{'_' * more}" for more in count())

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
        first, origin, guards = len(self._operations), self.origin, list[Signal]()
        self._modifiers += 1
        yield guards
        self._modifiers -= 1
        runs: list[list[Step]] = []
        for held in self._operations[first:]:
            assert isinstance(held, Gates)
            if guards[-1:] != [held.guard]:
                guards.append(held.guard)
                runs.append([])
            runs[-1] += held.steps
        changed = [(guard, change(steps)) for guard, steps in zip(guards, runs)]
        self.budget.charge(sum(len(steps) for _, steps in changed))
        self._operations[first:] = (
            Gates(guard, steps, repeat(origin))
            for guard, steps in changed[:: -1 if backwards else 1]
        )

    def finish(self) -> circuit.ProgramOp:
        program = circuit.ProgramOp()
        FlatBuilder(circuit.ProgramOp).write(program.block, self.instructions())
        if self._outputs:
            program.registers = ArrayAttr(StringAttr(str(each)) for each in self._outputs)
        declare_parameters(program, self.parameters)
        if self.approximation_error:
            program.attributes[APPROXIMATION_KEY] = FloatAttr(min(2, self.approximation_error), f64)
        return program

    def instructions(self) -> Iterator[Instruction]:
        """Yields the circuit's instructions one at a time, so that it is never held twice."""
        for store in self._stores:
            if any(cell.value is not store for cell in store.cells):
                store.refuse()  # some of its bits are written again
        for qubit, (slot, position) in enumerate(self.qubits):
            at = location_at(*position) if position else UNKNOWN_LOCATION
            yield ins.Declare(slot, (qubit,), origin=IrOrigin(at))
        outputs: dict[str, Signal] = {}
        stored: dict[Store, str] = {}
        for register, bits in self._outputs.items():
            for slot, bit in zip(register.slots(), bits):
                if isinstance(bit, Store):
                    if stored.setdefault(bit, register.name) != register.name:
                        bit.refuse()
                elif bit is not None:
                    outputs[slot] = bit
        names = (*self.parameters, *(slot for slot, _ in self.qubits), *map(str, self._outputs))
        taken = {name.partition("[")[0] for name in names}

        def free_names(counter: Counter) -> Iterator[str]:
            return (name for name in self.counter_names(counter) if name not in taken)

        writing = Writing(self.logic, stored, free_names, has_real_angles=self._keeping.is_eager)
        writing.find_live_bits(self._operations, outputs.values())
        self._operations.reverse()
        for _ in track(range(len(self._operations)), "reading", len(self._operations)):
            yield from writing.instructions(self._operations.pop())
        yield from writing.logic_for(list(outputs.values()))
        yield from (ins.Output(slot, (), writing.bits([bit])) for slot, bit in outputs.items())


def module_of(circuits: Sequence[circuit.ProgramOp], file: str) -> ModuleOp:
    locate(module := ModuleOp(list(circuits)), Position(file))
    return module
