"""Reads an OpenQASM file, and the files that it includes, into a circuit."""

import math
import os
import re
from collections.abc import Callable
from itertools import repeat

from xdsl.dialects.builtin import ModuleOp

from inquir import limits
from inquir.dialects.circuit import ProgramOp
from inquir.errors import InputError, InquirError
from inquir.files import Source
from inquir.frontends.classical.evaluator import module_of
from inquir.frontends.classical.flow import Join, PathEnded
from inquir.frontends.classical.keeping import Keeping, read_keeping
from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.interpreter import Interpreter
from inquir.frontends.qasm.meanings import located
from inquir.frontends.qasm.parser import Parser
from inquir.frontends.scanner import Scanner
from inquir.gates.angles import in_order
from inquir.gates.table import Gate, Step

_QUANTINUUM_LIBRARIES = ("hqslib1.inc", "hqslib1_dev.inc")
_LIBRARIES = ("qelib1.inc", "stdgates.inc", "braket_gates.inc", *_QUANTINUUM_LIBRARIES)
_QDK_LIBRARY = "def mresetz_checked(qubit q) -> int { bit b = measure q; reset q; return b; }"
"""Microsoft's QDK has it built in. There the result is 2 for a lost qubit, which ours never are."""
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


def read_qasm(
    source: Source,
    version: int | None = None,
    *,
    keep_loops: bool = True,
    interpreter: Callable[[int, Keeping], Interpreter] = Interpreter,
) -> ModuleOp:
    """Reads a file, as this `version` if it has no version line.

    The caller may give a subclass of `Interpreter` that knows more operations.
    """

    def read(keeping: Keeping) -> ProgramOp:
        scanner = Scanner(source)
        found = _version_line(scanner) or version
        if found is None:
            found = 3 if _SIGN_OF_VERSION_3.search(_COMMENT.sub("", source.text)) else 2
        return _Reader(found, interpreter(found, keeping)).circuit(scanner)

    return module_of([read_keeping(read, keep_loops=keep_loops)], source.name)


def _version_line(scanner: Scanner) -> int | None:
    if not scanner.accept("OPENQASM"):
        return None
    place, number = scanner.place, scanner.take()
    if not re.fullmatch(r"[23](\.[0-9]+)?", number):
        raise place.error(f"OpenQASM version '{number[:20]}' is not supported; 2 and 3 are")
    scanner.expect(";")
    return int(number[0])


class _Reader:
    """Parses and executes a file one statement at a time.

    A large file is mostly plain calls such as `cx q[0],q[1];`. So the gates and operands that the
    parser has accepted are remembered by their text, and a regular expression then reads any call
    that is made of those.
    """

    def __init__(self, version: int, interpreter: Interpreter) -> None:
        self._version, self._interpreter = version, interpreter
        self._meanings, self._quantum = self._interpreter.meanings, self._interpreter.quantum
        self._including: list[str] = []
        self._has_ended = False
        self._seen_gates: dict[str, Gate] = {}
        self._seen_calls: dict[str, Step] = {}
        self._seen_forms: dict[str, tuple[str, int, int, int]] = {}
        self._seen_qubits: dict[str, int] = {}
        self._seen_wires: dict[str, tuple[int, ...]] = {}

    def circuit(self, scanner: Scanner) -> ProgramOp:
        def whole_file(end: Join) -> None:
            run.targets["end"] = end
            self._read(scanner)
            if self._has_ended:
                raise PathEnded

        run, variables = self._meanings.run, self._interpreter.variables
        run.joined(whole_file)
        self._quantum.is_finished, run.parameters = True, in_order(variables.parameters)
        for register, place in self._meanings.scope.qubit_registers():
            run.qubits += zip(register.slots(), repeat(place.position))
        for register, bits in variables.outputs():
            run.output(register, [None if bit == 0 else bit for bit in bits])
        return run.finish()

    def _read(self, scanner: Scanner) -> None:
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
        uses, self._quantum.last_plain_gate = self._meanings.variable_uses, None
        try:
            self._interpreter.execute(statement)
        except PathEnded:  # the rest of the file is only parsed
            self._has_ended = True
        if isinstance(statement, syntax.Definition | syntax.Subroutine):
            self._seen_gates.clear()
            self._seen_calls.clear()
            self._seen_forms.clear()
        elif isinstance(statement, syntax.Call) and self._meanings.variable_uses == uses:
            step = self._quantum.last_plain_gate
            if step and not self._interpreter.has_subroutine(statement.name):
                self._remember(statement, *step)
        return None

    def _read_plain_calls(self, scanner: Scanner) -> bool:
        """Reads a run of calls whose parts have been seen, and says whether more may follow."""
        text, at, budget = scanner.source.text, scanner.start, self._meanings.budget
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
            self._meanings.run.apply(steps, self._quantum.locations.at(scanner.source, offsets))
            scanner.jump(at)
        return len(steps) == _LONGEST_RUN

    def _plain_call(self, found: re.Match[str]) -> Step | None:
        head, name, numbers, operands = found.groups()
        wires = self._seen_wires.get(operands) or self._plain_wires(operands)
        base, controls, angle_count, width = self._seen_forms.get(name, _UNSEEN)
        if len(wires) != width:
            return None
        if (gate := self._seen_gates.get(head)) is not None and gate.controls == controls:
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
        if name.lower() == "qdk.inc":
            self._read(Scanner(Source(_QDK_LIBRARY, name)))
            return
        if name.lower() in _LIBRARIES or self._interpreter.has_library(name):
            self._quantum.includes_hqslib |= name.lower() in _QUANTINUUM_LIBRARIES
            return
        try:
            self._meanings.budget.charge(1000)  # files that each include the next twice must end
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
            self._read(scanner)
        except InquirError as error:
            if "included from" not in error.message:
                error.message += f" (included from {place.position})"
            raise
