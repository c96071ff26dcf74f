"""Decomposes the gates of a listing."""

from collections.abc import Iterable
from functools import lru_cache

from inquir import limits
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.synthesis import elementary_size, elementary_steps, to_controlled
from inquir.gates.table import Gate, Step

_WIDEST_MEASURED = 16


@lru_cache(maxsize=1 << 12)
def _recipe(gate: Gate, keep_controls: bool) -> tuple[Step, ...]:
    if not keep_controls:
        return elementary_steps(gate)
    return tuple(to_controlled(gate, tuple(range(gate.width))))


def decomposed(items: Iterable[Instruction], *, keep_controls: bool) -> list[Instruction]:
    """Elementary gates; or also x, z and p under controls, and blocks, if controls are kept."""
    listed = list(items)
    if all(
        item.gate.is_elementary if item.gate else type(item) is not ins.Block for item in listed
    ):
        limits.GATES.enforce(len(listed))
        return listed
    listed = [
        part
        for item in listed
        for part in (item.parts if type(item) is ins.Block and not keep_controls else (item,))
    ]
    # The whole size is known before any of it is built.
    size, most = 0, limits.GATES.value
    for item in listed:
        if item.gate is None or item.gate.is_elementary:
            size += 1
        elif item.gate.width > _WIDEST_MEASURED:
            size += elementary_size(item.gate)
        else:
            size += len(_recipe(item.gate, keep_controls))
        if size > most:
            raise limits.GATES.error()

    result: list[Instruction] = []
    for item in listed:
        if type(item) is ins.Block:
            result.append(item.changed(parts=decomposed(item.parts, keep_controls=True)))
        elif item.gate is None or item.gate.is_elementary:
            result.append(item)
        else:
            result += [
                item.causing(gate, *[item.qubits[w] for w in wires])
                for gate, wires in _recipe(item.gate, keep_controls)
            ]
    return result
