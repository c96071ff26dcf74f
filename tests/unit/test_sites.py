"""Compiling for laid-out machines: sites, swaps, ports and repeaters."""

import re
from itertools import combinations, pairwise
from random import Random

import pytest
from helpers import (
    HEADER_3,
    SCALE,
    STRATEGIES,
    assert_samples,
    compile_soundly,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
)
from xdsl.context import Context

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.passes.pipeline import distribution_passes
from inquir.passes.set_machine import attach_machine
from inquir.planning.options import Options


def connected(random, count, extra):
    edges = {(random.randrange(n), n) for n in range(1, count)}
    every = list(combinations(range(count), 2))
    return sorted(edges.union(random.sample(every, min(extra, len(every)))))


def random_chips(random, width, free=2):
    """Ports are drawn at random, so links often share them."""
    homes = [random.choice((0, 1, 1)) for _ in range(random.randint(2, 5))]
    repeaters = {n for n, size in enumerate(homes) if not size and n}
    while sum(homes) < width or random.random() < 0.3:
        homes[random.choice([n for n in range(len(homes)) if n not in repeaters])] += 1
    sizes = [2 if n in repeaters else max(1, size + free) for n, size in enumerate(homes)]
    nodes = [{"num_of_qubits": size, "repeater": n in repeaters} for n, size in enumerate(sizes)]
    for node, size in zip(nodes, sizes):
        if random.random() < 0.85:
            node["coupling"] = [list(e) for e in connected(random, size, random.randrange(3))]
    links = []
    for a, b in connected(random, len(nodes), random.randrange(3)):
        count = min(random.choice((1, 1, 2)), sizes[a], sizes[b])
        ports = zip(*(random.sample(range(sizes[n]), count) for n in (a, b)))
        links.append([a, b, count, {"sites": [list(ends) for ends in ports]}])
    return {"nodes": nodes, "connections": links}


def chain(*sizes):
    """Chips that are lines, joined end to end."""
    nodes = [{"num_of_qubits": n, "coupling": [[s, s + 1] for s in range(n - 1)]} for n in sizes]
    links = [[n, n + 1, 1, {"sites": [[size - 1, 0]]}] for n, size in enumerate(sizes[:-1])]
    return {"nodes": nodes, "connections": links}


def pinned(source, *places):
    module = inquir.load(source)
    for qubit, place in zip(only_unit(module, circuit.ProgramOp).qubits, places):
        if place is not None:
            qubit.place(place[0], site=place[1], movable=False)
    return module


@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("seed", range(12 * SCALE))
def test_programs_on_random_chips_agree_with_qiskit(seed, strategy):
    random = Random(f"chips {seed}")
    width = random.randint(2, 5)
    text = random_circuit(random, width, random.randint(1, 10), dynamic=seed % 2, measured=True)
    program = compile_soundly(text, random_chips(random, width), strategy=strategy)
    counts = inquir.run(program, shots=4000, seed=seed).counts
    assert_samples(counts, qiskit_distribution(qiskit_circuit(text)))


@pytest.mark.parametrize("seed", range(60 * SCALE))
def test_the_state_is_kept_on_random_chips(seed):
    random = Random(f"state on chips {seed}")
    width = random.randint(2, 8)
    text = random_circuit(random, width, random.randint(1, 16), dynamic=seed % 3 == 0)
    objective = random.choice(("balanced", "pairs", "latency"))
    machine = random_chips(random, width)
    compile_soundly(text, machine, objective=objective, effort=min(1, seed % 5), seed=seed)


@pytest.mark.parametrize("seed", range(40 * SCALE))
def test_a_crowded_machine_works_or_says_what_is_missing(seed):
    random = Random(f"crowded {seed}")
    width = random.randint(3, 7)
    text, machine = random_circuit(random, width, 8), random_chips(random, width, seed % 2)
    try:
        compile_soundly(text, machine, strategy=STRATEGIES[seed % 3])
    except inquir.MachineError as error:
        assert re.search("too full: .*; a chip needs one free site", error.message)


@pytest.mark.parametrize("seed", range(24 * SCALE))
def test_a_pinned_qubit_starts_and_ends_on_its_site(seed):
    random = Random(f"pinned sites {seed}")
    width = random.randint(3, 6)
    machine = random_chips(random, width)
    room = [
        (n, site)
        for n, node in enumerate(machine["nodes"])
        for site in random.sample(range(node["num_of_qubits"]), node["num_of_qubits"] - 2)
    ]
    places = random.sample(room, random.randint(1, width))
    module = pinned(random_circuit(random, width, 10), *places)
    text = inquir.export(compile_soundly(module, machine, strategy=STRATEGIES[seed % 3]), "inq")
    processes = dict(re.findall(r"^(\d+) \{(.*?)^\}", text, re.DOTALL | re.MULTILINE))
    for number, (node, site) in enumerate(places):
        if f"q[{number}]" in text:
            body = processes[str(node)]
            assert f"init(q[{number}]) at {site};" in body
            name = re.search(rf"output q\[{number}\] = (\w+);", body)[1]
            assert re.search(rf"\b{name} = .* at {site};", body)


