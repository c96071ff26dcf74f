"""Which node each wire is on, and in which wires the original circuit's qubits start and end."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from inquir import limits
from inquir.errors import InputError, counted, suggestion
from inquir.flat import instructions as ins
from inquir.flat.counters import register_of

Assignment: TypeAlias = str | Mapping[str, Any] | Sequence[Any]
"""Values for qubits: text such as `a=0,b=1,2`, a mapping such as `{"a": 0, "b": [1, 2]}`, or one
value for each qubit in order."""

_EXPORTED = re.compile(r"(?:(?P<kind>data|node|comm)(?P<node>[0-9]{1,9})(?:_[0-9]+)?|scratch)_*")
_SELECTION = re.compile(r"(.+)\[\s*([0-9]{1,9})\s*(?::\s*([0-9]{1,9})\s*)?\]", re.DOTALL)


class Wires:
    """The qubits that the imported circuit declares, each with its name, its node and its site."""

    def __init__(self, declared: Sequence[ins.Declare], place: Assignment | None) -> None:
        self._declared, self.names = declared, [wire.slot for wire in declared]
        self._number = {name: wire for wire, name in enumerate(self.names)}
        self._registers = defaultdict[str, list[int]](list)
        self._node: dict[int, int] = {}
        self.kinds: list[str | None] = []
        """For a wire with one of the export's names: `data`, `comm`, `node` or `scratch`."""
        for wire, name in enumerate(self.names):
            self._registers[register := register_of(name)].append(wire)
            found = _EXPORTED.fullmatch(register)
            self.kinds.append(found and (found["kind"] or "scratch"))
            if found and found["node"]:
                self._node[wire] = int(found["node"])
        self.are_exported = all(self.kinds) and place is None
        """Whether it is written as our export is, where each `reset` starts a new qubit."""
        for key, nodes in _entries(place, "--place"):
            self._put(key, nodes)
        taken, self.sites = Counter[int](), dict[int, int]()
        """On a chip, a node's wires are its sites in the order of their declaration."""
        for wire, node in sorted(self._node.items()):
            self.sites[wire], taken[node] = taken[node], taken[node] + 1
        limits.NODES.enforce(max(taken, default=0) + 1)
        self.counts = [taken[node] for node in range(max(taken, default=0) + 1)]

    def _put(self, key: str | None, nodes: list[Any]) -> None:
        wires = range(len(self.names)) if key is None else self.selected(key, "--place")
        if len(nodes) not in (1, len(wires)):
            what = f"{key or 'the file'} has {counted(len(wires), 'qubit')}"
            raise InputError(f"--place gives {counted(len(nodes), 'node')}, but {what}")
        for wire, node in zip(wires, nodes * len(wires) if len(nodes) == 1 else nodes):
            if not re.fullmatch("[0-9]{1,9}", str(node)):
                raise InputError(f"--place takes the numbers of nodes, from 0, and not {node!r}")
            self._node[wire] = int(node)

    def node(self, wire: int) -> int:
        if wire not in self._node:
            name, register = self.names[wire], register_of(self.names[wire])
            advice = f"give one node for all of '{register}', or one for each qubit"
            cause = f"nothing says which node {name} is on; {advice}: --place {register}=0,1,..."
            raise InputError(cause, self._declared[wire].position)
        return self._node[wire]

    def selected(self, name: Any, flag: str) -> list[int]:
        """The wires that a register, a qubit, a range such as `q[0:3]` or a number stands for."""
        if (text := str(name)) in self._registers:
            return self._registers[text]
        if re.fullmatch("[0-9]{1,9}", text) and int(text) < len(self.names):
            return [int(text)]
        for each in (names := spelled_out(text) or [text]):
            if each not in self._number:
                hint = suggestion(each, self._number if "[" in each else self._registers)
                raise InputError(f"{flag} names {each}, which the file does not declare{hint}")
        return [self._number[each] for each in names]

    def holding(self, given: Assignment, flag: str, qubits: Sequence[str] | None) -> dict[str, int]:
        """The wire of each qubit of the original circuit. `qubits` lists those, if it is known."""
        found: dict[str, int] = {}
        for key, values in _entries(given, flag):
            wires = [wire for value in values for wire in self.selected(value, flag)]
            numbered = [f"{key or 'q'}[{index}]" for index in range(len(wires))]
            slots = spelled_out(key) if key else qubits
            if len(slots := slots or numbered) != len(wires):
                what = f"{key or 'the circuit'} has {counted(len(slots), 'qubit')}"
                raise InputError(f"{flag} gives {counted(len(wires), 'place')}, but {what}")
            found.update(zip(slots, wires))
        if qubits is not None and (unknown := found.keys() - qubits):
            raise InputError(
                f"{flag} names {min(unknown)}, which the original circuit does not have"
            )
        return found

    def require_apart(self, wires: Mapping[str, int], verb: str) -> None:
        owners: dict[int, str] = {}
        for slot, wire in wires.items():
            if (other := owners.setdefault(wire, slot)) != slot:
                cause = f"{other} and {slot} both {verb} in {self.names[wire]}"
                raise InputError(f"{cause}; give each a place of its own with --{verb}s")


def spelled_out(text: str) -> list[str]:
    """The qubits of `q[2]` or of `q[0:3]`, which includes its end as in OpenQASM; else none."""
    if (found := _SELECTION.fullmatch(text)) is None:
        return []
    first, last = int(found[2]), int(found[3] or found[2])
    if last < first:
        raise InputError(f"the range {text} is empty")
    limits.QUBITS.enforce(last - first)
    return [f"{found[1]}[{index}]" for index in range(first, last + 1)]


def _entries(given: Assignment | None, flag: str) -> Iterator[tuple[str | None, list[Any]]]:
    """Each key with its values. Values that stand before any key have the key None."""
    if isinstance(given, str):
        entries: list[tuple[str | None, list[Any]]] = []
        for item in given.split(","):
            key, equals, value = map(str.strip, item.rpartition("="))
            if not value or (equals and not key):
                raise InputError(f"{flag} takes NAME=VALUE,VALUE,... and not {given!r}")
            entries += [(key or None, [])] if equals or not entries else []
            entries[-1][1].append(value)
        yield from entries
    elif isinstance(given, Mapping):
        for key, values in given.items():
            is_list = isinstance(values, Iterable) and not isinstance(values, str)
            yield str(key), list(values) if is_list else [values]
    elif isinstance(given, Iterable):
        yield None, list(given)
    elif given is not None:
        raise InputError(f"{flag} takes text, a mapping or a list, not {type(given).__name__}")
