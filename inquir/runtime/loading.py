"""Loads a system: each process becomes one list of primitive instructions, with jumps in it.

On the way it checks what can be told without running: sessions, links, sites and leaked qubits.
"""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Any, NamedTuple

from inquir.algebra.boolean import Operator
from inquir.dialects import inquir
from inquir.dialects.modules import approximation_of, coordinates_of, dropped_rotations, machine_of
from inquir.dialects.parameters import declared_parameters
from inquir.dialects.reading import FlatUnit, read_unit, unrolled_unit
from inquir.errors import ExecutionError
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, walk
from inquir.flat.protocols import COMPOSITES, expand
from inquir.flat.writer import Numbering, Writer
from inquir.machine.model import Machine
from inquir.runtime.addressing import Addresses, Sessions
from inquir.runtime.layout import layout_faults
from inquir.runtime.program import Finding, Landmark, Program
from inquir.support.collector import collector_paused
from inquir.support.progress import track

_COMPUTING = (ins.Apply, ins.Measure, ins.Logic, ins.If, ins.Yield, ins.Unbound)


@collector_paused()
def load_program(system: inquir.SystemOp | FlatUnit, machine: Machine | None = None) -> Program:
    """The program, with whatever is wrong with it listed in its `faults`."""
    unit = system if isinstance(system, FlatUnit) else read_unit(system)
    op, numbers, named = unit.op, copy(unit.numbers), set[str]()
    lost = approximation_of(op), dropped_rotations(op)
    program = Program(machine or machine_of(op), list(op.declared_registers), *lost)
    program.declared_parameters = declared_parameters(op)
    program.coordinates = coordinates_of(op)
    processes = [step for step in unit.code if type(step) is ins.Process]
    program.nodes, sessions = [process.home for process in processes], Sessions(processes)
    for index, process in track(enumerate(processes), "preparing", len(processes)):
        addresses = Addresses(program, sessions, index)
        addresses.require_node(process.home, process)
        program.code.append(_Loader(program, addresses, numbers, named, index).process(process))
    program.bit_count, machine = numbers.bits, program.machine
    program.unit = unit if program.has_loops else None
    has_rules = machine.has_native_gates or any(node.repeater for node in machine.nodes)
    if program.has_sites or machine.is_laid_out or has_rules:
        program.faults += dict.fromkeys(layout_faults(program))
    return program


def load_sound(system: inquir.SystemOp | FlatUnit, machine: Machine | None = None) -> Program:
    """Loads a program, and raises an error if it has a fault."""
    program = load_program(system, machine)
    if program.faults:
        raise ExecutionError(program.faults[0].message, program.faults[0].position)
    return program


def without_counted_loops(program: Program) -> Program:
    """The same program, for work that has to go through every turn."""
    if not program.has_counted_loops:
        return program
    assert program.unit is not None
    flat = load_program(unrolled_unit(program.unit), program.machine)
    flat.declared_parameters = program.parameters  # also those in loops of no turns
    return flat


def _only_computes(branch: ins.If) -> bool:
    """Whether a branch holds only gates, measurements and logic.

    Then nothing that it decides can make anyone wait, and both of its arms can simply run.
    """
    return all(isinstance(part, _COMPUTING) and not part.moved for part in walk(branch.parts))


class _Turn(NamedTuple):
    """What the loops around it mean for the code that is being loaded."""

    repeats: bool = False
    """Whether that code may run more than once."""
    guard: int | None = 0
    """The guard of what is sure to run in every turn. None if a branch lies around the loop."""


