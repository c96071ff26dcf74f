"""Compares a program with its circuit on one input: both must leave the same mixture of states."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from inquir.analysis.equivalence.final_measurements import FinalMeasurements
from inquir.errors import LimitError, told_apart
from inquir.flat import instructions as ins
from inquir.flat.instructions import Init, Instruction, Output
from inquir.gates.table import SDG, H
from inquir.runtime.program import Program
from inquir.simulation.dense import DenseState
from inquir.simulation.recording import outputs_in, program_slots
from inquir.simulation.state import State
from inquir.simulation.trajectories import Simulation, Trajectory
from inquir.support.registers import split_slot

RUNS = 32
_TOLERANCE = 1e-10
_MIXED_TOLERANCE = 1e-13
_IMPOSSIBLE = 1e-18
_FAILED_COMPARISON = 10**8
"""About the work of filling a sparse state to its limit."""


class Mismatch(NamedTuple):
    reason: str
    certain: bool = True


@dataclass(frozen=True, slots=True)
class _Weight:
    probability: float
    runs: int

    def __add__(self, other: "_Weight") -> "_Weight":
        return _Weight(self.probability + other.probability, min(RUNS, self.runs + other.runs))


class _Part(NamedTuple):
    """One state of a mixture."""

    probability: float
    state: State


_Mixture = list[_Part]


class Pairing:
    """A circuit and a program, less the final measurements that they have in common."""

    def __init__(
        self,
        circuit: list[Instruction],
        program: Program,
        actions: list[Instruction] | None,
        omitted: list[Instruction],
    ) -> None:
        """`actions` are the program's, unless it branches; `omitted` carry the qubits it lacks."""
        self.circuit, self.program, self.actions, self.omitted = circuit, program, actions, omitted
        self.qubits: list[str] = sorted(outputs_in(circuit, quantum=True))
        self.bits = program_slots(program, Output, quantum=False)
        self.measured: dict[str, frozenset[str]] = {}
        if actions is not None:
            ours, theirs = FinalMeasurements(actions), FinalMeasurements(circuit)
            common = ours.found.keys() & theirs.found.keys()
            self.actions, self.circuit = ours.without(common), theirs.without(common)
            self.measured = dict(sorted(common))


def interface_fault(interface: Iterable[tuple[str, str]], program: Program) -> str | None:
    """Each run must have, just once, every `init` and `output` of a qubit that any run has."""
    wanted = Counter(
        (word, slot)
        for word, kind in (("init", Init), ("output", Output))
        for slot in sorted(program_slots(program, kind, quantum=True))
    )
    found = Counter(interface)
    for word, slot in (wanted - found) + (found - wanted):
        return f"some runs do not have exactly one '{word}' of {slot}"
    return None


