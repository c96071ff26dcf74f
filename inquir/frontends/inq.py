"""Reads `.inq` text: the paper's language, as `inqcc` prints it and as we extend it."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from xdsl.dialects.builtin import (
    ArrayAttr,
    DenseArrayBase,
    FloatAttr,
    ModuleOp,
    StringAttr,
    f64,
    i1,
    i64,
)
from xdsl.ir import Attribute, Block, Operation, SSAValue

from inquir import limits
from inquir.algebra.boolean import CONSTANTS, Operator
from inquir.dialects import inquir
from inquir.dialects.attributes import (
    MachineAttr,
    int_attr,
)
from inquir.dialects.builder import Builder
from inquir.dialects.locations import locate, location_at
from inquir.dialects.modules import APPROXIMATION_KEY, DROPPED_KEY, MACHINE_KEY
from inquir.dialects.parameters import declare_parameters, declared_parameters
from inquir.errors import InputError, InquirError, Position, counted, suggestion
from inquir.files import Source
from inquir.frontends.scanner import Place, Scanner
from inquir.gates.angles import Angle, parameters_of
from inquir.gates.formula_text import read_angle
from inquir.gates.table import BASES, INQ_NAME, Gate
from inquir.machine.description import read_machine
from inquir.machine.json_errors import explain_json_error
from inquir.progress import track

_GATES = {name: form for form, name in INQ_NAME.items()}
_PAIR_USERS = {"rcxc": inquir.RcxcOp, "rcxt": inquir.RcxtOp, "qsend": inquir.QsendOp}
_KEYWORDS = ("free", "close", "stop", "send", "recv", "output", "if", *_PAIR_USERS)
_CONSTANTS = {"0": 0, "1": 1, "false": 0, "true": 1}
_PRECEDENCE = ((Operator.OR, "|", "||"), (Operator.XOR, "^", "+"), (Operator.AND, "&", "&&"))
"""The loosest first, each with its two spellings."""
_NAME = re.compile(r"[^\W\d][\w.]*")
_UNBOUND: Any = object()
_HEADER = re.compile(
    r"^[^\S\n]*//![^\S\n]*(machine|width|registers|parameters|approximation_error|dropped_rotations)\b(.*)",
    re.MULTILINE,
)


def read_inq(source: Source) -> ModuleOp:
    system = inquir.SystemOp.empty({})
    module = ModuleOp([system])
    locate(module, Position(source.name))
    for found in _HEADER.finditer(source.text):
        try:
            _read_header(found[1], found[2].strip(), module, system)
        except (InquirError, ValueError, TypeError, RecursionError) as error:
            cause = getattr(error, "message", error)
            if isinstance(error, json.JSONDecodeError):
                cause, _ = explain_json_error(error)
            raise Place(source, found.start(2)).error(f"in '//! {found[1]}': {cause}") from None
    reader = _Reader(source, set(declared_parameters(system)))
    for process in track(reader.processes(), "reading"):
        system.block.add_op(process)
    return module


def _read_header(key: str, text: str, module: ModuleOp, system: inquir.SystemOp) -> None:
    if key == "machine":
        module.attributes[MACHINE_KEY] = MachineAttr(read_machine(Source(text)))
    elif key == "width":
        if not re.fullmatch(r"[0-9]{1,18}", text):
            raise InputError(f"expected a number of qubits, not {text[:40]!r}")
        limits.QUBITS.enforce(int(text))
        system.width = int_attr(int(text))
    elif key == "approximation_error":
        if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]*)?([eE]-[0-9]+)?", text):
            raise InputError(f"expected a number such as 0.01, not {text[:40]!r}")
        system.attributes[APPROXIMATION_KEY] = FloatAttr(float(text), f64)
    elif key == "dropped_rotations":
        if not all(re.fullmatch(r"[0-9]{1,18}", word) for word in text.split()):
            raise InputError("expected whole numbers with spaces between")
        system.attributes[DROPPED_KEY] = DenseArrayBase.from_list(i64, [*map(int, text.split())])
    else:
        names = json.loads(text)
        if not (isinstance(names, list) and all(isinstance(name, str) for name in names)):
            raise InputError('expected a list such as ["c[2]"]')
        if Source("".join(names)).first_stray_byte():
            raise InputError("a name holds bytes that are not UTF-8")
        if key == "parameters":
            declare_parameters(system, names)
        else:
            system.registers = ArrayAttr(map(StringAttr, names))


class _Reader:
    """Names become SSA values; a name that a branch binds again becomes a result of its `if`."""

    def __init__(self, source: Source, parameters: set[str]) -> None:
        self._scanner, self._parameters = Scanner(source), parameters
        self._out = Builder(Block())
        self._names: dict[str, SSAValue | None] = {}
        self._saved: list[dict[str, SSAValue | None]] = []
        self._position = Position(source.name, 1)
        self._counted = 0
        self._last_mention: dict[str, int] = {}

    def processes(self) -> Iterator[inquir.ProcessOp]:
        while self._scanner.kind != "end":
            position = self._advance_position()
            node = self._scanner.integer("the number of a node")
            self._names = {}
            locate(process := inquir.ProcessOp(node, self._body()), position)
            yield process

    def _advance_position(self) -> Position:
        text, start = self._scanner.source.text, self._scanner.start
        line = self._position.line + text.count("\n", self._counted, start)
        if line != self._position.line:
            column = start - text.rfind("\n", self._counted, start)
        else:
            column = (self._position.column or 1) + start - self._counted
        self._position, self._counted = Position(self._position.file, line, column), start
        self._out.location = location_at(*self._position)
        return self._position

    def _body(self) -> Block:
        scanner, outer = self._scanner, self._out.block
        body = self._out.block = Block()
        scanner.expect("{")
        while not scanner.accept("}"):
            if not scanner.accept(";"):
                self._advance_position()
                self._statement()
        self._out.block = outer
        return body

    def _add(self, op: Operation) -> tuple[SSAValue, ...]:
        return tuple(self._out.add(op).results)

    def _statement(self) -> None:
        scanner = self._scanner
        if scanner.accept("("):
            z, x = self._read("name", ",", "name", ")", "=", "entSwap", "(")
            self._bind((z, x), self._add(inquir.EntSwapOp(*self._read("qubit", ",", "qubit", ")"))))
        else:
            place, word = scanner.place, self._name("a statement")
            if scanner.accept("="):
                self._assignment(word)
            elif word == "if":
                return self._if()
            elif word in _KEYWORDS:
                self._keyword(word)
            else:
                self._gate(word, place)
        return scanner.expect(";")

    def _read(self, *pattern: str) -> list[Any]:
        """Read a run of punctuation and fields, and give the fields."""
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
            self._bind([name], self._add(inquir.RecvOp(session, label)))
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
        self._bind([name], results)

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
        for noun, wanted, given in (
            ("angle", BASES[base].angles, len(angles)),
            ("qubit", gate.width, len(qubits)),
        ):
            if wanted != given:
                raise place.error(f"gate '{name}' takes {counted(wanted, noun)}, not {given}")
        self._add(inquir.GateOp(gate, qubits, *condition))

    def _angle(self) -> Angle:
        scanner = self._scanner
        try:
            angle, end = read_angle(scanner.source.text, scanner.start)
        except InputError as error:
            raise scanner.place.error(error.message) from None
        for name in sorted(parameters_of([angle]) - self._parameters):
            cause = f"'{name}' is neither a finite number nor listed in '//! parameters'"
            raise scanner.place.error(cause)
        scanner.jump(end)
        return angle

    def _qubit_list(self) -> list[SSAValue]:
        scanner, line_end = self._scanner, self._scanner.source.text.find
        qubits = [self._variable(quantum=True)]
        while scanner.accept(",") or (
            scanner.kind == "name"
            and (
                scanner.text in self._names
                or line_end("\n", scanner.previous_end, scanner.start) < 0
            )
        ):
            qubits.append(self._variable(quantum=True))
        return qubits

    def _name(self, what: str = "a name") -> str:
        """Reads a name, which may hold dots."""
        scanner = self._scanner
        found = _NAME.match(scanner.source.text, scanner.start)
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
        index = scanner.integer("an index")
        scanner.expect("]")
        return f"{name}[{index}]"

    def _variable(self, *, quantum: bool) -> SSAValue:
        wanted = "a qubit" if quantum else "a bit"
        place, name = self._scanner.place, self._name(wanted)
        if name not in self._names:
            raise place.error(f"'{name}' is not defined")
        value = self._names[name]
        if value is None:
            raise place.error(f"the branches before leave different kinds of thing in '{name}'")
        if (value.type != i1) != quantum:
            raise place.error(f"expected {wanted}, but '{name}' is not one")
        return value

    def _any_value(self) -> SSAValue:
        found = _NAME.match(self._scanner.source.text, self._scanner.start)
        value = self._names.get(found[0]) if found else None
        is_qubit = value is not None and value.type != i1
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

    def _bind(self, names: Any, values: Any) -> None:
        for name, value in zip(names, values):
            if self._saved and name not in self._saved[-1]:
                self._saved[-1][name] = self._names.get(name, _UNBOUND)
            self._names[name] = value

    def _branch(self, present: bool) -> tuple[Block, dict[str, Any]]:
        """A branch's block and the names that it binds, which are then put back as they were."""
        scanner, outer = self._scanner, self._out.block
        self._saved.append({})
        with scanner.nested():
            if present and scanner.text != "if":
                block = self._body()
            else:
                block = self._out.block = Block()
                if present:
                    self._advance_position()
                    self._statement()
                self._out.block = outer
        bound = {}
        for name, before in self._saved.pop().items():
            bound[name] = self._names.pop(name)
            if before is not _UNBOUND:
                self._names[name] = before
        return block, bound

    def _if(self) -> None:
        scanner, position = self._scanner, self._position
        condition = self._expression()
        if scanner.text != "{":
            raise scanner.unexpected("'{'")
        branches = [self._branch(True), self._branch(scanner.accept("else"))]
        if not self._last_mention:
            self._last_mention = {m[0]: m.start() for m in _NAME.finditer(scanner.source.text)}
        merged: dict[str, Attribute] = {}
        yields: list[list[SSAValue]] = [[], []]
        for name in branches[0][1] | branches[1][1]:
            if self._last_mention.get(name, math.inf) < scanner.start:
                continue
            values: list[Any] = [
                bound.get(name, self._names.get(name, _UNBOUND)) for _, bound in branches
            ]
            types: set[Any] = {
                None if value is None else value.type for value in values if value is not _UNBOUND
            }
            if len(types) > 1 or None in types or values[0] is values[1]:
                self._bind([name], [values[0] if values[0] is values[1] else None])
                continue
            (merged[name],) = types
            for (block, _), value, given in zip(branches, values, yields):
                if value is _UNBOUND:
                    value = Builder(block).add(inquir.UnboundOp(merged[name])).value
                given.append(value)
        for (block, _), given in zip(branches, yields):
            if given:
                Builder(block).add(inquir.YieldOp(*given))
        self._out.location = location_at(*position)
        self._bind(merged, self._add(inquir.IfOp(condition, *(block for block, _ in branches))))
