"""A chip as flat tables: its couplings, their prices, and the distances between its sites."""

from inquir.planning.kernel.arrays import NONE, Ints, Random, filled, ints
from inquir.planning.tuning import UNIT
from inquir.support.progress import heed_interrupt


class Chip:
    """Until it is given prices, each coupling costs `UNIT`, and nothing else costs anything."""

    def __init__(self, neighbours: list[list[int]], site_sets: list[tuple[int, ...]]) -> None:
        self.size: int = len(neighbours)
        self.first_arc: Ints = filled(self.size + 1, 0)
        self.head: Ints = ints([site for others in neighbours for site in others])
        for site in range(self.size):
            self.first_arc[site + 1] = self.first_arc[site] + len(neighbours[site])
        self.sources: list[tuple[int, ...]] = [(site,) for site in range(self.size)] + site_sets
        self.steps: Ints = filled(len(self.sources) * self.size, NONE)
        """The couplings on a shortest way. A row for each site, and then for each set of sites."""
        self.queue: Ints = filled(self.size, 0)
        for row, sources in enumerate(self.sources):
            heed_interrupt()
            self._spread(row * self.size, ints(sources))
        random = Random(2)
        self.key: Ints = ints([random.below(1 << 22) for _ in range(2 * self.size + 1)])
        self.is_priced: bool = False
        self.prices: Ints = filled(0, 0)
        """For each two sites, the price of their coupling, or 0 if they have none."""
        self.cheapest: Ints = filled(0, 0)
        """Like `steps`, but it adds up prices."""
        self.reading: Ints = filled(self.size, 0)
        self.waiting: Ints = filled(self.size, 0)
        self.usual_reading: int = 0
        self.usual_waiting: int = 0

    def _spread(self, row: int, sources: Ints) -> None:
        """Fill a row by breadth-first search. A source may be named twice, as a shared port is."""
        found, done = 0, 0
        for at in range(len(sources)):
            if self.steps[row + sources[at]] == NONE:
                self.steps[row + sources[at]] = 0
                self.queue[found], found = sources[at], found + 1
        while done < found < self.size:  # each site joins the queue only once
            site, done = self.queue[done], done + 1
            for arc in range(self.first_arc[site], self.first_arc[site + 1]):
                if self.steps[row + self.head[arc]] == NONE:
                    self.steps[row + self.head[arc]] = self.steps[row + site] + 1
                    self.queue[found], found = self.head[arc], found + 1

    def set_prices(
        self, couplings: list[list[int]], reading: list[int], waiting: list[int]
    ) -> None:
        """They are those of a `Wear`."""
        self.is_priced, self.prices = True, filled(self.size * self.size, 0)
        self.reading, self.usual_reading = ints(reading), sorted(reading)[self.size // 2]
        self.waiting, self.usual_waiting = ints(waiting), sorted(waiting)[self.size // 2]
        for site in range(self.size):
            for at in range(self.degree(site)):
                other = self.head[self.first_arc[site] + at]
                self.prices[site * self.size + other] = couplings[site][at]
        self.cheapest = filled(len(self.steps), 0)
        for row in range(len(self.sources)):
            heed_interrupt()
            self._relax(row * self.size, filled(self.size, 0))

    def _relax(self, row: int, is_queued: Ints) -> None:
        """Fill a row by the method of Bellman and Ford, with the queue as a ring."""
        done, found = 0, 0
        for site in range(self.size):
            self.cheapest[row + site] = 1 << 40 if self.steps[row + site] else 0
            if not self.steps[row + site]:
                self.queue[found], found = site, found + 1
        while done < found:  # a site joins the queue only when its price falls
            site, done = self.queue[done % self.size], done + 1
            is_queued[site] = 0
            for arc in range(self.first_arc[site], self.first_arc[site + 1]):
                other = self.head[arc]
                price = self.cheapest[row + site] + self.prices[site * self.size + other]
                if price < self.cheapest[row + other]:
                    self.cheapest[row + other] = price
                    if not is_queued[other]:
                        self.queue[found % self.size], is_queued[other] = other, 1
                        found += 1

    def degree(self, site: int) -> int:
        return self.first_arc[site + 1] - self.first_arc[site]

    def hops(self, row: int, site: int) -> int:
        """The couplings on a shortest way to a site, or `NONE` if no way leads there."""
        return self.steps[row * self.size + site]

    def distance(self, row: int, site: int) -> int:
        """The price of the cheapest way."""
        at = row * self.size + site
        return self.cheapest[at] if self.is_priced else self.steps[at] * UNIT

    def price(self, first: int, second: int) -> int:
        """The price of a coupling, or 0 if the sites have none."""
        at = first * self.size + second
        return self.prices[at] if self.is_priced else UNIT if self.steps[at] == 1 else 0
