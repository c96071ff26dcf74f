"""Finding circuits, programs and the machine in a module."""

from collections.abc import Iterator
from typing import TypeVar

from xdsl.dialects.builtin import ModuleOp
from xdsl.ir import Operation
from xdsl.utils.exceptions import DiagnosticException

from inquir.dialects import circuit, inquir, remote
from inquir.dialects.attributes import DATA, MachineAttr
from inquir.dialects.building import position_of, walk
from inquir.dialects.common import UnitOp
from inquir.errors import InputError, MachineError
from inquir.machine.model import Machine

MACHINE_KEY = "inquir.machine"
COST_KEY = "inquir.cost"
SAFETY_KEY = "inquir.safety"
_Unit = TypeVar("_Unit", bound=UnitOp)
_KIND_NAMES: dict[type[UnitOp], str] = {
    circuit.ProgramOp: "circuit",
    remote.ProgramOp: "half-compiled program",
    inquir.SystemOp: "distributed program",
}


def units(op: Operation, kind: type[_Unit]) -> list[_Unit]:
    """Every circuit or program of one level, however deep in other dialects' operations."""
    return [unit for unit in _all_units(op) if isinstance(unit, kind)]


def all_units(op: Operation) -> list[UnitOp]:
    return list(_all_units(op))


def _all_units(op: Operation) -> Iterator[UnitOp]:
    if isinstance(op, UnitOp):
        yield op
        return
    for region in op.regions:
        for block in region.blocks:
            for inner in block.ops:
                yield from _all_units(inner)


def some_units(module: Operation, kind: type[_Unit]) -> list[_Unit]:
    found, wanted = units(module, kind), _KIND_NAMES[kind]
    if found:
        return found
    others = all_units(module)
    if not others:
        raise InputError(f"the input holds no {wanted}", position_of(module))
    hint = "; distribute it first (--distribute)" if kind is inquir.SystemOp else ""
    cause = f"expected a {wanted}, but the input is a {_KIND_NAMES[type(others[0])]}{hint}"
    raise InputError(cause, position_of(others[0]))


def only_unit(module: Operation, kind: type[_Unit]) -> _Unit:
    found = some_units(module, kind)
    if len(found) > 1:
        cause = f"expected one {_KIND_NAMES[kind]}, but the input holds {len(found)}"
        raise InputError(cause, position_of(found[1]))
    return found[0]


def find_machine(op: Operation | None) -> Machine | None:
    """The machine of the nearest operation around this one that names one."""
    while op is not None:
        if (found := op.attributes.get(MACHINE_KEY)) is not None:
            if not isinstance(found, MachineAttr):
                raise MachineError(f"'{MACHINE_KEY}' must be a #inquir.machine", position_of(op))
            return found.data
        op = op.parent_op()
    return None


def machine_of(op: Operation) -> Machine:
    machine = find_machine(op)
    if machine is None:
        cause = "the input names no machine; give one (--topology, or the pass set-machine)"
        raise MachineError(cause, position_of(op))
    return machine


def declared_width(unit: UnitOp) -> int:
    """The number of qubits that a named topology has to hold."""
    if isinstance(unit, circuit.ProgramOp):
        return len(unit.qubits)
    if unit.width is not None:
        return unit.width.value.data
    bodies = (
        [p.block for p in unit.processes] if isinstance(unit, inquir.SystemOp) else [unit.block]
    )
    width = 0
    for body in bodies:
        held = peak = 0
        for op in walk(body):
            if isinstance(op, inquir.InitOp | remote.InitOp):
                held += 1
            elif isinstance(op, inquir.FreeOp) and op.qubit.type == DATA:
                held -= 1
            peak = max(peak, held)
        width += peak
    return width


def verify_module(module: ModuleOp) -> None:
    try:
        module.verify()
    except DiagnosticException as error:
        position = getattr(error, "position", None) or position_of(module)
        raise InputError(str(error).strip(), position) from error
