"""Prints a distributed program as `.inq` text."""

import json
import re
from collections.abc import Iterable
from itertools import count
from typing import Any

from xdsl.dialects.builtin import ModuleOp, StringAttr, i1
from xdsl.ir import Attribute, Block, BlockArgument, Operation, OpResult, SSAValue

from inquir.dialects import bits, inquir
from inquir.dialects.attributes import COMM, DATA
from inquir.dialects.locations import position_of
from inquir.dialects.loops import LoopOp
from inquir.dialects.modules import approximation_of, dropped_rotations, find_machine, only_unit
from inquir.dialects.parameters import FreeGates
from inquir.errors import InputError
from inquir.gates.formula_text import angle_text, name_text
from inquir.gates.table import INQ_NAME, Gate
from inquir.machine.description import to_description

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.]*")
_LABEL = re.compile(r"[A-Za-z_][A-Za-z0-9_]*|[0-9]+")
_CHOICE = "a branch that chooses between"
_PREFIX: dict[type[Attribute], str] = {type(DATA): "q", type(COMM): "e", type(i1): "m"}


def to_inq(module: ModuleOp) -> str:
    system = only_unit(module, inquir.SystemOp)
    lines = []
    if (machine := find_machine(system)) is not None:
        lines.append(f"//! machine {json.dumps(to_description(machine))}")
    if system.width is not None:
        lines.append(f"//! width {system.width.value.data}")
    if system.registers:
        lines.append(f"//! registers {json.dumps([text.data for text in system.registers])}")
    if names := FreeGates(system).parameters:
        quoted = (f'"{name}"' if name_text(name) == name else json.dumps(name) for name in names)
        lines.append(f"//! parameters [{', '.join(quoted)}]")
    if error := approximation_of(system):
        lines.append(f"//! approximation_error {error!r}")
    if dropped := dropped_rotations(system):
        lines.append(f"//! dropped_rotations {' '.join(map(str, dropped))}")
    writer = _Writer(lines, system)
    for process in system.processes:
        lines.append(f"{process.node.value.data} {{")
        writer.block(process.block, "  ", ())
        lines.append("}")
    return "\n".join(lines) + "\n"


def gate_text(gate: Gate) -> str:
    angles = f"({', '.join(map(angle_text, gate.angles))})" if gate.angles else ""
    return INQ_NAME[gate.base, gate.controls] + angles


def _slot_text(slot: str) -> str:
    name, _, index = slot.rpartition("[")
    return f"{name if _NAME.fullmatch(name) else json.dumps(name)}[{index}"


def _sources(value: SSAValue) -> list[SSAValue]:
    """The values that a branch or a loop hands on as this one."""
    op = value.owner.parent_op() if isinstance(value.owner, Block) else value.owner
    assert isinstance(value, OpResult | BlockArgument) and op is not None
    if isinstance(op, LoopOp):
        return [each[value.index] for each in (op.first_values, op.block.args, op.next_values)]
    ends: list[Any] = [region.block.last_op for region in op.regions]
    return [end.operands[value.index] for end in ends]


def _require_replaced_in_time(loop: LoopOp) -> None:
    """A carried qubit and the one that replaces it share a name, so they may not live at once."""
    place = {op: index for index, op in enumerate(loop.block.ops)}
    for old, new in zip(loop.block.args, loop.next_values):
        while isinstance(new, OpResult) and isinstance(new.op, LoopOp):
            new = new.op.first_values[new.index]
        if old.type != i1 and isinstance(new, OpResult):
            users: list[Any] = [loop.block.find_ancestor_op_in_block(u.operation) for u in old.uses]
            if any(place[user] > place.get(new.op, -1) for user in users):
                cause = "'.inq' cannot express a turn that makes a qubit's heir before it frees it"
                raise InputError(cause, position_of(loop))


