"""One self-contained HTML page on a program: its figures, and what holds it back."""

import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Any

from inquir.analysis.cost.errors import CAUSES, Place
from inquir.analysis.cost.figures import Cost
from inquir.analysis.cost.text import LABELS, TimeUnit, bound_note, figure_text, unit_for, unit_of
from inquir.errors import counted
from inquir.files import Source
from inquir.machine.model import Machine
from inquir.machine.upgrades import Upgrade
from inquir.simulation.sampling import Run
from inquir.studies.activity import CATEGORIES, Activity, part_name
from inquir.studies.pages import html_details, html_page, html_paragraph, html_svg, html_table
from inquir.studies.savings import Savings

_MOST_LISTED, _MOST_LINES, _LONGEST_LINE = 200, 10, 80
_MOST_UPGRADES, _MOST_TIED = 10, 4


def _share(time: float, whole: float) -> str:
    return f"{time / (whole or 1):.0%}"


def _alternatives(names: Iterable[str]) -> str:
    *others, last = names
    if len(others) >= _MOST_TIED:
        others, last = others[: _MOST_TIED - 1], f"any of {len(others) + 2 - _MOST_TIED} more"
    return f"{', '.join(others)} or {last}" if others else last


def _upgrade_name(upgrade: Upgrade) -> str:
    return f"the {upgrade.doubled} of {part_name(upgrade.part)}"


