"""Circuits drawn on a chip's own couplings and then relabelled. None should take a swap."""

import argparse
import re
import sys
import time
from collections.abc import Iterator
from random import Random

import networkx
from common import report_goals
from qiskit.transpiler import CouplingMap

import inquir


def heavy_hex(distance: int) -> networkx.Graph:
    return networkx.Graph(list(CouplingMap.from_heavy_hex(distance).get_edges()))


def grown(chip: networkx.Graph, size: int, random: Random) -> networkx.Graph:
    """A random tree in the chip."""
    tree = networkx.Graph()
    tree.add_node(random.choice(list(chip)))
    while len(tree) < size:
        tree.add_edge(*random.choice(list(networkx.edge_boundary(chip, sorted(tree)))))
    return tree


def cases(random: Random) -> Iterator[tuple[str, networkx.Graph, networkx.Graph]]:
    """A name, the chip, and the couplings that the circuit uses."""
    grid, line, ring = networkx.grid_2d_graph, networkx.path_graph, networkx.cycle_graph
    tree = networkx.random_labeled_tree(100, seed=random.randrange(10**6))
    whole = {"line": line(100), "ring": ring(100), "grid": grid(10, 10), "tree": tree}
    whole |= {"binary tree": networkx.balanced_tree(2, 5), "heavy-hex": heavy_hex(5)}
    yield from ((f"whole {name}", chip, chip) for name, chip in whole.items())
    yield "line in a ring", ring(100), line(100)
    yield "line in a full grid", grid(10, 10), line(100)
    yield "ring in a full grid", grid(10, 10), ring(100)
    yield "grid in a grid", grid(12, 12), grid(7, 11)
    yield "line of 80 in heavy-hex", heavy_hex(7), line(80)
    yield "ring of 60 in heavy-hex", heavy_hex(7), ring(60)
    for name, chip in (("grid", grid(10, 10)), ("heavy-hex", heavy_hex(7)), ("tree", tree)):
        for size in (30, 60, 100):
            part = grown(chip, size, random)
            yield f"tree of {size} in {name}", chip, part
            yield f"patch of {size} in {name}", chip, chip.subgraph(part)
        for share in (0.9, 0.7, 0.5):
            edges = random.sample(list(chip.edges), int(share * len(chip.edges)))
            yield f"{share:.0%} of the couplings of {name}", chip, networkx.Graph(edges)


def circuit_on(graph: networkx.Graph, random: Random) -> tuple[str, int]:
    """Three CX gates on each edge, in a random order, and how many that makes."""
    qubit = dict(zip(graph, random.sample(range(len(graph)), len(graph))))
    edges = random.sample(list(graph.edges) * 3, 3 * len(graph.edges))
    lines = [f"qreg q[{len(graph)}];"]
    for edge in edges:
        a, b = (qubit[end] for end in random.sample(edge, 2))
        lines += [f"ry({random.random()}) q[{end}];" for end in (a, b)] + [f"cx q[{a}], q[{b}];"]
    return "\n".join(lines), len(edges)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX", help="only the cases that match")
    parser.add_argument("--seed", type=int, default=0)
    args, missed = parser.parse_args(), []
    for name, chip, graph in (found := list(cases(Random(args.seed)))):
        if not re.search(args.only, name):
            continue
        text, gates = circuit_on(graph, Random(args.seed))
        started = time.process_time()
        program = inquir.distribute(text, inquir.Machine("linear:1", node=chip))
        seconds, ours = time.process_time() - started, inquir.cost(program).local_cx
        print(f"{name:40}{ours:6} CX for {gates:4}{seconds:6.1f} s", flush=True)
        missed += [name] * (ours > gates)
    return report_goals([(f"{len(missed)} of {len(found)} take a swap: {missed}", not missed)])


if __name__ == "__main__":
    sys.exit(main())
