"""Unrolls and widens a circuit's loops until they have the counts of a program's.

The compiler may have done the same. Neither changes what the circuit does, so a wrong guess can
only make the proof fail.
"""

from collections.abc import Iterator, Sequence

from inquir.analysis.equivalence.proof import NoProofError
from inquir.errors import at_line
from inquir.flat.instructions import Instruction, Loop
from inquir.flat.stretches import has_loops
from inquir.flat.unrolling import unrolled, unrolled_length, widened
from inquir.flat.writer import Numbering

_LONGEST_STRETCH = 200_000
"""A circuit is not unrolled past this to make it look like the program."""


def shaped_like(
    circuit: Sequence[Instruction], program: Sequence[Instruction], numbers: Numbering
) -> list[Instruction]:
    kept = set(_kept(circuit, program))
    return _widened(unrolled(circuit, numbers, lambda loop: loop not in kept), program, numbers)


def _own_loops(code: Sequence[Instruction]) -> list[Loop]:
    return [step for step in code if type(step) is Loop]


def _kept(circuit: Sequence[Instruction], program: Sequence[Instruction]) -> Iterator[Loop]:
    """The circuit's loops that stay loops: at each depth the longest, as many as the program's."""
    loops, wanted = _own_loops(circuit), _own_loops(program)
    dropped = set(sorted(loops, key=unrolled_length, reverse=True)[len(wanted) :])
    if len(loops) < len(wanted) or sum(map(unrolled_length, dropped)) > _LONGEST_STRETCH:
        raise NoProofError("the two do not have the same loops")
    for loop, ours in zip((each for each in loops if each not in dropped), wanted):
        yield from (loop, *_kept(loop.body, ours.body))


def _widened(
    circuit: Sequence[Instruction], program: Sequence[Instruction], numbers: Numbering
) -> list[Instruction]:
    shaped, partners = list[Instruction](), iter(_own_loops(program))
    for step in circuit:
        if type(step) is not Loop:
            shaped.append(step)
        elif (turns := _turns_in(ours := next(partners), step)) > 1:
            shaped += widened(step, turns, numbers)
        else:
            shaped.append(step.with_body(_widened(step.body, ours.body, numbers)))
    return shaped


def _turns_in(ours: Loop, theirs: Loop) -> int:
    """How many turns of the circuit's loop one turn of the program's must stand for."""
    name = f"the loop{at_line(ours.position)}"
    if (theirs.count is None, len(theirs.bits)) != (ours.count is None, len(ours.bits)):
        raise NoProofError(f"{name} is of another kind than the circuit's")
    if theirs.count == ours.count or not (theirs.count and ours.count):
        return 1
    turns = theirs.count // ours.count
    is_likely = 1 < turns <= _LONGEST_STRETCH // max(1, len(theirs.body))
    if not is_likely or has_loops(theirs.body) or theirs.count // turns != ours.count:
        raise NoProofError(f"{name} takes {ours.count:,} turns, and the circuit's {theirs.count:,}")
    return turns
