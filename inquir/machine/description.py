"""The JSON description of a machine, in both directions."""

import json
import math
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from numbers import Real
from typing import Any

from inquir import limits
from inquir.errors import MachineError, Position, counted, suggestion
from inquir.files import Source, with_plain_spaces
from inquir.machine.chips import chip_of_graph
from inquir.machine.hardware import NO_HARDWARE, Hardware
from inquir.machine.json_errors import explain_json_error
from inquir.machine.model import Link, Machine, Node, SitePairs
from inquir.machine.paths import shortest_paths
from inquir.machine.purification import MOST_ROUNDS

_Path = tuple[str | int, ...]
_Rule = tuple[str, Callable[[float], bool]]
_LONGEST = 10**18
_TIME: _Rule = ("a time from 0 to 1e18 ns", lambda value: 0 <= value <= _LONGEST)
_PROBABILITY: _Rule = ("a probability from 0 to 1", lambda value: 0 <= value <= 1)
_CAPACITY: _Rule = ("a whole number from 1 to 1e9", lambda n: 1 <= n <= 1e9 and n == int(n))
_NODE_RULES: dict[str, _Rule] = {
    "num_of_qubits": ("a whole number from 0 to 1e9", lambda n: 0 <= n <= 1e9 and n == int(n)),
    "single_gate_cost": _TIME,
    "local_cx_cost": _TIME,
    "measure_cost": _TIME,
    "classical_comm_cost": _TIME,
    "gen_ent_cost": _TIME,
    "ent_swap_cost": _TIME,
    "single_gate_error": _PROBABILITY,
    "local_cx_error": _PROBABILITY,
    "measure_error": _PROBABILITY,
    "coherence_time": ("a time above 0, up to 1e18 ns", lambda value: 0 < value <= _LONGEST),
}
_LINK_RULES: dict[str, _Rule] = {
    "gen_ent_cost": _TIME,
    "success_probability": ("a probability from 1e-12 to 1", lambda value: 1e-12 <= value <= 1),
    "fidelity": _PROBABILITY,
    "latency": _TIME,
    "purification": (f"from 0 to {MOST_ROUNDS} rounds", lambda n: n in range(MOST_ROUNDS + 1)),
}
NODE_KEYS, LINK_KEYS = (*_NODE_RULES, "coupling", "repeater"), (*_LINK_RULES, "sites")


class _Fault(MachineError):
    """A fault at a path into the description, which a reader of text turns into a line."""

    def __init__(self, path: _Path, cause: str) -> None:
        where = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in path).lstrip(".")
        super().__init__(f"{where}: {cause}" if where else cause)
        self.path = path


