"""How long the items of a workload take on one node, as the scheduler needs to know it."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.paulis import CLIFFORD_BASES
from inquir.gates.synthesis import elementary_steps
from inquir.gates.table import Gate, Step
from inquir.machine.node import Node
from inquir.planning.workload import Workload


class Durations:
    """Times are in nanoseconds. An item *waits* if Pauli corrections cannot be deferred past it.

    The items on one wire between two of its tasks are the *lead* of the second. After all operands
    comes one more lead for each wire, with the items that follow its last task.
    """

    def __init__(self, workload: Workload, node: Node) -> None:
        self._duration, self._gate_time = cache(node.duration), cache(self._time_of_gate)
        self.task, self.task_waits = list[float](), array("q")
        """A gate on more than two wires has no time here, since that depends on the room."""
        self.lead, self.lead_waits = list[float](), array("q")
        times, waits, tasks = [0.0] * workload.width, [False] * workload.width, set(workload.tasks)
        for index, item in enumerate(workload.items):
            if index in tasks:
                self.task.append(self._time(item))
                self.task_waits.append(_waits(item))
                for wire in item.qubits:
                    self.lead.append(times[wire])
                    self.lead_waits.append(waits[wire])
                    times[wire], waits[wire] = 0, False
            elif len(item.qubits) == 1:
                times[item.qubits[0]] += self._time(item)
                waits[item.qubits[0]] |= _waits(item)
        self.lead += times
        self.lead_waits.extend([True] * workload.width)

    def _time(self, item: Instruction) -> float:
        if item.gate:
            return self._gate_time(item.gate)
        if operation := item.operation:
            return self._duration(operation)
        return self._time_of([(part.gate, part.qubits) for part in item.parts if part.gate])

    def _time_of_gate(self, gate: Gate) -> float:
        if gate.is_elementary:
            return self._duration(gate)
        return self._time_of(elementary_steps(gate)) if gate.width <= 2 else 0

    def _time_of(self, steps: Iterable[Step]) -> float:
        ends = defaultdict[int, float](float)
        for gate, qubits in steps:
            first, last = qubits[0], qubits[-1]
            ends[first] = ends[last] = max(ends[first], ends[last]) + self._duration(gate)
        return max(ends.values(), default=0)


def _waits(item: Instruction) -> bool:
    if gate := item.plain_gate:
        return gate.base not in CLIFFORD_BASES or len(item.qubits) > 2
    return type(item) is not ins.Block or any(map(_waits, item.parts))
