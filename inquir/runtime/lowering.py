"""Turns a system into instructions, and checks on the way that qubits are used linearly."""

from collections.abc import Callable, Iterable
from typing import Any

from xdsl.dialects.builtin import i1
from xdsl.ir import Block, Operation, Region, SSAValue

from inquir.dialects import bits, inquir
from inquir.dialects.building import operands_of, position_of, walk
from inquir.dialects.composites import EXPANSIONS
from inquir.dialects.modules import machine_of
from inquir.errors import ExecutionError
from inquir.gates.table import Gate
from inquir.machine.model import Machine
from inquir.progress import track
from inquir.runtime.addressing import Addresses, Sessions
from inquir.runtime.instructions import Finding, Instruction, Kind, Program

_LOCAL = (inquir.GateOp, inquir.MeasureOp, inquir.IfOp, inquir.YieldOp, inquir.UnboundOp)
_UNBOUND = "is bound by only one arm of a branch"


def lower(system: inquir.SystemOp, machine: Machine | None = None) -> Program:
    """The program, with whatever is wrong with it listed in its `faults`."""
    processes = system.processes
    program = Program(machine or machine_of(system), list(system.declared_registers))
    program.nodes = [process.node.value.data for process in processes]
    sessions, slots = Sessions(processes), set[tuple[Kind, str]]()
    for index, process in track(enumerate(processes), "preparing", len(processes)):
        program.code.append(_Lowering(program, sessions, slots, index, process).code)
    return program


def lower_sound(system: inquir.SystemOp, machine: Machine | None = None) -> Program:
    program = lower(system, machine)
    if program.faults:
        raise ExecutionError(program.faults[0].message, program.faults[0].position)
    return program


def _is_local(op: Operation) -> bool:
    """Whether a branch only computes, so that nothing that it decides can make anyone wait."""
    for inner in op.walk():
        if not (isinstance(inner, _LOCAL) or bits.is_logic(inner)):
            return False
        if isinstance(inner, inquir.IfOp) and set(inner.result_types) - {i1}:
            return False
    return True


def _line(op: Operation) -> str:
    position = position_of(op)
    return f" at line {position.line}" if position and position.line else ""


