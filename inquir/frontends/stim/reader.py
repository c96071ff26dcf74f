"""Turns a Stim circuit into one of ours, with its outcomes, detectors and observables as outputs.

Stim names an outcome by how far back it lies. So each place that is read across the start or the
end of a `REPEAT` becomes a variable of the loop, as does each observable that grows in it.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import stim
from xdsl.dialects.builtin import ArrayAttr, ModuleOp, StringAttr

from inquir import limits
from inquir.algebra.boolean import CONSTANTS, Operator
from inquir.dialects import circuit
from inquir.dialects.builder import FlatBuilder
from inquir.dialects.locations import IrOrigin, location_at
from inquir.dialects.modules import COORDINATES_KEY
from inquir.errors import InputError, Position, warn
from inquir.files import Source
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot
from inquir.flat.detectors import DETECTORS, OBSERVABLES
from inquir.flat.writer import Numbering, Writer
from inquir.frontends.classical.evaluator import module_of
from inquir.frontends.stim.gates import INTO_Z, steps_of
from inquir.frontends.stim.syntax import Block, Statement, parsed
from inquir.gates.angles import Angle, parameter
from inquir.gates.table import CX, S, Step, X, Y, Z, inverse

RECORD = "rec"
_PLACING = ("QUBIT_COORDS", "SHIFT_COORDS", "DETECTOR")
_HERALDS = ("HERALDED_ERASE", "HERALDED_PAULI_CHANNEL_1")
_FEEDBACK = {("CX", 0): X, ("CY", 0): Y, ("CZ", 0): Z, ("CZ", 1): Z, ("XCZ", 1): X, ("YCZ", 1): Y}
"""The Pauli of each gate whose operand at that place may be an outcome."""


def read_stim(source: Source) -> ModuleOp:
    whole, program = parsed(source), circuit.ProgramOp()
    if not whole.body:
        raise InputError("the input is empty", whole.position)
    _warn_of_losses(whole)
    reader = _Reader()
    FlatBuilder(circuit.ProgramOp).write(program.block, reader.circuit(whole))
    sizes = {RECORD: whole.measurements, DETECTORS: whole.detectors}
    sizes[OBSERVABLES] = 1 + max(reader.observables, default=-1)
    if registers := [StringAttr(f"{name}[{size}]") for name, size in sizes.items() if size]:
        program.registers = ArrayAttr(registers)
    placing = (each.instruction for each in whole.statements())
    if any(each.name in _PLACING and each.gate_args_copy() for each in placing):
        program.attributes[COORDINATES_KEY] = StringAttr("\n".join(_coordinates(whole)))
    return module_of([program], source.name)


def _is_noise(name: str) -> bool:
    gate = stim.gate_data(name)
    return name in _HERALDS or (gate.is_noisy_gate and not gate.produces_measurements)


def _warn_of_losses(whole: Block) -> None:
    noise, wide = dict[str, Position](), list[Position]()
    for instruction, position in whole.statements():
        name = instruction.name
        if _is_noise(name) or (instruction.num_measurements and any(instruction.gate_args_copy())):
            noise.setdefault(name if _is_noise(name) else f"the flips of {name}", position)
        if name in ("MPP", "SPP", "SPP_DAG") and whole.detectors:
            wide += [position for group in instruction.target_groups() if len(group) > 2]
    if noise:
        cause = f"the circuit's own noise is dropped ({', '.join(noise)})"
        warn(f"{cause}, since the machine supplies the faults", next(iter(noise.values())))
    for position in wide[:1]:
        cause = "a product of over two Paulis becomes CX gates, whose faults can lower the distance"
        warn(f"{cause}; write out the gates that suit the code", position)


def _coordinates(block: Block) -> Iterator[str]:
    """The lines of a Stim circuit that has only the coordinates of the block."""
    for part in block.body:
        if isinstance(part, Block):
            yield from (f"REPEAT {part.count} {{", *_coordinates(part), "}")
        elif (name := part.instruction.name) in _PLACING:
            numbers = [repr(each).removesuffix(".0") for each in part.instruction.gate_args_copy()]
            qubits = [f" {t.value}" for t in part.instruction.targets_copy() if t.is_qubit_target]
            yield name + f"({', '.join(numbers)})" * bool(numbers) + "".join(qubits)


class _Reader:
    def __init__(self) -> None:
        self._out = Writer(Numbering())
        self._declared: dict[int, ins.Declare] = {}
        self.observables: dict[int, int] = {}
        """The bit that each observable has come to so far."""
        self._record: dict[int, int] = {}
        """The bit at each place of the record, as the first turn of each loop sees it."""
        self._measured = self._detected = self._depth = 0
        self._turns_before: dict[str, Angle] = {RECORD: 0.0, DETECTORS: 0.0}
        """What the earlier turns of the loops around add to the index of an output."""

    def circuit(self, whole: Block) -> list[ins.Instruction]:
        self._body(whole, set())
        for index, bit in sorted(self.observables.items()):
            self._out.add(ins.Output(f"{OBSERVABLES}[{index}]", (), (bit,)))
        return [*(self._declared[index] for index in sorted(self._declared)), *self._out.code]

    def _body(self, block: Block, needed: set[int]) -> None:
        """`needed` are the places in the record that are read after it."""
        end, needed, after = self._measured + block.period, needed.copy(), list[set[int]]()
        for part in reversed(block.body):
            if isinstance(part, Block):
                needed = {place for place in needed if place < end}
                after.append({end - place for place in needed})
            end -= part.measurements
            needed.update(end - back for back in part.lookbacks)
        for part in block.body:
            self._out.origin = IrOrigin(location_at(*part.position))
            if isinstance(part, Block):
                self._loop(part, after.pop())
            else:
                self._statement(part)
                limits.GATES.enforce(len(self._out.code), part.position)

    def _loop(self, block: Block, read_after: set[int]) -> None:
        out, start, origin = self._out, self._measured, self._out.origin
        inside = {back for back in read_after if back <= block.measurements}
        backs = sorted(block.handed_on(block.looked_back | inside)) if block.period else []
        included = (s.instruction for s in block.statements())
        grown = sorted({_observable(each) for each in included if each.name[:3] == "OBS"})

        # The first turn never reads a place that only later ones fill, so any bit will do there.
        first = [*(self._record.get(start - back) for back in backs)]
        first += map(self.observables.get, grown)
        zero = out.logic(Operator.ZERO) if None in first else 0
        variables = [out.numbers.bit() for _ in first]
        entries = [ins.Yield(bits=(bit or zero,), result=v) for bit, v in zip(first, variables)]
        record = self._record
        if block.period:
            self._record = {start - back: variable for back, variable in zip(backs, variables)}
        self.observables.update(zip(grown, variables[len(backs) :]))

        outer, out.code = out.code, []
        with self._turn_of(block) as counter:
            self._body(block, {start + block.period - back for back in backs})
            last = [self._record[self._measured - back] for back in backs]
        last += map(self.observables.__getitem__, grown)
        ends = [ins.Yield(bits=(bit,), result=v) for bit, v in zip(last, variables)]
        body, out.code, out.origin = out.code, outer, origin
        if body or ends:
            out.add(ins.Loop(block.count, counter, len(ends), [*entries, *body, *ends]))

        self._record = record
        later = (each for each in zip(backs, variables) if each[0] <= block.measurements)
        self._record.update((self._measured - back, variable) for back, variable in later)
        self.observables.update(zip(grown, variables[len(backs) :]))

    @contextmanager
    def _turn_of(self, block: Block) -> Iterator[str | None]:
        """Gives the name of the counter. Afterwards the reader stands behind the last turn."""
        self._depth += 1
        counter, before = "k" if self._depth == 1 else f"k{self._depth}", self._turns_before
        steps = {RECORD: block.period, DETECTORS: block.detectors_in_turn}
        self._turns_before = {key: before[key] + steps[key] * parameter(counter) for key in steps}
        yield counter if any(steps.values()) else None
        self._turns_before, self._depth = before, self._depth - 1
        self._measured += block.measurements - block.period
        self._detected += block.detectors - block.detectors_in_turn

    def _statement(self, statement: Statement) -> None:
        instruction, position = statement
        name, gate = instruction.name, stim.gate_data(instruction.name)
        if any(target.is_sweep_bit_target for target in instruction.targets_copy()):
            cause = f"cannot read the sweep bit of this {name}; put its gate in, or leave it out"
            raise InputError(cause, position)
        if name in ("DETECTOR", "OBSERVABLE_INCLUDE"):
            self._parity(statement)
        elif name == "MPAD" or name in _HERALDS:
            for target in instruction.targets_copy():
                self._keep(self._out.logic(CONSTANTS[target.value if name == "MPAD" else 0]))
        elif not (_is_noise(name) or name in ("TICK", *_PLACING)):
            for group in instruction.target_groups():
                if gate.is_unitary and not gate.takes_pauli_targets:
                    self._gate(name, group)
                else:
                    self._along_paulis(name, group)

    def _parity(self, statement: Statement) -> None:
        instruction, out = statement.instruction, self._out
        bits = [self._record[self._measured - back] for back in statement.lookbacks]
        if len(bits) < len(instruction.targets_copy()):
            cause = "cannot read a Pauli in an observable, since no machine reports one; measure it"
            raise InputError(cause, statement.position)
        if statement.detectors:
            self._output(DETECTORS, self._detected, out.parity(bits))
            self._detected += 1
        else:
            limits.BITS.enforce(index := _observable(instruction), statement.position)
            earlier = [self.observables[index]] if index in self.observables else []
            self.observables[index] = out.parity(earlier + bits)

    def _output(self, register: str, index: int, bit: int) -> None:
        slot = counted_slot(register, self._turns_before[register] + index)
        self._out.add(ins.Output(slot, (), (bit,)))

    def _keep(self, outcome: int) -> None:
        self._output(RECORD, self._measured, outcome)
        self._record[self._measured] = outcome
        self._measured += 1

    def _qubit(self, index: int) -> int:
        if index not in self._declared:
            out = self._out
            limits.QUBITS.enforce(len(self._declared) + 1, out.origin.position)
            qubit = (out.numbers.qubit(),)
            self._declared[index] = ins.Declare(f"q[{index}]", qubit, origin=out.origin)
        return self._declared[index].qubits[0]

    def _gate(self, name: str, group: Sequence[Any]) -> None:
        read = [at for at, target in enumerate(group) if target.is_measurement_record_target]
        qubits = [self._qubit(target.value) for target in group if target.is_qubit_target]
        if any((name, at) not in _FEEDBACK for at in read):
            raise InputError(f"this {name} would change an outcome", self._out.origin.position)
        if read and qubits:
            condition = self._record[self._measured + group[read[0]].value]
            self._out.gate(_FEEDBACK[name, read[0]], (qubits[0],), condition)
        for gate, wires in () if read else steps_of(name):
            self._out.gate(gate, tuple([qubits[wire] for wire in wires]))

    def _along_paulis(self, name: str, group: Sequence[Any]) -> None:
        """A measurement, a reset or a phase. Its Pauli product is turned into Z on one qubit."""
        out, gate = self._out, stim.gate_data(name)
        paulis, is_negative = self._product(group, name[-1] if name[-1] in "XY" else "Z")
        if not paulis:
            if gate.produces_measurements:
                self._keep(out.logic(CONSTANTS[is_negative]))
            return
        *others, last = paulis
        into: list[Step] = [(INTO_Z[p], (qubit,)) for qubit, p in paulis.items() if p != "Z"]
        into += [(CX, (other, last)) for other in others]
        for step, qubits in into if gate.produces_measurements or gate.is_unitary else ():
            out.gate(step, qubits)
        if gate.is_unitary:
            out.gate(inverse(S) if is_negative != (name == "SPP_DAG") else S, (last,))
        if gate.produces_measurements:
            outcome = out.measure(last)
            self._keep(out.parity([outcome, out.logic(Operator.ONE)]) if is_negative else outcome)
        if gate.is_reset:
            out.add(ins.Reset((last,)))
        for step, qubits in reversed(into):
            out.gate(inverse(step), qubits)

    def _product(self, group: Sequence[Any], basis: str) -> tuple[dict[int, str], bool]:
        """The Pauli on each qubit, and whether the sign is minus. A qubit may stand in it twice."""
        qubits = list(dict.fromkeys(self._qubit(target.value) for target in group))
        product = stim.PauliString(len(qubits))
        for target in group:
            factor = stim.PauliString(len(qubits))
            factor[qubits.index(self._qubit(target.value))] = target.pauli_type.replace("I", basis)
            product *= -factor if target.is_inverted_result_target else factor
        if product.sign.imag:
            raise InputError("this product of Paulis is not Hermitian", self._out.origin.position)
        paulis = {qubit: "IXYZ"[pauli] for qubit, pauli in zip(qubits, product) if pauli}
        return paulis, product.sign == -1


def _observable(instruction: Any) -> int:
    return int(instruction.gate_args_copy()[0])
