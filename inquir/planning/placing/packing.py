"""Simple placements of one form: some orders of its wires, packed along a walk over the nodes."""

from inquir.planning import tuning
from inquir.planning.kernel import Hypergraph, Tasks, ints
from inquir.planning.listing import Listing
from inquir.planning.placing.sequential import fill, spare_room


class Packer:
    """Makes the packings. They depend on no price, so all objectives' searches share them."""

    def __init__(self, listing: Listing, tasks: Tasks) -> None:
        self._given, self._tasks = listing.start, tasks
        self.used = listing.used_wires()
        self._graphs: dict[int, Hypergraph] = {}
        self._orders: dict[int, list[list[int]]] = {}
        self._packings: dict[tuple[int, tuple[int, ...], tuple[int, ...]], list[list[int]]] = {}

    def graph(self, rule: int) -> Hypergraph:
        if rule not in self._graphs:
            self._graphs[rule] = Hypergraph(self._tasks, rule)
        return self._graphs[rule]

    def along(self, walk: list[int], sizes: list[int], rule: int) -> list[list[int]]:
        """Packs each order along the walk twice: filling every node, and cutting where cheapest."""
        room, graph = spare_room(self._given, sizes), self.graph(rule)
        if (key := (rule, tuple(walk), tuple(room))) not in self._packings:
            self._packings[key] = [
                packing
                for order in self._ordered(rule, graph)
                for packing in (
                    fill(self._given, sizes, order, walk),
                    self._cut_where_thin(order, walk, room, graph.crossings(ints(order))),
                )
            ]
        return self._packings[key]

    def _ordered(self, rule: int, graph: Hypergraph) -> list[list[int]]:
        """The wires by number, by first use and in two orders of their ties; also backwards."""
        if rule not in self._orders:
            by_use = ints(dict.fromkeys(self._tasks.wire) | dict.fromkeys(self.used))
            tied = graph.cohesive_order(by_use), graph.centred_order(ints(self.used))
            orders = [
                [wire for wire in order if self._given[wire] is None]
                for order in (self.used, by_use, *tied)
            ]
            self._orders[rule] = orders + [order[::-1] for order in orders]
        return self._orders[rule]

    def _cut_where_thin(
        self, order: list[int], walk: list[int], room: list[int], crossings: list[int]
    ) -> list[int]:
        """Pack an order along a walk, leaving room spare where that makes for cheaper cuts."""
        count, ahead = len(order), sum(room[node] for node in walk)
        # For each number of wires packed so far: the least weight cut, and the ends of the parts.
        best: dict[int, tuple[int, tuple[int, ...]]] = {0: (0, ())}
        for node in walk:
            ahead, before, best = ahead - room[node], best, {}
            for packed, (weight, ends) in before.items():
                most = min(count, packed + room[node])
                for end in range(
                    max(packed, count - ahead, most - tuning.MOST_LEFT_SPARE), most + 1
                ):
                    found = (weight + crossings[end], (*ends, end))
                    best[end] = min(found, best.get(end, found))
        nodes, ends = self._given.copy(), best[count][1]
        for node, begin, end in zip(walk, (0, *ends), ends):
            for wire in order[begin:end]:
                nodes[wire] = node
        return [-1 if node is None else node for node in nodes]