class _Lowering:
    def __init__(
        self,
        program: Program,
        sessions: Sessions,
        slots: set[tuple[Kind, str]],
        index: int,
        process: inquir.ProcessOp,
    ) -> None:
        self._program, self._slots = program, slots
        self._process, self._node, self._guard = index, program.nodes[index], 0
        self._op: Any = process
        self._addresses = Addresses(program, sessions, index, self._fault)
        self._live: dict[SSAValue, int] = {}
        self._bits: dict[SSAValue, int] = {}
        self._gone: dict[SSAValue, Operation | str] = {}
        self._stops: list[Instruction] = []
        self.code: list[Instruction] = []
        self._addresses.require_node(self._node, process)
        if self._block(process.block):
            self._report_leaks(self._live)
        for stop in self._stops:
            stop.detail = len(self.code)

    def _fault(self, kind: str, message: str, op: Operation) -> None:
        self._program.faults.append(Finding(kind, message, position_of(op)))

    def _report_leaks(self, qubits: Iterable[SSAValue], when: str = "") -> None:
        for qubit in qubits:
            assert isinstance(qubit.owner, Operation)
            message = f"a qubit of node {self._node} is neither freed nor output{when}"
            self._program.leaks.append(Finding("leak", message, position_of(qubit.owner)))

    def _emit(
        self,
        kind: Kind,
        qubits: tuple[int, ...] = (),
        reads: tuple[int, ...] = (),
        detail: Any = None,
        results: int = 0,
    ) -> int:
        result = self._fresh(results) if results else 0
        self.code.append(
            Instruction(
                kind,
                self._op,
                self._process,
                self._node,
                self._guard,
                qubits,
                reads,
                result,
                detail,
            )
        )
        return result

    def _fresh(self, count: int = 1) -> int:
        self._program.register_count += count
        return self._program.register_count - count

    def _use(self, value: SSAValue) -> int:
        register = self._live.get(value) or self._bits.get(value)
        if register is None:
            cause = self._gone[value]
            if not isinstance(cause, str):
                cause = f"is used after {_VERBS[type(cause)]}{_line(cause)}"
            what = "a bit" if value.type == i1 else "a qubit"
            self._fault("linearity", f"{what} {cause}", self._op)
        return register or 0

    def _consume(self, value: SSAValue) -> int:
        register = self._use(value)
        if self._live.pop(value, None):
            self._gone[value] = self._op
        return register

    def _block(self, block: Block) -> bool:
        """Lower a block; false if every path through it stops."""
        for op in walk(block):
            self._op = op
            if _HANDLERS.get(type(op), _Lowering._logic)(self, op) is False:
                return False
        return True

    # The primitives, which composite operations expand into.

    def gate(self, gate: Gate, qubits: tuple[int, ...], condition: int | None) -> None:
        self._emit(Kind.GATE, qubits, () if condition is None else (condition,), gate)

    def measure(self, *qubits: int) -> int:
        return self._emit(Kind.MEASURE, qubits, (), None, 1)

    def init(self, slot: str | None = None) -> int:
        return self._emit(Kind.INIT, (), (), slot, 1)

    def free(self, qubit: int) -> None:
        self._emit(Kind.FREE, (qubit,))

    def send(self, bit: int) -> None:
        self._emit(Kind.SEND, (), (bit,), self._addresses.message(self._op, sending=True), 1)

    def recv(self) -> int:
        return self._emit(Kind.RECV, (), (), self._addresses.message(self._op, sending=False), 1)

    # One handler for each kind of operation.

    def _gate_op(self, op: inquir.GateOp) -> None:
        gate, qubits, condition = op.parts()
        self.gate(gate, tuple(map(self._use, qubits)), self._use(condition) if condition else None)

    def _measure_op(self, op: Operation) -> None:
        self._define(op, self.measure(*map(self._use, operands_of(op))))

    def _define(self, op: Operation, register: int) -> None:
        for result in op.results:
            self._bits[result] = register
            register += 1

    def _hold(self, op: Operation, register: int) -> None:
        (result,) = op.results
        self._live[result] = register

    def _init_op(self, op: inquir.InitOp) -> None:
        self._hold(op, self.init(self._once(Kind.INIT, op.slot.data) if op.slot else None))

    def _once(self, kind: Kind, slot: str) -> str:
        if (kind, slot) in self._slots and not self._guard:
            verb = "starts" if kind is Kind.INIT else "is output"
            self._fault("linearity", f"{slot} {verb} twice", self._op)
        if not self._guard:
            self._slots.add((kind, slot))
        return slot

    def _output_op(self, op: inquir.OutputOp) -> None:
        slot = op.slot.data
        if op.value.type == i1:
            self._emit(Kind.OUTPUT, (), (self._use(op.value),), slot)
        else:
            self._emit(Kind.OUTPUT, (self._consume(op.value),), (), self._once(Kind.OUTPUT, slot))

    def _ent_swap_op(self, op: Operation) -> None:
        halves = tuple(map(self._consume, operands_of(op)))
        self._define(op, self._emit(Kind.ENT_SWAP, halves, (), None, 2))

    def _composite(self, op: Operation) -> None:
        *qubits, half = operands_of(op)
        take = self._consume if type(op) is inquir.QsendOp else self._use
        result: Any = EXPANSIONS[type(op)](self, *map(take, qubits), self._consume(half))
        if op.results:
            self._hold(op, result)

    def _logic(self, op: Operation) -> None:
        detail = bits.OPERATOR.get(type(op)) or bits.constant_value(op)
        self._define(op, self._compute(detail, *map(self._use, operands_of(op))))

    def _compute(self, operator: object, *reads: int) -> int:
        return self._emit(Kind.LOGIC, (), reads, operator, 1)

    def _unbound_op(self, op: inquir.UnboundOp) -> None:
        self._gone[op.value] = _UNBOUND

    def _stop_op(self, _op: Operation) -> bool:
        self._emit(Kind.JUMP)
        self._stops.append(self.code[-1])
        self._report_leaks(self._live)
        return False

    def _if_op(self, op: inquir.IfOp) -> bool:
        condition, outer = self._use(op.condition), self._guard
        guards = [condition, self._compute("!", condition)]
        if outer:
            guards = [self._compute("&", outer, guard) for guard in guards]
        if _is_local(op):
            self._local_branch(op, condition, guards)
            return True
        return self._real_branch(op, condition, guards)

    def _local_branch(self, op: inquir.IfOp, condition: int, guards: list[int]) -> None:
        self._program.has_local_branches = True
        outer, used = self._guard, [value for inner in op.walk() for value in inner.operands]
        touched = tuple(dict.fromkeys(self._live[value] for value in used if value in self._live))
        for arm, region, guard in zip(("then", "else"), op.regions, guards):
            self._emit(Kind.ARM, touched, (), arm)
            self._guard = guard
            self._block(region.block)
            self._op, self._guard = op, outer
        self._emit(Kind.ARM, touched, (), "end")
        for result, *given in zip(op.results, *map(_yielded, op.regions)):
            if all(value in self._bits for value in given):
                self._bits[result] = self._compute("?", condition, *map(self._use, given))
            else:
                self._gone[result] = _UNBOUND

    def _real_branch(self, op: inquir.IfOp, condition: int, guards: list[int]) -> bool:
        self._program.has_branches = True
        outer, before, sessions = self._guard, self._live, self._addresses.state
        results: dict[SSAValue, int] = {result: self._fresh() for result in op.results}
        self._emit(Kind.BRANCH, (), (condition,))
        skip, survivors, states = self.code[-1], [], []
        for region, guard in zip(op.regions, guards):
            self._guard, self._live, self._addresses.state = guard, dict(before), dict(sessions)
            if self._block(region.block):
                self._op = op
                self._hand_over(results, _yielded(region))
                survivors.append(self._live)
                states.append(self._addresses.state)
            self._op = op
            if region is op.then:
                self._emit(Kind.JUMP)
            skip.detail, skip = len(self.code), self.code[-1]
        self._guard = outer
        self._addresses.join(states)
        self._join(op, results, survivors)
        return bool(survivors)

    def _hand_over(self, results: dict[SSAValue, int], given: Iterable[SSAValue]) -> None:
        for (result, register), value in zip(results.items(), given):
            if value in self._live:
                self._emit(Kind.MOVE, (self._consume(value),))
                self._live[result] = register
            elif value in self._bits:
                self._emit(Kind.LOGIC, (), (self._bits[value],), "=")
            else:
                self._gone[result] = self._gone[value]
                continue
            self.code[-1].result = register

    def _join(
        self, op: Operation, results: dict[SSAValue, int], survivors: list[dict[SSAValue, int]]
    ) -> None:
        """Only what every arm still holds may be used afterwards."""
        self._live = {}
        for value, register in {v: r for arm in survivors for v, r in arm.items()}.items():
            if all(value in arm for arm in survivors):
                self._live[value] = register
            else:
                self._gone[value] = f"is alive after only one arm of the branch{_line(op)}"
                self._report_leaks([value], " on some paths")
        for result, register in results.items():
            if result.type == i1 and result not in self._gone:
                self._bits[result] = register


