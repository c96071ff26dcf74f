"""The search as a whole: its two kernels, its flat model of the machine, and when it stops."""

import os
import re
import warnings
from random import Random

import pytest
from helpers import CLIFFORD, line, random_circuit, random_machine, tool
from xdsl.context import Context

import inquir
from inquir.dialects import circuit
from inquir.dialects import inquir as dialect
from inquir.dialects.locations import position_of
from inquir.dialects.modules import only_unit
from inquir.dialects.reading import read_unit
from inquir.errors import InquirWarning
from inquir.machine.choice import Demand
from inquir.passes.partition import Partition
from inquir.passes.set_machine import attach_machine
from inquir.planning import strategies, tuning
from inquir.planning.capacity import Capacity
from inquir.planning.kernel import KERNEL, Beam, Network, Tasks, Trees, ints
from inquir.planning.listing import Listing
from inquir.planning.prices import prices
from inquir.planning.search.runs import BeamRuns
from inquir.planning.workload import Workload


@pytest.mark.skipif(KERNEL != "compiled kernel", reason="the kernel was not compiled")
@pytest.mark.parametrize("objective", ["pairs", "latency"])
def test_both_kernels_give_the_same_bytes(objective):
    source = random_circuit(Random(objective), 6, 7, gates=("cx", "cz", "h", "ccx", "c3x", "rzz"))
    flags = ("--distribute", "--topology=ring:4", f"--objective={objective}", "-t", "inq")
    pure = os.environ | {"INQUIR_PURE_PYTHON": "1"}
    assert "pure-Python kernel" in tool("inquir-opt", "--version", env=pure).stdout
    assert "compiled kernel" in tool("inquir", "--version").stdout
    compiled = tool("inquir-opt", *flags, stdin=source).stdout
    assert "genEnt" in compiled
    assert tool("inquir-opt", *flags, stdin=source, env=pure).stdout == compiled


@pytest.mark.parametrize("seed", range(20))
def test_the_kernels_tables_agree_with_the_cost_simulator(seed, monkeypatch):
    """Its count of pairs is exact. Its time is an estimate."""
    chosen, plan_of = [], strategies._plan_of
    monkeypatch.setattr(tuning, "ITEMS_FOR_BASELINE", 0)
    monkeypatch.setattr(strategies, "_plan_of", lambda best: chosen.append(best) or plan_of(best))
    random = Random(seed)
    machine = random_machine(random, 9)
    for node in machine["nodes"]:
        node["gen_ent_cost"] = 1000
    source = random_circuit(random, 9, 60, gates=CLIFFORD)
    cost = inquir.cost(inquir.distribute(source, machine, objective="latency"))
    assert cost.epr_pairs == chosen[0].rough.pairs
    assert 0.8 < cost.total_time / (1000 * chosen[0].rough.time / tuning.UNIT) < 1.25


def test_a_wire_keeps_a_bounded_number_of_copies():
    nodes = tuning.MOST_COPIES + 4
    source = f"qreg q[{nodes}];" + "".join(f"cx q[0], q[{n}];" for n in range(nodes - 1, 0, -1))
    module = inquir.load(source)
    for node, qubit in enumerate(only_unit(module, circuit.ProgramOp).qubits):
        qubit.place(node, movable=False)
    program = inquir.distribute(module, line(*[1] * nodes), objective="pairs")
    assert inquir.verify(source, program).verdict == "same"
    assert inquir.cost(program).epr_pairs < 1.5 * nodes


def test_a_wider_beam_finds_what_the_greedy_search_misses():
    source = random_circuit(Random(3), 12, 200, gates=("cx", "h", "t"))
    items = Listing.of(read_unit(only_unit(inquir.load(source), circuit.ProgramOp)).code).items
    tasks = Tasks(Workload(items, 12))
    machine = inquir.Machine("ring:4").resolve(Demand(12))
    trees = Trees(Network(Capacity(machine, None), 12, prices(machine, "pairs", 12, 1)), 100)

    def pairs(width):
        beam = Beam(tasks, trees, ints([0] * 12), tuning.Configuration(), width)
        beam.begin(ints(wire // 3 for wire in range(12)))
        beam.advance(tasks.count)
        return beam.finish(1)[0].pairs

    assert pairs(32) < pairs(1)


def searches(monkeypatch, source, machine, **options):
    calls, search = [], BeamRuns.search
    with monkeypatch.context() as patch:
        patch.setattr(BeamRuns, "search", lambda *a, **k: calls.append(1) or search(*a, **k))
        inquir.distribute(source, machine, **options)
    return len(calls)


def test_the_search_stops_at_the_lower_bound(monkeypatch):
    chain = "qreg q[8];" + "".join(f"cx q[{n}], q[{n + 1}];" for n in range(7))
    assert searches(monkeypatch, chain, "linear:4", objective="pairs", effort=3) == 1


def test_the_search_stops_once_it_no_longer_improves(monkeypatch):
    source, counts = random_circuit(Random(0), 6, 20, gates=("cx", "h", "t")), []
    for budget in (10**12, 10**15):
        monkeypatch.setattr(tuning, "WORK_PER_TASK", budget)
        monkeypatch.setattr(tuning, "MOST_WORK", budget)
        counts.append(searches(monkeypatch, source, "linear:3"))
    assert counts[0] == counts[1]


def test_partition_alone_gives_the_placement_of_the_whole_search():
    source = random_circuit(Random(5), 8, 40, gates=("cx", "h", "t"))
    module = inquir.load(source)
    attach_machine(module, inquir.Machine("linear:4"))
    whole = module.clone()
    Partition().apply(Context(), module)
    text = tool("inquir-opt", "-p", "insert-telegates", stdin=str(whole)).stdout
    started = {slot: int(node) for node, slot in re.findall(r'remote.init on (\d+) "(.*?)"', text)}
    qubits = only_unit(module, circuit.ProgramOp).qubits
    assert {qubit.slot.data: qubit.node.value.data for qubit in qubits} == started


BLOCK = """circuit.program {{
  %a = circuit.qubit "q[0]" on 0 {0}
  %b = circuit.qubit "q[1]" on 1 {0}
  circuit.block any %a, any %b {{
    circuit.gate cx %a, %b
    circuit.gate cx %b, %a
  }}
}}"""


def test_a_written_block_is_kept_whole_or_the_user_is_told():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert inquir.cost(inquir.distribute(BLOCK.format("movable"), line(2, 2))).epr_pairs == 1
    with pytest.warns(InquirWarning, match=r":4:3: .* gate by gate"):
        assert inquir.cost(inquir.distribute(BLOCK.format(""), line(2, 2))).epr_pairs == 2


@pytest.mark.parametrize("strategy", ["optimize", "baseline", "teledata"])
def test_every_operation_has_the_line_of_the_gate_that_caused_it(strategy):
    source = "qreg q[4]; creg c[1];\nccx q[0], q[1], q[3];\nh q[2];\nmeasure q[2] -> c[0];\n"
    program = inquir.distribute(source, line(1, 1, 1, 1), strategy=strategy)
    lines = {}
    for process in only_unit(program, dialect.SystemOp).processes:
        for op in process.block.ops:
            lines.setdefault(op.name, set()).add(position_of(op).line)
    assert lines["inquir.gen_ent"] == {2}
    assert lines["inquir.gate"] == {2, 3}
    assert lines["inquir.measure"] - {2} == {4}
    assert lines["inquir.init"] <= {1, 2}
