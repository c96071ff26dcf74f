"""Layouts that need no swap, and moving a routed program onto a chip's best sites.

Both look for a *pattern* in the chip: a graph whose edges must all fall on couplings. The first
takes it from the gates, as Qiskit's VF2Layout does. The second takes it from the sites and
couplings that routing has used, as mapomatic does (Nation and Treinish, PRX Quantum 4, 010327).
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from itertools import chain

from inquir.machine.paths import adjacency
from inquir.planning import tuning
from inquir.planning.chips.needs import ANYWHERE, ChipNeeds, Routed
from inquir.planning.kernel import Chip, Embedding, Pattern, ints
from inquir.planning.tuning import ARRIVE, COUPLED, LEAVE, TOUCH


class Graph:
    """A pattern while it is drawn, with how much each vertex and each edge is used."""

    def __init__(self) -> None:
        self.number: dict[Hashable, int] = {}
        self.gates, self.reads = Counter[tuple[int, int]](), Counter[int]()
        self.homes: dict[int, int] = {}
        """For a vertex that may not lie anywhere, the row of the chip's distances to its sites."""
        self.holding: set[int] = set()
        """The vertices whose qubits last until the end."""
        self._first, self._last = dict[int, int](), Counter[int]()

    def vertex(self, name: Hashable) -> int:
        return self.number.setdefault(name, len(self.number))

    def join(self, a: int, b: int, gates: int) -> None:
        self.gates[min(a, b), max(a, b)] += gates
        start = max(self._last[a], self._last[b])
        for vertex in (a, b):
            self._first.setdefault(vertex, start)
            self._last[vertex] = start + gates

    @property
    def neighbours(self) -> list[list[int]]:
        return adjacency(len(self.number), self.gates)

    def may_fit(self, degrees: Iterable[int]) -> bool:
        """Whether sites of these degrees have enough couplings. Most circuits fail this at once."""
        ours, theirs = (sorted(d, reverse=True) for d in (map(len, self.neighbours), degrees))
        return len(ours) <= len(theirs) and all(a <= b for a, b in zip(ours, theirs))

    def pattern(self) -> Pattern:
        vertices, end = range(len(self.number)), max(self._last.values(), default=0)
        neighbours = self.neighbours
        gates = (self.gates[min(a, b), max(a, b)] for a in vertices for b in neighbours[a])
        lives = (
            (end if v in self.holding else self._last[v]) - self._first.get(v, 0) for v in vertices
        )
        homes = (self.homes.get(vertex, ANYWHERE) for vertex in vertices)
        reads = map(self.reads.__getitem__, vertices)
        return Pattern(Chip(neighbours, []), ints(gates), ints(reads), ints(lives), ints(homes))


def found_in(graph: Graph, chip: Chip, effort: int, seed: int) -> Embedding | None:
    """An embedding of the graph in the chip, if the work that the effort allows finds one."""
    work = min(len(graph.number) * tuning.EMBEDDING_WORK_PER_QUBIT, tuning.MOST_EMBEDDING_WORK)
    return _found_within(graph, chip, work * max(1, tuning.WORK_AT_EFFORT[effort]), seed)


def _found_within(graph: Graph, chip: Chip, work: int, seed: int) -> Embedding | None:
    if not graph.may_fit(map(chip.degree, range(chip.size))):
        return None
    search = Embedding(graph.pattern(), chip, seed)
    return search if search.find(work) else None


