"""The free parameters of circuits and programs."""

from collections.abc import Iterable, Iterator, Mapping

from xdsl.dialects.builtin import ArrayAttr, ModuleOp, StringAttr
from xdsl.ir import Block, Operation

from inquir.dialects.attributes import GateAttr, gate_attr
from inquir.dialects.building import copied, position_of, walk
from inquir.dialects.common import UnitOp
from inquir.dialects.modules import all_units
from inquir.errors import InputError
from inquir.gates.angles import in_order, parameters_of

PARAMETERS_KEY = "inquir.parameters"
"""Lists them in order, with those that no gate uses, or uses any longer."""


def declare_parameters(unit: UnitOp, names: Iterable[str]) -> None:
    unit.attributes.pop(PARAMETERS_KEY, None)
    if listed := [StringAttr(name) for name in names]:
        unit.attributes[PARAMETERS_KEY] = ArrayAttr(listed)


def declared_parameters(unit: UnitOp) -> list[str]:
    found = unit.attributes.get(PARAMETERS_KEY, ArrayAttr([]))
    if isinstance(found, ArrayAttr) and all(isinstance(name, StringAttr) for name in found):
        names = [name.data for name in found]
        if len(set(names)) == len(names):
            return names
    raise InputError(f"'{PARAMETERS_KEY}' must be a list of distinct names", position_of(unit))


def _free_gates(block: Block) -> Iterator[tuple[Operation, GateAttr]]:
    for op in walk(block):
        if type(found := op.properties.get("gate")) is GateAttr:
            if found.data.angles and found.data.is_free:
                yield op, found
        else:
            for inner in (inner for region in op.regions for inner in region.blocks):
                yield from _free_gates(inner)


def unit_parameters(unit: UnitOp) -> list[str]:
    declared = declared_parameters(unit)
    used = parameters_of(a for _, found in _free_gates(unit.block) for a in found.data.angles)
    return declared + in_order(used.difference(declared))


def module_parameters(module: ModuleOp) -> list[str]:
    lists = list(map(unit_parameters, all_units(module)))
    return lists[0] if len(lists) == 1 else in_order(set().union(*lists))


def with_values(module: ModuleOp, values: Mapping[str, float]) -> ModuleOp:
    """A copy, in which these parameters are no longer free."""
    is_ours = all(isinstance(op, UnitOp) for op in walk(module.body.block))
    module = copied(module) if is_ours else module.clone()
    for unit in all_units(module):
        for op, found in _free_gates(unit.block):
            try:
                op.properties["gate"] = gate_attr(found.data.bound(values))
            except InputError as error:
                raise InputError(error.message, position_of(op)) from None
        declare_parameters(unit, (name for name in declared_parameters(unit) if name not in values))
    return module
