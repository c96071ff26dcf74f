"""The free parameters of circuits and programs."""

from collections.abc import Iterable, Mapping

from xdsl.dialects.builtin import ArrayAttr, StringAttr
from xdsl.ir import Operation

from inquir.dialects.attributes import GateAttr, gate_attr
from inquir.dialects.locations import position_of
from inquir.dialects.loops import RepeatLikeOp
from inquir.dialects.modules import all_units
from inquir.dialects.walking import children
from inquir.errors import InputError
from inquir.gates.angles import in_order, parameters_of
from inquir.gates.table import Gate

PARAMETERS_KEY = "inquir.parameters"
"""The attribute that lists a unit's parameters in order, even those that no gate uses."""


def declare_parameters(unit: Operation, names: Iterable[str]) -> None:
    unit.attributes.pop(PARAMETERS_KEY, None)
    if listed := [StringAttr(name) for name in names]:
        unit.attributes[PARAMETERS_KEY] = ArrayAttr(listed)


def declared_parameters(unit: Operation) -> list[str]:
    found = unit.attributes.get(PARAMETERS_KEY, ArrayAttr([]))
    if isinstance(found, ArrayAttr) and all(isinstance(name, StringAttr) for name in found):
        names = [name.data for name in found]
        if len(set(names)) == len(names):
            return names
    raise InputError(f"'{PARAMETERS_KEY}' must be a list of distinct names", position_of(unit))


class FreeGates:
    """The gates with free angles in a module, a circuit or a program."""

    def __init__(self, op: Operation) -> None:
        self._units, self._gates = all_units(op), dict[Operation, Gate]()
        self._counters: dict[Operation, frozenset[str]] = {}
        """The counters around each gate in a loop. They hide parameters of the same name."""
        for unit in self._units:
            self._find(unit, frozenset())

    def _find(self, holder: Operation, counters: frozenset[str]) -> None:
        for op in children(holder):
            if type(found := op.properties.get("gate")) is GateAttr:
                if found.data.angles and found.data.is_free:
                    self._gates[op] = found.data
                    if counters:
                        self._counters[op] = counters
            elif op.regions:
                counter = op.counter if isinstance(op, RepeatLikeOp) else None
                self._find(op, counters if counter is None else counters | {counter.data})

    @property
    def parameters(self) -> list[str]:
        declared = list(map(declared_parameters, self._units))
        outside = (gate for op, gate in self._gates.items() if op not in self._counters)
        used = parameters_of(angle for gate in outside for angle in gate.angles)
        for op, counters in self._counters.items():
            used |= parameters_of(self._gates[op].angles) - counters
        if len(declared) == 1:
            return declared[0] + in_order(used.difference(declared[0]))
        return in_order(used.union(*declared))

    def bind(self, values: Mapping[str, float]) -> None:
        """Gives the parameters these values, in place."""
        for op, gate in self._gates.items():
            given, counters = values, self._counters.get(op)
            if counters and not counters.isdisjoint(given):
                given = {name: value for name, value in values.items() if name not in counters}
            try:
                op.properties["gate"] = gate_attr(gate.bound(given))
            except InputError as error:
                raise InputError(error.message, position_of(op)) from None
        for unit in self._units:
            declare_parameters(unit, (n for n in declared_parameters(unit) if n not in values))
