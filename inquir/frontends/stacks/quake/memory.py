"""The pointers, lists and structs of CUDA-Q's `cc` dialect.

Memory is addressed in bytes, with each number whole in its first cell. Only the program's own
arithmetic on sizes has to agree with ours, so structs have no padding.
"""

import re
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np
from xdsl.dialects.builtin import ArrayAttr, StringAttr
from xdsl.ir import Attribute, Operation

from inquir import limits
from inquir.frontends.classical.flow import Flow, Values
from inquir.frontends.stacks.fields import field, has
from inquir.frontends.stacks.interpreter import Handler, Interpreter, on_known, passed_on
from inquir.frontends.stacks.scalars import converted
from inquir.frontends.stacks.standard import Memory
from inquir.frontends.stacks.values import UNDEFINED, Unknown, is_numeric, known
from inquir.gates.angles import parameter

_DYNAMIC = -(2**31)
_NUMBER = re.compile(r"[if](\d+)")
_POINTER_SIZE = 8


@dataclass(frozen=True)
class Pointer:
    memory: Memory
    address: int = 0

    def plus(self, offset: int) -> "Pointer":
        return replace(self, address=self.address + offset)


@dataclass(frozen=True, eq=False)
class Span:
    """A list, as a pointer to its first element and a length."""

    start: Pointer
    length: Any
    element: str

    def items(self, flow: Flow) -> list[Any]:
        places = range(int(known(self.length, "the length of a list")))
        limits.BITS.enforce(len(places))
        step = size_of(self.element)
        return [_loaded(self.start.plus(n * step), self.element, flow) for n in places]


def span_of(items: Values, element: str, flow: Flow) -> Span:
    start = Pointer(Memory(flow, len(items) * size_of(element)))
    for index, item in enumerate(items):
        _store(start.plus(index * size_of(element)), element, item)
    return Span(start, np.asarray(len(items)), element)


class _FreeList(Memory):
    """A list of unknown length, with a parameter for each place up to the last that is read."""

    def __init__(self, name: str, step: int, run: Interpreter) -> None:
        super().__init__(run.circuit, limits.BITS.value)
        self._name, self._step, self._run, self._length = name, step, run, 0

    def blank(self, address: int) -> Any:
        index = address // self._step
        self._run.parameters += (f"{self._name}[{n}]" for n in range(self._length, index + 1))
        self._length = max(self._length, index + 1)
        return parameter(f"{self._name}[{index}]")


def free_list(name: str, element: str, run: Interpreter) -> Span:
    start = Pointer(_FreeList(name, size_of(element), run))
    return Span(start, Unknown(f"the length of the argument '{name}'"), element)


def inside(text: Attribute | str) -> str:
    """What a type has between its outer angle brackets."""
    return str(text).partition("<")[2][:-1]


@cache
def _members(text: str) -> tuple[str, ...] | None:
    """The types of a struct's fields; None for any other type."""
    if not text.startswith("!cc.struct<"):
        return None
    found, depth, start = list[str](), 0, text.index("{") + 1
    for mark in re.finditer(r"->|[<({\[,\])}>]", text[start:]):
        at, sign = text.index("{") + 1 + mark.start(), mark[0]
        if depth == 0 and sign in ",}":
            found, start = [*found, text[start:at].strip()], at + 1
            if sign == "}":
                break
        elif sign != "->":
            depth += (sign in "<({[") - (sign in ">)}]")
    return tuple(filter(None, found))


def _element_of(array: str) -> tuple[str, int]:
    element, _, count = inside(array).rpartition(" x ")
    return element, 0 if count == "?" else int(count)


