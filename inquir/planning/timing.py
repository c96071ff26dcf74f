"""About how long a plan takes and how often it fails, for choosing between plans.

It runs on the cost model's clock, but takes the later passes' effect on corrections as typical. A
protocol's faults are those of the operations in its definition.
"""

from collections import Counter
from itertools import pairwise

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import CX, Z
from inquir.machine.clock import Clock
from inquir.machine.model import Machine, Node, Pool, pair_pools
from inquir.machine.operations import ENT_SWAP, MEASURE, NodeOperation
from inquir.planning.options import Figures
from inquir.planning.prices import faults, faults_of, share_definition, task_time
from inquir.planning.workload import wide_gate_weight


def estimated(steps: list[Instruction], machine: Machine) -> Figures:
    clock, pairs = Clock[int](machine), 0
    for step in steps:
        if type(step) is ins.Apply:
            clock.do(step.gate, step.qubits)
        elif type(step) is ins.Free:
            clock.free(step.qubits[0])
        elif type(step) is ins.Init:
            clock.init(step.qubits[0], Pool(step.pool.node))
        elif type(step) is ins.Pair:
            _pair(clock, step)
            pairs += len(step.route) - 1
        elif type(step) is ins.Share or type(step) is ins.Unshare:
            _share(clock, step)
        elif step.operation:
            clock.do(step.operation, step.qubits)
    time = clock.latest[0]
    return Figures(pairs, time, _faults(steps, machine, time) if machine.has_errors else 0)


def _pair(clock: Clock[int], step: ins.Pair) -> None:
    """The halves at the nodes in between get negative numbers, which the plan has none of."""
    halves = [step.qubits[0], *range(-2 * (len(step.route) - 2), 0), step.qubits[1]]
    links = zip(halves[::2], halves[1::2], pairwise(step.route))
    made = [clock.pair(near, far, pair_pools(*ends)) for near, far, ends in links]
    for first, second in zip(halves[1:-1:2], halves[2::2]):
        clock.ent_swap(first, second)
    clock.occupy(step.qubits[1:], 0, max(made))


def _share(clock: Clock[int], step: ins.Share | ins.Unshare) -> None:
    """One node measures the last of its qubits, and the other is told the outcome."""
    first, last = step.qubits[:-1], step.qubits[-1:]
    measuring, told = (first, last) if type(step) is ins.Share else (last, first)
    source, target = (clock.pools.pool_of[side[0]].node for side in (measuring, told))
    here, there = clock.machine.nodes[source], clock.machine.nodes[target]
    if type(step) is ins.Share:
        clock.occupy(measuring, _conjunction_time(here, len(measuring) - 1) or here.duration(CX))
    arrival = clock.arrival(clock.do(MEASURE, measuring[-1:]), source, target)
    if type(step) is ins.Share:  # a copy's correction waits in the Pauli frame
        clock.occupy(told, 0, arrival)
        return
    if len(told) == 1:  # this one is mostly deferred behind other work
        arrival = (arrival[0] - there.duration(MEASURE) / 2, *arrival[1:])
    clock.occupy(told, _conjunction_time(there, len(told)) / 2 + there.duration(Z), arrival)


def _conjunction_time(node: Node, sources: int) -> float:
    """As the search counts a wide gate. Summing its definition ignores what runs side by side."""
    return wide_gate_weight(sources) * task_time(node) if sources > 1 else 0


def _faults(steps: list[Instruction], machine: Machine, time: float) -> float:
    """Every qubit of the circuit is taken to decohere throughout, half of the time at each end."""
    node, done, total = dict[int, int](), Counter[tuple[int, NodeOperation]](), 0.0
    for step in steps:
        if type(step) is ins.Init:
            node[step.qubits[0]] = step.pool.node
        elif type(step) is ins.Pair:
            node[step.qubits[0]], node[step.qubits[1]] = step.route[0], step.route[-1]
            total += sum(faults(machine.link_between[k].fidelity) for k in pairwise(step.route))
            done.update((inner, ENT_SWAP) for inner in step.route[1:-1])
        elif type(step) is ins.Share or type(step) is ins.Unshare:
            kind: type = type(step)
            for part in share_definition(kind, step.basis, len(step.qubits)):
                if part.operation:
                    done[node[step.qubits[part.qubits[0]]], part.operation] += 1
        if operation := step.operation:
            done[node[step.qubits[0]], operation] += 1
        if isinstance(step, ins.Init | ins.Output) and step.slot and step.qubits:
            total += time / 2 * machine.nodes[node[step.qubits[0]]].decay_rate
    return total + sum(n * faults_of(machine.nodes[at], [each]) for (at, each), n in done.items())
