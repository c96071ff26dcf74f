"""Proves a program by a sum over paths, which follows Toffolis and conjunctions as polynomials.

Outcomes are free variables. If the program and then the inverse of its circuit give back each input
with an amplitude that does not depend on it, the two are the same whatever the outcomes.
"""

from collections.abc import Hashable, Sequence
from functools import lru_cache, reduce
from math import pi

from inquir.algebra.polynomials import ONE, POLYNOMIALS, UNIT, ZERO, Polynomial, times, variable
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


def prove(program: list[Instruction], circuit: list[Instruction], slots: Sequence[str]) -> float:
    """Raises `NoProofError` unless the sum reduces to the identity. Gives what it has rounded."""
    run = _Run(slots, _TERMS_AT_LEAST + _TERMS_PER_ACTION * (len(program) + len(circuit)))
    for action in track(program, "summing over paths", len(program)):
        run.apply(action)
    middle = next(run.paths.numbers)
    wanted = run.undo(circuit)
    run.paths.reduce(middle)
    run.paths.settle_outcomes(run.outcomes)
    if any(value != wanted.get(wire, ZERO) for wire, value in run.paths.wires.items()):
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
        for step in (to_elementary(part, wires) if part.angles else [(part, wires)])
    ]


class _Run:
    def __init__(self, slots: Sequence[str], budget: int) -> None:
        self.paths = PathSum(budget)
        self.inputs = dict(zip(slots, self.paths.numbers))
        self._bits: dict[Hashable, Polynomial] = {}
        self.outcomes: set[int] = set()
        self._coins: set[int] = set()
        """Outcomes whose qubits were freed at once."""
        self._just_measured: dict[Hashable, Polynomial] = {}
        self._output_qubits: dict[str, Hashable] = {}
        self._output_bits: dict[str, Polynomial] = {}

    def apply(self, action: Instruction) -> None:
        qubits, result = action.qubits, action.result
        paths, values = self.paths, [self._bits[bit] for bit in action.bits]
        measured = [self._just_measured.pop(qubit, ZERO) for qubit in qubits]
        if type(action) is ins.Apply:
            self._gate(action.gate, qubits, *values)
        elif type(action) is ins.Measure:
            if values:
                raise NoProofError("a measurement has a condition")
            self._bits[result] = self._just_measured[qubits[0]] = self._measure(qubits[0])
        elif type(action) is ins.Logic:
            self._bits[result] = action.operator.apply(POLYNOMIALS, values)
        elif type(action) is ins.Init:
            paths.set_wire(qubits[0], variable(self.inputs[action.slot]) if action.slot else ZERO)
        elif type(action) is ins.Pair:
            both = variable(paths.path_variable())
            for qubit in qubits:
                paths.set_wire(qubit, both)
        elif type(action) is ins.Free:
            self._coins.update(*measured[0])
            self._measure(qubits[0])
            paths.set_wire(qubits[0], ZERO)
        elif type(action) is ins.Output and qubits:
            self._output_qubits[action.slot] = qubits[0]
        elif type(action) is ins.Output:
            self._output_bits[action.slot] = values[0]

    def _measure(self, qubit: Hashable) -> Polynomial:
        paths = self.paths
        if not self.outcomes.issuperset(UNIT.union(*paths.wires[qubit])):
            self.outcomes.add(outcome := next(paths.numbers))
            # Only the paths on which the qubit has that value survive a sum over this variable.
            test = paths.path_variable()
            paths.add_phase(1, times(variable(test), paths.wires[qubit] ^ variable(outcome)))
            paths.set_wire(qubit, variable(outcome))
            paths.reduce_linear()
            paths.absorb(outcome)
        return paths.wires[qubit]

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

    def undo(self, circuit: list[Instruction]) -> dict[Hashable, Polynomial]:
        """Run the circuit backwards on the outputs. Returns what each wire should then hold.

        A measurement is taken as a CX onto a wire of its own, which is its output bit.
        """
        paths, wanted = self.paths, dict[Hashable, Polynomial]()
        bits: dict[Hashable, Polynomial] = {}
        records: list[Hashable] = []
        for action in circuit:
            match action:
                case ins.Measure(_, result, condition):
                    if condition:
                        raise NoProofError("a measurement has a condition")
                    bits[result], wanted["bit", result] = variable(len(records)), ZERO
                    records.append(("bit", result))
                case ins.Logic(operator, operands, result):
                    bits[result] = operator.apply(POLYNOMIALS, [bits[bit] for bit in operands])
                case ins.Init(_, (qubit,), str(slot)):
                    wanted["qubit", qubit] = variable(self.inputs[slot])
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
        for record in records:
            if record not in slot_of:
                raise NoProofError("the circuit has a reset or an outcome that is not output")
            paths.set_wire(record, self._output_bits[slot_of[record]])
        for slot, got in self._output_bits.items():
            if got != (value(written[slot]) if slot in written else ZERO):
                raise NoProofError(f"{slot} is not the same function of the outcomes")
        self._unmeasure([paths.wires[record] for record in records])
        for action in track(circuit[::-1], "undoing the circuit", len(circuit)):
            wires = [("qubit", qubit) for qubit in action.qubits]
            if type(action) is ins.Apply:
                for part, on in reversed(_steps(action.gate)):
                    self._gate(inverse(part), [wires[n] for n in on], *map(value, action.bits))
            elif type(action) is ins.Measure:
                self._gate(CX, [*wires, ("bit", action.result)])
        return wanted

    def _unmeasure(self, outputs: list[Polynomial]) -> None:
        """Sum over outcomes that the output bits and the other outcomes determine.

        That makes the bits coherent, and measuring them gives the program back.
        """
        basis: dict[int, Polynomial] = {}
        for output in outputs:
            if any(len(term) > 1 for term in output):
                raise NoProofError("an output bit is not an xor of outcomes")
            for pivot, row in basis.items():
                if variable(pivot) <= output:
                    output ^= row
            if outcomes := UNIT.union(*output):
                basis[max(outcomes, key=lambda n: (n not in self._coins, n))] = output
        self.paths.summed.update(basis)