@cache
def size_of(text: str) -> int:
    if (members := _members(text)) is not None:
        return sum(map(size_of, members))
    if text.startswith("!cc.array<"):
        element, count = _element_of(text)
        return count * size_of(element)
    if text.startswith("complex<"):
        return 2 * size_of(inside(text))
    number = _NUMBER.fullmatch(text)
    return -(-int(number[1]) // 8) if number else _POINTER_SIZE


def _parts(text: str) -> list[tuple[int, str]] | None:
    """The offset and type of each part of a struct or an array."""
    members = _members(text)
    if text.startswith("!cc.array<"):
        element, count = _element_of(text)
        limits.BITS.enforce(count)
        members = (element,) * count
    return None if members is None else [*zip(accumulate([0, *map(size_of, members)]), members)]


def _loaded(pointer: Pointer, text: str, flow: Flow) -> Any:
    if (parts := _parts(text)) is not None:
        return tuple(_loaded(pointer.plus(offset), part, flow) for offset, part in parts)
    value = pointer.memory.load(pointer.address)
    # A list of Booleans is written as `i1` and read as `i8`, or the other way round.
    is_small = text in ("i1", "i8") and is_numeric(value)
    return converted(flow.logic, value, "i8", text, signed=False) if is_small else value


def _store(pointer: Pointer, text: str, value: Any) -> None:
    if (parts := _parts(text)) is None:
        pointer.memory.store(pointer.address, value)
    for (offset, part), member in zip(parts or (), value if parts else ()):
        _store(pointer.plus(offset), part, member)


def _alloca(run: Interpreter, op: Operation, values: Values) -> Values:
    count = int(known(values[0], "the length of a list")) if values else 1
    return [Pointer(Memory(run.circuit, count * size_of(str(field(op, "elementType")))))]


def _indices(op: Operation, given: Values) -> list[int]:
    operands = (int(known(value, "an index")) for value in given)
    raw = field(op, "rawConstantIndices").get_values()
    return [next(operands) if index == _DYNAMIC else index for index in raw]


def _compute_pointer(run: Interpreter, op: Operation, values: Values) -> Values:
    pointer, text = values[0], inside(op.operands[0].type)
    if isinstance(pointer, Unknown):
        return [pointer]
    for index in _indices(op, values[1:]):
        if (members := _members(text)) is not None:
            pointer, text = pointer.plus(sum(map(size_of, members[:index]))), members[index]
        else:
            text = _element_of(text)[0] if text.startswith("!cc.array<") else text
            pointer = pointer.plus(index * size_of(text))
    return [pointer]


def _load(run: Interpreter, op: Operation, values: Values) -> Values:
    if isinstance(values[0], Unknown):
        return values
    return [_loaded(values[0], str(op.results[0].type), run.circuit)]


def _store_op(run: Interpreter, op: Operation, values: Values) -> Values:
    _store(known(values[1], "the place of a variable"), str(op.operands[0].type), values[0])
    return []


def _cast(run: Interpreter, op: Operation, values: Values) -> Values:
    if not is_numeric(values[0]):
        return values
    source, target = str(op.operands[0].type), str(op.results[0].type)
    return [converted(run.logic, values[0], source, target, signed=not has(op, "zint"))]


def _list(run: Interpreter, op: Operation, values: Values) -> Values:
    start, *length = values
    count = length[0] if length else np.asarray(_element_of(inside(op.operands[0].type))[1])
    return [Span(start, count, inside(op.results[0].type))]


def _part_of_list(part: str) -> Handler:
    return lambda run, op, v: v if isinstance(v[0], Unknown) else [getattr(v[0], part)]


def _constant(attribute: Any) -> Any:
    if isinstance(attribute, ArrayAttr):
        return tuple(map(_constant, attribute))
    if isinstance(attribute, StringAttr):
        return attribute.data
    is_truth = str(attribute.type) == "i1"
    return np.asarray(attribute.value.data, bool if is_truth else None)


def _as_list(items: Any, text: str, flow: Flow) -> Any:
    if not text.startswith("!cc.sequence<"):
        return items
    return span_of([_as_list(item, inside(text), flow) for item in items], inside(text), flow)


def _undefined(text: str) -> Any:
    parts = _parts(text)
    return UNDEFINED if parts is None else tuple(_undefined(part) for _, part in parts)


def _extract(run: Interpreter, op: Operation, values: Values) -> Values:
    value = values[0]
    for index in _indices(op, values[1:]):
        value = value if isinstance(value, Unknown) else value[index]
    return [value]


def _insert(run: Interpreter, op: Operation, values: Values) -> Values:
    def holding(whole: Any, index: int, *deeper: int) -> Any:
        part = holding(whole[index], *deeper) if deeper else values[1]
        return (*whole[:index], part, *whole[index + 1 :])

    return [holding(known(values[0], "a struct"), *field(op, "position").get_values())]


def _size(run: Interpreter, op: Operation, values: Values) -> Values:
    return [np.asarray(size_of(str(field(op, "inputType"))))]


def _copy(run: Interpreter, op: Operation, values: Values) -> Values:
    target, source, size = (known(value, "a copy of a list") for value in values[:3])
    for address in source.memory.written(source.address, int(size)):
        target.memory.store(target.address + address - source.address, source.memory.load(address))
    return []


RUNTIME: dict[str, Handler] = {
    "@malloc": lambda run, op, v: [Pointer(Memory(run.circuit, int(known(v[0], "a size"))))],
    "@free": passed_on,
    "@llvm.memcpy.p0.p0.i64": _copy,
}
"""The functions that a kernel may call without defining them."""

MEMORY: dict[str, Handler] = {
    "cc.alloca": on_known(_alloca),
    "cc.compute_ptr": on_known(_compute_pointer),
    "cc.load": _load,
    "cc.store": _store_op,
    "cc.cast": _cast,
    "cc.sizeof": _size,
    "cc.sequence_init": _list,
    "cc.sequence_data": _part_of_list("start"),
    "cc.sequence_size": _part_of_list("length"),
    "cc.const_array": lambda run, op, v: [_constant(field(op, "constantValues"))],
    "cc.string_literal": lambda run, op, v: [field(op, "stringLiteral").data],
    "cc.reify_span": lambda run, op, v: [_as_list(v[0], str(op.results[0].type), run.circuit)],
    "cc.undef": lambda run, op, v: [_undefined(str(op.results[0].type))],
    "cc.poison": lambda run, op, v: [_undefined(str(op.results[0].type))],
    "cc.extract_value": on_known(_extract),
    "cc.insert_value": _insert,
}