def longest_without_swaps(needs: ChipNeeds, chip: Chip, work: int, seed: int) -> list[int] | None:
    """Starting sites from which the first needs take no swap, if those involve most residents."""
    met, low = set[int](), 0
    while len(met) <= tuning.RESIDENTS_EMBEDDED * needs.residents:
        if low == len(needs.kind):
            return None
        if needs.kind[low] <= COUPLED:
            met.update(q for q in (needs.first[low], needs.second[low]) if q < needs.residents)
        low += 1
    best, count, high = None, low, min(len(needs.kind), max(2 * low, tuning.Try().horizon)) + 1
    while low < high:  # a bisection, which tries the fewest needs first
        graph = _graph_of_needs(needs, chip.size, count)[0]
        if search := _found_within(graph, chip, work // tuning.HINTS_IN_BUDGET, seed):
            best, low = search, count + 1
        else:
            high = count
        count = (low + high) // 2
    if best and chip.is_priced:
        best.improve(work // tuning.HINTS_IN_BUDGET)
    return list(best.best[: needs.residents]) if best else None


def without_swaps(needs: ChipNeeds, chip: Chip, effort: int, seed: int) -> Routed | None:
    """Sites on which all the needs are met with no swap, if it finds any."""
    graph, vertex_of = _graph_of_needs(needs, chip.size, len(needs.kind))
    if not (search := found_in(graph, chip, effort, seed)):
        return None
    _improve(search, chip, effort)
    events = [
        (need, search.best[vertex_of[qubit]] if kind == ARRIVE else ANYWHERE, ANYWHERE)
        for need, (kind, qubit) in enumerate(zip(needs.kind, needs.first))
    ]
    return Routed(list(search.best[: needs.residents]), events)


def _improve(search: Embedding, chip: Chip, effort: int) -> None:
    if chip.is_priced:
        work = min(len(search.best) * tuning.REMAPPING_WORK_PER_SITE, tuning.MOST_REMAPPING_WORK)
        search.improve(work * tuning.WORK_AT_EFFORT[effort] or work // tuning.HINTS_IN_BUDGET)


def _graph_of_needs(needs: ChipNeeds, sites: int, count: int) -> tuple[Graph, list[int]]:
    """The pattern of the first `count` needs, and each qubit's vertex in it.

    Halves of pairs that come through one port in turn share a vertex.
    """
    graph, ports, taken = Graph(), defaultdict[int, list[int]](list), set[int]()
    vertex_of, sets = list(map(graph.vertex, range(needs.residents))), list(needs.site_sets)
    graph.homes |= needs.pins
    partner: dict[int, int] = {}
    for kind, a, b in zip(needs.kind[:count], needs.first, needs.second):
        if kind <= COUPLED:
            partner.setdefault(max(a, b), min(a, b))
    for kind, a, b, gates in zip(needs.kind[:count], needs.first, needs.second, needs.gates):
        if kind <= COUPLED:
            graph.join(vertex_of[a], vertex_of[b], gates)
        elif kind == LEAVE:
            graph.reads[vertex_of[a]] += 1
            taken.discard(vertex_of[a])
        elif kind == ARRIVE:
            free = [vertex for vertex in ports[b] if vertex not in taken]
            met = vertex_of[partner[a]] if a in partner else ANYWHERE
            known = [v for v in free if (min(v, met), max(v, met)) in graph.gates]
            has_more = b == ANYWHERE or len(ports[b]) < len(set(sets[b]))
            if not known and (has_more or not free):
                ports[b].append(graph.vertex(a))
                graph.homes |= {} if b == ANYWHERE else {ports[b][-1]: sites + b}
                free = ports[b][-1:]
            vertex_of.append((known or free)[0])
            taken.add(vertex_of[-1])
        if len(graph.number) > sites:
            return graph, vertex_of
    graph.reads.update(vertex_of[qubit] for qubit in needs.read if qubit < len(vertex_of))
    graph.holding = {*range(needs.residents), *taken} - set(graph.reads)
    return graph, vertex_of


class Usage:
    """Follows a routed program, for the sites and couplings that it uses, and where qubits end."""

    def __init__(self, needs: ChipNeeds, routed: Routed, absorbs_swaps: bool) -> None:
        self.graph = graph = Graph()
        self.site = dict(enumerate(routed.start))
        occupant = {site: qubit for qubit, site in self.site.items()}
        graph.homes = {graph.vertex(site): site for site in needs.pins.values()}
        for site in chain(routed.start, *(event[1:] for event in routed.events)):
            if site != ANYWHERE:
                graph.vertex(site)
        for need, a, b in routed.events:
            if b != ANYWHERE:
                moving = {b: occupant.pop(a, None), a: occupant.pop(b, None)}
                is_absorbed = absorbs_swaps and need != ANYWHERE and needs.gates[need] >= 3
                gates = 2 if None in moving.values() else 3 if need == ANYWHERE else 1 - is_absorbed
                graph.join(graph.number[a], graph.number[b], gates)
                for site, qubit in moving.items():
                    if qubit is not None:
                        self.site[qubit], occupant[site] = site, qubit
            elif (kind := needs.kind[need]) == ARRIVE:
                self.site[needs.first[need]], occupant[a] = a, needs.first[need]
                graph.homes |= {} if needs.second[need] == ANYWHERE else {graph.number[a]: a}
            elif kind == LEAVE:
                del occupant[site := self.site.pop(needs.first[need])]
                graph.reads[graph.number[site]] += 1
            elif kind != TOUCH:
                ends = (graph.number[self.site[q]] for q in (needs.first[need], needs.second[need]))
                graph.join(next(ends), next(ends), needs.gates[need])
        graph.reads.update(graph.number[self.site[qubit]] for qubit in needs.read)
        graph.holding = {graph.number[self.site[q]] for q in self.site.keys() - set(needs.read)}


def on_best_sites(graph: Graph, chip: Chip, effort: int, seed: int) -> tuple[int, dict[int, int]]:
    """The lowest price for the graph of a `Usage`, and where each of its sites then goes."""
    search = Embedding(graph.pattern(), chip, seed)
    search.adopt(ints(graph.number))  # type: ignore[arg-type]
    _improve(search, chip, effort)
    return search.lowest, dict(zip(graph.number, search.best))  # type: ignore[arg-type]
