"""Laid-out machines: describing them, and running programs on them."""

import csv
import json
import re

import networkx
import pytest
import stim
from helpers import line, qiskit_distribution, tool
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import CouplingMap
from xdsl.context import Context

import inquir
from inquir.machine.choice import Demand
from inquir.machine.description import from_description, to_description
from inquir.passes.expand_remote_ops import ExpandRemoteOps
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.passes.set_machine import attach_machine

# Site 1 of node 1 is the port of both of its links.
MACHINE = {
    "nodes": [
        {"num_of_qubits": 3, "coupling": [[0, 1], [1, 2]]},
        {"num_of_qubits": 2, "repeater": True},
        {"num_of_qubits": 3, "coupling": [[0, 1], [0, 2]]},
    ],
    "connections": [[0, 1, 1, {"sites": [[2, 1]]}], [2, 1, 1, {"sites": [[0, 1]]}]],
}
CIRCUIT = "qreg q[2]; creg c[2]; x q[0]; cx q[0], q[1]; measure q -> c;"
PROGRAM = """0 {
  s = open[0,1,2]; a = init(q[0]) at 1; X a;
  e = genEnt[1](l) at 2; recv(s, z:z); Z[z] e;
  rcxc[2](s, k, a, e);
  m = measure a; output c[0] = m; output q[0] = a;
}
1 {
  s = open[0,1,2]; e = genEnt[0](l) at 1;
  h = init() at 0; SWAP e h; free e;
  f = genEnt[2](l) at 1;
  (z, x) = entSwap(h, f); send[0](s, z:z); send[2](s, x:x);
}
2 {
  s = open[0,1,2]; b = init(q[1]) at 2;
  f = genEnt[1](l) at 0; recv(s, x:x); X[x] f;
  rcxt[0](s, k, b, f);
  m = measure b; output c[1] = m; output q[1] = b;
}"""


def resolved(*arguments, qubits=0, **named):
    return inquir.Machine(*arguments, **named).resolve(Demand(qubits))


def ports_of(machine, node):
    return [{here for here, _ in machine.ports(node, peer)} for peer in machine.neighbours[node]]


def placed(text=PROGRAM):
    return inquir.load(f"//! machine {json.dumps(MACHINE)}\n{text}")


def test_a_layout_survives_json_inq_and_mlir():
    assert to_description(machine := from_description(MACHINE)) == MACHINE
    assert (machine.ports(1, 2), machine.ports(2, 1)) == (((1, 0),), ((0, 1),))
    text = inquir.export(placed(), "inq")
    assert (text.count(" at "), json.dumps(MACHINE) in text) == (7, True)
    assert inquir.export(inquir.export(text), "inq") == text


def test_figures():
    # Pair 1000, SWAP 180, the next pair at the same port 1000, entSwap 30, a message 60 and X 30;
    # then CX 60, H 30, measure 240, a message 60, Z 30 and the last measurement 240.
    cost = inquir.cost(placed())
    assert (cost.epr_pairs, cost.e_depth, cost.total_time, cost.local_cx) == (2, 2, 2960, 6)


def test_local_cx_counts_parities_and_the_dearer_arm():
    text = "0 { a = init(); b = init(); c = init(); m = measure a b c; %s CZ a c; }"
    branch = "if m { CX a b; CX a b; } else { SWAP a b; }"
    assert [inquir.cost(text % part, line(3)).local_cx for part in ("", branch)] == [5, 8]


def test_check_run_and_verify():
    assert inquir.check(placed()).peaks == [(n, None, 2, 3 - n % 2, True) for n in range(3)]
    assert inquir.run(placed(), shots=20).counts == {"11": 20}
    assert inquir.verify(CIRCUIT, placed()).verdict == "same"
    assert inquir.verify(CIRCUIT, placed(PROGRAM.replace("X[x] f;", ""))).verdict == "different"


