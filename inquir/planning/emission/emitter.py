"""Writes a plan's decisions as instructions on physical qubits.

The decisions give the order of the tasks. Each item on one wire is written as soon as all that it
must follow is done, and each copy is measured away right after its last use.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import pairwise

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.synthesis import FEWEST_FOR_CLEAN, conjoined, to_elementary, undone
from inquir.gates.table import Gate, H, Step, X, Z
from inquir.machine.logical import is_logical
from inquir.planning.capacity import Capacity
from inquir.planning.emission.lifetimes import Lifetimes
from inquir.planning.emission.slots import LAST_USE, Copy, Relay, Slot, Slots
from inquir.planning.listing import Listing
from inquir.planning.plan import Carry, Decision, Gather, Rehouse, Reserve, RunAt
from inquir.planning.workload import Workload, carried_basis, roles_of
from inquir.support.progress import track


def emit(
    listing: Listing,
    workload: Workload,
    start: list[int],
    decisions: list[Decision],
    end: list[int],
    capacity: Capacity,
) -> list[Instruction]:
    lifetimes = Lifetimes(workload, start, decisions, end)
    return _Emitter(workload, capacity).steps(listing, decisions, lifetimes)


class _Emitter:
    def __init__(self, workload: Workload, capacity: Capacity) -> None:
        self._workload, self._slots = workload, Slots(capacity)
        self._out, self._keeps_toffolis = self._slots.steps, is_logical(capacity.machine)
        self._copies: dict[int, list[Copy]] = {}
        self._residents: list[dict[Copy, None]] = [{} for _ in capacity.machine.nodes]
        self._basis = ["z"] * workload.width

        # An item that is no task runs once the earlier groups on its wires are finished.
        self._unfinished = [0] * len(workload.earlier)
        self._followers: dict[int, list[int]] = {}
        self._waits = [0] * len(workload.items)
        self._ready: list[int] = []
        tasks = set(workload.tasks)
        for index, groups in enumerate(workload.groups_of):
            for group in groups:
                self._unfinished[group] += 1
                if index not in tasks and (earlier := workload.earlier[group]) >= 0:
                    self._followers.setdefault(earlier, []).append(index)
                    self._waits[index] += 1
            if not self._waits[index] and index not in tasks:
                self._ready.append(index)

    def steps(
        self, listing: Listing, decisions: list[Decision], lifetimes: Lifetimes
    ) -> list[Instruction]:
        for copy in lifetimes.first:
            self._arrive(copy, slot := self._slots.take_data(copy.node))
            self._out.append(listing.starting(copy.wire, slot.qubit, copy.node))
        self._run_ready()
        for at, decision in track(enumerate(decisions), "allocating qubits", len(decisions)):
            used, item = lifetimes.used[at], self._workload.item_of(decision.task)
            self._slots.origin = item.origin
            if isinstance(decision, Carry):
                self._carry(at, decision, item, used)
            elif isinstance(decision, Rehouse):
                if used[0].last_use > at and self._slots.could_move_to_data(used[0]):
                    self._slots.rehouse(used[0])
            elif not isinstance(decision, Reserve):
                self._task(at, decision, item, used)
            else:
                ((near, far),) = self._slots.claim_ends([decision[1:]])
                self._out.append(
                    ins.Pair(decision[1:], (near.qubit, far.qubit), origin=item.origin)
                )
                self._slots.vacate(near)
                self._slots.vacate(far)
        for copy in lifetimes.last:
            if copy.slot.peer is not None:
                self._slots.rehouse(copy)
        self._out += listing.ending({copy.wire: copy.slot.qubit for copy in lifetimes.last})
        return _resolved(self._out)

    def _arrive(self, copy: Copy, slot: Slot) -> None:
        self._slots.fill(slot, copy)
        self._copies.setdefault(copy.wire, []).append(copy)
        self._residents[copy.node][copy] = None

    def _retire(self, copies: list[Copy], at: int) -> None:
        """Measures away those of the copies that this decision is the last to use."""
        for copy in copies:
            if copy.last_use == at:
                others = self._copies[copy.wire]
                others.remove(copy)
                del self._residents[copy.node][copy]
                heir = max(others, key=LAST_USE).slot.qubit
                self._unshare(self._basis[copy.wire], (heir, copy.slot.qubit))
                self._slots.vacate(copy.slot)

    def _unshare(self, basis: str, qubits: tuple[int, ...]) -> None:
        self._out.append(ins.Unshare(basis, qubits, origin=self._slots.origin))

    def _carry(self, at: int, decision: Carry, item: Instruction, used: list[Copy]) -> None:
        source, *made = used
        if len(self._copies[source.wire]) == 1:  # a plain move may use either basis
            role = dict(zip(item.qubits, roles_of(item))).get(source.wire)
            self._basis[source.wire] = "x" if role == "x" else "z"
        hops = self._slots.claim_ends(list(pairwise(decision.route)))
        stays = [copy.last_use > at for copy in made[:-1]]
        basis = self._basis[source.wire]
        self._out.append(Relay(basis, (source.slot.qubit,), hops, stays, item.origin))
        for (near, far), copy in zip(hops, made):
            self._slots.vacate(near)
            if copy.last_use > at or copy is made[-1]:
                self._arrive(copy, far)
            else:
                self._slots.vacate(far)
        self._retire([source, made[-1]], at)

    def _task(self, at: int, decision: RunAt | Gather, item: Instruction, used: list[Copy]) -> None:
        if isinstance(decision, Gather):
            self._gather(decision, item, used)
        else:
            self._apply(item, used)
        self._retire(used, at)
        self._complete(self._workload.tasks[decision.task])
        self._run_ready()

    def _apply(self, item: Instruction, operands: list[Copy]) -> None:
        """Writes an item, or a block's parts, on these copies of its wires."""
        qubit_of = {copy.wire: copy.slot.qubit for copy in operands}.__getitem__
        for part in item.parts if type(item) is ins.Block else (item,):
            qubits = tuple(map(qubit_of, part.qubits))
            if part.gate is None or part.gate.is_elementary:
                self._out.append(part.on(qubits))
            else:
                self._wide_gate(part.gate, qubits, operands[0].node, part)

    def _wide_gate(self, gate: Gate, qubits: tuple[int, ...], node: int, like: Instruction) -> None:
        if self._keeps_toffolis:
            self._out.append(like.causing(gate, *qubits))
            return
        is_wide = len(qubits) >= FEWEST_FOR_CLEAN
        bystanders = (copy.slot.qubit for copy in self._residents[node]) if is_wide else ()
        idle = [qubit for qubit in bystanders if qubit not in qubits]
        ancillas = self._slots.ancillas(node, len(qubits) - 3) if is_wide else []
        parts = to_elementary(gate, qubits, idle, [slot.qubit for slot in ancillas])
        self._out += [ins.Apply(part, on, like.bits, origin=like.origin) for part, on in parts]
        for slot in ancillas:
            self._slots.vacate(slot)

    def _gather(self, decision: Gather, item: Instruction, used: list[Copy]) -> None:
        """With its target turned by H, a controlled X is a phase on all operands alike."""
        assert item.gate is not None
        pairs = dict(zip(decision.edges, self._slots.claim_ends(list(decision.edges))))
        inputs: dict[int, list[int]] = {node: [] for edge in decision.edges for node in edge}
        for copy in used:
            inputs[copy.node].append(copy.slot.qubit)
        turn = [(H, (used[-1].slot.qubit,))] if item.gate.base == "x" else []
        self._gates(turn)
        relays: dict[int, Relay] = {}
        made: list[Relay] = []
        for (child, parent), hop in pairs.items():
            passing = relays.get(inputs[child][0]) if len(inputs[child]) == 1 else None
            if passing is None:
                made.append(passing := Relay("z", tuple(inputs[child]), [], [], item.origin))
            else:
                passing.stays.append(False)
                made.append(made.pop(made.index(passing)))
            passing.hops.append(hop)
            relays[hop[1].qubit] = passing
            inputs[parent].append(hop[1].qubit)
        sent = []
        for relay in made:
            wanted = len(relay.sources) - 2 if len(relay.sources) + 1 >= FEWEST_FOR_CLEAN else 0
            ancillas = self._slots.ancillas(relay.hops[0][0].node, wanted)
            folding, fewer = conjoined(relay.sources, [slot.qubit for slot in ancillas], 2)
            sent.append((relay := relay._replace(sources=tuple(fewer)), folding, ancillas))
            self._gates(folding)
            self._out.append(relay)
            for slot in [slot for hop in relay.hops for slot in hop][:-1]:
                self._slots.vacate(slot)
        root = decision.edges[-1][1]
        gate = (Z if turn else item.gate)._replace(controls=len(inputs[root]) - 1)
        self._wide_gate(gate, tuple(inputs[root]), root, item)
        for relay, folding, ancillas in reversed(sent):
            self._unshare("z", (*relay.sources, relay.hops[-1][1].qubit))
            self._gates(undone(folding))
            for slot in (relay.hops[-1][1], *ancillas):
                self._slots.vacate(slot)
        self._gates(turn)

    def _gates(self, steps: Iterable[Step]) -> None:
        for gate, qubits in steps:
            self._slots.gate(gate, qubits)

    def _complete(self, index: int) -> None:
        unfinished, waits = self._unfinished, self._waits
        for group in self._workload.groups_of[index]:
            unfinished[group] -= 1
            if not unfinished[group]:
                for follower in self._followers.pop(group, ()):
                    waits[follower] -= 1
                    if not waits[follower]:
                        heappush(self._ready, follower)

    def _run_ready(self) -> None:
        while self._ready:
            index = heappop(self._ready)
            item = self._workload.items[index]
            if not item.qubits:
                self._out.append(item)
            elif type(item) is not ins.Barrier:
                self._on_one_wire(item)
            self._complete(index)

    def _on_one_wire(self, item: Instruction) -> None:
        (wire,) = item.qubits
        copies, basis = self._copies[wire], self._basis[wire]
        if type(item) is ins.Block:
            self._apply(item, copies[:1])
        else:
            self._out.append(item.on((copies[0].slot.qubit,)))
        if len(copies) > 1 and roles_of(item)[0] != basis:
            # H turns every copy, and a Pauli flips every copy.
            carried = carried_basis(item, basis)
            assert carried is not None, "copies outlive their epoch"
            gate = H if carried != basis else X if basis == "z" else Z
            self._out += [item.causing(gate, copy.slot.qubit) for copy in copies[1:]]
            self._basis[wire] = carried


