"""A beam search over the tasks in order, from a given placement.

A task that needs no pair is simply done. For any other, each layout of the beam tries its
moves, and the best few results go on. A result's score is what it has spent, plus what the
look-ahead foresees, plus its time, each with a weight from the `Configuration`.
"""

from inquir.planning.kernel.arrays import NONE, Ints, filled
from inquir.planning.kernel.layouts import HASH, PAIRS, PRICE, TIME, Layouts
from inquir.planning.kernel.look_ahead import LookAhead
from inquir.planning.kernel.moves import KEEP_HOME, KEEP_NEAREST, KEEP_ONLY_HOMES, Moves
from inquir.planning.kernel.network import Network
from inquir.planning.kernel.shortlist import History, Shortlist
from inquir.planning.kernel.tasks import Tasks
from inquir.planning.kernel.transport import Transport
from inquir.planning.kernel.trees import Trees
from inquir.planning.plan import Decision, Outcome
from inquir.planning.tuning import (
    LODGER_PRICE,
    NO_ANCHOR,
    REORDER_REACH,
    UNIT,
    Configuration,
)
from inquir.support.progress import heed_interrupt


class Beam:
    def __init__(
        self, tasks: Tasks, trees: Trees, pinned: Ints, configuration: Configuration, width: int
    ) -> None:
        self.tasks: Tasks = tasks
        self.network: Network = trees.network
        self.layouts: Layouts = Layouts(self.network, tasks.wires, width)
        # In a wide circuit, more tasks lie between two on the same wire.
        reach = min(configuration.reach * max(64, tasks.wires) // 64, REORDER_REACH - 1)
        self.look_ahead: LookAhead = LookAhead(
            tasks, self.layouts, trees, reach, configuration.decay
        )
        self.look_ahead_weight: int = configuration.look_ahead_weight
        pinned = pinned if configuration.teleports else filled(tasks.wires, 1)
        self.transport: Transport = Transport(self.look_ahead, pinned, self.look_ahead_weight)
        self.moves: Moves = Moves(self.transport)
        self.anchor_rule: int = configuration.anchor_rule
        self.lodging: bool = configuration.lodging
        self.reorders: bool = configuration.reorders
        self.time_weight: int = self.network.time_weight * configuration.time_share // UNIT

        self.width: int = width
        self.alive: int = 0
        self.members: Ints = filled(width, 0)
        """The layouts: first the `alive` ones, and then the spare ones."""
        self.offspring: Ints = filled(width, 0)
        self.best: Shortlist = Shortlist(width)
        self.history: History = History()
        self.latest: Ints = filled(width, 0)
        """Each layout's last move in the history."""
        self.pending: Ints = filled(tasks.wires + 1, 0)
        self.patience: Ints = filled(tasks.wires, 0)

    def begin(self, start: Ints) -> None:
        for layout in range(self.width):
            self.members[layout] = layout
        self.alive, self.history.size, self.latest[0] = 1, 0, NONE
        self.transport.lodging = self.lodging
        self.layouts.begin(start)
        for wire in range(self.tasks.wires):
            self.layouts.add(PRICE, self.network.home_price[start[wire]] if start[wire] >= 0 else 0)
        self.look_ahead.begin()
        for wire in range(self.tasks.wires):
            self.pending[wire], self.patience[wire] = wire, 4
        self._run_ahead(self.tasks.wires)

    def advance(self, until: int) -> None:
        """Search up to a task. No layout stays alive if all run out of room."""
        for task in range(self.look_ahead.current + 1, min(until, self.tasks.count)):
            self.look_ahead.move_to(task)
            paying = False
            for at in range(self.alive):
                self.layouts.select(self.members[at])
                if not (self.layouts.is_done(task) or self.moves.run_if_free(task)):
                    paying = True
            if paying:
                self.look_ahead.weigh()
                self.best.size = 0
                for at in range(self.alive):
                    self._expand(self.members[at], task)
                self._keep_the_best(task)
            for at in range(self.alive):
                self.layouts.select(self.members[at])
                self.layouts.flip_done(task)  # its bit now serves a task further ahead
            self.network.work += 4 * self.alive

    def _expand(self, layout: int, task: int) -> None:
        heed_interrupt()
        self.layouts.select(layout)
        foreseen, moves = self.look_ahead.total(), self.moves
        if self.layouts.is_done(task):
            self._offer(layout, NONE, foreseen)
            return
        hosts, possible = 0, False
        if self.anchor_rule == NO_ANCHOR:
            hosts = moves.list_hosts(task)
        elif not self.tasks.is_wide(task):
            anchor = self.tasks.anchor(task, self.anchor_rule)
            hosts, moves.hosts[0] = 1, self.layouts.get(self.layouts.home + anchor)
        for at in range(hosts):
            possible |= self._try(layout, moves.hosts[at], KEEP_NEAREST, foreseen)
            if moves.displaces(task, moves.hosts[at]):
                possible |= self._try(layout, moves.hosts[at], KEEP_HOME, foreseen)
        if self.tasks.is_wide(task) or (self.tasks.gathers[task] and not possible):
            possible |= self._try(layout, NONE, KEEP_HOME, foreseen)
        if not possible:
            for at in range(moves.list_hosts_between_homes(task)):
                self._try(layout, moves.hosts[at], KEEP_ONLY_HOMES, foreseen)
            if self.tasks.gathers[task]:
                self._try(layout, NONE, KEEP_ONLY_HOMES, foreseen)

    def _try(self, layout: int, host: int, keep: int, foreseen: int) -> bool:
        self.network.work += 60
        possible = self.moves.make(self.look_ahead.current, host, keep)
        if possible:
            self._offer(layout, (host + 1) * 4 + keep, foreseen + self.look_ahead.change())
        self.layouts.undo(0)
        return possible

    def _offer(self, layout: int, move: int, foreseen: int) -> None:
        layouts, price = self.layouts, self.layouts.get(PRICE)
        for node in range(self.network.size if self.lodging else 0):
            lodgers = layouts.get(layouts.homes + node) - self.network.data[node]
            price += LODGER_PRICE * max(0, lodgers)
        score = UNIT * price + self.look_ahead_weight * foreseen
        score += self.time_weight * layouts.get(TIME)
        self.network.work += self.best.size + self.network.size
        self.best.offer(score, layouts.get(HASH), layout, move)

    def _keep_the_best(self, task: int) -> None:
        """A layout's last surviving move is made in place, and any others on copies."""
        for layout in range(self.width):
            self.offspring[layout] = 0
        for at in range(self.best.size):
            self.offspring[self.best.parent[at]] += 1
        spare = 0
        for at in range(self.best.size):
            parent = self.members[at] = self.best.parent[at]
            if self.offspring[parent] > 1:
                while self.offspring[spare]:  # the survivors are no more than the layouts
                    spare += 1
                self.layouts.select(parent)
                self.layouts.copy_to(spare)
                self.offspring[parent] -= 1
                self.offspring[spare], self.latest[spare] = 1, self.latest[parent]
                self.members[at] = spare
            if self.best.move[at] != NONE:
                layout = self.members[at]
                self.latest[layout] = self.history.add(self.latest[layout], self.best.move[at])
                self.layouts.select(layout)
                self._make(task, self.best.move[at])
        self.alive = self.best.size

    def _make(self, task: int, move: int) -> None:
        heed_interrupt()
        self.network.work += 60
        self.moves.make(task, move // 4 - 1, move % 4)
        first, end = self.tasks.first[task], self.tasks.first[task + 1]
        for operand in range(first, end):
            self.pending[operand - first] = self.tasks.wire[operand]
            self.patience[self.tasks.wire[operand]] = 64
        self._run_ahead(end - first)

    def _run_ahead(self, count: int) -> None:
        """Do later tasks that are ready and free now, on the first `count` pending wires.

        A wire's patience is how many tasks that are ready but not free it looks past.
        """
        tasks, layouts, current = self.tasks, self.layouts, self.look_ahead.current
        while count:  # a wire joins the pending ones only when a task is done, which it is once
            count -= 1
            wire = self.pending[count]
            operand = self.look_ahead.upcoming[wire] if self.reorders else NONE
            while operand != NONE and self.patience[wire]:  # along the wire's operands
                task, layouts.changes = tasks.task[operand], 0
                self.network.work += 4
                if task - current >= REORDER_REACH:
                    break
                if not layouts.is_done(task):
                    if not self._is_ready(task):
                        break
                    if not self.moves.run_if_free(task):
                        self.patience[wire] -= 1
                    else:
                        for other in range(tasks.first[task], tasks.first[task + 1]):
                            if not self.patience[tasks.wire[other]]:
                                self.pending[count], count = tasks.wire[other], count + 1
                                self.patience[tasks.wire[other]] = 2
                operand = tasks.next[operand]
            self.patience[wire] = 0

    def _is_ready(self, task: int) -> bool:
        tasks, layouts = self.tasks, self.layouts
        for operand in range(tasks.first[task], tasks.first[task + 1]):
            if layouts.get(layouts.finished + tasks.wire[operand]) < tasks.predecessors[operand]:
                return False
        return tasks.fence[task] <= self.look_ahead.current + 1

    def _settle(self) -> bool:
        """Every qubit has to end in a data qubit."""
        self.transport.lodging, self.look_ahead.seen = False, 0
        for node in range(self.network.size):  # noqa: SIM110
            if not self.transport.settle(node):
                return False
        return True

    def finish(self, most: int) -> list[Outcome]:
        """The best few outcomes, once the search has advanced past the last task."""
        layouts, outcomes, self.best.size = self.layouts, [], 0
        for at in range(self.alive):
            layouts.select(self.members[at])
            if self._settle():
                for wire in range(self.tasks.wires):
                    layouts.put(TIME, max(layouts.get(TIME), layouts.get(layouts.ready + wire)))
                score = UNIT * layouts.get(PRICE) + self.network.time_weight * layouts.get(TIME)
                self.best.offer(score, at, self.members[at], NONE)
        for at in range(min(most, self.best.size)):
            layouts.select(self.best.parent[at])
            end = [layouts.get(layouts.home + wire) for wire in range(self.tasks.wires)]
            moves = self.history.moves(self.latest[self.best.parent[at]])
            pairs, time, price = layouts.get(PAIRS), layouts.get(TIME), layouts.get(PRICE)
            outcomes.append(Outcome(pairs, time, price, end, moves))
        return outcomes

    def replay(self, start: Ints, outcome: Outcome) -> list[Decision]:
        """Make an outcome's moves once more, and write down all that they involve."""
        decisions: list[Decision] = []
        self.transport.decisions, moves = decisions, outcome.moves[::-1]
        self.begin(start)
        for task in range(self.tasks.count):
            self.layouts.select(0)
            self.look_ahead.move_to(task)
            if not (self.layouts.is_done(task) or self.moves.run_if_free(task)):
                self.look_ahead.weigh()
                self._make(task, moves.pop())
            self.layouts.flip_done(task)
        self._settle()
        self.transport.decisions = None
        return decisions
