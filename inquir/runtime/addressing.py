"""Resolves the peers, sessions and labels that a process names, and checks them."""

from collections.abc import Iterator
from typing import Any

from xdsl.ir import Block, Operation

from inquir.dialects import inquir
from inquir.dialects.building import position_of, walk
from inquir.machine.model import Pool
from inquir.runtime.instructions import (
    Channel,
    Finding,
    Message,
    Party,
    Program,
    Rendezvous,
    Session,
)


class Sessions:
    """Who opens which session, anywhere in a system."""

    def __init__(self, processes: list[inquir.ProcessOp]) -> None:
        self.openers: dict[Session, set[int]] = {}
        self.members: dict[Session, set[int]] = {}
        for index, process in enumerate(processes):
            for op in _opens(process.block):
                session = Session(op.session.data, process.node.value.data)
                self.openers.setdefault(session, set()).add(index)
                self.members.setdefault(session, set()).update(map(int, op.nodes.get_values()))


def _opens(block: Block) -> Iterator[inquir.OpenOp]:
    for op in walk(block):
        if type(op) is inquir.OpenOp:
            yield op
        elif type(op) is inquir.IfOp:
            yield from (inner for inner in op.walk() if type(inner) is inquir.OpenOp)


class Addresses:
    """One process's view. `state` says why each session that is not open is not."""

    def __init__(self, program: Program, sessions: Sessions, process: int) -> None:
        self._program, self._sessions = program, sessions
        self._process, self._node = process, program.nodes[process]
        self._messages: dict[tuple[str, int, str], Message] = {}
        self._pairs: dict[tuple[int, str, int | None], tuple[int, Pool, Rendezvous]] = {}
        self.state: dict[str, str | None] = {}

    def fault(self, kind: str, message: str, op: Operation) -> None:
        self._program.faults.append(Finding(kind, message, position_of(op)))

    def message(self, op: Operation, sending: bool) -> Message:
        properties: Any = op.properties  # xDSL's typed accessors take several times as long
        name, label = properties["session"].data, properties["label"].data
        node = properties["peer"].value.data if sending else self._node
        if self.state.get(name, "") is not None:
            self._require_open(name, op)
        found = self._messages.get((name, node, label))
        if found is None:
            own = Session(name, self._node)
            if node not in self._sessions.members.get(own, (node,)):
                self.fault("session", f"node {node} is not in session '{name}'", op)
            found = Message(Channel(name, node, label), own, Session(name, node))
            self._messages[name, node, label] = found
        return found

    def _require_open(self, name: str, op: Operation) -> None:
        # Where another process of the node opens it, only running can tell.
        if self._sessions.openers.get(Session(name, self._node), set()) <= {self._process}:
            self.fault("session", f"session '{name}' {self.state.get(name, 'is not open')}", op)

    def close(self, op: inquir.CloseOp) -> Session:
        name = op.session.data
        if self.state.get(name, "") is not None:
            self._require_open(name, op)
        self.state[name] = "is already closed"
        return Session(name, self._node)

    def open(self, op: inquir.OpenOp) -> tuple[Session, Rendezvous]:
        name, nodes = op.session.data, frozenset(map(int, op.nodes.get_values()))
        if self._node not in nodes:
            self.fault("session", f"node {self._node} opens a session that does not list it", op)
        for node in sorted(nodes):
            self.require_node(node, op)
        self.state[name] = None
        others = tuple(Party(node, nodes, name) for node in sorted(nodes - {self._node}))
        return Session(name, self._node), self._rendezvous(Party(self._node, nodes, name), others)

    def pair(self, op: inquir.GenEntOp) -> tuple[int, Pool, Rendezvous]:
        properties: Any = op.properties
        site = properties["site"].value.data if "site" in properties else None
        key = peer, label, _ = properties["peer"].value.data, properties["label"].data, site
        if key not in self._pairs:
            node, machine = self._node, self._program.machine
            if (node, peer) not in machine.link_between:
                self.fault("link", f"genEnt needs a link between nodes {node} and {peer}", op)
            rendezvous = self._rendezvous(Party(node, peer, label), (Party(peer, node, label),))
            pool = Pool(node, peer) if site is None else Pool(node, None, site)
            self._pairs[key] = peer, pool, rendezvous
            self._program.has_sites |= site is not None
        return self._pairs[key]

    def _rendezvous(self, party: Party, others: tuple[Party, ...]) -> Rendezvous:
        players = self._program.players.setdefault(party, [])
        if self._process not in players[-1:]:
            players.append(self._process)
        return Rendezvous(party, others)

    def require_node(self, node: int, op: Operation) -> None:
        count = len(self._program.machine.nodes)
        if not 0 <= node < count:
            self.fault("link", f"the machine has no node {node}, only 0 to {count - 1}", op)

    def join(self, arms: list[dict[str, str | None]]) -> None:
        self.state = {}
        for name in {name: None for arm in arms for name in arm}:
            states = {arm.get(name, "is not open") for arm in arms}
            self.state[name] = states.pop() if len(states) == 1 else "is not open on every path"
