"""The table of our own `circuit` dialect, for kernels that are written with `scf` and `func`.

The interpreter works out their arithmetic, calls and loops, as it does for any stack. Unlike those,
a kernel may hold operations of other dialects, which are copied into the circuit.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, NoReturn

from xdsl.dialects import arith
from xdsl.dialects.builtin import ArrayAttr, FloatAttr, IntegerAttr, StringAttr, i1
from xdsl.ir import Attribute, Operation, Region, SSAValue
from xdsl.traits import IsTerminator

from inquir import limits
from inquir.dialects import circuit
from inquir.dialects.attributes import WIRE
from inquir.dialects.branches import SPLIT_BLOCK
from inquir.dialects.builder import FlatBuilder
from inquir.dialects.functions import Functions, op_name, symbol_of
from inquir.dialects.locations import IrOrigin, position_of
from inquir.dialects.loops import counts_around
from inquir.dialects.parameters import declared_parameters
from inquir.dialects.reading import Reader
from inquir.dialects.walking import captured_by
from inquir.errors import InputError, warn
from inquir.flat import instructions as ins
from inquir.flat.counters import counted_slot, is_counted, register_of, split_counted
from inquir.flat.instructions import Bits, Instruction
from inquir.flat.unrolling import with_last_outputs
from inquir.frontends.classical.counters import CannotKeep, Counter, Linear, Withheld
from inquir.frontends.classical.flow import Join, Values
from inquir.frontends.classical.keeping import Keeping, read_keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.classical.loops import ConditionalError
from inquir.frontends.classical.operations import Naming
from inquir.frontends.stacks import standard
from inquir.frontends.stacks.circuits import Circuit, Wires, qubits_of
from inquir.frontends.stacks.gates import angles_of
from inquir.frontends.stacks.interpreter import Interpreter, on_known
from inquir.frontends.stacks.values import Unknown, is_known, known, measured_bit, truth
from inquir.gates.angles import Angle, parameter, parameters_of, substituted
from inquir.gates.table import Gate
from inquir.support.registers import Register


def write_kernel(kernel: Operation, arguments: Sequence[str], program: circuit.ProgramOp) -> None:
    """Writes what the kernel does into an empty circuit. Its arguments get these free names."""
    functions = Functions()
    # No counter may be named as a free parameter is, nor the returned bits as a register is.
    parameters = {*arguments, *declared_parameters(program)}
    registers = {register.name for register in program.declared_registers}
    for op in functions.reached(kernel):
        if type(op) is circuit.GateOp and op.gate.data.is_free:
            parameters |= parameters_of(op.gate.data.angles) - counts_around(op).keys()
        elif isinstance(op, circuit.QubitOp | circuit.OutputOp):
            registers.add(register_of(op.slot.data))

    def read(keeping: Keeping) -> tuple[Register, list[Instruction]]:
        run = _KernelInterpreter(kernel, functions, keeping)
        run.circuit.parameters = list(parameters)
        results = run.call(kernel, [parameter(name) for name in arguments])
        for block in run.split_blocks:
            warn(SPLIT_BLOCK, position_of(block))
        name = next(name for name in _numbered("c") if name not in registers)
        returned = Register(name, len(results))
        run.circuit.output(returned, [truth(each, "a returned bit") for each in results])
        return returned, list(run.circuit.instructions())

    try:
        returned, code = read_keeping(read, keep_loops=True, is_eager=True)
    except RecursionError:
        raise limits.NESTING.error(position_of(kernel)) from None
    except InputError as error:
        error.position = error.position or position_of(kernel)
        raise
    FlatBuilder(circuit.ProgramOp).write(program.block, with_last_outputs(code))
    if returned.size:
        program.registers = ArrayAttr([*(program.registers or ()), StringAttr(str(returned))])


def _numbered(stem: str) -> Iterator[str]:
    return (f"{stem}{number or ''}" for number in count())


class _KernelCircuit(Circuit):
    def counter_names(self, counter: Counter) -> Iterator[str]:
        match counter.site:
            case (circuit.RepeatOp(counter=StringAttr(data=name)), _):
                return _numbered(name)
        return _numbered("k")


@dataclass(frozen=True)
class _Theirs(Unknown):
    """A result of another dialect's operation that is not a bit. A signal stands in for it."""

    signal: Signal = 0


