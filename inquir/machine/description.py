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
from inquir.gates.table import INQ_NAME
from inquir.machine.chips import chip_keys, with_chip
from inquir.machine.hardware import NO_HARDWARE, Hardware
from inquir.machine.json_errors import explain_json_error
from inquir.machine.model import Link, Machine
from inquir.machine.node import COUPLING_KEYS, SITE_KEYS, Node, OwnKeys, SitePairs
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
FLAGS = ("repeater", "directed")
NODE_KEYS = (*_NODE_RULES, "coupling", *FLAGS, "gates", "site_keys")
LINK_KEYS = (*_LINK_RULES, "sites")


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
    """The machine for parsed JSON, checked. The hardware gives the keys that are left out."""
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
    _require_layout(machine)
    try:
        machine.require_connected()
    except MachineError as error:
        raise _Fault((), error.message) from None
    return machine


def to_description(machine: Machine) -> dict[str, Any]:
    connections = []
    for link in machine.links:
        extra = _stated(link, LINK_KEYS)
        connections.append([link.a, link.b, link.capacity, *([extra] if extra else [])])
    return {"nodes": list(map(described, machine.nodes)), "connections": connections}


def described(node: Node) -> dict[str, Any]:
    keys = _stated(node, NODE_KEYS)
    if node.site_keys:
        keys["site_keys"] = list(map(dict, node.site_keys))
    for entry, own in zip(keys.get("coupling", ()), node.coupling_keys):
        entry += [{key: _listed(value) for key, value in own}] if own else []
    return keys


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


def _stated(item: Node | Link, keys: tuple[str, ...]) -> dict[str, Any]:
    values = ((field, getattr(item, field.name)) for field in fields(item) if field.name in keys)
    return {
        field.name: _listed(value)
        for field, value in values
        if field.default is MISSING or value != field.default
    }


def _listed(value: Any) -> Any:
    return list(map(_listed, value)) if isinstance(value, tuple) else value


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


def node_from(keys: Mapping[str, Any]) -> Node:
    return _node(keys, (), NO_HARDWARE)


def _node(entry: object, path: _Path, hardware: Hardware) -> Node:
    stated = _object(entry, path, NODE_KEYS)
    members = {**hardware.node, **stated}
    if (chip := chip_keys(stated.get("coupling"))) is not None:
        members = {**hardware.node, **with_chip(stated, chip)}
    values = _numbers(members, path, _NODE_RULES)
    if (size := values.get("num_of_qubits")) is None:
        raise _Fault(path, "the key 'num_of_qubits' is missing")
    values |= {key: _flag(members[key], (*path, key)) for key in FLAGS if key in members}
    if "gates" in members:
        values["gates"] = _gates(members["gates"], (*path, "gates"))
    if members.get("coupling") is not None or ("coupling" in stated and chip is None):
        is_directed = values.get("directed", False)
        values |= _couplings(members["coupling"], (*path, "coupling"), size, is_directed)
    elif values.get("directed"):
        raise _Fault((*path, "directed"), "directions are those of 'coupling', which is missing")
    for index, own in enumerate(values.get("coupling_keys", ())):
        if not set(dict(own).get("gates", ())) <= set(values.get("gates", ())):
            cause = "a coupling can have only gates that its node's 'gates' list"
            raise _Fault((*path, "coupling", index), cause)
    if "site_keys" in members:
        values["site_keys"] = _site_keys(members["site_keys"], (*path, "site_keys"), size)
    return Node(**values, stated=frozenset(stated))


def checked_word(key: str, value: object) -> Any:
    """The value for one of `FLAGS`, or for `gates`."""
    return _gates(value, ()) if key == "gates" else _flag(value, ())


def _flag(value: object, path: _Path) -> bool:
    if not isinstance(value, bool):
        raise _Fault(path, f"expected true or false, not {value!r}")
    return value


def _gates(value: object, path: _Path) -> tuple[str, ...]:
    if not (isinstance(value, list | tuple) and value):
        raise _Fault(path, 'expected a list of gates, such as ["CZ", "Rz", "SX", "X"]')
    known = {name.lower(): name for name in INQ_NAME.values()}
    for index, name in enumerate(value):
        if not isinstance(name, str) or name.lower() not in known:
            cause = f"InQuIR has no gate {name!r}; its gates are {', '.join(known.values())}"
            raise _Fault((*path, index), cause)
    return tuple(dict.fromkeys(known[name.lower()] for name in value))


def _own_keys(entry: object, path: _Path, keys: tuple[str, ...]) -> OwnKeys:
    values = _numbers(members := _object(entry, path, keys), path, _NODE_RULES)
    if "gates" in members:
        values["gates"] = _gates(members["gates"], (*path, "gates"))
    return tuple((key, values[key]) for key in keys if key in values)


def _site_keys(value: object, path: _Path, size: int) -> tuple[OwnKeys, ...]:
    if not isinstance(value, list | tuple) or len(value) != size:
        raise _Fault(path, f"expected a list of {counted(size, 'object')}, one for each site")
    found = tuple(_own_keys(entry, (*path, site), SITE_KEYS) for site, entry in enumerate(value))
    return found if any(found) else ()


def _couplings(value: Any, path: _Path, size: int, is_directed: bool) -> dict[str, Any]:
    """The order of a coupling's sites is kept only where it can matter."""
    own: dict[int, OwnKeys] = {}
    if isinstance(value, list | tuple):
        value = list(value)
        for index, entry in enumerate(value):
            if isinstance(entry, list | tuple) and len(entry) == 3 and not _is_whole(entry[2]):
                own[index] = _own_keys(entry[2], (*path, index, 2), COUPLING_KEYS)
                value[index] = entry[:2]
    found, is_ordered = dict[tuple[int, int], OwnKeys](), is_directed or any(own.values())
    for index, (a, b) in enumerate(_site_pairs(value, path, (size, size), "site, site")):
        if a == b:
            raise _Fault((*path, index), f"site {a} is coupled to itself")
        keys = own.get(index, ())
        if found.setdefault((a, b) if is_ordered or a < b else (b, a), keys) != keys:
            raise _Fault((*path, index), f"sites {a} and {b} are listed twice, with other keys")
    return {"coupling": tuple(found), "coupling_keys": tuple(found.values()) * any(own.values())}


def _require_layout(machine: Machine) -> None:
    for index, node in enumerate(machine.nodes):
        if machine.is_laid_out:
            limits.SITES.enforce(node.num_of_qubits)
        elif node.site_keys:
            cause = "only a laid-out machine has sites; add the key 'coupling'"
            raise _Fault(("nodes", index, "site_keys"), cause)
    for index, link in enumerate(machine.links if machine.is_laid_out else ()):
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
    if link.purification and (fault := _purification_fault(link, nodes)):
        raise _Fault((*path, 3, "purification"), fault)
    return link


def _purification_fault(link: Link, nodes: tuple[Node, ...]) -> str | None:
    if link.fidelity <= 0.5:
        return f"only pairs of a fidelity above 0.5 can be purified, not those of {link.fidelity}"
    if link.sites is not None:
        fidelity, time, *_ = Machine(nodes, (link,)).supply(link)
        return (
            "a link with ports has no qubits of its own, and so no room to purify; if that is done "
            "off the chips, give the link the purified pairs' figures instead: purification=0, "
            f"fidelity={fidelity:.6g}, gen_ent_cost={time:.6g}, success_probability=1"
        )
    if not link.pairs_at_once:
        rounds, needed = counted(link.purification, "round"), link.purification + 1
        return f"a capacity of {link.capacity} has no room for {rounds}; that takes {needed}"
    return None
