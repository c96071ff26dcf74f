"""What expressions mean: values, or the variables and qubits that they name."""

import math
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial, reduce
from typing import Any, Protocol

from inquir import limits
from inquir.errors import InputError, InquirError, warn
from inquir.frontends.classical.cases import Varying, by_value, mapped
from inquir.frontends.classical.counters import Counted
from inquir.frontends.classical.evaluator import Evaluator
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.qasm import operators
from inquir.frontends.qasm.expressions import (
    Cast,
    Chain,
    Expression,
    Function,
    Indexed,
    Link,
    Measurement,
    Membership,
    Name,
    Range,
    Selection,
    TypeName,
    Unary,
)
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
    Meaning,
    Memory,
    Qubits,
    Scalar,
    concatenated,
    shape,
)
from inquir.frontends.qasm.scope import Scope
from inquir.frontends.qasm.subscripts import Indices, Subscripts, inclusive
from inquir.frontends.qasm.values import (
    BIT,
    DURATION,
    INT,
    MACHINE_WIDTH,
    REAL_KINDS,
    UINT,
    Type,
    Value,
    ValueNumbers,
    chosen,
    convert,
    not_known,
    number,
    of_signal,
    real_of,
    sized_type,
    truth,
)
from inquir.frontends.scanner import Place
from inquir.gates.angles import Angle, Formula

_NOT_FINITE = "the expression is not a finite real number"
_FARTHEST = 10**18


class Role(Enum):
    """What a value is for. Tools disagree on `1/2` in some roles."""

    PLAIN = auto()
    ANGLE = auto()
    EXPONENT = auto()
    REAL_VARIABLE = auto()

    @staticmethod
    def of_variable(kind: str) -> "Role":
        return Role.REAL_VARIABLE if kind in ("float", "angle") else Role.PLAIN


class Effects(Protocol):
    """What an expression can do besides giving a value."""

    def has_subroutine(self, name: str) -> bool: ...
    def call(self, name: str, arguments: Sequence[Expression]) -> Value | None: ...
    def measure(self, measurement: Measurement) -> Value: ...


def located(error: Exception, place: Place) -> InquirError:
    """The error at a place, unless it already has a more exact one."""
    if isinstance(error, InquirError):
        error.position = error.position or place.position
        return error
    return place.error("division by zero" if type(error) is ZeroDivisionError else _NOT_FINITE)


FAILURES = (InquirError, ArithmeticError, ValueError)
"""What evaluating may raise; `math` reports a result that is not real as a `ValueError`."""


def _finite(real: Angle | None) -> Angle:
    if not isinstance(real, Formula) and not math.isfinite(number(real)):
        raise InputError(_NOT_FINITE)
    return real if isinstance(real, Formula) else number(real)


def _fixed(value: Any) -> Any:
    if type(value) is Varying:
        raise not_known()
    return value


