"""The steps of an import: read, find the pairs, free the qubits, route, and project."""

import os
from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

from xdsl.dialects.builtin import ModuleOp

from inquir import inputs
from inquir.dialects import circuit as circuit_dialect
from inquir.dialects.builder import write_back
from inquir.dialects.modules import only_unit
from inquir.dialects.reading import FlatUnit
from inquir.errors import InputError, counted, suggestion, warn
from inquir.flat import instructions as ins
from inquir.flat.counters import is_counted, register_of
from inquir.flat.instructions import Instruction, walk
from inquir.flat.stretches import with_stretches
from inquir.importing import idioms, memq, tracing
from inquir.importing.fitting import put_on_machine
from inquir.importing.lifetimes import with_frees
from inquir.importing.pairs import with_new_qubits
from inquir.importing.places import Assignment, Wires, spelled_out
from inquir.importing.reading import (
    Reading,
    declare_registers,
    qubit_names,
    read,
    rename,
)
from inquir.machine.model import Pool
from inquir.simulation.recording import circuit_unit
from inquir.support.collector import collector_paused
from inquir.support.registers import Register
from inquir.targets.one_circuit import without_unused_bits
from inquir.targets.shown import shown


@collector_paused()
def import_circuit(
    source: Any,
    machine: Any = None,
    *,
    original: Any = None,
    place: Assignment | None = None,
    starts: Assignment | None = None,
    ends: Assignment | None = None,
    outputs: str | Iterable[str] | None = None,
    pair: str | Iterable[str] = (),
    operations: str | os.PathLike[str] | None = None,
    kernel: str | None = None,
) -> ModuleOp:
    """Turn one OpenQASM or Qiskit circuit over a whole machine's qubits into a program.

    Nothing is optimised. `place` gives each qubit's node. `starts` and `ends` say where the qubits
    of the `original` circuit are, and `outputs` which registers of bits are its own. `pair` names
    gates that make a pair, and `operations` is OpenQASM that defines the tool's other operations.
    `kernel` chooses in an original that has several.
    """
    source, choice = inputs.as_source(source), inputs.machine_choice(machine)
    if original is not None:
        module = inputs.verified(original, kernel=kernel)
        original = circuit_unit(only_unit(module, circuit_dialect.ProgramOp))
    elif kernel is not None:
        raise InputError("--kernel chooses in the original circuit, so it needs --original")
    if operations is None and memq.wrote(source, is_placed=place is not None):
        reading = _read_memq(source, original, has_starts=starts is not None)
        place = memq.nodes(memq.respelled(source)) if place is None else place
    else:
        libraries = [] if operations is None else [inputs.as_source(operations)]
        reading = read(source, _names(pair), libraries)
    unit, wires = reading.unit, Wires(reading.wires, place)
    results = None if outputs is None else _named_results(unit, outputs)
    code, spent = _between_ends(reading, wires, original, starts, ends)
    code = with_frees(code, set())
    code = idioms.with_logic(code, unit.numbers) if wires.are_exported else code
    code = without_unused_bits(_with_outputs(unit, code, wires, original, results, spent))
    code = code if reading.starts else idioms.with_guessed_checkpoints(code)
    put_on_machine(reading, code, wires, choice)
    write_back(unit)
    return shown(reading.module)


def _names(given: str | Iterable[str]) -> list[str]:
    names = given.split(",") if isinstance(given, str) else given
    return [name.strip() for name in names if name.strip()]


def _named_results(unit: FlatUnit, outputs: str | Iterable[str]) -> list[str]:
    """Checks the registers that are results. `c=meas` and `c=m[2:3]` call those bits `c`."""
    sizes, names = dict(unit.op.declared_registers), dict[str, str]()
    results, parts = list[str](), list[Register]()
    for new, _, old in (item.rpartition("=") for item in _names(outputs)):
        slots = spelled_out(old)
        if (register := register_of(old) if slots else old) not in sizes:
            hint = suggestion(register, sizes)
            raise InputError(f"--outputs names '{register}', which is no register of bits{hint}")
        results.append(new := new or register)
        if slots:
            _require_fixed_bits(unit, Register(register, sizes[register]), slots)
            names |= {slot: f"{new}[{index}]" for index, slot in enumerate(slots)}
            parts.append(Register(new, len(slots)))
        else:
            names[old] = new
    if len(set(results)) < len(results):
        raise InputError("--outputs gives two registers one name")
    rename(unit, {old: f"{old} unused" for old in sizes} | names)
    declare_registers(unit, [*unit.op.declared_registers, *parts])
    return results


def _require_fixed_bits(unit: FlatUnit, register: Register, slots: list[str]) -> None:
    if slots[-1] not in register.slots():
        raise InputError(f"--outputs names {slots[-1]}, which the file does not declare")
    for step in (step for step in walk(unit.code) if type(step) is ins.Output):
        if is_counted(step.slot) and register_of(step.slot) == register.name:
            cause = f"a loop indexes '{register.name}', so --outputs takes all of it or none"
            raise InputError(cause, step.position)


