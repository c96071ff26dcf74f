"""Shortens each run of couplings on one pair of wires to three CZ gates, or fewer if it can."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import pi

from inquir.flat.instructions import Instruction
from inquir.gates import weyl
from inquir.gates.matrices import IDENTITY, ROUNDING, Matrix
from inquir.rewriting.couplings import Coupling, Pending, as_couplings, tiny_part
from inquir.rewriting.recognition import as_gates

Test = Callable[[Sequence[weyl.Layer], Sequence[float]], bool]
"""Whether a run may be replaced, from its layers and the angles of the couplings between them."""


def with_short_runs(items: list[Instruction], width: int) -> list[Instruction]:
    """A circuit with its runs shortened. Those that make one coupling are left to `PairReducer`."""
    given = list(as_couplings(items, width))
    found = list(shortened(given, is_entangling_twice))
    return items if found == given else as_gates(found)


def is_entangling_twice(layers: Sequence[weyl.Layer], angles: Sequence[float]) -> bool:
    """Whether it is more than a controlled gate, with or without a swap."""
    return not weyl.is_controlled(weyl.multiplied(layers, angles))


def is_one_block(layers: Sequence[weyl.Layer], angles: Sequence[float]) -> bool:
    """Whether it is at most three couplings of any kind, and otherwise only Clifford gates.

    That is what a swap beside a shortened run gives. Longer runs arise where commuting gates were
    reordered, and `verify` could not tell which gates of the circuit their replacement stands for.
    """
    turning = [at for at, layer in enumerate(layers) if not all(map(_is_clifford, layer))]
    return not turning or turning[-1] - turning[0] < 2


def _is_clifford(gate: Matrix) -> bool:
    """Then, against the largest entry, each entry is 0 or a power of i."""
    ratios = (entry / max(gate, key=abs) for entry in gate)
    return all(abs(ratio) < ROUNDING or abs(ratio**4 - 1) < 4 * ROUNDING for ratio in ratios)


def shortened(couplings: Iterable[Coupling], *tests: Test) -> Iterator[Coupling]:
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
        layers = between and _shortened(between, tuple([each.number for each in run]), tests)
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
    between: tuple[weyl.Layer, ...], angles: tuple[float, ...], tests: tuple[Test, ...]
) -> list[weyl.Layer] | None:
    layers = [(IDENTITY, IDENTITY), *between, (IDENTITY, IDENTITY)]
    found = weyl.shortened(layers, angles)
    return found if found and all(test(layers, angles) for test in tests) else None
