"""The table of the standard dialects' calls, branches, loops and memory.

It also has the handlers that several stacks use for operations of their own.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import numpy as np
from xdsl.ir import Operation, Region

from inquir.dialects.functions import op_name
from inquir.dialects.loops import MOST_TURNS
from inquir.errors import InputError, LimitError
from inquir.frontends.classical.counters import Linear
from inquir.frontends.classical.flow import Cell, Flow, Join, Values
from inquir.frontends.classical.loops import CountedTurn
from inquir.frontends.library import BARRIER
from inquir.frontends.stacks.arithmetic import shape_of
from inquir.frontends.stacks.circuits import qubits_of
from inquir.frontends.stacks.fields import field, has
from inquir.frontends.stacks.interpreter import Handler, Interpreter, on_known, passed_on
from inquir.frontends.stacks.scalars import dtype_of, element_type
from inquir.frontends.stacks.values import (
    UNDEFINED,
    chosen,
    is_counted,
    is_numeric,
    known,
    of_whole,
    truth,
    whole_of,
)
from inquir.gates.modifiers import inverted

_MEASURING = (".measure", ".mx", ".my", ".mz")


class Memory:
    """An array of variables, each of which gets its cell when it is first written."""

    def __init__(self, flow: Flow, size: int) -> None:
        self._flow, self.size, self._cells = flow, size, dict[int, Cell]()
        self._born = flow.age

    def load(self, address: Any) -> Any:
        number = self._checked(address)
        return self._cells[number].value if number in self._cells else self.blank(number)

    def blank(self, address: int) -> Any:
        return UNDEFINED

    def store(self, address: Any, value: Any) -> None:
        self._flow.write(self._cell(self._checked(address)), value)

    def _cell(self, number: int) -> Cell:
        if number not in self._cells:
            self._cells[number] = Cell(self.blank(number), born=self._born)
        return self._cells[number]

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


def allocate(run: Interpreter, op: Operation, values: Values) -> Values:
    shape = sizes_of(op, values)
    return [_MemRef(Memory(run.circuit, prod(shape)), shape)]


def load(run: Interpreter, op: Operation, values: Values) -> Values:
    return [values[0].memory.load(values[0].address(values[1:]))]


def store(run: Interpreter, op: Operation, values: Values) -> Values:
    value, array, *indices = values
    array.memory.store(array.address(indices), value)
    return []


def branch(run: Interpreter, op: Operation, values: Values) -> Values:
    """Reads a two-way branch. Operands after the condition are the arguments of each arm."""
    then, otherwise = (partial(run.region, region, values[1:]) for region in op.regions)
    return run.circuit.either(truth(values[0], "the condition of a branch"), then, otherwise)


def switch(
    run: Interpreter, values: Values, cases: Sequence[tuple[int, Region]], default: Region
) -> Values:
    selector, given = whole_of(values[0], "the condition of a branch"), values[1:]
    arms = [([number], partial(run.region, region, given)) for number, region in cases]
    return run.circuit.switch(selector, arms, partial(run.region, default, given))


def index_switch(run: Interpreter, op: Operation, values: Values) -> Values:
    default, *regions = op.regions
    return switch(run, values, [*zip(field(op, "cases").get_values(), regions)], default)


def _case(run: Interpreter, op: Operation, values: Values) -> Values:
    return switch(run, values, list(enumerate(op.regions[:-1])), op.regions[-1])


def _for(run: Interpreter, op: Operation, values: Values) -> Values:
    start, end, *others = values
    # A loop over a tile of an outer one has bounds that move, but always as many turns.
    if is_counted(start) and is_counted(end) and isinstance(length := end.data - start.data, int):
        return on_known(partial(_counted, offset=start.data), slice(3))(
            run, op, [0, length, *others]
        )
    return on_known(_counted, slice(3))(run, op, values)


def _counted(run: Interpreter, op: Operation, values: Values, offset: Linear = 0) -> Values:
    start, end, step = (int(known(value, "the bound of a loop")) for value in values[:3])
    if step == 0 or (step < 0 and not run.counts_down):
        raise InputError(f"a loop's step must be positive, not {step}")
    if has(op, "unsignedCmp") and (min(start, end) < 0 or offset != 0):
        raise InputError("the bounds of this loop must be signed")
    if (count := -((start - end) // step)) > MOST_TURNS:
        raise InputError(f"a loop takes at most 10^18 turns, not {count:,}")
    dtype = dtype_of(element_type(op.operands[0].type))

    def turn(counter: Linear, carried: Values, end: Join) -> Values:
        return run.region(op.regions[0], [of_whole(run.logic, offset + counter, dtype), *carried])

    return counted_loop(run, op, range(start, end, step), turn, values[3:])


def counted_loop(
    run: Interpreter, op: Operation, numbers: range, turn: CountedTurn, values: Values
) -> Values:
    """Keeps or unrolls a loop. If it is too long to unroll, the error says why it was not kept."""
    try:
        return run.circuit.counted_loop(op, numbers, turn, values)
    except LimitError as error:
        if (obstacle := run.keeping.obstacles.get((op, True))) is None:
            raise
        cause = f"{obstacle.message}, so the loop must be unrolled: {error.message}"
        raise LimitError(cause, obstacle.position) from None


def _while(run: Interpreter, op: Operation, values: Values, *, passes_on: bool = True) -> Values:
    # MLIR writes `do ... while` with all of the work in the test.
    measures = any(op_name(inner).endswith(_MEASURING) for inner in op.regions[0].walk())
    return while_loop(run, op, values, tests_last=measures, passes_on=passes_on)


def while_loop(
    run: Interpreter, op: Operation, values: Values, *, tests_last: bool, passes_on: bool = True
) -> Values:
    """Reads a loop whose first region is its test, and whose second is its body.

    With `tests_last`, the test is part of each turn, and not also in front of the loop. With
    `passes_on`, it yields the values for the body after its condition.
    """

    def test(given: Values, end: Join) -> Values:
        condition, *passed = run.region(op.regions[0], given)
        given = passed if passes_on else given
        run.circuit.leave_unless(truth(condition, "the condition of a loop"), end, given)
        return given

    def body(given: Values, end: Join) -> Values:
        return run.region(op.regions[1], given)

    if tests_last:
        return run.circuit.while_loop(op, no_test, lambda v, end: body(test(v, end), end), values)
    return run.circuit.while_loop(op, test, body, values)


def no_test(given: Values, end: Join) -> Values:
    """What stands in front of a turn of a loop that tests at the end."""
    return given


def call(run: Interpreter, op: Operation, values: Values) -> Values:
    return run.call(run.callee(op), values)


def adjoint(run: Interpreter, op: Operation, values: Values) -> Values:
    with run.circuit.modified(inverted, backwards=True):
        return run.region(op.regions[0], values)


def barrier(run: Interpreter, op: Operation, values: Values) -> Values:
    if not run.circuit.is_modified:
        run.circuit.apply([(BARRIER, qubits_of(values))])
    return passed_on(run, op, values)


def _select(run: Interpreter, op: Operation, values: Values) -> Values:
    if all(map(is_numeric, values)):
        return run.compute(op, values)
    return [chosen(run.logic, truth(values[0], "a choice of qubits"), values[1], values[2])]


def _assert(run: Interpreter, op: Operation, values: Values) -> Values:
    if isinstance(values[0], np.ndarray) and not values[0] and run.circuit.guard == 1:
        raise InputError(f"an assertion fails: {field(op, 'msg').data}")
    return []


STANDARD: dict[str, Handler] = {
    "func.call": call,
    "scf.if": branch,
    "scf.index_switch": index_switch,
    "stablehlo.case": _case,
    "scf.for": _for,
    "scf.while": _while,
    "stablehlo.if": branch,
    "stablehlo.while": partial(_while, passes_on=False),
    "scf.execute_region": lambda run, op, values: run.region(op.regions[0]),
    "arith.select": _select,
    "cf.assert": _assert,
    "memref.alloc": allocate,
    "memref.alloca": allocate,
    "memref.load": on_known(load),
    "memref.store": on_known(store, slice(1, None)),
    "memref.dealloc": passed_on,
}
