"""The operations of the standard dialects and of StableHLO that work on one element at a time.

NumPy computes them on known arrays. Its function also stands for the operation in the tables that
hand a measured number, a counter or a formula to the evaluator. Any operation that is not in those
is done once for each value that its operands can have.
"""

import operator
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np
from xdsl.dialects.builtin import TensorType
from xdsl.ir import Attribute, Operation

from inquir.dialects.functions import op_name
from inquir.frontends.classical import integers
from inquir.frontends.classical.cases import mapped
from inquir.frontends.classical.counters import (
    Counted,
    Linear,
    refuse_counters,
    require_fit,
    within,
)
from inquir.frontends.classical.integers import Whole
from inquir.frontends.classical.logic import Logic
from inquir.frontends.classical.operators import ON_COUNTERS, ON_REALS, on_counters, on_wholes
from inquir.frontends.stacks.fields import field
from inquir.frontends.stacks.values import (
    Unknown,
    by_cases,
    chosen,
    elementwise,
    is_counted,
    is_known,
    is_whole,
    of_cases,
    of_whole,
    truth,
    unknown_from,
    whole_of,
)
from inquir.gates.angles import FUNCTIONS, Angle, Formula, applied

CANNOT_COMPUTE = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError)
_WIDEST_IN_NUMPY = 64


def element_type(value_type: Attribute) -> str:
    return str(value_type.get_element_type() if isinstance(value_type, TensorType) else value_type)


def width_of(text: str) -> int:
    """The number of bits of an integer type; 0 for any other type."""
    found = re.fullmatch(r"[su]?i(\d+)", "i64" if text == "index" else text)
    return int(found[1]) if found else 0


def dtype_of(text: str) -> Any:
    if text.startswith("complex"):
        return complex
    if text in ("f16", "f32", "f64"):
        return np.dtype(f"float{text[1:]}")
    if width_of(text) > _WIDEST_IN_NUMPY:
        return object
    size = min(size for size in (1, 8, 16, 32, 64) if 0 < width_of(text) <= size)
    return bool if size == 1 else np.dtype(f"{'uint' if text[0] == 'u' else 'int'}{size}")


def stored_whole(logic: Logic, number: Whole, text: str) -> Any:
    """The value of an integer type that has the number's lowest digits."""
    is_signed = text[0] != "u" and width_of(text) > 1
    wrapped = integers.wrapped(number, width_of(text), is_signed=is_signed)
    return of_whole(logic, wrapped, dtype_of(text))


def _read_as(value: Any, text: str, *, signed: bool) -> Any:
    """MLIR's integers have no sign of their own: each operation says how it reads them."""
    if not (width := width_of(text)):
        return value
    spare = np.uint64(64 - width)
    high = np.asarray(value).astype(np.int64).astype(np.uint64) << spare
    return high.astype(np.int64) >> np.int64(spare) if signed else high >> spare


def _stored_as(value: Any, text: str) -> Any:
    """An integer is cut to its width."""
    if width_of(text):
        value = _read_as(value, text, signed=True)
    return np.asarray(value).astype(dtype_of(text))


def _divide(a: Any, b: Any) -> Any:
    return a / b if a.dtype.kind in "fc" else (a - np.fmod(a, b)) // b


def _shift_right(a: Any, b: Any) -> Any:
    unsigned = np.dtype(f"uint{8 * a.dtype.itemsize}")
    return a.astype(unsigned) >> b.astype(unsigned)


_SYMBOLS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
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
    holds = integers.RELATIONS[_SYMBOLS[relation[1:]]](a, b) if relation[1:] in _SYMBOLS else None
    unordered = np.isnan(a) | np.isnan(b)
    ordered = relation in ("ord", "true") if holds is None else holds
    return np.where(unordered, relation[0] in "ut", ordered)


def _count_ones(numbers: Any) -> Any:
    mask = (1 << 8 * numbers.dtype.itemsize) - 1
    return np.vectorize(lambda number: (int(number) & mask).bit_count())(numbers)


