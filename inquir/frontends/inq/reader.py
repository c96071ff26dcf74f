"""Parses the processes of `.inq` text, and writes each statement as IR at once."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from xdsl.dialects.builtin import LocationAttr, ModuleOp, i1
from xdsl.ir import Block, Operation, SSAValue

from inquir.algebra.boolean import CONSTANTS, Operator
from inquir.dialects import inquir
from inquir.dialects.builder import Builder
from inquir.dialects.locations import Lines, locate
from inquir.dialects.loops import MOST_TURNS
from inquir.dialects.parameters import declared_parameters
from inquir.errors import InputError, Position, suggestion
from inquir.files import Source
from inquir.flat.counters import counted_slot
from inquir.frontends.inq.header import read_header
from inquir.frontends.inq.names import NAME, Arm, Mentions, Names, end_of_braces
from inquir.frontends.library import misfit
from inquir.frontends.scanner import Place, Scanner
from inquir.gates.angles import Angle, parameter, parameters_of, substituted
from inquir.gates.formula_text import read_angle
from inquir.gates.table import BASES, INQ_NAME, Gate
from inquir.support.progress import track
from inquir.support.registers import unused_name

_GATES = {name: form for form, name in INQ_NAME.items()}
_PAIR_USERS = {"rcxc": inquir.RcxcOp, "rcxt": inquir.RcxtOp, "qsend": inquir.QsendOp}
_KEYWORDS = ("free", "close", "stop", "send", "recv", "output", "if", "repeat", "do", *_PAIR_USERS)
_CONSTANTS = {"0": 0, "1": 1, "false": 0, "true": 1}
_PRECEDENCE = ((Operator.OR, "|", "||"), (Operator.XOR, "^", "+"), (Operator.AND, "&", "&&"))
"""The loosest first, each with its two spellings."""
_GAP = r"(?:\s|//[^\n]*+)*+"
_STARTS_WITH_DO = re.compile(rf"\{{{_GAP}do{_GAP}(?=\{{)")
_ENDS_AFTER_DO = re.compile(rf"[^;{{}}/]*;{_GAP}\}}{_GAP}(?!else\b|/\*)")
_PLAIN_INDEX = re.compile(r"[0-9]+\s*\]")
_CHECKPOINT = re.compile(r"//![^\S\n]*holds\b(.*)")
_HELD = re.compile(
    rf'("(?:[^"\\]|\\.)*+"|{NAME.pattern})\[(0|[1-9][0-9]{{0,17}})\] = ({NAME.pattern})'
)


def read_inq(source: Source) -> ModuleOp:
    system = inquir.SystemOp()
    module = ModuleOp([system])
    locate(module, Position(source.name))
    read_header(source, module, system)
    reader = _Reader(source, set(declared_parameters(system)))
    for process in track(reader.processes(), "reading"):
        system.block.add_op(process)
    return module


class _Reader:
    def __init__(self, source: Source, parameters: set[str]) -> None:
        self._scanner, self._parameters = Scanner(source), parameters
        self._out = Builder(Block())
        self._mentions = Mentions(self._scanner)
        self._names, self._counters = Names(self._mentions), dict[str, Angle]()
        self._hints = list(_CHECKPOINT.finditer(source.text))[::-1]
        self._lines = Lines(source.name, source.text)

    def processes(self) -> Iterator[inquir.ProcessOp]:
        while self._scanner.kind != "end":
            location = self._locate()
            node = self._scanner.integer("the number of a node")
            self._names = Names(self._mentions)
            process = inquir.ProcessOp(node, self._body(Block()))
            process.location = location
            yield process

    def _locate(self) -> LocationAttr:
        """Has the operations that come next stand where the next token does."""
        self._out.location = self._lines.at(self._scanner.start)
        return self._out.location

    def _body(self, body: Block) -> Block:
        scanner, outer, self._out.block = self._scanner, self._out.block, body
        scanner.expect("{")
        while True:
            self._checkpoints()
            if scanner.accept("}"):
                break
            if not scanner.accept(";"):
                self._locate()
                self._statement()
        self._out.block = outer
        return body

    def _add(self, op: Operation) -> tuple[SSAValue, ...]:
        return tuple(self._out.add(op).results)

    def _statement(self) -> None:
        scanner = self._scanner
        if scanner.accept("("):
            z, x = self._read("name", ",", "name", ")", "=", "entSwap", "(")
            self._names.bind(
                (z, x), self._add(inquir.EntSwapOp(*self._read("qubit", ",", "qubit", ")")))
            )
        else:
            place, word = scanner.place, self._name("a statement")
            if scanner.accept("="):
                self._assignment(word)
            elif word == "if":
                return self._if()
            elif word in ("repeat", "do"):
                return self._repeat() if word == "repeat" else self._do()
            elif word in _KEYWORDS:
                self._keyword(word)
            else:
                self._gate(word, place)
        return scanner.expect(";")

    def _read(self, *pattern: str) -> list[Any]:
        """Reads a run of punctuation and fields, and gives the fields."""
        scanner, fields = self._scanner, list[Any]()
        for part in pattern:
            match part:
                case "name":
                    fields.append(self._name())
                case "tag":
                    fields.append(self._tag())
                case "node":
                    fields.append(scanner.integer("the number of a node"))
                case "qubit":
                    fields.append(self._variable(quantum=True))
                case "bit":
                    fields.append(self._expression())
                case _:
                    scanner.expect(part)
        return fields

    def _keyword(self, word: str) -> None:
        if word == "free":
            self._add(inquir.FreeOp(*self._read("qubit")))
        elif word == "stop":
            self._add(inquir.StopOp())
        elif word == "close":
            self._add(inquir.CloseOp(*self._read("(", "tag", ")")))
        elif word == "recv":
            session, label, name = self._read("(", "tag", ",", "tag", ":", "name", ")")
            self._names.bind([name], self._add(inquir.RecvOp(session, label)))
        elif word == "output":
            slot = self._slot()
            self._scanner.expect("=")
            self._add(inquir.OutputOp(slot, self._any_value()))
        else:
            peer, session, label = self._read("[", "node", "]", "(", "tag", ",", "tag")
            rest = (":", "bit", ")") if word == "send" else (",", "qubit", ",", "qubit", ")")
            kind: Any = _PAIR_USERS.get(word, inquir.SendOp)
            self._add(kind(peer, session, label, *self._read(*rest)))

    def _assignment(self, name: str) -> None:
        scanner = self._scanner
        start, word = scanner.start, scanner.take()
        form = (word, "qubit" if scanner.kind == "name" else scanner.text)
        if form == ("open", "["):
            scanner.take()
            nodes = scanner.separated(lambda: scanner.integer("the number of a node"), "]")
            scanner.expect("]")
            self._add(inquir.OpenOp(name, nodes))
            return
        if form == ("init", "("):
            scanner.take()
            slot = None if scanner.text == ")" else self._slot()
            scanner.expect(")")
            results = self._add(inquir.InitOp(slot, self._site()))
        elif form == ("genEnt", "["):
            peer, label = self._read("[", "node", "]", "(", "tag", ")")
            results = self._add(inquir.GenEntOp(peer, label, self._site()))
        elif form == ("qrecv", "("):
            session, label, half = self._read("(", "tag", ",", "tag", ",", "qubit", ")")
            results = self._add(inquir.QrecvOp(session, label, half, self._site()))
        elif form == ("measure", "qubit"):
            results = self._add(inquir.MeasureOp(*self._qubit_list()))
        else:
            scanner.jump(start)
            results = (self._any_value(),)
        self._names.bind([name], results)

    def _site(self) -> int | None:
        scanner = self._scanner
        return scanner.integer("a site") if scanner.accept("at") else None

    def _gate(self, name: str, place: Place) -> None:
        scanner = self._scanner
        if name not in _GATES:
            hint = suggestion(name, [*_GATES, *_KEYWORDS])
            raise place.error(f"unknown gate or statement '{name}'{hint}")
        base, controls = _GATES[name]
        angles, condition = [], []
        if scanner.accept("("):
            angles = scanner.separated(self._angle, ")")
            scanner.expect(")")
        if scanner.accept("["):
            condition = self._read("bit", "]")
        gate, qubits = Gate(base, tuple(angles), controls), self._qubit_list()
        if cause := misfit(name, (BASES[base].angles, gate.width), (len(angles), len(qubits))):
            raise place.error(cause)
        self._add(inquir.GateOp(gate, qubits, *condition))

    def _angle(self) -> Angle:
        scanner = self._scanner
        try:
            angle, end = read_angle(scanner.source.text, scanner.start)
        except InputError as error:
            raise scanner.place.error(error.message) from None
        for name in sorted(parameters_of([angle]) - self._parameters - self._counters.keys()):
            cause = f"'{name}' is neither a finite number nor listed in '//! parameters'"
            raise scanner.place.error(cause)
        scanner.jump(end)
        return substituted(angle, self._counters) if self._counters else angle

    def _qubit_list(self) -> list[SSAValue]:
        scanner, line_end = self._scanner, self._scanner.source.text.find
        qubits = [self._variable(quantum=True)]
        while scanner.accept(",") or (
            scanner.kind == "name"
            and (
                scanner.text in self._names.meanings
                or line_end("\n", scanner.previous_end, scanner.start) < 0
            )
        ):
            qubits.append(self._variable(quantum=True))
        return qubits

    def _name(self, what: str = "a name") -> str:
        """Reads a name, which may hold dots."""
        scanner = self._scanner
        found = NAME.match(scanner.source.text, scanner.start)
        if found is None:
            raise scanner.unexpected(what)
        scanner.jump(found.end())
        return found[0]

    def _tag(self) -> str:
        scanner = self._scanner
        return scanner.take() if scanner.kind == "number" else self._name()

    def _slot(self) -> str:
        scanner = self._scanner
        place = scanner.place
        try:
            name = json.loads(scanner.take()) if scanner.kind == "string" else self._name()
            name.encode()
        except ValueError:
            raise place.error("cannot read this quoted name") from None
        scanner.expect("[")
        if self._counters and not _PLAIN_INDEX.match(scanner.source.text, scanner.start):
            try:
                slot = counted_slot(name, self._angle())
            except InputError as error:
                raise place.error(error.message) from None
            scanner.expect("]")
            return slot
        index = scanner.integer("an index")
        scanner.expect("]")
        return f"{name}[{index}]"

    def _variable(self, *, quantum: bool) -> SSAValue:
        wanted = "a qubit" if quantum else "a bit"
        place, name = self._scanner.place, self._name(wanted)
        if isinstance(value := self._names.meanings.get(name, f"'{name}' is not defined"), str):
            raise place.error(value)
        if (value.type != i1) != quantum:
            raise place.error(f"expected {wanted}, but '{name}' is not one")
        return value

    def _any_value(self) -> SSAValue:
        found = NAME.match(self._scanner.source.text, self._scanner.start)
        value = self._names.meanings.get(found[0]) if found else None
        is_qubit = isinstance(value, SSAValue) and value.type != i1
        return self._variable(quantum=True) if is_qubit else self._expression()

    def _expression(self, level: int = 0) -> SSAValue:
        scanner = self._scanner
        if level < len(_PRECEDENCE):
            value, (operator, *spellings) = self._expression(level + 1), _PRECEDENCE[level]
            while scanner.text in spellings:
                scanner.take()
                value = self._out.logic(operator, value, self._expression(level + 1))
            return value
        if scanner.text in _CONSTANTS:
            return self._out.logic(CONSTANTS[_CONSTANTS[scanner.take()]])
        if scanner.text not in ("!", "("):
            return self._variable(quantum=False)
        with scanner.nested():
            if scanner.take() == "!":
                return self._out.logic(Operator.NOT, self._expression(level))
            value = self._expression()
            scanner.expect(")")
            return value

    def _arm(self, present: bool) -> Arm:
        scanner, outer, block = self._scanner, self._out.block, Block()
        with self._names.scope() as bound, scanner.nested():
            if present and scanner.text != "if":
                self._body(block)
            elif present:
                self._out.block = block
                self._locate()
                self._statement()
                self._out.block = outer
        return block, bound

    def _if(self) -> None:
        scanner, location = self._scanner, self._out.location
        condition = self._expression()
        if scanner.text != "{":
            raise scanner.unexpected("'{'")
        if self._holds_only_a_do():
            self._read("{", "do")
            self._do(condition)
            return scanner.expect("}")
        arms = [self._arm(True), self._arm(scanner.accept("else"))]
        merged, self._out.location = self._names.merge(arms), location
        return self._names.bind(merged, self._add(inquir.IfOp(condition, arms[0][0], arms[1][0])))

    def _holds_only_a_do(self) -> bool:
        """Such a branch with no `else` is a loop that is tested before its first turn too."""
        text = self._scanner.source.text
        start = _STARTS_WITH_DO.match(text, self._scanner.start)
        return bool(start and _ENDS_AFTER_DO.match(text, end_of_braces(text, start.end())))

    def _do(self, condition: SSAValue | None = None) -> None:
        def read(block: Block) -> list[SSAValue]:
            outer = self._out.block
            self._out.block = self._body(block)
            again = self._read("while", "bit", ";")
            self._out.block = outer
            return again

        body, first = self._loop(read, may_skip=condition is not None)
        self._names.bind(first, self._add(inquir.DoOp(body, [*first.values()], condition)))

    def _repeat(self) -> None:
        scanner, outer, counter = self._scanner, self._counters, None
        count = MOST_TURNS if scanner.accept(str(MOST_TURNS)) else scanner.integer("a count")
        if scanner.accept("as"):
            name = scanner.name("the name of a counter")  # it may hide another
            counter = unused_name(name, self._parameters | parameters_of(outer.values()))
            self._counters = outer | {name: parameter(counter)}
            self._counters[f" {counter}"] = parameter(counter)  # stays taken even if it is hidden

        def read(block: Block) -> list[SSAValue]:
            self._body(block)
            return []

        body, first = self._loop(read, may_skip=not count)
        self._counters = outer
        self._names.bind(first, self._add(inquir.RepeatOp(count, body, [*first.values()], counter)))

    def _loop(
        self, read: Callable[[Block], list[SSAValue]], *, may_skip: bool
    ) -> tuple[Block, dict[str, SSAValue]]:
        location = self._out.location
        with self._scanner.nested():
            found = self._names.loop(self._scanner.place, self._out, read, may_skip=may_skip)
        self._out.location = location
        return found

    def _checkpoints(self) -> None:
        """Reads any `//! holds` comments just passed. What makes no sense in one is left out."""
        scanner, meanings = self._scanner, self._names.meanings
        while self._hints and self._hints[-1].start() < scanner.start:
            if (hint := self._hints.pop()).start() >= scanner.previous_end:
                held: dict[tuple[str, SSAValue], None] = {}
                for register, index, name in _HELD.findall(hint[1]):
                    with suppress(ValueError):
                        register = json.loads(register) if register[0] == '"' else register
                        if isinstance(value := meanings.get(name), SSAValue):
                            held[f"{register}[{index}]".encode().decode(), value] = None
                self._add(inquir.CheckpointOp([s for s, _ in held], [value for _, value in held]))
