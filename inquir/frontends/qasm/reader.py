"""Reads an OpenQASM file, and the files that it includes, into a circuit."""

import math
import os
import re
from collections.abc import Sequence
from typing import cast

from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.errors import InputError, InquirError
from inquir.files import Source
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.conditions import formula_size
from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.actions import (
    Action,
    Barrier,
    Branch,
    Broadcast,
    Measurements,
    Resets,
    perform,
)
from inquir.frontends.qasm.definitions import Definitions, Use
from inquir.frontends.qasm.scope import Scope
from inquir.frontends.scanner import Place, Scanner
from inquir.gates.table import Gate, Step
from inquir.progress import track
from inquir.registers import Register

_LIBRARIES = ("qelib1.inc", "stdgates.inc")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_SIGN_OF_VERSION_3 = re.compile(
    r"stdgates\.inc|\$[0-9]|(?:^|;)\s*+(?:(?:qu)?bit\s*+(?:\[|\w+\s*;)|const\s+\w+[\s\[])"
)
_PLAIN_CALL = re.compile(r"\s*+((\w++)(?:\s*+\(([^;()]*+)\))?+)\s*+([^;/{}()]++);")
_PLAIN_NUMBERS = re.compile(r"[-0-9.e, ]+")
# A loop's size is guessed from one turn, which for triangular loops is a few times too high.
_GUESS_SLACK = 8


def read_qasm(source: Source, version: int | None = None) -> ModuleOp:
    """`version` is used if the file has no version line."""
    scanner = Scanner(source)
    stated = _version_line(scanner)
    if stated is None and version is None:
        version = 3 if _SIGN_OF_VERSION_3.search(_COMMENT.sub("", source.text)) else 2
    reader = _Reader(stated or version or 2)
    actions: list[Action] = []
    reader.read(scanner, actions)
    return reader.build(source.name, actions)


def _version_line(scanner: Scanner) -> int | None:
    if not scanner.accept("OPENQASM"):
        return None
    place, number = scanner.place, scanner.take()
    if not re.fullmatch(r"[23](\.[0-9]+)?", number):
        raise place.error(f"OpenQASM version '{number[:20]}' is not supported; 2 and 3 are")
    scanner.expect(";")
    return int(number[0])


