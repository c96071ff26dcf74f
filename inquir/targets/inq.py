"""Prints a distributed program as `.inq` text.

It works on the flat form, so a program that has just been compiled need not be written as IR first.
"""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import Any

from inquir.dialects.modules import (
    approximation_of,
    coordinates_of,
    dropped_rotations,
    find_machine,
)
from inquir.dialects.parameters import declared_parameters
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.gates.angles import in_order, parameters_of
from inquir.gates.formula_text import angle_text, name_text
from inquir.gates.table import INQ_NAME
from inquir.machine.description import to_description
from inquir.support.progress import track

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.]*")
_LABEL = re.compile(r"[A-Za-z_][A-Za-z0-9_]*|[0-9]+")
_INDENT = "  "


def to_inq(system: FlatUnit) -> str:
    writer = _Writer(system.code)
    for process in track(system.code, "writing", len(system.code)):
        assert type(process) is ins.Process
        writer.process(process)
    return "\n".join([*_header(system, writer.parameters), *writer.lines]) + "\n"


def _header(system: FlatUnit, used: set[str]) -> Iterator[str]:
    """The comments that say what the statements cannot. `used` are the parameters of its gates."""
    op, declared = system.op, declared_parameters(system.op)
    if (machine := find_machine(op)) is not None:
        yield f"//! machine {json.dumps(to_description(machine))}"
    if op.width is not None:
        yield f"//! width {op.width.value.data}"
    if op.registers:
        yield f"//! registers {json.dumps([text.data for text in op.registers])}"
    if names := declared + in_order(used.difference(declared)):
        quoted = (f'"{name}"' if name_text(name) == name else json.dumps(name) for name in names)
        yield f"//! parameters [{', '.join(quoted)}]"
    if error := approximation_of(op):
        yield f"//! approximation_error {error!r}"
    if dropped := dropped_rotations(op):
        yield f"//! dropped_rotations {' '.join(map(str, dropped))}"
    if coordinates := coordinates_of(op):
        yield f"//! coordinates {json.dumps(coordinates)}"


def _slot_text(slot: str) -> str:
    name, _, index = slot.rpartition("[")
    return f"{name if _NAME.fullmatch(name) else json.dumps(name)}[{index}"


def _at(site: int | None) -> str:
    return "" if site is None else f" at {site}"


def _makes_half(step: Instruction) -> bool:
    """Whether it makes a communication qubit. A laid-out machine has none of those."""
    if type(step) is ins.Unbound:
        return step.is_half
    return type(step) is ins.GenEnt and step.pool.site is None


def _words_in(code: Iterable[Instruction]) -> Iterator[str]:
    """All its sessions, labels and counters."""
    for step in walk(code):
        if isinstance(step, ins.Send | ins.Recv | ins.Composite):
            yield from (step.message.channel.session, step.message.channel.label)
        elif isinstance(step, ins.Open | ins.Close):
            yield step.session.name
        elif type(step) is ins.GenEnt:
            yield step.rendezvous.party.name
        elif type(step) is Loop and step.counter:
            yield step.counter


def _require_replaced_in_time(loop: Loop) -> None:
    """A carried qubit and the one that replaces it share a name, so they may not live at once."""
    made_at, last_use, entered_as = dict[int, int](), dict[int, int](), dict[int, int]()
    for at, step in enumerate(loop.body):
        for part in walk([step]):
            last_use.update(dict.fromkeys(part.qubits, at))
            for qubit in part.qubits + part.moved:
                made_at.setdefault(qubit, at)
        if type(step) is Loop:
            entered_as.update((e.moved[0], e.qubits[0]) for e in step.entries if e.moved)
    for (old,), (new,) in ((end.moved, end.qubits) for end in loop.ends if end.moved):
        while new in entered_as:
            new = entered_as[new]
        if new != old and last_use.get(old, -1) > made_at.get(new, -1):
            cause = "'.inq' cannot express a turn that makes a qubit's heir before it frees it"
            raise InputError(cause, loop.position)


