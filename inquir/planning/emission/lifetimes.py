"""When each copy of a plan is last used, so that it can be given up right then."""

import math

from inquir.planning.emission.slots import Copy
from inquir.planning.plan import Carry, Decision, Gather, Rehouse, RunAt
from inquir.planning.workload import Workload


class Lifetimes:
    def __init__(
        self, workload: Workload, start: list[int], decisions: list[Decision], end: list[int]
    ) -> None:
        self.first = [Copy(wire, node, -1) for wire, node in enumerate(start) if node >= 0]
        self.used: list[list[Copy]] = []
        """For each decision, the copies that it reads and then those that it makes."""

        latest = {(copy.wire, copy.node): copy for copy in self.first}
        for at, decision in enumerate(decisions):
            made: list[Copy] = []
            if isinstance(decision, RunAt):
                wires, node = workload.item_of(decision.task).qubits, decision.node
                used = [latest[wire, node] for wire in wires]
            elif isinstance(decision, Carry):
                _, wire, route = decision
                used, made = [latest[wire, route[0]]], [Copy(wire, node, at) for node in route[1:]]
            elif isinstance(decision, Gather):
                places = zip(workload.item_of(decision.task).qubits, decision.holders)
                used = [latest[place] for place in places]
            elif isinstance(decision, Rehouse):  # this is no reason to keep the copy
                self.used.append([latest[decision.wire, decision.node]])
                continue
            else:
                used = []
            for copy in used:
                copy.last_use = at
            for copy in made:
                latest[copy.wire, copy.node] = copy
            self.used.append(used + made)

        self.last = [latest[copy.wire, end[copy.wire]] for copy in self.first]
        for copy in self.last:
            copy.last_use = math.inf