class Meanings:
    """Works out expressions. It holds the evaluator, the scope and the memory of one reading."""

    def __init__(self, version: int, effects: Effects, keeping: Keeping) -> None:
        self.version, self._effects = version, effects
        self.run, self.scope = Evaluator(chosen, ValueNumbers(), keeping), Scope(version)
        self.logic, self.budget, self.memory = self.run.logic, self.run.budget, Memory(self.run)
        self._warnings: set[str] = set()
        self.variable_uses = 0
        """Counts up whenever the same text might give another result next time."""

    def warn_once(self, message: str, place: Place) -> None:
        if message not in self._warnings:
            self._warnings.add(message)
            warn(message, place.position)

    def for_each(self, function: Callable[..., Any], *operands: Any) -> Any:
        """The function's result, with a call for each case of the operands that vary."""
        if Varying not in map(type, operands):
            return function(*operands)
        return self.run.each_case(operands, lambda *known: [function(*known)])[0]

    def value(self, expression: Expression, role: Role = Role.PLAIN) -> Value:
        return self.load(self.meaning(expression, role), expression)

    def condition(self, expression: Expression) -> Signal:
        return truth(self.logic, self.value(expression))

    def defined_value(self, expression: Expression, role: Role = Role.PLAIN) -> Value:
        """A value in which an unset variable, otherwise read as zero, is a mistake."""
        before = self.memory.unset_reads
        value = self.value(expression, role)
        if self.memory.unset_reads != before:
            raise InputError("this must be known at compile time, but reads an unset variable")
        return value

    def angle(self, expression: Expression, role: Role = Role.ANGLE) -> Angle | Varying:
        value = self.defined_value(expression, role)
        if value.type == DURATION:
            raise InputError("expected a number, not a duration")
        self._warn_if_wrapped(value, expression)
        found: Angle | Varying = mapped(_finite, real_of(self.logic, value))
        return found

    def exponent(self, expression: Expression) -> float:
        return number(_fixed(self.angle(expression, Role.EXPONENT)))

    def index(self, expression: Expression) -> int | Varying:
        found = self._counted_index(expression)
        return found.refuse() if isinstance(found, Counted) else found

    def _counted_index(self, expression: Expression) -> int | Varying | Counted:
        value = self.value(expression)
        if isinstance(value.data, Counted):
            return value.data
        if value.type.kind in (*REAL_KINDS, "angle"):
            shown = number(_fixed(real_of(self.logic, value)))
            raise InputError(f"expected a whole number, not {shown}")
        self._warn_if_wrapped(value, expression)
        return by_value(self.logic, value.whole)

    def integer(self, expression: Expression) -> int:
        return int(_fixed(self.index(expression)))

    def size(self, expression: Expression) -> int:
        """An integer cut to a range that messages and `len` can handle."""
        return max(-_FARTHEST, min(self.integer(expression), _FARTHEST))

    def type(self, name: TypeName) -> Type:
        kind = "duration" if name.kind == "stretch" else name.kind
        if name.width is None:
            return Type(kind)
        width = self.size(name.width)
        if kind not in ("bit", "qubit"):
            return sized_type(kind, width)
        if width < 0:
            raise InputError("a register cannot have a negative size")
        if kind == "bit":
            limits.BITS.enforce(width)
        return Type(kind, width)

    def qubits(self, expression: Expression) -> Qubits | Varying:
        def checked(found: Meaning) -> Qubits:
            if not isinstance(found, Qubits):
                held = "bits" if isinstance(found, Bits) else "a classical value"
                raise InputError(f"expected qubits, but {describe(expression)} holds {held}")
            return found

        found: Qubits | Varying = mapped(checked, self.meaning(expression, noun="register "))
        return found

    def fixed_qubits(self, expression: Expression) -> Sequence[int]:
        found: Qubits = _fixed(self.qubits(expression))
        return found.indices

    def meaning(self, expression: Expression, role: Role = Role.PLAIN, noun: str = "") -> Meaning:
        if isinstance(expression, Value):
            return expression
        try:
            match expression:
                case Name():
                    found = self.scope.lookup(expression, noun)
                    self.variable_uses += not isinstance(found, Value | Qubits)
                    return found
                case Indexed(_, base, subscripts):
                    found = self.meaning(base, noun=noun)
                    for subscript in subscripts:
                        found = self._select(found, subscript, expression)
                    return found
                case Chain():
                    return self._chain(expression, role)
                case Unary(_, symbol, operand):
                    return operators.unary(self.logic, symbol, self.value(operand, role))
                case Cast(_, target, operand):
                    value = self.value(operand)
                    return convert(self.logic, value, self.type(target), explicit=True)
                case Function():
                    return self._function(expression, role)
                case Membership():
                    return self._membership(expression)
                case Measurement():
                    self.variable_uses += 1
                    return self._effects.measure(expression)
        except FAILURES as error:
            raise located(error, expression.place) from None

    def load(self, found: Meaning, expression: Expression) -> Value:
        if isinstance(found, Value):
            return found
        if isinstance(found, Varying):
            loaded: Value = self.for_each(self.load, found, expression)
            return loaded
        if isinstance(found, Qubits):
            raise InputError(f"{describe(expression)} holds qubits, which have no value")
        if isinstance(found, Array):
            raise InputError(f"{describe(expression)} is an array, and needs an index")
        if found.type.bits > MACHINE_WIDTH:
            self.budget.charge(found.type.bits)
        value = self.memory.load(found)
        if self.version == 2 and found.type.width is not None:
            # Quantinuum's machines compute on whole words, and cut the result when storing it.
            return Value(Type("uint", max(found.type.width, MACHINE_WIDTH)), value.data)
        return value

    def _function(self, function: Function, role: Role) -> Value:
        _, name, arguments = function
        if self._effects.has_subroutine(name):
            self.variable_uses += 1
            if (result := self._effects.call(name, arguments)) is None:
                raise InputError(f"subroutine '{name}' returns no value")
            return result
        if name == "sizeof" and len(arguments) in (1, 2):
            array = self.meaning(arguments[0])
            dimension = self.size(arguments[1]) if arguments[1:] else 0
            if not (isinstance(array, Array) and 0 <= dimension < len(shape(array))):
                raise InputError("'sizeof' takes an array and one of its dimensions")
            return Value(UINT, shape(array)[dimension])
        if name not in operators.FUNCTIONS:
            raise InputError(f"unknown function '{name}'")
        return operators.function(self.logic, name, [self.value(a, role) for a in arguments])

    def _chain(self, chain: Chain, role: Role) -> Meaning:
        found = self.meaning(chain.first, role)
        for link in chain.links:
            if link.symbol == "++":
                found = self.for_each(concatenated, found, self.meaning(link.operand))
                continue
            left = self.load(found, chain.first)
            if link.symbol in ("&&", "||"):
                found = self._short_circuit(left, link)
                continue
            right = self.value(link.operand, role)
            found = operators.binary(self.logic, link.symbol, left, right)
            if found.type.kind == "float":
                self._warn_if_wrapped(right if left.type.kind == "float" else left, chain)
            elif link.symbol == "/" and role is not Role.PLAIN and found.type.kind == "int":
                found = self._disputed_quotient(chain, link, left, right, role) or found
        return found

    def _short_circuit(self, left: Value, link: Link) -> Value:
        """The right operand may measure, or be an error, where the left one settles the matter."""
        is_or, first, second = link.symbol == "||", truth(self.logic, left), [0]
        self.run.either(first ^ is_or, lambda: second.append(self.condition(link.operand)))
        return of_signal((self.logic.either if is_or else self.logic.both)(first, second[-1]))

    def _membership(self, test: Membership) -> Value:
        _, expression, members = test
        item, logic = self.value(expression), self.logic
        if isinstance(members, Range):
            numbers = inclusive(*map(_fixed, self.ends_and_step(members)))
            self.budget.charge(len(numbers[: self.budget.most + 1]))
            members = [Value(INT, each) for each in numbers]
        hits = (operators.binary(logic, "==", item, self.value(member)) for member in members)
        return of_signal(reduce(logic.either, (truth(logic, hit) for hit in hits), 0))

    def _disputed_quotient(
        self, chain: Chain, link: Link, left: Value, right: Value, role: Role
    ) -> Value | None:
        """The specification rounds 1/2 to 0, but files often mean a half. None keeps the 0."""
        if not (isinstance(left.data, int) and isinstance(right.data, int)):
            return None
        if left.data % right.data == 0:
            return None
        operands = [chain.first, *(k.operand for k in chain.links if k.start <= link.start)]
        if not all(self._is_untyped(operand, role) for operand in operands):
            return None
        source = chain.place.source.text
        head, divisor = source[chain.place.offset : link.start], source[link.start : link.end]
        text = " ".join((head + divisor).split())
        real = text.removesuffix(divisor) + f"float({divisor})"
        real = f"{text}.0" if divisor.isdigit() else " ".join(real.split())
        if role is Role.ANGLE:
            cause = f"'{text}' divides integers, which only some tools round"
            raise InputError(f"{cause}; write {real} for a fraction, or int({text}) to round")
        if role is Role.REAL_VARIABLE:
            self.warn_once(f"'{text}' is rounded; write {real} for a fraction", chain.place)
            return None
        cause = f"the exponent '{text}' is read as a fraction, though it divides integers"
        self.warn_once(f"{cause}; write {real}", chain.place)
        return operators.binary(self.logic, operators.REAL_DIVISION, left, right)

    def _is_untyped(self, expression: Expression, role: Role) -> bool:
        """Whether it is made of literals, or in an angle of loop variables, as Qiskit writes."""
        match expression:
            case Name():
                found = self.scope.lookup(expression)
                return role is Role.ANGLE and isinstance(found, Scalar) and found.is_loop_variable
            case Unary(_, _, operand):
                return self._is_untyped(operand, role)
            case Chain(_, first, links):
                return all(self._is_untyped(e, role) for e in (first, *(k.operand for k in links)))
        return isinstance(expression, Value)

    def _warn_if_wrapped(self, value: Value, expression: Expression) -> None:
        of, data = value
        # The top bit of a sized `uint` may be meant, unless a minus sign has just set it.
        is_suspect = of == UINT or (of.kind == "uint" and isinstance(expression, Unary))
        if isinstance(expression, Value) or not (is_suspect and isinstance(data, int)):
            return
        if of.bits >= operators.NARROWEST_UNPROMOTED and data >> of.bits - 1:
            cause = f"a '{of}' went below zero and wrapped round to a huge number"
            self.warn_once(f"{cause}; use 'int' for negative values", expression.place)

    def _select(self, found: Meaning, subscript: Sequence[Selection], whole: Indexed) -> Meaning:
        if isinstance(found, Qubits | Bits) and len(subscript) == 1:
            (only,) = subscript
            index = only.data if isinstance(only, Value) and only.type == INT else None
            if isinstance(index, int) and 0 <= index < len(found[0]):  # by far the commonest case
                if isinstance(found, Qubits):
                    return Qubits([found.indices[index]], True)
                return Bits([found.cells[index]], BIT)
        indices = [self._indices(selection) for selection in subscript]
        warn = partial(self.warn_once, place=whole.place)
        choose = Subscripts(self.memory, self.budget, self.version, describe(whole), warn).selected
        result: Meaning = self.for_each(lambda base, *known: choose(base, known), found, *indices)
        return result

    def _indices(self, selection: Selection) -> Indices | Varying | Counted:
        found: Indices | Varying | Counted
        if isinstance(selection, list):
            found = mapped(lambda *items: list(items), *map(self._counted_index, selection))
        elif isinstance(selection, Range):
            ends = selection.first, selection.last
            first, last = (end and self._counted_index(end) for end in ends)
            found = mapped(slice, first, last, self._step(selection))
        else:
            found = self._counted_index(selection)
        return found

    def ends_and_step(self, selection: Range) -> tuple[int | Varying, ...]:
        if selection.first is None or selection.last is None:
            raise InputError("a range of values needs both of its ends")
        return self.index(selection.first), self.index(selection.last), self._step(selection)

    def _step(self, selection: Range) -> int | Varying:
        found: int | Varying = (
            1 if selection.step is None else mapped(_nonzero, self.index(selection.step))
        )
        return found


def _nonzero(step: int) -> int:
    if step == 0:
        raise InputError("the step of a range cannot be 0")
    return step


def describe(expression: Expression) -> str:
    base = expression.base if isinstance(expression, Indexed) else expression
    return f"'{base.name}'" if isinstance(base, Name) else "this expression"