@pytest.mark.parametrize(
    ("old", "new", "kind", "message"),
    [
        ("init(q[0]) at 1", "init(q[0]) at 0", "coupling", ":5:3: sites 0 and 2 of node 0 are not"),
        ("m = measure b;", "k = init() at 1; m = measure k b;", "coupling", "sites 1 and 2"),
        ("init(q[0]) at 1", "init(q[0]) at 3", "site", "node 0 has no site 3"),
        ("init(q[0]) at 1", "init(q[0])", "site", "each new qubit needs 'at'"),
        ("genEnt[1](l) at 0", "genEnt[1](l) at 1", "site", "site 1 of node 2 is no port"),
        ("h = init()", "h = init(r[0])", "repeater", r"node 1 is a repeater, and cannot hold r\[0"),
        ("free e;", "", "deadlock", "node 1 waits for site 1 of node 1 to be free"),
    ],
)
def test_what_check_finds(old, new, kind, message):
    safety = inquir.check(placed(PROGRAM.replace(old, new)))
    assert (safety.verdict, safety.errors[0].kind) == ("unsafe", kind)
    assert re.search(message, str(safety.errors[0]))


def test_sites_need_a_layout_and_a_layout_needs_a_machine():
    assert "not laid out" in inquir.check(PROGRAM, line(3, 3, 3)).errors[0].message
    with pytest.raises(inquir.MachineError, match="names no machine"):
        inquir.run(PROGRAM)


def test_two_ports_of_one_link_that_are_not_joined():
    machine = line(2, 2, capacity=2, link={"sites": [[0, 0], [1, 1]]})
    text = "0 { e = genEnt[1](l) at 0; } 1 { e = genEnt[0](l) at %d; }"
    assert inquir.check(text % 0, machine).verdict == "safe"
    assert "does not join" in inquir.check(text % 1, machine).errors[0].message


def test_a_shared_port_deadlocks_in_some_orders_only():
    text = """0 { s = open[0,1,2]; e = genEnt[1](l) at 2; }
        2 { s = open[0,1,2]; e = genEnt[1](l) at 0; send[1](s, go:1); }
        1 { s = open[0,1,2]; f = genEnt[2](l) at 1; free f; }
        1 { %s e = genEnt[0](l) at 1; %s free e; }"""
    wait = "recv(s, go:g);"
    assert inquir.check(text % (wait, ""), MACHINE).verdict == "safe"
    assert "cycle of waits" in inquir.check(text % ("", wait), MACHINE).errors[0].message


def test_a_pair_takes_whichever_partner_has_its_port_free():
    machine = line(1, 2, capacity=2, link={"sites": [[0, 0], [0, 1]]})
    text = """1 { s = open[0,1]; a = init() at 0; b = init() at 1; send[0](s, k:1);
            recv(s, first:x); free a; recv(s, second:x); free b; }
        1 { recv(s, go:x); e = genEnt[0](l) at 0; } 1 { recv(s, too:x); e = genEnt[0](l) at 1; }
        0 { s = open[0,1]; recv(s, k:x); send[1](s, go:1); send[1](s, too:1); send[1](s, first:1);
            e = genEnt[1](l) at 0; free e; send[1](s, second:1); e = genEnt[1](l) at 0; }"""
    assert inquir.check(text, machine).verdict == "safe"
    assert inquir.cost(text, machine).epr_pairs == 2


@pytest.mark.parametrize(("site", "verdict"), [(2, "safe"), (0, "unsafe")])
def test_sites_are_followed_through_branches(site, verdict):
    machine = {"nodes": [{"num_of_qubits": 5, "coupling": [[n, n + 1] for n in range(4)]}]}
    text = f"""0 {{ c = init() at 4; m = measure c;
        if m {{ a = init() at 0; b = init() at 1; }}
        else {{ a = init() at {site}; b = init() at 3; }}
        CX a b; }}"""
    assert inquir.check(text, machine | {"connections": []}).verdict == verdict


def test_qrecv_is_judged_by_its_expansion():
    text = """0 { s = open[0,1]; e = genEnt[1](l) at 2; a = qrecv(s, k, e) at %d; }
        1 { s = open[0,1]; a = init() at 0; e = genEnt[0](l) at 1; qsend[0](s, k, a, e); }"""
    assert inquir.check(placed(text % 0)).errors[0].kind == "coupling"
    before = inquir.cost(module := placed(text % 1))
    ExpandRemoteOps().apply(Context(), module)
    assert inquir.cost(module) == before


