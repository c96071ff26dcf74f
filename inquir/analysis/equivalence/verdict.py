"""The equivalence check as a whole: it picks the strongest method that fits."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Literal

import numpy as np

from inquir import limits
from inquir.analysis.equivalence import ensembles, stabilizers
from inquir.analysis.equivalence.ensembles import Mismatch
from inquir.analysis.safety.verdict import check_program
from inquir.dialects import circuit
from inquir.errors import InputError, LimitError, require_seed
from inquir.runtime.execution import Execution
from inquir.runtime.instructions import Kind, Program
from inquir.runtime.schedules import Traffic
from inquir.simulation.actions import Recorder, circuit_actions, program_slots
from inquir.simulation.clifford import all_clifford, one_qubit_cliffords
from inquir.simulation.dense import DenseState
from inquir.simulation.ordering import reordered
from inquir.simulation.sparse import SparseState
from inquir.simulation.state import State
from inquir.simulation.tableau import TableauState

# Budgets count amplitudes touched; a billion takes some seconds.
_EXHAUSTIVE_BUDGET = 2.5e9
_SAMPLED_BUDGET = 1e10
_SHOTS = 32
_SAMPLED = f"a fault that shows on half of the outcomes escapes with a chance of 2^-{_SHOTS}"
_SPARSE_TERMS = (4, 32, 256)
_TABLEAU_INPUTS = 8


@dataclass(frozen=True)
class Equivalence:
    verdict: Literal["same", "different", "unknown"]
    method: str
    evidence: str
    """What was compared, or where the two differ, or why neither could be told."""

    def as_dict(self) -> dict[str, str]:
        return asdict(self)

    def __str__(self) -> str:
        return f"{self.verdict} ({self.method}): {self.evidence}"


def verify_program(source: circuit.ProgramOp, program: Program, seed: int = 0) -> Equivalence:
    require_seed(seed)
    safety = check_program(program)
    if safety.errors:
        return Equivalence(
            "different", "safety check", f"the program is unsafe: {safety.errors[0]}"
        )
    comparison = _Comparison(source, program, seed)
    if (cause := comparison.interface_mismatch()) is not None:
        return Equivalence("different", "inputs and outputs", cause)
    result = comparison.strongest()
    if result.verdict == "same" and safety.verdict != "safe":
        return Equivalence(
            "unknown", result.method, f"the runs agree, but of safety: {safety.method}"
        )
    if result.verdict == "same" and Traffic(program).order_matters:
        cause = "the runs agree in one order of processes, but the program has races"
        return Equivalence("unknown", result.method, cause)
    return result


def _judged(method: str, mismatch: Mismatch | None, evidence: str) -> Equivalence:
    if mismatch is None:
        return Equivalence("same", method, evidence)
    return Equivalence("different" if mismatch.certain else "unknown", method, mismatch.reason)


class _Comparison:
    def __init__(self, source: circuit.ProgramOp, program: Program, seed: int) -> None:
        self._program, self._seed, self._generator = program, seed, np.random.default_rng(seed)
        self._starts = program_slots(program, Kind.INIT, quantum=True)
        self._ends = program_slots(program, Kind.OUTPUT, quantum=True)
        self._as_written = circuit_actions(source, self._starts | self._ends)
        self._circuit = reordered(self._as_written)
        self._qubits = sorted(a.detail[0] for a in self._circuit.actions if a.kind == "new")
        self._written = {action.detail for action in self._circuit.actions if action.kind == "bit"}
        self._bits = program_slots(program, Kind.OUTPUT, quantum=False)
        self._recorder = Recorder()
        self._is_straight = Execution(program, self._recorder).run() is None

    def interface_mismatch(self) -> str | None:
        for slot in sorted((self._starts | self._ends).difference(self._qubits)):
            return f"the circuit has no qubit {slot}"
        for slot in self._qubits:
            if slot not in self._starts or slot not in self._ends:
                return f"the program lacks 'init({slot})' or 'output {slot}'"
        for slot in sorted(self._written - self._bits):
            return f"the program lacks 'output {slot}'"
        return None

    def strongest(self) -> Equivalence:
        gates = {action.detail for action in self._circuit.actions if action.kind == "gate"}
        gates |= {s.detail for code in self._program.code for s in code if s.kind is Kind.GATE}
        clifford = all_clifford(gates)
        if clifford and self._is_straight:
            with suppress(InputError):
                return self._stabilizers()
        ours = reordered(self._recorder.actions)
        widest, work = max(ours.widest, self._circuit.widest), ours.work + self._circuit.work
        fits = widest <= limits.STATE_QUBITS.value
        methods: list[tuple[bool, Callable[[], Equivalence]]] = [
            (fits and 4 * work < _EXHAUSTIVE_BUDGET, self._exhaustive),
            (fits and 16 * work < _SAMPLED_BUDGET, self._dense),
            (clifford, self._tableau),
            (not clifford, self._sparse),
            (fits and 2 * work < _SAMPLED_BUDGET <= 16 * work, self._dense),
        ]
        for applies, method in methods:
            with suppress(LimitError):
                if applies:
                    return method()
        cause = (
            f"{widest} entangled qubits, not all Clifford and not sparse, are too many to follow"
        )
        return Equivalence(
            "unknown", "none fits", cause if not fits else "every method ran out of budget"
        )

    def _stabilizers(self) -> Equivalence:
        bits = sorted(self._bits)
        same = stabilizers.same_channel(
            self._circuit.actions, self._recorder.actions, self._qubits, bits, self._seed
        )
        mismatch = None if same else Mismatch("the two act differently on some stabilizer input")
        evidence = "every input and every outcome; wrong with a chance below 2^-63"
        return _judged("stabilizer channels", mismatch, evidence)

    def _product_state(self) -> DenseState:
        vectors = self._generator.normal(size=(len(self._qubits), 4)).view(complex)
        return DenseState({slot: v / np.linalg.norm(v) for slot, v in zip(self._qubits, vectors)})

    def _exhaustive(self) -> Equivalence:
        state = self._product_state()
        mismatch = ensembles.on_all_outcomes(
            self._program, self._circuit.actions, state, _EXHAUSTIVE_BUDGET
        )
        evidence = (
            "every outcome, on a random input; a fault escapes only if it is below about 1e-9"
        )
        return _judged("state vector, all outcomes", mismatch, evidence)

    def _sampled(
        self, state: State, shots: int, *, merging: bool, budget: float
    ) -> Mismatch | None:
        return ensembles.on_sampled_outcomes(
            self._program,
            reordered(self._as_written, hasty=state.likes_haste).actions,
            state,
            shots,
            self._generator,
            merging=merging,
            budget=budget,
        )

    def _dense(self) -> Equivalence:
        mismatch = self._sampled(
            self._product_state(), _SHOTS, merging=True, budget=_SAMPLED_BUDGET
        )
        return _judged(
            "state vector, sampled", mismatch, f"{_SHOTS} runs on a random input; {_SAMPLED}"
        )

    def _tableau(self) -> Equivalence:
        names, mismatch = list(one_qubit_cliffords()), None
        for _ in range(_TABLEAU_INPUTS):
            state = TableauState(
                {slot: str(self._generator.choice(names)) for slot in self._qubits}
            )
            shots, budget = _SHOTS // _TABLEAU_INPUTS, _SAMPLED_BUDGET / _TABLEAU_INPUTS
            mismatch = mismatch or self._sampled(state, shots, merging=False, budget=budget)
        evidence = (
            f"{_SHOTS} runs on {_TABLEAU_INPUTS} random stabilizer inputs; rare faults escape"
        )
        return _judged("stabilizer tableau, sampled", mismatch, evidence)

    def _sparse(self) -> Equivalence:
        """Start with few basis states, and take more for as long as the budget allows."""
        found = None
        for count in _SPARSE_TERMS:
            # Some inputs are mostly ones, so that gates with many controls get to act.
            density = self._generator.choice([0.5, 0.5, 0.8, 0.95], size=(count, 1))
            rows = self._generator.random((count, len(self._qubits))) < density
            keys = dict.fromkeys(sum(1 << int(k) for k in np.flatnonzero(row)) for row in rows)
            amplitudes = self._generator.normal(size=(len(keys), 2)).view(complex).ravel()
            terms = dict(zip(keys, map(complex, amplitudes / np.linalg.norm(amplitudes))))
            budget = _SAMPLED_BUDGET / (3 if found else 1)
            try:
                state = SparseState(self._qubits, terms)
                mismatch = self._sampled(state, _SHOTS, merging=True, budget=budget)
            except LimitError:
                if found is None:
                    raise
                break
            evidence = f"{_SHOTS} runs on a random superposition of {len(terms)} basis states"
            evidence += "; a fault on other inputs escapes"
            found = _judged("sparse state, sampled", mismatch, evidence)
            if mismatch:
                break
        assert found is not None
        return found
