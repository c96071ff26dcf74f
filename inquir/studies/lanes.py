"""Draws a program as SVG: a lane for each node, with pairs and messages between them.

Steps stand in their order, not at their times. Each takes the next column of its lane, a pair the
same column in all that it spans, and a message arrives after it was sent.
"""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from inquir.analysis.cost.figures import instruction_name
from inquir.errors import at_line, counted
from inquir.flat import instructions as ins
from inquir.flat.addresses import Channel
from inquir.flat.instructions import Instruction

_COLUMN, _LANE, _LEFT, _TOP = 44, 56, 92, 34
_MOST_COLUMNS, _MOST_LANES, _MOST_SINGLY = 120, 32, 4
_PAIR, _MESSAGE, _GATE, _MEASUREMENT = "#0072b2", "#b0548a", "#d5efe6", "#fbe8bf"
_SHORT = {"measure": "M", "entSwap": "Bell"}
_HEAD = f"""<defs><marker id="inquir-arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7"
markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z" fill="{_MESSAGE}"/></marker></defs>
<rect width="100%" height="100%" fill="#fff"/>"""


@dataclass
class _Mark:
    steps: list[Instruction]
    """One step, or a run of local ones."""
    column: int
    source: "_Mark | None" = None
    """The other half of its pair, or the `send` of its message."""

    @property
    def node(self) -> int:
        return self.steps[0].node


def lanes(steps: Sequence[Instruction], note: str = "") -> str:
    """`steps` are those of one run, in an order in which they can happen."""
    marks = list(_placed(steps))
    nodes = sorted({mark.node for mark in marks})
    row = {node: _TOP + _LANE * n for n, node in enumerate(nodes[:_MOST_LANES])}
    shown = [mark for mark in marks if mark.column < _MOST_COLUMNS and mark.node in row]
    if left_out := sum(len(m.steps) for m in marks) - sum(len(m.steps) for m in shown):
        note = f"{note} The picture leaves out {counted(left_out, 'further step')}.".strip()
    width = max(600, _LEFT + _COLUMN * (1 + max((mark.column for mark in shown), default=0)))
    bottom = _TOP + _LANE * len(row) - 12
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 36}" '
        f'font-family="sans-serif" font-size="11" fill="#1c2733" role="img">{_HEAD}'
    ]
    for node, y in row.items():
        parts.append(f'<path d="M{_LEFT - 26} {y}H{width}" stroke="#b8c1ca"/>')
        parts.append(f'<text x="6" y="{y + 4}" font-size="13">node {node}</text>')
    parts += (_arc(mark, mark.source, row) for mark in shown if mark.source)
    parts += (_box(mark, row[mark.node]) for mark in shown)
    key = f'<tspan fill="{_PAIR}">●━● pair</tspan><tspan dx="16" fill="{_MESSAGE}">⇢ bit</tspan>'
    key += '<tspan dx="16">M: measurement</tspan><tspan dx="16">?: under a condition</tspan>'
    parts.append(f'<text x="6" y="{bottom + 6}">{key}</text>')
    return "\n".join([*parts, f'<text x="6" y="{bottom + 24}">{escape(note)}</text></svg>\n'])


def _runs(steps: Sequence[Instruction]) -> Iterator[list[Instruction]]:
    """Long runs of local steps on one node come as one."""
    runs, latest = list[list[Instruction]](), dict[int, list[Instruction]]()
    for step in steps:
        is_local = isinstance(step, ins.Apply | ins.Init | ins.Measure)
        if is_local and step.node in latest:
            latest[step.node].append(step)
            continue
        runs.append([step])
        latest.pop(step.node, None)
        latest |= {step.node: runs[-1]} if is_local else {}
    for run in runs:
        yield from [run] if len(run) > _MOST_SINGLY else ([step] for step in run)


def _placed(steps: Sequence[Instruction]) -> Iterator[_Mark]:
    free, mail = defaultdict[int, int](int), defaultdict[Channel, deque[_Mark]](deque)
    waiting = None
    for run in _runs(steps):
        mark = _Mark(run, free[(step := run[0]).node])
        if type(step) is ins.GenEnt:
            crossed = range(min(step.node, step.peer), max(step.node, step.peer) + 1)
            mark.column = waiting.column if waiting else max(free[node] for node in crossed)
            free.update(dict.fromkeys(crossed, mark.column + 1))
            mark.source, waiting = (waiting, None) if waiting else (None, mark)
        elif type(step) is ins.Send:
            mail[step.message.channel].append(mark)
        elif type(step) is ins.Recv:
            mark.source = mail[step.message.channel].popleft()
            mark.column = max(mark.column, mark.source.column + 1)
        free[step.node] = mark.column + 1
        yield mark


def _x(mark: _Mark) -> int:
    return _LEFT + _COLUMN * mark.column


def _arc(mark: _Mark, source: _Mark, row: dict[int, int]) -> str:
    """The line of a pair or a message. A node that has no lane lies below the picture."""
    start, end = row.get(source.node, _TOP + _LANE * len(row) - 24), row[mark.node]
    style = f'stroke="{_MESSAGE}" stroke-dasharray="4 3" marker-end="url(#inquir-arrow)"'
    if type(mark.steps[0]) is ins.GenEnt:
        style = f'stroke="{_PAIR}" stroke-width="2.5"'
    return f'<path d="M{_x(source)} {start}L{_x(mark)} {end}" {style}/>'


def _box(mark: _Mark, y: int) -> str:
    step, x, names = mark.steps[0], _x(mark), list(map(instruction_name, mark.steps))
    title = f"<title>{escape(' '.join(names[:30]) + at_line(step.position))}</title>"
    if isinstance(step, ins.GenEnt | ins.Send | ins.Recv):
        colour, radius = (_PAIR, 5) if type(step) is ins.GenEnt else (_MESSAGE, 2.5)
        return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}">{title}</circle>'
    label = _SHORT.get(names[0], names[0]) + "?" * bool(step.bits)
    fill = _MEASUREMENT if step.written else _GATE
    if names[1:]:
        label, fill = f"{len(names)} ops", "#e6eaee"
    box = f'<rect x="{x - 20}" y="{y - 11}" width="40" height="22" rx="4" fill="{fill}"/>'
    text = f'<text x="{x}" y="{y + 4}" text-anchor="middle">{escape(label)}</text>'
    return f"<g>{title}{box}{text}</g>"
