"""A chip as flat tables: its couplings, and the distances between its sites."""

from inquir.planning.kernel.arrays import NONE, Ints, Random, filled, ints
from inquir.support.progress import heed_interrupt


class Chip:
    def __init__(self, neighbours: list[list[int]], site_sets: list[tuple[int, ...]]) -> None:
        self.size: int = len(neighbours)
        self.first_arc: Ints = filled(self.size + 1, 0)
        self.head: Ints = ints([site for others in neighbours for site in others])
        for site in range(self.size):
            self.first_arc[site + 1] = self.first_arc[site] + len(neighbours[site])
        self.distances: Ints = filled((self.size + len(site_sets)) * self.size, NONE)
        """A row for each site, and then for each set of sites."""
        self.queue: Ints = filled(self.size, 0)
        for row, sources in enumerate([(site,) for site in range(self.size)] + site_sets):
            heed_interrupt()
            self._spread(row * self.size, ints(sources))
        random = Random(2)
        self.key: Ints = ints([random.below(1 << 22) for _ in range(2 * self.size + 1)])

    def _spread(self, row: int, sources: Ints) -> None:
        """Fill a row by breadth-first search. A source may be named twice, as a shared port is."""
        found, done = 0, 0
        for at in range(len(sources)):
            if self.distances[row + sources[at]] == NONE:
                self.distances[row + sources[at]] = 0
                self.queue[found], found = sources[at], found + 1
        while done < found < self.size:  # each site joins the queue only once
            site, done = self.queue[done], done + 1
            for arc in range(self.first_arc[site], self.first_arc[site + 1]):
                if self.distances[row + self.head[arc]] == NONE:
                    self.distances[row + self.head[arc]] = self.distances[row + site] + 1
                    self.queue[found], found = self.head[arc], found + 1
        if found < self.size:
            raise AssertionError("a chip's sites cannot all be reached")

    def distance(self, row: int, site: int) -> int:
        return self.distances[row * self.size + site]
