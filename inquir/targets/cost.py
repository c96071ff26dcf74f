"""Cost figures as a table for people, or as JSON."""

import json
from collections.abc import Sequence
from typing import Any

from inquir.analysis.cost.figures import Cost

LABELS = {
    "epr_pairs": "EPR pairs",
    "e_count": "E-count",
    "c_count": "C-count",
    "e_depth": "E-depth",
    "c_depth": "C-depth",
    "total_time": "time (ns)",
    "local_cx": "local CX",
    "time_p50": "median time (ns)",
    "time_p90": "90th percentile (ns)",
    "time_p99": "99th percentile (ns)",
    "samples": "sampled runs",
    "error_free": "P(no error)",
    "error_free_gates": "P(no gate error)",
    "error_free_measurements": "P(no measurement error)",
    "error_free_pairs": "P(no faulty pair)",
    "error_free_memory": "P(no decoherence)",
}
BOUND_NOTE = "The program branches, so each figure is an upper bound."


def figure_text(key: str, value: float) -> str:
    return (
        f"{value:.4g}"
        if key.startswith("error")
        else f"{value:,.10g}"
        if value % 1
        else f"{int(value):,}"
    )


def cost_table(costs: Sequence[tuple[str | None, Cost]], timeline: bool) -> str:
    blocks = []
    for name, cost in costs:
        figures = cost.as_dict()
        rows = {LABELS[key]: figure_text(key, figures[key]) for key in LABELS if key in figures}
        left, right = max(map(len, rows)), max(map(len, rows.values()))
        lines = [f"@{name}"] if name and len(costs) > 1 else []
        lines += [f"{label:<{left}}  {text:>{right}}" for label, text in rows.items()]
        if cost.upper_bound:
            lines.append(BOUND_NOTE)
        if timeline:
            lines.append(f"\n{'start':>12} {'end':>12} {'node':>5} {'line':>6}  instruction")
            for node, instruction, start, end, at in sorted(cost.timeline, key=lambda t: t.start):
                line = at.line if at and at.line else ""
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
