"""The physical machines that an estimate may choose among."""

from collections.abc import Iterator
from dataclasses import replace
from math import isqrt

from inquir import limits
from inquir.errors import LimitError, MachineError
from inquir.estimation.layouts import UNLIMITED
from inquir.machine.choice import Demand, MachineChoice
from inquir.machine.model import Machine
from inquir.machine.topologies import is_named

_FEW_QUBITS = 6
"""Every load of up to so many logical qubits is tried, since each is then a large step."""


class Shapes:
    def __init__(self, choice: MachineChoice, current: Machine | None) -> None:
        """`current` is the machine that the input carries, if any."""
        if choice.node is not None or choice.ports is not None:
            cause = "an estimate lays out its own tiles, and takes neither --node nor --ports"
            raise MachineError(f"{cause}; give a module's size with --qubits-per-node")
        self._choice, self._current, topology = choice, current, choice.topology
        self.family: str | None = None
        """The name of a topology whose size is still to be chosen."""
        if isinstance(topology, str) and is_named(topology) and ":" not in topology:
            self.family = topology.lower()
        elif topology is None and current is None:
            is_limited = choice.qubits_per_node or "num_of_qubits" in (choice.set or ())
            self.family = "linear" if is_limited else None
            self._choice = replace(choice, topology="linear:1")
        self.name = "linear:1" if self.family else self._choice.topology
        self.first = self._resolved(self.name)
        """The machine that was asked for, or else one module of the family."""

    def _resolved(self, topology: object) -> Machine:
        choice = replace(self._choice, topology=topology)
        machine = choice.resolve(Demand(on_one_node=UNLIMITED), self._current)
        machine.require_connected()
        return machine

    def larger(self, width: int, *, is_coarse: bool) -> list[str]:
        """The names of the family's members that are worth trying, the smallest first."""
        steps = (4,) if is_coarse else (4, 5, 6)
        counts = {
            2,
            2 if is_coarse else 3,
            *(step << power for step in steps for power in range(width.bit_length())),
        }
        counts = {count for count in counts if count * _FEW_QUBITS < width or count < 4}
        counts |= {-(-width // load) for load in range(1, _FEW_QUBITS + 1)}
        fitting = (n for n in sorted(counts) if 1 < n <= min(width, limits.NODES.value))
        return list(dict.fromkeys(map(self._named, fitting))) if self.family else []

    def _named(self, count: int) -> str:
        if self.family == "cube":
            return f"cube:{(count - 1).bit_length()}"
        if self.family in ("grid", "torus"):
            return f"{self.family}:{isqrt(count)}x{-(-count // isqrt(count))}"
        return f"{self.family}:{count}"

    def machines(self, names: list[str]) -> Iterator[tuple[str, Machine]]:
        """It stops at the limits on nodes and links."""
        for name in names:
            try:
                yield name, self._resolved(name)
            except LimitError:
                return
