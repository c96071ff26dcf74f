"""A run of a program, or a circuit, as one straight list of the simplest instructions.

Simulators, proofs and the exports as one circuit take only these *actions*: `Init`, `Pair`,
`Apply`, `Measure` of one qubit, `Free`, `Logic` and `Output`. A skipped measurement gives 0.
"""

from collections.abc import Iterable, Sequence
from copy import copy
from typing import Self

from inquir.algebra.boolean import Operator
from inquir.dialects import circuit
from inquir.dialects.branches import flatten_branches, has_branches
from inquir.dialects.reading import FlatUnit, read_unit
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import highest_slots
from inquir.flat.instructions import Bits, Instruction, Qubits, walk
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, ECR, H, X, unfolded
from inquir.machine.model import Pool
from inquir.runtime.execution import Execution, Observer
from inquir.runtime.instances import Instances, InTransit
from inquir.runtime.loading import without_counted_loops
from inquir.runtime.program import Program
from inquir.runtime.stuck import require_finished
from inquir.support.registers import Register, covering


class Recorder(Observer):
    """Writes a run down. A received bit or a moved qubit is only another name for the first."""

    def __init__(self, program: Program, *, once: bool = False, keeps_ecr: bool = False) -> None:
        """`once` promises that no loop takes a second turn. Only exports take ECR as one gate."""
        self._keeps_ecr = keeps_ecr
        self.steps: list[Instruction] = []
        self.interface: tuple[tuple[str, str], ...] = ()
        """Each `init` and `output` of a source qubit so far."""
        self._numbers = Numbering(bits=program.bit_count)
        self._same_qubit: dict[int, int] = {}
        self._same_bit: dict[int, int] = {}
        self._open_arms: dict[int, int] = {}
        self._output: set[int] = set()
        self.mail = InTransit[int]()
        repeats = program.has_open_loops and not once
        self._instances = (Instances(), Instances()) if repeats else None
        """They give new numbers to the qubits, and to the bits, that a later turn makes again."""

    def fork(self) -> Self:
        """A recorder that goes on from here, with a list of its own."""
        twin = copy(self)
        twin._same_qubit, twin._same_bit = self._same_qubit.copy(), self._same_bit.copy()
        twin.steps, twin._open_arms, twin._output = [], self._open_arms.copy(), self._output.copy()
        twin.mail = self.mail.fork()
        twin._instances = self._instances and (self._instances[0].fork(), self._instances[1].fork())
        return twin

    def _new_qubits(self, qubits: Qubits) -> Qubits:
        for qubit in qubits if self._instances else ():
            self._same_qubit[qubit] = self._instances[0].next(qubit)  # type: ignore[index]
        return self.qubits(qubits)

    def _new_bit(self, bit: int) -> int:
        if self._instances:
            self._same_bit[bit] = self._instances[1].next(bit)
        return self._same_bit.get(bit, bit)

    def drop_leftovers(self, execution: Execution) -> None:
        """Traces out the qubits that a finished run has neither freed nor output."""
        left = sorted(execution.pools.pool_of.keys() - self._output)
        self.steps += (ins.Free((qubit,)) for qubit in self.qubits(left))

    def qubits(self, qubits: Iterable[int]) -> Qubits:
        return tuple([self._same_qubit.get(qubit, qubit) for qubit in qubits])

    def bits(self, bits: Iterable[int]) -> Bits:
        """The numbers that these bits have in the record."""
        return tuple([self._same_bit.get(bit, bit) for bit in bits])

    def needed_bits(self, execution: Execution) -> set[int]:
        """The bits of the record that the rest of the run may read, or that are in a mailbox."""
        code = zip(execution.program.code, execution.counters)
        ahead = [bit for steps, at in code for s in steps[at:] for bit in (*s.bits, s.guard)]
        return {*self.bits(ahead), *self.mail.contents()}

    def forget(self, qubits: Qubits, bits: Bits) -> None:
        """Makes these qubits and bits stand for themselves, and no longer for earlier ones."""
        self._same_qubit.update(zip(qubits, qubits))
        self._same_bit.update(zip(bits, bits))

    def handing_over(self, yields: Sequence[ins.Yield]) -> list[Instruction]:
        """What to record where a joined loop's variables get their values."""
        return []

    def _condition(self, step: Instruction) -> Bits:
        is_guarded = self._open_arms.get(step.process)
        both = self.bits((*step.bits, step.guard) if is_guarded else step.bits)
        if len(both) < 2:
            return both
        self.steps.append(ins.Logic(Operator.AND, both, result := self._numbers.bit()))
        return (result,)

    def arm(self, step: ins.Arm) -> None:
        change = {"then": 1, "else": 0, "end": -1}[step.boundary]
        self._open_arms[step.process] = self._open_arms.get(step.process, 0) + change

    def gate(self, step: ins.Apply) -> None:
        qubits, condition = self.qubits(step.qubits), self._condition(step)
        action = ins.Apply(step.gate, qubits, condition, origin=step.origin)
        if step.gate.base != "ecr" or self._keeps_ecr:
            self.steps.append(action)
        else:
            self.steps += (action.causing(gate, *on) for gate, on in unfolded(ECR, qubits))

    def measure(self, step: Instruction) -> None:
        *others, last = self.qubits(step.qubits)
        folding = [step.causing(CX, other, last) for other in others]
        result, condition = self._new_bit(step.result), self._condition(step)
        measurement = ins.Measure((last,), result, condition, origin=step.origin)
        self.steps += [*folding, measurement, *folding]

    def logic(self, step: ins.Logic) -> None:
        read = self.bits(step.bits)
        self.steps.append(ins.Logic(step.operator, read, self._new_bit(step.result)))

    def output(self, step: ins.Output) -> None:
        if step.qubits:
            self._output.update(step.qubits)
            self.interface += (("output", step.slot),)
        qubits, bits = self.qubits(step.qubits), self.bits(step.bits)
        self.steps.append(ins.Output(step.slot, qubits, bits, origin=step.origin))
        self.steps[-1].node = step.node  # a bit has no qubit that would tell

    def move(self, step: Instruction) -> None:
        self._same_qubit.update(zip(step.moved, self.qubits(step.qubits)))

    def init(self, step: ins.Init) -> None:
        if step.slot:
            self.interface += (("init", step.slot),)
        self.steps.append(step.on(self._new_qubits(step.qubits)) if self._instances else step)

    def free(self, step: Instruction, pool: Pool) -> None:
        self.steps.append(ins.Free(self.qubits(step.qubits), origin=step.origin))

    def pair(self, first: ins.GenEnt, second: ins.GenEnt) -> None:
        here, there = first.pool.site, second.pool.site
        ports = None if here is None or there is None else (here, there)
        halves = self._new_qubits(first.qubits + second.qubits)
        self.steps.append(ins.Pair((first.node, second.node), halves, True, ports))

    def ent_swap(self, step: Instruction, pools: Sequence[Pool]) -> None:
        halves = self.qubits(step.qubits)
        self.steps += step.causing(CX, *halves), step.causing(H, halves[0])
        for bit, half in zip(step.written, halves):
            measurement = ins.Measure((half,), self._new_bit(bit), origin=step.origin)
            self.steps += measurement, ins.Free((half,))

    def send(self, step: ins.Send) -> None:
        self.mail.put(step, *self.bits(step.bits))

    def recv(self, step: ins.Recv, sent: ins.Send) -> None:
        self._same_bit[step.result] = self.mail.take(sent)

    def lose(self, sent: ins.Send) -> None:
        self.mail.take(sent)


