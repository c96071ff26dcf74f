"""Rules that pick, for each task, the operand that stays put while the others are shared to it."""

from collections import Counter

from inquir.planning.search.workload import Workload

ANCHOR_RULES = ("fewest", "oldest", "newest")


def anchors(workload: Workload, rule: str) -> list[int]:
    """The operand whose epoch has the `fewest` tasks, or began first or last.

    An operand that cannot be shared is the anchor whatever the rule.
    """
    sizes = Counter(key for task in workload.tasks for key in zip(task.wires, task.epochs))
    began: dict[tuple[int, int], int] = {}
    for index, task in enumerate(workload.tasks):
        for key in zip(task.wires, task.epochs):
            began.setdefault(key, index)
    rank = {"fewest": sizes, "oldest": began, "newest": {key: -at for key, at in began.items()}}[
        rule
    ]
    return [
        min(
            (role != "any", rank[wire, epoch], sizes[wire, epoch] * (rule == "newest"), wire)
            for wire, epoch, role in zip(task.wires, task.epochs, task.roles)
        )[-1]
        for task in workload.tasks
    ]
