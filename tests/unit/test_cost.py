"""Every expected figure here is worked out by hand from the cost model."""

import math
from itertools import pairwise

import numpy as np
import pytest
import stim
from helpers import EXAMPLES, STRATEGIES, line
from xdsl.context import Context

import inquir
from inquir.passes.expand_remote_ops import ExpandRemoteOps


def figures(cost):
    return cost.epr_pairs, cost.e_count, cost.c_count, cost.e_depth, cost.c_depth, cost.total_time


def pairs(count):
    return "".join(
        f"{a} {{ {f'e = genEnt[{b}](l); free e;' * count} }}" for a, b in ((0, 1), (1, 0))
    )


def test_one_remote_cx():
    # pair 1000, CX 60, H 30, measure 240, send 30, recv 30, Z 30
    program = inquir.distribute("qreg q[2]; cx q[0], q[1];", line(1, 1), strategy="baseline")
    assert figures(inquir.cost(program)) == (1, 2, 4, 1, 2, 1420)


def test_the_swapping_example():
    # as above, after entSwap 30, send 30, recv 30 and a correction 30
    assert figures(inquir.cost(EXAMPLES / "paper" / "swapping.inq")) == (2, 4, 8, 1, 4, 1540)


def test_the_baseline_takes_the_greatest_shortest_path():
    program = inquir.distribute("qreg q[8]; cx q[0], q[4];", "ring:4", strategy="baseline")
    assert "genEnt[3]" in (text := inquir.export(program, "inq"))
    assert "genEnt[1]" not in text


@pytest.mark.parametrize(("capacity", "depth"), [(1, 6), (2, 3), (4, 2), (9, 1)])
def test_a_links_capacity_sets_the_depth(capacity, depth):
    assert figures(inquir.cost(pairs(6), line(1, 1, capacity=capacity))) == (
        6,
        12,
        0,
        depth,
        0,
        1000 * depth,
    )


def test_instructions_start_when_their_operands_are_ready():
    text = "0 { a = init(); b = init(); m = measure a; H b; X[m] b; SWAP a b; }"
    cost = inquir.cost(text, line(2))
    assert [(t.instruction, t.start, t.end) for t in cost.timeline] == [
        *(("init", 0, 30), ("init", 0, 30), ("measure", 30, 270)),
        *(("H", 30, 60), ("X", 270, 300), ("SWAP", 300, 480)),
    ]
    assert inquir.cost(text, line(2), issue="in-order").total_time == 30 + 30 + 240 + 30 + 30 + 180


def test_in_order_issue_makes_a_pair_wait_for_both_sides():
    text = "0 { e = genEnt[1](l); H e; } 1 { a = init(); m = measure a; e = genEnt[0](l); }"
    assert inquir.cost(text, line(1, 1)).total_time == 1030
    assert inquir.cost(text, line(1, 1), issue="in-order").total_time == 1300


def test_a_pair_takes_the_slower_end_unless_the_link_has_its_own_time():
    machine = line(1, 1)
    machine["nodes"][1]["gen_ent_cost"] = 1700
    assert inquir.cost(pairs(1), machine).total_time == 1700
    machine["connections"][0].append({"gen_ent_cost": 200})
    assert inquir.cost(pairs(1), machine).total_time == 200


def test_latency_adds_up_along_the_way():
    text = "0 { s = open[0,2]; send[2](s, l:1); } 2 { s = open[0,2]; recv(s, l:b); }"
    assert inquir.cost(text, line(1, 1, 1, link={"latency": 500})).total_time == 1060


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_composites_cost_what_their_expansions_do(strategy):
    program = inquir.distribute(
        EXAMPLES / "qaoa12.qasm", inquir.Machine("cube", 2, 2), strategy=strategy
    )
    before = inquir.cost(program)
    ExpandRemoteOps().apply(Context(), program)
    assert inquir.cost(program) == before


def test_a_local_branch_waits_for_its_condition_and_takes_the_longer_arm():
    text = "0 { a = init(); b = init(); m = measure a; if m { H b; } else { H b; H b; H b; } H b; }"
    cost = inquir.cost(text, line(2))
    assert (cost.total_time, cost.upper_bound) == (270 + 90 + 30, True)


def exchange(rounds):
    first = "m = measure a; send[1](s, l:m); if m { e = genEnt[1](p); free e; } else { H a; }"
    second = "recv(s, l:m); if m { e = genEnt[0](p); free e; }"
    return (
        f"0 {{ s = open[0,1]; a = init(); {first * rounds} "
        f"}} 1 {{ s = open[0,1]; {second * rounds} }}"
    )


def test_branches_that_communicate_are_bounded_over_the_paths_that_can_happen():
    assert figures(inquir.cost(exchange(1), line(1, 1))) == (1, 2, 2, 1, 2, 30 + 240 + 60 + 1000)


def test_too_many_paths_still_give_a_true_bound():
    cost = inquir.cost(exchange(40), line(1, 1))
    assert (cost.epr_pairs, cost.c_count, cost.e_depth, cost.upper_bound) == (40, 80, 40, True)
    assert cost.total_time >= 330 + 40 * 1000


