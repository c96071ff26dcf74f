"""The methods that simulate: which inputs each tries, and what it may then claim."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from inquir import limits
from inquir.analysis.equivalence.ensembles import RUNS, Comparison, Mismatch, Pairing, listed
from inquir.analysis.equivalence.proof import Answer
from inquir.errors import LimitError, counted
from inquir.flat.instructions import Instruction, Measure
from inquir.simulation.dense import DenseState, random_product
from inquir.simulation.ordering import reordered
from inquir.simulation.sparse import SparseState
from inquir.simulation.tableau import TableauState

# Budgets count amplitudes touched; a billion takes some seconds.
_ALL_INPUTS_BUDGET = 5e8
_ALL_OUTCOMES_BUDGET = 2.5e9
_SAMPLED_BUDGET = 1e10
_BLIND_BUDGET, _BLIND_FOR_AN_ACTION = 4e8, 5e4
"""The budgets above are for work that is known to fit; this one for a try that may not."""
_ROOMY_VECTOR = 21
"""On more qubits than this, a state vector is the last resort."""
_SPARSE_TERMS = 256
_DENSITIES = (0, 1, 0.5, 0.25, 0.75)
_ENTANGLED = "an input entangled with reference qubits"
_BasisState = frozenset[str]
"""The qubits that are 1."""


class Simulations:
    """The methods that simulate. Each raises `LimitError` if its budget is too small."""

    def __init__(self, pairing: Pairing, first_stretch: Sequence[Instruction], seed: int) -> None:
        self._pairing, self._qubits, self._seed = pairing, pairing.qubits, seed
        self._generator = np.random.default_rng(seed)
        sides = [reordered(pairing.actions or list(first_stretch)), reordered(pairing.circuit)]
        self._widest = max(side.widest for side in sides)
        self._work = sum(side.work for side in sides)
        self._blind = _BLIND_BUDGET + _BLIND_FOR_AN_ACTION * sum(len(s.actions) for s in sides)
        self._splits = sum(type(action) is Measure for action in pairing.circuit)

    def _affordable(self, budget: float) -> float:
        """The whole budget if it is sure to cover every outcome of the circuit's measurements."""
        return budget if self._work << self._splits + 2 <= budget else min(budget, self._blind)

    def _require_room(
        self, budget: float, references: int = 0, most: float = _ROOMY_VECTOR
    ) -> None:
        limits.STATE_QUBITS.enforce(self._widest + references)
        if self._widest + references > most or self._work << references + 1 > budget:
            raise LimitError("a state vector would take too long")

    def all_inputs(self) -> Answer:
        self._require_room(_ALL_INPUTS_BUDGET, len(self._qubits))
        comparison = Comparison(self._pairing, _ALL_INPUTS_BUDGET)
        if mismatch := comparison.on(DenseState(), entangled=True):
            return _shown_by(_ENTANGLED, mismatch)
        return Answer("same", "every input and every outcome, with states equal within 1e-6", True)

    def all_outcomes(self) -> Answer:
        self._require_room((budget := self._affordable(_ALL_OUTCOMES_BUDGET)) / 2)
        return self._dense(Comparison(self._pairing, budget), "every outcome")

    def dense(self, most: float = _ROOMY_VECTOR) -> Answer:
        self._require_room((budget := self._affordable(_SAMPLED_BUDGET)) / 2, most=most)
        comparison = Comparison(self._pairing, budget, self._generator)
        return self._dense(comparison, f"{RUNS} runs of the protocol")

    def large_dense(self) -> Answer:
        if self._widest <= _ROOMY_VECTOR:
            raise LimitError("a smaller state vector has been tried")
        return self.dense(math.inf)

    def _dense(self, comparison: Comparison, outcomes: str) -> Answer:
        """Compares state vectors on a random product input, and then on a few basis inputs.

        The first has a part along every basis state, so it alone may do. The others make a fault
        easier to name.
        """
        state = random_product(self._qubits, self._generator)
        mismatch, tried = comparison.on(state, generic=True), 0
        comparison.budget = min(comparison.budget, self._blind)
        with suppress(LimitError):
            for ones in self._some_basis_states():
                state = DenseState(dict.fromkeys(ones, np.array([0, 1], complex)))
                if (simpler := comparison.on(state)) and simpler.certain:
                    return _shown_by(_named([ones]), simpler)
                tried += simpler is None
        if mismatch:
            return _shown_by(f"the random product input of seed {self._seed}", mismatch)
        inputs = f"a random product input and {counted(tried, 'basis input')}"
        return Answer("same", f"{outcomes} on {inputs}")

    def tableau(self) -> Answer:
        comparison = Comparison(self._pairing, _SAMPLED_BUDGET, self._generator, merging=False)
        mismatch = comparison.on(TableauState(), entangled=True)
        with suppress(LimitError):
            for ones in self._some_basis_states() if mismatch else ():
                if (simpler := comparison.on(TableauState(ones))) and simpler.certain:
                    return _shown_by(_named([ones]), simpler)
        if mismatch:
            return _shown_by(_ENTANGLED, mismatch)
        return Answer("same", f"{RUNS} runs of the protocol on every input")

    def sparse(self) -> Answer:
        """Compares sparse states on superpositions of ever more basis inputs.

        Each holds the all-zero state, so that their phases are tied together.
        """
        comparison = Comparison(self._pairing, self._blind, self._generator)
        width, tried = len(self._qubits), set[_BasisState]()
        every_density = [self._basis_state(ones) for ones in range(width + 1)]
        doubt = None
        for states in (every_density[:1], every_density, self._many_basis_states()):
            try:
                mismatch = comparison.on(self._superposition(states))
            except LimitError:
                if not (doubt or tried.issuperset(every_density)):
                    raise
                break
            if mismatch and mismatch.certain:
                return self._narrowed(comparison, states, mismatch)
            # Single basis states can give fair outcomes that are not coins.
            if mismatch and len(states) > 1:
                doubt = _shown_by(_named(states), mismatch)
            tried.update(states)
        inputs = f"superpositions of {counted(len(tried), 'basis state')} of every density"
        return doubt or Answer(
            "same", f"{RUNS} runs of the protocol on {inputs}; a fault on other inputs escapes"
        )

    def _narrowed(
        self, comparison: Comparison, states: list[_BasisState], mismatch: Mismatch
    ) -> Answer:
        """Leaves out basis states for as long as the rest show a fault."""
        with suppress(LimitError):
            while len(states) > 1:
                size = len(states)
                for rest in (
                    states[: size // 2],
                    states[size // 2 :],
                    states[: 1 - size // 2 or 1],
                    states[:1] + states[(size + 1) // 2 :],
                ):
                    if (
                        len(rest) < size
                        and (found := comparison.on(self._superposition(rest)))
                        and found.certain
                    ):
                        states, mismatch = rest, found
                        break
                else:
                    break
        return _shown_by(_named(states), mismatch)

    def _basis_state(self, ones: int) -> _BasisState:
        return frozenset(
            self._qubits[n] for n in self._generator.permutation(len(self._qubits))[:ones]
        )

    def _some_basis_states(self) -> Iterator[_BasisState]:
        counts = dict.fromkeys(round(density * len(self._qubits)) for density in _DENSITIES)
        return map(self._basis_state, counts)

    def _many_basis_states(self) -> list[_BasisState]:
        """All basis states if they are few, and else a sample that favours no number of ones."""
        width = len(self._qubits)
        if 2**width <= _SPARSE_TERMS:
            return [
                frozenset(q for n, q in enumerate(self._qubits) if key >> n & 1)
                for key in range(2**width)
            ]
        counts = self._generator.integers(1, width, _SPARSE_TERMS)
        return list(dict.fromkeys(map(self._basis_state, [0, *counts])))

    def _superposition(self, states: Sequence[_BasisState]) -> SparseState:
        keys = [sum(1 << n for n, q in enumerate(self._qubits) if q in ones) for ones in states]
        amplitudes = self._generator.normal(size=(len(keys), 2)).view(complex).ravel()
        amplitudes /= np.linalg.norm(amplitudes)
        return SparseState(self._qubits, dict(zip(keys, map(complex, amplitudes))))


def _named(states: Sequence[_BasisState]) -> str:
    if len(states) > 2:
        return f"a random superposition of {len(states)} basis inputs"
    names = [f"the input with only {listed(s)} set" if s else "the all-zero input" for s in states]
    return "a superposition of " * (len(names) - 1) + " and ".join(names)


def _shown_by(input_name: str, mismatch: Mismatch) -> Answer:
    if mismatch.certain:
        return Answer("different", f"on {input_name}, {mismatch.reason}")
    return Answer("unknown", f"in sampled runs on {input_name}, {mismatch.reason}")
