"""Writes a circuit anew, without the loops, calls and arithmetic of the standard dialects.

This is partial evaluation. Numbers are worked out, calls are inlined, and the body of a loop is
gone through once, with its counter as a symbol. Only a loop whose turns differ in more than their
angles and bits is unrolled. It is not a set of patterns, since whether a loop can be kept shows
only once all that it holds and calls is worked out. Branches on measured bits stay as `scf.if`.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import chain, count
from typing import Any, NamedTuple

from xdsl.dialects import arith, scf
from xdsl.dialects.builtin import FloatAttr, IntegerAttr, StringAttr, i1
from xdsl.ir import Attribute, Block, Operation, Region, SSAValue

from inquir import limits
from inquir.algebra.boolean import CONSTANTS, Operator
from inquir.dialects import bits, circuit
from inquir.dialects.attributes import WIRE, gate_attr
from inquir.dialects.builder import Builder
from inquir.dialects.folding import (
    MEASURED,
    Counted,
    Turns,
    Unknown,
    Value,
    advanced,
    folded,
    name_of,
    predicate_of,
    summed,
    why_unknown,
)
from inquir.dialects.functions import Functions, symbol_of
from inquir.dialects.locations import position_of
from inquir.dialects.loops import MOST_TURNS, counts_around
from inquir.dialects.reading import captured_by
from inquir.errors import InputError, LimitError
from inquir.flat.counters import slot_at
from inquir.gates.angles import Angle, Formula, parameter, parameters_of

_TRUE, _FALSE = -1, 0
_LOGIC = {
    **dict.fromkeys(("arith.andi", "arith.muli"), Operator.AND),
    **dict.fromkeys(("arith.xori", "arith.addi", "arith.subi"), Operator.XOR),
    "arith.ori": Operator.OR,
}
_GATES = (circuit.GateOp, circuit.RotateOp, circuit.MeasureOp, circuit.ResetOp)
Values = list[Value]


class _Variable(NamedTuple):
    """What one turn of a loop hands to the next."""

    first: Value
    kind: Attribute
    is_wanted: bool
    """Whether anything uses its last value."""


def _variables(op: Operation, first: Values) -> list[_Variable]:
    """Of a loop that has a result for each."""
    return [_Variable(v, r.type, r.first_use is not None) for v, r in zip(first, op.results)]


class _Needed(InputError):
    """The circuit needs a value that is not known. The loop that is to blame may catch this."""

    def __init__(self, op: Operation, what: str, value: Unknown) -> None:
        super().__init__(f"'{name_of(op)}': {what} {value.cause}", position_of(op))
        self.loop = value.loop


def _error(op: Operation, cause: str) -> InputError:
    return InputError(f"'{name_of(op)}': {cause}", position_of(op))


def evaluated(
    kernel: Operation, arguments: Sequence[str], declared: Sequence[str]
) -> tuple[Block, list[SSAValue]]:
    """The new body of a circuit or a function, and the bits that it returns.

    Its arguments become the free parameters of these names. No counter is named as a parameter is.
    """
    functions, taken = Functions(), {*arguments, *declared}
    for op in functions.reached(kernel):
        if type(op) is circuit.GateOp and op.gate.data.is_free:
            taken |= parameters_of(op.gate.data.angles) - counts_around(op).keys()
    run = _Evaluator(functions, taken)
    try:
        returned = run.function(kernel, [parameter(name) for name in arguments])
        end = kernel.regions[0].block.last_op or kernel
        return run.out.block, [run.ssa(value, i1, end, "a result") for value in returned]
    except _Needed as needed:
        raise InputError(needed.message, needed.position) from None


class _Evaluator:
    def __init__(self, functions: Functions, taken: set[str]) -> None:
        self.out, self._functions, self._taken = Builder(Block()), functions, taken
        self._values: dict[SSAValue, Value] = {}
        self._counters: dict[str, Angle] = {}
        """What each name that a `circuit.repeat` of this function counts in has become."""
        self._loops: list[Turns] = []
        self._callers: list[Operation] = []
        self._depth = self._gates = self._turns = self._steps = 0
        self._most_gates, self._deepest = limits.GATES.value, limits.NESTING.value

    def function(self, op: Operation, arguments: Values) -> Values:
        if len(op.regions[0].blocks) != 1:
            raise _error(op, "a function of a circuit has one block; use 'scf' in place of 'cf'")
        outer, self._values, self._counters = (self._values, self._counters), {}, {}
        self._callers.append(op)
        try:
            return self._region(op.regions[0], arguments)
        finally:
            self._values, self._counters = outer
            self._callers.pop()

    def _region(self, region: Region, arguments: Sequence[Value] = ()) -> Values:
        """Writes what the region does, and gives the operands of its last operation."""
        if not region.blocks:
            return []
        self._values.update(zip(region.block.args, arguments, strict=True))
        self._depth += 1
        try:
            if self._depth > self._deepest:
                raise limits.NESTING.error(position_of(region.parent))
            for op in region.block.ops:
                given = [self._value(operand, op) for operand in op.operands]
                if op.name in ("scf.yield", "scf.condition", "func.return", "circuit.yield"):
                    return given
                self.out.location = op.location
                self._values.update(zip(op.results, self._operation(op, given), strict=True))
            return []
        finally:
            self._depth -= 1

    def _value(self, operand: SSAValue, user: Operation) -> Value:
        if operand not in self._values:
            raise _error(user, "uses a value not defined before it")
        return self._values[operand]

    def _operation(self, op: Any, given: Values) -> Sequence[Value]:
        if handler := _HANDLERS.get(op.name):
            return handler(self, op, given)
        dialect = name_of(op).partition(".")[0]
        if dialect == "circuit" and not isinstance(op, circuit.ProgramOp):
            return self._own(op, given)
        is_theirs = any(isinstance(v, SSAValue) and v.type not in (i1, WIRE) for v in given)
        if dialect in ("arith", "math") and len(op.results) == 1 and not is_theirs:
            return [self._arithmetic(op, given)]
        return self._foreign(op, given)

    def ssa(self, value: Value, kind: Attribute, user: Operation, what: str) -> SSAValue:
        """The value as an operand, with a constant written out."""
        if isinstance(value, SSAValue):
            return value
        if isinstance(value, int) and kind == i1:
            return self.out.logic(CONSTANTS[value != _FALSE])
        if isinstance(value, int | float):
            attribute: Any = IntegerAttr if isinstance(value, int) else FloatAttr
            return self.out.add(arith.ConstantOp(attribute(value, kind))).result
        raise self._needed(user, what, value)

    def _needed(self, user: Operation, what: str, *values: Value) -> _Needed:
        return _Needed(user, what, why_unknown(values, self._loops, "depends"))

    def _operands(self, op: Operation, old: Sequence[SSAValue]) -> dict[SSAValue, SSAValue]:
        words: dict[Attribute, str] = {WIRE: "a qubit", i1: "a bit"}
        return {
            each: self.ssa(self._value(each, op), each.type, op, words.get(each.type, "an operand"))
            for each in old
        }

    @contextmanager
    def _writing(self, block: Block, loop: Turns | None = None) -> Iterator[None]:
        outer, loops = self.out, self._loops
        self.out, self._loops = Builder(block, outer.location), [*loops, loop] if loop else loops
        try:
            yield
        except _Needed:
            block.drop_all_references()
            raise
        finally:
            self.out, self._loops = outer, loops

    def _own(self, op: Operation, given: Values) -> Sequence[Value]:
        new = self.out.add(op.clone(self._operands(op, op.operands)))
        if isinstance(new, circuit.OutputOp) and self._counters:
            new.slot = StringAttr(slot_at(new.slot.data, self._counters))
        for each in new.walk():
            if isinstance(each, circuit.GateOp) and self._counters and each.gate.data.is_free:
                each.gate = gate_attr(each.gate.data.bound(self._counters))
            self._count_gates(isinstance(each, _GATES), op)
        return new.results

    def _count_gates(self, more: int, op: Operation) -> None:
        self._gates += more
        if self._gates > self._most_gates:
            raise limits.GATES.error(position_of(op))

    def _rotate(self, op: circuit.RotateOp, given: Values) -> Values:
        angles: list[Angle] = []
        for value in given[: len(op.angles)]:
            if not isinstance(value, float | Formula):
                raise self._needed(op, "an angle", value)
            angles.append(value)
        names = parameters_of(angles)
        for loop in self._loops:
            loop.is_counter_used |= loop.counter in names
        new = self._operands(op, op.operands[len(angles) :])
        condition = None if op.condition is None else new[op.condition]
        gate = circuit.GateOp(op.gate_with(angles), [new[each] for each in op.qubits], condition)
        self.out.add(gate).attributes.update(op.attributes)
        self._count_gates(1, op)
        return []

    def _foreign(self, op: Operation, given: Values) -> Sequence[Value]:
        if self._loops:
            cause = "is of another dialect, and cannot stand in a loop that is kept"
            raise _Needed(op, "it", Unknown(cause, self._loops[-1]))
        return self.out.add(op.clone(self._operands(op, captured_by(op)))).results

    def _call(self, op: Operation, given: Values) -> Sequence[Value]:
        if (callee := self._functions.callee(op)) is None:
            return self._foreign(op, given)
        if callee in self._callers:
            raise _error(op, f"@{symbol_of(callee)} calls itself, so it cannot be inlined")
        self._steps += 1
        limits.STEPS.enforce(self._steps, position_of(op))
        return self.function(callee, given)

    # Bits, and branches on them.

    def _arithmetic(self, op: Operation, given: Values) -> Value:
        if op.name == "arith.select":
            return self._chosen(op.results[0].type, *given)
        if all(kind == i1 for kind in (*op.operand_types, *op.result_types)):
            if op.name in _LOGIC:
                return self._logic(_LOGIC[op.name], *given)
            if op.name == "arith.cmpi" and predicate_of(op) < 2:
                differ = self._logic(Operator.XOR, *given)
                return differ if predicate_of(op) else self._logic(Operator.XOR, differ, _TRUE)
        return folded(op, given, self._loops)

    def _logic(self, operator: Operator, a: Value, b: Value) -> Value:
        a, b = (b, a) if isinstance(a, int) else (a, b)
        if isinstance(b, int):
            if b == (_TRUE if operator is Operator.AND else _FALSE):
                return a
            if operator is not Operator.XOR:
                return b
            if isinstance(a, SSAValue):
                return self.out.logic(Operator.NOT, a)
            if isinstance(a, int):
                return ~a
        if isinstance(a, SSAValue) and isinstance(b, SSAValue):
            return self.out.logic(operator, a, b)
        return why_unknown([v for v in (a, b) if not isinstance(v, SSAValue)], self._loops, "")

    def _chosen(self, kind: Attribute, condition: Value, then: Value, otherwise: Value) -> Value:
        if isinstance(condition, int) or then == otherwise:
            return then if condition else otherwise
        if kind != i1:
            return why_unknown([condition], self._loops, "")
        change = self._logic(Operator.AND, condition, self._logic(Operator.XOR, then, otherwise))
        return self._logic(Operator.XOR, otherwise, change)

    def _if(self, op: scf.IfOp, given: Values) -> Values:
        for region in op.regions if op.results else op.regions[:1]:
            _require_yield(op, region, op.result_types)
        if isinstance(given[0], int):
            return self._region(op.regions[not given[0]])
        arms = [partial(self._region, region) for region in op.regions]
        return self._branch(op, given[0], op.result_types, *arms)

    def _branch(
        self,
        op: Operation,
        condition: Value,
        kinds: Sequence[Attribute],
        then: Callable[[], Values],
        otherwise: Callable[[], Values] | None = None,
    ) -> Values:
        """Without a second arm, the results count only if the condition holds."""
        if condition == _TRUE:
            return then()
        bit, blocks = self.ssa(condition, i1, op, "its condition"), (Block(), Block())
        with self._writing(blocks[0]):
            firsts = then()
        with self._writing(blocks[1]):
            seconds = [_FALSE if isinstance(v, SSAValue) and v.type == i1 else v for v in firsts]
            seconds = otherwise() if otherwise else seconds
        differing = [n for n, kind in enumerate(kinds) if kind == i1 and firsts[n] != seconds[n]]
        is_idle = not differing and all(bits.is_logic(each) for b in blocks for each in b.ops)
        for block, values in zip(blocks, (firsts, seconds)):
            with self._writing(block):
                yielded = [self.ssa(values[place], i1, op, "a bit") for place in differing]
                self.out.add(scf.YieldOp(*yielded))
        new = scf.IfOp(bit, [i1] * len(differing), Region(blocks[0]), Region(blocks[1]))
        if is_idle:
            new.erase()
        else:
            self.out.add(new)
        results: Values = [a if a == b else MEASURED for a, b in zip(firsts, seconds)]
        for place, result in zip(differing, new.results):
            results[place] = result
        return results

    # Loops.

    def _fresh_counter(self, wanted: str = "k") -> str:
        taken = self._taken | {loop.counter for loop in self._loops}
        names = chain([wanted], (f"{wanted}{number}" for number in count(1)))
        return next(name for name in names if name not in taken)

    def _kept(
        self,
        op: Operation,
        loop: Turns,
        variables: Sequence[_Variable],
        turn: Callable[[Values], tuple[Values, Values]],
        make: Callable[[Block, list[SSAValue]], Operation],
    ) -> Values:
        """Writes a loop that carries the bits among its variables, and gives their last values.

        `turn` takes the variables, and gives the loop's condition, if any, and their next values.
        Another variable is taken to stay as it is. If it does not, it is unknown in the next try.
        """
        varying = Unknown("changes from turn to turn of a loop", loop)
        state, gates = [each.first for each in variables], self._gates
        places = [place for place, each in enumerate(variables) if each.kind == i1]
        while True:
            body, self._gates = Block(arg_types=[i1] * len(places)), gates
            arguments = dict(zip(places, body.args))
            with self._writing(body, loop):
                condition, after = turn([arguments.get(n, old) for n, old in enumerate(state)])
            changed = [n for n, old in enumerate(state) if old not in (after[n], varying)]
            if not (changed := [place for place in changed if place not in arguments]):
                break
            body.drop_all_references()
            state = [varying if n in changed else old for n, old in enumerate(state)]
        with self._writing(body, loop):
            yielded = [self.ssa(each, i1, op, "its condition") for each in condition]
            if not condition and any(
                v.is_wanted and s is varying for v, s in zip(variables, state)
            ):
                raise _Needed(op, "a result", varying)
            handed_on = {each for each in after + condition if isinstance(each, SSAValue)}
            for place, argument in arguments.items():
                if not (variables[place].is_wanted or argument.first_use or argument in handed_on):
                    body.erase_arg(argument)
                    places.remove(place)
            yielded += [self.ssa(after[place], i1, op, "a bit") for place in places]
            if yielded:
                self.out.add(circuit.YieldOp(*yielded))
        new = make(body, [self.ssa(state[place], i1, op, "a bit") for place in places])
        for place, result in zip(places, self.out.add(new).results):
            state[place] = result
        return state

    def _own_loop(self, op: circuit.RepeatOp | circuit.DoOp, given: Values) -> Values:
        loop, outer, carried = Turns(), self._counters, len(op.results)
        if isinstance(op, circuit.RepeatOp) and op.counter is not None:
            loop.counter = self._fresh_counter(op.counter.data)
            self._counters = outer | {op.counter.data: parameter(loop.counter)}

        def turn(state: Values) -> tuple[Values, Values]:
            yielded = self._region(op.body, state)
            return yielded[: len(yielded) - carried], yielded[len(yielded) - carried :]

        def make(body: Block, initial: list[SSAValue]) -> Operation:
            if isinstance(op, circuit.RepeatOp):
                return circuit.RepeatOp(op.count.value.data, body, initial, loop.counter)
            entry = [self.ssa(value, i1, op, "its condition") for value in given[carried:]]
            return circuit.DoOp(body, initial, *entry)

        try:
            return self._kept(op, loop, _variables(op, given), turn, make)
        finally:
            self._counters = outer

    def _for(self, op: scf.ForOp, given: Values) -> Values:
        start, step, turns = self._range(op, *given[:3])
        loop, state, gates = Turns(self._fresh_counter(), turns), given[3:], self._gates
        if turns > 1:
            try:
                return self._repeat(op, loop, summed((1, start), (step, loop.number)), state)
            except _Needed as needed:
                if needed.loop is not loop:
                    raise
                self._gates, self._turns = gates, self._turns + turns
                certain = turns * sum(isinstance(inner, _GATES) for inner in op.body.block.ops)
                if max(self._turns, gates + certain) > self._most_gates:
                    raise _unrolls_too_far(needed, limits.GATES) from None
        for counter in range(turns):
            state = self._region(op.body, [summed((1, start), (step, counter)), *state])
        return state

    def _repeat(self, op: scf.ForOp, loop: Turns, induction: Value, first: Values) -> Values:
        """A number that grows by the same amount in each turn is known from the counter."""
        now, last = dict[int, Value](), dict[int, Value]()
        for place, (value, kind) in enumerate(zip(first, op.result_types)):
            stride = self._stride(op.body.block, place)
            during, end = (advanced(kind, value, stride, n) for n in (loop.number, loop.count))
            if during is not None and end is not None:
                now[place], last[place] = during, end

        def turn(state: Values) -> tuple[Values, Values]:
            after = self._region(
                op.body, [induction, *(now.get(*each) for each in enumerate(state))]
            )
            return [], [state[place] if place in now else new for place, new in enumerate(after)]

        def make(body: Block, initial: list[SSAValue]) -> Operation:
            counter = loop.counter if loop.is_counter_used else None
            return circuit.RepeatOp(loop.count, body, initial, counter)

        state = self._kept(op, loop, _variables(op, first), turn, make)
        return [last.get(*each) for each in enumerate(state)]

    def _stride(self, body: Block, place: int) -> Value | None:
        """What the body of an `scf.for` adds to a variable, if no turn can change that."""
        assert body.last_op is not None
        adding, variable = body.last_op.operands[place].owner, body.args[place + 1]
        if not isinstance(adding, arith.AddfOp | arith.AddiOp) or variable not in adding.operands:
            return None
        added = adding.rhs if adding.lhs is variable else adding.lhs
        if isinstance(added.owner, arith.ConstantOp):
            return folded(added.owner, (), ())
        return None if body.is_ancestor(added.owner) else self._values.get(added)

    def _range(self, op: Operation, start: Value, end: Value, step: Value) -> tuple[Any, int, int]:
        """The first value of the induction variable, its step, and the number of turns."""
        if not (isinstance(start, int | Counted) and isinstance(end, int | Counted)):
            raise self._needed(op, "a bound", start, end)
        if not isinstance(length := summed((1, end), (-1, start)), int):
            raise self._needed(op, "a bound", length)
        if not isinstance(step, int):
            raise self._needed(op, "its step", step)
        if "unsignedCmp" in op.attributes | op.properties:
            raise _error(op, "its bounds must be signed")
        if step < 1:
            raise _error(op, f"its step must be positive, not {step}")
        if (turns := max(0, -(-length // step))) > MOST_TURNS:
            raise _error(op, f"a loop takes at most 10^18 turns, not {turns:,}")
        return start, step, turns

    def _while(self, op: scf.WhileOp, given: Values) -> Values:
        before, after = op.regions
        _require_yield(op, before, (i1, *op.result_types), "scf.condition")
        _require_yield(op, after, op.operand_types)
        if (before.block.arg_types, after.block.arg_types) != (
            tuple(op.operand_types),
            tuple(op.result_types),
        ):
            raise _error(op, "its regions must take the types of its operands and of its results")
        work = list(after.block.ops)[:-1]
        tests_last = all(inner.dialect_name() in ("arith", "math") for inner in work)
        tested = None if tests_last else self._region(before, given)
        loop, gates = Turns(), self._gates
        try:
            if tested is None:
                return self._do_while(op, loop, given)
            return self._while_do(op, loop, tested)
        except _Needed as needed:
            if needed.loop is not loop:
                raise
            self._gates = gates
            return self._unrolled_while(op, tested or self._region(before, given), needed)

    def _do_while(self, op: scf.WhileOp, loop: Turns, given: Values) -> Values:
        """The second region only computes, so it may as well follow the last test too."""
        results: Values = []
        wanted = [n for n, each in enumerate(op.results) if each.type == i1 and each.first_use]

        def turn(state: Values) -> tuple[Values, Values]:
            condition, *results[:] = self._region(op.before_region, state[: len(given)])
            following = self._region(op.after_region, results)
            return [condition], following + [results[place] for place in wanted]

        variables = [_Variable(*each, False) for each in zip(given, op.operand_types)]
        variables += [_Variable(_FALSE, i1, True)] * len(wanted)
        last = self._kept(op, loop, variables, turn, circuit.DoOp)
        for place, bit in zip(wanted, last[len(given) :]):
            results[place] = bit
        return results

    def _while_do(self, op: scf.WhileOp, loop: Turns, tested: Values) -> Values:
        """The first test has been written in front of the loop. Each turn ends with the next."""
        entry, *first = tested

        def turn(state: Values) -> tuple[Values, Values]:
            tested = self._region(op.before_region, self._region(op.after_region, state))
            return tested[:1], tested[1:]

        def make(body: Block, initial: list[SSAValue]) -> Operation:
            bit = None if entry == _TRUE else self.ssa(entry, i1, op, "its condition")
            return circuit.DoOp(body, initial, bit)

        if entry == _FALSE:
            return first
        return self._kept(op, loop, _variables(op, first), turn, make)

    def _unrolled_while(self, op: scf.WhileOp, tested: Values, needed: _Needed) -> Values:
        """For a loop that counts, whether or not a measurement can end it sooner."""
        going, *state = tested
        results, kinds = state, [i1, *op.result_types]

        def turn(state: Values) -> Values:
            return self._region(op.before_region, self._region(op.after_region, state))

        for number in count(1):
            if going == _FALSE:
                break
            self._steps += 1
            if self._steps > limits.STEPS.value:
                raise _unrolls_too_far(needed, limits.STEPS)
            if going != _TRUE and number > limits.TURNS.value:
                raise _unrolls_too_far(needed, limits.TURNS)
            again, *state = self._branch(op, going, kinds, partial(turn, state))
            results = [self._chosen(k, going, *both) for k, *both in zip(kinds[1:], state, results)]
            going = self._logic(Operator.AND, going, again)
        return results


def _unrolls_too_far(needed: _Needed, limit: limits.Limit) -> LimitError:
    cause = f"{needed.message}, so the loop must be unrolled: {limit.error().message}"
    return LimitError(cause, needed.position)


def _require_yield(
    op: Operation, region: Region, kinds: Sequence[Attribute], name: str = "scf.yield"
) -> None:
    """xDSL's verifier leaves this out."""
    end = region.block.last_op if len(region.blocks) == 1 else None
    if end is None or end.name != name or tuple(end.operand_types) != tuple(kinds):
        raise _error(op, f"a region must end with an '{name}' of ({', '.join(map(str, kinds))})")


_HANDLERS: dict[str, Callable[[_Evaluator, Any, Values], Sequence[Value]]] = {
    "circuit.rotate": _Evaluator._rotate,
    "circuit.repeat": _Evaluator._own_loop,
    "circuit.do": _Evaluator._own_loop,
    "func.call": _Evaluator._call,
    "scf.if": _Evaluator._if,
    "scf.for": _Evaluator._for,
    "scf.while": _Evaluator._while,
}
