"""Circuits written with `scf`, `func` and `arith`, and modules with several kernels."""

import csv
import json
import math
import re
from random import Random

import pytest
from helpers import line, tool
from kernel_programs import Trace, assert_same_steps, random_kernel

import inquir
from inquir.dialects.branches import flatten_branches, has_branches
from inquir.dialects.modules import all_units, verify_module
from inquir.files import Source
from inquir.frontends.kernels import lowered_units
from inquir.frontends.loading import read_source

SEVERAL = """
func.func private @entangle(%a: !circuit.qubit, %b: !circuit.qubit, %angle: f64) -> i1 {
  circuit.rotate ry(%angle) %a
  circuit.gate cx %a, %b
  %m = circuit.measure %b
  return %m : i1
}
func.func @turned(%theta_2: f64, %theta_1: f64) -> (i1, i1) {
  %a = circuit.qubit "q[0]" on 0
  %b = circuit.qubit "q[1]" on 1
  %angle = arith.subf %theta_2, %theta_1 : f64
  %m = func.call @entangle(%a, %b, %angle) : (!circuit.qubit, !circuit.qubit, f64) -> i1
  %zero = arith.constant false
  return %m, %zero : i1, i1
}
circuit.program @flipped {
  %a = circuit.qubit "q[0]"
  circuit.gate x %a
  %m = circuit.measure %a
  circuit.yield %m
}
"""
FOR = "scf.for %i = {} to {} step {} : i64 {{ circuit.gate h %a }}"
COUNTS = """%zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %many = arith.constant 1000000000000 : i64"""


def as_written(text):
    return read_source(Source.of_text(text))


def kernel(body, functions=""):
    """The body starts on line 6."""
    head = 'func.func @main(%theta: f64) {\n  %a = circuit.qubit "q[0]"'
    return f"{head}\n  {COUNTS}\n{body}\n  return\n}}\n{functions}"


def gates(module):
    return [op.gate.data for op in module.walk() if op.name == "circuit.gate"]


@pytest.mark.parametrize("seed", range(40))
def test_a_random_kernel_does_what_it_says(seed):
    written = as_written(text := random_kernel(seed))
    (program,) = all_units(kept := inquir.load(text, keep_loops=True))
    flatten_branches(program)
    verify_module(kept)
    assert not has_branches(program)
    assert {op.dialect_name() for op in program.walk()} <= {"circuit", "arith"}
    flat = inquir.load(text)
    assert "circuit.repeat" not in str(flat)
    for outcomes in range(3):
        for module in (kept, flat):
            assert_same_steps(Trace(written, 0.7, outcomes), Trace(module, 0.7, outcomes))


def test_load_unrolls_unless_asked_and_leaves_a_module_as_it_is():
    text = kernel("%n = arith.constant 3 : i64\n" + FOR.format("%zero", "%n", "%one"))
    before = str(written := as_written(text))
    kept = inquir.load(written, keep_loops=True)
    assert [len(gates(module)) for module in (inquir.load(written), inquir.load(kept), kept)] == [
        3,
        3,
        1,
    ]
    assert (inquir.parameters(written), inquir.parameters(inquir.bind(written, [1]))) == (
        ["theta"],
        [],
    )
    assert str(written) == before


@pytest.mark.parametrize(
    ("kind", "operation", "a", "b", "expected"),
    [
        ("i8", "arith.addi", 100, 100, -56),
        ("i8", "arith.divsi", -7, 2, -3),
        ("i8", "arith.remsi", -7, 2, -1),
        ("i8", "arith.floordivsi", -7, 2, -4),
        ("i8", "arith.ceildivsi", 7, 2, 4),
        ("i8", "arith.divui", -7, 2, 124),
        ("i8", "arith.remui", -7, 10, 9),
        ("i8", "arith.minui", -7, 2, 2),
        ("i8", "arith.shli", 3, 6, -64),
        ("i8", "arith.shrsi", -8, 1, -4),
        ("i8", "arith.shrui", -8, 1, 124),
        ("f64", "math.powf", 2.0, 0.5, math.sqrt(2)),
        ("f64", "math.atan2", 1.0, -1.0, 0.75 * math.pi),
        ("f64", "arith.divf", 1.0, 8.0, 0.125),
    ],
)
def test_arithmetic_is_that_of_mlir(kind, operation, a, b, expected):
    cast = f"arith.sitofp %r : {kind} to f64" if kind != "f64" else "arith.maximumf %r, %r : f64"
    body = f"""%x = arith.constant {a} : {kind}
      %y = arith.constant {b} : {kind}
      %r = {operation} %x, %y : {kind}
      %angle = {cast}
      circuit.rotate rz(%angle) %a"""
    assert gates(inquir.load(kernel(body)))[0].angles == pytest.approx((expected,))


