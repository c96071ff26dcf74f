"""Works out the arithmetic of the standard dialects, and of the StableHLO that JAX writes."""

import math
import re
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
from xdsl.dialects.builtin import ArrayAttr, DenseIntOrFPElementsAttr, ShapedType
from xdsl.ir import Operation

from inquir.dialects.functions import op_name
from inquir.frontends.classical.logic import Logic
from inquir.frontends.stacks.fields import field, has
from inquir.frontends.stacks.scalars import (
    CANNOT_COMPUTE,
    Scalar,
    dtype_of,
    element_type,
    is_scalar_operation,
    stored_whole,
)
from inquir.frontends.stacks.values import Unknown, elements, gathered, is_known, unknown_from

STANDARD_DIALECTS = ("arith", "math", "complex", "tensor", "stablehlo", "chlo")
_MOST_ELEMENTS = 1 << 20


def constant_array(value: Any) -> Any:
    if isinstance(value, ArrayAttr):
        return np.asarray(complex(*(part.value.data for part in value)))
    if not isinstance(value, DenseIntOrFPElementsAttr):
        return np.asarray(value.value.data)
    return np.asarray([complex(*v) if isinstance(v, tuple) else v for v in value.get_values()])


def shape_of(op: Operation) -> tuple[int, ...]:
    result = op.results[0].type
    return tuple(result.get_shape()) if isinstance(result, ShapedType) else ()


def _axes(op: Operation, key: str) -> tuple[int, ...]:
    return tuple(field(op, key).get_values())


def _listed(op: Operation, key: str) -> dict[str, list[int]]:
    """The lists of axes in an attribute such as `#stablehlo.gather<offset_dims = [1], ...>`."""
    parts = re.findall(r"(\w+) = \[?([\d, ]*\d)", str(field(op, key)))
    return {name: [int(number) for number in numbers.split(",")] for name, numbers in parts}


# Operations that only move elements about.


def _slices(op: Operation) -> tuple[slice, ...]:
    return tuple(
        map(slice, *(_axes(op, key) for key in ("start_indices", "limit_indices", "strides")))
    )


def _window(array: Any, starts: Sequence[Any], sizes: Sequence[int]) -> tuple[slice, ...]:
    """The slices of a window, which is pushed back inside the array if it sticks out."""
    clamped = (min(max(int(at), 0), n - size) for at, n, size in zip(starts, array.shape, sizes))
    return tuple(slice(at, at + size) for at, size in zip(clamped, sizes))


def _update(op: Operation, array: Any, update: Any, *starts: Any) -> Any:
    changed = array.copy()
    changed[_window(array, starts, update.shape)] = update
    return changed


def _broadcast(op: Operation, array: Any) -> Any:
    axes, shape = _axes(op, "broadcast_dimensions"), shape_of(op)
    sizes = dict(zip(axes, array.shape))
    spread = array.transpose(np.argsort(axes)).reshape([sizes.get(n, 1) for n in range(len(shape))])
    return np.broadcast_to(spread, shape)


def _padded(
    array: Any, filler: Any, low: Sequence[int], high: Sequence[int], gaps: Sequence[int]
) -> Any:
    for axis, (before, after, gap) in enumerate(zip(low, high, gaps)):
        places = before + np.arange(array.shape[axis]) * (gap + 1)
        size = before + after + max(0, array.shape[axis] * (gap + 1) - gap)
        inside, rows = (places >= 0) & (places < size), np.moveaxis(array, axis, 0)
        wider = np.broadcast_to(filler, (size, *rows.shape[1:])).copy()
        wider[places[inside]] = rows[inside]
        array = np.moveaxis(wider, 0, axis)
    return array


def _pad(op: Operation, array: Any, filler: Any) -> Any:
    keys = ("edge_padding_low", "edge_padding_high", "interior_padding")
    return _padded(array, filler, *(_axes(op, key) for key in keys))


