"""Turns the operations that a reading has met into instructions, with the logic that they need."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from inquir.algebra.boolean import Operator
from inquir.dialects.locations import IrOrigin
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot
from inquir.flat.instructions import Instruction
from inquir.frontends.classical.counters import CannotKeep, counters_in, refuse_counters
from inquir.frontends.classical.logic import Logic, Signal
from inquir.frontends.classical.operations import (
    Carried,
    Collapse,
    Gates,
    Loop,
    Operation,
    Store,
    support,
    walk,
)
from inquir.frontends.library import BARRIER
from inquir.gates.angles import Angle, Call, Formula, parameter, substituted
from inquir.gates.table import Gate

_JUMPING = ("floor", "ceil", "sign")


class Writing:
    """A signal s becomes bit s + 1."""

    def __init__(
        self, logic: Logic, registers: Mapping[Store, str], names: Collection[str]
    ) -> None:
        """`registers` has the stores that are outputs. No counter gets one of the `names`."""
        self._logic, self._registers, self._taken = logic, registers, names
        self._written: dict[Signal, int] = {}
        self._live: set[Carried] = set()
        self._counters: dict[str, Angle] = {}
        self._used: set[str] = set()

    def find_live_bits(self, operations: Sequence[Operation], outputs: Iterable[Signal]) -> None:
        if any(type(operation) is Loop for operation in operations):
            every = list(walk(operations))
            read = [*outputs, *(signal for each in every for signal in self._read_by(each))]
            loops = [each for each in every if isinstance(each, Loop)]
            read += [loop.again for loop in loops]
            self._live = support(self._logic, read, (b for loop in loops for b in loop.carried))

    def _read_by(self, operation: Operation) -> list[Signal]:
        if isinstance(operation, Store):
            return [operation.bit] if operation in self._registers else []
        if operation.guard == 1:
            return []
        if isinstance(operation, Collapse) and operation.outcome is not None:
            return [operation.guard, self._logic.nodes[operation.outcome >> 1][1]]
        return [operation.guard]

    def instructions(self, operation: Operation) -> Iterator[Instruction]:
        read = self._read_by(operation)
        yield from self.logic_for(read)
        bits = self.bits(read)
        if isinstance(operation, Gates):
            yield from self._gates(operation, bits)
        elif isinstance(operation, Loop):
            yield from self._loop(operation, bits)
        elif isinstance(operation, Store):
            if bits:
                index = self._named(operation.index.real)
                yield ins.Output(counted_slot(self._registers[operation], index), (), bits)
        elif operation.outcome is None:
            yield ins.Reset((operation.qubit,), bits, origin=IrOrigin(operation.location))
        else:
            result = self._written[operation.outcome] = operation.outcome + 1
            yield ins.Measure((operation.qubit,), result, bits, origin=IrOrigin(operation.location))

    def bits(self, signals: Iterable[Signal]) -> tuple[int, ...]:
        return tuple([self._written[signal] for signal in signals])

    def logic_for(self, wanted: list[Signal]) -> Iterator[Instruction]:
        """The logic that the signals need and is not yet written, and no other."""
        pending, written = wanted[::-1], self._written
        while pending:
            signal = pending[-1]
            if signal in written:
                pending.pop()
                continue
            operator, inputs = self._logic.definition(signal)
            if missing := [each for each in reversed(inputs) if each not in written]:
                pending += missing
            elif operator is Operator.COPY:
                written[signal] = written[inputs[0]]
            else:
                written[signal] = signal + 1
                yield ins.Logic(operator, self.bits(inputs), signal + 1)

    def _gates(self, operation: Gates, condition: tuple[int, ...]) -> Iterator[Instruction]:
        for (gate, qubits), location in zip(operation.steps, operation.locations):
            if qubits and gate is BARRIER:
                yield ins.Barrier(tuple(dict.fromkeys(qubits)))
            elif qubits:  # a global phase has none
                if self._counters and gate.is_free:
                    gate = Gate(gate.base, tuple(map(self._named, gate.angles)), gate.controls)
                yield ins.Apply(gate, qubits, condition, origin=IrOrigin(location))

    def _named(self, angle: Angle) -> Angle:
        """The angle in the names that the counters have in the circuit."""
        if not (counters := counters_in(angle)):
            return angle
        _refuse_jumps(angle)
        try:  # Unrolling gives the proper message for a division by the counter 0, and the like.
            substituted(angle, dict.fromkeys(counters, 0.0))
            substituted(angle, {counter: float(counter.last) for counter in counters})
        except InputError:
            raise CannotKeep(counters[0]) from None
        self._used.update(counters)
        return substituted(angle, self._counters)

    def _loop(self, loop: Loop, condition: tuple[int, ...]) -> Iterator[Instruction]:
        carried, counter = [bit for bit in loop.carried if bit in self._live], loop.counter
        yield from self.logic_for([bit.first for bit in carried])
        entries = [ins.Yield((), (), self.bits([bit.first]), bit.inner + 1) for bit in carried]
        name, outside = f"k{counter.depth or ''}", len(self._written)
        while name in self._taken:
            name += "_"
        self._written |= {bit.inner: bit.inner + 1 for bit in carried}
        self._counters[counter] = parameter(name)
        body = [step for operation in loop.body for step in self.instructions(operation)]
        del self._counters[counter]
        body += self.logic_for([bit.following for bit in carried])
        if counter.turns is None:
            body += self.logic_for([loop.again])
            body.append(ins.While(self.bits([loop.again])))
        ends = [ins.Yield((), (), self.bits([bit.following]), bit.inner + 1) for bit in carried]
        while len(self._written) > outside:  # what a turn computes is gone after the loop
            self._written.popitem()
        self._written |= {bit.result: bit.inner + 1 for bit in carried}
        if parts := [*entries, *body, *ends]:
            named, origin = name if counter in self._used else None, IrOrigin(loop.location)
            yield ins.Loop(counter.turns, named, len(carried), parts, condition, origin=origin)


def _refuse_jumps(angle: Angle) -> None:
    """A formula rounds otherwise than the source's arithmetic, and these functions magnify that."""
    for atom in angle.terms if isinstance(angle, Formula) else ():
        for argument in atom.arguments if isinstance(atom, Call) else ():
            assert isinstance(atom, Call)
            (refuse_counters if atom.function in _JUMPING else _refuse_jumps)(argument)
