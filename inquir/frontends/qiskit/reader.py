"""Goes through a circuit's instructions, unrolling its control flow."""

from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from qiskit.circuit import (
    CASE_DEFAULT,
    Barrier,
    BoxOp,
    BreakLoopOp,
    ContinueLoopOp,
    Delay,
    ForLoopOp,
    Gate,
    IfElseOp,
    Instruction,
    Measure,
    Reset,
    Store,
    SwitchCaseOp,
    WhileLoopOp,
)
from qiskit.circuit.classical import expr
from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.errors import InputError, counted, warn
from inquir.frontends.builder import Bit
from inquir.frontends.qiskit.assignment import AssigningBuilder
from inquir.frontends.qiskit.expressions import Expressions, digits_of
from inquir.frontends.qiskit.gates import definition, gate_steps
from inquir.gates.modifiers import placed
from inquir.registers import Register, key_word

_Body = Callable[[], None]


def from_qiskit(circuit: Any) -> ModuleOp:
    limits.QUBITS.enforce(circuit.num_qubits)
    builder = AssigningBuilder(circuit.name)
    builder.declare_parameters(parameter.name for parameter in circuit.parameters)
    taken = {register.name for register in circuit.qregs + circuit.cregs}
    qubit_slots, _ = _slots(circuit.qubits, circuit.qregs, _unused("q", taken))
    bit_slots, registers = _slots(circuit.clbits, circuit.cregs, _unused("c", taken))
    for register in registers + _key_words(circuit, bit_slots):
        builder.add_register(register)
    qubits = [builder.add_qubit(names[0]) for names in qubit_slots]
    reader = _Reader(builder, Expressions(builder, set(circuit.iter_input_vars())))
    try:
        reader.read(circuit, qubits, [names[0] for names in bit_slots], {})
    except RecursionError:
        raise limits.NESTING.error() from None
    for first, *aliases in bit_slots:
        builder.alias(first, aliases)
    return builder.finish()


def _unused(name: str, taken: set[str]) -> str:
    return name if name not in taken else _unused(f"{name}_", taken)


def _slots(
    bits: Sequence[Any], registers: Sequence[Any], loose_name: str
) -> tuple[list[list[str]], list[Register]]:
    """Every name of each bit; those in no register form one of their own."""
    names: dict[Any, list[str]] = {bit: [] for bit in bits}
    for register in registers:
        for index, bit in enumerate(register):
            names[bit].append(f"{register.name}[{index}]")
    loose = [found for found in names.values() if not found]
    for index, found in enumerate(loose):
        found.append(f"{loose_name}[{index}]")
    declared = [Register(register.name, register.size) for register in registers]
    return list(names.values()), declared + ([Register(loose_name, len(loose))] if loose else [])


def _key_words(circuit: Any, bit_slots: list[list[str]]) -> list[Register]:
    """Further names for the bits, if Qiskit's counts do not list them register by register.

    Qiskit writes all bits from the last down, and cuts that text by the registers' sizes.
    """
    if not circuit.cregs or [bit for r in circuit.cregs for bit in r] == list(circuit.clbits):
        return []
    words, end = list[Register](), len(bit_slots)
    for index, register in reversed(list(enumerate(circuit.cregs))):
        start = max(0, end - register.size)
        words.insert(0, word := key_word(index, end - start))
        for names, slot in zip(bit_slots[start:end], word.slots()):
            names.append(slot)
        end = start
    if end:
        omitted = f"counts omit {counted(end, 'bit')} at the start of `clbits`, as Qiskit's do"
        warn(f"{omitted}; put every bit in one register to see all")
    return words


