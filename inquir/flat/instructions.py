"""Every kind of instruction. Most mean what the operation of the same name does in the dialects.

Qubits and bits are numbered separately. A bit is written once, unless it is a loop's variable, and
bit 0 stands for "always". An instruction lists every qubit that it touches in `qubits`, a new one
included. One that holds others, such as a block, a branch or a loop, is one element of its list.

Instructions are shared between lists, so they are never changed, only copied. They compare by
identity; `are_alike` compares what they do.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Self, cast

from inquir.algebra.boolean import Operator
from inquir.errors import Position
from inquir.flat.addresses import Message, Rendezvous, Session
from inquir.gates.table import Gate
from inquir.machine.model import Pool, pair_pools
from inquir.machine.operations import ENT_SWAP, INIT, MEASURE, MESSAGE, NodeOperation

Qubits = tuple[int, ...]
Bits = tuple[int, ...]


class Origin:
    """Where an instruction comes from. Whatever replaces an instruction inherits its origin."""

    __slots__ = ()

    @property
    def position(self) -> Position | None:
        return None


NO_ORIGIN = Origin()


class _Fields:
    """What an instruction answers if its kind lacks the field."""

    __slots__ = ()
    qubits: Qubits = ()
    bits: Bits = ()
    """The bits that it reads."""
    result: int = 0
    """The bit that it writes."""
    moved: Qubits = ()
    """The new qubits into which it moves a state."""
    gate: Gate | None = None
    parts: Sequence["Instruction"] = ()
    """The instructions inside it."""


@dataclass(slots=True, eq=False)
class Instruction(_Fields):
    origin: Origin = field(default=NO_ORIGIN, kw_only=True, repr=False)

    # Where it runs. The runtime fills these in when it loads a program.
    node: int = field(init=False, repr=False)
    process: int = field(init=False, repr=False)
    guard: int = field(init=False, repr=False)
    """The bit that says whether the enclosing branches are taken."""

    @property
    def position(self) -> Position | None:
        return self.origin.position

    @property
    def plain_gate(self) -> Gate | None:
        """Its gate, if it is a gate with no condition."""
        return None if self.bits else self.gate

    @property
    def operation(self) -> NodeOperation | None:
        """What to ask its node for, if it is something that a node does alone and takes time."""
        return self.gate or _PRIMITIVE.get(type(self))

    @property
    def written(self) -> Bits:
        """All the bits that it writes."""
        return (self.result,) if self.result else ()

    @property
    def consumed(self) -> Qubits:
        """In `remote`: those of its qubits that may not be used again."""
        if type(self) is RemoteCx:
            return self.qubits[2:]
        return self.qubits if type(self) in _CONSUMING else ()

    def causing(self, gate: Gate, *qubits: int) -> "Apply":
        """A gate that stands for part of this instruction, under the same condition."""
        return Apply(gate, qubits, self.bits if self.gate else (), origin=self.origin)

    def on(self, qubits: Qubits) -> Self:
        """A copy that acts on other qubits."""
        return self.changed(qubits=qubits) if self.qubits else self

    def changed(self, **fields: Any) -> Self:
        return type(self)(**(_arguments(self) | fields), origin=self.origin)

    def renamed(self, qubits: Mapping[int, int], bits: Mapping[int, int]) -> Self:
        """A copy that uses other qubits and reads other bits, also in its parts."""
        fields: dict[str, Any] = {
            name: tuple([names.get(number, number) for number in numbers])
            for name, numbers, names in (("qubits", self.qubits, qubits), ("bits", self.bits, bits))
            if numbers
        }
        if self.parts:
            fields["parts"] = [part.renamed(qubits, bits) for part in self.parts]
        return self.changed(**fields)


def _arguments(step: Any) -> dict[str, Any]:
    return {name: getattr(step, name) for name in step.__match_args__}


def walk(code: Iterable[Instruction]) -> Iterator[Instruction]:
    """Each instruction, followed by those inside it."""
    for step in code:
        yield step
        if step.parts:
            yield from walk(step.parts)


def are_alike(ours: Sequence[Instruction], theirs: Sequence[Instruction]) -> bool:
    def same(a: Instruction, b: Instruction) -> bool:
        is_like = type(a) is type(b) and are_alike(a.parts, b.parts)
        return is_like and _arguments(a) | {"parts": ()} == _arguments(b) | {"parts": ()}

    return len(ours) == len(theirs) and all(a is b or same(a, b) for a, b in zip(ours, theirs))


# At every level.


@dataclass(slots=True, eq=False)
class Apply(Instruction):
    """A gate. If it reads a bit, it applies only where that bit is 1."""

    gate: Gate
    qubits: Qubits
    bits: Bits = ()

    # Most instructions are gates, so these two take a short cut.

    def on(self, qubits: Qubits) -> "Apply":
        return Apply(self.gate, qubits, self.bits, origin=self.origin)

    def renamed(self, qubits: Mapping[int, int], bits: Mapping[int, int]) -> "Apply":
        operands = tuple(map(qubits.get, self.qubits, self.qubits)) if qubits else self.qubits
        condition = self.bits and (bits.get(self.bits[0], self.bits[0]),)
        return Apply(self.gate, operands, condition, origin=self.origin)


@dataclass(slots=True, eq=False)
class Measure(Instruction):
    """Measures the parity of its qubits.

    If it reads a bit, it is skipped where that bit is 0. The result is then its second bit, or 0.
    """

    qubits: Qubits
    result: int
    bits: Bits = ()
    error: float = 0
    """In the record of a noisy run, the chance that it reports the other bit."""


@dataclass(slots=True, eq=False)
class Logic(Instruction):
    operator: Operator
    bits: Bits
    result: int


@dataclass(slots=True, eq=False)
class Output(Instruction):
    """Gives one qubit or one bit its name in the source circuit."""

    slot: str
    qubits: Qubits = ()
    bits: Bits = ()


@dataclass(slots=True, eq=False)
class Yield(Instruction):
    """Hands a value on, in a branch or a loop: its qubit as `moved`, or its bit as `result`."""

    qubits: Qubits = ()
    moved: Qubits = ()
    bits: Bits = ()
    result: int = 0


@dataclass(slots=True, eq=False)
class Loop(Instruction):
    """Runs its body `count` times; with no count, again for as long as the body's `While` says.

    Values pass from turn to turn, and out of the loop, only in its *variables*. Its parts are a
    `Yield` that gives each its first value, the body, and a `Yield` that gives each its next.
    A loop with no count may read a bit, and is then skipped where that bit is 0.
    """

    count: int | None
    counter: str | None
    """The name of the turn's number, from 0, in angles and in the indices of outputs."""
    carried: int
    """How many variables it has."""
    parts: Sequence[Instruction]
    bits: Bits = ()

    @property
    def entries(self) -> Sequence[Yield]:
        return cast(Sequence[Yield], self.parts[: self.carried])

    @property
    def body(self) -> Sequence[Instruction]:
        return self.parts[self.carried : len(self.parts) - self.carried]

    @property
    def ends(self) -> Sequence[Yield]:
        return cast(Sequence[Yield], self.parts[len(self.parts) - self.carried :])

    @property
    def written(self) -> Bits:
        return tuple([entry.result for entry in self.entries if entry.result])

    def with_body(self, body: Iterable[Instruction]) -> "Loop":
        return self.changed(parts=[*self.entries, *body, *self.ends])