class _Reader:
    def __init__(self, version: int) -> None:
        self._version = version
        self._scope = Scope(version)
        self._definitions = Definitions(version, self._scope.number)
        self._including: list[str] = []
        self._size, self._most, self._turns = 0, limits.GATES.value, 1
        self._seen_gates: dict[str, Gate] = {}
        self._seen_calls: dict[str, Step] = {}
        self._seen_qubits: dict[str, int] = {}

    def read(self, scanner: Scanner, actions: list[Action]) -> None:
        parser = syntax.Parser(scanner, self._version)
        self._including.append(os.path.realpath(scanner.source.name))
        while True:
            scanner.jump(self._read_plain_calls(scanner.source, scanner.start, actions))
            if scanner.kind == "end":
                break
            start = scanner.start
            for statement in parser.statements():
                self._resolve(statement, actions, top=True)
                if isinstance(statement, syntax.Call) and not statement.modifiers:
                    self._remember(_PLAIN_CALL.match(scanner.source.text, start), actions[-1])
        self._including.pop()

    def _read_plain_calls(self, source: Source, at: int, actions: list[Action]) -> int:
        """The quick way through library gates whose spelling the parser has already vetted."""
        while found := _PLAIN_CALL.match(source.text, at):
            step = self._seen_calls.get(found[0]) or self._plain_call(found)
            if step is None or self._size >= self._most:
                break
            self._size += 1
            actions.append(step)
            at = found.end()
        return at

    def _plain_call(self, found: re.Match[str]) -> Step | None:
        gate = self._seen_gates.get(found[1]) or self._with_plain_angles(found[2], found[3])
        try:
            wires = tuple([self._seen_qubits[operand] for operand in found[4].split(",")])
        except KeyError:
            return None
        if gate is None or not gate.width == len(wires) == len(set(wires)):
            return None
        if not gate.angles:
            self._seen_calls[found[0]] = (gate, wires)
        return gate, wires

    def _with_plain_angles(self, name: str, text: str | None) -> Gate | None:
        known = self._definitions.known.get(name)
        if not (known and known.form and text and _PLAIN_NUMBERS.fullmatch(text)):
            return None
        try:
            angles = tuple(map(float, text.split(",")))
        except ValueError:
            return None
        if len(angles) != known.angles or not math.isfinite(sum(angles)):
            return None
        return Gate(known.form[0], angles, known.form[1])

    def _remember(self, found: re.Match[str] | None, action: Action) -> None:
        if found is None or type(action) is not tuple:
            return
        gate, wires = cast(Step, action)
        operands = found[4].split(",")
        if len(operands) == len(wires):
            self._seen_gates[found[1]] = gate
            self._seen_qubits.update(zip(operands, wires))

    def _charge(self, size: int, place: Place) -> None:
        self._size += size
        if self._size > self._most or size * self._turns > _GUESS_SLACK * self._most:
            raise limits.GATES.error(place.position)

    def _resolve(self, statement: syntax.Statement, actions: list[Action], *, top: bool) -> None:
        scope, place = self._scope, statement.place
        match statement:
            case syntax.Call():
                actions.append(self._call(statement))
            case syntax.Measure(_, qubits, bits):
                measured = scope.qubits(qubits)[0]
                self._charge(len(measured), place)
                slots = None if bits is None else scope.bits(bits)
                if slots is not None and len(slots) != len(measured):
                    sizes = f"{len(measured)} and {len(slots)}"
                    raise place.error(f"a measurement's qubits and bits differ in number: {sizes}")
                actions.append(Measurements(measured, slots))
            case syntax.Directive(_, name, operands):
                named = [scope.qubits(o)[0] for o in operands] or [range(scope.qubit_count)]
                self._charge(sum(map(len, named)), place)
                actions.append(Resets(named[0]) if name == "reset" else Barrier(named))
            case syntax.If(_, condition, then, otherwise):
                branch = Branch(scope.condition(condition), [], [])
                self._charge(formula_size(branch.condition, self._most), place)
                if isinstance(branch.condition, bool):
                    self._resolve_block(then if branch.condition else otherwise, actions, {})
                else:
                    self._resolve_block(then, branch.then, {})
                    self._resolve_block(otherwise, branch.otherwise, {})
                    actions.append(branch)
            case syntax.For():
                self._loop(statement, actions)
            case syntax.Constant():
                scope.define(statement, local=not top)
            case _ if not top:
                raise place.error("declarations, gates and includes belong at the top level")
            case syntax.Declaration():
                scope.declare(statement)
            case syntax.Definition():
                self._definitions.define(statement, scope.constants.__contains__)
                self._seen_gates.clear()
                self._seen_calls.clear()
            case syntax.Include():
                self._include(statement, actions)

    def _resolve_block(
        self, statements: list[syntax.Statement], actions: list[Action], names: dict[str, float]
    ) -> None:
        outer = self._scope.locals
        self._scope.locals = outer | names
        for statement in statements:
            self._resolve(statement, actions, top=False)
        self._scope.locals = outer

    def _loop(self, loop: syntax.For, actions: list[Action]) -> None:
        values, outer = self._scope.values(loop.values, loop.place), self._turns
        self._charge(len(values), loop.place)
        self._size -= len(values)
        self._turns *= max(1, len(values))
        for value in values:
            before = self._size
            self._resolve_block(loop.body, actions, {loop.variable: value})
            self._charge(int(self._size == before), loop.place)
        self._turns = outer

    def _call(self, call: syntax.Call) -> Action:
        scope, use = self._scope, self._definitions.resolve(call)
        angles = tuple(scope.number(angle, {}, "angle") for angle in call.angles)
        operands = [scope.qubits(operand) for operand in call.operands]
        sizes = {len(qubits) for qubits, single in operands if not single}
        if len(sizes) > 1:
            found = " and ".join(map(str, sorted(sizes)))
            raise call.place.error(f"gate '{call.name}' pairs registers of sizes {found}")
        times = min(sizes, default=1)
        self._charge(times * use.size, call.place)
        lists = [qubits for qubits, _ in operands]
        for turn in range(times if len(lists) > 1 else 0):
            if len({qubits[turn % len(qubits)] for qubits in lists}) < len(lists):
                raise call.place.error(f"gate '{call.name}' is given the same qubit twice")
        return _action(call.place, use, angles, lists, times if sizes else None)

    def _include(self, include: syntax.Include, actions: list[Action]) -> None:
        place, name = include
        if name.lower() in _LIBRARIES:
            return
        self._charge(1000, place)  # files that each include the next twice must end too
        path = os.path.join(os.path.dirname(place.source.name), name)
        try:
            source = Source.of_file(os.path.abspath(path) if path == "-" else path)
        except InputError as error:
            raise place.error(f"include '{name}': {error.message}") from None
        if os.path.realpath(path) in self._including:
            raise place.error(f"'{name}' includes itself")
        limits.INCLUDE_DEPTH.enforce(len(self._including), place.position)
        try:
            scanner = Scanner(source)
            _version_line(scanner)
            self.read(scanner, actions)
        except InquirError as error:
            if "included from" not in error.message:
                error.message += f" (included from {place.position})"
            raise

    def build(self, file: str, actions: list[Action]) -> ModuleOp:
        builder, scope = CircuitBuilder(file), self._scope
        for name, declared in scope.registers.items():
            register = Register(name, declared.size)
            if declared.quantum:
                position = declared.place.position
                for slot in register.slots():
                    builder.add_qubit(slot, position)
            else:
                builder.add_register(register)
        if scope.physical is not None:
            name, position = "q", scope.physical.position
            while name in scope.registers:
                name += "_"
            for slot in Register(name, scope.qubit_count).slots():
                builder.add_qubit(slot, position)
        perform(track(actions, "reading", len(actions)), self._definitions, builder)
        return builder.finish()


def _action(
    place: Place,
    use: Use,
    angles: tuple[float, ...],
    operands: list[Sequence[int]],
    times: int | None,
) -> Action:
    form = use.gate.form
    if form is None or use.modifiers or times is not None:
        return Broadcast(place, use, angles, operands, 1 if times is None else times)
    return Gate(form[0], angles, form[1]), tuple(qubits[0] for qubits in operands)