def test_projection_needs_sites_and_routing_ignores_capacity():
    def project(body, *passes):
        attach_machine(module := inquir.load(f"remote.program {{\n{body} }}"), machine)
        for step in (*passes, ProjectProcesses()):
            step.apply(Context(), module)
        return inquir.export(module, "inq")

    machine = inquir.Machine(MACHINE)
    text = project("%e, %f = remote.pair 2 to 1 at [0, 1]", RouteEntanglement())
    assert "genEnt[2](l1_2) at 1;" in text and "genEnt[1](l1_2) at 0;" in text
    with pytest.raises(inquir.InputError, match=r":2:1: .* run assign-sites first"):
        project("%e, %f = remote.pair 0 to 1\n%g, %h = remote.pair 0 to 2", RouteEntanglement())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[1, 2]]", "[1,\n3]]", r":2:1: nodes\[0\].coupling\[1\]\[1\]: there is no site 3"),
        ("[1, 2]]", "[1, 1]]", "coupled to itself"),
        ("[1, 2]]", "[1, 2.5]]", "two whole numbers"),
        ("true", "1", "true or false"),
        (', {"sites": [[0, 1]]}', "", r"connections\[1\]: .* needs the key 'sites'"),
        ("[[2, 1]]", "[[1, 2]]", r"sites\[0\]\[1\]: there is no site 2"),
        ("[[2, 1]]", "[[2, 1], [1, 0]]", "needs 1 pair of sites, not 2"),
    ],
)
def test_malformed_layouts(old, new, message, tmp_path):
    (path := tmp_path / "m.json").write_text(json.dumps(MACHINE).replace(old, new))
    with pytest.raises(inquir.MachineError, match=message):
        resolved(path)


@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        ("grid:3x4", CouplingMap.from_grid(3, 4)),
        ("line:5", CouplingMap.from_line(5)),
        ("ring:6", CouplingMap.from_ring(6)),
        ("heavy-hex:3", CouplingMap.from_heavy_hex(3)),
        ("heavy-hex:5", CouplingMap.from_heavy_hex(5)),
    ],
)
def test_named_chips_are_qiskits(name, theirs):
    ours, given = (resolved("linear:2", node=chip).nodes[0] for chip in (name, theirs))
    assert ours.num_of_qubits == given.num_of_qubits == theirs.size()
    assert networkx.vf2pp_is_isomorphic(*(networkx.Graph(n.coupling) for n in (ours, given)))


def test_each_node_may_have_its_own_chip():
    backend = GenericBackendV2(4, coupling_map=[[0, 1], [1, 0], [1, 2], [3, 1]])
    chips = [backend, "line:3", GenericBackendV2(2)]
    assert [(n.num_of_qubits, n.coupling) for n in resolved("linear:3", node=chips).nodes] == [
        (4, ((0, 1), (1, 0), (1, 2), (3, 1))),
        (3, ((0, 1), (1, 2))),
        (2, ((0, 1), (1, 0))),
    ]
    with pytest.raises(inquir.MachineError, match="has 2 nodes, but the list 3 chips"):
        resolved("linear:2", node=chips)


def test_ports_lie_apart_on_the_edge_unless_they_are_shared():
    own = ports_of(resolved("torus", None, 2, "grid:5x5"), 4)
    sites = set().union(*own)
    assert (len(sites), [len(ports) for ports in own]) == (8, [2] * 4)
    assert all({0, 4} & set(divmod(site, 5)) for site in sites)
    assert ports_of(resolved("grid:3x3", node="grid:5x5"), 4) == [{2}, {10}, {14}, {22}]
    assert ports_of(resolved("ring:3", node="line:7"), 0) == [{0}, {6}]
    assert ports_of(resolved("ring:3", node="line:7", ports=2), 0) == [{0, 6}] * 2
    assert ports_of(resolved("complete:4", None, 1, "line:7", 2), 0) == [{0}, {6}, {0}]


