"""Prints a Clifford program as one Stim circuit."""

import json
from collections import Counter

from inquir.registers import is_key_word
from inquir.runtime.program import Program
from inquir.simulation.clifford import StimWriter
from inquir.simulation.recording import output_registers, straight_run


def to_stim(program: Program) -> str:
    """The last measurements are the source's bits in order; each is also an observable."""
    program.require_bound()
    registers = [r for r in output_registers(program) if not is_key_word(r.name)]
    slots = [slot for register in registers for slot in register.slots()]
    writer = StimWriter().write(straight_run(program))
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
    for index, (slot, wire) in enumerate(zip(slots, writer.load_bits(slots))):
        writer.lines += [f"M {wire}  # {json.dumps(slot)}", f"OBSERVABLE_INCLUDE({index}) rec[-1]"]
    return "\n".join(header + writer.lines) + "\n"
