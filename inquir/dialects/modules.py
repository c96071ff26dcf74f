"""Finding circuits, programs and the machine in a module."""

from collections import Counter
from math import inf
from typing import TypeVar

from xdsl.dialects.builtin import DenseArrayBase, FloatAttr, StringAttr, i64
from xdsl.ir import Block, Operation
from xdsl.utils.exceptions import DiagnosticException

from inquir.dialects import circuit, inquir, remote
from inquir.dialects.attributes import DATA, MachineAttr
from inquir.dialects.common import UnitOp
from inquir.dialects.locations import position_of
from inquir.dialects.loops import RepeatLikeOp
from inquir.dialects.registry import DIALECTS
from inquir.dialects.verifier import InvalidOperation
from inquir.dialects.walking import children
from inquir.errors import InputError, MachineError, MisuseError
from inquir.machine.choice import Demand
from inquir.machine.model import Machine

MACHINE_KEY = "inquir.machine"
COST_KEY = "inquir.cost"
SAFETY_KEY = "inquir.safety"
APPROXIMATION_KEY = "inquir.approximation_error"
DROPPED_KEY = "inquir.dropped_rotations"
COORDINATES_KEY = "inquir.coordinates"
DISTANCE_KEY = "inquir.keeps_distance"
_Unit = TypeVar("_Unit", bound=UnitOp)
_KIND_NAMES: dict[type[UnitOp], str] = {
    UnitOp: "circuit or program",
    circuit.ProgramOp: "circuit",
    remote.ProgramOp: "half-compiled program",
    inquir.SystemOp: "distributed program",
}


def units(op: Operation, kind: type[_Unit]) -> list[_Unit]:
    """Every circuit or program of one level, however deep in other dialects' operations."""
    if isinstance(op, UnitOp):
        return [op] if isinstance(op, kind) else []
    return [unit for inner in children(op) for unit in units(inner, kind)]


def all_units(op: Operation) -> list[UnitOp]:
    return units(op, UnitOp)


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
        if names := [unit.sym_name.data for unit in found if unit.sym_name is not None]:
            cause += f"; choose a kernel by name (--kernel): {', '.join(names)}"
        raise InputError(cause, position_of(found[1]))
    return found[0]


def holds_counted_loops(op: Operation) -> bool:
    holders = (inner for inner in children(op) if inner.regions)
    return any(isinstance(each, RepeatLikeOp) or holds_counted_loops(each) for each in holders)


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


def forget_cost(op: Operation | None) -> None:
    """Removes the figures that a change to this unit has outdated."""
    while op is not None:
        op.attributes.pop(COST_KEY, None)
        op = op.parent_op()


def approximation_of(unit: UnitOp) -> float:
    """How far the unit says that it is from its circuit, in operator norm."""
    found = unit.attributes.get(APPROXIMATION_KEY)
    if found is not None and not (isinstance(found, FloatAttr) and 0 <= found.value.data < inf):
        raise InputError(f"'{APPROXIMATION_KEY}' must be a float from 0 up", position_of(unit))
    return 0 if found is None else found.value.data


def dropped_rotations(unit: UnitOp) -> tuple[int, ...]:
    """Which of its circuit's rotations the unit says that it lacks."""
    found = unit.attributes.get(DROPPED_KEY)
    if found is not None and not (isinstance(found, DenseArrayBase) and found.elt_type == i64):
        raise InputError(f"'{DROPPED_KEY}' must be an array<i64>", position_of(unit))
    return () if found is None else tuple(found.get_values())


def coordinates_of(unit: UnitOp) -> str:
    """The coordinates of its qubits and detectors, as a Stim circuit that has nothing else."""
    found = unit.attributes.get(COORDINATES_KEY)
    if found is not None and not isinstance(found, StringAttr):
        raise InputError(f"'{COORDINATES_KEY}' must be a string", position_of(unit))
    return "" if found is None else found.data


def demand_of(unit: UnitOp) -> Demand:
    """What a named topology has to hold."""
    if isinstance(unit, circuit.ProgramOp):
        return Demand(len(unit.qubits))
    if unit.width is not None:
        return Demand(unit.width.value.data)
    peaks = Counter[int]()
    for process in unit.processes if isinstance(unit, inquir.SystemOp) else ():
        peaks[process.node.value.data] += _most_initialised(process.block)
    if isinstance(unit, remote.ProgramOp):
        peaks.update(op.node.value.data for op in unit.block.ops if isinstance(op, remote.InitOp))
    return Demand(0, max(peaks.values(), default=0))


def _most_initialised(block: Block) -> int:
    held = peak = 0
    for op in block.ops:
        if type(op) is inquir.InitOp:
            held += 1
        elif type(op) is inquir.FreeOp and op.qubit.type == DATA:
            held -= 1
        peak = max(peak, held, *(held + _most_initialised(arm.block) for arm in op.regions))
    return peak


def _first_invalid(op: Operation) -> Operation | None:
    """xDSL does not say which operation it refuses, so each is verified again by itself."""
    for inner in op.walk(region_first=True):
        try:
            inner.verify(verify_nested_ops=False)
        except Exception:
            return inner
    return None


def verify_module(module: Operation) -> None:
    try:
        module.verify()
    except DiagnosticException as error:
        position = getattr(error, "position", None) or position_of(_first_invalid(module) or module)
        if isinstance(error, InvalidOperation) and error.misuse:
            misuse = MisuseError(str(error).strip(), position)
            misuse.kind = error.misuse
            raise misuse from error
        raise InputError(str(error).strip(), position) from error
    except Exception as error:  # the verifiers of some of xDSL's operations raise other kinds
        culprit = _first_invalid(module)
        if culprit is None or culprit.dialect_name() in DIALECTS:
            raise
        raise InputError(f"'{culprit.name}' is malformed: {error}", position_of(culprit)) from error
