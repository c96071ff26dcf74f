"""Recognises what a flat circuit has to spell in gates and measurements, though InQuIR has it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count

from inquir.algebra.boolean import Operator
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk
from inquir.flat.stretches import bit_slot, hint_after, live_bits, with_stretches
from inquir.flat.writer import Numbering, Writer
from inquir.gates.native import FLIPS
from inquir.gates.paulis import propagated
from inquir.gates.table import CX, SWAP, H

Edits = dict[Instruction, list[Instruction]]
"""What replaces some instructions."""
_MOST_TERMS = 8
"""A swap never needs as many."""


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
            if is_fresh and _is_measurement(last) and all(flip.gate in FLIPS for flip in flips):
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
    """A Bell measurement of two halves that hold no data is an `entSwap`, with its own cost."""

    def find(stretch: list[Instruction], names: dict[int, int]) -> Edits:
        endings = {life[-1].qubits[0]: life[-4:] for life in _lives(stretch)}
        edits: Edits = {}
        for step in _gates_on_halves(stretch, follows_swaps=has_sites):
            first, second = (endings.get(qubit, []) for qubit in step.qubits)
            match first, second[-3:]:
                case [a, turn, one, _], [b, other, _] if a is b is step and turn.plain_gate == H:
                    if _is_measurement(one) and _is_measurement(other):
                        swap = ins.EntSwap(step.qubits, numbers.bit(2), origin=step.origin)
                        edits |= {each: [] for each in first + second[-3:]} | {step: [swap]}
                        names.update(zip((one.result, other.result), swap.written))
        return edits

    return _edited(code, find)


def _gates_on_halves(stretch: list[Instruction], *, follows_swaps: bool) -> Iterator[Instruction]:
    """Each CX on two qubits that hold halves of pairs, and nothing else.

    A chip may have moved a half with two or three CX. So each qubit's X and Z are followed through
    those as sets of earlier qubits: it holds a half if both are that one half.
    """
    parts: dict[int, tuple[frozenset[int], frozenset[int]]] = {}
    halves: set[int] = set()
    others = count(-1, -1)

    def part(qubit: int) -> tuple[frozenset[int], frozenset[int]]:
        return parts.get(qubit) or (frozenset([next(others)]), frozenset([next(others)]))

    def is_half(qubit: int) -> bool:
        x, z = part(qubit)
        return x == z and len(x) == 1 and x <= halves and (follows_swaps or qubit in x)

    for step in stretch:
        on, gate = step.qubits, step.plain_gate
        if gate == CX and all(map(is_half, on)):
            yield step
        if type(step) is ins.Pair:
            halves.update(on)
            parts.update((half, (frozenset([half]), frozenset([half]))) for half in on)
        elif type(step) is ins.Init and not step.slot:  # state 0 has no X to pass on
            parts[on[0]] = frozenset(), frozenset(on)
        elif gate and gate in (CX, SWAP) and sum(len(p) for q in on for p in part(q)) < _MOST_TERMS:
            parts.update(zip(on, propagated(gate, [*map(part, on)])))
        elif not (step.gate and len(on) == 1 and is_half(on[0])):
            for qubit in on:
                parts.pop(qubit, None)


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
