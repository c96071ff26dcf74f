"""About how long a list of steps takes, for choosing between plans before any IR is built.

It runs on the cost model's clock, but takes the later passes' effect on corrections as typical.
"""

from itertools import pairwise

from inquir.machine.clock import Clock, Stamp
from inquir.machine.model import Machine, Pool
from inquir.planning.steps import Apply, Free, Init, LocalGate, Pair, Share, Step, Unshare


def estimated_time(steps: list[Step], machine: Machine) -> float:
    clock = Clock[int](machine)
    for step in steps:
        if type(step) is Apply and step.item.gate:
            clock.gate(step.item.gate, step.qubits)
        elif type(step) is Apply and step.qubits:
            clock.measure(step.qubits)
        elif type(step) is LocalGate:
            clock.gate(step.gate, step.qubits)
        elif type(step) is Free:
            clock.free(step.qubit)
        elif type(step) is Init:
            clock.init(step.qubit, Pool(step.node))
        elif type(step) is Pair:
            _pair(clock, step)
        elif type(step) is Share:
            duration = _conjunction(clock, step.sources) or clock.node(step.near).local_cx_cost
            clock.occupy((*step.sources, step.near), duration)
            clock.occupy((step.far,), 0, _outcome(clock, step.near, step.far))
        elif type(step) is Unshare:
            arrival, node = _outcome(clock, step.copy, step.sources[0]), clock.node(step.sources[0])
            if len(step.sources) == 1:  # its correction is mostly deferred behind other work
                arrival = (arrival[0] - node.measure_cost / 2, *arrival[1:])
            duration = _conjunction(clock, step.sources) / 2 + node.single_gate_cost
            clock.occupy(step.sources, duration, arrival)
    return clock.latest[0]


def _pair(clock: Clock[int], step: Pair) -> None:
    halves = [step.near, *range(-2 * (len(step.route) - 2), 0), step.far]
    links = zip(halves[::2], halves[1::2], pairwise(step.route))
    made = [clock.pair(near, far, clock.machine.pair_pools(*ends)) for near, far, ends in links]
    for first, second in zip(halves[1:-1:2], halves[2::2]):
        clock.ent_swap(first, second)
    clock.occupy((step.far,), 0, max(made))


def _outcome(clock: Clock[int], measured: int, receiver: int) -> Stamp:
    source, target = (clock.pools.pool_of[qubit].node for qubit in (measured, receiver))
    return clock.arrival(clock.measure((measured,)), source, target)


def _conjunction(clock: Clock[int], sources: tuple[int, ...]) -> float:
    node, count = clock.node(sources[0]), len(sources)
    gates: int = min(2**count, 24 * count) if count > 1 else 0
    return gates * (node.local_cx_cost + node.single_gate_cost)
