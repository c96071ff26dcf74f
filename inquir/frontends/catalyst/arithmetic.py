"""Works out the classical operations of a Catalyst program."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from xdsl.dialects.builtin import DenseIntOrFPElementsAttr, ShapedType
from xdsl.ir import Attribute, Operation

from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.catalyst.values import (
    Unknown,
    elements,
    elementwise,
    gathered,
    is_known,
    lifted,
    sources_of,
    unknown_from,
)

_MOST_ELEMENTS = 1 << 20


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


def _slices(op: Operation) -> tuple[slice, ...]:
    bounds = (field(op, key).get_values() for key in ("start_indices", "limit_indices", "strides"))
    return tuple(map(slice, *bounds))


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


def _scatter(op: Operation, array: Any, index: Any, update: Any) -> Any:
    """Only what `array.at[index].set(update)` becomes."""
    block = op.regions[0].block
    if not (
        list(next(iter(block.ops)).operands) == [block.args[1]]
        and len(block.ops) == 1
        and "operand_dims = [0]" in str(field(op, "scatter_dimension_numbers"))
        and update.shape == array.shape[1:]
    ):
        raise ValueError
    changed = array.copy()
    if 0 <= (row := index.item()) < len(array):
        changed[row, ...] = update
    return changed


def _reduce(op: Operation, array: Any, start: Any) -> Any:
    step, _ = op.regions[0].block.ops
    function: Any = _ELEMENTWISE[op_name(step).partition(".")[2]]
    return function.reduce(array, _axes(op, "dimensions"), initial=start.item())


def _axes(op: Operation, key: str) -> tuple[int, ...]:
    return tuple(field(op, key).get_values())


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


_SAME = ("convert", "index_cast", "sitofp", "fptosi", "extui", "extf", "truncf")
_ELEMENTWISE: dict[str, Callable[..., Any]] = {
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
}
# Operations that only move elements about, and which of their operands hold the elements.
_MOVING: dict[str, tuple[Callable[..., Any], slice]] = {
    "reshape": (lambda op, array: array, slice(1)),
    "extract": (lambda op, array, *index: array[(*map(int, index), ...)], slice(1)),
    "slice": (lambda op, array: array[_slices(op)], slice(1)),
    "reverse": (lambda op, array: np.flip(array, _axes(op, "dimensions")), slice(1)),
    "transpose": (lambda op, array: array.transpose(_axes(op, "permutation")), slice(1)),
    "dynamic_slice": (_dynamic_slice, slice(1)),
    "broadcast_in_dim": (_broadcast, slice(1)),
    "scatter": (_scatter, slice(0, 3, 2)),
    "from_elements": (lambda op, *parts: np.stack(parts), slice(None)),
    "concatenate": (
        lambda op, *arrays: np.concatenate(arrays, field(op, "dimension").value.data),
        slice(None),
    ),
}
_WHOLE: dict[str, Callable[..., Any]] = {
    **{name: function for name, (function, _) in _MOVING.items()},
    "constant": _constant,
    "reduce": _reduce,
}


def computed(op: Operation, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """The result of a classical operation; `Unknown` if it is not one that we can work out."""
    dialect, _, name = op_name(op).partition(".")
    try:
        if any(isinstance(value, Unknown) for value in values):
            return _traced(op, name, values)
        if dialect in ("arith", "math", "stablehlo", "tensor") and len(op.results) == 1:
            with np.errstate(divide="raise", invalid="ignore", over="ignore"):
                return _result(op, name, values, builder)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        pass
    return unknown_from(values, f"'{dialect}.{name}'")


def _result(op: Operation, name: str, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    shape, dtype = _shape(op), _dtype(op.results[0].type)
    # Broadcasting known numbers takes no memory, however many shots it is for.
    costs_memory = name != "broadcast_in_dim" or not is_known(values[0])
    sizes = [math.prod(shape), *(np.size(value) for value in values)]
    if costs_memory and max(sizes) > _MOST_ELEMENTS:
        raise ValueError

    def typed(result: Any) -> Any:
        return np.asarray(result).astype(dtype, copy=False)

    if name in ("compare", "cmpi"):
        return elementwise(lambda a, b: typed(_compare(op, a, b)), values, builder)
    if name in _ELEMENTWISE:
        return elementwise(lambda *parts: typed(_ELEMENTWISE[name](*parts)), values, builder)
    if name in _MOVING and sources_of(values):
        function, holders = _MOVING[name]
        held = range(len(values))[holders]
        if all(n in held or is_known(value) for n, value in enumerate(values)):
            arrays = (elements(value) if n in held else value for n, value in enumerate(values))
            return gathered(function(op, *arrays).reshape(shape))
    whole = _WHOLE[name]
    return lifted(lambda *arrays: typed(whole(op, *arrays)).reshape(shape), values, builder)


def _traced(op: Operation, name: str, values: Sequence[Any]) -> Unknown:
    """What an unknown result depends on.

    Catalyst's loop over shots puts all measurements in a table, a column each, masks it for
    postselection and slices out the columns that the user asked for. Those steps are followed.
    """
    result = unknown_from(values, "")
    if name == "and" and any(is_known(value) and _is_broadcast_zero(value) for value in values):
        return Unknown(result.origin)
    if name == "concatenate":
        last = len(_shape(op)) - 1
        if field(op, "dimension").value.data == last and _shape(op)[last] == len(values):
            return Unknown(
                result.origin, result.sources, (*(unknown_from([v], "") for v in values),)
            )
    if name == "slice" and values[0].columns:
        return unknown_from(values[0].columns[_slices(op)[-1]], result.origin)
    return result


def _is_broadcast_zero(array: Any) -> bool:
    return not array[tuple(slice(None if stride else 1) for stride in array.strides)].any()
