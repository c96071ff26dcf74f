"""Shortens each run of gates on one pair of wires to three CZ gates, or fewer if it can."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from inquir.flat.instructions import Instruction
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, ROUNDING, Matrix, as_gate, tidy
from inquir.gates.table import CX, CZ, Gate, H
from inquir.rewriting.couplings import as_couplings, is_numeric


def with_short_runs(
    items: Sequence[Instruction], *, is_reordered: bool = False
) -> list[Instruction]:
    """The items with their runs shortened.

    `is_reordered` says that commuting gates may have moved since the circuit was read.
    """
    replaced: dict[int, list[Instruction]] = {}
    for places in _runs(items):
        run = [items[at] for at in places]
        wires, (first, *others, _) = run[0].qubits, as_couplings(run, 0)
        between = tuple([each.before[:: 1 if each.wires == wires else -1] for each in others])
        angles = tuple([each.number for each in (first, *others)])
        if layers := _shortened(between, angles, is_reordered):
            replaced |= {at: [] for at in places}
            replaced[places[0]] = list(_written(layers, run))
    return [part for at, item in enumerate(items) for part in replaced.get(at, (item,))]


def _runs(items: Sequence[Instruction]) -> list[list[int]]:
    """The places of each run with several two-qubit gates. It starts and ends with one."""
    runs, run_of = list[list[int]](), dict[int, list[int]]()
    since: dict[int, list[int]] = {}
    """For each wire, its one-qubit gates since the last gate of its run."""
    for at, item in enumerate(items):
        wires, is_plain = item.qubits, (gate := item.plain_gate) and is_numeric(gate)
        if is_plain and len(wires) == 1:
            since.setdefault(wires[0], []).append(at)
            continue
        singles = [place for wire in wires for place in since.pop(wire, ())]
        before = [run_of.pop(wire, None) for wire in wires]
        if is_plain and len(wires) == 2:
            if (run := before[0]) is None or run is not before[1]:
                runs.append(run := [])
            run += [*singles, at] if run else [at]
            run_of.update(dict.fromkeys(wires, run))
    return [run for run in runs if len(run) > 1]


def _written(layers: list[weyl.Layer], run: list[Instruction]) -> Iterator[Instruction]:
    """The gates of a shortened run. Its layers leave out the outer H of a CX at either end."""
    first, last = run[0], run[-1]
    yield from [first.causing(H, first.qubits[1])] if first.gate == CX else ()
    for index, layer in enumerate(layers):
        yield from [first.causing(CZ, *first.qubits)] if index else ()
        for wire, unitary in zip(first.qubits, layer):
            yield first.causing(Gate("u", tuple(map(tidy, as_gate(unitary)[0].numbers))), wire)
    yield from [last.causing(H, last.qubits[1])] if last.gate == CX else ()


def _is_clifford(gate: Matrix) -> bool:
    """In a Clifford gate, each entry is 0 or a power of i times the largest."""
    ratios = (entry / max(gate, key=abs) for entry in gate)
    return all(abs(ratio) < ROUNDING or abs(ratio**4 - 1) < 4 * ROUNDING for ratio in ratios)


@lru_cache(maxsize=1 << 14)
def _shortened(
    between: tuple[weyl.Layer, ...], angles: tuple[float, ...], is_reordered: bool
) -> list[weyl.Layer] | None:
    """The one-qubit layers between the CZ gates of a shorter run, or None to keep the run.

    The new gates have angles that the circuit lacks. So that `verify` can still match them, three
    kinds of run stay as they are.

    - Anything but one general gate and a swap, if reordering may have formed the run.
    - A controlled gate, which may be on a copy of a qubit. `PairReducer` has shortened those.
    - A Clifford gate, unless its replacement is made of Clifford gates too.
    """
    layers = [(IDENTITY, IDENTITY), *between, (IDENTITY, IDENTITY)]
    turning = [at for at, layer in enumerate(layers) if not all(map(_is_clifford, layer))]
    if is_reordered and turning and turning[-1] - turning[0] > 1:
        return None
    if not (found := weyl.shortened(layers, angles)):
        return None
    if is_reordered and not turning:
        return found if all(_is_clifford(gate) for layer in found for gate in layer) else None
    if is_reordered and len(found) <= 3:  # a general gate takes three CZ gates, and so four layers
        return None
    return None if weyl.is_controlled(weyl.multiplied(layers, angles)) else found
