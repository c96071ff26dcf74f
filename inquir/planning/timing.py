"""About how long a list of steps takes and how often it fails, for choosing between plans.

It runs on the cost model's clock, but takes the later passes' effect on corrections as typical.
"""

from collections import Counter
from itertools import pairwise

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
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
    pair_pools,
)
from inquir.planning.options import Figures
from inquir.planning.prices import faults, work_faults


def estimated(steps: list[Instruction], machine: Machine) -> Figures:
    clock, pairs = Clock[int](machine), 0
    for step in steps:
        if type(step) is ins.Apply:
            clock.gate(step.gate, step.qubits)
        elif type(step) is ins.Measure or type(step) is ins.Reset:
            clock.measure(step.qubits)
        elif type(step) is ins.Free:
            clock.free(step.qubits[0])
        elif type(step) is ins.Init:
            clock.init(step.qubits[0], Pool(step.pool.node))
        elif type(step) is ins.Pair:
            _pair(clock, step)
            pairs += len(step.route) - 1
        elif type(step) is ins.Share:
            sources, (near, far) = step.qubits[:-2], step.qubits[-2:]
            duration = _conjunction(clock, sources) or clock.node(near).local_cx_cost
            clock.occupy((*sources, near), duration)
            clock.occupy((far,), 0, _outcome(clock, near, far))
        elif type(step) is ins.Unshare:
            sources = step.qubits[:-1]
            arrival, node = _outcome(clock, step.qubits[-1], sources[0]), clock.node(sources[0])
            if len(sources) == 1:  # its correction is mostly deferred behind other work
                arrival = (arrival[0] - node.measure_cost / 2, *arrival[1:])
            duration = _conjunction(clock, sources) / 2 + node.single_gate_cost
            clock.occupy(sources, duration, arrival)
    time = clock.latest[0]
    return Figures(pairs, time, _faults(steps, machine, time) if machine.has_errors else 0)


def _faults(steps: list[Instruction], machine: Machine, time: float) -> float:
    """Every qubit of the circuit is taken to decohere throughout, half of the time at each end."""
    node, work, total = dict[int, int](), Counter[tuple[int, Work]](), 0.0
    for step in steps:
        if isinstance(step, ins.Apply | ins.Measure | ins.Reset):
            work[node[step.qubits[0]], _work_of(step.gate)] += 1
        elif type(step) is ins.Init:
            node[step.qubits[0]] = step.pool.node
            work[step.pool.node, INIT_WORK] += 1
        elif type(step) is ins.Pair:
            node[step.qubits[0]], node[step.qubits[1]] = step.route[0], step.route[-1]
            total += sum(
                faults(machine.link_between[ends].fidelity) for ends in pairwise(step.route)
            )
            work.update((inner, ENT_SWAP_WORK) for inner in step.route[1:-1])
        elif type(step) is ins.Share:
            gates = _conjunction_gates(step.qubits[:-2])
            work[node[step.qubits[0]], Work(gates, gates or 1, 1)] += 1
        elif type(step) is ins.Unshare:
            gates = _conjunction_gates(step.qubits[:-1]) // 2
            work[node[step.qubits[-1]], Work(1, 0, 1)] += 1
            work[node[step.qubits[0]], Work(gates or 1, gates)] += 1
        if isinstance(step, ins.Init | ins.Output) and step.slot and step.qubits:
            total += time / 2 * machine.nodes[node[step.qubits[0]]].decay_rate
    return total + sum(n * work_faults(machine.nodes[at], each) for (at, each), n in work.items())


def _work_of(gate: Gate | None) -> Work:
    return MEASURE_WORK if gate is None else gate_work(gate)


def _pair(clock: Clock[int], step: ins.Pair) -> None:
    halves = [step.qubits[0], *range(-2 * (len(step.route) - 2), 0), step.qubits[1]]
    links = zip(halves[::2], halves[1::2], pairwise(step.route))
    made = [clock.pair(near, far, pair_pools(*ends)) for near, far, ends in links]
    for first, second in zip(halves[1:-1:2], halves[2::2]):
        clock.ent_swap(first, second)
    clock.occupy(step.qubits[1:], 0, max(made))


def _outcome(clock: Clock[int], measured: int, receiver: int) -> Stamp:
    source, target = (clock.pools.pool_of[qubit].node for qubit in (measured, receiver))
    return clock.arrival(clock.measure((measured,)), source, target)


def _conjunction(clock: Clock[int], sources: tuple[int, ...]) -> float:
    node = clock.node(sources[0])
    return _conjunction_gates(sources) * (node.local_cx_cost + node.single_gate_cost)


def _conjunction_gates(sources: tuple[int, ...]) -> int:
    return min(1 << len(sources), 24 * len(sources)) if len(sources) > 1 else 0