def test_sizes_of_chips():
    def sites(*arguments, **named):
        return resolved(*arguments, qubits=20, **named).nodes[0].num_of_qubits

    assert [sites("ring:4", node=chip) for chip in ("line", "grid", "heavy-hex")] == [7, 8, 19]
    assert (sites("ring:4", 9, node="ring"), sites("ring:4", ports=1)) == (9, 7)
    assert sites(line(4, 4), ports=1) == 5
    wide = to_description(resolved("linear:2", None, 2, "line:4"))
    assert resolved(wide, link_capacity=1).links[0].sites == ((0, 0),)


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"node": "gird:2x2"}, "did you mean 'grid'"),
        ({"node": "grid:4"}, "as grid:RxC"),
        ({"node": "heavy-hex:2"}, "odd"),
        ({"node": 4}, "a chip is a name"),
        ({"node": networkx.empty_graph(4)}, "needs 3 ports, but has 1 working site"),
        ({"node": "line:2"}, "needs 3 ports, but has 2 working sites"),
        ({"node": "line:4", "qubits_per_node": 5}, "a chip of 4 sites cannot have 5"),
        ({"ports": 1, "link_capacity": 2}, "capacity 2 needs more than a node's 1 port"),
        ({"topology": MACHINE, "link_capacity": 2}, "has sites for a capacity of 1, not 2"),
    ],
)
def test_choices_that_cannot_be_met(choice, message):
    with pytest.raises(inquir.MachineError, match=message):
        resolved(**{"topology": "cube"} | choice)


def test_a_graph_carries_a_layout():
    graph = networkx.Graph()
    graph.add_node(0, coupling=CouplingMap.from_line(3))
    graph.add_node(1, num_of_qubits=2, repeater=True)
    graph.add_node(2, coupling=networkx.star_graph(2))
    graph.add_edges_from([(0, 1, {"sites": [(2, 1)]}), (2, 1, {"sites": [(1, 0)]})])
    ours, theirs = resolved(graph), from_description(MACHINE)
    assert (ours.nodes, ours.ports(2, 1)) == (theirs.nodes, theirs.ports(2, 1))


def test_the_flags_reach_the_pass():
    flags = ("--topology=linear:2", "--node=line:3", "--ports=1")
    printed = tool("inquir-opt", *flags, stdin="builtin.module { circuit.program {} }").stdout
    assert '"coupling": [[0, 1], [1, 2]]' in printed and '"sites": [[2, 2]]' in printed


def test_exports_have_a_qubit_for_each_site():
    exported = inquir.to_qiskit(placed())
    assert [(r.name, r.size) for r in exported.qregs] == [("node0", 3), ("node1", 2), ("node2", 3)]
    assert exported.metadata["starts"] == {"q[0]": 1, "q[1]": 7}
    joined = {
        frozenset(exported.find_bit(qubit).index for qubit in step.qubits)
        for step in exported.data
        if len(step.qubits) == 2
    }
    assert joined == set(map(frozenset, [(1, 2), (2, 4), (3, 4), (4, 5), (5, 7)]))
    assert all(key.endswith(" 11") for key in qiskit_distribution(exported))
    clifford = stim.Circuit(inquir.export(placed(), "stim"))
    places = sorted(map(tuple, clifford.get_final_qubit_coordinates().values()))
    assert places == [(0, 1), (0, 2), (1, 0), (1, 1), (2, 0), (2, 2)]
    assert clifford.compile_sampler().sample(20)[:, -2:].all()


def test_a_source_qubit_on_a_site_that_was_used_is_reset():
    text = "0 { a = init() at 0; X a; free a; a = init(q[0]) at 0; m = measure a; output c[0]=m; }"
    with pytest.warns(inquir.InquirWarning, match=r"q\[0\] starts in state 0"):
        assert list(qiskit_distribution(inquir.to_qiskit(placed(text)))) == ["0"]


def test_the_trace_and_the_report_show_sites(tmp_path):
    assert "site 1@1: 0 free" in str(inquir.run(placed(), shots=1, trace=True))
    (path := tmp_path / "p.inq").write_text(inquir.export(placed(), "inq"))
    tool("inquir", "report", path, "-o", page := tmp_path / "r.html")
    assert "node 1, repeater" in page.read_text().partition("<h2>Chips</h2>")[2]


def test_sweeps_vary_chips_and_ports(tmp_path):
    text = "0 { e = genEnt[1](l) at 2; } 1 { e = genEnt[0](l) at 2; }"
    (path := tmp_path / "p.inq").write_text(text)
    flags = ("--topology=linear:2", "--node=line:3,line:4", "--ports=1", "--jobs=1")
    tool("inquir", "sweep", path, *flags, "-o", output := tmp_path / "out.csv")
    fits, other = csv.DictReader(output.read_text().splitlines())
    assert [fits[key] for key in ("node", "ports", "epr_pairs", "local_cx")] == [
        *("line:3", "1", "1", "0")
    ]
    assert (other["node"], "is no port" in other["error"]) == ("line:4", True)
