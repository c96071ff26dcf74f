"""Cost figures as a table for people, or as JSON."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from inquir.analysis.cost.figures import Cost

LABELS = {
    "epr_pairs": "EPR pairs",
    "raw_pairs": "raw pairs",
    "e_count": "E-count",
    "c_count": "C-count",
    "e_depth": "E-depth",
    "c_depth": "C-depth",
    "total_time": "time ({})",
    "local_cx": "local CX",
    "time_p50": "median time ({})",
    "time_p90": "90th percentile ({})",
    "time_p99": "99th percentile ({})",
    "samples": "sampled runs",
    "expected_faults": "expected faults",
    "error_free": "P(no error)",
    "error_free_gates": "P(no gate error)",
    "error_free_measurements": "P(no measurement error)",
    "error_free_pairs": "P(no faulty pair)",
    "error_free_memory": "P(no decoherence)",
    "approximation_error": "approximation error",
}
_SLOW_STEP = 10_000


class TimeUnit(NamedTuple):
    nanoseconds: int
    name: str


_MINUTE = 60 * 10**9
_UNITS = (
    *(TimeUnit(24 * 60 * _MINUTE, "days"), TimeUnit(60 * _MINUTE, "h"), TimeUnit(_MINUTE, "min")),
    *(TimeUnit(10**9, "s"), TimeUnit(10**6, "ms"), TimeUnit(10**3, "µs"), TimeUnit(1, "ns")),
)


def unit_for(time: float) -> TimeUnit:
    return next((unit for unit in _UNITS if time >= 2 * unit.nanoseconds), _UNITS[-1])


def unit_of(cost: Cost) -> TimeUnit:
    """The unit for times. Machines as quick as the paper's keep nanoseconds, up to two seconds."""
    is_slow = cost._slowest_step >= _SLOW_STEP or cost.total_time >= 2 * 10**9
    return unit_for(cost.total_time if is_slow else 0)


def figure_text(key: str, value: float, unit: TimeUnit) -> str:
    if "error" in key or "faults" in key:
        return f"{value:.4g}"
    if "time" in key and unit.nanoseconds > 1:
        return f"{value / unit.nanoseconds:,.6g}"
    return f"{value:,.10g}" if value % 1 else f"{int(value):,}"


def bound_note(cost: Cost) -> str:
    if cost.lower_bound:
        way = "the worst way through the branches" if cost.upper_bound else "so a lower bound"
        return f"The costs are for one turn of each loop on a measurement, and {way}."
    if cost.error_free is None:
        return "The program branches, so each figure is an upper bound."
    return "The program branches, so each cost is an upper bound, and each P a lower bound."


def cost_table(costs: Sequence[tuple[str | None, Cost]], timeline: bool) -> str:
    blocks = []
    for name, cost in costs:
        figures, unit = cost.as_dict(), unit_of(cost)
        rows = {
            label.format(unit.name): figure_text(key, figures[key], unit)
            for key, label in LABELS.items()
            if key in figures
        }
        left, right = max(map(len, rows)), max(map(len, rows.values()))
        lines = [f"@{name}"] if name and len(costs) > 1 else []
        lines += [f"{label:<{left}}  {text:>{right}}" for label, text in rows.items()]
        if cost.upper_bound or cost.lower_bound:
            lines.append(bound_note(cost))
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
