"""What operations declare about themselves, for the verifier and for generic passes."""

from dataclasses import dataclass
from functools import cache

from xdsl.dialects.builtin import IntegerType
from xdsl.ir import Operation, SSAValue
from xdsl.traits import EffectInstance, MemoryEffect, MemoryEffectKind, OpTrait


def is_qubit(value: SSAValue) -> bool:
    """Tells a qubit from a bit. It holds only for the values of our own operations."""
    return type(value.type) is not IntegerType


@dataclass(frozen=True)
class Acts(MemoryEffect):
    """Changes a quantum state or a mailbox, and allocates the qubits among its results."""

    @classmethod
    def get_effects(cls, op: Operation) -> set[EffectInstance]:
        return {
            EffectInstance(MemoryEffectKind.WRITE),
            *(EffectInstance(MemoryEffectKind.ALLOC, new) for new in filter(is_qubit, op.results)),
            *(EffectInstance(MemoryEffectKind.FREE, qubit) for qubit in consumed_by(op)),
        }


@dataclass(frozen=True)
class Consumes(Acts):
    """The qubits among the operands, from the one at index `first` on, may not be used again."""

    first: int = 0


def consumed_by(op: Operation) -> list[SSAValue]:
    trait = _consumes(type(op))
    return list(filter(is_qubit, op.operands[trait.first :])) if trait else []


@cache
def _consumes(kind: type[Operation]) -> Consumes | None:
    return kind.get_trait(Consumes)


@dataclass(frozen=True)
class Repeats(OpTrait):
    """A loop. Its first operands enter its body as arguments, and leave it as results."""


@dataclass(frozen=True)
class Stops(OpTrait):
    """Ends its process. What follows never runs, so it may name qubits that are gone."""


@dataclass(frozen=True)
class Unbinds(OpTrait):
    """Its results are placeholders. A branch may yield one, but nothing may use it."""


@dataclass(frozen=True)
class Remarks(OpTrait):
    """The operation is only a remark, so its operands need not be usable, or on one node."""


@dataclass(frozen=True)
class OnOneNode(OpTrait):
    """The qubits of these operands must all be on one node."""

    operands: tuple[str, ...]


@dataclass(frozen=True)
class SpendsPair(OpTrait):
    """Two operands are the halves of one pair. All fields are names of operands or results."""

    near: str = "near"
    far: str = "far"
    beside_near: str = "sources"
    """What must be on the node of the near half."""
    arrival: str | None = None
    """The result that is on the node of the far half."""
