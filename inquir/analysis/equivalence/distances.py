"""Bounds, by state vector, on how far a program is from its circuit in operator norm.

A run that measures is taken as one isometry, which also writes its outcomes down. The phase of each
outcome is free, since nothing can show it.
"""

from collections.abc import Hashable, Sequence
from math import pi, sin, sqrt

import numpy as np

from inquir.analysis.equivalence.ensembles import Pairing
from inquir.analysis.equivalence.proof import TOLERANCE, Answer, NoProofError
from inquir.errors import LimitError, told_apart
from inquir.flat.instructions import Instruction
from inquir.simulation.dense import DenseState, Tensor, random_product
from inquir.simulation.ordering import reordered
from inquir.simulation.trajectories import Simulation, Trajectory

_BUDGET = 2e9
_WIDEST = 21
_Outcomes = dict[frozenset[str], Tensor]
"""By the bits that are 1, a matrix with a row for each output state and a column for each input."""


def on_all_inputs(pairing: Pairing, tolerance: float) -> Answer:
    references = [("reference", slot) for slot in pairing.qubits]
    ours, theirs = _both(pairing, DenseState(), references)
    scale = sqrt(2 ** len(references))
    ours, theirs = ({key: scale * m for key, m in side.items()} for side in (ours, theirs))
    if len(ours) == 1 and ours.keys() == theirs.keys():
        distance = _between_unitaries(*ours.values(), *theirs.values())
        is_exact = not pairing.measured
    else:
        distance, is_exact = _most(ours, theirs), False
    if distance > tolerance + TOLERANCE and not is_exact:
        distance = _most(*(_measured(side, pairing) for side in (ours, theirs)))
    if distance <= tolerance + TOLERANCE:
        return Answer(
            "same", f"every input and outcome, within {distance:.3g} in operator norm", True
        )
    if is_exact:
        return Answer("different", f"the two are {_beyond(distance, tolerance)} in operator norm")
    return _refuted(pairing, ours, theirs, tolerance, "an input entangled with references", scale)


def _beyond(distance: float, tolerance: float) -> str:
    """Says how far apart the two are, in enough digits to differ from the tolerance."""
    return f"{told_apart(distance, tolerance, 3)[0]} apart"


def on_a_sample(pairing: Pairing, tolerance: float, seed: int) -> Answer:
    ours, theirs = _both(pairing, random_product(pairing.qubits, np.random.default_rng(seed)), [])
    return _refuted(pairing, ours, theirs, tolerance, f"the random product input of seed {seed}")


def _both(pairing: Pairing, state: DenseState, references: Sequence[Hashable]) -> list[_Outcomes]:
    if pairing.actions is None:
        raise NoProofError("the program has a branch that allocates or communicates")
    sides = (pairing.actions, pairing.circuit)
    if max(len(pairing.qubits), *(reordered(a).widest for a in sides)) + len(references) > _WIDEST:
        raise LimitError("a state vector would take too long")
    return [_outcomes(actions, state, pairing.qubits, references) for actions in sides]


def _outcomes(
    actions: list[Instruction], state: DenseState, qubits: list[str], references: Sequence[Hashable]
) -> _Outcomes:
    simulation = Simulation(
        lambda weight, chances, _: (weight * chances[0], weight * chances[1]),
        entangled=bool(references),
        budget=_BUDGET,
    )
    found: _Outcomes = {}
    for end in simulation.run(actions, [Trajectory(state.copy(), 1.0, {})]):
        ones = frozenset(slot for slot, value in end.outputs.items() if value)
        if ones in found:
            raise NoProofError("one outcome leaves a mixture of states")
        simulation.spend(2 ** (len(qubits) + len(references)))
        amplitudes = end.state.amplitudes([*qubits, *references])
        found[ones] = sqrt(end.weight) * amplitudes.reshape(2 ** len(qubits), -1)
    return found


def _between_unitaries(ours: Tensor, theirs: Tensor) -> float:
    """The distance between two unitaries, at the global phase that makes it least.

    That phase is in the middle of the shortest arc that holds all eigenvalues.
    """
    angles = np.sort(np.angle(np.linalg.eigvals(theirs.conj().T @ ours)))
    widest_gap = float(np.diff(angles, append=angles[0] + 2 * pi).max())
    return 2 * sin(max(0, 2 * pi - widest_gap) / 4)


def _measured(outcomes: _Outcomes, pairing: Pairing) -> _Outcomes:
    """Gives each matrix a first axis, for the values of the qubits that are measured last."""
    axes = [pairing.qubits.index(qubit) for qubit in pairing.measured]
    return {
        key: np.moveaxis(m.reshape(*[2] * len(pairing.qubits), -1), axes, range(len(axes))).reshape(
            2 ** len(axes), -1, m.shape[-1]
        )
        for key, m in outcomes.items()
    }


def _overlaps(ours: Tensor, theirs: Tensor) -> Tensor:
    found: Tensor = (theirs.conj() * ours).sum(axis=(-2, -1), keepdims=True)
    return found


def _most(ours: _Outcomes, theirs: _Outcomes) -> float:
    """An upper bound on the distance, found by giving each outcome the phase of its overlap."""
    parts = [
        side[key] for side in (ours, theirs) for key in side if (key in ours) != (key in theirs)
    ]
    parts += [
        ours[key] - np.exp(1j * np.angle(_overlaps(ours[key], theirs[key]))) * theirs[key]
        for key in ours
        if key in theirs
    ]
    return float(np.linalg.norm(np.vstack([p.reshape(-1, p.shape[-1]) for p in parts]), 2))


def _refuted(
    pairing: Pairing,
    ours: _Outcomes,
    theirs: _Outcomes,
    tolerance: float,
    input_name: str,
    scale: float = 1,
) -> Answer:
    """Answers `different` if the results overlap too little for any phases to bring them close."""
    ours, theirs = _measured(ours, pairing), _measured(theirs, pairing)
    overlap = sum(abs(_overlaps(ours[key], theirs[key])).sum() for key in ours if key in theirs)
    least = sqrt(max(0, 2 - 2 * overlap / scale**2))
    if least > tolerance + 10 * TOLERANCE:
        return Answer("different", f"on {input_name}, the results are {_beyond(least, tolerance)}")
    raise NoProofError(f"the distance is at least {least:.3g}, and may exceed the tolerance")
