"""One form of a circuit, made ready for the search."""

from dataclasses import replace
from functools import cached_property
from operator import attrgetter

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.table import CX, SWAP
from inquir.planning.capacity import Capacity
from inquir.planning.constructions.copy_trees import CopyTrees
from inquir.planning.decomposition import decomposed
from inquir.planning.durations import Durations
from inquir.planning.kernel import Tasks, TaskTimes
from inquir.planning.listing import Listing
from inquir.planning.lower_bound import fewest_pairs
from inquir.planning.placing.packing import Packer
from inquir.planning.prices import slowest_node
from inquir.planning.routes import quickest_pair_time
from inquir.planning.workload import Workload, roles_of

# A block or a wide gate may need more room on one node than there is. So until there is a plan,
# the blocks with these roles are taken apart, and at last the gates with several controls too.
_ALL_ROLES = {"any", "z", "x"}
_FALLBACKS = ((set[str](), True), ({"any"}, True), (_ALL_ROLES, True), (_ALL_ROLES, False))


class Form:
    """A circuit with its tasks. If they fit no node, `fallback` has them in smaller pieces."""

    def __init__(
        self,
        given: Listing,
        fitting: list[Capacity],
        suggested: list[int] | None = None,
        level: int = 0,
    ) -> None:
        self._given, self._fitting, self._level = given, fitting, level
        self.suggested = suggested
        """The placement that it was made for, if any."""
        self.listing = replace(given, items=_searchable(given.items, *_FALLBACKS[level]))
        self.workload = Workload(self.listing.items, given.width, singly=given.keeps_distance)
        self.tasks = Tasks(self.workload)
        self._copy_trees: dict[int, CopyTrees] = {}

    @cached_property
    def capacities(self) -> dict[int, Capacity]:
        """The ways to fill the nodes that get a search, each under the fewest pairs it could need.

        Fuller chips are harder to route on, so a fuller way is kept only if its bound is lower.
        """
        return {fewest_pairs(self.workload, c.machine): c for c in reversed(self._fitting)}

    @cached_property
    def times(self) -> TaskTimes:
        machine = self._fitting[0].machine
        durations = Durations(self.workload, slowest_node(machine))
        return TaskTimes(durations, quickest_pair_time(machine))

    @cached_property
    def packer(self) -> Packer:
        return Packer(self.listing, self.tasks)

    def copy_trees(self, rule: int) -> CopyTrees:
        if rule not in self._copy_trees:
            self._copy_trees[rule] = CopyTrees(self.workload, self.tasks, self.listing.pinned, rule)
        return self._copy_trees[rule]

    def has_the_tasks_of(self, other: "Form") -> bool:
        """Whether the two differ only in one-qubit gates, so that one search does for both."""
        tasks = attrgetter("wires", "epochs", "weights")
        return tasks(self.workload) == tasks(other.workload)

    @cached_property
    def fallback(self) -> "Form | None":
        """The same circuit with more of its blocks or wide gates taken apart; None at the end."""
        if self._level + 1 == len(_FALLBACKS):
            return None
        return Form(self._given, self._fitting, self.suggested, self._level + 1)


def _searchable(
    items: list[Instruction], split: set[str], keep_controls: bool
) -> list[Instruction]:
    """Gates that the search can run as they are; a swap that is left becomes three CX gates."""
    parts = (
        part
        for item in items
        for part in (item.parts if item.parts and split & set(roles_of(item)) else (item,))
    )
    result: list[Instruction] = []
    for item in decomposed(parts, keep_controls=keep_controls):
        if item.gate == SWAP:
            a, b = item.qubits
            result += [item.causing(CX, *wires) for wires in ((a, b), (b, a), (a, b))]
        elif type(item) is ins.Foreign and len(item.qubits) > 1:
            # `partition` leaves it in the circuit, and moves nothing past it.
            result.append(ins.Barrier(item.qubits))
        else:
            result.append(item)
    return result
