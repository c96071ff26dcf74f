"""Cost figures as a table for people, or as JSON."""

import json
from collections.abc import Sequence
from typing import Any

from inquir.analysis.cost.figures import Cost
from inquir.analysis.cost.text import unit_of


def cost_table(costs: Sequence[tuple[str | None, Cost]], timeline: bool) -> str:
    blocks = []
    for name, cost in costs:
        lines, unit = [f"@{name}"] if name and len(costs) > 1 else [], unit_of(cost)
        lines.append(str(cost))
        if timeline:
            lines.append(f"\n{'start':>12} {'end':>12} {'node':>5} {'line':>6}  instruction")
            for node, instruction, start, end, at in sorted(cost.timeline, key=lambda t: t.start):
                line = at.line if at and at.line else ""
                start, end = start / unit.nanoseconds, end / unit.nanoseconds
                lines.append(f"{start:>12.10g} {end:>12.10g} {node:>5} {line:>6}  {instruction}")
        blocks.append("\n".join(lines) + "\n")
    return "\n".join(blocks)


def cost_json(costs: Sequence[tuple[str | None, Cost]], timeline: bool) -> str:
    """One object; or for several programs a list of them, each with its `name`."""
    objects: list[dict[str, Any]] = []
    for name, cost in costs:
        objects.append({"name": name, **cost.as_dict()} if len(costs) > 1 else {**cost.as_dict()})
        if timeline:
            objects[-1]["timeline"] = [
                {"node": node, "instruction": instruction, "start": start, "end": end}
                | ({"line": position.line} if position and position.line else {})
                for node, instruction, start, end, position in cost.timeline
            ]
    return json.dumps(objects if len(objects) > 1 else objects[0]) + "\n"