def _resolved(out: list[Instruction | Relay | None]) -> list[Instruction]:
    """Spells out the relays. An entanglement swap frees its own qubits, so their `Free`s go."""
    steps: list[Instruction] = []
    swapped: set[int] = set()
    for entry in out:
        if isinstance(entry, Relay):
            steps += _relay_steps(entry, swapped)
        elif entry is not None and not (type(entry) is ins.Free and entry.qubits[0] in swapped):
            steps.append(entry)
    return steps


def _relay_steps(relay: Relay, swapped: set[int]) -> list[Instruction]:
    """An inner node swaps the entanglement on, unless its copy or its qubits are wanted."""
    steps: list[Instruction] = []
    sources, begun, passing = relay.sources, 0, []
    for at, (_, far) in enumerate(relay.hops):
        onward = relay.hops[at + 1][0] if at < len(relay.stays) else None
        if onward and not (relay.stays[at] or far.recycled or onward.recycled):
            swapped.update((far.qubit, onward.qubit))
            continue
        near = relay.hops[begun][0]
        route = (near.node, *[end.node for _, end in relay.hops[begun : at + 1]])
        steps += [
            ins.Pair(route, (near.qubit, far.qubit), origin=relay.origin),
            ins.Share(relay.basis, (*sources, near.qubit, far.qubit), origin=relay.origin),
        ]
        if onward and not relay.stays[at]:
            passing.append(far.qubit)
        sources, begun = (far.qubit,), at + 1
    return steps + [
        ins.Unshare(relay.basis, (*sources, qubit), origin=relay.origin) for qubit in passing
    ]
