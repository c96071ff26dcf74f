"""Bounds on the size of input. Each is raised through its environment variable."""

import os
from typing import NamedTuple

from inquir.errors import InputError, LimitError, Position


class Limit(NamedTuple):
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable)
        if text is None:
            return self.default
        try:
            return int(text)
        except ValueError:
            raise InputError(f"{self.variable} must be a whole number, not {text!r}") from None

    def error(self, position: Position | None = None) -> LimitError:
        return LimitError(
            f"more than {self.value:,} {self.unit}; set {self.variable} to raise the limit",
            position,
        )

    def enforce(self, amount: int, position: Position | None = None) -> None:
        if amount > self.value:
            raise self.error(position)


QUBITS = Limit("INQUIR_MAX_QUBITS", 100_000, "qubits")
BITS = Limit("INQUIR_MAX_BITS", 1_000_000, "classical bits")
GATES = Limit("INQUIR_MAX_GATES", 5_000_000, "gates after expansion")
STEPS = Limit("INQUIR_MAX_STEPS", 200_000, "subroutine calls and turns of open-ended loops")
TURNS = Limit("INQUIR_MAX_TURNS", 10_000, "turns in a row of a loop on a measurement")
NESTING = Limit("INQUIR_MAX_NESTING", 100, "levels of nesting")
INCLUDE_DEPTH = Limit("INQUIR_MAX_INCLUDE_DEPTH", 32, "levels of included files")
FILE_BYTES = Limit("INQUIR_MAX_FILE_BYTES", 1 << 30, "bytes in a file")
NODES = Limit("INQUIR_MAX_NODES", 4096, "nodes in a machine")
LINKS = Limit("INQUIR_MAX_LINKS", 200_000, "links in a machine")
SITES = Limit("INQUIR_MAX_SITES", 10_000, "sites on a chip")
STATE_QUBITS = Limit("INQUIR_MAX_STATE_QUBITS", 26, "entangled qubits in a state vector")
SHOTS = Limit("INQUIR_MAX_SHOTS", 100_000_000, "shots")