def _gather(op: Operation, array: Any, indices: Any) -> Any:
    """What indexing with an array becomes: a window of the array for each row of indices."""
    numbers, sizes = _listed(op, "dimension_numbers"), _axes(op, "slice_sizes")
    if "operand_batching_dims" in numbers:
        raise ValueError
    (row_axis,), offsets = numbers.get("index_vector_dim", [0]), numbers.get("offset_dims", [])
    rows = indices[..., None] if row_axis == indices.ndim else np.moveaxis(indices, row_axis, -1)
    kept = [
        n for axis, n in enumerate(sizes) if axis not in numbers.get("collapsed_slice_dims", ())
    ]
    windows = []
    for row in rows.reshape(-1, rows.shape[-1]):
        starts = dict(zip(numbers["start_index_map"], row))
        windows.append(array[_window(array, [starts.get(n, 0) for n in range(array.ndim)], sizes)])
    stacked = np.stack(windows).reshape((*rows.shape[:-1], *kept))
    return np.moveaxis(stacked, range(rows.ndim - 1, stacked.ndim), offsets)


def _scatter(op: Operation, array: Any, index: Any, update: Any) -> Any:
    """Computes a scatter, but only the kind that `array.at[index].set(update)` becomes."""
    block = op.regions[0].block
    if not (
        len(block.ops) == 1
        and [list(inner.operands) for inner in block.ops] == [[block.args[1]]]
        and "operand_dims = [0]" in str(field(op, "scatter_dimension_numbers"))
        and update.shape == array.shape[1:]
    ):
        raise ValueError
    changed = array.copy()
    if 0 <= (row := index.item()) < len(array):
        changed[row, ...] = update
    return changed


MOVING: dict[str, tuple[Callable[..., Any], slice]] = {
    "reshape": (lambda op, array: array, slice(1)),
    "extract": (lambda op, array, *index: array[(*map(int, index), ...)], slice(1)),
    "slice": (lambda op, array: array[_slices(op)], slice(1)),
    "reverse": (lambda op, array: np.flip(array, _axes(op, "dimensions")), slice(1)),
    "transpose": (lambda op, array: array.transpose(_axes(op, "permutation")), slice(1)),
    "dynamic_slice": (lambda op, a, *at: a[_window(a, at, _axes(op, "slice_sizes"))], slice(1)),
    "dynamic_update_slice": (_update, slice(2)),
    "broadcast_in_dim": (_broadcast, slice(1)),
    "pad": (_pad, slice(2)),
    "gather": (_gather, slice(1)),
    "scatter": (_scatter, slice(0, 3, 2)),
    "from_elements": (lambda op, *parts: np.stack(parts), slice(None)),
    "concatenate": (
        lambda op, *arrays: np.concatenate(arrays, field(op, "dimension").value.data),
        slice(None),
    ),
}
"""Each slice picks the operands that hold elements. The others are indices, and must be known."""


# Operations that make new elements.


def _constant(op: Operation, logic: Logic) -> Any:
    text, numbers = element_type(op.results[0].type), constant_array(field(op, "value"))
    if dtype_of(text) is object:
        return stored_whole(logic, numbers.item(), text)
    return numbers.astype(dtype_of(text), copy=False).reshape(shape_of(op))


def _iota(op: Operation, logic: Logic) -> Any:
    counts = np.indices(shape_of(op))[field(op, "iota_dimension").value.data]
    return counts.astype(dtype_of(element_type(op.results[0].type)))


def _folded(op: Operation, logic: Logic, start: Any, parts: Sequence[Any]) -> Any:
    """Reduces the values with the one operation in the region."""
    step, _ = op.regions[0].block.ops
    spread = gathered(np.broadcast_to(elements(start), shape_of(op)))
    return reduce(Scalar.of(step, logic), parts, spread)


def _along_first_axis(array: Any) -> list[Any]:
    return [
        gathered(array[n, ...]) if array.dtype == object else array[n] for n in range(len(array))
    ]


def _reduce(op: Operation, logic: Logic, array: Any, start: Any) -> Any:
    axes = _axes(op, "dimensions")
    rows = np.moveaxis(array, axes, range(len(axes))).reshape((-1, *shape_of(op)))
    return _folded(op, logic, start, _along_first_axis(rows))