def test_a_stuck_program_says_who_waits_for_what():
    text = (
        "0 { s = open[0,1];\n recv(s, a:x); send[1](s, b:x); "
        "}\n1 { s = open[0,1];\n recv(s, b:y); send[0](s, a:y); }"
    )
    with pytest.raises(inquir.ExecutionError) as caught:
        inquir.cost(text, line(1, 1))
    for part in (
        "node 0 -> node 1 -> node 0",
        ":2:2: node 0 waits for a message 'a'",
        ":4:2: node 1 waits for a message 'b'",
    ):
        assert part in str(caught.value)


@pytest.mark.parametrize("chance", [0.1, 0.6])
@pytest.mark.parametrize("parallel", [1, 2])
def test_sampled_times_agree_with_the_closed_forms(chance, parallel):
    text = (
        pairs(1) if parallel == 1 else pairs(1) + "1 { e = genEnt[2](l); } 2 { e = genEnt[1](l); }"
    )
    machine = line(1, 1, 1, link={"success_probability": chance})
    cost = inquir.cost(text, machine, samples=8000, seed=1)
    mean = 1 / chance if parallel == 1 else 2 / chance - 1 / (1 - (1 - chance) ** 2)
    assert cost.time_mean == cost.total_time == pytest.approx(1000 * mean, rel=0.04)
    for share, found in ((0.5, cost.time_p50), (0.9, cost.time_p90)):
        attempts = math.ceil(math.log(1 - share ** (1 / parallel)) / math.log(1 - chance))
        assert abs(found - 1000 * attempts) <= 1000
    assert (
        cost
        == inquir.cost(text, machine, samples=8000, seed=1)
        != inquir.cost(text, machine, samples=8000)
    )


def test_the_error_estimate_by_cause():
    errors = {
        "single_gate_error": 0.01,
        "local_cx_error": 0.02,
        "measure_error": 0.03,
        "coherence_time": 1e4,
    }
    machine = line(1, 1, link={"fidelity": 0.9}, **errors)
    cost = inquir.cost(inquir.distribute("qreg q[2]; cx q[0], q[1];", machine, strategy="baseline"))
    lifetimes = 2 * (1420 - 30) + 300 + 330
    causes = (0.99**5 * 0.98**2, 0.97**2, 0.9, math.exp(-lifetimes / 1e4))
    found = (
        cost.error_free_gates,
        cost.error_free_measurements,
        cost.error_free_pairs,
        cost.error_free_memory,
    )
    assert found == pytest.approx(causes)
    assert cost.error_free == pytest.approx(math.prod(causes))


def noisy(text, one, two, flip, infidelity):
    """Stim's text with depolarising noise. `R a; R b; H a; CX a b` is the making of a pair."""
    lines, out = (
        [words for row in text.splitlines() if (words := row.partition("#")[0].split())],
        [],
    )
    scratch = {words[1] for words, after in pairwise(lines) if after[0].startswith("OBS")}
    making = 0
    for at, (name, *targets) in enumerate(lines):
        if [words[0] for words in lines[at : at + 4]] == ["R", "R", "H", "CX"] and lines[at + 3][
            1:
        ] == [targets[0], lines[at + 1][1]]:
            making = 4
        real = targets[-1] not in scratch and name.isalpha()
        out.append(f"{name}{f'({flip})' if name == 'M' and real else ''} {' '.join(targets)}")
        if making:
            making -= 1
            out += [] if making else [f"DEPOLARIZE2({infidelity}) {' '.join(targets)}"]
        elif real and name != "M":
            single = len(targets) == 1 or targets[0].startswith("rec")
            out.append(
                f"DEPOLARIZE1({one}) {targets[-1]}"
                if single
                else f"DEPOLARIZE2({two}) {' '.join(targets)}"
            )
    return stim.Circuit("\n".join(out))


@pytest.mark.parametrize("infidelity", [0.005, 0.03])
def test_the_error_estimate_against_a_noisy_simulation(infidelity):
    """The estimate counts every fault, so it errs low, by the share of faults that do no harm.

    Bell pairs that are made, spread and undone again notice most faults: the simulated failure
    rate lies between half of the estimated one and all of it.
    """
    there = "h q[0]; h q[1]; cx q[0], q[2]; cx q[1], q[3]; cx q[2], q[1];"
    back = ";".join(there.split(";")[::-1])
    source = f"qreg q[4]; creg c[4]; {there} {back}; measure q -> c;"
    machine = line(
        2,
        2,
        link={"fidelity": 1 - infidelity},
        single_gate_error=0.001,
        local_cx_error=0.004,
        measure_error=0.003,
    )
    program = inquir.distribute(source, machine, strategy="baseline")
    sampler = noisy(
        inquir.export(program, "stim"), 0.001, 0.004, 0.003, infidelity
    ).compile_sampler(seed=1)
    failed = np.mean(sampler.sample(100_000)[:, -4:].any(axis=1))
    assert 0.5 <= failed / (1 - inquir.cost(program).error_free) <= 1
