"""Finds runs of couplings on three wires that make a Toffoli, in whatever basis and spelling."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from inquir.gates.diagonal_form import Rows, diagonal_form, identity, monomials, phased, turned
from inquir.gates.matrices import IDENTITY, Matrix, keeps_basis, matrix, phase_matrix, product, tidy
from inquir.gates.table import X
from inquir.rewriting import tuning
from inquir.rewriting.couplings import Coupling, Pending, tiny_part

_PAIRS = {3: (0, 1), 5: (0, 2), 6: (1, 2)}

_Step = tuple[tuple[int, ...], tuple[Matrix, ...], float]


class _Match(NamedTuple):
    before: tuple[Matrix, ...]
    angles: dict[tuple[int, ...], float]
    """The coupling on all three wires, and any that remain on two of them."""
    after: tuple[Matrix, ...]


class _Run:
    """A run of couplings on three wires, and the Toffoli that it makes, if any.

    Runs share their prefixes, since real circuits repeat themselves.
    """

    def __init__(self, parent: "_Run | None" = None, step: _Step = ((), (), 0)) -> None:
        self._parent, self._step = parent, step
        self.longer: dict[_Step, _Run] = {}

    @cached_property
    def _rows(self) -> Rows:
        wires, before, angle = self._step
        rows = self._parent._rows if self._parent else identity(3)
        for wire, gate in zip(wires, before):
            rows = turned(rows, wire, gate)
        return phased(rows, wires, angle)

    @cached_property
    def match(self) -> _Match | None:
        form = diagonal_form(self._rows)
        # A first coupling that commutes with the result is a gate in its own right.
        if form is None or all(map(keeps_basis, form.before[:2])):
            return None
        # Negating a control leaves a coupling on the other two, so the fewest tell the polarity.
        options = ((flips, [*map(tidy, monomials(form.phases, flips))]) for flips in range(8))
        flips, angles = min(options, key=lambda option: sum(option[1][k] != 0 for k in _PAIRS))
        if not angles[7]:
            return None
        negations = [matrix(X) if flips >> wire & 1 else IDENTITY for wire in range(3)]
        phases = map(product, negations, (phase_matrix(angles[1 << wire]) for wire in range(3)))
        return _Match(
            tuple(map(product, negations, form.before)),
            {(0, 1, 2): angles[7]} | {wires: angles[k] for k, wires in _PAIRS.items() if angles[k]},
            tuple(map(product, form.after, phases)),
        )


class _Found(NamedTuple):
    wires: tuple[int, ...]
    members: tuple[int, ...]
    joined_at: int
    """The first member on the third wire. All members can be moved to its place."""
    match: _Match


def with_toffolis(couplings: list[Coupling]) -> list[Coupling]:
    """Replaces each run that makes a Toffoli by one coupling on its three wires."""
    finder, pending, result = _Finder(couplings), Pending(), []
    found = {run.joined_at: run for run in finder}
    for index, coupling in enumerate(couplings):
        if not finder.taken[index]:
            result.append(pending.ahead_of(coupling, coupling.wires))
        elif run := found.get(index):
            first = couplings[run.members[0]]
            third = coupling.before[coupling.wires.index(run.wires[2])]
            for wire, own, gate in zip(run.wires, (*first.before, third), run.match.before):
                pending.turn(wire, product(gate, own))
            for operands, angle in run.match.angles.items():
                wires = tuple(run.wires[operand] for operand in operands)
                result.append(Coupling(wires, pending.take(wires), angle, first.item))
            pending.update(zip(run.wires, run.match.after))
    return result


class _Finder:
    """Yields the runs that make Toffolis. From each coupling it grows a run on that pair of wires,
    lets a third wire join, and multiplies out ever longer prefixes."""

    def __init__(self, couplings: list[Coupling]) -> None:
        self._couplings, self.taken = couplings, bytearray(len(couplings))
        self._joins = [c.is_pair and not tiny_part(c.number) for c in couplings]
        self._next: list[list[int]] = []
        """For each coupling, the next one on each of its wires."""
        ahead: dict[int, int] = {}
        for index in reversed(range(len(couplings))):
            wires = couplings[index].wires
            self._next.append([ahead.get(wire, -1) for wire in wires])
            for wire in wires:
                ahead[wire] = index
        self._next.reverse()
        self._empty, self._remembered = _Run(), 0

    def __iter__(self) -> Iterator[_Found]:
        for start, joins in enumerate(self._joins):
            if joins and not self.taken[start] and (found := self._from(start)):
                for index in found.members:
                    self.taken[index] = True
                yield found

    def _is_open(self, index: int) -> bool:
        return self._joins[index] and not self.taken[index]

    def _from(self, start: int) -> _Found | None:
        members, heads = [start], dict(zip(self._couplings[start].wires, self._next[start]))
        self._grow(members, heads)
        for index in sorted(set(heads.values())) if len(members) < 3 else ():
            wires = self._couplings[index].wires
            third = [wire for wire in wires if wire not in heads]
            if self._is_open(index) and len(third) == 1:
                longer, reach = members.copy(), heads | {third[0]: index}
                self._grow(longer, reach)
                if found := self._best(tuple(reach), longer, len(members)):
                    return found
        return None

    def _grow(self, members: list[int], heads: dict[int, int]) -> None:
        """Add couplings that are next on both their wires."""
        while len(members) < tuning.LONGEST_TOFFOLI:
            a, b, *c = heads.values()
            index = a if a == b or a in c else b if b in c else -1
            if not self._is_open(index):
                return
            members.append(index)
            heads.update(zip(self._couplings[index].wires, self._next[index]))

    def _best(self, wires: tuple[int, ...], members: list[int], joined: int) -> _Found | None:
        """The prefix of a run that makes a Toffoli and leaves the fewest other couplings.

        Among equals it is the shortest.
        """
        if len(members) < joined + tuning.FEWEST_PAIR_CHANGES:
            return None
        best, run, changes, last = None, self._empty, 0, {0, 1}
        late: set[int] = set()
        for count, index in enumerate(members):
            own, before, *_ = coupling = self._couplings[index]
            operands = (wires.index(own[0]), wires.index(own[1]))
            if count in (0, joined):  # what comes before a wire's first coupling stays outside
                before = tuple(m if count and k < 2 else IDENTITY for k, m in zip(operands, before))
            run = self._extended(run, (operands, before, coupling.number))
            changes, last = changes + (last != set(operands)), set(operands)
            late.update(operands if count >= joined else ())
            match = run.match if changes >= tuning.FEWEST_PAIR_CHANGES and len(late) == 3 else None
            if match and (best is None or len(match.angles) < len(best.match.angles)):
                best = _Found(wires, tuple(members[: count + 1]), members[joined], match)
                if len(match.angles) == 1:
                    break
        return best

    def _extended(self, run: _Run, step: _Step) -> _Run:
        longer = run.longer.get(step)
        if longer is None:
            self._remembered += 1
            if self._remembered % tuning.TOFFOLI_RUNS_REMEMBERED == 0:
                self._empty.longer.clear()
            longer = run.longer[step] = _Run(run, step)
        return longer
