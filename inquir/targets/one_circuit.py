"""A program as one list of actions with loops, prepared for the formats that are one circuit."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from inquir.flat import instructions as ins
from inquir.flat.counters import is_counted, split_counted
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import has_loops
from inquir.flat.unrolling import loops_in, numbers_after, recounted, require_unrollable, unrolled
from inquir.gates.angles import parameters_of
from inquir.runtime.program import Program
from inquir.simulation.looped_recording import looped_run


def actions_of(program: Program, noise: str | None) -> list[Instruction]:
    """The instructions of all processes, in one order in which they can run.

    If `noise` names an issue policy, the machine's faults under that policy stand among them.
    """
    if noise is None:
        return looped_run(program).actions
    from inquir.noise.looped import noisy_run

    return noisy_run(program, noise)


def exported(
    actions: list[Instruction],
    must_unroll: Callable[[Loop], bool],
    *,
    keeps_checkpoints: bool = False,
) -> list[Instruction]:
    """The actions, with the loops that a format cannot express unrolled.

    The counted loops that stay have two turns or more, and carry only bits that are needed.
    """
    if not has_loops(actions):
        return actions
    actions = without_unused_bits(actions if keeps_checkpoints else _without_checkpoints(actions))

    def is_chosen(loop: Loop) -> bool:
        return loop.count is not None and (loop.count == 1 or must_unroll(loop))

    if not any(map(is_chosen, loops_in(actions))):
        return actions
    # A loop that stays adds only one turn to the text.
    require_unrollable(recounted(actions, lambda loop: loop.count if is_chosen(loop) else 1))
    return unrolled(actions, numbers_after(actions), is_chosen)


def is_in_angles(loop: Loop) -> bool:
    """Whether the angle of a gate depends on the loop's counter."""
    angles = (angle for step in walk(loop.body) if step.gate for angle in step.gate.angles)
    return loop.counter in parameters_of(angles)


def is_in_indices(loop: Loop) -> bool:
    """Whether the index of an output depends on the loop's counter."""
    slots = (step.slot for step in walk(loop.body) if type(step) is ins.Output)
    return any(loop.counter in counters_in(slot) for slot in slots)


def counters_in(slot: str) -> set[str]:
    return set(parameters_of([split_counted(slot)[1]])) if is_counted(slot) else set()


def bits_read(actions: Iterable[Instruction]) -> Iterator[int]:
    """The bits that the actions read. Logic is left out, since `Parities` sees through it."""
    return (bit for step in walk(actions) if type(step) is not ins.Logic for bit in step.bits)


def without_unused_bits(actions: list[Instruction]) -> list[Instruction]:
    """Leaves out the logic, and the variables of loops, that nothing depends on."""
    users = (step for step in walk(actions) if not isinstance(step, ins.Logic | ins.Yield))
    return _trimmed(actions, bits_behind(actions, (bit for step in users for bit in step.bits)))


def _without_checkpoints(actions: Iterable[Instruction]) -> list[Instruction]:
    return [
        step.with_body(_without_checkpoints(step.body)) if type(step) is Loop else step
        for step in actions
        if type(step) is not ins.Checkpoint
    ]


def bits_behind(actions: Iterable[Instruction], bits: Iterable[int]) -> set[int]:
    """These bits, and all that they are worked out from, through logic and from turn to turn."""
    sources, pending, needed = defaultdict[int, list[int]](list), list(bits), set[int]()
    for step in walk(actions):
        if isinstance(step, ins.Logic | ins.Yield):
            sources[step.result] += step.bits
    while pending:
        needed.add(bit := pending.pop())
        pending += sources.pop(bit, ())
    return needed


def _trimmed(actions: Iterable[Instruction], needed: set[int]) -> list[Instruction]:
    kept: list[Instruction] = []
    for step in actions:
        if type(step) is Loop:
            entries, ends = _trimmed(step.entries, needed), _trimmed(step.ends, needed)
            parts = [*entries, *_trimmed(step.body, needed), *ends]
            kept.append(step.changed(carried=len(ends), parts=parts))
        elif isinstance(step, ins.Logic | ins.Yield) and step.result:
            kept += [step] if step.result in needed else []
        else:
            kept.append(step)
    return kept
