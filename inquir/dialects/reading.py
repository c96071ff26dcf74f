"""Reads a verified circuit or program, of any of the three dialects, into the flat form."""

from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from xdsl.ir import Block, Operation, SSAValue

from inquir.dialects import bits, circuit, inquir, remote
from inquir.dialects.attributes import COMM, QUBIT_TYPES
from inquir.dialects.common import UnitOp
from inquir.dialects.functions import op_name
from inquir.dialects.locations import UNKNOWN_LOCATION, IrOrigin, position_of
from inquir.dialects.loops import LoopOp, RepeatLikeOp
from inquir.dialects.parameters import declared_parameters
from inquir.dialects.traits import is_qubit
from inquir.dialects.unchecked import gate_parts, operands_of, ops_in, type_of
from inquir.dialects.walking import captured_by
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Message, Session, message, opening, pairing
from inquir.flat.instructions import Bits, Instruction, Qubits
from inquir.flat.unrolling import require_unrollable, unrolled, with_last_outputs
from inquir.flat.writer import Numbering
from inquir.gates.angles import parameters_of
from inquir.machine.model import Pool


@dataclass
class FlatUnit:
    """A circuit or a program while passes work on it. `builder.write_back` makes it IR again."""

    op: UnitOp
    """The IR that it was read from, which keeps its name, attributes and place in a module."""
    level: type[UnitOp]
    """The dialect that its code is in by now."""
    code: list[Instruction]
    numbers: Numbering
    qubit_names: dict[int, str] = field(default_factory=dict)
    bit_names: dict[int, str] = field(default_factory=dict)
    """The names that the values had in the text."""
    is_changed: bool = False

    def replace(self, code: list[Instruction], level: type[UnitOp] | None = None) -> None:
        self.code, self.level, self.is_changed = code, level or self.level, True


def read_unit(op: UnitOp) -> FlatUnit:
    """Reads a circuit or a program. A circuit must have had its branches flattened."""
    reader = Reader()
    code = reader.block(op.block)
    if reader.counters:
        for name in sorted(reader.counters & {*declared_parameters(op), *_free_names(code)}):
            cause = f"'{name}' is both a free parameter and the counter of a loop"
            raise InputError(cause, position_of(op))
    return FlatUnit(op, type(op), code, reader.numbers, reader.qubit_names, reader.bit_names)


def _free_names(code: Iterable[Instruction]) -> set[str]:
    """The names in angles that no loop around them counts in."""
    names: set[str] = set()
    for step in code:
        inner = _free_names(step.parts) if step.parts else set()
        names |= inner - {step.counter} if type(step) is ins.Loop else inner
        names |= parameters_of(step.gate.angles) if step.gate else set()
    return names


def unrolled_unit(unit: FlatUnit) -> FlatUnit:
    """A copy with no counted loops. One past the gate limit is refused before any work is done."""
    require_unrollable(unit.code)
    code = unrolled(unit.code, numbers := copy(unit.numbers))
    code = with_last_outputs(code) if unit.level is circuit.ProgramOp else code
    return replace(unit, code=code, numbers=numbers, is_changed=True)


