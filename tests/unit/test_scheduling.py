"""Processes ordered for in-order issue."""

from random import Random

import pytest
from helpers import (
    SCALE,
    STRATEGIES,
    assert_samples,
    line,
    qiskit_circuit,
    qiskit_distribution,
    random_circuit,
    random_machine,
    tool,
)
from xdsl.context import Context

import inquir
from inquir.errors import InquirWarning
from inquir.passes.schedule_processes import ScheduleProcesses
from inquir.passes.set_machine import attach_machine


def time_of(program):
    return inquir.cost(program, issue="in-order").total_time


def scheduled(program, machine=None):
    module = inquir.load(program).clone()
    attach_machine(module, inquir.Machine(machine))
    ScheduleProcesses().apply(Context(), module)
    return inquir.load(module)


@pytest.mark.parametrize("seed", range(45 * SCALE))
def test_a_scheduled_program_is_safe_the_same_and_no_slower(seed):
    random = Random(f"schedule {seed}")
    width = random.randint(3, 5)
    source = random_circuit(random, width, 8, dynamic=seed % 2, measured=True)
    machine = random_machine(random, width)
    machine["connections"][0].append(random.choice(({}, {"latency": 500})))
    if seed % 5 == 0:
        machine = inquir.Machine("ring:3", node="line:4", ports=1 + seed % 2)
    given = inquir.distribute(source, machine, strategy=STRATEGIES[seed % 3], effort=0)
    text = inquir.export(scheduled(given), "inq")
    assert time_of(text) <= time_of(given)
    assert inquir.verify(source, text).verdict == "same"
    counts = inquir.run(text, shots=1000).counts
    assert_samples(counts, qiskit_distribution(qiskit_circuit(source)))


def test_work_moves_out_of_the_way_of_a_pair():
    text = f"""0 {{ a = init(); {"H a; " * 50} free a; e = genEnt[1](l); free e; }}
    1 {{ f = genEnt[0](l); {"H f; " * 51} free f; }}"""
    assert inquir.cost(text, line(1, 1), issue="in-order").total_time == 1000 + 2 * 1530
    assert time_of(scheduled(text, line(1, 1))) == 1000 + 1530


@pytest.mark.parametrize("objective", ["balanced", "fidelity"])
def test_compiling_for_in_order_issue_schedules(objective):
    source = random_circuit(Random(0), 8, 60, gates=("cx", "h", "t"))
    machine = line(2, 2, 2, 2, coherence_time=1e6, link={"success_probability": 0.9})
    plain, ordered = (
        inquir.cost(
            inquir.distribute(source, machine, objective=objective, effort=0, issue=issue),
            issue="in-order",
        )
        for issue in ("dataflow", "in-order")
    )
    assert ordered.total_time < plain.total_time
    assert ordered.epr_pairs == plain.epr_pairs
    assert objective != "fidelity" or ordered.error_free >= plain.error_free


def test_the_baseline_keeps_the_papers_order():
    flags = ("inquir-opt", "--distribute", "--issue=in-order", "--print-pipeline")
    assert "schedule-processes" in tool(*flags).stdout
    assert "schedule-processes" not in tool(*flags, "--strategy=baseline").stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 { a = init(); free a; }\n0 { b = init(); free b; }", "several share a node"),
        ("0 { a = init(); m = measure a; if m { free a; } else { free a; } }\n", "a branch"),
        ("0 { a = init(); free a; stop; }\n", "stops early"),
    ],
)
def test_what_cannot_be_ordered_stays_with_a_warning(text, cause):
    with pytest.warns(InquirWarning, match=cause):
        assert inquir.export(scheduled(text, line(2, 2)), "inq").endswith(
            inquir.export(text, "inq")
        )


@pytest.mark.parametrize("body", ["if m { b = init(); free b; }", "recv(s, never:m);"])
def test_a_loop_of_no_turns_is_not_run_to_order_the_rest(body):
    text = """0 { s = open[0,1]; a = init(); m = measure a; repeat 0 { %s }
        H a; H a; H a; e = genEnt[1](l); free e; free a; }
        1 { s = open[0,1]; e = genEnt[0](l); H e; H e; H e; free e; }"""
    module = inquir.load(text % body, keep_loops=True)
    attach_machine(module, inquir.Machine(line(2, 2)))
    before = time_of(module)
    ScheduleProcesses().apply(Context(), module)
    assert time_of(module) == before - 90  # node 1 no longer waits for the three H gates
    assert "repeat 0" in inquir.export(module, "inq")
