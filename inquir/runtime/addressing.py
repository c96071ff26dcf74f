"""Checks the peers, sessions and links that a process names, while it is loaded."""

from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel, Party, Session
from inquir.flat.instructions import Instruction, walk
from inquir.runtime.program import Finding, Program


class Sessions:
    """Who opens which session, anywhere in a system."""

    def __init__(self, processes: list[ins.Process]) -> None:
        self.openers: dict[Session, set[int]] = {}
        self.members: dict[Session, set[int]] = {}
        for index, process in enumerate(processes):
            for step in walk(process.parts):
                if type(step) is ins.Open:
                    self.openers.setdefault(step.session, set()).add(index)
                    self.members.setdefault(step.session, set()).update(step.nodes)


def _session_of(step: Instruction) -> Session | None:
    if isinstance(step, ins.Send | ins.Recv):
        return step.message.own
    return step.session if isinstance(step, ins.Open | ins.Close) else None


class Addresses:
    """What one process may name at the point that is being loaded."""

    def __init__(self, program: Program, sessions: Sessions, process: int) -> None:
        self._program, self._sessions = program, sessions
        self._process, self._node = process, program.nodes[process]
        self._checked: set[Channel | Party] = set()
        self.state: dict[str, str | None] = {}
        """For each session, None if it is open, and else the words for why it is not."""

    def fault(self, kind: str, message: str, step: Instruction) -> None:
        self._program.faults.append(Finding(kind, message, step.position))

    def message(self, step: ins.Send | ins.Recv) -> None:
        channel, own, _ = step.message
        if self.state.get(own.name, "") is not None:
            self._require_open(own, step)
        if channel not in self._checked:
            self._checked.add(channel)
            if channel.node not in self._sessions.members.get(own, (channel.node,)):
                self.fault("session", f"node {channel.node} is not in session '{own.name}'", step)

    def _require_open(self, session: Session, step: Instruction) -> None:
        cause = self.state.get(session.name, "is not open")
        # Where another process of the node opens it, only running can tell.
        if cause and self._sessions.openers.get(session, set()) <= {self._process}:
            self.fault("session", f"session '{session.name}' {cause}", step)

    def check_again(self, turn: list[Instruction], before: dict[str, str | None]) -> None:
        """A second turn may miss a session that the first one closes."""
        for name, cause in self.state.items():
            if cause is not None and before.get(name, "") is None:
                uses = (step for step in turn if _session_of(step) == Session(name, self._node))
                if (first := next(uses, None)) is not None and type(first) is not ins.Open:
                    self._require_open(Session(name, self._node), first)

    def close(self, step: ins.Close) -> None:
        self._require_open(step.session, step)
        self.state[step.session.name] = "is already closed"

    def open(self, step: ins.Open) -> None:
        if self._node not in step.nodes:
            self.fault("session", f"node {self._node} opens a session that does not list it", step)
        for node in sorted(step.nodes):
            self.require_node(node, step)
        self.state[step.session.name] = None
        self._take_part(step.rendezvous.party)

    def pair(self, step: ins.GenEnt) -> None:
        if step.rendezvous.party not in self._checked:
            if (self._node, step.peer) not in self._program.machine.link_between:
                cause = f"genEnt needs a link between nodes {self._node} and {step.peer}"
                self.fault("link", cause, step)
            self._take_part(step.rendezvous.party)

    def _take_part(self, party: Party) -> None:
        if party not in self._checked:
            self._checked.add(party)
            self._program.players.setdefault(party, []).append(self._process)

    def require_node(self, node: int, step: Instruction) -> None:
        count = len(self._program.machine.nodes)
        if not 0 <= node < count:
            self.fault("link", f"the machine has no node {node}, only 0 to {count - 1}", step)

    def join(self, arms: list[dict[str, str | None]]) -> None:
        """Takes as open only the sessions that are open at the end of every arm."""
        self.state = {}
        for name in {name: None for arm in arms for name in arm}:
            states = {arm.get(name, "is not open") for arm in arms}
            self.state[name] = states.pop() if len(states) == 1 else "is not open on every path"
