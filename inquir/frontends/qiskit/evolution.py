"""How far the product formula of a `PauliEvolutionGate` is from its exponential."""

from itertools import combinations
from typing import Any

from qiskit.synthesis import LieTrotter, MatrixExponential, SuzukiTrotter

from inquir.frontends.qiskit.parameters import angle_of
from inquir.gates.angles import Formula

_AXIS = dict(zip("X+-YrlZ01", "XXXYYYZZZ"))
_FARTHEST = 2.0
"""No two unitaries are further apart."""
_Term = dict[int, str]
"""A letter for each of its qubits: a Pauli, or a projector on an eigenstate."""


def trotter_error(gate: Any) -> float:
    """A bound in operator norm, which is 0 if the formula is exact.

    For r steps of the first order it is t^2 / 2r times the norms of all commutators of two terms
    (Childs et al., "Theory of Trotter error with commutator scaling", 2021). Suzuki's formulas are
    products of such steps whose times have squares that add up to less, so it holds for them too.
    """
    parts = gate.operator if isinstance(gate.operator, list) else [gate.operator]
    terms = [
        (dict(zip(qubits, letters)), angle_of(abs(weight), gate.name))
        for part in parts
        for letters, qubits, weight in part.to_sparse_list()
        if weight
    ]
    time = angle_of(gate.time, gate.name)
    if isinstance(gate.synthesis, MatrixExponential) or len(terms) < 2 or time == 0:
        return 0
    if not isinstance(gate.synthesis, LieTrotter | SuzukiTrotter):
        return _FARTHEST
    axes = {(qubit, _AXIS[letter]) for term, _ in terms for qubit, letter in term.items()}
    if len(axes) == len(dict(axes)):
        return 0
    norms = sum(2 * x * y for (a, x), (b, y) in combinations(terms, 2) if not _commute(a, b))
    bound = norms * time * time / (2 * gate.synthesis.reps) if norms else 0
    return _FARTHEST if isinstance(bound, Formula) else min(_FARTHEST, bound)


def _commute(a: _Term, b: _Term) -> bool:
    clashes = [a[q] + b[q] for q in a.keys() & b.keys() if _AXIS[a[q]] != _AXIS[b[q]]]
    return not (len(clashes) % 2 or "".join(clashes).strip("XYZ"))