def _yielded(region: Region) -> tuple[SSAValue, ...]:
    last = region.block.last_op
    return tuple(last.operands) if isinstance(last, inquir.YieldOp) else ()


_VERBS: dict[type[Operation], str] = {
    inquir.FreeOp: "it is freed",
    inquir.OutputOp: "it is output",
    inquir.EntSwapOp: "entSwap",
    inquir.IfOp: "a branch yields it",
    **{kind: kind.name.removeprefix("inquir.") for kind in EXPANSIONS},
}
_HANDLERS: dict[type[Operation], Callable[[_Lowering, Any], object]] = {
    inquir.GateOp: _Lowering._gate_op,
    inquir.MeasureOp: _Lowering._measure_op,
    inquir.InitOp: _Lowering._init_op,
    inquir.OutputOp: _Lowering._output_op,
    inquir.EntSwapOp: _Lowering._ent_swap_op,
    inquir.UnboundOp: _Lowering._unbound_op,
    inquir.StopOp: _Lowering._stop_op,
    inquir.IfOp: _Lowering._if_op,
    inquir.YieldOp: lambda self, op: None,
    inquir.FreeOp: lambda self, op: self.free(self._consume(*operands_of(op))),
    inquir.SendOp: lambda self, op: self.send(self._use(*operands_of(op))),
    inquir.RecvOp: lambda self, op: self._define(op, self.recv()),
    inquir.OpenOp: lambda self, op: self._emit(Kind.OPEN, (), (), self._addresses.open(op)),
    inquir.CloseOp: lambda self, op: self._emit(Kind.CLOSE, (), (), self._addresses.close(op)),
    inquir.GenEntOp: lambda self, op: self._hold(
        op, self._emit(Kind.GEN_ENT, (), (), self._addresses.pair(op), 1)
    ),
    **dict.fromkeys(EXPANSIONS, _Lowering._composite),
}