@dataclass(slots=True, eq=False)
class While(Instruction):
    """Ends the body of a loop with no count. Another turn follows where its bit is 1."""

    bits: Bits


# In circuits.


@dataclass(slots=True, eq=False)
class Declare(Instruction):
    """A qubit of the circuit, with the node and site that it starts on, if those are decided."""

    slot: str
    qubits: Qubits
    home: int | None = None
    site: int | None = None
    is_movable: bool = False


@dataclass(slots=True, eq=False)
class Reset(Instruction):
    qubits: Qubits
    bits: Bits = ()


@dataclass(slots=True, eq=False)
class Barrier(Instruction):
    qubits: Qubits


@dataclass(slots=True, eq=False)
class Block(Instruction):
    """Gates that run together on one node. As a whole they commute with each qubit's role."""

    roles: tuple[str, ...]
    qubits: Qubits
    parts: Sequence[Instruction]


@dataclass(slots=True, eq=False)
class Foreign(Instruction):
    """An operation of another dialect, which its origin holds. Its values all count as bits."""

    name: str
    qubits: Qubits
    bits: Bits
    results: Bits = ()


# Once qubits have nodes.


@dataclass(slots=True, eq=False)
class Init(Instruction):
    """Takes a qubit from a pool, in state 0 or as the source circuit's qubit `slot`."""

    pool: Pool
    qubits: Qubits
    slot: str | None = None


