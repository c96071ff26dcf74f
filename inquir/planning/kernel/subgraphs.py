"""Finds a pattern in a chip: a site for each vertex, with every edge on a coupling.

That is subgraph monomorphism, solved by backtracking. To find any embedding, the vertex with the
fewest sites left comes next, and takes the site with the fewest free neighbours. The search starts
again now and then, and favours the vertices at which it has failed (Boussemart et al., 2004).

To find a cheap one, it is branch and bound. The vertices still to come are first taken to cost what
they do in the best embedding so far, which prunes almost everything, and then ever less.
"""

from inquir.planning.kernel.arrays import INFINITY, NONE, Ints, Random, filled
from inquir.planning.kernel.chip import Chip
from inquir.planning.tuning import FIRST_RESTART, OPTIMISM_STEP, UNIT
from inquir.support.progress import heed_interrupt

DEGREES_COUNTED = 4


class Pattern:
    def __init__(self, graph: Chip, gates: Ints, reads: Ints, lives: Ints, homes: Ints) -> None:
        self.graph: Chip = graph
        self.gates: Ints = gates
        """The gates on each arc. The next two have the measurements and lifetime of each vertex."""
        self.reads: Ints = reads
        self.lives: Ints = lives
        self.homes: Ints = homes
        """The row of the chip's distances that is 0 at the sites allowed, or `NONE` if all are."""
        self.piece: Ints = filled(graph.size, NONE)
        """The first vertex of its connected piece."""
        self.piece_size: Ints = filled(graph.size, 0)
        pieces = 0
        for vertex in range(graph.size):
            for other in range(vertex, -1, -1):
                if graph.hops(vertex, other) != NONE:
                    self.piece[vertex] = other
            self.piece_size[self.piece[vertex]] += 1
            pieces += 1 if self.piece[vertex] == vertex else 0
        self.is_free_forest: bool = len(graph.head) == 2 * (graph.size - pieces)
        """Whether it has no cycle and no vertex with a home. Distances then rule nothing out."""
        for vertex in range(graph.size):
            if homes[vertex] != NONE:
                self.is_free_forest = False


