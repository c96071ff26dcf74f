"""Recognises what a flat circuit has to spell in gates and measurements, though InQuIR has it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from inquir.algebra.boolean import Operator
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import bit_slot, hint_after, live_bits, with_stretches
from inquir.flat.writer import Numbering, Writer
from inquir.gates.table import CX, SWAP, H, X

Edits = dict[Instruction, list[Instruction]]
"""What replaces some instructions."""


def _edited(
    code: Sequence[Instruction], find: Callable[[list[Instruction], dict[int, int]], Edits]
) -> list[Instruction]:
    """`find` gives the edits of one stretch, and adds the bits that it gives new numbers."""
    names: dict[int, int] = {}

    def change(stretch: list[Instruction]) -> list[Instruction]:
        edits = find(stretch, names)
        return [new for step in stretch for new in edits.get(step, (step,))]

    done = with_stretches(code, change)
    return [step.renamed({}, names) for step in done] if names else done


def _lives(stretch: Iterable[Instruction]) -> Iterator[list[Instruction]]:
    """For each qubit that is freed in the stretch, the instructions on it there."""
    uses = defaultdict[int, list[Instruction]](list)
    for step in stretch:
        for qubit in step.qubits:
            uses[qubit].append(step)
        if type(step) is ins.Free:
            yield uses.pop(step.qubits[0])


def _is_measurement(step: Instruction) -> bool:
    return type(step) is ins.Measure and not step.bits


def with_logic(code: Sequence[Instruction], numbers: Numbering) -> list[Instruction]:
    """Our export computes a bit by flipping a fresh qubit and measuring it. This undoes that."""

    def find(stretch: list[Instruction], names: dict[int, int]) -> Edits:
        edits: Edits = {}
        for life in (life for life in _lives(stretch) if len(life) >= 3):
            first, *flips, last, _free = life
            is_fresh = type(first) is ins.Init and not first.slot
            if is_fresh and _is_measurement(last) and all(flip.gate == X for flip in flips):
                out = Writer(numbers, last.origin)
                bits = [flip.bits[0] if flip.bits else out.logic(Operator.ONE) for flip in flips]
                value = out.parity(bits)
                edits |= {step: [] for step in life} | {last: out.code}
                names[last.result] = names.get(value, value)
        return edits

    done = _edited(code, find)
    ones = {s.result for s in walk(done) if type(s) is ins.Logic and s.operator is Operator.ONE}
    return _entered(done, ones)


def _entered(code: Iterable[Instruction], ones: set[int]) -> list[Instruction]:
    """A `while` whose first test is known to pass is a plain `do`."""
    done = []
    for step in code:
        if type(step) is Loop:
            guard = tuple([bit for bit in step.bits if bit not in ones])
            step = step.with_body(_entered(step.body, ones)).changed(bits=guard)
        done.append(step)
    return done


def with_ent_swaps(
    code: Sequence[Instruction], numbers: Numbering, *, has_sites: bool
) -> list[Instruction]:
    """A Bell measurement of two halves that hold no data is an `entSwap`, which has its own cost."""

    def find(stretch: list[Instruction], names: dict[int, int]) -> Edits:
        endings = {life[-1].qubits[0]: life[-4:] for life in _lives(stretch)}
        edits: Edits = {}
        halves: set[int] = set()
        for step in stretch:
            both = step.qubits
            if step.plain_gate == CX and halves.issuperset(both) and endings.keys() >= set(both):
                first, second = endings[both[0]], endings[both[1]][-3:]
                is_last = first[0] is second[0] is step and first[1].plain_gate == H
                if is_last and _is_measurement(first[2]) and _is_measurement(second[1]):
                    swap = ins.EntSwap(both, numbers.bit(2), origin=step.origin)
                    edits |= {each: [] for each in first + second} | {step: [swap]}
                    names.update(zip((first[2].result, second[1].result), swap.written))
            if type(step) is ins.Pair:
                halves.update(both)
            elif step.plain_gate == SWAP and has_sites:
                halves ^= set(both) if len(halves.intersection(both)) == 1 else set()
            elif len(both) > 1 or not step.gate:
                halves.difference_update(both)
        return edits

    return _edited(code, find)


def protocol_bits(code: Sequence[Instruction]) -> set[int]:
    """The outcomes that steer a correction, and come from a qubit that a pair has used up.

    That is a half, or a qubit whose last partner was one, and which is not used again.
    """
    outcomes, sources = set[int](), defaultdict[int, list[int]](list)
    halves, beside_half, last = set[int](), set[int](), dict[int, Instruction]()
    pending: list[int] = []
    for step in walk(code):
        if type(step) is ins.Pair:
            halves.update(step.qubits)
            beside_half.update(step.qubits)
        elif type(step) is ins.Free:
            (wire,), before = step.qubits, last.get(step.qubits[0])
            outcomes.update(before.written if before and wire in beside_half else ())
            halves.discard(wire)
            beside_half.discard(wire)
        elif step.gate and step.qubits[1:]:
            is_beside = not halves.isdisjoint(step.qubits)
            (beside_half.update if is_beside else beside_half.difference_update)(step.qubits)
        last.update(dict.fromkeys(step.qubits, step))
        pending += step.bits if step.gate else ()
        sources[step.result] += step.bits if isinstance(step, ins.Logic | ins.Yield) else ()
    steering = set(pending)
    while pending:
        steering.update(more := sources.pop(pending.pop(), []))
        pending += more
    found = outcomes & steering
    for loop in reversed([step for step in walk(code) if type(step) is Loop]):
        found.update(end.result for end in loop.ends if found.intersection(end.bits))
    return found


def with_checkpoints_at_loops(code: Sequence[Instruction]) -> list[Instruction]:
    """Puts each checkpoint right after its loop. It is lost if the reader has unrolled that."""
    done: list[Instruction] = []
    for step in code:
        if type(step) is Loop:
            done.append(step.with_body(with_checkpoints_at_loops(step.body)))
        elif type(step) is ins.Checkpoint:
            constants = []
            while done and type(done[-1]) is ins.Logic and not done[-1].bits:
                constants.append(done.pop())
            loop = [done.pop(), step] if done and type(done[-1]) is Loop else []
            done += constants + loop
        else:
            done.append(step)
    return done


def with_guessed_checkpoints(code: Sequence[Instruction]) -> list[Instruction]:
    """Guesses that a loop with no checkpoint keeps its bits in the order of the original's."""
    live = live_bits(code)

    def hinted(block: Sequence[Instruction]) -> Iterator[Instruction]:
        for at, step in enumerate(block):
            yield step.with_body(hinted(step.body)) if type(step) is Loop else step
            if type(step) is Loop and (bits := live[step]) and not hint_after(block, at):
                slots = tuple(map(bit_slot, range(len(bits))))
                yield ins.Checkpoint(slots, (), tuple(bits), origin=step.origin)

    return list(hinted(code))