@pytest.mark.parametrize(
    ("test", "holds"),
    [
        ("olt", 1),
        ("ogt", 0),
        ("ule", 1),
        ("uge", 0),
        ("one", 1),
        ("ueq", 0),
        ("ord", 1),
        ("uno", 0),
    ],
)
def test_a_known_condition_chooses_its_arm(test, holds):
    body = f"""%x = arith.constant 1.0 : f64
      %y = arith.constant 2.0 : f64
      %c = arith.cmpf {test}, %x, %y : f64
      scf.if %c {{ circuit.rotate rz(%x) %a }}"""
    assert len(gates(inquir.load(kernel(body)))) == holds


def test_a_counter_that_wraps_around_is_unrolled():
    body = """%from = arith.constant 126 : i64
      %to = arith.constant 129 : i64
      scf.for %i = %from to %to step %one : i64 {
        %small = arith.trunci %i : i64 to i8
        %angle = arith.sitofp %small : i8 to f64
        circuit.rotate rz(%angle) %a
      }"""
    found = gates(inquir.load(kernel(body), keep_loops=True))
    assert [gate.angles[0] for gate in found] == [126, 127, -128]


def test_a_loop_over_a_tile_of_another_is_kept():
    body = """%four = arith.constant 4 : i64
      scf.for %i = %zero to %many step %four : i64 {
        %end = arith.addi %i, %four : i64
        scf.for %j = %i to %end step %one : i64 {
          %angle = arith.sitofp %j : i64 to f64
          circuit.rotate rz(%angle) %a
        }
      }"""
    text = str(inquir.load(kernel(body), keep_loops=True))
    assert re.findall(r"repeat (\d+)", text) == ["250000000000", "4"]
    assert 'rz("4.0*k + k1")' in text


def test_a_counter_in_text_means_the_loop_of_its_own_function():
    turn = """func.func private @turn(%q: !circuit.qubit) {
      circuit.repeat 2 as "k" {
        circuit.gate rz("k + theta") %q
        %m = circuit.measure %q
        circuit.output "c[k]" = %m
      }
      return
    }"""
    body = """circuit.repeat 2 as "k" {
      func.call @turn(%a) : (!circuit.qubit) -> ()
      circuit.gate rx("k") %a
    }"""
    module = inquir.load(kernel(body, turn), arguments=[10])
    assert [gate.angles[0] for gate in gates(module)] == [10, 11, 0, 10, 11, 1]
    assert re.findall(r'output "(.*)"', str(module)) == ["c[0]", "c[1]"]


def test_one_kernel_may_count_in_the_name_of_anothers_parameter():
    text = """circuit.program @counts {
      %a = circuit.qubit "q[0]"
      circuit.repeat 2 as "k" { circuit.gate rz("k") %a }
    }
    circuit.program @free (%k: f64) {
      %a = circuit.qubit "q[0]"
      circuit.rotate rz(%k) %a
    }"""
    assert inquir.parameters(text) == ["k"]
    found = gates(inquir.load(inquir.bind(text, [5])))
    assert [gate.angles[0] for gate in found] == [0, 1, 5]


def test_other_dialects_keep_their_operations_and_their_constants():
    body = '"test.op"(%many) : (i64) -> ()\nfunc.call @outside() : () -> ()\ncircuit.gate h %a'
    text = str(inquir.distribute(kernel(body, "func.func private @outside()")))
    assert re.search(
        r"1000000000000.*test.op.*call @outside.*system.*private @outside", text, re.DOTALL
    )