class _Writer:
    def __init__(self, lines: list[str], system: inquir.SystemOp) -> None:
        self._lines, self._system = lines, system
        self._names: dict[SSAValue, str] = {}
        self._counters = {prefix: count() for prefix in _PREFIX.values()}
        self._tags: dict[str, str] = {}
        self._taken: set[str] | None = None

    def _define(self, value: SSAValue) -> str:
        if value not in self._names:
            prefix = _PREFIX[type(value.type)]
            self._names[value] = f"{prefix}{next(self._counters[prefix])}"
        return self._names[value]

    def _tag(self, op: Operation, key: str) -> str:
        """A session or a label; one that `.inq` cannot spell gets a name that no other has."""
        text: str = op.properties[key].data  # type: ignore[attr-defined]
        if (_LABEL if key == "label" else _NAME).fullmatch(text):
            return text
        if text not in self._tags:
            if self._taken is None:
                values = (
                    value for inner in self._system.walk() for value in inner.properties.values()
                )
                self._taken = {value.data for value in values if isinstance(value, StringAttr)}
            self._tags[text] = next(f"t{n}" for n in count() if f"t{n}" not in self._taken)
            self._taken.add(self._tags[text])
        return self._tags[text]

    def block(self, block: Block, indent: str, results: Iterable[SSAValue]) -> None:
        lines, name_of = self._lines, self._names.__getitem__
        for op in block.ops:
            if type(op) is inquir.GateOp:  # most are, and `isinstance` is slow on operations
                gate, qubits, bit = op.parts()
                condition = "" if bit is None else f"[{name_of(bit)}]"
                lines.append(
                    f"{indent}{gate_text(gate)}{condition} {' '.join(map(name_of, qubits))};"
                )
            elif type(op) is inquir.IfOp:
                self._branch(op, indent)
            elif type(op) is inquir.RepeatOp or type(op) is inquir.DoOp:
                self._loop(op, indent)
            elif type(op) is inquir.CheckpointOp:
                held = (
                    f" {_slot_text(s.data)} = {self._names[v]}" for s, v in zip(op.slots, op.values)
                )
                self._lines.append(f"{indent}//! holds{','.join(held)}")
            elif type(op) is inquir.YieldOp:
                for result, value in zip(results, op.operands):
                    if value.type == i1 and not isinstance(value.owner, inquir.UnboundOp):
                        self._lines.append(
                            f"{indent}{self._define(result)} = {self._names[value]};"
                        )
            elif text := self._statement(op):
                self._lines.append(f"{indent}{text};")

    def _branch(self, op: inquir.IfOp, indent: str) -> None:
        for result in op.results:
            self._share_name(result)
        self._lines.append(f"{indent}if {self._names[op.condition]} {{")
        self.block(op.then.block, indent + "  ", op.results)
        self._lines.append(f"{indent}}} else {{")
        before = len(self._lines)
        self.block(op.otherwise.block, indent + "  ", op.results)
        if len(self._lines) == before:
            self._lines.pop()
        self._lines.append(f"{indent}}}")

    def _loop(self, op: inquir.RepeatOp | inquir.DoOp, indent: str) -> None:
        """What a loop carries has one name before it, in it and after it."""
        lines, names, inner = self._lines, self._names, indent + "  "
        for argument, result in zip(op.block.args, op.results):
            self._share_name(result)
            names[argument] = names[result]
        self._assign(op.results, op.first_values, indent)
        if isinstance(op, inquir.RepeatOp):
            counter = f" as {op.counter.data}" if op.counter is not None else ""
            opening, closing = f"repeat {op.count.value.data}{counter} {{", ""
        elif op.condition is None:
            opening, closing = "do {", ""
        else:
            opening, closing = f"if {names[op.condition]} {{ do {{", " }"
        lines.append(indent + opening)
        self.block(op.block, inner, ())
        _require_replaced_in_time(op)
        if isinstance(op, inquir.DoOp):
            closing = f" while {self._saved(op.yielded[0], op, inner)};{closing}"
        self._assign(op.results, op.next_values, inner, op)
        lines.append(f"{indent}}}{closing}")

    def _assign(
        self,
        variables: Iterable[SSAValue],
        values: Iterable[SSAValue],
        indent: str,
        loop: LoopOp | None = None,
    ) -> None:
        names = self._names
        changes = [
            (names[variable], self._saved(value, loop, indent))
            for variable, value in zip(variables, values)
            if value.type == i1 and names[variable] != names[value]
        ]
        self._lines += (f"{indent}{name} = {value};" for name, value in changes)

    def _saved(self, bit: SSAValue, loop: LoopOp | None, indent: str) -> str:
        """A name for the bit that lasts while the loop's own names get their next values."""
        if loop is None or bit.owner is not loop.block:
            return self._names[bit]
        name = f"m{next(self._counters['m'])}"
        self._lines.append(f"{indent}{name} = {self._names[bit]};")
        return name

    def _share_name(self, result: SSAValue) -> None:
        """`.inq` cannot rename a qubit, so a result and all that flows into it get one name."""
        if result.type == i1:
            self._define(result)
            return
        family, pending = [], [result]
        while pending:
            value = pending.pop()
            family.append(value)
            if value not in self._names:
                pending += (source for source in _sources(value) if source not in family)
        known = {self._names[value] for value in family if value in self._names}
        if len(known) > 1:
            what = "a loop that exchanges" if isinstance(result.owner, LoopOp) else _CHOICE
            cause = f"'.inq' cannot express {what} two existing qubits"
            raise InputError(cause, position_of(result.owner))  # type: ignore[arg-type]
        self._names.update(dict.fromkeys(family, known.pop() if known else self._define(result)))

    def _statement(self, op: Any) -> str | None:
        kind, used = type(op), [self._names[value] for value in op.operands]
        if (value := bits.constant_value(op)) is not None:
            self._names[op.result] = str(value)
            return None
        made = [self._define(result) for result in op.results]
        if kind in bits.OPERATOR:
            return f"{made[0]} = {used[0]} {bits.OPERATOR[kind]} {used[1]}"
        fields = {key: self._tag(op, key) for key in ("session", "label") if key in op.properties}
        if "peer" in op.properties:
            fields["peer"] = op.properties["peer"].value.data
        if kind is inquir.InitOp or kind is inquir.OutputOp:
            fields["slot"] = _slot_text(op.slot.data) if op.slot else ""
        elif kind is inquir.OpenOp:
            fields["nodes"] = ",".join(map(str, op.nodes.get_values()))
        text = _FORMS[kind].format(made=made, used=used, all=" ".join(used), **fields)
        return f"{text} at {op.site.value.data}" if "site" in op.properties else text


_FORMS: dict[type[Operation], str] = {
    inquir.OpenOp: "{session} = open[{nodes}]",
    inquir.CloseOp: "close({session})",
    inquir.StopOp: "stop",
    inquir.InitOp: "{made[0]} = init({slot})",
    inquir.FreeOp: "free {all}",
    inquir.MeasureOp: "{made[0]} = measure {all}",
    inquir.GenEntOp: "{made[0]} = genEnt[{peer}]({label})",
    inquir.EntSwapOp: "({made[0]}, {made[1]}) = entSwap({used[0]}, {used[1]})",
    inquir.SendOp: "send[{peer}]({session}, {label}:{all})",
    inquir.RecvOp: "recv({session}, {label}:{made[0]})",
    inquir.RcxcOp: "rcxc[{peer}]({session}, {label}, {used[0]}, {used[1]})",
    inquir.RcxtOp: "rcxt[{peer}]({session}, {label}, {used[0]}, {used[1]})",
    inquir.QsendOp: "qsend[{peer}]({session}, {label}, {used[0]}, {used[1]})",
    inquir.QrecvOp: "{made[0]} = qrecv({session}, {label}, {all})",
    inquir.OutputOp: "output {slot} = {all}",
    inquir.UnboundOp: "",
}
