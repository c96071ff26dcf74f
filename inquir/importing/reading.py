"""Reads the circuit that is imported, and what our own exports say besides their gates."""

import json
import re
import sys
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

from xdsl.dialects.builtin import ArrayAttr, FloatAttr, ModuleOp, StringAttr, f64

from inquir import limits
from inquir.dialects import circuit
from inquir.dialects.modules import APPROXIMATION_KEY, only_unit
from inquir.dialects.parameters import declare_parameters, declared_parameters
from inquir.dialects.reading import FlatUnit, read_unit
from inquir.errors import InputError, Position
from inquir.files import Source, with_plain_spaces
from inquir.flat import instructions as ins
from inquir.flat.counters import with_counters
from inquir.flat.instructions import Instruction
from inquir.frontends.loading import detect_format, read_source
from inquir.frontends.qasm.reader import read_qasm
from inquir.gates.angles import parameter
from inquir.importing.operations import Importer
from inquir.support.registers import Register

_QUOTED = r'("(?:[^"\\\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*")'
_PLACE = re.compile(rf"//\s*{_QUOTED}\s+(starts|ends|is\sheld)\s+in\s+(\w+\[[0-9]{{1,9}}\])\s*")
_RENAMED = re.compile(rf"^(?:bit\[[0-9]+\]|input float\[64\]) (\w+); +// {_QUOTED}", re.MULTILINE)
_ERROR = re.compile(r"^// approximation error: ([0-9](?:\.[0-9]+)?(?:e-[0-9]+)?)\s*$", re.MULTILINE)


@dataclass
class Reading:
    """The imported circuit as its reader gave it, on wires."""

    module: ModuleOp
    starts: dict[str, Any] = field(default_factory=dict)
    ends: dict[str, Any] = field(default_factory=dict)
    """The wire of each qubit of the original circuit, by name or number, if the input says."""

    @cached_property
    def unit(self) -> FlatUnit:
        return read_unit(only_unit(self.module, circuit.ProgramOp))

    @cached_property
    def wires(self) -> list[ins.Declare]:
        """A wire's number is its place in this list."""
        return [step for step in self.unit.code if type(step) is ins.Declare]


def qubit_names(unit: FlatUnit) -> dict[int, str]:
    return {step.qubits[0]: step.slot for step in unit.code if type(step) is ins.Declare}


def read(given: Any, pairs: Collection[str] = (), libraries: Sequence[Source] = ()) -> Reading:
    """`pairs` names the gates that make a pair, and `libraries` define other operations."""
    if isinstance(given, Source):
        return _read_text(given, pairs, libraries)
    if not ("qiskit" in sys.modules and isinstance(given, sys.modules["qiskit"].QuantumCircuit)):
        kinds = "a path, OpenQASM text or a Qiskit QuantumCircuit"
        raise InputError(f"expected {kinds}, not {type(given).__name__}")
    if libraries:
        raise InputError("operations are for OpenQASM; in Qiskit, give each its `definition`")
    from inquir.importing.qiskit_reading import read_qiskit

    stated = given.metadata or {}
    return Reading(read_qiskit(given, pairs), stated.get("starts", {}), stated.get("ends", {}))


def _read_text(source: Source, pairs: Collection[str], libraries: Sequence[Source]) -> Reading:
    format_name = detect_format(source)
    if not (format_name.startswith("qasm") and with_plain_spaces(source.text).strip()):
        read_source(source)  # it refuses an empty file, and may have more to say of another
        cause = f"only OpenQASM and Qiskit circuits are imported, and this is {format_name}"
        raise InputError(cause, Position(source.name))
    places: dict[str, dict[str, Any]] = {"starts": {}, "ends": {}}
    holds: dict[int, dict[str, str]] = {}
    for found in _PLACE.finditer(source.text):
        if found[2] in places:
            places[found[2]][json.loads(found[1], strict=False)] = found[3]
        else:  # a run of these comments belongs to the loop that starts where it ends
            held = holds[found.end()] = holds.pop(found.start(), {})
            held[json.loads(found[1], strict=False)] = found[3]
    importer = partial(Importer, pairs=pairs, libraries=libraries, holds=holds)
    try:
        module = read_qasm(source, {"qasm2": 2, "qasm3": 3}.get(format_name), interpreter=importer)
    except RecursionError:
        raise limits.NESTING.error(Position(source.name)) from None
    reading = Reading(module, places["starts"], places["ends"])
    if names := {a: json.loads(b, strict=False) for a, b in _RENAMED.findall(source.text)}:
        rename(reading.unit, names if reading.starts else {})
    if error := _ERROR.search(source.text):
        reading.unit.op.attributes[APPROXIMATION_KEY] = FloatAttr(float(error[1]), f64)
    return reading


def rename(unit: FlatUnit, names: dict[str, str]) -> None:
    """Gives registers, single bits and parameters the original's names."""
    declared = declared_parameters(unit.op)
    declare_parameters(unit.op, [names.get(name, name) for name in declared])
    declare_registers(unit, (Register(names.get(r, r), n) for r, n in unit.op.declared_registers))
    values = {name: parameter(names[name]) for name in declared if name in names}

    def renamed(step: Instruction) -> Instruction:
        if step.parts:
            return step.changed(parts=list(map(renamed, step.parts)))
        if type(step) is ins.Output:
            register, bracket, index = step.slot.rpartition("[")
            slot = names.get(register, register) + bracket + index
            return step.changed(slot=names.get(step.slot, slot))
        return with_counters(step, values)  # it replaces parameters as it does counters

    unit.code = list(map(renamed, unit.code))


def declare_registers(unit: FlatUnit, registers: Iterable[Register]) -> None:
    listed = [StringAttr(str(register)) for register in registers]
    unit.op.registers = ArrayAttr(listed) if listed else None
