"""The one way in which readers and passes write IR: an operation or a list of instructions."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, TypeVar

from xdsl.dialects import arith
from xdsl.dialects.builtin import IntegerAttr, LocationAttr, ModuleOp, i1
from xdsl.ir import Block, Operation, SSAValue, SSAValues
from xdsl.rewriter import InsertPoint, Rewriter

from inquir.algebra.boolean import CONSTANTS, Operator, chosen
from inquir.dialects import bits, circuit, inquir, remote
from inquir.dialects.attributes import COMM, DATA, QUBIT_TYPES
from inquir.dialects.common import UnitOp
from inquir.dialects.locations import UNKNOWN_LOCATION, IrOrigin
from inquir.dialects.reading import FlatUnit
from inquir.dialects.unchecked import append, clear, copied, created
from inquir.dialects.walking import captured_by
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Qubits
from inquir.support.collector import collector_paused
from inquir.support.progress import track

_Op = TypeVar("_Op", bound=Operation)
_OPERATION = {operator: kind for kind, operator in bits.OPERATOR.items()}
_YIELDING = (ins.While, ins.Yield)
_CONSTANT = {each: IntegerAttr.from_bool(bool(value)) for value, each in enumerate(CONSTANTS)}


class Builder:
    """Appends operations to a block, each at the current `location`."""

    def __init__(self, block: Block, location: LocationAttr = UNKNOWN_LOCATION) -> None:
        self.block, self.location = block, location

    def add(self, op: _Op) -> _Op:
        op.location = self.location
        append(self.block, op)
        return op

    def logic(self, operator: Operator, *operands: SSAValue) -> SSAValue:
        """A constant bit, the negation of a bit, the and, xor or or of two, or a choice."""
        if operator is Operator.CHOOSE:
            xor, both = partial(self.logic, Operator.XOR), partial(self.logic, Operator.AND)
            return chosen(xor, both, *operands)
        if operator is Operator.NOT:
            return self.logic(Operator.XOR, *operands, self.logic(Operator.ONE))
        return self.add(_logic_op(operator, operands)).results[0]


def _logic_op(operator: Operator, operands: Sequence[SSAValue]) -> Operation:
    if operands:
        return created(_OPERATION[operator], operands, (i1,))
    return created(arith.ConstantOp, (), (i1,), {"value": _CONSTANT[operator]})


def _inherit(new: Operation, old: Operation) -> None:
    """An operation that is written again keeps its attributes and the name of its result."""
    if type(old) is type(new) or type(old) is circuit.RotateOp:
        new.attributes = old.attributes.copy()
        if len(old.results) == len(new.results) == 1:
            new.results[0].name_hint = old.results[0].name_hint


class FlatBuilder:
    """Writes instructions as the operations of one level, and remembers each number's value."""

    def __init__(self, level: type[UnitOp]) -> None:
        self.qubits: dict[int, SSAValue] = {}
        self.bits: dict[int, SSAValue] = {}
        self._level = level
        self._local: Any = circuit if level is circuit.ProgramOp else inquir
        """The dialect of gates, measurements and outputs."""
        self._shared: dict[Qubits, Sequence[SSAValue]] = {}
        """One list for all gates on the same qubits, which xDSL never changes."""

    def write(self, block: Block, code: Iterable[Instruction]) -> Block:
        for step in code:
            op, origin = _MAKERS[type(step)](self, step), step.origin
            if type(origin) is IrOrigin:
                op.location = origin.location
                if origin.op is not None:
                    _inherit(op, origin.op)
            append(block, op)
        return block

    def _values(self, step: Instruction) -> list[SSAValue]:
        qubits = [self.qubits[qubit] for qubit in step.qubits]
        return qubits + [self.bits[bit] for bit in step.bits] if step.bits else qubits

    def _making(self, op: Operation, qubits: Qubits) -> Operation:
        self.qubits.update(zip(qubits, op.results))
        return op

    def _writing(self, op: Operation, first_bit: int) -> Operation:
        self.bits.update(enumerate(op.results, first_bit))
        return op

    def _gate(self, step: ins.Apply) -> Any:
        if (qubits := self._shared.get(step.qubits)) is None:
            values = tuple(map(self.qubits.__getitem__, step.qubits))
            qubits = self._shared[step.qubits] = SSAValues(values)
        condition = self.bits[step.bits[0]] if step.bits else None
        return self._local.GateOp(step.gate, qubits, condition)

    def _declare(self, step: ins.Declare) -> Operation:
        op = circuit.QubitOp(step.slot)
        if step.home is not None:
            op.place(step.home, site=step.site, movable=step.is_movable)
        return self._making(op, step.qubits)

    def _foreign(self, step: ins.Foreign) -> Operation:
        given = foreign_op(step)
        old = sorted(captured_by(given), key=lambda value: type(value.type) not in QUBIT_TYPES)
        op = given.clone(dict(zip(old, self._values(step))))
        self.bits.update(zip(step.results, op.results))
        return op

    def _init(self, step: ins.Init) -> Operation:
        node, _, site = step.pool
        if self._level is remote.ProgramOp:
            return self._making(remote.InitOp(node, step.slot, site), step.qubits)
        return self._making(inquir.InitOp(step.slot, site), step.qubits)

    def _pair(self, step: ins.Pair) -> Operation:
        via = step.route[1:-1] if step.is_routed else None
        op = remote.PairOp(step.route[0], step.route[-1], via, step.ports)
        return self._making(op, step.qubits)

    def _teleport(self, step: ins.Teleport) -> Operation:
        kind: Any = remote.TeleportOp if len(step.moved) == 1 else remote.ExchangeOp
        return self._making(kind(*self._values(step)), step.moved)

    def _if(self, step: ins.If) -> Operation:
        op = inquir.IfOp(self.bits[step.bits[0]], *(self._body(Block(), arm) for arm in step.arms))
        self._hand_over([then for then, _ in step.yields], op.results)
        return op

    def _loop(self, step: ins.Loop) -> Operation:
        initial = [self._values(entry)[0] for entry in step.entries]
        body = Block(arg_types=[value.type for value in initial])
        self._hand_over(step.entries, body.args)
        self._body(body, step.parts[step.carried :])
        if step.count is None:
            op: Operation = self._local.DoOp(body, initial, *self._values(step))
        else:
            op = self._local.RepeatOp(step.count, body, initial, step.counter)
        self._hand_over(step.entries, op.results)
        return op

    def _body(self, block: Block, code: Sequence[Instruction]) -> Block:
        """Writes the body of an arm or a loop. Its `While` and `Yield`s become one operation."""
        self.write(block, (step for step in code if type(step) not in _YIELDING))
        if given := [self._values(step)[0] for step in code if type(step) in _YIELDING]:
            append(block, self._local.YieldOp(*given))
        return block

    def _hand_over(self, yields: Sequence[ins.Yield], values: Iterable[SSAValue]) -> None:
        for step, value in zip(yields, values, strict=True):
            if step.moved:
                self.qubits[step.moved[0]] = value
                self._shared.clear()  # a loop's variable has one value inside, and another after
            else:
                self.bits[step.result] = value

    def _unbound(self, step: ins.Unbound) -> Operation:
        if step.result:
            return self._writing(inquir.UnboundOp(i1), step.result)
        return self._making(inquir.UnboundOp(COMM if step.is_half else DATA), step.qubits)

    def _gen_ent(self, step: ins.GenEnt) -> Operation:
        op = inquir.GenEntOp(step.peer, step.rendezvous.party.name, step.pool.site)
        return self._making(op, step.qubits)

    def _sending(self, kind: Any, step: ins.Send | ins.Composite) -> Any:
        session, peer, label = step.message.channel
        return kind(peer, session, label, *self._values(step))

    def _recv(self, step: ins.Recv) -> Operation:
        session, _, label = step.message.channel
        return self._writing(inquir.RecvOp(session, label), step.result)

    def _qrecv(self, step: ins.Qrecv) -> Operation:
        (session, _, label), (half,) = step.message.channel, self._values(step)
        return self._making(inquir.QrecvOp(session, label, half, step.site), step.moved)


