"""Placements for circuits of many wires, from the multilevel annealer."""

from inquir.planning import tuning
from inquir.planning.kernel import Multilevel, Network, Random, Tasks, ints, wire_graph


class Clustering:
    """Keeps the best of several tries, since a try now and then ends in a twisted placement."""

    def __init__(
        self,
        tasks: Tasks,
        network: Network,
        room: list[int],
        given: list[int | None],
        start: list[int],
        random: Random,
    ) -> None:
        pins = ints(-1 if node is None else node for node in given)
        self._graph = wire_graph(tasks, ints(node >= 0 for node in start), pins)
        self._annealer, self._network = Multilevel(network, ints(room), 1, random), network
        self._start, self._tries = ints(start), list[tuple[int, list[int]]]()

    def best(self, work: int) -> list[int]:
        """Tries on until it has done that much more work, or two tries agree about the price."""
        deadline, tries = self._network.work + work, self._tries
        while not tries or (self._network.work < deadline and not self._has_converged()):
            tries.append(self._try())
            tries.sort()
        return tries[0][1]

    def _has_converged(self) -> bool:
        return len(self._tries) > 1 and self._tries[1][0] <= tuning.AGREEMENT * self._tries[0][0]

    def _try(self) -> tuple[int, list[int]]:
        annealer, graph = self._annealer, self._graph
        # In a dense graph each move is dear, and any placement is nearly as good as another.
        edges = max(1, graph.first[graph.count])
        sweeps = min(tuning.SWEEPS, tuning.SWEEPS * tuning.USUAL_PARTNERS * graph.count // edges)
        found = [annealer.cycle(graph, self._start, True, sweeps)]
        found.append(annealer.cycle(graph, found[0], False, sweeps))
        best = min(found, key=lambda each: annealer.price(graph, each))
        found.append(annealer.remapped(graph, best, 4 * sweeps))
        return min((annealer.price(graph, each), list(each)) for each in found)
