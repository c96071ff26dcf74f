"""Shortens each run of couplings on one pair of wires to three CZ gates, or fewer if it can."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import pi

from inquir.flat.instructions import Instruction
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, ROUNDING, Matrix
from inquir.rewriting.couplings import Coupling, Pending, as_couplings, tiny_part
from inquir.rewriting.recognition import as_gates


def with_short_runs(items: list[Instruction], width: int) -> list[Instruction]:
    """A circuit with its runs shortened. It is spelled anew only if one of them is."""
    given = list(as_couplings(items, width))
    found = list(shortened(given, is_reordered=False))
    return items if found == given else as_gates(found)


def _is_clifford(gate: Matrix) -> bool:
    """Then, against the largest entry, each entry is 0 or a power of i."""
    ratios = (entry / max(gate, key=abs) for entry in gate)
    return all(abs(ratio) < ROUNDING or abs(ratio**4 - 1) < 4 * ROUNDING for ratio in ratios)


def shortened(couplings: Iterable[Coupling], *, is_reordered: bool) -> Iterator[Coupling]:
    """`is_reordered` says that commuting gates may have moved since the circuit was read."""
    runs, latest = list[list[Coupling]](), defaultdict[int, list[Coupling]](list)
    for coupling in couplings:
        run = latest[coupling.wires[0]] if _may_merge(coupling) else []
        if run and _may_merge(run[0]) and run is latest[coupling.wires[1]]:
            run.append(coupling)
        else:
            runs.append([coupling])
            latest.update(dict.fromkeys(coupling.wires, runs[-1]))
    left = Pending()
    for run in runs:
        first, *others = left.ahead_of(run[0]), *run[1:]
        between = tuple([each.before[:: 1 if each.wires == first.wires else -1] for each in others])
        layers = between and _shortened(between, tuple([each.number for each in run]), is_reordered)
        if not layers:
            yield from (first, *others)
            continue
        left.update(zip(first.wires, first.before))
        for index, layer in enumerate(layers):
            if index:
                yield Coupling(first.wires, left.take(first.wires), pi, first.item)
            for wire, gate in zip(first.wires, layer):
                left.turn(wire, gate)


def _may_merge(coupling: Coupling) -> bool:
    return coupling.is_pair and not tiny_part(coupling.number)


@lru_cache(maxsize=1 << 14)
def _shortened(
    between: tuple[weyl.Layer, ...], angles: tuple[float, ...], is_reordered: bool
) -> list[weyl.Layer] | None:
    """The new gates have angles that the circuit lacks. So that `verify` can still match them,
    three kinds of run stay as they are.

    - A longer run than one general gate and a swap, if reordering may have formed it.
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
    return None if weyl.is_controlled(weyl.multiplied(layers, angles)) else found