def foreign_op(step: ins.Foreign) -> Operation:
    assert isinstance(step.origin, IrOrigin) and step.origin.op is not None
    return step.origin.op


_MAKERS: dict[type[Instruction], Callable[[FlatBuilder, Any], Any]] = {
    ins.Apply: FlatBuilder._gate,
    ins.Measure: lambda b, s: b._writing(b._local.MeasureOp(*b._values(s)), s.result),
    ins.Logic: lambda b, s: b._writing(_logic_op(s.operator, b._values(s)), s.result),
    ins.Output: lambda b, s: b._local.OutputOp(s.slot, *b._values(s)),
    ins.Declare: FlatBuilder._declare,
    ins.Reset: lambda b, s: circuit.ResetOp(*b._values(s)),
    ins.Barrier: lambda b, s: circuit.BarrierOp(*b._values(s)),
    ins.Block: lambda b, s: circuit.BlockOp(s.roles, b._values(s), b.write(Block(), s.parts)),
    ins.Foreign: FlatBuilder._foreign,
    ins.Init: FlatBuilder._init,
    ins.Free: lambda b, s: inquir.FreeOp(b.qubits[s.qubits[0]]),
    ins.EntSwap: lambda b, s: b._writing(inquir.EntSwapOp(*b._values(s)), s.result),
    ins.If: FlatBuilder._if,
    ins.Loop: FlatBuilder._loop,
    ins.Checkpoint: lambda b, s: inquir.CheckpointOp(s.slots, b._values(s)),
    ins.Unbound: FlatBuilder._unbound,
    ins.Stop: lambda b, s: inquir.StopOp(),
    ins.Pair: FlatBuilder._pair,
    ins.Share: lambda b, s: remote.ShareOp(s.basis, *b._values(s)),
    ins.Unshare: lambda b, s: remote.UnshareOp(s.basis, *b._values(s)),
    ins.RemoteCx: lambda b, s: remote.CxOp(*b._values(s)),
    ins.Teleport: FlatBuilder._teleport,
    ins.Process: lambda b, s: inquir.ProcessOp(s.home, b.write(Block(), s.parts)),
    ins.Open: lambda b, s: inquir.OpenOp(s.session.name, s.nodes),
    ins.Close: lambda b, s: inquir.CloseOp(s.session.name),
    ins.GenEnt: FlatBuilder._gen_ent,
    ins.Send: lambda b, s: b._sending(inquir.SendOp, s),
    ins.Recv: FlatBuilder._recv,
    ins.Rcxc: lambda b, s: b._sending(inquir.RcxcOp, s),
    ins.Rcxt: lambda b, s: b._sending(inquir.RcxtOp, s),
    ins.Qsend: lambda b, s: b._sending(inquir.QsendOp, s),
    ins.Qrecv: FlatBuilder._qrecv,
}


@collector_paused()
def write_back(unit: FlatUnit) -> None:
    """Puts a unit that has changed in the place of the IR that it was read from."""
    if not unit.is_changed:
        return
    new = old = unit.op
    if unit.level is not type(old):
        new = unit.level(old.properties)
        new.attributes, new.location = old.attributes, old.location
        Rewriter.insert_op(new, InsertPoint.before(old))
    for step in unit.code if unit.level is circuit.ProgramOp else ():
        if type(step) is ins.Foreign:
            old.block.detach_op(foreign_op(step))  # it is still to be copied
    clear(old.block)  # first, so that its memory serves the new operations
    if new is not old:
        Rewriter.erase_op(old)
    builder = FlatBuilder(unit.level)
    builder.write(new.block, track(unit.code, "writing", len(unit.code)))
    for values, names in ((builder.qubits, unit.qubit_names), (builder.bits, unit.bit_names)):
        for number in names.keys() & values.keys():
            values[number].name_hint = names[number]


def cloned(module: ModuleOp) -> ModuleOp:
    """The same as `module.clone()`, but several times faster if it holds only our own units."""
    return copied(module) if all(isinstance(op, UnitOp) for op in module.ops) else module.clone()