@dataclass(frozen=True)
class Report:
    source: Source
    machine: Machine
    issue: str
    costs: dict[str, Cost]
    activity: Activity
    savings: Savings
    short_counts: dict[int, int] | None
    """The turns drawn for each count that is too long to draw; None if no such copy runs."""
    faults: dict[tuple[str, Place], float]
    """The expected faults by cause and place, of that copy if there is one."""
    noisy: Run | None = None

    def images(self, file_format: str) -> dict[str, bytes]:
        from inquir.studies import chip_plot, network_plot, plots

        figures: dict[str, Any] = {"network": network_plot.network(self.machine, self.activity)}
        if self.short_counts is not None:
            figures["remaining"] = plots.remaining(self.activity)
            figures["timeline"] = plots.timeline(self.activity)
            figures["critical-path"] = plots.critical_path(self.activity)
        if self.machine.is_laid_out:
            used = {place for _, place in self.faults}
            figures["chips"] = chip_plot.chips(self.machine, self.activity, used)
        return {name: plots.rendered(figure, file_format) for name, figure in figures.items()}

    def html(self) -> str:
        svg = {name: html_svg(file) for name, file in self.images("svg").items()}
        machine = self.machine
        sizes = [
            (len(machine.nodes), "node"),
            (len(machine.links), "link"),
            (machine.data_qubits, "site" if machine.is_laid_out else "data qubit"),
        ]
        size = ", ".join(counted(*each) for each in sizes)
        parts = [
            html_paragraph(f"{size}; issue policy: {self.issue}"),
            html_paragraph(self._finding(), "finding"),
            *("<h2>Figures</h2>", self._figures(), *self._caveats()),
            *self._upgrades(),
            *self._outcomes(),
            *self._fault_sources(),
            "<h2>Network</h2>",
            html_paragraph("Where each qubit starts, and the EPR pairs made on each link."),
            *(svg["network"], self._placement(), self._links()),
            *(("<h2>Chips</h2>", svg["chips"]) if machine.is_laid_out else ()),
            *self._costly_lines(),
            *self._in_time(svg),
        ]
        return html_page(os.path.basename(self.source.name), parts)

    def _in_time(self, svg: dict[str, str]) -> Iterable[str]:
        if self.short_counts is None:
            yield "<h2>Timeline</h2>"
            yield html_paragraph(
                "The loops are too long to draw, and no copy with fewer turns could be run. "
                "So there is no timeline and no critical path."
            )
            return
        counts = sorted(self.short_counts.items())
        turns = ", ".join(f"{short} turns in place of {count:,}" for count, short in counts)
        note = [html_paragraph(f"This shows a copy with shorter loops: {turns}.")] if counts else []
        yield from ("<h2>Operations remaining</h2>", *note, svg["remaining"])
        yield from ("<h2>Timeline</h2>", *note, svg["timeline"])
        yield from ("<h2>Critical path</h2>", *note, self._critical_path(), svg["critical-path"])

    @property
    def _cost(self) -> Cost:
        """That of the program itself, which has the first column."""
        return next(iter(self.costs.values()))

    @property
    def _unit(self) -> TimeUnit:
        return unit_of(self._cost)

    def _saved(self, time: float) -> str:
        share = 1 - time / self.savings.time
        return f"{share:.1%}" if share >= 0.0005 else "<0.1%"

    def _finding(self) -> str:
        if not self.savings.time:
            return "The program takes no time."
        sentences = [self._best_upgrade()]
        if not self.savings.is_decided:
            sentences.append("An upgrade that was not tried may save more.")
        for category, spent in self.activity.critical_by_category()[:1]:
            cause = f"{category}, with {_share(spent, self.activity.end)}"
            copy = " of a copy with shorter loops" * bool(self.short_counts)
            sentences.append(f"The largest cause on the critical path{copy} is {cause}.")
        return " ".join(sentences)

    def _best_upgrade(self) -> str:
        savings = self.savings
        if not (best := savings.best):
            return f"No single upgrade{' that was tried' * bool(savings.untried)} saves any time."
        saves = f"saves {self._saved(savings.helpful[0][1])} of the time"
        if len(parts := {upgrade.part for upgrade in best}) == 1:
            doubled = _alternatives(f"its {upgrade.doubled}" for upgrade in best)
            return f"Limited by {part_name(best[0].part)}: doubling {doubled} {saves}."
        tie = f"Limited by {part_name(best[0].part)} and {counted(len(parts) - 1, 'other part')}"
        return f"{tie} alike: doubling {_alternatives(map(_upgrade_name, best))} {saves}."

    def _upgrades(self) -> Iterable[str]:
        savings, unit = self.savings, self._unit
        if not savings.time:
            return
        header = ["part", "doubled", f"time ({unit.name})", "saves"]
        rows = [
            [part_name(part), doubled, figure_text("time", time, unit), self._saved(time)]
            for (part, doubled), time in savings.helpful
        ]
        now = ["as it is", "", figure_text("time", savings.time, unit), ""]
        yield "<h2>Upgrades</h2>"
        yield html_paragraph(
            "The same program, with one part of the machine made twice as good. "
            "Compiling again for that machine may save more."
        )
        if rows:
            yield html_table(header, [now, *rows[:_MOST_UPGRADES]], "upgrades")
        if more := rows[_MOST_UPGRADES:]:
            yield html_details(f"{len(more):,} more", html_table(header, more, "upgrades"))
        yield html_paragraph(" ".join(self._upgrade_notes()))

    def _upgrade_notes(self) -> Iterable[str]:
        savings, cost = self.savings, self._cost
        if savings.untried:
            untried = counted(len(savings.untried), "upgrade")
            yield f"The program is too large to try everything, which leaves out {untried}."
            if savings.untried_time:
                yield f"Nothing left out can save more than {self._saved(savings.untried_time)}."
        rest = "What is not listed saves" if savings.helpful else "Each upgrade saves"
        yield f"{'The rest save' if savings.untried else rest} nothing alone."
        if self.machine.is_laid_out and self.machine.links:
            yield "Capacity is left out: the program names its ports, and could not use more."
        if cost.lower_bound:
            yield "Each time is for one turn of each loop on a measurement."
        elif cost.upper_bound:
            yield "Each time is an upper bound over all the ways through the branches."
        if savings.samples:
            runs = counted(savings.samples, "sampled run")
            yield f"Each time is the mean of {runs}, with the same luck on every machine."
        elif cost.samples:
            yield "These times are not sampled: on every machine, each pair takes its mean time."

    def _outcomes(self) -> Iterable[str]:
        if (run := self.noisy) is None:
            return
        yield "<h2>Outcomes with noise</h2>"
        if run.stuck:
            yield html_paragraph(f"A noisy run gets stuck: {run.stuck}")
            return
        if run.right:
            yield html_paragraph(f"The answer is {run.right}.", "finding")
        counts = Counter(run.counts) | Counter(run.ideal)
        rows = [
            [
                key[:_LONGEST_LINE] + "..." * (len(key) > _LONGEST_LINE) or "(no bits)",
                *(f"{each.get(key, 0):,}" if each else "" for each in (run.counts, run.ideal)),
            ]
            for key, _ in counts.most_common(_MOST_LINES)
        ]
        yield html_table(["outcome", "noisy shots", "ideal shots"], rows)
        shown = f"The {len(rows)} commonest of {counted(len(counts), 'outcome')}"
        yield html_paragraph(
            f"{shown}, in {counted(run.shots, 'shot')}. Where the ideal answer varies, the share "
            "that is right is the part that the two distributions have in common."
        )

    def _fault_sources(self) -> Iterable[str]:
        if not (total := sum(self.faults.values())):
            return
        yield "<h2>Where the faults come from</h2>"
        if total == inf:
            certain = sorted(str(place) for (_, place), own in self.faults.items() if own == inf)
            yield html_paragraph(f"A fault is certain at {_alternatives(certain)}.")
            return
        if self.short_counts:
            yield html_paragraph("These figures are for a copy with shorter loops.")
        ranked = sorted(self.faults.items(), key=lambda entry: -entry[1])
        causes = [(c, sum(own for (cause, _), own in ranked if cause == c)) for c in CAUSES]
        rows = [[cause, f"{own:.3g}", _share(own, total)] for cause, own in causes]
        yield html_table(["cause", "expected faults", "share"], rows)
        yield html_paragraph(
            "The parts of the machine with the most faults. Memory is decoherence."
        )
        rows = [
            [str(place), cause, f"{own:.3g}", f"{own / total:.1%}"]
            for (cause, place), own in ranked[:_MOST_LINES]
        ]
        yield html_table(["part", "cause", "expected faults", "share"], rows, "upgrades")

    def _figures(self) -> str:
        columns = [cost.as_dict() for cost in self.costs.values()]
        rows = []
        for key in (key for key in LABELS if all(key in column for column in columns)):
            values = [column[key] for column in columns]
            label = LABELS[key].format(self._unit.name)
            rows.append([label, *(figure_text(key, value, self._unit) for value in values)])
            comparable = values[0] and key != "samples" and "error" not in key
            rows[-1] += (f"{value / values[0]:.2f}" if comparable else "" for value in values[1:])
        first, *others = self.costs
        return html_table(["", first, *others, *(f"{name} / {first}" for name in others)], rows)

    def _caveats(self) -> Iterable[str]:
        cost = self._cost
        yield html_paragraph(
            "E-count is the halves of pairs, and C-count the sends and receives. The depths count "
            "those on the longest chain of steps that wait for each other."
        )
        if cost.upper_bound:
            yield html_paragraph(f"{bound_note(cost)} The plots show the slowest path.")
        elif cost.lower_bound:
            yield html_paragraph(bound_note(cost))
        if cost.lower_bound:
            yield html_paragraph(
                "The plots and the counts of pairs also show one turn of those loops."
            )
        if self.short_counts:
            yield html_paragraph(
                "The figures, the upgrades and the counts of pairs are for all turns of counted "
                "loops. The plots in time and the critical path are for a copy with fewer turns."
            )
        if cost.samples:
            time = "The time is the mean of the samples."
            if self.short_counts:
                time = "The time is an estimate, from samples of copies with fewer turns."
            yield html_paragraph(f"{time} The plots give each pair its mean time.")
        if cost.approximation_error:
            error = f"{cost.approximation_error:.4g} in operator norm"
            yield html_paragraph(f"Small rotations were dropped, for an error of at most {error}.")
        if cost.error_free is not None:
            yield html_paragraph(
                "Faults are taken to be independent, and each one to spoil the run."
            )

    def _placement(self) -> str:
        rows = [
            [str(node), ", ".join(slots[:_MOST_LISTED]) + ", ..." * (len(slots) > _MOST_LISTED)]
            for node, slots in sorted(self.activity.placement.items())
        ]
        return html_details("Placement", html_table(["node", "qubits"], rows, "text"))

    def _links(self) -> str:
        activity, rows = self.activity, []
        end = self.savings.time if activity.is_shortened else activity.end
        for link in self.machine.links:
            if pairs := activity.pairs[part := link.ends]:
                busy = pairs * self.machine.expected_pair_time(link) / link.pairs_at_once
                rows.append([part_name(part), str(link.capacity), f"{pairs:,}", _share(busy, end)])
        header = ["link", "capacity", "pairs", "time making pairs"]
        return html_details("Load on the links", html_table(header, rows))

    def _costly_lines(self) -> Iterable[str]:
        pairs, lines, rows = self.activity.pairs_by_line, self.source.text.split("\n"), []
        for at, count in pairs.most_common(_MOST_LINES):
            here = at.file == self.source.name and at.line <= len(lines)
            text = lines[at.line - 1].strip()[:_LONGEST_LINE] if here else at.file
            rows.append([str(at.line), text, f"{count:,}", _share(count, pairs.total())])
        if rows:
            yield "<h2>Lines that cost the most pairs</h2>"
            yield html_paragraph("A pair that serves several gates counts for the first of them.")
            yield html_table(["line", "source", "pairs", "share"], rows, "source")

    def _critical_path(self) -> str:
        end = self.activity.end
        times = dict.fromkeys(CATEGORIES, 0.0) | dict(self.activity.critical_by_category())
        unit = unit_for(end) if self.short_counts else self._unit
        rows = [
            [category, figure_text("time", round(time), unit), _share(time, end)]
            for category, time in times.items()
        ]
        return html_table(["cause", f"time ({unit.name})", "share"], rows)
