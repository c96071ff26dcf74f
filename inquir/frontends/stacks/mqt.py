"""The operations of MQT Core. QC's qubits are references; QCO's are values, which gates pass on."""

import re
from functools import cached_property
from typing import Any

import numpy as np
from xdsl.dialects.builtin import StringAttr
from xdsl.ir import Operation

from inquir import limits
from inquir.dialects.functions import op_name
from inquir.dialects.locations import position_of
from inquir.errors import InputError, warn
from inquir.frontends import library
from inquir.frontends.classical import integers
from inquir.frontends.classical.flow import Cell, Values
from inquir.frontends.classical.operations import Store
from inquir.frontends.stacks import standard
from inquir.frontends.stacks.arithmetic import constant_array
from inquir.frontends.stacks.circuits import Circuit, Wires, qubits_of
from inquir.frontends.stacks.fields import field, has, segments, symbol_name
from inquir.frontends.stacks.gates import angles_of, matrix_steps
from inquir.frontends.stacks.interpreter import Handler, Interpreter, distinct, on_known, passed_on
from inquir.frontends.stacks.scalars import stored_whole
from inquir.frontends.stacks.standard import STANDARD, Memory
from inquir.frontends.stacks.values import (
    by_cases,
    is_counted,
    known,
    measured_bit,
    truth,
    whole_of,
)
from inquir.gates.modifiers import branch_cut_doubt, controlled, placed, powered
from inquir.gates.table import Step