_SAME = (
    *("convert", "index_cast", "index_castui", "sitofp", "uitofp", "fptosi", "fptoui"),
    *("extui", "extsi", "extf", "truncf", "trunci"),
)
_UNSIGNED = (
    *("index_castui", "uitofp", "extui", "divui", "remui", "shrui", "maxui", "minui"),
    *("ceildivui", "ctpop", "popcnt", "shift_right_logical"),
)
_ON_NUMBERS: dict[str, Callable[..., Any]] = {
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
    **dict.fromkeys(("ctpop", "popcnt"), _count_ones),
    **dict.fromkeys(("re", "real"), np.real),
    **dict.fromkeys(("im", "imag"), np.imag),
    **dict.fromkeys(("create", "complex"), lambda real, imaginary: real + 1j * imaginary),
    **dict.fromkeys(("round_nearest_even", "roundeven"), np.rint),
    **dict.fromkeys(("round_nearest_afz", "round"), lambda x: np.trunc(x + np.copysign(0.5, x))),
    **dict.fromkeys(("exponential_minus_one", "expm1"), np.expm1),
    **dict.fromkeys(("log_plus_one", "log1p"), np.log1p),
    **{name: getattr(np, name) for name in ("sign", "sqrt", "cbrt", "exp", "log", "log2", "log10")},
    **{name: getattr(np, name) for name in ("floor", "ceil", "trunc", "copysign")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"a{name}": getattr(np, f"arc{name}") for name in ("sin", "cos", "tan", "tan2")},
    "sine": np.sin,
    "cosine": np.cos,
    "exponential": np.exp,
    "rsqrt": lambda x: 1 / np.sqrt(x),
    "logistic": lambda x: 1 / (1 + np.exp(-x)),
    "is_finite": np.isfinite,
    "clamp": lambda low, x, high: np.minimum(np.maximum(x, low), high),
    "floordivsi": np.floor_divide,
    "not": np.invert,
    "select": np.where,
    "shift_right_logical": _shift_right,
    **dict.fromkeys(("ceildivsi", "ceildivui"), lambda a, b: a // b + (a % b != 0)),
    "maxnumf": np.fmax,
    "minnumf": np.fmin,
    "exp2": np.exp2,
    "fma": lambda a, b, c: a * b + c,
}
_BINARY: dict[Callable[..., Any], str] = {
    np.add: "+",
    np.subtract: "-",
    np.multiply: "*",
    _divide: "/",
    np.floor_divide: "//",
    _ON_NUMBERS["ceildivsi"]: "ceildiv",
    np.fmod: "%",
    np.bitwise_and: "&",
    np.bitwise_or: "|",
    np.bitwise_xor: "^",
    np.left_shift: "<<",
    np.right_shift: ">>",
    _shift_right: ">>",
    np.maximum: "max",
    np.minimum: "min",
    **{function: symbol for symbol, function in integers.RELATIONS.items()},
}
"""The evaluator's symbol for each binary operation that it has."""
_ON_FORMULAS: dict[Callable[..., Any], Callable[..., Angle]] = {
    **{function: ON_REALS[symbol] for function, symbol in _BINARY.items() if symbol in ON_REALS},
    np.asarray: lambda angle: angle,
    np.negative: operator.neg,
    np.power: partial(applied, "**"),
    np.exp2: partial(applied, "**", 2.0),
    _ON_NUMBERS["fma"]: _ON_NUMBERS["fma"],
    _ON_NUMBERS["rsqrt"]: lambda angle: 1.0 / applied("sqrt", angle),
    **{_ON_NUMBERS[name]: partial(applied, name) for name in FUNCTIONS},
}
_UNARY_ON_COUNTERS: dict[Callable[..., Any], Callable[[Counted], Linear]] = {
    np.asarray: lambda number: number,
    np.negative: lambda number: number * -1,
}
_UNARY_ON_WHOLES: dict[Callable[..., Any], Callable[[Logic, Whole, int], Whole]] = {
    np.asarray: lambda logic, number, width: number,
    np.negative: lambda logic, number, width: integers.subtract(logic, 0, number),
    np.invert: lambda logic, number, width: integers.inverted(number),
    np.abs: lambda logic, number, width: integers.absolute(logic, number),
    _count_ones: lambda logic, n, width: integers.count_ones(logic, integers.digits(n, width)),
}


def is_scalar_operation(name: str) -> bool:
    return name in _ON_NUMBERS or name in ("compare", *_PREDICATES)


class Scalar:
    """One operation, with the types of its operands and, last, of its result."""

    def __init__(
        self,
        logic: Logic,
        name: str,
        types: Sequence[str],
        relation: str = "",
        *,
        is_hlo: bool = False,
    ) -> None:
        self._logic, self._name, self._types, self._relation = logic, name, types, relation
        self._is_hlo, self._dtype = is_hlo, dtype_of(types[-1])
        self._is_signed = name not in _UNSIGNED and not relation.startswith("u")
        self._function: Callable[..., Any]
        if name == "cmpf":
            self._function = partial(_compare_floats, relation)
        else:
            self._function = (
                integers.RELATIONS[_SYMBOLS[relation[-2:]]] if relation else _ON_NUMBERS[name]
            )

    @staticmethod
    def of(op: Operation, logic: Logic) -> "Scalar":
        dialect, _, name = op_name(op).partition(".")
        types = [element_type(value.type) for value in (*op.operands, *op.results)]
        relation = "" if name in _ON_NUMBERS else _relation(op, name)
        return Scalar(logic, name, types, relation, is_hlo=dialect == "stablehlo")

    def __call__(self, *values: Any) -> Any:
        """Applies the operation to numbers or arrays of any kind."""
        if any(isinstance(value, Unknown) for value in values):
            return unknown_from(values, "")
        if all(map(is_known, values)) and self._dtype is not object:
            return self._on_numbers(*values)
        return elementwise(self._on_one, values)

    def _on_numbers(self, *parts: Any) -> Any:
        with np.errstate(divide="raise", invalid="ignore", over="ignore"):
            if self._is_hlo:
                return np.asarray(self._function(*parts)).astype(self._dtype, copy=False)
            read = (
                _read_as(x, text, signed=self._is_signed) for x, text in zip(parts, self._types)
            )
            return _stored_as(self._function(*read), self._types[-1])

    def _on_one(self, *parts: Any) -> Any:
        """Applies the operation to single numbers, not all of which NumPy can hold."""
        if self._name == "select":
            return chosen(self._logic, truth(parts[0], "a condition"), *parts[1:])
        if self._name == "fpowi" and is_counted(parts[1]):
            parts = parts[0], parts[1].data.real
        if any(map(is_counted, parts)):
            return self._on_counters(parts)
        is_integer = width_of(self._types[-1]) and all(map(is_whole, parts))
        if is_integer and (whole := self._on_digits(parts)) is not None:
            return stored_whole(self._logic, whole, self._types[-1])
        return of_cases(mapped(self._on_case, *[by_cases(part) for part in parts]), self._dtype)

    def _on_counters(self, parts: Sequence[Any]) -> Any:
        """Arithmetic on the counters of kept loops, as far as it gives sums of their multiples."""
        counted: Counted = next(part.data for part in parts if is_counted(part))
        if not all(is_counted(part) or (is_known(part) and is_whole(part)) for part in parts):
            counted.refuse()
        numbers = [part.data if is_counted(part) else int(part) for part in parts]
        for number, text in zip(numbers, self._types):
            # In this range it makes no difference how the operation reads the digits.
            half = 1 << max(0, width_of(text) - 1)
            if not within(number, -half if self._is_signed and text[0] != "u" else 0, half - 1):
                counted.refuse()
        symbol, target = _BINARY.get(self._function, ""), self._types[-1]
        if self._function is np.asarray and target == "f64":
            return counted.real
        if width_of(target) < 2 and not self._relation:
            counted.refuse()
        if symbol in ON_COUNTERS:
            result = on_counters(symbol, *numbers)
        else:
            result = _UNARY_ON_COUNTERS.get(self._function, Counted.refuse)(counted)
        if isinstance(result, int):
            return stored_whole(self._logic, result, target)
        require_fit(result, width_of(target), is_signed=target[0] != "u")
        return of_whole(self._logic, result, self._dtype)

    def _on_digits(self, parts: Sequence[Any]) -> Whole | None:
        """Arithmetic on measured digits; None if the evaluator does not have this operation."""
        logic, width, read = self._logic, width_of(self._types[-1]), []
        for part, text in zip(parts, self._types):
            is_signed = self._is_signed and not (self._is_hlo and (text[0] == "u" or text == "i1"))
            read.append(integers.wrapped(whole_of(part, ""), width_of(text), is_signed=is_signed))
        if self._function in _BINARY:
            left, right = read
            result = on_wholes(logic, _BINARY[self._function], left, right, width)
        elif self._function in _UNARY_ON_WHOLES:
            (number,) = read
            result = _UNARY_ON_WHOLES[self._function](logic, number, width)
        else:
            return None
        if self._is_hlo and width == 1 and self._name != "not":
            return integers.of_signal(integers.nonzero(logic, result))  # as NumPy's Booleans do
        return result

    def _on_case(self, *parts: Any) -> Any:
        """Applies the operation to known numbers and formulas."""
        try:
            if all(map(is_known, parts)):
                return self._on_numbers(*parts)
            if self._dtype is not complex and np.dtype(self._dtype).kind == "f":
                angles = (part if isinstance(part, Formula) else float(part) for part in parts)
                result = _ON_FORMULAS[self._function](*angles)
                if self._types[-1] != "f64":
                    refuse_counters(result)  # each turn would round it
                return result if isinstance(result, Formula) else np.asarray(result, self._dtype)
        except CANNOT_COMPUTE:
            pass
        return unknown_from(parts, f"'{self._name}'")


def converted(logic: Logic, value: Any, source: str, target: str, *, signed: bool) -> Any:
    return Scalar(logic, "convert" if signed else "extui", (source, target))(value)
