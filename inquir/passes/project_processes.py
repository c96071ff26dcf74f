from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from xdsl.context import Context
from xdsl.dialects.builtin import ModuleOp, i1
from xdsl.ir import Attribute, Block, Operation, OpResult, Region, SSAValue
from xdsl.passes import ModulePass
from xdsl.rewriter import Rewriter

from inquir.dialects import bits, inquir, remote
from inquir.dialects.attributes import int_attr, nodes_attr
from inquir.dialects.building import (
    adopt,
    append,
    discard,
    drain,
    inherit,
    operands_of,
    position_of,
    set_operand,
    text_attr,
)
from inquir.dialects.halves import has_site
from inquir.dialects.modules import find_machine, units
from inquir.dialects.traits import is_qubit
from inquir.errors import InputError
from inquir.passes.expand_shares import expand_share
from inquir.progress import track

_SESSION = "world"


@dataclass(frozen=True)
class ProjectProcesses(ModulePass):
    """Endpoint projection: splits the one global order into a process for each node.

    Bits are sent where they are used. Every process keeps the global order, so none can wait
    for something that never comes.
    """

    name = "project-processes"

    def apply(self, ctx: Context, op: ModuleOp) -> None:
        for program in units(op, remote.ProgramOp):
            Rewriter.replace_op(program, _Projection(program).system())


# Two nodes meet in the global order and mailboxes keep it, so one label serves all their traffic.
@cache
def _receiving(node: int, peer: int) -> dict[str, Attribute]:
    label = text_attr(f"m{min(node, peer)}_{max(node, peer)}")
    return {"session": text_attr(_SESSION), "label": label}


@cache
def _sending(node: int, peer: int) -> dict[str, Attribute]:
    return {"peer": int_attr(peer), **_receiving(node, peer)}


@cache
def _pairing(node: int, peer: int, site: int | None) -> dict[str, Attribute]:
    label = text_attr(f"l{min(node, peer)}_{max(node, peer)}")
    port: dict[str, Attribute] = {} if site is None else {"site": int_attr(site)}
    return {"peer": int_attr(peer), "label": label, **port}


