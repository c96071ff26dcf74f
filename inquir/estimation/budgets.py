"""Makes sure that a larger error budget never gives a worse design.

Factories come whole, so the quicker steps that a larger budget allows may round up to one more of
them. But a design for a stricter budget also keeps the one that was asked for. So the budget is
lowered from one point at which the designs change to the next, until a bound ends the search.
"""

from collections.abc import Iterator

from inquir.estimation.one_module import at_full_speed
from inquir.estimation.request import VOLUME
from inquir.estimation.sizing import LAST, Design, Rank, Sizer


def design_for(sizer: Sizer, goal: str, to_beat: Rank = LAST) -> Design | None:
    """The design for just this budget. None if none fits, or none ranks before `to_beat`."""
    usual = _microsofts(sizer, goal)
    if usual and _fits(sizer, usual):
        return usual if usual.rank(goal) < to_beat else None
    return sizer.best(goal, to_beat=to_beat)


def better_designs(sizer: Sizer, goal: str, to_beat: Rank) -> Iterator[tuple[Sizer, Design]]:
    """Ever better designs for the same layout, from stricter budgets.

    The design of Microsoft's estimator gives way only to one that is neither larger nor slower.
    """
    usual = _microsofts(sizer, goal)
    kept = usual if usual and _fits(sizer, usual) else None
    while sizer.may_beat(goal, to_beat) and (stricter := sizer.stricter(_microsofts(sizer, goal))):
        sizer = stricter
        design = design_for(sizer, goal, to_beat)
        if design and not (kept and (design.qubits > kept.qubits or design.time > kept.time)):
            to_beat = design.rank(goal)
            yield sizer, design


def _microsofts(sizer: Sizer, goal: str) -> Design | None:
    return at_full_speed(sizer) if goal == VOLUME and len(sizer.layout.loads) == 1 else None


def _fits(sizer: Sizer, design: Design) -> bool:
    return design.qubits <= sizer.limits[0]
