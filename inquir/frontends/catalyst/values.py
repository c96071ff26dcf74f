"""The classical values of a Catalyst program, as far as they are known at compile time."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from xdsl.dialects.builtin import DenseIntOrFPElementsAttr, ShapedType
from xdsl.ir import Attribute, Operation

from inquir.frontends.builder import Bit, CircuitBuilder

_MOST_BITS = 12
_MOST_ELEMENTS = 1 << 20


class Unknown(NamedTuple):
    """A value that only running the program would give. It is an error only if a gate needs it."""

    origin: str


class Measured(NamedTuple):
    """A value for each setting of some measured bits."""

    bits: tuple[Bit, ...]
    table: dict[tuple[int, ...], Any]


def measured_bit(bit: Bit) -> Any:
    if isinstance(bit, bool):
        return np.asarray(bit)
    return Measured((bit,), {(0,): np.asarray(False), (1,): np.asarray(True)})


def lifted(function: Callable[..., Any], values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """The function's value, for each setting of the measured bits that its arguments depend on."""
    if unknown := next((value for value in values if isinstance(value, Unknown)), None):
        return unknown
    bits = tuple(
        {bit: None for value in values if isinstance(value, Measured) for bit in value.bits}
    )
    if not bits:
        return function(*values)
    if len(bits) > _MOST_BITS:
        return Unknown(f"arithmetic on more than {_MOST_BITS} measured bits")
    table = {}
    for setting in product((0, 1), repeat=len(bits)):
        chosen = dict(zip(bits, setting))
        table[setting] = function(
            *(
                v.table[tuple(map(chosen.__getitem__, v.bits))] if isinstance(v, Measured) else v
                for v in values
            )
        )
    first = next(iter(table.values()))
    if first.dtype == bool and first.shape == ():
        return measured_bit(_as_bit(bits, [bool(value) for value in table.values()], builder))
    return Measured(bits, table)


