"""Prints a Clifford program as one Stim circuit."""

import json
from collections import Counter
from collections.abc import Iterable

from inquir import limits
from inquir.flat.unrolling import unrolled_size
from inquir.runtime.program import Program
from inquir.simulation.clifford import ConditionError, StimWriter
from inquir.simulation.recording import output_registers, straight_run
from inquir.support.registers import is_key_word
from inquir.targets.stim_loops import LoopedStimWriter


def to_stim(program: Program) -> str:
    """The last measurements are the source's bits in order; each is also an observable."""
    program.require_bound()
    registers = [r for r in output_registers(program) if not is_key_word(r.name)]
    slots = [slot for register in registers for slot in register.slots()]
    writer = _written(program, slots)
    header, counts = [], Counter[int]()
    for wire, pool in sorted(writer.pool_of.items()):
        index = counts[pool.node] if pool.site is None else pool.site
        header.append(f"QUBIT_COORDS({pool.node}, {index}) {wire}  # {pool}")
        counts[pool.node] += 1
    header += [
        f"# {json.dumps(slot)} ends on qubit {wire}" for slot, wire in writer.outputs.items()
    ]
    if program.approximation_error:
        header.append(f"# approximation error: {program.approximation_error!r}")
    return "\n".join(header + writer.lines) + "\n"


def _written(program: Program, slots: list[str]) -> StimWriter:
    if program.unit is not None:
        try:
            looped = LoopedStimWriter(program)
            return _with_observables(looped, slots, looped.each_bit(slots))
        except ConditionError:  # turn by turn, a carried bit may prove to be a constant
            if unrolled_size(program.unit.code) > limits.GATES.value:
                raise
    writer = StimWriter().write(straight_run(program))
    return _with_observables(writer, slots, writer.load_bits(slots))


def _with_observables(writer: StimWriter, slots: list[str], wires: Iterable[int]) -> StimWriter:
    for index, (slot, wire) in enumerate(zip(slots, wires)):
        writer.measure(wire)
        writer.lines[-1] += f"  # {json.dumps(slot)}"
        writer.lines.append(f"OBSERVABLE_INCLUDE({index}) rec[-1]")
    return writer
