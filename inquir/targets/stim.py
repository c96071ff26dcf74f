"""Prints a Clifford program as one Stim circuit."""

import json
from collections import Counter
from collections.abc import Iterator

from inquir import limits
from inquir.errors import InputError
from inquir.flat import instructions as ins
from inquir.flat.counters import register_of
from inquir.flat.detectors import OBSERVABLES, is_for_decoding
from inquir.flat.instructions import Instruction, walk
from inquir.flat.stretches import has_loops, with_stretches
from inquir.flat.unrolling import unrolled_size
from inquir.runtime.program import Program
from inquir.simulation.clifford import ConditionError
from inquir.simulation.recording import output_registers
from inquir.support.registers import is_key_word, split_slot
from inquir.targets.one_circuit import actions_of, exported
from inquir.targets.stim_detectors import Detectors, OutOfOrderError
from inquir.targets.stim_loops import LoopedStimWriter, must_unroll, require_counted


def to_stim(program: Program, noise: str | None = None) -> str:
    """The text of the circuit, with the machine's faults if `noise` names an issue policy.

    Unless the program has detectors or observables of its own, the last measurements are the
    source's bits in order, and each is also an observable.
    """
    program.require_bound()
    require_counted(program)
    actions = actions_of(program, noise)
    outputs = (step.slot for step in walk(actions) if type(step) is ins.Output and step.bits)
    if is_decoded := any(map(is_for_decoding, outputs)):
        actions = with_stretches(actions, _without_other_bits)
    detectors, writer = _written(program, actions)
    for slot in filter(is_for_decoding, writer.outputs):
        raise InputError(f"{slot} must be a bit, but it is a qubit; measure it")
    if is_decoded:
        observed = (slot for slot in writer.values if register_of(slot) == OBSERVABLES)
        for index, slot in sorted((split_slot(slot)[1], slot) for slot in observed):
            targets = writer.targets(writer.values[slot])
            writer.lines.append(f"OBSERVABLE_INCLUDE({index}){targets}")
    else:
        registers = (r for r in output_registers(program) if not is_key_word(r.name))
        for index, slot in enumerate(slot for register in registers for slot in register.slots()):
            writer.measure_output(slot)
            writer.lines[-1] += f"  # {json.dumps(slot)}"
            writer.lines.append(f"OBSERVABLE_INCLUDE({index}) rec[-1]")
    return "\n".join([*_header(program, writer, detectors), *writer.lines]) + "\n"


def _without_other_bits(stretch: list[Instruction]) -> list[Instruction]:
    return [s for s in stretch if type(s) is not ins.Output or s.qubits or is_for_decoding(s.slot)]


def _written(program: Program, actions: list[Instruction]) -> tuple[Detectors, LoopedStimWriter]:
    try:
        detectors = Detectors(program.coordinates)
        return detectors, LoopedStimWriter(exported(actions, must_unroll), detectors)
    except (ConditionError, OutOfOrderError):
        # Turn by turn, a carried bit may prove to be a constant, and detectors can be sorted.
        if not has_loops(actions) or unrolled_size(actions) > limits.GATES.value:
            raise
    detectors = Detectors(program.coordinates)
    return detectors, LoopedStimWriter(exported(actions, bool), detectors)


def _header(program: Program, writer: LoopedStimWriter, detectors: Detectors) -> Iterator[str]:
    """A qubit's coordinates are its node and its place there, and then those from the source."""
    counts, given = Counter[int](), detectors.qubit_coordinates()
    own = {wire: given.get(slot, ()) for slot, wire in writer.starts.items()}
    for wire, pool in sorted(writer.pool_of.items()):
        index = counts[pool.node] if pool.site is None else pool.site
        numbers = ", ".join([str(pool.node), str(index), *own.get(wire, ())])
        yield f"QUBIT_COORDS({numbers}) {wire}  # {pool}"
        counts[pool.node] += 1
    yield from (f"# {json.dumps(s)} ends on qubit {wire}" for s, wire in writer.outputs.items())
    if program.approximation_error:
        yield f"# approximation error: {program.approximation_error!r}"
