"""Swap routing on one chip: a beam search over where its qubits are.

The chip's work is a list of *needs*, met in order: two qubits must be coupled, a qubit arrives,
or one leaves. While a need is not met, each state of the beam tries the swaps that bring it one
step nearer. As in SABRE (Li, Ding and Xie, 2019), a state's score is the CX gates that it has
spent plus the weighted distances of the needs to come.

A swap takes three CX gates, but only two with an empty site, and only one more when it merges
with a CX just before it on the same two sites. Where runs on one pair are resynthesised, it adds
nothing to a run of three.

A search that `picks` does not keep to the list: of the gates that are ready, it routes the nearest
first. Its states are hard to compare, so it runs narrow, and a wide beam then follows its order.

On a chip with prices, each CX counts at the price of its coupling, and each measurement at that of
its site. Both are counted from the usual price, so that a need that is met early is no loss.

Where time matters, each site also has a clock that counts in CX gates, and the latest of them adds
to the score. Swaps then prefer sites that are idle.
"""

from inquir.planning.kernel.arrays import BIT, INFINITY, NONE, Ints, filled
from inquir.planning.kernel.chip import Chip
from inquir.planning.kernel.needs import Needs
from inquir.planning.kernel.shortlist import History, Shortlist
from inquir.planning.tuning import (
    ARRIVE,
    COUPLED,
    LEAVE,
    MERGEABLE,
    NEEDS_DECAY,
    NEEDS_REORDERED,
    NEEDS_SEEN,
    PINNED_SURCHARGE,
    STEP_PRICE,
    TOUCH,
    UNIT,
    Pace,
)
from inquir.support.progress import heed_interrupt

# The cells of a state, before its tables.
SPENT = 0
MET = 1
"""Bit k says whether the need k places after the current one is met."""
LATEST_MOVE = 2
SITES_HASH = 3
DEPTH = 4
OCCUPANT = 5

# The kinds of move. A move is its kind, two sites and how far ahead its need is, in one number.
STAY = 0
MEET = 1
MEET_AND_SWAP = 2
SWAP_SITES = 3


