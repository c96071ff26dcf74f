"""How processes name each other's mailboxes, and the meetings at which they wait for each other."""

from functools import lru_cache
from typing import NamedTuple


class Session(NamedTuple):
    """One node's membership of a session, which gives that node a mailbox."""

    name: str
    node: int


class Channel(NamedTuple):
    """The messages of one label in one node's mailbox."""

    session: str
    node: int
    label: str


class Message(NamedTuple):
    """Where a `send` puts its bit, or a `recv` looks for one."""

    channel: Channel
    own: Session
    destination: Session

    @property
    def reply(self) -> "Message":
        """Where the sender would receive an answer with the same label."""
        return message(self.own.node, self.own.node, self.own.name, self.channel.label)


@lru_cache(maxsize=1 << 14)
def message(node: int, to: int, session: str, label: str) -> Message:
    """The address of a message from the process at `node`. For a `recv`, `to` is that same node."""
    return Message(Channel(session, to, label), Session(session, node), Session(session, to))


class Party(NamedTuple):
    """One side of a rendezvous: its node, its peer or all the session's nodes, and the name."""

    node: int
    others: int | frozenset[int]
    name: str


class Rendezvous(NamedTuple):
    """A `genEnt` or an `open`, which all of its parties take at the same moment."""

    party: Party
    other_parties: tuple[Party, ...]


@lru_cache(maxsize=1 << 14)
def pairing(node: int, peer: int, label: str) -> Rendezvous:
    return Rendezvous(Party(node, peer, label), (Party(peer, node, label),))


def opening(session: Session, nodes: tuple[int, ...]) -> Rendezvous:
    name, own, members = *session, frozenset(nodes)
    others = tuple(Party(node, members, name) for node in sorted(members - {own}))
    return Rendezvous(Party(own, members, name), others)
