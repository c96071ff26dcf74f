"""Follows a file's control flow: loops and calls are unrolled, and branches become conditions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial, reduce
from typing import NamedTuple

from inquir import limits
from inquir.errors import InputError, counted
from inquir.frontends.qasm import integers, syntax
from inquir.frontends.qasm.evaluation import FAILURES, Evaluator, Role, inclusive, located
from inquir.frontends.qasm.expressions import Expression, Measurement, Range
from inquir.frontends.qasm.logic import Signal
from inquir.frontends.qasm.memory import (
    Array,
    Bits,
    Meaning,
    Qubits,
    Scalar,
    bits_type,
    elements,
    shape,
)
from inquir.frontends.qasm.quantum import QuantumStatements
from inquir.frontends.qasm.values import BIT, BOOL, INT, Value, convert, of_signal, truth
from inquir.frontends.qasm.variables import Variables

Arm = tuple[Signal, Callable[[], None]]


class EndOfProgram(Exception):
    pass


class _Break(Exception):
    pass


class _Continue(Exception):
    pass


class _Frame(NamedTuple):
    """A subroutine under way. Whether it has returned may depend on measured bits."""

    returned: Bits | Scalar
    result: Bits | Scalar | None


class Interpreter:
    def __init__(self, version: int) -> None:
        self.evaluator = evaluator = Evaluator(version, self)
        self.quantum = QuantumStatements(evaluator)
        self.variables = Variables(evaluator, self.quantum)
        self._scope, self._memory = evaluator.scope, evaluator.memory
        self._logic, self._budget = evaluator.logic, evaluator.budget
        self._subroutines: dict[str, syntax.Subroutine] = {}
        self._frame: _Frame | None = None
        self._branches_around_loop = 0

    def execute(self, statement: syntax.Statement) -> None:
        try:
            match statement:
                case syntax.Call() if statement.name in self._subroutines:
                    if statement.modifiers or statement.operands or self.quantum.defining:
                        cause = f"'{statement.name}' is a subroutine, and cannot be used as a gate"
                        raise InputError(cause)
                    self.call(statement.name, statement.angles)
                case syntax.Call():
                    self.quantum.call(statement)
                case syntax.Assignment():
                    self.variables.assign(statement)
                case syntax.If():
                    self._if(statement)
                case syntax.Directive():
                    self.quantum.directive(statement)
                case syntax.Declaration():
                    self.variables.declare(statement)
                case syntax.Alias():
                    self.variables.alias(statement)
                case syntax.Evaluation(_, value):
                    self.evaluator.value(value)
                case syntax.Pragma():
                    self.quantum.pragma(statement)
                case syntax.Block(_, body, duration):
                    self.quantum.check_duration(duration)
                    self._block(body, {})
                case syntax.Switch():
                    self._switch(statement)
                case syntax.For():
                    self._for(statement)
                case syntax.While():
                    self._while(statement)
                case syntax.Jump():
                    self._jump(statement)
                case syntax.Definition() | syntax.Subroutine() if not self._scope.blocks:
                    self._define(statement)
                case _:
                    raise InputError("gates, subroutines and includes belong at the top level")
        except FAILURES as error:
            raise located(error, statement.place) from None

    def _define(self, definition: syntax.Definition | syntax.Subroutine) -> None:
        name = definition.name
        if name in self._subroutines or name in self.quantum.definitions.own:
            raise InputError(f"'{name}' is already defined")
        if isinstance(definition, syntax.Definition):
            self.quantum.define(definition, self._run)
        else:
            self._subroutines[name] = definition

    def _run(self, statements: Sequence[syntax.Statement]) -> None:
        for index, statement in enumerate(statements):
            if self._returned():
                self._unless_returned(partial(self._run, statements[index:]))
                return
            self.execute(statement)

    @contextmanager
    def _nested(self) -> Iterator[None]:
        """A level of nesting, whose variables are freed at its end."""
        self._budget.descend()
        size = len(self._memory.cells)
        try:
            yield
        finally:
            del self._memory.cells[size:]
            self._budget.ascend()

    def _block(self, statements: Sequence[syntax.Statement], values: dict[str, Value]) -> None:
        with self._nested():
            names: dict[str, Meaning] = {}
            for name, value in values.items():
                held = self._memory.holding(value)
                names[name] = Scalar(held.cell, held.type, True) if type(held) is Scalar else held
            self._scope.blocks.append(names)
            try:
                self._run(statements)
            finally:
                self._scope.blocks.pop()

    def _arm(self, statements: Sequence[syntax.Statement]) -> Callable[[], None]:
        return partial(self._block, statements, {}) if statements else _nothing

    def _branch(self, arms: Sequence[Arm]) -> None:
        """Exactly one of the conditions holds."""
        arms = [arm for arm in arms if arm[0]]
        certain = [run for condition, run in arms if condition == 1 or len(arms) == 1]
        if certain:
            certain[0]()
        else:
            self._run_all(arms)

    def _run_all(self, arms: Sequence[Arm]) -> None:
        self._budget.charge(len(arms) - 1)
        self._memory.branch([(c, partial(self.quantum.under, c, run)) for c, run in arms])

    def _if(self, statement: syntax.If) -> None:
        unset_reads = self._memory.unset_reads
        holds = self.evaluator.condition(statement.condition)
        arms = [(holds, self._arm(statement.then)), (holds ^ 1, self._arm(statement.otherwise))]
        # A test of bits not yet measured is meant for run time, so neither arm goes unchecked.
        if self.evaluator.version == 2 or self._memory.unset_reads != unset_reads:
            self._run_all(arms)
        else:
            self._branch(arms)

    def only_if(self, condition: Signal, run: Callable[[], None]) -> None:
        self._branch([(condition, run), (condition ^ 1, _nothing)])

    def _switch(self, switch: syntax.Switch) -> None:
        subject = self.evaluator.value(switch.subject)
        if subject.type.kind not in ("int", "uint", "bit"):
            raise InputError(f"'switch' needs an integer, not {subject.type}")
        seen, arms = set[int](), list[Arm]()
        for labels, body in switch.cases:
            matches = 0
            for label in map(self.evaluator.integer, labels):
                if label in seen:
                    raise InputError("two cases of the 'switch' have the same value")
                seen.add(label)
                same = integers.equal(self._logic, subject.whole, label)
                matches = self._logic.either(matches, same)
            arms.append((matches, self._arm(body)))
        self._budget.charge(len(seen))
        matched = reduce(self._logic.either, (condition for condition, _ in arms), 0)
        self._branch([*arms, (matched ^ 1, self._arm(switch.default))])

    def _turn(self, body: Sequence[syntax.Statement], values: dict[str, Value]) -> bool:
        """One turn of a loop; whether the loop goes on."""
        outer, self._branches_around_loop = self._branches_around_loop, self._memory.open_branches
        before = self._budget.size
        try:
            self._block(body, values)
        except _Break:
            return False
        except _Continue:
            pass
        finally:
            self._branches_around_loop = outer
        self._budget.charge(self._budget.size == before)
        return self._returned() != 1

    def _for(self, loop: syntax.For) -> None:
        count, values = self._loop_values(loop)
        of, outer = loop.type and self.evaluator.type(loop.type), self._budget.turns
        if not loop.may_stop_early:
            self._budget.charge(count)
            self._budget.size -= count
            self._budget.turns *= max(1, count)
        for value in values:
            if loop.may_stop_early:
                self._budget.step()
            value = convert(self._logic, value, of) if of else value
            if not self._turn(loop.body, {loop.variable: value}):
                break
        self._budget.turns = outer

    def _loop_values(self, loop: syntax.For) -> tuple[int, Iterable[Value]]:
        evaluator, selection = self.evaluator, loop.values
        if isinstance(selection, Range):
            if selection.first is None or selection.last is None:
                raise InputError("the range of a loop needs both of its ends")
            try:
                first, last = evaluator.integer(selection.first), evaluator.integer(selection.last)
                step = evaluator.step(selection)
            except InputError as error:
                error.message = f"in the range of 'for', {error.message}"
                raise
            numbers = inclusive(first, step, last)
            return max(0, (last - first) // step + 1), (Value(INT, n) for n in numbers)
        if isinstance(selection, list):
            return len(selection), [evaluator.value(item) for item in selection]
        found = evaluator.meaning(selection)
        if isinstance(found, Array) and len(shape(found)) == 1:
            values = [self._memory.load(item) for item in elements(found)]
        else:
            bits = evaluator.load(found, selection)
            if bits.type.kind != "bit":
                raise InputError("'for' runs over a range, a set, bits or a one-dimensional array")
            values = [of_signal(digit, BIT) for digit in bits.digits]
        return len(values), values

    def _while(self, loop: syntax.While) -> None:
        while self._returned() != 1:
            self._budget.step()
            changes, unset_reads = self._memory.changes, self._memory.unset_reads
            holds = self.evaluator.condition(loop.condition)
            if holds > 1 or self._returned():
                raise InputError("a 'while' loop on measured bits is not supported")
            if self._memory.unset_reads != unset_reads:
                cause = "the condition of 'while' reads an unset variable"
                raise InputError(f"{cause}; loops on measured bits are not supported")
            if not (holds and self._turn(loop.body, {})):
                return
            if self._memory.changes == changes:
                error = limits.GATES.error()
                error.message = f"this 'while' loop never ends, and so makes {error.message}"
                raise error

    def _jump(self, jump: syntax.Jump) -> None:
        keyword, frame = jump.keyword, self._frame
        if keyword == "return":
            assert frame is not None  # the parser saw to that
            if (frame.result is None) != (jump.value is None):
                raise InputError(f"this subroutine returns {'a' if frame.result else 'no'} value")
            if frame.result is not None and jump.value is not None:
                self._memory.store(frame.result, self.evaluator.value(jump.value))
            self._memory.store(frame.returned, of_signal(1))
        elif self._memory.open_branches > (0 if keyword == "end" else self._branches_around_loop):
            raise InputError(f"'{keyword}' under a condition on measured bits is not supported")
        else:
            raise {"end": EndOfProgram, "break": _Break, "continue": _Continue}[keyword]

    def _returned(self) -> Signal:
        return truth(self._logic, self._memory.load(self._frame.returned)) if self._frame else 0

    def _unless_returned(self, run: Callable[[], None]) -> None:
        def carry_on() -> None:
            assert self._frame is not None
            with self._nested():
                self._memory.store(self._frame.returned, of_signal(0))
                run()

        self.only_if(self._returned() ^ 1, carry_on)

    def has_subroutine(self, name: str) -> bool:
        return name in self._subroutines

    def call(self, name: str, arguments: Sequence[Expression]) -> Value | None:
        _, _, parameters, result, body = self._subroutines[name]
        if len(arguments) != len(parameters):
            wanted = counted(len(parameters), "argument")
            raise InputError(f"subroutine '{name}' takes {wanted}, not {len(arguments)}")
        self._budget.step()
        given = [
            self.evaluator.meaning(argument, Role.of_variable(parameter.type.kind))
            for argument, parameter in zip(arguments, parameters)
        ]
        qubits = [qubit for found in given if isinstance(found, Qubits) for qubit in found.indices]
        if len(set(qubits)) < len(qubits):
            raise InputError(f"subroutine '{name}' is given the same qubit twice")
        with self._nested(), self._scope.definition({}):
            for parameter, found in zip(parameters, given):
                self._scope.declare(parameter.name, self.variables.argument(parameter, found))
            held = self._memory.allocate(self.evaluator.type(result)) if result else None
            outer, self._frame = self._frame, _Frame(self._memory.holding(Value(BOOL, 0)), held)
            self._run(body)
            returned, self._frame = self._returned(), outer
            if held is not None and not returned:
                raise InputError(f"subroutine '{name}' ends without returning a value")
            return None if held is None else self._memory.load(held)

    def measure(self, measurement: Measurement) -> Value:
        qubits, single = self.evaluator.qubits(measurement.qubits)
        outcomes = self.quantum.measure(measurement.place, qubits)
        return Value(bits_type(len(qubits), single=single), integers.unsigned(outcomes))


def _nothing() -> None:
    pass
