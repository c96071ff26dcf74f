"""Evaluates expressions, to values or to the variables and qubits that they name."""

import math
from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import Protocol

from inquir import limits
from inquir.errors import InputError, InquirError
from inquir.frontends.qasm import integers, operators
from inquir.frontends.qasm.budget import Budget, Warnings
from inquir.frontends.qasm.expressions import (
    Cast,
    Chain,
    Expression,
    Function,
    Indexed,
    Link,
    Measurement,
    Name,
    Range,
    Selection,
    TypeName,
    Unary,
)
from inquir.frontends.qasm.logic import Logic, Signal
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
    Digits,
    Meaning,
    Memory,
    Qubits,
    Scalar,
    Variable,
    bits_type,
    concatenated,
    shape,
)
from inquir.frontends.qasm.scope import Scope
from inquir.frontends.qasm.values import (
    BIT,
    DURATION,
    INT,
    MACHINE_WIDTH,
    UINT,
    Type,
    Value,
    convert,
    not_known,
    of_signal,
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
    def only_if(self, condition: Signal, run: Callable[[], None]) -> None: ...


def located(error: Exception, place: Place) -> InquirError:
    """The error at a place, unless it already has a more exact one."""
    if isinstance(error, InquirError):
        error.position = error.position or place.position
        return error
    return place.error("division by zero" if type(error) is ZeroDivisionError else _NOT_FINITE)


FAILURES = (InquirError, ArithmeticError, ValueError)
"""What evaluating may raise; `math` reports a result that is not real as a `ValueError`."""


class Evaluator:
    def __init__(self, version: int, effects: Effects) -> None:
        self.version, self._effects = version, effects
        self.logic, self.scope = Logic(), Scope(version)
        self.memory = Memory(self.logic)
        self.budget, self.warnings = Budget(), Warnings()
        self.variable_uses = 0
        """Counts up whenever the same text might give another result next time."""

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

    def angle(self, expression: Expression) -> Angle:
        value = self.defined_value(expression, Role.ANGLE)
        if isinstance(value.data, Formula) and value.type != DURATION:
            return value.data
        return self._number(value, expression)

    def exponent(self, expression: Expression) -> float:
        return self._number(self.defined_value(expression, Role.EXPONENT), expression)

    def _number(self, value: Value, expression: Expression) -> float:
        if value.type == DURATION:
            raise InputError("expected a number, not a duration")
        if not math.isfinite(real := value.known_real):
            raise InputError(_NOT_FINITE)
        if not isinstance(expression, Value):
            self._warn_if_wrapped(value, expression.place)
        return real

    def integer(self, expression: Expression) -> int:
        value = self.value(expression)
        if isinstance(value.data, tuple):
            raise not_known()
        if isinstance(value.data, float | Formula) or value.type.kind == "angle":
            raise InputError(f"expected a whole number, not {value.known_real}")
        return value.data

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

    def qubits(self, expression: Expression) -> Qubits:
        found = self.meaning(expression, noun="register ")
        if not isinstance(found, Qubits):
            held = "bits" if isinstance(found, Bits) else "a classical value"
            raise InputError(f"expected qubits, but {describe(expression)} holds {held}")
        return found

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
                case Measurement():
                    self.variable_uses += 1
                    return self._effects.measure(expression)
        except FAILURES as error:
            raise located(error, expression.place) from None

    def load(self, found: Meaning, expression: Expression) -> Value:
        if isinstance(found, Value):
            return found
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
                found = concatenated(found, self.meaning(link.operand))
                continue
            left = self.load(found, chain.first)
            if link.symbol in ("&&", "||"):
                found = self._short_circuit(left, link)
                continue
            right = self.value(link.operand, role)
            found = operators.binary(self.logic, link.symbol, left, right)
            if found.type.kind == "float":
                self._warn_if_wrapped(right if left.type.kind == "float" else left, chain.place)
            elif link.symbol == "/" and role is not Role.PLAIN and found.type.kind == "int":
                found = self._disputed_quotient(chain, link, left, right, role) or found
        return found

    def _short_circuit(self, left: Value, link: Link) -> Value:
        """The right operand may measure, or be an error, where the left one settles the matter."""
        is_or, first, second = link.symbol == "||", truth(self.logic, left), [0]
        self._effects.only_if(first ^ is_or, lambda: second.append(self.condition(link.operand)))
        return of_signal((self.logic.either if is_or else self.logic.both)(first, second[-1]))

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
            self.warnings.once(f"'{text}' is rounded; write {real} for a fraction", chain.place)
            return None
        cause = f"the exponent '{text}' is read as a fraction, though it divides integers"
        self.warnings.once(f"{cause}; write {real}", chain.place)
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

    def _warn_if_wrapped(self, value: Value, place: Place) -> None:
        if value.type == UINT and isinstance(value.data, int) and value.data >> MACHINE_WIDTH - 1:
            cause = "a 'uint' went below zero and wrapped round to a huge number"
            self.warnings.once(f"{cause}; use 'int' for negative values", place)

    def _select(self, found: Meaning, subscript: Sequence[Selection], whole: Indexed) -> Meaning:
        if isinstance(found, Qubits | Bits) and len(subscript) == 1:
            (only,) = subscript
            index = only.data if isinstance(only, Value) and only.type == INT else None
            if isinstance(index, int) and 0 <= index < len(found[0]):
                chosen = [found[0][index]]  # by far the commonest case
                return Qubits(chosen, True) if isinstance(found, Qubits) else Bits(chosen, BIT)
        if isinstance(found, Array):
            part = self._select_items(found, subscript, whole)
            if not found.readonly:
                return part
            return Array(part.items, True) if isinstance(part, Array) else self.memory.load(part)
        if len(subscript) > 1:
            raise InputError(f"{describe(whole)} has only one dimension")
        if isinstance(found, Qubits | Bits):
            places, single = self._places(subscript[0], len(found[0]), whole)
            chosen = [found[0][place] for place in places]
            if isinstance(found, Qubits):
                return Qubits(chosen, single)
            return Bits(chosen, bits_type(len(chosen), single=single))
        if found.type.kind not in ("bit", "int", "uint", "angle"):
            raise InputError(f"a {found.type} cannot be indexed")
        places, single = self._places(subscript[0], found.type.bits, whole)
        result = bits_type(len(places), single=single)
        if isinstance(found, Scalar):
            return Digits(found, places, result)
        digits = self.load(found, whole).digits
        return Value(result, integers.unsigned([digits[place] for place in places]))

    def _select_items(
        self, array: Variable | Array, subscript: Sequence[Selection], whole: Indexed
    ) -> Variable | Array:
        if not subscript:
            return array
        if not isinstance(array, Array):
            raise InputError(f"{describe(whole)} has fewer dimensions than indices")
        places, single = self._places(subscript[0], len(array.items), whole)
        items = [self._select_items(array.items[place], subscript[1:], whole) for place in places]
        return items[0] if single else Array(items)

    def _places(self, selection: Selection, size: int, of: Indexed) -> tuple[Sequence[int], bool]:
        """The places selected, and whether that was by a single index."""

        def place(expression: Expression) -> int:
            index = self.size(expression)
            if not (-size if self.version == 3 else 0) <= index < size:
                cause = f"index {index} is outside register {describe(of)}"
                raise InputError(f"{cause}, of size {size}")
            return index % size

        places: Sequence[int]
        if isinstance(selection, list):
            places = [place(item) for item in selection]
        elif isinstance(selection, Range):
            step = self.step(selection)
            ends = (0, size - 1) if step > 0 else (size - 1, 0)
            first = ends[0] if selection.first is None else place(selection.first)
            last = ends[1] if selection.last is None else place(selection.last)
            places = inclusive(first, step, last)
        else:
            return (place(selection),), True
        if not places:
            hint = "; a range counts down only with a step, as in [3:-1:0]"
            raise InputError(f"this slice of {describe(of)} is empty{hint * (selection != [])}")
        self.budget.charge(len(places) // MACHINE_WIDTH)
        return places, False

    def step(self, selection: Range) -> int:
        step = 1 if selection.step is None else self.integer(selection.step)
        if step == 0:
            raise InputError("the step of a range cannot be 0")
        return step


def inclusive(first: int, step: int, last: int) -> range:
    return range(first, last + (1 if step > 0 else -1), step)


def describe(expression: Expression) -> str:
    base = expression.base if isinstance(expression, Indexed) else expression
    return f"'{base.name}'" if isinstance(base, Name) else "this expression"
