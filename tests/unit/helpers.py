"""Shared by the tests: random inputs, and oracles that owe nothing to the product."""

import math
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np
from forked import run_forked
from qiskit import qasm2
from qiskit.quantum_info import Operator, Statevector

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.flat import instructions as ins
from inquir.simulation.dense import DenseState
from inquir.simulation.recording import circuit_run, circuit_unit

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples"
DATA = Path(__file__).parent / "data"
HEADER = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
HEADER_3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
SCALE = int(os.environ.get("INQUIR_TEST_SCALE", "1"))
STRATEGIES = ("optimize", "baseline", "teledata")

GATES = {
    **dict.fromkeys(("x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg", "id"), (0, 1)),
    **dict.fromkeys(("rx", "ry", "rz", "p", "u1"), (1, 1)),
    **dict.fromkeys(("cx", "cz", "cy", "ch", "csx", "swap"), (0, 2)),
    **dict.fromkeys(("crx", "cry", "crz", "cp", "cu1", "rxx", "rzz"), (1, 2)),
    **dict.fromkeys(("ccx", "cswap", "rccx"), (0, 3)),
    **dict.fromkeys(("c3x", "c3sqrtx", "rc3x"), (0, 4)),
    "u2": (2, 1),
    "u3": (3, 1),
    "u": (3, 1),
    "cu3": (3, 2),
    "cu": (4, 2),
    "c4x": (0, 5),
}
CLIFFORD = ("x", "y", "z", "h", "s", "sdg", "sx", "cx", "cx", "cx", "cz", "cy", "swap")
TOFFOLI = (
    "h {2}; t {0}; t {1}; t {2}; cx {1},{0}; cx {2},{1}; cx {0},{2}; tdg {1}; cx {0},{1}; "
    "tdg {0}; tdg {1}; t {2}; cx {2},{1}; cx {0},{2}; cx {1},{0}; h {2};"
)
PATTERNS = (
    (2, "cx {0},{1}; rz({angle}) {1}; cx {0},{1};"),
    (2, "cx {0},{1}; rx({angle}) {1}; cx {0},{1};"),
    (2, "cx {0},{1}; ry({angle}) {0}; cx {1},{0}; rx({angle}) {1}; cx {0},{1};"),
    (2, "cx {0},{1}; cx {1},{0}; cx {0},{1};"),
    (1, "rz(pi/2) {0}; sx {0}; rz({angle}) {0};"),
    (3, TOFFOLI),
    (3, "cx {0},{1}; cx {1},{2}; rz({angle}) {2}; cx {1},{2}; cx {0},{1};"),
    (5, "ccx {0},{1},{2}; ccx {3},{4},{1}; ccx {0},{1},{2}; ccx {3},{4},{1};"),
)


def tool(name, *arguments, stdin=None, cwd=None, env=None):
    command = [str(Path(sys.executable).with_name(name)), *map(str, arguments)]
    if env is None and name in ("inquir", "inquir-opt"):
        return run_forked(command, stdin, cwd)
    # Some variables count only when Python starts, or when a module is imported.
    return subprocess.run(command, input=stdin, capture_output=True, text=True, cwd=cwd, env=env)


def compile_soundly(source, machine, **options):
    program = inquir.distribute(source, machine, **options)
    safety = inquir.check(program)
    assert (safety.verdict, [w.kind for w in safety.warnings if w.kind != "leak"]) == ("safe", [])
    assert inquir.verify(source, program).verdict == "same"
    return program


def random_circuit(random, width, length, *, gates=None, dynamic=False, measured=False):
    """OpenQASM 2 text. Measurements, resets and conditions also land inside would-be blocks."""

    def angle():
        special = (math.pi, math.pi / 2, -math.pi / 4, 1e-7, -1e-7, math.pi / 2 + 1e-7)
        return random.choice(special) if random.random() < 0.3 else random.uniform(-4, 4)

    def qubits(count):
        return [f"q[{n}]" for n in random.sample(range(width), count)]

    def gate():
        name = random.choice([g for g in gates or [*GATES, *["cx"] * 12] if GATES[g][1] <= width])
        angles = ",".join(repr(angle()) for _ in range(GATES[name][0]))
        return f"{name}{f'({angles})' if angles else ''} {','.join(qubits(GATES[name][1]))};"

    lines = []
    for _ in range(length):
        count, pattern = random.choice(PATTERNS)
        if gates is None and count <= width and random.random() < 0.35:
            text = pattern.format(*qubits(count), angle=angle())
            lines += [f"{part.strip()};" for part in text.split(";")[:-1]]
        else:
            lines.append(gate())
    for _ in range(random.randint(1, 5) if dynamic else 0):
        (qubit,) = qubits(1)
        measure = f"measure {qubit} -> m[{random.randrange(2)}];"
        action = random.choice((measure, measure, f"reset {qubit};", gate(), gate()))
        guard = random.choice(("", f"if(m=={random.randrange(4)}) "))
        lines.insert(random.randrange(len(lines) + 1), guard + action)
    if gates is None and random.random() < 0.2:
        lines.insert(random.randrange(len(lines) + 1), "barrier q;")
    registers = f"qreg q[{width}];\n" + "creg m[2];\n" * dynamic + f"creg c[{width}];\n" * measured
    return HEADER + registers + "\n".join(lines) + "\nmeasure q -> c;" * measured + "\n"


