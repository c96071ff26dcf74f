"""Code with loops, taken as the straight *stretches* between them, and what crosses their ends."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from inquir.algebra.boolean import Operator
from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction, Loop, walk

_Key = TypeVar("_Key", bound=Hashable)


def has_loops(code: Iterable[Instruction]) -> bool:
    """Whether its top level has a loop, which is enough for a circuit or a `remote` program."""
    return Loop in map(type, code)


def stretches(code: Iterable[Instruction]) -> Iterator[tuple[list[Instruction], Loop | None]]:
    """Each stretch with the loop that follows it. The last has none, and a `While` is left out."""
    stretch: list[Instruction] = []
    for step in code:
        if type(step) is Loop:
            yield stretch, step
            stretch = []
        elif type(step) is not ins.While:
            stretch.append(step)
    yield stretch, None


def with_stretches(
    code: Sequence[Instruction], change: Callable[[list[Instruction]], list[Instruction]]
) -> list[Instruction]:
    """The code with `change` applied to each of its stretches, also to those inside loops."""
    result: list[Instruction] = []
    for stretch, loop in stretches(code):
        result += change(stretch)
        result += [loop.with_body(with_stretches(loop.body, change))] if loop else []
    return result + test_of(code)


def test_of(body: Sequence[Instruction]) -> list[Instruction]:
    """The `While` that ends a loop's body, in a list that is empty if the loop is counted."""
    return [step for step in body[-1:] if type(step) is ins.While]


def hint_after(code: Sequence[Instruction], at: int) -> list[Instruction]:
    """The checkpoint after the loop at this index, in a list that is empty if there is none."""
    return [step for step in code[at + 1 : at + 2] if type(step) is ins.Checkpoint]


def given_bits(code: Iterable[Instruction]) -> list[int]:
    """The bits that the code takes from outside: it reads them without having written them."""
    given, written = dict[int, None](), set[int]()
    for step in walk(code):
        if step.bits:
            given.update((bit, None) for bit in step.bits if bit not in written)
        written.update(() if step.parts else step.written)
    return list(given)


def constants_in(code: Iterable[Instruction]) -> dict[int, Instruction]:
    """The instruction that makes each constant bit. A stretch can repeat it instead of a carry."""
    return {step.result: step for step in walk(code) if type(step) is ins.Logic and not step.bits}


def stand_ins(code: Iterable[Instruction]) -> list[Instruction]:
    """Constants for the `given_bits`, with which a stretch can be costed on its own."""
    return [ins.Logic(Operator.ZERO, (), bit) for bit in given_bits(code)]


def live_bits(code: Sequence[Instruction]) -> dict[Loop, list[int]]:
    """For each loop of a circuit, the bits that matter when a turn begins.

    Those are its own variables, and then the earlier bits that are read in it or after it, in the
    order of their making. A checkpoint names them by their place in this list.
    """
    made = {bit: at for at, step in enumerate(walk(code)) for bit in step.written}
    found, constants = dict[Loop, list[int]](), constants_in(code).keys()

    def visit(code: Sequence[Instruction], needed: set[int]) -> None:
        for step in reversed(code):
            needed.difference_update(step.written)
            if type(step) is Loop:
                needed |= set(given_bits(step.parts[step.carried :])) - set(step.written)
                found[step] = [*step.written, *sorted(needed - constants, key=made.__getitem__)]
                visit(step.body, needed.union(*(end.bits for end in step.ends)))
                needed.update(bit for entry in step.entries for bit in entry.bits)
            needed.update(step.bits)

    visit(code, set())
    return found


def bit_slot(place: int) -> str:
    """What a checkpoint calls the bit at this place among a loop's `live_bits`."""
    return f"live[{place}]"


def carrying(
    loop: Loop,
    body: Sequence[Instruction],
    before: Mapping[_Key, int],
    first: Mapping[_Key, int],
    last: Mapping[_Key, int],
) -> tuple[Loop, dict[_Key, int]]:
    """The loop with a new body, in which the qubits `first` become the qubits `last`.

    Only those that change are carried; for the others the body uses the qubits from `before`.
    It also gives the qubits after the loop.
    """
    kept = {first[key]: before[key] for key in first if first[key] == last[key]}
    changed = [key for key in first if first[key] not in kept]
    entries, ends = (
        [ins.Yield((given[key],), (first[key],), origin=loop.origin) for key in changed]
        + [each for each in own if each.bits]
        for given, own in ((before, loop.entries), (last, loop.ends))
    )
    parts = [*entries, *(step.renamed(kept, {}) for step in body), *ends]
    after = {key: kept.get(qubit, qubit) for key, qubit in first.items()}
    return loop.changed(carried=len(ends), parts=parts), after


def swaps_home(wires: Sequence[_Key], homes: Sequence[_Key]) -> Iterator[tuple[_Key, _Key]]:
    """The swaps that bring each carried qubit from its wire to the one where its turn began."""
    now = list(wires)
    for index, home in enumerate(homes):
        if (wire := now[index]) != home:
            yield wire, home
            now = [home if each == wire else wire if each == home else each for each in now]


def renumbered(step: Instruction, qubits: Mapping[int, int]) -> Instruction:
    """Like `renamed`, but the qubits that it moves a state into get their new numbers too."""
    step = step.renamed(qubits, {})
    return step.changed(moved=tuple([qubits[q] for q in step.moved])) if step.moved else step
