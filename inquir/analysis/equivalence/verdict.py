"""The equivalence check as a whole: it tries the proofs, and then ever weaker samples."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial

from inquir.analysis.equivalence import distances, dropped, rotations, stabilizers, stepping_stone
from inquir.analysis.equivalence.ensembles import Pairing, interface_fault
from inquir.analysis.equivalence.proof import NEGLIGIBLE, TOLERANCE, Answer, NoProofError, Verdict
from inquir.analysis.equivalence.simulated import Simulations
from inquir.analysis.safety.verdict import check_program
from inquir.dialects import circuit
from inquir.errors import InputError, LimitError, require_seed, require_tolerance
from inquir.runtime.execution import Execution
from inquir.runtime.instructions import Init, Output, Program
from inquir.runtime.schedules import Traffic
from inquir.simulation.actions import Action, Recorder, circuit_actions, program_slots
from inquir.simulation.clifford import all_clifford

_ALL_OUTCOMES, _ALL_INPUTS = "state vector, all outcomes", "state vector, all inputs"
_CLIFFORD_DISTANCE = 0.75
"""Two Clifford channels that differ are further apart than this."""


@dataclass(frozen=True)
class Equivalence:
    verdict: Verdict
    method: str
    evidence: str
    """What was compared, or where the two differ, or why neither could be told."""
    proved: bool = False
    """Whether the two are the same on all inputs and outcomes, and not only on a sample."""

    def as_dict(self) -> dict[str, str | bool]:
        return asdict(self)

    def __str__(self) -> str:
        strength = (", proved" if self.proved else ", sampled") if self.verdict == "same" else ""
        return f"{self.verdict}{strength} ({self.method}): {self.evidence}"


def unsafe(cause: object) -> Equivalence:
    return Equivalence("different", "safety check", f"the program is unsafe: {cause}")


def verify_program(
    source: circuit.ProgramOp,
    program: Program,
    seed: int = 0,
    *,
    tolerance: float = 0,
    only: str | None = None,
) -> Equivalence:
    """`only` names one of `METHODS`, to test it alone."""
    require_seed(seed)
    require_tolerance(tolerance)
    safety = check_program(program)
    if safety.errors:
        return unsafe(safety.errors[0])
    case = _Case(source, program, seed)
    if (cause := case.interface_mismatch()) is not None:
        return Equivalence("different", "inputs and outputs", cause)
    if tolerance:
        result = _within(case, tolerance)
    else:
        result = _first_answer(case, [only] if only else list(METHODS))
    if result.verdict == "same" and safety.verdict != "safe":
        return Equivalence(
            "unknown", result.method, f"the runs agree, but of safety: {safety.method}"
        )
    if result.verdict == "same" and Traffic(program).order_matters:
        cause = "the runs agree in one order of processes, but the program has races"
        return Equivalence("unknown", result.method, cause)
    return result


def _within(case: "_Case", tolerance: float) -> Equivalence:
    """The exact methods come last, since most differences that they find may be small enough."""
    hinted, error = case.without_dropped_rotations()
    if 0 < error <= tolerance + NEGLIGIBLE:
        result = _first_answer(hinted, list(METHODS))
        if result.verdict == "same":
            within = f"within {error:.3g} in operator norm, for the dropped rotations"
            return replace(result, evidence=f"{within}; apart from those, {result.evidence}")
    approximate: dict[str, Callable[[], Answer]] = {
        "Pauli rotations": partial(case.small_rotations, tolerance),
        _ALL_INPUTS: lambda: distances.on_all_inputs(case.pairing, tolerance),
        "state vector, sampled": lambda: distances.on_a_sample(case.pairing, tolerance, case.seed),
    }
    obstacle = None
    for method, attempt in approximate.items():
        try:
            verdict, evidence, proved = attempt()
            return Equivalence(verdict, method, evidence, proved)
        except (NoProofError, LimitError) as cause:
            obstacle = obstacle or f"{method}: {cause}"
    exact = _first_answer(case, list(METHODS))
    is_large = exact.method == "stabilizer channels" and tolerance < _CLIFFORD_DISTANCE
    if exact.verdict == "same" or is_large:
        return exact
    return Equivalence("unknown", "none fits", f"no bound within the tolerance ({obstacle})")


def _first_answer(case: "_Case", methods: list[str]) -> Equivalence:
    doubt, obstacles = None, []
    for method in methods:
        try:
            verdict, evidence, proved = METHODS[method](case)
        except (NoProofError, LimitError) as error:
            obstacles.append(f"{method}: {error}")
            continue
        result = Equivalence(verdict, method, evidence, proved)
        if (verdict, method) == ("same", _ALL_OUTCOMES) and _ALL_INPUTS in methods:
            # The proof takes far longer than this sample, so it is tried only once that agrees.
            stronger = _first_answer(case, [_ALL_INPUTS])
            return result if stronger.verdict == "unknown" else stronger
        if verdict == "unknown":
            doubt = doubt or result
        elif verdict == "different" or doubt is None:  # a weaker sample does not lift a doubt
            return result
    cause = f"no proof ({obstacles[0]}), and too large to simulate" if obstacles else ""
    return doubt or Equivalence("unknown", "none fits", cause)


class _Case:
    def __init__(self, source: circuit.ProgramOp, program: Program, seed: int) -> None:
        self._program, self.seed = program, seed
        self._starts = program_slots(program, Init, quantum=True)
        self._ends = program_slots(program, Output, quantum=True)
        self._bits = program_slots(program, Output, quantum=False)
        self._circuit = circuit_actions(source, self._starts | self._ends)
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
        self._recorder = Recorder()
        execution = Execution(program, self._recorder)
        self._is_straight = execution.run() is None
        if self._is_straight:
            self._recorder.drop_leftovers(execution)
        self._actions = self._omitted + self._recorder.actions

    def interface_mismatch(self) -> str | None:
        for slot in sorted((self._starts | self._ends).difference(self._qubits)):
            return f"the circuit has no qubit {slot}"
        for slot in sorted(self._starts ^ self._ends):
            return f"the program lacks 'init({slot})' or 'output {slot}'"
        for slot in sorted({a.slot for a in self._circuit if a.kind == "bit"} - self._bits):
            return f"the program lacks 'output {slot}'"
        return (
            interface_fault(self._recorder.interface, self._starts) if self._is_straight else None
        )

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

    def without_dropped_rotations(self) -> tuple["_Case", float]:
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
        actions = self._actions if self._is_straight else None
        return Pairing(self._circuit, self._program, actions, self._omitted)

    @cached_property
    def simulations(self) -> Simulations:
        return Simulations(self.pairing, self._actions, self.seed)


METHODS: dict[str, Callable[[_Case], Answer]] = {
    "Pauli rotations": partial(_Case.symbolically, prove=rotations.prove),
    "stabilizer channels": _Case.stabilizer_channels,
    "sum over paths": partial(_Case.symbolically, prove=stepping_stone.prove),
    _ALL_OUTCOMES: lambda case: case.simulations.all_outcomes(),
    _ALL_INPUTS: lambda case: case.simulations.all_inputs(),
    "stabilizer tableau, sampled": _Case.tableau,
    "state vector, sampled": lambda case: case.simulations.dense(),
    "sparse state, sampled": lambda case: case.simulations.sparse(),
    "large state vector, sampled": lambda case: case.simulations.large_dense(),
}
"""In the order in which they are tried."""