@pytest.mark.parametrize("seed", range(15 * SCALE))
def test_a_repeater_only_passes_pairs_on_where_there_are_no_chips(seed):
    random = Random(f"repeaters {seed}")
    machine = line(2, 2, 3, 1, 2)
    machine["connections"].append([1, 4, 1])
    machine["nodes"][1]["repeater"] = machine["nodes"][3]["repeater"] = True
    text = random_circuit(random, 7, 10, gates=("cx", "ccx", "c3x", "c4x", "h", "t"))
    program = inquir.export(compile_soundly(text, machine, strategy=STRATEGIES[seed % 3]), "inq")
    for body in re.findall(r"^[13] \{(.*?)^\}", program, re.DOTALL | re.MULTILINE):
        assert not re.search(r"init|measure|CX|H |T ", body)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_each_pass_leaves_ir_that_reads_back(strategy):
    random = Random(strategy)
    text, machine = random_circuit(random, 5, 8, dynamic=True), random_chips(random, 5)
    module = inquir.load(text)
    attach_machine(module, inquir.Machine(machine))
    for step in distribution_passes(Options(strategy)):
        step.apply(Context(), module)
        module = inquir.load(f"{module!s}")
    assert str(module) == str(inquir.distribute(text, machine, strategy=strategy))


def figures(source, machine, **options):
    cost = inquir.cost(compile_soundly(source, machine, objective="pairs", **options))
    return cost.epr_pairs, cost.local_cx


def test_a_circuit_that_fits_the_chip_needs_no_swap():
    order = Random(0).sample(range(6), 6)
    source = "qreg q[6];" + "".join(f"cx q[{a}], q[{b}];" for a, b in pairwise(order))
    assert figures(source, chain(6)) == (0, 5)


@pytest.mark.parametrize("gate", ["cx", "cz"])
def test_a_swap_merges_with_the_gate_before_it(gate):
    triangle = f"qreg q[3]; {gate} q[0], q[1]; h q; {gate} q[1], q[2]; h q; {gate} q[2], q[0];"
    assert figures(triangle, chain(3)) == (0, 3 + 1)


def test_a_move_to_an_empty_site_takes_two_gates():
    module = pinned("qreg q[2]; cx q[0], q[1];", (0, 0), (1, 0))
    # Two gates for the telegate, and three moves: one half leaves its port for the middle site,
    # and q[1] steps off the other port and back.
    assert figures(module, chain(3, 2)) == (1, 2 + 3 * 2)


def test_ports_hold_data_while_no_pair_needs_them():
    source = "qreg q[4];" + "".join(f"cx q[{n}], q[{n + 1}];" for n in range(3))
    assert figures(source, chain(4, 4, 4)) == (0, 3)
    assert figures(source, chain(3, 3))[0] == 1


def test_copies_are_still_shared():
    source = "qreg q[4];" + "".join(f"cx q[0], q[{n}];" for n in (1, 2, 3))
    assert figures(pinned(source, (0, 0), (1, 1), (1, 2), (1, 3)), chain(2, 4))[0] == 1


def test_one_port_serves_a_tree_of_conjunctions():
    source = f"{HEADER_3}qubit[9] q; ctrl(8) @ x {', '.join(f'q[{n}]' for n in range(9))};"
    assert figures(source, inquir.Machine("linear:3", node="line:5", ports=1))[0] == 2


def test_the_way_to_a_port_counts_in_choosing_a_route():
    machine = {
        "nodes": [chain(size)["nodes"][0] for size in (2, 30, 2, 2)],
        "connections": [
            [a, b, 1, {"sites": [[0, 0]]}] for a, b in ((0, 1), (1, 3), (0, 2), (2, 3))
        ],
    }
    module = pinned("qreg q[2]; cx q[0], q[1];", (0, 1), (3, 1))
    text = inquir.export(compile_soundly(module, machine, objective="pairs"), "inq")
    assert re.findall(r"^\d+", text, re.MULTILINE) == ["0", "2", "3"]


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_full_machine_is_refused_with_the_cause(strategy):
    source = "qreg q[4]; cx q[0], q[1]; cx q[2], q[3]; cx q[1], q[2];"
    with pytest.raises(inquir.MachineError, match=r"too full: .* one free site to make a pair"):
        inquir.distribute(source, chain(2, 2), strategy=strategy)


@pytest.mark.parametrize(
    ("places", "machine", "message"),
    [
        ([(0, 3)], chain(3, 3), "node 0 has no site 3"),
        ([(0, 1), (0, 1)], chain(3, 3), "site 1 of node 0 is given twice"),
        ([(0, 1)], line(2, 2), "not laid out"),
    ],
)
def test_a_bad_pin_is_refused_where_it_stands(places, machine, message):
    with pytest.raises(inquir.MachineError, match=message) as caught:
        inquir.distribute(pinned("\nqreg q[2]; cx q[0], q[1];", *places), machine)
    assert caught.value.position.line == 2
