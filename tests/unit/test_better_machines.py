"""What keeps a better machine from getting a worse plan."""

from importlib import import_module

import pytest
from helpers import ROOT

import inquir
from inquir.machine.model import Machine
from inquir.machine.node import Node
from inquir.planning import strategies, tuning
from inquir.planning.capacity import Capacity
from inquir.planning.options import Figures, Options
from inquir.planning.search.finalists import Finalist, screened


def merit(source, machine):
    cost = inquir.cost(inquir.distribute(source, machine))
    return cost.epr_pairs * cost.total_time


def estimated_time(monkeypatch, source, machine):
    chosen, plan_of = [], strategies._plan_of
    with monkeypatch.context() as patch:
        patch.setattr(tuning, "ITEMS_FOR_BASELINE", 0)
        patch.setattr(strategies, "_plan_of", lambda best: chosen.append(best) or plan_of(best))
        inquir.distribute(source, machine)
    return chosen[0].rough.time / tuning.UNIT


@pytest.mark.parametrize(("ports", "turns"), [((0, 0, 0), 3), ((0, 0, 1), 2), ((0, 1, 2), 1)])
def test_links_that_share_a_port_take_turns_in_the_estimate(ports, turns, monkeypatch):
    qubits = [f'%{n} = circuit.qubit "q[{n}]" on {max(0, n - 2)}' for n in range(6)]
    gates = [f"circuit.gate cz %{n}, %{n + 3}" for n in range(3)]
    source = "\n".join(["circuit.program {", *qubits, *gates, "}"])
    star = {
        "nodes": [{"num_of_qubits": 8}] * 4,
        "connections": [[0, n, 1, {"sites": [[port, 0]]}] for n, port in enumerate(ports, 1)],
    }
    assert turns <= estimated_time(monkeypatch, source, star) < 1.5 * turns + 0.5


def plans_with(times, sites, steps=10):
    capacity = Capacity(Machine((Node(4),) * 2, ()), sites)
    return [
        Finalist(time, capacity, [], Figures(1, estimate, 0), lambda time=time: [time] * steps)
        for estimate, time in enumerate(times, 1)
    ]


def routed(steps, quick=False):
    assert quick
    return Figures(1, steps[0], 0)


@pytest.mark.parametrize(
    ("sites", "steps", "order"),
    [
        ([4, 4], 10, [10, 20, 30]),
        ([4, 4], tuning.STEPS_SCREENED // 2, [20, 30, 10]),
        ([4, 4], tuning.STEPS_SCREENED, [30, 20, 10]),
        (None, 10, [30, 20, 10]),
    ],
)
def test_on_chips_a_quick_routing_ranks_the_plans_that_there_is_time_for(sites, steps, order):
    plans = screened(plans_with([30, 20, 10], sites, steps), Options(), routed)
    assert [plan.listing for plan in plans] == order


def test_one_more_link_does_not_lose_a_lucky_resynthesis(monkeypatch):
    """The ring's cheapest placements give rotations that take a pair more than the line's."""
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    _, source, machine, upgrade = import_module("upgrades").drawn(2085)
    line, ring = inquir.Machine(**machine), inquir.Machine(**machine | upgrade)
    assert merit(source, ring) <= 1.1 * merit(source, line)
    assert inquir.verify(source, inquir.distribute(source, ring)).verdict == "same"