@dataclass(slots=True, eq=False)
class Free(Instruction):
    qubits: Qubits


@dataclass(slots=True, eq=False)
class EntSwap(Instruction):
    """Writes two bits: `result` for the Z correction, and `result + 1` for the X correction."""

    qubits: Qubits
    result: int

    @property
    def written(self) -> Bits:
        return self.result, self.result + 1


@dataclass(slots=True, eq=False)
class If(Instruction):
    """A branch. The first `then_count` of its parts run where its bit is 1, and else the rest."""

    then_count: int
    bits: Bits
    parts: Sequence[Instruction]

    @property
    def arms(self) -> tuple[Sequence[Instruction], Sequence[Instruction]]:
        return self.parts[: self.then_count], self.parts[self.then_count :]

    @property
    def yields(self) -> list[tuple[Yield, Yield]]:
        """For each of its results, what the two arms give."""
        then, otherwise = ([step for step in arm if type(step) is Yield] for arm in self.arms)
        return list(zip(then, otherwise))

    @property
    def written(self) -> Bits:
        return tuple([given.result for given, _ in self.yields if given.result])


@dataclass(slots=True, eq=False)
class Checkpoint(Instruction):
    """Follows a loop, and says what of the circuit each qubit, then each bit, holds between turns.

    It does nothing. It is the hint from which `verify` proves the loop by induction.
    """

    slots: tuple[str, ...]
    qubits: Qubits = ()
    bits: Bits = ()

    @property
    def held_qubits(self) -> dict[str, int]:
        return dict(zip(self.slots, self.qubits))

    @property
    def held_bits(self) -> dict[str, int]:
        return dict(zip(self.slots[len(self.qubits) :], self.bits))


# In one global order: the dialect `remote`.


@dataclass(slots=True, eq=False)
class Pair(Instruction):
    """Makes its two qubits an EPR pair, at the first and the last node of the route."""

    route: tuple[int, ...]
    qubits: Qubits
    is_routed: bool = True
    """If not, only the two ends of the route are decided."""
    ports: tuple[int, ...] | None = None

    @property
    def pools(self) -> tuple[Pool, Pool]:
        """Where its halves come from, if it is on one link."""
        return pair_pools(self.route[0], self.route[-1], self.ports)


@dataclass(slots=True, eq=False)
class Share(Instruction):
    """The cat-entangler. Its qubits are the sources, then the near and the far half of a pair."""

    basis: str
    qubits: Qubits


@dataclass(slots=True, eq=False)
class Unshare(Instruction):
    """The cat-disentangler. Its qubits are the sources, then the copy that is measured away."""

    basis: str
    qubits: Qubits


@dataclass(slots=True, eq=False)
class RemoteCx(Instruction):
    """Its qubits are the control, the target, and the near and the far half of a pair."""

    qubits: Qubits


