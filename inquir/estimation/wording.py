"""An estimate in words and rows, for the terminal and the report."""

from collections import Counter
from collections.abc import Iterator

from inquir.analysis.cost.text import unit_for
from inquir.errors import counted
from inquir.estimation.results import Estimate

_RATE_UNITS = ((1e9, "GHz"), (1e6, "MHz"), (1e3, "kHz"), (1, "Hz"))
_YEAR = 365.25 * 86400e9
_MOST_SCHEMES = 3


def time_text(time: float) -> str:
    size, name = (_YEAR, "years") if time >= 2 * _YEAR else unit_for(time)
    return f"{time / size:,.4g} {name}"


def rate_text(rate: float) -> str:
    size, name = next((unit for unit in _RATE_UNITS if rate >= unit[0]), _RATE_UNITS[-1])
    return f"{rate / size:.3g} {name}"


def _column(result: Estimate) -> dict[str, str]:
    """The parts of the error start with a tab, which tells them from those of the qubits."""
    rows = {"modules": f"{result.modules:,}", "physical qubits": f"{result.physical_qubits:,}"}
    rows |= {f"  {use}": f"{count:,}" for use, count in result.qubits_by_use.items()}
    rows |= {
        "largest module": f"{result.largest_module:,}",
        "logical qubits": f"{result.logical_qubits:,}",
        "code distance": str(result.distance),
        "T factories": f"{result.factories:,}",
        "T states": f"{result.t_states:,}",
        "logical pairs": f"{result.logical_pairs:,}",
        "raw pairs": f"{result.raw_pairs:,.0f}",
        "time": time_text(result.total_time),
        "error": f"{result.error:.2g}",
    }
    rows |= {f"\t{cause}": f"{error:.2g}" for cause, error in result.error_by_cause.items()}
    rate = rate_text(result.needed_pair_rate) if result.needed_pair_rate else "-"
    return rows | {"needed pair rate": rate, "limited by": result.limited_by}


def rows(result: Estimate) -> list[list[str]]:
    """The header, and then the figures beside those of one chip."""
    columns = {"estimate": _column(result)}
    if result.one_chip:
        columns["one chip"] = _column(result.one_chip)
    body = (
        [key.replace("\t", "  "), *(c[key] for c in columns.values())]
        for key in columns["estimate"]
    )
    return [["", *columns], *body]


def sentences(result: Estimate) -> Iterator[str]:
    chip = result.one_chip
    if chip and chip.total_time and result.modules > 1:
        qubits = f"{result.physical_qubits / chip.physical_qubits:,.2f} times the qubits"
        time = f"{result.total_time / chip.total_time:,.2f} times the time"
        on = f"On {result.topology} it" if result.topology else "It"
        yield f"{on} takes {qubits} and {time} of one chip."
    if result.factory:
        distances = [str(level["distance"]) for level in result.factory["levels"]]
        how = f"distils at distance {', then '.join(distances)}" if distances else "need not distil"
        how += ", in waves" * any(level["waves"] > 1 for level in result.factory["levels"])
        size, run = result.factory["qubits"], time_text(result.factory["duration"])
        yield f"A factory {how}: {size:,} qubits, and {run} for a state."
    schemes = Counter(link["scheme"] for link in result.each_link)
    for scheme, count in schemes.most_common(_MOST_SCHEMES):
        yield f"Logical pairs come from {scheme}, on {counted(count, 'link')}."
    yield from result.notes


def as_text(result: Estimate) -> str:
    table = rows(result)
    left, *widths = (max(map(len, column)) for column in zip(*table))
    lines = [
        "  ".join([label.ljust(left), *map(str.rjust, cells, widths)]) for label, *cells in table
    ]
    return "\n".join([*lines, *sentences(result)])
