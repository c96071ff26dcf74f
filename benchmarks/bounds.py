"""Lower bounds on the pairs that a circuit takes."""

import math
from collections.abc import Callable
from pathlib import Path

import networkx
import numpy as np
from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import Clifford, Operator
from respelling import unitary_part
from xdsl.dialects.builtin import ModuleOp

import inquir
from inquir.algebra.gf2 import Span
from inquir.dialects import circuit as dialect
from inquir.dialects.inquir import InitOp, OutputOp, SystemOp
from inquir.dialects.modules import machine_of, only_unit
from inquir.dialects.reading import read_unit
from inquir.planning.decomposition import decomposed
from inquir.planning.listing import Listing
from inquir.planning.lower_bound import fewest_pairs
from inquir.planning.rewrites import rewritten
from inquir.planning.workload import Workload

_WIDEST_MATRIX = 10
Ebits = Callable[[list[bool], list[bool]], int]
"""Across a cut, given which qubits start on one side of it and which end there."""


def connectivity_bound(circuit: Path, program: ModuleOp) -> int:
    """For any placement: qubits that gates join need k nodes, and those take k - 1 pairs."""
    listing = Listing.of(read_unit(only_unit(inquir.load(circuit), dialect.ProgramOp)).code)
    forms = rewritten(listing.with_items(decomposed(listing.items, keep_controls=True)))
    machine = machine_of(only_unit(program, SystemOp))
    return min(fewest_pairs(Workload(form.items, form.width), machine) for form in forms)


def rank_bound(circuit: Path, program: ModuleOp) -> int | None:
    """For the nodes on which the program's qubits start and end, without final measurements.

    Local operations cannot raise a Schmidt rank, and a pair at most doubles it. So a cut takes the
    logarithm of the operator's rank across it, and cuts that share no link add up.
    """
    source, system = unitary_part(circuit), only_unit(program, SystemOp)
    if any(step.name in ("reset", "if_else") for step in source.data):
        return None
    if (ebits := _ebits_of(source)) is None:
        return None
    nodes = {
        (type(op), op.slot.data): process.node.value.data
        for process in system.processes
        for op in process.block.ops
        if isinstance(op, InitOp | OutputOp) and op.slot
    }
    slots = [f"{register.name}[{n}]" for register in source.qregs for n in range(register.size)]

    def across(side: set[int]) -> int:
        return ebits(*([nodes.get((k, s), -1) in side for s in slots] for k in (InitOp, OutputOp)))

    graph = networkx.Graph((link.a, link.b) for link in machine_of(system).links)
    bound = math.ceil(sum(across({node}) for node in graph) / 2)
    for root in graph:
        layers = list(networkx.bfs_layers(graph, root))
        balls = (set().union(*layers[:radius]) for radius in range(1, len(layers)))
        bound = max(bound, sum(map(across, balls)))
    return bound


def _ebits_of(source: QuantumCircuit) -> Ebits | None:
    width = source.num_qubits
    try:
        tableau = Clifford(source).symplectic_matrix
    except QiskitError:
        if width > _WIDEST_MATRIX:
            return None
        tensor = Operator(source).reverse_qargs().data.reshape([2] * 2 * width)

        def by_matrix(starts: list[bool], ends: list[bool]) -> int:
            side = np.flatnonzero(ends + starts)
            matrix = np.moveaxis(tensor, side, range(len(side))).reshape(2 ** len(side), -1)
            return math.ceil(math.log2(np.linalg.matrix_rank(matrix, tol=1e-9)))

        return by_matrix

    def by_tableau(starts: list[bool], ends: list[bool]) -> int:
        """The entropy of the Choi state: the rank of its stabilizers on a side, less its size."""
        rows = np.hstack([np.eye(2 * width, dtype=bool), tableau])[:, starts * 2 + ends * 2]
        rank = len(Span(int.from_bytes(np.packbits(row).tobytes()) for row in rows))
        return rank - sum(starts) - sum(ends)

    return by_tableau
