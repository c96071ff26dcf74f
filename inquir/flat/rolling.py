"""Finds where a flat circuit repeats one run of gates many times, and makes that a loop."""

import sys
from collections.abc import Hashable, Sequence

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction

_FEWEST_TURNS = 8
_SHORTEST_PROBE = 16


def rolled(code: Sequence[Instruction], shortest: int) -> list[Instruction]:
    """The code with a loop in place of each repetition of over `shortest` instructions in all."""
    if len(code) <= shortest:
        return list(code)
    # As a string, with a character for each kind of gate, the code is searched at the speed of C.
    kinds: dict[Hashable, int] = {}
    numbers = [kinds.setdefault(_kind(step), len(kinds)) for step in code]
    if len(kinds) > sys.maxunicode:
        return list(code)
    text, result, done = "".join(map(chr, numbers)), list[Instruction](), 0
    for anchor in range(0, len(code), shortest // 2):
        if anchor >= done and (found := _repetition(text, anchor, done, shortest)):
            start, period, turns = found
            body = code[start : start + period]
            result += [*code[done:start], ins.Loop(turns, None, 0, body, origin=body[0].origin)]
            done = start + period * turns
    return result + list(code[done:])


def _kind(step: Instruction) -> Hashable:
    """A key that equal gates share. Whatever reads or writes a bit has a key of its own."""
    return (step.gate, step.qubits) if step.plain_gate or type(step) is ins.Barrier else step


def _repetition(text: str, anchor: int, first: int, shortest: int) -> tuple[int, int, int] | None:
    """Finds a repetition around the index `anchor` that starts at `first` or later.

    It gives the index at which that starts, the length of a turn, and the number of turns.
    """
    probe = _SHORTEST_PROBE
    # A longer probe gets past repetitions within a turn.
    while (period := text.find(text[anchor : anchor + probe], anchor + 1) - anchor) > 0:
        start = end = anchor
        while end + period < len(text) and text[end] == text[end + period]:
            end += 1
        while start > first and text[start - 1] == text[start - 1 + period]:
            start -= 1
        turns = (end - start) // period + 1
        if turns >= _FEWEST_TURNS and turns * period > shortest:
            return start, period, turns
        if end + period == len(text):
            break
        probe = max(2 * probe, end - anchor + 1)
    return None
