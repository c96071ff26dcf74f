"""Proves a program by cancelling its Pauli rotations against the circuit's, at any width.

Every measurement of the program that is not a fair coin must be one of the circuit's.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from inquir.algebra.paulis import commuting
from inquir.algebra.polynomials import ZERO
from inquir.analysis.equivalence.circuit_frame import CircuitFrame
from inquir.analysis.equivalence.program_frame import ProgramFrame
from inquir.analysis.equivalence.proof import Allowance, NoProofError
from inquir.flat.instructions import Instruction
from inquir.support.progress import track


def prove(
    program: list[Instruction],
    circuit: list[Instruction],
    slots: Sequence[str],
    is_refuted: Callable[[], bool] = bool,
) -> float:
    """Cancels the program's rotations against the circuit's, or raises `NoProofError`.

    It gives the sum of the angles that it has rounded away. It asks whether the program
    `is_refuted` before it tries the slower ways.
    """
    ours = ProgramFrame(slots).read(program)
    try:
        return _cancel(ours, circuit).rounding.total
    except NoProofError:
        if is_refuted():
            raise
    for erasing in ("corrections", "any phase") if any(e.outcome for e in ours.events) else ():
        with suppress(NoProofError):
            return _cancel(ours, circuit, erasing=erasing).rounding.total
    return _cancel(ours, circuit, thorough=True).rounding.total


def error_bound(
    program: list[Instruction], circuit: list[Instruction], slots: Sequence[str], tolerance: float
) -> float:
    """The error, in operator norm, of the small rotations that are left.

    One that is part of a resynthesised block must not be dropped, so ever smaller ones count.
    """
    ours = ProgramFrame(slots).read(program)
    for largest in (tolerance, tolerance / 4, tolerance / 16):
        with suppress(NoProofError):
            return _cancel(ours, circuit, Allowance(tolerance, largest)).allowance.used
    return _cancel(ours, circuit, Allowance(tolerance, tolerance), thorough=True).allowance.used


def _cancel(
    ours: ProgramFrame,
    circuit: list[Instruction],
    allowance: Allowance | None = None,
    **manner: Any,
) -> CircuitFrame:
    theirs = CircuitFrame(ours, circuit, allowance, **manner)
    for time, action in track(enumerate(circuit), "cancelling rotations", len(circuit)):
        theirs.apply(action, time)
    theirs.clear_leftovers()
    _compare_outputs(ours, theirs)
    return theirs


def _compare_outputs(ours: ProgramFrame, theirs: CircuitFrame) -> None:
    """Raises `NoProofError` unless the two frames give the same bits and qubits."""
    for slot in sorted({*ours.output_bits, *theirs.output_bits}):
        if not theirs.erased.equate(*(side.output_bits.get(slot, ZERO) for side in (ours, theirs))):
            raise NoProofError(f"{slot} is not the same function of the outcomes")
    pairs = [
        [wanted, got]
        for slot, qubit in theirs.output_qubits.items()
        for wanted, got in zip(theirs.rows[qubit], ours.rows[ours.output_qubits[slot]])
    ]
    # An observable that anticommutes with a stabilizer has mean 0, so its sign does not matter.
    for stabilizer in theirs.known.generators:
        pairs = commuting(pairs, stabilizer)
    for pair in pairs:
        wanted, got = map(theirs.known.reduced, pair)
        if not (wanted.has_letters_of(got) and theirs.erased.equate(wanted.negation, got.negation)):
            raise NoProofError("the two end in different Clifford frames")
