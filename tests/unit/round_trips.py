"""Random programs of our own, exported as one circuit and imported again."""

from random import Random
from typing import Any, NamedTuple
from unittest.mock import patch

from helpers import STRATEGIES, random_circuit, random_machine
from looped_programs import random_looped_circuit, random_open_circuit
from whole_machines import calibrate, whole_machine

import inquir
from inquir.passes import planning

KINDS = ("plain", "dynamic", "counted loops", "loops on measurements")
MACHINES = ("links", "chips", "native gates")


class Trip(NamedTuple):
    circuit: Any
    flat: str | None
    """The circuit as OpenQASM 2, if it has that form."""
    compiled: Any
    imported: Any
    name: str


def _machine(random, width, kind):
    if kind == "links":
        return random_machine(random, width)
    while True:
        drawn = whole_machine(random, width)
        is_split = all(node["num_of_qubits"] <= width for node in drawn["nodes"])
        if is_split and drawn["nodes"][2:] and any("coupling" in node for node in drawn["nodes"]):
            break
    for node in drawn["nodes"] if kind == "native gates" else ():
        calibrate(random, node)
        node.setdefault("gates", ["ECR", "Rz", "SX", "X"])
    return drawn


def round_trip(seed):
    """The seeds take the kinds of circuit and machine in turn. Every fifth goes through Qiskit."""
    random, kind, chips = Random(f"trip {seed}"), KINDS[seed % 4], MACHINES[seed % 3]
    if kind == "counted loops":
        circuit, flat, width = random_looped_circuit(random, 12, dynamic=random.random() < 0.5)
    elif kind == "loops on measurements":
        circuit, flat, width = random_open_circuit(random), None, 4
    else:
        width, is_dynamic = random.randint(3, 6), kind == "dynamic"
        length = random.randint(4, 14)
        circuit = flat = random_circuit(
            random, width, length, dynamic=is_dynamic, measured=seed % 8 < 4
        )
    machine = _machine(random, width, chips)
    options = {
        "strategy": random.choice(("optimize", *STRATEGIES)),
        "objective": random.choice(("balanced", "pairs", "latency")),
        "effort": 0,
    }
    with patch.object(planning, "is_short", lambda loop: False):  # so that the loops stay loops
        compiled = inquir.distribute(circuit, machine, **options)
    exported = inquir.export(compiled, "qasm3") if seed % 5 else inquir.to_qiskit(compiled)
    imported = inquir.import_circuit(exported, machine)
    return Trip(circuit, flat, compiled, imported, f"{kind} on {chips}")