MEASURED = "%m = circuit.measure %a\n%n = arith.extui %m : i1 to i64\n"
CALL = "func.call @f(%a, %a) : (!circuit.qubit, !circuit.qubit) -> ()"
FUNCTION = "func.func private @f(%a: !circuit.qubit, %b: !circuit.qubit) {{\n{}\nreturn }}"
OUTPUT = 'circuit.output "c[0]" = {}\n'
TRIES = """%n = scf.while (%i = %zero) : (i64) -> i64 {{
  %angle = arith.sitofp %i : i64 to f64
  {}
  %m = circuit.measure %a
  scf.condition(%m) %i : i64
}} do {{ ^bb0(%i: i64):
  %next = arith.addi %i, %one : i64
  scf.yield %next : i64
}}
"""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (kernel(FOR.format("%zero", "%one", "%zero")), ":6:1: .*step must be positive, not 0"),
        (
            kernel("%n = arith.fptosi %theta : f64 to i64\n" + FOR.format("%zero", "%n", "%one")),
            ":7:1: the bound .* depends on the free parameter 'theta', through 'fptosi'",
        ),
        (
            kernel('%n = "test.op"() : () -> i64\n' + FOR.format("%zero", "%n", "%one")),
            ":7:1: the bound .* depends on 'test.op'",
        ),
        (
            kernel("%n = arith.divsi %one, %zero : i64\n" + FOR.format("%zero", "%n", "%one")),
            ":7:1: .*'arith.divsi' that gives no finite number",
        ),
        (
            kernel(
                "%n = arith.constant 2000000000000000000 : i64\n"
                + FOR.format("%zero", "%n", "%one")
            ),
            r":7:1: .*at most 10\^18 turns",
        ),
        (
            kernel("%m = circuit.measure %a\nscf.if %m {\n" + OUTPUT.format("%m") + "}"),
            ":8:1: 'circuit.output': .*only gates, .* can depend on a measurement",
        ),
        (
            kernel('%q = "test.op"() : () -> !circuit.qubit'),
            ":6:1: 'test.op' makes a qubit",
        ),
        (
            kernel("%x = arith.negf %x : f64"),
            ":6:1: .*uses a value not defined before it",
        ),
        (kernel("%x = math.erf %theta : f64\ncircuit.rotate rz(%x) %a"), ":7:1: .*'math.erf'"),
        (kernel(CALL, FUNCTION.format(CALL)), ":10:1: .*@f calls itself"),
        (kernel(CALL, FUNCTION.format("circuit.gate cx %a, %b")), ":10:1: .*qubit is given twice"),
        (kernel(CALL, FUNCTION.format('%c = circuit.qubit "q[0]"')), r":10:1: .*declared twice"),
        (kernel(CALL), ":6:1: .*@f"),
        (
            kernel(TRIES.format("") + FOR.format("%zero", "%n", "%one")),
            ":15:1: .*must be known at compile time, but measurements can give it more than",
        ),
        (kernel("").replace("%theta: f64", "%n: i32"), ":1:1: .*takes only angles, of type f64"),
        (
            kernel("").replace(") {", ") -> f64 {").replace("return", "return %theta : f64"),
            ":7:3: a kernel returns only bits",
        ),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_what_cannot_be_lowered_is_named_with_its_line(text, message):
    with pytest.raises(inquir.InputError, match=message):
        inquir.load(text, keep_loops=True)


def test_a_loop_that_must_be_unrolled_too_far_says_why():
    body = """scf.for %i = %zero to %many step %one : i64 {
      %first = arith.cmpi eq, %i, %zero : i64
      scf.if %first { circuit.gate h %a }
    }"""
    with pytest.raises(inquir.LimitError, match=r":8:.*depends on the counter.*must be unrolled"):
        inquir.load(kernel(body), keep_loops=True)
    with pytest.raises(inquir.InputError, match=r":6:.*not sure to end.*line 8 needs a value that"):
        inquir.load(kernel(TRIES.format("circuit.rotate rz(%angle) %a")), keep_loops=True)


