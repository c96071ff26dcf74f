"""What the dialects promise to passes: effects, branches in circuits, and locations."""

import re

import pytest
from helpers import STRATEGIES, line, tool
from xdsl.context import Context
from xdsl.dialects.builtin import FileLineColLoc, IntegerAttr, StringAttr
from xdsl.irdl import IRDLOperation, attr_def, irdl_op_definition
from xdsl.traits import MemoryEffectKind, get_effects

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit
from inquir.passes.defer_corrections import DeferCorrections
from inquir.passes.expand_remote_ops import ExpandRemoteOps
from inquir.passes.expand_shares import ExpandShares
from inquir.passes.partition import Partition
from inquir.passes.project_processes import ProjectProcesses
from inquir.passes.route_entanglement import RouteEntanglement
from inquir.passes.set_machine import SetMachine

BRANCHES = """circuit.program registers ["c[3]"] {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  %c = circuit.qubit "q[2]"
  circuit.gate h %a
  circuit.gate h %b
  %m = circuit.measure %a
  %r = scf.if %m -> (i1) {
    %n = circuit.measure %b
    scf.if %n {
      circuit.gate cx %a, %c
    } else {
      circuit.reset %a
    }
    scf.yield %n : i1
  } else {
    circuit.gate x %a
    %one = arith.constant true
    scf.yield %one : i1
  }
  %x = circuit.measure %a
  %z = circuit.measure %c
  circuit.output "c[0]" = %r
  circuit.output "c[1]" = %x
  circuit.output "c[2]" = %z
}"""
REMOTE = """remote.program {
  %a = remote.init on 0 "q[0]"
  %b = remote.init on 3 "q[1]"
  %e, %f = remote.pair 0 to 3
  remote.share "z" %a using %e, %f : !inquir.qubit
  inquir.free %e : !inquir.comm
  inquir.gate cx %f, %b
  remote.unshare "z" %f from %a : !inquir.comm, !inquir.qubit
  inquir.free %f : !inquir.comm
  %g, %h = remote.pair 0 to 3
  remote.cx %a, %b using %g, %h : !inquir.qubit, !inquir.qubit
  inquir.output "q[0]" = %a
  inquir.output "q[1]" = %b
}"""


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_scf_if_means_conditions(strategy):
    counts = inquir.run(
        inquir.distribute(BRANCHES, line(1, 2), strategy=strategy), shots=800
    ).counts
    assert counts == pytest.approx({"011": 400, "111": 200, "000": 200}, abs=60)


def test_verify_reads_scf_if_and_leaves_the_circuit_as_it_is():
    before = str(source := inquir.load(BRANCHES))
    other = BRANCHES.replace("circuit.reset %a", "circuit.reset %b")
    programs = (inquir.distribute(text, line(1, 2)) for text in (BRANCHES, other))
    assert [inquir.verify(source, program).verdict for program in programs] == ["same", "different"]
    assert str(source) == before


def test_an_scf_if_that_cannot_be_flattened_is_named():
    module = inquir.load(BRANCHES.replace("circuit.reset %a", '"test.op"() : () -> ()'))
    with pytest.raises(inquir.InputError, match=r":13:7: 'test.op': in a circuit, 'scf.if' holds"):
        inquir.distribute(module)


def test_effects_name_the_qubits_that_come_and_go():
    text = "0 { s = open[0,1]; e = genEnt[1](l); x = qrecv(s, l, e); }"
    *_, op = inquir.load(text).walk()
    assert {(effect.kind, effect.value) for effect in get_effects(op)} == {
        (MemoryEffectKind.WRITE, None),
        (MemoryEffectKind.FREE, op.half),
        (MemoryEffectKind.ALLOC, op.qubit),
    }


def test_generic_passes_keep_unused_and_repeated_operations():
    text = "0 { a = init(); b = init(); m = measure a; n = measure a; H a; H a; }"
    plain, cleaned = (
        tool("inquir-opt", "-f", "inq", "-p", passes, stdin=text).stdout
        for passes in ("", "cse,dce,canonicalize")
    )
    assert cleaned == plain != ""


def test_every_operation_has_the_line_that_caused_it():
    module = inquir.load(REMOTE)
    passes = (RouteEntanglement, ExpandShares, DeferCorrections, ProjectProcesses, ExpandRemoteOps)
    for step in (SetMachine("linear:4"), *(kind() for kind in passes)):
        step.apply(Context(), module)
    assert all(isinstance(op.location, FileLineColLoc) for op in module.walk())
    lines = {}
    for timed in inquir.cost(module).timeline:
        lines.setdefault(timed.instruction, set()).add(timed.position.line)
    assert lines["genEnt"] == lines["entSwap"] == {4, 10}
    assert (lines["measure"], lines["CX"]) == ({5, 8, 11}, {5, 7, 11})