class _Writer:
    """It names data qubits q0, q1 and so on, halves of pairs e0, and bits m0, as they are made."""

    def __init__(self, code: Sequence[Instruction]) -> None:
        self.lines: list[str] = []
        self._code, self._indent = code, ""
        self._qubits: dict[int, str] = {}
        self._bits: dict[int, str] = {}
        self._unbound_bits: set[int] = set()
        self._numbers = {prefix: count() for prefix in "qem"}
        self._in_angles: set[str] = set()
        self._counters: set[str | None] = set()
        self._mailboxes: dict[Channel, str] = {}
        self._new_tags: dict[str, str] = {}
        self._taken: set[str] = set()

    @property
    def parameters(self) -> set[str]:
        """The free parameters of the gates that it has written."""
        return self._in_angles - self._counters

    def process(self, process: ins.Process) -> None:
        self._qubits, self._bits, self._unbound_bits = {}, {}, set()
        self.lines.append(f"{process.home} {{")
        self._block(process.parts)
        self.lines.append("}")

    def _block(self, code: Iterable[Instruction]) -> None:
        """Writes the instructions one level deeper."""
        lines, outer = self.lines, self._indent
        self._indent = indent = outer + _INDENT
        for step in code:
            if statement := _STATEMENTS[type(step)](self, step):
                lines.append(f"{indent}{statement};")
        self._indent = outer

    def _line(self, text: str) -> None:
        self.lines.append(self._indent + text)

    # Names.

    def _fresh(self, prefix: str) -> str:
        return f"{prefix}{next(self._numbers[prefix])}"

    def _new_qubit(self, qubit: int, *, is_half: bool = False) -> str:
        """A qubit that flows into the result of a branch or a loop has its name already."""
        if qubit not in self._qubits:
            self._qubits[qubit] = self._fresh("e" if is_half else "q")
        return self._qubits[qubit]

    def _new_bit(self, bit: int) -> str:
        self._bits[bit] = name = self._fresh("m")
        return name

    def _operands(self, step: Instruction, separator: str = " ") -> str:
        if len(step.qubits) == 1:  # most are, and this is three times as quick
            return self._qubits[step.qubits[0]]
        return separator.join(map(self._qubits.__getitem__, step.qubits))

    def _bit(self, step: Instruction) -> str:
        return self._bits[step.bits[0]]

    def _tag(self, text: str, spelling: re.Pattern[str]) -> str:
        """A session or a label. One that `.inq` cannot spell gets a name that no other has."""
        if spelling.fullmatch(text):
            return text
        if text not in self._new_tags:
            self._taken = self._taken or set(_words_in(self._code))
            self._new_tags[text] = next(f"t{n}" for n in count() if f"t{n}" not in self._taken)
            self._taken.add(self._new_tags[text])
        return self._new_tags[text]

    def _mailbox(self, step: ins.Send | ins.Recv | ins.Composite) -> str:
        session, _, label = channel = step.message.channel
        if channel not in self._mailboxes:
            self._mailboxes[channel] = f"{self._tag(session, _NAME)}, {self._tag(label, _LABEL)}"
        return self._mailboxes[channel]

    def _name_results(self, step: ins.If | Loop, results: Iterable[ins.Yield]) -> None:
        """`.inq` cannot rename a qubit, so a result and all that flows into it get one name."""
        names, sources, halves = self._qubits, defaultdict[int, list[int]](list), set[int]()
        for part in walk(step.parts):
            if type(part) is ins.Yield and part.moved:
                sources[part.moved[0]] += part.qubits
            elif _makes_half(part):
                halves.update(part.qubits)
        for result in results:
            if result.result:
                self._new_bit(result.result)
                continue
            family = [*result.moved]
            for qubit in family:
                family += (q for q in sources[qubit] if qubit not in names and q not in family)
            known = {names[qubit] for qubit in family if qubit in names}
            if len(known) > 1:
                is_loop = type(step) is Loop
                what = "a loop that exchanges" if is_loop else "a branch that chooses between"
                raise InputError(f"'.inq' cannot express {what} two existing qubits", step.position)
            name = known.pop() if known else self._fresh("q" if halves.isdisjoint(family) else "e")
            names.update(dict.fromkeys(family, name))

    # Simple statements. Each gives its text, or None if it has none.

    def _gate(self, step: ins.Apply) -> str:
        base, angles, controls = step.gate
        text = INQ_NAME[base, controls]
        if angles:
            text += f"({', '.join(map(angle_text, angles))})"
            if step.gate.is_free:
                self._in_angles |= parameters_of(angles)
        condition = f"[{self._bit(step)}]" if step.bits else ""
        return f"{text}{condition} {self._operands(step)}"

    def _logic(self, step: ins.Logic) -> str | None:
        if not step.bits:  # a constant is written where it is used
            self._bits[step.result] = step.operator.value
            return None
        first, second = map(self._bits.__getitem__, step.bits)
        return f"{self._new_bit(step.result)} = {first} {step.operator.value} {second}"

    def _init(self, step: ins.Init) -> str:
        slot = _slot_text(step.slot) if step.slot else ""
        return f"{self._new_qubit(*step.qubits)} = init({slot}){_at(step.pool.site)}"

    def _output(self, step: ins.Output) -> str:
        return f"output {_slot_text(step.slot)} = {self._operands(step) or self._bit(step)}"

    def _open(self, step: ins.Open) -> str:
        return f"{self._tag(step.session.name, _NAME)} = open[{','.join(map(str, step.nodes))}]"

    def _gen_ent(self, step: ins.GenEnt) -> str:
        half = self._new_qubit(*step.qubits, is_half=_makes_half(step))
        label = self._tag(step.rendezvous.party.name, _LABEL)
        return f"{half} = genEnt[{step.peer}]({label}){_at(step.pool.site)}"

    def _ent_swap(self, step: ins.EntSwap) -> str:
        outcomes = ", ".join(map(self._new_bit, step.written))
        return f"({outcomes}) = entSwap({self._operands(step, ', ')})"

    def _send(self, step: ins.Send) -> str:
        return f"send[{step.message.channel.node}]({self._mailbox(step)}:{self._bit(step)})"

    def _protocol(self, step: ins.Composite) -> str:
        name, peer = type(step).__name__.lower(), step.message.channel.node
        return f"{name}[{peer}]({self._mailbox(step)}, {self._operands(step, ', ')})"

    def _qrecv(self, step: ins.Qrecv) -> str:
        arguments = f"{self._mailbox(step)}, {self._operands(step)}"
        return f"{self._new_qubit(*step.moved)} = qrecv({arguments}){_at(step.site)}"

    def _unbound(self, step: ins.Unbound) -> None:
        if step.result:
            self._new_bit(step.result)
            self._unbound_bits.add(step.result)
        else:
            self._new_qubit(*step.qubits, is_half=step.is_half)

    def _yield(self, step: ins.Yield) -> str | None:
        """Ends an arm of a branch. Only a bit needs a statement, since a qubit keeps its name."""
        if not step.bits or step.bits[0] in self._unbound_bits:
            return None
        return f"{self._bits[step.result]} = {self._bit(step)}"

    # What takes more than a statement. Each writes its own lines.

    def _checkpoint(self, step: ins.Checkpoint) -> None:
        names = [*(self._qubits[q] for q in step.qubits), *(self._bits[b] for b in step.bits)]
        held = (f" {_slot_text(slot)} = {name}" for slot, name in zip(step.slots, names))
        self._line(f"//! holds{','.join(held)}")

    def _branch(self, step: ins.If) -> None:
        self._name_results(step, (then for then, _ in step.yields))
        then, otherwise = step.arms
        self._line(f"if {self._bit(step)} {{")
        self._block(then)
        self._line("} else {")
        before = len(self.lines)
        self._block(otherwise)
        if len(self.lines) == before:
            self.lines.pop()
        self._line("}")

    def _loop(self, loop: Loop) -> None:
        """What a loop carries has one name before it, in it and after it."""
        self._name_results(loop, loop.entries)
        self._counters.add(loop.counter)
        self._assign(loop.entries)
        if loop.count is not None:
            counter = f" as {loop.counter}" if loop.counter else ""
            opening, closing = f"repeat {loop.count}{counter} {{", ""
        elif loop.bits:
            opening, closing = f"if {self._bit(loop)} {{ do {{", " }"
        else:
            opening, closing = "do {", ""
        self._line(opening)
        self._block(loop.body)
        _require_replaced_in_time(loop)
        outer, self._indent = self._indent, self._indent + _INDENT
        if loop.count is None:
            closing = f" while {self._saved(loop.body[-1], loop.written)};{closing}"
        self._assign(loop.ends, loop.written)
        self._indent = outer
        self._line(f"}}{closing}")

    def _assign(self, yields: Iterable[ins.Yield], variables: ins.Bits = ()) -> None:
        """Gives a loop's bits their values all at once, which may be those of its `variables`."""
        changes = [
            (self._bits[each.result], self._saved(each, variables))
            for each in yields
            if each.bits and each.bits != each.written
        ]
        for name, value in changes:
            self._line(f"{name} = {value};")

    def _saved(self, reader: Instruction, variables: ins.Bits) -> str:
        """A name for the bit that it reads, which lasts while the variables get new values."""
        if reader.bits[0] not in variables:
            return self._bit(reader)
        self._line(f"{(name := self._fresh('m'))} = {self._bit(reader)};")
        return name