class SwapSearch:
    def __init__(
        self, chip: Chip, needs: Needs, pinned: Ints, width: int, pace: Pace, picks: bool
    ) -> None:
        self.depth_weight: int = pace.weight
        self.pair_depth: int = pace.pair
        self.measure_depth: int = pace.measurement
        self.absorbs_swaps: bool = pace.absorbs_swaps
        self.chip: Chip = chip
        self.needs: Needs = needs
        self.pinned: Ints = filled(chip.size, 0)
        for at in range(len(pinned)):
            self.pinned[needs.register[pinned[at]]] = 1
        self.width: int = width
        # A state's tables: the register on each site, the site of each register, and for each
        # site the gate that a swap could merge with, and its clock.
        self.site: int = OCCUPANT + chip.size
        self.last_gate: int = self.site + chip.size
        self.clock: int = self.last_gate + chip.size
        self.size: int = self.clock + (chip.size if pace.weight else 0)
        self.cells: Ints = filled((2 * width + 1) * self.size, 0)
        """The states of the beam, room for their successors, and one to try moves on."""
        self.beam: int = 0
        self.state: int = 0
        """Where the beam's states start, and where the one being worked on does."""
        self.alive: int = 0
        self.best: Shortlist = Shortlist(width)
        self.history: History = History()
        self.picks: bool = picks
        self.current: int = 0
        self.target: int = 0
        """The need that the moves being tried are for."""
        self.seen: int = 0
        self.coming: Ints = filled(NEEDS_REORDERED, 0)
        self.weight: Ints = filled(NEEDS_REORDERED, 0)
        self.qubit_weight: Ints = filled(len(needs.register), 0)
        self.work: int = 0
        self.events: list[tuple[int, int, int]] | None = None

    def search(self, start: Ints) -> int:
        """The price of the best swaps, if each resident starts on the site given for it."""
        self._begin(start)
        for need in range(self.needs.count):
            self.current, rounds = need, 0
            while self._is_pending():  # each round brings every state one swap nearer
                if not rounds:
                    self._weigh()
                self.best.size, rounds = 0, rounds + 1
                for at in range(self.alive):
                    heed_interrupt()
                    self._expand(self.beam + at * self.size)
                self._keep_the_best()
                if not self.alive or rounds > NEEDS_REORDERED * self.chip.size * self.chip.size:
                    raise AssertionError("no swaps meet a need of the chip")
            for at in range(self.alive):
                self.cells[self.beam + at * self.size + MET] >>= 1
        best, lowest = self.beam, INFINITY
        for at in range(self.alive):
            self.state = self.beam + at * self.size
            price = self._price()
            for index in range(len(self.needs.read) if self.chip.is_priced else 0):
                price += self._reading(self.site_of(self.needs.read[index]))
            if price < lowest:
                best, lowest = self.state, price
        self.state = best
        return lowest

    def _price(self) -> int:
        return self._get(SPENT) + self.depth_weight * self._get(DEPTH)

    def _reading(self, site: int) -> int:
        return self.chip.reading[site] - self.chip.usual_reading

    def _occupy(self, first: int, second: int, depth: int) -> None:
        """Advances the clocks of two sites, or of one that is named twice."""
        if self.depth_weight:
            end = max(self._get(self.clock + first), self._get(self.clock + second)) + depth
            self._put(self.clock + first, end)
            self._put(self.clock + second, end)
            self._put(DEPTH, max(self._get(DEPTH), end))

    def site_of(self, qubit: int) -> int:
        """After a search, where the qubit ends."""
        return self._get(self.site + self.needs.register[qubit])

    def replay(self, start: Ints) -> list[tuple[int, int, int]]:
        """The last search's best moves: (need, site, `NONE`) for a need that is met, and for a
        swap (the need that it merges with or `NONE`, site, site)."""
        moves = self.history.moves(self._get(LATEST_MOVE))[::-1]
        events: list[tuple[int, int, int]] = []
        self._begin(start)
        self.events = events
        for need in range(self.needs.count):
            self.current = need
            while self._is_pending():  # each turn uses up a move
                self._make(moves.pop())
            self.cells[MET] >>= 1
        self.events = None
        return events

    def _get(self, cell: int) -> int:
        return self.cells[self.state + cell]

    def _put(self, cell: int, value: int) -> None:
        self.cells[self.state + cell] = value

    def _begin(self, start: Ints) -> None:
        self.beam, self.state, self.alive, self.history.size = 0, 0, 1, 0
        for cell in range(self.size):
            self._put(cell, NONE if OCCUPANT <= cell < self.clock or cell == LATEST_MOVE else 0)
        for at in range(len(start)):
            self._place(at, start[at])

    def _place(self, register: int, site: int) -> None:
        """Put a register on a site, or `NONE` to leave it empty."""
        chip, old = self.chip, self._get(OCCUPANT + site)
        change = chip.key[chip.size + 1 + register] - chip.key[chip.size + 1 + old]
        self._put(SITES_HASH, self._get(SITES_HASH) + chip.key[site] * change)
        self._put(OCCUPANT + site, register)
        self._put(self.last_gate + site, NONE)
        if register != NONE:
            self._put(self.site + register, site)

    def _is_pending(self) -> bool:
        """Whether some state has a choice to make. Needs that leave none are met here."""
        needs, need, pending = self.needs, self.current, False
        is_free = needs.kind[need] == TOUCH or self._is_free_exit(need)
        for at in range(self.alive):
            self.state = self.beam + at * self.size
            if not self._get(MET) & 1:
                if is_free:
                    self._meet(need, NONE)
                else:
                    pending = True
        return pending

    def _is_free_exit(self, need: int) -> bool:
        return self.needs.kind[need] == LEAVE and self.needs.second[need] == NONE

    def _weigh(self) -> None:
        """A coming gate counts for less the more gates stand before it on its qubits."""
        needs, end = self.needs, min(self.needs.count, self.current + NEEDS_REORDERED)
        self.seen = 0
        self.work += 2 * NEEDS_REORDERED
        for need in range(self.current + 1, end):
            if needs.kind[need] <= COUPLED:
                self.qubit_weight[needs.first[need]] = UNIT
                self.qubit_weight[needs.second[need]] = UNIT
        for need in range(self.current + 1, end):
            first, second = needs.first[need], needs.second[need]
            if self.seen == NEEDS_SEEN:
                return
            if needs.kind[need] <= COUPLED:
                weight = min(self.qubit_weight[first], self.qubit_weight[second])
                self.qubit_weight[first] = self.qubit_weight[second] = weight * NEEDS_DECAY // UNIT
                self.coming[self.seen], self.weight[self.seen] = need, weight
                self.seen += 1

    def _row(self, qubit: int) -> int:
        """The row of distances from a qubit: from its ports if it has yet to arrive."""
        arrival = self.needs.arrival[qubit]
        if arrival < self.current + (self._get(MET) & 1):
            return self.site_of(qubit)
        ports = self.needs.second[arrival]
        return NONE if ports == NONE else self.chip.size + ports

    def _gap(self, need: int) -> int:
        """How far a need is from being met, in the price of one CX for each swap."""
        needs, chip = self.needs, self.chip
        if needs.kind[need] <= COUPLED:
            first, second = self._row(needs.first[need]), self._row(needs.second[need])
            if min(first, second) == NONE or min(first, second) >= chip.size:
                return 0
            distance = chip.distance(max(first, second), min(first, second))
            return distance - UNIT if distance else 0
        if needs.second[need] == NONE:
            return 0
        if needs.kind[need] == LEAVE:
            return chip.distance(chip.size + needs.second[need], self.site_of(needs.first[need]))
        gap = INFINITY
        for site in range(chip.size):
            if self._get(OCCUPANT + site) == NONE:
                gap = min(gap, chip.distance(chip.size + needs.second[need], site))
        return gap

    def _score(self) -> int:
        score, met = self._price(), self._get(MET)
        if not met >> (self.target - self.current) & 1:
            score += (STEP_PRICE + self.depth_weight * 2) * self._gap(self.target) >> 10
        if self.target != self.current:
            score += self._gap(self.current)
        for at in range(self.seen):
            if not met >> (self.coming[at] - self.current) & 1:
                score += self.weight[at] * self._gap(self.coming[at]) >> 10
        self.work += 3 * self.seen + self.size // 2
        return score

    def _expand(self, parent: int) -> None:
        needs, chip, self.target, self.state = self.needs, self.chip, self.current, parent
        if self._get(MET) & 1:
            self.best.offer(self._score(), self._get(SITES_HASH) ^ self._get(MET), parent, STAY)
            return
        if self.picks and needs.kind[self.current] <= COUPLED:
            self._pick()
        need = self.target
        gap, ports = self._gap(need), chip.size + needs.second[need]
        if needs.kind[need] == ARRIVE:
            self._expand_arrival(parent, gap)
        elif needs.kind[need] == LEAVE and gap:
            self._try_steps(parent, self.site_of(needs.first[need]), ports)
        elif needs.kind[need] == LEAVE:
            self._try(parent, MEET, 0, 0)
        else:
            first, second = self.site_of(needs.first[need]), self.site_of(needs.second[need])
            if chip.price(first, second):
                self._try(parent, MEET, 0, 0)
                if needs.kind[need] == MERGEABLE:
                    self._try(parent, MEET_AND_SWAP, first, second)
            if chip.price(first, second) != chip.distance(first, second):
                self._try_steps(parent, first, second)
                self._try_steps(parent, second, first)

    def _pick(self) -> None:
        """Aims at the nearest gate that is ready, or the first of those."""
        lowest = self._gap(self.current)
        self.work += NEEDS_REORDERED
        for need in range(self.current + 1, min(self.needs.count, self.current + NEEDS_REORDERED)):
            if self.needs.kind[need] == MERGEABLE and self._is_ready(need):
                gap = self._gap(need)
                if gap < lowest:
                    self.target, lowest = need, gap

    def _expand_arrival(self, parent: int, gap: int) -> None:
        """Take an empty site that is allowed, or else bring the nearest one closer."""
        needs, chip = self.needs, self.chip
        row, anywhere = chip.size + needs.second[self.current], needs.second[self.current] == NONE
        if anywhere:  # then as close as can be to the qubit that it will meet
            partner = needs.partner[needs.first[self.current]]
            row, gap = 0 if partner == NONE else max(0, self._row(partner)), INFINITY
            for site in range(chip.size):
                if self._get(OCCUPANT + site) == NONE:
                    gap = min(gap, chip.distance(row, site))
        for site in range(chip.size):
            if self._get(OCCUPANT + site) == NONE and chip.distance(row, site) == gap:
                if anywhere or gap == 0:
                    self._try(parent, MEET, site, 0)
                else:
                    self._try_steps(parent, site, row)

    def _try_steps(self, parent: int, site: int, row: int) -> None:
        chip = self.chip
        for arc in range(chip.first_arc[site], chip.first_arc[site + 1]):
            is_nearer: bool = chip.distance(row, chip.head[arc]) < chip.distance(row, site)
            if is_nearer and chip.head[arc] != row:
                self._try(parent, SWAP_SITES, site, chip.head[arc])

    def _try(self, parent: int, kind: int, first: int, second: int) -> None:
        move = kind | first << 2 | second << 22 | (self.target - self.current) << 42
        self._copy(parent, 2 * self.width * self.size)
        self._make(move)
        self.best.offer(self._score(), self._get(SITES_HASH) ^ self._get(MET), parent, move)
        self.state, self.work = parent, self.work + 20 + self.best.size // 2

    def _copy(self, source: int, target: int) -> None:
        self.cells[target : target + self.size] = self.cells[source : source + self.size]
        self.state = target

    def _keep_the_best(self) -> None:
        self.beam, self.alive = self.width * self.size - self.beam, self.best.size
        for at in range(self.alive):
            self._copy(self.best.parent[at], self.beam + at * self.size)
            if self.best.move[at] != STAY:
                self._put(LATEST_MOVE, self.history.add(self._get(LATEST_MOVE), self.best.move[at]))
                self._make(self.best.move[at])

    def _make(self, move: int) -> None:
        kind, first, second = move & 3, move >> 2 & 0xFFFFF, move >> 22 & 0xFFFFF
        if kind != SWAP_SITES:
            self._meet(self.current + (move >> 42), first)
        elif self._merging_gate(first, second) == NONE:
            self._run_ahead()
        if kind != MEET:
            self._swap(first, second)

    def _merging_gate(self, first: int, second: int) -> int:
        gate = self._get(self.last_gate + first)
        return gate if gate == self._get(self.last_gate + second) else NONE

    def _swap(self, first: int, second: int) -> None:
        one, other = self._get(OCCUPANT + first), self._get(OCCUPANT + second)
        if one == other:  # both are empty
            return
        gate = self._merging_gate(first, second)
        gates = 2 if one == NONE or other == NONE else 3 if gate == NONE else 1
        if gates == 1 and self.absorbs_swaps and self.needs.gates[gate] >= 3:
            gates = 0
        self._occupy(first, second, gates)
        price = gates * self.chip.price(first, second)
        if (one != NONE and self.pinned[one]) or (other != NONE and self.pinned[other]):
            price += PINNED_SURCHARGE * UNIT
        self._put(SPENT, self._get(SPENT) + price)
        self._place(one, second)
        self._place(other, first)
        if self.events is not None:
            self.events.append((gate, first, second))

    def _meet(self, need: int, site: int) -> None:
        needs, kind = self.needs, self.needs.kind[need]
        self._put(MET, self._get(MET) | BIT << (need - self.current))
        if kind == ARRIVE:
            self._place(needs.register[needs.first[need]], site)
            self._occupy(site, site, 0 if needs.second[need] == NONE else self.pair_depth)
        elif kind == LEAVE:
            own = self.site_of(needs.first[need])
            self._occupy(own, own, self.measure_depth)
            self._put(SPENT, self._get(SPENT) + self._reading(own))
            self._place(NONE, own)
        elif kind != TOUCH:
            first, second = self.site_of(needs.first[need]), self.site_of(needs.second[need])
            self._occupy(first, second, needs.gates[need])
            surcharge = needs.gates[need] * (self.chip.price(first, second) - UNIT)
            self._put(SPENT, self._get(SPENT) + surcharge)
            self._put(self.last_gate + first, need if kind == MERGEABLE else NONE)
            self._put(self.last_gate + second, need if kind == MERGEABLE else NONE)
        if self.events is not None:
            self.events.append((need, site, NONE))

    def _run_ahead(self) -> None:
        """Before a swap can part their qubits, meet the later needs that are ready and free."""
        needs = self.needs
        self.work += NEEDS_REORDERED
        for need in range(self.current + 1, min(needs.count, self.current + NEEDS_REORDERED)):
            if not self._is_ready(need):
                continue
            if self._is_free_exit(need) or (needs.kind[need] == MERGEABLE and self._is_close(need)):
                self._meet(need, NONE)

    def _is_close(self, need: int) -> bool:
        """Whether its qubits are coupled, and no way round is cheaper."""
        first, second = self.site_of(self.needs.first[need]), self.site_of(self.needs.second[need])
        return self.chip.price(first, second) == self.chip.distance(first, second)

    def _is_ready(self, need: int) -> bool:
        """Whether it is not met yet, but all those that have to come first are."""
        ahead, met = need - self.current, self._get(MET)
        blockers = self.needs.blockers[need] >> (NEEDS_REORDERED - ahead)
        return not (blockers & ~met or met >> ahead & 1)
