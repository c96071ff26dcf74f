"""Turns the operations that a reading has met into instructions, with the logic that they need."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from inquir.algebra.boolean import Operator
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot
from inquir.flat.instructions import Instruction
from inquir.frontends.classical.counters import CannotKeep, Counter, counters_in, refuse_counters
from inquir.frontends.classical.logic import Logic, Signal
from inquir.frontends.classical.operations import (
    Carried,
    Collapse,
    Gates,
    Loop,
    Operation,
    Store,
    Verbatim,
    support,
    walk,
)
from inquir.frontends.library import BARRIER
from inquir.gates.angles import Angle, Call, Formula, parameter, substituted
from inquir.gates.table import Gate

_JUMPING = ("floor", "ceil", "sign")


class Writing:
    """Writes the operations of one circuit in order. A signal s becomes bit s + 1."""

    def __init__(
        self,
        logic: Logic,
        registers: Mapping[Store, str],
        names_for: Callable[[Counter], Iterable[str]],
        *,
        has_real_angles: bool,
    ) -> None:
        """`registers` has the stores that are outputs, and `names_for` a counter's free names."""
        self._logic, self._registers, self._names_for = logic, registers, names_for
        self._has_real_angles = has_real_angles
        self._written: dict[Signal, int] = {}
        self._live: set[Carried] = set()
        self._counters: dict[str, Angle] = {}
        self._used: set[str] = set()

    def find_live_bits(self, operations: Sequence[Operation], outputs: Iterable[Signal]) -> None:
        """Finds the carried bits that anything reads, since loops are written without the rest."""
        if any(type(operation) is Loop for operation in operations):
            every = list(walk(operations))
            read = [*outputs, *(signal for each in every for signal in self._read_by(each))]
            loops = [each for each in every if isinstance(each, Loop)]
            read += [loop.again for loop in loops]
            self._live = support(self._logic, read, (b for loop in loops for b in loop.carried))

    def _read_by(self, operation: Operation) -> list[Signal]:
        if isinstance(operation, Store):
            return [operation.bit] if operation in self._registers else []
        if isinstance(operation, Verbatim):
            return list(operation.read)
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
        elif isinstance(operation, Verbatim):
            self._written |= {signal: signal + 1 for signal in operation.results}
            yield operation.make(bits, self.bits(operation.results), self._named)
        elif operation.outcome is None:
            yield ins.Reset((operation.qubit,), bits, origin=operation.origin)
        else:
            result = self._written[operation.outcome] = operation.outcome + 1
            yield ins.Measure((operation.qubit,), result, bits, origin=operation.origin)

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
        for (gate, qubits), origin in zip(operation.steps, operation.origins):
            if qubits and gate is BARRIER:
                yield ins.Barrier(tuple(dict.fromkeys(qubits)), origin=origin)
            elif qubits:  # a global phase has none
                if self._counters and gate.is_free:
                    gate = Gate(gate.base, tuple(map(self._named, gate.angles)), gate.controls)
                yield ins.Apply(gate, qubits, condition, origin=origin)

    def _named(self, angle: Angle) -> Angle:
        """The angle in the names that the counters have in the circuit."""
        if not (counters := counters_in(angle)):
            return angle
        if not self._has_real_angles:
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
        around, outside = list(self._counters.values()), len(self._written)
        name = next(name for name in self._names_for(counter) if parameter(name) not in around)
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
            named = name if counter in self._used else None
            yield ins.Loop(counter.turns, named, len(carried), parts, condition, origin=loop.origin)


def _refuse_jumps(angle: Angle) -> None:
    """Has a loop unrolled if its counter stands in `floor`, `ceil` or `sign`.

    A formula rounds otherwise than the source's arithmetic, and these functions magnify that.
    """
    for atom in angle.terms if isinstance(angle, Formula) else ():
        for argument in atom.arguments if isinstance(atom, Call) else ():
            assert isinstance(atom, Call)
            (refuse_counters if atom.function in _JUMPING else _refuse_jumps)(argument)
