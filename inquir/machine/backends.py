"""The JSON keys of a node, from a Qiskit backend or `Target`. It needs no import of Qiskit."""

from itertools import permutations
from statistics import median
from typing import Any

from inquir.errors import MachineError, warn
from inquir.gates.native import basis_of
from inquir.machine.node import COUPLING_FIGURES, SITE_KEYS

_NAMES = {name.lower(): name for name in ("CZ", "CX", "ECR", "Rz", "SX", "X", "Rx", "Ry")}
_TWO_QUBIT = ("cz", "cx", "ecr")
_OLDER_NAMES = {"u1": "Rz", "u2": "SX", "u3": "X"}
"""IBM's first gates take no pulse, one and two, and the same chips later offered these."""
_PULSES = ("sx", "u2", "rx", "x", "ry")
"""The first of these that a site has gives its one-qubit time and error."""
_NANOSECONDS = 1e9
Keys = dict[str, Any]


def target_of(chip: Any) -> Any:
    """The `Target` of a backend, or a `Target` itself; None for anything else."""
    if isinstance(chip, type):
        raise MachineError(f"a machine or a chip is an object, not a class; give {chip.__name__}()")
    target = getattr(chip, "target", chip)
    return target if hasattr(target, "operation_names") and hasattr(target, "qargs") else None


def backend_keys(backend: Any) -> Keys:
    """Couplers that cannot be used are left out, and so are those of a qubit that cannot.

    The node's own times and errors are the medians, which stand in for what is not calibrated.
    """
    target = target_of(backend)
    if not (count := target.num_qubits):
        raise MachineError("the backend does not say how many qubits it has")
    gates, (faulty_qubits, faulty_pairs) = _gates(target), _reported_faulty(backend)
    sites = [_site(target, site) for site in range(count)]
    dead = faulty_qubits | {site for site, keys in enumerate(sites) if _is_certain_to_fail(keys)}
    for site in faulty_qubits:
        sites[site]["single_gate_error"] = 1
    couplings = {
        pair: keys
        for pair, keys in _couplings(target, gates).items()
        if dead.isdisjoint(pair) and pair not in faulty_pairs and not _is_certain_to_fail(keys)
    }
    node: Keys = {"num_of_qubits": count, "gates": gates}
    living = [keys for site, keys in enumerate(sites) if site not in dead]
    for names, parts in ((SITE_KEYS, living), (COUPLING_FIGURES, couplings.values())):
        for key in names:
            if values := [keys[key] for keys in parts if key in keys]:
                node[key] = _rounded(median(values))
    node["directed"] = any(pair[::-1] not in couplings for pair in couplings)
    node["coupling"] = [
        [a, b, *[keys] * bool(keys)]
        for (a, b), keys in sorted(couplings.items())
        if node["directed"] or a < b or couplings.get((b, a)) != keys
    ]
    return node | {"site_keys": sites}


def _gates(target: Any) -> list[str]:
    names = set(target.operation_names)
    gates = [ours for theirs, ours in _NAMES.items() if theirs in names]
    if names.issuperset(_OLDER_NAMES) and "Rz" not in gates:
        warn("the backend's u1, u2 and u3 are taken as Rz, SX and X; translate those to run there")
        gates += _OLDER_NAMES.values()
    try:
        basis_of(gates, needs_pairs=target.num_qubits > 1)
    except MachineError as error:
        cause = f"the backend has {', '.join(sorted(names))}, but {error.message}"
        raise MachineError(f"{cause}; to use its couplings alone, give its coupling map") from None
    return gates


def _reported_faulty(backend: Any) -> tuple[set[int], set[tuple[int, ...]]]:
    """The qubits and the gates that an IBM backend marks as faulty in its properties."""
    properties = backend.properties() if callable(getattr(backend, "properties", None)) else None
    if not hasattr(properties, "faulty_qubits"):
        return set(), set()
    qubits, parts = properties.faulty_qubits(), properties.faulty_gates()  # type: ignore[union-attr]
    sites = {gate.qubits[0] for gate in parts if len(gate.qubits) == 1}
    return sites.union(qubits), {tuple(gate.qubits) for gate in parts}


def _is_certain_to_fail(keys: Keys) -> bool:
    return any(value >= 1 for key, value in keys.items() if key.endswith("_error"))


def _rounded(value: float) -> float:
    """Drops the noise that a change of unit leaves in the last digits."""
    return float(f"{value:.12g}")


def _figures(properties: Any, kind: str) -> Keys:
    """The keys for the time and the error of a kind of operation, where the backend has them."""
    keys: Keys = {}
    if (seconds := getattr(properties, "duration", None)) is not None:
        keys[f"{kind}_cost"] = _rounded(seconds * _NANOSECONDS)
    if (chance := getattr(properties, "error", None)) is not None:
        keys[f"{kind}_error"] = min(float(chance), 1)
    return keys


def _site(target: Any, site: int) -> Keys:
    keys: Keys = {}
    pulse = next((name for name in _PULSES if name in target), None)
    for name, kind in ((pulse, "single_gate"), ("measure", "measure")):
        if name in target and None not in target[name]:
            if (site,) in target[name]:
                keys |= _figures(target[name][(site,)], kind)
            else:  # Qiskit takes a qubit that is out of order out of the target
                keys[f"{kind}_error"] = 1
    qubit = target.qubit_properties[site] if target.qubit_properties else None
    if time := _coherence_time(getattr(qubit, "t1", None), getattr(qubit, "t2", None)):
        keys["coherence_time"] = _rounded(time * _NANOSECONDS)
    return keys


def _coherence_time(t1: float | None, t2: float | None) -> float | None:
    """The mean time between the faults of a qubit that waits.

    Taken as random Paulis, relaxation and dephasing give X or Y at the rate 1/(2 T1), and Z at
    the rate 1/(2 T2) - 1/(4 T1). No qubit has a T2 above 2 T1, whatever was measured.
    """
    if not t1:
        return 2 * t2 if t2 else None
    return 1 / (1 / (4 * t1) + 1 / (2 * min(t2 or 2 * t1, 2 * t1)))


def _couplings(target: Any, gates: list[str]) -> dict[tuple[int, int], Keys]:
    """Each has the figures of its best gate, and names that if the chip has several."""
    offered = [name for name in _TWO_QUBIT if _NAMES[name] in gates]
    found: dict[tuple[int, int], Keys] = {}
    for name in offered:
        pairs = permutations(range(target.num_qubits), 2) if None in target[name] else target[name]
        for pair in pairs:
            keys = _figures(target[name].get(pair), "local_cx")
            keys |= {"gates": [_NAMES[name]]} if len(offered) > 1 else {}
            best = found.get(pair, keys)
            found[pair] = min(best, keys, key=lambda each: each.get("local_cx_error", 0))
    return found
