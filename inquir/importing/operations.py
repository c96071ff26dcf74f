"""What the OpenQASM reader learns for an import: gates that make pairs, and other operations."""

import os
from collections.abc import Collection, Mapping, Sequence

from inquir.dialects.locations import IrOrigin
from inquir.errors import InputError, counted
from inquir.files import Source
from inquir.flat import instructions as ins
from inquir.frontends.classical.evaluator import Evaluator
from inquir.frontends.classical.keeping import Keeping
from inquir.frontends.classical.logic import Signal
from inquir.frontends.library import BARRIER, builtin, same_gate
from inquir.frontends.qasm import syntax
from inquir.frontends.qasm.expressions import Name
from inquir.frontends.qasm.interpreter import Interpreter
from inquir.frontends.qasm.locations import Locations
from inquir.frontends.qasm.meanings import FAILURES, located
from inquir.frontends.qasm.memory import Bits, Qubits
from inquir.frontends.qasm.parser import Parser
from inquir.frontends.scanner import Place, Scanner
from inquir.gates.modifiers import placed
from inquir.gates.table import CX, ECR, H, Step
from inquir.importing.bell import is_gate
from inquir.support.registers import split_slot


def make_pair(run: Evaluator, name: str, wires: Sequence[int], body: Sequence[Step]) -> None:
    """Notes a gate that the user names as a pair. A `body` that entangles says in which state."""
    if len(wires) != 2 or wires[0] == wires[1]:
        raise InputError(f"'{name}' makes a pair, so it takes two different qubits")
    if not any(len(on) == 2 and gate is not BARRIER for gate, on in body):
        body = [(H, (0,)), (CX, (0, 1))]
    for wire in wires:
        run.reset(wire)
    run.budget.charge(len(body))
    run.apply(placed(body, wires))


def note_checkpoint(run: Evaluator, wires: Mapping[str, int], bits: Mapping[str, Signal]) -> None:
    slots, qubits = (*wires, *bits), (*wires.values(),)
    run.verbatim(lambda read, *_: ins.Checkpoint(slots, qubits, read), [*bits.values()])


class _CallSites(Locations):
    """While an operation is read, all of it stands at its call in the imported file."""

    call: Place | None = None

    def of(self, place: Place) -> IrOrigin:
        return super().of(self.call or place)


