"""Random circuits on random machines, under every strategy."""

import os
import re
from io import StringIO
from random import Random

import pytest
from helpers import (
    CLIFFORD,
    SCALE,
    STRATEGIES,
    assert_samples,
    compile_soundly,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    random_machine,
    tool,
)
from xdsl.context import Context
from xdsl.printer import Printer

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.passes.expand_remote_ops import ExpandRemoteOps
from inquir.passes.pipeline import distribution_passes
from inquir.passes.set_machine import attach_machine
from inquir.planning.options import Options


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(25 * SCALE))
def test_programs_are_safe_equivalent_and_agree_with_qiskit(seed, strategy):
    random = Random(seed)
    width = random.randint(2, 5)
    text = random_circuit(random, width, random.randint(1, 10), dynamic=seed % 2, measured=True)
    program = compile_soundly(text, random_machine(random, width), strategy=strategy)
    counts = inquir.run(program, shots=4000, seed=seed).counts
    assert_samples(counts, qiskit_distribution(qiskit_circuit(text)))


@pytest.mark.parametrize("seed", range(150 * SCALE))
def test_the_optimiser_keeps_the_quantum_state(seed):
    random = Random(f"state {seed}")
    width = random.randint(2, 7)
    text = random_circuit(random, width, random.randint(1, 16), dynamic=seed % 3 == 0)
    objective = random.choice(("balanced", "pairs", "latency"))
    compile_soundly(
        text, random_machine(random, width), objective=objective, effort=min(1, seed % 5), seed=seed
    )


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_long_clifford_circuits_on_tight_machines(seed):
    random = Random(f"clifford {seed}")
    width = random.randint(6, 16)
    text = random_circuit(random, width, 120, gates=CLIFFORD)
    compile_soundly(
        text, random_machine(random, width), strategy=STRATEGIES[seed % 5 // 2 * (seed % 2)]
    )


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_reversible_circuits_with_many_controls(seed):
    random = Random(f"reversible {seed}")
    width = random.randint(5, 8)
    text = random_circuit(
        random, width, 14, gates=("x", "cx", "ccx", "ccx", "c3x", "c4x", "c3sqrtx", "h")
    )
    compile_soundly(text, random_machine(random, width), objective="pairs")


@pytest.mark.parametrize("seed", range(30 * SCALE))
def test_pinned_qubits_start_and_end_on_their_nodes(seed):
    random = Random(f"pinned {seed}")
    width = random.randint(3, 6)
    machine, module = random_machine(random, width), inquir.load(random_circuit(random, width, 10))
    room = [n for n, node in enumerate(machine["nodes"]) for _ in range(node["num_of_qubits"])]
    qubits = random.sample(only_unit(module, circuit.ProgramOp).qubits, random.randint(1, width))
    pins = dict(zip(qubits, random.sample(room, len(qubits))))
    for qubit, node in pins.items():
        qubit.place(node, movable=False)
    text = inquir.export(
        compile_soundly(module, machine, strategy=STRATEGIES[seed % 4 // 3 * 2]), "inq"
    )
    processes = re.findall(r"^(\d+) \{(.*?)^\}", text, re.DOTALL | re.MULTILINE)
    for qubit, node in pins.items():
        assert {int(n) for n, body in processes if qubit.slot.data in body} <= {node}


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(10 * SCALE))
def test_every_pass_leaves_valid_ir_that_says_all_it_decided(seed, strategy):
    random = Random(f"stages {seed}")
    text, machine = random_circuit(random, 5, 8, dynamic=True), random_machine(random, 5)
    module = inquir.load(text)
    attach_machine(module, inquir.Machine(machine))
    for step in distribution_passes(Options(strategy)):
        step.apply(Context(), module)
        printed = StringIO()
        Printer(printed, print_generic_format=seed % 2).print_op(inquir.load(module))
        module = inquir.load(printed.getvalue())
    assert str(module) == str(inquir.distribute(text, machine, strategy=strategy))


def mutants(text, pattern, replacement):
    for found in re.finditer(pattern, text):
        yield text[: found.start()] + found.expand(replacement) + text[found.end() :]


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(3))
def test_every_broken_protocol_is_caught(seed, strategy):
    random = Random(seed)
    pairs = [(0, 5), (3, 0), (1, 4), (5, 2), (4, 3), (2, 1), (0, 2), (5, 3)]
    body = "".join(
        f"cx q[{a}],q[{b}]; u3({random.random()},1,2) q[{a}]; ry(1) q[{b}];\n" for a, b in pairs
    )
    source = f"qreg q[6];\n{body}"
    program = inquir.distribute(source, "linear:3", strategy=strategy, seed=seed)
    ExpandRemoteOps().apply(Context(), program)
    text = inquir.export(program, "inq")

    corrections = list(mutants(text, r"[XZ]\[\w+\] \w+;", ""))
    assert len(corrections) >= 6
    assert {inquir.verify(source, mutant).verdict for mutant in corrections} == {"different"}
    for pattern, replacement in (
        (r"send\[.*;", ""),
        (r"(send\[\d+\]\(world, )\w+", r"\1other"),
        (r"(genEnt\[\d+\]\()\w+", r"\1other"),
    ):
        assert {inquir.check(m).verdict for m in mutants(text, pattern, replacement)} == {"unsafe"}


def test_a_seed_fixes_the_output_in_any_process(tmp_path):
    path = tmp_path / "c.qasm"
    path.write_text(random_circuit(Random(1), 8, 30, dynamic=True))
    outputs = {
        tool(
            "inquir-opt",
            "--distribute",
            "--topology=cube",
            "--seed=5",
            path,
            env=os.environ | {"PYTHONHASHSEED": n},
        ).stdout
        for n in "123"
    }
    assert len(outputs) == 1
    assert "inquir.gen_ent" in outputs.pop()