class _Projection:
    def __init__(self, program: remote.ProgramOp) -> None:
        self._program, self._machine = program, find_machine(program)
        self._bodies = defaultdict[int, Block](Block)
        self._location = program.location
        self._node: dict[SSAValue, int] = {}
        """Where each qubit is, and each bit that can be worked out on a single node."""
        self._copies: dict[tuple[SSAValue, int], SSAValue] = {}
        self._logic: dict[SSAValue, Operation] = {}

    def system(self) -> inquir.SystemOp:
        program = self._program
        self._project(track(drain(program.block), "projecting"))
        for op in self._logic.values():
            discard(op)
        system = inquir.SystemOp.empty(program.properties)
        system.attributes, system.location = program.attributes, program.location
        nodes = tuple(sorted(self._bodies))
        session = {"session": text_attr(_SESSION), "nodes": nodes_attr(nodes)}
        for node in nodes:
            body, at = self._bodies[node], program.location
            opening = inquir.OpenOp.create(properties=session, location=at)
            body.insert_op_before(opening, next(iter(body.ops)))
            process = append(system.block, inquir.ProcessOp, (), (), {"node": int_attr(node)}, at)
            process.add_region(Region(body))
        return system

    def _project(self, operations: Iterable[Operation]) -> None:
        for op in operations:
            self._location = op.location
            if handler := _HANDLERS.get(type(op)):
                handler(self, op)
                discard(op)
            elif type(op) in bits.OPERATIONS:
                self._note_logic(op)
            elif type(op) is remote.ShareOp or type(op) is remote.UnshareOp:
                expand_share(op, spelled_out := Block())
                self._project(drain(spelled_out))
            else:
                self._local(op)

    def _note_logic(self, op: Operation) -> None:
        """Logic is placed later, where it is needed. Constants are at home anywhere."""
        (result,) = op.results
        self._logic[result] = op
        varying = [v for v in operands_of(op) if bits.constant_value(v.owner) is None]
        homes = {self._node.get(value) for value in varying}
        if len(homes) == 1 and (home := homes.pop()) is not None:
            self._node[result] = home

    def _bit_at(self, bit: SSAValue, node: int) -> SSAValue:
        """Sends the bit to the node, after working out at its home whatever it is made of."""
        copies, pending = self._copies, [(bit, node)]
        while pending:
            key = value, place = pending.pop()
            if key in copies:
                continue
            home, logic = self._node.get(value, place), self._logic.get(value)
            if logic is None:
                copies[key] = value if home == place else self._sent(value, home, place)
                continue
            needs = [(v, place) for v in operands_of(logic)] if home == place else [(value, home)]
            if missing := [need for need in needs if need not in copies]:
                pending += [key, *missing]
            elif home != place:
                copies[key] = self._sent(copies[value, home], home, place)
            else:
                body, operands = self._bodies[place], [copies[need] for need in needs]
                made = append(body, type(logic), operands, (i1,), logic.properties, logic.location)
                (copies[key],) = made.results
        return copies[bit, node]

    def _sent(self, bit: SSAValue, source: int, target: int) -> SSAValue:
        bodies, at = self._bodies, self._location
        append(bodies[source], inquir.SendOp, (bit,), (), _sending(source, target), at)
        recv = append(bodies[target], inquir.RecvOp, (), (i1,), _receiving(target, source), at)
        (copy,) = recv.results
        return copy

    def _local(self, op: Operation) -> None:
        homes, operands = self._node, operands_of(op)
        if is_qubit(operands[-1]):  # bits come last, so it has none
            node = homes[operands[0]]
        else:
            users = list(op.walk()) if op.regions else (op,)
            node = homes[operands[0]] if is_qubit(operands[0]) else self._place(users)
            for user in users:
                for index, value in enumerate(operands_of(user)):
                    if value in self._logic or homes.get(value, node) != node:
                        set_operand(user, index, self._bit_at(value, node))
        adopt(self._bodies[node], op)
        for result in op.results:
            homes[result] = node

    def _place(self, users: Sequence[Operation]) -> int:
        """The node of an operation's qubits; without any, one that its bits come from."""
        operands, seen = [value for user in users for value in operands_of(user)], set()
        operands = list(filter(is_qubit, operands)) or operands
        while operands:
            value = operands.pop()
            if value in self._node:
                return self._node[value]
            if value in self._logic and value not in seen:
                seen.add(value)
                operands += operands_of(self._logic[value])
        return min(self._bodies, default=0)

    def _make(
        self,
        node: int,
        kind: type[Operation],
        operands: Sequence[SSAValue],
        properties: dict[str, Attribute],
        qubit: OpResult | None = None,
    ) -> None:
        op = append(self._bodies[node], kind, operands, (), properties, self._location)
        if qubit is not None:
            inherit(op, qubit)
            self._node[qubit] = node

    def _init(self, op: remote.InitOp) -> None:
        self._require_site(op)
        kept = {key: value for key, value in op.properties.items() if key != "node"}
        self._make(op.node.value.data, inquir.InitOp, (), kept, op.qubit)

    def _require_site(self, op: Operation) -> None:
        if self._machine and self._machine.is_laid_out and not has_site(op):
            cause = "on a laid-out machine each new qubit needs a site; run assign-sites first"
            raise InputError(cause, position_of(op))

    def _pair(self, op: remote.PairOp) -> None:
        a, *between, b = op.route
        if between or (self._machine and (a, b) not in self._machine.link_between):
            cause = (
                f"the pair from node {a} to {b} spans several links; run route-entanglement first"
            )
            raise InputError(cause, position_of(op))
        self._require_site(op)
        (near, far), (here, there) = op.results, op.ports or (None, None)
        self._make(a, inquir.GenEntOp, (), _pairing(a, b, here), near)
        self._make(b, inquir.GenEntOp, (), _pairing(b, a, there), far)

    def _cx(self, op: Operation) -> None:
        control, target, near, far = operands_of(op)
        a, b = self._node[near], self._node[far]
        self._make(a, inquir.RcxcOp, (control, near), _sending(a, b))
        self._make(b, inquir.RcxtOp, (target, far), _sending(b, a))

    def _teleports(self, op: Operation) -> None:
        """Everything is sent before anything is received, which makes room on full nodes."""
        operands, node = operands_of(op), self._node
        trips = [operands[at : at + 3] for at in range(0, len(operands), 3)]
        for qubit, near, far in trips:
            self._make(node[near], inquir.QsendOp, (qubit, near), _sending(node[near], node[far]))
        for (_, near, far), moved in zip(trips, op.results):
            self._make(node[far], inquir.QrecvOp, (far,), _receiving(node[far], node[near]), moved)


_HANDLERS: dict[type[Operation], Callable[[_Projection, Any], None]] = {
    remote.InitOp: _Projection._init,
    remote.PairOp: _Projection._pair,
    remote.CxOp: _Projection._cx,
    remote.TeleportOp: _Projection._teleports,
    remote.ExchangeOp: _Projection._teleports,
}