_GATES = (
    *("id", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg", "rx", "ry", "rz", "p", "r"),
    *("u2", "u", "swap", "iswap", "dcx", "ecr", "rxx", "ryy", "rzx", "rzz", "rccx", "gphase"),
    *("xx_plus_yy", "xx_minus_yy"),
)


class _Bits(Memory):
    """A classical register."""

    name: str

    def blank(self, address: int) -> Any:
        return np.asarray(False)

    def load(self, address: Any) -> Any:
        value = super().load(address)
        return value.refuse() if isinstance(value, Store) else value

    @cached_property
    def cells(self) -> list[Cell]:
        return [self._cell(index) for index in range(self.size)]

    def final_bits(self) -> list[Any]:
        """What it outputs. Some bits may be output by the turns of a loop."""
        values = (cell.value for cell in self.cells)
        return [each if isinstance(each, Store) else truth(each, "a bit") for each in values]


def _name(op: Operation, default: str) -> str:
    return str(getattr(field(op, "mqt.register_name"), "data", default))


def _results(op: Operation, wires: Values) -> Values:
    return wires if op.results else []


def _gate(run: Interpreter, op: Operation, values: Values) -> Values:
    name, wires = op_name(op).partition(".")[2], [v for v in values if type(v) is Wires]
    if name == "unitary":
        steps = matrix_steps(
            run.circuit, constant_array(field(op, "matrix")), len(wires), op_name(op)
        )
    else:
        steps = library.steps_of(name, angles_of(values[len(wires) :], op_name(op)), len(wires))
    run.apply(placed(steps, qubits_of(wires)))
    return _results(op, wires)


def _control(run: Interpreter, op: Operation, values: Values) -> Values:
    controls, targets = segments(op, values)
    ones = [1] * len(controls)
    with run.circuit.modified(lambda steps: distinct(controlled(steps, qubits_of(controls), ones))):
        results = run.region(op.regions[0], targets)
    return _results(op, [*controls, *results])


def _power(run: Interpreter, op: Operation, values: Values) -> Values:
    exponent = float(known(values[0], "the exponent of a power"))
    is_power = any(op_name(inner).endswith((".inv", ".pow")) for inner in op.regions[0].walk())

    def raised(steps: list[Step]) -> list[Step]:
        if doubt := branch_cut_doubt(steps, exponent, "these gates", is_power=is_power):
            warn(doubt, position_of(op))
        return powered(steps, exponent, "these gates")

    with run.circuit.modified(raised) as guards:
        results = run.region(op.regions[0], values[1:])
    if len(guards) > 1:
        raise InputError("a power of gates that depend on a measurement is not supported")
    return results


def _measure(run: Interpreter, op: Operation, values: Values) -> Values:
    return [*values, run.measure(*values[0].qubits)][-len(op.results) :]


def _reset(run: Interpreter, op: Operation, values: Values) -> Values:
    run.circuit.reset(*values[0].qubits)
    return _results(op, values)


def _qubit(run: Interpreter, op: Operation, values: Values) -> Values:
    return [run.circuit.allocate(1, position_of(op), _name(op, "q"))]


def _static_qubit(run: Interpreter, op: Operation, values: Values) -> Values:
    assert isinstance(run, MqtInterpreter)
    index = field(op, "index").value.data
    missing = max(0, index + 1 - len(run.device.qubits))
    run.device = Wires(run.device.qubits + run.circuit.allocate(missing, position_of(op)).qubits)
    return [run.device.at(index)]


def _register(run: Interpreter, op: Operation, values: Values) -> Values:
    if "!qc" not in str(op.results[0].type):
        return standard.allocate(run, op, values)
    (size,) = standard.sizes_of(op, values)
    return [run.circuit.allocate(size, position_of(op), _name(op, "q"))]


def _load(run: Interpreter, op: Operation, values: Values) -> Values:
    return [values[0].at(values[1])] if type(values[0]) is Wires else standard.load(run, op, values)


def _bits(run: Interpreter, op: Operation, values: Values) -> Values:
    size = int(re.findall(r"\d+", str(op.results[0].type))[0])
    limits.BITS.enforce(size)
    register = _Bits(run.circuit, size)
    register.name = _name(op, "c")
    return [register]


def _load_bit(run: Interpreter, op: Operation, values: Values) -> Values:
    register, index = values
    if is_counted(index):
        return [measured_bit(run.logic, run.circuit.load_at(register.cells, index.data))]
    return on_known(lambda run, op, v: [v[0].load(v[1])])(run, op, values)


def _store_bit(run: Interpreter, op: Operation, values: Values) -> Values:
    bit, register, index = values
    if is_counted(index):
        run.circuit.store_at(register.cells, index.data, truth(bit, "a bit"))
    else:
        run.circuit.each_case([by_cases(index)], lambda place: register.store(place, bit))
    return []


def _contents(register: _Bits) -> list[Any]:
    return [truth(register.load(index), "a bit") for index in range(register.size)]


def _write(run: Interpreter, op: Operation, values: Values) -> Values:
    number, register = values
    for index, bit in enumerate(integers.digits(whole_of(number, "a number"), register.size)):
        register.store(index, measured_bit(run.logic, bit))
    return []


def _read(run: Interpreter, op: Operation, values: Values) -> Values:
    number = integers.unsigned(_contents(values[0]))
    return [stored_whole(run.logic, number, str(op.results[0].type))]


_OF_BOTH: dict[str, Handler] = {
    **dict.fromkeys((*_GATES, "unitary"), on_known(_gate)),
    "ctrl": _control,
    "inv": standard.adjoint,
    "pow": on_known(_power),
    "call": standard.call,
    "measure": _measure,
    "reset": _reset,
    "barrier": standard.barrier,
    "alloc": _qubit,
    "static": _static_qubit,
}


class MqtInterpreter(Interpreter):
    operations = {
        **STANDARD,
        **{f"{dialect}.{name}": do for dialect in ("qc", "qco") for name, do in _OF_BOTH.items()},
        **dict.fromkeys(("qc.dealloc", "qco.sink", "qtensor.dealloc"), passed_on),
        "qco.if": standard.branch,
        "qco.index_switch": standard.index_switch,
        "memref.alloc": _register,
        "memref.load": on_known(_load),
        "qtensor.alloc": _register,
        "qtensor.from_elements": lambda run, op, values: [Wires(qubits_of(values))],
        "qtensor.extract": on_known(lambda run, op, v: [v[0], v[0].at(v[1])]),
        "qtensor.insert": on_known(lambda run, op, v: [v[1].holding(v[2], v[0])]),
        "cbit.alloc": _bits,
        "cbit.load": _load_bit,
        "cbit.store": _store_bit,
        "cbit.read": _read,
        "cbit.write": _write,
    }
    device = Wires(())
    """The qubits that the program names by their place on a chip."""

    def circuits(self) -> list[Circuit]:
        entries = [f for f in self.functions if has(f, "mqt.entry_point")]
        entries = entries or [f for f in self.functions if symbol_name(f) == "main"]
        return [self._circuit_of(entry) for entry in entries]

    def _circuit_of(self, function: Operation) -> Circuit:
        """Reads a function. Returned registers keep their names, and other results go to `m`."""
        self.circuit = Circuit(self.budget, self.keeping, position_of(function))
        self.device = Wires(())
        self.circuit.undo_with_attempts(self, "device")
        inputs = enumerate(field(function, "arg_attrs") or ())
        names = (each.data.get("mqt.input_name", StringAttr(f"arg{n}")) for n, each in inputs)
        self.argument_names = [name.data for name in names]
        results = self.call(function, self.arguments_of(function))
        for register in (result for result in results if type(result) is _Bits):
            self.circuit.output_bits(register.name, register.final_bits())
        self.circuit.output_values("m", (result for result in results if type(result) is not _Bits))
        return self.circuit