class _Loader:
    """Loads one process, and notes in the program what it finds on the way."""

    def __init__(
        self,
        program: Program,
        addresses: Addresses,
        numbers: Numbering,
        named: set[str],
        process: int,
    ) -> None:
        self._program, self._addresses, self._numbers = program, addresses, numbers
        self._named = named
        """The source qubits that some process has started or output already."""
        self._process, self._node, self._guard = process, program.nodes[process], 0
        self._live: dict[int, Instruction] = {}
        """The qubits that are held at this point, each with the instruction that made it."""
        self._unbound_bits: set[int] = set()
        self._stops: list[ins.Jump] = []
        self._turn = _Turn()
        self._code: list[Instruction] = []
        self._landmarks: list[Landmark] = []
        program.landmarks.append(self._landmarks)

    def process(self, process: ins.Process) -> list[Instruction]:
        if self._run(process.parts):
            self._report_leaks(self._live.values())
        for stop in self._stops:
            stop.target = len(self._code)
        return self._code

    def _report_leaks(self, makers: Iterable[Instruction], when: str = "") -> None:
        message = f"a qubit of node {self._node} is neither freed nor output{when}"
        self._program.leaks += (Finding("leak", message, maker.position) for maker in makers)

    def _lose(self, makers: list[Instruction], when: str = "") -> None:
        """Nothing can free these qubits any more. In a loop they would pile up."""
        if not self._turn.repeats:
            self._report_leaks(makers, when)
            return
        for maker in makers:
            cause = "a turn must end with the qubits that it began with, and this one is left over"
            self._addresses.fault("linearity", cause + when, maker)

    def _emit(self, step: Instruction) -> None:
        step.node, step.process, step.guard = self._node, self._process, self._guard
        self._code.append(step)

    def _run(self, code: Iterable[Instruction]) -> bool:
        """Loads the instructions in order. False if every path through them stops."""
        for step in code:
            if (handler := _HANDLERS.get(type(step))) is None:  # most steps: `_emit`, inlined
                step.node, step.process, step.guard = self._node, self._process, self._guard
                self._code.append(step)
            elif handler(self, step) is False:
                return False
        return True

    def _compute(self, cause: Instruction, operator: Operator, *bits: int, result: int = 0) -> int:
        result = result or self._numbers.bit()
        self._emit(ins.Logic(operator, bits, result, origin=cause.origin))
        return result

    def _allocate(self, step: ins.Init | ins.GenEnt) -> None:
        if type(step) is ins.GenEnt:
            self._addresses.pair(step)
        elif type(step) is ins.Init and step.slot:
            self._once(step, "starts")
        self._program.has_sites |= step.pool.site is not None
        self._live[step.qubits[0]] = step
        self._emit(step)

    def _release(self, step: Instruction) -> None:
        if type(step) is ins.Output and step.qubits:
            self._once(step, "is output")
        for qubit in step.qubits:
            del self._live[qubit]
        self._emit(step)

    def _once(self, step: ins.Init | ins.Output, verb: str) -> None:
        """Refuses a qubit of the source that is sure to start twice, or to be output twice."""
        if self._turn.repeats and self._guard == self._turn.guard:
            self._addresses.fault("linearity", f"{step.slot} {verb} in every turn of a loop", step)
        elif not self._guard:
            if (event := f"{step.slot} {verb}") in self._named:
                self._addresses.fault("linearity", f"{event} twice", step)
            self._named.add(event)

    def _message(self, step: ins.Send | ins.Recv) -> None:
        self._addresses.message(step)
        self._emit(step)

    def _session(self, step: ins.Open | ins.Close) -> None:
        if isinstance(step, ins.Open):
            self._addresses.open(step)
        else:
            self._addresses.close(step)
        self._emit(step)

    def _composite(self, step: Instruction) -> None:
        expand(step, out := Writer(self._numbers))
        self._run(out.code)

    def _stop(self, step: Instruction) -> bool:
        self._stops.append(ins.Jump(is_stop=True, origin=step.origin))
        self._emit(self._stops[-1])
        self._report_leaks(self._live.values())
        return False

    def _if(self, step: ins.If) -> bool | None:
        (condition,), outer, start = step.bits, self._guard, len(self._code)
        guards = [condition, self._compute(step, Operator.NOT, condition)]
        if outer:
            guards = [self._compute(step, Operator.AND, outer, guard) for guard in guards]
        if not _only_computes(step):
            return self._real_branch(step, guards)
        self._local_branch(step, guards)
        self._program.outermost.update(dict.fromkeys(self._code[start:], step))
        return None

    def _local_branch(self, step: ins.If, guards: list[int]) -> None:
        """Both arms run, each under its guard, and then the condition chooses the results."""
        self._program.has_local_branches, outer = True, self._guard
        used = (qubit for part in walk(step.parts) for qubit in part.qubits)
        touched = tuple(dict.fromkeys(filter(self._live.__contains__, used)))
        for arm, guard, is_first in zip(step.arms, guards, (True, False)):
            self._emit(ins.Arm("then" if is_first else "else", touched, origin=step.origin))
            self._guard = guard
            self._run(arm)
            self._guard = outer
        self._emit(ins.Arm("end", touched, origin=step.origin))
        for then, otherwise in step.yields:
            if self._unbound_bits.isdisjoint(given := then.bits + otherwise.bits):
                self._compute(step, Operator.CHOOSE, *step.bits, *given, result=then.result)
            else:
                self._unbound_bits.add(then.result)

    def _real_branch(self, step: ins.If, guards: list[int]) -> bool:
        """Loads a branch as jumps, so that only one arm runs. False if both arms stop."""
        self._program.branch_roles.add("if")
        outer, before, sessions = self._guard, self._live, self._addresses.state
        branch, skip = ins.Branch(step.bits, origin=step.origin), ins.Jump(origin=step.origin)
        self._emit(branch)
        survivors, states = [], []
        for arm, guard, is_first in zip(step.arms, guards, (True, False)):
            self._guard, self._live, self._addresses.state = guard, dict(before), dict(sessions)
            if self._run(arm):
                for part in arm:
                    if type(part) is ins.Yield:
                        self._hand_over(part)
                survivors.append(self._live)
                states.append(self._addresses.state)
            if is_first:
                self._emit(skip)
                branch.otherwise = len(self._code)
        skip.target, self._guard = len(self._code), outer
        self._addresses.join(states)
        held = {qubit: maker for arm in survivors for qubit, maker in arm.items()}
        self._live = {q: maker for q, maker in held.items() if all(q in arm for arm in survivors)}
        self._lose([held[q] for q in held if q not in self._live], " on some paths")
        return bool(survivors)

    def _hand_over(self, step: ins.Yield) -> None:
        if step.qubits and step.qubits[0] in self._live:
            del self._live[step.qubits[0]]
            self._live[step.moved[0]] = step
            self._emit(step)
        elif step.bits and step.bits[0] in self._unbound_bits:
            self._unbound_bits.add(step.result)
        elif step.bits:
            self._compute(step, Operator.COPY, *step.bits, result=step.result)

    def _loop(self, loop: ins.Loop) -> bool:
        """Loads a loop as its body and a jump back. False if the process is sure to stop in it."""
        start = len(self._code)
        self._assign(loop.entries)
        self._program.counters |= {loop.counter} if loop.counter else set()
        if loop.count == 0:
            return True
        outer, around, before = self._guard, self._turn, dict(self._live)
        sessions, exits = dict(self._addresses.state), self._enter(loop)
        head, sure = len(self._code), self._guard if outer == around.guard else None
        self._turn = _Turn(around.repeats or loop.count != 1, sure)
        self._landmarks.append(Landmark("start", loop, start, head))
        if goes_on := self._run(loop.body):
            end = len(self._code)
            self._end_turn(loop, head, exits)
            self._landmarks.append(Landmark("end", loop, end, len(self._code)))
            self._lose([maker for qubit, maker in self._live.items() if qubit not in before])
        if goes_on and loop.count != 1:
            self._addresses.check_again(self._code[head:], sessions)
        for branch in exits:
            branch.otherwise = len(self._code)
        self._addresses.join([self._addresses.state] * goes_on + [sessions] * len(loop.bits))
        self._guard, self._turn, self._live = outer, around, before
        return goes_on or bool(loop.bits)

    def _checkpoint(self, step: ins.Checkpoint) -> None:
        self._landmarks.append(Landmark("checkpoint", step, len(self._code), len(self._code)))

    def _enter(self, loop: ins.Loop) -> list[ins.Branch]:
        """The body of a loop on a measurement gets a guard, so that a turn waits for its test."""
        self._program.has_counted_loops |= loop.count is not None
        if loop.count is not None:
            return []
        self._program.branch_roles |= {"while", "enter"} if loop.bits else {"while"}
        entering = [ins.Branch((bit,), role="enter", origin=loop.origin) for bit in loop.bits]
        for branch in entering:
            self._emit(branch)
        self._guard = self._compute(loop, Operator.COPY if loop.bits else Operator.ONE, *loop.bits)
        return entering

    def _end_turn(self, loop: ins.Loop, head: int, exits: list[ins.Branch]) -> None:
        """Sets the variables and goes round. The test of a loop on a measurement joins `exits`."""
        again = self._compute(loop, Operator.COPY, *loop.body[-1].bits) if not loop.count else 0
        self._assign(loop.ends)
        if again:
            exits.append(ins.Branch((again,), role="while", origin=loop.origin))
            self._emit(exits[-1])
            self._compute(loop, Operator.COPY, again, result=self._guard)
        needed, written = dict[int, None](), {0}
        for step in self._code[head:]:
            needed.update(dict.fromkeys({*step.bits, step.guard} - written))
            written.update(step.written)
        self._emit(ins.Again(head, loop.count, tuple(needed), origin=loop.origin))

    def _assign(self, yields: Sequence[ins.Yield]) -> None:
        """Sets a loop's variables at once, by way of spares if one takes another's old value."""
        changes = [y for y in yields if (y.qubits, y.bits) != (y.moved, y.written)]
        targets = {(each.moved, each.written) for each in changes}
        if any((each.qubits, each.bits) in targets for each in changes):
            for index, each in enumerate(changes):
                moved = tuple([self._numbers.qubit() for _ in each.moved])
                spare = each.changed(moved=moved, result=each.result and self._numbers.bit())
                self._hand_over(spare)
                changes[index] = each.changed(qubits=moved, bits=spare.written)
        for each in changes:
            self._hand_over(each)


_HANDLERS: dict[type[Instruction], Callable[[_Loader, Any], object]] = {
    **dict.fromkeys((ins.Init, ins.GenEnt), _Loader._allocate),
    **dict.fromkeys((ins.Free, ins.EntSwap, ins.Output), _Loader._release),
    **dict.fromkeys((ins.Send, ins.Recv), _Loader._message),
    **dict.fromkeys((ins.Open, ins.Close), _Loader._session),
    **dict.fromkeys(COMPOSITES, _Loader._composite),
    ins.Stop: _Loader._stop,
    ins.If: _Loader._if,
    ins.Loop: _Loader._loop,
    ins.While: lambda loader, step: None,
    ins.Checkpoint: _Loader._checkpoint,
    ins.Yield: lambda loader, step: None,
    ins.Unbound: lambda loader, step: loader._unbound_bits.add(step.result),
}
"""Gates, measurements and logic need none. A yield is loaded with its branch or its loop."""
