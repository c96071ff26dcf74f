"""Proves a program by a sum over paths, which follows Toffolis and conjunctions as polynomials.

Outcomes are free variables. If the program and then the inverse of its circuit give back each input
with an amplitude that does not depend on it, the two are the same whatever the outcomes.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import lru_cache, reduce
from itertools import zip_longest
from math import pi

from inquir.algebra.boolean import TooComplexError
from inquir.algebra.polynomials import (
    ONE,
    POLYNOMIALS,
    ZERO,
    Polynomial,
    times,
    variable,
    variables,
)
from inquir.analysis.equivalence.path_sums import PathSum
from inquir.analysis.equivalence.proof import NoProofError, within_a_turn
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.angles import Angle
from inquir.gates.paulis import as_rotations
from inquir.gates.synthesis import to_controlled, to_elementary
from inquir.gates.table import CX, SWAP, Gate, H, Step, inverse
from inquir.simulation.recording import outputs_in
from inquir.support.progress import track

_TERMS_PER_ACTION = 300
_TERMS_AT_LEAST = 1_000_000
_WIDE = 5
"""A gate on so many qubits may be spelled with ancillas, in ways that cannot be foreseen."""


def prove(program: list[Instruction], circuit: list[Instruction], slots: Sequence[str]) -> float:
    """Raises `NoProofError` unless the sum reduces to the identity. Gives what it has rounded."""
    budget = _TERMS_AT_LEAST + _TERMS_PER_ACTION * (len(program) + len(circuit))
    try:
        return _reduced(_Run(slots, budget, program), circuit)
    except (NoProofError, TooComplexError):
        # A correction may have been left out before a measurement.
        if not (run := _Run(slots, budget, program)).drop_corrections():
            raise
        return _reduced(run, circuit)


def _reduced(run: "_Run", circuit: list[Instruction]) -> float:
    run.undo(circuit)
    run.paths.reduce()
    run.trace_out()
    while run.paths.expand_generic():
        run.paths.reduce()
    run.paths.settle_outcomes(run.outcomes)
    if any(run.paths.wires.values()):
        raise NoProofError("the inverse of the circuit does not give the input back")
    if any(map(run.paths.has_phase_in, run.inputs.values())):
        raise NoProofError("a phase depends on the input")
    return run.paths.rounding.total


@lru_cache(maxsize=1 << 12)
def _steps(gate: Gate) -> list[Step]:
    """The gate in simpler ones. Controlled phases are split as in a program, so angles cancel."""
    return [
        step
        for part, wires in to_controlled(gate, tuple(range(gate.width)))
        for step in (
            to_elementary(part, wires) if part.angles and len(wires) < _WIDE else [(part, wires)]
        )
    ]


class _Run:
    """The sum over the paths of a program, to which `undo` appends the inverse of a circuit."""

    def __init__(self, slots: Sequence[str], budget: int, program: list[Instruction]) -> None:
        self.paths = PathSum(budget)
        self.inputs = dict(zip(slots, self.paths.numbers))
        self._bits: dict[Hashable, Polynomial] = {}
        self.outcomes: set[int] = set()
        self._coins: set[int] = set()
        """Outcomes whose qubits were freed at once."""
        self._just_measured: dict[Hashable, Polynomial] = {}
        self._kept: dict[Hashable, list[tuple[int, Polynomial]]] = defaultdict(list)
        """For each qubit, its measurements in order, less the corrections that they were owed."""
        self._freed: list[Hashable] = []
        """Most turn out to be 0 once the sum is reduced, so they are traced out only then."""
        self._first_qubits: dict[str, Hashable] = {}
        self._output_qubits: dict[str, Hashable] = {}
        self._output_bits: dict[str, Polynomial] = {}
        for action in track(program, "summing over paths", len(program)):
            self.apply(action)

    def drop_corrections(self) -> bool:
        return self.paths.drop_corrections(self._coins, self.outcomes)

    def apply(self, action: Instruction) -> None:
        qubits, result = action.qubits, action.result
        paths, values = self.paths, [self._bits[bit] for bit in action.bits]
        measured = [self._just_measured.pop(qubit, ZERO) for qubit in qubits]
        if type(action) is ins.Apply:
            self._gate(action.gate, qubits, *values)
        elif type(action) is ins.Measure:
            owed = frozenset(t for t in paths.wires[qubits[0]] if t and t <= self._coins)
            self._bits[result] = self._just_measured[qubits[0]] = self._measure(qubits[0], *values)
            bare = self._bits[result] ^ (ZERO if values else owed)
            self._kept[qubits[0]].append((len(self._bits), bare))
        elif type(action) is ins.Logic:
            self._bits[result] = action.operator.apply(POLYNOMIALS, values)
        elif type(action) is ins.Init:
            paths.set_wire(qubits[0], variable(self.inputs[action.slot]) if action.slot else ZERO)
            self._first_qubits[action.slot or ""] = qubits[0]
        elif type(action) is ins.Pair:
            both = variable(paths.path_variable())
            for qubit in qubits:
                paths.set_wire(qubit, both)
        elif type(action) is ins.Free:
            self._coins.update(*measured[0])
            if measured[0]:
                self._kept[qubits[0]].pop()
            if self.outcomes.issuperset(variables(paths.wires[qubits[0]])):
                paths.set_wire(qubits[0], ZERO)
            else:
                self._freed.append(qubits[0])
        elif type(action) is ins.Output and qubits:
            self._output_qubits[action.slot] = qubits[0]
        elif type(action) is ins.Output:
            self._output_bits[action.slot] = values[0]

    def trace_out(self) -> None:
        self.outcomes -= self.paths.summed
        for qubit in self._freed:
            self._measure(qubit)
            self.paths.set_wire(qubit, ZERO)
        self.paths.reduce()

    def _measure(self, qubit: Hashable, condition: Polynomial = ONE) -> Polynomial:
        paths = self.paths
        if self.outcomes.issuperset(variables(value := times(condition, paths.wires[qubit]))):
            return value
        self.outcomes.add(outcome := next(paths.numbers))
        # Only the paths on which the qubit has that value survive a sum over this variable.
        paths.add_phase(1, times(variable(paths.path_variable()), value ^ variable(outcome)))
        if condition == ONE:
            paths.set_wire(qubit, variable(outcome))
        paths.reduce_linear()
        paths.absorb(outcome)
        return variable(outcome)

    def _gate(self, gate: Gate, qubits: Sequence[Hashable], condition: Polynomial = ONE) -> None:
        """Applies a gate, up to a phase that depends on the condition alone."""
        paths = self.paths
        for part, wires in _steps(gate):
            *others, target = (qubits[wire] for wire in wires)
            if part == SWAP:
                for pair in ((others[0], target), (target, others[0]), (others[0], target)):
                    self._gate(CX, pair, condition)
            elif part.base == "x":
                active = reduce(times, [paths.wires[qubit] for qubit in others], condition)
                self._flip(target, active, plain=len(others) < 2)
            elif part == H and condition == ONE:
                self._hadamard(target)
            else:
                for axis, angle in as_rotations(part._replace(controls=0)):
                    self._rotate(axis, angle, others, target, condition)
        paths.reduce_linear()

    def _flip(self, target: Hashable, where: Polynomial, *, plain: bool) -> None:
        """Flips the target where a function of the path is 1.

        A Toffoli gets a variable for its result, so that products do not pile up in a wire.
        """
        if plain:
            self.paths.set_wire(target, self.paths.wires[target] ^ where)
        else:
            self._hadamard(target)
            self.paths.add_phase(1, times(self.paths.wires[target], where))
            self._hadamard(target)

    def _hadamard(self, qubit: Hashable) -> None:
        new = variable(self.paths.path_variable())
        self.paths.add_phase(1, times(new, self.paths.wires[qubit]))
        self.paths.set_wire(qubit, new)

    def _rotate(
        self,
        axis: str,
        angle: Angle,
        controls: list[Hashable],
        target: Hashable,
        condition: Polynomial,
    ) -> None:
        paths = self.paths
        if axis == "Y":
            paths.add_phase(-0.5, paths.wires[target])
        if axis != "Z":
            self._hadamard(target)
        where = reduce(times, [paths.wires[qubit] for qubit in (*controls, target)], condition)
        paths.add_phase(within_a_turn(angle) / pi, where)
        if axis != "Z":
            self._hadamard(target)
        if axis == "Y":
            paths.add_phase(0.5, paths.wires[target])

    def undo(self, circuit: list[Instruction]) -> None:
        """Runs the circuit backwards on the outputs, and takes the inputs off: all should be 0.

        A measurement is taken as a CX onto a wire of its own, which is its output bit.
        """
        paths, measured = self.paths, defaultdict[int, list[Hashable]](list)
        paths.middle = next(paths.numbers)
        bits: dict[Hashable, Polynomial] = {}
        records: list[Hashable] = []
        for action in circuit:
            match action:
                case ins.Measure((qubit,), result):
                    bits[result] = variable(len(records))
                    measured[qubit].append(("bit", result))
                    records.append(("bit", result))
                case ins.Logic(operator, operands, result):
                    bits[result] = operator.apply(POLYNOMIALS, [bits[bit] for bit in operands])
                case ins.Init(_, (qubit,), str(slot)):
                    paths.set_wire(("input", qubit), variable(self.inputs[slot]))
                case ins.Output(slot, (qubit,)):
                    paths.set_wire(("qubit", qubit), paths.wires[self._output_qubits[slot]])
                    paths.set_wire(self._output_qubits[slot], ZERO)

        def value(bit: Hashable) -> Polynomial:
            total = ZERO
            for term in bits[bit]:
                total ^= reduce(times, [paths.wires[records[n]] for n in term], ONE)
            return total

        written = outputs_in(circuit, quantum=False)
        slot_of = {("bit", bit): slot for slot, bit in written.items()}
        for slot, qubit in outputs_in(circuit, quantum=True).items():
            for record, guess in zip_longest(measured[qubit], self._outcomes_of(slot)):
                if record in slot_of:
                    paths.set_wire(record, self._output_bits[slot_of[record]])
                elif record is not None and guess is not None:
                    paths.set_wire(record, guess)
                elif record is not None:
                    raise NoProofError(f"a hidden outcome of {slot} has no partner")
        for slot, got in self._output_bits.items():
            if got != (value(written[slot]) if slot in written else ZERO):
                raise NoProofError(f"{slot} is not the same function of the outcomes")
        self._unmeasure([paths.wires[record] for record in records])
        for action in track(circuit[::-1], "undoing the circuit", len(circuit)):
            wires = [("qubit", qubit) for qubit in action.qubits]
            if type(action) is ins.Apply:
                for part, on in reversed(_steps(action.gate)):
                    for n in on if len(on) >= _WIDE else ():
                        paths.make_plain(wires[n], self.inputs.values())
                    self._gate(inverse(part), [wires[n] for n in on], *map(value, action.bits))
                    if len(on) >= _WIDE:
                        paths.reduce(most_growth=_WIDE)
            elif type(action) is ins.Measure:
                self._gate(CX, [*wires, ("bit", action.result)], *map(value, action.bits))
            elif type(action) is ins.Init:
                self._gate(CX, [given := ("input", action.qubits[0]), *wires])
                paths.set_wire(given, ZERO)

    def _outcomes_of(self, slot: str) -> list[Polynomial]:
        """A guess at the outcomes of a qubit, for those that the circuit does not output.

        Any guess is safe: if the two agree with these as further outputs, they agree without.
        """
        ends = {self._first_qubits[slot], self._output_qubits[slot]}
        return [value for _, value in sorted(each for qubit in ends for each in self._kept[qubit])]

    def _unmeasure(self, outputs: list[Polynomial]) -> None:
        """Sums over outcomes that the output bits and the other outcomes determine.

        That makes the bits coherent, and measuring them gives the program back.
        """
        basis: dict[int, Polynomial] = {}
        for output in outputs:
            if any(len(term) > 1 for term in output):
                raise NoProofError("an output bit is not an xor of outcomes")
            for pivot, row in basis.items():
                if variable(pivot) <= output:
                    output ^= row
            if outcomes := variables(output):
                basis[max(outcomes, key=lambda n: (n not in self._coins, n))] = output
        self.paths.summed.update(basis)
