"""What the Qiskit reader learns for an import: gates that make pairs, and places for errors."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from xdsl.dialects.builtin import ModuleOp

from inquir.dialects.locations import IrOrigin, location_at
from inquir.errors import InputError, InquirError
from inquir.frontends.classical.evaluator import Evaluator
from inquir.frontends.qiskit.expressions import CellOf, Expressions, bit_in
from inquir.frontends.qiskit.gates import translated
from inquir.frontends.qiskit.reader import Reader, Site, from_qiskit
from inquir.gates.table import Step
from inquir.importing.operations import make_pair, note_checkpoint


def read_qiskit(circuit: Any, pairs: Collection[str]) -> ModuleOp:
    return from_qiskit(circuit, reader=partial(_Importer, circuit=circuit, pairs=pairs))


class _Importer(Reader):
    """A circuit has no lines, so each instruction's number, from 1, stands for its line."""

    def __init__(
        self, run: Evaluator, expressions: Expressions, *, circuit: Any, pairs: Collection[str]
    ) -> None:
        super().__init__(run, expressions)
        self._circuit, self._pairs = circuit, pairs
        stated = (circuit.metadata or {}).get("holds", ())
        self._holds = dict(zip(_loop_sites(circuit, ()), stated)) if stated else {}
        self._outermost: CellOf = {}

    def instruction(self, instruction: Any, wires: list[int], cell_of: CellOf, site: Site) -> None:
        self._outermost = cell_of if len(site) == 1 else self._outermost
        self._run.origin = origin = IrOrigin(location_at(self._circuit.name, site[0] + 1, 0))
        try:
            if instruction.name in self._pairs or instruction.label in self._pairs:
                make_pair(self._run, instruction.name, wires, _body_of(instruction.operation))
            else:
                super().instruction(instruction, wires, cell_of, site)
        except InquirError as error:
            error.position = error.position or origin.position
            raise
        if site in self._holds:
            self._checkpoint(self._holds[site])

    def _checkpoint(self, held: dict[str, str]) -> None:
        circuit = self._circuit
        qubits, bits = (
            {f"{r.name}[{index}]": each for r in registers for index, each in enumerate(r)}
            for registers in (circuit.qregs, circuit.cregs)
        )
        note_checkpoint(
            self._run,
            {slot: circuit.find_bit(qubits[at]).index for slot, at in held.items() if at in qubits},
            {slot: bit_in(self._outermost[bits[at]]) for slot, at in held.items() if at in bits},
        )


def _body_of(operation: Any) -> list[Step]:
    """The gates of an instruction's definition, without its resets. An opaque one has none."""
    if (body := getattr(operation, "definition", None)) is not None and "reset" in body.count_ops():
        gates = body.copy_empty_like()
        for part in (part for part in body.data if part.name != "reset"):
            gates.append(part)
        operation = gates.to_instruction()
    with suppress(InputError):
        return translated(operation).steps
    return []


def _loop_sites(circuit: Any, around: Site) -> Iterator[Site]:
    """Where each loop stands, in the order in which the loops start."""
    for index, instruction in enumerate(circuit.data):
        if instruction.name in ("for_loop", "while_loop"):
            yield *around, index
            yield from _loop_sites(instruction.operation.blocks[0], (*around, index, 0))
