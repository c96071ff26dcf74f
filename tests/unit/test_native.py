"""The TableGen definitions, and mlir-opt with the plug-in that is built from them."""

import os
import shutil
import subprocess
from io import StringIO
from random import Random

import pytest
from helpers import DATA, EXAMPLES, ROOT, STRATEGIES, line, random_circuit, tool
from kernel_programs import Trace, assert_same_steps, random_kernel
from xdsl.context import Context
from xdsl.printer import Printer

import inquir
from inquir.files import Source
from inquir.frontends.loading import read_source
from inquir.machine.choice import MachineChoice
from inquir.native.tablegen import GENERATED
from inquir.passes.pipeline import distribution_passes
from inquir.passes.set_machine import attach_machine
from inquir.planning.options import Options

FILECHECK = ROOT / "tests" / "filecheck"
BRANCHES = """circuit.program registers ["c[2]"] {
  %a = circuit.qubit "q[0]"
  %b = circuit.qubit "q[1]"
  circuit.gate h %a
  circuit.gate h %b
  %m = circuit.measure %a
  %n = circuit.measure %b
  %again = circuit.measure %b
  %picked = scf.if %m -> (i1) {
    circuit.gate cx %a, %b
    scf.yield %n : i1
  } else {
    scf.yield %m : i1
  }
  %other = scf.if %n -> (i1) { scf.yield %picked : i1 } else { scf.yield %m : i1 }
  circuit.gate x %b if %other
  circuit.output "c[0]" = %picked
  circuit.output "c[1]" = %again
}
"""


@pytest.mark.parametrize("name", GENERATED)
def test_the_generated_files_are_current(name):
    assert (ROOT / "inquir" / "native" / name).read_text() == GENERATED[name](), "run `make native`"


def test_a_missing_tool_is_named(tmp_path):
    result = tool("inquir", "plugin", "-o", tmp_path / "x.so", "--llvm-config", tmp_path / "none")
    assert (result.returncode, "MLIR 22 with its headers" in result.stderr) == (2, True)


@pytest.fixture(scope="module")
def mlir_opt():
    """CI names the plug-in that it has built."""
    if not (plugin := os.environ.get("INQUIR_PLUGIN")):
        pytest.skip("set INQUIR_PLUGIN to the file that `inquir plugin` builds")
    command = [shutil.which("mlir-opt-22") or "mlir-opt", f"--load-dialect-plugin={plugin}"]
    return lambda text, *flags: subprocess.run(
        [*command, *flags], input=text, capture_output=True, text=True
    )


def generic(source):
    return printed(inquir.load(source, keep_loops=True))


def printed(module):
    Printer(text := StringIO(), print_generic_format=True).print_op(module)
    return text.getvalue()


def optimised(mlir_opt, source):
    result = mlir_opt(generic(source), "--canonicalize", "--cse")
    assert (result.returncode, result.stderr) == (0, "")
    return inquir.load(result.stdout, format="mlir", keep_loops=True)


CASES = {
    **{s: (random_circuit(Random(3), 4, 12, dynamic=True), line(2, 1, 2), s) for s in STRATEGIES},
    "adder": (EXAMPLES / "adder.qasm", "cube", "optimize"),
    "chips": (EXAMPLES / "repetition.qasm", MachineChoice("linear:2", node="grid"), "optimize"),
    "branches": (BRANCHES, line(1, 1), "optimize"),
}


@pytest.mark.parametrize("case", CASES)
def test_every_stage_keeps_its_meaning(mlir_opt, case):
    source, machine, strategy = CASES[case]
    module = optimised(mlir_opt, source)
    attach_machine(module, machine if type(machine) is MachineChoice else MachineChoice(machine))
    for step in distribution_passes(Options(strategy, issue="in-order")):
        step.apply(Context(), module)
        module = optimised(mlir_opt, module)
    assert inquir.check(module).verdict == "safe"
    assert inquir.verify(source, module).verdict == "same"


@pytest.mark.parametrize("name", ["circuit", "remote", "inquir", "sites", "loops", "kernels"])
def test_every_operation_is_read(mlir_opt, name):
    module = read_source(Source.of_file(FILECHECK / "dialects" / f"{name}.mlir"))
    result = mlir_opt(printed(module))
    assert result.stderr == ""
    assert read_source(Source.of_text(result.stdout)).is_structurally_equivalent(module)


@pytest.mark.parametrize("name", ["structured", "structured_branches", "kernels", "unroll_loops"])
def test_the_inputs_of_the_passes_tests_are_valid_mlir(mlir_opt, name):
    for text in (FILECHECK / "passes" / f"{name}.mlir").read_text().split("// -----"):
        assert mlir_opt(printed(read_source(Source.of_text(text)))).stderr == ""


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("is_lowered", [False, True])
def test_a_kernel_keeps_its_meaning(mlir_opt, seed, is_lowered):
    module = read_source(Source.of_text(text := random_kernel(seed)))
    given = generic(text) if is_lowered else printed(module)
    result = mlir_opt(given, "--inline", "--canonicalize", "--cse")
    assert result.stderr == ""
    assert "func.call" not in result.stdout and "call @" not in result.stdout
    ours = inquir.load(result.stdout, arguments=[0.7], keep_loops=True)
    assert_same_steps(Trace(module, 0.7, seed), Trace(ours, None, seed))


