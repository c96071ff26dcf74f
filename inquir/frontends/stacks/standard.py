"""The table of the standard dialects' calls, branches, loops and memory."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import numpy as np
from xdsl.ir import Operation, Region

from inquir.errors import InputError
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.stacks.arithmetic import shape_of
from inquir.frontends.stacks.choices import UNDEFINED, chosen
from inquir.frontends.stacks.evaluator import Evaluator, Handler, Values, on_known, passed_on
from inquir.frontends.stacks.fields import field
from inquir.frontends.stacks.jumps import Path, repeated, tested
from inquir.frontends.stacks.values import is_numeric, known, lifted, truth


class Memory:
    """Numbered cells. One that is written under a condition keeps its old value otherwise."""

    def __init__(self, builder: CircuitBuilder, size: int) -> None:
        self._builder, self.size = builder, size
        self._lives_if, self._cells = builder.condition, dict[int, Any]()

    def load(self, address: Any) -> Any:
        number = self._checked(address)
        return self._cells[number] if number in self._cells else self.blank(number)

    def blank(self, address: int) -> Any:
        return UNDEFINED

    def store(self, address: Any, value: Any) -> None:
        condition = True if self._builder.condition is self._lives_if else self._builder.condition
        old = self.load(address)
        self._cells[int(address)] = chosen(condition, value, old, self._builder)

    def written(self, start: int, size: int) -> list[int]:
        return [address for address in self._cells if start <= address < start + size]

    def _checked(self, address: Any) -> int:
        number = int(known(address, "an index"))
        if not 0 <= number < self.size:
            raise InputError("an index is outside its array")
        return number


@dataclass(frozen=True)
class _MemRef:
    memory: Memory
    shape: tuple[int, ...]

    def address(self, indices: Values) -> int:
        numbers = tuple(int(known(index, "an index")) for index in indices)
        if not all(0 <= number < size for number, size in zip(numbers, self.shape, strict=True)):
            raise InputError("an index is outside its array")
        return int(np.ravel_multi_index(numbers, self.shape)) if numbers else 0


def sizes_of(op: Operation, values: Values) -> tuple[int, ...]:
    """The shape of the result, with the sizes that are given as operands filled in."""
    given = (int(known(value, "the size of an array")) for value in values)
    return tuple(next(given) if size < 0 else size for size in shape_of(op))


def allocate(run: Evaluator, op: Operation, values: Values) -> Values:
    shape = sizes_of(op, values)
    return [_MemRef(Memory(run.builder, prod(shape)), shape)]


def load(run: Evaluator, op: Operation, values: Values) -> Values:
    return [values[0].memory.load(values[0].address(values[1:]))]


def store(run: Evaluator, op: Operation, values: Values) -> Values:
    value, array, *indices = values
    array.memory.store(array.address(indices), value)
    return []


def branch(run: Evaluator, op: Operation, values: Values) -> Values:
    """Further operands are the arguments of each side."""
    then, otherwise = (partial(run.region, region, values[1:]) for region in op.regions)
    return run.either(truth(values[0], "the condition of a branch"), then, otherwise)


def switch(
    run: Evaluator, values: Values, cases: Sequence[tuple[int, Region]], default: Region
) -> Values:
    if not cases:
        return run.region(default, values[1:])
    (number, region), *others = cases
    is_case = lifted(lambda selector: np.asarray(selector == number), values[:1], run.builder)
    return run.either(
        truth(is_case, "the condition of a branch"),
        partial(run.region, region, values[1:]),
        partial(switch, run, values, others, default),
    )


def index_switch(run: Evaluator, op: Operation, values: Values) -> Values:
    default, *regions = op.regions
    return switch(run, values, [*zip(field(op, "cases").get_values(), regions)], default)


def _case(run: Evaluator, op: Operation, values: Values) -> Values:
    return switch(run, values, list(enumerate(op.regions[:-1])), op.regions[-1])


def _for(run: Evaluator, op: Operation, values: Values) -> Values:
    turns = range(*(int(known(value, "the bound of a loop")) for value in values[:3]))
    outer, carried = run.turns, values[3:]
    run.turns *= max(1, len(turns))
    run.spend(len(turns))
    for turn in turns:
        carried = run.region(op.regions[0], [np.asarray(turn), *carried])
    run.turns = outer
    return carried


def _while(run: Evaluator, op: Operation, values: Values) -> Values:
    def turn(path: Path, left: list[Path]) -> Path | None:
        if (going := tested(run, op.regions[0], path, left)) is None:
            return None
        with run.only_if(going.guard):
            return Path(going.guard, run.region(op.regions[1], going.values))

    return repeated(run, values, turn)


def call(run: Evaluator, op: Operation, values: Values) -> Values:
    return run.call(run.callee(op), values)


def _select(run: Evaluator, op: Operation, values: Values) -> Values:
    if all(map(is_numeric, values)):
        return run.compute(op, values)
    return [chosen(truth(values[0], "a choice of qubits"), values[1], values[2], run.builder)]


def _assert(run: Evaluator, op: Operation, values: Values) -> Values:
    if isinstance(values[0], np.ndarray) and not values[0] and run.builder.condition is True:
        raise InputError(f"an assertion fails: {field(op, 'msg').data}")
    return []


STANDARD: dict[str, Handler] = {
    "func.call": call,
    "scf.if": branch,
    "scf.index_switch": index_switch,
    "stablehlo.case": _case,
    "scf.for": on_known(_for, slice(3)),
    "scf.while": _while,
    "scf.execute_region": lambda run, op, values: run.region(op.regions[0]),
    "arith.select": _select,
    "cf.assert": _assert,
    "memref.alloc": allocate,
    "memref.alloca": allocate,
    "memref.load": on_known(load),
    "memref.store": on_known(store, slice(1, None)),
    "memref.dealloc": passed_on,
}
