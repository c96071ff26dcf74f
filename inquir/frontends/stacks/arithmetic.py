"""Works out the arithmetic of the standard dialects, and of the StableHLO that JAX writes."""

import math
import operator
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from xdsl.dialects.builtin import ArrayAttr, DenseIntOrFPElementsAttr, ShapedType, TensorType
from xdsl.ir import Attribute, Operation

from inquir.frontends.builder import Bit, CircuitBuilder
from inquir.frontends.stacks.fields import field, op_name
from inquir.frontends.stacks.values import (
    Unknown,
    Word,
    elements,
    elementwise,
    gathered,
    is_known,
    known,
    lifted,
    measured_bit,
    unknown_from,
)
from inquir.gates.angles import FUNCTIONS, Angle, Formula, applied

STANDARD_DIALECTS = ("arith", "math", "complex", "tensor", "stablehlo")
_MOST_ELEMENTS = 1 << 20


def _element_type(value_type: Attribute) -> str:
    return str(value_type.get_element_type() if isinstance(value_type, TensorType) else value_type)


def _width(text: str) -> int:
    """Of an integer type; 0 for any other."""
    found = re.fullmatch(r"[su]?i(\d+)", "i64" if text == "index" else text)
    return int(found[1]) if found else 0


def _dtype(text: str) -> Any:
    if text.startswith("complex"):
        return complex
    if text in ("f16", "f32", "f64"):
        return np.dtype(f"float{text[1:]}")
    size = next(size for size in (1, 8, 16, 32, 64) if 0 < _width(text) <= size)
    return bool if size == 1 else np.dtype(f"{'uint' if text[0] == 'u' else 'int'}{size}")


def _read_as(value: Any, text: str, *, signed: bool) -> Any:
    """MLIR's integers have no sign of their own: each operation says how it reads them."""
    if not (width := _width(text)):
        return value
    spare = np.uint64(64 - width)
    high = np.asarray(value).astype(np.int64).astype(np.uint64) << spare
    return high.astype(np.int64) >> np.int64(spare) if signed else high >> spare


def _stored_as(value: Any, text: str) -> Any:
    """An integer is cut to its width."""
    if _width(text):
        value = _read_as(value, text, signed=True)
    return np.asarray(value).astype(_dtype(text))


def converted(
    value: Any, source: str, target: str, builder: CircuitBuilder, *, signed: bool
) -> Any:
    def convert(number: Any) -> Any:
        if isinstance(number, Formula):
            return number if target.startswith("f") else known(number, "a whole number")
        return _stored_as(_read_as(number, source, signed=signed), target)

    return elementwise(convert, [value], builder)


def constant_array(value: Any) -> Any:
    if isinstance(value, ArrayAttr):
        return np.asarray(complex(*(part.value.data for part in value)))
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
    axes, shape = list(field(op, "broadcast_dimensions").get_values()), shape_of(op)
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


def shape_of(op: Operation) -> tuple[int, ...]:
    result = op.results[0].type
    return tuple(result.get_shape()) if isinstance(result, ShapedType) else ()


_RELATIONS = {
    "eq": np.equal,
    "ne": np.not_equal,
    "lt": np.less,
    "le": np.less_equal,
    "gt": np.greater,
    "ge": np.greater_equal,
}
_PREDICATES = {
    "cmpi": ("eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"),
    "cmpf": (
        *("false", "oeq", "ogt", "oge", "olt", "ole", "one", "ord"),
        *("ueq", "ugt", "uge", "ult", "ule", "une", "uno", "true"),
    ),
}


def _relation(op: Operation, name: str) -> str:
    if name in _PREDICATES:
        return str(_PREDICATES[name][field(op, "predicate").value.data])
    return str(field(op, "comparison_direction")).rstrip(">")[-2:].lower()


def _compare_floats(relation: str, a: Any, b: Any) -> Any:
    """The first letter says whether it holds for a NaN (unordered) or not (ordered)."""
    holds = _RELATIONS[relation[1:]](a, b) if relation[1:] in _RELATIONS else None
    unordered = np.isnan(a) | np.isnan(b)
    ordered = relation in ("ord", "true") if holds is None else holds
    return np.where(unordered, relation[0] in "ut", ordered)


