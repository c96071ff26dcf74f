"""A circuit and a program, in the forms that the methods of comparing them need."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property, partial

from inquir.algebra.boolean import TooComplexError
from inquir.analysis.equivalence import dropped, rotations, stabilizers, stepping_stone
from inquir.analysis.equivalence.ensembles import Pairing, interface_fault
from inquir.analysis.equivalence.isolation import Isolated, isolated
from inquir.analysis.equivalence.places import places
from inquir.analysis.equivalence.proof import TOLERANCE, Answer, NoProofError, Place
from inquir.analysis.equivalence.simulated import Simulations
from inquir.analysis.equivalence.witnesses import Witness, witness
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Init, Instruction, Output
from inquir.gates.angles import in_order, parameters_of
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution
from inquir.runtime.program import Program
from inquir.simulation.clifford import all_clifford
from inquir.simulation.recording import Recorder, outputs_in, program_slots

_CLEAR_GAP = 1e-6
"""By so much more than rounding can explain, two means must differ to show a fault."""
_NARROW = 12
"""Up to so many qubits, a simulation is quick, and it can name an input."""


class Case:
    """One comparison. Each method that gives an `Answer` is one way to decide it.

    Both sides are taken as straight lists of *actions* (see `simulation.recording`). A program with
    a branch that allocates or communicates has no such list, and can only be simulated.
    """

    def __init__(
        self,
        source: Callable[[set[str]], list[Instruction]],
        program: Program,
        seed: int,
        values: Mapping[str, float] | None = None,
        *,
        is_recorded: bool = False,
    ) -> None:
        """`source` gives the circuit's actions, with at least the named qubits among its inputs.

        `values` are for the free parameters. A program that `is_recorded` is one list of actions.
        """
        if values:
            program = program.with_gates(lambda gate: gate.bound(values))
        self._program, self.seed = program, seed
        self._witnesses: dict[float, Witness | None] = {}
        self._starts = program_slots(program, Init, quantum=True)
        self._ends = program_slots(program, Output, quantum=True)
        self._bits = program_slots(program, Output, quantum=False)
        self._circuit = source(self._starts | self._ends)
        if values:
            self._circuit = [
                step.changed(gate=step.gate.bound(values)) if step.gate else step
                for step in self._circuit
            ]
        self._gates = {step.gate for step in self._circuit if step.gate}
        used = parameters_of(angle for gate in self._gates for angle in gate.angles)
        self.parameters = in_order(used.union(program.free_parameters))
        self.parameters_bound_only_in_program = in_order(used.difference(program.parameters))
        self._qubits = sorted(outputs_in(self._circuit, quantum=True))
        # A qubit that the program does not name stays as it is. One that it only outputs is made
        # anew, so that its input is thrown away. Negative numbers keep them apart from its own.
        self._omitted: list[Instruction] = []
        for index, slot in enumerate(sorted(set(self._qubits) - self._starts)):
            end = ins.Free((~index,)) if slot in self._ends else ins.Output(slot, (~index,))
            self._omitted += ins.Init(Pool(0), (~index,), slot), end
        self._recorder, self._is_straight = Recorder(program), True
        if not is_recorded:
            execution = Execution(program, self._recorder)
            self._is_straight = execution.run() is None
            if self._is_straight:
                self._recorder.drop_leftovers(execution)
        self._actions = self._omitted + (program.code[0] if is_recorded else self._recorder.steps)

    def interface_mismatch(self) -> str | None:
        """How the names of their inputs and outputs differ, if they do."""
        for slot in sorted((self._starts | self._ends).difference(self._qubits)):
            return f"the circuit has no qubit {slot}"
        # Only feedback, such as a reset, lets a circuit do without the input of a qubit.
        can_forget = any(type(action) is ins.Apply and action.bits for action in self._circuit)
        for slot in sorted(self._starts - self._ends if can_forget else self._starts ^ self._ends):
            return f"the program lacks 'init({slot})' or 'output {slot}'"
        for slot in sorted(outputs_in(self._circuit, quantum=False).keys() - self._bits):
            return f"the program lacks 'output {slot}'"
        if not self._is_straight:
            return None
        return interface_fault(self._recorder.interface, self._program)

    def _straight_actions(self) -> list[Instruction]:
        if not self._is_straight:
            raise NoProofError("the program has a branch that allocates or communicates")
        return self._actions

    def symbolically(
        self, prove: Callable[[list[Instruction], list[Instruction], Sequence[str]], float]
    ) -> Answer:
        rounding = prove(self._straight_actions(), self._circuit, self._qubits)
        evidence = f"every input and outcome; angles within {TOLERANCE:.0e} in all"
        return Answer("same", evidence, True, rounding)

    def without_dropped_rotations(self) -> tuple["Case", float]:
        """The case whose circuit lacks what the program says it dropped, and the error of that."""
        twin, error = self, 0.0
        if numbers := set(self._program.dropped_rotations):
            twin = copy(self)
            twin._witnesses = {}
            for cached in ("_isolated", "pairing", "simulations"):
                vars(twin).pop(cached, None)
            twin._circuit, error = dropped.without(self._circuit, numbers)
        return twin, error

    def small_rotations(self, tolerance: float) -> Answer:
        """Proves the two close, if all that fails to cancel is rotations by small angles."""
        sides = self._straight_actions(), self._circuit
        error = rotations.error_bound(*sides, self._qubits, tolerance)
        return Answer("same", f"every input and outcome, within {error:.3g} in operator norm", True)

    @cached_property
    def _isolated(self) -> Isolated | None:
        if not self.parameters:
            with suppress(NoProofError, TooComplexError):
                return isolated(self._straight_actions(), self._circuit, self._qubits)
        return None

    def _witness(self, tolerance: float) -> Witness | None:
        """An observable whose two means are too far apart for the tolerance, if one is found."""
        if tolerance not in self._witnesses:
            self._witnesses[tolerance] = None
            with suppress(NoProofError, TooComplexError):
                if fault := self._isolated:
                    least = 2 * (tolerance + fault.rounding) + _CLEAR_GAP
                    self._witnesses[tolerance] = witness(fault, self._circuit, least)
        return self._witnesses[tolerance]

    def what_is_left(self, tolerance: float = 0) -> Answer:
        """Shows that the two are further apart than a tolerance, in operator norm."""
        if (found := self._witness(tolerance)) is None:
            raise NoProofError("no output was found that shows a fault")
        off = f"is off by {found.gap:.2g} or more"
        return Answer("different", f"on some input, the mean of {found.observable} {off}")

    def pauli_rotations(self) -> Answer:
        def is_refuted() -> bool:
            return self.is_wide and self._witness(0) is not None

        return self.symbolically(partial(rotations.prove, is_refuted=is_refuted))

    def sum_over_paths(self) -> Answer:
        if self._witnesses.get(0):
            raise NoProofError("an output has shown a fault")
        return self.symbolically(stepping_stone.prove)

    def places(self, *, is_wrong: bool) -> list[Place]:
        """Where the fault is. Unless there is known to be one, only a single slip is named."""
        if (fault := self._isolated) is None or not (is_wrong or fault.is_one_slip):
            return []
        return places(fault, self._actions, self._circuit)

    @property
    def is_wide(self) -> bool:
        return len(self._qubits) > _NARROW

    def _require_clifford(self) -> None:
        if not all_clifford(self._program.gates | self._gates):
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
        evidence = "every input and every outcome; wrong with a chance below 2^-63"
        return Answer("same", evidence, True, 0)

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
