"""Cost figures in words and units, for people."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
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
    if "time" in key and value >= 100:
        value = round(value, 2)
    return f"{value:,.10g}" if value % 1 else f"{int(value):,}"


def bound_note(cost: Cost) -> str:
    if cost.lower_bound:
        way = "the worst way through the branches" if cost.upper_bound else "so a lower bound"
        return f"The costs are for one turn of each loop on a measurement, and {way}."
    if cost.error_free is None:
        return "The program branches, so each figure is an upper bound."
    return "The program branches, so each cost is an upper bound, and each P a lower bound."


def figures_text(cost: Cost) -> str:
    figures, unit = cost.as_dict(), unit_of(cost)
    rows = {
        label.format(unit.name): figure_text(key, figures[key], unit)
        for key, label in LABELS.items()
        if key in figures
    }
    left, right = max(map(len, rows)), max(map(len, rows.values()))
    lines = [f"{label:<{left}}  {text:>{right}}" for label, text in rows.items()]
    return "\n".join(lines + [bound_note(cost)] * (cost.upper_bound or cost.lower_bound))