class Reader:
    """Turns operations into instructions. Values get numbers in the order of their definitions."""

    def __init__(self) -> None:
        self.numbers, self._node = Numbering(), 0
        self.qubit_names: dict[int, str] = {}
        self.bit_names: dict[int, str] = {}
        self.counters: set[str] = set()
        self._number: dict[SSAValue, int] = {}
        self._shared: dict[Qubits, Qubits] = {}
        """One tuple for all gates on the same qubits, which saves memory in a long program."""

    def block(self, block: Block) -> list[Instruction]:
        code, around = list[Instruction](), position_of(block.parent_op())
        plain = IrOrigin(UNKNOWN_LOCATION, around)
        for op in ops_in(block):
            if type(op) is inquir.YieldOp or type(op) is circuit.YieldOp:
                break  # it is read with its branch or its loop
            step = self.instruction(op)
            if op.attributes or op.regions or type(step) is ins.Foreign:
                step.origin = IrOrigin(op.location, around, op)
            elif op.location is plain.location:
                step.origin = plain
            else:
                step.origin = plain = IrOrigin(op.location, around)
            code.append(step)
        return code

    def instruction(self, op: Operation) -> Instruction:
        return _HANDLERS.get(type(op), Reader._foreign)(self, op)

    def new_qubits(self, values: Iterable[SSAValue]) -> Qubits:
        return tuple([self._define(v, self.numbers.qubit(), self.qubit_names) for v in values])

    def _new_bits(self, values: Iterable[SSAValue]) -> Bits:
        return tuple([self._define(v, self.numbers.bit(), self.bit_names) for v in values])

    def _new_bit(self, op: Operation) -> int:
        """Numbers an operation's results, which are bits, and gives the first number."""
        return self._new_bits(op.results)[0]

    def _define(self, value: SSAValue, number: int, names: dict[int, str]) -> int:
        self._number[value] = number
        if name := value.name_hint:
            names[number] = name
        return number

    def _used(self, op: Operation) -> tuple[int, ...]:
        return tuple(map(self._number.__getitem__, operands_of(op)))

    def _by_kind(self, values: Iterable[SSAValue]) -> tuple[Qubits, Bits]:
        qubits, others = list[int](), list[int]()
        for value in values:
            (qubits if type(type_of(value)) in QUBIT_TYPES else others).append(self._number[value])
        return tuple(qubits), tuple(others)

    def _gate(self, op: Operation) -> Instruction:
        gate, qubits, condition = gate_parts(op)
        numbers = tuple(map(self._number.__getitem__, qubits))
        read = () if condition is None else (self._number[condition],)
        return ins.Apply(gate, self._shared.setdefault(numbers, numbers), read)

    def _measure(self, op: Operation) -> Instruction:
        """A circuit's measurement has one qubit, and perhaps a condition after it."""
        numbers = self._used(op)
        return ins.Measure(numbers[:1], self._new_bit(op), numbers[1:])

    def _logic(self, op: Operation) -> Instruction:
        if not bits.is_logic(op):
            return self._foreign(op)
        return ins.Logic(bits.operator_of(op), self._used(op), self._new_bit(op))

    def _foreign(self, op: Operation) -> Instruction:
        name = op_name(op)
        if any(type(kind) in QUBIT_TYPES for kind in op.result_types):
            cause = f"'{name}' makes a qubit; lower it to 'circuit' first"
            raise InputError(cause, position_of(op))
        return ins.Foreign(name, *self._by_kind(captured_by(op)), self._new_bits(op.results))

    def _declare(self, op: circuit.QubitOp) -> Instruction:
        place = _integer(op, "node"), _integer(op, "site"), op.movable is not None
        return ins.Declare(op.slot.data, self.new_qubits(op.results), *place)

    def _init(self, op: remote.InitOp | inquir.InitOp) -> Instruction:
        node = _integer(op, "node")
        pool = Pool(self._node if node is None else node, None, _integer(op, "site"))
        return ins.Init(pool, self.new_qubits(op.results), op.slot.data if op.slot else None)

    def _number_results(self, op: Operation) -> None:
        for value in op.results:
            (self.new_qubits if is_qubit(value) else self._new_bits)([value])

    def _yields(
        self, op: Operation, given: Iterable[SSAValue], origin: IrOrigin
    ) -> list[Instruction]:
        """What hands these values to the results of a branch or a loop. All share one origin."""
        found: list[Instruction] = []
        for value, result in zip(given, op.results):
            (qubits, read), (moved, written) = self._by_kind([value]), self._by_kind([result])
            found.append(ins.Yield(qubits, moved, read, sum(written), origin=origin))
        return found

    def _if(self, op: inquir.IfOp) -> Instruction:
        self._number_results(op)
        origin = IrOrigin(op.location, position_of(op))
        then, otherwise = (
            self.block(arm) + self._yields(op, arm.last_op.operands if arm.last_op else (), origin)
            for arm in (op.then.block, op.otherwise.block)
        )
        return ins.If(len(then), self._used(op), then + otherwise)

    def _loop(self, op: LoopOp) -> Instruction:
        self._number_results(op)
        self._number.update(zip(op.block.args, map(self._number.__getitem__, op.results)))
        origin = IrOrigin(op.location, position_of(op))
        entries, body = self._yields(op, op.first_values, origin), self.block(op.block)
        ends, carried = self._yields(op, op.next_values, origin), len(op.results)
        if isinstance(op, RepeatLikeOp):
            counter = op.counter.data if op.counter is not None else None
            self.counters |= {counter} if counter else set()
            return ins.Loop(op.count.value.data, counter, carried, entries + body + ends)
        body.append(ins.While((self._number[op.yielded[0]],), origin=origin))
        return ins.Loop(None, None, carried, entries + body + ends, self._used(op)[carried:])

    def _checkpoint(self, op: inquir.CheckpointOp) -> Instruction:
        named = sorted(zip(op.slots, op.values), key=lambda each: not is_qubit(each[1]))
        return ins.Checkpoint(tuple([slot.data for slot, _ in named]), *self._by_kind(op.values))

    def _unbound(self, op: inquir.UnboundOp) -> Instruction:
        if is_qubit(op.value):
            return ins.Unbound(self.new_qubits(op.results), is_half=op.value.type == COMM)
        return ins.Unbound((), self._new_bit(op))

    def _process(self, op: inquir.ProcessOp) -> Instruction:
        self._node = op.node.value.data
        return ins.Process(self._node, self.block(op.block))

    def _open(self, op: inquir.OpenOp) -> Instruction:
        session, nodes = Session(op.session.data, self._node), (*map(int, op.nodes.get_values()),)
        return ins.Open(session, nodes, opening(session, nodes))

    def _gen_ent(self, op: Any) -> Instruction:
        node, peer, site = self._node, op.properties["peer"].value.data, _integer(op, "site")
        pool = Pool(node, peer) if site is None else Pool(node, None, site)
        meeting = pairing(node, peer, op.properties["label"].data)
        return ins.GenEnt(peer, pool, meeting, self.new_qubits(op.results))

    def _message(self, op: Any) -> Message:
        given = op.properties  # xDSL's typed accessors take several times as long
        to = given["peer"].value.data if "peer" in given else self._node
        return message(self._node, to, given["session"].data, given["label"].data)


