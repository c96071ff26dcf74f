"""Wide circuits, against what a textbook plan would cost; and a better machine against a worse."""

from itertools import combinations
from math import inf
from random import Random

import networkx as nx
import pytest
from helpers import CLIFFORD, HEADER, HEADER_3, SCALE, compile_soundly, random_circuit

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.machine.choice import Demand
from inquir.machine.paths import adjacency, rings, shortest_paths
from inquir.planning import strategies
from inquir.planning.capacity import capacities
from inquir.planning.constructions.copy_trees import CopyTrees
from inquir.planning.constructions.teleports import Teleports
from inquir.planning.search import trials


def cost(source, machine, **options):
    return inquir.cost(compile_soundly(source, machine, **options))


def lattice(rows, columns, seed, steps=2):
    """Trotter steps of the Ising model, with the sites numbered at random."""
    site = Random(seed).sample(range(rows * columns), rows * columns)
    edges = [(at, at + 1) for at in range(len(site)) if (at + 1) % columns]
    edges += [(at, at + columns) for at in range(len(site) - columns)]
    step = "".join(f"rzz(0.3) q[{site[a]}], q[{site[b]}];" for a, b in edges) + "rx(0.7) q;"
    return f"{HEADER}qreg q[{len(site)}];" + step * steps


def random_layers(random, width, depth):
    """As in quantum volume: no two gates commute, and none can act on a copy."""
    lines = [f"{HEADER}qreg q[{width}];"]
    for _ in range(depth):
        order = random.sample(range(width), width)
        for a, b in zip(order[::2], order[1::2]):
            for _ in range(3):
                turns = (f"u3({random.random()},{random.random()},1) q[{q}];" for q in (a, b))
                lines += [*turns, f"cx q[{a}], q[{b}];"]
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(2))
def test_a_shuffled_lattice_is_cut_into_tiles_whose_links_work_side_by_side(seed):
    found = cost(lattice(9, 12, seed), inquir.Machine("grid:3x4", 9, 3), seed=seed)
    cut_edges = 3 * (3 * 3 + 2 * 4)
    assert found.epr_pairs <= 2 * cut_edges
    assert found.total_time < 3 * 2 * 1000  # three pair times for each step


def test_a_wide_gate_gets_a_spare_qubit_on_each_node():
    controls = ", ".join(f"q[{n}]" for n in range(30))
    source = f"{HEADER_3}qubit[30] q; h q; ctrl(29) @ z {controls}; h q;"
    found = inquir.cost(inquir.distribute(source, inquir.Machine("linear:3", 11)))
    assert found.epr_pairs == 2
    assert found.local_cx < 15 * 30  # with a full node it takes thousands


def test_a_copy_is_passed_on_before_it_is_used():
    nodes, size = 6, 9
    swaps = (f"cswap q[0], q[{n}], q[{n + 1}];" for n in range(1, nodes * (size - 1), 2))
    source = f"{HEADER}qreg q[{nodes * (size - 1) + 1}]; h q[0];{''.join(swaps)}h q[0];"
    alone = inquir.cost(inquir.distribute(source, "linear:1")).total_time
    found = cost(source, inquir.Machine(f"linear:{nodes}", size, 2))
    assert found.epr_pairs == nodes - 1
    assert found.total_time < alone


def test_spare_qubits_let_a_link_start_on_its_next_pair():
    """One link carries all pairs, and each copy is kept busy for longer than a pair takes."""
    size, work = 6, "".join(f"rzz(0.3) q[{{0}}], q[{n}];" for n in range(6, 12))
    source = f"{HEADER}qreg q[12];" + "".join(work.format(n) for n in range(size))
    machine = {"nodes": [{"num_of_qubits": size}] * 2, "connections": [[0, 1, 1]]}
    roomy = machine | {"nodes": [{"num_of_qubits": size + 3}] * 2}
    tight, spare = (cost(source, each, objective="latency") for each in (machine, roomy))
    assert spare.total_time < tight.total_time


@pytest.mark.parametrize("kind", [CopyTrees, Teleports])
@pytest.mark.parametrize("seed", range(4 * SCALE))
def test_constructed_plans_are_right_even_where_they_would_lose(kind, seed, monkeypatch):
    built, chosen, build, random = [], [], kind.built, Random(seed)
    plan_of = strategies._plan_of
    add, finalists = trials.Trials.add_construction, trials.Trials.finalists

    def kept_aside(self, plan):
        if any(plan is each for each in built):
            others, self.ranked = self.ranked, []
            add(self, plan)
            chosen.extend(finalists(self, inf))
            self.ranked = others

    monkeypatch.setattr(kind, "built", lambda *a: built.append(build(*a)) or built[-1])
    monkeypatch.setattr(trials.Trials, "add_construction", kept_aside)
    monkeypatch.setattr(strategies, "_plan_of", lambda best: plan_of([best, *chosen][-1]))
    if kind is Teleports:
        source, size = random_layers(random, 8, 4), random.choice((2, 4))
    else:
        source, size = random_circuit(random, 28, 90, gates=CLIFFORD, dynamic=True), 7 + seed % 3
    for capacity in (1, 2, 8):  # until the construction has room
        machine = inquir.Machine(random.choice(("linear:4", "ring:4")), size, capacity)
        pairs = cost(source, machine, objective="pairs").epr_pairs
        if chosen:
            break
    assert pairs == chosen[-1].rough.pairs


