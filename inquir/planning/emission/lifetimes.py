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
            if isinstance(decision, Carry):
                places = [(decision.wire, decision.route[0])]
                made = [Copy(decision.wire, node, at) for node in decision.route[1:]]
            elif isinstance(decision, RunAt):
                places = [(wire, decision.node) for wire in workload.item_of(decision.task).qubits]
            elif isinstance(decision, Gather):
                places = list(zip(workload.item_of(decision.task).qubits, decision.holders))
            else:
                places = []
            if isinstance(decision, Rehouse):  # this is no reason to keep the copy
                self.used.append([latest[decision.wire, decision.node]])
                continue
            read = [latest[place] for place in places]
            for copy in read:
                copy.last_use = at
            self.used.append(read + made)
            latest.update(((copy.wire, copy.node), copy) for copy in made)

        self.last = [latest[copy.wire, end[copy.wire]] for copy in self.first]
        for copy in self.last:
            copy.last_use = math.inf
