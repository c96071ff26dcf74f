"""About how long a list of steps takes and how often it fails, for choosing between plans.

It runs on the cost model's clock, but takes the later passes' effect on corrections as typical.
"""

from collections import Counter
from itertools import pairwise

from inquir.gates.table import Gate
from inquir.machine.clock import Clock, Stamp
from inquir.machine.model import (
    ENT_SWAP_WORK,
    INIT_WORK,
    MEASURE_WORK,
    Machine,
    Pool,
    Work,
    gate_work,
)
from inquir.planning.options import Figures
from inquir.planning.prices import faults, work_faults
from inquir.planning.steps import Apply, Finish, Free, Init, LocalGate, Pair, Share, Step, Unshare


def estimated(steps: list[Step], machine: Machine) -> Figures:
    clock, pairs = Clock[int](machine), 0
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
            pairs += len(step.route) - 1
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
    time = clock.latest[0]
    return Figures(pairs, time, _faults(steps, machine, time) if machine.has_errors else 0)


def _faults(steps: list[Step], machine: Machine, time: float) -> float:
    """Every qubit of the circuit is taken to decohere throughout, half of the time at each end."""
    node, work, total = dict[int, int](), Counter[tuple[int, Work]](), 0.0
    for step in steps:
        if type(step) is Apply and step.qubits:
            work[node[step.qubits[0]], _work_of(step.item.gate)] += 1
        elif type(step) is LocalGate:
            work[node[step.qubits[0]], _work_of(step.gate)] += 1
        elif type(step) is Init:
            node[step.qubit] = step.node
            work[step.node, INIT_WORK] += 1
        elif type(step) is Pair:
            node[step.near], node[step.far] = step.route[0], step.route[-1]
            total += sum(
                faults(machine.link_between[ends].fidelity) for ends in pairwise(step.route)
            )
            work.update((inner, ENT_SWAP_WORK) for inner in step.route[1:-1])
        elif type(step) is Share:
            gates = _conjunction_gates(step.sources)
            work[node[step.near], Work(gates, gates or 1, 1)] += 1
        elif type(step) is Unshare:
            gates = _conjunction_gates(step.sources) // 2
            work[node[step.copy], Work(1, 0, 1)] += 1
            work[node[step.sources[0]], Work(gates or 1, gates)] += 1
        if type(step) is Finish or (type(step) is Init and step.wire is not None):
            total += time / 2 * machine.nodes[node[step.qubit]].decay_rate
    return total + sum(n * work_faults(machine.nodes[at], each) for (at, each), n in work.items())


def _work_of(gate: Gate | None) -> Work:
    return MEASURE_WORK if gate is None else gate_work(gate)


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
    node = clock.node(sources[0])
    return _conjunction_gates(sources) * (node.local_cx_cost + node.single_gate_cost)


def _conjunction_gates(sources: tuple[int, ...]) -> int:
    return min(1 << len(sources), 24 * len(sources)) if len(sources) > 1 else 0
