"""One chip's part of a program: its needs, and the instructions that run when each is met.

A *group* is a run of needs on one qubit that all commute with its Z, or all with its X.
Routing may meet those in any order.
"""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from inquir.flat import instructions as ins
from inquir.flat.instructions import Instruction
from inquir.gates.runs import keeps_role
from inquir.gates.table import Step
from inquir.planning.chips.needs import ANYWHERE, ChipNeeds
from inquir.planning.tuning import COUPLED, MERGEABLE
from inquir.rewriting.tuning import LONGEST_RUN_WITH_A_ROLE


class Use(NamedTuple):
    """An instruction, and the state that each of its qubits holds at that point."""

    step: Instruction
    qubits: dict[int, "Qubit"]


@dataclass(eq=False, slots=True)
class Qubit:
    """The state of one qubit of the given program, which swaps move from site to site."""

    node: int
    made_by: Instruction
    number: int | None = None
    """None until it is on the chip. A fresh qubit arrives only when it is first used."""
    need: int | None = None
    riders: list[Use] = field(default_factory=list)
    """The instructions that run as soon as its latest need is met."""
    site: int = ANYWHERE

    @property
    def slot(self) -> str | None:
        """Its name, if it starts as a qubit of the source."""
        return self.made_by.slot if type(self.made_by) is ins.Init else None


@dataclass
class ChipProgram:
    """One chip's needs and instructions. `load` counts its qubits while the program is read."""

    room: int
    needs: ChipNeeds = field(default_factory=ChipNeeds)
    qubits: list[Qubit] = field(default_factory=list)
    opening: list[Use] = field(default_factory=list)
    """What runs before the first need."""
    uses: list[list[Use]] = field(default_factory=list)
    """What runs once each need is met."""
    load: int = 0
    groups: list["Group"] = field(default_factory=list)


@dataclass(slots=True)
class Group:
    role: str | None
    """None once no further need can join it."""
    needs: list[int] = field(default_factory=list)
    closing: list[Use] = field(default_factory=list)
    """The instructions on its qubit that do not commute, and so follow whichever need is last."""
    unmet: int = 0


def grouped(chip: ChipProgram, *, in_order: bool) -> list[Group]:
    """Numbers the groups in the chip's needs, and gives those that have closing instructions."""
    needs, closed, latest = chip.needs, list[Group](), dict[int, Group]()
    for need, (kind, uses) in enumerate(zip(needs.kind, chip.uses)):
        numbers = (needs.first[need], needs.second[need])[: 2 if kind <= COUPLED else 1]
        end = kind == MERGEABLE and max(at for at, use in enumerate(uses, 1) if len(use.qubits) > 1)
        for number, column in zip(numbers, (needs.first_group, needs.second_group)):
            qubit = chip.qubits[number]
            role = _role(uses[:end], qubit) if end and not in_order else None
            group = latest.get(number)
            if not (group and role and group.role == role):
                group = latest[number] = Group(role)
            group.needs.append(need)
            column[need] = group.needs[0]
            tail = [use for use in uses[end:] if qubit in use.qubits.values()] if role else []
            if tail and _role(tail, qubit) != role:
                group.role = None
                if len(group.needs) > 1:
                    group.closing, group.unmet = tail, len(group.needs)
                    uses[end:] = [use for use in uses[end:] if qubit not in use.qubits.values()]
                    closed.append(group)
    return closed


def _role(uses: list[Use], qubit: Qubit) -> str | None:
    """The Pauli on the qubit that these instructions commute with as a whole, if any."""
    steps = []
    for step, qubits in uses:
        if (gate := step.plain_gate) is None or len(uses) > LONGEST_RUN_WITH_A_ROLE:
            return None
        steps.append((gate, tuple([int(qubits[each] is not qubit) for each in step.qubits])))
    return _role_on_wire_0(tuple(steps))


@lru_cache(maxsize=1 << 14)
def _role_on_wire_0(steps: tuple[Step, ...]) -> str | None:
    return next((role for role in "zx" if keeps_role(steps, 0, role)), None)
