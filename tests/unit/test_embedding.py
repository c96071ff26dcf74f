"""Layouts that need no swap, and routing that reorders gates."""

from itertools import permutations
from random import Random

import networkx
import pytest
from helpers import HEADER, SCALE, compile_soundly
from networkx.algorithms.isomorphism import GraphMatcher

import inquir
from inquir.machine.paths import adjacency
from inquir.planning.chips.embedding import Graph, found_in
from inquir.planning.kernel import Chip

GRID = networkx.grid_2d_graph(6, 6)
HEXAGONS = networkx.hexagonal_lattice_graph(3, 3)
TREE = networkx.balanced_tree(3, 3)
DRAWN = {
    "line": (networkx.path_graph(40),) * 2,
    "ring": (networkx.cycle_graph(40),) * 2,
    "grid": (GRID, GRID),
    "tree": (TREE, TREE),
    "hexagons": (HEXAGONS, HEXAGONS),
    "line in a full grid": (GRID, networkx.path_graph(36)),
    "ring in a full grid": (GRID, networkx.cycle_graph(36)),
}


def circuit_on(edges, random, turn="ry(0.3) q[{0}];"):
    ends = sorted({end for edge in edges for end in edge})
    qubit = dict(zip(ends, random.sample(range(len(ends)), len(ends))))
    pairs = ([qubit[end] for end in random.sample(edge, 2)] for edge in edges)
    gates = (f"{turn} {turn.replace('0}', '1}')} cx q[{{0}}], q[{{1}}];".format(*p) for p in pairs)
    return HEADER + f"qreg q[{len(ends)}];" + "".join(gates)


@pytest.mark.parametrize(
    "options", [{}, {"objective": "pairs", "effort": 0}, {"strategy": "baseline"}]
)
@pytest.mark.parametrize("shape", DRAWN)
def test_a_relabelled_circuit_takes_no_swap(shape, options):
    (chip, graph), random = DRAWN[shape], Random(shape)
    edges = random.sample(list(graph.edges) * 2, 2 * len(graph.edges))
    program = compile_soundly(
        circuit_on(edges, random), inquir.Machine("linear:1", node=chip), **options
    )
    assert inquir.cost(program).local_cx <= len(edges)


def test_rewriting_does_not_spoil_an_embedding():
    """Two CX gates that cross are one and a renaming, after which the circuit is no tree."""
    random = Random(0)
    edges = [e for edge in random.sample(list(TREE.edges) * 3, 117) for e in (edge, edge)]
    program = compile_soundly(circuit_on(edges, random, ""), inquir.Machine("linear:1", node=TREE))
    assert inquir.cost(program).local_cx <= len(edges)


@pytest.mark.parametrize("objective", ["balanced", "pairs"])
def test_an_embedding_leaves_the_ports_free(objective):
    text = circuit_on([(n, n + 1) for n in range(29)], Random(1))
    cost = inquir.cost(
        compile_soundly(text, inquir.Machine("linear:2", node="line:16"), objective=objective)
    )
    assert (cost.epr_pairs, cost.local_cx) == (1, 30)


def test_gates_that_commute_are_routed_in_the_order_that_suits_the_chip():
    """On a line, each swap merges with a gate if the hub meets the others in their order."""
    random = Random(2)
    chain = "".join(f"cx q[{n}], q[{n + 1}]; h q[{n}];" for n in range(9)) + "h q[9];"
    star = "".join(f"cz q[0], q[{n}];" for n in random.sample(range(1, 10), 9))
    text = HEADER + "qreg q[10];" + chain * 3 + star
    program = compile_soundly(text, inquir.Machine("linear:1", node="line:10"), strategy="baseline")
    assert inquir.cost(program).local_cx <= 27 + 9 + 8


def graphs(random):
    chip = networkx.connected_watts_strogatz_graph(7, 3, 0.5, seed=random.randrange(999))
    chip.add_edges_from(random.sample(range(7), 2) for _ in range(random.randrange(5)))
    pattern = networkx.gnm_random_graph(
        random.randint(2, 7), random.randint(1, 7), random.randrange(999)
    )
    graph = Graph()
    for vertex in pattern:
        graph.vertex(vertex)
    for a, b in pattern.edges:
        graph.join(a, b, random.randint(1, 5))
    return chip, pattern, graph


def test_the_search_agrees_with_networkx_and_with_trying_everything():
    random, found = Random(3), 0
    for _ in range(80 * SCALE):
        chip, pattern, graph = graphs(random)
        neighbours, price = (
            adjacency(7, chip.edges),
            {frozenset(e): random.randint(300, 3000) for e in chip.edges},
        )
        tables = Chip(neighbours, [])
        tables.set_prices(
            [[price[frozenset((a, b))] for b in neighbours[a]] for a in range(7)], [0] * 7, [0] * 7
        )
        search = found_in(graph, tables, 1, 0)
        assert bool(search) == GraphMatcher(chip, pattern).subgraph_is_monomorphic()
        if search:
            found += 1
            search.improve(10**8)

            def total(sites, graph=graph, price=price):
                return sum(
                    n * price.get(frozenset((sites[a], sites[b])), 10**9)
                    for (a, b), n in graph.gates.items()
                )

            assert (
                total(search.best)
                == search.lowest
                == min(map(total, permutations(range(7), len(pattern))))
            )
    assert 20 * SCALE < found < 75 * SCALE
