"""Random machine files that use every key, each with a circuit that it has room for.

`python whole_machines.py FIRST END` compiles those seeds under a cap on memory.
"""

import resource
import sys
from itertools import combinations, pairwise
from random import Random

from helpers import CLIFFORD, compile_soundly, random_circuit

OBJECTIVES = ("balanced", "pairs", "latency", "fidelity")
MEMORY_CAP = 2 << 30

_TIMES = (0, 1, 12.5, 30, 60, 240, 1000, 1e5, 1e9)
_ERRORS = (0, 1e-9, 1e-4, 1e-3, 0.02, 0.3, 1)
_NODE_VALUES = {
    **dict.fromkeys(("single_gate_cost", "local_cx_cost", "measure_cost"), _TIMES),
    **dict.fromkeys(("classical_comm_cost", "gen_ent_cost", "ent_swap_cost"), _TIMES),
    **dict.fromkeys(("single_gate_error", "local_cx_error", "measure_error"), _ERRORS),
    "coherence_time": (1, 1e4, 1e6, 1e12),
}
_LINK_VALUES = {
    "gen_ent_cost": _TIMES,
    "success_probability": (1, 0.9, 0.5, 1e-3, 1e-12),
    "fidelity": (1, 0.999, 0.9, 0.6, 0.25, 0),
    "latency": _TIMES,
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def _graph(random, count):
    """Connected: a line, a ring, a star or a tree, sometimes with further edges."""
    order = random.sample(range(count), count)
    edges = random.choice(
        (
            [*pairwise(order)],
            [*pairwise(order + order[:1])],
            [(order[0], other) for other in order[1:]],
            [(order[random.randrange(n)], order[n]) for n in range(1, count)],
        )
    )
    chords = [*combinations(order, 2)]
    edges += random.sample(chords, min(len(chords), random.choice((0, 0, 1, 4))))
    return [list(edge) for edge in {frozenset(e): e for e in edges if e[0] != e[1]}.values()]


def _some_of(random, values, share):
    return {key: random.choice(among) for key, among in values.items() if random.random() < share}


def calibrate(random, node):
    """Gives a chip native gates, directions, keys of its own, and further parts that are broken."""
    if random.random() < 0.7:
        pulses = random.choice((["SX", "X"], ["Rx", "Ry"]))
        node["gates"] = [
            *random.sample(["CZ", "CX", "ECR"], random.choice((1, 1, 2))),
            "Rz",
            *pulses,
        ]
    if "coupling" not in node:
        return
    working = {key: [v for v in values if v != 1] for key, values in _NODE_VALUES.items()}
    of_site = {k: v for k, v in working.items() if k.startswith(("single", "measure", "coherence"))}
    of_coupling = {key: values for key, values in working.items() if key.startswith("local")}
    node["directed"], size = random.random() < 0.5, node["num_of_qubits"]
    node["site_keys"] = [_some_of(random, of_site, 0.5) for _ in range(size)]
    for entry in node["coupling"]:
        entry.append(_some_of(random, of_coupling, 0.7))
    if size > 1 and random.random() < 0.5:
        node["num_of_qubits"] += 3
        node["site_keys"] += [{}, {"measure_error": 1}, {}]
        node["coupling"] += [[0, size, {"local_cx_error": 1}], [size + 1, 1]]


def whole_machine(random, width):
    """It has room for `width` qubits, with the sites to spare that the manual asks of a chip."""
    count, share = random.randint(1, 6), random.choice((0, 0.1, 0.3, 0.8))
    laid_out, edges = random.random() < 0.6, _graph(random, count)
    repeaters = {node for node in range(1, count) if random.random() < 0.2}
    hosts, homes = [n for n in range(count) if n not in repeaters], [0] * count
    while sum(homes) < width or random.random() < 0.4:
        homes[random.choice(hosts)] += 1
    nodes = []
    for node, size in enumerate(homes):
        size += min(2, sum(node in edge for edge in edges)) if laid_out else 0
        size += random.randrange(3) if node in repeaters else 0
        nodes.append({"num_of_qubits": size, **_some_of(random, _NODE_VALUES, share)})
        if node in repeaters or random.random() < 0.1:
            nodes[-1]["repeater"] = node in repeaters
        if laid_out and random.random() < 0.8:
            nodes[-1]["coupling"] = _graph(random, size)
    # With few ports, links and the units of one link have to share them.
    sites = [range(node["num_of_qubits"]) for node in nodes]
    ports = [random.sample(s, min(len(s), random.choice((1, 1, 2, 9)))) for s in sites]
    links = []
    for a, b in edges:
        capacity, keys = random.choice((1, 1, 2, 2, 3, 4)), _some_of(random, _LINK_VALUES, share)
        if laid_out:
            keys["sites"] = [[random.choice(ports[n]) for n in (a, b)] for _ in range(capacity)]
        elif keys.get("fidelity", 1) > 0.5 and random.random() < share:
            keys["purification"] = random.randrange(capacity)
        links.append([a, b, capacity, keys] if keys else [a, b, capacity])
    # The objective `fidelity` needs some error.
    random.choice(nodes)["local_cx_error"] = random.choice(_ERRORS[1:])
    return {"nodes": nodes, "connections": links}


def drawn_case(seed):
    """OpenQASM 2 text, a machine's description, and the options besides the objective."""
    random = Random(f"whole {seed}")
    width, gates = random.randint(2, 7), random.choice((None, None, None, CLIFFORD))
    kinds = {"dynamic": random.random() < 0.3, "measured": random.random() < 0.3}
    text = random_circuit(random, width, random.randint(1, 10), gates=gates, **kinds)
    options = {"effort": random.choice((0, 0, 1)), "seed": seed}
    options["issue"] = random.choice(("dataflow", "dataflow", "in-order", "just-in-time"))
    machine = whole_machine(random, width)
    for node in machine["nodes"] if seed % 3 == 2 else ():
        calibrate(random, node)
    return text, machine, options


if __name__ == "__main__":
    cap_memory()
    for number in range(*map(int, sys.argv[1:])):
        source, machine, chosen = drawn_case(number)
        for objective in OBJECTIVES:
            print(number, objective, flush=True)
            compile_soundly(source, machine, objective=objective, **chosen)