def _read_memq(source: Any, original: FlatUnit | None, *, has_starts: bool) -> Reading:
    reading = read(memq.respelled(source), (), [memq.OPERATIONS])
    if not has_starts and original is not None:
        plain = read(memq.without_protocols(source), (), [memq.OPERATIONS])
        reading.starts, reading.ends = memq.placement(plain.unit, original)
    elif not has_starts:
        cause = "memq-dqc does not record where the circuit's qubits are"
        warn(f"{cause}; to verify the program, import it with --original CIRCUIT")
        reading.starts = reading.ends = {w.slot: w.slot for w in reading.wires if w.slot[0] == "q"}
    return reading


def _between_ends(
    reading: Reading,
    wires: Wires,
    original: FlatUnit | None,
    starts: Assignment | None,
    ends: Assignment | None,
) -> tuple[list[Instruction], set[int]]:
    """The code with its pairs and the original's qubits; and the outcomes of its protocols."""
    code = idioms.with_checkpoints_at_loops(reading.unit.code)
    qubits = None if original is None else [*qubit_names(original).values()]
    stated = reading.starts if starts is None else starts
    is_guess = starts is None and not reading.starts
    first = (
        _guessed(code, wires, original) if is_guess else wires.holding(stated, "--starts", qubits)
    )
    last = wires.holding(reading.ends if starts is None else {}, "--ends", qubits)
    last |= wires.holding({} if ends is None else ends, "--ends", qubits or list(first | last))
    wires.require_apart(first, "start")
    plain, given, kept = code, set(first.values()), {*first.values(), *last.values()}
    code = with_new_qubits(plain, wires, given, kept)
    last, spent = tracing.traced(code, first, last)
    wires.require_apart(last, "end")
    if not kept.issuperset(last.values()):  # these too must hold a qubit at the end, even if reset
        code = with_new_qubits(plain, wires, given, kept.union(last.values()))
    origins = [wire.origin for wire in reading.wires]
    return [
        *(ins.Init(Pool(-1), (wire,), slot, origin=origins[wire]) for slot, wire in first.items()),
        *code,
        *(ins.Output(slot, (wire,), origin=origins[wire]) for slot, wire in last.items()),
    ], spent


def _guessed(code: list[Instruction], wires: Wires, original: FlatUnit | None) -> dict[str, int]:
    """The wires that seem to hold data keep their names, or else take the original's in order."""
    guesses = [{wires.names[w]: w for w in guess} for guess in tracing.data_wires(code, wires)]
    if original is None:
        return guesses[0]
    declared = qubit_names(original)
    acting = (step for step in walk(original.code) if step.operation)
    used = [declared[qubit] for qubit in sorted({q for step in acting for q in step.qubits})]
    if guesses[0].keys() <= set(declared.values()) and set(used) <= set(wires.names):
        return {slot: wires.names.index(slot) for slot in used} | guesses[0]
    for found, slots in product(guesses, (used, declared.values())):
        if len(slots) == len(found):
            return dict(zip(slots, found.values()))
    with_new_qubits(
        code, wires, (), ()
    )  # a gate across nodes that is no pair is the likelier cause
    names = ", ".join([*guesses[0]][:8]) + ", ..." * (len(guesses[0]) > 8)
    counts = f"{counted(len(guesses[0]), 'qubit')} seem to hold data ({names})"
    advice = "say where its qubits start with --starts"
    raise InputError(f"{counts}, and the original uses {len(used)}; {advice}")


def _with_outputs(
    unit: FlatUnit,
    code: Sequence[Instruction],
    wires: Wires,
    original: FlatUnit | None,
    results: list[str] | None,
    spent: set[int],
) -> list[Instruction]:
    """The code without the outputs of the bits that only serve its protocols."""
    registers = {register.name: register for register in unit.op.declared_registers}
    given = [step for step in walk(code) if type(step) is ins.Output and step.bits]
    if results is not None:
        kept = [register for name, register in registers.items() if name in results]
    elif original is not None:
        kept = list(original.op.declared_registers)
        written = {
            register_of(s.slot) for s in walk(original.code) if type(s) is ins.Output and s.bits
        }
        for name in sorted(written - registers.keys()):
            warn(f"the file has no register '{name}'; name its own with --outputs {name}=REGISTER")
    elif wires.are_exported and (own := [r for r in registers if r.rstrip("_") == "outcomes"]):
        kept = [register for name, register in registers.items() if name != own[-1]]
    else:
        dropped = {register_of(step.slot) for step in given if step.bits[0] in spent}
        given = [step for step in given if step.bits[0] not in spent]
        dropped -= {register_of(step.slot) for step in given}
        kept = [register for name, register in registers.items() if name not in dropped]
    declare_registers(unit, kept)
    slots, sizes = {slot for each in kept for slot in each.slots()}, dict(kept)
    stay = {
        step
        for step in given
        if step.slot in slots or (is_counted(step.slot) and register_of(step.slot) in sizes)
    }

    def without_others(stretch: list[Instruction]) -> list[Instruction]:
        return [s for s in stretch if s in stay or not (type(s) is ins.Output and s.bits)]

    return with_stretches(code, without_others)
