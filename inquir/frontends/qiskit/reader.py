"""Goes through a circuit's instructions, and tells the evaluator of its branches and loops."""

from collections import ChainMap
from collections.abc import Callable, Sequence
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
from inquir.frontends.classical import integers
from inquir.frontends.classical.counters import Counted, Linear, refuse_counters
from inquir.frontends.classical.evaluator import Evaluator, module_of
from inquir.frontends.classical.flow import Body, Cell, Join, Values
from inquir.frontends.classical.keeping import Keeping, read_keeping
from inquir.frontends.library import BARRIER
from inquir.frontends.qiskit.expressions import CellOf, Expressions, PlainNumbers, bit_in, chosen
from inquir.frontends.qiskit.gates import definition, translated
from inquir.gates.angles import Angle
from inquir.gates.modifiers import placed
from inquir.gates.table import Step
from inquir.support.registers import Register, key_word, unused_name


def from_qiskit(
    circuit: Any, *, keep_loops: bool = True, reader: "MakeReader | None" = None
) -> ModuleOp:
    """Reads a circuit. The caller may give a subclass of `Reader` that knows more operations."""
    limits.QUBITS.enforce(circuit.num_qubits)
    return read_keeping(partial(_read, circuit, reader or Reader), keep_loops=keep_loops)


def _read(circuit: Any, reader: "MakeReader", keeping: Keeping) -> ModuleOp:
    run = Evaluator(chosen, PlainNumbers(), keeping)
    free = _free_parameters(circuit)
    run.parameters = [each.name for each in circuit.parameters if each in free]
    taken = {register.name for register in circuit.qregs + circuit.cregs}
    qubit_slots, _ = _slots(circuit.qubits, circuit.qregs, unused_name("q", taken))
    bit_slots, registers = _slots(circuit.clbits, circuit.cregs, unused_name("c", taken))
    registers += _key_words(circuit, bit_slots)
    qubits, cells = (
        [run.add_qubit(names[0]) for names in qubit_slots],
        [Cell(None) for _ in bit_slots],
    )
    try:
        expressions = Expressions(run, set(circuit.iter_input_vars()))
        reader(run, expressions).read(circuit, qubits, cells, {})
    except RecursionError:
        raise limits.NESTING.error() from None
    written = {
        slot: bit_in(cell)
        for names, cell in zip(bit_slots, cells)
        if cell.value is not None
        for slot in names
    }
    for register in registers:
        run.output(register, [written.get(slot) for slot in register.slots()])
    return module_of([run.finish()], circuit.name)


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


Site = tuple[int, ...]
"""The way to an instruction: its index, after the index and arm of each one around it."""


MakeReader = Callable[[Evaluator, Expressions], "Reader"]