@pytest.mark.parametrize("seed", range(6))
def test_the_scheduler_keeps_the_pairs_and_is_never_slower_than_the_given_order(seed, monkeypatch):
    times, schedule = [], trials.Trials._scheduler

    def compared(self, plan, runs):
        given = schedule(self, plan, 1)
        best = schedule(self, plan, runs)
        if best.fits:
            decisions = best.decisions(plan.decisions)
            assert set(plan.decisions) <= set(decisions)
            times.append((best.score, given.score))
        return best

    monkeypatch.setattr(trials.Trials, "_scheduler", compared)
    compile_soundly(random_circuit(Random(seed), 9, 40, gates=CLIFFORD), "ring:4")
    assert all(best <= given for best, given in times)
    assert any(best < given for best, given in times)


@pytest.mark.parametrize(("seed", "machine"), [(0, {}), (1, {}), (2, {"node": "grid:2x4"})])
def test_latency_is_never_slower_than_balanced_on_a_long_circuit(seed, machine):
    source = random_circuit(Random(seed), 20, 450, gates=("cx", "cx", "cz", "cx", "h", "t"))
    chosen = inquir.Machine("ring:4", **machine)
    fast, balanced = (
        inquir.cost(inquir.distribute(source, chosen, objective=objective, seed=seed)).total_time
        for objective in ("latency", "balanced")
    )
    assert fast <= balanced


@pytest.mark.parametrize("seed", range(3))
def test_two_pairs_take_two_links_if_that_costs_no_more(seed):
    gates = "cz q[0], q[1]; cz q[2], q[3];" + "".join(
        f"cx q[{a}], q[{b}]; t q[{b}]; h q[{b}]; cx q[{b}], q[{a}]; t q[{a}]; h q[{a}];" * 2
        for a, b in ((0, 4), (1, 5), (2, 6), (3, 7))
    )
    found = cost(f"{HEADER}qreg q[8];{gates}", inquir.Machine("complete:5", 2), seed=seed)
    assert (found.epr_pairs, found.e_depth) == (2, 1)


@pytest.mark.parametrize("nodes", [4, 7])
def test_fidelity_finds_the_best_link_wherever_it_is(nodes):
    source = f"{HEADER}qreg q[4]; h q[0]; cx q[0], q[1]; t q[2]; t q[3];"
    ends = list(combinations(range(nodes), 2))
    for best in ends:
        links = [[a, b, 1, {"fidelity": 0.98 if (a, b) == best else 0.9}] for a, b in ends]
        machine = {"nodes": [{"num_of_qubits": 1}] * nodes, "connections": links}
        found = inquir.cost(inquir.distribute(source, machine, objective="fidelity"))
        assert found.error_free == pytest.approx(0.98)


def test_a_far_port_is_left_unused_where_the_way_there_is_slower_than_waiting():
    source = lattice(2, 8, seed=0, steps=3)

    def machine(*ports):
        chip = {"num_of_qubits": 40, "coupling": [[n, n + 1] for n in range(39)]}
        link = [0, 1, len(ports), {"sites": [[port, port] for port in ports]}]
        return {"nodes": [chip] * 2, "connections": [link]}

    module = inquir.load(source)
    for number, qubit in enumerate(only_unit(module, circuit.ProgramOp).qubits):
        qubit.place(number % 2, movable=True)
    one, two = (inquir.cost(inquir.distribute(module, machine(*p))) for p in ((0,), (0, 39)))
    assert two.total_time <= 1.1 * one.total_time


def test_a_small_circuit_is_planned_on_a_few_of_many_equal_nodes():
    uniform = inquir.Machine("complete:40", 1).resolve(Demand(3))
    assert [len(c.machine.nodes) for c in capacities(uniform, [None] * 3)] == [6]
    assert [len(c.machine.nodes) for c in capacities(uniform, [None, 30, None])] == [31]
    links = [[a, b, 1 + (a == 38)] for a, b in combinations(range(40), 2)]
    uneven = inquir.Machine({"nodes": [{"num_of_qubits": 1}] * 40, "connections": links})
    assert len(next(capacities(uneven.resolve(Demand(3)), [None] * 3)).machine.nodes) == 40


def test_a_huge_chip_is_routed_between_its_far_ports():
    chip = {"num_of_qubits": 400, "coupling": [[n, n + 1] for n in range(399)]}
    small = {"num_of_qubits": 3}
    links = [[0, 1, 1, {"sites": [[0, 0]]}], [1, 2, 1, {"sites": [[399, 0]]}]]
    source = """circuit.program {
      %a = circuit.qubit "q[0]" on 0
      %b = circuit.qubit "q[1]" on 2
      circuit.gate cx %a, %b
    }"""
    assert cost(source, {"nodes": [small, chip, small], "connections": links}).epr_pairs == 2


@pytest.mark.parametrize("seed", range(10))
def test_paths_agree_with_networkx(seed):
    random = Random(seed)
    graph = nx.gnp_random_graph(15, random.choice((0.2, 0.9)), seed)
    nx.set_edge_attributes(graph, {edge: random.randint(2, 5) for edge in graph.edges}, "weight")
    neighbours = adjacency(15, graph.edges)
    found, _ = shortest_paths(neighbours, 0, lambda a, b: graph[a][b]["weight"], shortest_edge=2)
    expected = nx.single_source_dijkstra_path_length(graph, 0)
    assert found == [expected.get(vertex, inf) for vertex in range(15)]
    assert list(rings(neighbours, [0, 1])) == list(map(set, nx.bfs_layers(graph, [0, 1])))