class Comparison:
    """Runs both sides of a pairing on given inputs, and follows every outcome.

    With a generator it samples the protocol's coins: fair outcomes whose qubits are freed at once.
    They do not change what a correct program leaves, so the two mixtures must still be equal.
    """

    def __init__(
        self,
        pairing: Pairing,
        budget: float,
        generator: np.random.Generator | None = None,
        *,
        merging: bool = True,
    ) -> None:
        self._pairing, self.budget = pairing, budget
        self._generator, self._merging = generator, merging
        self.is_exact = True
        """Whether the last comparison followed every outcome."""

    def on(
        self, state: State, *, entangled: bool = False, generic: bool = False
    ) -> Mismatch | None:
        """Runs both sides on an input, and returns how their results differ, if they do.

        A `generic` input is random in every direction. Raises `LimitError` beyond the budget.
        """
        pairing, self.is_exact = self._pairing, True
        self._simulation = simulation = Simulation(
            self._split, merging=self._merging, entangled=entangled, budget=self.budget
        )

        def run(actions: list[Instruction]) -> list[Trajectory]:
            return list(simulation.run(actions, [Trajectory(state.copy(), _Weight(1, RUNS), {})]))

        try:
            theirs = run(pairing.circuit)
            if pairing.actions is not None:
                ours = run(pairing.actions)
            else:
                ours = [
                    end
                    for start in run(pairing.omitted)
                    for end in simulation.run_program(pairing.program, start.state, start.weight)
                ]
                for interface in dict.fromkeys(trajectory.interface for trajectory in ours):
                    if fault := interface_fault(interface, pairing.program):
                        return Mismatch(fault)
            # A coin that is fair on a generic input is fair on all. If the circuit is unitary up to
            # its final measurements, then each side of that coin must have the circuit's odds.
            unitary = all(type(action) is not ins.Measure for action in pairing.circuit)
            self._odds_are_certain = self.is_exact or (generic and unitary)
            return self._by_outcome(ours, theirs)
        finally:
            self.budget = simulation.budget

    def _split(
        self, weight: _Weight, chances: tuple[float, float], freed: bool
    ) -> tuple[_Weight | None, _Weight | None]:
        runs = weight.runs, weight.runs
        if self._generator is not None and freed and abs(chances[0] - 0.5) < _TOLERANCE / 100:
            ones = int(self._generator.binomial(weight.runs, 0.5))
            runs = weight.runs - ones, ones
            if 0 in runs:
                self.is_exact = False
                return (None, weight) if ones else (weight, None)
        zero, one = (_Weight(weight.probability * p, n) for p, n in zip(chances, runs))
        return zero, one

    def _by_outcome(self, ours: list[Trajectory], theirs: list[Trajectory]) -> Mismatch | None:
        mixtures: dict[tuple[str, ...], tuple[_Mixture, _Mixture]] = {}
        for side, trajectories in enumerate((ours, theirs)):
            for trajectory in trajectories:
                ones = tuple(sorted(slot for slot, value in trajectory.outputs.items() if value))
                part = _Part(trajectory.weight.probability, trajectory.state)
                mixtures.setdefault(ones, ([], []))[side].append(part)
        # Depth first, measuring one more qubit wherever the states so far are not simply equal.
        measured, doubt = list(self._pairing.measured.items()), None
        pending = [(0, frozenset(ones), *mixtures[ones]) for ones in sorted(mixtures)]
        try:
            while pending:
                done, bits, got, wanted = pending.pop()
                mismatch = self._mismatch(got, wanted, bits, measured[done:])
                if mismatch is None:
                    continue
                if mismatch.certain:
                    return mismatch
                if done == len(measured):
                    doubt = doubt or mismatch
                    continue
                qubit, slots = measured[done]
                branches = [
                    (
                        done + 1,
                        bits ^ slots if value else bits,
                        _collapsed(got, qubit, value),
                        _collapsed(wanted, qubit, value),
                    )
                    for value in (0, 1)
                ]
                pending += sorted(branches, key=lambda b: abs(_total(b[2]) - _total(b[3])))
        except LimitError:
            if doubt is None:
                raise
        return doubt

    def _mismatch(
        self,
        got: _Mixture,
        wanted: _Mixture,
        bits: frozenset[str],
        unmeasured: Sequence[tuple[str, frozenset[str]]],
    ) -> Mismatch | None:
        chance, expected = _total(got), _total(wanted)
        # An error in an amplitude changes a probability by about its square root times as much.
        slack = _TOLERANCE * max(chance, expected) ** 0.5
        if abs(chance - expected) > slack:
            open_bits = frozenset().union(*(slots for _, slots in unmeasured))
            for slot in sorted(bits & open_bits):
                if not wanted:
                    return Mismatch(f"{slot} is not the value of the qubit that it measures")
            odds = "has probability {} instead of {}".format(*told_apart(chance, expected))
            return Mismatch(
                f"{_told(bits - open_bits, self._pairing.bits - bits - open_bits)} {odds}",
                self._odds_are_certain or not wanted,
            )
        if not (got and wanted):
            return None
        undecided = Mismatch("the states differ before the final measurements", certain=False)
        try:
            excess = self._distinct([*wanted, *(_Part(-p, state) for p, state in got)])
        except LimitError:  # sparse states can be too unlike to compare, until more is measured
            if not unmeasured:
                raise
            self._simulation.spend(_FAILED_COMPARISON)
            return undecided
        if sum(abs(part.probability) for part in excess) <= slack:
            return None
        if unmeasured:
            return undecided
        if certain := len(self._distinct(wanted)) == 1:
            gap = sum(p * self._distance(state, wanted[0].state) for p, state in got)
            if gap <= slack:
                return None
        elif isinstance(got[0].state, DenseState):
            if self._cancels(excess, chance + expected):
                return None
            certain = self.is_exact
        qubit = None
        with suppress(LimitError):
            qubit = self._differing_qubit([*got, *(_Part(-p, state) for p, state in wanted)], slack)
        return Mismatch(f"the final state{f' of {qubit}' if qubit else ''} differs", certain)

    def _differing_qubit(self, difference: _Mixture, slack: float) -> str | None:
        """A qubit whose own state tells the two mixtures apart, if any does."""
        for basis, qubit in product(((), (H,), (SDG, H)), self._pairing.qubits):
            gap = 0.0
            for probability, state in difference:
                self._simulation.spend(state.size * (1 + 3 * len(basis)))
                turned = state.copy()
                for gate in basis:
                    turned.gate(gate, (qubit,))
                gap += probability * turned.chances(qubit)[1]
            if abs(gap) > slack + abs(_total(difference)):
                return qubit
        return None

    def _distance(self, one: State, other: State) -> float:
        self._simulation.spend(one.size)
        return one.distance(other)

    def _distinct(self, mixture: _Mixture) -> _Mixture:
        """The same mixture, with the probabilities of equal states added up."""
        found: _Mixture = []
        for probability, state in mixture:
            for index, other in enumerate(found):
                if self._distance(other.state, state) < _TOLERANCE:
                    found[index] = _Part(other.probability + probability, other.state)
                    break
            else:
                found.append(_Part(probability, state))
        return found

    def _cancels(self, excess: _Mixture, scale: float) -> bool:
        """Whether two mixtures are equal, by the norm of their difference.

        They can be equal with no state in common.
        """
        square = 0.0
        for p, one in excess:
            for q, other in excess:
                assert isinstance(one, DenseState) and isinstance(other, DenseState)
                self._simulation.spend(one.size)
                square += p * q * one.fidelity(other)
        return square <= _MIXED_TOLERANCE * scale**2 + _IMPOSSIBLE * scale


def _total(mixture: _Mixture) -> float:
    return sum(part.probability for part in mixture)


def _collapsed(mixture: _Mixture, qubit: str, value: int) -> _Mixture:
    found = []
    for probability, state in mixture:
        if (chance := state.chances(qubit)[value]) > _IMPOSSIBLE:
            found.append(_Part(probability * chance, state.copy()))
            found[-1].state.collapse(qubit, value)
    return found


def listed(slots: Iterable[str]) -> str:
    return ", ".join(sorted(slots, key=split_slot))


def _told(ones: Set[str], zeros: Set[str]) -> str:
    parts = [f"{value} in {listed(slots)}" for value, slots in ((1, ones), (0, zeros)) if slots]
    return f"reading {' and '.join(parts) or 'no bit'}"