class _Members(dict[str, Any]):
    """A JSON object that remembers which keys it was given twice."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.repeated = [key for key, n in Counter(key for key, _ in pairs).items() if n > 1]


def from_description(description: object, hardware: Hardware = NO_HARDWARE) -> Machine:
    """The hardware gives the keys that are left out."""
    top = _object(description, (), ("nodes", "connections"))
    node_list, link_list = _list(top, "nodes"), _list(top, "connections")
    limits.NODES.enforce(len(node_list))
    limits.LINKS.enforce(len(link_list))
    if not node_list:
        raise _Fault(("nodes",), "a machine needs at least one node")
    nodes = tuple(_node(entry, ("nodes", i), hardware) for i, entry in enumerate(node_list))
    links: dict[frozenset[int], Link] = {}
    for i, entry in enumerate(link_list):
        link = _link(entry, ("connections", i), nodes, hardware)
        if links.setdefault(frozenset((link.a, link.b)), link) is not link:
            raise _Fault(("connections", i), f"nodes {link.a} and {link.b} are linked twice")
    machine = Machine(nodes, tuple(links.values()))
    if machine.is_laid_out:
        _require_layout(machine)
    try:
        machine.require_connected()
    except MachineError as error:
        raise _Fault((), error.message) from None
    return machine


def to_description(machine: Machine) -> dict[str, Any]:
    connections = []
    for link in machine.links:
        extra = {key: value for key, value in _stated(link).items() if key in LINK_KEYS}
        connections.append([link.a, link.b, link.capacity, *([extra] if extra else [])])
    return {"nodes": [_stated(node) for node in machine.nodes], "connections": connections}


def read_machine(source: Source, hardware: Hardware = NO_HARDWARE) -> Machine:
    text = with_plain_spaces(source.text)
    try:
        description = json.loads(text, object_pairs_hook=_Members)
    except json.JSONDecodeError as error:
        cause, offset = explain_json_error(error)
        raise MachineError(f"malformed JSON: {cause}", source.position(offset)) from None
    except (RecursionError, ValueError):
        cause = "malformed JSON: nested too deeply, or a number is too long"
        raise MachineError(cause, Position(source.name)) from None
    try:
        return from_description(description, hardware)
    except _Fault as fault:
        raise MachineError(fault.message, source.position(_offset(text, fault.path))) from None


def _offset(text: str, path: _Path) -> int:
    """Where the value at a path starts, in text that is known to be valid JSON."""
    decode, filler = json.JSONDecoder().raw_decode, re.compile(r"[\s,:]*")

    def skip(offset: int) -> int:
        found = filler.match(text, offset)
        return found.end() if found else offset

    at = skip(0)
    for step in path:
        at, index = skip(at + 1), 0
        while isinstance(step, str) or index < step:
            value, end = decode(text, at)
            at, index = skip(end), index + 1
            if isinstance(step, str) and index % 2 and value == step:
                break
    return at


def _stated(item: Node | Link) -> dict[str, Any]:
    values = ((field, getattr(item, field.name)) for field in fields(item))
    return {
        field.name: list(map(list, value)) if isinstance(value, tuple) else value
        for field, value in values
        if field.default is MISSING or value != field.default
    }


def _object(value: object, path: _Path, keys: tuple[str, ...]) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        raise _Fault(path, f"expected an object with keys such as '{keys[0]}'")
    for key in value:
        if key not in keys:
            hint = suggestion(str(key), keys) or f"; the keys are {', '.join(keys)}"
            raise _Fault((*path, key), f"unknown key '{key}'{hint}")
    if isinstance(value, _Members) and value.repeated:
        raise _Fault(path, f"the key '{value.repeated[0]}' is given twice")
    return value


def _list(top: Mapping[str, Any], key: str) -> list[Any]:
    if key not in top:
        raise _Fault((), f"the key '{key}' is missing")
    if not isinstance(top[key], list | tuple):
        raise _Fault((key,), "expected a list")
    return list(top[key])


def checked_number(key: str, number: object) -> Any:
    """The value for a numeric key of a node or a link, or for `capacity`, if its rule allows it."""
    return _number(number, (), {**_NODE_RULES, **_LINK_RULES, "capacity": _CAPACITY}[key])


def _numbers(members: Mapping[str, Any], path: _Path, rules: dict[str, _Rule]) -> dict[str, Any]:
    return {key: _number(members[key], (*path, key), rules[key]) for key in members if key in rules}


def _number(number: object, path: _Path, rule: _Rule) -> Any:
    expected, holds = rule
    if isinstance(number, bool) or not isinstance(number, Real) or not holds(number):  # type: ignore[arg-type]
        given = f"the text {number!r}" if isinstance(number, str) else repr(number)
        raise _Fault(path, f"expected {expected}, not {'null' if number is None else given}")
    return math.floor(number) if number == math.floor(number) else float(number)


def _is_whole(number: object) -> bool:
    return isinstance(number, Real) and not isinstance(number, bool) and number % 1 == 0


def _site_pairs(value: Any, path: _Path, sizes: tuple[int, int], names: str) -> SitePairs:
    """`sizes` is how many sites the first of each pair may choose from, and the second."""
    if not isinstance(value, list | tuple):
        raise _Fault(path, f"expected a list of [{names}]")
    for index, pair in enumerate(value):
        if not (isinstance(pair, list | tuple) and len(pair) == 2 and all(map(_is_whole, pair))):
            raise _Fault((*path, index), f"expected [{names}], two whole numbers")
        for end, (site, size) in enumerate(zip(pair, sizes)):
            if not 0 <= site < size:
                known = f"the sites are 0 to {size - 1}" if size else "the node has none"
                raise _Fault((*path, index, end), f"there is no site {site}; {known}")
    return tuple((int(a), int(b)) for a, b in value)


def _node(entry: object, path: _Path, hardware: Hardware) -> Node:
    members = {**hardware.node, **_object(entry, path, NODE_KEYS)}
    if chip := chip_of_graph(members.get("coupling")):
        members = {"num_of_qubits": chip.sites, **members, "coupling": chip.coupling}
    values = _numbers(members, path, _NODE_RULES)
    if "num_of_qubits" not in values:
        raise _Fault(path, "the key 'num_of_qubits' is missing")
    if "coupling" in members:
        where, size = (*path, "coupling"), values["num_of_qubits"]
        pairs = _site_pairs(members["coupling"], where, (size, size), "site, site")
        for index, (a, b) in enumerate(pairs):
            if a == b:
                raise _Fault((*where, index), f"site {a} is coupled to itself")
        values["coupling"] = tuple(dict.fromkeys((min(pair), max(pair)) for pair in pairs))
    if not isinstance(repeater := members.get("repeater", False), bool):
        raise _Fault((*path, "repeater"), f"expected true or false, not {repeater!r}")
    return Node(**values, repeater=repeater)


def _require_layout(machine: Machine) -> None:
    for index, node in enumerate(machine.nodes):
        limits.SITES.enforce(node.num_of_qubits)
        if node.coupling is not None and node.num_of_qubits:
            distances, _ = shortest_paths(node.neighbours, 0, lambda a, b: 1)
            if math.inf in distances:
                cause = f"no couplings lead from site 0 to {distances.index(math.inf)}"
                raise _Fault(("nodes", index, "coupling"), f"the chip is in pieces: {cause}")
    for index, link in enumerate(machine.links):
        if link.sites is None:
            cause = "on a laid-out machine every link needs the key 'sites'"
            raise _Fault(("connections", index), f'{cause}, as in {{"sites": [[0, 0]]}}')


def _link(entry: Any, path: _Path, nodes: tuple[Node, ...], hardware: Hardware) -> Link:
    if not (
        isinstance(entry, list | tuple) and len(entry) in (3, 4) and all(map(_is_whole, entry[:3]))
    ):
        raise _Fault(path, "expected [node, node, capacity], three whole numbers")
    a, b, capacity = map(int, entry[:3])
    for end in (a, b):
        if not 0 <= end < len(nodes):
            raise _Fault(path, f"there is no node {end}; the nodes are 0 to {len(nodes) - 1}")
    if a == b:
        raise _Fault(path, f"node {a} is linked to itself")
    if not _CAPACITY[1](capacity):
        raise _Fault(path, f"a link's capacity must be from 1 to 1e9, not {capacity}")
    members = _object(entry[3], (*path, 3), LINK_KEYS) if len(entry) == 4 else {}
    extra = _numbers({**hardware.link, **members}, (*path, 3), _LINK_RULES)
    if "sites" in members:
        where, sizes = (*path, 3, "sites"), (nodes[a].num_of_qubits, nodes[b].num_of_qubits)
        names = f"site at node {a}, site at node {b}"
        extra["sites"] = _site_pairs(members["sites"], where, sizes, names)
        if (given := len(extra["sites"])) != capacity:
            cause = f"a capacity of {capacity} needs {counted(capacity, 'pair')} of sites"
            raise _Fault(where, f"{cause}, not {given}")
    link = Link(a, b, capacity, **extra)
    if link.purification and (fault := _purification_fault(link)):
        raise _Fault((*path, 3, "purification"), fault)
    return link


def _purification_fault(link: Link) -> str | None:
    if link.sites is not None:
        return "a link with ports has no qubits of its own, and so no room to purify"
    if not link.pairs_at_once:
        rounds, needed = counted(link.purification, "round"), link.purification + 1
        return f"a capacity of {link.capacity} has no room for {rounds}; that takes {needed}"
    if link.fidelity <= 0.5:
        return f"only pairs of a fidelity above 0.5 can be purified, not those of {link.fidelity}"
    return None
