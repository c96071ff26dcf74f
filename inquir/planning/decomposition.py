"""Decomposes the gates of a listing."""

from collections.abc import Iterable
from functools import lru_cache

from inquir import limits
from inquir.gates.synthesis import native_size, to_controlled, to_native
from inquir.gates.table import Gate, Step
from inquir.planning.items import Item

_WIDEST_MEASURED = 16


@lru_cache(maxsize=1 << 12)
def _recipe(gate: Gate, keep_controls: bool) -> tuple[Step, ...]:
    wires = tuple(range(gate.width))
    if not keep_controls:
        return tuple(to_native(gate, wires))
    return tuple(to_controlled(gate, wires))


def decomposed(items: Iterable[Item], *, keep_controls: bool) -> list[Item]:
    """Native gates; or also x, z and p under controls, and blocks, if controls are kept."""
    listed = list(items)
    if all(item.gate.is_native if item.gate else item.kind != "block" for item in listed):
        limits.GATES.enforce(len(listed))
        return listed
    listed = [
        part
        for item in listed
        for part in (item.parts if item.kind == "block" and not keep_controls else (item,))
    ]
    # The whole size is known before any of it is built.
    size, most = 0, limits.GATES.value
    for item in listed:
        if item.gate is None or item.gate.is_native:
            size += 1
        elif item.gate.width > _WIDEST_MEASURED:
            size += native_size(item.gate)
        else:
            size += len(_recipe(item.gate, keep_controls))
        if size > most:
            raise limits.GATES.error()

    result: list[Item] = []
    for item in listed:
        if item.kind == "block":
            result.append(item._replace(parts=(*decomposed(item.parts, keep_controls=True),)))
        elif item.gate is None or item.gate.is_native:
            result.append(item)
        else:
            result += [
                Item(item.kind, tuple([item.wires[w] for w in wires]), gate, item.origin)
                for gate, wires in _recipe(item.gate, keep_controls)
            ]
    return result
