"""What it costs to use each site and coupling of a calibrated chip, as the kernel's integers.

The price is the expected faults, or under `latency` the time. A usual two-qubit gate costs `UNIT`.
"""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from inquir.gates.table import CX, H
from inquir.machine.node import Node
from inquir.machine.operations import MEASURE
from inquir.planning import tuning
from inquir.planning.prices import faults_at
from inquir.planning.tuning import UNIT


class Wear(NamedTuple):
    coupling: list[list[int]]
    """For each site and each of its neighbours: a two-qubit gate, and the gates around it."""
    reading: list[int]
    waiting: list[int]
    """For each site: a measurement, and holding a qubit for the time of a usual two-qubit gate."""


def wear_of(node: Node, sites: Sequence[int], neighbours: list[list[int]], objective: str) -> Wear:
    """The prices of some of a node's sites. `neighbours` has indices into `sites`."""
    # Routing comes to an end only if each coupling has one price both ways.
    pairs = [[sorted((site, sites[n])) for n in others] for site, others in zip(sites, neighbours)]
    all_pairs = [pair for row in pairs for pair in row]
    usual_time = median([node.duration(CX, pair) for pair in all_pairs] or [0])

    def decay(site: int) -> float:
        return tuning.IDLE_SHARE * node.decay_rate(site)

    def by_faults(a: int, b: int) -> float:
        """Waiting is priced by the gate, so a gate adds only what its own time differs by."""
        gate = min(faults_at(node, CX, a, b), faults_at(node, CX, b, a))
        gate += faults_at(node, H, a) + faults_at(node, H, b)
        longer = max(0, node.duration(CX, (a, b)) - usual_time)
        return gate + longer * (decay(a) + decay(b))

    unit = median([by_faults(*pair) for pair in all_pairs] or [0])
    unit = unit or max(map(by_faults, *zip(*all_pairs))) if all_pairs else 0
    unit = unit or max(faults_at(node, MEASURE, site) for site in sites) or tuning.LEAST_FAULTS
    weights = (tuning.TIE_BREAK, 1) if objective == "latency" or not node.has_errors else (1, 0)

    def price(expected: float, time: float) -> int:
        ratio = weights[0] * expected / unit + weights[1] * time / (usual_time or 1)
        return round(UNIT * min(ratio, tuning.DEAREST_COUPLING))

    def reading(site: int) -> int:
        time = node.duration(MEASURE, (site,))
        return price(faults_at(node, MEASURE, site) + time * decay(site), time)

    cheapest = round(UNIT * tuning.CHEAPEST_COUPLING)
    return Wear(
        [[max(cheapest, price(by_faults(*p), node.duration(CX, p))) for p in row] for row in pairs],
        list(map(reading, sites)),
        [price(usual_time * decay(site), 0) for site in sites],
    )