def _as_bit(bits: Sequence[Bit], truths: list[bool], builder: CircuitBuilder) -> Bit:
    if len(set(truths)) == 1:
        return truths[0]
    low, high = truths[: len(truths) // 2], truths[len(truths) // 2 :]
    change = _as_bit(bits[1:], [a != b for a, b in zip(low, high)], builder)
    return builder.combine(
        "^", _as_bit(bits[1:], low, builder), builder.combine("&", bits[0], change)
    )


def op_name(op: Operation) -> str:
    return str(getattr(getattr(op, "op_name", None), "data", op.name))


def field(op: Operation, name: str) -> Any:
    """Catalyst's Python prints fields as attributes, and its command line as properties."""
    return op.properties.get(name, op.attributes.get(name))


def _dtype(value_type: Attribute) -> Any:
    text = str(
        value_type.get_element_type() if hasattr(value_type, "get_element_type") else value_type
    )
    if text.startswith("complex"):
        return complex
    if found := re.fullmatch(r"(f|ui|i)(16|32|64)|(ui|i)(8)", text):
        kind, size = (group for group in found.groups() if group)
        return np.dtype({"f": "float", "ui": "uint", "i": "int"}[kind] + size)
    return {"i1": bool, "index": np.int64}[text]


def _constant(op: Operation) -> Any:
    value = field(op, "value")
    if not isinstance(value, DenseIntOrFPElementsAttr):
        return np.asarray(value.value.data)
    return np.asarray([complex(*v) if isinstance(v, tuple) else v for v in value.get_values()])


def _divide(a: Any, b: Any) -> Any:
    return a / b if a.dtype.kind in "fc" else (a - np.fmod(a, b)) // b


def _shift_right(a: Any, b: Any) -> Any:
    unsigned = np.dtype(f"uint{8 * a.dtype.itemsize}")
    return a.astype(unsigned) >> b.astype(unsigned)


def _slice(op: Operation, array: Any) -> Any:
    bounds = (field(op, key).get_values() for key in ("start_indices", "limit_indices", "strides"))
    return array[tuple(map(slice, *bounds))]


def _dynamic_slice(op: Operation, array: Any, *starts: Any) -> Any:
    sizes = field(op, "slice_sizes").get_values()
    clamped = (
        min(max(int(at), 0), whole - size) for at, whole, size in zip(starts, array.shape, sizes)
    )
    return array[tuple(slice(at, at + size) for at, size in zip(clamped, sizes))]


def _broadcast(op: Operation, array: Any) -> Any:
    axes, shape = list(field(op, "broadcast_dimensions").get_values()), _shape(op)
    sizes = dict(zip(axes, array.shape))
    spread = array.transpose(np.argsort(axes)).reshape([sizes.get(n, 1) for n in range(len(shape))])
    return np.broadcast_to(spread, shape)


def _shape(op: Operation) -> tuple[int, ...]:
    result = op.results[0].type
    return tuple(result.get_shape()) if isinstance(result, ShapedType) else ()


_RELATIONS = {
    "EQ": np.equal,
    "NE": np.not_equal,
    "LT": np.less,
    "LE": np.less_equal,
    "GT": np.greater,
    "GE": np.greater_equal,
}


def _compare(op: Operation, a: Any, b: Any) -> Any:
    if (predicate := field(op, "predicate")) is not None:
        return list(_RELATIONS.values())[predicate.value.data](a, b)
    return _RELATIONS[str(field(op, "comparison_direction")).rstrip(">")[-2:]](a, b)


_SAME = ("convert", "reshape", "index_cast", "sitofp", "fptosi", "extui", "extf", "truncf")
_PLAIN: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(_SAME, lambda value: value),
    **dict.fromkeys(("add", "addi", "addf"), np.add),
    **dict.fromkeys(("subtract", "subi", "subf"), np.subtract),
    **dict.fromkeys(("multiply", "muli", "mulf"), np.multiply),
    **dict.fromkeys(("divide", "divsi", "divf"), _divide),
    **dict.fromkeys(("remainder", "remsi"), np.fmod),
    **dict.fromkeys(("negate", "negf"), np.negative),
    **dict.fromkeys(("and", "andi"), np.bitwise_and),
    **dict.fromkeys(("or", "ori"), np.bitwise_or),
    **dict.fromkeys(("xor", "xori"), np.bitwise_xor),
    **{
        name: getattr(np, name) for name in ("abs", "sign", "sqrt", "log", "floor", "ceil", "power")
    },
    **{name: getattr(np, name) for name in ("maximum", "minimum", "tan", "tanh", "sin", "cos")},
    "sine": np.sin,
    "cosine": np.cos,
    "exponential": np.exp,
    "atan2": np.arctan2,
    "not": np.invert,
    "select": np.where,
    "shift_left": np.left_shift,
    "shift_right_logical": _shift_right,
    "shift_right_arithmetic": np.right_shift,
    "ceildivsi": lambda a, b: -(-a // b),
    "from_elements": lambda *elements: np.array(elements),
    "extract": lambda array, *index: array[tuple(map(int, index))],
}
_WITH_FIELDS: dict[str, Callable[..., Any]] = {
    "constant": _constant,
    "compare": _compare,
    "cmpi": _compare,
    "slice": _slice,
    "dynamic_slice": _dynamic_slice,
    "broadcast_in_dim": _broadcast,
    "concatenate": lambda op, *arrays: np.concatenate(arrays, field(op, "dimension").value.data),
}


def computed(op: Operation, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """The result of a classical operation; `Unknown` if it is not one that we can work out."""
    dialect, _, name = op_name(op).partition(".")
    unknown = Unknown(f"'{dialect}.{name}'")
    known = dialect in ("arith", "math", "stablehlo", "tensor") and name in _PLAIN | _WITH_FIELDS
    if not known or len(op.results) != 1 or math.prod(_shape(op)) > _MOST_ELEMENTS:
        return unknown

    def function(*arrays: Any) -> Any:
        result = _PLAIN[name](*arrays) if name in _PLAIN else _WITH_FIELDS[name](op, *arrays)
        return np.asarray(result).astype(_dtype(op.results[0].type)).reshape(_shape(op))

    try:
        with np.errstate(divide="raise", invalid="ignore", over="ignore"):
            return lifted(function, values, builder)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return unknown
