"""Times and errors of four platforms. The manual gives the source of each, or calls it assumed."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from inquir.machine.model import Link, Machine
from inquir.machine.node import Node

_Part = TypeVar("_Part", Node, Link)


class Hardware(NamedTuple):
    """Values for the JSON keys of every node and every link."""

    node: Mapping[str, Any]
    link: Mapping[str, Any]


def _platform(
    times: tuple[int, int, int],
    errors: tuple[float, float, float],
    *,
    message: int,
    coherence: int,
    pair: int,
    fidelity: float,
) -> Hardware:
    """`times` and `errors` are those of a one-qubit gate, a CX and a measurement."""
    node: dict[str, float] = {
        **dict(zip(("single_gate_cost", "local_cx_cost", "measure_cost"), times)),
        **dict(zip(("single_gate_error", "local_cx_error", "measure_error"), errors)),
        "ent_swap_cost": sum(times),
        "classical_comm_cost": message,
        "coherence_time": coherence,
        "gen_ent_cost": pair,
    }
    return Hardware(node, {"fidelity": fidelity})


_US, _MS, _S = 10**3, 10**6, 10**9
NO_HARDWARE = Hardware({}, {})
PLATFORMS = {
    "ions": _platform(
        (26_600, 107 * _US, 1500 * _US),
        (1e-4, 3e-3, 2e-3),
        message=_US,
        coherence=10 * _S,
        pair=4 * _MS,
        fidelity=0.97,
    ),
    "atoms": _platform(
        (5 * _US, 200 * _US, _MS),
        (5e-4, 5e-3, 5e-3),
        message=_US,
        coherence=2 * _S,
        pair=10 * _US,
        fidelity=0.99,
    ),
    "nv": _platform(
        (20 * _US, 500 * _US, 3700),
        (2e-3, 0.06, 0.0375),
        message=_US,
        coherence=_S,
        pair=25_600 * _US,
        fidelity=0.8,
    ),
    "superconducting": _platform(
        (30, 60, 240), (3e-4, 5e-3, 0.01), message=30, coherence=100 * _US, pair=100, fidelity=0.99
    ),
}


def on_hardware(machine: Machine, hardware: Hardware) -> Machine:
    """Gives a platform's values to a machine whose description is gone, as a program's own is.

    A value counts as explicit unless it is the default, or that of the platform which gave the
    machine most of its values.
    """
    earlier = next((p for p in PLATFORMS.values() if _gave_most(p, machine)), NO_HARDWARE)
    nodes = (_filled(node, Node(0), earlier.node, hardware.node) for node in machine.nodes)
    links = (_filled(link, Link(0, 0), earlier.link, hardware.link) for link in machine.links)
    return Machine(tuple(nodes), tuple(links))


def _gave_most(platform: Hardware, machine: Machine) -> bool:
    """Whether the nodes have most of the platform's values, of those that are not the default."""
    own = {key: value for key, value in platform.node.items() if value != getattr(Node(0), key)}
    kept = sum(getattr(node, key) == value for node in machine.nodes for key, value in own.items())
    return 2 * kept > len(own) * len(machine.nodes)


def _filled(part: _Part, plain: _Part, old: Mapping[str, Any], new: Mapping[str, Any]) -> _Part:
    unstated = (key for key in new if getattr(part, key) == old.get(key, getattr(plain, key)))
    return replace(part, **{key: new[key] for key in unstated})
