"""Reads an OpenQASM file, and the files that it includes, into a circuit."""

import math
import os
import re

from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.errors import InputError, InquirError
from inquir.files import Source
from inquir.frontends.builder import CircuitBuilder
from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.actions import Gates, Performer
from inquir.frontends.qasm.evaluation import located
from inquir.frontends.qasm.interpreter import EndOfProgram, Interpreter
from inquir.frontends.qasm.parser import Parser
from inquir.frontends.scanner import Scanner
from inquir.gates.angles import in_order
from inquir.gates.table import Gate, Step
from inquir.progress import track

_QUANTINUUM_LIBRARIES = ("hqslib1.inc", "hqslib1_dev.inc")
_LIBRARIES = ("qelib1.inc", "stdgates.inc", "braket_gates.inc", *_QUANTINUUM_LIBRARIES)
_COMMENT = re.compile(r"//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_SIGN_OF_VERSION_3 = re.compile(
    r"""stdgates\.inc | \$[0-9] | @ | \#pragma | =\s*+measure\b
    | (?:^|;)\s*+ (?: (?:qu)?bit\s*+(?:\[|\w+\s*;) | (?:const|input|output)\s+\w+[\s\[]\s*+\w
                    | (?:u?int|float|angle|bool|bit|let)(?:\s*+\[|\s+\w+\s*+=)
                    | def\s+\w+\s*+\( | (?:while|switch|box)\b[^;]{0,200}\{
                    | for\s[^;]{0,80}\sin\b )""",
    re.VERBOSE,
)
_PLAIN_CALL = re.compile(r"\s*+((\w++)(?:\s*+\(([^;()]*+)\))?+)\s*+([^;/{}()]++);")
_PLAIN_NUMBERS = re.compile(r"[-0-9.e, ]+")
_UNSEEN = ("", 0, 0, -1)
# Progress is reported between runs of plain calls.
_LONGEST_RUN = 1000


def read_qasm(source: Source, version: int | None = None) -> ModuleOp:
    """`version` is used if the file has no version line."""
    scanner = Scanner(source)
    stated = _version_line(scanner)
    if stated is None and version is None:
        version = 3 if _SIGN_OF_VERSION_3.search(_COMMENT.sub("", source.text)) else 2
    reader = _Reader(stated or version or 2)
    reader.read(scanner)
    return reader.build(source.name)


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
        self._version, self._interpreter = version, Interpreter(version)
        self._evaluator, self._quantum = self._interpreter.evaluator, self._interpreter.quantum
        self._including: list[str] = []
        self._has_ended = False
        self._seen_gates: dict[str, Gate] = {}
        self._seen_calls: dict[str, Step] = {}
        self._seen_forms: dict[str, tuple[str, int, int, int]] = {}
        self._seen_qubits: dict[str, int] = {}
        self._seen_wires: dict[str, tuple[int, ...]] = {}

    def read(self, scanner: Scanner) -> None:
        parser = Parser(scanner, self._version)
        self._including.append(os.path.realpath(scanner.source.name))
        while True:
            while not self._has_ended and self._read_plain_calls(scanner):
                pass
            if scanner.kind == "end":
                break
            statement = parser.statement()
            if statement is not None and not self._has_ended:
                self._execute(statement)
        self._including.pop()

    def _execute(self, statement: syntax.Statement) -> None:
        if isinstance(statement, syntax.Include):
            return self._include(statement)
        uses, count = self._evaluator.variable_uses, len(self._quantum.actions)
        try:
            self._interpreter.execute(statement)
        except EndOfProgram:
            self._has_ended = True
        if isinstance(statement, syntax.Definition | syntax.Subroutine):
            self._seen_gates.clear()
            self._seen_calls.clear()
            self._seen_forms.clear()
        elif isinstance(statement, syntax.Call) and self._evaluator.variable_uses == uses:
            action = self._quantum.actions[-1] if len(self._quantum.actions) > count else None
            if isinstance(action, Gates):
                self._remember(statement, *action.steps[0])
        return None

    def _read_plain_calls(self, scanner: Scanner) -> bool:
        """The quick way through gates whose spelling the parser has vetted; whether more follow."""
        text, at, budget = scanner.source.text, scanner.start, self._evaluator.budget
        offsets, steps = [], []
        for _ in range(min(_LONGEST_RUN, budget.most - budget.size)):
            found = _PLAIN_CALL.match(text, at)
            step = found and (self._seen_calls.get(found[0]) or self._plain_call(found))
            if not (found and step):
                break
            offsets.append(found.start(1))
            steps.append(step)
            at = found.end()
        if steps:
            budget.size += len(steps)
            self._quantum.actions.append(Gates(scanner.source, offsets, steps))
            scanner.jump(at)
        return len(steps) == _LONGEST_RUN

    def _plain_call(self, found: re.Match[str]) -> Step | None:
        head, name, numbers, operands = found.groups()
        wires = self._seen_wires.get(operands) or self._plain_wires(operands)
        base, controls, angle_count, width = self._seen_forms.get(name, _UNSEEN)
        if len(wires) != width:
            return None
        if (gate := self._seen_gates.get(head)) is not None:
            if numbers is None:
                self._seen_calls[found[0]] = gate, wires
            return gate, wires
        if not (numbers and _PLAIN_NUMBERS.fullmatch(numbers)):
            return None
        try:
            angles = tuple(map(float, numbers.split(",")))
        except ValueError:
            return None
        if len(angles) != angle_count or not math.isfinite(sum(angles)):
            return None
        return Gate(base, angles, controls), wires

    def _plain_wires(self, operands: str) -> tuple[int, ...]:
        """Empty unless the operands are known, and all different."""
        try:
            wires = tuple([self._seen_qubits[operand] for operand in operands.split(",")])
        except KeyError:
            return ()
        return self._seen_wires.setdefault(operands, wires) if len({*wires}) == len(wires) else ()

    def _remember(self, call: syntax.Call, gate: Gate, wires: tuple[int, ...]) -> None:
        found = _PLAIN_CALL.match(call.place.source.text, call.place.offset)
        if found is not None and len(operands := found[4].split(",")) == len(wires):
            self._seen_gates[found[1]] = gate
            self._seen_forms[found[2]] = gate.base, gate.controls, len(gate.angles), len(wires)
            self._seen_qubits.update(zip(operands, wires))

    def _include(self, include: syntax.Include) -> None:
        place, name = include
        if name.lower() in _LIBRARIES:
            self._quantum.includes_hqslib |= name.lower() in _QUANTINUUM_LIBRARIES
            return
        try:
            self._evaluator.budget.charge(1000)  # files that each include the next twice must end
        except InquirError as error:
            raise located(error, place) from None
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
            self.read(scanner)
        except InquirError as error:
            if "included from" not in error.message:
                error.message += f" (included from {place.position})"
            raise

    def build(self, file: str) -> ModuleOp:
        builder, actions = CircuitBuilder(file), self._quantum.actions
        performer = Performer(builder, self._quantum.definitions, self._evaluator.logic)
        self._quantum.is_finished = True
        builder.declare_parameters(in_order(self._interpreter.variables.parameters))
        for register, place in self._evaluator.scope.qubit_registers():
            position = place.position
            for slot in register.slots():
                builder.add_qubit(slot, position)
        performer.perform(track(actions, "reading", len(actions)))
        actions.clear()  # the reader's parts refer to each other, and so outlive it
        for register, signals in self._interpreter.variables.outputs():
            builder.add_register(register)
            for slot, signal in zip(register.slots(), signals):
                if signal:
                    builder.write(slot, performer.bit(signal))
        return builder.finish()
