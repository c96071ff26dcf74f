"""Programs that CUDA-Q, MQT Core and Catalyst wrote, against their own simulators' counts.

The scripts in benchmarks/stack_programs record them: give each its folder here, and the names.
"""

import json
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from helpers import DATA, assert_same_unitary, assert_samples, tool
from qiskit.quantum_info import random_unitary

import inquir
from inquir.dialects import circuit
from inquir.dialects.modules import only_unit

RECORDED = {
    f"{stack}/{name}": counts
    for stack in ("quake", "mqt", "catalyst")
    for name, counts in json.loads((DATA / stack / "counts.json").read_text()).items()
}


def text_of(name):
    return (DATA / f"{name}.mlir").read_text()


@pytest.mark.parametrize("name", RECORDED)
def test_distributed_counts_agree_with_the_stacks_simulator(name):
    program, shots = inquir.distribute(DATA / f"{name}.mlir", "linear:2", effort=0), 100_000
    stack, _, short = name.partition("/")
    program = inquir.bind(
        program, json.loads((DATA / stack / "values.json").read_text()).get(short, {})
    )
    ours = {int(key, 2): n / shots for key, n in inquir.run(program, shots=shots).counts.items()}
    assert_samples({int(key, 2): count for key, count in RECORDED[name].items()}, ours)


def mqt(body, results="", types=""):
    return f""""func.func"() <{{sym_name = "main"}}> ({{
      %a = "qc.alloc"() : () -> !qc.qubit
      {body}
      "func.return"({results}) : ({types}) -> ()
    }}) {{mqt.entry_point}} : () -> ()"""


def constant(name, value, kind):
    return f'%{name} = "arith.constant"() <{{value = {value} : {kind}}}> : () -> {kind}\n'


@pytest.mark.parametrize(
    ("name", "a", "b", "kind", "expected"),
    [
        ("addi", 1, 1, "i1", 0),
        ("addi", 7, 1, "i4", -8),
        ("muli", 100, 3, "i8", 44),
        ("divsi", -7, 2, "i64", -3),
        ("floordivsi", -7, 2, "i64", -4),
        ("divui", -2, 2, "i8", 127),
        ("remsi", -7, 4, "i32", -3),
        ("remui", -1, 10, "i8", 5),
        ("shrui", -8, 1, "i4", 4),
        ("shrsi", -8, 1, "i4", -4),
        ("maxui", -1, 3, "i16", -1),
        ("maxsi", -1, 3, "i16", 3),
    ],
)
def test_integers_wrap_and_have_the_sign_that_the_operation_gives_them(name, a, b, kind, expected):
    body = (
        constant("x", a, kind)
        + constant("y", b, kind)
        + constant("z", expected, kind)
        + f'%r = "arith.{name}"(%x, %y) : ({kind}, {kind}) -> {kind}\n'
        + f'%same = "arith.cmpi"(%r, %z) <{{predicate = 0}}> : ({kind}, {kind}) -> i1\n'
        + f'%other = "arith.cmpi"(%r, %z) <{{predicate = 6}}> : ({kind}, {kind}) -> i1'
    )
    assert inquir.run(mqt(body, "%same, %other", "i1, i1"), shots=1).counts == {"01": 1}


@pytest.mark.parametrize("width", [1, 2, 3])
@pytest.mark.parametrize("kind", ["random", "diagonal", "permutation"])
def test_a_matrix_is_exact_in_phase(width, kind):
    size, random = 2**width, np.random.default_rng(width)
    phases = np.diag(np.exp(1j * random.normal(size=size)))
    matrix = {
        "random": random_unitary(size, seed=1).data,
        "diagonal": phases,
        "permutation": random.permutation(phases),
    }[kind]
    rows = [", ".join(f"({z.real:.17e}, {z.imag:.17e})" for z in row) for row in matrix]
    dense = f"dense<[[{'], ['.join(rows)}]]> : tensor<{size}x{size}xcomplex<f64>>"
    qubit, wires = "!qc.qubit", range(width)
    body = "".join(f'%q{n} = "qc.alloc"() : () -> {qubit}\n' for n in wires)
    body += f""""qc.ctrl"(%a) <{{operandSegmentSizes = array<i32: 1, 0>}}> ({{
      "qc.unitary"({", ".join(f"%q{n}" for n in wires[::-1])}) <{{matrix = {dense}}}>
        : ({", ".join([qubit] * width)}) -> ()
      "qc.yield"() : () -> ()
    }}) : ({qubit}) -> ()"""
    expected = np.kron(np.eye(size), np.diag([1, 0])) + np.kron(matrix, np.diag([0, 1]))
    assert_same_unitary(mqt(body), expected)


