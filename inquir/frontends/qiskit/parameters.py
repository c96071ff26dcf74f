"""Qiskit's parameter expressions as formulas."""

import cmath
import re
from contextlib import suppress
from functools import cache
from random import Random
from typing import Any

from qiskit.circuit import Parameter, ParameterExpression
from qiskit.exceptions import QiskitError

from inquir.errors import InputError
from inquir.gates.angles import Angle, Formula, parameter, substituted
from inquir.gates.formula_text import parse_angle

_FAILURES = (InputError, QiskitError, ArithmeticError, RuntimeError, TypeError, ValueError)
_WORD = re.compile(r"\b[A-Za-z]\w*")
_SYMENGINE = {"Abs": "abs", "E": repr(cmath.e), "conjugate": ""}
"""Qiskit 2.0 prints its expressions in these words. Parameters are real."""
_SAMPLES = ((0.1, 0.9), (-0.9, -0.1), (1.1, 3.0))


def angle_of(value: Any, operation: str) -> Angle:
    """Qiskit has no public tree of an expression, so two readings are tried, and checked."""
    if isinstance(value, Parameter):
        return parameter(value.name)
    if not (isinstance(value, ParameterExpression) and value.parameters):
        with suppress(TypeError):
            return float(value)
        raise InputError(f"a parameter of '{operation}' is not a real number")
    free = sorted(value.parameters, key=str)
    for reading in (_from_text, _as_linear):
        with suppress(*_FAILURES):
            if _agrees(value, free, angle := reading(value, free)):
                return angle
    raise InputError(f"the angle '{value}' of '{operation}' is not a real formula that we can read")


@cache
def _stand_in(index: int) -> Any:
    """A parameter with a plain name, to replace a user's, which may hold anything such as `+`."""
    return Parameter(f"inquir_stand_in_{index}")


def _from_text(expression: Any, free: list[Any]) -> Angle:
    plain = expression.subs({each: _stand_in(index) for index, each in enumerate(free)})
    own = {_stand_in(index).name: parameter(each.name) for index, each in enumerate(free)}
    text = _WORD.sub(lambda word: _SYMENGINE.get(word[0], word[0]), str(plain))
    return substituted(parse_angle(text), own)


def _as_linear(expression: Any, free: list[Any]) -> Angle:
    """Reads an expression as a linear one. That serves if it is real but has complex numbers."""
    total: Angle = complex(expression.bind(dict.fromkeys(free, 0))).real
    for each in free:
        total = total + complex(expression.gradient(each)).real * parameter(each.name)
    return total


def _agrees(expression: Any, free: list[Any], angle: Angle) -> bool:
    random = Random(0)
    for low, high in _SAMPLES:
        values = {each: random.uniform(low, high) for each in free}
        with suppress(*_FAILURES):  # outside the domain
            ours = substituted(angle, {each.name: value for each, value in values.items()})
            theirs = complex(expression.bind(values))
            if isinstance(ours, Formula) or not cmath.isclose(ours, theirs, abs_tol=1e-12):
                return False
    return not isinstance(angle, Formula) or angle.parameters <= {each.name for each in free}