class Reader:
    """Reads a circuit, and the circuits inside its control flow and its instructions."""

    def __init__(self, run: Evaluator, expressions: Expressions) -> None:
        self._run, self._expressions = run, expressions
        self._counters: dict[str, Angle] = {}
        """What the parameters of the kept loops around this point stand for."""

    def read(
        self,
        circuit: Any,
        qubits: Sequence[int],
        cells: Sequence[Cell],
        outer: CellOf,
        site: Site = (),
    ) -> None:
        qubit_of = dict(zip(circuit.qubits, qubits))
        cell_of = ChainMap(dict(zip(circuit.clbits, cells)), outer)  # type: ignore[arg-type]
        with self._run.budget.nested():
            for index, instruction in enumerate(circuit.data):
                wires = [qubit_of[qubit] for qubit in instruction.qubits]
                self.instruction(instruction, wires, cell_of, (*site, index))

    def instruction(self, instruction: Any, wires: list[int], cell_of: CellOf, site: Site) -> None:
        operation = instruction.operation
        if isinstance(operation, Gate) or not isinstance(operation, Instruction):
            self._gate(operation, wires)
        else:
            written = [cell_of[bit] for bit in instruction.clbits]
            self._add(operation, wires, written, cell_of, site)

    def _gate(self, operation: Any, wires: list[int]) -> None:
        run, (steps, error, _) = self._run, translated(operation)
        run.budget.charge(len(steps))
        run.approximation_error += error
        run.apply(placed(self._counted(steps, error) if self._counters else steps, wires))

    def _counted(self, steps: list[Step], error: float) -> list[Step]:
        steps = [(gate.bound(self._counters) if gate.is_free else gate, on) for gate, on in steps]
        for gate, _ in steps if error else ():
            for angle in gate.angles:
                refuse_counters(angle)  # the error has a useful bound only for known angles
        return steps

    def _add(
        self, operation: Any, wires: list[int], cells: list[Cell], cell_of: CellOf, site: Site
    ) -> None:
        run = self._run

        def body(circuit: Any, arm: int = 0) -> Body:
            return partial(self.read, circuit, wires, cells, cell_of, (*site, arm))

        match operation:
            case Measure() | Reset() | Barrier() | Delay() if operation.definition is not None:
                body(operation.definition)()  # a subclass that says what it does
            case Measure():
                run.write(cells[0], integers.of_signal(run.measure(wires[0], bit_in(cells[0]))))
            case Reset():
                run.reset(wires[0])
            case Barrier():
                run.budget.charge(1)
                run.apply([(BARRIER, tuple(wires))])
            case Delay():
                pass  # it would put to use every idle qubit of a scheduled circuit
            case Store():
                self._expressions.store(operation.lvalue, operation.rvalue, cell_of)
            case BoxOp():
                body(operation.body)()
            case IfElseOp():
                holds = self._expressions.truth(operation.condition, cell_of)
                run.either(holds, *map(body, operation.blocks, (0, 1)))
            case SwitchCaseOp():
                self._switch(operation, body, cell_of)
            case ForLoopOp():
                self._for(operation, body, cell_of, site)
            case WhileLoopOp():
                self._while(operation, body(operation.blocks[0]), cell_of, site)
            case BreakLoopOp() | ContinueLoopOp():
                keyword = "break" if isinstance(operation, BreakLoopOp) else "continue"
                if keyword not in run.targets:
                    raise InputError(f"'{operation.name}' stands outside a loop")
                run.jump(run.targets[keyword])
            case _:
                run.budget.charge(1)
                body(definition(operation))()

    def _switch(self, operation: Any, body: Callable[..., Body], cell_of: CellOf) -> None:
        cases = []
        default: Body = tuple
        for arm, (labels, block) in enumerate(operation.cases_specifier()):
            if CASE_DEFAULT in labels:
                default = body(block, arm)
            else:
                cases.append((map(int, labels), body(block, arm)))
        self._run.switch(self._expressions.whole(operation.target, cell_of), cases, default)

    def _for(self, loop: Any, body: Callable[[Any], Body], cell_of: CellOf, site: Site) -> None:
        values, variable, block = loop.params
        is_used = not isinstance(variable, expr.Var) and variable in block.parameters

        def turn(value: Linear, passed: Values, end: Join) -> Values:
            if isinstance(variable, expr.Var):
                self._expressions.write(variable, value, cell_of)
            outer, bound = self._counters, block
            if is_used and isinstance(value, Counted):
                self._counters = outer | {variable.name: value.real}
            elif is_used:
                bound = block.assign_parameters({variable: value})
            try:
                self._run.turn(end, body(bound))
            finally:
                self._counters = outer
            return passed

        numbers = values if isinstance(values, range) else [int(value) for value in values]
        self._run.counted_loop(site, numbers, turn, may_stop_early=_may_break(block))

    def _while(self, loop: Any, block: Body, cell_of: CellOf, site: Site) -> None:
        def test(passed: Values, end: Join) -> Values:
            self._run.leave_unless(self._expressions.truth(loop.condition, cell_of), end)
            return passed

        def body(passed: Values, end: Join) -> Values:
            self._run.turn(end, block)
            return passed

        self._run.while_loop(site, test, body)


def _may_break(block: Any) -> bool:
    operations = (part.operation for part in block.data if not part.is_standard_gate())
    return any(
        isinstance(each, BreakLoopOp) or any(map(_may_break, getattr(each, "blocks", ())))
        for each in operations
    )


def _free_parameters(block: Any) -> set[Any]:
    """Qiskit 2.0 also counts the variables of loops among a circuit's `parameters`."""
    if not (block.num_parameters and any(part.is_control_flow() for part in block.data)):
        return set(block.parameters)
    free = set(getattr(block.global_phase, "parameters", ()))
    for part in block.data:
        is_flow = part.is_control_flow()
        for held in part.operation.blocks if is_flow else part.operation.params:
            inner = _free_parameters(held) if is_flow else set(getattr(held, "parameters", ()))
            free |= inner - {part.operation.params[1]} if part.name == "for_loop" else inner
    return free