@pytest.mark.parametrize(
    "text",
    [
        kernel(MEASURED + FOR.format("%zero", "%n", "%one")),
        kernel(MEASURED + "%x = arith.sitofp %n : i64 to f64\ncircuit.rotate ry(%x) %a"),
        kernel(MEASURED + "cf.cond_br %m, ^yes, ^no\n^yes: circuit.gate h %a\ncf.br ^no\n^no:"),
    ],
    ids=["bound", "angle", "jump"],
)
def test_what_depends_on_a_measurement_is_split_into_cases(text):
    module = inquir.load(text)
    for seed in range(4):
        trace, outcome = Trace(module, 0, seed), Random(seed).getrandbits(1)
        assert trace.angles in ([], [outcome])
        assert len(trace.steps) == 1 + (1 if trace.angles else outcome)


def test_operations_keep_their_lines_attributes_and_places():
    body = """%b = circuit.qubit "q[1]" on 1 {mine}
      circuit.repeat 3 as "turn" attributes {mine} {
        circuit.rotate rz(%theta) %a {mine}
        circuit.block z %a, z %b attributes {mine} { circuit.gate crz("turn") %a, %b {mine} }
        %m = circuit.measure %b {mine}
        circuit.reset %b if %m {mine}
        circuit.barrier %a, %b {mine}
        circuit.output "c[turn]" = %m {mine}
      }"""
    module = inquir.load(kernel(body), keep_loops=True)
    lines = [op.location.line.data for op in module.walk() if "mine" in op.attributes]
    assert lines == [6, 7, 8, 9, 9, 10, 11, 12, 13]
    assert all(part in str(module) for part in ('"q[1]" on 1', 'crz("turn")', '"c[turn]" = %m'))


@pytest.mark.filterwarnings("error")
def test_a_loop_on_a_measurement_may_hold_outputs_and_blocks():
    body = """%first = circuit.measure %a
      circuit.do if %first {
        circuit.block any %a { circuit.gate h %a }
        %m = circuit.measure %a
        circuit.output "c[0]" = %m
        circuit.yield %m
      }"""
    (loop,) = (op for op in inquir.load(kernel(body)).walk() if op.name == "circuit.do")
    assert [op.name[8:] for op in loop.block.ops] == ["block", "measure", "output", "yield"]


def test_a_number_that_no_gate_needs_does_not_unroll_its_loop():
    body = """scf.for %i = %zero to %many step %one : i64 {
      %square = arith.muli %i, %i : i64
      circuit.gate h %a
    }"""
    assert len(gates(inquir.load(kernel(body), keep_loops=True))) == 1


def test_a_known_bit_that_changes_is_carried():
    body = """%true = arith.constant true
      %last = scf.for %i = %zero to %many step %one iter_args(%even = %true) -> (i1) : i64 {
        circuit.gate h %a if %even
        %odd = arith.xori %even, %true : i1
        scf.yield %odd : i1
      }"""
    assert len(gates(inquir.load(kernel(body), keep_loops=True))) == 1


def test_a_small_step_is_not_rounded_by_what_it_is_added_to():
    body = """%from = arith.constant 0.3 : f64
      %step = arith.constant 1.0e-12 : f64
      %to = scf.for %i = %zero to %many step %one iter_args(%x = %from) -> (f64) : i64 {
        circuit.rotate rz(%x) %a
        %next = arith.addf %x, %step : f64
        scf.yield %next : f64
      }"""
    assert 'rz("1e-12*k + 0.3")' in str(inquir.load(kernel(body), keep_loops=True))


def test_a_module_is_unharmed_by_an_error():
    faulty = SEVERAL.replace("circuit.gate x %a", CALL) + FUNCTION.format("circuit.gate cx %a, %b")
    before = str(module := as_written(faulty))
    with pytest.raises(inquir.InputError, match="given twice"):
        lowered_units(module)
    assert str(module) == before


def test_the_gate_limit_counts_what_is_written_after_inlining(monkeypatch):
    monkeypatch.setenv("INQUIR_MAX_GATES", "5")
    twice = FUNCTION.format("circuit.gate h %a\ncircuit.gate h %b")
    loop = "scf.for %i = %zero to %many step %one : i64 {{ {} }}"
    assert len(gates(inquir.load(kernel(loop.format(CALL * 2), twice), keep_loops=True))) == 4
    with pytest.raises(inquir.LimitError, match="INQUIR_MAX_GATES"):
        inquir.load(kernel(loop.format(CALL * 3), twice), keep_loops=True)