def test_gates_after_two_paths_have_joined_need_no_condition():
    body = """%m = "qc.measure"(%a) : (!qc.qubit) -> i1
      "cf.cond_br"(%m)[^flip, ^after] <{operandSegmentSizes = array<i32: 1, 0, 0>}> : (i1) -> ()
    ^flip:
      "qc.x"(%a) : (!qc.qubit) -> ()
      "cf.br"()[^after] : () -> ()
    ^after:
      "qc.h"(%a) : (!qc.qubit) -> ()"""
    gates = [op for op in inquir.load(mqt(body)).walk() if isinstance(op, circuit.GateOp)]
    assert [(op.gate.data.name, op.condition is None) for op in gates] == [
        ("x", False),
        ("h", True),
    ]


def test_released_ancillas_are_used_again():
    assert (
        len(only_unit(inquir.load(text_of("quake/repetition_code")), circuit.ProgramOp).qubits) == 4
    )


def test_a_loop_that_only_a_measurement_ends_is_kept():
    body = """"scf.while"() ({
      %m = "qc.measure"(%a) : (!qc.qubit) -> i1
      "scf.condition"(%m) : (i1) -> ()
    }, { "scf.yield"() : () -> () }) : () -> ()"""
    (loop,) = (op for op in inquir.load(mqt(body)).walk() if isinstance(op, circuit.DoOp))
    assert [op.name for op in loop.block.ops] == ["circuit.measure", "circuit.yield"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("quake/teleport", '"quake.h"', '"quake.apply_noise"', "'quake.apply_noise' is not supp"),
        ("quake/teleport", '"cc.store"', '"llvm.store"', "'llvm.store' is not supported"),
        ("quake/teleport", "rawIndex = 2", "rawIndex = 7", "wire 7 is outside a register of 3"),
        ("quake/slices", "@__nvqpp__mlirgen__s", "@__nvqpp__mlirgen__t", "merge_kernel"),
        ("mqt/calls.qc", '"qc.measure"', '"qc.teleport"', "'qc.teleport' is not supported"),
    ],
)
def test_refusals_name_the_operation_and_its_line(name, old, new, message):
    text = text_of(name).replace(old, new)
    with pytest.raises(inquir.InputError, match=message) as caught:
        inquir.load(text)
    assert new in text.splitlines()[caught.value.position.line - 1]


@pytest.mark.parametrize(
    ("line", "recipe"),
    [
        ('%0 = quake.alloca !quake.veq<2> // "cudaq-kernel"', "print_generic_op_form=True"),
        ("%0 = qc.alloc : !qc.qubit", "--mlir-print-op-generic"),
        ("%0 = qco.alloc : !qco.qubit", "--mlir-print-op-generic"),
    ],
)
def test_the_custom_form_gets_the_command_for_the_generic_one(line, recipe):
    result = tool("inquir-opt", stdin=f"module {{\n  func.func @main() {{\n{line}\n}} }}")
    assert (result.returncode, recipe in result.stderr) == (2, True)


def printing(name):
    return SimpleNamespace(operation=SimpleNamespace(get_asm=lambda **flags: text_of(name)))


def test_kernels_are_known_by_their_class(monkeypatch):
    given = []

    def synthesize(kernel, *arguments):
        given.extend(arguments)
        return SimpleNamespace(qkeModule=printing("quake/qaoa"))

    monkeypatch.setitem(sys.modules, "cudaq", SimpleNamespace(synthesize=synthesize))
    members = {"resolve_captured_arguments": lambda self: [0.5], "formal_arity": lambda self: 2}
    members |= {"arg_types": lambda self: [int, int], "process_argument": lambda self, x, to: to(x)}
    kernel = type("PyKernelDecorator", (), {"__module__": "cudaq.kernel", **members})()
    assert str(inquir.load(kernel, arguments=[4])) == str(inquir.load(text_of("quake/qaoa")))
    assert given == [4, None, 0.5]
    function = type("QJIT", (), {"__module__": "catalyst.jit", "mlir_module": None})()
    with pytest.raises(inquir.InputError, match="has not traced"):
        inquir.distribute(function)
    with pytest.raises(inquir.InputError, match="takes arguments"):
        inquir.load(function, arguments=[1])
