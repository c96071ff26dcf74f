"""`inquir.draw` and `inquir.report`, whose results show in a notebook and can be saved."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import Any

from inquir import inputs
from inquir.analysis.cost.figures import DEFAULT_SAMPLES, CostModel
from inquir.errors import LimitError
from inquir.files import write_file
from inquir.planning.options import DEFAULT_EFFORT, Options
from inquir.runtime.loading import load_sound
from inquir.studies.lanes import lanes
from inquir.studies.report import make_report, short_run


@dataclass(frozen=True, repr=False)
class Document:
    """A picture or a page. Its `str` is the text of the file that `save` writes."""

    _content: str

    def __str__(self) -> str:
        return self._content

    def __repr__(self) -> str:
        return f"<{type(self).__name__.lower()}: it shows in a notebook; save(path) writes it>"

    def save(self, path: str | os.PathLike[str]) -> None:
        write_file(path, self._content)


class Drawing(Document):
    def _repr_svg_(self) -> str:
        return self._content

    def _repr_html_(self) -> str:
        return f'<div style="overflow-x: auto">{self._content}</div>'


class Page(Document):
    def _repr_html_(self) -> str:
        """In a frame, so that its styles leave the notebook's alone."""
        size = "width: 100%; height: 42rem; border: 0"
        return f'<iframe style="{size}" srcdoc="{escape(self._content)}"></iframe>'


def draw(program: Any, machine: Any = None, *, kernel: str | None = None) -> Drawing:
    """An SVG picture with a lane for each node. A circuit is distributed first, by default."""
    module = inputs.verified(program, kernel=kernel)
    lowered = load_sound(*inputs.system_and_machine(module, machine, Options(), roomy=True))
    model, notes = CostModel(lowered), list[str]()
    if model.is_long:
        events, counts = short_run(model, "dataflow")
        if counts is None:
            raise LimitError("the loops are too long to draw, and cannot run with fewer turns")
        notes.append("Long loops have fewer turns here.")
    else:
        events = model.events()
    notes += ["A loop on a measurement takes one turn here."] * lowered.has_open_loops
    notes += ["This is the slowest way through the branches."] * ("if" in lowered.branch_roles)
    return Drawing(lanes([event.step for event in events], " ".join(notes)))


def report(
    program: Any,
    machine: Any = None,
    *,
    strategy: str = Options.strategy,
    objective: str = Options.objective,
    effort: int = DEFAULT_EFFORT,
    seed: int = 0,
    issue: str = Options.issue,
    samples: int = DEFAULT_SAMPLES,
    noisy: bool = False,
    shots: int = 1024,
    beside: Iterable[Any] = (),
    kernel: str | None = None,
) -> Page:
    """The HTML page of `inquir report`, on a program or a circuit."""
    options = Options(strategy, objective, effort, seed, issue)
    choice, runs = inputs.machine_choice(machine), shots if noisy else None
    if isinstance(beside, str) or not isinstance(beside, Iterable):
        beside = [beside]
    made = make_report(program, choice, options, issue, samples, kernel, shots=runs, beside=beside)
    return Page(made.html())