class Importer(Interpreter):
    """The OpenQASM interpreter, with the user's `pairs` and the operations of the `libraries`."""

    def __init__(
        self,
        version: int,
        keeping: Keeping,
        *,
        pairs: Collection[str],
        libraries: Sequence[Source],
        holds: Mapping[int, Mapping[str, str]],
    ) -> None:
        """`holds` has the checkpoint of each loop, by its offset in the text."""
        super().__init__(version, keeping)
        self.quantum.locations = self._sites = _CallSites()
        self._pairs, self._holds = pairs, holds
        self._libraries = {os.path.basename(library.name) for library in libraries}
        self._defined: set[str] = set()
        for library in libraries:
            self._read_library(library)

    def _read_library(self, library: Source) -> None:
        parser = Parser(scanner := Scanner(library), 3)
        if scanner.accept("OPENQASM"):
            scanner.take()
        while scanner.kind != "end":
            if isinstance(statement := parser.statement(), syntax.Definition | syntax.Subroutine):
                super().execute(statement)
                self._defined.add(statement.name)
            elif not isinstance(statement, syntax.Include | None):
                raise statement.place.error("a file of operations holds only 'def' and 'gate'")

    def has_library(self, name: str) -> bool:
        return os.path.basename(name) in self._libraries

    def has_subroutine(self, name: str) -> bool:
        return name in self._pairs or super().has_subroutine(name)

    def execute(self, statement: syntax.Statement) -> None:
        try:
            match statement:
                case syntax.Call(name=name) if name in self._pairs:
                    self._pair(statement)
                case syntax.Call() if self._is_operation(statement):
                    self._operation(statement)
                case syntax.Call() if self._is_unknown(statement):
                    advice = f"if it makes a pair, give --pair {statement.name}"
                    cause = f"{advice}, and else define it with --operations"
                    raise InputError(f"gate '{statement.name}' has no definition; {cause}")
                case syntax.Definition() | syntax.Subroutine() if statement.name in self._defined:
                    pass  # the file's own is a placeholder
                case syntax.Definition(name="ecr", parameters=[], qubits=[_, _], body=[_, *_]):
                    self._define_ecr(statement)
                case syntax.For() | syntax.While() if statement.place.offset in self._holds:
                    super().execute(statement)
                    self._checkpoint(self._holds[statement.place.offset])
                case _:
                    super().execute(statement)
        except FAILURES as error:
            raise located(error, statement.place) from None

    def _is_operation(self, call: syntax.Call) -> bool:
        return call.name in self._subroutines and (
            call.name in self._defined or bool(call.operands)
        )

    def _is_unknown(self, call: syntax.Call) -> bool:
        """Whether it looks like another tool's operation. The reader knows what else it may be."""
        name, width = call.name, len(call.operands)
        if width < 2 or self.quantum.defining or self.quantum.definitions.has_body(name):
            return False
        return not (builtin(name, width) or same_gate(name, len(call.angles), width))

    def _require_plain(self, call: syntax.Call) -> None:
        if call.modifiers or self.quantum.defining:
            cause = "so it takes no modifier and cannot stand in a gate's body"
            raise InputError(f"'{call.name}' is not unitary, {cause}")

    def _pair(self, call: syntax.Call) -> None:
        self._require_plain(call)
        registers = [self.meanings.fixed_qubits(each) for each in call.operands or call.angles]
        if len(sizes := set(map(len, registers))) != 1:
            raise InputError(f"'{call.name}' makes a pair, so it takes two qubits or registers")
        body = self._body_of(call) if len(registers) == 2 else []
        self._run.origin = self._sites.of(call.place)
        for index in range(sizes.pop()):
            make_pair(self._run, call.name, [each[index] for each in registers], body)

    def _body_of(self, call: syntax.Call) -> list[Step]:
        """The steps of the file's own definition of a gate on two qubits, if it gives one."""
        definitions = self.quantum.definitions
        if not definitions.has_body(call.name):
            return []
        angles = [self.meanings.angle(angle) for angle in call.angles]
        steps: list[Step] = self.meanings.for_each(
            lambda *known: definitions.expand(definitions.resolve(call), known, (0, 1)), *angles
        )
        return steps

    def _operation(self, call: syntax.Call) -> None:
        """A subroutine may be called as if it were a gate: angles, then qubits."""
        self._require_plain(call)
        arguments, outer = [*call.angles, *call.operands], self._sites.call
        if len(arguments) != (wanted := len(self._subroutines[call.name].parameters)):
            cause = f"takes {counted(wanted, 'argument')}, not {len(arguments)}"
            raise InputError(f"the operation '{call.name}' {cause}")
        self._sites.call = outer or call.place
        try:
            self.call(call.name, arguments)
        finally:
            self._sites.call = outer

    def _define_ecr(self, definition: syntax.Definition) -> None:
        """Exports have to define ECR. It stays one gate, since on a chip it is native."""
        super().execute(definition)
        place = definition.place
        call = syntax.Call(place, [], "ecr", [], [Name(place, each) for each in definition.qubits])
        if is_gate((step for step in self._body_of(call) if step[0] is not BARRIER), ECR):
            self.quantum.definitions.forget("ecr")

    def _checkpoint(self, held: Mapping[str, str]) -> None:
        """A checkpoint is only a hint, so a name that the file lacks is passed over."""
        wires, bits = dict[str, int](), dict[str, Signal]()
        for slot, (register, index) in zip(held, map(split_slot, held.values())):
            match self._scope.globals.get(register):
                case Qubits(indices) if index < len(indices):
                    wires[slot] = indices[index]
                case Bits(cells, of) if index < len(cells):
                    (bits[slot],) = self._memory.signals(Bits(cells[index : index + 1], of))
        note_checkpoint(self._run, wires, bits)