def _integer(op: Any, key: str) -> int | None:
    return op.properties[key].value.data if key in op.properties else None


def _output(self: Reader, op: Any) -> Instruction:
    return ins.Output(op.slot.data, *self._by_kind(operands_of(op)))


def _teleport(self: Reader, op: Operation) -> Instruction:
    return ins.Teleport(self._used(op), self.new_qubits(op.results))


_HANDLERS: dict[type[Operation], Callable[[Reader, Any], Instruction]] = {
    **dict.fromkeys(bits.OPERATIONS, Reader._logic),
    circuit.QubitOp: Reader._declare,
    circuit.GateOp: Reader._gate,
    circuit.MeasureOp: Reader._measure,
    circuit.ResetOp: lambda r, op: ins.Reset(*r._by_kind(op.operands)),
    circuit.BarrierOp: lambda r, op: ins.Barrier(r._used(op)),
    circuit.BlockOp: lambda r, op: ins.Block(op.role_names, r._used(op), r.block(op.body.block)),
    circuit.OutputOp: _output,
    remote.InitOp: Reader._init,
    remote.PairOp: lambda r, op: ins.Pair(
        op.route, r.new_qubits(op.results), "via" in op.properties, op.ports
    ),
    remote.ShareOp: lambda r, op: ins.Share(op.basis.data.value, r._used(op)),
    remote.UnshareOp: lambda r, op: ins.Unshare(op.basis.data.value, r._used(op)),
    remote.CxOp: lambda r, op: ins.RemoteCx(r._used(op)),
    remote.TeleportOp: _teleport,
    remote.ExchangeOp: _teleport,
    inquir.ProcessOp: Reader._process,
    inquir.OpenOp: Reader._open,
    inquir.CloseOp: lambda r, op: ins.Close(Session(op.session.data, r._node)),
    inquir.StopOp: lambda r, op: ins.Stop(),
    inquir.InitOp: Reader._init,
    inquir.FreeOp: lambda r, op: ins.Free(r._used(op)),
    inquir.GateOp: Reader._gate,
    inquir.MeasureOp: lambda r, op: ins.Measure(r._used(op), r._new_bit(op)),
    inquir.GenEntOp: Reader._gen_ent,
    inquir.EntSwapOp: lambda r, op: ins.EntSwap(r._used(op), r._new_bit(op)),
    inquir.SendOp: lambda r, op: ins.Send(r._message(op), r._used(op), r.numbers.bit()),
    inquir.RecvOp: lambda r, op: ins.Recv(r._message(op), r._new_bit(op)),
    inquir.RcxcOp: lambda r, op: ins.Rcxc(r._message(op), r._used(op)),
    inquir.RcxtOp: lambda r, op: ins.Rcxt(r._message(op), r._used(op)),
    inquir.QsendOp: lambda r, op: ins.Qsend(r._message(op), r._used(op)),
    inquir.QrecvOp: lambda r, op: ins.Qrecv(
        r._message(op), r._used(op), r.new_qubits(op.results), _integer(op, "site")
    ),
    inquir.OutputOp: _output,
    inquir.IfOp: Reader._if,
    inquir.UnboundOp: Reader._unbound,
    **dict.fromkeys((circuit.RepeatOp, circuit.DoOp, inquir.RepeatOp, inquir.DoOp), Reader._loop),
    inquir.CheckpointOp: Reader._checkpoint,
}