class _Deferred(Withheld):
    """A number that a kept loop cannot compute. The loop is unrolled only if it is used."""

    def __init__(self, refusal: CannotKeep) -> None:
        super().__init__(refusal.loop)
        self._turns = refusal.turns

    def refuse(self) -> NoReturn:
        raise CannotKeep(self.loop, self._turns)


class _KernelInterpreter(Interpreter):
    counts_down = False

    def __init__(self, kernel: Operation, functions: Functions, keeping: Keeping) -> None:
        super().__init__(kernel, keeping)
        self.circuit = _KernelCircuit(self.budget, keeping, position_of(kernel))
        self.defined, self.qubit_numbers = functions, count()
        self.counters: dict[str, Angle] = {}
        """The value of each name that a `circuit.repeat` of the current function counts in."""
        self.split_blocks: dict[Operation, None] = {}
        """The blocks that stand under a condition, and so are written gate by gate."""
        self._callers: list[Operation] = []
        self._calls = 0
        self.circuit.undo_with_attempts(self, "counters", "split_blocks", "_callers", "_calls")

    def is_terminator(self, op: Operation) -> bool:
        """The body of a circuit or of one of its loops need not have one."""
        return op.next_op is None and op.has_trait(IsTerminator, value_if_unregistered=False)

    def operation(self, op: Operation, values: Values) -> Values:
        if _is_arithmetic(op) and _Theirs not in map(type, values):
            try:
                return standard.STANDARD.get(op.name, Interpreter.compute)(self, op, values)
            except CannotKeep as refusal:
                return [_Deferred(refusal)]
        guard = self.circuit.guard
        results = _OPERATIONS.get(op.name, _foreign)(self, op, values)
        # Nothing jumps out of an operation, even where the logic is too hard to prove that.
        self.circuit.guard = guard
        return results

    def call(self, function: Operation, arguments: Values) -> Values:
        """Inlines a call. It counts as a step, so that the gate limit is on gates alone."""
        if function in self._callers:
            raise InputError(f"@{symbol_of(function)} calls itself, so it cannot be inlined")
        limits.STEPS.enforce(self._calls)
        outer, self.counters, self._calls = self.counters, {}, self._calls + 1
        self._callers.append(function)
        results = self.region(function.regions[0], arguments, {})
        self._callers.pop()
        self.counters = outer
        return results

    def under(
        self, condition: Values, body: Callable[[], Values | None], skipped: Values
    ) -> Values:
        """Reads the body where an operation's optional condition holds. Elsewhere it is skipped."""
        holds = truth(condition[0], "a condition") if condition else 1
        return self.circuit.either(holds, body, lambda: skipped)


def _is_arithmetic(op: Operation) -> bool:
    return op.dialect_name() in ("arith", "math") and len(op.results) == 1


# Quantum operations.


def _qubit(run: _KernelInterpreter, op: circuit.QubitOp, values: Values) -> Values:
    if run.circuit.kept:
        raise CannotKeep(run.circuit.kept[0])
    declared = Reader().instruction(op).on((next(run.qubit_numbers),))
    declared.origin = run.circuit.origin
    run.circuit.verbatim(lambda *_: declared)
    return [Wires(declared.qubits)]


def _apply(run: _KernelInterpreter, gate: Gate, operands: Values) -> Values:
    """Applies a gate. The operands are its qubits, and then perhaps a condition."""
    run.budget.charge(1)
    step = gate, qubits_of(operands[: gate.width])
    return run.under(operands[gate.width :], lambda: run.circuit.apply([step]), ())