@dataclass(slots=True, eq=False)
class Teleport(Instruction):
    """Moves one qubit, or two into each other's room. Each is followed by its pair's halves."""

    qubits: Qubits
    moved: Qubits

    @property
    def trips(self) -> list[tuple[int, ...]]:
        """For each qubit that moves: itself, the near half, the far half, and its new name."""
        return [(*self.qubits[3 * n : 3 * n + 3], new) for n, new in enumerate(self.moved)]


_CONSUMING = (Free, EntSwap, Teleport, Output)


# In processes: the dialect `inquir`.


@dataclass(slots=True, eq=False)
class Process(Instruction):
    home: int
    parts: Sequence[Instruction]


@dataclass(slots=True, eq=False)
class Open(Instruction):
    session: Session
    nodes: tuple[int, ...]
    rendezvous: Rendezvous


@dataclass(slots=True, eq=False)
class Close(Instruction):
    session: Session


@dataclass(slots=True, eq=False)
class GenEnt(Instruction):
    peer: int
    pool: Pool
    rendezvous: Rendezvous
    qubits: Qubits


@dataclass(slots=True, eq=False)
class Send(Instruction):
    """`result` is a bit of its own, which stands for the message while it is in the mailbox."""

    message: Message
    bits: Bits
    result: int


@dataclass(slots=True, eq=False)
class Recv(Instruction):
    message: Message
    result: int


@dataclass(slots=True, eq=False)
class Composite(Instruction):
    """One node's side of a protocol. Its last qubit is half of a pair."""

    message: Message
    qubits: Qubits


@dataclass(slots=True, eq=False)
class Rcxc(Composite): ...


@dataclass(slots=True, eq=False)
class Rcxt(Composite): ...


@dataclass(slots=True, eq=False)
class Qsend(Composite): ...


@dataclass(slots=True, eq=False)
class Qrecv(Composite):
    moved: Qubits
    site: int | None = None


@dataclass(slots=True, eq=False)
class Stop(Instruction): ...


@dataclass(slots=True, eq=False)
class Unbound(Instruction):
    """Stands for a qubit or a bit that only the other arm of a branch binds."""

    qubits: Qubits = ()
    result: int = 0
    is_half: bool = False
    """Whether the qubit would be a communication qubit."""


_PRIMITIVE: dict[type[Instruction], NodeOperation] = {
    Init: INIT,
    Measure: MEASURE,
    Reset: MEASURE,
    EntSwap: ENT_SWAP,
    Send: MESSAGE,
    Recv: MESSAGE,
}


# In the record of a noisy run.


@dataclass(slots=True, eq=False)
class Depolarise(Instruction):
    """With that chance, its qubits suffer one of the Paulis other than the identity, all alike."""

    chance: Any
    """A number, or an array with one for each shot."""
    qubits: Qubits


# In a loaded program, in place of `If`, `Loop` and `Stop`.


@dataclass(slots=True, eq=False)
class Branch(Instruction):
    """Where its bit is 0, the process goes on at the index `otherwise`."""

    bits: Bits
    otherwise: int = 0
    role: Literal["if", "enter", "while"] = "if"
    """It may also decide whether a loop on a measurement is entered, or takes another turn."""

    @property
    def in_one_turn(self) -> bool:
        """The way that it goes where each loop on a measurement takes just one turn."""
        return self.role == "enter"


@dataclass(slots=True, eq=False)
class Again(Instruction):
    """Ends a turn. The process goes back to the index `head`, unless it has done `count` turns."""

    head: int
    count: int | None
    bits: Bits
    """The bits that the next turn reads and does not write first, so that they count as needed."""


@dataclass(slots=True, eq=False)
class Jump(Instruction):
    target: int = 0
    is_stop: bool = False


@dataclass(slots=True, eq=False)
class Arm(Instruction):
    """A boundary in a branch that only computes. Both of its arms run, each under its guard."""

    boundary: Literal["then", "else", "end"]
    qubits: Qubits
