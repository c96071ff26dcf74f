"""Goes through a file's statements, and tells the evaluator of its branches, loops and calls."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from inquir import limits
from inquir.errors import InputError, counted
from inquir.frontends.classical import integers
from inquir.frontends.classical.counters import Linear
from inquir.frontends.classical.flow import Body, Join, Values
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.expressions import Expression, Measurement, Range
from inquir.frontends.qasm.meanings import FAILURES, Meanings, Role, located
from inquir.frontends.qasm.memory import Array, Meaning, Qubits, Scalar, bits_type, elements, shape
from inquir.frontends.qasm.quantum import QuantumStatements
from inquir.frontends.qasm.subscripts import inclusive
from inquir.frontends.qasm.values import BIT, INT, Type, Value, convert, of_signal, zero
from inquir.frontends.qasm.variables import Variables


class Interpreter:
    """Executes statements in order. It hands gates to `quantum`, and assignments to `variables`."""

    def __init__(self, version: int, keeping: Keeping) -> None:
        self.meanings = meanings = Meanings(version, self, keeping)
        self.quantum = QuantumStatements(meanings)
        self.variables = Variables(meanings, self.quantum)
        self._scope, self._memory, self._run = meanings.scope, meanings.memory, meanings.run
        self._logic, self._budget = meanings.logic, meanings.budget
        self._subroutines: dict[str, syntax.Subroutine] = {}
        self._result: Type | None = None
        """What the subroutine that is being read returns."""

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
                    self.meanings.value(value)
                case syntax.Pragma():
                    self.quantum.pragma(statement)
                case syntax.Block(_, body, duration):
                    self.quantum.check_duration(duration)
                    self._block(body)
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
            self.quantum.define(definition, self._execute_all)
        else:
            self._subroutines[name] = definition

    def _execute_all(self, statements: Sequence[syntax.Statement]) -> None:
        for statement in statements:
            self.execute(statement)

    def _block(self, statements: Sequence[syntax.Statement], *counter: tuple[str, Value]) -> None:
        """`counter` is the variable of the loop that the block is a turn of, if any."""
        with self._memory.nested():
            names: dict[str, Meaning] = {}
            for name, value in counter:
                held = self._memory.holding(value)
                names[name] = Scalar(held.cell, held.type, True) if type(held) is Scalar else held
            self._scope.blocks.append(names)
            try:
                self._execute_all(statements)
            finally:
                self._scope.blocks.pop()

    def _arm(self, statements: Sequence[syntax.Statement]) -> Body:
        return partial(self._block, statements) if statements else tuple

    def _if(self, statement: syntax.If) -> None:
        unset_reads = self._memory.unset_reads
        holds = self.meanings.condition(statement.condition)
        arms = [(holds, self._arm(statement.then)), (holds ^ 1, self._arm(statement.otherwise))]
        # A test of bits not yet measured is meant for run time, so neither arm goes unchecked.
        is_for_run_time = self.meanings.version == 2 or self._memory.unset_reads != unset_reads
        self._run.branch(arms, reads_all=is_for_run_time)

    def _switch(self, switch: syntax.Switch) -> None:
        subject = self.meanings.value(switch.subject)
        if subject.type.kind not in ("int", "uint", "bit"):
            raise InputError(f"'switch' needs an integer, not {subject.type}")
        cases = [(list(map(self.meanings.integer, a)), self._arm(body)) for a, body in switch.cases]
        labels = [label for listed, _ in cases for label in listed]
        if len(set(labels)) < len(labels):
            raise InputError("two cases of the 'switch' have the same value")
        self._budget.charge(len(labels))
        self._run.switch(subject.whole, cases, self._arm(switch.default))

    def _for(self, loop: syntax.For) -> None:
        meanings, selection = self.meanings, loop.values
        if isinstance(selection, Range):

            def over_range(first: int, last: int, step: int) -> None:
                self._count(loop, inclusive(first, last, step))

            try:
                ends_and_step = meanings.ends_and_step(selection)
            except InputError as error:
                error.message = f"in the range of 'for', {error.message}"
                raise
            meanings.for_each(over_range, *ends_and_step)
        elif isinstance(selection, list):
            values = [meanings.value(item) for item in selection]
            numbers = [data for of, data in values if of == INT and isinstance(data, int)]
            if len(numbers) == len(values):
                self._count(loop, numbers)
            else:
                self._turns(loop, values)
        else:
            meanings.for_each(self._over_elements, loop, meanings.meaning(selection), selection)

    def _over_elements(self, loop: syntax.For, found: Meaning, expression: Expression) -> None:
        if isinstance(found, Array) and len(shape(found)) == 1:
            values = [self._memory.load(item) for item in elements(found)]
        else:
            bits = self.meanings.load(found, expression)
            if bits.type.kind != "bit":
                raise InputError("'for' runs over a range, a set, bits or a one-dimensional array")
            values = [of_signal(digit, BIT) for digit in bits.digits]
        self._turns(loop, values)

    def _site(self, loop: syntax.For | syntax.While) -> Hashable:
        """Where the loop stands, or None in the body of a gate, which is a plain list of gates."""
        if self.quantum.defining or self.quantum.is_finished:
            return None
        self._run.origin = self.quantum.locations.of(loop.place)
        return loop.place.source.name, loop.place.offset

    def _turn_of(self, loop: syntax.For) -> Callable[[Value, Join], None]:
        of = loop.type and self.meanings.type(loop.type)

        def turn(value: Value, end: Join) -> None:
            counter = loop.variable, convert(self._logic, value, of) if of else value
            self._run.turn(end, partial(self._block, loop.body, counter))

        return turn

    def _turns(self, loop: syntax.For, values: Sequence[Value]) -> None:
        self._run.for_loop(
            values, None if loop.may_stop_early else len(values), self._turn_of(loop)
        )

    def _count(self, loop: syntax.For, numbers: Sequence[int]) -> None:
        with_value = self._turn_of(loop)

        def turn(number: Linear, passed: Values, end: Join) -> Values:
            with_value(Value(INT, number), end)
            return passed

        self._run.counted_loop(self._site(loop), numbers, turn, may_stop_early=loop.may_stop_early)

    def _while(self, loop: syntax.While) -> None:
        run, changes = self._run, 0
        entry = run.guard, len(run.kept)

        def test(passed: Values, end: Join) -> Values:
            nonlocal changes
            changes = self._memory.changes
            run.leave_unless(self.meanings.condition(loop.condition), end)
            return passed

        def body(passed: Values, end: Join) -> Values:
            run.turn(end, partial(self._block, loop.body))
            if self._memory.changes == changes and (run.guard, len(run.kept)) == entry:
                error = limits.GATES.error()
                error.message = f"this 'while' loop never ends, and so makes {error.message}"
                raise error
            return passed

        run.while_loop(self._site(loop), test, body)

    def _jump(self, jump: syntax.Jump) -> None:
        results = []
        if jump.keyword == "end" and (self.quantum.defining or self.quantum.is_finished):
            raise InputError("a subroutine that a gate's body calls cannot end the program")
        if jump.keyword == "return":
            if (self._result is None) != (jump.value is None):
                raise InputError(f"this subroutine returns {'a' if self._result else 'no'} value")
            if self._result is not None and jump.value is not None:
                results = [convert(self._logic, self.meanings.value(jump.value), self._result)]
        self._run.jump(self._run.targets[jump.keyword], results)

    def has_subroutine(self, name: str) -> bool:
        return name in self._subroutines

    def has_library(self, name: str) -> bool:
        """Whether it knows already what an included file defines. A subclass may."""
        return False

    def call(self, name: str, arguments: Sequence[Expression]) -> Value | None:
        subroutine = self._subroutines[name]
        if len(arguments) != len(subroutine.parameters):
            wanted = counted(len(subroutine.parameters), "argument")
            raise InputError(f"subroutine '{name}' takes {wanted}, not {len(arguments)}")
        given = [
            self.meanings.meaning(argument, Role.of_variable(parameter.type.kind))
            for argument, parameter in zip(arguments, subroutine.parameters)
        ]
        result: Value | None = self.meanings.for_each(self._inlined, subroutine, *given)
        return result

    def _inlined(self, subroutine: syntax.Subroutine, *given: Meaning) -> Value | None:
        _, name, parameters, result, statements = subroutine
        self._budget.step()
        qubits = [qubit for found in given if isinstance(found, Qubits) for qubit in found.indices]
        if len(set(qubits)) < len(qubits):
            raise InputError(f"subroutine '{name}' is given the same qubit twice")

        def body(end: Join) -> list[Value]:
            self._run.with_targets({"return": end}, partial(self._execute_all, statements))
            if self._result and not end.arrivals:
                raise InputError(f"subroutine '{name}' ends without returning a value")
            return [zero(self._result)] if self._result else []

        outer = self._result
        with self._memory.nested(), self._scope.definition({}):
            for parameter, found in zip(parameters, given):
                self._scope.declare(parameter.name, self.variables.argument(parameter, found))
            self._result = self.meanings.type(result) if result else None
            try:
                results = self._run.joined(body)
            finally:
                self._result = outer
        return results[0] if results else None

    def measure(self, measurement: Measurement) -> Value:
        def outcomes(qubits: Qubits) -> Value:
            found = self.quantum.measure(measurement.place, qubits.indices)
            return Value(bits_type(len(found), single=qubits.single), integers.unsigned(found))

        result: Value = self.meanings.for_each(outcomes, self.meanings.qubits(measurement.qubits))
        return result