class Embedding:
    def __init__(self, pattern: Pattern, chip: Chip, seed: int) -> None:
        size = pattern.graph.size
        self.pattern: Pattern = pattern
        self.graph: Chip = pattern.graph
        self.chip: Chip = chip
        self.random: Random = Random(seed)
        self.work: int = 0
        self.best: Ints = filled(size, NONE)
        """The site of each vertex."""
        self.lowest: int = INFINITY
        self.is_improving: bool = False
        self.site: Ints = filled(size, NONE)
        self.occupant: Ints = filled(chip.size, NONE)
        self.wanted: Ints = filled(size, 0)
        """How many of a vertex's neighbours have no site yet."""
        self.vacant: Ints = filled(chip.size, 0)
        """How many of a site's neighbours are free."""
        self.placed: Ints = filled(size, 0)
        """How many vertices of each piece have a site."""
        self.failures: Ints = filled(size, 1)
        self.is_roomy: Ints = filled(size * chip.size, NONE)
        self.marks: Ints = filled(max(size, chip.size) + DEGREES_COUNTED + 1, 0)
        self.queue: Ints = filled(chip.size, 0)
        # For each depth: its vertex, the part of `choices` that is left, and what is spent so far.
        self.order: Ints = filled(size, 0)
        self.next: Ints = filled(size + 1, 0)
        self.end: Ints = filled(size + 1, 0)
        self.spent: Ints = filled(size + 1, 0)
        self.to_come: Ints = filled(size + 1, 0)
        """The part of a usual price that belongs to this depth and the deeper ones, in `UNIT`."""
        self.choices: Ints = filled(size * chip.size, 0)
        self.keys: Ints = filled(size * chip.size, 0)

    def find(self, work: int) -> bool:
        """Whether it has found an embedding within about this much work."""
        patience = FIRST_RESTART * self.graph.size * (self.graph.size + self.chip.size)
        while self.lowest == INFINITY and self.work < work:  # each run adds to the work
            if self._run(min(work, self.work + patience), 0):
                break
            patience += patience // 8
        return self.lowest < INFINITY

    def adopt(self, sites: Ints) -> None:
        """Takes an embedding that is known."""
        self._clear()
        self.lowest = 0
        for vertex in range(self.graph.size):
            self.lowest += self._price(vertex, sites[vertex])
            self._put(vertex, sites[vertex], 1)
        self.best[:] = sites

    def improve(self, work: int) -> None:
        self._fix_order()
        self.is_improving, limit = True, self.work + work
        for optimism in range(UNIT + 2 * OPTIMISM_STEP, -1, -OPTIMISM_STEP):
            if not self._run(limit, optimism):
                return

    def _clear(self) -> None:
        for vertex in range(self.graph.size):
            self.site[vertex], self.placed[vertex] = NONE, 0
            self.wanted[vertex] = self.graph.degree(vertex)
        for site in range(self.chip.size):
            self.occupant[site], self.vacant[site] = NONE, self.chip.degree(site)
        self.work += 1 + self.graph.size + self.chip.size

    def _put(self, vertex: int, site: int, change: int) -> None:
        """With a change of -1, it takes the vertex off again."""
        graph, chip = self.graph, self.chip
        self.site[vertex] = site if change > 0 else NONE
        self.occupant[site] = vertex if change > 0 else NONE
        self.placed[self.pattern.piece[vertex]] += change
        for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
            self.wanted[graph.head[arc]] -= change
        for arc in range(chip.first_arc[site], chip.first_arc[site + 1]):
            self.vacant[chip.head[arc]] -= change

    def _run(self, limit: int, optimism: int) -> bool:
        """One depth-first search. False if it reaches the limit of work before its end."""
        self._clear()
        if not self.graph.size:
            self.lowest = 0
            return True
        depth = 0
        self._branch(0)
        while depth >= 0:  # each turn adds to the work
            heed_interrupt()
            vertex, at = self.order[depth], self.next[depth]
            self.work += 12
            if self.work > limit:
                return False
            if self.site[vertex] != NONE:
                self._put(vertex, self.site[vertex], -1)
            if at == self.end[depth]:
                depth -= 1
                continue
            self.next[depth] += 1
            spent = self.spent[depth] + self._price(vertex, self.choices[at])
            if self.is_improving:
                rest = self.lowest * (self.to_come[depth + 1] * optimism >> 10) >> 10
                if spent + rest >= self.lowest:  # and the later choices are dearer still
                    self.next[depth] = self.end[depth]
                    continue
            self._put(vertex, self.choices[at], 1)
            if depth + 1 < self.graph.size:
                depth += 1
                self.spent[depth] = spent
                self._branch(depth)
                continue
            self.best[:] = self.site
            self.lowest = spent
            if not self.is_improving:
                return True
        return True

    def _price(self, vertex: int, site: int) -> int:
        """The price of the vertex on a site, and of its edges to those that have a site."""
        pattern, graph, chip = self.pattern, self.graph, self.chip
        price = pattern.reads[vertex] * chip.reading[site]
        price += pattern.lives[vertex] * chip.waiting[site]
        for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
            if self.site[graph.head[arc]] != NONE:
                price += pattern.gates[arc] * chip.price(site, self.site[graph.head[arc]])
        return price

    def _branch(self, depth: int) -> None:
        """Chooses the vertex for this depth, and lists its sites in the order to try them in."""
        start = self.end[depth - 1] if depth else 0
        self.next[depth] = self.end[depth] = start
        if not self.is_improving:
            self.order[depth] = self._most_constrained()
            if not self._has_room():
                return
        vertex = self.order[depth]
        for index in range(self._gather(vertex)):
            site, at = self.queue[index], self.end[depth]
            if not self._keeps_distances(vertex, site, depth):
                continue
            if self.is_improving:
                key = self._price(vertex, site)
            else:
                key = self.vacant[site] * UNIT + self.random.below(UNIT + UNIT // 16)
            while at > start and self.keys[at - 1] > key:  # back to this depth's start at most
                self.keys[at], self.choices[at] = self.keys[at - 1], self.choices[at - 1]
                at -= 1
            self.keys[at], self.choices[at] = key, site
            self.end[depth] += 1
        self.failures[vertex] += 1 if self.end[depth] == start else 0

    def _gather(self, vertex: int) -> int:
        """Puts the sites that the vertex fits into the queue, and counts them."""
        graph, chip, found = self.graph, self.chip, 0
        for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
            anchor = self.site[graph.head[arc]]
            if anchor != NONE:
                for way in range(chip.first_arc[anchor], chip.first_arc[anchor + 1]):
                    if self._fits(vertex, chip.head[way]):
                        self.queue[found], found = chip.head[way], found + 1
                return found
        for site in range(chip.size):
            if self._fits(vertex, site):
                self.queue[found], found = site, found + 1
        return found

    def _fits(self, vertex: int, site: int) -> bool:
        graph, chip, home = self.graph, self.chip, self.pattern.homes[vertex]
        self.work += 2
        if self.occupant[site] != NONE or self.vacant[site] < self.wanted[vertex]:
            return False
        if home != NONE and chip.distance(home, site):
            return False
        self.work += graph.degree(vertex) + chip.degree(site)
        for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
            other = self.site[graph.head[arc]]
            if other != NONE and not chip.price(site, other):
                return False
        for arc in range(chip.first_arc[site], chip.first_arc[site + 1]):
            other = self.occupant[chip.head[arc]]
            is_needed: bool = other != NONE and self.vacant[chip.head[arc]] <= self.wanted[other]
            if is_needed and not graph.price(vertex, other):
                return False
        return self._is_roomy(vertex, site)

    def _is_roomy(self, vertex: int, site: int) -> bool:
        """Within any distance, the site must have as many others around it as the vertex has."""
        cell, size = vertex * self.chip.size + site, self.graph.size
        if self.is_roomy[cell] == NONE:
            self.work += size + self.chip.size
            self.is_roomy[cell], spare = 1, 0
            for hops in range(size):
                self.marks[hops] = 0
            for other in range(size):
                if self.graph.hops(vertex, other) != NONE:
                    self.marks[self.graph.hops(vertex, other)] -= 1
            for other in range(self.chip.size):
                if self.chip.hops(site, other) < size:
                    self.marks[self.chip.hops(site, other)] += 1
            for hops in range(size):
                spare += self.marks[hops]
                if spare < 0:
                    self.is_roomy[cell] = 0
        return self.is_roomy[cell] == 1

    def _keeps_distances(self, vertex: int, site: int, depth: int) -> bool:
        """No two vertices can be further apart on the chip than in the pattern."""
        if self.pattern.is_free_forest:
            return True
        self.work += depth
        for earlier in range(depth):
            apart = self.graph.hops(vertex, self.order[earlier])
            if apart != NONE and self.chip.hops(site, self.site[self.order[earlier]]) > apart:
                return False
        return True

    def _most_constrained(self) -> int:
        """A vertex that has a home or a neighbour with a site; else one of the largest piece."""
        pattern, graph, best, lowest = self.pattern, self.graph, NONE, INFINITY
        self.work += graph.size
        for vertex in range(graph.size):
            if self.site[vertex] != NONE:
                continue
            if self.wanted[vertex] < graph.degree(vertex) or pattern.homes[vertex] != NONE:
                choices = self._gather(vertex)
                if choices < 2:
                    return vertex
                key = (choices << 20) // (self.failures[vertex] * (1 + 4 * self.wanted[vertex]))
            else:
                key = (1 << 60) - (pattern.piece_size[pattern.piece[vertex]] << 20)
                key -= self.random.below(UNIT)
            if key < lowest:
                best, lowest = vertex, key
        return best

    def _has_room(self) -> bool:
        """Whether the free sites can still take the vertices that are left."""
        graph, chip, pattern = self.graph, self.chip, self.pattern
        self.work += 2 * graph.size + 2 * len(chip.head)
        # A vertex with k edges needs a site with k neighbours that are free, or wait for one.
        for degree in range(DEGREES_COUNTED + 1):
            self.marks[degree] = 0
        for site in range(chip.size):
            if self.occupant[site] == NONE:
                degree = self.vacant[site]
                for arc in range(chip.first_arc[site], chip.first_arc[site + 1]):
                    other = self.occupant[chip.head[arc]]
                    degree += 1 if other != NONE and self.wanted[other] else 0
                self.marks[min(degree, DEGREES_COUNTED)] += 1
        begun, spare = 0, 0
        for vertex in range(graph.size):
            if self.site[vertex] == NONE:
                self.marks[min(graph.degree(vertex), DEGREES_COUNTED)] -= 1
                begun += 1 if self.placed[pattern.piece[vertex]] else 0
        for degree in range(DEGREES_COUNTED, -1, -1):
            spare += self.marks[degree]
            if spare < 0:
                return False
        return self._reachable() >= begun

    def _reachable(self) -> int:
        """The free sites to which the vertices that still want neighbours can grow."""
        chip, found, done = self.chip, 0, 0
        for site in range(chip.size):
            other = self.occupant[site]
            self.marks[site] = 0 if other == NONE else 1
            if other != NONE and self.wanted[other]:
                self.queue[found], found = site, found + 1
        sources = found
        while done < found:  # each site joins the queue only once
            site, done = self.queue[done], done + 1
            for arc in range(chip.first_arc[site], chip.first_arc[site + 1]):
                if not self.marks[chip.head[arc]]:
                    self.marks[chip.head[arc]] = 1
                    self.queue[found], found = chip.head[arc], found + 1
        return found - sources

    def _fix_order(self) -> None:
        """Vertices with homes come first, then those most tied to earlier ones, and the busiest."""
        pattern, graph, chip = self.pattern, self.graph, self.chip
        self._clear()
        for depth in range(graph.size):
            highest = -1
            for vertex in range(graph.size):
                key = (graph.degree(vertex) - self.wanted[vertex]) << 40
                key += 1 << 60 if pattern.homes[vertex] != NONE else 0
                for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
                    key += pattern.gates[arc]
                if self.site[vertex] == NONE and key > highest:
                    self.order[depth], highest = vertex, key
            vertex = self.order[depth]
            usual = pattern.reads[vertex] * chip.usual_reading
            usual += pattern.lives[vertex] * chip.usual_waiting
            for arc in range(graph.first_arc[vertex], graph.first_arc[vertex + 1]):
                usual += pattern.gates[arc] * UNIT if self.site[graph.head[arc]] != NONE else 0
            self.to_come[depth] = usual
            self._put(vertex, self.best[vertex], 1)
        for depth in range(graph.size - 1, -1, -1):
            self.to_come[depth] += self.to_come[depth + 1]
        total = max(1, self.to_come[0] if graph.size else 0)
        for depth in range(graph.size):
            self.to_come[depth] = self.to_come[depth] * UNIT // total
