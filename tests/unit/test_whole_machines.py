"""Machine files with every key. `benchmarks/random_machines.py` tries many more of the same."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import HEADER, SCALE, compile_soundly, line
from whole_machines import OBJECTIVES, drawn_case

import inquir
from inquir.machine.description import LINK_KEYS, NODE_KEYS
from inquir.planning.kernel import Chip, Needs, SwapSearch, ints
from inquir.planning.tuning import ARRIVE, Pace

BATCH = 10


def test_the_drawn_machines_have_every_key_and_shared_ports():
    machines = [drawn_case(seed)[1] for seed in range(4 * BATCH)]
    links = [link[3] for machine in machines for link in machine["connections"] if link[3:]]
    assert {key for m in machines for node in m["nodes"] for key in node} == set(NODE_KEYS)
    assert {key for link in links for key in link} == set(LINK_KEYS)
    ports = [[near for near, _ in link.get("sites", ())] for link in links]
    assert sum(len(set(each)) < len(each) for each in ports) > BATCH


@pytest.mark.parametrize("first", range(0, 4 * BATCH * SCALE, BATCH))
def test_every_objective_compiles_within_the_memory_cap(first):
    script = Path(__file__).with_name("whole_machines.py")
    command = [sys.executable, script, str(first), str(first + BATCH)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ)
    assert done.returncode == 0, (done.stdout[-30:], done.stderr)
    assert len(done.stdout.splitlines()) == BATCH * len(OBJECTIVES)


def test_a_port_that_is_named_twice_is_at_the_right_distances():
    chip = Chip([[1], [0, 2], [1, 3], [2]], [(3, 3), (0, 0, 0, 0, 0, 3)])
    assert [[chip.hops(row, site) for site in range(4)] for row in (4, 5)] == [
        [3, 2, 1, 0],
        [0, 1, 1, 0],
    ]


def test_the_kernel_gives_up_on_a_need_that_no_swaps_can_meet():
    arrival_on_a_full_chip = Needs([ints([each]) for each in (ARRIVE, 2, 0, 1, 0, 0)], 3, [])
    chip = Chip([[1], [0]], [(0,)])
    search = SwapSearch(chip, arrival_on_a_full_chip, ints([]), 1, Pace(), False)
    with pytest.raises(AssertionError, match="no swaps meet"):
        search.search(ints([0, 1]))


@pytest.mark.parametrize("strategy", ["optimize", "baseline", "teledata"])
def test_links_whose_times_are_far_apart(strategy):
    machine = line(1, 0, 0, 1, gen_ent_cost=1)
    machine["connections"][2].append({"gen_ent_cost": 1e18, "success_probability": 1e-12})
    source = HEADER + "qreg q[2]; cx q[0], q[1];"
    assert inquir.cost(compile_soundly(source, machine, strategy=strategy)).epr_pairs == 3