def straight_run(program: Program, kind: type[Recorder] = Recorder) -> list[Instruction]:
    """The record of a program whose order of events does not depend on outcomes."""
    program = without_counted_loops(program)
    execution = Execution(program, recorder := kind(program, keeps_ecr=True))
    if (branch := execution.run()) is not None:
        raise no_single_circuit(branch)
    require_finished(execution)
    return recorder.steps


def no_single_circuit(step: Instruction) -> InputError:
    is_loop = type(step) is ins.Branch and step.role != "if"
    what = "a branch that allocates, frees, communicates or stops"
    what = "a loop on a measurement" if is_loop else what
    return InputError(f"{what} has no form as one {'straight ' * is_loop}circuit", step.position)


def program_slots(
    program: Program, kind: type[ins.Init | ins.Output], *, quantum: bool
) -> set[str]:
    """The names that a program starts or outputs, on any path."""
    steps = (step for step in program.steps if isinstance(step, kind))
    return {step.slot for step in steps if step.slot and bool(step.bits) != quantum}


def output_registers(program: Program) -> list[Register]:
    """The declared classical registers, grown to hold every bit that the program outputs."""
    if program.counters and program.unit:
        return covering(program.registers, highest_slots(program.unit.code, {}))
    return covering(program.registers, program_slots(program, ins.Output, quantum=False))


def outputs_in(steps: Iterable[Instruction], *, quantum: bool) -> dict[str, int]:
    """The qubit or the bit that a record gives for each name. The last output of a name counts."""
    outputs = (step for step in steps if type(step) is ins.Output and bool(step.qubits) == quantum)
    return {step.slot: (step.qubits or step.bits)[0] for step in outputs}


def circuit_unit(program: circuit.ProgramOp) -> FlatUnit:
    """The circuit in the flat form. It is left as it is."""
    if has_branches(program):
        flatten_branches(program := program.clone())
    return read_unit(program)


def simplified(code: Iterable[Instruction], numbers: Numbering) -> list[Instruction]:
    """A stretch of a circuit as actions."""
    out = Writer(numbers)
    for step in walk(code):
        _simplify(step, out)
    return out.code


def circuit_run(unit: FlatUnit, extra: set[str]) -> list[Instruction]:
    """A circuit as actions. Its inputs and outputs are the qubits it touches, and the `extra`."""
    actions = simplified(unit.code, copy(unit.numbers))
    ended = set(outputs_in(actions, quantum=True).values())
    touched = {qubit for step in actions for qubit in step.qubits}
    declared = (step for step in unit.code if type(step) is ins.Declare)
    used = [each for each in declared if each.qubits[0] in touched or each.slot in extra]
    return [
        *(ins.Init(Pool(0), each.qubits, each.slot) for each in used),
        *actions,
        *(ins.Output(each.slot, each.qubits) for each in used if each.qubits[0] not in ended),
    ]


def _simplify(step: Instruction, out: Writer) -> None:
    match step:
        case ins.Apply():
            out.code += (step.causing(gate, *on) for gate, on in unfolded(step.gate, step.qubits))
        case ins.Measure(bits=(condition, otherwise)):
            out.add(ins.Measure(step.qubits, outcome := out.numbers.bit(), (condition,)))
            out.add(ins.Logic(Operator.CHOOSE, (condition, outcome, otherwise), step.result))
        case ins.Reset():
            out.add(ins.Measure(step.qubits, outcome := out.numbers.bit(), step.bits))
            out.gate(X, step.qubits, outcome)
        case ins.Measure() | ins.Logic() | ins.Output():
            out.code.append(step)
        case ins.Foreign() if step.qubits or step.bits:
            raise InputError(f"the meaning of '{step.name}' is not known", step.position)
