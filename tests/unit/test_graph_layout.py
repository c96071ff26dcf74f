import random
from itertools import combinations

import networkx
import numpy as np
import pytest

import inquir
from inquir.machine.choice import Demand
from inquir.studies.activity import Activity
from inquir.studies.graph_layout import positions
from inquir.studies.network_plot import network


def shuffled(graph, seed=0):
    numbers = random.Random(seed).sample(range(len(graph)), len(graph))
    graph = networkx.relabel_nodes(graph, dict(zip(graph, numbers)))
    return inquir.Machine(graph).resolve(Demand())


def crossings(at, links):
    def side(link, point):
        return round(((at[point] - at[link.a]) / (at[link.b] - at[link.a])).imag, 9)

    def parts(first, second):
        return side(first, second.a) * side(first, second.b) < 0

    return sum(parts(a, b) and parts(b, a) for a, b in combinations(links, 2))


PLANAR = {
    "cube": networkx.hypercube_graph(3),
    "grid": networkx.grid_2d_graph(3, 5),
    "ladder": networkx.ladder_graph(6),
    "line": networkx.path_graph(19),
    "ring": networkx.cycle_graph(15),
    "star": networkx.star_graph(9),
    "tree": networkx.balanced_tree(2, 3),
    "bushy tree": networkx.balanced_tree(5, 2),
    "wheel": networkx.wheel_graph(8),
    "honeycomb": networkx.hexagonal_lattice_graph(2, 3),
    "large honeycomb": networkx.hexagonal_lattice_graph(5, 5),
}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", PLANAR)
def test_links_do_not_cross_and_nodes_have_room_in_any_numbering(name, seed):
    machine = shuffled(PLANAR[name], seed)
    at = positions(machine.neighbours)
    assert crossings(at, machine.links) == 0
    gaps = [abs(a - b) for a, b in combinations(at, 2)]
    assert min(gaps) > max(gaps) / 20
    assert list(at) == list(positions(machine.neighbours))


@pytest.mark.parametrize(
    "graph",
    [
        networkx.grid_2d_graph(25, 40),
        networkx.grid_2d_graph(3, 3, periodic=True),
        networkx.grid_2d_graph(4, 7, periodic=True),
        networkx.hypercube_graph(4),
        networkx.hypercube_graph(6),
    ],
    ids=["grid", "small torus", "torus", "cube:4", "cube:6"],
)
def test_lattices_have_their_links_in_rows_and_columns(graph):
    at = positions((machine := shuffled(graph)).neighbours, can_bend=True)
    assert len(set(at)) == len(at)
    assert all((way := at[k.a] - at[k.b]).real * way.imag == 0 for k in machine.links)


def test_a_large_irregular_graph_keeps_neighbours_near():
    at = positions((machine := shuffled(networkx.hexagonal_lattice_graph(16, 18))).neighbours)
    assert max(abs(at[k.a] - at[k.b]) for k in machine.links) < np.ptp(at.real) / 10


@pytest.mark.parametrize(
    "graph",
    [
        networkx.grid_2d_graph(3, 4, periodic=True),
        networkx.petersen_graph(),
        networkx.complete_graph(8),
        networkx.complete_bipartite_graph(2, 6),
        *(networkx.connected_watts_strogatz_graph(14, 4, 0.3, seed=seed) for seed in range(3)),
    ],
)
def test_no_link_is_drawn_through_a_node_that_it_does_not_join(graph):
    machine = shuffled(graph)
    links, *_, nodes = network(machine, Activity()).axes[0].collections
    at = np.array(nodes.get_offsets())
    for link, course in zip(machine.links, links.get_segments(), strict=True):
        assert course[[0, -1]] == pytest.approx(at[[link.a, link.b]])
        others = np.delete(at, [link.a, link.b], axis=0)
        assert np.linalg.norm(course[:, None] - others, axis=2).min() > 0.16