_SAME = (
    *("convert", "index_cast", "index_castui", "sitofp", "uitofp", "fptosi", "fptoui"),
    *("extui", "extsi", "extf", "truncf", "trunci"),
)
_UNSIGNED = (
    "index_castui",
    "uitofp",
    "extui",
    "divui",
    "remui",
    "shrui",
    "maxui",
    "minui",
    "ctpop",
)
_ELEMENTWISE: dict[str, Callable[..., Any]] = {
    **dict.fromkeys(_SAME, np.asarray),
    **dict.fromkeys(("add", "addi", "addf"), np.add),
    **dict.fromkeys(("subtract", "subi", "subf", "sub"), np.subtract),
    **dict.fromkeys(("multiply", "muli", "mulf", "mul"), np.multiply),
    **dict.fromkeys(("divide", "divsi", "divui", "divf", "div"), _divide),
    **dict.fromkeys(("remainder", "remsi", "remui", "remf"), np.fmod),
    **dict.fromkeys(("negate", "negf", "neg"), np.negative),
    **dict.fromkeys(("and", "andi"), np.bitwise_and),
    **dict.fromkeys(("or", "ori"), np.bitwise_or),
    **dict.fromkeys(("xor", "xori"), np.bitwise_xor),
    **dict.fromkeys(("abs", "absi", "absf"), np.abs),
    **dict.fromkeys(("power", "powf", "fpowi", "ipowi"), np.power),
    **dict.fromkeys(("maximum", "maxsi", "maxui", "maximumf"), np.maximum),
    **dict.fromkeys(("minimum", "minsi", "minui", "minimumf"), np.minimum),
    **dict.fromkeys(("shift_left", "shli"), np.left_shift),
    **dict.fromkeys(("shift_right_arithmetic", "shrsi", "shrui"), np.right_shift),
    **{name: getattr(np, name) for name in ("sign", "sqrt", "exp", "log", "floor", "ceil")},
    **{name: getattr(np, name) for name in ("tan", "tanh", "sin", "cos", "log2", "copysign")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan")},
    "sine": np.sin,
    "cosine": np.cos,
    "exponential": np.exp,
    "create": lambda real, imaginary: real + 1j * imaginary,
    "re": np.real,
    "im": np.imag,
    "ctpop": np.vectorize(lambda number: int(number).bit_count()),
    "floordivsi": np.floor_divide,
    "atan2": np.arctan2,
    "not": np.invert,
    "select": np.where,
    "shift_right_logical": _shift_right,
    "ceildivsi": lambda a, b: -(-a // b),
}
_ON_FORMULAS: dict[Callable[..., Any], Callable[..., Angle]] = {
    np.asarray: lambda angle: angle,
    np.add: operator.add,
    np.subtract: operator.sub,
    np.multiply: operator.mul,
    _divide: operator.truediv,
    np.negative: operator.neg,
    np.power: partial(applied, "**"),
    **{_ELEMENTWISE[name]: partial(applied, name) for name in FUNCTIONS},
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
    "constant": lambda op: constant_array(field(op, "value")),
    "reduce": _reduce,
}


def computed(op: Operation, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """The result of a classical operation; `Unknown` if it is not one that we can work out."""
    dialect, _, name = op_name(op).partition(".")
    try:
        if any(isinstance(value, Unknown) for value in values):
            return _traced(op, name, values, builder)
        if dialect in STANDARD_DIALECTS and len(op.results) == 1:
            with np.errstate(divide="raise", invalid="ignore", over="ignore"):
                return _result(op, name, values, builder)
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, StopIteration):
        pass
    return unknown_from(values, f"'{dialect}.{name}'")


def _result(op: Operation, name: str, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    shape, dtype = shape_of(op), _dtype(_element_type(op.results[0].type))
    # Broadcasting known numbers takes no memory, however many shots it is for.
    costs_memory = name != "broadcast_in_dim" or not is_known(values[0])
    sizes = [math.prod(shape), *(np.size(value) for value in values)]
    if costs_memory and max(sizes) > _MOST_ELEMENTS:
        raise ValueError

    def typed(result: Any) -> Any:
        return np.asarray(result).astype(dtype, copy=False)

    if name in _ELEMENTWISE or name in ("compare", *_PREDICATES):
        return elementwise(partial(_free_or, _on_elements(op, name), name, dtype), values, builder)
    if name in _MOVING and not all(map(is_known, values)):
        function, holders = _MOVING[name]
        held = range(len(values))[holders]
        if all(n in held or is_known(value) for n, value in enumerate(values)):
            arrays = (elements(value) if n in held else value for n, value in enumerate(values))
            return gathered(function(op, *arrays).reshape(shape))
    whole = _WHOLE[name]
    return lifted(lambda *arrays: typed(whole(op, *arrays)).reshape(shape), values, builder)


def _free_or(on_numbers: Callable[..., Any], name: str, dtype: Any, *parts: Any) -> Any:
    if not any(isinstance(part, Formula) for part in parts):
        return on_numbers(*parts)
    if dtype is complex or np.dtype(dtype).kind != "f":
        raise TypeError
    if name == "select":
        return np.where(*parts)
    angles = (part if isinstance(part, Formula) else float(part) for part in parts)
    result = _ON_FORMULAS[_ELEMENTWISE[name]](*angles)
    return result if isinstance(result, Formula) else np.asarray(result, dtype)


def _on_elements(op: Operation, name: str) -> Callable[..., Any]:
    types = [_element_type(value.type) for value in (*op.operands, *op.results)]
    relation = "" if name in _ELEMENTWISE else _relation(op, name)
    function = partial(_compare_floats, relation) if name == "cmpf" else _ELEMENTWISE.get(name)
    function = function or _RELATIONS[relation[-2:]]
    if op_name(op).startswith("stablehlo."):
        return lambda *parts: np.asarray(function(*parts)).astype(_dtype(types[-1]), copy=False)
    read = partial(_read_as, signed=name not in _UNSIGNED and not relation.startswith("u"))
    return lambda *parts: _stored_as(function(*map(read, parts, types)), types[-1])


def _is_word_equal(bits: Any, number: Any, width: int, builder: CircuitBuilder) -> Bit:
    wanted = int(number) % (1 << width)
    equal: Bit = not wanted >> len(bits)
    for place, bit in enumerate(bits):
        equal = builder.combine("&", equal, bit if wanted >> place & 1 else builder.negate(bit))
    return equal


def _traced(op: Operation, name: str, values: Sequence[Any], builder: CircuitBuilder) -> Any:
    """What an unknown result depends on.

    Catalyst's loop over shots puts all measurements in a table, a column each, masks it for
    postselection and slices out the columns that the user asked for. Those steps are followed.
    """
    result = unknown_from(values, "")
    if isinstance(values[0], Word) and name == "extui":
        return values[0]
    is_test = name == "cmpi" and isinstance(values[0], Word) and is_known(values[1])
    if is_test and (relation := _relation(op, name)) in ("eq", "ne"):
        width = _width(str(op.operands[0].type))
        equal = _is_word_equal(values[0].sources, values[1], width, builder)
        return measured_bit(equal if relation == "eq" else builder.negate(equal))
    if name == "and" and any(is_known(value) and _is_broadcast_zero(value) for value in values):
        return Unknown(result.origin)
    if name == "concatenate":
        last = len(shape_of(op)) - 1
        if field(op, "dimension").value.data == last and shape_of(op)[last] == len(values):
            return Unknown(
                result.origin, result.sources, (*(unknown_from([v], "") for v in values),)
            )
    if name == "slice" and values[0].columns:
        return unknown_from(values[0].columns[_slices(op)[-1]], result.origin)
    return result


def _is_broadcast_zero(array: Any) -> bool:
    return not array[tuple(slice(None if stride else 1) for stride in array.strides)].any()