def test_inlining_does_not_take_a_parameter_for_a_counter(mlir_opt):
    text = """func.func private @turn(%a: !circuit.qubit) {
      circuit.gate rz("k") %a
      return
    }
    func.func @main() {
      %a = circuit.qubit "q[0]"
      circuit.repeat 3 as "k" { func.call @turn(%a) : (!circuit.qubit) -> () }
      return
    }"""
    result = mlir_opt(printed(read_source(Source.of_text(text))), "--inline")
    assert inquir.parameters(result.stdout) == ["k"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("count = 3", "count = -1", "a count from 0 to 10^18"),
        ("count = 3", "count = 1000000000000000001", "a count from 0 to 10^18"),
        ("^bb0(%x: i1):", "^bb0(%x: i1, %more: i1):", "carries values of its results' types"),
        ('"circuit.yield"(%x) : (i1)', '"circuit.yield"() : ()', "carries values"),
        ("(%y, %y) : (i1, i1)", "(%y) : (i1)", "yields its condition"),
        ("array<i32: 1, 0>", "array<i32: 0, 1>", "carries values"),
        ('gate = "rz"', 'gate = "u3"', "as many angles and qubits"),
        ('gate = "rz"', 'gate = "rz", controls = 1', "as many angles and qubits"),
        (
            "^bb0(%y: i1):",
            '^bb0(%y: i1): %q = "circuit.qubit"() <{slot = "q[1]"}> : () -> !circuit.qubit',
            "stands in a circuit or a function",
        ),
    ],
)
def test_malformed_loops_are_rejected(mlir_opt, old, new, message):
    text = """func.func @main(%t: f64, %m: i1) {
      %a = "circuit.qubit"() <{slot = "q[0]"}> : () -> !circuit.qubit
      %r = "circuit.repeat"(%m) <{count = 3}> ({ ^bb0(%x: i1):
        "circuit.rotate"(%t, %a) <{gate = "rz", operandSegmentSizes = array<i32: 1, 1, 0>}>
          : (f64, !circuit.qubit) -> ()
        "circuit.yield"(%x) : (i1) -> ()
      }) : (i1) -> i1
      %d = "circuit.do"(%r) <{operandSegmentSizes = array<i32: 1, 0>}> ({ ^bb0(%y: i1):
        "circuit.yield"(%y, %y) : (i1, i1) -> ()
      }) : (i1) -> i1
      return
    }"""
    assert mlir_opt(text).stderr == ""
    result = mlir_opt(text.replace(old, new))
    assert (result.returncode, message in result.stderr) == (1, True), result.stderr


def test_a_stored_program_keeps_its_cost(mlir_opt):
    stored = DATA / "release-0.1" / "program.mlir"
    assert inquir.cost(optimised(mlir_opt, stored)).as_dict() == inquir.cost(stored).as_dict()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("peer = 1 : i64, ", "", "requires attribute 'peer'"),
        ("gate<h>", "gate<cx>", "as many qubits as its gate"),
        ("gate<h>", "gate<hh>", "expected a valid gate"),
        ("gate<h>", "gate<rz>", "expected a valid gate"),
        ("gate<cx>", "gate<cy>", "a gate of InQuIR"),
        ("inquir.measure", "inquir.guess", "unregistered operation"),
        ("!inquir.comm", "i32", "must be"),
        ('"inquir.stop"() : () -> ()', '"inquir.free"(%e) : (!inquir.comm) -> ()', "consumed"),
        ('"nodes":', "nodes:", "expected a valid machine"),
    ],
)
def test_malformed_operations_are_rejected(mlir_opt, old, new, message):
    text = """"builtin.module"() ({ "inquir.system"() ({ "inquir.process"() <{node = 0}> ({
      %q = "inquir.init"() : () -> !inquir.qubit
      %e = "inquir.gen_ent"() <{peer = 1 : i64, label = "l"}> : () -> !inquir.comm
      %m = "inquir.measure"(%e) : (!inquir.comm) -> i1
      "inquir.gate"(%q) <{gate = #circuit.gate<h>, operandSegmentSizes = array<i32: 1, 0>}>
        : (!inquir.qubit) -> ()
      "inquir.gate"(%q, %e) <{gate = #circuit.gate<cx>, operandSegmentSizes = array<i32: 2, 0>}>
        : (!inquir.qubit, !inquir.comm) -> ()
      "inquir.free"(%e) : (!inquir.comm) -> ()
      "inquir.stop"() : () -> ()
    }) : () -> () }) : () -> () }) {inquir.machine = #inquir.machine<{"nodes": []}>} : () -> ()"""
    assert mlir_opt(text).stderr == ""
    result = mlir_opt(text.replace(old, new))
    assert (result.returncode, message in result.stderr) == (1, True), result.stderr
