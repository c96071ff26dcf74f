"""One self-contained HTML page on an estimate."""

from collections.abc import Iterator
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, LogLocator, NullFormatter

from inquir.analysis.cost.text import unit_for
from inquir.estimation import trade_offs
from inquir.estimation.results import Estimate
from inquir.estimation.wording import rate_text, rows, sentences, time_text
from inquir.studies.pages import html_details, html_page, html_paragraph, html_svg, html_table
from inquir.studies.plots import legend_beside, rendered, styled

_MOST_CURVES, _MOST_ROWS = 6, 500
_CHOSEN: dict[str, Any] = {"marker": "*", "markersize": 15, "color": "#d55e00", "linestyle": ""}
_FINDINGS = {
    "links": "The run waits for its links, which would keep up at {rate}.",
    "factories": "The run waits for its T factories.",
    "gates": "The run is limited by its gates, and hardly waits for links or factories.",
}


def page(result: Estimate, name: str) -> str:
    header, *body = rows(result)
    body = [[label.replace("  ", "\N{EM SPACE}"), *cells] for label, *cells in body]
    size = f"{result.physical_qubits:,} physical qubits for {time_text(result.total_time)}."
    finding = _FINDINGS[result.limited_by].format(rate=rate_text(result.needed_pair_rate))
    parts = [
        html_paragraph(f"model {result.model}; error budget {result.error_budget:g}"),
        html_paragraph(f"{size} {finding}", "finding"),
        *("<h2>Figures</h2>", html_table(header, body), *map(html_paragraph, sentences(result))),
        *_trade_offs(result),
        *_parts(result),
    ]
    return html_page(name, parts)


def _trade_offs(result: Estimate) -> Iterator[str]:
    if not result.total_time:
        return
    yield "<h2>Qubits against time</h2>"
    yield html_paragraph("Along each curve the modules have fewer factories, and run more slowly.")
    yield html_svg(rendered(qubits_against_time(result), "svg"))
    yield "<h2>Time against pair rate</h2>"
    if not result.logical_pairs:
        yield html_paragraph("The run uses no link, so its time does not depend on the pair rate.")
        return
    yield html_paragraph(
        "The same placement, with the distance, the factories and the links' schemes chosen anew "
        "for each rate. A rate at which no design fits has no point."
    )
    yield html_svg(rendered(time_against_rate(result), "svg"))


def _parts(result: Estimate) -> Iterator[str]:
    for name, entries in (("Modules", result.each_module), ("Links", result.each_link)):
        if entries:
            header = [key.replace("_", " ").replace("t states", "T states") for key in entries[0]]
            body = [list(map(_cell, entry.values())) for entry in entries[:_MOST_ROWS]]
            cut = f", the first {_MOST_ROWS} of {len(entries):,}" * (len(entries) > _MOST_ROWS)
            yield html_details(name + cut, html_table(header, body))


def _cell(value: Any) -> str:
    if isinstance(value, int | float):
        return f"{value:.2g}" if 0 < value < 1 else f"{value:,.0f}"
    return "-".join(map(str, value)) if isinstance(value, list) else str(value)


def _logarithmic(axis: Any, formatter: Any) -> None:
    """Sets the ticks of a logarithmic axis. A short range needs more than the powers of ten."""
    low, high = axis.get_view_interval()
    between = (1,) if high > 300 * low else (1, 2, 5) if high > 6 * low else (1, 1.5, 2, 3, 4, 6, 8)
    axis.set_major_locator(LogLocator(subs=between))
    axis.set_major_formatter(formatter)
    axis.set_minor_formatter(NullFormatter())


@styled
def qubits_against_time(result: Estimate) -> Figure:
    figure = Figure((9, 4.4), layout="constrained")
    axes, (unit, name) = figure.add_subplot(), unit_for(result.total_time)
    curves = trade_offs.frontiers(result)
    nearest = sorted(curves, key=lambda n: max(n / result.modules, result.modules / n))

    def draw(points: list[trade_offs.Point], label: str, **style: Any) -> None:
        times, qubits = [p.time / unit for p in points], [p.qubits for p in points]
        axes.loglog(times, qubits, marker="o", markersize=4, label=label, **style)

    chip = trade_offs.chip_frontier(result)
    draw(chip, "one chip of any size", color="#777", linestyle="--")
    shown = [count for count in sorted(nearest[:_MOST_CURVES]) if curves[count] != chip]
    for index, count in enumerate(shown):
        colour = mpl.colormaps["viridis"](0.85 * index / len(shown))
        draw(curves[count], f"{count:,} module{'s' * (count > 1)}", color=colour)
    axes.plot(result.total_time / unit, result.physical_qubits, label="the estimate", **_CHOSEN)
    axes.set(xlabel=f"time ({name})", ylabel="physical qubits")
    _logarithmic(axes.xaxis, "{x:,g}")
    _logarithmic(axes.yaxis, "{x:,.0f}")
    legend_beside(axes)
    return figure


@styled
def time_against_rate(result: Estimate) -> Figure:
    figure = Figure((9, 5.4), layout="constrained")
    top, bottom = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    (unit, name), points = unit_for(result.total_time), trade_offs.by_pair_rate(result)
    style: dict[str, Any] = {"marker": "o", "markersize": 4, "color": "#0072b2"}
    top.loglog(list(points), [p.time / unit for p in points.values()], label="modules", **style)
    bottom.plot(list(points), [p.qubits for p in points.values()], **style)
    chip, rate = result.one_chip or result, trade_offs.slowest_rate(result)
    for axes, key, scale in ((top, "total_time", unit), (bottom, "physical_qubits", 1)):
        axes.axhline(getattr(chip, key) / scale, color="#777", linestyle="--", label="one chip")
        needed = f"needed: {rate_text(result.needed_pair_rate)}"
        axes.axvline(result.needed_pair_rate, color="#009e73", linestyle=":", label=needed)
        if rate:
            axes.plot(rate, getattr(result, key) / scale, label="the estimate", **_CHOSEN)
    top.set_ylabel(f"time ({name})")
    bottom.set(xlabel="raw pairs a second on each link", ylabel="physical qubits")
    bottom.set_ylim(0, 1.1 * bottom.get_ylim()[1])
    bottom.yaxis.set_major_formatter("{x:,.0f}")
    _logarithmic(top.yaxis, "{x:,g}")
    bottom.xaxis.set_major_formatter(EngFormatter("Hz"))
    legend_beside(top)
    return figure
