"""Turns a verified system into instructions, and notes on the way which qubits leak."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from xdsl.dialects.builtin import IntegerAttr
from xdsl.ir import Block, Operation, Region, SSAValue

from inquir.dialects import bits, inquir
from inquir.dialects.building import operands_of, position_of, walk
from inquir.dialects.composites import EXPANSIONS
from inquir.dialects.modules import approximation_of, dropped_rotations, machine_of
from inquir.dialects.parameters import declared_parameters
from inquir.dialects.traits import is_qubit
from inquir.errors import ExecutionError
from inquir.gates.table import Gate
from inquir.machine.model import Machine, Pool
from inquir.progress import track
from inquir.runtime import instructions as ins
from inquir.runtime.addressing import Addresses, Sessions
from inquir.runtime.instructions import Finding, Instruction, Program
from inquir.runtime.layout import layout_faults

_LOCAL = (inquir.GateOp, inquir.MeasureOp, inquir.IfOp, inquir.YieldOp, inquir.UnboundOp)
_Kind = TypeVar("_Kind", bound=Instruction)
_Registers = tuple[int, ...]


def lower(system: inquir.SystemOp, machine: Machine | None = None) -> Program:
    """The program, with whatever is wrong with it listed in its `faults`."""
    processes = system.processes
    lost = approximation_of(system), dropped_rotations(system)
    program = Program(machine or machine_of(system), list(system.declared_registers), *lost)
    program.declared_parameters = declared_parameters(system)
    program.nodes = [process.node.value.data for process in processes]
    sessions, named = Sessions(processes), set[str]()
    for index, process in track(enumerate(processes), "preparing", len(processes)):
        addresses = Addresses(program, sessions, index)
        addresses.require_node(program.nodes[index], process)
        program.code.append(_Lowering(program, addresses, named, index).process(process))
    machine = program.machine
    if program.has_sites or machine.is_laid_out or any(node.repeater for node in machine.nodes):
        program.faults += dict.fromkeys(layout_faults(program))
    return program


def lower_sound(system: inquir.SystemOp, machine: Machine | None = None) -> Program:
    program = lower(system, machine)
    if program.faults:
        raise ExecutionError(program.faults[0].message, program.faults[0].position)
    return program


def _is_local(op: Operation) -> bool:
    """Whether a branch only computes, so that nothing that it decides can make anyone wait."""
    return all(
        (isinstance(inner, _LOCAL) or bits.is_logic(inner))
        and not (isinstance(inner, inquir.IfOp) and any(map(is_qubit, inner.results)))
        for inner in op.walk()
    )


class _Lowering:
    _op: Operation

    def __init__(self, program: Program, addresses: Addresses, named: set[str], index: int) -> None:
        self._program, self._addresses, self._named = program, addresses, named
        self._process, self._node, self._guard = index, program.nodes[index], 0
        self._live: dict[SSAValue, int] = {}
        self._bits: dict[SSAValue, int] = {}
        self._shared: dict[_Registers, _Registers] = {}
        """One tuple for all gates on the same qubits, which saves memory in a long program."""
        self._stops: list[ins.Jump] = []
        self._code: list[Instruction] = []

    def process(self, process: inquir.ProcessOp) -> list[Instruction]:
        if self._block(process.block):
            self._report_leaks(self._live)
        for stop in self._stops:
            stop.target = len(self._code)
        return self._code

    def _report_leaks(self, qubits: Iterable[SSAValue], when: str = "") -> None:
        for qubit in qubits:
            assert isinstance(qubit.owner, Operation)
            message = f"a qubit of node {self._node} is neither freed nor output{when}"
            self._program.leaks.append(Finding("leak", message, position_of(qubit.owner)))

    def _emit(
        self, kind: type[_Kind], qubits: _Registers = (), reads: _Registers = (), results: int = 0
    ) -> _Kind:
        """The caller fills in the fields that only this kind of instruction has."""
        step = kind()
        step.op, step.process, step.node = self._op, self._process, self._node
        step.guard, step.qubits, step.bits = self._guard, qubits, reads
        step.result = 0
        if results:
            step.result = self._program.register_count
            self._program.register_count += results
        self._code.append(step)
        return step

    def _block(self, block: Block) -> bool:
        """Lower a block; false if every path through it stops."""
        for op in walk(block):
            self._op = op
            if _HANDLERS[type(op)](self, op) is False:
                return False
        return True

    # The primitives, which composite operations expand into.

    def gate(self, gate: Gate, qubits: _Registers, condition: int | None) -> None:
        self._emit(ins.Apply, qubits, () if condition is None else (condition,)).gate = gate

    def measure(self, *qubits: int) -> int:
        return self._emit(ins.Measure, qubits, (), 1).result

    def init(self, slot: str | None = None) -> int:
        step, site = self._emit(ins.Init, (), (), 1), self._op.properties.get("site")
        step.slot = slot and self._once(slot, "starts")
        step.pool = Pool(self._node, None, site.value.data if type(site) is IntegerAttr else None)
        self._program.has_sites |= site is not None
        return step.result

    def free(self, qubit: int) -> None:
        self._emit(ins.Free, (qubit,))

    def send(self, bit: int) -> None:
        self._emit(ins.Send, (), (bit,), 1).message = self._addresses.message(self._op, True)

    def recv(self) -> int:
        step = self._emit(ins.Recv, (), (), 1)
        step.message = self._addresses.message(self._op, False)
        return step.result

    # One handler for each kind of operation.

    def _gate_op(self, op: inquir.GateOp) -> None:
        gate, qubits, condition = op.parts()
        reads = () if condition is None else (self._bits[condition],)
        registers = tuple(map(self._live.__getitem__, qubits))
        self._emit(ins.Apply, self._shared.setdefault(registers, registers), reads).gate = gate

    def _measure_op(self, op: Operation) -> None:
        self._define(op, self.measure(*map(self._live.__getitem__, operands_of(op))))

    def _define(self, op: Operation, register: int) -> None:
        for result in op.results:
            self._bits[result] = register
            register += 1

    def _init_op(self, op: inquir.InitOp) -> None:
        self._live[op.qubit] = self.init(op.slot.data if op.slot else None)

    def _gen_ent_op(self, op: inquir.GenEntOp) -> None:
        step, (half,) = self._emit(ins.GenEnt, (), (), 1), op.results
        step.peer, step.pool, step.rendezvous = self._addresses.pair(op)
        self._live[half] = step.result

    def _open_op(self, op: inquir.OpenOp) -> None:
        step = self._emit(ins.Open)
        step.session, step.rendezvous = self._addresses.open(op)

    def _close_op(self, op: inquir.CloseOp) -> None:
        self._emit(ins.Close).session = self._addresses.close(op)

    def _once(self, slot: str, verb: str) -> str:
        if not self._guard:
            if (event := f"{slot} {verb}") in self._named:
                self._addresses.fault("linearity", f"{event} twice", self._op)
            self._named.add(event)
        return slot

    def _output_op(self, op: inquir.OutputOp) -> None:
        if is_qubit(op.value):
            slot = self._once(op.slot.data, "is output")
            self._emit(ins.Output, (self._live.pop(op.value),)).slot = slot
        else:
            self._emit(ins.Output, (), (self._bits[op.value],)).slot = op.slot.data

    def _ent_swap_op(self, op: Operation) -> None:
        halves = tuple(map(self._live.pop, operands_of(op)))
        self._define(op, self._emit(ins.EntSwap, halves, (), 2).result)

    def _composite(self, op: Operation) -> None:
        *qubits, half = operands_of(op)
        take = self._live.pop if type(op) is inquir.QsendOp else self._live.__getitem__
        register = EXPANSIONS[type(op)](self, *map(take, qubits), self._live.pop(half))
        if isinstance(register, int):
            self._live[op.results[0]] = register

    def _logic(self, op: Operation) -> None:
        operator = bits.OPERATOR.get(type(op)) or bits.constant_value(op) or 0
        self._define(op, self._compute(operator, *map(self._bits.__getitem__, operands_of(op))))

    def _compute(self, operator: int | str, *reads: int) -> int:
        step = self._emit(ins.Logic, (), reads, 1)
        step.operator = operator
        return step.result

    def _stop_op(self, _op: Operation) -> bool:
        self._stops.append(self._emit(ins.Jump))
        self._report_leaks(self._live)
        return False

    def _if_op(self, op: inquir.IfOp) -> bool | None:
        condition, outer = self._bits[op.condition], self._guard
        guards = [condition, self._compute("!", condition)]
        if outer:
            guards = [self._compute("&", outer, guard) for guard in guards]
        return (self._local_branch if _is_local(op) else self._real_branch)(op, condition, guards)

    def _local_branch(self, op: inquir.IfOp, condition: int, guards: list[int]) -> None:
        self._program.has_local_branches = True
        outer, used = self._guard, [value for inner in op.walk() for value in inner.operands]
        touched = tuple(dict.fromkeys(self._live[value] for value in used if value in self._live))
        for region, guard in zip(op.regions, guards):
            self._emit(ins.Arm, touched).boundary = "then" if region is op.then else "else"
            self._guard = guard
            self._block(region.block)
            self._op, self._guard = op, outer
        self._emit(ins.Arm, touched).boundary = "end"
        for result, *given in zip(op.results, *map(_yielded, op.regions)):
            if all(value in self._bits for value in given):
                self._bits[result] = self._compute("?", condition, *(self._bits[v] for v in given))

    def _real_branch(self, op: inquir.IfOp, condition: int, guards: list[int]) -> bool:
        self._program.has_branches = True
        outer, before, sessions = self._guard, self._live, self._addresses.state
        results = {result: n for n, result in enumerate(op.results, self._program.register_count)}
        self._program.register_count += len(results)
        self._bits.update(entry for entry in results.items() if not is_qubit(entry[0]))
        branch, survivors, states = self._emit(ins.Branch, (), (condition,)), [], []
        for region, guard in zip(op.regions, guards):
            self._guard, self._live, self._addresses.state = guard, dict(before), dict(sessions)
            goes_on, self._op = self._block(region.block), op
            if goes_on:
                for result, value in zip(op.results, _yielded(region)):
                    self._hand_over(value, result, results[result])
                survivors.append(self._live)
                states.append(self._addresses.state)
            if region is op.then:
                skip, branch.otherwise = self._emit(ins.Jump), len(self._code)
        skip.target, self._guard = len(self._code), outer
        self._addresses.join(states)
        held = {value: register for arm in survivors for value, register in arm.items()}
        self._live = {v: r for v, r in held.items() if all(v in arm for arm in survivors)}
        self._report_leaks((value for value in held if value not in self._live), " on some paths")
        return bool(survivors)

    def _hand_over(self, value: SSAValue, result: SSAValue, register: int) -> None:
        if value in self._live:
            self._emit(ins.Rename, (self._live.pop(value),)).result = self._live[result] = register
        elif value in self._bits:
            step = self._emit(ins.Logic, (), (self._bits[value],))
            step.operator, step.result = "=", register
        else:
            self._bits.pop(result, None)


def _yielded(region: Region) -> tuple[SSAValue, ...]:
    last = region.block.last_op
    return tuple(last.operands) if isinstance(last, inquir.YieldOp) else ()


_HANDLERS: dict[type[Operation], Callable[[_Lowering, Any], object]] = {
    inquir.GateOp: _Lowering._gate_op,
    inquir.MeasureOp: _Lowering._measure_op,
    inquir.InitOp: _Lowering._init_op,
    inquir.GenEntOp: _Lowering._gen_ent_op,
    inquir.OutputOp: _Lowering._output_op,
    inquir.EntSwapOp: _Lowering._ent_swap_op,
    inquir.OpenOp: _Lowering._open_op,
    inquir.CloseOp: _Lowering._close_op,
    inquir.StopOp: _Lowering._stop_op,
    inquir.IfOp: _Lowering._if_op,
    inquir.FreeOp: lambda self, op: self.free(self._live.pop(*operands_of(op))),
    inquir.SendOp: lambda self, op: self.send(self._bits[operands_of(op)[0]]),
    inquir.RecvOp: lambda self, op: self._define(op, self.recv()),
    **dict.fromkeys((inquir.YieldOp, inquir.UnboundOp), lambda self, op: None),
    **dict.fromkeys(bits.OPERATIONS, _Lowering._logic),
    **dict.fromkeys(EXPANSIONS, _Lowering._composite),
}
