"""The machine as flat tables. A pair on the best link costs `UNIT`, and takes `UNIT` of time."""

from functools import partial
from itertools import accumulate

from inquir.gates.table import CX, H
from inquir.machine.model import Link
from inquir.machine.operations import ENT_SWAP, MEASURE
from inquir.planning.capacity import Capacity
from inquir.planning.kernel.arrays import NONE, Ints, Random, filled, ints
from inquir.planning.prices import Prices, correction_time, share_time, slowest_node, task_time
from inquir.planning.routes import Routes, quickest_pair_time
from inquir.planning.tuning import LARGEST_COST, UNIT


def scaled(ratio: float) -> int:
    return round(min(ratio * UNIT, LARGEST_COST))


def _link_price(prices: Prices, link: Link) -> int:
    """It is never 0, so each step along a cheapest route comes nearer, and the route ends."""
    return max(1, scaled(prices.link(link)))


class Network:
    def __init__(self, capacity: Capacity, wires: int, prices: Prices) -> None:
        machine, sites, ports = capacity
        nodes, links, unit = machine.nodes, machine.links, quickest_pair_time(machine)
        self.routes: Routes = Routes(machine, partial(_link_price, prices))
        self.size: int = len(nodes)
        self.links: int = len(links)
        self.time_weight: int = scaled(prices.time)
        self.work: int = 0
        """The steps taken so far by everything that uses this network."""

        # More room than the circuit can fill makes no difference, and would not fit the arrays.
        self.data: Ints = ints([min(node.num_of_qubits, wires) for node in nodes])
        self.places: Ints = ints([min(n, wires + len(nodes)) for n in sites or self.data])
        """The qubits that a node has before any link adds to them."""
        self.passage: Ints = ints([min(2, len(others)) for others in machine.neighbours])
        """The qubits that a node keeps clear of homes, so that a pair can always cross it."""
        self.repeater: Ints = ints([node.repeater for node in nodes])
        self.is_laid_out: bool = sites is not None
        self.gate_time: Ints = ints([scaled(task_time(node) / unit) for node in nodes])
        self.gate_price: Ints = ints([scaled(prices.gate(node)) for node in nodes])
        self.home_price: Ints = ints([scaled(prices.home(node)) for node in nodes])
        self.share_time: Ints = ints([scaled(share_time(node) / unit) for node in nodes])
        self.single_time: Ints = ints([scaled(node.duration(H) / unit) for node in nodes])
        self.cx_time: Ints = ints([scaled(node.duration(CX) / unit) for node in nodes])
        self.measure_time: Ints = ints([scaled(node.duration(MEASURE) / unit) for node in nodes])
        self.swap_time: Ints = ints([scaled(node.duration(ENT_SWAP) / unit) for node in nodes])
        self.message_time: Ints = ints([scaled(correction_time(node) / unit) for node in nodes])
        usual = task_time(slowest_node(machine)) or 1
        self.slowness: Ints = ints([scaled(task_time(node) / usual) for node in nodes])
        """How long a node's gates take, against those of the slowest node."""
        self.capacity: Ints = ints([min(link.capacity, wires + 2) for link in links])
        self.ends: Ints = filled(len(links), 0) if sites else self.capacity
        """The qubits that a link has of its own at each end."""
        self.price: Ints = ints([round(self.routes.price[link.a, link.b]) for link in links])
        self.pair_time: Ints = ints([scaled(machine.expected_pair_time(k) / unit) for k in links])
        self.latency: Ints = ints([scaled(link.latency / unit) for link in links])

        # An arc is a link in one direction. Those from `node` are first_arc[node] and onwards.
        number = {link: index for index, link in enumerate(links)}
        arcs = sorted(machine.link_between)
        self.first_arc: Ints = ints(accumulate(map(len, machine.neighbours), initial=0))
        self.tail: Ints = ints([a for a, _ in arcs])
        self.head: Ints = ints([b for _, b in arcs])
        self.link: Ints = ints([number[machine.link_between[arc]] for arc in arcs])
        position = {arc: index for index, arc in enumerate(arcs)}
        self.reverse: Ints = ints([position[b, a] for a, b in arcs])
        self.pool: Ints = ints(range(len(arcs)))
        """For each arc, the one that stands for all from its node that have the same ports."""
        sharing = dict[tuple[int, frozenset[int]], int]()
        for arc, own in (ports or {}).items():
            self.pool[position[arc]] = sharing.setdefault((arc[0], own), position[arc])

        random = Random(0)
        self.key: Ints = ints([random.key() for _ in nodes])
        """A set of nodes is hashed as the xor of their keys."""
        self.distances: Ints = filled(self.size * self.size, NONE)

    def distance(self, source: int, target: int) -> int:
        """The price of a cheapest route. Keep `source` the one that varies less."""
        if self.distances[source * self.size + target] == NONE:
            self._fill_row(source)
        return self.distances[source * self.size + target]

    def _fill_row(self, source: int) -> None:
        prices = self.routes.distances(source)
        for node in range(self.size):
            self.distances[source * self.size + node] = round(prices[node])

    def degree(self, node: int) -> int:
        return self.first_arc[node + 1] - self.first_arc[node]

    def arc_between(self, tail: int, head: int) -> int:
        arc = self.first_arc[tail]
        while self.head[arc] != head:  # the two are linked
            arc += 1
        return arc

    def leads_to(self, arc: int, target: int) -> bool:
        """Whether the arc begins a cheapest route."""
        onward = self.price[self.link[arc]] + self.distance(target, self.head[arc])
        return onward == self.distance(target, self.tail[arc])
