"""One processor: its sites and couplings, and what each operation costs there."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

from inquir.gates.table import INQ_NAME, Gate
from inquir.machine.operations import ENT_SWAP, MEASURE, MESSAGE, NodeOperation, ingredients
from inquir.machine.paths import adjacency

SitePairs = tuple[tuple[int, int], ...]
OwnKeys = tuple[tuple[str, Any], ...]
"""The keys in which one site or coupling differs from its node, with their values."""

SITE_KEYS = (
    "single_gate_cost",
    "single_gate_error",
    "measure_cost",
    "measure_error",
    "coherence_time",
)
COUPLING_FIGURES = ("local_cx_cost", "local_cx_error")
COUPLING_KEYS = (*COUPLING_FIGURES, "gates")
_ERROR_KEYS = ("single_gate_error", "local_cx_error", "measure_error")
_ONE_WAY_GATES = ("CX", "ECR")
_FIRST, _LAST, _BOTH = slice(1), slice(-1, None), slice(2)


class Fault(NamedTuple):
    """A random Pauli on some operands of an operation, or a flip of the bit that one reports."""

    operands: slice
    chance: float
    is_misreading: bool = False


@dataclass(frozen=True)
class Node:
    """The field names are the JSON keys, but for the last two. Times are in nanoseconds.

    Outside this package, nothing reads a time or an error but through `duration`, `faults`,
    `error_free` and `decay_rate`. Their `sites` are those of the operands, or empty if unknown.
    """

    num_of_qubits: int
    single_gate_cost: float = 30
    local_cx_cost: float = 60
    measure_cost: float = 240
    classical_comm_cost: float = 30
    gen_ent_cost: float = 1000
    ent_swap_cost: float | None = None
    single_gate_error: float = 0
    local_cx_error: float = 0
    measure_error: float = 0
    coherence_time: float | None = None
    coupling: SitePairs | None = None
    """The sites that may interact; None if all may."""
    repeater: bool = False
    """It only passes entanglement on, and hosts no qubit of a circuit."""
    gates: tuple[str, ...] | None = None
    """Its native gates, as `.inq` files spell them; None if it has all."""
    directed: bool = False
    """Whether CX and ECR run only in the order in which a coupling is listed."""
    site_keys: tuple[OwnKeys, ...] = ()
    coupling_keys: tuple[OwnKeys, ...] = ()
    """Each of these two is empty, or has an entry for every site or coupling."""
    stated: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The keys that a user gave it, which win over those of a backend."""

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """For each site, the sites that it is coupled to."""
        sites = range(self.num_of_qubits)
        pairs = combinations(sites, 2) if self.coupling is None else self.coupling
        return adjacency(len(sites), pairs)

    def couples(self, a: int, b: int) -> bool:
        return self.coupling is None or b in self.neighbours[a]

    @property
    def is_calibrated(self) -> bool:
        """Whether its sites or couplings have keys of their own."""
        return bool(self.site_keys or self.coupling_keys)

    @cached_property
    def own_keys(self) -> dict[tuple[int, ...], dict[str, Any]]:
        """The keys of each site, under `(site,)`, and of each coupling, under `(a, b)`.

        A coupling's keys hold both ways, unless both ways are listed.
        """
        listed = dict(zip(self.coupling or (), map(dict, self.coupling_keys)))
        found: dict[tuple[int, ...], dict[str, Any]] = {
            (site,): dict(keys) for site, keys in enumerate(self.site_keys)
        }
        return found | {(b, a): keys for (a, b), keys in listed.items()} | listed

    @cached_property
    def has_errors(self) -> bool:
        return self.has_decoherence or any(map(self._has_anywhere, _ERROR_KEYS))

    @cached_property
    def has_decoherence(self) -> bool:
        return self._has_anywhere("coherence_time")

    def worst_error(self) -> tuple[float, str]:
        """The largest error rate of any site or coupling, and its key."""
        parts = (vars(self), *self.own_keys.values())
        return max((part.get(key, 0), key) for part in parts for key in _ERROR_KEYS)

    def _has_anywhere(self, key: str) -> bool:
        return any(part.get(key) for part in (vars(self), *self.own_keys.values()))

    def _at(self, key: str, sites: Sequence[int]) -> Any:
        own = self.own_keys.get(tuple(sites)) if sites and self.own_keys else None
        return own[key] if own and key in own else getattr(self, key)

    def _is_virtual(self, operation: NodeOperation) -> bool:
        """A controller does Rz by shifting the phase of the pulses that follow."""
        return self.gates is not None and type(operation) is Gate and operation.base == "rz"

    def duration(self, operation: NodeOperation, sites: Sequence[int] = ()) -> float:
        if operation is MESSAGE:
            return self.classical_comm_cost
        if operation is ENT_SWAP:
            return self.single_gate_cost if self.ent_swap_cost is None else self.ent_swap_cost
        time: float
        if operation is MEASURE:
            time = self._at("measure_cost", sites[-1:])
        elif cx_gates := ingredients(operation).cx_gates:
            time = cx_gates * self._at("local_cx_cost", sites)
        else:
            time = 0 if self._is_virtual(operation) else self._at("single_gate_cost", sites)
        return time

    def longest(self, operation: NodeOperation) -> float:
        """Its duration wherever that is greatest."""
        width = 2 if ingredients(operation).cx_gates else 1
        places = (sites for sites in self.own_keys if len(sites) == width)
        return max(self.duration(operation, sites) for sites in ((), *places))

    def faults(self, operation: NodeOperation, sites: Sequence[int] = ()) -> list[Fault]:
        """What can go wrong in it, each by itself. The estimate and noisy runs both rest on it."""
        singles, cx_gates, measurements = ingredients(operation)
        found = []
        if singles and not self._is_virtual(operation):
            found += [Fault(_FIRST, self._at("single_gate_error", sites[:1]))] * singles
        if cx_gates:
            found += [Fault(_BOTH, self._at("local_cx_error", sites))] * cx_gates
        for read in (_LAST, _FIRST)[:measurements]:
            found.append(Fault(read, self._at("measure_error", sites[read]), is_misreading=True))
        return [fault for fault in found if fault.chance]

    def error_free(
        self, operation: NodeOperation, sites: Sequence[int] = ()
    ) -> tuple[float, float]:
        """The chance that none of its gates fails, and that none of its measurements does."""
        chances = [1.0, 1.0]
        for _, chance, is_misreading in self.faults(operation, sites):
            chances[is_misreading] *= 1 - chance
        return chances[0], chances[1]

    def decay_rate(self, site: int | None = None) -> float:
        """The faults that one qubit suffers in a nanosecond."""
        time = self._at("coherence_time", () if site is None else (site,))
        return 1 / time if time else 0

    @cached_property
    def _listed(self) -> frozenset[tuple[int, ...]]:
        return frozenset(self.coupling or ())

    def runs_this_way(self, sites: Sequence[int]) -> bool:
        return not self.directed or tuple(sites) in self._listed

    def refusal(self, gate: Gate, sites: Sequence[int] = ()) -> str | None:
        """Why it cannot run a gate of InQuIR on these sites, as the end of a sentence about it."""
        name = INQ_NAME[gate.base, gate.controls]
        if self.gates is not None and name not in self.gates:
            return f"has no gate {name}, only {', '.join(self.gates)}"
        if len(sites) < 2:
            return None
        if name not in (own := self._at("gates", sites) or (name,)):
            return f"has no gate {name} on sites {sites[0]} and {sites[1]}, only {', '.join(own)}"
        if name in _ONE_WAY_GATES and not self.runs_this_way(sites):
            return f"runs {name} from site {sites[1]} to site {sites[0]}, and not the other way"
        return None

    def with_keys(self, values: dict[str, Any]) -> "Node":
        """A copy with these values, which then hold at every site and coupling."""

        def others(parts: tuple[OwnKeys, ...]) -> tuple[OwnKeys, ...]:
            left = tuple(tuple(item for item in own if item[0] not in values) for own in parts)
            return left if any(left) else ()

        own = {"site_keys": others(self.site_keys), "coupling_keys": others(self.coupling_keys)}
        return replace(self, **values, **own, stated=self.stated.union(values))  # type: ignore[arg-type]

    def scaled(self, keys: Sequence[str], factor: float) -> "Node":
        """With these keys multiplied, at every site and coupling too."""

        def each(own: OwnKeys) -> OwnKeys:
            return tuple((key, value * factor if key in keys else value) for key, value in own)

        values = {key: getattr(self, key) and getattr(self, key) * factor for key in keys}
        sites, couplings = tuple(map(each, self.site_keys)), tuple(map(each, self.coupling_keys))
        return replace(self, **values, site_keys=sites, coupling_keys=couplings)
