"""A circuit and a program, in the forms that the methods of comparing them need."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from functools import cached_property

from inquir.analysis.equivalence import dropped, rotations, stabilizers
from inquir.analysis.equivalence.ensembles import Pairing, interface_fault
from inquir.analysis.equivalence.proof import TOLERANCE, Answer, NoProofError
from inquir.analysis.equivalence.simulated import Simulations
from inquir.dialects import circuit
from inquir.errors import InputError
from inquir.gates.angles import in_order, parameters_of
from inquir.runtime.execution import Execution
from inquir.runtime.instructions import Init, Output, Program
from inquir.simulation.actions import Action, Recorder, circuit_actions, program_slots
from inquir.simulation.clifford import all_clifford


class Case:
    def __init__(
        self,
        source: circuit.ProgramOp,
        program: Program,
        seed: int,
        values: Mapping[str, float] | None = None,
    ) -> None:
        """`values` are for the free parameters."""
        if values:
            program = program.with_gates(lambda gate: gate.bound(values))
        self._program, self.seed = program, seed
        self._starts = program_slots(program, Init, quantum=True)
        self._ends = program_slots(program, Output, quantum=True)
        self._bits = program_slots(program, Output, quantum=False)
        self._circuit = circuit_actions(source, self._starts | self._ends)
        if values:
            self._circuit = [a._replace(gate=a.gate.bound(values)) for a in self._circuit]
        used = parameters_of(angle for action in self._circuit for angle in action.gate.angles)
        self.parameters = in_order(used.union(program.free_parameters))
        self.parameters_bound_only_in_program = in_order(used.difference(program.parameters))
        self._qubits = sorted(a.slot for a in self._circuit if a.kind == "new")
        # A qubit that the program does not name stays as it is.
        self._omitted = [
            action
            for slot in sorted(set(self._qubits) - self._starts - self._ends)
            for action in (
                Action("new", (slot,), slot=slot),
                Action("qubit", (slot,), slot=slot),
            )
        ]
        # One that it only outputs is made anew, so its input is thrown away.
        for slot in sorted(self._ends - self._starts):
            self._omitted += [
                Action("new", (("input", slot),), slot=slot),
                Action("drop", (("input", slot),)),
            ]
        self._recorder = Recorder()
        execution = Execution(program, self._recorder)
        self._is_straight = execution.run() is None
        if self._is_straight:
            self._recorder.drop_leftovers(execution)
        self._actions = self._omitted + self._recorder.actions

    def interface_mismatch(self) -> str | None:
        for slot in sorted((self._starts | self._ends).difference(self._qubits)):
            return f"the circuit has no qubit {slot}"
        # Only feedback, such as a reset, lets a circuit do without the input of a qubit.
        can_forget = any(action.kind == "gate" and action.bits for action in self._circuit)
        for slot in sorted(self._starts - self._ends if can_forget else self._starts ^ self._ends):
            return f"the program lacks 'init({slot})' or 'output {slot}'"
        for slot in sorted({a.slot for a in self._circuit if a.kind == "bit"} - self._bits):
            return f"the program lacks 'output {slot}'"
        if not self._is_straight:
            return None
        return interface_fault(self._recorder.interface, self._program)

    def _straight_actions(self) -> list[Action]:
        if not self._is_straight:
            raise NoProofError("the program has a branch that allocates or communicates")
        return self._actions

    def symbolically(
        self, prove: Callable[[list[Action], list[Action], Sequence[str]], None]
    ) -> Answer:
        prove(self._straight_actions(), self._circuit, self._qubits)
        return Answer(
            "same", f"every input and outcome; angles within {TOLERANCE:.0e} in all", proved=True
        )

    def without_dropped_rotations(self) -> tuple["Case", float]:
        twin, error = copy(self), 0.0
        if numbers := set(self._program.dropped_rotations):
            twin._circuit, error = dropped.without(self._circuit, numbers)
        return twin, error

    def small_rotations(self, tolerance: float) -> Answer:
        sides = self._straight_actions(), self._circuit
        error = rotations.error_bound(*sides, self._qubits, tolerance)
        return Answer("same", f"every input and outcome, within {error:.3g} in operator norm", True)

    def _require_clifford(self) -> None:
        if not all_clifford(self._program.gates | {action.gate for action in self._circuit}):
            raise NoProofError("not all gates are Clifford gates")

    def stabilizer_channels(self) -> Answer:
        self._require_clifford()
        try:
            cause = stabilizers.difference(
                self._circuit,
                self._straight_actions(),
                self._qubits,
                sorted(self._bits),
                self.seed,
            )
        except InputError as error:
            raise NoProofError(error.message) from None
        if cause is not None:
            return Answer("different", cause)
        return Answer(
            "same", "every input and every outcome; wrong with a chance below 2^-63", proved=True
        )

    def tableau(self) -> Answer:
        self._require_clifford()
        return self.simulations.tableau()

    @cached_property
    def pairing(self) -> Pairing:
        if self.parameters:
            raise NoProofError("a simulation needs values for the parameters")
        actions = self._actions if self._is_straight else None
        return Pairing(self._circuit, self._program, actions, self._omitted)

    @cached_property
    def simulations(self) -> Simulations:
        return Simulations(self.pairing, self._actions, self.seed)