class _Reader:
    def __init__(self, builder: AssigningBuilder, expressions: Expressions) -> None:
        self._builder, self._expressions = builder, expressions
        self._depth = self._size = self._loops = 0
        self._most = limits.GATES.value
        self._skipping: Bit = False
        """Whether a `break` or `continue` has ended this turn of the innermost loop."""
        self._broken: Bit = False

    def read(
        self, circuit: Any, qubits: Sequence[int], slots: Sequence[str], outer: Mapping[Any, str]
    ) -> None:
        self._depth += 1
        limits.NESTING.enforce(self._depth)
        qubit_of = dict(zip(circuit.qubits, qubits))
        slot_of = ChainMap(dict(zip(circuit.clbits, slots)), outer)  # type: ignore[arg-type]
        for instruction in circuit.data:
            wires = [qubit_of[qubit] for qubit in instruction.qubits]
            written = [slot_of[bit] for bit in instruction.clbits]
            if self._skipping is False:
                self._add(instruction.operation, wires, written, slot_of)
            else:
                rest = partial(self._add, instruction.operation, wires, written, slot_of)
                self._only_if(self._builder.negate(self._skipping), rest)
        for variable in circuit.iter_declared_vars():
            self._expressions.variables.pop(variable, None)
        self._depth -= 1

    def _count(self, amount: int) -> None:
        self._size += amount
        if self._size > self._most:
            raise limits.GATES.error()

    def _add(
        self, operation: Any, wires: list[int], slots: list[str], slot_of: Mapping[Any, str]
    ) -> None:
        builder = self._builder
        if isinstance(operation, Gate) or not isinstance(operation, Instruction):
            steps = gate_steps(operation, self._depth)
            self._count(len(steps))
            for step in placed(steps, wires):
                builder.gate(*step)
            return

        def body(circuit: Any) -> _Body:
            return partial(self.read, circuit, wires, slots, slot_of)

        self._count(1)
        match operation:
            case Measure() | Reset() | Barrier() | Delay() if operation.definition is not None:
                body(operation.definition)()  # a subclass that says what it does
            case Measure():
                builder.measure(wires[0], slots[0])
            case Reset():
                builder.reset(wires[0])
            case Barrier():
                builder.barrier(wires)
            case Delay():
                pass  # it would put to use every idle qubit of a scheduled circuit
            case Store():
                self._expressions.store(operation.lvalue, operation.rvalue, slot_of)
            case BoxOp():
                body(operation.body)()
            case IfElseOp():
                bit = self._expressions.truth(operation.condition, slot_of)
                for index, block in enumerate(operation.blocks):
                    self._only_if(builder.negate(bit) if index else bit, body(block))
            case SwitchCaseOp():
                self._switch(operation, body, slot_of)
            case ForLoopOp() | WhileLoopOp():
                self._loop(operation, body, slot_of)
            case BreakLoopOp() | ContinueLoopOp():
                if not self._loops:
                    raise InputError(f"'{operation.name}' stands outside a loop")
                self._skipping, self._broken = True, isinstance(operation, BreakLoopOp)
            case _:
                body(definition(operation))()

    def _only_if(self, condition: Bit, body: _Body) -> None:
        """The body sees its own assignments as certain; afterwards they hold on the condition."""
        if isinstance(condition, bool):
            return body() if condition else None
        builder, expressions = self._builder, self._expressions
        before, skipping, broken = dict(expressions.variables), self._skipping, self._broken
        self._skipping = self._broken = False
        with builder.only_if(condition):
            body()
        self._skipping = builder.select(condition, self._skipping, skipping)
        self._broken = builder.select(condition, self._broken, broken)
        for variable, value in expressions.variables.items():
            if value is not before.get(variable):
                old = before[variable] if variable in before else expressions.initial(variable)
                expressions.variables[variable] = expressions.merged(condition, value, old)

    def _switch(
        self, operation: Any, body: Callable[[Any], _Body], slot_of: Mapping[Any, str]
    ) -> None:
        expressions = self._expressions
        target, matched = expressions.digits(operation.target, slot_of), list[Bit]()
        for labels, block in operation.cases_specifier():
            if CASE_DEFAULT in labels:
                taken = self._builder.negate(expressions.any_of(tuple(matched)))
            else:
                hits = [expressions.equal(target, digits_of(int(label))) for label in labels]
                matched.append(taken := expressions.any_of(tuple(hits)))
            self._only_if(taken, body(block))

    def _loop(
        self, operation: Any, body: Callable[[Any], _Body], slot_of: Mapping[Any, str]
    ) -> None:
        self._loops += 1
        for block in self._turns(operation, slot_of):
            self._count(1)
            self._only_if(self._builder.negate(self._broken), body(block))
            self._skipping = False
            if self._broken is True:
                break
        self._loops -= 1
        self._broken = False

    def _turns(self, loop: Any, slot_of: Mapping[Any, str]) -> Iterator[Any]:
        """The body for each turn, made once the turn before has been read."""
        if isinstance(loop, WhileLoopOp):
            while self._goes_on(loop.condition, slot_of):
                yield loop.blocks[0]
            return
        values, variable, block = loop.params
        limits.GATES.enforce(len(values))
        for value in values:
            if isinstance(variable, expr.Var):
                self._expressions.variables[variable] = digits_of(value, variable.type.width)
            bound = not isinstance(variable, expr.Var) and variable in block.parameters
            yield block.assign_parameters({variable: value}) if bound else block

    def _goes_on(self, condition: Any, slot_of: Mapping[Any, str]) -> bool:
        if not isinstance(condition, tuple) and all(
            v.standalone for v in expr.iter_vars(condition)
        ):
            holds = self._expressions.truth(condition, slot_of)
            if isinstance(holds, bool) and self._broken is False:
                return holds
        raise InputError("'while_loop' is not supported where measured bits decide when it ends")