def _counted_gate(run: _KernelInterpreter, op: circuit.GateOp) -> Gate:
    gate = op.gate.data
    return gate.bound(run.counters) if run.counters and gate.is_free else gate


def _rotate(run: Any, op: Any, values: Values) -> Values:
    angles = angles_of(values[: len(op.angles)], op.gate.data)
    return _apply(run, op.gate_with(angles), values[len(angles) :])


def _measure(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    wire, condition, old = values[0], values[1:2], values[2:]

    def measure() -> Values:
        return [run.measure(wire.qubits[0], truth(old[0], "a bit") if old else 0)]

    return run.under(condition, measure, old)


def _reset(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    return run.under(values[1:], lambda: run.circuit.reset(*values[0].qubits), ())


def _block(run: _KernelInterpreter, op: Any, values: Values) -> Values:
    if run.circuit.guard != 1:
        run.split_blocks[op] = None
        return run.region(op.body)
    gates = [
        (_counted_gate(run, each), qubits_of(run.scope[qubit] for qubit in each.qubits), each)
        for each in op.body.block.ops
    ]
    run.budget.charge(len(gates))

    def make(read: Bits, written: Bits, named: Naming) -> Instruction:
        parts = [
            ins.Apply(
                gate._replace(angles=tuple(map(named, gate.angles))), on, origin=_origin(each)
            )
            for gate, on, each in gates
        ]
        return ins.Block(op.role_names, qubits_of(values), parts, origin=_origin(op))

    return run.circuit.verbatim(make)


def _output(run: _KernelInterpreter, op: circuit.OutputOp, values: Values) -> Values:
    _require_no_condition(run, op)
    slot, counters, is_qubit = op.slot.data, run.counters, op.value.type == WIRE
    qubits = qubits_of(values) if is_qubit else ()

    def make(read: Bits, written: Bits, named: Naming) -> Instruction:
        if not (counters and is_counted(slot)):
            return ins.Output(slot, qubits, read, origin=_origin(op))
        register, index = split_counted(slot)
        counted = counted_slot(register, named(substituted(index, counters)))
        return ins.Output(counted, qubits, read, origin=_origin(op))

    return run.circuit.verbatim(make, [] if is_qubit else [truth(values[0], "an output")])


def _origin(op: Operation) -> IrOrigin:
    return IrOrigin(op.location, op=op)


def _require_no_condition(run: Interpreter, op: Operation) -> None:
    if run.circuit.guard != 1:
        cause = "only gates, measurements, resets, loops and logic can depend on a measurement"
        raise ConditionalError(f"'{op_name(op)}': in a circuit, {cause}")


# Operations of other dialects.


def _foreign(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    """Copies the operation, with what its operands have become."""
    name, captured = op_name(op), captured_by(op)
    if WIRE in op.result_types:
        raise InputError(f"'{name}' makes a qubit; lower it to 'circuit' first")
    _require_no_condition(run, op)
    if run.circuit.kept:
        refusal = CannotKeep(run.circuit.kept[-1])
        refusal.obstacle = InputError(f"'{name}' is of another dialect", position_of(op))
        raise refusal
    qubits = qubits_of(run.scope[each] for each in captured if each.type == WIRE)
    read = [_operand(run, each, name) for each in captured if each.type != WIRE]
    return [
        measured_bit(run.logic, signal) if kind == i1 else _Theirs(f"'{name}'", signal=signal)
        for kind, signal in zip(op.result_types, _copy(run, op, qubits, read))
    ]


def _copy(run: Interpreter, op: Operation, qubits: ins.Qubits, read: list[Signal]) -> list[Signal]:
    def make(bits: Bits, results: Bits, named: Naming) -> Instruction:
        return ins.Foreign(op_name(op), qubits, bits, results, origin=_origin(op))

    run.budget.charge(1)
    return run.circuit.verbatim(make, read, len(op.results))


def _operand(run: Interpreter, operand: SSAValue, user: str) -> Signal:
    """The signal that stands for the operand. A known number is written as a constant."""
    value, what = run.scope[operand], f"an operand of '{user}'"
    if type(value) is _Theirs:
        return value.signal
    if operand.type == i1:
        return truth(value, what)
    if not isinstance(constant := operand.owner, arith.ConstantOp):
        number = known(value, what).item()
        attribute: Any = IntegerAttr if isinstance(number, int) else FloatAttr
        constant = arith.ConstantOp(attribute(number, operand.type))
    return _copy(run, constant, (), [])[0]


# Calls, branches and loops.


def _call(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    callee = run.defined.callee(op)
    return _foreign(run, op, values) if callee is None else run.call(callee, values)


def _if(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    """A branch on a measurement that holds only other dialects' work is copied as a whole."""
    for region in op.regions if op.results else op.regions[:1]:
        _require_yield(region, op.result_types)
    if not is_known(values[0]) and i1 not in op.result_types:
        dialects = {op_name(each).partition(".")[0] for each in run.defined.reached(op)}
        if "circuit" not in dialects and dialects - {"scf", "func", "arith", "math"}:
            return _foreign(run, op, values)
    return standard.branch(run, op, values)


def _while(run: _KernelInterpreter, op: Operation, values: Values) -> Values:
    test, body = op.regions
    _require_yield(test, (i1, *op.result_types), "scf.condition")
    _require_yield(body, op.operand_types)
    if (test.block.arg_types, body.block.arg_types) != (op.operand_types, op.result_types):
        raise InputError("a loop's regions must take the types of its operands and results")
    # Work in the second region would get a condition if it followed the test within a turn.
    tests_last = all(map(_is_arithmetic, list(body.block.ops)[:-1]))
    return standard.while_loop(run, op, values, tests_last=tests_last)


def _require_yield(region: Region, kinds: Sequence[Attribute], name: str = "scf.yield") -> None:
    """Checks the types that a region yields, which xDSL's verifier does not."""
    end = region.block.last_op if len(region.blocks) == 1 else None
    if end is None or end.name != name or tuple(end.operand_types) != tuple(kinds):
        raise InputError(f"a region must end with an '{name}' of ({', '.join(map(str, kinds))})")


def _repeat(run: _KernelInterpreter, op: circuit.RepeatOp, values: Values) -> Values:
    outer = run.counters

    def turn(number: Linear, carried: Values, end: Join) -> Values:
        if op.counter is not None:
            run.counters = outer | {op.counter.data: number.real + 0.0}
        return run.region(op.body, carried)

    results = standard.counted_loop(run, op, range(op.count.value.data), turn, values)
    run.counters = outer
    return results


def _do(run: _KernelInterpreter, op: circuit.DoOp, values: Values) -> Values:
    first, condition = values[: len(op.results)], values[len(op.results) :]

    def turn(given: Values, end: Join) -> Values:
        again, *following = run.region(op.body, given)
        run.circuit.leave_unless(truth(again, "the condition of a loop"), end, following)
        return following

    return run.under(
        condition, lambda: run.circuit.while_loop(op, standard.no_test, turn, first), first
    )


_OPERATIONS: dict[str, Callable[[_KernelInterpreter, Any, Values], Values]] = {
    "circuit.qubit": _qubit,
    "circuit.gate": lambda run, op, values: _apply(run, _counted_gate(run, op), values),
    "circuit.rotate": lambda run, op, v: on_known(_rotate, slice(len(op.angles)))(run, op, v),
    "circuit.measure": _measure,
    "circuit.reset": _reset,
    "circuit.barrier": standard.barrier,
    "circuit.block": _block,
    "circuit.output": _output,
    "circuit.repeat": _repeat,
    "circuit.do": _do,
    "func.call": _call,
    "scf.if": _if,
    "scf.for": standard.STANDARD["scf.for"],
    "scf.while": _while,
}