def test_the_report_lists_the_lines_that_cost_the_most_pairs(tmp_path):
    half = "e = genEnt[{0}](l); free e;\ne = genEnt[{0}](l); free e; e = genEnt[{0}](l); // <b>\n"
    (path := tmp_path / "p.inq").write_text(f"0 {{ {half.format(1)} }} 1 {{ {half.format(0)} }}")
    tool("inquir", "report", path, "--topology=linear:2", "-o", page := tmp_path / "r.html")
    first, second = page.read_text().partition("most pairs")[2].split("<tr>")[2:4]
    assert first.startswith("<td>2</td>") and "&lt;b&gt;</td><td>2</td><td>67%" in first
    assert second.startswith("<td>1</td>")


def test_a_written_route_that_cannot_be_followed_is_refused():
    module = inquir.load(REMOTE.replace("0 to 3", "0 to 3 via [2]", 1))
    SetMachine("linear:4").apply(Context(), module)
    with pytest.raises(inquir.MachineError, match=r":4:3: the route cannot be followed.* 0 and 2"):
        RouteEntanglement().apply(Context(), module)


def test_deferring_corrections_names_a_missing_node():
    SetMachine("linear:2").apply(Context(), module := inquir.load(REMOTE))
    with pytest.raises(inquir.MachineError, match=":3:3: a qubit is put on node 3"):
        DeferCorrections().apply(Context(), module)


def test_a_qubit_used_after_it_is_freed_gets_the_answers_of_release_0_1():
    program = "0 { a = init(q[0]); free a; H a; output q[0] = a; }"
    assert inquir.verify("qreg q[1]; h q[0];", program).verdict == "different"
    assert inquir.check(program, "linear:2").verdict == "unsafe"
    for analysis in (inquir.run, inquir.cost):
        with pytest.raises(inquir.ExecutionError, match="used after it is freed"):
            analysis(program, "linear:2")


def test_what_is_valid_in_one_process_is_still_checked_in_the_next():
    good = "a = init(); b = init(); CX a b; free a; free b;"
    for bad, cause in (("CX a a;", "same qubit is given twice"), ("free a; CX a b;", "is freed")):
        with pytest.raises(inquir.InquirError, match=f":2:.*{cause}"):
            inquir.load(f"0 {{ {good} }}\n1 {{ a = init(); b = init(); {bad} }}")


def test_a_label_is_text_even_after_a_valid_operation_of_the_same_shape():
    module = inquir.load("0 { s = open[0]; recv(s, first:a); recv(s, second:b); }")
    last = [op for op in module.walk() if op.name == "inquir.recv"][-1]
    last.properties["label"] = IntegerAttr(1, 64)
    with pytest.raises(inquir.InputError, match=r"inquir\.recv"):
        inquir.load(module)


def test_every_operation_of_another_dialect_is_checked():
    @irdl_op_definition
    class NamedOp(IRDLOperation):
        name = "other.named"
        title = attr_def(StringAttr)

    module = inquir.load("qreg q[1]; h q;")
    block = only_unit(module, circuit.ProgramOp).block
    block.add_op(NamedOp.create(attributes={"title": StringAttr("first")}))
    inquir.load(module)
    block.add_op(NamedOp.create())
    with pytest.raises(inquir.InputError, match="title"):
        inquir.load(module)


def test_passes_on_circuits_keep_names_and_other_peoples_attributes():
    module = inquir.load("""circuit.program attributes {tag = 0} {
      %first = circuit.qubit "q[0]" {tag = 1}
      %second = circuit.qubit "q[1]"
      circuit.gate cx %first, %second {tag = 2}
      %outcome = circuit.measure %first {tag = 3}
      circuit.output "q[1]" = %second {tag = 4}
    }""")
    SetMachine("linear:2").apply(Context(), module)
    Partition().apply(Context(), module)
    assert re.findall(r"tag = (\d)", str(module)) == list("01234")
    assert "%outcome = circuit.measure %first" in str(module)


def test_a_qubit_from_another_dialect_is_refused_by_name():
    text = """circuit.program {
      %q = "test.op"() : () -> !circuit.qubit
      circuit.gate x %q
    }"""
    with pytest.raises(inquir.InputError, match=r":2:.*'test.op' makes a qubit"):
        inquir.distribute(text)