def random_machine(random, width):
    """Often tight: full nodes, one qubit a node, capacity 1; sometimes unequal."""
    count = random.randint(2, width + 1)
    sizes = [0 if random.random() < 0.15 else 1 for _ in range(count)]
    while sum(sizes) < width or random.random() < 0.2:
        sizes[random.randrange(count)] += 1
    edges = {(random.choice((n - 1, random.randrange(n))), n) for n in range(1, count)}
    edges |= {
        tuple(sorted(random.sample(range(count), 2))) for _ in range(random.choice((0, 0, 3)))
    }
    most = random.choice((1, 1, 1, 2, 3))
    return {
        "nodes": [
            {"num_of_qubits": n, "gen_ent_cost": random.choice((1000, 1000, 300))} for n in sizes
        ],
        "connections": [[a, b, random.randint(1, most)] for a, b in sorted(edges)],
    }


def qiskit_circuit(text):
    return qasm2.loads(text, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def qiskit_distribution(source):
    """The exact distribution of a Qiskit circuit's bits, by following every outcome."""

    def follow(body, qubits, bits, paths):
        for step in body.data:
            wires = [qubits[body.find_bit(q).index] for q in step.qubits]
            slots = [bits[body.find_bit(b).index] for b in step.clbits]
            if step.name == "if_else":
                subject, value = step.operation.condition
                members = list(subject) if hasattr(subject, "size") else [subject]
                read = [bits[body.find_bit(b).index] for b in members]
                taken = [
                    sum((p[1] >> b & 1) << k for k, b in enumerate(read)) == value for p in paths
                ]
                arms = [[p for p, t in zip(paths, taken) if t == side] for side in (True, False)]
                for side, block in enumerate(step.operation.blocks):
                    arms[side] = follow(block, wires, slots, arms[side])
                paths = arms[0] + arms[1]
            elif step.name in ("measure", "reset"):
                grown = []
                for state, value in paths:
                    for bit in (0, 1):
                        kraus = np.zeros((2, 2))
                        kraus[bit if slots else 0, bit] = 1
                        after = state.evolve(Operator(kraus), wires)
                        if np.linalg.norm(after.data) > 1e-9:
                            grown.append(
                                (
                                    after,
                                    value & ~(1 << slots[0]) | bit << slots[0] if slots else value,
                                )
                            )
                paths = grown
            elif step.name != "barrier":
                unitary = Operator(step.operation)
                paths = [(state.evolve(unitary, wires), value) for state, value in paths]
        return paths

    start = [(Statevector.from_int(0, 2**source.num_qubits), 0)]
    found = Counter()
    for state, value in follow(source, range(source.num_qubits), range(source.num_clbits), start):
        words = (
            "".join(str(value >> source.find_bit(b).index & 1) for b in r) for r in source.cregs
        )
        found[" ".join(words)[::-1]] += np.linalg.norm(state.data) ** 2
    return found


def assert_samples(counts, distribution):
    """Each count lies within five standard deviations, and nothing impossible appears."""
    shots = sum(counts.values())
    for key in {*counts, *distribution}:
        chance, seen = min(1, distribution.get(key, 0)), counts.get(key, 0)
        slack = 5 * math.sqrt(shots * chance * (1 - chance)) + (3 if chance > 1e-9 else 0.5)
        assert abs(seen - shots * chance) <= slack, (key, seen, shots * chance)


def unitary_of(source):
    """The unitary of a circuit as inquir reads it, with qubit 0 the lowest bit, as in Qiskit."""
    program = only_unit(inquir.load(source), circuit.ProgramOp)
    slots = [op.slot.data for op in program.qubits]
    actions, columns = circuit_run(circuit_unit(program), set(slots)), []
    for index in range(2 ** len(slots)):
        state = DenseState(
            {s: np.eye(2, dtype=complex)[index >> n & 1] for n, s in enumerate(slots)}
        )
        for step in actions:
            if isinstance(step, ins.Init):
                state.new(*step.qubits, step.slot)
            elif isinstance(step, ins.Output):
                state.rename(*step.qubits, step.slot)
            else:
                state.gate(step.gate, step.qubits)
        columns.append(state.amplitudes(slots[::-1]).ravel())
    return Operator(np.array(columns).T)


def assert_same_unitary(source, expected):
    assert unitary_of(source).equiv(Operator(expected), atol=1e-11, rtol=0)


def line(*sizes, capacity=1, link=None, **costs):
    nodes = [{"num_of_qubits": size, **costs} for size in sizes]
    extra = [link] if link else []
    return {
        "nodes": nodes,
        "connections": [[n, n + 1, capacity, *extra] for n in range(len(sizes) - 1)],
    }
