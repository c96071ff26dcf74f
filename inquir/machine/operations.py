"""The operations whose duration and error a node can be asked for."""

from enum import Enum
from typing import NamedTuple

from inquir.gates.table import Gate


class Primitive(Enum):
    """The operations other than gates."""

    INIT = "init"
    MEASURE = "measure"
    ENT_SWAP = "entSwap"
    MESSAGE = "message"
    """One end of a message: sending it, or receiving it."""


INIT, MEASURE, ENT_SWAP, MESSAGE = Primitive
NodeOperation = Gate | Primitive
"""A gate must be one of InQuIR."""


class Ingredients(NamedTuple):
    """The physical operations that an operation is made of, each of which can fail."""

    single_gates: int = 0
    cx_gates: int = 0
    measurements: int = 0


_SINGLE, _CX, _SWAP = Ingredients(1, 0, 0), Ingredients(0, 1, 0), Ingredients(0, 3, 0)
_OF_BASE = {"swap": _SWAP, "ecr": _CX}
_OF_PRIMITIVE = {
    INIT: _SINGLE,
    MEASURE: Ingredients(0, 0, 1),
    ENT_SWAP: Ingredients(1, 1, 2),
    MESSAGE: Ingredients(),
}


def ingredients(operation: NodeOperation) -> Ingredients:
    if isinstance(operation, Primitive):
        return _OF_PRIMITIVE[operation]
    return _CX if operation.controls else _OF_BASE.get(operation.base, _SINGLE)
