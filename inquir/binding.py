"""Gives free parameters the values that a caller has, in whichever form."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from numbers import Real
from typing import Any

from xdsl.dialects.builtin import ModuleOp

from inquir.dialects.builder import cloned
from inquir.dialects.parameters import FreeGates
from inquir.errors import InputError, counted, suggestion
from inquir.gates.angles import Formula, split_indices, substituted
from inquir.gates.formula_text import parse_angle
from inquir.support.collector import collector_paused

_ASSIGNMENT = re.compile(r"(.+?)=([^=,]*)(?:,|\Z)", re.DOTALL)


@collector_paused()
def bound_copy(module: ModuleOp, given: Any) -> ModuleOp:
    bind_in_place(twin := cloned(module), given)
    return twin


def bind_in_place(module: ModuleOp, given: Any) -> None:
    free = FreeGates(module)
    free.bind(checked_values(given, free.parameters))


def checked_values(given: Any, names: Sequence[str]) -> dict[str, float]:
    """The values by name, from a mapping for some of the names or a sequence for all."""
    if isinstance(given, Mapping):
        pairs = [pair for key, value in given.items() for pair in _named(key, value, names)]
    elif _is_list(given):
        pairs = _matched(names, list(given), "the program")
    else:
        raise InputError(f"expected a mapping or a sequence of values, not {type(given).__name__}")
    values, known = dict[str, float](), set(names)
    for name, value in pairs:
        if name not in known:
            raise InputError(f"unknown parameter '{name}'{_hint(name, names)}")
        if name in values:
            raise InputError(f"the parameter '{name}' is given two values")
        values[name] = _number(name, value)
    return values


def _hint(unknown: str, names: Sequence[str]) -> str:
    if not names:
        return "; there are no free ones"
    shown = names if len(names) <= 4 else [*names[:2], "...", names[-1]]
    return suggestion(unknown, names) or f"; there are {', '.join(shown)}"


def _is_list(value: Any) -> bool:
    is_other = isinstance(value, str | bytes | Set | Mapping) or getattr(value, "ndim", 1) == 0
    return isinstance(value, Iterable) and not is_other


def _named(key: Any, value: Any, names: Sequence[str]) -> list[tuple[str, Any]]:
    """A key is a name, or anything that has one, such as Qiskit's parameters and vectors."""
    name = key if isinstance(key, str) else getattr(key, "name", None)
    if not isinstance(name, str):
        raise InputError(f"expected a parameter or its name, not {key!r}")
    if type(value) is float or not _is_list(value):
        return [(name, value)]
    if not isinstance(key, str) and isinstance(key, Iterable):
        return _matched([element.name for element in key], list(value), f"the vector '{name}'")
    if elements := [each for each in names if each != name and split_indices(each)[0] == name]:
        return _matched(elements, list(_flat(value)), f"the vector '{name}'")
    return [(name, value)]


def _flat(values: Any) -> Iterator[Any]:
    for value in values:
        yield from _flat(value) if _is_list(value) else [value]


def _matched(names: Sequence[str], values: list[Any], owner: str) -> list[tuple[str, Any]]:
    sizes = f"{owner} has {counted(len(names), 'parameter')}, not {len(values):,}"
    if len(values) < len(names):
        raise InputError(f"the parameter '{names[len(values)]}' has no value: {sizes}")
    if len(values) > len(names):
        raise InputError(sizes + (f"; the last is '{names[-1]}'" if names else ""))
    return list(zip(names, values))


def _number(name: str, value: Any) -> float:
    plain = value.item() if getattr(value, "ndim", None) == 0 else value
    is_real = type(plain) is float or (isinstance(plain, Real) and not isinstance(plain, bool))
    if is_real and abs(plain) < 1e308:
        return float(plain)
    raise InputError(f"the parameter '{name}' needs a finite real number, not {value!r:.40}")


def parse_assignments(texts: Iterable[str]) -> dict[str, float]:
    """Such as `theta=0.3,phi=pi/2`."""
    values: dict[str, float] = {}
    for given in texts:
        # Where the locale is ASCII, an argument's other characters arrive as single bytes.
        text = given.encode(errors="surrogateescape").decode(errors="replace")
        if not text or _ASSIGNMENT.sub("", text):
            raise InputError(f"--bind takes NAME=VALUE, with commas between several, not {text!r}")
        for spaced, formula in _ASSIGNMENT.findall(text):
            if (name := spaced.strip()) in values:
                raise InputError(f"the parameter '{name}' is given two values")
            try:
                value = substituted(parse_angle(formula), {"pi": math.pi})
            except InputError as error:
                raise InputError(f"in the value of '{name}': {error.message}") from None
            values[name] = _number(name, formula if isinstance(value, Formula) else value)
    return values