def _reduce_window(op: Operation, logic: Logic, array: Any, start: Any) -> Any:
    """Reduces windows with a stride of 1, which is what a running sum or product becomes."""
    keys = ("window_strides", "base_dilations", "window_dilations")
    if any(set(_axes(op, key)) != {1} for key in keys if has(op, key)):
        raise ValueError
    edges = constant_array(field(op, "padding")) if has(op, "padding") else 0
    low, high = np.resize(edges, (array.ndim, 2)).T
    padded = _padded(elements(array), elements(start), low, high, [0] * array.ndim)
    corners = product(*map(range, _axes(op, "window_dimensions")))
    windows = [gathered(padded[_window(padded, corner, shape_of(op))]) for corner in corners]
    return _folded(op, logic, start, windows)


def _dot(op: Operation, logic: Logic, left: Any, right: Any) -> Any:
    numbers, text = _listed(op, "dot_dimension_numbers"), element_type(op.results[0].type)
    if "lhs_batching_dimensions" in numbers:
        raise ValueError
    first, second = (numbers.get(f"{side}_contracting_dimensions", []) for side in ("lhs", "rhs"))
    if is_known(left) and is_known(right):
        return np.tensordot(left, right, (first, second)).astype(dtype_of(text))
    times, plus = (Scalar(logic, name, [text] * 3, is_hlo=True) for name in ("multiply", "add"))
    left, right = (np.moveaxis(x, a, range(len(a))) for x, a in ((left, first), (right, second)))
    rows = left.reshape((-1, *left.shape[len(first) :], *[1] * (right.ndim - len(second))))
    columns = right.reshape((-1, *right.shape[len(second) :]))
    return reduce(
        plus, [times(*x) for x in zip(_along_first_axis(rows), _along_first_axis(columns))]
    )


_MAKING: dict[str, Callable[..., Any]] = {
    "constant": _constant,
    "iota": _iota,
    "reduce": _reduce,
    "reduce_window": _reduce_window,
    "dot_general": _dot,
}


def computed(op: Operation, values: Sequence[Any], logic: Logic) -> Any:
    """The result of a classical operation; `Unknown` if it is not one that we can work out."""
    dialect, _, name = op_name(op).partition(".")
    try:
        if any(isinstance(value, Unknown) for value in values):
            return _traced(op, name, values)
        if dialect in STANDARD_DIALECTS and len(op.results) == 1:
            return _result(op, name, values, logic)
    except ArithmeticError:
        return unknown_from(values, f"an '{dialect}.{name}' that gives no finite number")
    except CANNOT_COMPUTE:
        pass
    return unknown_from(values, f"'{dialect}.{name}'")


def _result(op: Operation, name: str, values: Sequence[Any], logic: Logic) -> Any:
    # Broadcasting known numbers takes no memory, however many shots it is for.
    shape, costs_memory = shape_of(op), name != "broadcast_in_dim" or not is_known(values[0])
    if costs_memory and max([math.prod(shape), *map(np.size, values)]) > _MOST_ELEMENTS:
        raise ValueError
    if is_scalar_operation(name):
        return Scalar.of(op, logic)(*values)
    if name not in MOVING:
        return _MAKING[name](op, logic, *values)
    function, holders = MOVING[name]
    if all(map(is_known, values)):
        dtype = dtype_of(element_type(op.results[0].type))
        return np.asarray(function(op, *values)).astype(dtype, copy=False).reshape(shape)
    arrays = list(values)
    arrays[holders] = [elements(value) for value in values[holders]]
    return gathered(function(op, *arrays).reshape(shape))


def _traced(op: Operation, name: str, values: Sequence[Any]) -> Any:
    """What an unknown result depends on.

    Catalyst's loop over shots puts all measurements in a table, a column each, masks it for
    postselection and slices out the columns that the user asked for. Those steps are followed.
    """
    result = unknown_from(values, "")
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