_STATEMENTS: dict[type[Instruction], Callable[[_Writer, Any], str | None]] = {
    ins.Apply: _Writer._gate,
    ins.Measure: lambda w, s: f"{w._new_bit(s.result)} = measure {w._operands(s)}",
    ins.Logic: _Writer._logic,
    ins.Init: _Writer._init,
    ins.Free: lambda w, s: f"free {w._operands(s)}",
    ins.Output: _Writer._output,
    ins.Open: _Writer._open,
    ins.Close: lambda w, s: f"close({w._tag(s.session.name, _NAME)})",
    ins.Stop: lambda w, s: "stop",
    ins.GenEnt: _Writer._gen_ent,
    ins.EntSwap: _Writer._ent_swap,
    ins.Send: _Writer._send,
    ins.Recv: lambda w, s: f"recv({w._mailbox(s)}:{w._new_bit(s.result)})",
    **dict.fromkeys((ins.Rcxc, ins.Rcxt, ins.Qsend), _Writer._protocol),
    ins.Qrecv: _Writer._qrecv,
    ins.Unbound: _Writer._unbound,
    ins.Yield: _Writer._yield,
    ins.While: lambda w, s: None,  # it is written with the end of its loop
    ins.Checkpoint: _Writer._checkpoint,
    ins.If: _Writer._branch,
    Loop: _Writer._loop,
}