def test_arguments_are_parameters_in_their_order_and_results_are_outputs():
    assert inquir.parameters(SEVERAL, kernel="turned") == ["theta_2", "theta_1"]
    partly = inquir.load(SEVERAL, kernel="turned", arguments=[None, 1.0])
    assert inquir.parameters(partly) == ["theta_2"]
    assert inquir.run(inquir.bind(partly, [1 + math.pi]), shots=9).counts == {"01": 9}
    with pytest.raises(inquir.InputError, match="takes 2 arguments, not 3"):
        inquir.load(SEVERAL, kernel="turned", arguments=[1, 2, 3])
    with pytest.raises(inquir.InputError, match=r"only a kernel.* takes arguments"):
        inquir.load("qreg q[1];", arguments=[1])


def test_arguments_without_names_go_by_their_places():
    text = SEVERAL.replace("%theta_2", "%0").replace("%theta_1", "%1")
    assert inquir.parameters(text, kernel="turned") == ["arg0", "arg1"]


def test_every_function_takes_a_kernel(tmp_path):
    both = inquir.distribute(SEVERAL, line(1, 1))
    before, one = str(both), inquir.distribute(SEVERAL, line(1, 1), kernel="turned")
    assert [len(all_units(module)) for module in (both, one)] == [2, 1]
    assert [inquir.cost(both, kernel=name).epr_pairs for name in ("turned", "flipped")] == [1, 0]
    assert inquir.check(both, kernel="turned").verdict == "safe"
    assert inquir.run(both, shots=5, kernel="flipped").counts == {"1": 5}
    assert inquir.run(inquir.bind(both, [0, 0], kernel="turned"), shots=5).counts == {"00": 5}
    text = inquir.export(both, "inq", kernel="turned")
    verdicts = [inquir.verify(SEVERAL, p, kernel="turned").verdict for p in (both, one, text)]
    assert verdicts == ["same"] * 3
    assert inquir.verify(SEVERAL, one, kernel="flipped").verdict == "different"
    assert inquir.to_qiskit(both, kernel="flipped").num_parameters == 0
    inquir.to_netqasm(both, tmp_path, kernel="flipped")
    assert (tmp_path / "network.yaml").exists()
    assert str(both) == before


def test_the_names_are_listed_where_one_is_needed():
    with pytest.raises(inquir.InputError, match=r"holds 2; .*--kernel.*: turned, flipped"):
        inquir.run(SEVERAL)
    with pytest.raises(inquir.InputError, match=r"no kernel 'entangle'; .* has turned, flipped"):
        inquir.load(SEVERAL, kernel="entangle")
    with pytest.raises(inquir.InputError, match="no kernel 'main'; the input names none"):
        inquir.load("qreg q[1];", kernel="main")


def test_a_fault_in_one_kernel_does_not_stop_another():
    text = SEVERAL.replace("@entangle(%a, %b, %angle)", "@entangle(%a, %a, %angle)")
    assert inquir.run(text, shots=5, kernel="flipped").counts == {"1": 5}


def test_every_command_takes_a_kernel(tmp_path):
    def output(*arguments):
        result = tool(*arguments, "--kernel=turned", cwd=tmp_path)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    (tmp_path / "k.mlir").write_text(SEVERAL)
    (tmp_path / "p.mlir").write_text(inquir.export(inquir.distribute(SEVERAL, line(1, 1))))
    bind = "--bind=theta_2=pi,theta_1=0"
    figures = json.loads(output("inquir-opt", "k.mlir", "--distribute", "-t", "cost-json"))
    assert figures["epr_pairs"] == 1
    assert output("inquir", "check", "p.mlir").startswith("safe")
    assert output("inquir", "run", "k.mlir", bind, "--shots=7") == "01: 7\n"
    assert output("inquir", "verify", "k.mlir", "p.mlir", bind).startswith("same")
    output("inquir", "report", "k.mlir", "-o", "r.html")
    assert "<html" in (tmp_path / "r.html").read_text()
    output("inquir", "sweep", "k.mlir", "p.mlir", "--jobs=1", "-o", "s.csv")
    rows = csv.DictReader((tmp_path / "s.csv").read_text().splitlines())
    found = [(row["circuit"], row["epr_pairs"]) for row in rows]
    assert found == [("k.mlir@turned", "1"), ("p.mlir@turned", "1")]
